//! `--known`: the best known linear or quantum code beside a result.

use serde_json::{Value, json};
use skewcodes::Result;
use skewcodes::analysis::Parameters;
use skewcodes::io::formats::Cell;
use skewcodes::table::{BestLinear, Key, LinearTable, QuantumTable};

use crate::input;

#[derive(clap::Args)]
pub struct KnownFlags {
    /// Compare with the best known linear or quantum codes of a table with the columns q, n, k, lower and
    /// upper, which a quantum table may lack. A search over Z4 also takes one with n, k1, k2 and d
    #[arg(long, value_name = "CSV")]
    known: Option<String>,
}

impl KnownFlags {
    pub fn load(&self) -> Result<KnownCodes> {
        self.load_by(LinearTable::read).map(|(table, _)| KnownCodes(table))
    }

    /// The table with its text. A search also takes one of Z4 codes.
    pub fn load_for_search(&self) -> Result<(KnownCodes, Option<String>)> {
        self.load_by(LinearTable::read_for_search).map(|(table, text)| (KnownCodes(table), text))
    }

    /// The table as one of quantum codes, with its text.
    pub fn load_quantum(&self) -> Result<(KnownQuantum, Option<String>)> {
        self.load_by(QuantumTable::read).map(|(table, text)| (KnownQuantum(table), text))
    }

    fn load_by<T>(&self, read: fn(&str) -> Result<T>) -> Result<(Option<T>, Option<String>)> {
        let Some(file) = &self.known else { return Ok((None, None)) };
        let text = input::text(file)?;
        let table = read(&text).map_err(|error| error.within(input::name(file)))?;
        Ok((Some(table), Some(text)))
    }
}

/// The user's table. With none, nothing is added to the output.
pub struct KnownCodes(pub Option<LinearTable>);

impl KnownCodes {
    /// The best known linear code for the Gray image of a type over Z4.
    pub fn of_image(&self, key: Key) -> Option<BestLinear> {
        self.0.as_ref()?.of_image(key)
    }

    /// Adds `best_linear` and `best_linear_mark` to the JSON of a code.
    pub fn add_to(&self, object: &mut Value, parameters: Option<&Parameters>) {
        if let Some(table) = &self.0 {
            let (best, mark) = parameters.and_then(|parameters| table.compare(parameters)).unzip();
            (object["best_linear"], object["best_linear_mark"]) =
                (json!(best), json!(mark.flatten()));
        }
    }

    /// Writes `[16, 8, 5]_2, which this code beats`.
    pub fn describe(&self, parameters: &Parameters) -> Option<String> {
        let Some((best, mark)) = self.0.as_ref()?.compare(parameters) else {
            return Some("not in the table".to_owned());
        };
        let is_linear =
            parameters.shape().space().is_linear() && parameters.shape().alphabet().is_field();
        let subject = if is_linear { "this code" } else { "the Gray image" };
        let is_impossible =
            is_linear && best.upper().is_some_and(|upper| parameters.d() > Some(upper));
        Some(match mark {
            None => best.to_string(),
            Some("below") => format!("{best}, which is better"),
            Some(_) if is_impossible => {
                format!("{best}, which this code beats: the table's upper bound is wrong")
            }
            Some(mark) => format!("{best}, which {subject} {mark}"),
        })
    }

    /// The titles of the [`KnownCodes::cells`].
    pub fn titles(&self, is_csv: bool) -> impl Iterator<Item = &'static str> + use<> {
        let titles = if is_csv {
            ["best_linear", "best_linear_mark"]
        } else {
            ["Best linear", "Against it"]
        };
        self.0.is_some().then_some(titles).into_iter().flatten()
    }

    /// The distance of the best known linear code, and the mark.
    pub fn cells(&self, parameters: Option<&Parameters>) -> impl Iterator<Item = Cell> + use<> {
        self.cells_of(
            self.0.as_ref().zip(parameters).and_then(|(table, found)| table.compare(found)),
        )
    }

    /// The same for an entry and its mark.
    pub fn cells_of(
        &self,
        compared: Option<(BestLinear, Option<&str>)>,
    ) -> impl Iterator<Item = Cell> + use<> {
        let (best, mark) = compared.unzip();
        let cells = [best.map(BestLinear::lower).into(), mark.flatten().into()];
        self.0.is_some().then_some(cells).into_iter().flatten()
    }
}

/// The user's table of quantum codes. Its methods take q, n and k, and a distance if that is proven.
pub struct KnownQuantum(pub Option<QuantumTable>);

impl KnownQuantum {
    fn entry(&self, [q, n, k]: [usize; 3]) -> Option<BestLinear> {
        self.0.as_ref()?.entry(q, n, k)
    }

    /// Adds `best_quantum` and `best_quantum_mark` to the JSON of a code.
    pub fn add_to(&self, object: &mut Value, key: [usize; 3], d: Option<usize>) {
        if self.0.is_some() {
            let best = self.entry(key);
            object["best_quantum"] = json!(best);
            object["best_quantum_mark"] = json!(best.zip(d).map(|(best, d)| best.mark(d)));
        }
    }

    /// Writes `[[5, 1, 3]]_2, which this code meets`.
    pub fn describe(&self, [q, n, k]: [usize; 3], d: Option<usize>) -> Option<String> {
        let Some(best) = self.0.as_ref()?.entry(q, n, k) else {
            return Some("not in the table".to_owned());
        };
        let upper = best.upper().filter(|&upper| upper != best.lower());
        let code = format!(
            "[[{n}, {k}, {}{}]]_{q}",
            best.lower(),
            upper.map_or_else(String::new, |upper| format!("..{upper}"))
        );
        Some(match d.map(|d| best.mark(d)) {
            None => code,
            Some("below") => format!("{code}, which is better"),
            Some(mark) => format!("{code}, which this code {mark}"),
        })
    }

    /// The titles of the [`KnownQuantum::cells`].
    pub fn titles(&self, is_csv: bool) -> impl Iterator<Item = &'static str> + use<> {
        let titles =
            if is_csv { ["best_known", "best_known_mark"] } else { ["Best known", "Against it"] };
        self.0.is_some().then_some(titles).into_iter().flatten()
    }

    /// The distance of the best known code, and the mark.
    pub fn cells(&self, key: [usize; 3], d: usize) -> impl Iterator<Item = Cell> + use<> {
        let best = self.entry(key);
        let cells = [best.map(BestLinear::lower).into(), best.map(|best| best.mark(d)).into()];
        self.0.is_some().then_some(cells).into_iter().flatten()
    }
}

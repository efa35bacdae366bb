//! `--known`: the best known linear code beside a result.

use serde_json::{Value, json};
use skewcodes::Result;
use skewcodes::analysis::Parameters;
use skewcodes::io::formats::Cell;
use skewcodes::table::{BestLinear, Key, LinearTable};

use crate::input;

#[derive(clap::Args)]
pub struct KnownFlags {
    /// Compare with the best known linear codes of a table with the columns q, n, k, lower and upper. A
    /// search over Z4 also takes one with n, k1, k2 and d
    #[arg(long, value_name = "CSV")]
    known: Option<String>,
}

impl KnownFlags {
    pub fn load(&self) -> Result<KnownCodes> {
        self.load_by(LinearTable::read).map(|(known, _)| known)
    }

    /// The table with its text. A search also takes one of Z4 codes.
    pub fn load_for_search(&self) -> Result<(KnownCodes, Option<String>)> {
        self.load_by(LinearTable::read_for_search)
    }

    fn load_by(
        &self,
        read: fn(&str) -> Result<LinearTable>,
    ) -> Result<(KnownCodes, Option<String>)> {
        let Some(file) = &self.known else { return Ok((KnownCodes(None), None)) };
        let text = input::text(file)?;
        let table = read(&text).map_err(|error| error.within(input::name(file)))?;
        Ok((KnownCodes(Some(table)), Some(text)))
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

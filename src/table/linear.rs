//! A user's table of the best known linear codes, such as Grassl's.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::{Key, Table, read_distances};
use crate::analysis::Parameters;
use crate::io::formats::{Sheet, optional_number};
use crate::linalg::alphabet::prime_power;
use crate::search::{Known, Options};
use crate::{Alphabet, Error, Result, Shape};

/// Bounds on the distance of the best linear code, for some q, n and k.
///
/// ```
/// use skewcodes::table::LinearTable;
/// let table = LinearTable::read("q,n,k,lower,upper\n2,16,8,5,5")?;
/// let octacode = skewcodes::code::Code::from_recipe("octacode()")?;
/// assert_eq!(table.get(&octacode.shape()).map(|best| best.lower()), Some(5));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinearTable(
    Arc<HashMap<[usize; 3], BestLinear>>,
    Option<Arc<BTreeMap<Key, Option<usize>>>>,
);

/// One entry of a [`LinearTable`]. It prints as `[16, 8, 5]_2` or `[40, 16, 15..18]_4`, and its
/// JSON has `lower` and `upper`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BestLinear {
    #[serde(skip)]
    key: [usize; 3],
    lower: usize,
    upper: Option<usize>,
}

impl BestLinear {
    /// The distance of the best known code.
    pub fn lower(self) -> usize {
        self.lower
    }

    /// No linear code has a greater distance, if the table says so.
    pub fn upper(self) -> Option<usize> {
        self.upper
    }

    /// `below`, `meets` or `beats`, for a distance that is proven.
    pub fn mark(self, d: usize) -> &'static str {
        match d.cmp(&self.lower) {
            Ordering::Less => "below",
            Ordering::Equal => "meets",
            Ordering::Greater => "beats",
        }
    }
}

impl fmt::Display for BestLinear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { key: [q, n, k], lower, upper } = *self;
        match upper.filter(|&upper| upper != lower) {
            Some(upper) => write!(f, "[{n}, {k}, {lower}..{upper}]_{q}"),
            None => write!(f, "[{n}, {k}, {lower}]_{q}"),
        }
    }
}

/// The entries of a table of linear or quantum codes, by q, n and k.
fn read_bounds(text: &str, is_quantum: bool) -> Result<HashMap<[usize; 3], BestLinear>> {
    // A list of quantum codes may give each its d, and no upper bound.
    let lower: &[_] = if is_quantum {
        &["lower", "lowerbound", "lb", "d"]
    } else {
        &["lower", "lowerbound", "lb"]
    };
    let names: [&[&str]; 5] =
        [&["q"], &["n", "length"], &["k", "dimension"], lower, &["upper", "upperbound", "ub"]];
    let required = &names[..if is_quantum { 4 } else { 5 }];
    let sheet = Sheet::read(text, required)?;
    let columns = required.iter().map(|names| sheet.require(names)).collect::<Result<Vec<_>>>()?;
    let uppers = sheet.column(names[4])?;
    let mut entries = HashMap::new();
    for row in sheet.rows() {
        let key @ [q, n, k] =
            [row.number(columns[0])?, row.number(columns[1])?, row.number(columns[2])?];
        let upper = uppers.map(|column| row.read(column, optional_number)).transpose()?.flatten();
        let Some(lower) = row.read(columns[3], optional_number)?.filter(|_| k > 0 || is_quantum)
        else {
            continue;
        };
        let entry = entries.entry(key).or_insert(BestLinear { key, lower, upper });
        entry.lower = entry.lower.max(lower);
        entry.upper = entry.upper.into_iter().chain(upper).min();
        let (code, singleton) = match is_quantum {
            true => (format!("[[{n}, {k}]]"), n.saturating_sub(k) / 2 + 1),
            false => (format!("[{n}, {k}]"), n.saturating_sub(k) + 1),
        };
        let fault = match entry.upper {
            _ if q > crate::limits::MAX_ALPHABET_SIZE || prime_power(q).is_none() => {
                format!("there is no alphabet F{q}")
            }
            _ if k > n => format!("the dimension {k} is above the length {n}"),
            _ if lower == 0 || lower > singleton => {
                format!("no code {code} has the distance {lower}")
            }
            Some(upper) if upper < entry.lower => {
                format!(
                    "{code}_{q} has the lower bound {} above its upper bound {upper}",
                    entry.lower
                )
            }
            _ => continue,
        };
        return Err(Error::input(fault).within(format!("line {}", row.line)));
    }
    Ok(entries)
}

/// Bounds on the distance of the best quantum code, for some q, n and k.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct QuantumTable(Arc<HashMap<[usize; 3], BestLinear>>);

impl QuantumTable {
    /// Reads the columns of [`LinearTable::read`], but k may be 0, lower may be called d, and upper may be missing.
    ///
    /// # Errors
    /// As that.
    pub fn read(text: &str) -> Result<Self> {
        Ok(Self(Arc::new(read_bounds(text, true)?)))
    }

    /// The lower and the upper bound for the codes [[n, k]]_q.
    pub fn entry(&self, q: usize, n: usize, k: usize) -> Option<BestLinear> {
        self.0.get(&[q, n, k]).copied()
    }
}

impl LinearTable {
    /// Reads the columns q, n, k, lower and upper. An entry that is listed twice keeps the tighter
    /// bounds, and one with an empty `lower` is left out.
    ///
    /// # Errors
    /// If a column is missing, a cell is no number, or an entry cannot be true. The error has the line.
    pub fn read(text: &str) -> Result<Self> {
        Ok(Self(Arc::new(read_bounds(text, false)?), None))
    }

    /// Reads the codes that a search is to beat: as [`LinearTable::read`], or else from a table of Z4 codes
    /// with the columns n, k1, k2 and d. That has no [entries](LinearTable::entry).
    ///
    /// # Errors
    /// If the text is neither kind of table.
    pub fn read_for_search(text: &str) -> Result<Self> {
        let has_types = Sheet::read(text, &[&["k1"], &["k2"]])
            .is_ok_and(|sheet| sheet.require(&["k1"]).is_ok());
        match Self::read(text) {
            Err(_) if has_types => {
                Ok(Self(Arc::default(), Some(Arc::new(read_distances(text, None)?))))
            }
            linear => linear,
        }
    }

    /// Whether it was read from a table of Z4 codes.
    pub fn is_of_z4(&self) -> bool {
        self.1.is_some()
    }

    /// The distance that such a table has for a type.
    pub fn z4_distance(&self, key: Key) -> Option<usize> {
        *self.1.as_ref()?.get(&key)?
    }

    /// The entry for the codes [n, k] over F_q.
    pub fn entry(&self, q: usize, n: usize, k: usize) -> Option<BestLinear> {
        self.0.get(&[q, n, k]).copied()
    }

    /// The entry for the Gray image of a Z4 code of this length and type.
    pub fn of_image(&self, (n, k1, k2): Key) -> Option<BestLinear> {
        self.entry(2, 2 * n, 2 * k1 + k2)
    }

    /// The entry for a code's shape. One over Z_(p^e), or over a mixture of those, goes by its Gray
    /// image over F_p, which has the same size and weights but need not be linear.
    pub fn get(&self, shape: &Shape) -> Option<BestLinear> {
        let (alphabet, ranks) = (shape.alphabet(), shape.ranks());
        let q = if alphabet.is_field() { alphabet.size() } else { alphabet.prime() };
        let n = shape.space().carlet_length()?;
        let k = (1..).zip(ranks.iter().rev()).map(|(digits, rank)| digits * rank).sum();
        self.entry(q, n, k)
    }

    /// The entry for a measured code, and its [mark](BestLinear::mark). Only a distance that is
    /// proven, and in the metric of the Gray image, gets one.
    pub fn compare(&self, parameters: &Parameters) -> Option<(BestLinear, Option<&'static str>)> {
        let best = self.get(parameters.shape())?;
        let is_comparable = parameters.metric() == parameters.shape().space().gray_metric();
        Some((best, parameters.d().filter(|_| is_comparable).map(|d| best.mark(d))))
    }
}

/// The distances of the best known codes, as the [`known`](Options::known) ones or the
/// [targets](Options::target) of a search: the greater of those in the two tables. The first counts
/// only over Z4.
///
/// # Errors
/// If that leaves no table.
pub fn known_distances(
    z4: Option<&Table>,
    linear: Option<&LinearTable>,
    options: &Options,
) -> Result<Known> {
    let z4 = z4.filter(|_| options.alphabet == Alphabet::Z4).map(Table::distances_to_beat);
    let linear = linear.filter(|table| !table.is_of_z4() || options.alphabet == Alphabet::Z4);
    if z4.is_none() && linear.is_none() {
        return Err(Error::input(format!(
            "the best known codes over {} must come from a table with the columns q, n, k, lower and upper",
            options.alphabet
        )));
    }
    let (linear, options) = (linear.cloned().unwrap_or_default(), options.clone());
    Ok(Arc::new(move |n, k1, k2| {
        let own = z4
            .as_ref()
            .map_or(0, |known| known(n, k1, k2))
            .max(linear.z4_distance((n, k1, k2)).unwrap_or(0));
        linear.get(&options.shape(n, k1, k2)).map_or(0, BestLinear::lower).max(own)
    }))
}

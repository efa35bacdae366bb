//! How a code compares with the built-in table.

use std::cmp::Ordering;
use std::fmt;

use skewcodes::table::Table;
use skewcodes::{Parameters, Size};

pub struct Standing {
    /// The distance of the table's code of the same length and type.
    pub best_known: usize,
    /// `None` while the bounds on the code's distance lie on both sides.
    order: Option<Ordering>,
}

impl Standing {
    /// For parameters in the Lee metric. `None` where the table has no such type.
    pub fn of(parameters: &Parameters) -> Option<Self> {
        let Size::Z4 { k1, k2 } = parameters.size else { return None };
        let best_known = Table::builtin().distance(parameters.n, k1, k2)?;
        let [lower, upper] = [parameters.lower?, parameters.upper?].map(|d| d.cmp(&best_known));
        Some(Self { best_known, order: (lower == upper).then_some(lower) })
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match self.order {
            Some(Ordering::Less) => ", so this code is below it",
            Some(Ordering::Equal) => ", which this code equals",
            Some(Ordering::Greater) => ", so this code is above it",
            None => "",
        };
        write!(f, "d = {}{verdict}", self.best_known)
    }
}

//! The best known codes: those of a table, and the better ones of a store.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::Table;
use crate::analysis::Parameters;
use crate::io::formats::Source;
use crate::search::Known;
use crate::search::store::ProvenCode;
use crate::{Metric, Result};

/// The best known distance for the length and type of a code, and how the code compares with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BestKnown {
    distance: usize,
    order: Option<Ordering>,
}

impl BestKnown {
    /// The distance of the table's code.
    pub fn distance(self) -> usize {
        self.distance
    }

    /// How the code's distance compares with it, unless its bounds leave that open.
    pub fn order(self) -> Option<Ordering> {
        self.order
    }
}

impl fmt::Display for BestKnown {
    /// Writes `d = 6, which this code equals`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = match self.order {
            Some(Ordering::Less) => ", so this code is below it",
            Some(Ordering::Equal) => ", which this code equals",
            Some(Ordering::Greater) => ", so this code is above it",
            None => "",
        };
        write!(f, "d = {}{verdict}", self.distance)
    }
}

impl Table {
    /// The table in `file`, or else the built-in one, with those of the `stored` codes that are
    /// better. The built-in table is copied only if one is.
    ///
    /// # Errors
    /// If the file cannot be read, or is no table.
    pub fn open(file: Option<&Path>, stored: &[ProvenCode]) -> Result<Cow<'static, Self>> {
        let mut table = match file {
            Some(path) => Cow::Owned(
                Self::read(&Source::from_file(path)?.text)
                    .map_err(|error| error.within(path.display().to_string()))?,
            ),
            None => Cow::Borrowed(Self::builtin()),
        };
        for record in stored {
            if table.is_beaten_by(record) {
                table.to_mut().insert(record);
            }
        }
        Ok(table)
    }

    /// The distances, as the [`known`](crate::search::Options::known) ones of a search.
    pub fn distances_to_beat(&self) -> Known {
        let distances: HashMap<_, _> = self.cells().collect();
        Arc::new(move |n, k1, k2| distances.get(&(n, k1, k2)).copied().unwrap_or(0))
    }

    /// Compares a code's parameters in the Lee metric with the table, if that has their type.
    pub fn against(&self, parameters: &Parameters) -> Option<BestKnown> {
        let is_lee = matches!(parameters.metric(), Metric::Lee | Metric::Homogeneous);
        let (k1, k2) = parameters.shape().z4_type().filter(|_| is_lee)?;
        let distance = self.distance(parameters.shape().length(), k1, k2)?;
        let [lower, upper] = [parameters.lower()?, parameters.upper()?].map(|d| d.cmp(&distance));
        Some(BestKnown { distance, order: (lower == upper).then_some(lower) })
    }
}

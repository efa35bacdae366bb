//! The exhaustive search for the best code of a type.

use pyo3::prelude::*;
use skewcodes::table::{Key, Table};

use crate::job::{Budget, run};
use crate::search::{Proven, proven};

/// The best code, and the bound that the search has proven.
#[pyfunction]
pub fn optimum(
    py: Python<'_>,
    key: Key,
    distance: Option<usize>,
    from_scratch: bool,
    budget: Budget,
) -> PyResult<(Proven, usize)> {
    let (record, found) = run(py, budget, move |control| {
        let empty = Table::default();
        (if from_scratch { &empty } else { Table::builtin() }).settle(key, distance, control)
    })?;
    Ok((proven(&record), found.upper_bound()))
}

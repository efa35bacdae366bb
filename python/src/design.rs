//! Codes by design: their bounds, their generator polynomials, and decoding many words.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use serde_json::json;
use skewcodes::Symbol;

use crate::code::{Code, named_metric};
use crate::convert::{Json, exception};
use crate::job::{Budget, run, run_plain};

#[pyfunction]
pub fn designed_distance(
    py: Python<'_>,
    code: &Code,
    metric: Option<&str>,
) -> PyResult<Option<(usize, &'static str)>> {
    let (code, metric) = (Arc::clone(&code.0), named_metric(metric)?);
    let found = run_plain(py, move || code.designed_distance(metric))?;
    Ok(found.map(|found| (found.bound(), found.argument().name())))
}

#[pyfunction]
pub fn meets_singleton(
    py: Python<'_>,
    code: &Code,
    metric: &str,
    budget: Budget,
) -> PyResult<Option<bool>> {
    let (code, metric) = (Arc::clone(&code.0), metric.parse().map_err(exception)?);
    run(py, budget, move |control| code.meets_singleton(metric, control))
}

#[pyfunction]
pub fn generator_polynomials(py: Python<'_>, code: &Code) -> PyResult<Json> {
    let code = Arc::clone(&code.0);
    run_plain(py, move || Ok(Json(json!(code.generator_polynomials()?))))
}

#[pyfunction]
pub fn coefficients_of(
    py: Python<'_>,
    code: &Code,
    polynomial: String,
    is_message: bool,
) -> PyResult<Vec<Symbol>> {
    let code = Arc::clone(&code.0);
    let count = if is_message { code.pivots().len() } else { code.length() };
    run_plain(py, move || code.coefficients_of(&polynomial, count))
}

#[pyfunction]
pub fn encode_by_generator(
    py: Python<'_>,
    code: &Code,
    message: Vec<Symbol>,
) -> PyResult<Vec<Symbol>> {
    let code = Arc::clone(&code.0);
    run_plain(py, move || code.encode_by_generator(&message))
}

/// The codewords, the messages, the numbers of errors, and whether each is unique.
type Decoded<'py> = (Bound<'py, PyBytes>, Bound<'py, PyBytes>, Vec<usize>, Vec<bool>);

/// Symbols cross as two bytes each, the low one first, word after word. `None` if the work was stopped.
#[pyfunction]
pub fn decode_all<'py>(
    py: Python<'py>,
    code: &Code,
    words: &[u8],
    metric: Option<&str>,
    budget: Budget,
) -> PyResult<Option<Decoded<'py>>> {
    let (code, metric) = (Arc::clone(&code.0), named_metric(metric)?);
    let word = |bytes: &[u8]| {
        bytes.chunks_exact(2).map(|pair| Symbol::from_le_bytes([pair[0], pair[1]])).collect()
    };
    let words: Vec<Vec<Symbol>> = words.chunks(2 * code.length()).map(word).collect();
    let found = run(py, budget, move |control| code.decode_all(&words, metric, control))?;
    let bytes = |symbols: &mut dyn Iterator<Item = &Symbol>| {
        PyBytes::new(py, &Vec::from_iter(symbols.flat_map(|a| a.to_le_bytes())))
    };
    let proven: Option<(Vec<_>, Vec<_>)> =
        found.iter().map(|one| one.errors().zip(one.is_unique())).collect();
    Ok(proven.map(|(errors, unique)| {
        let codewords = bytes(&mut found.iter().flat_map(|one| one.codeword()));
        (codewords, bytes(&mut found.iter().flat_map(|one| one.message())), errors, unique)
    }))
}

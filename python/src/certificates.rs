//! Certificates, and the command `skewcodes-check`.

use std::ffi::OsString;
use std::sync::Arc;

use pyo3::prelude::*;
use skewcodes::analysis::certificate::{Certificate, supplement};
use skewcodes::analysis::distance::Query;
use skewcodes::analysis::quantum::Construction;

use crate::code::Code;
use crate::job::{Budget, run};

#[path = "../../checker/check.rs"]
#[allow(dead_code, reason = "the script calls `run` itself")]
mod checker;

/// The text, the explanation, and the seconds of the check.
type Parts = (String, String, f64);

fn parts(certificate: Certificate) -> Parts {
    (certificate.to_string(), certificate.explanation().to_owned(), certificate.seconds())
}

#[pyfunction]
pub fn certificate(
    py: Python<'_>,
    code: &Code,
    metric: Option<String>,
    budget: Budget,
) -> PyResult<Parts> {
    let code = Arc::clone(&code.0);
    run(py, budget, move |control| {
        let metric = metric.as_deref().map(str::parse).transpose()?;
        control.interruptible(|| code.check_certifiable(metric))?;
        let found = code.parameters(&Query::new().metric_or_own(metric), control)?;
        code.certificate(&found, control).map(parts)
    })
}

#[pyfunction]
pub fn quantum_certificate(
    py: Python<'_>,
    code: &Code,
    other: Option<&Code>,
    construction: String,
    budget: Budget,
) -> PyResult<Parts> {
    let (code, other) = (Arc::clone(&code.0), other.map(|other| Arc::clone(&other.0)));
    run(py, budget, move |control| {
        let (other, construction) = (other.as_deref(), Construction::named(&construction, None)?);
        control.interruptible(|| code.check_quantum_certifiable(other, construction))?;
        let found = code.quantum(other, construction, control)?;
        code.quantum_certificate(other, construction, &found, control).map(parts)
    })
}

#[pyfunction]
pub fn supplement_files() -> Vec<(&'static str, &'static str)> {
    supplement().to_vec()
}

#[pyfunction]
pub fn run_checker(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| checker::run(&arguments))
}

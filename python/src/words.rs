//! The words of a code, the enumerators of self-dual codes, and DNA strands.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use serde_json::json;
use skewcodes::analysis::bounds::SelfDualBound;
use skewcodes::analysis::dna::{DnaCode, Mirror};
use skewcodes::analysis::weights::GleasonFamily;
use skewcodes::analysis::words::{Query, Words};
use skewcodes::{Error, Symbol};

use crate::code::{Code, named_metric};
use crate::convert::Json;
use crate::job::{Budget, Stream, run, run_plain};

fn goes_on(is_heard: bool) -> ControlFlow<()> {
    if is_heard { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// Every word, made as it is asked for.
#[pyclass(frozen, module = "skewcodes._native")]
pub struct AllWords(Mutex<Words>);

#[pymethods]
impl AllWords {
    #[new]
    fn new(code: &Code) -> Self {
        Self(Mutex::new(code.0.words()))
    }

    fn next(&self) -> Option<Vec<Symbol>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).next()
    }
}

/// The light words, found a little ahead of their reader.
#[pyclass(frozen, module = "skewcodes._native")]
pub struct WordStream(Stream<Vec<Symbol>>);

#[pymethods]
impl WordStream {
    #[new]
    fn new(
        code: &Code,
        metric: Option<&str>,
        up_to: Option<usize>,
        projective: bool,
        budget: Budget,
    ) -> PyResult<Self> {
        let (code, query) = (
            Arc::clone(&code.0),
            Query::new().metric_or_own(named_metric(metric)?).up_to(up_to).projective(projective),
        );
        Stream::start(budget, move |control, outbox| {
            code.light_words(&query, control, &mut |word, _| goes_on(outbox.send(word.to_vec())))
        })
        .map(Self)
    }

    fn next(&self, py: Python<'_>) -> PyResult<Option<Vec<Symbol>>> {
        self.0.next(py)
    }
}

#[pyfunction]
pub fn complete_weights(
    py: Python<'_>,
    code: &Code,
    metric: Option<&str>,
    up_to: Option<usize>,
    budget: Budget,
) -> PyResult<Json> {
    let (code, query) =
        (Arc::clone(&code.0), Query::new().metric_or_own(named_metric(metric)?).up_to(up_to));
    run(py, budget, move |control| Ok(Json(json!(code.complete_weights(&query, control)?))))
}

#[pyfunction]
pub fn gleason_family(py: Python<'_>, kind: String, n: usize, d: Option<usize>) -> PyResult<Json> {
    run_plain(py, move || Ok(Json(json!(GleasonFamily::new(kind.parse()?, n, d)?))))
}

#[pyfunction]
pub fn gleason_family_of(
    py: Python<'_>,
    code: &Code,
    d: Option<usize>,
    budget: Budget,
) -> PyResult<Json> {
    let code = Arc::clone(&code.0);
    run(py, budget, move |control| {
        control.interruptible(|| Ok(Json(json!(code.gleason_family(d, control)?))))
    })
}

/// `None` if the work was stopped.
#[pyfunction]
pub fn is_extremal(py: Python<'_>, code: &Code, budget: Budget) -> PyResult<Option<bool>> {
    let code = Arc::clone(&code.0);
    run(py, budget, move |control| {
        Ok(SelfDualBound::of_code(&code, None, control)?
            .map_or(Some(false), |found| found.is_extremal))
    })
}

#[pyclass(frozen, module = "skewcodes._native")]
pub struct Dna(Arc<DnaCode>);

#[pymethods]
impl Dna {
    #[new]
    fn new(py: Python<'_>, code: &Code, letters: Option<String>, force: bool) -> PyResult<Self> {
        let code = Arc::clone(&code.0);
        run_plain(py, move || {
            Ok(Self(
                DnaCode::new(&code, letters.as_deref())
                    .map_err(|error| error.within("letters"))?
                    .force(force)
                    .into(),
            ))
        })
    }

    /// The table, the length, and whether it is additive.
    fn describe(&self) -> (String, usize, bool) {
        (self.0.letters().to_string(), self.0.length(), self.0.is_additive())
    }

    /// A figure by its name in the command's JSON.
    fn figure(&self, py: Python<'_>, name: String, budget: Budget) -> PyResult<Json> {
        let (dna, mirrors) =
            (Arc::clone(&self.0), [Mirror::Reverse, Mirror::Complement, Mirror::ReverseComplement]);
        run(py, budget, move |control| {
            let mirror = mirrors
                .into_iter()
                .find(|mirror| mirror.name() == name.trim_end_matches("_distance"));
            Ok(Json(match (name.as_str(), mirror) {
                (_, Some(mirror)) if name == mirror.name() => {
                    json!(dna.is_closed_under(mirror, control)?)
                }
                (_, Some(mirror)) => json!(dna.mirror_distance(mirror, control)?),
                ("d", _) => json!(dna.distance(control)?),
                ("edit_distance", _) => json!(dna.edit_distance(control)?),
                ("gc", _) => dna
                    .gc_counts(control)?
                    .iter()
                    .map(|(gc, count)| json!([gc, count.to_string()]))
                    .collect(),
                _ => return Err(Error::input(format!("there is no figure {name}"))),
            }))
        })
    }

    fn strands(&self, gc: Option<usize>, budget: Budget) -> PyResult<StrandStream> {
        let dna = Arc::clone(&self.0);
        Stream::start(budget, move |control, outbox| {
            dna.strands(gc, control, &mut |strand| goes_on(outbox.send(strand.to_owned())))
        })
        .map(StrandStream)
    }
}

#[pyclass(frozen, module = "skewcodes._native")]
pub struct StrandStream(Stream<String>);

#[pymethods]
impl StrandStream {
    fn next(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.0.next(py)
    }
}

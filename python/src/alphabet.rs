//! The alphabets of codes. A symbol crosses to Python as the integer that the library keeps.

use pyo3::prelude::*;
use skewcodes::Symbol;
use skewcodes::analysis::bounds::UpperBounds;

use crate::convert::{InputError, exception};
use crate::job::{Budget, is_short, try_plain};

/// Each upper bound that was worked out, with its name. The zero code has none.
pub type NamedBounds = Vec<(&'static str, usize)>;

pub fn named_bounds(bounds: &UpperBounds) -> NamedBounds {
    bounds.named().filter_map(|(name, bound)| Some((name, bound?))).collect()
}

#[pyclass(frozen, module = "skewcodes._native")]
pub struct Alphabet(pub skewcodes::Alphabet);

#[pymethods]
impl Alphabet {
    #[new]
    fn new(name: &str) -> PyResult<Self> {
        name.parse().map(Self).map_err(exception)
    }

    fn name(&self) -> String {
        self.0.to_string()
    }

    fn size(&self) -> usize {
        self.0.size()
    }

    fn prime(&self) -> usize {
        self.0.prime()
    }

    fn characteristic(&self) -> usize {
        self.0.characteristic()
    }

    fn conway_polynomial(&self) -> Vec<Symbol> {
        self.0.conway_polynomial()
    }

    fn read_symbol(&self, text: &str) -> PyResult<Symbol> {
        self.0.symbol(text).map_err(exception)
    }

    fn read_word(&self, py: Python<'_>, text: String) -> PyResult<Vec<Symbol>> {
        let alphabet = self.0.clone();
        try_plain(py, is_short(&text), Budget::default(), move || alphabet.word(&text))
    }

    fn format(&self, a: Symbol) -> PyResult<String> {
        let text = (usize::from(a) < self.0.size()).then(|| self.0.format(a));
        text.ok_or_else(|| InputError::new_err(format!("{a} is no symbol of {}", self.0)))
    }

    fn bounds(&self, py: Python<'_>, n: usize, ranks: Vec<usize>) -> PyResult<NamedBounds> {
        let alphabet = self.0.clone();
        // The linear programmes of a greater length take milliseconds.
        try_plain(py, n <= 64, Budget::default(), move || {
            Ok(named_bounds(&UpperBounds::new(&alphabet, n, &ranks)?))
        })
    }
}

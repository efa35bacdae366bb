//! Codes over a ring.

use std::sync::Arc;

use pyo3::prelude::*;
use skewcodes::code::skew::{self, SkewCode};
use skewcodes::{InnerProduct, recipe};

use crate::algebra::{Places, Setting, places};
use crate::code::Code;
use crate::convert::InputError;
use crate::job::{Budget, run_plain, run_within};

/// The code that some polynomials generate, or its dual.
#[pyclass(frozen, module = "skewcodes._native")]
#[derive(Clone)]
pub struct RingCode {
    setting: Setting,
    skew: Arc<SkewCode>,
    dual: Option<Arc<skew::RingCode>>,
    /// The product of each dual that was taken on the way from `skew` to `dual`.
    inners: Vec<InnerProduct>,
}

impl From<SkewCode> for RingCode {
    fn from(skew: SkewCode) -> Self {
        Self {
            setting: skew.setting().clone().into(),
            skew: Arc::new(skew),
            dual: None,
            inners: Vec::new(),
        }
    }
}

impl RingCode {
    fn code(&self) -> &skew::RingCode {
        self.dual.as_deref().unwrap_or(self.skew.code())
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Self) -> T + Send + 'static,
    ) -> PyResult<T> {
        let this = self.clone();
        run_plain(py, move || Ok(question(&this)))
    }

    fn checked_word(&self, word: &[usize]) -> PyResult<Vec<skewcodes::algebra::ring::Element>> {
        let (entries, n) = (word.len(), self.length());
        if entries != n {
            let message = format!("this word has {entries} entries, expected {n}");
            return Err(InputError::new_err(message));
        }
        self.setting.word(word)
    }
}

#[pymethods]
impl RingCode {
    #[new]
    fn new(
        py: Python<'_>,
        setting: &Setting,
        modulus: Places,
        generators: Vec<Places>,
        rows: Option<usize>,
        budget: Budget,
    ) -> PyResult<Self> {
        let generators = generators.iter().map(|g| setting.polynomial(g));
        let generators = generators.collect::<PyResult<_>>()?;
        let (modulus, setting) = (setting.polynomial(&modulus)?, Arc::clone(&setting.inner));
        run_within(py, budget, move || SkewCode::modulo(&setting, &modulus, generators, rows))
            .map(Self::from)
    }

    #[staticmethod]
    fn from_recipe(py: Python<'_>, text: String, budget: Budget) -> PyResult<Self> {
        run_within(py, budget, move || SkewCode::from_recipe(&text)).map(Self::from)
    }

    fn setting(&self) -> Setting {
        self.setting.clone()
    }

    /// The recipe of the code that the polynomials generate, and the products of the duals taken.
    fn origin(&self) -> (String, Vec<String>) {
        (self.skew.recipe(), self.inners.iter().map(ToString::to_string).collect())
    }

    fn recipe(&self) -> String {
        self.inners.iter().fold(self.skew.recipe(), |code, &inner| recipe::of_dual(&code, inner))
    }

    fn length(&self) -> usize {
        self.code().length()
    }

    /// The number of codewords as a prime and its exponent.
    fn size(&self) -> (usize, usize) {
        (self.code().ring().scalars().prime(), self.code().log_size())
    }

    fn equals(&self, other: &Self) -> bool {
        self.code() == other.code()
    }

    fn dual(&self, py: Python<'_>, inner: String) -> PyResult<Self> {
        let this = self.clone();
        run_plain(py, move || {
            let inner = inner.parse()?;
            let dual = this.code().dual_under(inner)?;
            if this.dual.is_some() && dual == *this.skew.code() {
                return Ok(Self { dual: None, inners: Vec::new(), ..this });
            }
            let inners = [&this.inners[..], &[inner]].concat();
            Ok(Self { dual: Some(Arc::new(dual)), inners, ..this })
        })
    }

    fn free_rank(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.ask(py, |this| this.code().free_rank())
    }

    fn is_quasi_cyclic(&self, py: Python<'_>, index: usize) -> PyResult<bool> {
        self.ask(py, move |this| this.code().is_quasi_cyclic(index))
    }

    fn is_delta_cyclic(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, |this| this.setting.inner.is_delta_cyclic(this.code()))
    }

    /// The paper's G and H where they exist, and otherwise as few rows as there can be.
    fn generator_matrix(&self, py: Python<'_>) -> PyResult<Vec<Places>> {
        self.ask(py, |this| {
            let rows = match &this.dual {
                None => this.skew.generator_matrix().to_vec(),
                Some(dual) if this.inners == [InnerProduct::Euclidean] => {
                    this.skew.parity_check_matrix().unwrap_or_else(|| dual.generator_matrix())
                }
                Some(dual) => dual.generator_matrix(),
            };
            rows.iter().map(|row| places(row)).collect()
        })
    }

    fn check_polynomial(&self, py: Python<'_>) -> PyResult<Option<Places>> {
        self.ask(py, |this| {
            let h = this.skew.check_polynomial().filter(|_| this.dual.is_none());
            h.map(|h| places(h.coefficients()))
        })
    }

    fn word(&self, py: Python<'_>, f: Places) -> PyResult<Places> {
        let f = self.setting.polynomial(&f)?;
        self.ask(py, move |this| places(&this.skew.word(&f)))
    }

    fn contains(&self, word: Places) -> PyResult<bool> {
        Ok(self.code().contains(&self.checked_word(&word)?))
    }

    fn shift(&self, word: Places) -> PyResult<Places> {
        Ok(places(&self.skew.shift(&self.checked_word(&word)?)))
    }

    /// The image that the recipe `res`, `tor` or `gray` names, or with no name the code itself.
    fn image(&self, py: Python<'_>, name: Option<String>) -> PyResult<Code> {
        let this = self.clone();
        run_plain(py, move || {
            let code = || this.code().to_code(this.setting.inner.gray());
            match name.as_deref() {
                None => Ok(this.code().to_linear()?.unwrap_or_else(code)),
                Some("res") => code().residue(),
                Some("tor") => code().torsion(),
                Some(_) => code().gray_image(),
            }
        })
        .map(Code::from)
    }
}

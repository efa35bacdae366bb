//! Codes of every kind. A word crosses to Python as the list of symbols or digits that the library keeps.

use std::sync::Arc;

use num_bigint::BigUint;
use pyo3::prelude::*;
use serde_json::json;
use skewcodes::analysis::bounds::UpperBounds;
use skewcodes::analysis::distance::{Decision, Query};
use skewcodes::analysis::equivalence::{CodeMap, MapKind};
use skewcodes::analysis::quantum::Construction;
use skewcodes::analysis::weights;
use skewcodes::io::formats::CodeReading;
use skewcodes::{Control, Error, Metric, Result, Spelling, Symbol, code, recipe};

use crate::alphabet::{Alphabet, NamedBounds, named_bounds};
use crate::convert::{Count, Json, exception};
use crate::job::{Budget, is_short, try_here, try_plain};

/// Work on longer words has steps that are not cut short within a moment.
const SMALL_WIDTH: usize = 128;

/// A code, with the reading of its text if it came from one.
#[pyclass(frozen, module = "skewcodes._native")]
pub struct Code(pub Arc<code::Code>, pub Option<Arc<CodeReading>>);

impl From<code::Code> for Code {
    fn from(code: code::Code) -> Self {
        Self(Arc::new(code), None)
    }
}

pub fn named_metric(name: Option<&str>) -> PyResult<Option<Metric>> {
    name.map(str::parse).transpose().map_err(exception)
}

type Counts<K> = Vec<(K, Count)>;

fn counts<K>(counts: impl IntoIterator<Item = (K, BigUint)>) -> Counts<K> {
    counts.into_iter().map(|(key, count)| (key, Count(count))).collect()
}

/// The permutation, the units, and the power of the Frobenius map.
type Map = (Vec<usize>, Vec<Symbol>, usize);

fn map(map: &CodeMap) -> Map {
    (map.permutation().to_vec(), map.scalars().to_vec(), map.frobenius())
}

/// Whether maps are held to permutations, and whether they may be semilinear.
#[derive(Clone, Copy, FromPyObject)]
struct Maps(bool, bool);

impl Maps {
    fn kind(self) -> Result<MapKind> {
        match self {
            Self(true, true) => Err(Error::input("expected either permutations or semilinear")),
            Self(true, false) => Ok(MapKind::Permutation),
            Self(false, true) => Ok(MapKind::Semilinear),
            Self(false, false) => Ok(MapKind::Monomial),
        }
    }
}

impl Code {
    fn is_small(&self) -> bool {
        self.0.space().width() <= SMALL_WIDTH
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        budget: Budget,
        question: impl Fn(&code::Code, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let code = Arc::clone(&self.0);
        try_here(py, self.is_small(), budget, move |control| question(&code, control))
    }

    /// Like [`Code::ask`], for work that takes no `Control`.
    fn derive<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&code::Code) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let code = Arc::clone(&self.0);
        try_plain(py, self.is_small(), Budget::default(), move || question(&code))
    }

    fn check_length(&self, word: &[Symbol]) -> PyResult<()> {
        let (entries, n) = (word.len(), self.0.space().width());
        if entries != n {
            let message = format!("this word has {entries} entries, expected {n}");
            return Err(exception(Error::input(message)));
        }
        Ok(())
    }
}

#[pymethods]
impl Code {
    /// The code of a recipe that names no file.
    #[staticmethod]
    fn from_recipe(py: Python<'_>, text: String) -> PyResult<Self> {
        try_plain(py, is_short(&text), Budget::default(), move || code::Code::from_recipe(&text))
            .map(Self::from)
    }

    #[staticmethod]
    fn from_rows(
        py: Python<'_>,
        alphabet: &Alphabet,
        n: usize,
        rows: Vec<Vec<Symbol>>,
        budget: Budget,
    ) -> PyResult<Self> {
        let space = code::Space::linear(&alphabet.0, n);
        try_plain(py, n <= SMALL_WIDTH, budget, move || code::Code::from_words(&space, &rows))
            .map(Self::from)
    }

    #[staticmethod]
    fn dual_recipe(recipe: &str, inner: &str) -> PyResult<String> {
        Ok(recipe::of_dual(recipe, inner.parse().map_err(exception)?))
    }

    fn matrix_recipe(&self) -> String {
        self.0.recipe()
    }

    fn alphabet(&self) -> Alphabet {
        Alphabet(self.0.alphabet())
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn ranks(&self) -> Vec<usize> {
        self.0.shape().ranks().to_vec()
    }

    fn shape(&self) -> Json {
        Json(json!(self.0.shape()))
    }

    fn describe(&self) -> String {
        self.0.to_string()
    }

    fn size(&self) -> Count {
        Count(self.0.size())
    }

    fn is_classical(&self) -> bool {
        self.0.space().is_classical()
    }

    fn is_stabilizer(&self) -> bool {
        self.0.is_stabilizer()
    }

    /// The length and the ring of each block.
    fn blocks(&self) -> Vec<(usize, String)> {
        self.0.space().lengths().into_iter().zip(self.0.space().rings()).collect()
    }

    fn scalars(&self) -> String {
        self.0.space().scalars()
    }

    fn note(&self) -> Option<String> {
        self.0.space().note()
    }

    fn rows(&self) -> Vec<Vec<Symbol>> {
        self.0.to_linear().rows().to_vec()
    }

    fn generators(&self, py: Python<'_>) -> PyResult<Vec<Vec<Symbol>>> {
        self.derive(py, |code| Ok(code.generator_matrix()))
    }

    /// The integer forms of the entries of a word.
    fn entries(&self, word: Vec<Symbol>) -> PyResult<Vec<usize>> {
        self.check_length(&word).map(|()| self.0.space().entries(&word))
    }

    fn with_entries(&self, entries: Vec<usize>) -> PyResult<Vec<Symbol>> {
        self.0.space().with_entries(&entries).map_err(exception)
    }

    fn read_word(&self, py: Python<'_>, text: String) -> PyResult<Vec<Symbol>> {
        self.derive(py, move |code| code.space().word(&text))
    }

    fn spell(&self, word: Vec<Symbol>) -> PyResult<Vec<String>> {
        self.check_length(&word)?;
        Ok(match self.0.space().spell(&word) {
            Spelling::Symbols(symbols) => symbols,
            digits => digits.to_string().chars().map(String::from).collect(),
        })
    }

    fn is_subcode_of(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = Arc::clone(&other.0);
        self.derive(py, move |code| Ok(code.is_subcode_of(&other)))
    }

    fn is_separable(&self, py: Python<'_>) -> PyResult<bool> {
        self.derive(py, |code| Ok(code.is_separable()))
    }

    fn module_type(&self, py: Python<'_>) -> PyResult<Option<Vec<Vec<Vec<usize>>>>> {
        self.derive(py, |code| Ok(code.module_type()))
    }

    fn equals(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn contains(&self, word: Vec<Symbol>) -> PyResult<bool> {
        self.check_length(&word)?;
        Ok(self.0.contains(&word))
    }

    fn export(&self, py: Python<'_>, format: String) -> PyResult<String> {
        self.derive(py, move |code| code.export(format.parse()?))
    }

    /// The name of the metric that is meant by this one, or by none.
    fn metric(&self, metric: Option<&str>) -> PyResult<String> {
        Ok(self.0.space().metric(named_metric(metric)?).map_err(exception)?.to_string())
    }

    fn measure(
        &self,
        py: Python<'_>,
        metric: Option<&str>,
        method: String,
        budget: Budget,
    ) -> PyResult<Json> {
        let (metric, reading) = (named_metric(metric)?, self.1.clone());
        self.ask(py, budget, move |code, control| {
            let query = Query::new().metric_or_own(metric).method(method.parse()?);
            let found = code.parameters(&query, control)?;
            let mut all = json!(found);
            all["notes"] =
                reading.iter().filter_map(|reading| reading.distance_note(&found)).collect();
            Ok(Json(all))
        })
    }

    /// Whether d >= t, or `None` if the work was stopped.
    fn is_at_least(
        &self,
        py: Python<'_>,
        t: usize,
        metric: Option<&str>,
        budget: Budget,
    ) -> PyResult<Option<bool>> {
        let query = Query::new().metric_or_own(named_metric(metric)?);
        self.ask(py, budget, move |code, control| {
            Ok(match code.at_least(t, &query, control)? {
                Decision::Yes => Some(true),
                Decision::No(_) => Some(false),
                Decision::Undecided(_) => None,
            })
        })
    }

    /// The counts, and the weight up to which they go unless they are all.
    fn weights(
        &self,
        py: Python<'_>,
        metric: Option<&str>,
        up_to: Option<usize>,
        budget: Budget,
    ) -> PyResult<(Counts<usize>, Option<usize>)> {
        let query = weights::Query::new().metric_or_own(named_metric(metric)?).up_to(up_to);
        self.ask(py, budget, move |code, control| {
            let found = code.weights(&query, control)?;
            Ok((counts(found.counts().iter().cloned()), found.up_to()))
        })
    }

    fn symmetrized(&self, py: Python<'_>, budget: Budget) -> PyResult<Counts<(usize, usize)>> {
        self.ask(py, budget, |code, control| {
            weights::Query::new().symmetrized(code.to_z4()?, control).map(counts)
        })
    }

    fn bounds(&self, py: Python<'_>) -> PyResult<NamedBounds> {
        self.derive(py, |code| Ok(named_bounds(&UpperBounds::of(&code.shape())?)))
    }

    /// The hull, and the properties that follow from it.
    fn duality(&self, py: Python<'_>, inner: String, side: String) -> PyResult<(Self, Json)> {
        self.derive(py, move |code| {
            let found = code.hull_on(side.parse()?, inner.parse()?)?;
            let properties = json!({
                "self_orthogonal": found.is_self_orthogonal(), "self_dual": found.is_self_dual(),
                "dual_containing": found.is_dual_containing(), "lcd": found.is_lcd(),
                "type_ii": found.is_type_ii(),
            });
            Ok((found.code().clone().into(), Json(properties)))
        })
    }

    /// The parameters, and whether the work ran to its end.
    fn quantum(
        &self,
        py: Python<'_>,
        other: Option<&Self>,
        construction: String,
        inner: Option<String>,
        method: String,
        budget: Budget,
    ) -> PyResult<(Json, bool)> {
        let other = other.map(|other| Arc::clone(&other.0));
        self.ask(py, budget, move |code, control| {
            let inner = inner.as_deref().map(str::parse).transpose()?;
            let construction = Construction::named(&construction, inner)?;
            let proof = code.quantum_proof(other.as_deref(), construction).method(method.parse()?);
            let found = proof.parameters(control)?;
            Ok((Json(json!(found)), found.is_complete()))
        })
    }

    /// The rank and the dimension of the kernel of the Gray image over the prime field.
    fn gray_invariants(&self, py: Python<'_>, budget: Budget) -> PyResult<(usize, usize)> {
        self.ask(py, budget, |code, control| {
            let found = code.gray_invariants(control)?.ok_or_else(|| {
                Error::input(format!("expected a code whose Gray image is over Z4 or another Z_(p^e), found one over {}", code.space()))
            })?;
            Ok((found.rank, found.kernel_dimension))
        })
    }

    fn binary_code(&self, py: Python<'_>, torsion: bool) -> PyResult<Self> {
        self.derive(py, move |code| {
            let code = code.to_z4()?;
            let binary = if torsion { code.binary_torsion() } else { code.binary_residue() };
            Ok(code::Code::from(binary).into())
        })
    }

    fn encode(&self, message: Vec<Symbol>) -> PyResult<Vec<Symbol>> {
        self.0.encode(&message).map_err(exception)
    }

    fn decode(
        &self,
        py: Python<'_>,
        word: Vec<Symbol>,
        metric: Option<&str>,
        budget: Budget,
    ) -> PyResult<Json> {
        self.check_length(&word)?;
        let metric = named_metric(metric)?;
        self.ask(py, budget, move |code, control| {
            let found = code.decode(&word, metric, control)?;
            Ok(Json(json!({
                "codeword": found.codeword(), "message": found.message(),
                "unique": found.is_unique(), "lower": found.lower(), "upper": found.upper(),
            })))
        })
    }

    fn coset_weights(
        &self,
        py: Python<'_>,
        metric: Option<&str>,
        budget: Budget,
    ) -> PyResult<Counts<usize>> {
        let metric = named_metric(metric)?;
        self.ask(py, budget, move |code, control| {
            let cosets = code.coset_weights(metric, control)?;
            Ok(counts(cosets.distribution().map(|(weight, count)| (weight, count.clone()))))
        })
    }

    fn equivalence(
        &self,
        py: Python<'_>,
        other: &Self,
        maps: Maps,
        budget: Budget,
    ) -> PyResult<Option<Map>> {
        let other = Arc::clone(&other.0);
        self.ask(py, budget, move |code, control| {
            Ok(code.equivalence(&other, maps.kind()?, control)?.as_ref().map(map))
        })
    }

    fn canonical_form(&self, py: Python<'_>, maps: Maps, budget: Budget) -> PyResult<Self> {
        self.ask(py, budget, move |code, control| code.canonical_form(maps.kind()?, control))
            .map(Self::from)
    }

    fn automorphisms(
        &self,
        py: Python<'_>,
        maps: Maps,
        budget: Budget,
    ) -> PyResult<(Count, Vec<Map>)> {
        self.ask(py, budget, move |code, control| {
            let group = code.automorphisms(maps.kind()?, control)?;
            Ok((Count(group.order().clone()), group.generators().iter().map(map).collect()))
        })
    }
}

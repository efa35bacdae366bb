//! Rings and skew polynomials. An element crosses to Python as its place in `Ring::elements`, and a
//! polynomial or a word as a list of those places.

use std::sync::Arc;

use pyo3::prelude::*;
use skewcodes::algebra::ore::{OreRing, Polynomial};
use skewcodes::algebra::ring::{Element, Maps, Ring};
use skewcodes::algebra::{self, RingOptions};
use skewcodes::limits::MAX_DEGREE;
use skewcodes::{Error, Result, Symbol};

use crate::alphabet::Alphabet;
use crate::convert::{InputError, exception, name_keywords};
use crate::job::{Budget, is_short, run, run_plain, try_plain};

/// Below this product of lengths, starting a thread would take longer than the arithmetic.
const SMALL_WORK: usize = 1 << 16;

/// Past this size the elements of an ideal are not listed.
const MAX_LISTED: usize = 1 << 12;

/// The generators and elements of an ideal, and whether it is maximal.
type Ideal = (Places, Option<Places>, bool);
/// The unit, the factors, whether they are unique, and other factors.
type Factorisation = (usize, Vec<Places>, Option<bool>, Option<Vec<Places>>);

/// The coefficients of a polynomial, or the entries of a word.
pub type Places = Vec<usize>;

pub fn places(word: &[Element]) -> Places {
    word.iter().map(|a| a.index()).collect()
}

#[pyclass(frozen, module = "skewcodes._native")]
#[derive(Clone)]
pub struct Setting {
    pub inner: Arc<algebra::Setting>,
}

impl From<algebra::Setting> for Setting {
    fn from(inner: algebra::Setting) -> Self {
        Self { inner: Arc::new(inner) }
    }
}

impl Setting {
    fn ring(&self) -> &Ring {
        self.inner.ring()
    }

    fn element(&self, place: usize) -> PyResult<Element> {
        let element = self.ring().element_at(place);
        element.ok_or_else(|| InputError::new_err("this is no element of the ring"))
    }

    pub fn word(&self, places: &[usize]) -> PyResult<Vec<Element>> {
        places.iter().map(|&place| self.element(place)).collect()
    }

    pub fn polynomial(&self, places: &[usize]) -> PyResult<Polynomial> {
        self.word(places).map(Polynomial::new)
    }

    /// Runs an operation on two polynomials, on a thread if they are long.
    fn operate<T: Send + 'static>(
        &self,
        py: Python<'_>,
        [f, g]: [&[usize]; 2],
        operation: impl FnOnce(&OreRing, &Polynomial, &Polynomial) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let is_small = f.len() * g.len() < SMALL_WORK;
        let (f, g, inner) = (self.polynomial(f)?, self.polynomial(g)?, Arc::clone(&self.inner));
        let work = move || operation(inner.ore(), &f, &g);
        if is_small { work().map_err(exception) } else { run_plain(py, work) }
    }

    fn maps(
        &self,
        py: Python<'_>,
        find: fn(&OreRing) -> Maps,
        limit: usize,
    ) -> PyResult<Vec<String>> {
        let inner = Arc::clone(&self.inner);
        run_plain(py, move || {
            let maps = find(inner.ore());
            if maps.total().is_none() && maps.count() < limit {
                return Err(Error::too_large(format!(
                    "there are too many candidates to find all maps: limit={} lists those found",
                    maps.count()
                )));
            }
            Ok(maps.iter().take(limit).map(|map| map.format(inner.ring())).collect())
        })
    }
}

#[pymethods]
impl Setting {
    /// The flags are ring, theta, delta, alpha, gray, lambda and order.
    #[new]
    fn new(py: Python<'_>, flags: [Option<String>; 7]) -> PyResult<Self> {
        let mut options = RingOptions::default();
        [
            options.ring,
            options.theta,
            options.delta,
            options.alpha,
            options.gray,
            options.lambda,
            options.order,
        ] = flags;
        run_plain(py, move || algebra::Setting::from_options(&options)).map(Self::from)
    }

    /// The ring, theta, delta, gray and lambda, as they are read.
    fn flags(&self) -> (String, String, String, String, String) {
        let (ring, ore) = (self.ring(), self.inner.ore());
        let (gray, lambda) = (self.inner.gray().format(ring), ring.format(self.inner.lambda()));
        (ring.to_string(), ore.theta().format(ring), ore.delta().format(ring), gray, lambda)
    }

    fn order(&self) -> Option<&'static str> {
        self.inner.order().map(|order| order.name())
    }

    fn same_ring(&self, other: &Self) -> bool {
        self.ring() == other.ring()
    }

    fn same_arithmetic(&self, other: &Self) -> bool {
        let (a, b) = (self.inner.ore(), other.inner.ore());
        a.ring() == b.ring() && a.theta() == b.theta() && a.delta() == b.delta()
    }

    fn same_setting(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn size(&self) -> usize {
        self.ring().size()
    }

    fn characteristic(&self) -> usize {
        self.ring().additive_exponent()
    }

    fn scalars(&self) -> Alphabet {
        Alphabet(self.ring().scalars().clone())
    }

    fn idempotents(&self) -> Places {
        places(&self.ring().idempotents())
    }

    fn unit_count(&self) -> usize {
        self.ring().unit_count()
    }

    fn units(&self, py: Python<'_>, limit: usize) -> PyResult<Places> {
        let ring = self.ring().clone();
        run_plain(py, move || Ok(ring.units().take(limit).map(Element::index).collect()))
    }

    fn read_element(&self, py: Python<'_>, text: String) -> PyResult<usize> {
        let ring = self.ring().clone();
        Ok(try_plain(py, is_short(&text), Budget::default(), move || ring.element(&text))?.index())
    }

    fn inverse(&self, a: usize) -> PyResult<Option<usize>> {
        Ok(self.ring().inverse(self.element(a)?).map(Element::index))
    }

    /// theta(a), delta(a) and the Gray image of a.
    fn images(&self, a: usize) -> PyResult<(usize, usize, Vec<Symbol>)> {
        let (a, ore) = (self.element(a)?, self.inner.ore());
        Ok((ore.theta().apply(a).index(), ore.delta().apply(a).index(), self.inner.gray().image(a)))
    }

    /// Elements of the ring of `part`, in this ring or in one of its components.
    fn lift(&self, part: &Self, component: Option<usize>, elements: Places) -> PyResult<Places> {
        let lifted = self.ring().lift(part.ring(), component, &part.word(&elements)?);
        Ok(places(&lifted.map_err(exception)?))
    }

    fn ideals(&self, py: Python<'_>, only_maximal: bool) -> PyResult<Vec<Ideal>> {
        let ring = self.ring().clone();
        run_plain(py, move || {
            let ideals =
                if only_maximal { Some(ring.maximal_ideals()) } else { ring.ideals_within_limit() };
            let too_many = || Error::too_large("there are too many ideals: take maximal_ideals()");
            let described = ideals.ok_or_else(too_many)?.into_iter().map(|ideal| {
                let elements = (ideal.size() <= MAX_LISTED).then(|| places(ideal.elements()));
                (places(ideal.generators()), elements, ideal.is_maximal())
            });
            Ok(described.collect())
        })
    }

    fn automorphisms(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<String>> {
        self.maps(py, |ore| ore.ring().automorphisms(), limit)
    }

    fn derivations(&self, py: Python<'_>, limit: usize) -> PyResult<Vec<String>> {
        self.maps(py, |ore| ore.ring().derivations(ore.theta()), limit)
    }

    fn read(&self, py: Python<'_>, text: String) -> PyResult<Places> {
        let inner = Arc::clone(&self.inner);
        Ok(places(
            try_plain(py, is_short(&text), Budget::default(), move || {
                inner.polynomial(&text).map_err(name_keywords)
            })?
            .coefficients(),
        ))
    }

    fn format(&self, f: Places) -> PyResult<String> {
        Ok(self.inner.ore().format(&self.polynomial(&f)?))
    }

    fn modulus(&self, n: usize) -> PyResult<Places> {
        Ok(places(self.inner.checked_modulus(n).map_err(exception)?.coefficients()))
    }

    fn add(&self, f: Places, g: Places) -> PyResult<Places> {
        let sum = self.inner.ore().add(&self.polynomial(&f)?, &self.polynomial(&g)?);
        Ok(places(sum.coefficients()))
    }

    fn sub(&self, f: Places, g: Places) -> PyResult<Places> {
        let difference = self.inner.ore().sub(&self.polynomial(&f)?, &self.polynomial(&g)?);
        Ok(places(difference.coefficients()))
    }

    fn mul(&self, py: Python<'_>, f: Places, g: Places) -> PyResult<Places> {
        let degree = (f.len() + g.len()).saturating_sub(2);
        if degree > MAX_DEGREE {
            let message = format!("the degree {degree} is past the limit of {MAX_DEGREE}");
            return Err(exception(Error::too_large(message)));
        }
        Ok(places(self.operate(py, [&f, &g], |ore, f, g| Ok(ore.mul(f, g)))?.coefficients()))
    }

    fn divide(
        &self,
        py: Python<'_>,
        f: Places,
        g: Places,
        left: bool,
    ) -> PyResult<(Places, Places)> {
        let divide = if left { OreRing::left_div } else { OreRing::right_div };
        let (q, r) = self.operate(py, [&f, &g], divide)?;
        Ok((places(q.coefficients()), places(r.coefficients())))
    }

    fn exact_quotient(&self, py: Python<'_>, f: Places, g: Places, left: bool) -> PyResult<Places> {
        let divide = if left { OreRing::exact_left_div } else { OreRing::exact_right_div };
        Ok(places(self.operate(py, [&f, &g], divide)?.coefficients()))
    }

    /// The least common multiple or the greatest common divisor, and its two cofactors. It is `mirrored` for
    /// the lcrm and the gcld.
    fn common(
        &self,
        py: Python<'_>,
        f: Places,
        g: Places,
        multiple: bool,
        mirrored: bool,
    ) -> PyResult<[Places; 3]> {
        let all = [[OreRing::gcrd, OreRing::gcld], [OreRing::lclm, OreRing::lcrm]];
        let found =
            self.operate(py, [&f, &g], all[usize::from(multiple)][usize::from(mirrored)])?;
        Ok([found.value, found.u, found.v].map(|f| places(f.coefficients())))
    }

    fn reciprocal(&self, py: Python<'_>, f: Places) -> PyResult<Places> {
        Ok(places(self.operate(py, [&f, &f], |ore, f, _| Ok(ore.reciprocal(f)))?.coefficients()))
    }

    fn evaluate(&self, f: Places, a: usize, as_operator: bool) -> PyResult<usize> {
        let evaluate = if as_operator { OreRing::evaluate_operator } else { OreRing::evaluate };
        Ok(evaluate(self.inner.ore(), &self.polynomial(&f)?, self.element(a)?).index())
    }

    fn roots(&self, py: Python<'_>, f: Places) -> PyResult<Places> {
        let (f, inner) = (self.polynomial(&f)?, Arc::clone(&self.inner));
        Ok(places(&run_plain(py, move || inner.ore().roots(&f))?))
    }

    fn minimal_polynomial(&self, py: Python<'_>, points: Places) -> PyResult<Places> {
        let (points, inner) = (self.word(&points)?, Arc::clone(&self.inner));
        Ok(places(run_plain(py, move || inner.ore().minimal_polynomial(&points))?.coefficients()))
    }

    fn right_divides(&self, py: Python<'_>, g: Places, f: Places) -> PyResult<bool> {
        self.operate(py, [&g, &f], OreRing::right_divides)
    }

    fn is_central(&self, py: Python<'_>, f: Places) -> PyResult<bool> {
        self.operate(py, [&f, &f], |ore, f, _| Ok(ore.is_central(f)))
    }

    fn factorise(&self, py: Python<'_>, f: Places, budget: Budget) -> PyResult<Factorisation> {
        let (f, inner) = (self.polynomial(&f)?, Arc::clone(&self.inner));
        let found = run(py, budget, move |control| {
            control.interruptible(|| inner.ore().factorise(&f, control))
        })?;
        let all =
            |factors: &[Polynomial]| factors.iter().map(|g| places(g.coefficients())).collect();
        Ok((found.unit().index(), all(found.factors()), found.is_unique(), found.other().map(all)))
    }
}

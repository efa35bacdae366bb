//! The two values of a skew polynomial at a point, its roots, and its reciprocal.

use super::{OreRing, Polynomial};
use crate::algebra::ring::Element;
use crate::support::interrupt::spend;
use crate::{Error, Result};

/// The most elements that are tried as roots.
const MAX_POINTS: usize = 1 << 20;

impl OreRing {
    /// The remainder evaluation f(a): what is left of f on right division by x - a.
    pub fn evaluate(&self, f: &Polynomial, a: Element) -> Element {
        // Modulo x - a, x b is theta(b) a + delta(b).
        let ring = self.ring();
        self.apply(f, Element::ONE, &|b| {
            ring.add(ring.mul(self.theta().apply(b), a), self.delta().apply(b))
        })
    }

    /// The operator evaluation: the sum of f_i D^i(b), where D is delta, or theta if delta is zero.
    /// It is additive in b, and takes a product to a composition.
    pub fn evaluate_operator(&self, f: &Polynomial, b: Element) -> Element {
        let is_zero = self.ring().basis().all(|a| self.delta().apply(a) == Element::ZERO);
        let operator = if is_zero { self.theta() } else { self.delta() };
        self.apply(f, b, &|b| operator.apply(b))
    }

    fn apply(&self, f: &Polynomial, start: Element, x: &dyn Fn(Element) -> Element) -> Element {
        let ring = self.ring();
        spend(f.coefficients().len() * ring.rank());
        let terms =
            f.coefficients().iter().zip(std::iter::successors(Some(start), |&b| Some(x(b))));
        terms.fold(Element::ZERO, |sum, (&a, b)| ring.add(sum, ring.mul(a, b)))
    }

    /// The right roots: each a for which x - a is a right divisor. There may be more than the degree.
    ///
    /// # Errors
    /// If the ring has more than 2^20 elements.
    pub fn roots(&self, f: &Polynomial) -> Result<Vec<Element>> {
        let ring = self.ring();
        if ring.size() > MAX_POINTS {
            return Err(Error::too_large(format!(
                "{ring} has {} elements, past the limit of {MAX_POINTS} for finding roots",
                ring.size()
            )));
        }
        Ok(ring.elements().filter(|&a| self.evaluate(f, a) == Element::ZERO).collect())
    }

    /// The monic polynomial of least degree with these right roots: the lclm of the x - a. The points are
    /// P-independent just if their number is its degree.
    ///
    /// # Errors
    /// As [`OreRing::lclm`].
    pub fn minimal_polynomial(&self, points: &[Element]) -> Result<Polynomial> {
        points.iter().try_fold(Polynomial::monomial(Element::ONE, 0), |f, &a| {
            let linear = Polynomial::new(vec![self.ring().neg(a), Element::ONE]);
            Ok(self.lclm(&linear, &f)?.value)
        })
    }

    /// The skew reciprocal of f of degree k: the sum of x^(k-i) f_i. Without a derivation its coefficient of
    /// x^i is theta^i(f_(k-i)).
    pub fn reciprocal(&self, f: &Polynomial) -> Polynomial {
        self.with_right_coefficients(&Vec::from_iter(f.coefficients().iter().rev().copied()))
    }
}

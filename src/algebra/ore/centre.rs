//! What commutes in a skew polynomial ring, and its opposite ring.

use super::{OreRing, Polynomial};
use crate::algebra::ring::{Element, RingMap, Subgroup};
use crate::support::interrupt::spend;
use crate::support::order::StableOrder;

impl OreRing {
    fn fixed(&self) -> Subgroup {
        Subgroup::whole(self.ring()).kernel(|a| self.ring().sub(self.theta().apply(a), a))
    }

    /// The subring of the elements that theta fixes.
    pub fn fixed_subring(&self) -> Vec<Element> {
        self.fixed().sorted()
    }

    /// The number of those elements, which are not listed for it.
    pub fn fixed_subring_size(&self) -> usize {
        self.fixed().size()
    }

    /// Whether f commutes with every polynomial.
    ///
    /// ```
    /// let ore = skewcodes::algebra::ore::OreRing::paper();
    /// assert!(ore.is_central(&ore.polynomial("x^6-1")?));
    /// assert!(!ore.is_central(&ore.polynomial("x^5-1")?));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    pub fn is_central(&self, f: &Polynomial) -> bool {
        self.noncommuting(f).is_none()
    }

    /// A polynomial that does not commute with f: x or a generator of the ring. A central f has none.
    pub fn noncommuting(&self, f: &Polynomial) -> Option<Polynomial> {
        self.algebra_generators().find(|g| self.mul(f, g) != self.mul(g, f))
    }

    /// Polynomials whose sums are the central ones up to a degree, by rising degree.
    pub(crate) fn central_polynomials(&self, degree: usize) -> Vec<Polynomial> {
        let ring = self.ring();
        // Elimination clears from the front, so the highest terms stand there.
        let terms = |i| ring.basis().map(move |b| Polynomial::monomial(b, i));
        let terms: Vec<_> = (0..=degree).rev().flat_map(terms).collect();
        let equations = self.algebra_generators().flat_map(|g| {
            let commutator = |term| self.sub(&self.mul(term, &g), &self.mul(&g, term));
            let commutators: Vec<_> = terms.iter().map(commutator).collect();
            (0..degree + 2).map(move |i| commutators.iter().map(|c| c.coefficient(i)).collect())
        });
        let solutions = ring.common_kernel(degree + 1, equations);
        let polynomial = |row: Vec<_>| Polynomial::new(row.into_iter().rev().collect());
        let mut central: Vec<_> = solutions.generators().map(polynomial).collect();
        central.order_by_key(Polynomial::degree);
        central
    }

    /// x and the generators of the ring, of which every polynomial is made.
    pub(crate) fn algebra_generators(&self) -> impl Iterator<Item = Polynomial> + '_ {
        let constants =
            self.ring().algebra_generators().into_iter().map(|a| Polynomial::monomial(a, 0));
        [Polynomial::monomial(Element::ONE, 1)].into_iter().chain(constants)
    }

    /// The opposite ring, in which x a = theta^-1(a) x - delta(theta^-1(a)). Its sum of terms a x^i is
    /// this ring's sum of terms x^i a, and its products are those of this ring in reverse order.
    pub(crate) fn opposite(&self) -> Self {
        let ring = self.ring();
        let theta = RingMap::from_fn(ring, ring.inverse_map(|a| self.theta().apply(a)));
        let delta = RingMap::from_fn(ring, |a| ring.neg(self.delta().apply(theta.apply(a))));
        Self::new(ring.clone(), theta, delta).expect("the opposite of a ring is a ring")
    }

    /// The sum of the terms x^i `coefficients[i]`.
    pub(crate) fn with_right_coefficients(&self, coefficients: &[Element]) -> Polynomial {
        let mut sum = Vec::with_capacity(coefficients.len());
        for &a in coefficients.iter().rev() {
            spend(sum.len() * self.ring().rank());
            self.times_x(&mut sum);
            sum[0] = self.ring().add(sum[0], a);
        }
        Polynomial::new(sum)
    }
}

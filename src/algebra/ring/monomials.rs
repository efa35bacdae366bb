//! Extending a homomorphism or a derivation from generators to the whole ring.

use smallvec::SmallVec;

use super::{Element, Ring, Subgroup};
use crate::Symbol;
use crate::support::order::StableOrder;

/// The images of the basis elements under an additive map.
pub(super) type BasisImages = SmallVec<[Element; 8]>;

impl Ring {
    /// The letters, with the idempotents of a product and the units of a matrix ring, and their
    /// names. Every element is a polynomial in these.
    pub(crate) fn named_generators(&self) -> Vec<(String, Element)> {
        let letters = self.generators().iter().map(|&(letter, a)| (letter.to_string(), a));
        let idempotents =
            (1..=self.factors().len()).map(|i| format!("e{i}")).zip(self.idempotents_of_product());
        let units = self.0.definition.extension.iter().flat_map(|extension| &extension.units);
        letters.chain(idempotents).chain(units.map(|&(i, unit)| (format!("e{i}"), unit))).collect()
    }

    fn idempotents_of_product(&self) -> Vec<Element> {
        if self.factors().is_empty() { Vec::new() } else { self.idempotents() }
    }

    /// The named generators, with those first that are written as themselves. A letter with a relation
    /// of degree 1 is not, and has no image of its own to choose.
    pub(crate) fn algebra_generators(&self) -> Vec<Element> {
        let mut named = self.named_generators();
        named.order_by_key(|(name, a)| self.factors().is_empty() && self.format(*a) != *name);
        named.into_iter().map(|(_, a)| a).collect()
    }
}

/// How the ring is made from generators.
pub(super) struct Monomials<'a> {
    ring: &'a Ring,
    /// The candidates that are no polynomials in those before them.
    pub(super) generators: Vec<Element>,
    /// Products of generators, starting with 1, whose sums give every element.
    monomials: Vec<Element>,
    /// Monomial i + 1 is generator `factors[i].0` times monomial `factors[i].1`.
    factors: Vec<(usize, usize)>,
    /// Each basis element as a sum of multiples of the monomials.
    basis: Vec<Vec<Symbol>>,
}

impl<'a> Monomials<'a> {
    /// Takes generators from `preferred`, and then from the ring's own.
    pub(super) fn new(ring: &'a Ring, preferred: &[Element]) -> Self {
        let (mut generators, mut monomials, mut factors) =
            (Vec::new(), vec![Element::ONE], Vec::new());
        let mut subring = Subgroup::spanned(ring, [Element::ONE]);
        for candidate in preferred.iter().copied().chain(ring.algebra_generators()) {
            if subring.contains(candidate) {
                continue;
            }
            generators.push(candidate);
            let mut j = 0;
            while let Some(&monomial) = monomials.get(j) {
                let product = ring.mul(candidate, monomial);
                if subring.insert(product) {
                    monomials.push(product);
                    factors.push((generators.len() - 1, j));
                }
                j += 1;
            }
        }
        let solver = ring.solver(&monomials, &[]);
        let written = |b| solver.solve(ring.word(b)).expect("the generators generate the ring");
        Self { ring, generators, monomials, factors, basis: ring.basis().map(written).collect() }
    }

    /// The map that sends 1 to `one`, and generator g times a monomial m to `rule(g, m, image of m)`.
    fn extend(
        &self,
        one: Element,
        rule: impl Fn(usize, Element, Element) -> Element,
    ) -> BasisImages {
        let mut images = BasisImages::from_elem(one, 1);
        for &(g, j) in &self.factors {
            images.push(rule(g, self.monomials[j], images[j]));
        }
        self.basis.iter().map(|row| self.ring.combination(row.iter().copied(), &images)).collect()
    }

    /// By how much `images` misses being additive, and misses the rule at each generator and basis
    /// element. All are zero just if the map keeps the rule everywhere.
    fn defects(
        &self,
        images: BasisImages,
        rule: impl Fn(usize, Element, Element) -> Element,
    ) -> impl Iterator<Item = Element> {
        let (ring, count) = (self.ring, self.generators.len());
        let pairs = ring.basis().enumerate().flat_map(move |b| (0..=count).map(move |g| (b, g)));
        pairs.map(move |((i, b), g)| match self.generators.get(g) {
            Some(&a) => ring.sub(ring.combine(ring.mul(a, b), &images), rule(g, b, images[i])),
            None => ring
                .mul(Element((ring.basis_order(i) % ring.additive_exponent()) as u32), images[i]),
        })
    }

    /// The only map that can be a homomorphism with these values on the generators, and its defects.
    pub(super) fn homomorphism(
        &self,
        values: &[Element],
    ) -> (BasisImages, impl Iterator<Item = Element>) {
        let rule = move |g: usize, _, image| self.ring.mul(values[g], image);
        let images = self.extend(Element::ONE, rule);
        (images.clone(), self.defects(images, rule))
    }

    /// The only map that can be a derivation with these values on the generators, and its defects.
    pub(super) fn derivation(
        &self,
        theta: impl Fn(Element) -> Element + Copy,
        values: &[Element],
    ) -> (BasisImages, impl Iterator<Item = Element>) {
        let ring = self.ring;
        let rule = move |g: usize, monomial, image| {
            ring.add(ring.mul(values[g], monomial), ring.mul(theta(self.generators[g]), image))
        };
        let images = self.extend(Element::ZERO, rule);
        (images.clone(), self.defects(images, rule))
    }
}

//! Additive subgroups of a ring, and additive equations in it, by elimination over Z_(p^e).

use super::{Element, Ring};
use crate::linalg::linear::{Howell, Solver};
use crate::support::digits::take_digit;
use crate::{Alphabet, Symbol};

impl Ring {
    /// The multiples of 1.
    pub(crate) fn prime_ring(&self) -> Alphabet {
        self.scalars().prime_ring()
    }

    /// What stands for basis element `i` in a word over the multiples of 1: a number of its order.
    pub(crate) fn embedding(&self, i: usize) -> Symbol {
        (self.additive_exponent() / self.basis_order(i)) as Symbol
    }

    /// The element as a word over the multiples of 1. This is additive and injective.
    pub(crate) fn word(&self, a: Element) -> Vec<Symbol> {
        (0..self.rank()).map(|i| self.coefficient(a, i) * self.embedding(i)).collect()
    }

    /// The inverse of [`Ring::word`].
    pub(super) fn with_word(&self, word: &[Symbol]) -> Element {
        self.with_coefficients(|i| word[i] / self.embedding(i))
    }

    /// The symbol whose coefficients on [`Ring::symbol_basis`], times the `steps`, are these `digits`.
    #[inline]
    pub(crate) fn with_steps(&self, digits: &[Symbol], steps: &[Symbol]) -> Element {
        if digits.iter().all(|&digit| digit == 0) {
            return Element::ZERO;
        }
        let first = self.adjoined_rank();
        self.with_coefficients(|i| i.checked_sub(first).map_or(0, |i| digits[i] / steps[i]))
    }

    /// Writes the [`Ring::word`] of an element as a sum of multiples of `terms`, modulo a subgroup.
    pub(crate) fn solver(&self, terms: &[Element], modulo: &[Element]) -> Solver {
        let [terms, modulo] = [terms, modulo].map(|list| list.iter().map(|&a| self.word(a)));
        Solver::new(&self.prime_ring(), self.rank(), terms, modulo)
    }

    /// The inverse of an additive bijection.
    pub(crate) fn inverse_map(
        &self,
        map: impl Fn(Element) -> Element,
    ) -> impl Fn(Element) -> Element {
        let solver = self.solver(&self.basis().map(map).collect::<Vec<_>>(), &[]);
        move |a| {
            let multiples = solver.solve(self.word(a)).expect("the map is onto");
            self.with_coefficients(|i| multiples[i])
        }
    }

    /// The inverse of `a`, if it is a unit.
    pub fn inverse(&self, a: Element) -> Option<Element> {
        let solve = |a: Element| {
            let multiples: Vec<_> = self.basis().map(|b| self.mul(a, b)).collect();
            let solution = self.solver(&multiples, &[]).solve(self.word(Element::ONE))?;
            Some(self.with_coefficients(|i| solution[i]))
        };
        match a {
            Element::ONE => Some(a),
            _ if !self.is_small() => solve(a),
            _ => {
                let search = |a| self.elements().find(|&b| self.mul(a, b) == Element::ONE);
                *self
                    .0
                    .inverses
                    .get_or_init(|| self.elements().map(search).collect())
                    .get(a.index())?
            }
        }
    }

    /// Whether multiplying by `a` permutes the symbols.
    pub(crate) fn is_unit(&self, a: Element) -> bool {
        match self.is_by_table() {
            true => {
                let multiples = self.symbol_basis().map(|b| self.mul(b, a));
                Subgroup::spanned(self, multiples).size() == self.symbol_count()
            }
            false => self.inverse(a).is_some(),
        }
    }

    /// The elements whose product with each of these is zero.
    pub(crate) fn annihilator(&self, elements: &[Element]) -> Subgroup {
        elements.iter().fold(Subgroup::whole(self), |rest, &b| rest.kernel(|a| self.mul(a, b)))
    }

    /// The ideal with these generators.
    pub(crate) fn ideal(&self, generators: impl IntoIterator<Item = Element>) -> Subgroup {
        let mut ideal = Subgroup::zero(self);
        generators.into_iter().for_each(|a| ideal.add_multiples(a));
        ideal
    }

    /// The additive basis 1, w, w^2, ... of the field or Galois ring before the bracket.
    pub(super) fn base_basis(&self) -> Vec<Element> {
        self.basis().take(self.0.definition.base_degree).collect()
    }
}

/// An additive subgroup of a ring.
#[derive(Clone, Debug)]
pub(crate) struct Subgroup {
    ring: Ring,
    span: Howell,
}

impl Subgroup {
    pub(crate) fn zero(ring: &Ring) -> Self {
        Self { ring: ring.clone(), span: Howell::new(&ring.prime_ring(), ring.rank()) }
    }

    pub(crate) fn spanned(ring: &Ring, elements: impl IntoIterator<Item = Element>) -> Self {
        let mut subgroup = Self::zero(ring);
        subgroup.extend(elements);
        subgroup
    }

    /// The whole ring.
    pub(crate) fn whole(ring: &Ring) -> Self {
        Self::spanned(ring, ring.basis())
    }

    /// Adds an element, and says whether the subgroup grew.
    pub(crate) fn insert(&mut self, a: Element) -> bool {
        self.span.insert(self.ring.word(a))
    }

    pub(crate) fn extend(&mut self, elements: impl IntoIterator<Item = Element>) {
        for a in elements {
            self.insert(a);
        }
    }

    /// Adds the ideal of `a`.
    pub(crate) fn add_multiples(&mut self, a: Element) {
        let ring = self.ring.clone();
        self.extend(ring.basis().map(|b| ring.mul(a, b)));
    }

    pub(crate) fn contains(&self, a: Element) -> bool {
        self.span.reduce(&mut self.ring.word(a)).is_none()
    }

    /// Elements with bounds, such that each member is one sum of multiples below the bounds.
    fn steps(&self) -> impl Iterator<Item = (Element, usize)> + '_ {
        self.span.rows_from(0).map(|row| {
            let leading = row.iter().find(|&&a| a != 0).map_or(1, |&a| usize::from(a));
            (self.ring.with_word(&row), self.ring.additive_exponent() / leading)
        })
    }

    /// Elements whose sums give every member.
    pub(crate) fn generators(&self) -> Vec<Element> {
        self.steps().map(|(a, _)| a).collect()
    }

    /// The generators of the standard form, which equal subgroups share.
    pub(crate) fn key(&self) -> Vec<Element> {
        self.span.clone().into_code().rows().iter().map(|row| self.ring.with_word(row)).collect()
    }

    pub(crate) fn size(&self) -> usize {
        self.steps().map(|(_, bound)| bound).product()
    }

    /// Every member, starting with 0.
    pub(crate) fn members(&self) -> impl Iterator<Item = Element> + use<> {
        let ((steps, bounds), ring): ((Vec<_>, Vec<_>), _) =
            (self.steps().unzip(), self.ring.clone());
        (0..self.size()).map(move |mut index| {
            let digit = |&bound: &usize| take_digit(&mut index, bound) as Symbol;
            ring.combination(bounds.iter().map(digit), &steps)
        })
    }

    /// Every member, in the order of [`Ring::elements`].
    pub(crate) fn sorted(&self) -> Vec<Element> {
        let mut members: Vec<_> = self.members().collect();
        members.sort_unstable();
        members
    }

    /// A nonzero member for an error to show: the least, in a small ring.
    pub(crate) fn witness(&self) -> Option<Element> {
        if self.ring.is_small() { self.sorted().get(1).copied() } else { self.generators().pop() }
    }

    /// The members that an additive map sends into `target`.
    pub(crate) fn preimage(&self, map: impl Fn(Element) -> Element, target: &Self) -> Self {
        let (ring, generators) = (&self.ring, self.generators());
        let images: Vec<_> = generators.iter().map(|&a| map(a)).collect();
        let solver = ring.solver(&images, &target.generators());
        Self::spanned(
            ring,
            solver.kernel().map(|multiples| ring.combination(multiples, &generators)),
        )
    }

    /// The members that an additive map sends to 0.
    pub(crate) fn kernel(&self, map: impl Fn(Element) -> Element) -> Self {
        self.preimage(map, &Self::zero(&self.ring))
    }

    /// A basis over F_p modulo a subgroup that holds p times this one. In a small ring each is the
    /// least element that will do.
    pub(crate) fn basis_modulo(&self, lower: &Self) -> Vec<Element> {
        let mut candidates = if self.ring.is_small() { self.sorted() } else { self.generators() };
        let mut reached = lower.clone();
        candidates.retain(|&a| reached.insert(a));
        candidates
    }
}

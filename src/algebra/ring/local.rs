//! A ring as a product of local rings: its radical, idempotents and residue fields.
//!
//! Modulo p, raising to the power p is linear. A high power of it kills just the nilpotents, and it
//! fixes just the combinations of idempotents over F_p. So nothing here lists elements.

use super::{Element, Ring, Subgroup};
use crate::algebra::univariate::{Univariate, trimmed};
use crate::linalg::echelon::relations;
use crate::linalg::field::Vector;
use crate::linalg::linear::Solver;
use crate::support::random::SplitMix;
use crate::{Alphabet, Symbol};

impl Ring {
    fn multiples_of_p(&self) -> Subgroup {
        let p = self.scalars().prime() % self.additive_exponent();
        self.ideal([Element(p as u32)])
    }

    /// The nilpotent elements.
    pub(crate) fn radical(&self) -> Subgroup {
        // Modulo p the ring has dimension `rank`, so that power of a nilpotent is zero.
        let p = self.scalars().prime();
        let exponent = p.pow(self.rank().ilog(p) + 1);
        Subgroup::whole(self).preimage(|a| self.pow(a, exponent), &self.multiples_of_p())
    }

    /// The irreducible factors, with their multiplicities, of the least polynomial over F_p that `a`
    /// satisfies modulo p.
    pub(super) fn minimal_factors(&self, a: Element) -> Vec<(Vec<Symbol>, usize)> {
        let (field, rank) = (self.scalars().prime_field(), self.rank());
        let pair = |i: usize| {
            let power = self.pow(a, i);
            let residue = |j| (usize::from(self.coefficient(power, j)) % field.size()) as Symbol;
            ((0..rank).map(residue).collect(), Vec::unit(rank + 1, i))
        };
        Univariate(&field).factors(&trimmed(&relations(&field, (0..=rank).map(pair))[0]))
    }

    /// The idempotents e for which eR is a local ring, in the order of [`Ring::elements`].
    pub(crate) fn primitive_idempotents(&self) -> &[Element] {
        self.0.idempotents.get_or_init(|| {
            let (p, exponent) = (self.scalars().prime(), self.additive_exponent());
            let fixed = Subgroup::whole(self)
                .preimage(|a| self.sub(self.pow(a, p), a), &self.multiples_of_p());
            let mut idempotents = vec![Element::ONE];
            for b in fixed.generators() {
                // 1 - (b-c)^(p-1) is 1 where b is c and 0 elsewhere, and its power p^(e-1) is so exactly.
                let indicator = |(root, _): (Vec<Symbol>, usize)| {
                    let away = self.pow(self.add(b, Element::scalar(root[0])), p - 1);
                    self.pow(self.sub(Element::ONE, away), exponent / p)
                };
                let parts: Vec<_> = self.minimal_factors(b).into_iter().map(indicator).collect();
                idempotents = idempotents.iter().flat_map(|&e| self.scaled(e, &parts)).collect();
                idempotents.retain(|&e| e != Element::ZERO);
            }
            idempotents.sort_unstable();
            idempotents
        })
    }

    /// What `e1`, `e2`, ... name: the ones of the factors of a product, and in any other ring the
    /// primitive idempotents.
    pub fn idempotents(&self) -> Vec<Element> {
        match self.factors().len() {
            0 => self.primitive_idempotents().to_vec(),
            count => {
                (0..count).map(|e| self.with_components(|i| Element((i == e).into()))).collect()
            }
        }
    }

    /// The maximal ideal that does not hold the primitive idempotent `e`.
    pub(crate) fn maximal_ideal(&self, e: Element) -> Subgroup {
        let mut ideal = self.radical();
        ideal.add_multiples(self.sub(Element::ONE, e));
        ideal
    }

    /// If eR is a chain ring, for a primitive idempotent `e`: a generator of its maximal ideal, and the
    /// size of its residue field.
    pub(crate) fn chain(&self, e: Element) -> Option<(Element, usize)> {
        let nilpotents = self.scaled(e, &self.radical().generators());
        let size = self.ideal(nilpotents.iter().copied()).size();
        // An ideal of a local ring that has one generator has one among any additive generators.
        let mut candidates = nilpotents.into_iter().chain([Element::ZERO]);
        let generator = candidates.find(|&a| self.ideal([a]).size() == size)?;
        Some((generator, self.ideal([e]).size() / size))
    }

    /// The number of units.
    pub fn unit_count(&self) -> usize {
        self.primitive_idempotents().iter().fold(self.size(), |count, &e| {
            let residues = self.size() / self.maximal_ideal(e).size();
            count / residues * (residues - 1)
        })
    }

    /// The elements that have an inverse.
    pub fn units(&self) -> impl Iterator<Item = Element> + '_ {
        let maximal: Vec<_> =
            self.primitive_idempotents().iter().map(|&e| self.maximal_ideal(e)).collect();
        self.elements().filter(move |&a| !maximal.iter().any(|ideal| ideal.contains(a)))
    }

    /// The alphabet that the ring is, if it is Z_(p^e) or a field of up to 2^16 elements, with the
    /// symbol of each basis element.
    pub(crate) fn as_alphabet(&self) -> Option<(Alphabet, Vec<Symbol>)> {
        if self.size() == self.scalars().size() {
            return Some((self.scalars().clone(), self.basis().map(|b| b.0 as Symbol).collect()));
        }
        let is_field = self.unit_count() + 1 == self.size();
        let field = is_field.then(|| ResidueField::new(self, Element::ONE)).flatten()?;
        Some((field.alphabet.clone(), self.basis().map(|b| field.reduce(b)).collect()))
    }

    /// The element that the symbol w stands for in a code over this ring, if the ring is a field that
    /// is not prime: a root of the Conway polynomial.
    pub fn conway_generator(&self) -> Option<Element> {
        self.as_alphabet().filter(|(alphabet, _)| alphabet.degree() > 1)?;
        Some(ResidueField::new(self, Element::ONE)?.powers[1])
    }
}

/// The residue field of one local factor eR, as the field with a Conway generator.
#[derive(Clone, Debug)]
pub(crate) struct ResidueField {
    ring: Ring,
    pub(crate) alphabet: Alphabet,
    /// Elements of eR above 1, w, w^2, ...
    powers: Vec<Element>,
    solver: Solver,
}

impl ResidueField {
    /// For a primitive idempotent `e`. `None` if the field is past the limit of an alphabet.
    pub(crate) fn new(ring: &Ring, e: Element) -> Option<Self> {
        let maximal = ring.maximal_ideal(e);
        let alphabet = Alphabet::field(ring.size() / maximal.size()).ok()?;
        let conway = alphabet.conway_polynomial();
        let is_root = |&a: &Element| {
            let horner = |sum, &c: &Symbol| ring.add(ring.mul(sum, a), Element::scalar(c));
            alphabet.degree() == 1
                || maximal.contains(conway.iter().rev().fold(Element::ZERO, horner))
        };
        // One element in q/m is a root. The generators go first, so that a root named w stays w.
        let mut random = SplitMix::new(0, 0);
        let others = std::iter::repeat_with(|| Element(random.below(ring.size()) as u32));
        let root = ring.generators().iter().map(|&(_, g)| g).chain(others).find(is_root)?;
        let powers: Vec<_> =
            (0..alphabet.degree()).map(|i| ring.mul(e, ring.pow(root, i))).collect();
        let solver = ring.solver(&powers, &maximal.generators());
        Some(Self { ring: ring.clone(), alphabet, powers, solver })
    }

    /// The residue of an element.
    pub(crate) fn reduce(&self, a: Element) -> Symbol {
        let digits = self.solver.solve(self.ring.word(a)).expect("the powers span the field");
        let p = self.alphabet.prime();
        digits.iter().rev().fold(0, |rest, &digit| rest * p + usize::from(digit) % p) as Symbol
    }

    /// An element of eR with this residue.
    pub(crate) fn lift(&self, a: Symbol) -> Element {
        let p = self.alphabet.prime();
        let digits =
            (0..self.powers.len() as u32).map(|i| (usize::from(a) / p.pow(i) % p) as Symbol);
        self.ring.combination(digits, &self.powers)
    }
}

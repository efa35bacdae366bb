//! Over a field every skew polynomial ring is one without a derivation.
//!
//! From delta(ab) = delta(ba) follows delta(a) (theta(b) - b) = delta(b) (theta(a) - a). So delta is
//! alpha (theta - 1) for some alpha, and y = x + alpha has y a = theta(a) y. If theta is the identity,
//! delta is zero, as each element is a p-th power.

use super::{OreRing, Polynomial, Twisted};
use crate::algebra::ring::{Element, ResidueField};
use crate::algebra::univariate::trimmed;
use crate::{Alphabet, Symbol};

/// The isomorphism from eR[x; theta, delta] to a [`Twisted`] ring, where eR is a field.
pub(crate) struct FieldModel {
    pub(crate) twisted: Twisted,
    pub(crate) alpha: Symbol,
    /// None if the elements are the symbols.
    residues: Option<ResidueField>,
}

impl FieldModel {
    /// The model of the whole ring, if that is a field and an alphabet.
    pub(crate) fn new(ore: &OreRing) -> Option<Self> {
        let is_local = !ore.ring().is_by_table() && ore.ring().primitive_idempotents().len() == 1;
        is_local.then(|| Self::of_component(ore, Element::ONE)).flatten()
    }

    /// The same for a primitive idempotent `e` that theta fixes.
    pub(super) fn of_component(ore: &OreRing, e: Element) -> Option<Self> {
        let ring = ore.ring();
        let is_own = ring.size() == ring.scalars().size();
        let residues = if is_own { None } else { Some(ResidueField::new(ring, e)?) };
        let field = residues.as_ref().map_or(ring.scalars(), |residues| &residues.alphabet).clone();
        if !field.is_field() || !is_own && ring.ideal([e]).size() != field.size() {
            return None;
        }
        let symbol = |a| symbol(residues.as_ref(), a);
        let w = field.primitive_element();
        let own = element(residues.as_ref(), w);
        let (image, derivative) = (symbol(ore.theta().apply(own)), symbol(ore.delta().apply(own)));
        let steps = (0..field.degree()).find(|&steps| field.frobenius(w, steps) == image)?;
        let alpha = field.inverse(field.sub(image, w)).map_or(0, |by| field.mul(derivative, by));
        Some(Self { twisted: Twisted::new(&field, steps), alpha, residues })
    }

    pub(crate) fn field(&self) -> &Alphabet {
        &self.twisted.field
    }

    pub(crate) fn symbol(&self, a: Element) -> Symbol {
        symbol(self.residues.as_ref(), a)
    }

    /// A polynomial in x, as one in y.
    pub(crate) fn in_y(&self, f: &Polynomial) -> Vec<Symbol> {
        let symbols = f.coefficients().iter().map(|&a| self.symbol(a));
        if self.alpha == 0 {
            return trimmed(&symbols.collect());
        }
        let (twisted, x) = (&self.twisted, [self.field().neg(self.alpha), 1]);
        symbols.rev().fold(Vec::new(), |sum, a| twisted.add(&twisted.mul(&sum, &x), 1, &vec![a]))
    }

    /// A polynomial in y, as one in x.
    pub(crate) fn in_x(&self, f: &[Symbol]) -> Polynomial {
        let mut symbols = f.to_vec();
        if self.alpha != 0 {
            let (mut rest, x) = (f.to_vec(), [self.field().neg(self.alpha), 1]);
            for a in &mut symbols {
                let (quotient, remainder) = self.twisted.div_rem(&rest, &x);
                (rest, *a) = (quotient, remainder.first().copied().unwrap_or(0));
            }
        }
        Polynomial::new(symbols.into_iter().map(|a| element(self.residues.as_ref(), a)).collect())
    }
}

fn symbol(residues: Option<&ResidueField>, a: Element) -> Symbol {
    residues.map_or(a.index() as Symbol, |residues| residues.reduce(a))
}

fn element(residues: Option<&ResidueField>, a: Symbol) -> Element {
    residues.map_or(Element::scalar(a), |residues| residues.lift(a))
}

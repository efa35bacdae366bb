//! Additive maps of a ring to itself: automorphisms and derivations.

use super::{Element, Ring};

/// An additive map of a ring to itself, as a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RingMap(Box<[Element; 256]>);

impl RingMap {
    /// The map `a -> image(a)`, which must be additive.
    pub(crate) fn from_fn(ring: &Ring, image: impl Fn(Element) -> Element) -> Self {
        let mut table = Box::new([Element::ZERO; 256]);
        ring.elements().for_each(|a| table[a.index()] = image(a));
        Self(table)
    }

    /// The identity.
    pub fn identity(ring: &Ring) -> Self {
        Self::from_fn(ring, |a| a)
    }

    /// The zero map, a derivation for every automorphism.
    pub fn zero(ring: &Ring) -> Self {
        Self::from_fn(ring, |_| Element::ZERO)
    }

    /// The inner derivation `a -> alpha (theta(a) - a)`.
    pub fn inner_derivation(ring: &Ring, theta: &Self, alpha: Element) -> Self {
        Self::from_fn(ring, |a| ring.mul(alpha, ring.sub(theta.apply(a), a)))
    }

    /// The image of `a`.
    #[inline]
    pub fn apply(&self, a: Element) -> Element {
        self.0[a.index()]
    }
}

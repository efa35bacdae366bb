//! Gray maps: from a ring to words over Z4 or F2.

use super::{Element, Ring};

/// An additive, injective map from a ring to words of a fixed width: over Z4, or over F2 for a
/// ring of characteristic 2.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrayMap {
    width: usize,
    /// The image of each element in turn.
    images: Vec<u8>,
}

impl GrayMap {
    /// The map whose coordinate `j` at `a` is `digit(a, j)`, which must be additive and injective.
    pub(crate) fn from_fn(ring: &Ring, width: usize, digit: impl Fn(Element, usize) -> u8) -> Self {
        let coordinates = ring.elements().flat_map(|a| (0..width).map(move |j| (a, j)));
        let images = coordinates.map(|(a, j)| digit(a, j) % ring.characteristic()).collect();
        Self { width, images }
    }

    /// The map to the coefficients on the ring's basis.
    pub fn coefficients(ring: &Ring) -> Self {
        Self::from_fn(ring, ring.rank(), |a, j| ring.coefficient(a, j))
    }

    /// The paper's map on Z4+vZ4: a+bv goes to (a, a+b).
    pub(crate) fn paper(ring: &Ring) -> Self {
        Self::from_fn(ring, 2, |a, j| (0..=j).map(|i| ring.coefficient(a, i)).sum())
    }

    /// The number of coordinates of an image.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The image of `a`.
    #[inline]
    pub fn apply(&self, a: Element) -> &[u8] {
        &self.images[a.index() * self.width..][..self.width]
    }

    /// The Gray weight of `a`: the Lee weight of its image.
    pub fn weight(&self, a: Element) -> usize {
        self.apply(a).iter().map(|&digit| usize::from(digit.min(4 - digit))).sum()
    }
}

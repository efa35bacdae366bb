//! Vectors over a ring as words over Z4, where elimination works whatever the ring.

use super::{Element, Ring};
use crate::{Code, Word};

impl Ring {
    /// The digit of Z4 that stands for the coefficient 1. Over F2 it is 2, so that sums agree.
    pub(crate) fn unit_digit(&self) -> u8 {
        4 / self.characteristic()
    }

    /// The coefficients of each entry in turn. This is additive and injective.
    pub(crate) fn flatten(&self, row: &[Element]) -> Word {
        let (rank, unit) = (self.rank(), self.unit_digit());
        Word::from_fn(row.len() * rank, |i| unit * self.coefficient(row[i / rank], i % rank))
    }

    /// The inverse of [`Ring::flatten`].
    pub(crate) fn unflatten(&self, word: &Word) -> Vec<Element> {
        let (rank, unit) = (self.rank(), self.unit_digit());
        let entry = |i| self.with_coefficients(|j| word.get(i * rank + j) / unit);
        (0..word.length() / rank).map(entry).collect()
    }

    /// Each entry times `scalar`.
    pub(crate) fn scaled(&self, scalar: Element, row: &[Element]) -> Vec<Element> {
        row.iter().map(|&a| self.mul(scalar, a)).collect()
    }

    /// Adds `scalar` times `row` to the first entries of `sum`.
    #[inline]
    pub(crate) fn add_scaled(&self, sum: &mut [Element], scalar: Element, row: &[Element]) {
        if scalar != Element::ZERO {
            let (products, carries) = (self.multiples(scalar), self.carries());
            for (sum, a) in sum.iter_mut().zip(row) {
                *sum = sum.plus(products[a.index()], carries);
            }
        }
    }

    /// The flattened vectors of length `n` on which some additive maps to the ring all vanish. Each
    /// map is given by its values on the n * rank vectors with a basis element as their one entry.
    pub(crate) fn common_kernel(&self, n: usize, maps: impl Iterator<Item = Vec<Element>>) -> Code {
        let length = n * self.rank();
        let equations = maps.flat_map(|values| {
            let digit = move |i: usize, j| self.unit_digit() * self.coefficient(values[i], j);
            (0..self.rank()).map(move |j| Word::from_fn(length, |i| digit(i, j)))
        });
        let equations = Code::span(length, equations);
        match self.characteristic() {
            4 => equations.dual(),
            _ => Code::twice(&equations.binary_torsion().dual()),
        }
    }
}

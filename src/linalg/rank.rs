//! The rank of a word over a subfield.

use std::ops::Range;

use num_bigint::BigUint;

use super::alphabet::{Alphabet, Symbol};
use super::echelon::Echelon;
use super::linear::LinearCode;
use crate::support::interrupt::spend;

/// Coordinates over one field, whose weight is the dimension of their span over a subfield.
#[derive(Clone, Debug)]
pub(crate) struct RankBlock {
    pub(crate) field: Alphabet,
    pub(crate) places: Range<usize>,
    /// A basis of the subfield over F_p: the first powers of a generator of its units.
    basis: Vec<Symbol>,
    /// The value of each digit of a symbol.
    digits: Vec<Symbol>,
}

impl RankBlock {
    /// Consecutive blocks of these fields and lengths. `degree` is that of the subfield over F_p.
    pub(crate) fn list(
        blocks: impl IntoIterator<Item = (Alphabet, usize)>,
        degree: usize,
    ) -> Vec<Self> {
        let mut end = 0;
        let block = |(field, length): (Alphabet, usize)| {
            let (p, start) = (field.prime(), end);
            end += length;
            let generator = field
                .pow(field.primitive_element(), (field.size() - 1) / (p.pow(degree as u32) - 1));
            let basis = (0..degree).map(|i| field.pow(generator, i)).collect();
            let digits = (0..field.degree()).map(|i| field.pivot(i)).collect();
            Self { field, places: start..end, basis, digits }
        };
        blocks.into_iter().map(block).collect()
    }

    /// The degree of the subfield over F_p.
    pub(crate) fn subdegree(&self) -> usize {
        self.basis.len()
    }

    /// The size of the subfield.
    pub(crate) fn subsize(&self) -> usize {
        self.field.prime().pow(self.basis.len() as u32)
    }

    /// The degree of the field over the subfield.
    pub(crate) fn degree(&self) -> usize {
        self.digits.len() / self.basis.len()
    }

    /// A basis of the subfield over F_p.
    pub(crate) fn subbasis(&self) -> &[Symbol] {
        &self.basis
    }

    /// The rank of this block of a word.
    pub(crate) fn rank(&self, word: &[Symbol]) -> usize {
        // Over F_p, by the place of the highest digit, which is 1.
        let (field, mut pivots, mut rank) = (&self.field, [0; 16], 0);
        let mut insert = |mut a: Symbol| {
            while a != 0 {
                let top = match field.prime() {
                    2 => a.ilog2() as usize,
                    _ => self.digits.partition_point(|&value| value <= a) - 1,
                };
                match (pivots[top], field.prime()) {
                    (0, 2) => pivots[top] = a,
                    (0, _) => pivots[top] = field.mul(a, field.normaliser(a / self.digits[top]).1),
                    (pivot, 2) => {
                        a ^= pivot;
                        continue;
                    }
                    (pivot, _) => {
                        a = field.sub(a, field.mul(a / self.digits[top], pivot));
                        continue;
                    }
                }
                return true;
            }
            false
        };
        for &a in &word[self.places.clone()] {
            if insert(a) {
                self.basis[1..].iter().for_each(|&b| _ = insert(field.mul(a, b)));
                rank += 1;
                if rank * self.basis.len() == self.digits.len() {
                    break;
                }
            }
        }
        rank
    }

    /// A basis of the words over the subfield that lie on `places` and meet all `checks`, which have length
    /// `n`. Such a word meets the conjugates of the checks too. The span of those is closed under
    /// conjugation, so its echelon form and its kernel are over the subfield.
    pub(crate) fn rational_kernel(
        &self,
        checks: &[Vec<Symbol>],
        places: &[usize],
        n: usize,
    ) -> Vec<Vec<Symbol>> {
        let (field, mut closure) = (&self.field, Echelon::new(&self.field));
        let exponent = self.subsize();
        for check in checks {
            let mut row: Vec<_> = places.iter().map(|&j| check[j]).collect();
            while closure.dimension() < places.len() && closure.insert(row.clone()) {
                spend(places.len() * (closure.dimension() + 16));
                row.iter_mut().for_each(|a| *a = field.pow(*a, exponent));
            }
        }
        if closure.dimension() == places.len() {
            return Vec::new();
        }
        let kernel = LinearCode::span(field, places.len(), closure.rows().to_vec()).parity_checks();
        let scattered = |short: Vec<Symbol>| {
            let mut word = vec![0; n];
            places.iter().zip(short).for_each(|(&j, a)| word[j] = a);
            word
        };
        kernel.into_iter().map(scattered).collect()
    }
}

/// The sum of the ranks of the blocks of a word.
pub(crate) fn sum_rank(blocks: &[RankBlock], word: &[Symbol]) -> usize {
    blocks.iter().map(|block| block.rank(word)).sum()
}

/// Entry k is the number of subspaces of dimension k of F_q^n.
pub(crate) fn gaussian_binomials(q: &BigUint, n: usize) -> Vec<BigUint> {
    let mut row = vec![BigUint::from(1u8)];
    for k in 0..n {
        spend(row[k].bits() as usize);
        row.push(&row[k] * (q.pow((n - k) as u32) - 1u8) / (q.pow(k as u32 + 1) - 1u8));
    }
    row
}

//! Binary linear codes.

use super::bits::Bits;
use crate::Result;
use crate::linalg::echelon::Echelon;
use crate::linalg::field::F2;
use crate::support::limits::{check_length, check_rows};

/// A binary linear code, kept in reduced row echelon form, so that equal codes are equal values.
///
/// ```
/// use skewcodes::{BinaryCode, Bits};
/// let repetition = BinaryCode::from_rows(3, [Bits::from_fn(3, |_| true)])?;
/// assert_eq!(repetition.dual().dimension(), 2);
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BinaryCode {
    n: usize,
    basis: Echelon,
}

impl BinaryCode {
    /// The span of any rows of length `n`.
    ///
    /// # Errors
    /// If `n` is 0 or past the limit, or a row has another length.
    pub fn from_rows(n: usize, rows: impl IntoIterator<Item = Bits>) -> Result<Self> {
        check_length(n)?;
        let rows: Vec<_> = rows.into_iter().collect();
        check_rows(n, rows.iter().map(Bits::length))?;
        Ok(Self::span(n, rows))
    }

    /// The span of rows that are known to have length `n`.
    pub(crate) fn span(n: usize, rows: impl IntoIterator<Item = Bits>) -> Self {
        Self::from_basis(n, Echelon::span(&F2, rows))
    }

    pub(super) fn from_basis(n: usize, basis: Echelon) -> Self {
        Self { n, basis }
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.n
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.basis.dimension()
    }

    /// The generator matrix in reduced row echelon form.
    pub fn rows(&self) -> &[Bits] {
        self.basis.rows()
    }

    /// The first nonzero coordinate of each row. Together they are an information set.
    pub fn pivots(&self) -> &[usize] {
        self.basis.pivots()
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &Bits) -> bool {
        word.length() == self.n && self.basis.reduce(word.clone()).is_zero()
    }

    /// The vectors orthogonal to every codeword.
    pub fn dual(&self) -> Self {
        let free = (0..self.n).filter(|j| self.pivots().binary_search(j).is_err());
        let checks = free.map(|j| {
            let mut check = Bits::zero(self.n);
            check.set(j, true);
            for (row, &pivot) in self.rows().iter().zip(self.pivots()) {
                check.set(pivot, row.get(j));
            }
            check
        });
        Self::span(self.n, checks)
    }
}

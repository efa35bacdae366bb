//! Linear codes over Z4.

use std::fmt;

use super::{Span, Word};
use crate::Result;
use crate::support::interrupt::spend;
use crate::support::limits::{check_length, check_rows};
use crate::{BinaryCode, Bits};

/// A linear code over Z4 of type 4^k1 2^k2, kept in standard form without moving any column.
///
/// On the pivot columns the rows are `[I A; 0 2I]`, with A of zeros and ones. The form is unique,
/// so equal codes are equal values.
///
/// ```
/// use skewcodes::Z4Code;
/// let code = Z4Code::from_rows(4, ["2211".parse()?, "0202".parse()?])?;
/// assert_eq!((code.k1(), code.k2()), (1, 1));
/// assert!(code.dual().contains(&"0111".parse()?));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Z4Code {
    n: usize,
    k1: usize,
    rows: Vec<Word>,
    pivots: Vec<usize>,
}

impl Z4Code {
    /// The span of any rows of length `n`: zero, dependent or of order 2.
    ///
    /// # Errors
    /// If `n` is 0 or past the limit, or a row has another length.
    pub fn from_rows(n: usize, rows: impl IntoIterator<Item = Word>) -> Result<Self> {
        let rows: Vec<_> = rows.into_iter().collect();
        check_rows(check_length(n)?, rows.iter().map(Word::length))?;
        Ok(Self::span(n, rows))
    }

    /// The span of rows that are known to have length `n`.
    pub(crate) fn span(n: usize, rows: impl IntoIterator<Item = Word>) -> Self {
        Self::span_all(n, &mut rows.into_iter())
    }

    fn span_all(n: usize, rows: &mut dyn Iterator<Item = Word>) -> Self {
        let mut span = Span::new(n);
        for row in rows {
            span.insert(row);
        }
        span.into_code()
    }

    /// Twice a binary code. Its Lee weights are twice the binary code's Hamming weights.
    pub fn twice(code: &BinaryCode) -> Self {
        let rows = code.rows().iter().cloned().map(Word::twice).collect();
        Self { n: code.length(), k1: 0, rows, pivots: code.pivots().to_vec() }
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.n
    }

    /// The number of generators of order 4.
    pub fn k1(&self) -> usize {
        self.k1
    }

    /// The number of generators of order 2.
    pub fn k2(&self) -> usize {
        self.rows.len() - self.k1
    }

    /// The logarithm to base 2 of the number of codewords, 2 k1 + k2.
    pub fn log2_size(&self) -> usize {
        self.k1 + self.rows.len()
    }

    /// Whether zero is the only codeword.
    pub fn is_zero(&self) -> bool {
        self.rows.is_empty()
    }

    /// The standard generator matrix: k1 rows of order 4, then k2 rows of order 2.
    pub fn rows(&self) -> &[Word] {
        &self.rows
    }

    /// The pivot column of each row. Together they are an information set.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The word of the same coset that is 0 at the first k1 pivots and 0 or 1 at the others.
    pub(crate) fn reduce(&self, mut word: Word) -> Word {
        spend(self.rows.len() * self.n.div_ceil(64));
        for (i, (row, &pivot)) in self.rows.iter().zip(&self.pivots).enumerate() {
            let digit = word.get(pivot);
            word.add_multiple(if i < self.k1 { 4 - digit } else { digit >> 1 }, row);
        }
        word
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &Word) -> bool {
        word.length() == self.n && self.reduce(word.clone()).is_zero()
    }

    /// The words orthogonal to every codeword, of type 4^(n-k1-k2) 2^k2.
    pub fn dual(&self) -> Self {
        let mut is_pivot = vec![false; self.n];
        self.pivots.iter().for_each(|&pivot| is_pivot[pivot] = true);
        let free = (0..self.n).filter(|&j| !is_pivot[j]).map(|j| (j, 1));
        let halves = self.pivots[self.k1..].iter().map(|&j| (j, 2));
        // Start from one entry and cancel its product with each row at that row's pivot. The rows of
        // order 2 go first, as the others have entries at their pivots.
        let checks = free.chain(halves).map(|(j, digit)| {
            let mut check = Word::zero(self.n);
            check.set(j, digit);
            if digit == 1 {
                for (row, &pivot) in self.rows.iter().zip(&self.pivots).skip(self.k1) {
                    check.set(pivot, row.get(j) >> 1);
                }
            }
            for (row, &pivot) in self.rows.iter().zip(&self.pivots).take(self.k1) {
                check.set(pivot, 4 - row.dot(&check));
            }
            check
        });
        Self::span(self.n, checks)
    }

    /// The binary residue code: the codewords modulo 2, of dimension k1.
    pub fn binary_residue(&self) -> BinaryCode {
        BinaryCode::span(self.n, self.rows[..self.k1].iter().map(|row| row.low().clone()))
    }

    /// The binary torsion code: every t with 2t a codeword, of dimension k1 + k2.
    pub fn binary_torsion(&self) -> BinaryCode {
        BinaryCode::span(self.n, self.torsion_basis())
    }

    /// A basis of the binary torsion code: the rows of order 2 halved, then the others modulo 2.
    pub(crate) fn torsion_basis(&self) -> Vec<Bits> {
        let (units, twos) = self.rows.split_at(self.k1);
        twos.iter().map(Word::high).chain(units.iter().map(Word::low)).cloned().collect()
    }

    /// The code on the coordinates listed, in that order.
    pub(crate) fn select(&self, coordinates: &[usize]) -> Self {
        Self::span(coordinates.len(), self.rows.iter().map(|row| row.select(coordinates)))
    }
}

impl Span {
    pub(crate) fn into_code(self) -> Z4Code {
        let n = self.length();
        let (k1, rows, pivots) = self.standard_form();
        Z4Code { n, k1, rows, pivots }
    }
}

impl fmt::Display for Z4Code {
    /// Writes the length and type, as in `[8, 4^4 2^0]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, 4^{} 2^{}]", self.n, self.k1, self.k2())
    }
}

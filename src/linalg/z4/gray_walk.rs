//! The walk of every enumeration over Z4: a Gray code runs through the words outside a table of
//! torsion words, and at each step a visitor weighs the whole table.

use super::{TorsionTable, Word, Z4Code};
use crate::Bits;
use crate::linalg::bits::ones;
use crate::support::simd::{Kernel, Simd, Width, with_width};

/// The words 2t for t in a binary code: some in a table, and generators of the rest.
pub(crate) struct TorsionSpan {
    pub(crate) table: TorsionTable,
    /// The table spans the first so many rows of the basis.
    pub(crate) dimension: usize,
    /// Twice each of the other rows.
    pub(crate) doubled: Vec<Word>,
}

impl TorsionSpan {
    /// The table has at most 2^bits words.
    pub(crate) fn new(n: usize, mut basis: Vec<Bits>, bits: usize) -> Self {
        let dimension = TorsionTable::capacity(n).min(basis.len()).min(bits);
        let doubled = basis.drain(dimension..).map(Word::twice).collect();
        Self { table: TorsionTable::new(n, &basis), dimension, doubled }
    }

    /// The even words of a code. A small code is not worth a large table.
    pub(crate) fn of(code: &Z4Code) -> Self {
        Self::new(code.length(), code.torsion_basis(), code.log2_size() / 2 + 2)
    }

    /// The steps from row `j` of the code to the words whose last odd coefficient is that of row
    /// `j`. As -c = c + 2r flips the coefficient of twice that row, they reach one of c and -c,
    /// unless twice the row is in the table.
    pub(crate) fn steps_up_to_sign<'a>(&'a self, code: &'a Z4Code, j: usize) -> Vec<&'a Word> {
        let kept = (self.dimension..).zip(&self.doubled).filter(|(i, _)| *i != code.k2() + j);
        kept.map(|(_, word)| word).chain(&code.rows()[..j]).collect()
    }
}

/// What is done at each step of a [`GrayWalk`].
pub(crate) trait TableVisitor {
    /// Weighs `word` + 2t for each t in the table, whose words have `limbs` limbs. It must be
    /// `#[inline(always)]`.
    fn visit<S: Simd>(&mut self, simd: S, limbs: usize, table: &TorsionTable, word: &Word);
}

/// Visits `start` + any subset of `steps`.
pub(crate) struct GrayWalk<'a, V> {
    table: &'a TorsionTable,
    start: Word,
    steps: &'a [&'a Word],
    visitor: V,
}

impl<'a, V: TableVisitor> GrayWalk<'a, V> {
    /// One task of the walk from `base`. It runs through the first `walked` steps, and the bits of
    /// `index` choose among the others.
    #[inline]
    pub(crate) fn new(
        table: &'a TorsionTable,
        base: &Word,
        steps: &'a [&'a Word],
        (walked, index): (usize, u64),
        visitor: V,
    ) -> Self {
        let mut start = base.clone();
        ones(index).for_each(|i| start += steps[walked + i]);
        Self { table, start, steps: &steps[..walked], visitor }
    }

    #[inline(always)]
    fn walk<S: Simd>(self, simd: S, width: impl Width) {
        let Self { table, start: mut word, steps, mut visitor } = self;
        for count in 1..=1u64 << steps.len() {
            visitor.visit(simd, width.limbs(), table, &word);
            // The Gray code flips this step. It goes in when the next bit of the count is 0.
            let flipped = count.trailing_zeros();
            if let Some(step) = steps.get(flipped as usize) {
                word.add_multiple(1 + (count >> flipped & 2) as u8, step);
            }
        }
    }
}

impl<V: TableVisitor> Kernel for GrayWalk<'_, V> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        with_width!(self.table.limbs(), |width| self.walk(simd, width));
    }
}

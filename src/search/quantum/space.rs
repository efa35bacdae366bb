//! The operators on n qudits as a space with a form, over F_(q^2) or only over F_q.

use smallvec::SmallVec;

use super::field::ByteField;
use super::rows::{AddCombination, AddMultiples, Rows};
use crate::support::random::SplitMix;
use crate::support::simd::BYTES;
use crate::{Alphabet, InstructionSet, LinearCode, Symbol};

/// A word, or a scalar for each row.
pub(super) type Word = SmallVec<[u8; 128]>;

/// The bits of a byte that are one scalar: all of them, or its low or high half.
pub(super) const WHOLE: u8 = 0xff;
pub(super) const HALVES: [u8; 2] = [0x0f, 0xf0];

/// The scalar that those bits of a byte hold.
#[inline(always)]
pub(super) fn scalar(byte: u8, bits: u8) -> u8 {
    (byte & bits) >> bits.trailing_zeros()
}

/// The scalars and the form of a space.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// F_(q^2), with the Hermitian form.
    Linear,
    /// F_q, with the symplectic form.
    Additive,
    /// F_q, on only the words over F_q. There the Hermitian form is the Euclidean one.
    Euclidean,
}

#[derive(Clone, Copy)]
pub(super) struct Space<'a> {
    pub(super) field: &'a ByteField,
    pub(super) n: usize,
    pub(super) kind: Kind,
    pub(super) instructions: InstructionSet,
}

impl<'a> Space<'a> {
    /// Whether each place holds one scalar, and the form is the Hermitian one.
    #[inline]
    pub(super) fn is_linear(self) -> bool {
        self.kind != Kind::Additive
    }

    pub(super) fn scalars(self) -> &'a Alphabet {
        if self.kind == Kind::Linear { &self.field.plane.field } else { &self.field.plane.line }
    }

    /// The field of the entries of its words.
    pub(super) fn ring(self) -> &'a Alphabet {
        if self.kind == Kind::Euclidean { &self.field.plane.line } else { &self.field.plane.field }
    }

    /// A scalar as a symbol of its field.
    pub(super) fn symbol(self, a: u8) -> Symbol {
        if self.kind == Kind::Linear { self.field.symbol(a) } else { a.into() }
    }

    /// The inverse of [`Space::symbol`].
    pub(super) fn byte(self, a: Symbol) -> u8 {
        if self.kind == Kind::Linear { self.field.byte(a) } else { a as u8 }
    }

    /// An entry of a word, as a recipe has it.
    pub(super) fn spell(self, a: u8) -> String {
        self.ring().format(if self.kind == Kind::Euclidean {
            a.into()
        } else {
            self.field.symbol(a)
        })
    }

    #[inline]
    pub(super) fn width(self) -> usize {
        self.n.next_multiple_of(BYTES)
    }

    /// The dimension of the operators on one qudit.
    pub(super) fn scalars_per_place(self) -> usize {
        if self.is_linear() { 1 } else { 2 }
    }

    /// The dimension of the stabilizer of a code that encodes `k` qudits.
    pub(super) fn rank(self, k: usize) -> usize {
        (self.n - k) * self.scalars_per_place() / 2
    }

    #[inline]
    pub(super) fn zero(self) -> Word {
        Word::from_elem(0, self.width())
    }

    pub(super) fn rows(self) -> Rows {
        Rows::new(self.width())
    }

    /// The form, which is linear in `a`.
    #[inline]
    pub(super) fn form(self, a: &[u8], b: &[u8]) -> u8 {
        let field = self.field;
        let table = if self.is_linear() { &field.hermitian } else { &field.symplectic };
        // Four sums, so that no lookup waits for the one before.
        let (mut sums, end) = ([0; 4], self.n.next_multiple_of(4));
        for (x, y) in a[..end].as_chunks::<4>().0.iter().zip(b[..end].as_chunks::<4>().0) {
            for i in 0..4 {
                sums[i] = field.add(sums[i], table[usize::from(x[i])][usize::from(y[i])]);
            }
        }
        field.add(field.add(sums[0], sums[1]), field.add(sums[2], sums[3]))
    }

    #[inline]
    pub(super) fn add_combination(self, sum: &mut [u8], scalars: &[u8], rows: &[u8]) {
        self.instructions.run(AddCombination { field: self.field, sum, scalars, rows });
    }

    #[inline]
    pub(super) fn add_multiples(self, rows: &mut [u8], scalars: &[u8], word: &[u8]) {
        self.instructions.run(AddMultiples { field: self.field, rows, scalars, word });
    }

    #[inline]
    pub(super) fn random_scalar(self, random: &mut SplitMix) -> u8 {
        let q = self.field.q;
        let high = if self.kind == Kind::Linear { random.below(q) } else { 0 };
        (random.below(q) | high << 4) as u8
    }

    pub(super) fn random_word(self, rows: &Rows, random: &mut SplitMix) -> Word {
        let scalars: Word = rows.iter().map(|_| self.random_scalar(random)).collect();
        let mut word = self.zero();
        self.add_combination(&mut word, &scalars, &rows.bytes);
        word
    }

    /// Scales row `i` so that its value is 1, and makes the value of each other row 0 with it.
    #[inline]
    pub(super) fn pivot(self, rows: &mut Rows, i: usize, values: &mut [u8]) {
        let (field, word) = (self.field, Word::from_slice(rows.row(i)));
        let factor = field.neg(field.inverses[usize::from(values[i])]);
        // Row i loses all but the inverse of its value times itself.
        values[i] = field.add(values[i], field.neg(1));
        values.iter_mut().for_each(|value| *value = field.mul(factor, *value));
        self.add_multiples(&mut rows.bytes, values, &word);
    }

    /// Cuts a basis down to the words on which a linear function is 0.
    pub(super) fn cut(self, rows: &mut Rows, function: impl Fn(&[u8]) -> u8) {
        let mut values: Word = rows.iter().map(function).collect();
        if let Some(i) = values.iter().position(|&value| value != 0) {
            self.pivot(rows, i, &mut values);
            rows.swap_remove(i);
        }
    }

    /// The place and the bits of the first scalar of a word that is not 0.
    pub(super) fn leading(self, word: &[u8]) -> Option<(usize, u8)> {
        let j = word[..self.n].iter().position(|&a| a != 0)?;
        Some((j, if self.is_linear() { WHOLE } else { HALVES[usize::from(word[j] & 15 == 0)] }))
    }

    /// A word as one over the scalars. Over F_q each place has two entries.
    pub(super) fn unpack(self, word: &[u8]) -> Vec<Symbol> {
        let word = word[..self.n].iter();
        match self.is_linear() {
            true => word.map(|&a| self.symbol(a)).collect(),
            false => word.flat_map(|&a| HALVES.map(|bits| scalar(a, bits).into())).collect(),
        }
    }

    /// The inverse of [`Space::unpack`].
    pub(super) fn pack(self, symbols: &[Symbol]) -> Word {
        let mut word = self.zero();
        for (a, part) in word.iter_mut().zip(symbols.chunks(self.scalars_per_place())) {
            *a = if let [low, high] = part { (low | high << 4) as u8 } else { self.byte(part[0]) };
        }
        word
    }

    /// The span of rows, as a code over the scalars.
    pub(super) fn code(self, rows: &Rows) -> LinearCode {
        let length = self.n * self.scalars_per_place();
        LinearCode::span(self.scalars(), length, rows.iter().map(|row| self.unpack(row)))
    }

    /// The inverse of [`Space::code`].
    pub(super) fn rows_of(self, code: &LinearCode) -> Rows {
        let mut rows = self.rows();
        code.rows().iter().for_each(|row| rows.push(&self.pack(row)));
        rows
    }
}

/// A subspace, by rows that are each 1 at a scalar where the others are 0.
#[derive(Clone)]
pub(super) struct Span {
    pub(super) rows: Rows,
    pub(super) pivots: Vec<(usize, u8)>,
}

impl Span {
    pub(super) fn new(space: Space<'_>) -> Self {
        Self { rows: space.rows(), pivots: Vec::new() }
    }

    /// The word of a coset that is 0 at the pivots.
    pub(super) fn reduced(&self, space: Space<'_>, word: &[u8]) -> Word {
        let negated = |&(j, bits): &(usize, u8)| space.field.neg(scalar(word[j], bits));
        let (scalars, mut word) =
            (Word::from_iter(self.pivots.iter().map(negated)), Word::from_slice(word));
        space.add_combination(&mut word, &scalars, &self.rows.bytes);
        word
    }

    pub(super) fn contains(&self, space: Space<'_>, word: &[u8]) -> bool {
        space.leading(&self.reduced(space, word)).is_none()
    }

    /// Adds a word, and says whether it was new.
    pub(super) fn insert(&mut self, space: Space<'_>, word: &[u8]) -> bool {
        let word = self.reduced(space, word);
        let Some((j, bits)) = space.leading(&word) else { return false };
        self.rows.push(&word);
        let mut values: Word = self.rows.iter().map(|row| scalar(row[j], bits)).collect();
        space.pivot(&mut self.rows, self.pivots.len(), &mut values);
        self.pivots.push((j, bits));
        true
    }
}

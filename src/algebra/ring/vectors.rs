//! Additive groups of vectors over a ring, by elimination on their coefficients. Over Z4 and F2 those
//! are packed.

use super::{Element, Ring, Subgroup};
use crate::linalg::form::{GrowingSpan, StandardForm};
use crate::support::limits::{MAX_LENGTH, MAX_SYMBOL_LENGTH, check_length};
use crate::{Bits, Error, Result, Symbol, Word};

/// Bits 0, 2, 4, ..., moved together.
fn even_bits(bits: u32) -> u32 {
    let steps = [(1, 0x3333_3333), (2, 0x0f0f_0f0f), (4, 0x00ff_00ff), (8, 0x0000_ffff)];
    steps.iter().fold(bits & 0x5555_5555, |bits, (shift, mask)| (bits | bits >> shift) & mask)
}

impl Ring {
    /// The greatest length of a code over the ring.
    pub(crate) fn max_length(&self) -> usize {
        (if self.is_packed() { MAX_LENGTH } else { MAX_SYMBOL_LENGTH }) / self.rank()
    }

    /// Passes `n` on if a code over the ring may have that length.
    pub(crate) fn check_length(&self, n: usize) -> Result<usize> {
        let limit = self.max_length();
        if n > limit {
            return Err(Error::too_large(format!(
                "the length {n} is past the limit of {limit} over {self}"
            )));
        }
        check_length(n)
    }

    /// The coefficients of each entry in turn, doubled over F2 so that sums agree.
    fn pack(&self, row: &[Element]) -> Word {
        let plane = |bits_of: fn(u32) -> u32| {
            Bits::from_fields(row.len(), self.rank(), row.iter().map(|a| bits_of(a.0)))
        };
        match self.additive_exponent() {
            4 => Word::from_planes(plane(even_bits), plane(|digits| even_bits(digits >> 1))),
            _ => Word::twice(plane(|bits| bits)),
        }
    }

    /// The [`Ring::word`] of each entry in turn.
    fn flatten(&self, row: &[Element]) -> Vec<Symbol> {
        let steps: Vec<_> = (0..self.rank()).map(|i| self.embedding(i)).collect();
        let mut flat = vec![0; row.len() * steps.len()];
        for (word, &a) in flat.chunks_mut(steps.len()).zip(row).filter(|(_, a)| a.0 != 0) {
            (0..steps.len()).for_each(|i| word[i] = self.coefficient(a, i) * steps[i]);
        }
        flat
    }

    /// The vectors of length `n` on which some additive maps to the ring all vanish. Each map is given
    /// by its values on the n * rank vectors with a basis element as their one entry.
    pub(crate) fn common_kernel(
        &self,
        n: usize,
        maps: impl Iterator<Item = Vec<Element>>,
    ) -> AdditiveCode {
        let (rank, length) = (self.rank(), n * self.rank());
        let equation = |values: &[Element], j: usize| -> Vec<Symbol> {
            values.iter().map(|&a| self.coefficient(a, j) * self.embedding(j)).collect()
        };
        let equations = maps.flat_map(|values| (0..rank).map(move |j| equation(&values, j)));
        let alphabet = self.prime_ring();
        let mut span = GrowingSpan::new(&alphabet, length);
        equations.for_each(|row| _ = span.insert(&row));
        let form = span.into_form().dual().map(length, |solution| {
            let entries = solution.into_iter().enumerate();
            entries.map(|(i, a)| alphabet.mul(a, self.embedding(i % rank))).collect()
        });
        AdditiveCode { ring: self.clone(), form }
    }
}

/// The sums of the vectors inserted so far.
pub(crate) struct AdditiveSpan {
    ring: Ring,
    form: GrowingSpan,
}

impl AdditiveSpan {
    pub(crate) fn new(ring: &Ring, n: usize) -> Self {
        Self { ring: ring.clone(), form: GrowingSpan::new(&ring.prime_ring(), n * ring.rank()) }
    }

    /// Adds a vector of length n, and says whether the span grew.
    pub(crate) fn insert(&mut self, row: &[Element]) -> bool {
        match &mut self.form {
            GrowingSpan::Z4(span) | GrowingSpan::Binary(span) if self.ring.is_packed() => {
                span.insert(self.ring.pack(row))
            }
            span => span.insert(&self.ring.flatten(row)),
        }
    }

    /// Adds all the multiples of a vector to a span that is a module, and says whether it grew.
    pub(crate) fn insert_multiples(&mut self, row: &[Element]) -> bool {
        let grew = self.insert(row);
        for scalar in self.ring.basis().skip(1).filter(|_| grew) {
            self.insert(&self.ring.scaled(scalar, row));
        }
        grew
    }

    pub(crate) fn into_code(self) -> AdditiveCode {
        AdditiveCode { ring: self.ring, form: self.form.into_form() }
    }
}

/// A group of vectors in standard form, so that equal groups are equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct AdditiveCode {
    pub(crate) ring: Ring,
    /// Of the [`Ring::word`] of each entry in turn.
    pub(crate) form: StandardForm,
}

impl AdditiveCode {
    pub(crate) fn contains(&self, row: &[Element]) -> bool {
        self.form.contains(&self.ring.flatten(row))
    }

    /// Vectors whose sums give all, by falling order.
    pub(crate) fn generators(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        let ring = &self.ring;
        self.form.rows().map(|row| row.chunks(ring.rank()).map(|a| ring.with_word(a)).collect())
    }
}

impl Ring {
    /// As few vectors of length `n` as span the module that `members` span additively. If it is free
    /// they are a basis.
    pub(crate) fn fewest_generators(
        &self,
        n: usize,
        members: &[Vec<Element>],
    ) -> Vec<Vec<Element>> {
        // R is a product of local rings eR. By Nakayama's lemma, words generate eC exactly when they
        // do modulo eJC, with J the nilpotents. Rows of different factors can be added.
        let (radical, mut rows) = (self.radical().generators(), Vec::<Vec<Element>>::new());
        for &e in self.primitive_idempotents() {
            let mut span = AdditiveSpan::new(self, n);
            for scalar in Subgroup::spanned(self, self.scaled(e, &radical)).generators() {
                members.iter().for_each(|row| _ = span.insert(&self.scaled(scalar, row)));
            }
            let parts = members.iter().map(|row| self.scaled(e, row));
            for (i, part) in parts.filter(|part| span.insert_multiples(part)).enumerate() {
                match rows.get_mut(i) {
                    Some(row) => self.add_scaled(row, Element::ONE, &part),
                    None => rows.push(part),
                }
            }
        }
        rows
    }
}

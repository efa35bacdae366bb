//! Elimination over any alphabet, one row at a time.

use super::LinearCode;
use crate::support::interrupt::spend;
use crate::{Alphabet, Symbol};

/// The span of the rows inserted so far, in Howell's form: the rows that start at column j or later
/// span all its words that do. So reducing from the left decides membership, as over a field.
#[derive(Clone, Debug)]
pub(crate) struct Howell {
    alphabet: Alphabet,
    /// The row that starts at each column, from there on, or nothing. It starts with a power of p.
    rows: Vec<Vec<Symbol>>,
}

impl Howell {
    pub(crate) fn new(alphabet: &Alphabet, n: usize) -> Self {
        Self { alphabet: alphabet.clone(), rows: vec![Vec::new(); n] }
    }

    /// Reduces a word as far as it goes, and returns the first column that could not be cleared.
    pub(crate) fn reduce(&self, word: &mut [Symbol]) -> Option<usize> {
        spend(word.len().pow(2));
        (0..word.len()).find(|&j| {
            if let Some(&step) = self.rows[j].first().filter(|_| word[j] != 0) {
                let multiple = self.alphabet.neg(word[j] / step);
                self.alphabet.add_scaled(&mut word[j..], multiple, &self.rows[j]);
            }
            word[j] != 0
        })
    }

    /// Takes the entries of a word from column `start` on below the pivots, which no other word of its coset
    /// by the rows from there on has.
    pub(crate) fn reduce_from(&self, word: &mut [Symbol], start: usize) {
        spend(word.len().pow(2));
        for (j, row) in self.rows.iter().enumerate().skip(start).filter(|(_, row)| !row.is_empty())
        {
            let multiple = self.alphabet.neg(word[j] / row[0]);
            self.alphabet.add_scaled(&mut word[j..], multiple, row);
        }
    }

    /// The row that starts at column `j`, if there is one.
    pub(crate) fn row(&self, j: usize) -> Option<Vec<Symbol>> {
        (!self.rows[j].is_empty()).then(|| self.padded(j, &self.rows[j]))
    }

    /// Adds a row of length n, and says whether the span grew.
    pub(crate) fn insert(&mut self, row: Vec<Symbol>) -> bool {
        assert_eq!(row.len(), self.rows.len(), "lengths differ");
        let (alphabet, mut pending, mut grew) = (self.alphabet.clone(), vec![row], false);
        while let Some(mut row) = pending.pop() {
            let Some(j) = self.reduce(&mut row) else { continue };
            // The entry is a nonzero remainder by the pivot, so it has the lower valuation.
            let (valuation, unit) = alphabet.normaliser(row[j]);
            alphabet.scale(&mut row, unit);
            let end = row.iter().rposition(|&a| a != 0).unwrap_or(j) + 1;
            let displaced = std::mem::replace(&mut self.rows[j], row[j..end].to_vec());
            pending.extend((!displaced.is_empty()).then(|| self.padded(j, &displaced)));
            if valuation > 0 {
                alphabet.scale(&mut row, alphabet.pivot(alphabet.depth() - valuation));
                pending.push(row);
            }
            grew = true;
        }
        grew
    }

    fn padded(&self, start: usize, entries: &[Symbol]) -> Vec<Symbol> {
        let mut row = vec![0; self.rows.len()];
        row[start..][..entries.len()].copy_from_slice(entries);
        row
    }

    /// Rows that span the words that are zero before column `start`.
    pub(crate) fn rows_from(&self, start: usize) -> impl Iterator<Item = Vec<Symbol>> + '_ {
        let rows = self.rows.iter().enumerate().skip(start);
        rows.filter(|(_, row)| !row.is_empty()).map(|(j, row)| self.padded(j, row))
    }

    /// The standard form.
    pub(crate) fn into_code(self) -> LinearCode {
        LinearCode::span(&self.alphabet, self.rows.len(), self.rows_from(0))
    }
}

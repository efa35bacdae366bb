//! The RT metric, in which an echelon form from the right shows all weights.

use crate::Symbol;
use crate::code::Code;

impl Code {
    /// Rows with their RT weights, by rising weight. Those up to any weight span all the words that weigh
    /// no more, each as often as its last digit has multiples. The code must be in blocks.
    pub(crate) fn rows_by_last_place(&self) -> Vec<(usize, Vec<Symbol>)> {
        let (places, width) = (self.space().places(), self.space().width());
        let reversed = self.form().select(&Vec::from_iter((0..width).rev()));
        let restored = |(start, mut row): (usize, Vec<Symbol>)| {
            row.reverse();
            (places.partition_point(|at| at.start < width - start), row)
        };
        reversed.echelon().into_iter().rev().map(restored).collect()
    }
}

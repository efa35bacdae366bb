//! A code over a field whose weight counts nonzero symbols, each of one digit or of several.

use crate::linalg::components::components;
use crate::linalg::form::StandardForm;

/// Symbol j is the digits from j `width` on. With a width of 1 this is a linear code in Hamming's metric.
#[derive(Clone)]
pub(super) struct SymbolCode {
    pub(super) form: StandardForm,
    /// The subcode whose words do not count.
    pub(super) excluded: Option<StandardForm>,
    pub(super) width: usize,
}

impl SymbolCode {
    /// The number of symbols.
    pub(super) fn n(&self) -> usize {
        self.form.length() / self.width
    }

    /// Whether some word counts.
    pub(super) fn has_words(&self) -> bool {
        self.form.rank() > self.excluded.as_ref().map_or(0, StandardForm::rank)
    }

    /// The direct summands that are not zero, each with its digits in the whole code.
    pub(super) fn summands(&self) -> Vec<(Self, Vec<usize>)> {
        let (width, code) = (self.width, self.form.to_linear());
        let pivots: Vec<_> = code.pivots().iter().map(|pivot| pivot / width).collect();
        let supports = code.rows().iter().map(|row| {
            (0..).zip(row).filter(|(_, digit)| **digit != 0).map(|(j, _): (usize, _)| j / width)
        });
        let parts = components(self.n(), &pivots, supports).into_iter();
        let summand = |(symbols, _): (Vec<usize>, _)| {
            let digits: Vec<_> = symbols.iter().flat_map(|j| j * width..(j + 1) * width).collect();
            let excluded = self.excluded.as_ref().map(|subcode| subcode.shortened_to(&digits));
            (Self { form: self.form.shortened_to(&digits), excluded, width }, digits)
        };
        parts.filter(|(_, rows)| !rows.is_empty()).map(summand).collect()
    }
}

//! The structure that proofs rely on, as plain data, for the certificates that must spell it out.

use super::structure;
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::{divisibility, projective};
use crate::linalg::form::StandardForm;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::{LinearCode, Metric, Symbol};

/// The cycles of a constacyclic shift, skew or not.
pub(crate) struct Layout {
    pub(crate) cycles: Vec<Vec<usize>>,
    /// If it lies in a group PSL(2, p) that keeps the code.
    pub(crate) line: Option<Line>,
}

pub(crate) struct Line {
    /// The image of each column under x -> -1/x, and the scalar that is applied at that image.
    pub(crate) inversion: (Vec<usize>, Vec<Symbol>),
    /// The cycles of an element of order n / 2, or only the first if the group swaps them.
    pub(crate) halves: Vec<Vec<usize>>,
}

impl From<Symmetry> for Layout {
    fn from(symmetry: Symmetry) -> Self {
        let line =
            symmetry.line().map(|line| Line { inversion: line.inversion(), halves: line.halves() });
        Self { cycles: symmetry.cycles().map(<[_]>::to_vec).collect(), line }
    }
}

fn usual_weights(code: &LinearCode) -> SymbolWeights {
    let alphabet = code.alphabet();
    let weights = alphabet.symbols().map(|a| alphabet.weight(a, alphabet.default_metric()));
    SymbolWeights::new(alphabet, weights.collect())
}

/// The usual layouts of `n` positions, by falling order.
pub(crate) fn layouts(n: usize) -> impl Iterator<Item = Layout> {
    Symmetry::layouts(n).map(Layout::from)
}

/// The first of them with a shift that keeps both codes.
pub(crate) fn layout(code: &LinearCode, subcode: &LinearCode) -> Option<Layout> {
    structure::symmetry(code, Some(subcode), &usual_weights(code)).map(Layout::from)
}

/// A divisor of every weight, in the default metric.
pub(crate) fn divisor(code: &LinearCode) -> usize {
    match StandardForm::from(code.clone()) {
        StandardForm::Z4(packed) => divisibility::of_code(&packed, Metric::Lee),
        _ => structure::divisor(code, &usual_weights(code)),
    }
}

/// As [`projective::lighter_half`].
pub(crate) fn lighter_half(n: usize, radius: usize) -> usize {
    projective::lighter_half(n, radius)
}

//! The codes that follow from a code.

use std::sync::Arc;

use super::node::{TableNode, shortest_matrix};
use super::working_table::WorkingTable;
use crate::analysis::distance::{Query, of_packed};
use crate::code::constructions::{
    double, extend, juxtapose, pad, plotkin, puncture, quadruple, shorten, subcode,
};
use crate::table::{Key, key_of, types};
use crate::{Control, Result, Word, Z4Code};

/// One construction on a parent.
pub(super) enum Step {
    Subcode(usize, usize),
    Pad(usize),
    Extend,
    Puncture(Vec<usize>),
    Shorten(Vec<usize>),
    Double,
    Quadruple,
    Juxtapose(Arc<TableNode>),
    /// The parent is repeated, and the other code added to the second half.
    PlotkinOver(Arc<TableNode>),
    PlotkinUnder(Arc<TableNode>),
}

impl Step {
    pub(super) fn apply(&self, code: &Z4Code) -> Result<Z4Code> {
        match self {
            Self::Subcode(k1, k2) => subcode(code, *k1, *k2),
            Self::Pad(count) => pad(code, *count),
            Self::Extend => extend(code),
            Self::Puncture(coordinates) => puncture(code, coordinates),
            Self::Shorten(coordinates) => shorten(code, coordinates),
            Self::Double => double(code),
            Self::Quadruple => quadruple(code),
            Self::Juxtapose(other) => juxtapose(code, &other.code),
            Self::PlotkinOver(other) => plotkin(code, &other.code),
            Self::PlotkinUnder(other) => plotkin(&other.code, code),
        }
    }

    pub(super) fn pattern(&self) -> String {
        let list = |coordinates: &[usize]| {
            coordinates.iter().map(|j| format!(", {j}")).collect::<String>()
        };
        match self {
            Self::Subcode(k1, k2) => format!("subcode(\0, {k1}, {k2})"),
            Self::Pad(count) => format!("pad(\0, {count})"),
            Self::Extend => "extend(\0)".to_owned(),
            Self::Puncture(coordinates) => format!("puncture(\0{})", list(coordinates)),
            Self::Shorten(coordinates) => format!("shorten(\0{})", list(coordinates)),
            Self::Double => "double(\0)".to_owned(),
            Self::Quadruple => "quadruple(\0)".to_owned(),
            Self::Juxtapose(_) => "juxtapose(\0, \0)".to_owned(),
            Self::PlotkinOver(_) | Self::PlotkinUnder(_) => "plotkin(\0, \0)".to_owned(),
        }
    }

    fn node(
        &self,
        parent: &Arc<TableNode>,
        code: Z4Code,
        least: usize,
        known: usize,
    ) -> Option<Arc<TableNode>> {
        let parents = match self {
            Self::Juxtapose(other) | Self::PlotkinOver(other) => vec![parent, other],
            Self::PlotkinUnder(other) => vec![other, parent],
            _ => vec![parent],
        };
        TableNode::prove_from(
            least,
            code,
            known,
            |_| self.pattern(),
            parents.into_iter().cloned().collect(),
        )
    }

    /// The result, which is sure to reach the distance `least`, if it is above `known`.
    pub(super) fn take(
        &self,
        parent: &Arc<TableNode>,
        least: usize,
        known: usize,
    ) -> Option<Arc<TableNode>> {
        self.node(parent, self.apply(&parent.code).ok()?, least, known)
    }
}

/// Hears of a type, a distance that it is sure to reach, and the step there.
type Offer<'a> = &'a mut dyn FnMut(Key, usize, &dyn Fn() -> Step);

/// Offers the steps whose type and least distance are known beforehand.
pub(super) fn sure_steps(working: &WorkingTable, node: &TableNode, offer: Offer<'_>) {
    let (code, d, (n, k1, k2)) = (&node.code, node.d, key_of(&node.code));
    for j in 1..k1 + k2 {
        offer((n - j, k1.saturating_sub(j), k2.min(k1 + k2 - j)), d, &|| {
            Step::Shorten(code.pivots()[..j].to_vec())
        });
    }
    for j in 1..d.div_ceil(2).min(n - k1 - k2 + 1) {
        let checks = || (0..n).rev().filter(|j| !code.pivots().contains(j)).take(j).collect();
        offer((n - j, k1, k2), d - 2 * j, &|| Step::Puncture(checks()));
    }
    if n > working.max_length() {
        return;
    }
    for a in 0..=k1 {
        for b in (0..=k1 + k2 - a).filter(|&b| (a, b) != (k1, k2)) {
            offer((n, a, b), d, &|| Step::Subcode(a, b));
        }
    }
    if d % 2 == 1 {
        offer((n + 1, k1, k2), d + 1, &|| Step::Extend);
    }
    for count in 1..=working.max_length() - n {
        offer((n + count, k1, k2), d, &|| Step::Pad(count));
        if let Some(other) = working.get((count, k1, k2)) {
            offer((n + count, k1, k2), d + other.d, &|| Step::Juxtapose(Arc::clone(other)));
        }
    }
    offer((2 * n, k1, k2 + 1), 2 * d.min(n), &|| Step::Double);
    offer((4 * n, k1 + 1, k2), 4 * d.min(n), &|| Step::Quadruple);
    for other in
        types(n).filter(|_| 2 * n <= working.max_length()).filter_map(|key| working.get(key))
    {
        let key = (2 * n, k1 + other.code.k1(), k2 + other.code.k2());
        offer(key, (2 * d).min(other.d), &|| Step::PlotkinOver(Arc::clone(other)));
        offer(key, (2 * other.d).min(d), &|| Step::PlotkinUnder(Arc::clone(other)));
    }
}

/// The results of steps that depend on luck, where they beat their cells.
pub(super) fn uncertain_steps(
    working: &WorkingTable,
    node: &Arc<TableNode>,
) -> Vec<Arc<TableNode>> {
    let (code, n) = (&node.code, node.code.length());
    let lightest = |code: &Z4Code| {
        of_packed(code, &Query::new(), &Control::new().with_threads(1))
            .map(|found| found.witness().clone())
    };
    let support = |word: Word| (0..n).filter(|&j| word.get(j) != 0).collect::<Vec<_>>();
    // Shortening on a word of the dual, or of the residue code's dual, loses fewer codewords.
    let checks = [code.dual(), Z4Code::twice(&code.binary_residue().dual())];
    let shortened = checks.iter().filter_map(lightest).map(|word| Step::Shorten(support(word)));
    // Off a light word the others keep much of their weight.
    let even = Z4Code::twice(&code.binary_torsion());
    let residual =
        [code, &even].into_iter().filter_map(lightest).map(|word| Step::Puncture(support(word)));
    let is_worth = |d: usize| {
        working.covers((n - 1, code.k1(), code.k2()))
            && working.distances.get((n - 1, code.k1(), code.k2())) < d
    };
    let punctured = (0..n)
        .filter(|_| is_worth(node.d - usize::from(code.k1() > 0)))
        .map(|j| Step::Puncture(vec![j]));
    let take = |step: Step| {
        let result = step.apply(code).ok().filter(|result| working.covers(key_of(result)))?;
        let known = working.distances.get(key_of(&result));
        step.node(node, result, 0, known)
    };
    let mut finds: Vec<_> = shortened.chain(residual).chain(punctured).filter_map(take).collect();
    if let Some(odd) =
        code.rows().iter().find(|row| row.low().weight() % 2 == 1).filter(|_| node.d % 2 == 1)
    {
        let evened = |row: &Word| {
            let mut row = row.clone();
            row.add_multiple((row.low().weight() % 2) as u8, odd);
            row
        };
        let even = Z4Code::span(n, code.rows().iter().map(evened));
        if working.covers(key_of(&even)) {
            let known = working.distances.get(key_of(&even));
            finds.extend(TableNode::prove(even, known, shortest_matrix, Vec::new()));
        }
    }
    finds
}

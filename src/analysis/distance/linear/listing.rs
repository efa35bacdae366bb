//! What a kernel is asked for, and the form in which it reads the code.

use std::ops::Range;

use crate::analysis::distance::cover::InformationSet;
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::mixing::mix;
use crate::linalg::subspace::FieldTables;
use crate::{LinearCode, Symbol};

pub(super) type LinearGoal<'a> = Goal<'a, Vec<Symbol>>;

// Nanoseconds to prepare an information set. Fit them to the time of `PivotForm::new`.
/// The allocations, for each row.
const ROW_NS: f64 = 150.0;
/// Moving one entry.
const ENTRY_NS: f64 = 2.0;
/// Starting one row operation.
const OPERATION_NS: f64 = 10.0;

/// A request for light words.
#[derive(Clone, Copy)]
pub(super) struct Listing<'a> {
    pub(super) goal: &'a LinearGoal<'a>,
    /// What one unit of weight here counts for in the goal.
    pub(super) unit: usize,
    /// Takes a codeword. It may be zero, too heavy, or one that it has had before.
    pub(super) visit: &'a (dyn Fn(&[Symbol]) + Sync),
}

impl Listing<'_> {
    /// The greatest weight that still matters. It never grows.
    #[inline]
    pub(super) fn radius(&self) -> usize {
        self.goal.radius() / self.unit
    }

    /// The radius that plans are made for.
    pub(super) fn planned_radius(&self) -> usize {
        self.goal.planning().radius() / self.unit
    }
}

/// The standard form of a code whose columns are taken in another order.
pub(super) struct PivotForm {
    /// Its coordinate j is `order[j]` of the code.
    pub(super) permuted: LinearCode,
    order: Vec<usize>,
    pivots: Vec<usize>,
    /// The coordinates of `permuted` that are no pivots.
    others: Vec<usize>,
}

impl InformationSet for PivotForm {
    fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

impl PivotForm {
    pub(super) fn new(code: &LinearCode, order: &[usize]) -> Self {
        let permuted = code.select(order);
        let mut is_pivot = vec![false; order.len()];
        permuted.pivots().iter().for_each(|&j| is_pivot[j] = true);
        let mut others: Vec<_> = (0..order.len()).filter(|&j| !is_pivot[j]).collect();
        mix(&mut others, permuted.rank(), &|j| {
            permuted.rows().iter().filter(|row| row[j] != 0).count()
        });
        let pivots = permuted.pivots().iter().map(|&j| order[j]).collect();
        Self { permuted, order: order.to_vec(), pivots, others }
    }

    /// The estimated nanoseconds of [`PivotForm::new`]. Columns that were pivots cost little.
    pub(super) fn cost(code: &LinearCode) -> f64 {
        let (n, k) = (code.length() as f64, code.rank() as f64);
        let operation = OPERATION_NS + n * FieldTables::nanos_per_entry(code.alphabet());
        k * (ROW_NS + n * ENTRY_NS + k.min(2.0 * (n - k)) * operation)
    }

    /// The order of the columns and the rows that each member of a message may be, for a fingerprint.
    pub(super) fn numbers(&self, members: &[Range<usize>]) -> Vec<u64> {
        let ends = members.iter().flat_map(|rows| [rows.start, rows.end]);
        self.order.iter().copied().chain(ends).map(|number| number as u64).collect()
    }

    /// Row `i` without its pivots.
    pub(super) fn redundancy(&self, i: usize) -> impl ExactSizeIterator<Item = Symbol> {
        let row = &self.permuted.rows()[i];
        self.others.iter().map(|&j| row[j])
    }

    /// A word of `permuted` in the order of the code.
    pub(super) fn restore(&self, word: &[Symbol]) -> Vec<Symbol> {
        scatter(word, word.len(), &self.order)
    }

    /// The codeword that is the sum of these multiples of rows.
    pub(super) fn codeword(&self, terms: impl IntoIterator<Item = (usize, Symbol)>) -> Vec<Symbol> {
        let mut word = vec![0; self.order.len()];
        for (i, scalar) in terms {
            self.permuted.alphabet().add_scaled(&mut word, scalar, &self.permuted.rows()[i]);
        }
        self.restore(&word)
    }
}

/// The word of length `n` that has these symbols at these coordinates, and zeros elsewhere.
pub(super) fn scatter(symbols: &[Symbol], n: usize, coordinates: &[usize]) -> Vec<Symbol> {
    let mut word = vec![0; n];
    symbols.iter().zip(coordinates).for_each(|(&a, &j)| word[j] = a);
    word
}

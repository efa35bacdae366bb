//! The least weight by the ranks of sets of symbols, at a cost that does not grow with the field.
//!
//! The words within a set are the relations among the parity-check columns of its digits. Sets are tried by rising size,
//! and a basis of the relations of each is offered. If one of those words counts, so does one of the basis.

use crate::analysis::distance::exchange::{Basis, symbol_weight};
use crate::analysis::distance::goal::{Goal, Tasks};
use crate::linalg::field::Vector;
use crate::linalg::subspace::FieldTables;
use crate::support::counting::{HUGE, choose};
use crate::support::interrupt::spend;
use crate::{Alphabet, Symbol};

/// The nanoseconds to start one row operation, as in `PivotForm::cost`.
const OPERATION_NS: f64 = 10.0;
/// So many sets are tried between two looks at the goal.
const SETS_PER_LOOK: usize = 64;

/// The estimated nanoseconds for one set of so many symbols.
fn cost_of_set(code: &Basis<Alphabet>, width: usize, size: usize) -> f64 {
    let length = code.length - code.rows.len() + size * width;
    (width * size * width) as f64
        * (OPERATION_NS + length as f64 * FieldTables::nanos_per_entry(&code.field))
}

/// The estimated nanoseconds of [`prove`].
pub(super) fn cost(code: &Basis<Alphabet>, width: usize, radius: usize) -> f64 {
    let sizes =
        (1..=radius).map(|size| choose(code.length / width, size) * cost_of_set(code, width, size));
    sizes.sum::<f64>().min(HUGE)
}

/// The sets of one size that start with some symbols.
struct Search<'a> {
    field: &'a Alphabet,
    columns: &'a [Vec<Symbol>],
    width: usize,
    size: usize,
    goal: &'a Goal<'a, Vec<Symbol>>,
    symbols: Vec<usize>,
    /// Independent combinations of their columns, each followed by its coefficients, and with its pivot.
    echelon: Vec<(usize, Vec<Symbol>)>,
    sets: usize,
}

impl Search<'_> {
    /// Tries the sets that go on with the `forced` symbols, and then with any. False if it was stopped.
    fn extend(&mut self, forced: &[usize]) -> bool {
        let (n, taken) = (self.columns.len() / self.width, self.symbols.len());
        let after = self.symbols.last().map_or(0, |last| last + 1)..n + taken + 1 - self.size;
        after.filter(|symbol| forced.first().is_none_or(|first| first == symbol)).all(|symbol| {
            let rank = self.echelon.len();
            self.add(symbol);
            self.sets += 1;
            let goes_on = !(self.sets.is_multiple_of(SETS_PER_LOOK) && self.goal.should_stop())
                && (taken + 1 == self.size
                    || self.size > self.goal.radius()
                    || self.extend(forced.get(1..).unwrap_or(&[])));
            self.symbols.pop();
            self.echelon.truncate(rank);
            goes_on
        })
    }

    fn add(&mut self, symbol: usize) {
        let (field, width, checks) = (self.field, self.width, self.columns[0].len());
        self.symbols.push(symbol);
        for digit in 0..width {
            let mut column =
                self.columns[symbol * width + digit].resized(checks + self.size * width);
            column[checks + (self.symbols.len() - 1) * width + digit] = 1;
            spend(self.echelon.len() * column.len());
            for (pivot, row) in &self.echelon {
                let factor = field.neg(column[*pivot]);
                field.add_scaled(&mut column, factor, row);
            }
            if let Some(pivot) = column[..checks].iter().position(|&a| a != 0) {
                let unit = field.normaliser(column[pivot]).1;
                field.scale(&mut column, unit);
                self.echelon.push((pivot, column));
            } else if self.symbols.len() == self.size {
                let place =
                    |(i, a): (usize, Symbol)| (self.symbols[i / width] * width + i % width, a);
                let relation = column.split_off(checks);
                self.goal.offer_terms(
                    &Vec::from_iter(relation.terms().map(place)),
                    symbol_weight(&relation, width),
                );
            }
        }
    }
}

/// Finds a lightest word if the radius holds one, and returns `usize::MAX`. If it is stopped, returns a weight below
/// which there is none but the incumbent.
pub(super) fn prove(code: &Basis<Alphabet>, width: usize, goal: &Goal<'_, Vec<Symbol>>) -> usize {
    let (checks, n, field) = (code.dual().rows, code.length / width, &code.field);
    let columns: &Vec<Vec<_>> =
        &(0..code.length).map(|j| checks.iter().map(|check| check[j]).collect()).collect();
    for size in (1..=n).take_while(|&size| size <= goal.radius()) {
        goal.reached(size, cost(code, width, goal.radius()) - cost(code, width, size - 1));
        // A task has the sets that start with the same symbols.
        let (fixed, each) = (size.div_ceil(3).min(2), cost_of_set(code, width, size));
        let task = |(): &mut (), index: u64| {
            let first = &[index as usize / n, index as usize % n][2 - fixed..];
            if !first.is_sorted_by(|a, b| a < b) {
                return true;
            }
            let (symbols, echelon, sets) = Default::default();
            let is_done =
                Search { field, columns, width, size, goal, symbols, echelon, sets }.extend(first);
            goal.spend(choose(n - 1 - first[fixed - 1], size - fixed) * each);
            is_done && !goal.should_stop()
        };
        let (numbers, count) = (|| vec![size as u64], (n as u64).pow(fixed as u32));
        if !goal.run(
            Tasks { kernel: "sets of symbols", numbers, count, cost: choose(n, size) * each },
            &mut (),
            || (),
            task,
        ) {
            return size;
        }
    }
    usize::MAX
}

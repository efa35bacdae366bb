//! Finds the errors of one Hamming weight from their syndrome, over a field.
//!
//! If no error is lighter, the columns of an error of weight w are a least dependent set modulo the syndrome. So
//! w - 2 of them are eliminated, and a hash table finds the last two, which are then parallel. That takes
//! C(n, w - 1) steps whatever the rate and the field. A few random combinations of the checks will do for it, as
//! each set that they let through is solved for on all.

use std::collections::HashMap;

use crate::analysis::decoding::share::WordSink;
use crate::linalg::alphabet::hamming_weight;
use crate::linalg::echelon::{Echelon, relations};
use crate::support::counting::choose;
use crate::support::fingerprint;
use crate::support::random::SplitMix;
use crate::{Alphabet, Control, LinearCode, Result, Symbol};

/// The combinations beyond the weight tell apart two to this power of columns.
const SPARE_BITS: usize = 48;

/// A column costs so many short words, and one more for each so many of its entries. To measure them again,
/// time `decode` with 4 errors in a random [255, 223] code over F256.
const COLUMN_WORDS: f64 = 8.0;
const ENTRIES_PER_WORD: f64 = 4.0;

fn combinations(code: &LinearCode, weight: usize) -> usize {
    (weight + SPARE_BITS.div_ceil(code.alphabet().size().ilog2() as usize))
        .min(code.length() - code.rank())
}

/// The cost of [`search`], in short words.
pub(super) fn cost(code: &LinearCode, weight: usize) -> f64 {
    let (n, rows) = (code.length(), combinations(code, weight) as f64);
    let setup = (n * (n - code.rank())) as f64 * rows / ENTRIES_PER_WORD;
    setup + choose(n, weight.max(2) - 1) * (COLUMN_WORDS + rows / ENTRIES_PER_WORD)
}

/// Offers each word of the coset of `start` that has this weight, which is 2 or more, if none is lighter.
pub(super) fn search(
    code: &LinearCode,
    start: &[Symbol],
    weight: usize,
    sink: &dyn WordSink<Vec<Symbol>>,
    control: &Control,
) -> Result<()> {
    let (field, n, checks) = (code.alphabet(), code.length(), code.parity_checks());
    let syndrome: Vec<_> = checks.iter().map(|check| field.dot(check, start)).collect();
    let met =
        relations(field, syndrome.iter().zip(&checks).map(|(&a, check)| (vec![a], check.clone())));
    let mut random = SplitMix::new(0, 0);
    let mut combination = || {
        let mut sum = vec![0; n];
        met.iter().for_each(|check| {
            field.add_scaled(&mut sum, random.below(field.size()) as Symbol, check)
        });
        sum
    };
    let few: Vec<_> = (0..combinations(code, weight)).map(|_| combination()).collect();
    let mut search =
        Search { field, checks: &checks, syndrome, sink, control, weight, chosen: Vec::new() };
    for rows in [&few, &met].into_iter().skip(usize::from(few.len() >= met.len())) {
        // A zero row keeps the columns from being empty.
        let columns = (0..n).flat_map(|j| rows.iter().map(move |row| row[j]).chain([0]));
        search.chosen.clear();
        if search.extend(&Vec::from_iter(columns), rows.len() + 1, 0)? {
            break;
        }
    }
    Ok(())
}

struct Search<'a> {
    field: &'a Alphabet,
    checks: &'a [Vec<Symbol>],
    syndrome: Vec<Symbol>,
    sink: &'a dyn WordSink<Vec<Symbol>>,
    control: &'a Control,
    weight: usize,
    chosen: Vec<usize>,
}

impl Search<'_> {
    fn column(&self, j: usize) -> Vec<Symbol> {
        self.checks.iter().map(|check| check[j]).collect()
    }

    /// Goes through the sets that add columns from `first` on to the chosen ones. `columns` has those modulo the
    /// chosen ones, with `height` entries each. False if the combinations have made a set dependent that is not.
    fn extend(&mut self, columns: &[Symbol], height: usize, first: usize) -> Result<bool> {
        self.control.check()?;
        let (field, left) = (self.field, self.weight - self.chosen.len());
        let (mut latest, mut earlier) = (HashMap::new(), vec![None; columns.len() / height]);
        let mut scaled = vec![0; height];
        for (i, column) in columns.chunks(height).enumerate() {
            let Some(top) = column.iter().position(|&a| a != 0) else {
                let set = self
                    .chosen
                    .iter()
                    .chain([&(first + i)])
                    .map(|&j| self.column(j))
                    .collect::<Vec<_>>();
                if Echelon::span(field, set.into_iter().chain([self.syndrome.clone()])).dimension()
                    > self.chosen.len() + 1
                {
                    return Ok(false);
                }
                continue;
            };
            scaled.copy_from_slice(column);
            field.scale(&mut scaled, field.normaliser(column[top]).1);
            if left == 2 {
                earlier[i] = latest
                    .insert(fingerprint::of_numbers("", scaled.iter().map(|&a| u64::from(a))), i);
                for other in std::iter::successors(earlier[i], |&other| earlier[other]) {
                    self.solve([first + other, first + i]);
                }
                continue;
            }
            let mut later = columns[(i + 1) * height..].to_vec();
            later
                .chunks_mut(height)
                .for_each(|other| field.add_scaled(other, field.neg(other[top]), &scaled));
            self.chosen.push(first + i);
            if !self.extend(&later, height, first + i + 1)? {
                return Ok(false);
            }
            self.chosen.pop();
        }
        Ok(true)
    }

    /// Offers the error on the chosen columns and two more, if there is one.
    fn solve(&self, last: [usize; 2]) {
        let (field, n) = (self.field, self.checks[0].len());
        let term =
            |&j: &usize| (self.column(j), Vec::from_iter((0..=n).map(|i| Symbol::from(i == j))));
        let wanted = (self.syndrome.clone(), Vec::from_iter((0..=n).map(|i| Symbol::from(i == n))));
        let mut found = relations(field, self.chosen.iter().chain(&last).map(term).chain([wanted]));
        if let Some(mut error) = found.pop().filter(|relation| relation[n] != 0) {
            error.pop();
            field.scale(&mut error, field.neg(1));
            self.sink.take(&error, hamming_weight(&error));
        }
    }
}

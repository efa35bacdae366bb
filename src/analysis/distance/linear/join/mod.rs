//! One level over a field as joins.
//!
//! A message is cut into a left and a right part, and the pairs of parts are wanted whose redundancy,
//! up to a scalar, differs in few symbols. Each such pair agrees on one of some sets of columns, the
//! keys. So for each key both lists are sorted into buckets by it, and only equal buckets are compared.

mod buckets;
mod keys;
mod logarithms;
mod messages;
mod scan;

use std::ops::Range;

use super::listing::{Listing, PivotForm};
use crate::analysis::distance::goal::Tasks;
use crate::analysis::distance::parts::{self, PartCounts};
use crate::analysis::distance::split::Split;
use crate::linalg::planes::PlaneList;
use crate::linalg::subspace::FieldTables;
use crate::{InstructionSet, LinearCode};
use keys::SymbolJoin;
use logarithms::TakeLogarithms;
use messages::{PartSums, RowMultiples};
use scan::{ClosePair, JoinMemory};

/// The bytes for the lists of all threads, and the most words of one list.
const LIST_BYTES: usize = 128 << 20;
const LIST_WORDS: usize = 1 << 19;
/// So many rows tell whether a code is sparse: whether they weigh less than this share of random ones.
const SAMPLED_ROWS: usize = 8;
const SPARSE_DENSITY: f64 = 0.5;
/// So many joins for each thread share the work evenly enough.
const JOINS_PER_THREAD: u64 = 3;

// Nanoseconds. Measure them by `perf` on f9-46-23, as the time in `RowMultiples::new` and
// `PartSums::new` over their calls.
/// Planning and starting a level.
const LEVEL_NS: f64 = 1e4;
/// One symbol of an additive generator of a row, and one multiple of a row.
const PACK_NS: f64 = 6.0;
const MULTIPLE_NS: f64 = 60.0;
/// Finding that the parts of a close pair overlap.
const TWIN_NS: f64 = 150.0;

/// The chance that a sum of `w` rows is 0 in a column, if the rows are far sparser than random ones.
fn chance_of_zero(code: &LinearCode, w: usize) -> Option<f64> {
    let sample = || code.rows().iter().step_by(code.rank().div_ceil(SAMPLED_ROWS));
    let nonzero = sample().flatten().filter(|&&a| a != 0).count();
    let random = 1.0 - 1.0 / code.alphabet().size() as f64;
    let density = nonzero as f64
        / (sample().count() * code.length().saturating_sub(code.rank()).max(1)) as f64
        / random;
    (density < SPARSE_DENSITY).then(|| 1.0 - random * (1.0 - (1.0 - density).powi(w as i32)))
}

pub(super) struct JoinLevel {
    spec: SymbolJoin,
    /// The left parts, and the right ones with the rows counted from the last.
    sides: [PartCounts; 2],
    lasts: Range<usize>,
    setup: f64,
    cost: f64,
}

impl JoinLevel {
    /// For messages with a member in each of these ranges of rows, and at most `rest` nonzero symbols
    /// in their redundancy. `None` if the mere setup costs more than `limit`.
    pub(super) fn new(
        code: &LinearCode,
        members: &[Range<usize>],
        rest: usize,
        instructions: InstructionSet,
        limit: f64,
    ) -> Option<Self> {
        let (field, k, w) = (code.alphabet(), code.rank(), members.len());
        let multiples = LEVEL_NS + (k * field.size()) as f64 * MULTIPLE_NS;
        if multiples > limit {
            return None;
        }
        let spec =
            SymbolJoin::new(field, code.length() - k, rest, chance_of_zero(code, w), instructions);
        if limit.is_finite() && k * field.size() * spec.layout.limbs() * 8 > LIST_BYTES / 2 {
            return None;
        }
        let setup = multiples + (k * field.degree() * spec.columns) as f64 * PACK_NS;
        // Where the first members have few rows to choose from, the left part should be the longer.
        let with_left = |p: usize| {
            let sides = PartCounts::sides(k, field.size(), members, p);
            let mut level =
                Self { spec: spec.clone(), sides, lasts: members[p - 1].clone(), setup, cost: 0.0 };
            level.cost = level.split(1).cost();
            level
        };
        (w.div_ceil(2)..=(w.div_ceil(2) + 1).min(w - 1).max(1))
            .map(with_left)
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The estimated nanoseconds of [`JoinLevel::list`].
    pub(super) fn cost(&self) -> f64 {
        self.setup + self.cost
    }

    fn split(&self, threads: usize) -> Split {
        let [left, right] = &self.sides;
        // A word takes its limbs in three forms, and two entries, in each of two lists.
        let most = (LIST_BYTES / threads / (16 * (3 * self.spec.layout.limbs() + 2)))
            .clamp(LIST_WORDS / 1024, LIST_WORDS) as f64;
        let sizes = |row: usize| parts::around(&self.sides, row);
        let (has_twins, all) =
            (left.members() == right.members(), left.before(left.rows()).max(1) as f64);
        Split::new(self.lasts.clone(), sizes, most as u64, |left, right| {
            let parts = [left, right].map(|size| (size / most).ceil().max(1.0));
            let (scheme, cost) = self.spec.cheapest(left / parts[0], right / parts[1]);
            // A part that is in both lists meets itself on every key. Only wide groups have many.
            let twins = if has_twins { (left / all).powi(2) * right } else { 0.0 };
            parts[0] * parts[1] * cost + twins * scheme.keys * TWIN_NS
        })
    }

    /// Visits one multiple of every light word of the level, once. False if it was stopped.
    pub(super) fn list(
        &self,
        form: &PivotForm,
        members: &[Range<usize>],
        tables: &FieldTables,
        listing: &Listing<'_>,
    ) -> bool {
        let (field, k, goal) = (form.permuted.alphabet(), form.permuted.rank(), listing.goal);
        let threads = goal.planning().threads(self.cost);
        let spec = &SymbolJoin { instructions: goal.instructions(), ..self.spec.clone() };
        let multiples = RowMultiples::new(form, &spec.layout, spec.columns);
        let sums = [0, 1]
            .map(|side| PartSums::new(&self.sides[side], &multiples, side == 1, spec.instructions));
        let (split, [left, right]) = (self.split(threads), &self.sides);
        let w = left.members() + right.members();
        // A few joins would not keep the threads busy, so then each thread takes some keys of each.
        // The keys depend on the processor, so a fixed plan cannot deal them out.
        let is_sliced = split.tasks() < JOINS_PER_THREAD * threads as u64 && goal.fixed.is_none();
        let slices = if is_sliced { threads } else { 1 };
        let task = |(sum, lists, memory): &mut (PlaneList, [PlaneList; 2], JoinMemory),
                    index: u64| {
            let (ranks, cost) = split.task(index / slices as u64);
            for (side, to) in lists.iter_mut().enumerate() {
                sums[side].fill(sum, ranks[side].clone());
                spec.instructions.run(TakeLogarithms {
                    tables,
                    layouts: (spec.layout, spec.logs),
                    from: sum,
                    to,
                });
            }
            let mut close = |ClosePair { indices: [i, j], exponent, distance }| {
                let (a, b) = (ranks[0].start + i as u64, ranks[1].start + j as u64);
                // A group of several boundaries also has pairs whose parts overlap, and all multiples of
                // an empty part are the same.
                let is_in_order = || match right.members() {
                    0 => exponent == 0,
                    members => {
                        left.last_row(left.members(), a) + right.last_row(members, b) < k - 1
                    }
                };
                if w + distance <= listing.radius() && is_in_order() {
                    let factor = field.neg(tables.power(exponent));
                    let taken = right
                        .terms(b)
                        .map(|(row, scalar)| (k - 1 - row, field.mul(factor, scalar)));
                    (listing.visit)(&form.codeword(left.terms(a).chain(taken)));
                }
            };
            let is_complete =
                memory.join(spec, lists, [index as usize % slices, slices], &mut close, &|| {
                    goal.should_stop()
                });
            goal.spend(cost / slices as f64);
            is_complete
        };
        let numbers = || {
            form.numbers(members)
                .into_iter()
                .chain([left.members() as u64])
                .chain(split.numbers())
                .collect()
        };
        let count = split.tasks() * slices as u64;
        let tasks = Tasks { kernel: "symbol join", numbers, count, cost: split.cost() };
        goal.run(tasks, &mut Default::default(), Default::default, task)
    }
}

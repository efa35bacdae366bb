//! Lists the light words of a coset of a Z4 code on several information sets.

use super::plan::{MAX_SETS, MOST_FIRST_LEVEL, WalkLevel, WalkPlan};
use super::share::WordSink;
use super::walk::{PackedSystematic, SystematicRow};
use crate::support::order::StableOrder;
use crate::{Control, Result, Word, Z4Code};

/// A code of up to 2 to this power words is walked whole sooner than a second set is found.
const SMALL_CODE_BITS: usize = 8;

/// Costs are counted in words of up to this many digits. To measure it again, find the length at
/// which a walk takes twice as long for each word as at length 64.
const DIGITS_PER_WORD: usize = 128;

/// No walk of a higher level can be afforded, unless it is the walk of the whole code.
const LEVELS: usize = 48;

/// The information sets of a code, and how far each has been walked.
pub(crate) struct CosetLister {
    sets: Vec<PackedSystematic>,
    pub(crate) plan: WalkPlan,
}

impl CosetLister {
    pub(crate) fn new(code: &Z4Code) -> Self {
        let mut order: Vec<usize> = (0..code.length()).collect();
        let mut is_used = vec![false; order.len()];
        let (mut sets, mut costs) = (Vec::new(), Vec::new());
        while sets.len() < if code.log2_size() <= SMALL_CODE_BITS { 1 } else { MAX_SETS } {
            order.order_by_key(|&j| is_used[j]);
            let set = PackedSystematic::new(code, &order, order.partition_point(|&j| !is_used[j]));
            let counted = |rows: &[SystematicRow]| rows.iter().filter(|row| row.counts).count();
            let (units, twos) = (counted(&set.units), counted(&set.twos));
            let table = level_costs(code, units, twos);
            if !sets.is_empty() && (units + twos == 0 || table[0].cost > MOST_FIRST_LEVEL) {
                break;
            }
            set.units.iter().chain(&set.twos).for_each(|row| is_used[row.pivot] = true);
            costs.push(table);
            sets.push(set);
        }
        Self { sets, plan: WalkPlan::new(costs, size(code)) }
    }

    /// Raises the bound to `bound` or more. `start` must be the same in each call.
    pub(crate) fn advance(
        &mut self,
        start: &Word,
        bound: usize,
        sink: &impl WordSink<Word>,
        control: &Control,
    ) -> Result<()> {
        let Self { sets, plan } = self;
        plan.advance(bound, |i, weight, cost| sets[i].walk(start, weight, cost, sink, control))
    }

    /// See [`WalkPlan::ideal`].
    pub(crate) fn ideal_plan(code: &Z4Code) -> WalkPlan {
        let levels = level_costs(code, code.k1(), code.k2());
        WalkPlan::ideal(code.length(), code.rows().len(), levels, size(code))
    }
}

/// What a word of length `n` costs, in short words.
pub(crate) fn word_cost(n: usize) -> f64 {
    n.div_ceil(DIGITS_PER_WORD) as f64
}

fn size(code: &Z4Code) -> f64 {
    2f64.powi(code.log2_size() as i32)
}

/// The costs of a set on which this many pivots of rows of order 4 and of order 2 count.
pub(super) fn level_costs(code: &Z4Code, units: usize, twos: usize) -> Vec<WalkLevel> {
    let free_bits = code.log2_size() - 2 * units - twos;
    // The series 2^free (1 + z)^(2 units) (1 + z^step)^twos / (1 - z).
    let mut costs = [2f64.powi(free_bits as i32); LEVELS + 1];
    let step = if code.k1() == 0 { 2 } else { 1 };
    for step in std::iter::repeat_n(1, 2 * units).chain(std::iter::repeat_n(step, twos)) {
        (step..=LEVELS).rev().for_each(|w| costs[w] += costs[w - step]);
    }
    costs.into_iter().enumerate().map(|(weight, cost)| WalkLevel { weight, cost }).collect()
}

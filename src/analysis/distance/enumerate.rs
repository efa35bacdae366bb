//! The minimum weight by visiting every codeword, up to sign.

use super::goal::{Goal, Tasks};
use crate::linalg::bits::ones;
use crate::linalg::z4::{GrayWalk, TableVisitor, TorsionSpan, TorsionTable};
use crate::support::counting::power_of_two;
use crate::support::simd::{LANES, Simd};
use crate::{InstructionSet, Word, Z4Code};

/// A task weighs about 2^22 limbs, well under a millisecond.
const TASK_BITS: usize = 22;

// Nanoseconds. Measure them by `cargo bench --bench enumerate`, on codes of a few rows.
/// Building the table of a small code.
const SETUP_NS: f64 = 300.0;
/// One step of the Gray code.
const STEP_NS: f64 = 8.0;
/// What each limb adds to that step.
const STEP_LIMB_NS: f64 = 1.0;

/// The estimated nanoseconds to weigh 2^bits words of length `n`, of a code with `k` generators.
pub(super) fn cost_of_words(n: usize, k: usize, bits: usize, instructions: InstructionSet) -> f64 {
    let limbs = n.div_ceil(64) as f64;
    let steps = power_of_two(bits as f64 - k.min(TorsionTable::capacity(n)) as f64);
    power_of_two(bits as f64) * limbs * instructions.nanos_per_limb()
        + steps * (STEP_NS + limbs * STEP_LIMB_NS)
}

pub(super) fn cost(code: &Z4Code, instructions: InstructionSet) -> f64 {
    let bits = code.log2_size() - usize::from(code.k1() > 0);
    SETUP_NS + cost_of_words(code.length(), code.rows().len(), bits, instructions)
}

/// Visits every codeword. Returns the lower bound that this proves.
pub(super) fn prove(code: &Z4Code, goal: &Goal<'_>) -> usize {
    let span = TorsionSpan::of(code);
    let is_complete =
        parts(code, &span).all(|(base, steps)| walk(&span, &base, &steps, true, goal));
    if is_complete { usize::MAX } else { 1 }
}

/// The codewords up to sign, sorted by the last generator that they use. Each part is a word, plus
/// any subset of some steps, plus twice a word of the table.
fn parts<'a>(
    code: &'a Z4Code,
    span: &'a TorsionSpan,
) -> impl Iterator<Item = (Word, Vec<&'a Word>)> {
    let doubled = &span.doubled;
    let even = (0..doubled.len()).map(|i| (doubled[i].clone(), doubled[..i].iter().collect()));
    let odd = (0..code.k1()).map(|j| (code.rows()[j].clone(), span.steps_up_to_sign(code, j)));
    [(Word::zero(code.length()), Vec::new())].into_iter().chain(even).chain(odd)
}

/// Visits every codeword that equals `base` modulo 2, on this thread. False if it was stopped.
pub(super) fn walk_coset(span: &TorsionSpan, base: &Word, goal: &Goal<'_>) -> bool {
    walk(span, base, &span.doubled.iter().collect::<Vec<_>>(), false, goal)
}

/// Visits `base` + any subset of `steps` + 2 * table.
fn walk(
    span: &TorsionSpan,
    base: &Word,
    steps: &[&Word],
    is_whole_job: bool,
    goal: &Goal<'_>,
) -> bool {
    let TorsionSpan { table, dimension, .. } = span;
    let walked = steps.len().min(TASK_BITS - (table.vectors().len() * LANES).ilog2() as usize);
    let instructions = goal.instructions();
    let run = |index| {
        instructions.run(GrayWalk::new(table, base, steps, (walked, index), Lightest(goal)));
        !goal.should_stop()
    };
    if steps.len() == walked {
        return run(0);
    }
    // Past 2^63 tasks the count saturates: they could never be finished.
    let tasks = 1u64 << (steps.len() - walked).min(63);
    let cost = cost_of_words(base.length(), *dimension, dimension + walked, instructions);
    if !is_whole_job {
        return (0..tasks).all(run);
    }
    let task = |(): &mut (), index: u64| {
        goal.spend(cost);
        run(index)
    };
    let numbers = || [base.low().limbs(), base.high().limbs(), &[walked as u64]].concat();
    let tasks = Tasks { kernel: "gray walk", numbers, count: tasks, cost: cost * tasks as f64 };
    goal.run(tasks, &mut (), || (), task)
}

/// Offers the lightest word of each step, if it matters.
struct Lightest<'a>(&'a Goal<'a>);

impl TableVisitor for Lightest<'_> {
    #[inline(always)]
    fn visit<S: Simd>(&mut self, simd: S, limbs: usize, table: &TorsionTable, word: &Word) {
        let goal = self.0;
        let least = least_twos(simd, limbs, table.vectors(), word);
        let odd: u32 = word.low().limbs()[..limbs].iter().map(|limb| limb.count_ones()).sum();
        // A word matters if it has fewer 2s than this.
        let twos = (goal.radius() + goal.two()).saturating_sub(odd as usize) >> goal.two().ilog2();
        if simd.less(least, simd.splat(twos as u64)) != 0 {
            offer_lightest(simd, table, word, twos as u64, goal);
        }
    }
}

/// The least number of 2s of `word` + 2t, over the t of each lane of the table.
#[inline(always)]
fn least_twos<S: Simd>(simd: S, limbs: usize, table: &[[u64; LANES]], word: &Word) -> S::Vector {
    // Independent minima hide the latency of each.
    const UNROLL: usize = 4;
    let mut least = [simd.splat(u64::from(u32::MAX)); UNROLL];
    let mut rest = table;
    while let Some((group, next)) = rest.split_at_checked(UNROLL * limbs) {
        let twos = TorsionTable::twos::<S, UNROLL>(simd, limbs, group, word);
        for i in 0..UNROLL {
            least[i] = simd.min(least[i], twos[i]);
        }
        rest = next;
    }
    while let Some((block, next)) = rest.split_at_checked(limbs) {
        least[0] = simd.min(least[0], TorsionTable::twos::<S, 1>(simd, limbs, block, word)[0]);
        rest = next;
    }
    simd.min(simd.min(least[0], least[1]), simd.min(least[2], least[3]))
}

/// Offers the lightest nonzero word of `base` + 2 * table, if it has fewer 2s than `bound`. Where that word may not
/// count, it offers them all.
#[inline(always)]
fn offer_lightest<S: Simd>(
    simd: S,
    table: &TorsionTable,
    base: &Word,
    mut bound: u64,
    goal: &Goal<'_>,
) {
    let (mut best, is_even) = (None, base.low().is_zero());
    let offer = |index| {
        let mut word = base.clone();
        word.add_twice(&table.word(index));
        goal.offer(&word);
    };
    for (i, block) in table.vectors().chunks_exact(table.limbs()).enumerate() {
        let [twos] = TorsionTable::twos::<S, 1>(simd, table.limbs(), block, base);
        for lane in ones(simd.less(twos, simd.splat(bound)).into()) {
            let twos = simd.store(twos)[lane];
            if !goal.incumbent.takes_any_word() {
                offer(i * LANES + lane);
            } else if twos < bound && (twos > 0 || !is_even) {
                (bound, best) = (twos, Some(i * LANES + lane));
            }
        }
    }
    best.into_iter().for_each(offer);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_benchmark_counts_the_words_that_are_visited() {
        let code = Z4Code::span(32, (0..16).map(|i| Word::from_fn(32, |j| u8::from(j % 16 == i))));
        let span = TorsionSpan::of(&code);
        let sizes = parts(&code, &span).map(|(_, steps)| 1 << (steps.len() + span.dimension));
        assert_eq!(sizes.sum::<u64>(), (1 << 31) + (1 << 26));
    }
}

//! Counting by visiting every codeword, up to sign.

use super::histogram::Histogram;
use super::progress::CountProgress;
use crate::linalg::z4::{GrayWalk, TableVisitor, TorsionSpan, TorsionTable};
use crate::support::counting::power_of_two;
use crate::support::simd::Simd;
use crate::{InstructionSet, Result, Word, Z4Code};

/// A task weighs about 2^20 limbs, under a millisecond.
const TASK_BITS: usize = 20;

// Nanoseconds. Measure them by timing `weights --method enumerate` on a large and a tiny code.
/// Raising one counter.
const COUNT_NS: f64 = 0.4;
/// Building the table and the counters.
const SETUP_NS: f64 = 500.0;

/// The estimated nanoseconds to count one word of length `n`.
pub(super) fn cost_of_word(n: usize, instructions: InstructionSet) -> f64 {
    COUNT_NS + n.div_ceil(64) as f64 * instructions.nanos_per_limb()
}

/// The estimated nanoseconds for a code of length `n` and type 4^k1 2^k2.
pub(super) fn cost([n, k1, k2]: [usize; 3], instructions: InstructionSet) -> f64 {
    let bits = 2 * k1 + k2 - usize::from(k1 > 0);
    SETUP_NS + power_of_two(bits as f64) * cost_of_word(n, instructions)
}

/// The number of codewords with each number of odd entries and of 2s.
pub(super) fn count(code: &Z4Code, progress: &CountProgress<'_>) -> Result<Histogram> {
    let (n, units, span) = (code.length(), &code.rows()[..code.k1()], TorsionSpan::of(code));
    // Past the rows whose doubles are in the table, one of c and -c is visited and counts twice.
    let first = span.dimension.saturating_sub(code.k2());
    let mut histogram = Histogram::new(n);
    let steps: Vec<_> = span.doubled.iter().chain(&units[..first]).collect();
    walk(&span, &Word::zero(n), &steps, 1, true, &mut histogram, progress)?;
    for (j, unit) in units.iter().enumerate().skip(first) {
        walk(&span, unit, &span.steps_up_to_sign(code, j), 2, true, &mut histogram, progress)?;
    }
    Ok(histogram)
}

/// Counts each word `base` + 2t so many `times`, with threads if it `is_shared`.
pub(super) fn walk_coset(
    span: &TorsionSpan,
    base: &Word,
    times: i64,
    is_shared: bool,
    histogram: &mut Histogram,
    progress: &CountProgress<'_>,
) -> Result<()> {
    walk(
        span,
        base,
        &span.doubled.iter().collect::<Vec<_>>(),
        times,
        is_shared,
        histogram,
        progress,
    )
}

/// Counts `base` + any subset of `steps` + 2 * table.
fn walk(
    span: &TorsionSpan,
    base: &Word,
    steps: &[&Word],
    times: i64,
    is_shared: bool,
    histogram: &mut Histogram,
    progress: &CountProgress<'_>,
) -> Result<()> {
    let (n, instructions) = (base.length(), progress.control.instructions());
    let (table, dimension) = (&span.table, span.dimension);
    let walked = steps.len().min(TASK_BITS - dimension - table.limbs().ilog2() as usize);
    let cost = cost_of_word(n, instructions) * (1u64 << (dimension + walked)) as f64;
    let task = |histogram: &mut Histogram, index: u64| {
        let counter = WeightCounter { dimension, times, histogram };
        instructions.run(GrayWalk::new(table, base, steps, (walked, index), counter));
        progress.spend(cost)
    };
    let outer = steps.len() - walked;
    if !is_shared || outer == 0 {
        return (0..1 << outer.min(63)).try_for_each(|index| task(histogram, index));
    }
    let parts = progress.share(outer, cost, || Histogram::new(n), task)?;
    parts.into_iter().for_each(|part| histogram.absorb(part));
    Ok(())
}

/// Counts each word of each step so many `times`.
struct WeightCounter<'a> {
    dimension: usize,
    times: i64,
    histogram: &'a mut Histogram,
}

impl TableVisitor for WeightCounter<'_> {
    #[inline(always)]
    fn visit<S: Simd>(&mut self, simd: S, limbs: usize, table: &TorsionTable, word: &Word) {
        let (dimension, times) = (self.dimension, self.times);
        let row = self.histogram.row(word.low().weight());
        for block in table.vectors().chunks_exact(limbs) {
            let twos = simd.store(TorsionTable::twos::<S, 1>(simd, limbs, block, word)[0]);
            // A table of fewer than eight words repeats them.
            match dimension {
                0..3 => twos[..1 << dimension].iter().for_each(|&t| row[t as usize] += times),
                _ => twos.iter().for_each(|&t| row[t as usize] += times),
            }
        }
    }
}

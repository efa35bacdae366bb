//! The least Lee weights of all cosets of a Z4 code, by a breadth-first search with one bit for
//! each syndrome.

use std::sync::{Mutex, PoisonError};

use super::syndrome::{Syndrome, steps};
use crate::support::memory;
use crate::support::tasks::run_tasks;
use crate::{Control, Error, Progress, Result, Z4Code};

/// A direct summand may have up to 2 to this power cosets. They take two bits each.
pub const MAX_COSET_BITS: usize = 32;

/// The greatest number of cosets times different columns: some minutes on one core.
const MAX_WORK_BITS: u32 = 39;

/// The limbs that one task fills. They stay in the cache while each column is added.
const CHUNK: usize = 1 << 11;

/// The group of syndromes. Bit `low << high_bits | high` of a set stands for one, so that adding a
/// syndrome moves whole limbs, and shuffles each by an exclusive or on the bit's position.
pub(super) struct SyndromeGroup {
    steps: Vec<Syndrome>,
    log2_count: usize,
    low_bits: usize,
    /// At least 6, so that a limb has one value of `low`.
    high_bits: usize,
}

impl SyndromeGroup {
    /// An error calls the code by its `name`.
    pub(super) fn new(code: &Z4Code, name: &dyn Fn() -> String) -> Result<Self> {
        let log2_count = 2 * code.length() - code.log2_size();
        if log2_count > MAX_COSET_BITS {
            return Err(Error::too_large(format!(
                "{} has 2^{log2_count} cosets, past the limit of 2^{MAX_COSET_BITS}",
                name()
            )));
        }
        let dual = code.dual();
        let mut steps = steps(&dual);
        steps.sort_unstable();
        steps.dedup();
        if (steps.len() as u64) << log2_count > 1 << MAX_WORK_BITS {
            return Err(Error::too_large(format!(
                "{} has 2^{log2_count} cosets with {} neighbours each, past the limit \
                 of 2^{MAX_WORK_BITS} in all",
                name(),
                steps.len()
            )));
        }
        Ok(Self { steps, log2_count, low_bits: dual.k1(), high_bits: dual.rows().len().max(6) })
    }

    pub(super) fn count_by_weight(&self, control: &Control) -> Result<Vec<u64>> {
        let limbs = 1 << (self.low_bits + self.high_bits - 6);
        memory::check(2 * limbs * size_of::<u64>(), "counting these cosets")?;
        let (mut ball, mut next) = (vec![0u64; limbs], vec![0u64; limbs]);
        ball[0] = 1;
        let (mut counts, mut reached) = (vec![1], 1);
        while reached < 1 << self.log2_count {
            let activity = || format!("cosets of weight {}", counts.len());
            control.report(|| Progress { activity: activity(), ..Progress::default() });
            let chunks: Vec<_> = next.chunks_mut(CHUNK).map(Mutex::new).collect();
            let task = |total: &mut u64, i: u64| {
                let mut chunk = chunks[i as usize].lock().unwrap_or_else(PoisonError::into_inner);
                self.grow(&ball, i as usize * CHUNK, &mut chunk);
                *total += chunk.iter().map(|limb| u64::from(limb.count_ones())).sum::<u64>();
                !control.is_stopped()
            };
            let totals = run_tasks(control.threads(), chunks.len() as u64, || 0, task);
            control.check()?;
            let total: u64 = totals.iter().flatten().sum();
            counts.push(total - reached);
            reached = total;
            std::mem::swap(&mut ball, &mut next);
        }
        Ok(counts)
    }

    /// Fills `chunk`, the limbs from `start` on, with the syndromes within one step of `ball`.
    fn grow(&self, ball: &[u64], start: usize, chunk: &mut [u64]) {
        chunk.copy_from_slice(&ball[start..start + chunk.len()]);
        let shift = self.high_bits - 6;
        let run = chunk.len().min(1 << shift);
        let mut moved = vec![0; run];
        for (i, target) in chunk.chunks_mut(run).enumerate() {
            let first = start + i * run;
            for step in &self.steps {
                if target.iter().all(|&limb| limb == u64::MAX) {
                    break;
                }
                // The carry from the low plane is the same all along a run.
                let high = (step.high_limb() ^ step.low_limb() & (first >> shift) as u64) as usize;
                let offset = (step.low_limb() as usize) << shift | high >> 6;
                let source = &ball[first ^ offset & !(run - 1)..][..run];
                if source.iter().all(|&limb| limb == 0) {
                    continue;
                }
                moved
                    .iter_mut()
                    .enumerate()
                    .for_each(|(j, to)| *to = source[j ^ offset & (run - 1)]);
                shuffle(&mut moved, high % 64);
                target.iter_mut().zip(&moved).for_each(|(to, from)| *to |= from);
            }
        }
    }
}

/// Moves bit i of each limb to bit i ^ `mask`.
fn shuffle(limbs: &mut [u64], mask: usize) {
    for width in [1, 2, 4, 8, 16, 32].into_iter().filter(|width| mask & width != 0) {
        // Blocks of `width` ones and zeros in turn.
        let blocks = u64::MAX / ((1 << width) + 1);
        limbs.iter_mut().for_each(|x| *x = (*x & blocks) << width | *x >> width & blocks);
    }
}

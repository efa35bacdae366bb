//! The common case, sixteen words at a time: a residue word so heavy that at most one 2 can be added.
//!
//! It lifts with no 2 only if the high plane of a codeword above it lies, off its support, in the span
//! of the free rows. One 2 adds another row or a single bit to that plane. This must hold on the first
//! 32 columns in particular, which refutes nearly all.
//!
//! The elimination here runs in each half of each lane, with no branch on any bit: min(x, x ^ b) clears
//! the top bit of b in x.

use super::Cosets;
use crate::linalg::bits::{count_ones, ones};
use crate::support::simd::{LANES, Simd};

/// The columns that the filter looks at.
pub(super) const FIRST_HALF: u64 = u32::MAX as u64;
/// A 1 in both halves of a lane.
const BOTH_HALVES: u64 = 1 | 1 << 32;
/// With more rows, trying each for the 2 lets too many words through.
const MOST_ROWS: usize = 128;
/// The candidates for the 2 that are reduced together, which hides the latency of each.
const UNROLL: usize = 4;

#[derive(Default)]
pub(super) struct LiftFilter {
    /// The low and high planes of the free rows of each word, and zeros where it has fewer.
    rows: Vec<[[u64; LANES]; 2]>,
    /// Indices of the words that have room for no 2, and for one.
    heavy: [Vec<usize>; 2],
    /// What a 2 can add.
    candidates: Vec<[u64; UNROLL]>,
}

impl LiftFilter {
    /// Sets `pending` to the indices of the words that may lie below a light codeword. `most_twos` is
    /// the room above a word of some weight.
    #[inline(always)]
    pub(super) fn sift<S: Simd>(
        &mut self,
        simd: S,
        cosets: &Cosets<'_>,
        words: &[u64],
        most_twos: impl Fn(usize) -> Option<usize>,
        pending: &mut Vec<usize>,
    ) {
        let (limbs, k) = (cosets.pivots.limbs().len(), cosets.lifts.len());
        pending.clear();
        self.heavy.iter_mut().for_each(Vec::clear);
        for (index, word) in words.chunks_exact(limbs).enumerate() {
            match most_twos(count_ones(word)) {
                None => {}
                Some(0) => self.heavy[0].push(index),
                Some(1) if k <= MOST_ROWS => self.heavy[1].push(index),
                Some(_) => pending.push(index),
            }
        }
        // A few words are decoded sooner than all candidates are tried.
        if self.heavy[1].len() < LANES / 2 {
            pending.append(&mut self.heavy[1]);
        } else if self.candidates.is_empty() {
            let rows = cosets.planes[0].iter().map(|row| row[0] & FIRST_HALF);
            let mut all: Vec<_> =
                rows.chain((0..32).map(|j| 1 << j)).map(|x| x * BOTH_HALVES).collect();
            all.resize(all.len().next_multiple_of(UNROLL), 0);
            self.candidates = all.as_chunks().0.to_vec();
        }
        self.rows.resize(k, [[0; LANES]; 2]);
        for (heavy, candidates) in self.heavy.iter().zip([&[][..], &self.candidates]) {
            for group in heavy.chunks(2 * LANES) {
                let depth = gather(&mut self.rows, cosets, words, group);
                let least = simd.store(least_remainder(simd, &mut self.rows[..depth], candidates));
                let mut passed = 0;
                for (lane, least) in least.into_iter().enumerate() {
                    passed |= u64::from(least & FIRST_HALF == 0) << lane;
                    passed |= u64::from(least >> 32 == 0) << (LANES + lane);
                }
                pending.extend(ones(passed).filter_map(|half| group.get(half)));
            }
        }
    }
}

/// Fetches the free rows of each word of `group`, and returns how many places that takes.
#[inline(always)]
fn gather(
    rows: &mut [[[u64; LANES]; 2]],
    cosets: &Cosets<'_>,
    words: &[u64],
    group: &[usize],
) -> usize {
    let (limbs, mut depth) = (cosets.pivots.limbs().len(), 0);
    for (l, at_pivot) in &cosets.first_limbs {
        let mut free = [0; 2 * LANES];
        for (bits, &index) in free.iter_mut().zip(group) {
            *bits = words[index * limbs + l] & cosets.pivots.limbs()[*l];
        }
        // All words take as many steps as the longest, which spares a branch for each.
        let steps = free.iter().fold(0, |most, bits| most.max(bits.count_ones() as usize));
        for lane in 0..LANES {
            let (mut first, mut second) = (free[lane], free[LANES + lane]);
            for [low, high] in &mut rows[depth..depth + steps] {
                let [a, b] = [first, second].map(|bits| at_pivot[bits.trailing_zeros() as usize]);
                (low[lane], high[lane]) = (a[0] | b[0] << 32, a[1] | b[1] << 32);
                (first, second) = (first & first.wrapping_sub(1), second & second.wrapping_sub(1));
            }
        }
        depth += steps;
    }
    depth
}

/// In each half, the least that is left of the high plane modulo the free rows, with no candidate
/// added or with one.
#[inline(always)]
fn least_remainder<S: Simd>(
    simd: S,
    rows: &mut [[[u64; LANES]; 2]],
    candidates: &[[u64; UNROLL]],
) -> S::Vector {
    let (mut low, mut high) = (simd.splat(0), simd.splat(0));
    for [l, h] in &*rows {
        high = simd.xor(simd.xor(high, simd.load(h)), simd.and(low, simd.load(l)));
        low = simd.xor(low, simd.load(l));
    }
    let even = simd.xor(low, simd.splat(u64::MAX));
    rows.iter_mut().for_each(|[row, _]| *row = simd.store(simd.and(simd.load(row), even)));
    let mut target = simd.and(high, even);
    for i in 0..rows.len() {
        let row = simd.load(&rows[i][0]);
        for [other, _] in &mut rows[i + 1..] {
            *other = simd.store(reduce(simd, simd.load(other), row));
        }
        target = reduce(simd, target, row);
    }
    let mut least = target;
    for some in candidates {
        let mut sums = [target; UNROLL];
        for i in 0..UNROLL {
            sums[i] = simd.xor(target, simd.and(simd.splat(some[i]), even));
        }
        for [row, _] in &*rows {
            for sum in &mut sums {
                *sum = reduce(simd, *sum, simd.load(row));
            }
        }
        for sum in sums {
            least = simd.min_halves(least, sum);
        }
    }
    least
}

#[inline(always)]
fn reduce<S: Simd>(simd: S, x: S::Vector, row: S::Vector) -> S::Vector {
    simd.min_halves(x, simd.xor(x, row))
}

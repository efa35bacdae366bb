//! Decoding one punctured coset by information sets.
//!
//! The tableau holds a systematic basis without its identity part, and below it the coset word that
//! is zero on the information set. Adding a rows to that word gives the one coset word with a 2s
//! there, so its weight is a plus a popcount.
//!
//! It keeps its own elimination, which clears a pivot in eight rows with one instruction, and leaves
//! the rows in the layout that the sums are weighed in.

use super::Cosets;
use crate::analysis::distance::goal::Goal;
use crate::linalg::bits::{count_ones, ones};
use crate::support::simd::{Aligned, LANES, Simd, Width};

/// The bits of the hash by which a sum is looked up among the rows.
pub(super) const HASH_BITS: u32 = 12;

#[inline(always)]
fn hash(limb: u64) -> usize {
    (limb.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - HASH_BITS)) as usize
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CosetSearch {
    Absent,
    Found,
    Stopped,
}

#[derive(Default)]
pub(super) struct Tableau {
    /// One plane for each limb, and then one for each limb that tracks the rows of T in a sum.
    planes: Aligned,
    stride: usize,
    /// The columns that no information set has used.
    fresh: Vec<u64>,
    row: Vec<u64>,
    /// The rows in the present sum, and the sum after each of them.
    chosen: Vec<usize>,
    sums: Vec<u64>,
    steps: u32,
    /// After a find: the tracked limbs of the word.
    pub(super) solution: Vec<u64>,
}

impl Tableau {
    /// Looks for a codeword above `residue` with at most `twos` 2s, on up to `sets` information
    /// sets, with `tracked` limbs to say which rows of T give it.
    #[inline(always)]
    pub(super) fn decode<S: Simd>(
        &mut self,
        simd: S,
        width: impl Width,
        cosets: &Cosets<'_>,
        residue: &[u64],
        [twos, sets, tracked]: [usize; 3],
        goal: &Goal<'_>,
    ) -> CosetSearch {
        let (limbs, k) = (width.limbs(), cosets.lifts.len());
        let all = limbs + tracked;
        self.load(cosets, residue, limbs, tracked);
        for (l, (limb, pivots)) in residue.iter().zip(cosets.pivots.limbs()).enumerate() {
            for bit in ones(limb & pivots) {
                self.pivot(simd, [limbs, all], cosets.row_at[64 * l + bit] as usize, true);
            }
        }
        // A word that is missed has more than `level` 2s on each set, so at least `gain` on the
        // columns that are new to it. The gains add up to more than `twos`.
        let (mut needed, mut reused) = (twos + 1, 0);
        for sets_left in (1..=sets).rev() {
            let gain = needed.div_ceil(sets_left);
            let level = (gain - 1 + reused).min(twos).min(k);
            let outcome = self.try_sums(simd, [limbs, all], k, level, twos, goal);
            needed -= gain;
            if outcome != CosetSearch::Absent || needed == 0 || level == twos.min(k) {
                return outcome;
            }
            reused = 0;
            for i in 0..k {
                // A zero row is in no lightest word, so it needs no new column.
                let is_zero = (0..limbs).all(|l| self.planes[l * self.stride + i] == 0);
                reused += usize::from(!is_zero && !self.pivot(simd, [limbs, all], i, false));
            }
        }
        CosetSearch::Absent
    }

    #[inline(always)]
    fn load(&mut self, cosets: &Cosets<'_>, residue: &[u64], limbs: usize, tracked: usize) {
        let k = cosets.lifts.len();
        self.stride = (k + 1).next_multiple_of(LANES);
        self.planes.reset((limbs + tracked) * self.stride);
        self.fresh.resize(limbs, 0);
        self.row.resize(limbs + tracked, 0);
        for (l, plane) in self.planes.chunks_exact_mut(self.stride).enumerate() {
            if l >= limbs {
                plane.fill(0);
                plane[..k]
                    .iter_mut()
                    .skip(64 * (l - limbs))
                    .zip(0..64)
                    .for_each(|(limb, bit)| *limb = 1 << bit);
                continue;
            }
            let (rows, mut low, mut high) = (&cosets.planes[l][..], 0, 0);
            cosets.for_free_rows(residue, |i| {
                (low, high) = (low ^ rows[i][0], high ^ rows[i][1] ^ low & rows[i][0])
            });
            plane[self.stride - LANES..].fill(0);
            plane.iter_mut().zip(rows).for_each(|(limb, row)| *limb = row[0] & !low);
            plane[k] = high & !low;
            self.fresh[l] = !low;
        }
    }

    /// Moves the pivot of row `i` to a fresh column, if it has one. That column then stands for the
    /// old pivot, or for nothing if the old pivot `is_erased`.
    #[inline(always)]
    fn pivot<S: Simd>(
        &mut self,
        simd: S,
        [limbs, all]: [usize; 2],
        i: usize,
        is_erased: bool,
    ) -> bool {
        let (planes, stride, row) = (&mut self.planes[..], self.stride, &mut self.row[..all]);
        (0..all).for_each(|l| row[l] = planes[l * stride + i]);
        let Some(at) = (0..limbs).find(|&l| row[l] & self.fresh[l] != 0) else { return false };
        let bit = 1 << (row[at] & self.fresh[at]).trailing_zeros();
        self.fresh[at] ^= bit;
        row[at] ^= if is_erased { 0 } else { bit };
        let (vectors, count) = (planes.as_chunks_mut::<LANES>().0, stride / LANES);
        for v in 0..count {
            let test = simd.load(&vectors[at * count + v]);
            for l in 0..all {
                let lanes = &mut vectors[l * count + v];
                *lanes = simd.store(simd.xor_where(
                    simd.load(lanes),
                    simd.splat(row[l]),
                    test,
                    simd.splat(bit),
                ));
            }
        }
        row[at] ^= bit;
        (0..all).for_each(|l| planes[l * stride + i] = row[l]);
        true
    }

    /// Tries the coset word plus every sum of up to `level` rows.
    #[inline(always)]
    fn try_sums<S: Simd>(
        &mut self,
        simd: S,
        [limbs, all]: [usize; 2],
        k: usize,
        level: usize,
        twos: usize,
        goal: &Goal<'_>,
    ) -> CosetSearch {
        let (planes, stride) = (&self.planes[..], self.stride);
        self.sums.resize((level + 1) * limbs, 0);
        self.chosen.resize(level + 1, 0);
        let (sums, chosen) = (&mut self.sums[..], &mut self.chosen[..]);
        (0..limbs).for_each(|l| sums[l] = planes[l * stride + k]);
        let (vectors, count) = (planes.as_chunks::<LANES>().0, stride / LANES);
        let (mut depth, mut first) = (0, 0);
        let size = 'search: {
            if count_ones(&sums[..limbs]) <= twos {
                break 'search 0;
            } else if level == 0 {
                return CosetSearch::Absent;
            }
            // The last of `twos` rows must cancel the sum, so a table of their hashes refutes most sums.
            let (is_exact, mut hashes) = (level == twos && level > 1, [0u64; 1 << (HASH_BITS - 6)]);
            for &limb in planes[..k].iter().filter(|_| is_exact) {
                hashes[hash(limb) / 64] |= 1 << (hash(limb) % 64);
            }
            loop {
                // The lanes before `first` repeat a row, which only makes the true weight smaller.
                let (sum, bound) =
                    (&sums[depth * limbs..][..limbs], simd.splat((twos - depth) as u64));
                for v in first / LANES..count {
                    let mut weights = simd.splat(0);
                    for l in 0..limbs {
                        let lanes =
                            simd.xor(simd.load(&vectors[l * count + v]), simd.splat(sum[l]));
                        weights = simd.add(weights, simd.popcount(lanes));
                    }
                    let mut light =
                        ones(simd.less(weights, bound).into()).map(|lane| v * LANES + lane);
                    if let Some(row) = light.next().filter(|&row| row < k) {
                        chosen[depth] = row;
                        break 'search depth + 1;
                    }
                }
                if depth + 1 == level || first + 1 >= k {
                    loop {
                        let Some(up) = depth.checked_sub(1) else { return CosetSearch::Absent };
                        (depth, first) = (up, chosen[up] + 1);
                        if first + 1 < k {
                            break;
                        }
                    }
                }
                if is_exact && depth + 2 == level {
                    let sum = sums[depth * limbs];
                    let is_row =
                        |row: &u64| hashes[hash(sum ^ row) / 64] >> (hash(sum ^ row) % 64) & 1 == 1;
                    first = planes[first..k]
                        .iter()
                        .position(is_row)
                        .map_or(k - 1, |skipped| first + skipped);
                }
                chosen[depth] = first;
                (0..limbs).for_each(|l| {
                    sums[(depth + 1) * limbs + l] =
                        sums[depth * limbs + l] ^ planes[l * stride + first]
                });
                (depth, first) = (depth + 1, first + 1);
                self.steps = self.steps.wrapping_add(1);
                if self.steps.is_multiple_of(1 << 11) && goal.should_stop() {
                    return CosetSearch::Stopped;
                }
            }
        };
        let tracked = |l: usize| {
            chosen[..size]
                .iter()
                .fold(planes[l * stride + k], |sum, &i| sum ^ planes[l * stride + i])
        };
        self.solution = (limbs..all).map(tracked).collect();
        CosetSearch::Found
    }
}

//! The cheap test that rejects nearly every candidate without allocating.
//!
//! Elimination gives the type, and so the distance to beat. In standard form the sums of up to three
//! rows are light on the pivots, which makes them the likeliest words to refute the candidate.
//!
//! The elimination is apart from `Z4Code::span`'s because it runs for every candidate: it works in
//! place on packed words, with no branch for each entry and no record of the pivots.

use super::thresholds::Thresholds;
use crate::linalg::packed::PackedWord;
use crate::support::simd::{Kernel, Simd};
use crate::{Word, Z4Code};

/// With more steps than this, the sums of three cost more than the distance module does.
const MOST_STEPS_FOR_TRIPLES: usize = 48;

/// The rows of a candidate, in buffers that serve one candidate after another.
#[derive(Default)]
pub(super) struct CandidateMatrix<const L: usize> {
    rows: Vec<PackedWord<L>>,
    /// The rows in standard form, then their negatives and doubles.
    steps: Vec<PackedWord<L>>,
}

/// What the screen made of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Screening {
    /// Its type is not searched for.
    Unwanted,
    /// It has a word no heavier than the distance to beat.
    Refuted,
    /// It may be an improvement.
    Open,
}

impl<const L: usize> CandidateMatrix<L> {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.rows.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, row: PackedWord<L>) {
        self.rows.push(row);
    }

    /// The span of the rows, with `word` to put each one's coordinates in order.
    pub(super) fn code(&self, n: usize, word: impl Fn(PackedWord<L>) -> Word) -> Z4Code {
        Z4Code::span(n, self.rows.iter().map(|&row| word(row)))
    }

    /// Brings the rows to standard form, and returns k1 and k2.
    #[inline(always)]
    fn eliminate(&mut self) -> (usize, usize) {
        let rows = &mut self.rows[..];
        let mut rank = 0;
        for i in 0..rows.len() {
            let Some(pivot) = rows[i].low.first() else { continue };
            // The multiple with -1 at the pivot. Even rows that were passed over stay even.
            let minus = rows[i].times(rows[i].get(pivot) ^ 2);
            for row in rows.iter_mut() {
                *row = *row + minus.times(row.get(pivot));
            }
            rows[i] = rows[rank];
            rows[rank] = -minus;
            rank += 1;
        }
        let k1 = rank;
        for i in k1..rows.len() {
            let two = rows[i].high;
            let Some(pivot) = two.first() else { continue };
            for row in rows.iter_mut() {
                row.high ^= two.times(row.high.get(pivot));
            }
            rows[i] = rows[rank];
            rows[rank] = PackedWord::twice(two);
            rank += 1;
        }
        self.rows.truncate(rank);
        (k1, rank - k1)
    }

    /// Whether a sum of few rows in standard form is nonzero and weighs at most `floor`.
    #[inline(always)]
    fn has_light_word(&mut self, k1: usize, floor: u32) -> bool {
        let Self { rows, steps } = self;
        // Zero wraps round to the greatest number.
        let is_light = |word: PackedWord<L>| word.weight().wrapping_sub(1) < floor;
        steps.clear();
        steps.extend_from_slice(rows);
        steps.extend(rows[..k1].iter().map(|row| PackedWord::twice(row.low)));
        // A word weighs as much as its negative, so its first step need not be a negative.
        let firsts = steps.len();
        steps.extend(rows[..k1].iter().map(|&row| -row));
        let mut light = false;
        for &step in &steps[..firsts] {
            light |= is_light(step);
        }
        for i in 0..firsts {
            if light {
                return true;
            }
            for &step in &steps[i + 1..] {
                light |= is_light(steps[i] + step);
            }
        }
        if steps.len() <= MOST_STEPS_FOR_TRIPLES {
            for i in 0..firsts {
                for j in i + 1..steps.len() {
                    if light {
                        return true;
                    }
                    let pair = steps[i] + steps[j];
                    for &step in &steps[j + 1..] {
                        light |= is_light(pair + step);
                    }
                }
            }
        }
        light
    }
}

/// Screens a matrix. It is a kernel for the sake of the CPU's popcount.
pub(super) struct CandidateScreen<'a, const L: usize> {
    pub(super) matrix: &'a mut CandidateMatrix<L>,
    pub(super) thresholds: &'a Thresholds,
}

impl<const L: usize> Kernel for CandidateScreen<'_, L> {
    type Output = Screening;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Screening {
        let (k1, k2) = self.matrix.eliminate();
        if !self.thresholds.wants(k1, k2) {
            Screening::Unwanted
        } else if self.matrix.has_light_word(k1, self.thresholds.floor(k1, k2) as u32) {
            Screening::Refuted
        } else {
            Screening::Open
        }
    }
}

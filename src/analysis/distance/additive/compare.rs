//! Comparing the left parts of a bucket with its right ones.

use super::halves::{Half, Sorted, Tile};
use super::sets::{SymbolSet, Terms};
use crate::Symbol;
use crate::analysis::distance::goal::Goal;
use crate::linalg::bits::ones;
use crate::support::simd::{LANES, Simd};

/// The left parts that are compared with a tile at once.
const UNROLL: usize = 4;
/// So many vectors are compared between two looks at the goal.
pub(super) const VECTORS_PER_LOOK: usize = 1 << 18;

/// The messages on `w` symbols of a set.
pub(super) struct Level<'a> {
    pub(super) set: &'a SymbolSet,
    pub(super) terms: &'a Terms,
    pub(super) halves: [Half; 2],
    pub(super) w: usize,
    pub(super) goal: &'a Goal<'a, Vec<Symbol>>,
}

impl Level<'_> {
    /// Offers the close pairs of the left tile and the first `len` parts of the right one. Returns the work, in vectors.
    #[inline(always)]
    pub(super) fn compare<S: Simd>(
        &self,
        simd: S,
        size: [usize; 2],
        [lefts, rights]: [&Tile; 2],
        len: usize,
        sorted: &[Sorted; 2],
    ) -> usize {
        let (own, others, stride) =
            (&lefts.planes[..], rights.planes.vectors(), rights.stride / LANES);
        let (vectors, mut hits) = (len.div_ceil(LANES), 0);
        let most = || (self.goal.radius() + 1).saturating_sub(self.w) as u64;
        let mut bound = simd.splat(most());
        for first in (0..lefts.len).step_by(UNROLL) {
            // The places past the last part of either tile hold anything.
            let mut least = bound;
            for v in 0..vectors {
                let d = distances::<S, UNROLL>(
                    simd,
                    size,
                    (&own[first..], lefts.stride),
                    (&others[v..], stride),
                );
                least = simd.min(simd.min(least, simd.min(d[0], d[1])), simd.min(d[2], d[3]));
            }
            if simd.less(least, bound) == 0 {
                continue;
            }
            for i in first..lefts.len.min(first + UNROLL) {
                for v in 0..vectors {
                    let [d] = distances::<S, 1>(
                        simd,
                        size,
                        (&own[i..], lefts.stride),
                        (&others[v..], stride),
                    );
                    for j in ones(simd.less(d, bound).into())
                        .map(|lane| v * LANES + lane)
                        .filter(|&j| j < len)
                    {
                        self.offer([lefts, rights], sorted, [i, j]);
                        (bound, hits) = (simd.splat(most()), hits + 1);
                    }
                }
            }
            if hits > 0 && self.goal.should_stop() {
                return VECTORS_PER_LOOK;
            }
        }
        lefts.len * vectors * size[0] * size[1]
    }

    #[inline(never)]
    fn offer(&self, tiles: [&Tile; 2], sorted: &[Sorted; 2], parts: [usize; 2]) {
        let terms =
            [0, 1].map(|side| tiles[side].terms((&self.halves[side], &sorted[side]), parts[side]));
        self.set.offer_difference(
            self.terms,
            terms.map(|terms| terms.copied().collect()),
            self.goal,
        );
    }
}

/// The numbers of symbols in which each of N words differs from each of eight others. Each list comes with the distance
/// between the limbs of one word.
#[inline(always)]
fn distances<S: Simd, const N: usize>(
    simd: S,
    [planes, chunks]: [usize; 2],
    (own, own_stride): (&[u64], usize),
    (others, stride): (&[[u64; LANES]], usize),
) -> [S::Vector; N] {
    let mut totals = [simd.splat(0); N];
    for chunk in 0..chunks {
        let mut differ = [simd.splat(0); N];
        for l in chunk * planes..(chunk + 1) * planes {
            let (limbs, other) = (&own[l * own_stride..][..N], simd.load(&others[l * stride]));
            for i in 0..N {
                differ[i] = simd.or(differ[i], simd.xor(other, simd.splat(limbs[i])));
            }
        }
        for i in 0..N {
            totals[i] = simd.add(totals[i], simd.popcount(differ[i]));
        }
    }
    totals
}

//! One level of an additive code as a join.
//!
//! A message is a left part less a right part on later symbols. A wanted pair differs in few symbols of the redundancy,
//! so it agrees on one of some keys. For each bucket of a key the right parts go into a tile, the latest first. Those that
//! can follow a left part are then a start of the tile, and no other pair is compared.

use super::halves::{Half, Key, Sorted, Sums, Tile, digits};
use super::plan::{LevelPlan, TILE_LIMBS};
use super::sets::{SymbolSet, Terms};
use crate::Symbol;
use crate::analysis::distance::goal::{Goal, Tasks};
use crate::linalg::bits::ones;
use crate::linalg::planes::with_planes;
use crate::support::simd::{Kernel, LANES, Simd};

/// The left parts that are compared with a tile at once.
const UNROLL: usize = 4;
/// So many vectors are compared between two looks at the goal.
const VECTORS_PER_LOOK: usize = 1 << 18;
/// The estimated nanoseconds of a long task. Each thread should have some.
const TASK_NS: f64 = 2e7;
const TASKS_PER_THREAD: usize = 6;

/// Memory that one thread reuses.
#[derive(Default)]
struct Memory {
    /// The key that the sides are sorted by.
    key: Option<usize>,
    sorted: [Sorted; 2],
    tiles: [Tile; 2],
    /// For each symbol from the right end, the parts of the right tile that lie before it.
    stairs: Vec<usize>,
}

struct Level<'a> {
    set: &'a SymbolSet,
    terms: &'a Terms,
    halves: [Half; 2],
    w: usize,
    goal: &'a Goal<'a, Vec<Symbol>>,
}

/// Offers a multiple of every word of the level that is within the radius. False if it was stopped.
pub(super) fn list(
    set: &SymbolSet,
    terms: &Terms,
    plan: &LevelPlan,
    goal: &Goal<'_, Vec<Symbol>>,
) -> bool {
    let (layout, sizes) = (&terms.layout, plan.members.map(|[head, tail]| head + tail));
    let (w, planning) = (sizes[0] + sizes[1], goal.planning());
    if w > goal.radius() {
        return true;
    }
    let halves = [0, 1].map(|side| {
        let ([head, tail], after) = (plan.members[side], sizes[1 - side]);
        Half {
            heads: Sums::new(terms, head, [side == 1, side == 0 && tail == 0], [tail, after]),
            tails: Sums::new(terms, tail, [side == 1, side == 0], [0, after + head]),
        }
    });
    // Fewer digits of a key only let more pairs through.
    let key = |mask: u64| {
        let planes = (0..layout.planes).step_by(layout.bits);
        Key(ones(mask)
            .flat_map(|column| planes.clone().map(move |plane| (plane, column)))
            .take(plan.digits)
            .collect())
    };
    let masks = plan.scheme.masks(plan.keyed, plan.rest);
    let keys: Vec<_> = masks.iter().copied().map(key).collect();
    let threads = planning.threads(plan.cost);
    let tasks = (plan.cost / TASK_NS).min(1e15).max(if threads > 1 {
        (TASKS_PER_THREAD * threads) as f64
    } else {
        1.0
    });
    let slices = (tasks as u64).div_ceil(keys.len() as u64);
    let (level, count) = (Level { set, terms, halves, w, goal }, slices * keys.len() as u64);
    let task = |memory: &mut Memory, index: u64| {
        let number = (index / slices) as usize;
        let is_done = goal.instructions().run(Join {
            level: &level,
            memory,
            key: (number, &keys[number]),
            slice: [index % slices, slices],
        });
        goal.spend(plan.cost / count as f64);
        is_done && !goal.should_stop()
    };
    let numbers = || {
        let cuts =
            plan.members.as_flattened().iter().chain([&plan.digits]).map(|&number| number as u64);
        set.numbers().chain(cuts).chain(masks.iter().copied()).collect()
    };
    goal.run(
        Tasks { kernel: "additive join", numbers, count, cost: plan.cost },
        &mut Memory::default(),
        Memory::default,
        task,
    )
}

/// One of so many slices of the pairs that agree on a key.
struct Join<'a> {
    level: &'a Level<'a>,
    memory: &'a mut Memory,
    key: (usize, &'a Key),
    slice: [u64; 2],
}

impl Kernel for Join<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let layout = self.level.terms.layout;
        with_planes!([layout.planes, layout.chunks], |size| self.join(simd, size))
    }
}

impl Join<'_> {
    #[inline(always)]
    fn join<S: Simd>(self, simd: S, size: [usize; 2]) -> bool {
        let Self { level, memory, key: (number, key), slice: [slice, slices] } = self;
        let (
            Level { terms, halves, .. },
            Memory { key: sorted_by, sorted, tiles: [lefts, rights], stairs },
        ) = (level, memory);
        let (layout, limbs, k) = (&terms.layout, size[0] * size[1], terms.symbols());
        if sorted_by.replace(number) != Some(number) {
            for (sorted, half) in sorted.iter_mut().zip(halves) {
                sorted.sort(half, terms, key);
            }
        }
        lefts.reset(limbs, TILE_LIMBS / 4);
        rights.reset(limbs, TILE_LIMBS);
        // With more slices than buckets, the left heads of each bucket are dealt out too.
        let buckets = key.buckets(layout) as u64;
        let shares = slices.div_ceil(buckets);
        let unit = |slice: u64| {
            (u128::from(buckets * shares) * u128::from(slice) / u128::from(slices)) as u64
        };
        let ([left, right], mut work) = ([0, 1].map(|side| (&halves[side], &sorted[side])), 0);
        for unit in unit(slice)..unit(slice + 1) {
            let bucket = digits(layout.modulus, (unit / shares) as usize);
            let (mut next, mut pending) = (0, 0..0);
            while next < right.0.heads.len() || !pending.is_empty() {
                rights.clear();
                stairs.clear();
                stairs.resize(k + 1, 0);
                loop {
                    if pending.is_empty() {
                        (pending, next) =
                            (right.1.run(right.0, layout.modulus, next, &bucket), next + 1);
                    }
                    rights.append(simd, (layout, limbs), right, next - 1, &mut pending);
                    stairs[right.0.heads.end(next - 1)] = rights.len;
                    if !pending.is_empty() || next == right.0.heads.len() {
                        break;
                    }
                }
                (1..=k).for_each(|j| stairs[j] = stairs[j].max(stairs[j - 1]));
                let (mut head, mut run) = (unit % shares, 0..0);
                while head < left.0.heads.len() as u64 {
                    let end = left.0.heads.end(head as usize);
                    let len = stairs[k - end];
                    if len == 0 {
                        break;
                    }
                    lefts.clear();
                    while head < left.0.heads.len() as u64 && left.0.heads.end(head as usize) == end
                    {
                        if run.is_empty() {
                            run = left.1.run(left.0, layout.modulus, head as usize, &bucket);
                        }
                        lefts.append(simd, (layout, limbs), left, head as usize, &mut run);
                        if !run.is_empty() {
                            break;
                        }
                        head += shares;
                    }
                    work +=
                        level.compare(simd, size, [lefts, rights], len, sorted) + lefts.runs.len();
                    if work > VECTORS_PER_LOOK {
                        work = 0;
                        if level.goal.should_stop() {
                            return false;
                        }
                    }
                }
            }
        }
        true
    }
}

impl Level<'_> {
    /// Offers the close pairs of the left tile and the first `len` parts of the right one. Returns the work, in vectors.
    #[inline(always)]
    fn compare<S: Simd>(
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

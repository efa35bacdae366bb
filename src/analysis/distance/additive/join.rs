//! One level of an additive code as a join.
//!
//! A message is a left part less a right part on later symbols. A wanted pair differs in few symbols of the redundancy,
//! so it agrees on one of some keys. For each bucket of a key the right parts go into a tile, the latest first. Those that
//! can follow a left part are then a start of the tile, and no other pair is compared.

use super::compare::{Level, VECTORS_PER_LOOK};
use super::halves::{Half, Key, Sorted, Sums, Tile, digits};
use super::plan::{LevelPlan, TILE_LIMBS};
use super::sets::{SymbolSet, Terms};
use crate::Symbol;
use crate::analysis::distance::goal::{Goal, Tasks};
use crate::linalg::bits::ones;
use crate::linalg::planes::with_planes;
use crate::support::simd::{Kernel, Simd};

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

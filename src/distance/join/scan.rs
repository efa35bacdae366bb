//! The kernel of a join.

use super::{Plan, Shape, Sink};
use crate::binary::ones;
use crate::simd::{Aligned, Kernel, LANES, Simd, Width, with_width};

/// The limbs of the inner list that are compared at a time, so that they stay in the L1 cache.
const TILE_LIMBS: usize = 2048;
/// Runs are copied in steps of this many words, whatever their length, to avoid a branch.
const COPY: usize = 2 * LANES;
const HITS_PER_CALL: usize = 512;
const LIMBS_PER_CALL: usize = 1 << 22;

/// Memory that one thread reuses from join to join.
#[derive(Default)]
pub(in crate::distance) struct Joiner {
    outer: Buckets,
    inner: Buckets,
    tile: Tile,
    patterns: Vec<usize>,
    hits: Vec<[u32; 2]>,
}

/// A list sorted by one block, in one plane for each limb.
#[derive(Default)]
struct Buckets {
    starts: Vec<u32>,
    planes: Vec<u64>,
    indices: Vec<u32>,
}

/// Some runs of the inner list, end to end.
#[derive(Default)]
struct Tile {
    planes: Aligned,
    indices: Vec<u32>,
}

impl Joiner {
    /// Gives `sink` each close pair once. The lists hold `shape.limbs()` limbs for each word.
    /// False if the sink stopped it.
    pub(in crate::distance) fn join(
        &mut self,
        shape: &Shape,
        left: &[u64],
        right: &[u64],
        sink: Sink<'_>,
    ) -> bool {
        let size = |list: &[u64]| (list.len() / shape.limbs()) as f64;
        self.join_by(shape, shape.plan(size(left), size(right)), [left, right], sink)
    }

    fn join_by(&mut self, shape: &Shape, plan: Plan, lists: [&[u64]; 2], sink: Sink<'_>) -> bool {
        let (outer, inner) = (lists[usize::from(plan.swapped)], lists[usize::from(!plan.swapped)]);
        shape.instructions.run(Join { joiner: self, shape, plan, outer, inner, sink })
    }
}

#[inline(always)]
fn head(limbs: usize, limb: impl Fn(usize) -> u64) -> u128 {
    u128::from(limb(0)) | if limbs > 1 { u128::from(limb(1)) << 64 } else { 0 }
}

impl Buckets {
    #[inline(always)]
    fn sort(&mut self, list: &[u64], limbs: usize, plan: &Plan, block: usize) {
        let stride = list.len() / limbs + COPY;
        self.starts.clear();
        self.starts.resize((1 << plan.width) + 2, 0);
        self.planes.resize(limbs * stride, 0);
        self.indices.resize(stride, 0);
        let (starts, planes, indices) =
            (&mut self.starts[..], &mut self.planes[..], &mut self.indices[..]);
        if plan.width == 0 {
            starts[1] = (stride - COPY) as u32;
            for (i, word) in list.chunks_exact(limbs).enumerate() {
                (0..limbs).for_each(|l| planes[l * stride + i] = word[l]);
                indices[i] = i as u32;
            }
            return;
        }
        // Counts go two places up, so that placing the words leaves each start in its own place.
        for word in list.chunks_exact(limbs) {
            starts[plan.key(block, head(limbs, |l| word[l])) + 2] += 1;
        }
        let mut total = 0;
        for start in starts.iter_mut() {
            total += *start;
            *start = total;
        }
        for (i, word) in list.chunks_exact(limbs).enumerate() {
            let place = &mut starts[plan.key(block, head(limbs, |l| word[l])) + 1];
            (0..limbs).for_each(|l| planes[l * stride + *place as usize] = word[l]);
            indices[*place as usize] = i as u32;
            *place += 1;
        }
    }

    #[inline(always)]
    fn run(&self, key: usize) -> std::ops::Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }
}

struct Join<'a, 's> {
    joiner: &'a mut Joiner,
    shape: &'a Shape,
    plan: Plan,
    outer: &'a [u64],
    inner: &'a [u64],
    sink: Sink<'s>,
}

impl Kernel for Join<'_, '_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        with_width!(self.shape.limbs(), |width| self.join(simd, width))
    }
}

impl Join<'_, '_> {
    #[inline(always)]
    fn join<S: Simd>(self, simd: S, width: impl Width) -> bool {
        let Self { joiner, shape, plan, sink, .. } = self;
        let Joiner { outer, inner, tile, patterns, hits } = joiner;
        let limbs = width.limbs();
        let capacity =
            (TILE_LIMBS / limbs).min(self.inner.len() / limbs + 1).next_multiple_of(COPY);
        let stride = capacity + COPY;
        tile.planes.reset(limbs * stride);
        tile.indices.resize(stride, 0);
        hits.clear();
        let mut allowances = [0; 32];
        let mut work = 0;
        for block in 0..plan.blocks {
            outer.sort(self.outer, limbs, &plan, block);
            inner.sort(self.inner, limbs, &plan, block);
            allowances[block] = plan.allowance(block, shape.radius).min(plan.width) as u32;
            patterns.clear();
            patterns
                .extend((0..1usize << plan.width).filter(|e| e.count_ones() <= allowances[block]));
            let scan = Scan { outer, plan, earlier: &allowances[..block], radius: shape.radius };
            for key in (0..1 << plan.width).filter(|&key| !scan.outer.run(key).is_empty()) {
                let (mut pending, mut run) = (patterns.iter(), 0..0);
                loop {
                    let len = tile.gather(inner, limbs, key, &mut pending, &mut run);
                    if len == 0 {
                        break;
                    }
                    for i in scan.outer.run(key) {
                        scan.compare(simd, limbs, i, tile, len, hits);
                        work += (len + 64) * limbs;
                        if hits.len() >= HITS_PER_CALL || work >= LIMBS_PER_CALL {
                            if !sink(hits) {
                                return false;
                            }
                            hits.clear();
                            work = 0;
                        }
                    }
                }
            }
        }
        sink(hits)
    }
}

impl Tile {
    /// Copies the rest of `run`, and then the buckets `key ^ pattern`, until the tile is full.
    /// Returns the number of words.
    #[inline(always)]
    fn gather(
        &mut self,
        from: &Buckets,
        limbs: usize,
        key: usize,
        patterns: &mut std::slice::Iter<'_, usize>,
        run: &mut std::ops::Range<usize>,
    ) -> usize {
        let (planes, indices) = (&mut self.planes[..], &mut self.indices[..]);
        let (stride, from_stride) = (indices.len(), from.indices.len());
        let mut len = 0;
        while len < stride - COPY {
            if run.start == run.end {
                let Some(pattern) = patterns.next() else { break };
                *run = from.run(key ^ pattern);
            }
            for l in 0..limbs {
                planes[l * stride + len..][..COPY]
                    .copy_from_slice(&from.planes[l * from_stride + run.start..][..COPY]);
            }
            indices[len..][..COPY].copy_from_slice(&from.indices[run.start..][..COPY]);
            let copied = (run.end - run.start).min(COPY);
            run.start += copied;
            len += copied;
        }
        len
    }
}

struct Scan<'a> {
    outer: &'a Buckets,
    plan: Plan,
    /// The allowances of the blocks that are done. A pair within one of them was reported there.
    earlier: &'a [u32],
    radius: usize,
}

impl Scan<'_> {
    /// Compares word `i` of the outer list with the first `len` words of the tile.
    #[inline(always)]
    fn compare<S: Simd>(
        &self,
        simd: S,
        limbs: usize,
        i: usize,
        tile: &Tile,
        len: usize,
        hits: &mut Vec<[u32; 2]>,
    ) {
        const UNROLL: usize = 4;
        let (vectors, bound) = (tile.planes.vectors(), simd.splat(self.radius as u64 + 1));
        let (stride, outer_stride) = (tile.indices.len() / LANES, self.outer.indices.len());
        let own = |l: usize| self.outer.planes[l * outer_stride + i];
        let (first, second) = (own(0), own(1.min(limbs - 1)));
        let own = |l: usize| {
            if l == 0 {
                first
            } else if l == 1 {
                second
            } else {
                own(l)
            }
        };
        let (mut at, end) = (0, len.div_ceil(LANES));
        while at < end {
            let (start, mut close) = (at * LANES, 0);
            if at + UNROLL <= end {
                let d = distances::<S, UNROLL>(simd, limbs, &vectors[at..], stride, own);
                at += UNROLL;
                if simd.less(simd.min(simd.min(d[0], d[1]), simd.min(d[2], d[3])), bound) == 0 {
                    continue;
                }
                for (v, &d) in d.iter().enumerate() {
                    close |= u64::from(simd.less(d, bound)) << (v * LANES);
                }
            } else {
                close = simd
                    .less(distances::<S, 1>(simd, limbs, &vectors[at..], stride, own)[0], bound)
                    .into();
                at += 1;
            }
            for j in ones(close).map(|lane| start + lane).filter(|&j| j < len) {
                let difference =
                    head(limbs, |l| own(l) ^ vectors[l * stride + j / LANES][j % LANES]);
                let mut is_new = true;
                for (block, &allowance) in self.earlier.iter().enumerate() {
                    is_new &= self.plan.key(block, difference).count_ones() > allowance;
                }
                let pair = [self.outer.indices[i], tile.indices[j]];
                hits.push(if self.plan.swapped { [pair[1], pair[0]] } else { pair });
                hits.truncate(hits.len() - usize::from(!is_new));
            }
        }
    }
}

#[inline(always)]
fn distances<S: Simd, const N: usize>(
    simd: S,
    limbs: usize,
    vectors: &[[u64; LANES]],
    stride: usize,
    own: impl Fn(usize) -> u64,
) -> [S::Vector; N] {
    let mut sums = [simd.splat(0); N];
    for l in 0..limbs {
        let (limb, group) = (simd.splat(own(l)), &vectors[l * stride..][..N]);
        for v in 0..N {
            sums[v] = simd.add(sums[v], simd.popcount(simd.xor(simd.load(&group[v]), limb)));
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::InstructionSet;

    #[test]
    fn every_plan_finds_each_close_pair_once() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for (bits, radius) in [(12, 0), (20, 3), (40, 11), (64, 18), (100, 36), (190, 80)] {
            for instructions in InstructionSet::available() {
                let shape = Shape::new(bits, radius, 0.0, instructions);
                let limbs = shape.limbs();
                let mask = |i: usize| u64::MAX >> (64 * (i % limbs + 1)).saturating_sub(bits);
                let mut list = |len| {
                    (0..len * limbs).map(|i| rng.random::<u64>() & mask(i)).collect::<Vec<_>>()
                };
                let (left, right) = (list(90), list(2500));
                let apart = |[i, j]: [usize; 2]| {
                    (0..limbs)
                        .map(|l| (left[i * limbs + l] ^ right[j * limbs + l]).count_ones())
                        .sum::<u32>()
                };
                let all = (0..90).flat_map(|i| (0..2500).map(move |j| [i, j]));
                let close: Vec<_> = all.filter(|&pair| apart(pair) as usize <= radius).collect();
                assert!(!close.is_empty());
                for (blocks, width) in [(1, 0), (1, 5), (2, 6), (3, 4), (4, 5), (12, 3), (20, 5)] {
                    if blocks > radius + 1 || blocks * width > bits {
                        continue;
                    }
                    let (plan, mut found) =
                        (Plan { blocks, width, swapped: width % 2 == 1, cost: 0.0 }, Vec::new());
                    assert!(Joiner::default().join_by(
                        &shape,
                        plan,
                        [&left, &right],
                        &mut |hits| {
                            found.extend(hits.iter().map(|pair| pair.map(|index| index as usize)));
                            true
                        }
                    ));
                    found.sort_unstable();
                    assert_eq!(found, close, "{plan:?}");
                }
            }
        }
    }
}

//! The kernel of a join over a field. For each key, the words of a bucket are fetched once into a
//! tile, which stays in the L1 cache.

use super::buckets::{HashedList, SortByKey, index};
use super::keys::SymbolJoin;
use super::logarithms::Normalise;
use crate::linalg::bits::ones;
use crate::linalg::planes::{PlaneList, distances, with_planes};
use crate::support::simd::{Aligned, Kernel, LANES, Simd};

/// The words of the shorter list that are compared with a tile at once.
const UNROLL: usize = 4;
const TILE_LIMBS: usize = 2048;
/// So many vectors are compared between two looks at the clock.
const VECTORS_PER_CHECK: usize = 1 << 19;
/// Words are asked for so many entries before they are fetched.
const AHEAD: usize = 24;

/// A left word a and a right word b, for which a - w^`exponent` b weighs `distance`.
pub(super) struct ClosePair {
    pub(super) indices: [usize; 2],
    pub(super) exponent: usize,
    pub(super) distance: usize,
}

/// Memory that one thread reuses from join to join. Of each two, the shorter list comes first.
#[derive(Default)]
pub(super) struct JoinMemory {
    normalised: [PlaneList; 2],
    lists: [HashedList; 2],
    present: Vec<u64>,
    /// The words of the shorter list in bucket 0, and a multiple of them.
    zeros: [PlaneList; 2],
    zero_bucket: HashedList,
    tile: Aligned,
    own: Vec<u64>,
}

impl JoinMemory {
    /// Gives `close` each close pair from two lists of logarithms, once, if it is called for
    /// each `first` key below `step`. False if it was stopped.
    pub(super) fn join(
        &mut self,
        spec: &SymbolJoin,
        words: &[PlaneList; 2],
        [first, step]: [usize; 2],
        close: &mut dyn FnMut(ClosePair),
        should_stop: &dyn Fn() -> bool,
    ) -> bool {
        let Self { normalised, lists, present, zeros: [zeros, multiples], zero_bucket, tile, own } =
            self;
        let (layout, instructions, is_swapped) =
            (spec.logs, spec.instructions, words[0].len() > words[1].len());
        let words = [&words[usize::from(is_swapped)], &words[usize::from(!is_swapped)]];
        let scheme = spec.cheapest(words[0].len() as f64, words[1].len() as f64).0;
        let keys = spec.keys(scheme);
        keys.iter().enumerate().skip(first).step_by(step).all(|(place, &key)| {
            for (from, to) in words.into_iter().zip(&mut *normalised) {
                instructions.run(Normalise { layout, key, exponent: 0, from, to });
            }
            let values =
                (layout.order as f64 + 1.0).powi(key.count_ones() as i32) / layout.order as f64;
            let bits = instructions.run(SortByKey {
                lists,
                words: normalised,
                present,
                planes: layout.planes,
                key,
                values,
            });
            let [few, many] = &*lists;
            // Compares the longer list with words of the shorter that were divided by w^`exponent` more.
            let mut compare = |list: &HashedList, own_words: &PlaneList, exponent: usize| {
                let (lists, compared) = ([list, many], [own_words, &normalised[1]]);
                let passed = &mut |[own, j]: [usize; 2]| {
                    let distance = layout.distance(compared, [own, j]);
                    // A pair belongs to the first key that it agrees on.
                    let is_new = || {
                        let differences = layout.differences(compared, [own, j], 0);
                        keys.iter().position(|key| key & differences == 0) == Some(place)
                    };
                    if distance <= spec.radius && is_new() {
                        let i = if exponent == 0 { own } else { index(few.sorted[own]) };
                        let (a, b) = (
                            layout.lead(words[0], i, key) + exponent,
                            layout.lead(words[1], j, key),
                        );
                        let (indices, [a, b]) =
                            if is_swapped { ([j, i], [b, a]) } else { ([i, j], [a, b]) };
                        close(ClosePair {
                            indices,
                            exponent: (2 * layout.order + a - b) % layout.order,
                            distance,
                        });
                    }
                };
                !should_stop()
                    && instructions.run(CompareBuckets {
                        lists,
                        words: compared,
                        tile,
                        own,
                        spec,
                        bits,
                        passed,
                        should_stop,
                    })
            };
            // Words that are 0 on the key agree there under every scalar.
            let bucket =
                &few.sorted[..if many.starts[1] == 0 { 0 } else { few.starts[1] as usize }];
            let (to, stride) = zeros.overwrite(layout.limbs(), bucket.len());
            for (l, limbs) in to.chunks_exact_mut(stride).enumerate() {
                limbs
                    .iter_mut()
                    .zip(bucket)
                    .for_each(|(limb, &entry)| *limb = normalised[0].limb(l)[index(entry)]);
            }
            zero_bucket.set_one_bucket(bucket.len());
            compare(few, &normalised[0], 0)
                && (1..if bucket.is_empty() { 1 } else { layout.order }).all(|exponent| {
                    instructions.run(Normalise {
                        layout,
                        key: 0,
                        exponent,
                        from: zeros,
                        to: multiples,
                    });
                    compare(zero_bucket, multiples, exponent)
                })
        })
    }
}

/// Gives `passed` the close pairs in equal buckets, and a few others.
struct CompareBuckets<'a, 'p> {
    lists: [&'a HashedList; 2],
    words: [&'a PlaneList; 2],
    tile: &'a mut Aligned,
    own: &'a mut Vec<u64>,
    spec: &'a SymbolJoin,
    bits: u32,
    passed: &'a mut (dyn FnMut([usize; 2]) + 'p),
    should_stop: &'a dyn Fn() -> bool,
}

impl Kernel for CompareBuckets<'_, '_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        with_planes!([self.spec.compared, self.spec.logs.chunks], |size| self.compare(simd, size))
    }
}

impl CompareBuckets<'_, '_> {
    #[inline(always)]
    fn compare<S: Simd>(self, simd: S, size: [usize; 2]) -> bool {
        let Self { lists: [few, many], words, tile, own, spec, bits, passed, should_stop } = self;
        let (limbs, bound) = (size[0] * size[1], simd.splat(spec.radius as u64 + 1));
        let room = (TILE_LIMBS / limbs).next_multiple_of(LANES).max(LANES);
        tile.reset(room * limbs);
        own.resize(UNROLL * limbs, 0);
        let (tile, own) = (tile.as_chunks_mut::<LANES>().0, &mut own[..UNROLL * limbs]);
        let [(few_limbs, few_stride), (many_limbs, many_stride)] = words.map(PlaneList::strided);
        let held = |l: usize| l / size[0] * spec.logs.planes + l % size[0];
        let (mut start, mut work) = (0, 0);
        while let Some(entry) = few.sorted.get(start) {
            let bucket = (entry >> (64 - bits)) as usize;
            let (end, first, last) = (
                few.starts[bucket + 1] as usize,
                many.starts[bucket] as usize,
                many.starts[bucket + 1] as usize,
            );
            for at in (first..last).step_by(room) {
                let inner = &many.sorted[at..last.min(at + room)];
                for (j, &entry) in inner.iter().enumerate() {
                    let ahead = many.sorted.get(at + j + AHEAD).map_or(0, |&entry| index(entry));
                    for l in 0..limbs {
                        simd.prefetch(many_limbs, held(l) * many_stride + ahead);
                        tile[j / LANES * limbs + l][j % LANES] =
                            many_limbs[held(l) * many_stride + index(entry)];
                    }
                }
                // The lanes past the last word hold anything.
                let tile = &tile[..inner.len().div_ceil(LANES) * limbs];
                for next in (start..end).step_by(UNROLL) {
                    let outer = &few.sorted[next..end.min(next + UNROLL)];
                    for u in 0..UNROLL {
                        let ahead =
                            few.sorted.get(next + u + AHEAD).map_or(0, |&entry| index(entry));
                        let i = index(outer[u.min(outer.len() - 1)]);
                        for l in 0..limbs {
                            simd.prefetch(few_limbs, held(l) * few_stride + ahead);
                            own[u * limbs + l] = few_limbs[held(l) * few_stride + i];
                        }
                    }
                    let mut least = [bound; UNROLL];
                    for block in tile.chunks_exact(limbs) {
                        for u in 0..UNROLL {
                            least[u] =
                                simd.min(least[u], distances(simd, size, block, &own[u * limbs..]));
                        }
                    }
                    work += tile.len() + 4;
                    if simd.less(
                        simd.min(simd.min(least[0], least[1]), simd.min(least[2], least[3])),
                        bound,
                    ) != 0
                    {
                        for (u, &entry) in outer.iter().enumerate() {
                            if simd.less(least[u], bound) == 0 {
                                continue;
                            }
                            for (v, block) in tile.chunks_exact(limbs).enumerate() {
                                for lane in ones(
                                    simd.less(
                                        distances(simd, size, block, &own[u * limbs..]),
                                        bound,
                                    )
                                    .into(),
                                ) {
                                    if let Some(&other) = inner.get(v * LANES + lane) {
                                        passed([index(entry), index(other)]);
                                        work += VECTORS_PER_CHECK / 256;
                                    }
                                }
                            }
                        }
                    }
                    if work > VECTORS_PER_CHECK {
                        work = 0;
                        if should_stop() {
                            return false;
                        }
                    }
                }
            }
            start = end;
        }
        true
    }
}

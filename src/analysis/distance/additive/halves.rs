//! The left or the right parts of the messages of a level, bucket by bucket.
//!
//! A part is a tail on earlier symbols plus a head on later ones. A key is linear, so the parts of one bucket are each
//! head plus a run of the sorted tails. They are made when they are needed, and no list of all parts is ever held.

use std::ops::Range;

use super::sets::Terms;
use crate::linalg::planes::PlaneLayout;
use crate::support::digits::take_digit;
use crate::support::interrupt::spend;
use crate::support::simd::{Aligned, LANES, Simd};

/// Runs are copied in steps of this many words, whatever their length, to avoid a branch.
const COPY: usize = 2 * LANES;
/// The most digits of a key in odd characteristic.
pub(super) const MOST_ODD_DIGITS: usize = 8;

/// The sums of terms of so many different symbols, in the order of their last symbol.
pub(super) struct Sums {
    members: usize,
    limbs: Vec<u64>,
    terms: Vec<u32>,
    /// The first symbol of each, and the one after its last, counted from this side's end.
    spans: Vec<[u16; 2]>,
}

impl Sums {
    /// With `is_monic`, only one multiple of each. Room is left for `spare` symbols before and after.
    pub(super) fn new(
        terms: &Terms,
        members: usize,
        [is_reversed, is_monic]: [bool; 2],
        spare: [usize; 2],
    ) -> Self {
        let (k, size) = (terms.symbols(), terms.layout.limbs());
        let mut sums = Self {
            members: 0,
            limbs: vec![0; size],
            terms: Vec::new(),
            spans: vec![[k as u16, 0]],
        };
        for m in 0..members {
            let mut longer =
                Self { members: m + 1, limbs: Vec::new(), terms: Vec::new(), spans: Vec::new() };
            for j in spare[0]..k - spare[1] - (members - 1 - m) {
                let symbol = if is_reversed { k - 1 - j } else { j };
                let before = sums.spans.partition_point(|span| usize::from(span[1]) <= j);
                let (start, end) = (terms.starts[symbol], terms.starts[symbol + 1]);
                for term in
                    (start..end).filter(|term| m > 0 || !is_monic || terms.is_monic(term - start))
                {
                    spend(before * size);
                    let at = longer.limbs.len();
                    longer.limbs.resize(at + before * size, 0);
                    for (i, sum) in longer.limbs[at..].chunks_exact_mut(size).enumerate() {
                        terms.layout.add(
                            sum,
                            &sums.limbs[i * size..],
                            &terms.limbs[term * size..][..size],
                        );
                        longer.terms.extend(sums.terms(i).iter().copied().chain([term as u32]));
                        longer.spans.push([sums.spans[i][0].min(j as u16), j as u16 + 1]);
                    }
                }
            }
            sums = longer;
        }
        sums
    }

    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    fn terms(&self, i: usize) -> &[u32] {
        &self.terms[i * self.members..][..self.members]
    }

    /// The symbol after the last of sum `i`.
    #[inline(always)]
    pub(super) fn end(&self, i: usize) -> usize {
        self.spans[i][1].into()
    }
}

/// Some digits of the redundancy, each by its first plane and its column. A bucket is their number to the base p.
pub(super) struct Key(pub(super) Vec<(usize, usize)>);

impl Key {
    pub(super) fn buckets(&self, layout: &PlaneLayout) -> usize {
        layout.modulus.pow(self.0.len() as u32)
    }

    #[inline(always)]
    fn bucket(&self, layout: &PlaneLayout, word: &[u64]) -> usize {
        let bit = |plane: usize, column: usize| (word[plane] >> column & 1) as usize;
        if layout.modulus == 2 {
            return self
                .0
                .iter()
                .rev()
                .fold(0, |rest, &(plane, column)| 2 * rest + bit(plane, column));
        }
        let digit = |&(plane, column): &(usize, usize)| {
            (0..layout.bits).map(|i| bit(plane + i, column) << i).sum::<usize>()
        };
        self.0.iter().rev().fold(0, |rest, place| rest * layout.modulus + digit(place))
    }
}

/// A bucket as it is subtracted: by its digits, or for p = 2 whole.
pub(super) type Digits = [u32; MOST_ODD_DIGITS];

pub(super) fn digits(p: usize, mut bucket: usize) -> Digits {
    std::array::from_fn(|_| take_digit(&mut bucket, if p == 2 { usize::MAX } else { p }) as u32)
}

/// One side of a level.
pub(super) struct Half {
    pub(super) heads: Sums,
    pub(super) tails: Sums,
}

/// A side by one key.
#[derive(Default)]
pub(super) struct Sorted {
    /// The tails by bucket, in a plane for each limb, and the index of each.
    planes: Vec<u64>,
    indices: Vec<u32>,
    /// Entry (k + 1) b + j + 1 is the end of the tails of bucket b that lie before symbol j.
    ends: Vec<u32>,
    cells: usize,
    heads: Vec<Digits>,
    powers: Digits,
}

/// Some parts of one bucket, in a plane for each limb.
#[derive(Default)]
pub(super) struct Tile {
    pub(super) planes: Aligned,
    pub(super) stride: usize,
    pub(super) len: usize,
    /// Where each run starts here, its head, and where it starts among the sorted tails.
    pub(super) runs: Vec<[u32; 3]>,
}

impl Sorted {
    #[inline(always)]
    pub(super) fn sort(&mut self, half: &Half, terms: &Terms, key: &Key) {
        let (Half { heads, tails }, layout) = (half, &terms.layout);
        let (size, stride, p) = (layout.limbs(), tails.len() + COPY, layout.modulus);
        self.cells = terms.symbols() + 1;
        self.ends.clear();
        self.ends.resize(key.buckets(layout) * self.cells + 2, 0);
        let cell = |(i, word)| (key.bucket(layout, word) * self.cells + tails.end(i)) as u32;
        let cells: Vec<u32> = tails.limbs.chunks_exact(size).enumerate().map(cell).collect();
        // Counts go two places up, so that placing the tails leaves each start in its own place.
        cells.iter().for_each(|&cell| self.ends[cell as usize + 2] += 1);
        let mut total = 0;
        for end in &mut self.ends {
            total += *end;
            *end = total;
        }
        self.planes.resize(size * stride, 0);
        self.indices.resize(stride, 0);
        for (i, (word, &cell)) in tails.limbs.chunks_exact(size).zip(&cells).enumerate() {
            let place = &mut self.ends[cell as usize + 1];
            (0..size).for_each(|l| self.planes[l * stride + *place as usize] = word[l]);
            self.indices[*place as usize] = i as u32;
            *place += 1;
        }
        self.heads.clear();
        self.heads
            .extend(heads.limbs.chunks_exact(size).map(|word| digits(p, key.bucket(layout, word))));
        self.powers = std::array::from_fn(|i| (p as u32).wrapping_pow(i as u32));
    }

    /// The places of the tails that make parts of `bucket` with a head.
    #[inline(always)]
    pub(super) fn run(&self, half: &Half, p: usize, head: usize, bucket: &Digits) -> Range<usize> {
        let (own, p) = (&self.heads[head], p as u32);
        let less =
            |i: usize| bucket[i].wrapping_sub(own[i]).min((bucket[i] + p).wrapping_sub(own[i]));
        let other = match p {
            2 => bucket[0] ^ own[0],
            _ => (0..MOST_ODD_DIGITS).map(|i| less(i).wrapping_mul(self.powers[i])).sum(),
        };
        let first = other as usize * self.cells;
        self.ends[first] as usize
            ..self.ends[first + 1 + usize::from(half.heads.spans[head][0])] as usize
    }
}

impl Tile {
    /// Makes it empty, with room for about so many limbs.
    #[inline(always)]
    pub(super) fn reset(&mut self, limbs: usize, room: usize) {
        self.stride = (room / limbs).next_multiple_of(LANES).max(LANES) + COPY;
        self.planes.reset(self.stride * limbs);
        self.clear();
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
        self.runs.clear();
    }

    /// Appends a head plus each tail of `run` that there is room for, and takes those off the run.
    #[inline(always)]
    pub(super) fn append<S: Simd>(
        &mut self,
        simd: S,
        (layout, limbs): (&PlaneLayout, usize),
        (half, sorted): (&Half, &Sorted),
        head: usize,
        run: &mut Range<usize>,
    ) {
        let (count, word) = (
            (run.end - run.start).min(self.stride - COPY - self.len),
            &half.heads.limbs[head * limbs..][..limbs],
        );
        let (to, from, from_stride) =
            (&mut self.planes[self.len..], &sorted.planes[run.start..], sorted.indices.len());
        if layout.modulus == 2 {
            for at in (0..count.max(1)).step_by(COPY) {
                for (l, &limb) in word.iter().enumerate() {
                    let sums = to[l * self.stride + at..][..COPY].as_chunks_mut().0;
                    for (sum, tails) in
                        sums.iter_mut().zip(from[l * from_stride + at..][..COPY].as_chunks().0)
                    {
                        *sum = simd.store(simd.xor(simd.load(tails), simd.splat(limb)));
                    }
                }
            }
        } else {
            layout.add_lanes::<LANES>((to, self.stride), (from, from_stride), word, count);
        }
        self.runs.push([self.len as u32, head as u32, run.start as u32]);
        (self.len, run.start) = (self.len + count, run.start + count);
    }

    /// The terms of part `i`.
    pub(super) fn terms<'a>(
        &self,
        (half, sorted): (&'a Half, &Sorted),
        i: usize,
    ) -> impl Iterator<Item = &'a u32> {
        let [start, head, first] =
            self.runs[self.runs.partition_point(|run| run[0] as usize <= i) - 1];
        let tail = sorted.indices[first as usize + i - start as usize];
        half.heads.terms(head as usize).iter().chain(half.tails.terms(tail as usize))
    }
}

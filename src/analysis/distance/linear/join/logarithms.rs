//! Lists of words by the logarithms of their symbols, in bit planes.
//!
//! A join wants a - cb for every scalar c. If that is 0 on a key, a and b are equal there once each
//! is divided by its first nonzero symbol on the key. So one multiple of each part is enough, and in
//! logarithms the division is a subtraction, for eight words at a time. The symbol 0 is all ones.

use crate::linalg::planes::{PlaneLayout, PlaneList, with_planes};
use crate::linalg::subspace::FieldTables;
use crate::support::simd::{Kernel, LANES, Simd};

/// The most planes of a logarithm.
const MOST_PLANES: usize = 16;

/// The layout of a word of logarithms.
#[derive(Clone, Copy)]
pub(super) struct LogLayout {
    /// q - 1.
    pub(super) order: usize,
    pub(super) planes: usize,
    pub(super) chunks: usize,
}

impl LogLayout {
    pub(super) fn new(q: usize, chunks: usize) -> Self {
        Self { order: q - 1, planes: q.next_power_of_two().ilog2() as usize, chunks }
    }

    #[inline(always)]
    pub(super) fn limbs(&self) -> usize {
        self.planes * self.chunks
    }

    /// The logarithm of the first nonzero symbol of word `i` on the `key`, or 0 if it has none.
    pub(super) fn lead(&self, list: &PlaneList, i: usize, key: u64) -> usize {
        let nonzero = (0..self.planes).fold(0, |nonzero, l| nonzero | !list.limb(l)[i]) & key;
        let first = nonzero & nonzero.wrapping_neg();
        (0..self.planes).map(|l| usize::from(list.limb(l)[i] & first != 0) << l).sum()
    }

    /// The columns of one chunk in which a word of one list differs from a word of another.
    pub(super) fn differences(
        &self,
        [a, b]: [&PlaneList; 2],
        [i, j]: [usize; 2],
        chunk: usize,
    ) -> u64 {
        let limbs = chunk * self.planes..(chunk + 1) * self.planes;
        limbs.fold(0, |differ, l| differ | a.limb(l)[i] ^ b.limb(l)[j])
    }

    /// Their Hamming distance.
    pub(super) fn distance(&self, lists: [&PlaneList; 2], indices: [usize; 2]) -> usize {
        (0..self.chunks)
            .map(|chunk| self.differences(lists, indices, chunk).count_ones() as usize)
            .sum()
    }
}

/// Writes the logarithms of a list of words.
pub(super) struct TakeLogarithms<'a> {
    pub(super) tables: &'a FieldTables,
    pub(super) layouts: (PlaneLayout, LogLayout),
    pub(super) from: &'a PlaneList,
    pub(super) to: &'a mut PlaneList,
}

impl Kernel for TakeLogarithms<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        const RUN: usize = 256;
        let Self { tables, layouts: (digits, logs), from, to } = self;
        let (to, stride) = to.overwrite(logs.limbs(), from.len());
        // The logarithm of 1 sets no bit.
        let symbols = (1..logs.order)
            .map(|log| (tables.power(log), log))
            .chain([(0, (1 << logs.planes) - 1)]);
        let symbols: Vec<_> = symbols.map(|(symbol, log)| (digits.encode(symbol), log)).collect();
        let mut holds = [0; RUN];
        to.fill(0);
        for (chunk, start) in (0..logs.chunks)
            .flat_map(|chunk| (0..from.len()).step_by(RUN).map(move |start| (chunk, start)))
        {
            let holds = &mut holds[..RUN.min(from.len() - start)];
            for &(code, log) in &symbols {
                for l in 0..digits.planes {
                    let (flip, fresh) = (
                        u64::from(code >> l & 1).wrapping_sub(1),
                        u64::from(l > 0).wrapping_sub(1),
                    );
                    let plane = &from.limb(chunk * digits.planes + l)[start..];
                    holds
                        .iter_mut()
                        .zip(plane)
                        .for_each(|(holds, limb)| *holds = (*holds | fresh) & (limb ^ flip));
                }
                for l in (0..logs.planes).filter(|l| log >> l & 1 == 1) {
                    let plane = &mut to[(chunk * logs.planes + l) * stride + start..];
                    plane.iter_mut().zip(&*holds).for_each(|(limb, holds)| *limb |= holds);
                }
            }
        }
    }
}

/// Divides each word by its first nonzero symbol on `key`, or by w^`exponent` if the key is empty.
pub(super) struct Normalise<'a> {
    pub(super) layout: LogLayout,
    pub(super) key: u64,
    pub(super) exponent: usize,
    pub(super) from: &'a PlaneList,
    pub(super) to: &'a mut PlaneList,
}

impl Kernel for Normalise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        with_planes!([self.layout.planes, self.layout.chunks], |size| self.divide(simd, size));
    }
}

impl Normalise<'_> {
    #[inline(always)]
    fn divide<S: Simd>(self, simd: S, [planes, chunks]: [usize; 2]) {
        let Self { layout, key, exponent, from, to } = self;
        let (zero, all) = (simd.splat(0), simd.splat(u64::MAX));
        let spread = |number: usize, l: usize| 0u64.wrapping_sub((number >> l & 1) as u64);
        // Both lists have this stride, which is a whole number of vectors.
        let (vectors, (to, stride)) =
            (from.len().div_ceil(LANES), to.overwrite(planes * chunks, from.len()));
        let (to, from, stride) = (
            to.as_chunks_mut::<LANES>().0,
            from.strided().0.as_chunks::<LANES>().0,
            stride / LANES,
        );
        let (mut lead, mut difference) = ([zero; MOST_PLANES], [zero; MOST_PLANES]);
        for v in 0..vectors {
            let mut zeros = all;
            for l in 0..planes {
                zeros = simd.and(zeros, simd.load(&from[l * stride + v]));
            }
            // x & -x is the lowest bit of x.
            let nonzero = simd.and(simd.xor(zeros, all), simd.splat(key));
            let first = simd.and(nonzero, simd.add(simd.xor(nonzero, all), simd.splat(1)));
            for l in 0..planes {
                lead[l] = simd.xor_where(
                    simd.splat(spread(exponent, l)),
                    all,
                    simd.load(&from[l * stride + v]),
                    first,
                );
            }
            for start in (0..chunks).map(|chunk| chunk * planes * stride + v) {
                let (mut zeros, mut borrow, mut carry) = (all, zero, zero);
                for l in 0..planes {
                    let a = simd.load(&from[start + l * stride]);
                    difference[l] = simd.xor(simd.xor(a, lead[l]), borrow);
                    (zeros, borrow) =
                        (simd.and(zeros, a), majority(simd, simd.xor(a, all), lead[l], borrow));
                }
                // Where that borrowed, q - 1 is added back.
                for l in 0..planes {
                    let term = simd.and(borrow, simd.splat(spread(layout.order, l)));
                    to[start + l * stride] =
                        simd.store(simd.or(simd.xor(simd.xor(difference[l], term), carry), zeros));
                    carry = majority(simd, difference[l], term, carry);
                }
            }
        }
    }
}

#[inline(always)]
fn majority<S: Simd>(simd: S, a: S::Vector, b: S::Vector, c: S::Vector) -> S::Vector {
    simd.or(simd.and(a, b), simd.and(c, simd.or(a, b)))
}

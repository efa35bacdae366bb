//! Words over any alphabet in bit planes, 64 coordinates to a limb.
//!
//! A symbol is some digits modulo the characteristic, and each bit of each digit has a plane. Two
//! words differ where any plane does, so their Hamming distance is XOR, OR and popcount whatever the
//! alphabet. Only addition depends on it.

use std::array::from_fn;
use std::ops::Range;

use crate::support::simd::{Aligned, Kernel, LANES, Simd};
use crate::{Alphabet, Symbol};

/// The layout of a word: the planes of its first 64 coordinates, then those of the next 64.
#[derive(Clone, Copy)]
pub(crate) struct PlaneLayout {
    pub(crate) modulus: usize,
    /// The planes of one digit.
    pub(crate) bits: usize,
    pub(crate) planes: usize,
    pub(crate) chunks: usize,
}

/// Evaluates `$body` with `$name` bound to `[planes, chunks]`, as constants for the usual sizes.
macro_rules! with_planes {
    ($size:expr, |$name:ident| $body:expr) => {
        match $size {
            [1, 1] => {
                let $name = [1, 1];
                $body
            }
            [2, 1] => {
                let $name = [2, 1];
                $body
            }
            [3, 1] => {
                let $name = [3, 1];
                $body
            }
            [4, 1] => {
                let $name = [4, 1];
                $body
            }
            [2, 2] => {
                let $name = [2, 2];
                $body
            }
            $name => $body,
        }
    };
}
pub(crate) use with_planes;

impl PlaneLayout {
    pub(crate) fn new(alphabet: &Alphabet, n: usize) -> Self {
        Self::of_digits(alphabet.characteristic(), alphabet.degree(), n)
    }

    /// For `n` symbols, each a number of so many digits to the base `modulus`.
    pub(crate) fn of_digits(modulus: usize, digits: usize, n: usize) -> Self {
        let bits = modulus.next_power_of_two().ilog2() as usize;
        Self { modulus, bits, planes: bits * digits, chunks: n.div_ceil(64).max(1) }
    }

    #[inline(always)]
    pub(crate) fn limbs(&self) -> usize {
        self.planes * self.chunks
    }

    /// Bit i is what the symbol has in plane i.
    pub(crate) fn encode(&self, symbol: Symbol) -> u32 {
        let (mut rest, mut code, modulus) = (u32::from(symbol), 0, self.modulus as u32);
        if self.planes == self.bits || modulus == 2 {
            return rest;
        }
        for shift in (0..self.planes).step_by(self.bits) {
            (code, rest) = (code | (rest % modulus) << shift, rest / modulus);
        }
        code
    }

    pub(crate) fn pack(&self, word: &[Symbol]) -> Vec<u64> {
        let mut limbs = vec![0; self.limbs()];
        for (chunk, planes) in word.chunks(64).zip(limbs.chunks_exact_mut(self.planes)) {
            for (j, &symbol) in chunk.iter().enumerate() {
                let code = u64::from(self.encode(symbol));
                planes.iter_mut().enumerate().for_each(|(i, plane)| *plane |= (code >> i & 1) << j);
            }
        }
        limbs
    }

    pub(crate) fn unpack(&self, n: usize, limb: impl Fn(usize) -> u64) -> Vec<Symbol> {
        let symbol = |j: usize| {
            let bit = |plane: usize| (limb(j / 64 * self.planes + plane) >> (j % 64) & 1) as usize;
            let digit = |first: usize| (0..self.bits).map(|i| bit(first + i) << i).sum::<usize>();
            let digits = (0..self.planes).step_by(self.bits).rev().map(digit);
            digits.fold(0, |symbol, digit| symbol * self.modulus + digit) as Symbol
        };
        (0..n).map(symbol).collect()
    }

    /// Sets `sum` to `a` + `b`.
    #[inline(always)]
    pub(crate) fn add(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        self.add_lanes::<1>((sum, 1), (a, 1), b, 1);
    }

    /// The sum of two chunks of a word over a field, whose layout has P planes.
    #[inline(always)]
    pub(crate) fn add_planes<const P: usize>(&self, a: [u64; P], b: [u64; P]) -> [u64; P] {
        let mut sum = [0; P];
        // With the bits of a digit known, each arm is straight code.
        match self.modulus {
            _ if P == 1 || self.modulus == 2 => sum = from_fn(|i| a[i] ^ b[i]),
            _ if P == 2 || P == 4 && self.modulus == 3 => {
                Self { modulus: 3, bits: 2, ..*self }.add(&mut sum, &a, &b);
            }
            _ => Self { bits: P, ..*self }.add_digits::<1>((&mut sum, 1), (&a, 1), &b, 1),
        }
        sum
    }

    /// Adds the word `b` to `count` words, N at a time. Each list comes with the distance between
    /// the limbs of one word.
    #[inline(always)]
    pub(crate) fn add_lanes<const N: usize>(
        &self,
        (sums, stride): (&mut [u64], usize),
        (words, from_stride): (&[u64], usize),
        b: &[u64],
        count: usize,
    ) {
        let (bits, count) = (self.bits, count.next_multiple_of(N));
        for (digit, b) in b.chunks_exact(bits).enumerate() {
            let (sums, words) =
                (&mut sums[digit * bits * stride..], &words[digit * bits * from_stride..]);
            match self.modulus {
                2 => sums[..count].iter_mut().zip(words).for_each(|(sum, a)| *sum = a ^ b[0]),
                3 => {
                    // The planes mark the 1s and the 2s, and `differ` is set where the digits do.
                    let (ones, twos) = sums.split_at_mut(stride);
                    let terms = words.iter().zip(&words[from_stride..]);
                    for ((one, two), (a0, a1)) in ones[..count].iter_mut().zip(twos).zip(terms) {
                        let differ = (a0 | b[1]) ^ (a1 | b[0]);
                        (*one, *two) = ((a1 | b[1]) ^ differ, (a0 | b[0]) ^ differ);
                    }
                }
                _ => self.add_digits::<N>((sums, stride), (words, from_stride), b, count),
            }
        }
    }

    /// With e = 2^bits - modulus, a + b + e carries out just where a + b reaches the modulus, and is
    /// then the reduced sum. So one pass finds that carry, and a second adds b or b + e.
    #[inline(always)]
    fn add_digits<const N: usize>(
        &self,
        (sums, stride): (&mut [u64], usize),
        (words, from_stride): (&[u64], usize),
        b: &[u64],
        count: usize,
    ) {
        let majority = |x: u64, y: u64, z: u64| x & y | z & (x | y);
        let (excess, mut raised, mut carry) = ((1 << self.bits) - self.modulus, [0; 16], 0);
        for (i, &b) in b.iter().enumerate() {
            let e = 0u64.wrapping_sub((excess >> i & 1) as u64);
            (raised[i], carry) = (b ^ e ^ carry, majority(b, e, carry));
        }
        for at in (0..count).step_by(N) {
            let (mut wraps, mut carry) = ([0; N], [0; N]);
            for (i, &raised) in raised[..b.len()].iter().enumerate() {
                let a = &words[i * from_stride + at..][..N];
                wraps = from_fn(|l| majority(a[l], raised, wraps[l]));
            }
            for (i, (&b, &raised)) in b.iter().zip(&raised).enumerate() {
                let a = &words[i * from_stride + at..][..N];
                let term: [u64; N] = from_fn(|l| b ^ wraps[l] & (b ^ raised));
                let sum: [u64; N] = from_fn(|l| a[l] ^ term[l] ^ carry[l]);
                carry = from_fn(|l| majority(a[l], term[l], carry[l]));
                sums[i * stride + at..][..N].copy_from_slice(&sum);
            }
        }
    }
}

/// The Hamming distances of `word` from eight others, which have a vector for each limb.
#[inline(always)]
pub(crate) fn distances<S: Simd>(
    simd: S,
    [planes, chunks]: [usize; 2],
    block: &[[u64; LANES]],
    word: &[u64],
) -> S::Vector {
    let (block, word, mut total) =
        (&block[..planes * chunks], &word[..planes * chunks], simd.splat(0));
    for chunk in 0..chunks {
        let mut differ = simd.splat(0);
        for l in chunk * planes..(chunk + 1) * planes {
            differ = simd.or(differ, simd.xor(simd.load(&block[l]), simd.splat(word[l])));
        }
        total = simd.add(total, simd.popcount(differ));
    }
    total
}

/// Words, with the same limb of all of them side by side. That makes it cheap to add one word to many.
#[derive(Default)]
pub(crate) struct PlaneList {
    limbs: Aligned,
    stride: usize,
    len: usize,
}

impl PlaneList {
    /// The list of the zero word.
    pub(crate) fn zero(layout: &PlaneLayout) -> Self {
        Self { limbs: Aligned::zeros(2 * LANES * layout.limbs()), stride: 2 * LANES, len: 1 }
    }

    /// Empties the list, and makes room for so many words of so many limbs.
    pub(crate) fn clear(&mut self, limbs: usize, room: usize) {
        // Sums are read and written in whole vectors, so one more stands at the end.
        (self.stride, self.len) = (room.next_multiple_of(LANES) + LANES, 0);
        self.limbs.reset(self.stride * limbs);
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Limb `l` of every word.
    #[inline(always)]
    pub(crate) fn limb(&self, l: usize) -> &[u64] {
        &self.limbs[l * self.stride..][..self.len]
    }

    /// Makes room for `len` words that hold anything. Returns what [`PlaneList::strided`] does.
    #[inline(always)]
    pub(crate) fn overwrite(&mut self, limbs: usize, len: usize) -> (&mut [u64], usize) {
        self.clear(limbs, len);
        self.len = len;
        (&mut self.limbs, self.stride)
    }

    /// All limbs, and the distance between those of one word.
    #[inline(always)]
    pub(crate) fn strided(&self) -> (&[u64], usize) {
        (&self.limbs, self.stride)
    }
}

/// Appends `word` plus each of some words of another list.
pub(crate) struct AppendSums<'a> {
    pub(crate) layout: &'a PlaneLayout,
    pub(crate) to: &'a mut PlaneList,
    pub(crate) from: &'a PlaneList,
    pub(crate) indices: Range<usize>,
    pub(crate) word: &'a [u64],
}

impl Kernel for AppendSums<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self { layout, to, from, indices, word } = self;
        let words = (&from.limbs[indices.start..], from.stride);
        layout.add_lanes::<LANES>((&mut to.limbs[to.len..], to.stride), words, word, indices.len());
        to.len += indices.len();
    }
}

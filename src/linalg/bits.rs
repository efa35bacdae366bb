//! Binary vectors.

use std::fmt;
use std::ops::BitXorAssign;

use smallvec::{SmallVec, smallvec};

/// A vector over F2. Coordinate `i` is bit `i % 64` of limb `i / 64`, and the bits past the length
/// are zero. Lengths up to 128 allocate nothing.
///
/// Operations on two vectors panic if the lengths differ, as does a coordinate out of range.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bits {
    len: usize,
    limbs: SmallVec<[u64; 2]>,
}

impl Bits {
    /// The zero vector.
    pub fn zero(len: usize) -> Self {
        Self { len, limbs: smallvec![0; len.div_ceil(64)] }
    }

    /// The vector whose coordinate `i` is `bit(i)`.
    pub fn from_fn(len: usize, mut bit: impl FnMut(usize) -> bool) -> Self {
        let mut bits = Self::zero(len);
        for (l, limb) in bits.limbs.iter_mut().enumerate() {
            for i in 0..(len - 64 * l).min(64) {
                *limb |= u64::from(bit(64 * l + i)) << i;
            }
        }
        bits
    }

    /// The vector of `count` fields of `width` bits each, of which the first are given.
    pub(crate) fn from_fields(
        count: usize,
        width: usize,
        fields: impl Iterator<Item = u32>,
    ) -> Self {
        let mut vector = Self::zero(count * width);
        let limbs = vector.limbs_mut();
        for (i, field) in fields.enumerate() {
            let (limb, bits) = (i * width / 64, u128::from(field) << (i * width % 64));
            limbs[limb] |= bits as u64;
            if bits >> 64 != 0 {
                limbs[limb + 1] |= (bits >> 64) as u64;
            }
        }
        vector
    }

    /// The first `len` bits of `limbs`, padded with zeros.
    pub(crate) fn from_limbs(len: usize, limbs: &[u64]) -> Self {
        let mut bits = Self::zero(len);
        bits.limbs.iter_mut().zip(limbs).for_each(|(to, from)| *to = *from);
        if !len.is_multiple_of(64) {
            bits.limbs[len / 64] &= (1 << (len % 64)) - 1;
        }
        bits
    }

    /// The number of coordinates.
    #[inline]
    pub fn length(&self) -> usize {
        self.len
    }

    /// Coordinate `i`.
    #[inline]
    pub fn get(&self, i: usize) -> bool {
        assert!(i < self.len, "coordinate out of range");
        self.limbs[i / 64] >> (i % 64) & 1 == 1
    }

    /// Sets coordinate `i`.
    #[inline]
    pub fn set(&mut self, i: usize, bit: bool) {
        assert!(i < self.len, "coordinate out of range");
        let limb = &mut self.limbs[i / 64];
        *limb = *limb & !(1 << (i % 64)) | u64::from(bit) << (i % 64);
    }

    /// The Hamming weight.
    #[inline]
    pub fn weight(&self) -> usize {
        count_ones(&self.limbs)
    }

    /// Whether every coordinate is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.iter().all(|&limb| limb == 0)
    }

    /// The coordinates that are one, in increasing order.
    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        self.limbs.iter().enumerate().flat_map(|(l, &limb)| ones(limb).map(move |i| 64 * l + i))
    }

    /// The number of coordinates where both vectors are one.
    #[inline]
    pub(crate) fn overlap(&self, other: &Self) -> usize {
        assert_eq!(self.len, other.len, "lengths differ");
        self.limbs.iter().zip(&other.limbs).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    /// The product, coordinate by coordinate.
    pub(crate) fn and(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product.limbs_mut().iter_mut().zip(other.limbs()).for_each(|(a, b)| *a &= b);
        product
    }

    /// The vector of the coordinates listed, in that order.
    pub(crate) fn select(&self, coordinates: &[usize]) -> Self {
        Self::from_fn(coordinates.len(), |i| self.get(coordinates[i]))
    }

    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The caller must leave the bits past the length zero.
    #[inline]
    pub(crate) fn limbs_mut(&mut self) -> &mut [u64] {
        &mut self.limbs
    }
}

/// The number of ones in some limbs.
#[inline(always)]
pub(crate) fn count_ones(limbs: &[u64]) -> usize {
    limbs.iter().map(|limb| limb.count_ones() as usize).sum()
}

/// The positions of the ones of a limb, in increasing order.
#[inline(always)]
pub(crate) fn ones(mut limb: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (limb != 0).then(|| limb.trailing_zeros() as usize);
        limb &= limb.wrapping_sub(1);
        position
    })
}

impl Clone for Bits {
    // The derived clone would copy limb by limb through an iterator.
    #[inline]
    fn clone(&self) -> Self {
        Self { len: self.len, limbs: SmallVec::from_slice(&self.limbs) }
    }
}

impl BitXorAssign<&Bits> for Bits {
    #[inline]
    fn bitxor_assign(&mut self, other: &Bits) {
        assert_eq!(self.len, other.len, "lengths differ");
        self.limbs.iter_mut().zip(&other.limbs).for_each(|(a, b)| *a ^= b);
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&(0..self.len).map(|i| if self.get(i) { '1' } else { '0' }).collect::<String>())
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

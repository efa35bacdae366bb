//! Words over Z4.

use std::fmt;
use std::ops::{AddAssign, Neg, SubAssign};
use std::str::FromStr;

use crate::{Bits, Error, Metric, Result};

/// A word over Z4 in two bit planes, `low + 2 * high`, so that adding words or weighing one takes a
/// few instructions for each 64 coordinates.
///
/// Operations on two words panic if the lengths differ, as does a coordinate out of range.
///
/// ```
/// let word: skewcodes::Word = "10003121".parse()?;
/// assert_eq!(word.lee_weight(), 6);
/// assert_eq!((-word).to_string(), "30001323");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Word {
    low: Bits,
    high: Bits,
}

impl Word {
    /// The zero word.
    pub fn zero(n: usize) -> Self {
        Self { low: Bits::zero(n), high: Bits::zero(n) }
    }

    /// The word whose coordinate `i` is `digit(i)` modulo 4.
    pub fn from_fn(n: usize, mut digit: impl FnMut(usize) -> u8) -> Self {
        let mut word = Self::zero(n);
        let (low, high) = (word.low.limbs_mut(), word.high.limbs_mut());
        for i in 0..n {
            let digit = u64::from(digit(i));
            low[i / 64] |= (digit & 1) << (i % 64);
            high[i / 64] |= (digit >> 1 & 1) << (i % 64);
        }
        word
    }

    /// The word `low + 2 * high`.
    pub(crate) fn from_planes(low: Bits, high: Bits) -> Self {
        assert_eq!(low.length(), high.length(), "lengths differ");
        Self { low, high }
    }

    /// Twice a binary vector.
    pub fn twice(bits: Bits) -> Self {
        Self { low: Bits::zero(bits.length()), high: bits }
    }

    /// The number of coordinates.
    #[inline]
    pub fn length(&self) -> usize {
        self.low.length()
    }

    /// Coordinate `i`, from 0 to 3.
    #[inline]
    pub fn get(&self, i: usize) -> u8 {
        u8::from(self.low.get(i)) | u8::from(self.high.get(i)) << 1
    }

    /// Sets coordinate `i` to `digit` modulo 4.
    #[inline]
    pub fn set(&mut self, i: usize, digit: u8) {
        self.low.set(i, digit & 1 != 0);
        self.high.set(i, digit & 2 != 0);
    }

    /// The coordinates in order.
    pub fn digits(&self) -> impl ExactSizeIterator<Item = u8> + '_ {
        (0..self.length()).map(|i| self.get(i))
    }

    /// The word modulo 2.
    #[inline]
    pub fn low(&self) -> &Bits {
        &self.low
    }

    /// The coordinates that are 2 or 3.
    #[inline]
    pub fn high(&self) -> &Bits {
        &self.high
    }

    /// Whether every coordinate is zero.
    pub fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    /// The weight in `metric`.
    #[inline]
    pub fn weight(&self, metric: Metric) -> usize {
        if !metric.is_additive() {
            return self.weight_by_support(metric);
        }
        let twos = self.high.weight() - self.high.overlap(&self.low);
        self.low.weight() + metric.weight_of_two() * twos
    }

    #[cold]
    fn weight_by_support(&self, metric: Metric) -> usize {
        metric.weight_of_support(&Vec::from_iter(self.digits().map(|digit| digit != 0)))
    }

    /// The Lee weight.
    #[inline]
    pub fn lee_weight(&self) -> usize {
        self.weight(Metric::Lee)
    }

    /// The standard inner product, from 0 to 3.
    pub fn dot(&self, other: &Self) -> u8 {
        let cross = self.low.overlap(&other.high) + self.high.overlap(&other.low);
        ((self.low.overlap(&other.low) + 2 * cross) % 4) as u8
    }

    /// Adds `scalar` times `other`.
    #[inline]
    pub fn add_multiple(&mut self, scalar: u8, other: &Self) {
        assert_eq!(self.length(), other.length(), "lengths differ");
        if scalar & 3 == 0 {
            return;
        }
        // (s0 + 2 s1)(l + 2 h) = s0 l + 2 (s0 h + s1 l), and adding low planes carries their AND.
        let mask = |bit: u8| 0u64.wrapping_sub(u64::from(scalar >> bit & 1));
        let (s0, s1) = (mask(0), mask(1));
        let ours = self.low.limbs_mut().iter_mut().zip(self.high.limbs_mut());
        for ((low, high), (l, h)) in ours.zip(other.low.limbs().iter().zip(other.high.limbs())) {
            *high ^= s0 & h ^ s1 & l ^ *low & s0 & l;
            *low ^= s0 & l;
        }
    }

    /// Adds twice a binary vector.
    #[inline]
    pub(crate) fn add_twice(&mut self, bits: &Bits) {
        self.high ^= bits;
    }

    /// This word followed by `other`.
    pub(crate) fn concat(&self, other: &Self) -> Self {
        let n = self.length();
        Self::from_fn(n + other.length(), |i| if i < n { self.get(i) } else { other.get(i - n) })
    }

    /// The word of the coordinates listed, in that order.
    pub(crate) fn select(&self, coordinates: &[usize]) -> Self {
        Self { low: self.low.select(coordinates), high: self.high.select(coordinates) }
    }

    /// The word of length `n` that has this word at the coordinates listed: the inverse of `select`.
    pub(crate) fn scatter(&self, n: usize, coordinates: &[usize]) -> Self {
        let mut word = Self::zero(n);
        coordinates.iter().zip(self.digits()).for_each(|(&j, digit)| word.set(j, digit));
        word
    }
}

impl AddAssign<&Word> for Word {
    #[inline]
    fn add_assign(&mut self, other: &Word) {
        self.add_multiple(1, other);
    }
}

impl SubAssign<&Word> for Word {
    #[inline]
    fn sub_assign(&mut self, other: &Word) {
        self.add_multiple(3, other);
    }
}

impl Neg for Word {
    type Output = Word;

    fn neg(mut self) -> Word {
        self.high ^= &self.low;
        self
    }
}

impl FromStr for Word {
    type Err = Error;

    /// Reads a string of the digits 0 to 3.
    fn from_str(text: &str) -> Result<Self> {
        if let Some((i, c)) = text.char_indices().find(|(_, c)| !matches!(c, '0'..='3')) {
            let error = Error::input(format!("expected a digit from 0 to 3, found {c:?}"));
            return Err(error.at(text, i, i + c.len_utf8()));
        }
        Ok(Self::from_fn(text.len(), |i| text.as_bytes()[i] - b'0'))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.digits().map(|digit| char::from(b'0' + digit)).collect::<String>())
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

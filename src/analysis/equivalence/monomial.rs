//! Signed permutations.

use std::fmt;

use serde::Serialize;

use crate::linalg::z4::Span;
use crate::{Bits, Error, Result, Word, Z4Code};

/// A map that multiplies coordinate i by `signs[i]` and moves it to position `permutation[i]`.
///
/// It prints as the image of each coordinate with its sign, such as `+1 -0 +2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Monomial {
    permutation: Vec<usize>,
    signs: Vec<i8>,
}

impl Monomial {
    /// The map of a permutation of `0..n` and n signs, each 1 or -1.
    ///
    /// # Errors
    /// If they are not.
    pub fn new(permutation: Vec<usize>, signs: Vec<i8>) -> Result<Self> {
        let mut sorted = permutation.clone();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(0..signs.len()) || signs.iter().any(|s| !matches!(s, 1 | -1)) {
            return Err(Error::input(
                "expected a permutation of the coordinates from 0, and a sign 1 or -1 for each",
            ));
        }
        Ok(Self { permutation, signs })
    }

    /// The map that changes nothing.
    pub fn identity(n: usize) -> Self {
        Self::moving((0..n).collect())
    }

    pub(crate) fn moving(permutation: Vec<usize>) -> Self {
        Self { signs: vec![1; permutation.len()], permutation }
    }

    pub(super) fn negating(coordinates: &Bits) -> Self {
        let mut map = Self::identity(coordinates.length());
        coordinates.support().for_each(|i| map.signs[i] = -1);
        map
    }

    /// Where each coordinate goes.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    /// What each coordinate is multiplied by on its way: 1 or -1.
    pub fn signs(&self) -> &[i8] {
        &self.signs
    }

    /// The image of a word.
    ///
    /// # Panics
    /// If the lengths differ.
    pub fn apply_to_word(&self, word: &Word) -> Word {
        assert_eq!(word.length(), self.signs.len(), "lengths differ");
        let mut image = Word::zero(word.length());
        for (i, digit) in word.digits().enumerate().filter(|&(_, digit)| digit != 0) {
            image.set(self.permutation[i], if self.signs[i] < 0 { 4 - digit } else { digit });
        }
        image
    }

    /// The image of a code.
    ///
    /// # Panics
    /// If the lengths differ.
    pub fn apply(&self, code: &Z4Code) -> Z4Code {
        Z4Code::span(code.length(), code.rows().iter().map(|row| self.apply_to_word(row)))
    }

    /// The least code that holds the `words`, of which there is one at least, and that the maps keep.
    pub(crate) fn closure(maps: &[Self], words: &[Word]) -> Z4Code {
        let (mut span, mut pending) = (Span::new(words[0].length()), words.to_vec());
        while let Some(word) = pending.pop() {
            if span.insert(word.clone()) {
                pending.extend(maps.iter().map(|map| map.apply_to_word(&word)));
            }
        }
        span.into_code()
    }

    /// This map followed by `next`.
    ///
    /// # Panics
    /// If the lengths differ.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        assert_eq!(self.signs.len(), next.signs.len(), "lengths differ");
        let steps = self.permutation.iter().zip(&self.signs);
        let (permutation, signs) =
            steps.map(|(&j, sign)| (next.permutation[j], sign * next.signs[j])).unzip();
        Self { permutation, signs }
    }

    /// The map that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        for (i, &j) in self.permutation.iter().enumerate() {
            (inverse.permutation[j], inverse.signs[j]) = (i, self.signs[i]);
        }
        inverse
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let image = |(j, &sign): (&usize, &i8)| format!("{}{j}", if sign < 0 { '-' } else { '+' });
        let images: Vec<_> = self.permutation.iter().zip(&self.signs).map(image).collect();
        f.write_str(&images.join(" "))
    }
}

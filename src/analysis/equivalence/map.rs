//! Monomial and semilinear maps over any alphabet.

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Monomial;
use crate::{Alphabet, LinearCode, Symbol};

/// The maps under which codes count as the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MapKind {
    /// Permutations of the coordinates alone.
    Permutation,
    /// A permutation, and a unit for each coordinate.
    #[default]
    Monomial,
    /// Those, and one automorphism of the field for all coordinates.
    Semilinear,
}

/// A map that raises coordinate i to the power p^`frobenius`, multiplies it by `scalars[i]`, and
/// moves it to position `permutation[i]`.
///
/// It prints as the image of each coordinate with its scalar, such as `1 w*0 2`, and over Z4 as a
/// [`Monomial`] does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CodeMap {
    alphabet: Alphabet,
    permutation: Vec<usize>,
    scalars: Vec<Symbol>,
    frobenius: usize,
}

impl CodeMap {
    pub(super) fn moving(alphabet: &Alphabet, permutation: Vec<usize>) -> Self {
        let scalars = vec![1; permutation.len()];
        Self { alphabet: alphabet.clone(), permutation, scalars, frobenius: 0 }
    }

    pub(super) fn scaling(alphabet: &Alphabet, scalars: Vec<Symbol>) -> Self {
        let permutation = (0..scalars.len()).collect();
        Self { alphabet: alphabet.clone(), permutation, scalars, frobenius: 0 }
    }

    pub(super) fn conjugating(alphabet: &Alphabet, n: usize, frobenius: usize) -> Self {
        Self { frobenius, ..Self::scaling(alphabet, vec![1; n]) }
    }

    /// A map of a stored code, whose first `alpha` coordinates are binary and have no signs.
    pub(super) fn from_signed(alphabet: &Alphabet, map: &Monomial, alpha: usize) -> Self {
        let scalar = |(i, &sign): (usize, &i8)| if sign < 0 && i >= alpha { 3 } else { 1 };
        let scalars = map.signs().iter().enumerate().map(scalar).collect();
        Self { scalars, ..Self::moving(alphabet, map.permutation().to_vec()) }
    }

    /// Where each coordinate goes.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    /// The unit that each coordinate is multiplied by on its way.
    pub fn scalars(&self) -> &[Symbol] {
        &self.scalars
    }

    /// How often each symbol is first raised to the power p. It is 0 unless the map is semilinear.
    pub fn frobenius(&self) -> usize {
        self.frobenius
    }

    /// Whether it changes nothing.
    pub fn is_identity(&self) -> bool {
        *self == Self::conjugating(&self.alphabet, self.scalars.len(), 0)
    }

    /// The image of a word.
    ///
    /// # Panics
    /// If the lengths differ, and perhaps if an entry is no symbol.
    pub fn apply_to_word(&self, word: &[Symbol]) -> Vec<Symbol> {
        assert_eq!(word.len(), self.scalars.len(), "lengths differ");
        let mut image = vec![0; word.len()];
        for ((&a, &to), &scalar) in word.iter().zip(&self.permutation).zip(&self.scalars) {
            let a =
                if self.frobenius == 0 { a } else { self.alphabet.frobenius(a, self.frobenius) };
            image[to] = self.alphabet.mul(scalar, a);
        }
        image
    }

    /// The image of a code.
    ///
    /// # Panics
    /// If the lengths or the alphabets differ.
    pub fn apply(&self, code: &LinearCode) -> LinearCode {
        assert_eq!((code.alphabet(), code.length()), (&self.alphabet, self.scalars.len()));
        let rows = code.rows().iter().map(|row| self.apply_to_word(row));
        LinearCode::span(&self.alphabet, code.length(), rows)
    }

    /// This map followed by `next`.
    ///
    /// # Panics
    /// If the lengths or the alphabets differ.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let alphabet = self.alphabet.clone();
        assert_eq!((&alphabet, self.scalars.len()), (&next.alphabet, next.scalars.len()));
        let step = |(&j, &scalar): (&usize, &Symbol)| {
            let scalar = alphabet.frobenius(scalar, next.frobenius);
            (next.permutation[j], alphabet.mul(next.scalars[j], scalar))
        };
        let (permutation, scalars) = self.permutation.iter().zip(&self.scalars).map(step).unzip();
        let frobenius = (self.frobenius + next.frobenius) % alphabet.degree();
        Self { alphabet, permutation, scalars, frobenius }
    }

    /// The map that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let (alphabet, reciprocals) = (&self.alphabet, self.on_dual().scalars);
        let frobenius = (alphabet.degree() - self.frobenius) % alphabet.degree();
        let mut inverse = Self { frobenius, ..self.clone() };
        for (i, &j) in self.permutation.iter().enumerate() {
            inverse.permutation[j] = i;
            inverse.scalars[j] = alphabet.frobenius(reciprocals[i], frobenius);
        }
        inverse
    }

    /// The map that does to the dual of a code what this one does to the code.
    pub(super) fn on_dual(&self) -> Self {
        let scalars = self.scalars.iter().map(|&unit| self.alphabet.normaliser(unit).1).collect();
        Self { scalars, ..self.clone() }
    }

    fn to_signed(&self) -> Option<Monomial> {
        let signs = self.scalars.iter().map(|&unit| if unit == 1 { 1 } else { -1 }).collect();
        Monomial::new(self.permutation.clone(), signs)
            .ok()
            .filter(|_| self.alphabet == Alphabet::Z4)
    }
}

impl fmt::Display for CodeMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(signed) = self.to_signed() {
            return signed.fmt(f);
        } else if self.frobenius > 0 {
            write!(f, "x^{}, then ", self.alphabet.prime().pow(self.frobenius as u32))?;
        }
        let image = |(j, &scalar): (&usize, &Symbol)| match scalar {
            1 => j.to_string(),
            _ => format!("{}*{j}", self.alphabet.format(scalar)),
        };
        let images: Vec<_> = self.permutation.iter().zip(&self.scalars).map(image).collect();
        f.write_str(&images.join(" "))
    }
}

impl Serialize for CodeMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(signed) = self.to_signed() {
            return signed.serialize(serializer);
        }
        let scalars: Vec<_> = self.scalars.iter().map(|&a| self.alphabet.format(a)).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("permutation", &self.permutation)?;
        map.serialize_entry("scalars", &scalars)?;
        map.serialize_entry("frobenius", &self.frobenius)?;
        map.end()
    }
}

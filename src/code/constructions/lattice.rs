//! Sums, intersections and inclusions of codes with the same words around them.

use std::borrow::Cow;

use super::work;
use crate::code::{Code, Space};
use crate::linalg::form::StandardForm;
use crate::{Error, Result};

impl Code {
    /// The sums of a word of each code. Where their scalars differ, only the multiples of 1 are kept.
    ///
    /// # Errors
    /// If the codes differ in their rings, lengths or weights, or the result is past the limits.
    pub fn span(&self, other: &Self) -> Result<Self> {
        let (space, [a, b]) = self.beside(other)?;
        let (a, b) = (a.form(), b.form());
        work::check_in(&space, (a.rank() + b.rank()).min(a.length()))?;
        let form = StandardForm::span(space.alphabet(), a.length(), a.rows().chain(b.rows()));
        Ok(Self::new(space, form))
    }

    /// The words that lie in both codes. Where their scalars differ, only the multiples of 1 are kept.
    ///
    /// # Errors
    /// If the codes differ in their rings, lengths or weights, or the work is past the limits.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let (space, [a, b]) = self.beside(other)?;
        let (small, large) = if a.form().rank() <= b.form().rank() { (a, b) } else { (b, a) };
        work::check_in(&space, space.width() - large.form().ranks()[0])?;
        Ok(Self::new(space, small.form().orthogonal_to(&large.form().dual())))
    }

    /// Whether `other` has the same rings and length, and holds every codeword.
    pub fn is_subcode_of(&self, other: &Self) -> bool {
        let holds = |a: &Self, b: &Self| a.form().rows().all(|row| b.contains(&row));
        if self.space() == other.space() {
            return holds(self, other);
        }
        self.space().has_words_of(other.space()) && holds(&self.in_blocks(), &other.in_blocks())
    }

    /// A space that holds both codes, and the codes with their words as that space has them.
    pub(crate) fn beside<'a>(&'a self, other: &'a Self) -> Result<(Space, [Cow<'a, Self>; 2])> {
        if self.space() == other.space() {
            return Ok((self.space().clone(), [self, other].map(Cow::Borrowed)));
        } else if !self.space().has_words_of(other.space()) {
            return Err(Error::input(format!(
                "expected two codes with the same rings and length, found {self} and {other}"
            )));
        }
        let [a, b] =
            [self, other].map(|code| Space::from(code.space().to_blocks().without_scalars()));
        if a != b {
            return Err(Error::input("the two codes have different weights or Gray maps"));
        }
        Ok((a, [self, other].map(Self::in_blocks)))
    }
}

//! The kinds of self-dual codes that have bounds and enumerators of their own.

use std::fmt;

use crate::code::Code;
use crate::support::names::by_name;
use crate::{Alphabet, Error, InnerProduct, Metric, Result};

/// A kind of self-dual code. The first four are those of Gleason's theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SelfDualType {
    /// Binary, with a weight that 4 does not divide.
    I,
    /// Binary, with weights divisible by 4.
    II,
    /// Ternary.
    III,
    /// Over F4, under the Hermitian inner product.
    IV,
    /// Over Z4, with a Euclidean weight that 8 does not divide.
    Z4I,
    /// Over Z4, with Euclidean weights divisible by 8.
    Z4II,
}

impl SelfDualType {
    /// The kinds over an alphabet. The first has the greatest bound, and the most lengths.
    pub fn over(alphabet: &Alphabet) -> &'static [Self] {
        match (alphabet.size(), alphabet.is_field()) {
            (2, _) => &[Self::I, Self::II],
            (3, _) => &[Self::III],
            (4, true) => &[Self::IV],
            (4, false) => &[Self::Z4I, Self::Z4II],
            _ => &[],
        }
    }

    /// The number of the type: `I`, `II`, `III` or `IV`.
    pub fn name(self) -> &'static str {
        match self {
            Self::I | Self::Z4I => "I",
            Self::II | Self::Z4II => "II",
            Self::III => "III",
            Self::IV => "IV",
        }
    }

    /// The inner product under which the codes are self-dual.
    pub fn inner(self) -> InnerProduct {
        if self == Self::IV { InnerProduct::Hermitian } else { InnerProduct::Euclidean }
    }

    /// The metric of [`SelfDualType::bound`].
    pub fn metric(self) -> Metric {
        if matches!(self, Self::Z4I | Self::Z4II) { Metric::Euclidean } else { Metric::Hamming }
    }

    /// What divides the length of every such code.
    pub(crate) fn length_step(self) -> usize {
        match self {
            Self::Z4I => 1,
            Self::I | Self::IV => 2,
            Self::III => 4,
            Self::II | Self::Z4II => 8,
        }
    }

    /// Refuses a length that no such code has.
    pub(crate) fn check_length(self, n: usize) -> Result<()> {
        match self.length_step() {
            step if n > 0 && n.is_multiple_of(step) => Ok(()),
            step => Err(Error::input(format!(
                "the length of a self-dual code of {self} is a multiple of {step}, not {n}"
            ))),
        }
    }

    /// No such code of length `n` has a greater distance, and one that has this is *extremal*. It is `None` if there is
    /// no such code.
    ///
    /// The bounds are those of Mallows and Sloane over F2 and F3, of MacWilliams, Odlyzko, Sloane and Ward over F4, of
    /// Rains for Type I, and over Z4 of Bonnecaze, Sole, Bachoc and Mourrain, and of Rains and Sloane.
    pub fn bound(self, n: usize) -> Option<usize> {
        self.check_length(n).ok()?;
        Some(match self {
            Self::I => (4 * (n / 24) + if n % 24 == 22 { 6 } else { 4 }).min(2 * (n / 8) + 2),
            Self::II => 4 * (n / 24) + 4,
            Self::III => 3 * (n / 12) + 3,
            Self::IV => 2 * (n / 6) + 2,
            Self::Z4I => 8 * (n / 24) + if n % 24 == 23 { 12 } else { 8 },
            Self::Z4II => 8 * (n / 24) + 8,
        })
    }
}

impl std::str::FromStr for SelfDualType {
    type Err = Error;

    /// Reads the name of one of the types over a field.
    fn from_str(name: &str) -> Result<Self> {
        by_name(name, [Self::I, Self::II, Self::III, Self::IV], Self::name)
    }
}

impl fmt::Display for SelfDualType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Type {}", self.name())
    }
}

impl Code {
    /// The kind of a linear code over F2, F3, F4 or Z4, if it is self-dual.
    ///
    /// ```
    /// use skewcodes::code::{Code, properties::SelfDualType};
    /// let kind = Code::from_recipe("extend(qr(23, ring=F2))")?.self_dual_type();
    /// assert_eq!((kind, SelfDualType::II.bound(24)), (Some(SelfDualType::II), Some(8)));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    pub fn self_dual_type(&self) -> Option<SelfDualType> {
        let (alphabet, kinds) =
            (self.space().alphabet(), SelfDualType::over(self.space().alphabet()));
        let is_half =
            2 * self.form().log_size() == self.length() * alphabet.degree() * alphabet.depth();
        let first = kinds.first().filter(|_| is_half && self.space().is_linear())?;
        let hull = self.hull(first.inner()).ok().filter(|hull| hull.is_self_dual())?;
        Some(kinds[usize::from(hull.is_type_ii())])
    }
}

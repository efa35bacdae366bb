//! A designed distance, and the theorem that it rests on.

use std::fmt;

/// The theorem behind a [`DesignedDistance`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DesignArgument {
    /// The code has consecutive zeros.
    Bch,
    /// It has several runs of zeros, evenly spaced.
    HartmannTzeng,
    /// It has such runs, of which a few are missing.
    Roos,
    /// It is a generalized Reed-Solomon code.
    ReedSolomon,
    /// The form of [`DesignArgument::Bch`] for skew codes, which covers Gabidulin and linearized Reed-Solomon
    /// codes.
    SkewBch,
    /// The form of [`DesignArgument::HartmannTzeng`] for skew codes.
    SkewHartmannTzeng,
    /// The form of [`DesignArgument::Roos`] for skew codes.
    SkewRoos,
}

impl DesignArgument {
    /// The name as text and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bch => "BCH",
            Self::HartmannTzeng => "Hartmann-Tzeng",
            Self::Roos => "Roos",
            Self::ReedSolomon => "Reed-Solomon",
            Self::SkewBch => "skew BCH",
            Self::SkewHartmannTzeng => "skew Hartmann-Tzeng",
            Self::SkewRoos => "skew Roos",
        }
    }
}

/// A proven lower bound on a distance. It prints as `d >= 13 by the BCH bound`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DesignedDistance {
    pub(crate) bound: usize,
    pub(crate) argument: DesignArgument,
}

impl DesignedDistance {
    /// No nonzero codeword is lighter than this. The distance may be greater.
    pub fn bound(self) -> usize {
        self.bound
    }

    /// Why that is so.
    pub fn argument(self) -> DesignArgument {
        self.argument
    }

    /// Of equal bounds, the one with the simpler argument is better.
    pub(crate) fn or_better(self, other: Self) -> Self {
        let is_simpler = (other.argument as u8) < self.argument as u8;
        if other.bound + usize::from(is_simpler) > self.bound { other } else { self }
    }
}

impl fmt::Display for DesignedDistance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "d >= {} by the {} bound", self.bound, self.argument.name())
    }
}

impl serde::Serialize for DesignedDistance {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_json::json!({"bound": self.bound, "argument": self.argument.name()})
            .serialize(serializer)
    }
}

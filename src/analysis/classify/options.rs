//! Which codes are classified, and by what they are compared.

use std::str::FromStr;

use num_bigint::BigUint;

use crate::algebra::ring::GrayMap;
use crate::code::Code;
use crate::code::skew::RingCode;
use crate::support::names::by_name;
use crate::{Error, Result};

/// More codes than this are not gone through, unless the options say so.
pub const DEFAULT_LIMIT: u64 = 10_000_000;

/// The choices of a [`Classifier`](super::Classifier).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassifyOptions {
    /// Only the codes with this many words over the ring.
    pub size: Option<BigUint>,
    /// The image whose type, distance and equivalence class count. The default is the code itself over
    /// a field or Z_(p^e) with its default Gray map, and else the Gray image.
    pub image: Option<ImageKind>,
    /// The most codes to go through. The default is [`DEFAULT_LIMIT`].
    pub limit: Option<u64>,
}

impl Default for ClassifyOptions {
    fn default() -> Self {
        Self { size: None, image: None, limit: Some(DEFAULT_LIMIT) }
    }
}

/// One of the codes over an alphabet that come from a code over a ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageKind {
    /// The code itself, over a field or Z_(p^e).
    Code,
    /// The residue code, over Z4+vZ4 and Z4+uZ4.
    Residue,
    /// The torsion code, over Z4+vZ4 and Z4+uZ4.
    Torsion,
    /// The Gray image.
    Gray,
}

impl ImageKind {
    /// The name as flags and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Residue => "residue",
            Self::Torsion => "torsion",
            Self::Gray => "gray",
        }
    }

    pub(super) fn of(self, code: &RingCode, gray: &GrayMap) -> Result<Code> {
        match self {
            Self::Code => Ok(code.to_linear()?.expect("the classifier has checked the ring")),
            Self::Residue => code.to_code(gray).residue(),
            Self::Torsion => code.to_code(gray).torsion(),
            Self::Gray => code.to_code(gray).gray_image(),
        }
    }
}

impl FromStr for ImageKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, [Self::Code, Self::Residue, Self::Torsion, Self::Gray], Self::name)
    }
}

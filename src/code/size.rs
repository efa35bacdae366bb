//! The size of a code over Z4 or F2, as tables state it.

use std::fmt;

use serde::Serialize;

use super::shape::Shape;
use crate::Alphabet;

/// The size of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Size {
    /// The type 4^k1 2^k2 of a Z4 code.
    Z4 {
        /// The number of generators of order 4.
        k1: usize,
        /// The number of generators of order 2.
        k2: usize,
    },
    /// The dimension of a binary code.
    Binary {
        /// The dimension.
        k: usize,
    },
}

impl Size {
    /// That of a linear code over Z4 or F2.
    pub fn of(shape: &Shape) -> Option<Self> {
        match shape.z4_type() {
            Some((k1, k2)) => Some(Self::Z4 { k1, k2 }),
            None if shape.space().is_linear() && *shape.alphabet() == Alphabet::F2 => {
                Some(Self::Binary { k: shape.ranks()[0] })
            }
            None => None,
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Z4 { k1, k2 } => write!(f, "4^{k1} 2^{k2}"),
            Self::Binary { k } => write!(f, "{k}"),
        }
    }
}

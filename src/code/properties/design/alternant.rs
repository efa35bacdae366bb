//! The checks of a generalized Reed-Solomon code over an extension of the alphabet.

use super::{DesignArgument, DesignedDistance};
use crate::algebra::extension::{Extension, Large};

/// Each codeword c has a zero sum of c_j v_j x_j^i, for every i below `count`. The points x_j differ and the
/// multipliers v_j are not zero, so any `count` columns make a Vandermonde matrix, and are independent.
pub(crate) struct Alternant {
    pub(crate) field: Extension,
    pub(crate) points: Vec<Large>,
    pub(crate) multipliers: Vec<Large>,
    pub(crate) count: usize,
    pub(super) argument: DesignArgument,
}

impl Alternant {
    pub(super) fn distance(&self) -> DesignedDistance {
        DesignedDistance { bound: self.count + 1, argument: self.argument }
    }
}

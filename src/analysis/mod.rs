//! Measuring codes: distances, weights, bounds, decoding and equivalence.

pub mod bounds;
pub mod certificate;
pub mod classify;
pub mod decoding;
pub mod distance;
pub mod dna;
pub mod equivalence;
mod images;
mod parameters;
mod patience;
pub mod proof;
pub mod quantum;
mod reduction;
pub mod weights;
pub mod words;

#[doc(hidden)]
pub use crate::released::analysis_module::*;
pub use parameters::Parameters;

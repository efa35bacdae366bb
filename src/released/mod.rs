//! The types, functions and paths of releases 0.1 and 0.2 that the model of a code has replaced. They stay
//! for the programs that use them, as conversions around what took their place.
//!
//! Each `_module` holds what one module of the library passes on under its old path. Nothing else in the
//! library, the command or the binding uses any of this, which `tests/layout.rs` holds.
#![allow(missing_docs, clippy::missing_errors_doc)]

mod analyses;
mod building;
mod codes;
mod files;
mod parameters;
mod records;

pub(crate) use analyses::{
    analysis_module, bounds_module, decoding_module, distance_module, equivalence_module,
    proof_module, quantum_module, weights_module,
};
pub(crate) use building::{
    constructions_module, families_module, properties_module, recipe_module,
};
pub use codes::{AnyCode, Image, Z2Z4Code};
pub(crate) use files::formats_module;
pub use parameters::{AnyParameters, Parameters};
pub(crate) use records::store_module::Record;
pub(crate) use records::{search_module, store_module};

pub use crate::Z4Code as Code;
// Release 0.1 had every subject at the root.
pub use crate::algebra::{divisors, ore, ring};
pub use crate::analysis::{bounds, decoding, distance, equivalence, weights};
pub use crate::code::{constructions, families, properties};
pub use crate::io::{formats, verify};
pub use crate::search::store;

pub mod skew {
    pub use super::parameters::Images;
    pub use crate::algebra::{RingOptions, Setting};
    pub use crate::code::skew::{RingCode, SkewCode};
}

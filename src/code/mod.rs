//! The model of a code, and the ways to build one: from polynomials, from definitions, and from other
//! codes.
//!
//! A [`Code`] is an additive group of words in a [`Space`], closed under the space's scalars. Linear
//! codes over a field, codes over a ring, additive codes and codes over mixed alphabets differ only in
//! their spaces.

pub mod constructions;
pub mod families;
mod model;
pub mod properties;
pub(crate) mod shape;
pub(crate) mod size;
pub mod skew;
pub(crate) mod space;
pub(crate) mod stabilizer;

pub use model::Code;
pub(crate) use model::ModuleSpan;
pub use space::{Side, Space};

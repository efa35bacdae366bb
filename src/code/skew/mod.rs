//! Codes from polynomials: skew cyclic codes over one ring, and blocks that are shifted together.

mod cyclic;
mod halves;
mod linear;
mod shifts;

pub use cyclic::SkewCode;
pub use linear::RingCode;
pub(crate) use shifts::{BlockShift, Shifts};

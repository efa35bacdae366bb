//! New Z4 codes from old ones.

mod doubling;

pub use doubling::{double, juxtapose, plotkin, quadruple};

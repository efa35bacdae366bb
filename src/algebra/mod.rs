//! Rings, their skew polynomials, and the divisors, factors and submodules of those.

pub mod divisors;
pub(crate) mod extension;
pub(crate) mod factors;
pub(crate) mod group;
mod modules;
pub mod ore;
pub mod ring;
mod setting;
pub(crate) mod splitting;
pub mod submodules;
pub(crate) mod univariate;

pub use factors::Factorisation;
pub(crate) use setting::RING_KEYS;
pub use setting::{RingOptions, Setting};

//! Weight distributions and the symmetrized weight enumerator, exactly.
//!
//! A count up to some weight keeps the weights that it has finished. Any other has no partial result: when [`Control`](crate::Control) stops it, it fails with
//! [`ErrorKind::Stopped`](crate::ErrorKind::Stopped).

mod by_positions;
mod distribution;
mod enumerate;
mod enumerator;
mod gleason;
mod histogram;
mod lift;
mod light;
mod linear;
mod macwilliams;
mod method;
mod methods;
mod plan;
mod progress;
mod query;
mod rank;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use crate::released::weights_module::*;
pub use distribution::WeightDistribution;
pub use gleason::{AffineCount, GleasonFamily};
pub use method::Method;
pub use query::Query;

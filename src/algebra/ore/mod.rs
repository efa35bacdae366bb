//! Skew polynomial rings R[x; theta, delta], also called Ore extensions.

mod arithmetic;
mod centre;
mod division;
mod euclid;
mod evaluation;
mod field;
mod functions;
mod notation;
mod polynomial;
mod text;
mod twisted;

pub use arithmetic::OreRing;
pub use euclid::Cofactors;
pub(crate) use field::FieldModel;
pub use notation::CoefficientOrder;
pub(crate) use notation::VARIABLES;
pub use polynomial::Polynomial;
pub(crate) use twisted::Twisted;

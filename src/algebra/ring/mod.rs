//! Finite commutative rings as values, their ideals, their additive maps and their Gray maps.
//!
//! ```
//! let ring = skewcodes::algebra::ring::Ring::new("F9+uF9, u^2=1")?;
//! assert_eq!((ring.size(), ring.unit_count(), ring.idempotents().len()), (81, 64, 2));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod arithmetic;
mod automorphisms;
mod components;
mod formula;
mod gray;
mod groebner;
mod homomorphism;
mod ideal;
mod laws;
mod local;
mod map;
mod maps;
mod monomials;
mod names;
mod quotient;
mod spellings;
mod structure;
mod subgroup;
mod table;
mod text;
mod vectors;

pub(crate) use formula::sides;
pub use gray::GrayMap;
pub use ideal::Ideal;
pub(crate) use laws::{check_automorphism, check_derivation};
pub(crate) use local::ResidueField;
pub use map::RingMap;
pub use maps::Maps;
pub(crate) use names::Scope;
pub use structure::{Element, Ring};
pub(crate) use subgroup::Subgroup;
pub(crate) use vectors::{AdditiveCode, AdditiveSpan};

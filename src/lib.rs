//! Skew cyclic codes with derivation over Z4+vZ4 and neighbouring rings, and the linear codes over
//! Z4 that come from them.
//!
//! ```
//! use skewcodes::{Control, distance, recipe};
//! let code = recipe::code("tor(skew(6, (3+2v)+(3+2v)x+2x^2+(1+2v)x^3+(3+2v)x^4))")?;
//! let found = distance::minimum_distance(&code, &Control::new()).expect("a nonzero code");
//! assert_eq!((code.k1(), code.k2(), found.exact()), (2, 0, Some(6)));
//! # Ok::<(), skewcodes::Error>(())
//! ```
//!
//! The library prints nothing. Threads, time limits, cancellation and progress come in through
//! [`Control`].

pub mod bounds;
pub mod constructions;
pub mod decoding;
pub mod distance;
pub mod divisors;
pub mod equivalence;
pub mod families;
pub mod formats;
pub mod limits;
pub mod ore;
pub mod properties;
pub mod recipe;
pub mod ring;
pub mod search;
pub mod skew;
pub mod store;
pub mod table;
pub mod verify;
pub mod weights;

mod binary;
mod control;
mod counting;
mod error;
mod image;
mod local;
mod parameters;
mod simd;
mod syntax;
mod z4;

pub use binary::{BinaryCode, Bits};
pub use control::{Control, Progress, describe_seconds};
pub use error::{Error, ErrorKind, Result};
pub use image::Image;
pub use parameters::{Parameters, Size};
pub use simd::InstructionSet;
pub use z4::{Code, Metric, Word};

//! The structure of a code, by linear algebra: its hull, its type, its Gray image, its generator
//! polynomials and its designed distance.
//!
//! ```
//! use skewcodes::code::{families, properties};
//! use skewcodes::Control;
//! let octacode = families::octacode();
//! assert!(properties::is_type_ii(&octacode));
//! let gray = properties::GrayImage::new(&octacode, &Control::new())?;
//! assert_eq!((gray.rank, gray.kernel_dimension, gray.is_linear()), (11, 5, false));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod carlet;
mod design;
mod duality;
mod generators;
mod gray;
mod messages;
mod presentation;
mod self_dual;
mod structure;
mod tower;

#[doc(hidden)]
pub use crate::released::properties_module::*;
pub(crate) use design::{Alternant, Conjugates, Design};
pub use design::{DesignArgument, DesignedDistance};
pub use duality::Hull;
pub use generators::{GeneratorComponent, GeneratorPolynomials};
pub use gray::GrayImage;
pub use self_dual::SelfDualType;

use crate::{BinaryCode, Metric, Z4Code};

/// Whether the code lies in its dual.
pub fn is_self_orthogonal(code: &Z4Code) -> bool {
    let rows = code.rows();
    code.log2_size() <= code.length()
        && (0..code.k1()).all(|i| rows[i..].iter().all(|row| row.dot(&rows[i]) == 0))
}

/// Whether the code equals its dual.
pub fn is_self_dual(code: &Z4Code) -> bool {
    code.log2_size() == code.length() && is_self_orthogonal(code)
}

/// Whether the code is self-dual with all Euclidean weights divisible by 8.
pub fn is_type_ii(code: &Z4Code) -> bool {
    // On orthogonal words the Euclidean weight is additive modulo 8.
    is_self_dual(code) && code.rows().iter().all(|row| row.weight(Metric::Euclidean) % 8 == 0)
}

/// Whether a binary code lies in its dual.
pub fn is_binary_self_orthogonal(code: &BinaryCode) -> bool {
    let rows = code.rows();
    (0..rows.len()).all(|i| rows[i..].iter().all(|row| row.overlap(&rows[i]) % 2 == 0))
}

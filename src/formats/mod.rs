//! The files that users bring.

mod claims;
mod matrix;
mod source;

pub use claims::read_claims;
pub use matrix::read_matrix;
pub use source::{read_file, read_stream};

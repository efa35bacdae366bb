//! The files that users bring, and the files that they take away.

pub mod plot;

mod claims;
mod escape;
mod matrix;
#[allow(dead_code)]
mod sheet;
mod source;
mod table;

pub use claims::read_claims;
pub use escape::{escape_html, escape_terminal};
pub use matrix::read_matrix;
#[allow(unused_imports)]
pub(crate) use sheet::Sheet;
pub use source::Source;
pub use table::{Cell, Table};

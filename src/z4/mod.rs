//! Words and linear codes over Z4.

mod code;
mod span;
mod word;

pub use code::Code;
pub(crate) use span::Span;
pub use word::{Metric, Word};

//! Words and linear codes over Z4.

mod code;
mod gray_walk;
mod shift;
mod span;
mod summands;
mod torsion_table;
mod word;

pub use code::Z4Code;
pub(crate) use gray_walk::{GrayWalk, TableVisitor, TorsionSpan};
pub(crate) use shift::{Block, Shift};
pub(crate) use span::Span;
pub(crate) use torsion_table::TorsionTable;
pub use word::Word;

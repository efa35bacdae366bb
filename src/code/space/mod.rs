//! Where the words of a code lie, and how they are weighed, multiplied and written.

mod blocks;
mod metrics;
mod pairing;
mod symbols;
mod text;
mod whole;

pub use blocks::Side;
pub(crate) use blocks::{Block, Blocks};
pub(crate) use pairing::{Pairing, conjugation};
pub(crate) use symbols::Symbols;
pub use text::Spelling;
pub(crate) use text::entries_of;
pub use whole::Space;

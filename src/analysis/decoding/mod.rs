//! Encoding, decoding to a nearest codeword, and the covering radius.
//!
//! ```
//! use skewcodes::prelude::*;
//! let octacode = Code::from_recipe("octacode()")?;
//! let sent = octacode.encode(&[1, 2, 3, 0])?;
//! let mut received = sent.clone();
//! received[5] ^= 2;
//! let nearest = octacode.decode(&received, None, &Control::new())?;
//! assert_eq!((nearest.errors(), nearest.is_unique()), (Some(2), Some(true)));
//! assert_eq!(nearest.codeword(), sent);
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod algebraic;
mod cosets;
mod encoding;
mod information;
mod methods;
mod nearest;
mod plan;
mod proof;
mod radius;
mod rank;
mod share;
mod symbols;
mod syndrome;
mod trellis;
mod walk;

#[doc(hidden)]
pub use crate::released::decoding_module::*;
pub use cosets::MAX_COSET_BITS;
pub(crate) use information::{CosetLister, word_cost};
pub use methods::Nearest;
pub use radius::CosetWeights;
pub(crate) use share::WordSink;
pub(crate) use symbols::{CoordinateWeights, SymbolCoset, SymbolLister};

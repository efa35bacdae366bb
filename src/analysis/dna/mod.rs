//! DNA codes: the strands that a table of letters makes of the words of a code.
//!
//! ```
//! use skewcodes::analysis::dna::{DnaCode, Mirror};
//! let code = skewcodes::code::Code::from_recipe("cyclic(5, 1+wx+x^2, ring=F4)")?;
//! let strands = DnaCode::new(&code, Some("0=A, 1=T, w=C, 1+w=G"))?;
//! let control = skewcodes::Control::new();
//! assert!(strands.is_closed_under(Mirror::ReverseComplement, &control)?);
//! assert_eq!(strands.gc_counts(&control)?[2], (2, 20u8.into()));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod coset;
mod distances;
mod letters;
mod mirror;
mod pairs;
mod strands;

pub use letters::Letters;
pub use mirror::{Mirror, MirrorDistance};
pub use strands::DnaCode;

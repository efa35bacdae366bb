//! The words of a code themselves: all of them, or the light ones.
//!
//! ```
//! use std::ops::ControlFlow;
//! use skewcodes::analysis::words::Query;
//! let golay = skewcodes::code::Code::from_recipe("extend(qr(23, ring=F2))")?;
//! let mut octads = 0;
//! golay.light_words(&Query::new(), &Default::default(), &mut |_, weight| {
//!     octads += usize::from(weight == 8);
//!     ControlFlow::Continue(())
//! })?;
//! assert_eq!((octads, golay.words().count()), (759, 4096));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod all;
mod complete;
mod light;
mod multiples;
mod source;

pub use all::Words;
pub use complete::CompleteWeights;
pub(super) use light::check_list;
pub use light::{Query, WordVisitor};
pub(super) use source::Source;

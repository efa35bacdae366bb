//! Minimum distances, proven.
//!
//! ```
//! use skewcodes::prelude::*;
//! let octacode = Code::from_recipe("matrix(10003121, 01001231, 00103332, 00012311)")?;
//! let found = octacode.distance(&Query::new(), &Control::new())?.expect("a nonzero code");
//! assert_eq!(found.exact(), Some(6));
//! assert_eq!(octacode.space().weight(found.witness(), None)?, 6);
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod additive;
mod all_lifts;
mod by_positions;
mod coset;
mod cover;
mod divisibility;
mod driver;
mod enumerate;
mod exchange;
mod fixed;
mod goal;
mod incumbent;
mod join;
mod kernels;
mod keys;
mod lift;
mod light_words;
mod linear;
mod lister;
mod methods;
mod mixing;
mod net;
mod output;
mod packed_once;
mod parts;
mod projective;
mod prover;
mod query;
mod rank;
mod schedule;
mod singleton;
mod sparse;
mod split;
mod summand;
mod symbol_code;
mod symmetry;
#[cfg(test)]
mod tests;
mod windows;
mod witness;
mod z4;
mod zimmermann;

#[doc(hidden)]
pub use crate::released::distance_module::*;
pub use query::{Decision, Distance, Method, Query};

use crate::{Control, Z4Code};
pub(crate) use by_positions::PlainLister;
pub(crate) use light_words::collect_light_words;
pub(crate) use linear::facts;
pub(crate) use lister::Lister;
pub(crate) use output::{Output, Tally};
pub(crate) use schedule::{Outline, Schedule, Stage};
pub(crate) use sparse::{Kinship, kinship};

/// [`Code::distance`](crate::code::Code::distance) on packed words, for the searches over Z4, which ask
/// millions of times. The metric must be Lee's, Hamming's or the Euclidean one.
pub(crate) fn of_packed(code: &Z4Code, query: &Query, control: &Control) -> Option<Distance> {
    (!code.is_zero()).then(|| z4::run(code, None, query, control, None))
}

/// [`Code::at_least`](crate::code::Code::at_least) on packed words, in the Lee metric.
pub(crate) fn packed_at_least(code: &Z4Code, t: usize, control: &Control) -> Decision {
    Decision::new(t, of_packed(code, &Query::new().stop_below(t).stop_at(t), control))
}

//! New codes from old ones. The methods of [`Code`](super::Code) serve every space, and the functions
//! here are their tuned forms on packed Z4 words.
//!
//! ```
//! use skewcodes::prelude::*;
//! let code = Code::from_recipe("matrix([1,0,w], [0,1,w^2], ring=F4)")?;
//! assert_eq!(code.plotkin(&code.dual(InnerProduct::Euclidean)?)?.to_string(), "[6, 3]_4");
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod coordinates;
mod doubling;
mod duals;
mod images;
mod joins;
mod lattice;
mod quantum;
mod self_dual;
mod subcodes;
pub(crate) mod work;

#[doc(hidden)]
pub use crate::released::constructions_module::*;
pub use coordinates::{extend, pad, puncture, shorten, sum};
pub use doubling::{double, juxtapose, plotkin, quadruple};
pub(crate) use duals::DualEquations;
pub use subcodes::{construction_x, subcode};

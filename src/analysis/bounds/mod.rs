//! Upper bounds on the minimum distance of a code of given length and type.
//!
//! [`UpperBounds`] serves every alphabet, and [`Bounds`] is its case of Z4.
//!
//! The Gray image of a Z4 code is a binary code, not always linear, of length 2n with
//! 2^(2 k1 + k2) words. Its torsion code is a binary linear [n, k1 + k2] code, and twice that is a
//! subcode. The classical bounds come from one of the two, and are computed on demand. Those that
//! use more of the structure are slow, so the [`Exclusions`] record them. [`optimum`] settles a
//! small type by exhaustive search.
//!
//! ```
//! // The octacode is optimal.
//! assert_eq!(skewcodes::analysis::bounds::upper_bound(8, 4, 0)?, 6);
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod argument;
mod claim;
mod classical;
mod delsarte;
mod derive;
mod double_double;
mod exclusions;
mod exhaustive;
mod extremal;
mod linear;
mod memo;
mod optimum;
mod programme;
mod quantum;
mod residual;
mod shapes;
mod simplex;
mod spread;

use serde::Serialize;

#[doc(hidden)]
pub use crate::released::bounds_module::*;
use crate::support::limits::check_length;
use crate::{Error, Result};
pub use argument::Argument;
pub use derive::{Audit, Extension};
pub use exclusions::{Exclusions, Method};
pub use extremal::SelfDualBound;
pub use optimum::{Optimum, optimum};
pub use quantum::QuantumBounds;
pub use shapes::{UpperBounds, upper_bound_of};
pub(crate) use spread::types;

/// The greatest length n for which Delsarte's linear programme is solved for the Gray image.
pub const MAX_DELSARTE_LENGTH: usize = 128;

/// The upper bounds on d for one length and type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Bounds {
    /// 2n - 2 k1 - k2 + 1.
    pub singleton: usize,
    /// From the mean weight of the code, and of its shortened Gray images.
    pub plotkin: usize,
    /// From the volume of Lee balls.
    pub sphere_packing: usize,
    /// Twice a bound for binary linear [n, k1 + k2] codes.
    pub torsion: usize,
    /// Delsarte's linear programme for the Gray image, from a certificate that was checked in exact
    /// arithmetic. It is `None` past [`MAX_DELSARTE_LENGTH`].
    pub delsarte: Option<usize>,
    /// What follows from the built-in [`Exclusions`], if it is less than all the others.
    pub recorded: Option<usize>,
}

impl Bounds {
    /// The names of the bounds, as JSON has them.
    pub const NAMES: &[&str] =
        &["singleton", "plotkin", "sphere_packing", "torsion", "delsarte", "recorded"];

    /// The bounds for length `n` and type 4^k1 2^k2. The zero code has no distance, and no bounds.
    ///
    /// # Errors
    /// If no code has this type, or the length is past the limit.
    pub fn new(n: usize, k1: usize, k2: usize) -> Result<Option<Self>> {
        Ok(Self::classical(n, k1, k2)?.map(|bounds| {
            let recorded = Exclusions::builtin().bound((n, k1, k2)).map(|(bound, _)| bound);
            Self { recorded: recorded.filter(|&bound| bound < bounds.upper()), ..bounds }
        }))
    }

    /// The bounds that rest on no recorded result.
    fn classical(n: usize, k1: usize, k2: usize) -> Result<Option<Self>> {
        if k1.saturating_add(k2) > check_length(n)? {
            return Err(Error::input(format!(
                "no code of length {n} has type 4^{k1} 2^{k2}: expected k1 + k2 <= {n}"
            )));
        }
        let bits = 2 * k1 + k2;
        if bits == 0 {
            return Ok(None);
        }
        let singleton = 2 * n - bits + 1;
        Ok(Some(Self {
            singleton,
            plotkin: classical::gray_plotkin(2 * n, bits, k1 == 0),
            sphere_packing: greatest(2 * n, |d| bits <= classical::packing_log_size(2, 2 * n, d)),
            torsion: 2 * linear::distance(2, n, k1 + k2),
            delsarte: delsarte::binary_distance(2 * n, bits),
            recorded: None,
        }))
    }

    /// The least of the bounds.
    pub fn upper(&self) -> usize {
        self.named().filter_map(|(_, bound)| bound).fold(self.singleton, usize::min)
    }

    /// Each bound with its name. One that was skipped, or adds nothing as a record, is `None`.
    pub fn named(&self) -> impl Iterator<Item = (&'static str, Option<usize>)> + use<> {
        let formulas = [self.singleton, self.plotkin, self.sphere_packing, self.torsion];
        Self::NAMES
            .iter()
            .copied()
            .zip(formulas.map(Some).into_iter().chain([self.delsarte, self.recorded]))
    }
}

/// The least of the [`Bounds`]: no code of length `n` and type 4^k1 2^k2 has a greater distance.
///
/// # Errors
/// As [`Bounds::new`], and for the type of the zero code.
pub fn upper_bound(n: usize, k1: usize, k2: usize) -> Result<usize> {
    Ok(argument(n, k1, k2)?.bound())
}

/// The argument for [`upper_bound`]. Of several that give it, this is the simplest.
///
/// # Errors
/// As [`upper_bound`].
pub fn argument(n: usize, k1: usize, k2: usize) -> Result<Argument> {
    let (key, bounds) = ((n, k1, k2), Bounds::new(n, k1, k2)?.ok_or_else(no_distance)?);
    let bound = bounds.upper();
    let first = bounds.named().find(|&(_, other)| other == Some(bound));
    let origin = bounds.recorded.and(Exclusions::builtin().bound(key)).map(|(_, line)| line);
    Ok(Argument { key, bound, name: first.map_or("singleton", |(name, _)| name), origin })
}

/// The least bound that rests on no recorded result.
fn classical_bound((n, k1, k2): claim::Key) -> Result<usize> {
    Ok(Bounds::classical(n, k1, k2)?.ok_or_else(no_distance)?.upper())
}

fn no_distance() -> Error {
    Error::input("the zero code has no minimum distance")
}

/// The bound for binary linear [n, k] codes from the built-in [`Exclusions`]: twice such a code has
/// type 2^k.
fn recorded_binary_bound(n: usize, k: usize) -> Option<usize> {
    let recorded = Exclusions::builtin().bound((n, 0, k)).map(|(bound, _)| bound / 2);
    recorded.filter(|&bound| bound < linear::distance(2, n, k))
}

/// An upper bound on the minimum distance of binary linear [n, k] codes, for k from 1 to n.
///
/// # Errors
/// For any other k, or if the length is past the limit.
pub fn binary_upper_bound(n: usize, k: usize) -> Result<usize> {
    if !(1..=check_length(n)?).contains(&k) {
        return Err(Error::input(format!("expected a dimension from 1 to {n}, found {k}")));
    }
    Ok(recorded_binary_bound(n, k).unwrap_or_else(|| linear::distance(2, n, k)))
}

/// Bisects `1..=most` for a d such that d + 1 is past `most` or not `possible`. A distance that is
/// impossible rules out all greater ones, so d is a bound even if `possible` is not monotone.
fn greatest(most: usize, possible: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (1, most);
    while low < high {
        let middle = (low + high).div_ceil(2);
        if possible(middle) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    low
}

/// A parity bit turns a binary code of odd distance d into one of distance d + 1, and puncturing
/// turns it back. Returns the length and distance of the even one.
fn even_form(n: usize, d: usize) -> (usize, usize) {
    (n + d % 2, d + d % 2)
}

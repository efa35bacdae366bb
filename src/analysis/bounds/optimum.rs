//! The greatest distance of a type, by exhaustive search.

use super::claim::Claim;
use super::classical_bound;
use super::exhaustive::{self, DEFAULT_STEP_BITS, MAX_LENGTH, Verdict};
use crate::analysis::distance::{Query, of_packed};
use crate::linalg::packed::ShortWord;
use crate::{Control, Error, Progress, Result, Word, Z4Code};

/// The best code that a search has, and the bound that it has proven.
#[derive(Clone, Debug)]
pub struct Optimum {
    code: Z4Code,
    witness: Word,
    upper_bound: usize,
    searches: usize,
    is_complete: bool,
}

impl Optimum {
    /// The code.
    pub fn code(&self) -> &Z4Code {
        &self.code
    }

    /// A nonzero codeword of the least Lee weight.
    pub fn witness(&self) -> &Word {
        &self.witness
    }

    /// The proven distance of the code.
    pub fn distance(&self) -> usize {
        self.witness.lee_weight()
    }

    /// No code of the type has a greater distance. It rests on no recorded exclusion.
    pub fn upper_bound(&self) -> usize {
        self.upper_bound
    }

    /// Whether the code is proven to be the best of its type.
    pub fn is_optimal(&self) -> bool {
        self.distance() == self.upper_bound
    }

    /// The number of distances that a search has ruled out. With none, the bound is a classical one.
    pub fn searches(&self) -> usize {
        self.searches
    }

    /// Whether the work ran to its end.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// Seeks the best code of length `n` and type 4^k1 2^k2, by exhaustive search up to equivalence.
///
/// It tries each distance from the classical bound down to that of `start`, a code to beat, or only
/// the one `distance`. If `control` stops it, or without a time limit after a minute or two for one
/// distance, the result has the bounds proven so far. Which of several best codes it finds may
/// depend on the threads.
///
/// ```
/// use skewcodes::{Control, analysis::bounds::optimum};
/// // The classical bounds leave room for 7.
/// let best = optimum(7, 2, 0, None, None, &Control::new())?;
/// assert!(best.is_optimal() && best.distance() == 6);
/// # Ok::<(), skewcodes::Error>(())
/// ```
///
/// # Errors
/// If no nonzero code has the type, `start` has another, or the search is past its limits.
pub fn optimum(
    n: usize,
    k1: usize,
    k2: usize,
    start: Option<&Z4Code>,
    distance: Option<usize>,
    control: &Control,
) -> Result<Optimum> {
    let key = (n, k1, k2);
    let mut upper_bound = classical_bound(key)?;
    if n > MAX_LENGTH {
        let message =
            format!("the length {n} is past the limit of {MAX_LENGTH} for an exhaustive search");
        return Err(Error::too_large(message));
    }
    // The words of at most 64 coordinates are proven in moments, and every result needs a code.
    let unhurried = Control::new().with_threads(1).with_instructions(control.instructions());
    let prove = |code: Z4Code| match of_packed(&code, &Query::new(), &unhurried) {
        Some(found) if (code.length(), code.k1(), code.k2()) == key => {
            Ok((found.witness().clone(), code))
        }
        _ => Err(Error::input(format!("expected a code [{n}, 4^{k1} 2^{k2}] to start from"))),
    };
    let unit =
        |i: usize| ShortWord::from_limbs(1 << i, 0).times(if i < k1 { 1 } else { 2 }).word(n);
    let identity = || Z4Code::span(n, (0..k1 + k2).map(unit));
    let (mut witness, mut code) = prove(start.cloned().unwrap_or_else(identity))?;
    let budget = if control.time_left().is_some() { u64::MAX } else { 1 << DEFAULT_STEP_BITS };
    let (mut searches, mut is_complete) = (0, true);
    while is_complete {
        let (lower, claim) =
            (witness.lee_weight(), Claim::new(key, distance.unwrap_or(upper_bound)));
        if claim.d <= lower || claim.d > upper_bound {
            break;
        }
        let report = |classes| {
            let activity =
                format!("seeking distance {}, {classes} classes of shortenings", claim.d);
            control.report(|| Progress {
                activity,
                bounds: Some((lower, upper_bound)),
                ..Progress::default()
            });
        };
        match exhaustive::search(claim, budget, control, &report)? {
            Verdict::Refuted(_) => (upper_bound, searches) = (claim.bound(), searches + 1),
            Verdict::Open => is_complete = false,
            Verdict::Found(found) => {
                (witness, code) = prove(found)?;
                assert!(witness.lee_weight() >= claim.d, "the search keeps the distance");
            }
        }
    }
    Ok(Optimum { code, witness, upper_bound, searches, is_complete })
}

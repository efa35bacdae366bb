//! What the driver asks of a family of methods.

use super::Method;
use super::goal::Goal;
use super::schedule::Edition;
use super::symbol_code::SymbolCode;
use crate::code::properties::DesignedDistance;
use crate::support::random::ChaCha8Rng;

/// The methods for one summand, whose words are of type `W`.
pub(super) trait Prover<W>: Sync {
    /// The methods beside enumeration, each with the cost below which it is not worth an estimate.
    fn methods(&self) -> &'static [(Method, f64)];

    /// The estimated nanoseconds of [`Prover::prove`].
    fn cost(&self, method: Method, goal: &Goal<'_, W>) -> f64;

    /// Finds a lightest word if the goal's radius holds one, and returns `usize::MAX`. If it is
    /// stopped, returns a lower bound for the words that it has not seen.
    fn prove(&self, method: Method, goal: &Goal<'_, W>) -> usize;

    /// Looks for light words for about `budget` nanoseconds.
    fn probe(&self, goal: &Goal<'_, W>, budget: f64, rng: &mut ChaCha8Rng);

    /// Whether to look for a symmetry in a round of this budget, before a proof of this cost.
    fn is_worth_a_symmetry(&self, budget: f64, cost: f64) -> bool;

    /// Looks for a symmetry that later proofs may use, if they are planned by this edition.
    fn find_symmetry(&mut self, edition: Edition);

    /// A lower bound on the weights, from the algebra of the summand.
    fn design(&self, goal: &Goal<'_, W>) -> Option<DesignedDistance>;

    /// The estimated nanoseconds to look for sparse checks, if the weight counts symbols over a field.
    fn cost_of_checks(&self, _: &Goal<'_, W>) -> Option<f64> {
        None
    }

    /// The summand as such a code.
    fn symbol_code(&self) -> Option<SymbolCode> {
        None
    }
}

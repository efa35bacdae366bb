//! What a search reports.

use std::time::Duration;

use super::Family;
use crate::analysis::quantum::QuantumParameters;

/// The best code of its type at some moment of a search. [`Options::run`](super::Options::run) gives it
/// with a [`ProvenCode`](super::store::ProvenCode) as `R`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Find<R = crate::released::Record> {
    /// The code, its recipe and its proven distance.
    pub record: R,
    /// No code of this length and type has a greater distance.
    pub upper_bound: usize,
    /// The family and the number of the trial. A code that came from the store has none.
    pub origin: Option<(Family, u64)>,
    /// The quantum code, if the wish was for a code over a field that holds its Euclidean or
    /// Hermitian dual.
    pub quantum: Option<QuantumParameters>,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// Every type has met its upper bound.
    Optimal,
    /// The families have no more candidates for this shard.
    Exhausted,
    /// The trials are used up.
    Trials,
    /// The time is up.
    TimeLimit,
    /// The control or the callback stopped it.
    Cancelled,
    /// Every type has met its target, or its upper bound.
    Target,
}

/// The work of one family, over all lengths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The family.
    pub family: Family,
    /// The trials of this run.
    pub trials: u64,
    /// The trials that earlier runs had finished, according to the store.
    pub resumed: u64,
    /// The candidates, of this run and those, that were too slow to settle. Unless this is 0, a
    /// better code may have been passed over, and a second run may end differently.
    pub skipped: u64,
    /// The improvements that it found.
    pub finds: u64,
    /// The time that it took, summed over the threads.
    pub time: Duration,
    /// The lengths at which all its candidates for this shard were tried.
    pub exhausted: Vec<usize>,
    /// The lengths at which it was left out, and why.
    pub left_out: Vec<(usize, String)>,
}

/// The outcome of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary<R = crate::released::Record> {
    /// The best code of each type that was searched for, from this run or from the store, in the
    /// order of n, k1 and k2.
    pub best: Vec<Find<R>>,
    /// The work of each family.
    pub tallies: Vec<Tally>,
    /// Why it ended.
    pub ending: Ending,
    /// The time that it ran.
    pub elapsed: Duration,
}

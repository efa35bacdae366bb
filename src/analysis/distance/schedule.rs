//! Who does which task of a proof whose plan is fixed.
//!
//! A proof is a sequence of stages, and a stage is a number of tasks. An ordinary proof cuts them to
//! suit the threads, the processor and the lightest word so far. One that is resumed, shared or
//! sampled takes its stages from a weight that is fixed beforehand, and asks a [`Schedule`] for its tasks.

use serde::{Deserialize, Serialize};

use crate::{Control, Symbol};

/// Tasks that may run in any order.
pub(crate) struct Stage {
    /// A fingerprint of all that says which words each task looks at.
    pub(crate) key: u64,
    pub(crate) tasks: u64,
    /// The estimated nanoseconds of all tasks.
    pub(crate) cost: f64,
}

/// How far the search for light words has come that goes before the plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Outline {
    /// The least weight that it has found. The plan is for the words below it.
    pub(crate) bound: usize,
    /// The estimated nanoseconds that it has spent.
    pub(crate) probed: u64,
    /// Whether it has ended.
    pub(crate) is_final: bool,
    /// The rules of the plan. Release 0.2 names none.
    #[serde(default = "Edition::first")]
    pub(crate) edition: Edition,
}

/// The rules by which plans are made. A proof keeps those that it was started with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Edition {
    /// Those of release 0.2: no sparse checks, and the first information sets in the order of the columns.
    First,
    #[default]
    Second,
}

impl Edition {
    fn first() -> Self {
        Self::First
    }
}

impl Outline {
    /// That of a new proof, before any probe.
    pub(crate) fn new(bound: usize, is_final: bool) -> Self {
        Self { bound, probed: 0, is_final, edition: Edition::default() }
    }
}

pub(crate) trait Schedule: Sync {
    /// The threads and instructions that the plan is made for.
    fn planning(&self, control: &Control) -> Control;

    /// The outline that an earlier run has left.
    fn outline(&self) -> Option<Outline> {
        None
    }

    fn set_outline(&self, _: Outline) {}

    /// Whether to go on with the search for light words before a proof of this cost.
    fn should_probe(&self, probed: f64, cost: f64) -> bool;

    /// Words that other runs have found, since the last call. They are not trusted.
    fn take_words(&self) -> Vec<Vec<Symbol>> {
        Vec::new()
    }

    /// Hears of a lighter word, before any task relies on it.
    fn keep(&self, _word: &[Symbol], _weight: usize) {}

    /// Hears that the subcode may have a word of this weight, before the task that met it is finished.
    fn pass(&self, _weight: usize) {}

    /// The least such weight that earlier runs have heard of.
    fn passed(&self) -> Option<usize> {
        None
    }

    /// Starts a stage, and returns the share of it that earlier runs have done.
    fn open(&self, stage: Stage) -> f64;

    /// The next task of the stage for this run.
    fn next(&self) -> Option<u64>;

    /// Hears that a task ran to its end.
    fn finish(&self, task: u64);

    /// Hears that work of this estimated cost is done.
    fn spend(&self, _cost: f64) {}

    /// Ends the stage, and says whether the proof goes on. `is_through` if no task gave up.
    fn close(&self, is_through: bool) -> bool;

    /// Whether the running tasks should give up.
    fn should_stop(&self) -> bool;

    /// This run does one task in so many.
    fn shards(&self) -> u32 {
        1
    }

    /// Whether every task of the closed stages was done, so that they prove a bound.
    fn is_whole(&self) -> bool;

    /// Hears that the last stage is closed.
    fn conclude(&self) {}
}

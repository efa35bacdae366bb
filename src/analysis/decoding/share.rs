//! How the threads of a depth-first walk divide its tree, and where they put its words.

use crate::support::tasks::run_tasks;
use crate::{Control, Result};

/// A walk of fewer words than this ends before threads have started: about a millisecond.
const LEAST_SHARED_WORDS: f64 = 1e5;

/// The subtrees at this depth are dealt out to the threads in turn.
const DEALING_DEPTH: usize = 3;

/// The nodes between two looks at the control.
const NODES_PER_CHECK: u64 = 1 << 14;

/// What takes the words of a walk, from any thread.
pub(crate) trait WordSink<W>: Sync {
    /// The greatest weight that is still of interest.
    fn limit(&self) -> usize;
    /// Takes a word of that weight or less. The same word may come again.
    fn take(&self, word: &W, weight: usize);
}

/// The part of a walk that one thread takes. All threads walk the top of the tree alike.
pub(super) struct ThreadShare<'a> {
    control: &'a Control,
    shard: u64,
    shards: u64,
    tickets: u64,
    nodes: u64,
    stopped: bool,
}

impl<'a> ThreadShare<'a> {
    /// Runs a `walk` of about `cost` words on each thread that is worth starting.
    pub(super) fn run(
        cost: f64,
        control: &'a Control,
        walk: impl Fn(Self) -> Self + Sync,
    ) -> Result<()> {
        let shards = if cost < LEAST_SHARED_WORDS { 1 } else { control.threads() as u64 };
        let task = |(): &mut (), shard| {
            !walk(Self { control, shard, shards, tickets: 0, nodes: 0, stopped: false }).stopped
        };
        run_tasks(control.threads(), shards, || (), task)
            .map_or_else(|| control.check(), |_| Ok(()))
    }

    /// Whether this thread takes the next node of that depth.
    #[inline]
    pub(super) fn enters(&mut self, depth: usize) -> bool {
        self.nodes += 1;
        self.stopped |= self.nodes.is_multiple_of(NODES_PER_CHECK) && self.control.is_stopped();
        self.tickets += u64::from(depth == DEALING_DEPTH);
        !self.stopped && (depth != DEALING_DEPTH || self.tickets % self.shards == self.shard)
    }

    /// Whether this thread reports the word of a node that it has entered.
    #[inline]
    pub(super) fn owns(&self, depth: usize) -> bool {
        depth >= DEALING_DEPTH || self.shard == 0
    }

    /// Whether no other thread sees the children of a node, so that it may be cut off at will.
    #[inline]
    pub(super) fn is_alone(&self, depth: usize) -> bool {
        depth >= DEALING_DEPTH
    }

    #[inline]
    pub(super) fn is_stopped(&self) -> bool {
        self.stopped
    }
}

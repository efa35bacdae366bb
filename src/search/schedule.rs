//! Hands out batches of trials, shares the time among families and lengths by what they find, and
//! knows how far each has come.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use super::evaluator::TrialCounts;
use super::{Family, Tally};
use crate::search::store::Checkpoint;

/// A batch takes about this long: the lock is then idle, and a stop is prompt.
const BATCH: Duration = Duration::from_millis(2);
/// A stream that pays gets up to this many times the time of one that does not.
const MOST_WEIGHT: f64 = 8.0;
/// The weight that a recent find adds to a stream's weight of 1.
const WEIGHT_PER_FIND: f64 = 4.0;
/// The weight of a stream that has made no code of a wanted type in [`BARREN_TRIALS`].
const BARREN_WEIGHT: f64 = 0.1;
const BARREN_TRIALS: u64 = 1000;
/// Counting divisors takes a second at about this length, and grows with its cube. To measure it
/// again, time `search -n N --family divisors --trials 1`.
const LENGTH_COUNTED_IN_A_SECOND: f64 = 80.0;
/// The most seconds that the other families run before the divisors are counted.
const MOST_HEAD_START: f64 = 4.0;

/// The seconds that go before a walk without symmetry, whose finds have long recipes and slow proofs.
const SYMMETRY_HEAD_START: f64 = 0.03;

/// The trials of one family at one length, in the shard's own numbering.
pub(super) struct Stream {
    pub(super) family: Family,
    pub(super) n: usize,
    state: StreamState,
    /// The first trial that has not been handed out, and the end of the budget.
    open: Range<u64>,
    /// The number of trials that exhaust the family, if that is within the budget.
    whole: Option<u64>,
    left_out: Option<String>,
    resumed: Checkpoint,
    done: Checkpoint,
    /// Batches that ended before an earlier one did, by their first trial.
    ahead: BTreeMap<u64, TrialCounts>,
    batch: u64,
    totals: TrialCounts,
    spent: Duration,
    /// The finds, each weighed by the part of the time spent that went before it. The flood at the
    /// start is so forgotten soon, and a find after an hour is remembered for hours.
    credit: f64,
    /// What its weight is multiplied by.
    share: f64,
    /// The time spent, in seconds over the weight. The stream with the least goes next.
    pass: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum StreamState {
    Unprepared,
    Preparing,
    Ready,
    /// Every type of the length has met its target or its bound.
    Closed,
}

/// What a worker is to do next.
pub(super) enum Assignment {
    /// Set up the family of this stream.
    Prepare(usize),
    /// Run these trials of this stream.
    Run(usize, Range<u64>),
    /// Only streams that are being prepared have trials left.
    Wait,
    Done,
}

impl Stream {
    /// A stream with a budget of `trials`, of which `resumed` are finished.
    pub(super) fn new(
        family: Family,
        n: usize,
        trials: u64,
        resumed: Checkpoint,
        is_tuned: bool,
    ) -> Self {
        let share = if is_tuned { 1.0 } else { family.share() };
        Self {
            share,
            family,
            n,
            state: StreamState::Unprepared,
            open: resumed.trials..trials,
            whole: None,
            left_out: None,
            resumed,
            done: resumed,
            ahead: BTreeMap::new(),
            batch: 1,
            totals: TrialCounts::default(),
            spent: Duration::ZERO,
            credit: 0.0,
            // Counting divisors takes about this long, so the other families have their say first.
            pass: if is_tuned && family == Family::Divisors || family == Family::Derivation {
                (n as f64 / LENGTH_COUNTED_IN_A_SECOND).powi(3).min(MOST_HEAD_START) / share
            } else if !is_tuned && family == Family::Local {
                SYMMETRY_HEAD_START
            } else {
                0.0
            },
        }
    }

    /// Ends the preparation. The family has `whole` trials if it is exhaustive.
    pub(super) fn prepared(
        &mut self,
        whole: Option<u64>,
        left_out: Option<String>,
        took: Duration,
    ) {
        if self.state == StreamState::Preparing {
            self.state = StreamState::Ready;
        }
        self.open.end = self.open.end.min(whole.unwrap_or(u64::MAX));
        (self.whole, self.left_out) = (whole, left_out);
        self.charge(took, 0);
    }

    /// Notes what came of the batch that began at `start`.
    pub(super) fn finish(&mut self, start: u64, counts: TrialCounts, took: Duration) {
        self.totals.trials += counts.trials;
        self.totals.wanted += counts.wanted;
        self.totals.skipped += counts.skipped;
        self.totals.finds += counts.finds;
        self.ahead.insert(start, counts);
        while let Some(next) = self.ahead.remove(&self.done.trials) {
            self.done.trials += next.trials;
            self.done.skipped += next.skipped;
        }
        let fitting = counts.trials as f64 * BATCH.as_secs_f64() / took.as_secs_f64().max(1e-9);
        self.batch = (fitting as u64).clamp(1, 2 * self.batch);
        self.charge(took, counts.finds);
    }

    fn charge(&mut self, took: Duration, finds: u64) {
        let kept = self.spent.as_secs_f64() / (self.spent + took).as_secs_f64().max(1e-9);
        self.credit = self.credit * kept + finds as f64;
        self.spent += took;
        let is_barren = self.totals.wanted == 0 && self.totals.trials > BARREN_TRIALS;
        let weight = if is_barren {
            BARREN_WEIGHT
        } else {
            (1.0 + WEIGHT_PER_FIND * self.credit).min(MOST_WEIGHT)
        };
        self.pass += took.as_secs_f64() / (weight * self.share);
    }

    pub(super) fn close(&mut self) {
        self.state = StreamState::Closed;
    }

    pub(super) fn is_closed(&self) -> bool {
        self.state == StreamState::Closed
    }

    /// Whether the family has no more candidates.
    pub(super) fn is_exhausted(&self) -> bool {
        self.whole.is_some_and(|whole| self.done.trials >= whole)
    }

    /// The trials of the budget that are not finished.
    pub(super) fn trials_left(&self) -> u64 {
        if self.is_closed() { 0 } else { self.open.end.saturating_sub(self.done.trials) }
    }

    /// The unbroken run of finished trials from the first on.
    pub(super) fn checkpoint(&self) -> Checkpoint {
        self.done
    }
}

/// The next assignment, from the stream that has had the least of its share.
pub(super) fn next_assignment(streams: &mut [Stream]) -> Assignment {
    let has_work = |stream: &Stream| !stream.is_closed() && !stream.open.is_empty();
    let waiting = streams.iter_mut().enumerate().filter(|(_, stream)| has_work(stream));
    let rank = |stream: &Stream| {
        // A stream that has just been prepared runs before the next one is.
        let is_fresh =
            stream.state == StreamState::Ready && stream.open.start == stream.resumed.trials;
        (stream.state == StreamState::Preparing, !is_fresh, stream.pass.to_bits())
    };
    let Some((index, stream)) = waiting.min_by_key(|(_, stream)| rank(stream)) else {
        return Assignment::Done;
    };
    match stream.state {
        StreamState::Unprepared => {
            stream.state = StreamState::Preparing;
            Assignment::Prepare(index)
        }
        StreamState::Ready => {
            let start = stream.open.start;
            stream.open.start = stream.open.end.min(start + stream.batch);
            Assignment::Run(index, start..stream.open.start)
        }
        StreamState::Preparing | StreamState::Closed => Assignment::Wait,
    }
}

/// The work of a family over all lengths.
pub(super) fn tally(streams: &[Stream], family: Family) -> Tally {
    let own = || streams.iter().filter(move |stream| stream.family == family);
    let is_complete = |stream: &&Stream| stream.is_exhausted() && stream.left_out.is_none();
    Tally {
        family,
        trials: own().map(|stream| stream.totals.trials).sum(),
        resumed: own().fold(0, |sum, stream| stream.resumed.trials.saturating_add(sum)),
        skipped: own().fold(0, |sum, s| (s.resumed.skipped + s.totals.skipped).saturating_add(sum)),
        finds: own().map(|stream| stream.totals.finds).sum(),
        time: own().map(|stream| stream.spent).sum(),
        exhausted: own().filter(is_complete).map(|stream| stream.n).collect(),
        left_out: own().filter_map(|stream| Some((stream.n, stream.left_out.clone()?))).collect(),
    }
}

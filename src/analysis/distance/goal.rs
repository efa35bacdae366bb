//! One job for a method, and the way to run its tasks.

use super::incumbent::Incumbent;
use super::schedule::Stage;
use super::witness::Witness;
use crate::support::fingerprint;
use crate::support::tasks::run_tasks;
use crate::{InstructionSet, Metric, Symbol, Word};

/// The nanoseconds of work that repay starting a thread: some ten times an empty `run_tasks`.
const WORTH_A_THREAD: f64 = 2e5;

/// To find every word of a summand that is lighter than `cap` and than the incumbent.
pub(super) struct Goal<'a, W = Word> {
    pub(super) incumbent: &'a Incumbent<'a, W>,
    /// Where the summand lies in the code, unless it is all of it.
    pub(super) coordinates: Option<&'a [usize]>,
    pub(super) cap: usize,
    /// Divides every weight of the summand.
    pub(super) divisor: usize,
    /// Whether the other threads have work of their own.
    pub(super) is_alone: bool,
    pub(super) fixed: Option<&'a FixedPlan<'a, W>>,
    pub(super) step: Option<&'a Step<'a>>,
}

/// What a proof that follows a schedule needs beside it.
pub(super) struct FixedPlan<'a, W> {
    /// It has the weight, the threads and the instructions that the plan is made for.
    pub(super) planner: Incumbent<'a, W>,
    /// Gives the incumbent the words that other runs have found.
    pub(super) import: &'a (dyn Fn() + Sync),
}

/// One level of one information set.
pub(super) struct Step<'a> {
    /// The code that is listed, the set and the level, which tell it from the other steps.
    pub(super) place: [usize; 3],
    /// Whether a lighter word has made it needless.
    pub(super) is_moot: &'a (dyn Fn() -> bool + Sync),
}

/// A stage as a method describes it.
pub(super) struct Tasks<F> {
    pub(super) kernel: &'static str,
    /// Gives all that decides which words each task looks at. It must come from [`Goal::planning`].
    pub(super) numbers: F,
    pub(super) count: u64,
    /// The estimated nanoseconds of all, which the tasks [`Goal::spend`].
    pub(super) cost: f64,
}

impl<W> Clone for Goal<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Goal<'_, W> {}

impl<'a, W> Goal<'a, W> {
    /// Every word of the whole code.
    pub(super) fn whole(incumbent: &'a Incumbent<'a, W>) -> Self {
        let (coordinates, fixed, step) = (None, None, None);
        Self { incumbent, coordinates, cap: usize::MAX, divisor: 1, is_alone: false, fixed, step }
    }

    /// The goal that plans are made for. Its radius is at least that of this one, and under a
    /// schedule it does not change.
    pub(super) fn planning(&self) -> Self {
        self.fixed.map_or(*self, |fixed| Self { incumbent: &fixed.planner, fixed: None, ..*self })
    }

    /// The greatest weight that still matters.
    #[inline]
    pub(super) fn radius(&self) -> usize {
        let most = self.incumbent.limit().min(self.cap).saturating_sub(1);
        // The kernels ask often, and over Z4 a mask spares them the division.
        if self.divisor & (self.divisor - 1) == 0 {
            most & !(self.divisor - 1)
        } else {
            most - most % self.divisor
        }
    }

    pub(super) fn instructions(&self) -> InstructionSet {
        self.incumbent.control.instructions()
    }

    /// The threads worth starting for work of this many nanoseconds.
    pub(super) fn threads(&self, cost: f64) -> usize {
        if cost < 2.0 * WORTH_A_THREAD || self.is_alone {
            1
        } else {
            self.incumbent.control.threads().min((cost / WORTH_A_THREAD) as usize)
        }
    }

    pub(super) fn should_stop(&self) -> bool {
        self.incumbent.should_stop()
    }

    /// Tells that work of this estimated cost is done.
    pub(super) fn spend(&self, cost: f64) {
        self.incumbent.schedule.inspect(|schedule| schedule.spend(cost));
        self.incumbent.update_pace(|pace| {
            pace.done += cost;
            pace.left = (pace.left - cost * self.incumbent.shards()).max(0.0);
        });
    }

    /// Tells that the summand has no word below `lower` but the incumbent, and what is left to do.
    pub(super) fn reached(&self, lower: usize, left: f64) {
        let lower = lower.min(self.radius() + 1);
        self.incumbent.update_pace(|pace| {
            (pace.lower, pace.left) = (pace.lower.max(lower.min(pace.others)), left)
        });
    }
}

impl<W: Send + Sync> Goal<'_, W> {
    /// As [`run_tasks`], on as many threads as pay, and only those tasks that the schedule asks for.
    /// False if it was stopped, or the step has become moot. One of the threads uses `memory`.
    pub(super) fn run<T: Send>(
        &self,
        tasks: Tasks<impl FnOnce() -> Vec<u64>>,
        memory: &mut T,
        start: impl Fn() -> T + Sync,
        task: impl Fn(&mut T, u64) -> bool + Sync,
    ) -> bool {
        let Tasks { kernel, numbers, count, cost } = tasks;
        let task = |state: &mut T, index| {
            !self.step.is_some_and(|step| count > 1 && (step.is_moot)()) && task(state, index)
        };
        let threads = self.threads(cost);
        let Some((fixed, schedule)) = self.fixed.zip(self.incumbent.schedule) else {
            return share(threads, count, memory, start, task);
        };
        let summand = self.coordinates.map_or(0, |coordinates| coordinates[0]);
        let place = self.step.map_or([0; 3], |step| step.place).into_iter().chain([summand]);
        let numbers = place.map(|number| number as u64).chain([count]).chain(numbers());
        let key = fingerprint::of_numbers(kernel, numbers);
        let done = schedule.open(Stage { key, tasks: count, cost });
        self.incumbent.update_pace(|pace| pace.left = (pace.left - done * cost).max(0.0));
        let work = |state: &mut T, _| {
            while let Some(index) = schedule.next() {
                // Some visitors cannot tell their kernel that they were stopped.
                if !task(state, index) || self.should_stop() {
                    return false;
                }
                schedule.finish(index);
                (fixed.import)();
            }
            true
        };
        schedule.close(share(threads, count.min(threads as u64), memory, start, work))
    }
}

fn share<T: Send>(
    threads: usize,
    count: u64,
    memory: &mut T,
    start: impl Fn() -> T + Sync,
    task: impl Fn(&mut T, u64) -> bool + Sync,
) -> bool {
    if threads == 1 {
        return (0..count).all(|index| task(memory, index));
    }
    let spare = std::sync::Mutex::new(Some(memory));
    let take = || spare.lock().ok().and_then(|mut spare| spare.take()).ok_or_else(&start);
    let task = |state: &mut Result<&mut T, T>, index| match state {
        Ok(lent) => task(lent, index),
        Err(own) => task(own, index),
    };
    run_tasks(threads, count, take, task).is_some()
}

impl<W: Witness> Goal<'_, W> {
    /// Offers a word of this weight over a field, by its nonzero digits in the summand.
    pub(super) fn offer_terms(&self, terms: &[(usize, Symbol)], weight: usize) {
        if weight < self.incumbent.upper() {
            let mut digits = vec![0; self.incumbent.n];
            terms.iter().for_each(|&(j, a)| digits[self.coordinates.map_or(j, |at| at[j])] = a);
            self.incumbent.keep(&W::from_digits(digits), weight);
        }
    }
}

impl Goal<'_> {
    pub(super) fn metric(&self) -> Metric {
        self.incumbent.query.weighing()
    }

    /// The weight of a 2.
    #[inline]
    pub(super) fn two(&self) -> usize {
        self.incumbent.query.weighing().weight_of_two()
    }

    pub(super) fn offer(&self, word: &Word) {
        match self.coordinates {
            None => self.incumbent.offer(word),
            Some(_) if word.weight(self.incumbent.query.weighing()) >= self.incumbent.upper() => {}
            Some(coordinates) => self.incumbent.offer(&word.scatter(self.incumbent.n, coordinates)),
        }
    }
}

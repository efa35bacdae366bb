//! Chooses a method for each summand of a code over any alphabet, and runs them.
//!
//! A long job goes in rounds of growing budget. Each round looks for lighter words on random
//! information sets, and then proves as high a lower bound as the budget allows. Once the whole
//! proof costs only a few dozen budgets it is run. So a job that is cut off has useful bounds on both
//! sides, and one that finishes loses a few percent.
//!
//! Before the first round that anyone waits for, a designed distance may raise the lower bound. That only leaves out
//! work that could find no word, so the witness stays the same. A proof by a schedule does not come here.

use super::Method;
use super::goal::Goal;
use super::incumbent::Incumbent;
use crate::code::properties::DesignedDistance;
use crate::support::order::StableOrder;
use crate::support::random::{ChaCha8Rng, Draw};
use crate::support::tasks::run_tasks;

// Thresholds, in estimated nanoseconds. `cargo bench --bench distance -- decision grid` shows what
// a change does: the first section for the small ones, and the second for the large.
/// Below this, enumerating is cheaper than planning.
pub(super) const TRIVIAL: f64 = 1.5e4;
pub(super) const FIRST_BUDGET: f64 = 3e3;
/// Below this budget nobody waits for bounds or progress.
pub(super) const NOTICEABLE: f64 = 2e6;
/// Progress is reported for work past the first, in rounds with a budget past the second.
const REPORTED_WORK: f64 = 25.0 * NOTICEABLE;
const REPORTED_BUDGET: f64 = 10.0 * NOTICEABLE;

/// From this length on even the least probe takes longer than looking for a design.
const LONG: usize = 1024;

// Ratios.
const BUDGETS_IN_A_PROOF: f64 = 40.0;
const BUDGET_GROWTH: f64 = 4.0;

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

    /// Looks for a symmetry that later proofs may use.
    fn find_symmetry(&mut self);

    /// A lower bound on the weights, from the algebra of the summand.
    fn design(&self, goal: &Goal<'_, W>) -> Option<DesignedDistance>;
}

/// Returns the lower bound, and the method of the costliest proof.
pub(super) fn settle<W: Send + Sync, P: Prover<W>>(
    parts: &mut [Summand<'_, W, P>],
    incumbent: &Incumbent<'_, W>,
) -> (usize, Method) {
    let asked = parts[0].asked;
    let mut costliest =
        (0.0, if asked == Method::Auto { parts[0].prover.methods()[0].0 } else { asked });
    let (mut budget, mut rng) = (FIRST_BUDGET, None);
    while !incumbent.should_stop() && parts.iter().any(Summand::is_open) {
        // Cheap summands go first, as their words may spare the others.
        let mut open: Vec<(usize, f64)> = Vec::new();
        for (i, part) in parts.iter_mut().enumerate().filter(|(_, part)| part.is_open()) {
            if incumbent.n >= LONG && incumbent.query.stop_below == 0 {
                part.find_design();
            }
            if asked != Method::Enumerate
                && (budget > FIRST_BUDGET
                    || part.prover.cost(Method::Enumerate, &part.goal) > TRIVIAL)
            {
                part.probe(budget, rng.get_or_insert_with(|| ChaCha8Rng::seed_from_u64(0)));
            }
            if incumbent.should_stop() {
                break;
            }
            let mut cost = part.choose(&part.goal).1;
            if part.may_have_symmetry && part.prover.is_worth_a_symmetry(budget, cost) {
                part.find_symmetry();
                cost = part.choose(&part.goal).1;
            }
            if budget >= NOTICEABLE && cost > BUDGETS_IN_A_PROOF * budget {
                part.find_design();
            }
            open.push((i, cost));
        }
        open.order_by(|a, b| a.1.total_cmp(&b.1));
        let mut later: f64 = open.iter().map(|(_, cost)| cost).sum();
        for (i, whole) in open {
            let is_last = asked == Method::Enumerate || whole <= BUDGETS_IN_A_PROOF * budget;
            if incumbent.should_stop() || !parts[i].is_open() || !(is_last || budget >= NOTICEABLE)
            {
                continue;
            }
            let cap = if is_last { usize::MAX } else { parts[i].affordable(budget) };
            let goal = Goal { cap, ..parts[i].goal };
            let (method, cost) = parts[i].choose(&goal);
            later = (later - if is_last { whole } else { 0.0 }).max(0.0);
            if cost + later > REPORTED_WORK && (is_last || budget > REPORTED_BUDGET) {
                incumbent.start_pace(method, Summand::bounds(parts, i), cost, later);
            }
            if cap > parts[i].lower {
                parts[i].lower = parts[i].prove(method, &goal);
                costliest = if cost >= costliest.0 { (cost, method) } else { costliest };
            }
        }
        budget *= BUDGET_GROWTH;
    }
    (parts.iter().map(|part| part.lower).min().unwrap_or(1), costliest.1)
}

/// A summand, and how far its proof has come.
pub(super) struct Summand<'a, W, P> {
    pub(super) prover: P,
    pub(super) goal: Goal<'a, W>,
    pub(super) asked: Method,
    /// No nonzero word of the summand is lighter than both this and the incumbent.
    pub(super) lower: usize,
    may_have_symmetry: bool,
    may_have_design: bool,
    design: Option<DesignedDistance>,
}

impl<'a, W, P: Prover<W>> Summand<'a, W, P> {
    pub(super) fn new(prover: P, goal: Goal<'a, W>, asked: Method) -> Self {
        let is_auto = asked == Method::Auto;
        Self {
            prover,
            goal,
            asked,
            lower: goal.divisor,
            may_have_symmetry: is_auto,
            may_have_design: is_auto,
            design: None,
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.lower <= self.goal.radius()
    }

    /// The lower bound of all `parts`, and that of all but part `i`.
    pub(super) fn bounds(parts: &[Self], i: usize) -> [usize; 2] {
        let others = parts.iter().enumerate().filter(|(j, _)| *j != i);
        let others = others.map(|(_, part)| part.lower).min().unwrap_or(usize::MAX);
        [parts[i].lower.min(others), others]
    }

    pub(super) fn find_symmetry(&mut self) {
        if std::mem::take(&mut self.may_have_symmetry) {
            self.prover.find_symmetry();
        }
    }

    fn find_design(&mut self) {
        if std::mem::take(&mut self.may_have_design) {
            let found =
                self.goal.incumbent.control.interruptible(|| Ok(self.prover.design(&self.goal)));
            self.design = found.ok().flatten();
            self.lower = self.lower.max(self.designed());
        }
    }

    fn designed(&self) -> usize {
        self.design.map_or(0, |design| design.bound().next_multiple_of(self.goal.divisor))
    }

    /// The design that the lower bound of all `parts` rests on, if it does.
    pub(super) fn deciding_design(parts: &[Self]) -> Option<DesignedDistance> {
        let least = parts.iter().min_by_key(|part| part.lower)?;
        let is_deciding =
            least.designed() == least.lower && least.lower <= least.goal.incumbent.upper();
        least.design.filter(|_| is_deciding)
    }

    /// Probes on all threads, if the budget is worth them.
    fn probe(&self, budget: f64, rng: &mut ChaCha8Rng)
    where
        W: Send + Sync,
    {
        let threads = self.goal.threads(budget).min((budget / NOTICEABLE) as usize);
        if threads <= 1 {
            return self.prover.probe(&self.goal, budget, rng);
        }
        let (goal, seed) = (Goal { is_alone: true, ..self.goal }, rng.random::<u64>());
        let task = |(): &mut (), index: u64| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed ^ index);
            self.prover.probe(&goal, budget / threads as f64, &mut rng);
            true
        };
        run_tasks(threads, threads as u64, || (), task);
    }

    /// The method for `goal`, and its cost.
    pub(super) fn choose(&self, goal: &Goal<'_, W>) -> (Method, f64) {
        let option = |method| (method, self.prover.cost(method, goal));
        let is_auto = self.asked == Method::Auto;
        let mut best = option(if is_auto { Method::Enumerate } else { self.asked });
        if is_auto {
            // An estimate takes time too, so it is made only where it could pay.
            for &(method, worth) in self.prover.methods() {
                if best.1 > worth {
                    best = std::cmp::min_by(best, option(method), |a, b| a.1.total_cmp(&b.1));
                }
            }
        }
        best
    }

    /// The highest lower bound that `budget` would prove.
    fn affordable(&self, budget: f64) -> usize {
        let (mut within, mut beyond) = (self.lower, self.goal.radius() + 1);
        while within + 1 < beyond && !self.goal.should_stop() {
            let middle = (within + beyond) / 2;
            let cost = self.choose(&Goal { cap: middle, ..self.goal }).1;
            if cost <= budget { within = middle } else { beyond = middle }
        }
        within
    }

    /// Runs a proof, and returns the lower bound that holds after it.
    pub(super) fn prove(&self, method: Method, goal: &Goal<'_, W>) -> usize {
        let lower = self.prover.prove(method, goal);
        // Words past the radius were not looked for.
        self.lower.max(lower.min(goal.radius() + 1).next_multiple_of(goal.divisor))
    }
}

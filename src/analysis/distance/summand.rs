//! One direct summand of a code: its methods, the structure that was found in it, and its lower bound.

use super::Method;
use super::goal::Goal;
use super::prover::Prover;
use super::schedule::Edition;
use super::sparse::SparseProver;
use super::witness::Witness;
use crate::code::properties::DesignedDistance;
use crate::support::random::{ChaCha8Rng, Draw};
use crate::support::tasks::run_tasks;
use crate::{Error, Result};

/// Below this budget, in estimated nanoseconds, nobody waits for bounds or progress.
pub(super) const NOTICEABLE: f64 = 2e6;
/// Sparse checks are looked for if that takes at most so many budgets, and the proof so many such searches.
const BUDGETS_PER_SEARCH: f64 = 8.0;
const SEARCHES_PER_PROOF: f64 = 30.0;

/// A summand, and how far its proof has come.
pub(super) struct Summand<'a, W, P> {
    pub(super) prover: P,
    /// The methods for its sparse checks, once those are found.
    sparse: Option<Box<SparseProver>>,
    pub(super) goal: Goal<'a, W>,
    pub(super) asked: Method,
    /// No nonzero word of the summand is lighter than both this and the incumbent.
    pub(super) lower: usize,
    may_have_checks: bool,
    /// Whether each of the two provers has yet to look for a symmetry.
    may_have_symmetry: [bool; 2],
    may_have_design: bool,
    design: Option<DesignedDistance>,
}

impl<'a, W: Witness, P: Prover<W>> Summand<'a, W, P> {
    pub(super) fn new(prover: P, goal: Goal<'a, W>, asked: Method) -> Self {
        let (is_auto, query) = (asked == Method::Auto, goal.incumbent.query);
        Self {
            prover,
            sparse: None,
            goal,
            asked,
            lower: query.proven.max(1).next_multiple_of(goal.divisor),
            may_have_checks: is_auto && query.edition != Edition::First,
            may_have_symmetry: [is_auto; 2],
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

    /// Finds the checks for a method that was asked for by name, and needs them.
    pub(super) fn require_checks(mut self) -> Result<Self> {
        if !self.asked.needs_checks() {
            return Ok(self);
        }
        let control = self.goal.incumbent.control;
        self.sparse = control.interruptible(|| Ok(self.sparse_prover()))?;
        match (&self.sparse, self.asked) {
            (Some(_), _) => Ok(self),
            (None, Method::Cycles) => Err(Error::input(
                "the method cycles needs checks that make the coordinates the edges of a graph, and none were found: \
                 expected auto or clusters",
            )),
            (None, _) => Err(Error::too_large(
                "the checks of this code are too dense, or its field too large, for the method clusters: expected auto",
            )),
        }
    }

    fn sparse_prover(&self) -> Option<Box<SparseProver>> {
        SparseProver::new(self.prover.symbol_code()?, self.asked).map(Box::new)
    }

    fn find_checks(&mut self) {
        if std::mem::take(&mut self.may_have_checks)
            && self.prover.cost_of_checks(&self.goal).is_some()
        {
            let found = self.goal.incumbent.control.interruptible(|| Ok(self.sparse_prover()));
            self.sparse = found.ok().flatten();
        }
    }

    /// Whether looking for sparse checks suits a round of this budget, and a proof of this cost.
    fn is_worth_checks(&self, budget: f64, cost: impl FnOnce() -> f64) -> bool {
        // The other methods meet every light word of a subcode, which their estimates leave out.
        let searches = if self.goal.incumbent.is_degenerate() { 1.0 } else { SEARCHES_PER_PROOF };
        let search = self.may_have_checks.then(|| self.prover.cost_of_checks(&self.goal)).flatten();
        search.is_some_and(|search| {
            search < BUDGETS_PER_SEARCH * budget && searches * search < cost()
        })
    }

    /// Looks for sparse checks, if that suits a round of this budget.
    pub(super) fn consider_checks(&mut self, budget: f64) {
        if self.is_worth_checks(budget, || self.choose(&self.goal).1) {
            self.find_checks();
        }
    }

    /// The same for checks and symmetries. Returns the cost of the proof.
    pub(super) fn consider_structure(&mut self, budget: f64) -> f64 {
        let mut cost = self.choose(&self.goal).1;
        if self.is_worth_checks(budget, || cost) {
            self.find_checks();
            cost = self.choose(&self.goal).1;
        }
        for which in [1, 0] {
            let is_worth = |prover: &dyn Prover<W>| prover.is_worth_a_symmetry(budget, cost);
            if self.may_have_symmetry[which] && self.provers()[which].is_some_and(is_worth) {
                self.find_symmetry(which);
                cost = self.choose(&self.goal).1;
            }
        }
        cost
    }

    /// Looks for checks and symmetries whatever that costs, so that a plan does not hang on the words that are known.
    pub(super) fn find_structure(&mut self) {
        self.find_checks();
        [1, 0].into_iter().for_each(|which| self.find_symmetry(which));
    }

    fn provers(&self) -> [Option<&dyn Prover<W>>; 2] {
        [Some(&self.prover), self.sparse.as_deref().map(|sparse| sparse as _)]
    }

    fn find_symmetry(&mut self, which: usize) {
        let edition = self.goal.incumbent.query.edition;
        match (std::mem::take(&mut self.may_have_symmetry[which]), which, &mut self.sparse) {
            (true, 0, _) => self.prover.find_symmetry(edition),
            (true, _, Some(sparse)) => Prover::<W>::find_symmetry(&mut **sparse, edition),
            _ => {}
        }
    }

    fn prover_of(&self, method: Method) -> &dyn Prover<W> {
        self.provers()[1].filter(|_| method.needs_checks()).unwrap_or(&self.prover)
    }

    pub(super) fn find_design(&mut self) {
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

    /// Looks for light words in the way that suits the cheapest proof. Where that is not by sparse checks and there
    /// are some, each way gets half.
    pub(super) fn probe_alone(&self, goal: &Goal<'_, W>, budget: f64, rng: &mut ChaCha8Rng) {
        match self.provers()[1] {
            None => self.prover.probe(goal, budget, rng),
            Some(sparse) if self.choose(goal).0.needs_checks() => sparse.probe(goal, budget, rng),
            Some(sparse) => {
                sparse.probe(goal, budget / 2.0, rng);
                self.prover.probe(goal, budget / 2.0, rng);
            }
        }
    }

    /// Probes on all threads, if the budget is worth them.
    pub(super) fn probe(&self, budget: f64, rng: &mut ChaCha8Rng) {
        let threads = self.goal.threads(budget).min((budget / NOTICEABLE) as usize);
        if threads <= 1 {
            return self.probe_alone(&self.goal, budget, rng);
        }
        let (goal, seed) = (Goal { is_alone: true, ..self.goal }, rng.random::<u64>());
        let task = |(): &mut (), index: u64| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed ^ index);
            self.probe_alone(&goal, budget / threads as f64, &mut rng);
            true
        };
        run_tasks(threads, threads as u64, || (), task);
    }

    /// The method for `goal`, and its cost.
    pub(super) fn choose(&self, goal: &Goal<'_, W>) -> (Method, f64) {
        let option = |method| (method, self.prover_of(method).cost(method, goal));
        let is_auto = self.asked == Method::Auto;
        let mut best = option(if is_auto { Method::Enumerate } else { self.asked });
        if is_auto {
            // An estimate takes time too, so it is made only where it could pay.
            let sparse = self.provers()[1].map_or(&[][..], |sparse| sparse.methods());
            for &(method, worth) in sparse.iter().chain(self.prover.methods()) {
                if best.1 > worth {
                    best = std::cmp::min_by(best, option(method), |a, b| a.1.total_cmp(&b.1));
                }
            }
        }
        best
    }

    /// The highest lower bound that `budget` would prove.
    pub(super) fn affordable(&self, budget: f64) -> usize {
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
        let lower = self.prover_of(method).prove(method, goal);
        // Words past the radius were not looked for.
        self.lower.max(lower.min(goal.radius() + 1).next_multiple_of(goal.divisor))
    }
}

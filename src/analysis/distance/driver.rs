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
use super::prover::Prover;
use super::summand::{NOTICEABLE, Summand};
use super::witness::Witness;
use crate::support::order::StableOrder;
use crate::support::random::ChaCha8Rng;

// Thresholds, in estimated nanoseconds. `cargo bench --bench distance -- decision grid` shows what
// a change does: the first section for the small ones, and the second for the large.
/// Below this, enumerating is cheaper than planning.
pub(super) const TRIVIAL: f64 = 1.5e4;
pub(super) const FIRST_BUDGET: f64 = 3e3;
/// Progress is reported for work past the first, in rounds with a budget past the second.
const REPORTED_WORK: f64 = 25.0 * NOTICEABLE;
const REPORTED_BUDGET: f64 = 10.0 * NOTICEABLE;

/// From this length on even the least probe takes longer than looking for a design.
const LONG: usize = 1024;
/// From this length on the first probes take as long as looking for sparse checks.
const LONG_IF_SPARSE: usize = 200;

// Ratios.
const BUDGETS_IN_A_PROOF: f64 = 40.0;
const BUDGET_GROWTH: f64 = 4.0;

/// Returns the lower bound, and the method of the costliest proof.
pub(super) fn settle<W: Witness, P: Prover<W>>(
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
            if incumbent.n >= LONG_IF_SPARSE && incumbent.query.stop_below == 0 && part.is_open() {
                part.consider_checks(f64::INFINITY);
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
            let cost = part.consider_structure(budget);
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

//! Runs a proof by a plan that is the same in every run: on any threads and processor, and whatever
//! words turn up on the way.
//!
//! First, seeded probes fix a weight. Methods, information sets and tasks are then chosen for the words
//! below it. A lighter word still narrows what the kernels look for, and ends the proof at an earlier
//! stage. That is sound across runs, as all that a task finds at one radius it finds at a greater one.

use super::driver::{self, FIRST_BUDGET};
use super::goal::{FixedPlan, Goal};
use super::incumbent::Incumbent;
use super::prover::Prover;
use super::schedule::Outline;
use super::summand::{NOTICEABLE, Summand};
use super::witness::Witness;
use super::{Distance, Method};
use crate::support::order::StableOrder;
use crate::support::random::ChaCha8Rng;
use crate::support::tasks::run_tasks;
use crate::{Control, Symbol};

/// A round of probes spends this share of all before it, and at most so many nanoseconds.
const ROUNDS_PER_DOUBLING: u64 = 4;
const MOST_BUDGET: u64 = 4_000_000_000;
/// A round is cut into at most so many probes that know nothing of each other.
const MOST_PROBES: u64 = 64;
/// Up to this length no elimination outlasts a stop, and a search proves millions of such codes.
const MOST_UNWATCHED: usize = 256;

/// Follows the incumbent's schedule, or else is [`driver::settle`]. `admit` weighs a word from a file,
/// if it is one that counts.
fn settle<W: Witness, P: Prover<W>>(
    parts: &mut [Summand<'_, W, P>],
    incumbent: &Incumbent<'_, W>,
    admit: impl Fn(&[Symbol]) -> Option<(W, usize)> + Sync,
) -> (usize, Method) {
    if incumbent.n <= MOST_UNWATCHED {
        return follow(parts, incumbent, &admit);
    }
    let (asked, trivial) = (parts[0].asked, parts.iter().map(|part| part.lower).min().unwrap_or(1));
    incumbent.control.unless_overdue(|| Ok(follow(parts, incumbent, &admit))).unwrap_or_else(|_| {
        // A summand's bound is raised only when a proof returns, so it holds whatever was given up.
        let lower =
            parts.iter().map(|part| part.lower).min().filter(|_| incumbent.schedule.is_none());
        (
            lower.unwrap_or(trivial),
            if asked == Method::Auto { parts[0].prover.methods()[0].0 } else { asked },
        )
    })
}

fn follow<W: Witness, P: Prover<W>>(
    parts: &mut [Summand<'_, W, P>],
    incumbent: &Incumbent<'_, W>,
    admit: &(impl Fn(&[Symbol]) -> Option<(W, usize)> + Sync),
) -> (usize, Method) {
    let Some(schedule) = incumbent.schedule else { return driver::settle(parts, incumbent) };
    let control = schedule.planning(incumbent.control);
    let start = Outline::new(incumbent.upper(), false);
    let mut outline = schedule.outline().unwrap_or(start);
    schedule.keep(&incumbent.witness().to_symbols(), incumbent.upper());
    let import = || {
        for (word, weight) in schedule.take_words().iter().filter_map(|word| admit(word)) {
            incumbent.keep(&word, weight);
        }
    };
    import();
    parts.iter_mut().for_each(Summand::find_structure);
    let trivial = parts.iter().map(|part| part.lower).min().unwrap_or(1);
    let mut plans = choose(parts, &planner(incumbent, &control, outline.bound));
    while !outline.is_final && !incumbent.should_stop() {
        let cost = plans.iter().map(|plan| plan.2).sum();
        if parts[0].asked == Method::Enumerate
            || !schedule.should_probe(outline.probed as f64, cost)
        {
            outline.is_final = true;
        } else if let Some(next) = probe(parts, incumbent, &control, outline) {
            if std::mem::replace(&mut outline, next).bound > next.bound {
                plans = choose(parts, &planner(incumbent, &control, next.bound));
            }
            if next.probed as f64 > NOTICEABLE {
                incumbent.start_pace(
                    plans.last().map_or(Method::Auto, |plan| plan.1),
                    [1, 1],
                    cost,
                    0.0,
                );
            }
        }
        schedule.set_outline(outline);
    }

    let fixed = FixedPlan { planner: planner(incumbent, &control, outline.bound), import: &import };
    let mut later: f64 = plans.iter().map(|plan| plan.2).sum();
    for &(i, method, cost) in &plans {
        later = (later - cost).max(0.0);
        if outline.is_final && !incumbent.should_stop() && parts[i].is_open() {
            incumbent.start_pace(method, Summand::bounds(parts, i), cost, later);
            let goal = Goal { cap: outline.bound, fixed: Some(&fixed), ..parts[i].goal };
            parts[i].lower = parts[i].prove(method, &goal);
        }
    }
    let is_done =
        |part: &Summand<'_, W, P>| part.lower > Goal { cap: outline.bound, ..part.goal }.radius();
    if outline.is_final && parts.iter().all(is_done) {
        schedule.conclude();
    }
    let lower = parts.iter().map(|part| part.lower).min().filter(|_| schedule.is_whole());
    (lower.unwrap_or(trivial), plans.last().map_or(Method::Enumerate, |plan| plan.1))
}

/// An incumbent that knows of no word lighter than `bound`.
fn planner<'a, W: Witness>(
    incumbent: &Incumbent<'a, W>,
    control: &'a Control,
    bound: usize,
) -> Incumbent<'a, W> {
    Incumbent::weighed(incumbent.query, control, [incumbent.n, bound], incumbent.witness())
        .without(incumbent.excluded)
}

/// The index, the method and the cost of each summand, cheapest first.
fn choose<W: Witness, P: Prover<W>>(
    parts: &[Summand<'_, W, P>],
    planner: &Incumbent<'_, W>,
) -> Vec<(usize, Method, f64)> {
    let plan = |(i, part): (usize, &Summand<'_, W, P>)| {
        let goal = Goal { incumbent: planner, ..part.goal };
        let (method, cost) = part.choose(&goal);
        (i, method, if part.lower <= goal.radius() { cost } else { 0.0 })
    };
    let mut plans: Vec<_> = parts.iter().enumerate().map(plan).collect();
    plans.order_by(|a, b| a.2.total_cmp(&b.2));
    plans
}

/// One round of probes, whose outcome depends on `outline` alone. `None` if it was stopped.
fn probe<W: Witness, P: Prover<W>>(
    parts: &[Summand<'_, W, P>],
    incumbent: &Incumbent<'_, W>,
    control: &Control,
    outline: Outline,
) -> Option<Outline> {
    let budget = (outline.probed / ROUNDS_PER_DOUBLING).clamp(FIRST_BUDGET as u64, MOST_BUDGET);
    let count = (budget / NOTICEABLE as u64).clamp(1, MOST_PROBES);
    let task = |least: &mut usize, index: u64| {
        let own = planner(incumbent, control, outline.bound);
        let mut rng = ChaCha8Rng::seed_from_u64(outline.probed.wrapping_add(index));
        for part in parts {
            let goal = Goal { incumbent: &own, is_alone: true, ..part.goal };
            if part.lower <= goal.radius() {
                part.probe_alone(&goal, (budget / count) as f64, &mut rng);
            }
        }
        if own.upper() < outline.bound {
            incumbent.keep(&own.witness(), own.upper());
        }
        *least = own.upper().min(*least);
        !incumbent.should_stop()
    };
    let bounds = run_tasks(incumbent.control.threads(), count, || outline.bound, task)?;
    let probed = outline.probed.saturating_add(budget);
    Some(Outline { bound: bounds.into_iter().min()?, probed, ..outline })
}

/// Settles the parts, and returns what is proven. `weigh` gives the weight of a codeword, and 0 for any other word.
pub(super) fn conclude<W: Witness, P: Prover<W>>(
    mut parts: Vec<Summand<'_, W, P>>,
    incumbent: &Incumbent<'_, W>,
    weigh: &(dyn Fn(&W) -> usize + Sync),
) -> Distance<W> {
    let admit = |symbols: &[Symbol]| {
        let word = (symbols.len() == incumbent.n).then(|| W::from_symbols(symbols))?;
        let weight = weigh(&word);
        (weight > 0 && !incumbent.excludes(&word)).then_some((word, weight))
    };
    let (lower, method) = settle(&mut parts, incumbent, admit);
    Distance { design: Summand::deciding_design(&parts), ..incumbent.result(lower, method, weigh) }
}

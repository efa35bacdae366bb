//! Exhaustive search for a Z4 code of given length, type and distance, up to equivalence.
//!
//! The first rows of a standard generator matrix span a shortened code of at least the same
//! distance. So the rows are added one at a time, and a shortening is passed over if an equivalent
//! one came before. docs/bounds.md proves that no code is lost.

mod candidates;
mod far;
mod form;
mod order;
mod shared;
mod shortening;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::{Mutex, mpsc};

use super::claim::Claim;
use crate::support::counting::{choose, power_of_two};
use crate::support::tasks::run_tasks;
use crate::{Control, Error, Result, Z4Code};
use shared::Shared;
use shortening::Shortening;
use tree::{Branch, Plan, Walker};

/// The greatest length of a search, whose words are two numbers of 64 bits.
pub(super) const MAX_LENGTH: usize = 64;

/// The logarithm of the most steps for one distance: a minute or two. A time limit takes its place.
pub(super) const DEFAULT_STEP_BITS: u32 = 36;

/// The logarithm of the most words that a shortening may keep.
const MAX_NEAR_BITS: u32 = 20;

/// The steps of a first, eager try.
const EAGER_STEPS: u64 = 1 << 23;

/// How a search ended.
#[derive(Debug)]
pub(super) enum Verdict {
    /// This code has the type, and at least the distance.
    Found(Z4Code),
    /// No code has. The search took so many steps, each of a nanosecond or two.
    Refuted(u64),
    /// The budget ran out, or the search was stopped.
    Open,
}

/// Searches for at most `budget` steps. `report` is told the number of classes visited so far.
///
/// The distance is 2 or more. Fails at once if the claim is past the limits.
pub(super) fn search(
    claim: Claim,
    budget: u64,
    control: &Control,
    report: &(dyn Fn(usize) + Sync),
) -> Result<Verdict> {
    check_reach(claim)?;
    Ok(match follow(Plan::EAGER, claim, budget.min(EAGER_STEPS), &control.for_worker(), report) {
        Verdict::Open => follow(Plan::THOROUGH, claim, budget, control, report),
        verdict => verdict,
    })
}

/// The claim as it is searched.
fn sought(claim: Claim) -> Claim {
    if claim.k1 == 0 { claim.even_form() } else { claim }
}

fn follow(
    plan: Plan,
    claim: Claim,
    budget: u64,
    control: &Control,
    report: &(dyn Fn(usize) + Sync),
) -> Verdict {
    let sought = sought(claim);
    let shared = Shared::new(budget, control, report);
    let threads = control.threads();
    let (sender, receiver) = mpsc::sync_channel(2 * threads);
    let (sender, receiver) = (Mutex::new(Some(sender)), Mutex::new(receiver));
    // The first task ends by dropping the sender, which ends the others.
    let work = |(): &mut (), task: u64| {
        if task == 0 {
            let helpers = sender.lock().expect("no thread panics").take().filter(|_| threads > 1);
            let root = Branch { code: Shortening::root(sought), candidates: None, turn: 0 };
            Walker::run(&shared, plan, root, helpers);
        }
        let next = || receiver.lock().expect("no thread panics").recv().ok();
        std::iter::from_fn(next).for_each(|branch| Walker::run(&shared, plan, branch, None));
        true
    };
    run_tasks(threads, threads as u64, || (), work);
    let (is_complete, steps) = (!shared.is_over(), shared.count(0));
    match shared.into_found() {
        Some(rows) => {
            // The coordinate that the even form added is dropped: the first, which is a check.
            let added = sought.n - claim.n;
            let words = rows.iter().map(|row| row.map(|plane| plane >> added).word(claim.n));
            Verdict::Found(Z4Code::span(claim.n, words))
        }
        None if is_complete => Verdict::Refuted(steps),
        None => Verdict::Open,
    }
}

fn check_reach(claim: Claim) -> Result<()> {
    let Claim { n, k1, k2, d } = sought(claim);
    // The last row needs no words of its own.
    let (digits, radius, cosets) = match k1 {
        0 => (k2 - 1, (d - 2) / 2, 1.0),
        _ => (2 * (k1 - 1), d.saturating_sub(2), power_of_two(k2 as f64)),
    };
    let near = cosets * (0..=radius.min(digits)).map(|weight| choose(digits, weight)).sum::<f64>();
    let cause = if n > MAX_LENGTH {
        format!("it needs {n} coordinates, and the limit is {MAX_LENGTH}")
    } else if near > f64::from(1 << MAX_NEAR_BITS) {
        format!(
            "it would keep 2^{:.1} words at each step, and the limit is 2^{MAX_NEAR_BITS}",
            near.log2()
        )
    } else {
        return Ok(());
    };
    Err(Error::too_large(format!("a search for {claim} is out of reach: {cause}")))
}

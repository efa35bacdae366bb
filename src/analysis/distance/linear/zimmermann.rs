//! Brouwer and Zimmermann's method, for any way to list the words of one level.

use super::listing::{Listing, PivotForm};
use crate::LinearCode;
use crate::analysis::distance::cover::{Cover, LevelCosts};
use crate::analysis::distance::symmetry::Symmetry;
use crate::support::random::{ChaCha8Rng, Choose};

/// A probe lists the levels that cost at most so many eliminations, or leave time for so many sets.
const SETUPS_PER_PROBE_LEVEL: f64 = 30.0;
const SETS_PER_PROBE: f64 = 32.0;

/// A way to list codewords by their weight on an information set.
pub(super) trait LevelLister {
    fn code(&self) -> &LinearCode;

    /// The levels, without their costs.
    fn levels(&self) -> LevelCosts;

    /// The estimated nanoseconds of one level.
    fn level_cost(&self, level: usize, radius: usize) -> f64;

    /// Visits the light words of one level. False if it was stopped.
    fn list(&self, form: &PivotForm, level: usize, listing: &Listing<'_>) -> bool;
}

pub(super) fn costs(lister: &impl LevelLister, radius: usize) -> LevelCosts {
    lister.levels().with_costs(radius, |level| lister.level_cost(level, radius))
}

/// The estimated nanoseconds of [`prove`].
pub(super) fn cost(lister: &impl LevelLister, radius: usize, symmetry: Option<&Symmetry>) -> f64 {
    costs(lister, radius).ideal(radius, symmetry).1
}

/// Lists the words within the radius, and returns `usize::MAX`. If it is stopped, returns a weight
/// below which it has. `reached` hears of that weight, and of the cost that is left, before each step.
pub(super) fn prove(
    lister: &impl LevelLister,
    symmetry: Option<&Symmetry>,
    listing: &Listing<'_>,
    reached: impl Fn(usize, f64),
) -> usize {
    let (radius, should_stop) = (listing.planned_radius(), || listing.goal.should_stop());
    let on_columns = |order: &[usize]| PivotForm::new(lister.code(), order);
    let mut cover = Cover::new(on_columns, costs(lister, radius), radius, symmetry, listing.goal);
    let unit = listing.unit;
    cover.list(
        unit,
        listing.goal,
        |goal| goal.radius() / unit,
        |cover, j, goal| {
            reached(cover.lower(listing.radius()).max(1), cover.cheapest(listing.radius()).1);
            !should_stop()
                && lister.list(&cover.sets[j], cover.next[j], &Listing { goal, ..*listing })
        },
    )
}

/// Lists the low levels of random information sets, for about `budget` nanoseconds. It proves
/// nothing, but finds an upper bound early.
pub(super) fn probe(
    lister: &impl LevelLister,
    listing: &Listing<'_>,
    budget: f64,
    rng: &mut ChaCha8Rng,
) {
    let LevelCosts { n, k, unit, step, first, setup, .. } = lister.levels();
    let (mut order, mut spent): (Vec<usize>, _) = ((0..n).collect(), 0.0);
    while spent + setup / 4.0 < budget && !listing.goal.should_stop() {
        order.shuffle(rng);
        let form = PivotForm::new(lister.code(), &order);
        spent += setup;
        for level in first..=listing.radius().min(k * unit) / step {
            let cost = lister.level_cost(level, listing.radius());
            // Levels that cost far more than the elimination are better spent on a new set.
            if spent > 2.0 * budget.max(setup)
                || cost
                    > budget
                        .clamp(setup, SETUPS_PER_PROBE_LEVEL * setup)
                        .max(budget / SETS_PER_PROBE)
            {
                break;
            } else if !lister.list(&form, level, listing) {
                return;
            }
            spent += cost;
        }
    }
}

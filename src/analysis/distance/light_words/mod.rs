//! The light words of a binary code: Brouwer-Zimmermann, with each level run as a join.

mod collect;
mod cost;
mod level;
mod listed;
mod lists;
mod once;
mod pieces;

use super::cover::{Cover, LevelCosts, Systematic};
use super::goal::Goal;
use super::parts::{Members, any_support};
use super::schedule::Edition;
use super::symmetry::Symmetry;
use super::windows::{WindowCache, Windows};
use crate::support::counting::choose;
use crate::support::random::{ChaCha8Rng, Choose};
use crate::{Bits, InstructionSet};
pub(crate) use collect::collect_light_words;
use level::{Level, LevelMemory};
use listed::ListedWords;
use lists::PackedRows;
pub(super) use once::OrbitVisitor;

// Nanoseconds to prepare an information set. Fit them to the time of `Systematic::new` and
// `PackedRows::new` over several n and k. `cargo bench --bench distance -- decision` checks the sum.
/// The allocations.
const SETUP_NS: f64 = 500.0;
/// Ordering one column.
const COLUMN_NS: f64 = 15.0;
/// Adding one row to another.
const ROW_OPERATION_NS: f64 = 1.5;
/// What each coordinate adds to that.
const ROW_OPERATION_BIT_NS: f64 = 1.0 / 256.0;
/// Packing one entry.
const PACK_BIT_NS: f64 = 0.25;

/// A probe lists no level that costs more than so many eliminations.
const SETUPS_PER_PROBE_LEVEL: f64 = 50.0;
/// Mixing the columns of a set is worth it in a proof of so many eliminations for each set.
const SETUPS_WORTH_MIXING: f64 = 16.0;
/// A level of fewer messages ends too soon to be reported.
const REPORTED_MESSAGES: f64 = 1e6;

/// What is done with the light words.
pub(super) trait Visitor: Sync {
    /// Memory of one thread.
    type State: Default + Send;

    /// Tells it from the other visitors of a proof.
    const NAME: usize;

    /// The greatest weight that matters to `goal`. It does not grow as the goal's radius falls.
    fn radius(&self, goal: &Goal<'_>) -> usize;

    /// Takes nonzero words, limb after limb. False if it was stopped before it got through.
    fn visit(&self, state: &mut Self::State, words: &[u64]) -> bool;
}

/// A binary code of dimension 1 or more.
pub(super) struct LightWords<'a> {
    pub(super) basis: &'a [Bits],
    /// Divides every weight.
    pub(super) divisor: usize,
    /// If there is one, only one word of each orbit is sure to be visited.
    pub(super) symmetry: Option<&'a Symmetry>,
    pub(super) windows: &'a WindowCache<Systematic>,
}

impl LightWords<'_> {
    fn n(&self) -> usize {
        self.basis[0].length()
    }

    fn round(&self, radius: usize) -> usize {
        radius.min(self.n()) / self.divisor * self.divisor
    }

    /// The estimated nanoseconds to prepare an information set.
    fn setup(&self) -> f64 {
        let (n, k) = (self.n() as f64, self.basis.len() as f64);
        SETUP_NS
            + COLUMN_NS * n
            + k * k * (ROW_OPERATION_NS + n * ROW_OPERATION_BIT_NS)
            + k * n * PACK_BIT_NS
    }

    fn levels(&self, radius: usize, instructions: InstructionSet) -> LevelCosts {
        let (n, k) = (self.n(), self.basis.len());
        let levels =
            LevelCosts { n, k, unit: 1, step: 1, first: 1, setup: self.setup(), below: Vec::new() };
        levels.with_costs(radius, |w| cost::estimate([n, k], w, radius, instructions))
    }

    /// The windows, if they are cheaper than a cover, and the estimated nanoseconds.
    fn plan(
        &self,
        levels: &LevelCosts,
        radius: usize,
        instructions: InstructionSet,
    ) -> (Option<&Windows<Systematic>>, f64) {
        let by_cover = levels.ideal(radius, self.symmetry).1;
        let sets = (levels.k, |order: &[usize]| Systematic::new(self.basis, order));
        let level = |members: &Members| {
            cost::estimate_some([levels.n, levels.k], members, radius, instructions)
        };
        let cheapest =
            self.windows.cheapest(self.symmetry, sets, [by_cover, levels.setup], radius, level);
        cheapest.map_or((None, by_cover), |(family, cost)| (Some(family), cost))
    }

    /// The estimated nanoseconds to list the words up to `radius`, and whether that is by windows.
    pub(super) fn cost(&self, radius: usize, instructions: InstructionSet) -> (f64, bool) {
        let radius = self.round(radius);
        let (family, cost) = self.plan(&self.levels(radius, instructions), radius, instructions);
        (cost, family.is_some())
    }

    /// Visits every nonzero word within the visitor's radius, and returns `usize::MAX`. If it is
    /// stopped, returns a weight below which it has. `reached` hears of that weight, and of the cost
    /// that is left, before each step.
    pub(super) fn list<V: Visitor>(
        &self,
        visitor: &V,
        goal: &Goal<'_>,
        reached: impl Fn(usize, f64),
    ) -> usize {
        let (n, k, planning) = (self.n(), self.basis.len(), goal.planning());
        let radius = |goal: &Goal<'_>| self.round(visitor.radius(goal));
        let planned = radius(&planning);
        if planned == 0 {
            return usize::MAX;
        }
        let round_up =
            |lower: usize| lower.checked_next_multiple_of(self.divisor).unwrap_or(usize::MAX);
        let reached = |lower, left| reached(round_up(lower), left);
        let levels = self.levels(planned, planning.instructions());
        if let Some(family) =
            self.symmetry.and_then(|_| self.plan(&levels, planned, planning.instructions()).0)
        {
            return round_up(self.list_windows(family, visitor, goal, reached));
        }
        let on_columns = |order: &[usize]| Systematic::new(self.basis, order);
        let mut cover = Cover::new(on_columns, levels, planned, self.symmetry, goal);
        let is_mixed = cover.cheapest(planned).1
            > SETUPS_WORTH_MIXING * cover.sets.len() as f64 * self.setup();
        let mut matrices: Vec<Option<PackedRows>> = cover.sets.iter().map(|_| None).collect();
        let (mut scratch, mut known) =
            (LevelMemory::default(), ListedWords::of_cover(n, &cover, self.symmetry));
        round_up(cover.list(V::NAME, goal, radius, |cover, j, goal| {
            if choose(k, cover.next[j]) > REPORTED_MESSAGES {
                reached(cover.lower(radius(goal)).max(1), cover.cheapest(radius(goal)).1);
            }
            known.set_levels(&cover.next);
            let (set, members) = (&cover.sets[j], &any_support(k, cover.next[j]));
            let matrix = matrices[j].get_or_insert_with(|| PackedRows::new(set, is_mixed));
            let level = Level { matrix, pivots: &set.pivots, members, known: &known };
            level.list(&radius, visitor, goal, &mut scratch)
        }))
    }

    /// The same by these windows of the symmetry.
    pub(super) fn list_windows<V: Visitor>(
        &self,
        family: &Windows<Systematic>,
        visitor: &V,
        goal: &Goal<'_>,
        reached: impl Fn(usize, f64),
    ) -> usize {
        let (size, mut scratch) = ([self.n(), self.basis.len()], LevelMemory::default());
        let radius = |goal: &Goal<'_>| self.round(visitor.radius(goal));
        let prepare = |j: usize| {
            let known =
                self.symmetry.map(|symmetry| ListedWords::of_window(size[0], family, j, symmetry));
            (PackedRows::new(&family.windows[j].set, true), known.unwrap_or_default())
        };
        let prepared: Vec<_> = (0..family.windows.len()).map(prepare).collect();
        let planning = goal.planning();
        let cost = |members: &Members| {
            cost::estimate_some(size, members, radius(&planning), planning.instructions())
        };
        family.list(V::NAME, goal, radius, (cost, reached), |j, members, goal| {
            let ((matrix, known), pivots) = (&prepared[j], &family.windows[j].set.pivots);
            Level { matrix, pivots, members, known }.list(&radius, visitor, goal, &mut scratch)
        })
    }

    /// Visits the light words among those of low weight on random information sets, for about
    /// `budget` nanoseconds. It proves nothing, but finds an upper bound early.
    pub(super) fn probe(
        &self,
        visitor: &impl Visitor,
        goal: &Goal<'_>,
        budget: f64,
        rng: &mut ChaCha8Rng,
    ) {
        let (n, k) = (self.n(), self.basis.len());
        let mut order: Vec<usize> = (0..n).collect();
        let (mut scratch, mut spent) = (LevelMemory::default(), 0.0);
        let (radius, known) =
            (|goal: &Goal<'_>| self.round(visitor.radius(goal)), &ListedWords::default());
        let is_mixed = budget > SETUPS_PER_PROBE_LEVEL * self.setup()
            && goal.incumbent.query.edition != Edition::First;
        while spent < budget && !goal.should_stop() {
            order.shuffle(rng);
            let set = Systematic::new(self.basis, &order);
            let (matrix, pivots) = (&PackedRows::new(&set, is_mixed), &set.pivots);
            spent += self.setup();
            // Levels that cost far more than the elimination are better spent on a new set.
            for w in 1..=k {
                let cost = cost::estimate([n, k], w, radius(goal), goal.instructions());
                if w > 1 && cost > budget.min(SETUPS_PER_PROBE_LEVEL * self.setup()) {
                    break;
                }
                spent += cost;
                let level = Level { matrix, pivots, members: &any_support(k, w), known };
                if !level.list(&radius, visitor, goal, &mut scratch) {
                    return;
                }
            }
        }
    }
}

//! The levels of a code over a field, each by the cheaper of two kernels.

use super::join::JoinLevel;
use super::listing::{Listing, PivotForm};
use super::supports;
use super::zimmermann::{self, LevelLister};
use crate::analysis::distance::cover::LevelCosts;
use crate::analysis::distance::parts::{Members, any_support, count_supports};
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::windows::{WindowCache, Windows};
use crate::linalg::subspace::FieldTables;
use crate::support::counting::{HUGE, choose, power};
use crate::{InstructionSet, LinearCode};

/// A level of more messages could never be listed, and is not worth a plan.
const HOPELESS_MESSAGES: f64 = 1e24;
/// The nanoseconds for a message of a level that has no plan: about what a join with no keys takes.
const UNPLANNED_MESSAGE_NS: f64 = 0.2;

pub(super) struct FieldLevels<'a> {
    pub(super) code: &'a LinearCode,
    pub(super) tables: &'a FieldTables,
    /// Whether a multiple of every light word must be visited, and not only those of minimal support.
    pub(super) lists_all: bool,
    /// Those that the plans are made for.
    pub(super) instructions: InstructionSet,
    pub(super) windows: &'a WindowCache<PivotForm>,
}

impl FieldLevels<'_> {
    /// The join, unless it is the dearer kernel, and the cost.
    fn plan(&self, members: &Members, radius: usize) -> (Option<JoinLevel>, f64) {
        let rest = radius.saturating_sub(members.len());
        let by_supports =
            if self.lists_all { f64::INFINITY } else { supports::cost(self.code, members, rest) };
        match JoinLevel::new(self.code, members, rest, self.instructions, by_supports) {
            Some(join) if join.cost() <= by_supports => {
                let cost = join.cost();
                (Some(join), cost)
            }
            _ => (None, by_supports),
        }
    }

    /// The cost of a level of so many `supports` of size `w`, if it is far out of reach or unlikely to be
    /// needed, and so not worth a plan.
    fn rough_cost(&self, w: usize, supports: f64, radius: usize) -> Option<f64> {
        let (n, k, q) = (self.code.length(), self.code.rank(), self.code.alphabet().size());
        let messages = supports * power(q - 1, w - 1);
        let each = supports::cost_of_one(self.code, w, radius.saturating_sub(w));
        let by_supports = if self.lists_all { HUGE } else { supports * each };
        (messages.min(by_supports) > HOPELESS_MESSAGES || w > radius * k / n + 3).then(|| {
            (PivotForm::cost(self.code) + messages * UNPLANNED_MESSAGE_NS).min(by_supports)
        })
    }

    fn members_cost(&self, members: &Members, radius: usize) -> f64 {
        let rough =
            self.rough_cost(members.len(), count_supports(self.code.rank(), members), radius);
        rough.unwrap_or_else(|| self.plan(members, radius).1)
    }

    pub(super) fn list_members(
        &self,
        form: &PivotForm,
        members: &Members,
        listing: &Listing<'_>,
    ) -> bool {
        match self.plan(members, listing.planned_radius()).0 {
            _ if members.len() > listing.radius() => true,
            Some(join) => join.list(form, members, self.tables, listing),
            None => supports::list(form, self.tables, members, listing),
        }
    }

    /// The windows, if they are cheaper than a cover, and the estimated nanoseconds.
    pub(super) fn cheapest(
        &self,
        radius: usize,
        symmetry: Option<&Symmetry>,
    ) -> (Option<&Windows<PivotForm>>, f64) {
        let costs = [zimmermann::cost(self, radius, symmetry), PivotForm::cost(self.code)];
        let sets = (self.code.rank(), |order: &[usize]| PivotForm::new(self.code, order));
        let level = |members: &Members| self.members_cost(members, radius);
        let cheapest = self.windows.cheapest(symmetry, sets, costs, radius, level);
        cheapest.map_or((None, costs[0]), |(family, cost)| (Some(family), cost))
    }

    /// The estimated nanoseconds of [`FieldLevels::prove`].
    pub(super) fn cost(&self, radius: usize, symmetry: Option<&Symmetry>) -> f64 {
        self.cheapest(radius, symmetry).1
    }

    /// As [`zimmermann::prove`]. With a symmetry, only one word of each orbit is sure to be visited.
    pub(super) fn prove(
        &self,
        symmetry: Option<&Symmetry>,
        listing: &Listing<'_>,
        reached: impl Fn(usize, f64),
    ) -> usize {
        match symmetry.and_then(|_| self.cheapest(listing.planned_radius(), symmetry).0) {
            Some(family) => self.prove_by(family, listing, reached),
            None => zimmermann::prove(self, symmetry, listing, reached),
        }
    }

    /// The same by these windows of the symmetry.
    pub(super) fn prove_by(
        &self,
        family: &Windows<PivotForm>,
        listing: &Listing<'_>,
        reached: impl Fn(usize, f64),
    ) -> usize {
        let (unit, planned) = (listing.unit, listing.planned_radius());
        let pace = (|members: &Members| self.members_cost(members, planned), reached);
        family.list(
            unit,
            listing.goal,
            |goal| goal.radius() / unit,
            pace,
            |j, members, goal| {
                self.list_members(&family.windows[j].set, members, &Listing { goal, ..*listing })
            },
        )
    }
}

impl LevelLister for FieldLevels<'_> {
    fn code(&self) -> &LinearCode {
        self.code
    }

    fn levels(&self) -> LevelCosts {
        let (n, k, setup) = (self.code.length(), self.code.rank(), PivotForm::cost(self.code));
        LevelCosts { n, k, unit: 1, step: 1, first: 1, setup, below: Vec::new() }
    }

    fn level_cost(&self, w: usize, radius: usize) -> f64 {
        let k = self.code.rank();
        let rough = self.rough_cost(w, choose(k, w), radius);
        rough.unwrap_or_else(|| self.plan(&any_support(k, w), radius).1)
    }

    fn list(&self, form: &PivotForm, w: usize, listing: &Listing<'_>) -> bool {
        self.list_members(form, &any_support(self.code.rank(), w), listing)
    }
}

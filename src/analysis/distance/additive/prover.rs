//! The methods for one additive summand, as the driver calls them.

use std::cell::{Cell, OnceCell};

use super::plan::SetShape;
use super::sets::SymbolSet;
use super::{join, structure, subsets};
use crate::analysis::distance::cover::{Cover, InformationSet, LevelCosts};
use crate::analysis::distance::exchange::Basis;
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::schedule::Edition;
use crate::analysis::distance::symbol_code::SymbolCode;
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::{Method, sparse};
use crate::code::properties::DesignedDistance;
use crate::linalg::linear::Howell;
use crate::linalg::subspace::FieldTables;
use crate::support::counting::HUGE;
use crate::support::random::{ChaCha8Rng, Choose};
use crate::{Alphabet, Symbol};

type AdditiveGoal<'a> = Goal<'a, Vec<Symbol>>;

// Nanoseconds. Fit them to the time of `SymbolSet::new` and `SymbolSet::terms`, and of `structure::symmetry`.
/// Starting one row operation, and copying and packing one entry.
const OPERATION_NS: f64 = 6.0;
const ENTRY_NS: f64 = 3.0;
/// Refuting all layouts, for each symbol and the fourth power of its digits.
const LAYOUTS_NS: f64 = 1e3;
/// A symmetry is looked for if the proof costs so many such searches, and one costs so few budgets.
const SEARCHES_PER_PROOF: f64 = 4.0;
/// What the sets of symbols cost, over their own cost, if they follow the levels that can be held.
const HANDING_OVER: f64 = 2.0;
/// A probe lists the levels that cost at most so many eliminations, or leave time for so many sets.
const SETUPS_PER_PROBE_LEVEL: f64 = 8.0;
const SETS_PER_PROBE: f64 = 16.0;

pub(super) struct AdditiveProver {
    code: SymbolCode,
    pub(super) basis: Basis<Alphabet>,
    /// The dimension of the values of each symbol.
    ranks: Vec<usize>,
    pub(super) symmetry: Option<Symmetry>,
}

impl AdditiveProver {
    pub(super) fn new(code: SymbolCode) -> Self {
        let (basis, width) = (Basis::linear(&code.form.to_linear()), code.width);
        let rank = |symbol: usize| {
            let mut span = Howell::new(&basis.field, width);
            let values = basis.rows.iter().map(|row| &row[symbol * width..][..width]);
            values
                .filter(|value| value.iter().any(|&a| a != 0) && span.insert(value.to_vec()))
                .take(width)
                .count()
        };
        Self { ranks: (0..code.n()).map(rank).collect(), code, basis, symmetry: None }
    }

    pub(super) fn set(&self, order: &[usize]) -> SymbolSet {
        SymbolSet::new(&self.basis, self.code.width, &self.ranks, order)
    }

    /// That of a set of `k` symbols.
    fn shape(&self, k: usize) -> SetShape {
        let (p, q) = (self.basis.field.prime(), self.basis.field.size());
        SetShape { k, others: self.code.n() - k, p, q, values: q.pow(self.code.width as u32) }
    }

    /// The levels of a usual set, without their costs.
    fn levels(&self) -> LevelCosts {
        let (n, rank, length) = (self.code.n(), self.basis.rows.len(), self.basis.length as f64);
        let k = (rank * n).div_ceil(self.ranks.iter().sum()).min(n);
        let operation = OPERATION_NS + length * FieldTables::nanos_per_entry(&self.basis.field);
        let setup = rank as f64 * (length * ENTRY_NS + rank as f64 / 2.0 * operation);
        LevelCosts { n, k, unit: 1, step: 1, first: 1, setup, below: Vec::new() }
    }

    fn costs(&self, goal: &AdditiveGoal<'_>) -> LevelCosts {
        let (levels, radius) = (self.levels(), goal.radius());
        let shape = self.shape(levels.k);
        // Far higher levels than an even cover needs are not worth a plan.
        let likely = radius * shape.k / levels.n + 3;
        let plan = |w| (w <= likely).then(|| shape.plan(w, radius, goal.instructions())).flatten();
        levels.with_costs(radius, |w| plan(w).map_or(HUGE, |plan| plan.cost))
    }

    /// Lists the levels of a cover. Where one is too large to be held, the sets of symbols take over.
    fn prove_by_levels(&self, goal: &AdditiveGoal<'_>) -> usize {
        let (planning, is_too_large) = (goal.planning(), Cell::new(false));
        let (radius, should_stop) = (planning.radius(), || goal.should_stop());
        let mut cover = Cover::new(
            |order| self.set(order),
            self.costs(&planning),
            radius,
            self.symmetry.as_ref(),
            goal,
        );
        let lower = cover.list(
            0,
            goal,
            |goal| goal.radius(),
            |cover, j, goal| {
                goal.reached(cover.lower(goal.radius()).max(1), cover.cheapest(goal.radius()).1);
                let (set, w, planning) = (&cover.sets[j], cover.next[j], goal.planning());
                match self.shape(set.pivots().len()).plan(
                    w,
                    planning.radius(),
                    planning.instructions(),
                ) {
                    _ if w > set.pivots().len() => true,
                    Some(plan) => !should_stop() && join::list(set, &set.terms(), &plan, goal),
                    None => {
                        is_too_large.set(true);
                        false
                    }
                }
            },
        );
        match is_too_large.get() {
            true => lower.max(subsets::prove(&self.basis, self.code.width, goal)),
            false => lower,
        }
    }
}

impl Prover<Vec<Symbol>> for AdditiveProver {
    fn methods(&self) -> &'static [(Method, f64)] {
        &[(Method::BrouwerZimmermann, 0.0), (Method::Columns, 0.0)]
    }

    fn cost(&self, method: Method, goal: &AdditiveGoal<'_>) -> f64 {
        match method {
            Method::BrouwerZimmermann => {
                match self.costs(goal).ideal(goal.radius(), self.symmetry.as_ref()).1 {
                    cost if cost < HUGE => cost,
                    _ => HANDING_OVER * self.cost(Method::Columns, goal),
                }
            }
            Method::Columns => subsets::cost(&self.basis, self.code.width, goal.radius()),
            // All levels of one set are as quick as a walk through the words would be.
            _ => f64::INFINITY,
        }
    }

    fn prove(&self, method: Method, goal: &AdditiveGoal<'_>) -> usize {
        match method {
            Method::Columns => subsets::prove(&self.basis, self.code.width, goal),
            _ => self.prove_by_levels(goal),
        }
    }

    fn probe(&self, goal: &AdditiveGoal<'_>, budget: f64, rng: &mut ChaCha8Rng) {
        let (mut order, mut spent) = (Vec::from_iter(0..self.code.n()), 0.0);
        let setup = self.levels().setup;
        let most = budget.min(SETUPS_PER_PROBE_LEVEL * setup).max(budget / SETS_PER_PROBE);
        while spent + setup / 2.0 < budget && !goal.should_stop() {
            order.shuffle(rng);
            let (set, terms) = (self.set(&order), OnceCell::new());
            set.offer_rows(goal);
            let shape = self.shape(set.pivots().len());
            spent += setup;
            for w in 1..=shape.k {
                let Some(plan) = shape
                    .plan(w, goal.radius(), goal.instructions())
                    .filter(|plan| plan.cost <= most)
                else {
                    break;
                };
                spent += plan.cost;
                if w > goal.radius()
                    || !join::list(&set, terms.get_or_init(|| set.terms()), &plan, goal)
                {
                    break;
                }
            }
        }
    }

    fn is_worth_a_symmetry(&self, budget: f64, cost: f64) -> bool {
        let search =
            (self.code.n() * self.code.width.pow(4)) as f64 * LAYOUTS_NS + self.levels().setup;
        budget * SEARCHES_PER_PROOF > search && cost > SEARCHES_PER_PROOF * search
    }

    fn find_symmetry(&mut self, _: Edition) {
        self.symmetry = (self.code.width <= structure::MOST_WIDTH)
            .then(|| structure::symmetry(&self.code))
            .flatten();
    }

    fn design(&self, _: &AdditiveGoal<'_>) -> Option<DesignedDistance> {
        None
    }

    fn cost_of_checks(&self, _: &AdditiveGoal<'_>) -> Option<f64> {
        Some(sparse::cost_of_search(
            self.basis.field.size(),
            self.basis.length,
            self.basis.rows.len(),
        ))
    }

    fn symbol_code(&self) -> Option<SymbolCode> {
        Some(self.code.clone())
    }
}

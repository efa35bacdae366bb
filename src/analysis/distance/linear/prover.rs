//! The methods for one summand, as the driver calls them.

use std::sync::OnceLock;

use super::field_levels::FieldLevels;
use super::lift::SocleLift;
use super::listing::{LinearGoal, Listing, PivotForm, scatter};
use super::ring_levels::{RingLevels, SymbolClasses};
use super::{columns, enumerate, structure, zimmermann};
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::schedule::Edition;
use crate::analysis::distance::symbol_code::SymbolCode;
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::windows::WindowCache;
use crate::analysis::distance::{Method, sparse};
use crate::code::properties::DesignedDistance;
use crate::linalg::form::StandardForm;
use crate::linalg::subspace::FieldTables;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::linalg::walk::CodeWalk;
use crate::support::random::ChaCha8Rng;
use crate::{LinearCode, Symbol};

/// A proof of fewer nanoseconds is not worth the estimate of all levels. Measure it by timing that.
const WORTH_AN_ESTIMATE: f64 = 5e4;

/// A symmetry is looked for if the proof costs so many such searches, and one costs so few budgets.
const SEARCHES_PER_PROOF: f64 = 4.0;

/// The methods beside enumeration that serve a metric.
pub(super) fn methods(weights: &SymbolWeights) -> &'static [(Method, f64)] {
    const LEVELS: (Method, f64) = (Method::BrouwerZimmermann, WORTH_AN_ESTIMATE);
    match (weights.is_hamming, weights.is_invariant) {
        (true, _) => &[(Method::Columns, 0.0), LEVELS],
        (false, true) => &[LEVELS, (Method::Lift, WORTH_AN_ESTIMATE)],
        (false, false) => &[LEVELS],
    }
}

pub(super) struct LinearProver<'a> {
    code: &'a LinearCode,
    /// Words that do not count.
    excluded: Option<StandardForm>,
    weights: &'a SymbolWeights,
    pub(super) symmetry: Option<Symmetry>,
    windows: WindowCache<PivotForm>,
    tables: OnceLock<FieldTables>,
    classes: OnceLock<SymbolClasses<'a>>,
    lift: OnceLock<SocleLift<'a>>,
}

impl<'a> LinearProver<'a> {
    pub(super) fn new(
        code: &'a LinearCode,
        excluded: Option<StandardForm>,
        weights: &'a SymbolWeights,
    ) -> Self {
        let (windows, tables, classes, lift) = Default::default();
        Self { code, excluded, weights, symmetry: None, windows, tables, classes, lift }
    }

    pub(super) fn offer(&self, word: &[Symbol], goal: &LinearGoal<'_>) {
        let (weight, incumbent) = (self.weights.of(word), goal.incumbent);
        if weight > 0 && weight < incumbent.upper() {
            let whole =
                goal.coordinates.map_or_else(|| word.to_vec(), |at| scatter(word, incumbent.n, at));
            incumbent.keep(&whole, weight);
        }
    }

    fn tables(&self) -> &FieldTables {
        self.tables.get_or_init(|| FieldTables::new(self.code.alphabet()))
    }

    fn field_levels(&self, goal: &LinearGoal<'_>) -> FieldLevels<'_> {
        FieldLevels {
            code: self.code,
            tables: self.tables(),
            lists_all: false,
            windows: &self.windows,
            instructions: goal.planning().instructions(),
        }
    }

    fn ring_levels(&self, goal: &LinearGoal<'_>) -> RingLevels<'_> {
        let classes =
            self.classes.get_or_init(|| SymbolClasses::new(self.code.alphabet(), self.weights));
        RingLevels::new(self.code, classes, goal.planning().radius())
    }

    fn lift(&self) -> &SocleLift<'a> {
        self.lift.get_or_init(|| SocleLift::new(self.code, self.weights))
    }
}

impl Prover<Vec<Symbol>> for LinearProver<'_> {
    fn methods(&self) -> &'static [(Method, f64)] {
        methods(self.weights)
    }

    fn cost(&self, method: Method, goal: &LinearGoal<'_>) -> f64 {
        let (code, radius, symmetry) = (self.code, goal.radius(), self.symmetry.as_ref());
        match method {
            Method::Columns => columns::cost(code, radius, symmetry),
            Method::Lift => self.lift().cost(goal, symmetry),
            Method::BrouwerZimmermann if self.weights.is_hamming => {
                self.field_levels(goal).cost(radius, symmetry)
            }
            Method::BrouwerZimmermann => {
                zimmermann::cost(&self.ring_levels(goal), radius, symmetry)
            }
            _ => CodeWalk::cost(
                code.alphabet(),
                [code.length(), code.log_size()],
                self.weights,
                goal.instructions(),
            )[1],
        }
    }

    fn prove(&self, method: Method, goal: &LinearGoal<'_>) -> usize {
        let listing = Listing { goal, unit: 1, visit: &|word| self.offer(word, goal) };
        let (symmetry, reached) = (self.symmetry.as_ref(), |lower, left| goal.reached(lower, left));
        match method {
            Method::Columns => columns::prove(self.code, self.tables(), symmetry, &listing),
            Method::Lift => self.lift().prove(symmetry, &listing),
            Method::BrouwerZimmermann if self.weights.is_hamming => {
                self.field_levels(goal).prove(symmetry, &listing, reached)
            }
            Method::BrouwerZimmermann => {
                zimmermann::prove(&self.ring_levels(goal), symmetry, &listing, reached)
            }
            _ => enumerate::prove(self.code, self.weights, &listing),
        }
    }

    fn probe(&self, goal: &LinearGoal<'_>, budget: f64, rng: &mut ChaCha8Rng) {
        let listing = Listing { goal, unit: 1, visit: &|word| self.offer(word, goal) };
        if self.weights.is_hamming {
            columns::probe(self.code, self.tables(), &listing, budget, rng);
            zimmermann::probe(&self.field_levels(goal), &listing, budget, rng);
        } else if self.weights.is_invariant {
            self.lift().probe(&listing, budget / 2.0, rng);
            zimmermann::probe(&self.ring_levels(goal), &listing, budget / 2.0, rng);
        } else {
            zimmermann::probe(&self.ring_levels(goal).within(budget), &listing, budget, rng);
        }
    }

    fn is_worth_a_symmetry(&self, budget: f64, cost: f64) -> bool {
        let search = structure::cost_of_symmetry(self.code);
        budget * SEARCHES_PER_PROOF > search && cost > SEARCHES_PER_PROOF * search
    }

    fn find_symmetry(&mut self, edition: Edition) {
        let excluded = self.excluded.as_ref().map(StandardForm::to_linear);
        self.symmetry = structure::symmetry(self.code, excluded.as_deref(), self.weights)
            .map(|found| found.planned_by(edition));
    }

    fn cost_of_checks(&self, _: &LinearGoal<'_>) -> Option<f64> {
        let (code, q) = (self.code, self.code.alphabet().size());
        self.weights.is_hamming.then(|| sparse::cost_of_search(q, code.length(), code.rank()))
    }

    fn symbol_code(&self) -> Option<SymbolCode> {
        Some(SymbolCode {
            form: self.code.clone().into(),
            excluded: self.excluded.clone(),
            width: 1,
        })
    }

    /// Each nonzero symbol weighs at least 1.
    fn design(&self, _: &LinearGoal<'_>) -> Option<DesignedDistance> {
        DesignedDistance::hamming(self.code)
    }
}

//! Every light word of a code over F_q or Z_(p^e), once.

use std::sync::OnceLock;

use super::field_levels::FieldLevels;
use super::listing::{LinearGoal, Listing, PivotForm};
use super::ring_levels::{RingLevels, SymbolClasses};
use super::structure;
use super::zimmermann::{self, LevelLister};
use crate::analysis::distance::cover::{Cover, InformationSet};
use crate::analysis::distance::net::{Net, levels_of, support};
use crate::analysis::distance::output::{Output, visit_orbit};
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::windows::WindowCache;
use crate::linalg::subspace::FieldTables;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::{InstructionSet, LinearCode, Symbol};

/// A nonzero code with its weights.
pub(in crate::analysis::distance) struct SymbolLister {
    code: LinearCode,
    weights: SymbolWeights,
    divisor: usize,
    windows: WindowCache<PivotForm>,
    tables: OnceLock<FieldTables>,
}

impl SymbolLister {
    pub(in crate::analysis::distance) fn new(code: LinearCode, table: Vec<usize>) -> Self {
        let weights = SymbolWeights::new(code.alphabet(), table);
        let divisor = structure::divisor(&code, &weights);
        Self { code, weights, divisor, windows: WindowCache::default(), tables: OnceLock::new() }
    }

    fn is_by_joins(&self) -> bool {
        self.weights.is_hamming && self.code.alphabet().is_field()
    }

    fn field_levels(&self, instructions: InstructionSet) -> FieldLevels<'_> {
        let tables = self.tables.get_or_init(|| FieldTables::new(self.code.alphabet()));
        FieldLevels {
            code: &self.code,
            tables,
            lists_all: true,
            instructions,
            windows: &self.windows,
        }
    }

    pub(in crate::analysis::distance) fn round(&self, radius: usize) -> usize {
        radius - radius % self.divisor
    }

    /// The estimated nanoseconds to look for a shift, unless none could be used.
    pub(in crate::analysis::distance) fn cost_of_symmetry(&self) -> Option<f64> {
        self.is_by_joins().then(|| structure::cost_of_symmetry(&self.code))
    }

    pub(in crate::analysis::distance) fn find_symmetry(&self) -> Option<Symmetry> {
        structure::symmetry(&self.code, None, &self.weights)
    }

    /// The estimated nanoseconds to meet the words up to `radius`.
    pub(in crate::analysis::distance) fn cost(
        &self,
        radius: usize,
        symmetry: Option<&Symmetry>,
        instructions: InstructionSet,
    ) -> f64 {
        if self.is_by_joins() {
            return self.field_levels(instructions).cost(radius, symmetry);
        }
        let classes = SymbolClasses::new(self.code.alphabet(), &self.weights);
        zimmermann::cost(&RingLevels::new(&self.code, &classes, radius), radius, None)
    }

    /// Lists the words within the radius of the goal. False if it was stopped.
    pub(in crate::analysis::distance) fn list(
        &self,
        goal: &LinearGoal<'_>,
        symmetry: Option<&Symmetry>,
        output: Output<'_>,
    ) -> bool {
        let is_complete = match self.is_by_joins() {
            true => self.by_joins(goal, symmetry, output),
            false => self.by_pivots(goal, output),
        };
        is_complete && goal.incumbent.upper() > 0
    }

    fn cover(
        &self,
        levels: &impl LevelLister,
        symmetry: Option<&Symmetry>,
        goal: &LinearGoal<'_>,
    ) -> (Vec<PivotForm>, Vec<(usize, usize)>) {
        let (radius, on_columns) =
            (goal.radius(), |order: &[usize]| PivotForm::new(&self.code, order));
        let mut cover =
            Cover::new(on_columns, zimmermann::costs(levels, radius), radius, symmetry, goal);
        let steps = levels_of(&mut cover, radius, goal);
        (cover.sets, steps)
    }

    /// Gives out the multiples of a word by the `units`, each with its `orbit`. If that is refused, it stops the
    /// kernels by a word of weight 0.
    fn emit(
        &self,
        word: &[Symbol],
        units: &[Symbol],
        (symmetry, orbit): (Option<&Symmetry>, usize),
        goal: &LinearGoal<'_>,
        output: Output<'_>,
    ) {
        let (alphabet, weight) = (self.code.alphabet(), self.weights.of(word));
        match output {
            _ if weight > goal.radius() || orbit == 0 => {}
            Output::Counts(tally) => tally.add(weight, (orbit * units.len()) as u64, 0),
            Output::Words { visit, has_multiples } => {
                let is_wanted =
                    units[..if has_multiples { units.len() } else { 1 }].iter().all(|&unit| {
                        let mut multiple = word.to_vec();
                        alphabet.scale(&mut multiple, unit);
                        visit_orbit((alphabet, symmetry), &mut multiple, orbit, &mut |image| {
                            visit(image, weight)
                        })
                    });
                if !is_wanted {
                    goal.incumbent.keep(&Vec::new(), 0);
                }
            }
        }
    }

    fn by_joins(
        &self,
        goal: &LinearGoal<'_>,
        symmetry: Option<&Symmetry>,
        output: Output<'_>,
    ) -> bool {
        let (n, levels, mut cover) =
            (self.code.length(), self.field_levels(goal.instructions()), None);
        let net = match levels.cheapest(goal.radius(), symmetry).0 {
            Some(family) => Net::of_windows(n, family, goal.radius(), symmetry),
            None => {
                let (sets, steps) = cover.insert(self.cover(&levels, symmetry, goal));
                Net::of_cover(n, sets, steps, symmetry)
            }
        };
        let units: Vec<_> = self.code.alphabet().symbols().skip(1).collect();
        net.steps.iter().all(|&(set, ref members)| {
            let visit = &|word: &[Symbol]| {
                let orbit = net.orbit(set, &support(n, (0..n).filter(|&j| word[j] != 0)));
                self.emit(word, &units, (symmetry, orbit), goal, output);
            };
            !goal.should_stop()
                && levels.list_members(net.sets[set], members, &Listing { goal, unit: 1, visit })
        })
    }

    /// The kernel visits the words whose first nonzero symbol on the pivots is the least of its multiples
    /// by the units that keep weights.
    fn by_pivots(&self, goal: &LinearGoal<'_>, output: Output<'_>) -> bool {
        let (alphabet, classes) =
            (self.code.alphabet(), SymbolClasses::new(self.code.alphabet(), &self.weights));
        let levels = RingLevels::new(&self.code, &classes, goal.radius());
        let ((sets, steps), step) = (self.cover(&levels, None, goal), levels.levels().step);
        let mut listed = vec![0; sets.len()];
        steps.iter().for_each(|&(set, level)| listed[set] = (level + 1) * step);
        let on_pivots = |set: &PivotForm, word: &[Symbol]| -> usize {
            set.pivots().iter().map(|&j| self.weights.table[usize::from(word[j])]).sum()
        };
        let all_units: Vec<_> =
            alphabet.symbols().filter(|&a| alphabet.valuation(a) == 0).collect();
        let signs = [1, alphabet.neg(1)];
        steps.iter().all(|&(set, level)| {
            let visit = &|word: &[Symbol]| {
                let is_new = sets
                    .iter()
                    .zip(&listed)
                    .take(set)
                    .all(|(set, &listed)| on_pivots(set, word) >= listed);
                let Some(lead) = sets[set].pivots().iter().map(|&j| word[j]).find(|&a| a != 0)
                else {
                    return;
                };
                // The units below the order of that symbol give each of its multiples once.
                let units = match self.weights.is_invariant {
                    true => {
                        &all_units[..all_units.partition_point(|&unit| {
                            usize::from(unit) * usize::from(lead) < alphabet.size()
                        })]
                    }
                    false => &signs[..if lead == alphabet.neg(lead) { 1 } else { 2 }],
                };
                self.emit(word, units, (None, is_new.into()), goal, output);
            };
            !goal.should_stop() && levels.list(&sets[set], level, &Listing { goal, unit: 1, visit })
        })
    }
}

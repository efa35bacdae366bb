//! A climb among the invariant codes of distance d or more, which lasts as long as it shows promise.

use super::extension::{Candidates, Verdicts};
use super::module::kernel;
use super::socle::{Embeddings, Socle, nonzero_sum, random_sum};
use super::{Factor, SignedGroup};
use crate::Z4Code;
use crate::linalg::packed::ShortWord;
use crate::search::local::basis::Basis;
use crate::search::local::divisible::Divisibility;
use crate::search::local::lattice::BinaryLayer;
use crate::search::local::packed_code::PackedCode;
use crate::search::local::{TargetParameters, WorkBudget, cost};
use crate::support::order::StableOrder;
use crate::support::random::{Choose, Draw};

/// A climb that has come within 1, 2, 3 or 4 bits of its goal gets so many times its budget.
const PROMISE: [f64; 4] = [12.0, 5.0, 2.5, 1.5];
/// A climb ends after so many steps with no new code, and one more for each code that it has met.
const STALE_STEPS: usize = 12;
/// The share of the first budget that one sieve may take.
const STEP_SHARES: [f64; 3] = [0.25, 0.08, 0.03];
/// A new generator is chosen by its light words while the residue code has at most this dimension.
const MOST_COMPARED: usize = 14;

/// What a climb aims at.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub(crate) target: TargetParameters,
    /// Any type of the target's size will do.
    pub(crate) by_size: bool,
}

impl Goal {
    /// The bits by which a code falls short.
    pub(crate) fn shortfall(self, code: &Z4Code) -> usize {
        let TargetParameters { k1, k2, .. } = self.target;
        if self.by_size {
            (2 * k1 + k2).saturating_sub(code.log2_size())
        } else {
            k1.saturating_sub(code.k1()) + (k1 + k2).saturating_sub(code.rows().len())
        }
    }
}

struct Climb<'a, 'e> {
    group: &'a SignedGroup,
    target: TargetParameters,
    divisibility: Divisibility,
    /// The dimension that the torsion code should not pass.
    rank: usize,
    /// Whether to enlarge the torsion code when either layer could be.
    torsion_first: f64,
    /// The nanoseconds for one sieve.
    step: f64,
    verdicts: Verdicts,
    budget: &'a mut WorkBudget<'e>,
}

/// Climbs from `start`, which the group keeps and whose distance is the goal's or more. `visit` sees
/// each new code. Unless it `may_descend`, it starts again when it is stuck, so all of them hold
/// `start`. Returns the code that came nearest to the goal.
pub(crate) fn climb(
    group: &SignedGroup,
    start: &Z4Code,
    goal: Goal,
    may_descend: bool,
    budget: &mut WorkBudget<'_>,
    visit: &mut dyn FnMut(&Z4Code),
) -> Z4Code {
    let (target, first, rng) = (goal.target, budget.left, &mut *budget.rng);
    let spare = if goal.by_size { rng.random::<u64>().trailing_zeros() as usize } else { 0 };
    let keeps_torsion =
        target.k1 > 0 && start.rows().len() >= target.k1 + target.k2 && rng.random_ratio(3, 4);
    let mut climb = Climb {
        group,
        target,
        divisibility: Divisibility::random(target, start.is_zero(), rng),
        rank: target.k1 + target.k2 + spare,
        torsion_first: *[0.0, 0.0, 0.5, 1.0].choose(rng).unwrap_or(&0.0),
        step: first * STEP_SHARES.choose(rng).unwrap_or(&0.1),
        verdicts: Verdicts::default(),
        budget,
    };
    let (mut code, mut best, mut granted) = (start.clone(), start.clone(), 1.0);
    let (mut failures, mut stale) = (0u32, 0);
    while !climb.budget.is_spent() && stale < STALE_STEPS + climb.verdicts.good {
        let met = climb.verdicts.good;
        stale += 1;
        let Some(larger) = climb.step_up(&code) else {
            failures += 1;
            // Step down 1, 2, 1, 3, 1, 2, 1, 4, ... times, so that every depth gets its share.
            for _ in 0..=failures.trailing_zeros() * u32::from(may_descend) {
                climb.budget.left -= cost::LATTICE_STEP_PER_COORDINATE * target.n as f64;
                code = match may_descend {
                    true => group.step_down(&code, keeps_torsion, climb.budget.rng),
                    false => start.clone(),
                };
            }
            continue;
        };
        code = larger;
        if climb.verdicts.good == met {
            continue;
        }
        stale = 0;
        visit(&code);
        let merit = |code: &Z4Code| (std::cmp::Reverse(goal.shortfall(code)), code.log2_size());
        if merit(&code) > merit(&best) {
            best = code.clone();
            let times = PROMISE.get(goal.shortfall(&code).saturating_sub(1)).map_or(1.0, |&t| t);
            climb.budget.left += first * (times - granted);
            granted = times;
        }
        if goal.shortfall(&code) == 0 {
            climb.rank = climb.rank.max(code.rows().len() + 1);
        }
    }
    best
}

impl Climb<'_, '_> {
    fn step_up(&mut self, code: &Z4Code) -> Option<Z4Code> {
        let (rng, wanted) = (&mut *self.budget.rng, self.rank.saturating_sub(code.rows().len()));
        self.budget.left -= cost::SOCLE_PER_COORDINATE * code.length() as f64;
        let (socle, packed) = (Socle::new(self.group, code), PackedCode::new(code, self.target.d));
        // Large factors go first while they fit, as there is more choice among the small ones.
        let (first, mut ways) = (rng.random_bool(self.torsion_first), Vec::new());
        for factor in &self.group.factors {
            let degree = factor.simple.dimension();
            let mut turn = || (-rng.random::<f64>().ln() / degree as f64).min(1e3);
            let turns = [turn() + if first { 0.0 } else { 1e4 }, turn() + 1e3];
            if rng.random_bool(0.3f64.powi(degree.saturating_sub(wanted) as i32)) {
                ways.push((turns[0], BinaryLayer::Torsion, factor));
            }
            if degree <= code.k2() && self.target.k1 > 0 {
                ways.push((turns[1], BinaryLayer::Residue, factor));
            }
        }
        ways.order_by(|a, b| a.0.total_cmp(&b.0));
        ways.into_iter().find_map(|(_, layer, factor)| self.enlarge(&socle, &packed, layer, factor))
    }

    fn enlarge(
        &mut self,
        socle: &Socle<'_>,
        packed: &PackedCode,
        layer: BinaryLayer,
        factor: &Factor,
    ) -> Option<Z4Code> {
        self.budget.left -= cost::EMBEDDINGS_PER_COORDINATE * packed.n as f64;
        let Embeddings { torsion, residue } = socle.embeddings(factor);
        let is_torsion = layer == BinaryLayer::Torsion;
        let mut bases = if is_torsion { torsion.clone() } else { residue };
        for check in self.divisibility.checks(socle.code, layer).iter().map(ShortWord::from_word) {
            bases = kernel(&bases, |_, vector| {
                let word = socle.word(vector);
                let products = word.low & check.high ^ word.high & check.low;
                u64::from(products.weight() % 2)
            });
        }
        if bases.is_empty() {
            return None;
        }
        // With many directions to spare, the sieve takes a random affine part of them.
        let (free, mut span) = (if is_torsion { &bases } else { &torsion }, Basis::default());
        let random = std::iter::repeat_with(|| random_sum(free, self.budget.rng));
        let mut directions: Vec<u64> =
            random.filter(|&vector| span.insert(vector, 0)).take(free.len()).collect();
        let compares = socle.code.k1() <= MOST_COMPARED;
        let base = if is_torsion {
            directions.pop()?
        } else {
            let count = if compares { 1 << (bases.len() - 1).min(4) } else { 1 };
            let some = (0..count).map(|_| nonzero_sum(&bases, self.budget.rng)).collect();
            self.safest(packed, some, |vector| socle.word(vector).low_limb())?
                ^ random_sum(&torsion, self.budget.rng)
        };
        let candidates = Candidates { socle, packed, factor, base, directions: &directions };
        let (mut embeddings, is_sure) = candidates.shortlist(self.group, self.step, self.budget);
        if is_torsion && is_sure && compares && socle.code.k1() < self.target.k1 {
            // This word may come to be a residue.
            let some = embeddings.iter().copied().take(8).collect();
            embeddings.splice(0..0, self.safest(packed, some, |vector| vector));
        }
        candidates.first_good((embeddings, is_sure), &mut self.verdicts, self.budget)
    }

    /// The vector whose `residue` brings the fewest light words into the residue code.
    fn safest(
        &mut self,
        packed: &PackedCode,
        vectors: Vec<u64>,
        residue: impl Fn(u64) -> u64,
    ) -> Option<u64> {
        if vectors.len() <= 1 {
            return vectors.first().copied();
        }
        let candidates = vectors.into_iter().map(|vector| (residue(vector), vector));
        Some(packed.safest(candidates, self.budget)?.1)
    }
}

//! Choosing among the least invariant codes above a code one that keeps its distance.

use std::collections::HashMap;

use super::module::combine;
use super::socle::{Socle, random_sum};
use super::{Factor, MOST_CLASSES, SignedGroup};
use crate::Z4Code;
use crate::analysis::distance::{Decision, packed_at_least};
use crate::search::evaluator::fingerprint;
use crate::search::local::packed_code::PackedCode;
use crate::search::local::sieve::{Coset, survivors};
use crate::search::local::{WorkBudget, cost};
use crate::support::random::{Choose, Draw};

/// A step is hopeless above this many expected orbits of light words.
const MOST_RISK: f64 = 60.0;
/// The most directions of one sieve.
const MOST_DIMENSION: usize = 20;
/// The most candidates of one step that are decided one by one.
const MOST_DECISIONS: usize = 48;

/// The embeddings `base` plus any sum of the `directions`, which enlarge only the torsion code.
pub(super) struct Candidates<'a> {
    pub(super) socle: &'a Socle<'a>,
    pub(super) packed: &'a PackedCode,
    pub(super) factor: &'a Factor,
    pub(super) base: u64,
    pub(super) directions: &'a [u64],
}

/// The codes that one climb has decided, by their hashes: whether each keeps the distance.
#[derive(Default)]
pub(super) struct Verdicts {
    known: HashMap<u64, bool>,
    /// How many of them do.
    pub(super) good: usize,
}

impl Candidates<'_> {
    /// Embeddings that may keep the distance, in random order, and whether they are sure to. The
    /// sieve may take `step` nanoseconds.
    pub(super) fn shortlist(
        &self,
        group: &SignedGroup,
        step: f64,
        budget: &mut WorkBudget<'_>,
    ) -> (Vec<u64>, bool) {
        let decisions = cost::DECISION_PER_COORDINATE
            * self.packed.n as f64
            * (1u64 << self.directions.len().min(MOST_DIMENSION)) as f64;
        let classes = group.classes(self.factor).len();
        let listings = if self.socle.word(self.base).low_limb() == 0 { 1 } else { classes };
        let listing = listings as f64 * self.packed.cost_of_light_residues();
        let sieved = (listing < decisions.min(4.0 * step))
            .then(|| self.sieve(group, step, decisions, budget));
        let (mut choices, is_sure) = match sieved.flatten() {
            Some(choices) => (choices, classes < MOST_CLASSES),
            None if 1 << self.directions.len().min(63) <= MOST_DECISIONS => {
                let all = 0..1 << self.directions.len();
                (all.map(|y| combine(self.directions, y)).collect(), false)
            }
            None => {
                let random = |_| random_sum(self.directions, budget.rng);
                ((0..MOST_DECISIONS).map(random).collect(), false)
            }
        };
        choices.shuffle(budget.rng);
        choices.truncate(MOST_DECISIONS);
        (choices.into_iter().map(|sum| self.base ^ sum).collect(), is_sure)
    }

    /// The sums of directions that a sieve leaves, unless it costs more than the `decisions`.
    fn sieve(
        &self,
        group: &SignedGroup,
        step: f64,
        decisions: f64,
        budget: &mut WorkBudget<'_>,
    ) -> Option<Vec<u64>> {
        let Self { socle, packed, factor, .. } = self;
        let (images, classes) = (socle.images(factor, self.base), group.classes(factor));
        let (mut cosets, mut counts, mut risk) = (Vec::new(), vec![0; packed.d / 2 + 1], 0.0);
        let mut listed: Option<(u64, Vec<u64>)> = None;
        for class in classes {
            let base = socle.word(combine(&images, class.leader));
            let low = base.low_limb();
            if listed.as_ref().is_none_or(|listed| listed.0 != low) {
                listed = Some((low, packed.light_residues(low, budget)?));
            }
            let light = &listed.as_ref()?.1;
            let pairs: f32 = light.iter().map(|&residue| packed.risk(residue)).sum();
            risk += f64::from(pairs) / class.order as f64;
            if risk > MOST_RISK {
                return Some(Vec::new());
            }
            // The stabiliser keeps the coset of every candidate, so one residue of each orbit will do.
            budget.left -= cost::LEAST_OF_ORBIT * light.len() as f64;
            let mut residues: Vec<u64> =
                light.iter().copied().filter(|&word| group.is_least(class, word)).collect();
            residues.sort_unstable_by_key(|residue| (residue.count_ones(), *residue));
            residues.iter().for_each(|&residue| counts[packed.twos(residue)] += 1);
            cosets.push(Coset { base, directions: Vec::new(), residues });
        }
        let sieving = |dimension| cost::sieve(packed.torsion.len(), dimension, &counts, risk);
        let most = self.directions.len().min(MOST_DIMENSION).min((1.5 * risk) as usize + 6);
        let dimension = (0..=most).rev().find(|&s| sieving(s) <= step.max(1.5 * sieving(0)))?;
        let share = (dimension as f64 - self.directions.len().min(MOST_DIMENSION) as f64).exp2();
        (sieving(dimension) < share * decisions).then_some(())?;
        budget.left -= sieving(dimension);
        for &direction in &self.directions[..dimension] {
            let images = socle.images(factor, direction);
            for (coset, class) in cosets.iter_mut().zip(classes) {
                coset.directions.push(combine(&images, class.leader));
            }
        }
        let left = survivors(packed, dimension, &cosets, budget.control);
        Some(left.into_iter().map(|y| combine(self.directions, y)).collect())
    }

    /// The code of the first embedding that keeps the distance. One that was met before is taken only
    /// now and then.
    pub(super) fn first_good(
        &self,
        (embeddings, is_sure): (Vec<u64>, bool),
        verdicts: &mut Verdicts,
        budget: &mut WorkBudget<'_>,
    ) -> Option<Z4Code> {
        let (n, d, mut repeats) = (self.packed.n as f64, self.packed.d, 0);
        for embedding in embeddings {
            budget.left -= cost::EXTENSION_PER_COORDINATE * n;
            let larger = self.socle.extend(self.factor, embedding);
            let key = fingerprint(&larger);
            if let Some(&is_good) = verdicts.known.get(&key) {
                repeats += 1;
                if is_good && budget.rng.random_ratio(1, 3) {
                    return Some(larger);
                } else if repeats == 4 {
                    return None;
                }
                continue;
            }
            let is_good = is_sure || {
                budget.left -= cost::DECISION_PER_COORDINATE * n;
                packed_at_least(&larger, d, budget.control) == Decision::Yes
            };
            verdicts.known.insert(key, is_good);
            if is_good {
                verdicts.good += 1;
                budget.left -= if is_sure { 0.0 } else { self.packed.cost_of_light_residues() };
                return Some(larger);
            }
        }
        None
    }
}

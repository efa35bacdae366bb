//! The minimum weight by lifting.
//!
//! A codeword with residue r and t 2s weighs wt(r) + 2t in the Lee metric. So a light codeword is
//! twice a light word of the binary torsion code, or lies above a light word of the binary residue
//! code. Both are listed with k bits where the Z4 code would need 2k.

use std::sync::OnceLock;

use super::coset::{Cosets, DecodingCosts, ResidueLifter, Twos};
use super::cover::Systematic;
use super::divisibility;
use super::goal::Goal;
use super::light_words::{LightWords, Visitor};
use super::symmetry::Symmetry;
use super::windows::WindowCache;
use crate::support::counting::{log2_choose, power_of_two};
use crate::support::random::ChaCha8Rng;
use crate::{Bits, Metric, Word, Z4Code};

// Ratios. Measure them by counting the words that reach the decoder, and those that pass its filter.
/// About so many words of each orbit are listed all the same.
const WORDS_PER_ORBIT: f64 = 3.0;
/// On a projective line so many times fewer reach the decoder, and testing them costs no more.
const IMAGES_PER_HALF: f64 = 30.0;
/// What a word that has room for no 2, or for one, costs as a share of one decoding.
const FILTERED_SHARES: [f64; 2] = [0.12, 0.25];
/// A weight with fewer expected words is left out.
const NEGLIGIBLE_WORDS: f64 = 1e-3;

// Probes. `cargo bench --bench distance -- decision grid` shows what a change does.
/// The least budget with which residue words are lifted.
const RESIDUE_PROBE_NS: f64 = 1e5;
/// The most for lifting one of them.
const PROBE_EFFORT_NS: f64 = 1e3;
/// The share of the budget for listing torsion words.
const TORSION_SHARE: f64 = 0.5;
/// The share for listing residue words. Lifting them takes ten times as long.
const RESIDUE_SHARE: f64 = 0.05;

pub(super) struct Lift<'a> {
    code: &'a Z4Code,
    /// A basis of the torsion code that ends with one of the residue code.
    basis: Vec<Bits>,
    /// Divisors of the weights of the torsion and residue codes.
    divisors: [usize; 2],
    twos: Twos,
    pub(super) symmetry: Option<Symmetry>,
    windows: [WindowCache<Systematic>; 2],
    cosets: OnceLock<Cosets<'a>>,
}

/// Offers twice each word that it is given.
struct TorsionVisitor<'a> {
    n: usize,
    goal: &'a Goal<'a>,
}

impl Visitor for TorsionVisitor<'_> {
    type State = ();

    const NAME: usize = 2;

    fn radius(&self, goal: &Goal<'_>) -> usize {
        goal.radius() / goal.two()
    }

    fn visit(&self, (): &mut (), words: &[u64]) -> bool {
        let weight = |word: &&[u64]| word.iter().map(|limb| limb.count_ones()).sum::<u32>();
        let offer = |word| self.goal.offer(&Word::twice(Bits::from_limbs(self.n, word)));
        let words = words.chunks_exact(self.n.div_ceil(64));
        if self.goal.incumbent.takes_any_word() {
            words.min_by_key(weight).into_iter().for_each(offer);
        } else {
            words.filter(|word| weight(word) as usize <= self.radius(self.goal)).for_each(offer);
        }
        true
    }
}

impl<'a> Lift<'a> {
    pub(super) fn new(code: &'a Z4Code, uses_divisors: bool) -> Self {
        let basis = code.torsion_basis();
        let divisors = [0, code.k2()]
            .map(|start| if uses_divisors { divisibility::of_binary(&basis[start..]) } else { 1 });
        let is_type_two = code.k1() > 0
            && divisors[1] == 4
            && divisibility::of_code(code, Metric::Euclidean) == 8;
        let (twos, windows) = (Twos { is_type_two }, Default::default());
        Self { code, basis, divisors, twos, symmetry: None, windows, cosets: OnceLock::new() }
    }

    pub(super) fn torsion(&self) -> LightWords<'_> {
        LightWords {
            basis: &self.basis,
            divisor: self.divisors[0],
            windows: &self.windows[0],
            symmetry: self.symmetry.as_ref(),
        }
    }

    pub(super) fn residue(&self) -> Option<LightWords<'_>> {
        let basis = &self.basis[self.code.k2()..];
        (!basis.is_empty()).then_some(LightWords {
            basis,
            divisor: self.divisors[1],
            // A free code has one binary code for both.
            windows: &self.windows[usize::from(self.code.k2() > 0)],
            symmetry: self.symmetry.as_ref(),
        })
    }

    fn lifter<'s>(&'s self, goal: &'s Goal<'s>, effort: f64) -> ResidueLifter<'s> {
        let cosets = self.cosets.get_or_init(|| Cosets::new(self.code, goal.instructions()));
        ResidueLifter { cosets, goal, twos: self.twos, effort }
    }

    /// The estimated nanoseconds of [`Lift::prove`], if the weights are those of a random code.
    pub(super) fn cost(&self, goal: &Goal<'_>) -> f64 {
        let (n, radius, instructions) = (self.code.length(), goal.radius(), goal.instructions());
        let torsion = self.torsion().cost(radius / goal.two(), instructions).0;
        let Some(residue) = self.residue() else { return torsion };
        let costs = DecodingCosts::new(n, self.basis.len(), instructions);
        let heaviest = self.twos.heaviest_residue(goal);
        let (listing, is_by_windows) = residue.cost(heaviest, instructions);
        let orbit = self.symmetry.as_ref().map_or(1.0, |symmetry| {
            let images =
                if is_by_windows && symmetry.line().is_some() { IMAGES_PER_HALF } else { 1.0 };
            (images * symmetry.order() as f64 / WORDS_PER_ORBIT).max(1.0)
        });
        let mut lifting = 0.0;
        for weight in (1..=heaviest.min(n)).rev().filter(|weight| weight % residue.divisor == 0) {
            let words = power_of_two(log2_choose(n, weight) + self.code.k1() as f64 - n as f64);
            if words < NEGLIGIBLE_WORDS && 2 * weight < n {
                break;
            } else if words >= NEGLIGIBLE_WORDS {
                let twos = self.twos.most(weight, goal).unwrap_or(0);
                let each = costs.decoding(weight, twos).1.min(costs.walking)
                    * FILTERED_SHARES.get(twos).unwrap_or(&1.0);
                lifting += words * residue.divisor as f64 * each / orbit;
            }
        }
        torsion + listing + lifting
    }

    /// Looks for light words on random information sets, for about `budget` nanoseconds.
    pub(super) fn probe(&self, goal: &Goal<'_>, budget: f64, rng: &mut ChaCha8Rng) {
        // A residue word is seldom worth lifting until there is time to try many.
        let residue = self.residue().filter(|_| budget > RESIDUE_PROBE_NS);
        // The torsion words are soon exhausted, and past the cost of their proof a probe is no use.
        let proof = |_| self.torsion().cost(goal.radius() / goal.two(), goal.instructions()).0;
        let share = (budget * TORSION_SHARE).min(residue.as_ref().map_or(budget, proof));
        self.torsion().probe(&TorsionVisitor { n: self.code.length(), goal }, goal, share, rng);
        if let Some(residue) = residue.filter(|_| !goal.should_stop()) {
            residue.probe(&self.lifter(goal, PROBE_EFFORT_NS), goal, budget * RESIDUE_SHARE, rng);
        }
    }

    /// Finds every word within the goal's radius. Returns the lower bound that this proves.
    pub(super) fn prove(&self, goal: &Goal<'_>) -> usize {
        let (two, is_binary) = (goal.two(), self.code.k1() == 0);
        let reached = |lower: usize, left: f64| {
            if is_binary {
                goal.reached(two * lower, left);
            }
        };
        let doubled = self
            .torsion()
            .list(&TorsionVisitor { n: self.code.length(), goal }, goal, reached)
            .saturating_mul(two);
        match self.residue() {
            None => doubled,
            Some(_) if doubled <= goal.radius() || goal.should_stop() => 1,
            Some(residue) => {
                let lifter = self.lifter(goal, f64::INFINITY);
                residue.list(&lifter, goal, |lower, left| goal.reached(lower, left)).min(doubled)
            }
        }
    }
}

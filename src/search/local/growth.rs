//! A walk among the invariant codes of distance d or more: up while it can, down when it is stuck.

use super::divisible::Divisibility;
use super::lattice::{self, BinaryLayer, Factor, degree, random_word};
use super::packed_code::PackedCode;
use super::sieve::{Coset, survivors};
use super::{TargetParameters, WorkBudget, cost};
use crate::Z4Code;
use crate::analysis::distance::{Decision, packed_at_least};
use crate::linalg::bits::ones;
use crate::linalg::packed::ShortWord;
use crate::linalg::z4::Shift;
use crate::support::random::{Choose, Draw};

/// A step is hopeless above this many expected pairs of light words. Structure beats the odds by far
/// at times, but not without limit.
const MOST_RISK: f64 = 150.0;

/// The choices that one walk keeps to.
struct WalkOptions {
    divisibility: Divisibility,
    /// The chance to enlarge the torsion code when either layer could be.
    torsion_first: f64,
    /// The nanoseconds for one sieve.
    step: f64,
}

struct RandomWalk<'a, 'e> {
    shift: &'a Shift,
    d: usize,
    options: WalkOptions,
    budget: &'a mut WorkBudget<'e>,
}

/// Walks from `start`, which `shift` keeps and whose distance is `target.d` or more, towards the
/// target's type and beyond. `visit` sees each code after a step up, and says whether to go on.
pub(crate) fn walk(
    start: Z4Code,
    shift: &Shift,
    target: TargetParameters,
    budget: &mut WorkBudget<'_>,
    visit: &mut dyn FnMut(&Z4Code) -> bool,
) {
    let TargetParameters { mut k1, k2, d, .. } = target;
    let (mut k, rng) = (k1 + k2, &mut *budget.rng);
    let options = WalkOptions {
        divisibility: Divisibility::random(target, start.is_zero(), rng),
        torsion_first: *[0.0, 0.5, 1.0].choose(rng).unwrap_or(&1.0),
        step: budget.left / *[12.0, 40.0, 120.0].choose(rng).unwrap_or(&40.0),
    };
    // A torsion code that came with the start may be too good to find again.
    let keeps_torsion = k1 > 0 && start.rows().len() >= k && rng.random_ratio(3, 4);
    let (factors, mut code, mut failures) = (lattice::factors_of(shift), start, 0);
    let mut walk = RandomWalk { shift, d, options, budget };
    while !walk.budget.is_spent() {
        let rng = &mut *walk.budget.rng;
        if code.k1() >= k1 && code.rows().len() >= k {
            if k1 > 0 && code.k2() > 0 && rng.random() {
                k1 = code.k1() + 1
            } else {
                k = code.rows().len() + 1
            }
        }
        let wanted = [k.saturating_sub(code.rows().len()), k1.saturating_sub(code.k1())];
        let grows_torsion = wanted[1] == 0
            || code.k2() == 0
            || (wanted[0] > 0 && rng.random_bool(walk.options.torsion_first));
        let (layer, wanted) = if grows_torsion {
            (BinaryLayer::Torsion, wanted[0])
        } else {
            (BinaryLayer::Residue, wanted[1])
        };
        // Large factors go first while they fit, as there is more choice among the small ones.
        let odds = |f: &Factor| {
            if degree(*f) <= wanted {
                degree(*f) as f64
            } else {
                0.25f64.powi((degree(*f) - wanted) as i32)
            }
        };
        let mut order: Vec<(f64, Factor)> =
            factors.iter().map(|f| (-rng.random::<f64>().ln() / odds(f), *f)).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        let dual = code.dual();
        if let Some(larger) =
            order.iter().find_map(|&(_, f)| walk.step_up(&code, &dual, layer, f)).flatten()
        {
            code = larger;
            if !visit(&code) {
                return;
            }
            continue;
        }
        failures += 1;
        // Step down 1, 2, 1, 3, 1, 2, 1, 4, ... times, so that every depth gets its share.
        for _ in 0..=u32::trailing_zeros(failures) {
            code = walk.step_down(code, &factors, keeps_torsion);
        }
    }
}

impl RandomWalk<'_, '_> {
    fn step_down(&mut self, code: Z4Code, factors: &[Factor], keeps_torsion: bool) -> Z4Code {
        let layers = if keeps_torsion {
            &[BinaryLayer::Residue][..]
        } else {
            &[BinaryLayer::Residue, BinaryLayer::Torsion]
        };
        let mut ways: Vec<_> =
            layers.iter().flat_map(|&layer| factors.iter().map(move |&f| (layer, f))).collect();
        ways.retain(|&(layer, f)| {
            degree(f) <= if layer == BinaryLayer::Torsion { code.k2() } else { code.k1() }
        });
        ways.shuffle(self.budget.rng);
        self.budget.left -= cost::STEP_DOWN_SETUP;
        let smaller = ways.into_iter().find_map(|(layer, f)| {
            self.budget.left -= cost::LATTICE_STEP_PER_COORDINATE * code.length() as f64;
            lattice::step_down(self.shift, &code, layer, f, self.budget.rng)
        });
        smaller.unwrap_or(code)
    }

    /// `None` if there is no such step at all, and `Some(None)` if none was found that keeps d.
    fn step_up(
        &mut self,
        code: &Z4Code,
        dual: &Z4Code,
        layer: BinaryLayer,
        f: Factor,
    ) -> Option<Option<Z4Code>> {
        let n = code.length();
        if layer == BinaryLayer::Residue && degree(f) > code.k2() {
            return None;
        }
        self.budget.left -= cost::LATTICE_STEP_PER_COORDINATE * n as f64;
        let above =
            lattice::socle(self.shift, dual, f, &self.options.divisibility.checks(code, layer));
        let (packed, even) =
            (PackedCode::new(code, self.d), Z4Code::twice(&above.binary_torsion()));
        let mut span = packed.torsion.clone();
        let dimension =
            even.rows().iter().filter(|row| span.insert(row.high().limbs()[0], 0)).count();
        span = packed.torsion.clone();
        let random =
            std::iter::repeat_with(|| random_word(&even, self.budget.rng).high().limbs()[0]);
        let directions: Vec<u64> =
            random.filter(|&h| span.insert(h, 0)).take(dimension.min(24)).collect();
        let is_new = |word: &ShortWord| packed.residue.reduce(word.low_limb(), 0).0 != 0;
        let base = if layer == BinaryLayer::Torsion {
            // With many directions to spare, the sieve takes a random affine part of them.
            ShortWord::from_limbs(0, *directions.last()?)
        } else {
            above.rows().iter().map(ShortWord::from_word).find(is_new)?;
            let random = std::iter::repeat_with(|| {
                ShortWord::from_word(&random_word(&above, self.budget.rng))
            });
            let count = 1usize << (above.k1().saturating_sub(code.k1()) + 1).min(6);
            let candidates: Vec<_> =
                random.filter(is_new).take(count).map(|word| (word.low_limb(), word)).collect();
            let Some((_, safest)) = packed.safest(candidates.into_iter(), self.budget) else {
                return Some(None);
            };
            safest
        };
        Some(self.choose_lift(code, &packed, f, base, &directions))
    }

    /// The code with `base` plus twice some sum of the `directions`, if one keeps the distance.
    fn choose_lift(
        &mut self,
        code: &Z4Code,
        packed: &PackedCode,
        f: Factor,
        base: ShortWord,
        directions: &[u64],
    ) -> Option<Z4Code> {
        const MOST_CLASSES: usize = 12;
        let (n, shift) = (code.length(), self.shift);
        let times = |a: Factor, word: ShortWord| {
            ShortWord::from_word(&lattice::evaluate(shift, a, &word.word(n)))
        };
        // The new words are the cosets of the nonzero multiples of the generator, up to shifts.
        let (mut cosets, mut counts, mut risk) = (Vec::new(), vec![0; self.d / 2 + 1], 0.0);
        for a in lattice::classes(f, MOST_CLASSES) {
            let mut residues = packed.light_residues(times(a, base).low_limb(), self.budget)?;
            residues.sort_unstable_by_key(|residue| residue.count_ones());
            residues.iter().for_each(|&residue| counts[packed.twos(residue)] += 1);
            risk += residues.iter().map(|&residue| f64::from(packed.risk(residue))).sum::<f64>();
            cosets.push((a, residues));
        }
        if risk > MOST_RISK {
            return None;
        }
        let sieving =
            |dimension: usize| cost::sieve(packed.torsion.len(), dimension, &counts, risk);
        let most = directions.len().min(22).min((1.5 * risk) as usize + 6);
        let dimension =
            (0..=most).rev().find(|&s| sieving(s) <= self.options.step.max(1.5 * sieving(0)));
        let decision = cost::DECISION_PER_COORDINATE * n as f64;
        let dimension = dimension.filter(|&s| sieving(s) < decision * f64::from(1 << s));
        let mut choices: Vec<u64> = Vec::new();
        if let Some(s) = dimension {
            self.budget.left -= sieving(s);
            let coset = |(a, residues)| {
                let direction = |&h| times(a, ShortWord::from_limbs(0, h)).high_limb();
                let directions = directions[..s].iter().map(direction).collect();
                Coset { base: times(a, base), directions, residues }
            };
            let cosets: Vec<_> = cosets.into_iter().map(coset).collect();
            choices = survivors(packed, s, &cosets, self.budget.control);
            choices.shuffle(self.budget.rng);
        } else {
            let all = 1u64 << directions.len();
            choices.extend(
                (0..all.min(256))
                    .map(|y| if all <= 256 { y } else { self.budget.rng.random_range(0..all) }),
            );
        }
        let tries = (self.options.step / decision) as usize + 1;
        choices.into_iter().take(tries).find_map(|y| {
            self.budget.left -= decision;
            let word =
                ones(y).fold(base, |sum, i| sum + ShortWord::from_limbs(0, directions[i])).word(n);
            let larger = shift.closure(code.rows().iter().chain([&word]));
            let is_good = larger.log2_size() > code.log2_size()
                && packed_at_least(&larger, self.d, self.budget.control) == Decision::Yes;
            is_good.then_some(larger)
        })
    }
}

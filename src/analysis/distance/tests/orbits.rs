//! Each method over Z4 and F2 meets each orbit of light words.

use super::frozen::{all_words, closure, lightest_by_class, met, permutations, radius_among};
use super::{random_code, shifted_code};
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::lift::Lift;
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::zimmermann::{self, Pivots};
use crate::analysis::distance::{divisibility, enumerate};
use crate::support::random::{ChaCha8Rng, Draw};
use crate::{LinearCode, Metric, Symbol, Word, Z4Code};

#[test]
fn each_packed_method_meets_each_orbit_of_light_words() {
    let (mut rng, mut with_shifts) = (ChaCha8Rng::seed_from_u64(26), 0);
    for round in 0..180 {
        let (m, blocks) = (rng.random_range(3..7), rng.random_range(2..6));
        let (mut code, metric) = match round % 3 {
            0 => {
                (shifted_code(&mut rng, m, blocks, [1, 3][round % 2], round % 4 == 0), Metric::Lee)
            }
            1 => (
                random_code(&mut rng, 4 * m + blocks, m - 1, blocks - 2),
                [Metric::Lee, Metric::Euclidean][round % 2],
            ),
            _ => (shifted_code(&mut rng, m + 5, blocks, 1, round % 4 == 0), Metric::Hamming),
        };
        if metric == Metric::Hamming {
            code = Z4Code::twice(&code.binary_residue());
        }
        let weight = |word: &[Symbol]| Word::from_symbols(word).weight(metric);
        let words = all_words(&LinearCode::from(&code));
        let Some(radius) = radius_among(words.iter().map(|word| weight(word)), round % 5) else {
            continue;
        };
        let light: Vec<_> =
            words.iter().filter(|word| (1..=radius).contains(&weight(word))).collect();
        let size = [code.length(), radius, divisibility::of_code(&code, metric)];
        let meets = |prove: &dyn Fn(&Goal<'_>) -> usize| met(round / 3, metric, size, prove);

        let mut plain = vec![meets(&|goal| enumerate::prove(&code, goal))];
        plain.push(meets(&|goal| zimmermann::prove_on(&code, Pivots::All, goal)));
        plain.extend(
            (code.k1() > 0)
                .then(|| meets(&|goal| zimmermann::prove_on(&code, Pivots::OfOrderFour, goal))),
        );
        for (method, met) in plain.iter().enumerate() {
            let is_met = |word: &&Vec<Symbol>| {
                met.contains(word) || met.contains(&word.iter().map(|a| (4 - a) % 4).collect())
            };
            assert!(light.iter().all(is_met), "method {method}, up to {radius}: {code:?}");
        }

        // Above a nonzero residue word, lifting needs only a lightest word.
        let mut lift = Lift::new(&code, true);
        lift.symmetry = Symmetry::find(&code, None);
        with_shifts += usize::from(lift.symmetry.is_some());
        let pattern =
            |word: &Vec<Symbol>| word.iter().map(|&a| usize::from(a.min(4 - a))).collect();
        let met = closure(
            meets(&|goal| lift.prove(goal)).iter().map(pattern),
            &permutations(lift.symmetry.as_ref()),
        );
        let class = |word: &[Symbol]| match word.iter().all(|a| a % 2 == 0) {
            true => word.to_vec(),
            false => word.iter().map(|a| a % 2).collect(),
        };
        for lightest in lightest_by_class(&light, &class, &weight) {
            assert!(
                lightest.iter().any(|word| met.contains(&pattern(word))),
                "{lightest:?}: {code:?}"
            );
        }
    }
    assert!(with_shifts >= 100, "{with_shifts}");
}

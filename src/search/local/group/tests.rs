use std::collections::BTreeSet;

use super::socle::{Embeddings, Socle};
use super::*;
use crate::linalg::packed::all_words;
use crate::search::local::TargetParameters;
use crate::{Control, Word, Z4Code, recipe};

fn with_groups(
    lengths: impl Iterator<Item = usize>,
    test: impl Fn(&SignedGroup, usize, &mut WorkBudget),
) {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(1), &Control::new().with_threads(1));
    let mut count = 0;
    for n in lengths {
        let budget = &mut WorkBudget { left: 0.0, rng, control };
        if let Some(group) = SignedGroup::random(n, budget) {
            budget.left = 2e6;
            test(&group, n, budget);
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} groups");
}

fn is_kept(group: &SignedGroup, code: &Z4Code) -> bool {
    group.generators().iter().all(|map| map.apply(code) == *code)
}

/// The least weight of a nonzero word, from the definition.
fn distance(code: &Z4Code) -> Option<usize> {
    let words = all_words(code.rows().iter().map(ShortWord::from_word));
    words[1..].iter().map(|word| word.weight() as usize).min()
}

#[test]
fn a_climb_keeps_the_group_and_the_distance() {
    let seen = std::cell::Cell::new(0);
    with_groups((12..=30).chain([42, 63, 64]), |group, n, budget| {
        let target = TargetParameters { n, k1: 4, k2: 3, d: n * 2 / 3 };
        let goal = Goal { target, by_size: n % 2 == 0 };
        climb(group, &Z4Code::span(n, []), goal, true, budget, &mut |code| {
            assert!(is_kept(group, code));
            if !code.is_zero() && code.log2_size() <= 16 {
                assert!(distance(code) >= Some(target.d), "{code}");
                let text = recipe::of_invariant(group.generators(), code.rows());
                assert_eq!(recipe::z4_code(&text).unwrap(), *code);
                seen.set(seen.get() + 1);
            }
        });
    });
    assert!(seen.get() > 100, "only {} codes", seen.get());
}

#[test]
fn steps_down_lead_through_invariant_subcodes_to_zero() {
    with_groups((8..=24).chain([64]), |group, n, budget| {
        let mut code = Z4Code::span(n, []).dual();
        while !code.is_zero() {
            let smaller = group.step_down(&code, false, budget.rng);
            assert!(is_kept(group, &smaller) && smaller.log2_size() < code.log2_size());
            assert!(smaller.rows().iter().all(|row| code.contains(row)));
            code = smaller;
        }
    });
}

#[test]
fn the_embeddings_give_every_least_code_above_one() {
    with_groups([4, 5, 6].into_iter().cycle().take(18), |group, n, budget| {
        let mut code = Z4Code::span(n, []).dual();
        for _ in 0..budget.rng.random_range(1..5) {
            code = group.step_down(&code, false, budget.rng);
        }
        let with = |x: usize| {
            let word = Word::from_fn(n, |j| (x >> (2 * j) & 3) as u8);
            Monomial::closure(group.generators(), &[code.rows(), &[word]].concat())
        };
        let rows = |code: &Z4Code| format!("{:?}", code.rows());
        let mut above: Vec<_> =
            (0..1 << (2 * n)).map(with).filter(|other| *other != code).collect();
        above.sort_by_cached_key(rows);
        above.dedup();
        let holds = |a: &Z4Code, b: &Z4Code| a != b && b.rows().iter().all(|row| a.contains(row));
        let least = above.iter().filter(|a| !above.iter().any(|b| holds(a, b)));
        let (socle, mut built) = (Socle::new(group, &code), BTreeSet::new());
        for factor in &group.factors {
            let Embeddings { torsion, residue } = socle.embeddings(factor);
            let basis = [torsion, residue].concat();
            let larger = |y| rows(&socle.extend(factor, module::combine(&basis, y)));
            built.extend((1..1 << basis.len()).map(larger));
        }
        assert_eq!(built, least.map(rows).collect());
    });
}

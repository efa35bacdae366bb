//! The additive methods against all words by brute force, with no probes.

use std::collections::HashSet;

use super::plan::LevelPlan;
use super::prover::AdditiveProver;
use super::{join, structure};
use crate::analysis::distance::Method;
use crate::analysis::distance::cover::InformationSet;
use crate::analysis::distance::exchange::symbol_weight;
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::keys::KeyScheme;
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::schedule::Edition;
use crate::analysis::distance::symbol_code::SymbolCode;
use crate::analysis::distance::tests::frozen::{
    Words, all_words, closure, met, minimal, permutations, radius_among, random_symbols, support,
};
use crate::support::random::{Choose, SplitMix};
use crate::{Alphabet, LinearCode, Metric, Symbol};

/// Sizes of fields, each with the digits of a symbol.
const SYMBOLS: [[usize; 2]; 8] = [[2, 2], [3, 2], [2, 3], [2, 2], [4, 2], [5, 2], [2, 4], [7, 2]];

fn prover(code: &LinearCode, width: usize) -> AdditiveProver {
    AdditiveProver::new(SymbolCode { form: code.clone().into(), excluded: None, width })
}

/// A code of a few thousand words, at times with a narrow symbol, a repeated one, or a planted light word.
fn random_code(rng: &mut SplitMix, field: &Alphabet, width: usize, longest: usize) -> LinearCode {
    let most = 3000usize.ilog(field.size()) as usize;
    let k = rng.between(most / 2, most);
    let n = k.div_ceil(width) + rng.below(longest);
    let mut rows: Vec<_> = (0..k).map(|_| random_symbols(rng, field, n * width)).collect();
    for _ in 0..rng.below(3) {
        let [zero, from, to] = [0; 3].map(|_| rng.below(n) * width);
        rows.iter_mut()
            .for_each(|row| (row[zero], row[to], row[to + 1]) = (0, row[from + 1], row[from]));
    }
    if rng.one_in(3) {
        rows[0].chunks_mut(width).filter(|_| rng.one_in(2)).for_each(|digits| digits.fill(0));
    }
    LinearCode::span(field, n * width, rows)
}

fn multiples(field: &Alphabet, words: &Words) -> HashSet<Vec<Symbol>> {
    let multiple = |word: &Vec<Symbol>, c| word.iter().map(|&a| field.mul(c, a)).collect();
    words.iter().flat_map(|word| field.symbols().skip(1).map(move |c| multiple(word, c))).collect()
}

#[test]
fn every_plan_of_a_level_meets_all_its_light_words() {
    let mut rng = SplitMix::new(1, 0);
    for round in 0..160 {
        let [q, width] = SYMBOLS[round % SYMBOLS.len()];
        let field = Alphabet::field(q).unwrap();
        let code = random_code(&mut rng, &field, width, [8, 14, 14, 90, 14][round % 5]);
        let (n, words) = (code.length() / width, all_words(&code));
        let Some(radius) = radius_among(words.iter().map(|word| symbol_weight(word, width)), 3)
        else {
            continue;
        };
        let mut order = Vec::from_iter(0..n);
        order.shuffle(&mut rng.rng());
        let set = prover(&code, width).set(&order);
        let (k, terms, digits) = (set.pivots().len(), set.terms(), Vec::from_iter(set.numbers()));
        let level = |word: &Vec<Symbol>| {
            HashSet::<u64>::from_iter(
                digits.iter().filter(|&&j| word[j as usize] != 0).map(|j| j / width as u64),
            )
            .len()
        };
        for w in 1..=k.min(radius) {
            let (keyed, rest, left) = ((n - k).min(64), radius - w, rng.between(1, w));
            let schemes = KeyScheme::all(keyed, rest, 1.0 / q.pow(width as u32) as f64);
            let members = [left, w - left].map(|all| {
                let tail = rng.below(all.max(1));
                [all - tail, tail]
            });
            let (scheme, digits) = (
                schemes[rng.below(schemes.len().min(3))],
                rng.below(200usize.ilog(field.prime()) as usize),
            );
            // The cost decides into how many tasks a key is cut.
            let plan =
                LevelPlan { members, scheme, keyed, rest, digits, cost: [1.0, 3e8][rng.below(2)] };
            let list = |goal: &Goal<'_, Vec<Symbol>>| {
                if join::list(&set, &terms, &plan, goal) { usize::MAX } else { 0 }
            };
            let found = met(round / SYMBOLS.len(), Metric::Hamming, [n * width, radius, 1], &list);
            let light = words
                .iter()
                .filter(|word| level(word) == w && symbol_weight(word, width) <= radius);
            assert!(
                multiples(&field, &found) == light.cloned().collect(),
                "level {w}, {members:?}: {code:?}"
            );
        }
    }
}

#[test]
fn long_lists_fill_several_tiles() {
    let (mut rng, field) = (SplitMix::new(2, 0), Alphabet::F2);
    let code = LinearCode::span(&field, 48, (0..16).map(|_| random_symbols(&mut rng, &field, 48)));
    let (set, words) = (prover(&code, 2).set(&Vec::from_iter(0..24)), all_words(&code));
    let digits = Vec::from_iter(set.numbers());
    let level = |word: &Vec<Symbol>| {
        HashSet::<u64>::from_iter(digits.iter().filter(|&&j| word[j as usize] != 0).map(|j| j / 2))
            .len()
    };
    let light = words.iter().filter(|word| level(word) == 6 && symbol_weight(word, 2) <= 14);
    let (light, scheme): (HashSet<_>, _) =
        (light.cloned().collect(), KeyScheme::all(0, 8, 0.25)[0]);
    assert!(light.len() > 100);
    for (round, members) in
        [[[1, 0], [1, 4]], [[1, 4], [1, 0]], [[1, 0], [3, 2]]].into_iter().enumerate()
    {
        let plan = LevelPlan { members, scheme, keyed: 0, rest: 8, digits: 0, cost: 1.0 };
        let list = |goal: &Goal<'_, Vec<Symbol>>| {
            if join::list(&set, &set.terms(), &plan, goal) { usize::MAX } else { 0 }
        };
        let found = met(round, Metric::Hamming, [48, 14, 1], &list);
        assert!(found.len() == light.len() && multiples(&field, &found) == light, "{members:?}");
    }
}

/// The shifts of a word in blocks of length `m`, with a random map on the symbol that wraps around.
fn shifted_code(rng: &mut SplitMix, field: &Alphabet, width: usize, m: usize) -> LinearCode {
    let (n, wrap, swaps) =
        (m * rng.between(2, 3), rng.between(1, field.size() - 1) as Symbol, rng.one_in(2));
    let shift = |word: &Vec<Symbol>| {
        let mut image = word.clone();
        for block in image.chunks_mut(m * width) {
            block.rotate_right(width);
            field.scale(&mut block[..width], wrap);
            block[..width].rotate_right(usize::from(swaps));
        }
        Some(image)
    };
    let first = random_symbols(rng, field, n * width);
    LinearCode::span(field, n * width, std::iter::successors(Some(first), shift).take(n * width))
}

#[test]
fn each_method_meets_each_orbit_of_light_words() {
    let (mut rng, mut shifts, mut even) = (SplitMix::new(3, 0), 0, 0);
    for round in 0..320 {
        let [q, width] = SYMBOLS[round % SYMBOLS.len()];
        let (field, m) = (Alphabet::field(q).unwrap(), rng.between(3, 6));
        let mut code = if round % 3 == 0 {
            random_code(&mut rng, &field, width, 9)
        } else {
            shifted_code(&mut rng, &field, width, m)
        };
        if round % 16 == 0 {
            code = LinearCode::span(
                &field,
                2 * code.length(),
                code.rows().iter().map(|row| row.repeat(2)),
            );
        }
        if code.is_zero() || code.size() > 5000u32.into() {
            continue;
        }
        let (n, words, mut prover) =
            (code.length() / width, all_words(&code), prover(&code, width));
        let weights = || words.iter().map(|word| symbol_weight(word, width));
        let (radius, divisor) =
            (radius_among(weights(), round % 4).unwrap(), structure::divisor(&prover.basis, width));
        assert!(weights().all(|weight| weight % divisor == 0));
        prover.find_symmetry(Edition::Second);
        assert!(
            round % 3 == 0
                || prover.symmetry.as_ref().is_some_and(|symmetry| symmetry.order() >= m),
            "{code:?}"
        );
        let maps = permutations(prover.symmetry.as_ref());
        (shifts, even) = (shifts + maps.len(), even + divisor - 1);
        let light: Words = words
            .iter()
            .filter(|word| (1..=radius).contains(&symbol_weight(word, width)))
            .cloned()
            .collect();
        let supports: HashSet<_> = light.iter().map(|word| support(word, width)).collect();
        let meets = |method| {
            met(round / 8, Metric::Hamming, [n * width, radius, divisor], &|goal| {
                prover.prove(method, goal)
            })
        };
        let found = meets(Method::BrouwerZimmermann);
        assert!(
            closure(found.iter().map(|word| support(word, width)), &maps) == supports,
            "{code:?}"
        );
        assert!(
            !maps.is_empty() || multiples(&field, &found) == HashSet::from_iter(light.clone()),
            "{code:?}"
        );
        if n <= 12 {
            let found = meets(Method::Columns);
            assert!(
                minimal(&supports)
                    .is_subset(&found.iter().map(|word| support(word, width)).collect()),
                "{code:?}"
            );
            let [found, all] =
                [found, light].map(|words| LinearCode::span(&field, n * width, words));
            assert_eq!(found, all);
        }
    }
    assert!(shifts > 60 && even > 5, "{shifts}, {even}");
    let field = Alphabet::F2;
    let code = LinearCode::span(&field, 48, (0..24).map(|_| random_symbols(&mut rng, &field, 48)));
    assert!(
        structure::symmetry(&SymbolCode { form: code.into(), excluded: None, width: 2 }).is_none()
    );
}

//! The proofs on their own, with no probe to find the lightest word for them.

use std::collections::BTreeSet;
use std::sync::Mutex;

use super::field_levels::FieldLevels;
use super::join::JoinLevel;
use super::listing::{LinearGoal, Listing, PivotForm};
use super::prover::{LinearProver, methods};
use super::{structure, supports};
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::incumbent::Incumbent;
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::tests::frozen::all_words;
use crate::analysis::distance::windows::WindowCache;
use crate::analysis::distance::{Method, Query};
use crate::linalg::form::StandardForm;
use crate::linalg::subspace::FieldTables;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::random::SplitMix;
use crate::{Alphabet, Control, InstructionSet, LinearCode, Metric, Symbol};

const FIELDS: [usize; 14] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 49, 169];
const RINGS: [usize; 7] = [5, 8, 9, 16, 25, 27, 7];

fn random_word(rng: &mut SplitMix, alphabet: &Alphabet, n: usize) -> Vec<Symbol> {
    let factor = alphabet.pivot(if rng.one_in(2) { 0 } else { rng.below(alphabet.depth()) });
    (0..n).map(|_| alphabet.mul(factor, rng.below(alphabet.size()) as Symbol)).collect()
}

/// A code of at most `words` words, at times with a planted light word, or a zero and a repeated
/// column.
fn random_code(rng: &mut SplitMix, alphabet: &Alphabet, words: usize) -> LinearCode {
    let most = words.ilog(alphabet.size()) as usize;
    let k = rng.between(1, most).max(rng.between(1, most));
    let longest = [3, 8, 8, 20, 40, 150][rng.below(6)];
    let n = k + rng.below(longest);
    let mut rows: Vec<_> = (0..k).map(|_| random_word(rng, alphabet, n)).collect();
    if rng.one_in(3) {
        rows[0].iter_mut().filter(|_| rng.one_in(2)).for_each(|a| *a = 0);
    }
    if rng.one_in(3) {
        let [zero, from, to] = [0; 3].map(|_| rng.below(n));
        rows.iter_mut().for_each(|row| (row[zero], row[to]) = (0, row[from]));
    }
    LinearCode::span(alphabet, n, rows)
}

fn weights(alphabet: &Alphabet, metric: Metric) -> SymbolWeights {
    SymbolWeights::new(alphabet, alphabet.weights(metric).unwrap())
}

/// The least weight that `work` finds below `cap`, with each instruction set in turn.
fn weight_by(round: usize, n: usize, cap: usize, work: impl FnOnce(&LinearGoal<'_>)) -> usize {
    weight_outside(round, n, cap, None, work)
}

fn weight_outside(
    round: usize,
    n: usize,
    cap: usize,
    excluded: Option<&StandardForm>,
    work: impl FnOnce(&LinearGoal<'_>),
) -> usize {
    let sets: Vec<_> = InstructionSet::available().collect();
    let (query, control) =
        (Query::new(), Control::new().with_instructions(sets[round % sets.len()]));
    let incumbent = Incumbent::weighed(&query, &control, [n, cap], Vec::new()).without(excluded);
    work(&Goal::whole(&incumbent));
    incumbent.upper()
}

/// Holds each method to the distance `d`, from the tightest radius and from a loose one.
fn check_methods(prover: &LinearProver<'_>, round: usize, d: usize, code: &LinearCode) {
    check_outside(prover, None, round, d, code);
}

fn check_outside(
    prover: &LinearProver<'_>,
    excluded: Option<&StandardForm>,
    round: usize,
    d: usize,
    code: &LinearCode,
) {
    for method in prover.methods().iter().map(|(method, _)| *method).chain([Method::Enumerate]) {
        for cap in [d + 1, d + d / 2 + 2] {
            let mut is_dear = false;
            let found = weight_outside(round, code.length(), cap, excluded, |goal| {
                is_dear = prover.cost(method, goal) > 3e6;
                assert!(is_dear || prover.prove(method, goal) == usize::MAX);
            });
            assert!(is_dear || found == d, "{method:?} gives {found} for {d}: {code:?}");
        }
    }
}

#[test]
fn each_method_finds_the_lightest_word_over_a_field() {
    let mut rng = SplitMix::new(1, 0);
    for round in 0..1400 {
        let field = Alphabet::field(FIELDS[round % FIELDS.len()]).unwrap();
        let (code, weights) = (
            random_code(&mut rng, &field, field.size().pow(2).max(5000)),
            weights(&field, Metric::Hamming),
        );
        let mut words = all_words(&code);
        words.sort_by_cached_key(|word| weights.of(word));
        // The subcode of the lightest few words hides them.
        let hidden = LinearCode::span(
            &field,
            code.length(),
            words.iter().step_by(field.size()).take(round % 5).cloned(),
        );
        if let Some(word) = words.iter().find(|word| !hidden.contains(word)) {
            let hidden = StandardForm::from(hidden);
            let prover = LinearProver::new(&code, Some(hidden.clone()), &weights);
            check_outside(&prover, Some(&hidden), round, weights.of(word), &code);
        }
    }
}

#[test]
fn each_method_finds_the_lightest_word_over_a_ring() {
    let mut rng = SplitMix::new(2, 0);
    for round in 0..1200 {
        let ring = Alphabet::integers(RINGS[round % RINGS.len()]).unwrap();
        let metric =
            [Metric::Homogeneous, Metric::Lee, Metric::Homogeneous, Metric::Euclidean][round % 4];
        let (code, weights) = (random_code(&mut rng, &ring, 20_000), weights(&ring, metric));
        if let Some(d) = all_words(&code)[1..].iter().map(|word| weights.of(word)).min() {
            check_methods(&LinearProver::new(&code, None, &weights), round, d, &code);
        }
    }
    assert_eq!(
        methods(&weights(&Alphabet::integers(9).unwrap(), Metric::Homogeneous))[1].0,
        Method::Lift
    );
}

#[test]
fn both_kernels_find_a_word_planted_in_a_large_level() {
    let mut rng = SplitMix::new(3, 0);
    let levels = [
        (2, 40, 7),
        (3, 30, 6),
        (4, 20, 6),
        (5, 16, 6),
        (7, 14, 5),
        (8, 12, 5),
        (9, 12, 5),
        (25, 8, 4),
        (27, 9, 4),
        (169, 6, 3),
        (257, 6, 3),
    ];
    for round in 0..99 {
        let (q, k, w) = levels[round % levels.len()];
        let (field, rest) = (Alphabet::field(q).unwrap(), rng.below(6));
        let n = k + [24, 40, 90][round / 33] * if q == 2 { 2 } else { 1 };
        let mut planted = vec![0; n];
        for (columns, count) in [(0..k, w), (k..n, rest)] {
            while planted[columns.clone()].iter().filter(|&&a| a != 0).count() < count {
                planted[rng.between(columns.start, columns.end - 1)] =
                    rng.between(1, q - 1) as Symbol;
            }
        }
        let rows = (1..k).map(|_| random_word(&mut rng, &field, n)).chain([planted.clone()]);
        let (code, weights) = (LinearCode::span(&field, n, rows), weights(&field, Metric::Hamming));
        let form = PivotForm::new(&code, &(0..n).collect::<Vec<_>>());
        let w = code.pivots().iter().filter(|&&j| planted[j] != 0).count();
        let (d, members) =
            (weights.of(&planted), (0..w).map(|i| i..k - (w - 1 - i)).collect::<Vec<_>>());
        for is_join in [true, false].into_iter().take(if q < 5 { 1 } else { 2 }) {
            let prover = LinearProver::new(&code, None, &weights);
            let found = weight_by(round, n, d + 1, |goal| {
                // The code may have lighter words by chance.
                let visit = |word: &[Symbol]| {
                    if word.iter().zip(&planted).all(|(a, b)| (*a == 0) == (*b == 0)) {
                        prover.offer(word, goal);
                    }
                };
                let listing = Listing { goal, unit: 1, visit: &visit };
                let join =
                    JoinLevel::new(&code, &members, d - w, goal.instructions(), f64::INFINITY)
                        .unwrap();
                assert!(if is_join {
                    join.list(&form, &members, &FieldTables::new(&field), &listing)
                } else {
                    supports::list(&form, &FieldTables::new(&field), &members, &listing)
                });
            });
            assert_eq!(found, d, "round {round}");
        }
    }
}

#[test]
fn joins_list_a_multiple_of_every_light_word() {
    let mut rng = SplitMix::new(4, 0);
    for round in 0..150 {
        let field = Alphabet::field(FIELDS[round % 11]).unwrap();
        let (code, weights) =
            (random_code(&mut rng, &field, 60_000), weights(&field, Metric::Hamming));
        let mut words = all_words(&code).split_off(1);
        words.sort_by_cached_key(|word| weights.of(word));
        let Some(radius) = words.get(words.len() / 50).map(|word| weights.of(word)) else {
            continue;
        };
        let listed = Mutex::new(BTreeSet::new());
        weight_by(round, code.length(), radius + 1, |goal| {
            let visit = |word: &[Symbol]| {
                let multiple = |c| word.iter().map(|&a| field.mul(c, a)).collect::<Vec<_>>();
                listed.lock().unwrap().extend(field.symbols().skip(1).map(multiple));
            };
            let levels = FieldLevels {
                code: &code,
                tables: &FieldTables::new(&field),
                lists_all: true,
                windows: &Default::default(),
                instructions: goal.instructions(),
            };
            levels.prove(None, &Listing { goal, unit: 1, visit: &visit }, |_, _| ());
        });
        let listed = listed.into_inner().unwrap();
        assert!(
            words
                .iter()
                .take_while(|word| weights.of(word) <= radius)
                .all(|word| listed.contains(word)),
            "{code:?}"
        );
    }
}

#[test]
fn shifts_are_found_and_lose_no_word() {
    let (mut rng, mut tried) = (SplitMix::new(5, 0), [0; 3]);
    for round in 0..6000 {
        let name = ["F2", "F3", "F4", "F5", "F8", "F9", "Z8", "Z9"][round % 8];
        let alphabet: Alphabet = name.parse().unwrap();
        let (m, blocks, border) = (rng.between(3, 15), rng.between(0, 2).max(1), rng.below(2));
        let (steps, n) = (rng.below(alphabet.degree()), m * blocks + border);
        let lambda =
            if alphabet.is_field() { rng.between(1, alphabet.size() - 1) as Symbol } else { 1 };
        let shift = |word: &Vec<Symbol>| {
            let moved = |j: usize| match j % m {
                _ if j == m * blocks => alphabet.frobenius(word[j], steps),
                0 => alphabet.mul(lambda, alphabet.frobenius(word[j + m - 1], steps)),
                _ => alphabet.frobenius(word[j - 1], steps),
            };
            Some((0..n).map(moved).collect())
        };
        let orbit = |word| {
            LinearCode::span(&alphabet, n, std::iter::successors(Some(word), shift).take(2 * n))
        };
        // A random word spans nearly everything, and a word of the dual of its span much less.
        let mut code = orbit(random_word(&mut rng, &alphabet, n));
        if lambda == alphabet.inverse(lambda).unwrap() && round % 3 > 0 {
            code = code.dual();
        }
        if code.is_zero() || code.rank() + 2 > n || code.size() > 100_000u32.into() {
            continue;
        }
        let weights = weights(&alphabet, alphabet.default_metric());
        let mut prover = LinearProver::new(&code, None, &weights);
        prover.find_symmetry(Default::default());
        if alphabet.is_field() {
            assert!(
                prover.symmetry.as_ref().is_some_and(|symmetry| symmetry.order() >= m),
                "{code:?}"
            );
        }
        let all: Vec<_> = all_words(&code)[1..].iter().map(|word| weights.of(word)).collect();
        let divisor = structure::divisor(&code, &weights);
        assert!(all.iter().all(|weight| weight % divisor == 0));
        check_methods(&prover, round / 8, *all.iter().min().unwrap(), &code);
        tried[if steps > 0 { 0 } else { blocks }] += 1;
    }
    assert!(tried.iter().all(|&count| count > 50), "{tried:?}");
    let field = Alphabet::field(5).unwrap();
    let code = LinearCode::span(&field, 24, (0..12).map(|_| random_word(&mut rng, &field, 24)));
    assert!(structure::symmetry(&code, None, &weights(&field, Metric::Hamming)).is_none());
}

#[test]
fn the_windows_of_a_residue_code_find_its_distance_with_no_help() {
    let codes = [
        (3, 11, 6),
        (3, 13, 6),
        (3, 23, 9),
        (4, 13, 6),
        (4, 17, 6),
        (5, 11, 6),
        (5, 19, 8),
        (3, 37, 11),
    ];
    for (round, (q, p, d)) in codes.into_iter().enumerate() {
        let field = Alphabet::field(q).unwrap();
        let cyclic = crate::code::families::quadratic_residue_in(&field, p)
            .unwrap()
            .to_linear()
            .into_owned();
        let extended = |row: &Vec<Symbol>| [&row[..], &[field.dot(row, &vec![1; p])]].concat();
        let code = LinearCode::span(&field, p + 1, cyclic.rows().iter().map(extended));
        let (weights, tables) = (weights(&field, Metric::Hamming), &FieldTables::new(&field));
        let (symmetry, windows) =
            (structure::symmetry(&code, None, &weights).unwrap(), &WindowCache::default());
        let families =
            windows.families(&symmetry, code.rank(), |order| PivotForm::new(&code, order));
        assert!(families.iter().any(|family| family.coverage.is_none()), "F{q}, {p}");
        for family in families {
            let prover = LinearProver::new(&code, None, &weights);
            let found = weight_by(round, p + 1, d + 1, |goal| {
                let levels = FieldLevels {
                    code: &code,
                    tables,
                    lists_all: false,
                    instructions: goal.instructions(),
                    windows,
                };
                let listing = Listing { goal, unit: 1, visit: &|word| prover.offer(word, goal) };
                assert_eq!(levels.prove_by(family, &listing, |_, _| ()), usize::MAX);
            });
            assert_eq!(found, d, "F{q}, {p}");
        }
    }
}

#[test]
fn the_window_of_a_cyclic_code_meets_every_orbit() {
    let (field, mut rng) = (Alphabet::field(3).unwrap(), SplitMix::new(6, 0));
    let (weights, mut seen) = (weights(&field, Metric::Hamming), BTreeSet::new());
    for round in 0..4000 {
        let n = [8, 11, 13, 16, 20, 26][round % 6];
        let rotated = |word: &[Symbol], by: usize| [&word[by..], &word[..by]].concat();
        let word = random_word(&mut rng, &field, n);
        let code = LinearCode::span(&field, n, (0..n).map(|by| rotated(&word, by))).dual();
        if !(2..10).contains(&code.rank()) || !seen.insert(code.rows().to_vec()) {
            continue;
        }
        let (words, symmetry) =
            (all_words(&code).split_off(1), structure::symmetry(&code, None, &weights));
        let radius = words.iter().map(|word| weights.of(word)).min().unwrap() + round / 6 % 4;
        let listed = Mutex::new(BTreeSet::new());
        weight_by(round / 6, n, radius + 1, |goal| {
            let visit = |word: &[Symbol]| {
                let negated: Vec<_> = word.iter().map(|&a| field.neg(a)).collect();
                listed
                    .lock()
                    .unwrap()
                    .extend((0..n).flat_map(|by| [rotated(word, by), rotated(&negated, by)]));
            };
            let levels = FieldLevels {
                code: &code,
                tables: &FieldTables::new(&field),
                lists_all: true,
                windows: &Default::default(),
                instructions: goal.instructions(),
            };
            let on_columns = |order: &[usize]| PivotForm::new(&code, order);
            let families =
                levels.windows.families(symmetry.as_ref().unwrap(), code.rank(), on_columns);
            levels.prove_by(&families[0], &Listing { goal, unit: 1, visit: &visit }, |_, _| ());
        });
        let listed = listed.into_inner().unwrap();
        assert!(
            symmetry.is_some()
                && words.iter().all(|word| weights.of(word) > radius || listed.contains(word)),
            "{code:?}"
        );
    }
    assert!(seen.len() > 40, "{}", seen.len());
}

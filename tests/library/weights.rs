//! Weight distributions against the plain list of all words.

use std::collections::BTreeMap;
use std::time::Duration;

use num_bigint::BigUint;
use rand::RngExt;
use skewcodes::weights::{self, Method, Query};
use skewcodes::{Code, Control, ErrorKind, InstructionSet, Metric, constructions, recipe};

use crate::common::*;

const METHODS: [Method; 4] = [Method::Auto, Method::Enumerate, Method::Dual, Method::Lift];
const METRICS: [Metric; 3] = [Metric::Lee, Metric::Hamming, Metric::Euclidean];

fn histogram<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<(K, BigUint)> {
    let mut counts = BTreeMap::<K, BigUint>::new();
    keys.for_each(|key| *counts.entry(key).or_default() += 1u32);
    counts.into_iter().collect()
}

fn composition(word: &Digits) -> (usize, usize) {
    (word.iter().filter(|&d| d % 2 == 1).count(), word.iter().filter(|&&d| d == 2).count())
}

fn controls() -> Vec<Control> {
    InstructionSet::available().map(|set| Control::new().with_instructions(set)).collect()
}

#[test]
fn every_method_counts_as_the_definition_does() {
    let (mut rng, controls) = (rng(1), controls());
    for round in 0..400 {
        let n = if round % 4 == 0 { LENGTHS[round / 4 % 16] } else { rng.random_range(1..=13) };
        let rows = awkward_rows(&mut rng, n, 11);
        let (code, words) = (code(n, &rows), span(n, &rows));
        let control = &controls[round % controls.len()];
        for method in METHODS.into_iter().filter(|&method| method != Method::Dual || n <= 10) {
            let query = Query::new().method(method);
            for metric in METRICS {
                let expected = histogram(words.iter().map(|word| weight(word, metric)));
                let found = query.distribution(&code, metric, control).unwrap();
                assert_eq!(found, expected, "{method:?} {metric:?} {rows:?}");
            }
            let expected = histogram(words.iter().map(composition));
            assert_eq!(query.symmetrized(&code, control).unwrap(), expected, "{method:?} {rows:?}");
        }
    }
}

/// Asserts that lifting gives what `other` does, with each instruction set.
fn assert_lifting_agrees(code: &Code, other: Method) {
    let by = |method, control: &Control| Query::new().method(method).symmetrized(code, control);
    let expected = by(other, &Control::new()).unwrap();
    for control in controls() {
        assert!(by(Method::Lift, &control).unwrap() == expected, "{:?}", code.rows());
    }
}

#[test]
fn lifting_agrees_on_codes_too_large_to_list() {
    let mut rng = rng(2);
    for (n, k1, k2) in
        [(24, 12, 0), (30, 11, 2), (44, 11, 1), (70, 3, 16), (46, 1, 22), (26, 4, 14)]
    {
        let code = code(n, &random_rows(&mut rng, n, k1, k2));
        assert_lifting_agrees(&code, Method::Enumerate);
        assert_lifting_agrees(&code.dual(), Method::Lift);
    }
    for text in ["golay()", "plotkin(octacode())", "juxtapose(golay(), golay())", "kerdock(5)"] {
        assert_lifting_agrees(&recipe::code(text).unwrap(), Method::Enumerate);
    }
}

#[test]
fn lifting_works_on_words_of_several_limbs() {
    let mut rng = rng(3);
    for n in [63, 64, 65, 128, 129] {
        let rows = random_rows(&mut rng, n, 3, 3);
        let code = code(n, &rows).dual();
        let lee =
            |method| Query::new().method(method).distribution(&code, Metric::Lee, &Control::new());
        assert_eq!(lee(Method::Lift), lee(Method::Dual));
        // Few generators of order 4 above an even-weight torsion code: the words of each residue
        // that is not all ones are spread binomially over the other coordinates.
        let mut rows = random_rows(&mut rng, n, 4, 0);
        rows.iter_mut().for_each(|row| row[0] = (row[1..].iter().fold(0, |a, b| a ^ b) & 1) + 2);
        rows.extend((1..n).map(|i| (0..n).map(|j| 2 * u8::from(j == 0 || j == i)).collect()));
        let mut expected = BTreeMap::<_, BigUint>::new();
        let halved: Vec<Digits> =
            rows[..4].iter().map(|row| row.iter().map(|d| 2 * d % 4).collect()).collect();
        for (_, odd) in span(n, &halved).iter().map(composition) {
            let mut binomial = BigUint::from(1u32);
            for twos in 0..=n - odd {
                if odd > 0 || twos % 2 == 0 {
                    *expected.entry((odd, twos)).or_default() += &binomial << odd.saturating_sub(1);
                }
                binomial = binomial * (n - odd - twos) / (twos + 1);
            }
        }
        let found = weights::symmetrized(&crate::common::code(n, &rows), &Control::new()).unwrap();
        assert!(found == expected.into_iter().collect::<Vec<_>>(), "{n}");
    }
}

#[test]
fn a_direct_sum_is_counted_by_its_summands() {
    let golay = recipe::code("golay()").unwrap();
    let sum = (0..4).fold(golay.clone(), |sum, _| constructions::sum(&sum, &golay).unwrap());
    let lee = weights::distribution(&sum, Metric::Lee, &Control::new()).unwrap();
    assert_eq!(lee[1], (12, (5 * 12_144u32).into()));
}

#[test]
fn a_count_of_years_is_refused_or_stopped() {
    let code = code(128, &random_rows(&mut rng(4), 128, 64, 0));
    for method in METHODS {
        let query = Query::new().method(method);
        let refusal = query.distribution(&code, Metric::Lee, &Control::new()).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::TooLarge);
        assert!(refusal.message().contains("years"), "{refusal}");
        let limited = Control::new().with_time_limit(Duration::from_millis(20));
        assert_eq!(query.symmetrized(&code, &limited).unwrap_err().kind(), ErrorKind::Stopped);
    }
}

//! Lists and counts.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::time::Duration;

use rand::RngExt;
use skewcodes::analysis::equivalence::MapKind;
use skewcodes::analysis::{weights, words};
use skewcodes::code::Space;
use skewcodes::prelude::*;
use skewcodes::{Alphabet, ErrorKind, InstructionSet, Symbol};

use super::built;
use crate::common::rng;

type Weighed = (usize, Vec<Symbol>);

pub fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items
}

fn listed(code: &Code, query: &words::Query, control: &Control) -> Vec<Weighed> {
    let mut found = Vec::new();
    let visit = &mut |word: &[Symbol], weight| {
        found.push((weight, word.to_vec()));
        ControlFlow::Continue(())
    };
    code.light_words(query, control, visit).unwrap();
    found
}

/// The list is the light ones of `all` the words. So is the count, which may have taken another way.
#[track_caller]
pub fn assert_light(
    code: &Code,
    metric: Option<Metric>,
    radius: usize,
    all: &[Weighed],
    control: &Control,
) {
    let expected =
        sorted(all.iter().filter(|word| (1..=radius).contains(&word.0)).cloned().collect());
    let (query, what) = (
        words::Query::new().metric_or_own(metric).up_to(Some(radius)),
        format!("{} {metric:?} {radius}", code.recipe()),
    );
    let found = listed(code, &query, control);
    assert!(found == expected, "{what}: {} words for {}", found.len(), expected.len());
    let mut counts = vec![(0, 1u8.into())];
    counts
        .extend(expected.chunk_by(|a, b| a.0 == b.0).map(|words| (words[0].0, words.len().into())));
    let found = code
        .weights(&weights::Query::new().metric_or_own(metric).up_to(Some(radius)), control)
        .unwrap();
    assert_eq!((found.counts(), found.up_to()), (&counts[..], Some(radius)), "{what}");
    let complete = code.complete_weights(&query, control).unwrap();
    assert_eq!(
        complete.terms().iter().map(|term| term.1).sum::<u64>(),
        expected.len() as u64 + 1,
        "{what}"
    );
}

/// With so many rows, of which some may be multiples of p. Some columns are zero or repeated.
fn random_code(seed: u64, ring: &str, n: usize, k: usize) -> Code {
    let (rng, alphabet): (_, Alphabet) = (&mut rng(seed), ring.parse().unwrap());
    let mut row = |_| {
        let factor = if alphabet.is_field() || rng.random_ratio(2, 3) {
            1
        } else {
            alphabet.prime() as Symbol
        };
        let mut row = Vec::from_iter(
            (0..n).map(|_| alphabet.mul(factor, rng.random_range(0..alphabet.size()) as Symbol)),
        );
        if seed % 3 == 2 {
            (row[0], row[1], row[n - 1]) = (0, row[2], row[2]);
        }
        row
    };
    Code::from_words(&Space::linear(&alphabet, n), &Vec::from_iter((0..k).map(&mut row))).unwrap()
}

#[test]
fn each_light_word_of_each_alphabet_comes_once() {
    let sets: Vec<_> = InstructionSet::available().collect();
    for (ring, k) in [
        ("F2", 13),
        ("Z4", 7),
        ("F3", 8),
        ("F4", 6),
        ("F5", 5),
        ("F9", 4),
        ("F16", 3),
        ("F101", 2),
        ("Z8", 4),
        ("Z9", 4),
        ("Z25", 3),
    ] {
        for (seed, n) in (0..).zip([k + 2, 2 * k, 2 * k + 1, 3 * k + 2, 4 * k, 70, 140]) {
            let code = random_code(seed, ring, n, k);
            let control = Control::new()
                .with_threads(1 + seed as usize % 2)
                .with_instructions(sets[seed as usize % sets.len()]);
            for metric in [
                Metric::Hamming,
                Metric::Lee,
                Metric::Euclidean,
                Metric::Homogeneous,
                Metric::Rank(None),
            ]
            .map(Some)
            {
                let weigh =
                    |word: Vec<Symbol>| Some((code.space().weight(&word, metric).ok()?, word));
                let Some(all) = code.words().map(weigh).collect::<Option<Vec<_>>>().map(sorted)
                else {
                    continue;
                };
                for radius in [all[1].0, all[all.len() / 30 + 1].0, all[all.len() / 2].0] {
                    assert_light(&code, metric, radius, &all, &control);
                }
            }
        }
    }
}

/// These are large enough for the joins and the shifts to pay.
#[test]
fn the_first_counts_are_those_of_the_whole_distribution() {
    let random = [
        ("F2", 56, 26),
        ("F2", 100, 25),
        ("Z4", 30, 15),
        ("Z4", 70, 13),
        ("F3", 36, 15),
        ("F4", 26, 12),
        ("F7", 18, 8),
        ("Z8", 16, 7),
    ];
    let shifted = [
        "qt(26, [1, 1+x+x^3+x^7+x^8+x^11+x^19+x^20+x^24], ring=F2)",
        "bch(63, 15)",
        "extend(qr(31))",
        "doublecirculant(15, 1+2x+3x^2+x^4+x^7+2x^9+3x^13, lambda=-1)",
        "doublecirculant(16, 1+2x+x^2+x^5+2x^6+x^9+x^10+2x^13, ring=F3, lambda=2)",
        "qt(12, [1, w+x+w^2x^3+x^4+wx^7+x^9+x^10], ring=F4, theta=frobenius)",
        "cyclic(14, 1+x+u+x^3, ring=F2+uF2)",
    ];
    let (control, random) = (
        Control::new(),
        (0..).zip(random).map(|(seed, (ring, n, k))| random_code(seed, ring, n, k)),
    );
    for code in random.chain(shifted.map(built)) {
        let whole = code
            .weights(&weights::Query::new().method(weights::Method::Enumerate), &control)
            .unwrap();
        for end in 2..=4.min(whole.counts().len()) {
            let (counts, radius) = (&whole.counts()[..end], whole.counts()[end - 1].0);
            assert_eq!(
                code.weights(&weights::Query::new().up_to(Some(radius)), &control)
                    .unwrap()
                    .counts(),
                counts,
                "{code}"
            );
            if counts[end - 1].1 < 100_000u32.into() {
                let mut words = listed(&code, &words::Query::new().up_to(Some(radius)), &control);
                words.dedup();
                assert!(words.iter().all(|(weight, word)| code.contains(word)
                    && code.space().weight(word, None) == Ok(*weight)));
                assert_eq!(
                    counts.iter().map(|count| &count.1).sum::<num_bigint::BigUint>(),
                    (words.len() + 1).into(),
                    "{code}"
                );
            }
        }
    }
}

#[test]
fn one_word_stands_for_its_multiples() {
    for (recipe, words) in [
        ("extend(qr(5, ring=F4))", 15),
        ("extend(qr(11, ring=F3))", 132),
        ("octacode()", 56),
        ("matrix([1, u], ring=F2+uF2)", 1),
    ] {
        assert_eq!(
            listed(&built(recipe), &words::Query::new().projective(true), &Control::new()).len(),
            words,
            "{recipe}"
        );
    }
}

#[test]
fn a_complete_enumerator_counts_each_symbol() {
    for recipe in ["extend(qr(11, ring=F3))", "cyclic(4, 1+ux+x^2, ring=F2+uF2)", "qr(5, ring=F4)"]
    {
        let (code, mut expected) = (built(recipe), BTreeMap::new());
        let found = code.complete_weights(&words::Query::new(), &Control::new()).unwrap();
        for entries in code.words().map(|word| code.space().entries(&word)) {
            let exponents = Vec::from_iter(
                (0..found.symbols().len()).map(|a| entries.iter().filter(|&&b| a == b).count()),
            );
            *expected.entry(exponents).or_insert(0) += 1;
        }
        assert_eq!(found.terms(), Vec::from_iter(expected.into_iter().rev()));
    }
}

#[test]
fn a_stopped_count_gives_only_complete_weights() {
    let (code, control) = (
        built("extend(qr(199, ring=F2))"),
        Control::new().with_time_limit(Duration::from_millis(50)),
    );
    let found = code.weights(&weights::Query::new().up_to(Some(44)), &control).unwrap();
    // Its distance is 32, which takes hours.
    assert!(found.up_to() < Some(32) && found.counts().len() == 1);
}

#[test]
fn a_list_that_no_disk_holds_is_refused() {
    let query = words::Query::new().up_to(Some(100));
    let error = built("qr(199, ring=F2)")
        .light_words(&query, &Control::new(), &mut |_, _| ControlFlow::Break(()))
        .unwrap_err();
    assert!(error.kind() == ErrorKind::TooLarge && error.message().contains("disk"), "{error}");
}

#[test]
fn deep_words_guide_the_search_for_maps() {
    let (code, control) = (built("extend(qr(79, ring=F2))"), Control::new());
    assert_eq!(
        code.automorphisms(MapKind::Monomial, &control).unwrap().order(),
        &246_480u32.into()
    );
    let code = random_code(0, "F2", 112, 56);
    let rows =
        code.generator_matrix().into_iter().map(|row| (0..112).map(|j| row[j * 5 % 112]).collect());
    let moved = Code::from_words(code.space(), &Vec::from_iter(rows)).unwrap();
    assert!(code.equivalence(&moved, MapKind::Monomial, &control).unwrap().is_some());
}

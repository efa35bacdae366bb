use std::collections::BTreeMap;
use std::time::Duration;

use num_bigint::BigUint;
use skewcodes::decoding::*;
use skewcodes::{ErrorKind, Metric};

use super::*;

/// The least of the weights, and whether it comes once.
fn least(weights: impl Iterator<Item = usize>) -> (Option<usize>, Option<bool>) {
    let mut weights: Vec<_> = weights.collect();
    weights.sort_unstable();
    (Some(weights[0]), Some(weights.get(1) != Some(&weights[0])))
}

#[track_caller]
fn decoded(code: &Code, received: &[u8]) -> (Option<usize>, Option<bool>) {
    let found = decode(code, &word(received), &Control::new()).unwrap();
    assert!(code.contains(found.codeword()));
    assert_eq!(weight(&add(received, 3, &digits(found.codeword())), Metric::Lee), found.upper());
    (found.errors(), found.is_unique())
}

#[test]
fn messages_and_codewords_correspond() {
    let rng = &mut rng(1);
    for n in [1, 2, 4, 5].repeat(20) {
        let code = random_code(rng, n, 7);
        for received in space(n).map(|digits| word(&digits)) {
            let again = message(&code, &received).map(|message| encode(&code, &message).unwrap());
            assert_eq!(again, code.contains(&received).then_some(received));
        }
    }
}

#[test]
fn decoding_agrees_with_trying_every_codeword() {
    let rng = &mut rng(2);
    for n in [1, 3, 7, 8, 9, 10, 12, 15, 20, 33, 70, 130].repeat(10) {
        let code = random_code(rng, n, 13);
        let all: Vec<_> = words(&code).iter().map(|digits| word(digits)).collect();
        for noise in [0, 1, 2, 3, 6, 10] {
            let mut received = all[rng.random_range(0..all.len())].clone();
            (0..n).for_each(|j| {
                if rng.random_ratio(noise, 10) {
                    received.set(j, rng.random_range(0..4))
                }
            });
            let distances = all.iter().cloned().map(|mut error| {
                error -= &received;
                error.lee_weight()
            });
            assert_eq!(decoded(&code, &digits(&received)), least(distances), "{code:?} {received}");
        }
    }
}

#[test]
fn high_rate_decoding_agrees_with_trying_every_light_error() {
    let rng = &mut rng(3);
    for (k1, k2) in [(3, 0), (4, 1), (2, 4), (5, 0), (0, 7)].repeat(3) {
        let checks = random_rows(rng, 20, k1, k2);
        let code = code(20, &checks).dual();
        let syndrome =
            |x: &Digits| -> Digits { checks.iter().map(|h| word(h).dot(&word(x))).collect() };
        let mut shell = std::collections::BTreeSet::from([vec![0; 20]]);
        let mut lightest: BTreeMap<Digits, (Digits, Vec<usize>)> = BTreeMap::new();
        for w in 0..=3 {
            for error in &shell {
                lightest.entry(syndrome(error)).or_insert((error.clone(), Vec::new())).1.push(w);
            }
            let unit = |j| (0..20).map(|i| u8::from(i == j)).collect::<Digits>();
            let next = shell
                .iter()
                .filter(|_| w < 3)
                .flat_map(|x| (0..40).map(move |i| add(x, [1, 3][i % 2], &unit(i / 2))));
            shell = next.filter(|x| weight(x, Metric::Lee) == w + 1).collect();
        }
        for (error, weights) in lightest.values().step_by(9) {
            let received = add(error, 1, &digits(&code.rows()[0]));
            assert_eq!(decoded(&code, &received), least(weights.iter().copied()));
        }
    }
}

#[test]
fn the_named_codes_correct_all_that_they_can() {
    let rng = &mut rng(4);
    for (recipe, t) in [
        ("golay()", 5),
        ("kerdock(7)", 59),
        ("preparata(5)", 2),
        ("preparata(9)", 2),
        ("goethals(5)", 3),
        ("extend(qr(47))", 8),
    ] {
        let code = build(recipe);
        let (n, sent) = (code.length(), digits(&code.rows()[1]));
        let mut error = vec![0; n];
        while weight(&error, Metric::Lee) < t {
            let j = rng.random_range(0..n);
            error[j] = (error[j] + 1) % 4;
        }
        assert_eq!(decoded(&code, &add(&sent, 1, &error)), (Some(t), Some(true)), "{recipe}");
        if n != 48 {
            assert!(decoded(&code, &random_word(rng, n)).1.is_some());
        }
    }
}

#[test]
fn the_threads_do_not_change_a_decoding() {
    let rng = &mut rng(5);
    for (k1, k2) in [(9, 0), (6, 6), (0, 18)] {
        let (code, received) =
            (code(90, &random_rows(rng, 90, k1, k2)), word(&random_word(rng, 90)));
        let with =
            |threads| decode(&code, &received, &Control::new().with_threads(threads)).unwrap();
        assert_eq!(with(1), with(3));
    }
}

#[test]
fn a_stopped_decoding_claims_only_bounds_and_a_hopeless_one_is_refused() {
    let rng = &mut rng(6);
    let (code, received) =
        (code(200, &random_rows(rng, 200, 100, 0)), word(&random_word(rng, 200)));
    let found = decode(&code, &received, &Control::new().with_time_limit(Duration::ZERO)).unwrap();
    assert!(found.lower() < found.upper() && code.contains(found.codeword()));
    assert_eq!((found.errors(), found.is_unique()), (None, None));
    assert_eq!(decode(&code, &received, &Control::new()).unwrap_err().kind(), ErrorKind::TooLarge);
}

fn counts(code: &Code) -> Vec<BigUint> {
    coset_weights(code, &Control::new()).unwrap().counts().to_vec()
}

#[test]
fn coset_weights_agree_with_weighing_every_word() {
    let rng = &mut rng(7);
    for n in [1, 2, 3, 4, 5, 6, 7].repeat(12).into_iter().chain([8, 9, 9]) {
        let code = random_code(rng, n, if n < 8 { 8 } else { 3 });
        let checks = code.dual();
        let mut lightest = BTreeMap::new();
        for x in space(n).map(|digits| word(&digits)) {
            let syndrome: Digits = checks.rows().iter().map(|row| row.dot(&x)).collect();
            let weight = lightest.entry(syndrome).or_insert(usize::MAX);
            *weight = x.lee_weight().min(*weight);
        }
        let count = |w| BigUint::from(lightest.values().filter(|&&weight| weight == w).count());
        let expected: Vec<_> = (0..=*lightest.values().max().unwrap()).map(count).collect();
        assert_eq!(counts(&code), expected, "{code:?}");
    }
}

#[test]
fn the_known_coset_counts_come_out() {
    assert_eq!(counts(&build("matrix(22)")), [1u8, 4, 3].map(BigUint::from));
    assert_eq!(counts(&build("octacode()")), [1u8, 16, 120, 112, 7].map(BigUint::from));
    assert_eq!(counts(&build("preparata(5)")), [1u16, 64, 2016, 1984, 31].map(BigUint::from));
    assert_eq!(counts(&build("zero(100)")).len(), 201);
    // The Gray image is the binary repetition code of length 20.
    let halves = counts(&build("twice(1111111111)"));
    assert_eq!(
        (halves.len(), &halves[9], &halves[10]),
        (11, &167_960u32.into(), &92_378u32.into())
    );
    let error = coset_weights(&build("kerdock(5)"), &Control::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::TooLarge && error.message().contains("2^52"));
}

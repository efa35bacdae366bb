use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use rand::RngExt;
use skewcodes::distance::{Decision, Method, Query, is_at_least, measure, minimum_distance};
use skewcodes::{Code, Control, InstructionSet, Metric, constructions, recipe};

use crate::common::*;

const METHODS: [Method; 4] =
    [Method::Auto, Method::Enumerate, Method::BrouwerZimmermann, Method::Lift];
const METRICS: [Metric; 3] = [Metric::Lee, Metric::Hamming, Metric::Euclidean];

fn exact(code: &Code, method: Method, metric: Metric, control: &Control) -> Option<usize> {
    let found = measure(code, &Query::new().method(method).metric(metric), control)?;
    assert!(code.contains(found.witness()));
    assert_eq!(weight(&digits(found.witness()), metric), found.upper());
    assert!(method == Method::Auto || found.method() == method);
    Some(found.exact().expect("nothing stopped it"))
}

fn assert_all_methods_give(code: &Code, d: usize) {
    for method in METHODS {
        assert_eq!(
            exact(code, method, Metric::Lee, &Control::new()),
            Some(d),
            "{method:?} on {code:?}"
        );
    }
}

#[test]
fn every_method_matches_the_definition() {
    let mut rng = rng(10);
    for n in LENGTHS.repeat(6) {
        let rows = awkward_rows(&mut rng, n, 12);
        let (built, plain) = (code(n, &rows), span(n, &rows));
        for metric in METRICS {
            let expected = minimum_weight(&plain, metric);
            for instructions in InstructionSet::available() {
                let control = Control::new().with_instructions(instructions);
                for method in METHODS {
                    assert_eq!(
                        exact(&built, method, metric, &control),
                        expected,
                        "{method:?} {metric:?} {built:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_methods_agree_on_larger_codes_whatever_the_threads() {
    let mut rng = rng(11);
    for (round, n) in [16, 24, 31, 33, 40, 63, 65, 90, 129].repeat(5).into_iter().enumerate() {
        let built = code(n, &awkward_rows(&mut rng, n, if n < 64 { 28 } else { 22 }));
        let metric = METRICS[round % 4 % 3];
        let expected = exact(&built, Method::Enumerate, metric, &Control::new());
        for (threads, method) in [1, 3, 2, 2].into_iter().zip(METHODS) {
            assert_eq!(
                exact(&built, method, metric, &Control::new().with_threads(threads)),
                expected,
                "{method:?} {built:?}"
            );
        }
    }
}

#[test]
fn lifting_agrees_with_brouwer_zimmermann_beyond_enumeration() {
    let mut rng = rng(12);
    for (n, k1, k2) in [
        (40, 20, 0),
        (44, 24, 3),
        (48, 10, 22),
        (48, 38, 0),
        (66, 56, 4),
        (70, 2, 40),
        (130, 122, 0),
        (140, 0, 118),
    ] {
        let built = code(n, &random_rows(&mut rng, n, k1, k2));
        let [a, b, c] = [Method::Auto, Method::Lift, Method::BrouwerZimmermann]
            .map(|method| exact(&built, method, Metric::Lee, &Control::new()));
        assert!(a == b && b == c, "{built}: {a:?} {b:?} {c:?}");
    }
}

#[test]
fn the_single_row_1222_has_distance_2() {
    assert_all_methods_give(&recipe::code("matrix(1222)").unwrap(), 2);
}

#[test]
fn a_planted_light_word_is_found() {
    let mut rng = rng(13);
    for planted in [&[2, 2][..], &[1, 2, 3], &[3, 3, 1, 1], &[1, 2]] {
        let mut rows = random_rows(&mut rng, 60, 9, 3);
        let mut light = [0; 60];
        planted.iter().enumerate().for_each(|(i, &digit)| light[59 - 13 * i] = digit);
        rows.push(light.iter().zip(&rows[0]).map(|(a, b)| (a + b) % 4).collect());
        let odd = planted.iter().filter(|&&digit| digit % 2 == 1).count();
        let twice = if odd > 0 { 2 * odd } else { usize::MAX };
        assert_all_methods_give(&code(60, &rows), weight(planted, Metric::Lee).min(twice));
    }
}

#[test]
fn the_lightest_word_may_lie_in_one_small_summand() {
    let mut rng = rng(14);
    let spread = |row: &Digits| (0..70).map(|j| if j % 10 == 9 { 0 } else { row[j] }).collect();
    let mut rows: Vec<Digits> = random_rows(&mut rng, 70, 11, 2).iter().map(spread).collect();
    for small in [[1, 0, 1, 1, 2, 1, 3], [0, 1, 1, 1, 2, 1, 1]] {
        rows.push((0..70).map(|j| if j % 10 == 9 { small[j / 10] } else { 0 }).collect());
    }
    let d = minimum_weight(&span(70, &rows[13..]), Metric::Lee).unwrap();
    assert_all_methods_give(&code(70, &rows), d);
}

#[test]
fn the_decision_form_is_right_on_both_sides() {
    let (mut rng, control) = (rng(15), Control::new());
    for _ in 0..150 {
        let n = rng.random_range(2..48);
        let built = code(n, &awkward_rows(&mut rng, n, n + 4));
        let Some(d) = minimum_distance(&built, &control).and_then(|found| found.exact()) else {
            assert_eq!(is_at_least(&built, 1000, &control), Decision::Yes);
            continue;
        };
        for t in [0, 1, d - 1, d, d + 1, d + 5, usize::MAX] {
            match is_at_least(&built, t, &control) {
                Decision::Yes => assert!(d >= t),
                Decision::No(word) => {
                    assert!(built.contains(&word) && (d..t).contains(&word.lee_weight()))
                }
                Decision::Undecided(_) => panic!("nothing stopped it"),
            }
            let found = measure(&built, &Query::new().stop_below(t), &control).unwrap();
            assert!(
                found.lower() <= d
                    && if d >= t { found.exact() == Some(d) } else { found.upper() < t }
            );
        }
    }
}

#[test]
fn bounds_cut_off_at_any_point_enclose_the_distance() {
    let (mut rng, mut cut) = (rng(16), 0);
    for (n, k1, k2) in [(64, 30, 2), (70, 18, 4), (110, 0, 55), (72, 50, 0)] {
        let built = code(n, &random_rows(&mut rng, n, k1, k2));
        let d = exact(&built, Method::Auto, Metric::Lee, &Control::new()).unwrap();
        for method in METHODS {
            for micros in [0, 30, 200, 1000, 4000, 15_000] {
                let control = Control::new().with_time_limit(Duration::from_micros(micros));
                let found = measure(&built, &Query::new().method(method), &control).unwrap();
                assert!(
                    (found.lower()..=found.upper()).contains(&d),
                    "{method:?} {found:?} misses {d}"
                );
                assert_eq!(found.witness().lee_weight(), found.upper());
                cut += usize::from(found.exact().is_none());
            }
        }
    }
    assert!(cut >= 16);
}

#[test]
fn a_hopeless_job_reports_its_estimate_and_can_be_cancelled() {
    let built = code(300, &random_rows(&mut rng(17), 300, 150, 0));
    let flag = Arc::new(AtomicBool::new(false));
    let seen = Arc::clone(&flag);
    let control = Control::new().with_cancel_flag(flag).with_observer(move |progress| {
        seen.fetch_or(progress.seconds_left.unwrap() > 1e9, Ordering::Relaxed);
    });
    let found = minimum_distance(&built, &control).unwrap();
    assert!(found.exact().is_none() && found.lower() > 2);
}

/// A quasi-twisted code whose blocks share a factor, so that it is often not free. Half of them
/// are extended, repeated or made self-orthogonal, which makes borders and divisible weights.
fn structured_code(rng: &mut rand_chacha::ChaCha8Rng) -> Code {
    let (m, blocks, sign) =
        (rng.random_range(3..=17), rng.random_range(1..=6), [1, 3][rng.random_range(0..2)]);
    let times_x = |row: &Digits| -> Digits {
        (0..row.len())
            .map(|j| if j % m == 0 { sign * row[j + m - 1] % 4 } else { row[j - 1] })
            .collect()
    };
    let mut rows = Vec::new();
    let count = rng.random_range(0..2);
    for mut row in random_rows(rng, m * blocks, 1, count) {
        for _ in 0..rng.random_range(0..4) {
            let shifted = (0..rng.random_range(1..m)).fold(row.clone(), |row, _| times_x(&row));
            let scale = rng.random_range(1..4);
            row = row.iter().zip(shifted).map(|(a, b)| (a + scale * b) % 4).collect();
        }
        rows.extend(std::iter::successors(Some(row), |row| Some(times_x(row))).take(m));
    }
    let built = code(m * blocks, &rows);
    match rng.random_range(0..6) {
        0 => constructions::extend(&built).unwrap(),
        1 => {
            let both = built.rows().iter().cloned().chain(built.dual().rows().to_vec());
            Code::from_rows(m * blocks, both).unwrap().dual()
        }
        2 => code(2 * m * blocks, &rows.iter().map(|row| row.repeat(2)).collect::<Vec<_>>()),
        _ => built,
    }
}

/// The number of rounds can be raised with `SKEWCODES_ROUNDS`.
#[test]
fn the_methods_agree_with_enumeration_on_codes_with_structure() {
    let rounds = std::env::var("SKEWCODES_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let (mut rng, sets) = (rng(18), Vec::from_iter(InstructionSet::available()));
    let families = ["golay()", "qr(23)", "extend(qr(17))", "kerdock(5)", "kerdock(7)"];
    let families = families.into_iter().map(|text| recipe::code(text).unwrap());
    let random = std::iter::repeat_with(|| structured_code(&mut rng));
    let codes = families.chain(random).filter(|code| code.log2_size() <= 28).take(rounds);
    for (round, built) in codes.enumerate() {
        let metric = METRICS[round % 4 % 3];
        let expected = exact(&built, Method::Enumerate, metric, &Control::new());
        let control = Control::new().with_instructions(sets[round % sets.len()]);
        for method in [Method::Auto, Method::Lift, Method::BrouwerZimmermann] {
            if method != Method::BrouwerZimmermann || built.log2_size() <= 22 {
                assert_eq!(
                    exact(&built, method, metric, &control),
                    expected,
                    "{method:?} {built:?}"
                );
            }
        }
    }
}

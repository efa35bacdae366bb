//! The rank and sum-rank metrics.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rand::RngExt;
use skewcodes::Alphabet;
use skewcodes::analysis::{distance, weights};
use skewcodes::prelude::*;

use super::plain::{code, random_word, sum_rank, words};
use crate::common::rng;

#[test]
fn every_method_agrees_with_weighing_every_word() {
    let (rng, control) = (&mut rng(1), Control::new());
    for (size, q, most_rows) in [
        (4, 2, 5),
        (8, 2, 4),
        (9, 3, 3),
        (16, 2, 3),
        (16, 4, 3),
        (27, 3, 2),
        (64, 4, 2),
        (5, 5, 3),
        (128, 2, 1),
    ] {
        let (field, metric) = (Alphabet::field(size).unwrap(), Metric::Rank(Some(q as u32)));
        for round in 0..16 {
            let lengths: Vec<_> = (0..[1, 1, 2, 3][round % 4])
                .map(|_| rng.random_range(1..=[7, 5, 4, 3][round % 4]))
                .collect();
            let mut part = |&n: &usize| {
                Vec::from_iter(random_word(rng, &field, n).into_iter().map(|a| field.format(a)))
                    .join(", ")
            };
            let rows: Vec<_> = (0..1 + round / 2 % most_rows)
                .map(|_| Vec::from_iter(lengths.iter().map(&mut part)).join("], ["))
                .collect();
            let blocks: Vec<_> =
                lengths.iter().map(|n| format!("block({n}, ring={field})")).collect();
            let scalars = if round % 3 == 2 {
                format!(", scalars=F{}", field.prime())
            } else {
                String::new()
            };
            let recipe = format!(
                "blocks([{}], [[{}]], rows=1{scalars})",
                blocks.join(", "),
                rows.join("]], [[")
            );
            let code = code(&recipe);
            let rank = |word: &[u16]| {
                sum_rank(
                    &field,
                    q,
                    &lengths,
                    &Vec::from_iter(code.space().entries(word).into_iter().map(|a| a as u16)),
                )
            };
            let mut expected = BTreeMap::<_, BigUint>::new();
            words(&code).iter().for_each(|word| *expected.entry(rank(word)).or_default() += 1u8);
            let d = expected.keys().nth(1).copied();
            let is_linear = code.space().is_linear();
            for method in
                ["auto", "enumerate", "columns"].into_iter().take(2 + usize::from(is_linear))
            {
                let query = Query::new().metric(metric).method(method.parse().unwrap());
                let found = code.distance(&query, &control).unwrap();
                assert_eq!(
                    found.as_ref().and_then(distance::Distance::exact),
                    d,
                    "{method}: {recipe}"
                );
                assert_eq!(found.map(|found| rank(found.witness())), d);
            }
            let has_dual = is_linear
                && lengths.len() == 1
                && size.pow((lengths[0] - code.pivots().len()) as u32) < 1 << 20;
            for method in ["auto", "enumerate", "dual"].into_iter().take(2 + usize::from(has_dual))
            {
                let query = weights::Query::new()
                    .metric_or_own(Some(metric))
                    .method(method.parse().unwrap());
                assert_eq!(
                    code.weights(&query, &control).unwrap().counts(),
                    Vec::from_iter(expected.clone()),
                    "{method}: {recipe}"
                );
            }
        }
    }
}

#[test]
fn supports_find_the_distance_of_codes_with_many_words() {
    let (rng, control) = (&mut rng(2), Control::new());
    for (size, n, k) in [(64, 6, 4), (128, 6, 3), (81, 4, 3), (256, 7, 3), (243, 5, 3)] {
        let code = super::plain::random_code(rng, &Alphabet::field(size).unwrap(), n, k);
        let [by_supports, by_words] =
            [distance::Method::Columns, distance::Method::Enumerate].map(|method| {
                code.distance(&Query::new().metric(Metric::Rank(None)).method(method), &control)
                    .unwrap()
                    .unwrap()
                    .exact()
            });
        assert_eq!(by_supports, by_words);
    }
}

#[test]
fn codes_by_design_meet_singletons_bound() {
    let (control, rank) = (Control::new(), Metric::Rank(None));
    for (recipe, metric, expected) in [
        ("gabidulin(16, 8, ring=F65536, theta=frobenius^3)", rank, Some(true)),
        ("gabidulin(4, 2, ring=F256, theta=frobenius^2)", Metric::Rank(Some(4)), Some(true)),
        ("linearizedrs([3, 3, 2, 3], 5, ring=F125)", rank, Some(true)),
        ("skewrs(6, 3, ring=F729)", rank, Some(true)),
        ("rs(15, 7, ring=F16)", Metric::Hamming, Some(true)),
        ("rs(5, 2, ring=F16)", rank, Some(false)),
        ("octacode()", Metric::Hamming, Some(false)),
        ("repetition(4, ring=F2+uF2)", Metric::Hamming, Some(true)),
    ] {
        assert_eq!(code(recipe).meets_singleton(metric, &control).unwrap(), expected, "{recipe}");
    }
}

#[test]
fn a_distance_out_of_reach_gives_bounds() {
    let code = super::plain::random_code(&mut rng(3), &Alphabet::field(1 << 16).unwrap(), 16, 6);
    let stopped = Control::new().with_time_limit(std::time::Duration::ZERO);
    let found = code.distance(&Query::new().metric(Metric::Rank(None)), &stopped).unwrap().unwrap();
    assert!(found.exact().is_none() && code.contains(found.witness()));
}

#[test]
fn a_subfield_must_be_one() {
    for (recipe, metric, cause) in [
        ("rs(7, 3, ring=F8)", "rank:F4", "F4 is no subfield of F8"),
        ("rs(7, 3, ring=F8)", "rank:F3", "F3 is no subfield of F8"),
        ("rs(15, 3, ring=F16)", "rank:F6", "F6 is no subfield of F16"),
        ("octacode()", "rank", "over a field"),
        ("matrix([1, u], ring=F2+uF2)", "rank", "not over F2+uF2"),
    ] {
        let error = code(recipe).space().metric(Some(metric.parse().unwrap())).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
    assert!("rank:4".parse::<Metric>().is_err());
}

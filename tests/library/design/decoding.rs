//! Decoding by the algebra, and past it.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use skewcodes::prelude::*;
use skewcodes::{Alphabet, LinearCode, Symbol};

use super::plain::{code, hamming, random_code, random_word, sum, sum_rank, words};
use crate::common::rng;

fn codeword(rng: &mut ChaCha8Rng, code: &Code) -> Vec<Symbol> {
    code.encode(&random_word(rng, &code.alphabet(), code.pivots().len())).unwrap()
}

fn with_errors(
    rng: &mut ChaCha8Rng,
    field: &Alphabet,
    word: &[Symbol],
    count: usize,
) -> Vec<Symbol> {
    let mut error: Vec<_> = (0..word.len())
        .map(|j| if j < count { rng.random_range(1..field.size()) as Symbol } else { 0 })
        .collect();
    error.shuffle(rng);
    sum(field, word, 1, &error)
}

/// The recipe of an evaluation code with a derivation, at the points w^i - alpha.
fn evaluation(q: usize, steps: usize, n: usize, k: usize) -> String {
    let points: Vec<_> = (0..n).map(|i| format!("w^{i}-w^7")).collect();
    format!(
        "evaluation({k}, [{}], ring=F{q}, theta=frobenius^{steps}, alpha=w^7)",
        points.join(", ")
    )
}

#[test]
fn errors_up_to_half_the_designed_distance_are_corrected() {
    let rng = &mut rng(1);
    for (recipe, t) in [
        ("bch(255, 37)", 18),
        ("rs(255, 223)", 16),
        ("rs(256, 200, ring=F257, first=0)", 28),
        ("bch(242, 21, ring=F3, first=5)", 10),
        ("bch(85, 13, ring=F4, lambda=w)", 6),
        ("bch(337, 15)", 7),
        ("bch(184, 11, ring=F3)", 5),
        ("shorten(bch(511, 31), 510)", 15),
        ("grs(64, 30, ring=F64)", 17),
        ("dual(grs(49, 20, ring=F49))", 10),
        ("gabidulin(16, 6, ring=F65536)", 5),
        (
            "linearizedrs([2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2], 12, ring=F256, theta=frobenius^4)",
            9,
        ),
        (&evaluation(256, 4, 30, 11), 9),
        (&evaluation(625, 1, 16, 6), 5),
        ("skewbch(30, 13, ring=F256, theta=frobenius^4)", 6),
        ("skew(6, x^4+w^2103x^3+w^687x^2+w^1848x+w^759, ring=F4096, theta=frobenius^10)", 2),
    ] {
        let code = code(recipe);
        let sent = [0, 1, t - 1, t, t, t].map(|errors| (errors, codeword(rng, &code)));
        let received: Vec<_> = sent
            .iter()
            .map(|(errors, word)| with_errors(rng, &code.alphabet(), word, *errors))
            .collect();
        for (found, (errors, word)) in
            code.decode_all(&received, None, &Control::new()).expect(recipe).iter().zip(&sent)
        {
            assert_eq!(
                (found.errors(), found.is_unique(), found.codeword()),
                (Some(*errors), Some(true), &word[..]),
                "{recipe}"
            );
            assert_eq!(&code.encode(found.message()).unwrap(), word);
        }
    }
}

#[test]
fn errors_of_low_rank_are_corrected_though_they_touch_every_place() {
    let rng = &mut rng(2);
    for (recipe, q, t) in [
        ("gabidulin(16, 6, ring=F65536, theta=frobenius^5)", 2, 5),
        ("skewrs(10, 4, ring=F59049)", 3, 3),
        ("linearizedrs([4, 4, 3, 4], 7, ring=F625)", 5, 4),
    ] {
        let code = code(recipe);
        let (field, lengths) = (code.alphabet(), code.space().lengths());
        for terms in 0..=t {
            let (sent, mut error) = (codeword(rng, &code), vec![0; code.length()]);
            for _ in 0..terms {
                let (block, scalar) =
                    (rng.random_range(0..lengths.len()), random_word(rng, &field, 1)[0]);
                let part = |(i, &n): (usize, &usize)| {
                    if i == block {
                        random_word(rng, &Alphabet::field(q).unwrap(), n)
                    } else {
                        vec![0; n]
                    }
                };
                error = sum(
                    &field,
                    &error,
                    scalar,
                    &Vec::from_iter(lengths.iter().enumerate().flat_map(part)),
                );
            }
            let found = code
                .decode(&sum(&field, &sent, 1, &error), Some(Metric::Rank(None)), &Control::new())
                .unwrap();
            assert_eq!(
                (found.codeword(), found.errors()),
                (&sent[..], Some(sum_rank(&field, q, &lengths, &error)))
            );
        }
    }
}

#[test]
fn any_word_gets_a_nearest_codeword() {
    let (rng, rank) = (&mut rng(3), Metric::Rank(None));
    for (recipe, metric) in [
        ("bch(15, 5)", Metric::Hamming),
        ("bch(13, 4, ring=F3)", Metric::Hamming),
        ("grs(8, 3, ring=F8)", Metric::Hamming),
        ("gabidulin(4, 2, ring=F16)", Metric::Hamming),
        ("gabidulin(4, 2, ring=F16)", rank),
        ("linearizedrs([2, 2], 2, ring=F9)", rank),
    ] {
        let code = code(recipe);
        let (field, all, lengths) = (code.alphabet(), words(&code), code.space().lengths());
        let weight = |word: &[Symbol]| {
            if metric == rank {
                sum_rank(&field, field.prime(), &lengths, word)
            } else {
                hamming(word)
            }
        };
        let received: Vec<_> = (0..60).map(|_| random_word(rng, &field, code.length())).collect();
        for (word, found) in
            received.iter().zip(code.decode_all(&received, Some(metric), &Control::new()).unwrap())
        {
            let away = |codeword: &[Symbol]| weight(&sum(&field, word, field.neg(1), codeword));
            let mut distances: Vec<_> = all.iter().map(|codeword| away(codeword)).collect();
            distances.sort();
            assert_eq!(
                (found.errors(), found.is_unique()),
                (Some(distances[0]), Some(distances[0] < distances[1])),
                "{recipe}"
            );
            assert!(code.contains(found.codeword()) && away(found.codeword()) == distances[0]);
        }
    }
}

#[test]
fn a_few_errors_are_found_in_a_long_code_without_structure() {
    let rng = &mut rng(4);
    let mut checks = vec![vec![0; 1008]; 504];
    for band in checks.chunks_mut(168) {
        let mut columns: Vec<_> = (0..1008).collect();
        columns.shuffle(rng);
        columns.iter().enumerate().for_each(|(i, &j)| band[i / 6][j] = 1);
    }
    let gallager = Code::from(LinearCode::from_rows(&Alphabet::F2, 1008, checks).unwrap().dual());
    assert_eq!(gallager.pivots().len(), 506);
    for code in [random_code(rng, &Alphabet::field(256).unwrap(), 255, 223), gallager] {
        let sent = codeword(rng, &code);
        let found = code
            .decode(&with_errors(rng, &code.alphabet(), &sent, 3), None, &Control::new())
            .unwrap();
        assert_eq!(
            (found.errors(), found.is_unique(), found.codeword()),
            (Some(3), Some(true), &sent[..])
        );
    }
}

#[test]
fn two_errors_with_one_syndrome_are_both_found() {
    let (rng, field) = (&mut rng(5), Alphabet::field(256).unwrap());
    let light = with_errors(rng, &field, &[0; 120], 6);
    let rows = (0..99).map(|_| random_word(rng, &field, 120)).chain([light.clone()]);
    let code = Code::from(LinearCode::from_rows(&field, 120, rows).unwrap());
    let mut half = light;
    half.iter_mut().filter(|a| **a != 0).take(3).for_each(|a| *a = 0);
    let found = code.decode(&half, None, &Control::new()).unwrap();
    assert_eq!((found.errors(), found.is_unique()), (Some(3), Some(false)));
}

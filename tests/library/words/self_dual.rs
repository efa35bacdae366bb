//! Gleason's theorem, the bounds and the constructions.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use skewcodes::Symbol;
use skewcodes::analysis::bounds::SelfDualBound;
use skewcodes::analysis::weights::{self, AffineCount, GleasonFamily};
use skewcodes::code::properties::SelfDualType;
use skewcodes::prelude::*;

use super::{assert_refused, built};
use crate::common::rng;

fn random_word(code: &Code, q: usize, rng: &mut ChaCha8Rng) -> Vec<Symbol> {
    code.space()
        .with_entries(&Vec::from_iter((0..code.length()).map(|_| rng.random_range(0..q))))
        .unwrap()
}

fn values(family: &GleasonFamily, counts: &[AffineCount]) -> BTreeMap<usize, BigInt> {
    counts
        .iter()
        .map(|count| (count.weight, family.value_of(count).unwrap()))
        .filter(|count| count.1 != BigInt::ZERO)
        .collect()
}

#[test]
fn the_constructions_keep_a_code_self_dual_and_gleason_gives_its_weights() {
    let (rng, control) = (&mut rng(1), Control::new());
    for (recipe, q, t, inner, steps) in [
        ("repetition(2, ring=F2)", 2, 1, InnerProduct::Euclidean, 16),
        ("matrix([1,0,1,1], [0,1,1,2], ring=F3)", 3, 2, InnerProduct::Euclidean, 5),
        ("repetition(2, ring=F4)", 4, 1, InnerProduct::Hermitian, 8),
        ("matrix([1, 2], ring=F5)", 5, 1, InnerProduct::Euclidean, 3),
        ("repetition(2, ring=F2+uF2)", 4, 1, InnerProduct::Euclidean, 4),
        ("matrix([1,0,1,4], [0,1,4,8], ring=Z9)", 9, 2, InnerProduct::Euclidean, 2),
    ] {
        let mut code = built(recipe);
        for _ in 0..steps {
            let (n, draw) = (code.length(), &mut |code: &Code| random_word(code, q, rng));
            let mut longer = std::iter::repeat_with(|| {
                code.build_up(&Vec::from_iter((0..t).map(|_| draw(&code))), None, inner)
            });
            code = longer
                .find(|found| {
                    !found
                        .as_ref()
                        .is_err_and(|error| error.message().contains("the product of word"))
                })
                .unwrap()
                .unwrap();
            let neighbour = (0..64).find_map(|_| code.neighbour(&draw(&code), inner).ok()).unwrap();
            assert!(
                neighbour != code
                    && code.intersection(&neighbour).unwrap().size() * q >= code.size()
            );
            code = neighbour;
            assert!(code.length() == n + 2 * t && code.dual(inner).unwrap() == code, "{recipe}");
            let Ok(family) = code.gleason_family(None, &control) else {
                assert!(q == 5 || !code.alphabet().is_field() || !code.space().is_linear());
                continue;
            };
            let plain = code
                .weights(&weights::Query::new().method(weights::Method::Enumerate), &control)
                .unwrap();
            assert_eq!(
                values(&family, &family.counts()),
                plain.counts().iter().map(|(w, count)| (*w, count.clone().into())).collect()
            );
            assert!(Some(family.distance()) <= family.kind().bound(code.length()));
            if let Some(shadow) = family.shadow().filter(|_| code.length() <= 22) {
                assert_eq!(values(&family, &shadow), plain_shadow(&code));
            }
        }
    }
}

#[test]
fn over_z4_it_takes_four_words() {
    let code = built("buildup(octacode(), 21110000, 12130000, 13210000, 00002111)");
    assert!(code.length() == 16 && code.dual(InnerProduct::Euclidean).unwrap() == code);
}

/// The weights of the dual of the doubly even subcode, without the code.
fn plain_shadow(code: &Code) -> BTreeMap<usize, BigInt> {
    let weight = |word: &[Symbol]| code.space().weight(word, None).unwrap();
    let doubly_even = Code::from_words(
        code.space(),
        &Vec::from_iter(code.words().filter(|word| weight(word) % 4 == 0)),
    )
    .unwrap();
    let mut counts = BTreeMap::new();
    for word in doubly_even
        .dual(InnerProduct::Euclidean)
        .unwrap()
        .words()
        .filter(|word| !code.contains(word))
    {
        *counts.entry(weight(&word)).or_default() += 1;
    }
    counts
}

/// The figures are those of Conway and Sloane (1990), and of Mallows and Sloane (1973).
#[test]
fn the_published_enumerators_come_out() {
    let first = |kind, n, d| {
        GleasonFamily::new(kind, n, d).unwrap().counts()[1..3]
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    assert_eq!(first(SelfDualType::II, 72, None), ["249849", "18106704"]);
    assert_eq!(first(SelfDualType::III, 48, None), ["415104", "20167136"]);
    assert_eq!(first(SelfDualType::I, 40, None), ["125 + 16 a4", "1664 - 64 a4 - 1024 a5"]);
    let found = built("extend(qr(103, ring=F2))")
        .weights(&weights::Query::new().up_to(Some(24)), &Control::new())
        .unwrap();
    assert_eq!(found.counts()[1..], [(20, 1_138_150u32.into()), (24, 206_232_780u32.into())]);
    assert!(
        GleasonFamily::new(SelfDualType::II, 20, None).is_err()
            && GleasonFamily::new(SelfDualType::II, 24, Some(12)).is_err()
    );
}

#[test]
fn a_code_is_extremal_where_it_meets_its_bound() {
    for (recipe, expected) in [
        ("extend(qr(47, ring=F2))", Some((12, true))),
        ("extend(qr(71, ring=F2))", Some((16, false))),
        ("extend(qr(11, ring=F3))", Some((6, true))),
        ("extend(qr(5, ring=F4))", Some((4, true))),
        ("golay()", Some((16, true))),
        ("sum(octacode(), sum(octacode(), octacode()))", Some((16, false))),
        ("qr(23, ring=F2)", None),
    ] {
        let found = SelfDualBound::of_code(&built(recipe), None, &Control::new()).unwrap();
        assert_eq!(
            found.map(|found| (found.bound, found.is_extremal.unwrap())),
            expected,
            "{recipe}"
        );
    }
}

#[test]
fn an_unfit_word_is_refused_with_its_cause() {
    assert_refused("neighbour(extend(qr(7, ring=F2)), 11100000)", "its weight is odd");
    assert_refused("neighbour(extend(qr(7, ring=F2)), 11111111)", "is a codeword");
    assert_refused("neighbour(extend(qr(7, ring=F2)), 11)", "2 entries, expected 8");
    assert_refused("neighbour(qr(7, ring=F2), 1100000)", "not self-dual");
    assert_refused("neighbour(extend(qr(5, ring=F4)), [1,1,0,0,0,0])", "inner=hermitian");
    assert_refused("buildup(extend(qr(7, ring=F2)), 11000000)", "with itself is 0, expected 1");
    assert_refused("buildup(extend(qr(11, ring=F3)), 110000000000)", "give 2 words");
    assert_refused("buildup(matrix([1, 2], ring=F5), [2, 0], c=1)", "c . c = -1");
}

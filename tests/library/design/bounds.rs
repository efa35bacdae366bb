//! No designed distance is above the true one, and each argument reaches the bounds of the textbooks.

use std::collections::BTreeSet;

use skewcodes::algebra::divisors::Divisors;
use skewcodes::analysis::distance::Method;
use skewcodes::code::properties::DesignArgument;
use skewcodes::prelude::*;

use super::plain::{code, setting};
use crate::common::rng;

/// Holds the bound against a method that does not use it.
fn checked(code: &Code, metric: Metric, recipe: &str) -> Option<DesignArgument> {
    let design = code.designed_distance(Some(metric)).unwrap()?;
    let method = match metric {
        _ if code.size() < 5000u32.into() => Method::Enumerate,
        Metric::Rank(_) => Method::Columns,
        _ => Method::BrouwerZimmermann,
    };
    let query = Query::new().metric(metric).method(method).stop_at(design.bound());
    let found = code.distance(&query, &Control::new().with_threads(1)).unwrap().unwrap();
    assert!(
        found.lower() >= design.bound(),
        "{recipe}: {design}, but a word weighs {}",
        found.upper()
    );
    Some(design.argument())
}

/// The recipes of all the codes of one length, or of so many random ones of each dimension.
fn recipes(flags: [&str; 4], n: usize, most: usize) -> Vec<String> {
    let (setting, rng) = (setting(flags), &mut rng(n as u64));
    let of_degree = |degree| {
        let divisors = Divisors::new(&setting, n, degree, &Control::new()).unwrap();
        let chosen: Vec<_> = match divisors.count().is_some_and(|count| count <= most.into()) {
            true => divisors.iter().map(Result::unwrap).collect(),
            false => (0..most).filter_map(|_| divisors.sample(rng).unwrap()).collect(),
        };
        Vec::from_iter(chosen.into_iter().map(|divisor| setting.recipe(n, &[divisor.g], None)))
    };
    (1..n).flat_map(of_degree).collect()
}

#[test]
fn no_bound_exceeds_the_distance_of_a_cyclic_or_constacyclic_code() {
    let mut seen = BTreeSet::new();
    for (ring, lambda, longest) in [
        ("F2", "1", 45),
        ("F3", "1", 26),
        ("F3", "2", 22),
        ("F4", "1", 17),
        ("F4", "w", 17),
        ("F5", "2", 13),
        ("F8", "1", 9),
        ("F9", "w", 10),
    ] {
        for recipe in (2..=longest).flat_map(|n| recipes([ring, "", "", lambda], n, 24)) {
            seen.extend(
                checked(&code(&recipe), Metric::Hamming, &recipe).map(DesignArgument::name),
            );
        }
    }
    assert!(["BCH", "Hartmann-Tzeng", "Roos"].iter().all(|name| seen.contains(name)), "{seen:?}");
}

#[test]
fn no_bound_exceeds_the_distance_of_a_skew_code() {
    let mut seen = BTreeSet::new();
    for (flags, longest) in [
        (["F4", "frobenius", "", ""], 12),
        (["F8", "frobenius", "", ""], 9),
        (["F9", "frobenius", "", "w"], 8),
        (["F9", "frobenius", "w", ""], 6),
        (["F16", "frobenius", "", ""], 8),
        (["F27", "frobenius^2", "", "-1"], 6),
        (["F32", "frobenius^2", "", ""], 5),
    ] {
        for recipe in (2..=longest).flat_map(|n| recipes(flags, n, 10)) {
            let code = code(&recipe);
            seen.extend(
                [Metric::Hamming, Metric::Rank(None)]
                    .map(|metric| checked(&code, metric, &recipe).map(DesignArgument::name)),
            );
        }
    }
    assert!(seen.contains(&Some("skew BCH")));
}

#[test]
fn skew_codes_with_any_conjugate_roots_keep_to_their_bounds() {
    let mut seen = BTreeSet::new();
    // The roots are the conjugates of the square of a normal element over itself.
    let normal = (1..127)
        .find(|i| Code::from_recipe(&format!("skewrs(7, 3, ring=F128, normal=w^{i})")).is_ok())
        .unwrap();
    for set in (1..127usize).step_by(2) {
        let roots: Vec<_> =
            (0..7).filter(|i| set >> i & 1 == 1).map(|i| format!("w^{}", normal << i)).collect();
        let recipe = format!("skew(7, minpoly({}), ring=F128, theta=frobenius)", roots.join(", "));
        seen.extend(checked(&code(&recipe), Metric::Rank(None), &recipe).map(DesignArgument::name));
    }
    assert!(seen.contains("skew BCH"), "{seen:?}");
    // Roots in evenly spaced runs, and in such runs of which one is missing.
    for (exponents, expected) in [
        (&[0, 1, 4, 5][..], "d >= 4 by the skew Hartmann-Tzeng bound"),
        (&[0, 1, 3, 4, 9, 10], "d >= 5 by the skew Roos bound"),
    ] {
        let r = if exponents.len() == 4 { 13 } else { 14 };
        let ring = format!("ring=F{}", 1 << r);
        let normal = (1..)
            .find(|i| Code::from_recipe(&format!("skewrs({r}, 3, {ring}, normal=w^{i})")).is_ok())
            .unwrap();
        let roots: Vec<_> = exponents.iter().map(|i| format!("w^{}", normal << i)).collect();
        let code =
            code(&format!("skew({r}, minpoly({}), {ring}, theta=frobenius)", roots.join(", ")));
        assert_eq!(
            code.designed_distance(Some(Metric::Rank(None))).unwrap().unwrap().to_string(),
            expected
        );
        checked(&code, Metric::Hamming, expected);
    }
}

#[test]
fn the_bounds_of_the_textbooks_are_found_however_the_code_is_given() {
    for (recipe, expected) in [
        ("bch(511, 13)", "d >= 13 by the BCH bound"),
        ("dual(dual(bch(80, 9, ring=F3, first=0)))", "d >= 9 by the BCH bound"),
        ("extend(bch(127, 11))", "d >= 11 by the BCH bound"),
        ("zeros(17, [1])", "d >= 5 by the Hartmann-Tzeng bound"),
        ("zeros(21, [1, 3, 7, 9])", "d >= 8 by the Roos bound"),
        // The splitting fields have 2^23 and 3^11 elements.
        ("bch(47, 5)", "d >= 6 by the Hartmann-Tzeng bound"),
        ("qr(23, ring=F3)", "d >= 5 by the BCH bound"),
        ("grs(16, 5, ring=F16)", "d >= 12 by the Reed-Solomon bound"),
        ("skewbch(16, 9, ring=F81, theta=frobenius^2)", "d >= 9 by the Reed-Solomon bound"),
        ("skewbch(24, 5, ring=F25, splitting=F15625)", "d >= 5 by the skew BCH bound"),
    ] {
        assert_eq!(
            code(recipe).designed_distance(None).unwrap().unwrap().to_string(),
            expected,
            "{recipe}"
        );
    }
}

#[test]
fn a_proof_starts_from_the_designed_distance_and_names_it() {
    for (recipe, d) in [
        ("bch(255, 13)", 13),
        ("extend(bch(255, 13))", 14),
        ("rs(255, 223)", 33),
        ("twice(bch(255, 13))", 26),
    ] {
        let found = code(recipe).parameters(&Query::new(), &Control::new()).unwrap();
        assert_eq!(
            (found.d(), found.design().map(|design| design.argument())),
            (Some(d), Some(DesignArgument::Bch))
        );
    }
}

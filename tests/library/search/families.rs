//! The packed arithmetic and the screen, against the recipes and lists of all codewords.

use std::collections::{BTreeSet, HashSet};

use skewcodes::ore::Polynomial;
use skewcodes::search::{Ending, Family, Find, Options};
use skewcodes::skew::{RingOptions, Setting, SkewCode};
use skewcodes::{Code, Metric, Word, families, recipe};

use super::{Distances, SAMPLING, candidates, distances, options, run_search};
use crate::common;

fn plain_distance(code: &Code) -> usize {
    common::minimum_weight(&common::words(code), Metric::Lee).unwrap()
}

fn plain_distances<'a>(codes: impl IntoIterator<Item = &'a Code>) -> Distances {
    let mut best = Distances::new();
    for code in codes.into_iter().filter(|code| !code.is_zero()) {
        let d = best.entry((code.length(), code.k1(), code.k2())).or_default();
        *d = plain_distance(code).max(*d);
    }
    best
}

#[track_caller]
fn assert_sound(Find { record, upper_bound, .. }: &Find) {
    assert_eq!(&recipe::code(record.recipe()).unwrap(), record.code(), "{}", record.recipe());
    assert_eq!(record.d(), plain_distance(record.code()), "{}", record.recipe());
    assert!(record.code().contains(record.witness()) && record.d() <= *upper_bound);
}

/// Checks each candidate, and that a search of them all drops none that is better than it keeps.
#[track_caller]
fn assert_nothing_is_missed(mut options: Options) -> usize {
    (options.k1, options.k2) = (0..=3, 0..=4);
    let each = candidates(&options);
    each.iter().for_each(assert_sound);
    assert_eq!(distances(&run_search(&options, None, 1).0.best), distances(&each));
    each.len()
}

#[test]
fn every_family_is_sound_on_both_sides_of_each_limb() {
    for family in SAMPLING {
        let lengths = [1, 2, 7, 12, 63, 64, 65, 128, 129, 192];
        // Preparing divisors and listing ideals for each single trial is slow at some lengths.
        let is_quick = |&n: &usize| match family {
            Family::Divisors => n <= 12 || n == 65,
            Family::Cyclic => n != 192,
            _ => true,
        };
        let check = |n| assert_nothing_is_missed(options(n, family, if n <= 12 { 40 } else { 6 }));
        let checked: usize = lengths.into_iter().filter(is_quick).map(check).sum();
        assert!(checked > 25, "only {checked} candidates of {family:?}");
    }
}

#[test]
fn every_ring_is_sound() {
    let settings = [
        [None, None, None, Some("3+2v"), None, Some("3")],
        [None, None, None, Some("v"), Some("a+bv->(b, a+b)"), Some("1+2v")],
        [Some("Z4"), None, None, None, None, Some("3")],
        [Some("Z4[u]/(u^2-2)"), Some("u->u+2"), None, Some("1+u"), Some("a+bu->(3b, a+b)"), None],
        [Some("F2[u,v]/(u^2, v^2)"), Some("u->v; v->u"), None, None, None, None],
        [Some("F2[w]/(w^2+w+1)"), Some("w->w+1"), None, Some("w"), None, Some("w")],
    ];
    for values in settings {
        let mut flags = RingOptions::default();
        [flags.ring, flags.theta, flags.delta, flags.alpha, flags.gray, flags.lambda] =
            values.map(|value| value.map(str::to_owned));
        let mut checked = 0;
        for (n, family) in [(12, Family::Skew), (72, Family::Skew), (8, Family::Divisors)] {
            let mut options = options(n, family, if n == 72 { 8 } else { 30 });
            options.setting = Setting::new(&flags).unwrap();
            checked += assert_nothing_is_missed(options);
        }
        assert!(checked > 5, "only {checked} candidates of {flags:?}");
    }
}

#[test]
fn double_circulant_codes_come_plain_and_bordered() {
    let mut options = options(10, Family::Qt, 60);
    (options.k1, options.k2) = (5..=5, 0..=0);
    let each = candidates(&options);
    each.iter().for_each(assert_sound);
    for part in ["doublecirculant(5, ", "bordered(4, ", "lambda=3"] {
        assert!(each.iter().any(|find| find.record.recipe().contains(part)), "no {part}");
    }
}

#[test]
fn samples_reach_the_types_that_are_not_free() {
    for (family, n, k1, k2) in
        [(Family::Skew, 30, 4, 5), (Family::Qt, 40, 4, 9), (Family::Qt, 37, 6, 7)]
    {
        let mut options = options(n, family, 40);
        (options.k1, options.k2) = (k1..=k1, k2..=k2);
        assert!(candidates(&options).len() >= 10, "{family:?} at length {n}");
    }
}

/// Every ideal: the principal ones and their sums of two.
fn ideals(n: usize, ideal: fn(usize, &[Word]) -> skewcodes::Result<Code>) -> HashSet<Code> {
    let word = |digits: usize| Word::from_fn(n, |i| (digits >> (2 * i)) as u8 % 4);
    let principal: HashSet<_> = (0..1 << (2 * n)).map(|i| ideal(n, &[word(i)]).unwrap()).collect();
    let sum = |a: &Code, b: &Code| Code::from_rows(n, [a.rows(), b.rows()].concat()).unwrap();
    principal.iter().flat_map(|a| principal.iter().map(move |b| sum(a, b))).collect()
}

#[test]
fn an_exhaustive_cyclic_run_tries_every_ideal() {
    for n in [3, 4, 6] {
        let mut all = ideals(n, families::cyclic);
        if n % 2 == 0 {
            all.extend(ideals(n, families::negacyclic));
        }
        all.retain(|code| !code.is_zero());
        let tried = candidates(&options(n, Family::Cyclic, 200));
        assert_eq!(
            tried.iter().map(|find| find.record.code().clone()).collect::<HashSet<_>>(),
            all
        );
        let (summary, _) = run_search(&options(n, Family::Cyclic, 200), None, 2);
        assert_eq!(distances(&summary.best), plain_distances(&all));
        assert_eq!(summary.tallies[0].exhausted, [n]);
    }
}

#[test]
fn an_exhaustive_run_of_divisors_tries_every_divisor() {
    let (setting, n) = (Setting::default(), 6);
    let elements: Vec<_> = setting.ring().elements().collect();
    let monic = |digits: usize| {
        Polynomial::new((0..4).map(|i| elements[(digits | 1 << 12) >> (4 * i) & 15]).collect())
    };
    let divides =
        |g: &Polynomial| setting.ore().right_div(&setting.modulus(n), g).unwrap().1.is_zero();
    let (mut recipes, mut codes) = (BTreeSet::new(), Vec::new());
    for g in (0..1 << 12).map(monic).filter(divides) {
        let skew = SkewCode::new(&setting, n, vec![g]).unwrap();
        recipes.extend(["res", "tor"].map(|half| format!("{half}({})", skew.recipe())));
        codes.extend([skew.code().residue().unwrap(), skew.code().torsion().unwrap()]);
    }
    let mut options = options(n, Family::Divisors, 150);
    (options.k1, options.k2) = (3..=3, 0..=0);
    let tried: Vec<_> =
        candidates(&options).iter().map(|find| find.record.recipe().to_owned()).collect();
    assert_eq!((tried.len(), BTreeSet::from_iter(tried)), (128, recipes));
    let (summary, _) = run_search(&options, None, 2);
    assert_eq!(distances(&summary.best), plain_distances(&codes));
    assert!(matches!(summary.ending, Ending::Exhausted | Ending::Optimal));
}

#[test]
fn the_local_search_climbs_to_the_bound() {
    for (n, k1, k2, d) in [(10, 2, 0, 10), (16, 1, 4, 16)] {
        let mut options = options(n, Family::Local, 300);
        (options.k1, options.k2) = (k1..=k1, k2..=k2);
        let (summary, finds) = run_search(&options, None, 1);
        finds.iter().for_each(assert_sound);
        assert_eq!((summary.best[0].record.d(), summary.ending), (d, Ending::Optimal));
    }
}

#[test]
fn known_optimal_codes_are_found_and_end_the_search() {
    // The octacode, the lifted Golay code, and Kiermaier and Zwanzger's code from a hyperoval.
    for (n, k1, k2, d) in [(8, 4, 0, 6), (24, 12, 0, 12), (29, 3, 1, 28)] {
        let mut options = options(n, Family::Qt, 10_000_000);
        (options.k1, options.k2) = (k1..=k1, k2..=k2);
        let (summary, _) = run_search(&options, None, 2);
        assert_eq!((summary.best[0].record.d(), summary.ending), (d, Ending::Optimal));
        assert!(summary.tallies[0].trials < 5_000_000);
    }
}

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use num_bigint::BigUint;
use skewcodes::divisors::{Divisor, Divisors};
use skewcodes::ore::Polynomial;
use skewcodes::ring::Element;
use skewcodes::skew::Setting;
use skewcodes::{Control, ErrorKind};

use super::plain::*;
use crate::common::rng;

fn prepare(setting: &Setting, n: usize, degree: usize) -> Divisors {
    Divisors::new(setting, n, degree, &Control::new().with_threads(1)).unwrap()
}

fn listed(divisors: &Divisors) -> Vec<Divisor> {
    divisors.iter().map(Result::unwrap).collect()
}

fn assert_factorisation(
    setting: &Setting,
    n: usize,
    degree: usize,
    Divisor { g, h, .. }: &Divisor,
) {
    assert_eq!((g.degree(), g.leading()), (Some(degree), Element::ONE));
    assert_eq!(product(setting.ore(), h, g), setting.modulus(n));
}

#[test]
fn the_divisors_are_those_found_by_trying_every_polynomial() {
    let mut found = 0;
    for setting in settings(&mut rng(17)) {
        let (ore, ring) = (setting.ore(), setting.ring());
        for degree in 0..=9 / ring.size().ilog2() as usize {
            let monic = |row: Row| Polynomial::new([row, vec![Element::ONE]].concat());
            let candidates: Vec<_> = all_rows(ring, degree).into_iter().map(monic).collect();
            for n in [1, 2, 3, 4, 6, 7, 8, 12].into_iter().filter(|&n| n >= degree) {
                let (f, name) = (setting.modulus(n), setting.recipe(n, &[x_to(degree)], None));
                let divides = |g: &&Polynomial| ore.right_div(&f, g).unwrap().1.is_zero();
                let expected: BTreeSet<_> = candidates.iter().filter(divides).collect();
                let divisors = prepare(&setting, n, degree);
                let list = listed(&divisors);
                assert_eq!(
                    list.iter().map(|divisor| &divisor.g).collect::<BTreeSet<_>>(),
                    expected,
                    "{name}"
                );
                assert_eq!(
                    (divisors.count(), list.len()),
                    (Some(expected.len().into()), expected.len())
                );
                list.iter()
                    .take(3)
                    .for_each(|divisor| assert_factorisation(&setting, n, degree, divisor));
                found += list.len();
            }
        }
    }
    assert!(found > 5000, "{found}");
}

#[test]
fn higher_degrees_agree_with_trying_every_polynomial() {
    for (flags, n, degree) in [
        ("", 8, 4),
        ("alpha=v", 6, 4),
        ("alpha=1 lambda=3", 8, 3),
        ("theta=id", 7, 3),
        ("ring=Z4", 16, 7),
        ("ring=F4 theta=w->w^2", 14, 7),
        ("ring=F4", 15, 6),
        ("ring=F8 theta=w->w^2 alpha=w", 9, 5),
        ("ring=Z4+uZ4(u^2=2) theta=u->u+2 delta=u->2+2u", 8, 4),
        ("ring=F2+uF2 delta=u->1+u", 12, 6),
    ] {
        let setting = setting(flags);
        let (ore, f) = (setting.ore(), setting.modulus(n));
        let monic = all_rows(setting.ring(), degree)
            .into_iter()
            .map(|row| ore.add(&x_to(degree), &Polynomial::new(row)));
        let mut expected: Vec<_> =
            monic.filter(|g| ore.right_div(&f, g).unwrap().1.is_zero()).collect();
        let mut found: Vec<_> =
            listed(&prepare(&setting, n, degree)).into_iter().map(|divisor| divisor.g).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{flags}");
    }
}

#[test]
fn numbering_follows_the_listing_on_any_number_of_threads() {
    for (flags, n, degree) in
        [("", 12, 5), ("", 24, 20), ("ring=F2+uF2+vF2+uvF2 theta=u->v;v->u", 6, 3)]
    {
        let setting = setting(flags);
        let list = listed(&prepare(&setting, n, degree));
        let divisors =
            Divisors::counted(&setting, n, degree, &Control::new().with_threads(3)).unwrap();
        for numbered in [&divisors, &prepare(&setting, n, degree)] {
            assert_eq!(numbered.count(), Some(list.len().into()));
            for i in
                (0..list.len()).step_by(list.len() / 97 + 1).chain([list.len() - 1, list.len()])
            {
                assert_eq!(numbered.get(&i.into()).as_ref(), list.get(i), "{flags}");
            }
        }
        let uncounted = Divisors::uncounted(&setting, n, degree, &Control::new()).unwrap();
        assert_eq!((uncounted.count(), uncounted.count_all()), (None, Ok(list.len().into())));
    }
}

#[test]
fn counts_follow_from_unique_factorisation_where_it_holds() {
    // x^63-1 has 1, 1, 2 and 9 irreducible factors of the degrees 1, 2, 3 and 6.
    let mut products = vec![0u32; 64];
    products[0] = 1;
    for degree in [1, 2, 3, 3].into_iter().chain([6; 9]) {
        (degree..64).rev().for_each(|d| products[d] += products[d - degree]);
    }
    for degree in [9, 30, 50] {
        assert_eq!(prepare(&setting("ring=Z4"), 63, degree).count(), Some(products[degree].into()));
    }
    // x^4-1 over F4 with Frobenius: the submodules of length 2 of (F2[t]/t^2)^2.
    assert_eq!(prepare(&setting("ring=F4 theta=w->w^2"), 4, 2).count(), Some(BigUint::from(7u8)));
}

#[test]
fn samples_of_counted_divisors_are_uniform() {
    let (rng, setting) = (&mut rng(18), Setting::default());
    let divisors = prepare(&setting, 4, 2);
    // The residues modulo 2 have different numbers of lifts, so a bias to residues would show.
    let (two, mut lifts) = (setting.ring().element("2").unwrap(), BTreeMap::new());
    for divisor in listed(&divisors) {
        *lifts.entry(setting.ore().scale(two, &divisor.g)).or_insert(0) += 1;
    }
    assert_ne!(lifts.values().min(), lifts.values().max());
    let mut tally = BTreeMap::new();
    for _ in 0..4000 {
        *tally.entry(divisors.sample(rng).unwrap().unwrap()).or_insert(0.0) += 1.0;
    }
    let chi_squared: f64 = tally.values().map(|&seen: &f64| (seen - 100.0).powi(2) / 100.0).sum();
    assert!(tally.len() == 40 && chi_squared < 72.0, "{chi_squared}");
    assert_eq!(prepare(&Setting::default(), 10, 3).sample(rng), Ok(None));
}

#[test]
fn long_lengths_are_sampled_without_a_count() {
    let rng = &mut rng(19);
    for (flags, n, degree) in
        [("", 48, 24), ("alpha=3+2v", 64, 40), ("ring=F4 theta=w->w^2", 96, 48)]
    {
        let setting = setting(flags);
        let divisors = prepare(&setting, n, degree);
        assert_eq!((divisors.count(), divisors.get(&BigUint::ZERO)), (None, None));
        let samples: BTreeSet<_> =
            (0..10).map(|_| divisors.sample(rng).unwrap().unwrap()).collect();
        assert_eq!(samples.len(), 10);
        samples.iter().for_each(|divisor| assert_factorisation(&setting, n, degree, divisor));
    }
}

#[test]
fn a_stop_ends_the_listing_with_an_error() {
    let flag = Arc::new(AtomicBool::new(false));
    let control = Control::new().with_cancel_flag(Arc::clone(&flag));
    let divisors = Divisors::uncounted(&Setting::default(), 12, 6, &control).unwrap();
    let mut listing = divisors.iter();
    assert!(listing.next().unwrap().is_ok());
    flag.store(true, Relaxed);
    assert_eq!(listing.next().unwrap().unwrap_err().kind(), ErrorKind::Stopped);
    assert!(listing.next().is_none());
    assert_eq!(divisors.count_all().unwrap_err().kind(), ErrorKind::Stopped);
}

#[test]
fn impossible_lengths_and_degrees_are_refused() {
    let kind = |n, degree| {
        Divisors::new(&Setting::default(), n, degree, &Control::new()).unwrap_err().kind()
    };
    assert_eq!(
        [kind(0, 0), kind(4, 5), kind(513, 1)],
        [ErrorKind::Input, ErrorKind::Input, ErrorKind::TooLarge]
    );
}

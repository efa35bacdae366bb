//! Common divisors and multiples, values, factors and the number of divisors.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rand::RngExt;
use skewcodes::Control;
use skewcodes::algebra::Setting;
use skewcodes::algebra::divisors::Divisors;
use skewcodes::algebra::ore::{OreRing, Polynomial};
use skewcodes::algebra::ring::Element;

use super::plain::{all_monic, element, monic, setting};
use crate::common::rng;

const FIELDS: [[&str; 4]; 6] = [
    ["F4", "frobenius", "", ""],
    ["F4", "frobenius", "w", "w"],
    ["F8", "frobenius^2", "w", ""],
    ["F9", "frobenius", "", "-1"],
    ["F3[a]/(a^2+1)", "frobenius", "a", ""],
    ["F5", "", "", "2"],
];

fn divides(ore: &OreRing, g: &Polynomial, f: &Polynomial, is_left: bool) -> bool {
    if is_left { ore.left_div(f, g) } else { ore.right_div(f, g) }.unwrap().1.is_zero()
}

#[test]
fn over_a_field_cofactors_give_a_common_divisor_and_a_multiple_of_the_least_degree() {
    let rng = &mut rng(1);
    for setting in
        FIELDS.into_iter().chain([["F2[a]/(a^17+a^3+1)", "a->a^2", "a", ""]]).map(setting)
    {
        let ore = setting.ore();
        for round in 0..24 {
            let is_left = round % 2 == 1;
            let mul = |u: &Polynomial, f: &Polynomial| {
                if is_left { ore.mul(f, u) } else { ore.mul(u, f) }
            };
            let [shared, f, g] = [3, 4, 4]
                .map(|most| rng.random_range(0..most))
                .map(|degree| monic(rng, &setting, degree));
            let unit = Some(element(rng, &setting))
                .filter(|&a| a != Element::ZERO)
                .unwrap_or(Element::ONE);
            let (f, g) = (mul(&ore.scale(unit, &f), &shared), mul(&g, &shared));
            let found = if is_left {
                [ore.gcld(&f, &g), ore.lcrm(&f, &g)]
            } else {
                [ore.gcrd(&f, &g), ore.lclm(&f, &g)]
            };
            let [d, m] = found.map(Result::unwrap);
            assert_eq!([d.value.leading(), m.value.leading()], [Element::ONE; 2]);
            assert!(divides(ore, &d.value, &f, is_left) && divides(ore, &d.value, &g, is_left));
            assert_eq!(ore.add(&mul(&d.u, &f), &mul(&d.v, &g)), d.value);
            assert_eq!([mul(&m.u, &f), mul(&m.v, &g)], [m.value.clone(), m.value.clone()]);
            assert_eq!(ore.mul(&d.value, &m.value).degree(), ore.mul(&f, &g).degree());
        }
    }
}

#[test]
fn over_a_ring_they_are_refused_just_if_no_monic_polynomial_generates() {
    let (rng, mut outcomes) = (&mut rng(2), BTreeSet::new());
    for setting in
        [["Z4", "", "", ""], ["F2+uF2", "", "", ""], ["F2xF2", "e1->e2", "e1", ""]].map(setting)
    {
        let ore = setting.ore();
        for _ in 0..60 {
            let (f, g) = (monic(rng, &setting, 2), monic(rng, &setting, 2));
            // Modulo f, the multiples of g of low degree are all there are.
            let factors: Vec<_> = all_monic(&setting, 4)
                .map(|u| Polynomial::new(u.coefficients()[..4].to_vec()))
                .collect();
            let rest = |u: &Polynomial| ore.right_div(&ore.mul(u, &g), &f).unwrap().1;
            let generator = |members: Vec<Polynomial>| {
                let generates = |d: &&Polynomial| {
                    d.leading() == Element::ONE && members.iter().all(|m| divides(ore, d, m, false))
                };
                members.iter().find(generates).cloned()
            };
            let divisor = generator(factors.iter().map(rest).chain([f.clone()]).collect());
            let multiple =
                generator(factors.iter().filter(|u| rest(u).is_zero()).cloned().collect());
            assert_eq!(ore.lclm(&f, &g).ok().map(|found| found.v), multiple);
            let found = ore.gcrd(&f, &g);
            outcomes.insert(found.is_ok());
            assert_eq!(found.as_ref().ok().map(|found| &found.value), divisor.as_ref());
            match found {
                Ok(d) => assert_eq!(ore.add(&ore.mul(&d.u, &f), &ore.mul(&d.v, &g)), d.value),
                Err(error) => {
                    assert!(error.message().contains("have no greatest common right divisor"))
                }
            }
        }
    }
    assert_eq!(outcomes.len(), 2);
}

fn value(flags: [&str; 4], text: &str) -> Result<String, String> {
    let setting = setting(flags);
    setting.polynomial(text).map(|f| setting.ore().format(&f)).map_err(|error| error.to_string())
}

#[test]
fn a_text_may_call_functions() {
    let published = ["F4096", "frobenius^10", "", ""];
    assert_eq!(
        value(published, "lclm(x-w^1023, x-w^3327, x-w^3903, x-w^4047)"),
        value(published, "x^4+w^2103x^3+w^687x^2+w^1848x+w^759")
    );
    let (field, product) = (["F8", "frobenius", "", ""], ["F3xF3", "", "", ""]);
    for (flags, text, same) in [
        (field, "w*rquo((x+w)(x+1), gcrd(x+1, x^2+1))+1", "w(x+w)+1"),
        (field, "lquo((x+w)(x+1), x+w)", "x+1"),
        (field, "reciprocal(w+w^3x+x^2)", "1+w^6x+w^4x^2"),
        (field, "eval(x^2+1, w) + opeval(x^2, w)x", "w^3+1+w^4x"),
        (field, "minpoly(1, w, w^2, w^3, w^4)", "x^3+1"),
        (field, "lclm(0, x) + gcrd(0, wx)", "x"),
        (product, "gcrd(x^2-1, e1(x+1)+e2x)", "e1(x+1)+e2"),
    ] {
        assert_eq!(value(flags, text).unwrap(), value(flags, same).unwrap(), "{text}");
    }
    for (flags, text, cause) in [
        (field, "1+rquo(x^2, x+1)", "column 3: expected a right divisor"),
        (field, "lclm(x)", "the arguments of lclm(F, G, ...)"),
        (field, "lclm(x, 1+)", "column 11"),
        (field, "lclm(x, 1", "never closed"),
        (["Z4", "", "", ""], "gcrd(x, 2x+1)", "lead with a unit"),
    ] {
        assert!(value(flags, text).unwrap_err().contains(cause), "{text}");
    }
}

#[test]
fn values_are_remainders_and_operators_compose() {
    let rng = &mut rng(3);
    for setting in FIELDS.into_iter().chain([[""; 4]]).map(setting) {
        let (ore, ring) = (setting.ore(), setting.ring());
        let (f, g) = (monic(rng, &setting, 4), monic(rng, &setting, 2));
        let remainder =
            |a| ore.right_div(&f, &Polynomial::new(vec![ring.neg(a), Element::ONE])).unwrap().1;
        for a in ring.elements() {
            assert_eq!(ore.evaluate(&f, a), remainder(a).coefficient(0));
            assert_eq!(
                ore.evaluate_operator(&ore.mul(&f, &g), a),
                ore.evaluate_operator(&f, ore.evaluate_operator(&g, a))
            );
        }
        assert_eq!(
            ore.roots(&f).unwrap(),
            Vec::from_iter(ring.elements().filter(|&a| remainder(a).is_zero()))
        );
    }
}

/// The sorted factors of every factorisation, from the right divisors of least degrees up.
fn factorisations(
    setting: &Setting,
    f: &Polynomial,
    irreducible: &[Polynomial],
) -> BTreeSet<Vec<Polynomial>> {
    let mut all = BTreeSet::from_iter((f.degree() == Some(0)).then(Vec::new));
    for g in irreducible {
        for mut factors in setting
            .ore()
            .exact_right_div(f, g)
            .iter()
            .flat_map(|h| factorisations(setting, h, irreducible))
        {
            factors.push(g.clone());
            factors.sort();
            all.insert(factors);
        }
    }
    all
}

#[test]
fn factors_and_their_uniqueness_are_those_of_trial_division() {
    let (rng, mut outcomes) = (&mut rng(4), BTreeSet::new());
    for (flags, degree) in
        [(FIELDS[0], 9), (FIELDS[1], 9), (FIELDS[2], 6), (FIELDS[3], 6), (FIELDS[5], 6)]
    {
        let setting = setting(flags);
        let (ore, has_root) =
            (setting.ore(), |g: &Polynomial| !setting.ore().roots(g).unwrap().is_empty());
        let irreducible: Vec<_> =
            all_monic(&setting, 1).chain(all_monic(&setting, 2).filter(|g| !has_root(g))).collect();
        for round in 0..24 {
            // Few different factors make repeated and commuting ones likely.
            let pool: Vec<_> = (0..1 + round % 4)
                .map(|_| &irreducible[rng.random_range(0..irreducible.len())])
                .collect();
            let mut f = Polynomial::monomial(Element::ONE, 0);
            while f.degree() < Some(degree) {
                f = ore.mul(&f, pool[rng.random_range(0..pool.len())]);
            }
            let (found, all) = (
                ore.factorise(&f, &Control::new()).unwrap(),
                factorisations(&setting, &f, &irreducible),
            );
            let sorted = |factors: &[Polynomial]| {
                assert_eq!(
                    factors.iter().cloned().reduce(|a, b| ore.mul(&a, &b)).as_ref(),
                    Some(&f)
                );
                let mut factors = factors.to_vec();
                factors.sort();
                assert!(all.contains(&factors));
                factors
            };
            assert_ne!(Some(sorted(found.factors())), found.other().map(sorted));
            assert_eq!(found.is_unique(), Some(all.len() == 1), "{}", ore.format(&f));
            outcomes.insert((ore.is_commutative(), all.len() == 1));
        }
    }
    assert_eq!(outcomes.len(), 3);
}

#[test]
fn the_formula_counts_the_divisors_that_are_listed() {
    let control = Control::new();
    let more = [["F2", "", "", ""], ["F16", "frobenius^2", "w", "w"], ["F4", "frobenius", "", "0"]];
    for setting in FIELDS.into_iter().chain(more).map(setting) {
        for n in 1..=if setting.ring().size() > 4 { 6 } else { 12 } {
            let listed = (0..=n)
                .map(|degree| Divisors::uncounted(&setting, n, degree, &control)?.count_all());
            let counts: Vec<_> = Divisors::counts(&setting, n, 0..=n, &control).collect();
            assert_eq!(counts, listed.collect::<Vec<_>>(), "{n} over {}", setting.ring());
        }
    }
    // The divisors of x^r - 1 are the subspaces of the field: here the planes of F_2^16.
    let planes =
        Divisors::counts(&setting(["F65536", "frobenius", "", ""]), 16, 2..=2, &control).next();
    assert_eq!(planes, Some(Ok(BigUint::from(65535u64 * 65534 / 6))));
}

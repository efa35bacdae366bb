use rand::RngExt;
use skewcodes::ore::{OreRing, Polynomial};
use skewcodes::ring::Element;
use skewcodes::skew::RingCode;

use super::plain::*;
use crate::common::{LENGTHS, rng};

#[test]
fn products_are_those_of_the_definition_and_read_back() {
    let rng = &mut rng(2);
    for (i, setting) in settings(rng).iter().enumerate() {
        let (ore, ring) = (setting.ore(), setting.ring());
        for &terms in
            LENGTHS.iter().skip(if i < 2 { 0 } else { i % 8 }).step_by(if i < 2 { 1 } else { 8 })
        {
            let others = rng.random_range(0..=terms);
            let [f, g, h] = [terms, others, 5].map(|terms| polynomial(rng, ring, terms));
            assert_eq!(ore.mul(&f, &g), product(ore, &f, &g));
            assert_eq!(ore.mul(&ore.mul(&f, &g), &h), ore.mul(&f, &ore.mul(&g, &h)));
            assert_eq!(ore.mul(&f, &ore.add(&g, &h)), ore.add(&ore.mul(&f, &g), &ore.mul(&f, &h)));
            assert_eq!(ore.polynomial(&ore.format(&f)).as_ref(), Ok(&f));
            let text = format!(
                "({})({}) - X^{terms}*({})",
                ore.format(&g),
                ore.format(&h),
                ore.format(&h)
            );
            let expected = product(ore, &ore.sub(&g, &x_to(terms)), &h);
            assert_eq!(ore.polynomial(&text), Ok(expected), "{text}");
        }
    }
}

#[test]
fn division_on_each_side_recovers_quotient_and_remainder() {
    let rng = &mut rng(3);
    for setting in settings(rng) {
        let (ore, ring) = (setting.ore(), setting.ring());
        for degree in [0, 1, 2, 7, LENGTHS[rng.random_range(6..15)]] {
            let terms = rng.random_range(0..40);
            let (g, q, r) = (
                divisor(rng, ring, degree),
                polynomial(rng, ring, terms),
                polynomial(rng, ring, degree),
            );
            let expected = Ok((q.clone(), r.clone()));
            assert_eq!(ore.right_div(&ore.add(&product(ore, &q, &g), &r), &g), expected);
            assert_eq!(ore.left_div(&ore.add(&product(ore, &g, &q), &r), &g), expected);
        }
    }
}

#[test]
fn a_divisor_must_lead_with_a_unit() {
    let ore = OreRing::paper();
    for (g, cause) in [("vx+1", "v is no unit"), ("0", "zero polynomial")] {
        let g = ore.polynomial(g).unwrap();
        for error in [ore.right_div(&x_to(3), &g), ore.left_div(&x_to(3), &g)] {
            assert!(error.unwrap_err().message().contains(cause));
        }
    }
}

#[test]
fn divisibility_is_decided_whatever_the_leading_coefficient() {
    let rng = &mut rng(4);
    let mut answers = [0, 0];
    for setting in settings(rng) {
        let (ore, ring) = (setting.ore(), setting.ring());
        for _ in 0..6 {
            let (g, h, n) =
                (polynomial(rng, ring, 3), polynomial(rng, ring, 4), rng.random_range(1..5));
            assert_eq!(ore.right_divides(&g, &product(ore, &h, &g)), Ok(true));
            // Far more multiples than a cofactor of so small a polynomial can need.
            let multiples: Vec<_> = (0..40).map(|i| padded(&ore.mul(&x_to(i), &g), 43)).collect();
            let f = setting.modulus(n);
            let expected =
                RingCode::from_rows(ring, 43, &multiples).unwrap().contains(&padded(&f, 43));
            assert_eq!(ore.right_divides(&g, &f), Ok(expected));
            answers[usize::from(expected)] += usize::from(ring.inverse(g.leading()).is_none());
        }
    }
    assert!(answers.iter().all(|&count| count > 10), "{answers:?}");
}

#[test]
fn central_polynomials_are_those_that_commute_with_every_term() {
    let rng = &mut rng(5);
    for setting in settings(rng).iter().filter(|setting| setting.ring().size() <= 16) {
        let (ore, ring) = (setting.ore(), setting.ring());
        for f in (0..5).map(x_to).chain([polynomial(rng, ring, 1), polynomial(rng, ring, 3)]) {
            let mut terms =
                ring.elements().flat_map(|a| [0, 1].map(|i| Polynomial::monomial(a, i)));
            assert_eq!(
                ore.is_central(&f),
                terms.all(|t| product(ore, &f, &t) == product(ore, &t, &f))
            );
        }
        assert!(ore.fixed_subring().contains(&Element::ONE));
    }
}

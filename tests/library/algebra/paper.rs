//! The lemmas and theorems of Suprijanto and Tang, for both of their derivations.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use skewcodes::divisors::Divisors;
use skewcodes::ore::Polynomial;
use skewcodes::ring::Element;
use skewcodes::skew::{RingCode, Setting, SkewCode};
use skewcodes::{Control, recipe};

use super::plain::*;
use crate::common::{LENGTHS, rng};

const TABLE_1: [&str; 2] = [
    "skew(12, 3v+(3+v)x+(3+v)x^2+(1+2v)x^3+(2+2v)x^4+2x^5+vx^6+(1+3v)x^7+(1+v)x^8+x^9)",
    "skew(16, (1+3v)+3x+x^2+(3+2v)x^4+2x^5+2vx^6+2x^7+(1+3v)x^8+3x^9+3x^10+x^12)",
];

/// Codes of random right divisors that lead with a random unit.
fn free_codes(rng: &mut ChaCha8Rng, lengths: &[usize]) -> Vec<SkewCode> {
    let mut codes = Vec::new();
    for (setting, &n) in paper_settings().iter().flat_map(|s| lengths.iter().map(move |n| (s, n))) {
        for degree in 0..=n {
            let divisors =
                Divisors::new(setting, n, degree, &Control::new().with_threads(1)).unwrap();
            for found in (0..3).filter_map(|_| divisors.sample(rng).unwrap()).collect::<Vec<_>>() {
                let g = setting.ore().mul(&divisor(rng, setting.ring(), 0), &found.g);
                codes.push(SkewCode::new(setting, n, vec![g]).unwrap());
            }
        }
    }
    codes
}

#[test]
fn the_ring_and_its_maps_are_those_of_the_formulas() {
    for (setting, sign) in paper_settings().iter().zip([1, 3]) {
        let (ore, ring) = (setting.ore(), setting.ring());
        let of = |a: u8, b: u8| ring.element(&format!("{}+{}v", a % 4, b % 4)).unwrap();
        let pairs = || (0..4).flat_map(|a| (0..4).map(move |b| (a, b)));
        for (a, b) in pairs() {
            assert_eq!(ore.theta().apply(of(a, b)), of(a + b, 4 - b));
            assert_eq!(ore.delta().apply(of(a, b)), of(sign * b, 0));
            assert_eq!(setting.gray().apply(of(a, b)), [a, (a + b) % 4]);
            assert_eq!(ring.inverse(of(a, b)).is_some(), a % 2 == 1 && (a + b) % 2 == 1);
            for (c, d) in pairs() {
                assert_eq!(ring.add(of(a, b), of(c, d)), of(a + c, b + d));
                assert_eq!(ring.mul(of(a, b), of(c, d)), of(a * c, a * d + b * c + b * d));
            }
        }
        let weights = pairs().map(|(b, a)| setting.gray().weight(of(a, b)));
        assert_eq!(weights.collect::<Vec<_>>(), [0, 2, 4, 2, 1, 3, 3, 1, 2, 2, 2, 2, 1, 1, 3, 3]);
        assert_eq!(ore.fixed_subring(), [0, 1, 2, 3].map(|a| of(a, 0)));
    }
}

#[test]
fn delta_anticommutes_with_theta_and_squares_to_zero() {
    for setting in paper_settings() {
        let (ring, theta, delta) = (setting.ring(), setting.ore().theta(), setting.ore().delta());
        for a in ring.elements() {
            assert_eq!(delta.apply(theta.apply(a)), ring.neg(theta.apply(delta.apply(a))));
            assert_eq!(delta.apply(delta.apply(a)), Element::ZERO);
            assert_eq!(delta.apply(a) == Element::ZERO, theta.apply(a) == a);
            assert_eq!(ring.inverse(a).is_some(), ring.inverse(theta.apply(a)).is_some());
        }
    }
}

#[test]
fn even_powers_of_x_commute_with_the_ring() {
    for setting in paper_settings() {
        let ore = setting.ore();
        for (a, n) in setting.ring().elements().flat_map(|a| (1..12).map(move |n| (a, n))) {
            let expected = match n % 2 {
                0 => Polynomial::monomial(a, n),
                _ => ore.mul(
                    &Polynomial::new(vec![ore.delta().apply(a), ore.theta().apply(a)]),
                    &x_to(n - 1),
                ),
            };
            assert_eq!(ore.mul(&x_to(n), &constant(a)), expected);
        }
    }
    let ring = Setting::default().ring().clone();
    let alphas = ring.elements().map(|alpha| ring.format(alpha));
    let central =
        alphas.filter(|alpha| setting(&format!("alpha={alpha}")).ore().is_central(&x_to(2)));
    assert_eq!(central.collect::<Vec<_>>(), ["0", "2", "1+2v", "3+2v"]);
}

#[test]
fn the_centre_is_z4_of_x_squared() {
    let rng = &mut rng(10);
    for setting in paper_settings() {
        let (ore, ring, fixed) = (setting.ore(), setting.ring(), setting.ore().fixed_subring());
        let allowed =
            |i: usize, a: Element| a == Element::ZERO || i.is_multiple_of(2) && fixed.contains(&a);
        let nearly_central = (0..500).map(|_| {
            let mut row: Row =
                (0..13).map(|i| fixed[rng.random_range(0..4) * (1 - i % 2)]).collect();
            row[rng.random_range(0..13)] = element(rng, ring);
            row
        });
        for row in all_rows(ring, 3).into_iter().chain(nearly_central) {
            let expected = row.iter().enumerate().all(|(i, &a)| allowed(i, a));
            assert_eq!(ore.is_central(&Polynomial::new(row)), expected);
        }
    }
}

#[test]
fn the_shift_is_multiplication_by_x() {
    let rng = &mut rng(11);
    for (setting, n) in paper_settings().iter().flat_map(|s| LENGTHS.map(|n| (s, n))) {
        let (ore, ring) = (setting.ore(), setting.ring());
        let c = row(rng, ring, n);
        let formula = (0..n)
            .map(|i| ring.add(ore.theta().apply(c[(i + n - 1) % n]), ore.delta().apply(c[i])));
        assert_eq!(setting.shift(&c), formula.collect::<Row>());
        assert_eq!(setting.shift(&c), shifts(ore, &setting.modulus(n), &Polynomial::new(c), 2)[1]);
    }
}

#[test]
fn submodules_are_cyclic_or_quasi_cyclic_by_parity() {
    let rng = &mut rng(12);
    let mut not_cyclic = 0;
    for free in free_codes(rng, &[4, 6, 7, 9, 10]) {
        let (setting, n) = (free.setting(), free.code().length());
        let g = setting.ore().mul(&polynomial(rng, setting.ring(), n), &free.generators()[0]);
        let skew = SkewCode::new(setting, n, vec![g.clone()]).unwrap();
        assert!(setting.is_delta_cyclic(skew.code()));
        assert!(skew.code().is_quasi_cyclic(2 - n % 2));
        assert!(
            skew.code().contains(
                &skew.word(&setting.ore().mul(&polynomial(rng, setting.ring(), 3 * n), &g))
            )
        );
        not_cyclic += usize::from(!skew.code().is_cyclic());
    }
    assert!(not_cyclic > 0);
}

#[test]
fn a_right_divisor_generates_a_free_code_with_free_images() {
    for skew in free_codes(&mut rng(13), &[4, 7, 8, 12, 15]) {
        let (setting, code, g) = (skew.setting(), skew.code(), &skew.generators()[0]);
        let (n, k) = (code.length(), code.length() - g.degree().unwrap());
        assert_eq!(code.free_rank(), Some(k));
        assert_eq!(skew.generator_matrix(), shifts(setting.ore(), &setting.modulus(n), g, k));
        let (residue, torsion) = (code.residue().unwrap(), code.torsion().unwrap());
        let gray = skew.gray_image().unwrap().into_z4().unwrap();
        assert_eq!(
            [&residue, &torsion, &gray].map(|c| (c.k1(), c.k2())),
            [(k, 0), (k, 0), (2 * k, 0)]
        );
        for (side, half) in [residue, torsion].iter().enumerate() {
            let digits = |row: &Row| row.iter().map(|&a| setting.gray().apply(a)[side]).collect();
            let basis: Vec<_> = skew.generator_matrix().iter().map(digits).collect();
            assert_eq!(&crate::common::code(n, &basis), half);
        }
    }
}

#[test]
fn a_least_polynomial_that_leads_with_a_unit_generates_and_divides() {
    let rng = &mut rng(14);
    let mut cases = 0;
    for setting in paper_settings().iter().flat_map(|setting| [setting; 60]) {
        let (ore, ring, n) = (setting.ore(), setting.ring(), rng.random_range(2..=3));
        let skew = SkewCode::new(setting, n, vec![polynomial(rng, ring, n)]).unwrap();
        let words = all_rows(ring, n).into_iter().filter(|word| skew.code().contains(word));
        let members: Vec<_> = words.map(Polynomial::new).filter(|f| !f.is_zero()).collect();
        let least = members.iter().map(Polynomial::degree).min().flatten();
        if let Some(g) =
            members.iter().find(|f| f.degree() == least && ring.inverse(f.leading()).is_some())
        {
            assert_eq!(SkewCode::new(setting, n, vec![g.clone()]).unwrap().code(), skew.code());
            assert!(ore.right_div(&setting.modulus(n), g).unwrap().1.is_zero());
            cases += usize::from(least > Some(0));
        }
    }
    assert!(cases > 3, "{cases}");
}

#[test]
fn for_even_lengths_the_check_polynomial_commutes_and_checks() {
    let rng = &mut rng(15);
    for skew in free_codes(rng, &[2, 6, 8, 12]) {
        let (setting, code, g) = (skew.setting(), skew.code(), &skew.generators()[0]);
        let (ore, ring, n) = (setting.ore(), setting.ring(), code.length());
        let h = skew.check_polynomial().unwrap();
        assert_eq!(
            [product(ore, &h, g), product(ore, g, &h)],
            [setting.modulus(n), setting.modulus(n)]
        );
        let member = Polynomial::new(skew.word(&ore.mul(&polynomial(rng, ring, n), g)));
        let near =
            ore.add(&member, &Polynomial::monomial(element(rng, ring), rng.random_range(0..n)));
        for c in [member, near, polynomial(rng, ring, n)] {
            let vanishes = remainder(ore, &product(ore, &c, &h), &setting.modulus(n)).is_zero();
            assert_eq!(code.contains(&padded(&c, n)), vanishes);
        }
        let checks = skew.parity_check_matrix().unwrap();
        for row in skew.generator_matrix() {
            assert!(checks.iter().all(|check| dot(ring, row, check) == Element::ZERO));
        }
        let dual = RingCode::from_rows(ring, n, &checks).unwrap();
        assert_eq!((Some(checks.len()), dual.free_rank()), (g.degree(), g.degree()));
        assert_eq!(dual, code.dual());
    }
}

#[test]
fn the_subcodes_c_k_have_at_most_k_generators_in_each_half() {
    let rng = &mut rng(16);
    for (setting, k) in paper_settings().iter().flat_map(|s| (1..=9).map(move |k| (s, k))) {
        let skew =
            SkewCode::subcode(setting, 9 + k % 2, vec![polynomial(rng, setting.ring(), 9)], k)
                .unwrap();
        assert!(skew.code().residue().unwrap().rows().len() <= k);
        assert!(skew.code().torsion().unwrap().rows().len() <= k);
        assert!(skew.gray_image().unwrap().generator().len() <= 2 * k);
    }
}

#[test]
fn for_odd_lengths_n_shifts_need_not_generate_the_code() {
    let g3 = "(1+3v)+2vx+(2+2v)x^2+2vx^3+(1+3v)x^4";
    let image = |keys| recipe::code(&format!("gray(skew(5, {g3}{keys}))")).unwrap().to_string();
    assert_eq!([image(", rows=5"), image("")], ["[10, 4^5 2^3]", "[10, 4^8 2^0]"]);
}

#[test]
fn the_dual_of_a_delta_cyclic_code_need_not_be_one() {
    for skew in TABLE_1.map(|text| recipe::skew_code(text).unwrap()) {
        assert!(skew.setting().is_delta_cyclic(skew.code()));
        assert!(!skew.setting().is_delta_cyclic(&skew.code().dual()));
    }
}

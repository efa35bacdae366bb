//! From a code back to its polynomials.

use rand::RngExt;

use super::plain::{code, monic, random_word, setting};
use crate::common::rng;

#[test]
fn the_polynomials_are_those_that_papers_print() {
    for (recipe, expected) in [
        ("dual(bch(7, 3))", "cyclic(7, 1+x^2+x^3+x^4, ring=F2)"),
        ("zero(3, ring=F3)", "cyclic(3, 0, ring=F3)"),
        ("cyclic(4, 2x^3+4x, ring=F5, lambda=4)", "cyclic(4, 2+x^2, ring=F5, lambda=4)"),
        ("cyclic(7, (x-1)(3+x+2x^2+x^3)+2(x-1))", "cyclic(7, 1+x^2+x^3+x^4, 2+2x, ring=Z4)"),
        ("skew(4, x*(x+w), ring=F4, theta=frobenius)", "skew(4, w+x, ring=F4, theta=w->w^2)"),
        (
            "blocks([block(3, ring=F2), block(3, ring=Z4)], [1+x, 0], [x, 2+2x+2x^2])",
            "blocks([block(3, ring=F2), block(3, ring=Z4)], [1+x, 0], [1, 2+2x+2x^2])",
        ),
    ] {
        assert_eq!(code(recipe).generator_polynomials().unwrap().unwrap().recipe, expected);
    }
    let found = code("cyclic(2, e1(x+1)+e2(x+2), ring=F5xF5, lambda=e1-e2)")
        .generator_polynomials()
        .unwrap()
        .unwrap();
    let mut parts: Vec<_> = found
        .components
        .iter()
        .map(|part| (&part.lambda[..], &part.generators[0][0][..]))
        .collect();
    parts.sort();
    assert_eq!(parts, [("4e2", "2e2+e2x"), ("e1", "e1+e1x")]);
    assert_eq!(code("octacode()").generator_polynomials(), Ok(None));
    assert!(
        code("matrix([1, u], ring=Z4+uZ4)")
            .generator_polynomials()
            .unwrap_err()
            .message()
            .contains("chain ring")
    );
    assert!(
        code("matrix([1, w], ring=F4, scalars=F2)")
            .generator_polynomials()
            .unwrap_err()
            .message()
            .contains("linear")
    );
}

#[test]
fn their_recipe_rebuilds_the_code() {
    let rng = &mut rng(1);
    for flags in [
        ["", "", "", ""],
        ["Z8", "", "", "3"],
        ["F2+uF2", "", "", "1+u"],
        ["GR(4,2)", "frobenius", "", ""],
        ["F9", "frobenius", "w", "w"],
        ["F3xF3", "", "", "e1-e2"],
        ["F2xF2", "e1->e2", "", ""],
        ["F1024", "frobenius^5", "", "w^33"],
    ] {
        let setting = setting(flags);
        for _ in 0..12 {
            let n = 2 * rng.random_range(1..4);
            // The factors of the modulus make generators that do not span everything.
            let factors = setting
                .ore()
                .factorise(&setting.modulus(n), &Default::default())
                .unwrap()
                .factors()
                .to_vec();
            let mut generator = || {
                let start = setting
                    .ore()
                    .scale(super::plain::element(rng, &setting), &monic(rng, &setting, 1));
                factors[rng.random_range(0..factors.len())..]
                    .iter()
                    .fold(start, |g, factor| setting.ore().mul(&g, factor))
            };
            let recipe = setting.recipe(n, &[generator(), generator()], None);
            let found = code(&recipe).generator_polynomials().unwrap().expect(&recipe);
            assert_eq!(code(&found.recipe), code(&recipe), "{recipe} as {}", found.recipe);
        }
    }
}

#[test]
fn a_message_is_multiplied_by_the_generator() {
    let skew = code("skew(4, x+w, ring=F4, theta=frobenius)");
    let message = skew.coefficients_of("x*w", 3).unwrap();
    assert_eq!(skew.encode_by_generator(&message), skew.coefficients_of("w^2x^2+wx", 4));
    for code in [skew, code("bch(15, 5)"), code("cyclic(7, 3+x+2x^2+x^3)")] {
        let message = random_word(&mut rng(2), &code.alphabet(), code.pivots().len());
        assert_eq!(
            code.message_by_generator(&code.encode_by_generator(&message).unwrap()),
            Ok(message)
        );
    }
    assert!(
        code("octacode()")
            .encode_by_generator(&[0; 4])
            .unwrap_err()
            .message()
            .contains("no monic generator")
    );
    assert!(
        code("bch(7, 3)")
            .coefficients_of("x^4", 4)
            .unwrap_err()
            .message()
            .contains("a degree below 4")
    );
}

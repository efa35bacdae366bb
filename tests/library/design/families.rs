//! The recipes of codes by design.

use skewcodes::ErrorKind;
use skewcodes::algebra::ore::Polynomial;
use skewcodes::algebra::ring::Element;
use skewcodes::prelude::*;

use super::plain::{code, setting};

#[test]
fn a_family_is_the_code_of_its_definition() {
    for (recipe, same) in [
        ("bch(15, 5)", "cyclic(15, 1+x^4+x^6+x^7+x^8, ring=F2)"),
        ("bch(7, 1)", "cyclic(7, 1, ring=F2)"),
        ("bch(7, 7, first=0)", "zero(7, ring=F2)"),
        ("zeros(15, [2, 12])", "bch(15, 5)"),
        ("zeros(4, [1], ring=F3, lambda=-1)", "negacyclic(4, 2+2x+x^2, ring=F3)"),
        ("rs(5, 2, ring=F16, first=2)", "cyclic(5, (x-w^6)(x-w^9)(x-w^12), ring=F16)"),
        ("rs(15, 4, ring=F16)", "grs(15, 4, ring=F16)"),
        (
            "grs(3, 2, ring=F5, points=[0, 1, 3], multipliers=[1, 2, 3])",
            "matrix(123, 024, ring=F5)",
        ),
        ("gabidulin(4, 2, ring=F16)", "matrix([1,w,w^2,w^3], [1,w^2,w^4,w^6], ring=F16)"),
        ("linearizedrs([2, 2], 2, ring=F9)", "matrix([1,w,1,w], [1,w^3,w,w^4], ring=F9)"),
        (
            "skewrs(6, 2, ring=F4096, theta=frobenius^10, normal=w)",
            "skew(6, x^4+w^2103x^3+w^687x^2+w^1848x+w^759, ring=F4096, theta=frobenius^10)",
        ),
        (
            "skewbch(6, 3, ring=F27, first=2)",
            "skew(6, minpoly(w^2, w^3), ring=F27, theta=frobenius, rows=4)",
        ),
        (
            "matrixproduct([[1, 1], [0, 1]], octacode(), repetition(8))",
            "plotkin(octacode(), repetition(8))",
        ),
        ("matrixproduct([[1, w]], matrix([1, w], ring=F4))", "matrix([1, w, w, w^2], ring=F4)"),
        (
            "matrixproduct([[u, 1]], matrix([1, u], ring=F2+uF2))",
            "matrix([u, 0, 1, u], ring=F2+uF2)",
        ),
    ] {
        assert_eq!(code(recipe), code(same), "{recipe}");
    }
    for (recipe, shape) in [
        ("bch(255, 13)", [255, 207]),
        ("bch(511, 13)", [511, 457]),
        ("bch(47, 5)", [47, 24]),
        ("skewbch(8, 3, ring=F16, splitting=F256, normal=auto)", [8, 4]),
    ] {
        assert_eq!([code(recipe).length(), code(recipe).pivots().len()], shape);
    }
}

#[test]
fn evaluation_codes_hold_the_values_of_polynomials_with_a_derivation() {
    let setting = setting(["F81", "frobenius", "w^7", ""]);
    let (ore, list) = (setting.ore(), "[1, w, w^2, w^3]");
    let points = ["1", "w", "w^2", "w^3"].map(|a| setting.ring().element(a).unwrap());
    let by_remainders = code(&format!("evaluation(3, {list}, ring=F81, alpha=w^7)"));
    let by_operators = code(&format!("gabidulin(4, 3, ring=F81, alpha=w^7, points={list})"));
    for degree in 0..4 {
        let f = Polynomial::monomial(Element::ONE, degree);
        assert_eq!(
            by_remainders.contains(&points.map(|a| ore.evaluate(&f, a).index() as u16)),
            degree < 3
        );
        assert_eq!(
            by_operators.contains(&points.map(|a| ore.evaluate_operator(&f, a).index() as u16)),
            degree < 3
        );
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (recipe, cause) in [
        ("bch(15, 16)", "the designed distance 16 is past the length 15"),
        ("bch(15, 0)", "at least 1"),
        ("bch(14, 3)", "the length 14 does not fit F2"),
        ("bch(15, 3, ring=Z4)", "a field"),
        ("bch(5, 3, ring=F3, lambda=0)", "lambda must"),
        ("zeros(4, [2], ring=F3, lambda=2)", "1 modulo 2"),
        ("rs(100, 50)", "a divisor of 255"),
        ("rs(15, 16, ring=F16)", "the dimension from 1 to 15"),
        ("grs(9, 2, ring=F8)", "only 8 points"),
        ("grs(2, 1, ring=F8, points=[w, w^8])", "w is given twice"),
        ("grs(2, 1, ring=F8, multipliers=[1, 0])", "must not be 0"),
        ("grs(3, 1, ring=F8, points=[1, w])", "expected 3 points"),
        ("gabidulin(9, 2)", "at most its order, 8"),
        ("gabidulin(3, 2, ring=F8, points=[1, w, 1+w])", "dependent over F2"),
        ("linearizedrs([2, 2], 2, ring=F4)", "2 blocks do not fit"),
        ("linearizedrs([0], 1)", "a length of at least 1"),
        ("evaluation(2, [1, w, w^2], ring=F4)", "P-dependent"),
        ("skewrs(5, 2, ring=F16)", "its order, 4"),
        ("skewrs(4, 2, ring=F16, normal=1)", "not normal"),
        ("skewbch(4, 2, ring=F4, splitting=F8)", "F4 is no subfield of F8"),
        ("skewbch(9, 2, ring=F256)", "at most 8"),
        ("matrixproduct([[1, 1]], golay(), golay())", "a row of the matrix for each"),
        ("matrixproduct([[1], [1]], golay(), octacode())", "one length"),
    ] {
        let error = Code::from_recipe(recipe).unwrap_err();
        assert!(
            error.message().contains(cause) && error.kind() == ErrorKind::Input,
            "{recipe}: {error}"
        );
    }
    assert_eq!(Code::from_recipe("bch(1019, 3)").unwrap_err().kind(), ErrorKind::TooLarge);
}

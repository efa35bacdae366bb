use super::{assert_codes, assert_refusals};

pub const SCRIPTS: &[(&str, &str)] = &[
    (
        "P<x> := PolynomialRing(Integers(4));\ng := x^3 + 2*x^2 + x - 1;\nC := ExtendCode(CyclicCode(7, g));",
        "extend(cyclic(7, x^3+2x^2+x+3))",
    ),
    (
        "F<w> := GF(8); P := PolynomialRing(F); y := P.1;\nC := CyclicCode(7, (y-w)*(y-w^2));",
        "cyclic(7, (x-w)(x-w^2), ring=F8)",
    ),
    (
        "F := GF(3); P<x> := PolynomialRing(F);\nC := ConstaCyclicCode(4, P![2,1,1], -1);",
        "cyclic(4, x^2+x+2, ring=F3, lambda=2)",
    ),
    (
        "x := Indeterminate(GF(2), \"x\");;\nC := GeneratorPolCode(x^3+x+Z(2)^0, 7, GF(2));",
        "cyclic(7, x^3+x+1, ring=F2)",
    ),
    ("x := X(GF(2));;\nC := CheckPolCode(x^3+x+1, 7, GF(2));", "cyclic(7, x^4+x^2+x+1, ring=F2)"),
    (
        "R.<x> = GF(2)[]\nn = 7\ng = (x^n - 1) // (x^3 + x + 1)\nC = codes.CyclicCode(generator_pol=g, length=n)",
        "cyclic(7, x^4+x^2+x+1, ring=F2)",
    ),
    (
        "P<x> := PolynomialRing(GF(3));\nC := QuasiCyclicCode(8, [P | 1, x^2 + 2*x]);",
        "qt(4, [1, x^2+2x], ring=F3)",
    ),
    (
        "P<x> := PolynomialRing(Integers(4));\nC := QuasiCyclicCode(6, [x+3, x, 0, 2*x+2], 2);",
        "qt(3, [x+3, x], [0, 2x+2])",
    ),
    (
        "V := VectorSpace(GF(5), 3);\nC := QuasiTwistedCyclicCode([V![1,0,0], V![1,2,4]], 2);",
        "qt(3, [1, 1+2x+4x^2], ring=F5, lambda=2)",
    ),
    ("C := BCHCode(GF(2), 15, 5);", "cyclic(15, x^8+x^7+x^6+x^4+1, ring=F2)"),
    ("C := BCHCode(GF(2), 7, 3, 0);", "cyclic(7, (x+1)(x^3+x+1), ring=F2)"),
    ("C := ReedSolomonCode(GF(8), 3, 2);", "cyclic(7, (x-w^2)(x-w^3), ring=F8)"),
    ("C := QRCode(GF(3), 11);", "cyclic(11, x^5+x^4+2x^3+x^2+2, ring=F3)"),
];

#[test]
fn a_script_may_build_a_cyclic_code() {
    assert_codes(None, SCRIPTS);
}

#[test]
fn a_polynomial_that_is_not_known_gives_no_code() {
    let cases = [
        ("C := CyclicCode(7, Factorization(x^7-1)[2][1]);", "not worked out"),
        ("C := CyclicCode(7, (x^7-1) div (x^2+1));", "'div' between these"),
        ("g := x+1;\nfor i in [1..2] do g *:= x+1; end for;\nC := CyclicCode(8, g);", "in a loop"),
        ("C := CyclicCode(7, x^2000000000);", "past the limit"),
        ("C := CheckPolCode(x^2+1, 7, GF(2));", "does not divide"),
        ("C := GeneratorPolCode(x+1, 7, GF(4));", "with these arguments"),
        ("C := QuasiCyclicCode(7, [x+1, x]);", "do not fill a length of 7"),
        ("C := BCHCode(GF(2), 14, 3);", "coprime"),
        ("C := BCHCode(GF(2), 47, 3);", "past the limit"),
        ("C := BCHCode(GF(2), 7, 9);", "designed distance from 1 to 7"),
        ("C := QRCode(GF(2), 11);", "nonzero square"),
    ];
    for (statements, part) in cases {
        assert_refusals(None, &[(&format!("P<x> := PolynomialRing(GF(2));\n{statements}"), part)]);
    }
}

use skewcodes::ore::OreRing;

use super::assert_refused;

/// Ways to write 1 + (3+v)x + 3x^10.
pub const FORMS: &[&str] = &[
    "3*x^10 + (v + 3)*x + 1",
    "3*x**10 + (v - 1)*x + 1",
    "g := 3*X^10 + (v+3)*X + 1;",
    "3*$.1^10 + (v+3)*$.1 + 1",
    "$g_{1}(x) = 3 \\cdot x^{10} + \\left(3+v\\right)\\,x + 1$.",
    "\\(1 + \\bigl(3+v\\bigr) \\times x + 3x^{10}\\)",
    "1 + (v − 1)·x − x¹⁰",
    "1 + (3+𝑣)𝑥 + 3𝑥^10",
    "1 + -1x - -vx + -x^10",
    "[1, 3+v, 0, 0, 0, 0, 0, 0, 0, 0, -1]",
    "[1, 3+v] + [3x^9]x",
];

#[test]
fn every_form_gives_the_same_polynomial() {
    let ring = OreRing::paper();
    for text in FORMS {
        assert_eq!(
            ring.polynomial(text).map(|f| ring.format(&f)),
            Ok("1+(3+v)x+3x^10".into()),
            "{text}"
        );
    }
}

#[test]
fn a_typo_gets_a_message() {
    let ring = OreRing::paper();
    for (text, part) in [
        ("x^2 + x1 + 1", "column 8: expected +, -, * or ^ before a number: 'x1' could mean x^1"),
        ("x_1 + 1", "found '_'"),
        ("x²3", "before a number"),
        ("x^2³", "column 4"),
        ("x ++ 1", "found '+'"),
        ("x^-1", "an exponent"),
        ("x[2]", "square bracket"),
        ("1, 0, 3", "square brackets"),
        ("[1 0 3]", "before a number"),
        ("[x+1, 2]", "column 2: expected a coefficient"),
        ("[[1, 2], 3]", "expected a coefficient"),
        ("[1, 0,]", "found ']'"),
        ("[1, 0", "never closed"),
        ("1 + x + \\cdots + x^6", "written out"),
        ("1.5x", "found '.'"),
        ("x + 1; x", "found ';'"),
        ("v = x", "found '='"),
        ("x + \\", "found '\\'"),
    ] {
        assert_refused(ring.polynomial(text), part, text);
    }
    let long = format!("[{}1]", "1,".repeat(40_000));
    assert_refused(ring.polynomial(&long), "limit of 32768", "a long list");
    assert_refused(ring.polynomial(&"[".repeat(1000)), "nested", "deep brackets");
}

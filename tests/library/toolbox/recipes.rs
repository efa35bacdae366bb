use skewcodes::ErrorKind::{self, Input, TooLarge};

use super::*;

#[track_caller]
fn assert_refused(text: &str, kind: ErrorKind, parts: &[&str]) {
    let error = recipe::code(text).unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    for part in parts {
        assert!(error.to_string().contains(part), "no {part:?} in: {error}");
    }
}

#[test]
fn mistakes_are_named_and_placed() {
    for (text, column, cause) in [
        ("", 1, "expected a recipe"),
        ("octacode", 1, "expected a recipe"),
        ("dual(golay()", 5, "never closed"),
        ("golay())", 8, "closes no bracket"),
        ("golay() x", 9, "the end of the recipe"),
        ("golay(24)", 7, "too many"),
        ("dual(gollay())", 6, "golay"),
        ("cyclic(0, 1)", 8, "at least 1"),
        ("cyclic(-7, 1)", 8, "whole number"),
        ("cyclic(7)", 9, "expected a polynomial"),
        ("cyclic(7, 1+v)", 13, "'v'"),
        ("cyclic(7, 1, lambda=3)", 14, "unknown key"),
        ("qt(3, 1, x)", 7, "square brackets"),
        ("qt(3, [1, x], [1])", 15, "expected 2"),
        ("qt(3, [1], lambda=2)", 19, "1 or 3"),
        ("qr(13)", 4, "1 or 7 modulo 8"),
        ("qr(49)", 4, "prime"),
        ("qr(1)", 4, "prime"),
        ("kerdock(1)", 9, "at least 2"),
        ("goethals(4)", 10, "odd"),
        ("reedmuller(1, 4, s=2)", 1, "from 0 to 1"),
        ("hadamard(0, 3)", 1, "from 1 to 2"),
        ("bordered(3, 1, 4, 1, 1)", 16, "digit"),
        ("puncture(golay(), 24)", 19, "from 0 to 23"),
        ("shorten(golay(), 1, 1)", 1, "twice"),
        ("puncture(matrix(1), 0)", 1, "no coordinate"),
        ("subcode(octacode(), 4, 1)", 1, "no subcode"),
        ("twice(102)", 9, "from 0 to 1"),
        ("twice(golay())", 1, "binary"),
        ("plotkin(golay(), octacode())", 1, "same length"),
        ("constructionx(matrix(11), matrix(10), matrix(1))", 1, "not a subcode"),
        ("constructionx(matrix(11), matrix(00), matrix(2))", 1, "4^1 2^0"),
    ] {
        assert_refused(text, Input, &[&format!("column {column}:"), cause]);
    }
}

#[test]
fn what_is_too_large_is_refused_with_its_limit() {
    let nested =
        |name: &str, depth| format!("{}matrix(1){}", name.repeat(depth), ")".repeat(depth));
    assert_eq!(build(&nested("dual(", 198)).k1(), 1);
    assert_refused(&nested("dual(", 5000), TooLarge, &["nested", "200"]);
    assert_refused(&nested("quadruple(", 40), TooLarge, &["65536", "16384"]);
    for text in [
        "cyclic(16385, 1)",
        "qt(10000, [1, 1])",
        "pad(golay(), 18446744073709551615)",
        "kerdock(15)",
        "kerdock(18446744073709551615)",
        "delsartegoethals(99, 40)",
        "reedmuller(1, 100)",
        "hadamard(1, 18446744073709551615)",
        "simplexbeta(18446744073709551615)",
        "bordered(16384, 1, 1, 1, 1)",
        "qr(1000000007)",
    ] {
        assert_refused(text, TooLarge, &["limit of 16384"]);
    }
    assert_refused("zero(99999999999999999999999)", TooLarge, &["too large"]);
    for text in ["cyclic(16384, 1+x)", "preparata(14)", "dual(zero(16384))", "qrm(7, 14)"] {
        assert_refused(text, TooLarge, &["rows or more", "limit"]);
    }
    assert_refused(&nested("dual(", 150).replace("matrix(1)", "zero(3000)"), TooLarge, &["steps"]);
}

#[test]
fn any_code_is_rebuilt_from_its_matrix() {
    let rng = &mut rng(1);
    for n in LENGTHS {
        let code = random_code(rng, n, 12);
        assert_eq!(build(&recipe::of_matrix(&code)), code);
    }
}

#[test]
fn twice_takes_a_binary_image() {
    let image = "gray(skew(3, 1+x, ring=F2[u]/(u^2)))";
    assert_refused(&format!("extend({image})"), Input, &["twice"]);
    assert_eq!(build(&format!("twice({image})")).to_string(), "[6, 4^0 2^4]");
}

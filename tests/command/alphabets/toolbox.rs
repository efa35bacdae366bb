//! `encode`, `decode`, `radius`, `equivalent`, `automorphisms` and `bounds` over other alphabets.

use serde_json::{Value, json};

use crate::run::*;

const HEXACODE: &str = "matrix([1,0,0,1,w,w], [0,1,0,w,1,w], [0,0,1,w,w,1], ring=F4)";
const HAMMING: &str = "matrix(1000011, 0100101, 0010110, 0001111, ring=F2)";

fn report(arguments: &[&str]) -> Value {
    run(&[arguments, &["--json"]].concat()).json()
}

#[test]
fn a_message_comes_back_through_errors() {
    let codeword = json!(["w", "0", "1", "0", "1", "w"]);
    assert_eq!(report(&["encode", HEXACODE, "[w, 0, 1]"])["codeword"], codeword);
    let decoded = report(&["decode", HEXACODE, "[w, w^2, 1, 0, 1, w]"]);
    assert_eq!((&decoded["codeword"], &decoded["message"]), (&codeword, &json!(["w", "0", "1"])));
    assert_eq!((&decoded["errors"], &decoded["unique"]), (&json!(1), &json!(true)));
    assert_eq!(report(&["decode", HAMMING, "1000111"])["codeword"], "1000011");
    for (metric, errors) in [("hamming", 1), ("homogeneous", 2), ("lee", 3), ("euclidean", 6)] {
        let decoded = report(&["decode", "matrix(111, ring=Z8)", "003", "--metric", metric]);
        assert_eq!((&decoded["errors"], &decoded["metric"]), (&json!(errors), &json!(metric)));
    }
}

#[test]
fn words_outside_the_space_are_refused() {
    run(&["encode", HEXACODE, "[1, 2, 0]"]).assert_refused(&["message", "symbol of F4"]);
    run(&["encode", "matrix(13, 04, ring=Z8)", "12"]).assert_refused(&["row 1 has order 2"]);
    run(&["decode", HEXACODE, "[1, w]"]).assert_refused(&["6 symbols"]);
    run(&["decode", HEXACODE, "000000", "--metric", "lee"]).assert_refused(&["lee", "F4"]);
    run(&["decode", "z2z4(1, matrix(21))", "11"]).assert_refused(&["coordinate 0 is binary"]);
}

#[test]
fn the_radius_lists_the_weights_that_cosets_have() {
    let cosets = |code| report(&["radius", code])["coset_distribution"].clone();
    assert_eq!(cosets(HAMMING), json!([[0, "1"], [1, "7"]]));
    assert_eq!(cosets(HEXACODE), json!([[0, "1"], [1, "18"], [2, "45"]]));
    assert_eq!(cosets("matrix(10, ring=Z9)"), json!([[0, "1"], [2, "6"], [3, "2"]]));
    assert_eq!(run(&["radius", HEXACODE, "--time-limit", "0"]).status, 3);
}

#[test]
fn the_flags_choose_the_maps() {
    for (flags, order) in
        [(&[][..], "1080"), (&["--permutations"], "60"), (&["--semilinear"], "2160")]
    {
        assert_eq!(report(&[&["automorphisms", HEXACODE], flags].concat())["order"], order);
    }
    assert_eq!(report(&["automorphisms", HAMMING])["order"], "168");
    let (a, b) = ("matrix([1,1,0], ring=F5)", "matrix([0,1,2], ring=F5)");
    let map = &report(&["equivalent", a, b])["map"];
    assert_eq!((&map["permutation"][2], &map["frobenius"]), (&json!(0), &json!(0)));
    assert_eq!(report(&["equivalent", a, b, "--permutations"])["equivalent"], false);
    assert_eq!(
        report(&["equivalent", "matrix(11)", "matrix(13)", "--permutations"])["map"],
        Value::Null
    );
    run(&["equivalent", a, HEXACODE]).assert_refused(&["F5", "F4"]);
}

#[test]
fn bounds_take_a_type_or_a_code() {
    let mut of_code = report(&["bounds", HEXACODE]);
    assert_eq!(of_code["extremal"].take(), true);
    assert_eq!(report(&["bounds", "6", "3", "--ring", "F4"]), of_code);
    assert!(run(&["bounds", HEXACODE]).stdout.starts_with("[6, 3]_4: d <= 4\n"));
    assert_eq!(report(&["bounds", "7", "1", "0", "0", "--ring", "Z8"])["upper"], 16);
    assert_eq!(report(&["bounds", "7", "0", "--ring", "F3"])["upper"], Value::Null);
    run(&["bounds", "24", "12"]).assert_refused(&["2 numbers over Z4"]);
    run(&["bounds", "4", "5", "--ring", "F9"]).assert_refused(&["at most 4"]);
    run(&["bounds", "4", "2", "--ring", "F6"]).assert_refused(&["--ring", "no field"]);
}

use serde_json::{Value, json};

use super::{report, run_line};
use crate::common;

const G16: &str = "(1+3v)+3x+x^2+(3+2v)x^4+2x^5+2vx^6+2x^7+(1+3v)x^8+3x^9+3x^{10}+x^{12}";

fn parameters(image: &Value) -> Value {
    json!([image["n"], image["k1"], image["k2"], image["d"]])
}

#[test]
fn the_last_code_of_table_1_has_its_parameters_and_recipes() {
    let found = report(&format!("code -n 16 {G16}"));
    assert_eq!(
        json!([found["free"], found["rank"], found["right_divisor"]]),
        json!([true, 4, true])
    );
    for (name, expected) in
        [("residue", [16, 4, 0, 12]), ("torsion", [16, 4, 0, 8]), ("gray", [32, 8, 0, 8])]
    {
        let image = &found[name];
        assert_eq!(parameters(image), json!(expected));
        let code = skewcodes::recipe::code(image["recipe"].as_str().unwrap()).unwrap();
        assert_eq!(
            json!(code.rows().iter().map(ToString::to_string).collect::<Vec<_>>()),
            image["generator"]
        );
        let witness: skewcodes::Word = image["witness"].as_str().unwrap().parse().unwrap();
        assert!(code.contains(&witness) && witness.lee_weight() == expected[3]);
    }
    let text = run_line(&format!("code -n 16 {G16}")).stdout;
    for part in
        ["2^16 words", "yes, of rank 4", "h = ", "[16, 4^4 2^0, 12]", "[32, 4^8 2^0, 8]", "witness"]
    {
        assert!(text.contains(part), "no {part} in {text}");
    }
}

#[test]
fn rows_give_the_subcodes_of_table_2() {
    let found = report("code -n 4 (1+3v)+2x+(3+3v)x^2 --rows 2");
    assert_eq!(parameters(&found["residue"]), json!([4, 1, 1, 4]));
    assert_eq!(json!([found["free"], found["right_divisor"]]), json!([false, false]));
    let other = report("code -n 4 3v+(2+v)x+3vx^2+vx^3 --rows 3 --alpha 3+2v");
    assert_eq!(parameters(&other["torsion"]), json!([4, 1, 2, 4]));
}

#[test]
fn right_divisor_is_decided_for_any_leading_coefficient() {
    for (g, divides, why) in [
        ("3x+1", true, "h = 3+3x+3x^2+3x^3"),
        ("x^2+x+1", false, "leaves the remainder"),
        ("x^5+3", false, "leaves the remainder"),
        ("(1+2x)(x+3)", true, "2 is no unit"),
        ("2x+2", false, "2 is no unit"),
        ("0", false, "g is zero"),
    ] {
        assert_eq!(report(&format!("code -n 4 {g}"))["right_divisor"], divides, "{g}");
        assert!(run_line(&format!("code -n 4 {g}")).stdout.contains(why), "{g}");
    }
    assert!(report("code -n 4 x+3 2").get("right_divisor").is_none());
}

#[test]
fn the_zero_code_has_no_distance_and_high_degrees_are_reduced() {
    let zero = report("code -n 4 x^8-1");
    assert_eq!(parameters(&zero["gray"]), json!([8, 0, 0, null]));
    assert_eq!(
        report("code -n 4 x^9+3")["gray"]["generator"],
        report("code -n 4 [3,1]")["gray"]["generator"]
    );
}

#[test]
fn matrices_membership_and_the_shift_are_reachable() {
    let found = report("code -n 4 x+3 --matrices --contains [v,v,v,v] --shift v+x^3 --no-images");
    assert_eq!(
        found["generator_matrix"],
        json!([["3", "1", "0", "0"], ["0", "3", "1", "0"], ["0", "0", "3", "1"]])
    );
    assert_eq!(found["parity_check_matrix"], json!([["1", "1", "1", "1"]]));
    assert_eq!(json!([found["contains"], found["shift"]]), json!([true, ["2", "1+3v", "0", "0"]]));
    assert_eq!(json!([found["check_polynomial"], found["gray"]]), json!(["1+x+x^2+x^3", null]));
    assert_eq!(report("code -n 4 x+3 --contains v")["contains"], false);
}

#[test]
fn duals_other_moduli_and_check_polynomials_have_recipes_that_rebuild_them() {
    for (arguments, expected) in [
        ("-n 4 x+3 --dual", [8, 2, 0, 4]),
        ("-n 4 x+3 --check", [8, 2, 0, 4]),
        ("--modulus (x^2+v)(x^2+x+1) x^2+x+1", [8, 4, 0, 2]),
        ("-n 7 x^3+2x^2+x+3 --ring Z4", [7, 4, 0, 4]),
        ("-n 7 x^3+2x^2+x+1 --ring Z4 --lambda -1", [7, 4, 0, 4]),
    ] {
        let gray = &report(&format!("code {arguments}"))["gray"];
        assert_eq!(parameters(gray), json!(expected), "{arguments}");
        let image = skewcodes::recipe::image(gray["recipe"].as_str().unwrap()).unwrap();
        assert_eq!(json!(image.generator()), gray["generator"], "{arguments}");
    }
}

#[test]
fn a_ring_of_characteristic_2_has_a_binary_image() {
    // The [5, 3, 3] Hamming code, with each letter written as a word of the [3, 2, 2] code.
    let found = report("code -n 5 x^2+wx+1 --ring F4 --gray a+bw->(a,b,a+b)");
    assert_eq!(
        json!([found["gray"]["n"], found["gray"]["k"], found["gray"]["d"]]),
        json!([15, 6, 6])
    );
    assert!(found.get("residue").is_none() && found["gray"].get("k1").is_none());
}

#[test]
fn a_stop_gives_bounds_and_status_3() {
    // A random code of this size is far out of reach, however fast the machine.
    let digits = &common::random_rows(&mut common::rng(1), 300, 1, 0)[0];
    let g = format!("{digits:?}").replace(' ', "");
    let stopped = run_line(&format!("code -n 300 {g} --rows 150 --time-limit 20ms --json"));
    assert_eq!(stopped.status, 3);
    let gray = &stopped.lines()[0]["gray"];
    assert!(gray["d"].is_null() && gray["lower"].as_u64() < gray["upper"].as_u64());
}

#[test]
fn bad_input_is_refused_at_its_place() {
    for (arguments, parts) in [
        ("-n 4 1+x?", &["polynomial, column 4", "expected"][..]),
        ("-n 4 x (1+v", &["polynomial 2, column 1", "never closed"]),
        ("-n 4 1+ux", &["column 3", "no element 'u'"]),
        ("-n 4 5x", &["from 0 to 3"]),
        ("-n 0 x", &["-n", "at least 1"]),
        ("-n 99999999999 x", &["limit of 8192"]),
        ("-n 4 x^99999999999999999999", &["column 3", "limit"]),
        ("-n 4 x --rows 0", &["at least 1 row"]),
        ("-n 4 x+2 --check", &["check polynomial", "leaves 3"]),
        ("-n 4 x --modulus x^3", &["--modulus", "degree 3"]),
        ("-n 4 x --contains [1,2,3]", &["--contains", "3 entries, expected 4"]),
        ("-n 4 x --theta v->2", &["theta", "no automorphism"]),
        ("x", &["--length"]),
    ] {
        run_line(&format!("code {arguments}")).assert_refused(parts);
    }
}

#[test]
fn a_polynomial_may_start_with_a_minus_sign() {
    for text in ["-1+x", "-(1-x)", "-x+2x+3"] {
        assert_eq!(
            crate::run::run(&["code", "-n", "4", text, "--json"]).json()["recipe"],
            "skew(4, 3+x)"
        );
    }
    crate::run::run(&["code", "-n", "4", "3+x", "-v"]).assert_refused(&["'-v'"]);
}

use serde_json::json;

use super::{report, run_line};

#[test]
fn products_keep_their_order() {
    assert_eq!(run_line("poly x*v").stdout, "1+(1+3v)x\n");
    assert_eq!(report("poly v*x")["value"], "vx");
    assert_eq!(report("poly x*v --alpha 3+2v")["value"], "3+(1+3v)x");
    assert_eq!(report("poly -x^2v+vx^2"), json!({"value": "0", "degree": null}));
}

#[test]
fn division_differs_by_side_over_f4() {
    for (side, expected) in [("right", "w"), ("left", "1+w")] {
        let found =
            report(&format!("poly w*x --{side}-div x+1 --ring F2[w]/(w^2+w+1) --theta w->w^2"));
        assert_eq!(found, json!({"quotient": expected, "remainder": expected}));
    }
}

#[test]
fn bad_input_is_refused() {
    run_line("poly x^3 --right-div vx+1").assert_refused(&["--right-div", "v is no unit"]);
    run_line("poly x^3 --left-div 0").assert_refused(&["--left-div", "zero polynomial"]);
    run_line("poly x^3 --left-div x --right-div x").assert_refused(&["cannot be used with"]);
    run_line("poly x^").assert_refused(&["expression, column 3", "exponent"]);
    run_line("poly (x^30000)^30000").assert_refused(&["limit of 32768"]);
}

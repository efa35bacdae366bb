use serde_json::json;

use crate::run::*;

const OCTACODE: &str = "10003121\n01001231\n00103332\n00012311\n";

#[test]
fn a_matrix_on_standard_input_gets_its_distance() {
    let run = run_with_input(&["distance", "-", "--json"], OCTACODE);
    assert_eq!(run.lines().len(), 1);
    let found = run.json();
    assert_eq!(json!([found["n"], found["k1"], found["k2"], found["d"]]), json!([8, 4, 0, 6]));
}

#[test]
fn ragged_rows_are_refused() {
    run_with_input(&["distance", "-"], "1111\n020\n").assert_refused(&["line 2", "expected 4"]);
    run(&["distance", "matrix(1111, 020)"]).assert_refused(&["column 14", "expected 4"]);
}

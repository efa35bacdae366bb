use std::io::Write;

use serde_json::{Value, json};
use skewcodes::Word;

use crate::common;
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

/// A recipe for a random [n, 4^k] code.
pub fn random_recipe(n: usize, k: usize) -> String {
    let rows = common::random_rows(&mut common::rng(1), n, k, 0);
    skewcodes::recipe::of_matrix(&common::code(n, &rows))
}

/// Arguments for `code` whose images are all far out of reach.
fn hopeless_code() -> Vec<String> {
    let row = &common::random_rows(&mut common::rng(2), 200, 1, 0)[0];
    let terms: Vec<_> =
        row.iter().enumerate().map(|(i, c)| format!("({c}+{}v)x^{i}", row[199 - i])).collect();
    let polynomial = format!("{}+x^200", terms.join("+"));
    ["code", "-n", "400", &polynomial, "--rows", "200", "--json"].map(String::from).into()
}

#[track_caller]
fn assert_only_bounds(found: &Value) {
    let [lower, upper] = ["lower", "upper"].map(|name| found[name].as_u64().unwrap());
    let witness: Word = found["witness"].as_str().unwrap().parse().unwrap();
    assert!(found["d"].is_null() && (1..upper).contains(&lower), "{found}");
    assert_eq!(witness.lee_weight() as u64, upper);
}

#[test]
fn a_time_limit_leaves_bounds_around_the_distance() {
    for method in ["auto", "enumerate", "brouwer-zimmermann", "lift"] {
        // The extended quadratic residue code has distance 22.
        let flags = ["--json", "--method", method, "--time-limit"];
        let run_for =
            |code: &str, limit| run(&[&["distance", code], &flags[..], &[limit]].concat());
        let cut = run_for("extend(qr(71))", "0");
        let found = &cut.lines()[0];
        assert_eq!(cut.status, 3);
        assert_only_bounds(found);
        assert!(found["lower"].as_u64() <= Some(22) && found["upper"].as_u64() >= Some(22));
        let cut = run_for(&random_recipe(200, 100), "100ms");
        assert_eq!(cut.status, 3);
        assert_only_bounds(&cut.lines()[0]);
    }
    let text = run(&["distance", &random_recipe(200, 100), "--time-limit", "50ms"]);
    assert!(text.status == 3 && text.stdout.contains(" <= d <= "), "{}", text.stdout);

    let arguments = hopeless_code();
    let arguments: Vec<_> =
        arguments.iter().map(String::as_str).chain(["--time-limit", "200ms"]).collect();
    let cut = run(&arguments);
    assert_eq!(cut.status, 3, "{}", cut.stderr);
    assert_only_bounds(&cut.lines()[0]["gray"]);
}

/// Sends SIGINT once the command has said how long it would take.
#[cfg(unix)]
fn interrupted(arguments: &[&str]) -> Value {
    use std::io::{BufRead, BufReader};
    let mut child = command(arguments).spawn().unwrap();
    let (mut stderr, mut note) = (BufReader::new(child.stderr.take().unwrap()), String::new());
    stderr.read_line(&mut note).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert!(note.contains("may take about"), "{note}");
    assert_eq!(output.status.code(), Some(3));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
#[cfg(unix)]
fn ctrl_c_leaves_bounds() {
    assert_only_bounds(&interrupted(&["distance", &random_recipe(200, 100), "--json"]));
    let arguments = hopeless_code();
    let found = interrupted(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
    assert_only_bounds(&found["gray"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    for name in ["distance", "weights"] {
        let mut child = command(&[name, "-"]).spawn().unwrap();
        // The command cannot write before it has its input.
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(OCTACODE.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn the_portable_kernels_can_be_forced() {
    let with = |simd: &str, name: &str| {
        command(&[name, "golay()", "--json"]).env("SKEWCODES_SIMD", simd).output().unwrap()
    };
    for (name, field) in [("distance", "d"), ("weights", "distribution")] {
        let [fastest, portable] = ["", "portable"]
            .map(|simd| serde_json::from_slice::<Value>(&with(simd, name).stdout).unwrap());
        assert!(!fastest[field].is_null() && fastest[field] == portable[field]);
        let refused = with("mmx", name);
        let message = String::from_utf8(refused.stderr).unwrap();
        assert_eq!(refused.status.code(), Some(2));
        assert!(message.contains("SKEWCODES_SIMD: expected one of portable"), "{message}");
    }
}

#[test]
#[cfg(unix)]
fn a_job_under_nohup_outlives_its_terminal() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};
    let arguments = [env!("CARGO_BIN_EXE_skewcodes"), "distance", &random_recipe(200, 100)];
    let mut nohup = Command::new("nohup");
    nohup.args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = nohup.spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    let hang_up = format!("kill -HUP {}; sleep 0.3", child.id());
    assert!(Command::new("sh").args(["-c", &hang_up]).status().unwrap().success());
    let ended = child.try_wait().unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(ended, None);
}

#[test]
fn a_binary_image_is_said_to_be_in_the_hamming_metric() {
    let found = run(&["distance", "gray(skew(3, 1+x, ring=F4))", "--json"]).json();
    assert!(found["metric"] == "hamming" && found["d"] == 2, "{found}");
}

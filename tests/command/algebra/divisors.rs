use std::io::{BufRead, BufReader};

use serde_json::json;

use super::{report, run_line};
use crate::run::command;

#[test]
fn each_line_is_a_factorisation() {
    let lines = run_line("divisors -n 6 --degree 2 --json").lines();
    assert_eq!(lines.len(), 5);
    for line in lines {
        let [g, h] = ["g", "h"].map(|key| line[key].as_str().unwrap());
        assert_eq!(report(&format!("poly ({h})({g})"))["value"], "3+x^6");
    }
    assert_eq!(run_line("divisors -n 2").stdout.lines().count(), 10);
}

#[test]
fn counts_are_strings_for_one_degree_or_all() {
    assert_eq!(report("divisors -n 24 --degree 12 --count")["count"], "198840832");
    let degrees = json!([[0, "1"], [1, "8"], [2, "1"]]);
    assert_eq!(report("divisors -n 2 --count"), json!({"n": 2, "count": "10", "degrees": degrees}));
    assert_eq!(run_line("divisors -n 10 --degree 3 --count").stdout, "0\n");
}

#[test]
fn samples_follow_the_seed_and_say_whether_they_are_uniform() {
    let sample = |rest: &str| run_line(&format!("divisors -n 12 --sample 20 --json {rest}"));
    assert_eq!(sample("--threads 1").stdout, sample("--threads 2 --uniform").stdout);
    assert_ne!(sample("").stdout, sample("--seed 1").stdout);
    assert!(sample("").lines().iter().all(|line| line["uniform"] == true));
    let long = run_line("divisors -n 48 --degree 24 --sample 3 --json");
    assert_eq!(long.lines().iter().filter(|line| line["uniform"] == false).count(), 3);
    assert!(long.stderr.contains("not exactly uniform"));
    let none = run_line("divisors -n 7 --degree 2 --sample 3");
    assert!(
        none.status == 0
            && none.stdout.is_empty()
            && none.stderr.contains("no monic right divisor")
    );
}

#[test]
fn a_listing_streams_and_ends_quietly_when_the_reader_leaves() {
    let mut child = command(&["divisors", "-n", "24", "--degree", "12"]).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(first.starts_with("g = ") && output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_stopped_count_is_not_shown_as_a_count() {
    let stopped = run_line("divisors -n 48 --count --time-limit 50ms --json");
    assert!(stopped.status == 3 && stopped.lines()[0]["count"].is_null());
    assert_eq!(run_line("divisors -n 24 --degree 12 --time-limit 50ms").status, 3);
}

#[test]
fn bad_input_is_refused() {
    run_line("divisors -n 0").assert_refused(&["at least 1"]);
    run_line("divisors -n 4 --degree 5").assert_refused(&["at most n = 4"]);
    run_line("divisors -n 600 --count").assert_refused(&["600", "limit of 512"]);
    run_line("divisors -n 18446744073709551615 --sample 1").assert_refused(&["limit"]);
    run_line("divisors -n 4 --count --sample 2").assert_refused(&["cannot be used with"]);
}

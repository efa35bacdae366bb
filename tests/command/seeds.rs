//! A seed gives the same result in every release, as papers cite their seeds. Each paragraph of
//! `seeds.txt` is a call and what it finds. Add paragraphs, and change none.

use serde_json::Value;
use skewcodes::code::Code;

use crate::run::run;

/// Runs the calls of this command with the seed 11, and compares each line of their output.
fn check(
    command: &str,
    flags: &str,
    describe: impl Fn(&Value) -> String,
    is_same: fn(&str, &str) -> bool,
) {
    let recorded = include_str!("seeds.txt").replace('\r', "");
    let paragraphs = Vec::from_iter(recorded.split("\n\n").filter(|p| p.starts_with(command)));
    assert!(!paragraphs.is_empty());
    for paragraph in paragraphs {
        let (call, expected) = paragraph.split_once('\n').unwrap();
        let call = format!("{call} --seed 11 --json {flags}");
        let found = run(&Vec::from_iter(call.split(' ')));
        assert_eq!(found.status, 0, "{call}: {}", found.stderr);
        let found = Vec::from_iter(found.lines().iter().map(&describe));
        assert_eq!(found.len(), expected.lines().count(), "{call}");
        for (found, expected) in found.iter().zip(expected.lines()) {
            assert!(is_same(found, expected), "{call}\n{found}\n{expected}");
        }
    }
}

#[test]
fn each_family_finds_the_same_codes_at_the_same_trials() {
    let describe = |find: &Value| {
        let [trial, recipe] = ["trial", "recipe"].map(|key| find[key].as_str().unwrap());
        format!("{trial} {} {recipe}", find["d"])
    };
    // A recipe may be spelt anew, if it builds the same code.
    check("search", "--threads 1 --patience 1h", describe, |found, expected| {
        let [a, b] = [found, expected].map(|line| Vec::from_iter(line.splitn(3, ' ')));
        a[..2] == b[..2] && Code::from_recipe(a[2]).unwrap() == Code::from_recipe(b[2]).unwrap()
    });
}

#[test]
fn the_same_divisors_are_sampled() {
    check(
        "divisors",
        "--threads 2",
        |divisor| divisor["g"].as_str().unwrap().to_owned(),
        |a, b| a == b,
    );
}

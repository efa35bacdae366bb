//! `quantum` with methods, checkpoints, shards, merges, estimates and Slurm scripts.

use std::fs;

use serde_json::{Value, json};

use crate::run::*;
use crate::slurm::script;

const BICYCLE: &str = "bicycle(12, 6, x^3+y+y^2, y^3+x+x^2)";
const SIDES: [&str; 2] = ["cyclic(15, 1+x+x^4, ring=F2)", "cyclic(15, 1+x^4+x^6+x^7+x^8, ring=F2)"];
const IMPURE: &str = "stabilizer(XZZXIX, IXZZXI, XIXZZX, ZXIXZI, ZIIIIZ)";

fn quantum(codes: &[&str], flags: &[&str]) -> Run {
    run(&[&["quantum", "--json"], codes, flags].concat())
}

fn parameters(found: &Value) -> [Value; 6] {
    ["n", "k", "d", "dz", "dx", "pure"].map(|key| found[key].clone())
}

#[test]
fn shards_and_checkpoints_give_the_parameters_of_one_run() {
    let codes: [&[&str]; 5] = [
        &[BICYCLE],
        &SIDES,
        &[IMPURE],
        &["stabilizer(XZZXI, IXZZX, XIXZZ, ZXIXZ)"],
        &["bicycle(9, 9, 1+x, 1+y)"],
    ];
    for codes in codes {
        let folder = tempfile::tempdir().unwrap();
        let [a, b, whole] =
            ["a", "b", "whole"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
        let expected = parameters(&quantum(codes, &[]).json());
        assert_eq!(parameters(&quantum(codes, &["--checkpoint", &whole]).json()), expected);
        for (file, shard) in [(&a, "0/2"), (&b, "1/2")] {
            assert_eq!(
                quantum(codes, &["--checkpoint", file, "--shard", shard]).json()["finished"],
                true
            );
        }
        assert_eq!(parameters(&quantum(codes, &["--merge", &a, &b]).json()), expected);
        quantum(codes, &["--merge", &a]).assert_refused(&["shard 1 of 2 is missing"]);
        quantum(&["qr(7, ring=F2)"], &["--merge", &a, &b]).assert_refused(&["another code", "[["]);
        run(&["distance", codes[0], "--checkpoint", &whole]).assert_refused(&["another code"]);
    }
}

#[test]
fn a_shard_or_a_stopped_run_gives_no_distance() {
    let folder = tempfile::tempdir().unwrap();
    let [a, b] = ["a", "b"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let shard = quantum(&[BICYCLE], &["--checkpoint", &a, "--shard", "0/2"]).json();
    assert_eq!(["d", "dz", "dx", "pure"].map(|key| &shard[key]), [&Value::Null; 4]);
    assert_eq!(
        quantum(&[BICYCLE], &["--checkpoint", &b, "--shard", "1/2", "--time-limit", "0s"]).status,
        3
    );
    let merged = quantum(&[BICYCLE], &["--merge", &a, &b]);
    let found = &merged.lines()[0];
    assert_eq!((merged.status, &found["d"], &found["unfinished"]), (3, &Value::Null, &json!([1])));
    assert!(quantum(&[BICYCLE], &["--estimate"]).json()["seconds"].is_f64());
}

#[test]
fn the_scripts_hold_both_codes() {
    for codes in [&SIDES[..], &[BICYCLE]] {
        let folder = tempfile::tempdir().unwrap();
        quantum(codes, &["--shards=2", "--slurm", folder.path().to_str().unwrap()]).json();
        assert!((0..2).all(|shard| script(folder.path(), "quantum.sh", shard, &[]).status == 0));
        assert_eq!(script(folder.path(), "merge.sh", 0, &[]).status, 0);
        let found =
            serde_json::from_str(&fs::read_to_string(folder.path().join("quantum.json")).unwrap());
        assert_eq!(parameters(&found.unwrap()), parameters(&quantum(codes, &[]).json()));
    }
}

#[test]
fn bad_bicycles_and_methods_are_refused() {
    for (recipe, cause) in [
        ("bicycle(6, 1+y, 1+x)", "y needs an order"),
        ("bicycle(6, 6, 1+z, 1+x)", "found 'z'"),
        ("bicycle(6, 1+x)", "a second polynomial"),
        ("bicycle(0, 6, 1+x, 1+y)", "length"),
        ("bicycle(16000, 16000, 1+x, 1+y)", "limit"),
        ("bicycle(6, 6, 1+x, 1+y, ring=Z4)", "needs a field"),
    ] {
        quantum(&[recipe], &[]).assert_refused(&[cause]);
    }
    quantum(&[BICYCLE], &["--method", "cycles"]).assert_refused(&["edges of a graph"]);
    run(&["distance", "octacode()", "--method", "clusters"]).assert_refused(&["clusters", "lee"]);
}

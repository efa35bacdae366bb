//! Every command ends soon after its time limit, and within its memory. Each job would take minutes or more,
//! and the margin is wide.

use std::collections::BTreeSet;
use std::fs;
use std::time::{Duration, Instant};

use crate::run::*;

const MARGIN: Duration = Duration::from_secs(40);

fn calls() -> Vec<Vec<String>> {
    let (mut names, mut calls) = (Vec::<(&str, &str)>::new(), Vec::new());
    for line in include_str!("limits.txt").lines().filter(|line| !line.starts_with('#')) {
        let full =
            names.iter().fold(line.to_owned(), |line, (name, text)| line.replace(name, text));
        match line.split_once('=').filter(|_| !line.contains('\t')) {
            Some(definition) => names.push(definition),
            None => calls.push(full.split('\t').map(String::from).collect()),
        }
    }
    calls
}

#[test]
fn the_list_of_long_calls_has_every_command() {
    let help = run(&["--help"]).stdout;
    let lines = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: BTreeSet<_> = lines
        .filter_map(|line| line[2..].split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    let calls = calls();
    assert_eq!(commands, calls.iter().map(|call| &*call[0]).collect());
}

#[test]
fn every_call_ends_soon_after_its_limit() {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(
        scratch.path().join("claims.csv"),
        format!("n,k1,k2,d,recipe\n{}", "4079,2040,0,60,qr(4079)\n".repeat(1000)),
    )
    .unwrap();
    let start = |arguments: &[&str]| {
        let mut command = command(arguments);
        command.current_dir(scratch.path()).stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    assert!(
        start(&["search", "-n", "8", "--trials", "100", "--db", "codes.db"])
            .wait()
            .unwrap()
            .success()
    );
    for call in calls() {
        let arguments: Vec<_> =
            call.iter().map(String::as_str).chain(["--threads=1", "--time-limit=400ms"]).collect();
        let (mut child, started) = (start(&arguments), Instant::now());
        while child.try_wait().unwrap().is_none() {
            if started.elapsed() > MARGIN {
                child.kill().unwrap();
                panic!("{call:?} has not ended");
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        let ended = Run::from(child.wait_with_output().unwrap());
        // A proof that is out of reach may be refused before the limit.
        assert!(
            [0, 3].contains(&ended.status) || ended.stderr.contains("past the limit"),
            "{call:?}: {}",
            ended.stderr
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_is_refused_gives_status_2() {
    let script = format!(
        "ulimit -v 600000 && exec '{}' radius 'repetition(33, ring=F2)' --threads 1",
        env!("CARGO_BIN_EXE_skewcodes")
    );
    let refused =
        Run::from(std::process::Command::new("sh").args(["-c", &script]).output().unwrap());
    refused.assert_refused(&["out of memory", "1024 MiB"]);
}

#[test]
fn gaps_are_filled_only_at_the_lengths_that_are_improved() {
    let scratch = tempfile::tempdir().unwrap();
    let (path, old) = (scratch.path().join("codes.txt"), include_str!("../released/table-1.txt"));
    fs::write(&path, old).unwrap();
    run(&[
        "improve",
        path.to_str().unwrap(),
        "-n",
        "8..10",
        "--trials",
        "5",
        "--seed",
        "1",
        "--json",
    ])
    .json();
    let lengths = |text: &str| {
        Vec::from_iter(
            text.lines().filter_map(|line| line.split(' ').next()?.parse::<usize>().ok()),
        )
    };
    let (before, after) = (lengths(old), lengths(&fs::read_to_string(&path).unwrap()));
    let every_type = (1..=10).flat_map(|n| vec![n; n * (n + 3) / 2]);
    assert_eq!(after, Vec::from_iter(every_type.chain(before.into_iter().filter(|&n| n > 10))));
    run(&["table", "--check", "--table", path.to_str().unwrap(), "--json"]).json();
}

#[test]
fn a_search_takes_a_table_of_z4_codes() {
    let search = |table: &str, more: &[&str]| {
        run_with_input(
            &[
                &[
                    "search", "-n", "8", "--k1", "2", "--k2", "0", "--trials", "2000", "--known",
                    "-", "--json",
                ],
                more,
            ]
            .concat(),
            table,
        )
    };
    assert_eq!(search("n,k1,k2,d\n8,2,0,9\n", &[]).lines()[0]["best_known"], 9);
    search("n,k1,k2,d\n8,2,0,x\n", &[]).assert_refused(&["line 2"]);
    search("n,k1,k2,d\n8,2,0,9\n", &["--over", "F3"]).assert_refused(&["table of Z4 codes"]);
}

#[test]
fn refusals_name_the_real_cause() {
    run(&["distance", "qt(7, [1+x, 1+x+x^3], lambda=[1,2], ring=F3)"])
        .assert_refused(&["one lambda", "blocks("]);
    let deep = format!("{}octacode(){}", "dual(".repeat(201), ")".repeat(201));
    run_with_input(&["distance", "-"], deep).assert_refused(&["nested", "200"]);
}

#[test]
fn an_estimate_prices_the_lower_distances() {
    let found = run(&["distance", "extend(qr(103))", "--estimate", "--json"]).json();
    let lighter = found["if_lighter"].as_array().unwrap();
    assert_eq!((&found["upper"], &lighter[0][0]), (&32.into(), &30.into()));
    let times: Vec<_> = [&found["seconds"]]
        .into_iter()
        .chain(lighter.iter().map(|pair| &pair[1]))
        .map(|time| time.as_f64())
        .collect();
    assert!(times.len() == 4 && times.is_sorted_by(|a, b| a > b), "{found}");
}

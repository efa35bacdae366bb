//! Kills, Ctrl-C, a full disk and a second process lose nothing.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use rand::RngExt;
use serde_json::Value;
use skewcodes::store::Store;

use super::{entry, printed, stored, with_path, words};
use crate::common;
use crate::run::*;

/// Asserts that the store holds the code of each whole line, or a better one. Counts the lines.
#[track_caller]
fn assert_kept(stdout: &str, path: &Path) -> usize {
    let whole = &stdout[..stdout.rfind('\n').unwrap_or(0)];
    for line in whole.lines() {
        let line: Value = serde_json::from_str(line).unwrap();
        let ((n, k1, k2), d) = entry(&line);
        let kept = Store::open_read_only(path).unwrap().best(n, k1, k2).unwrap().unwrap();
        assert!(kept.d() > d || (kept.d() == d && line["recipe"] == kept.recipe()), "{line}");
    }
    whole.lines().count()
}

#[test]
fn every_printed_code_survives_a_kill_and_the_search_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, log) = (folder.path().join("codes.db"), folder.path().join("log"));
    let search = "search -n 20..23 --family skew,qt --trials 8000 --patience 1h --json";
    let (with_store, mut rng, mut lines) = (format!("{search} --db"), common::rng(6), 0);
    for round in 0..200 {
        let mut command = command(&with_path(&with_store, &path));
        let mut child = command.stdout(std::fs::File::create(&log).unwrap()).spawn().unwrap();
        // The waits grow, so that a slow machine gets somewhere too.
        std::thread::sleep(Duration::from_micros(rng.random_range(0..10_000 + 4000 * round)));
        child.kill().unwrap();
        child.wait().unwrap();
        lines += assert_kept(&std::fs::read_to_string(&log).unwrap(), &path);
        if round >= 12 && lines > 100 {
            break;
        }
    }
    let last = run(&with_path(&with_store, &path));
    assert!(
        lines > 100 && last.status == 0 && last.stderr.contains("tried earlier"),
        "{}",
        last.stderr
    );
    assert_eq!(stored(&path), printed(&run(&words(search)).lines()));
    assert_eq!(run(&with_path("db check", &path)).status, 0);
}

#[test]
fn ctrl_c_prints_the_table_and_saves_the_progress() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("codes.db");
    let search = "search -n 31 --k1 5 --k2 0 --family skew --threads 1";
    let mut child =
        command(&with_path(&format!("{search} --time-limit 60s --db"), &path)).spawn().unwrap();
    let (mut stdout, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    stdout.read_line(&mut text).unwrap();
    let interrupt = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    stdout.read_to_string(&mut text).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.code() == Some(3) && text.contains("Upper bound"), "{text}");
    let stderr = String::from_utf8(ended.stderr).unwrap();
    let tried = stderr.split(' ').nth(1).unwrap();
    let again = run(&with_path(&format!("{search} --trials 1 --db"), &path));
    assert!(
        again.stderr.contains(&format!(" 0 tried, 0 found, {tried} tried earlier")),
        "{}",
        again.stderr
    );
}

#[test]
fn two_processes_share_a_store() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("codes.db");
    let search = "search -n 24 --family qt --trials 6000 --patience 1h --json";
    let shard = |index| run(&with_path(&format!("{search} --shard {index}/2 --db"), &path));
    let runs = std::thread::scope(|scope| {
        [0, 1].map(|index| scope.spawn(move || shard(index))).map(|thread| thread.join().unwrap())
    });
    for run in &runs {
        assert_eq!(run.status, 0, "{}", run.stderr);
        assert_kept(&run.stdout, &path);
    }
    assert_eq!(stored(&path), printed(&run(&words(search)).lines()));
}

#[test]
fn a_full_disk_is_an_error_that_leaves_the_store_sound() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("codes.db");
    run(&with_path("search -n 7 --family cyclic --db", &path));
    let before = stored(&path);
    // A limit on the size of files makes writes fail as a full disk does.
    let limited =
        ["-c", "trap '' XFSZ; ulimit -f 64; exec \"$@\"", "sh", env!("CARGO_BIN_EXE_skewcodes")];
    let search = with_path("search -n 30..40 --family qt --trials 5000 --json --db", &path);
    let ended = Command::new("sh").args(limited).args(search).output().unwrap();
    let stderr = String::from_utf8(ended.stderr).unwrap();
    assert!(ended.status.code() == Some(2) && stderr.contains("the disk is full"), "{stderr}");
    let lines = assert_kept(&String::from_utf8(ended.stdout).unwrap(), &path);
    let after = stored(&path);
    assert!(before.iter().all(|(key, d)| after[key] == *d) && after.len() <= before.len() + lines);
    assert_eq!(run(&with_path("db check", &path)).status, 0);
}

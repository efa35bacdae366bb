//! No output replaces an input or stored work, and every file is written whole.

use std::fs;
use std::path::Path;

use crate::run::*;

fn run_in(folder: &Path, arguments: &[&str]) -> Run {
    command(arguments).current_dir(folder).output().unwrap().into()
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn no_output_replaces_an_input_or_stored_work() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    fs::write(folder.join("code.txt"), "1113\n0202\n").unwrap();
    fs::hard_link(folder.join("code.txt"), folder.join("link.txt")).unwrap();
    fs::write(folder.join("known.csv"), "q,n,k,lower,upper\n2,16,8,5,5\n").unwrap();
    fs::write(folder.join("table.txt"), include_str!("../released/table-1.txt")).unwrap();
    assert_eq!(run_in(folder, &["search", "-n", "8", "--trials", "100", "--db", "x.db"]).status, 0);
    assert_eq!(run_in(folder, &["distance", "golay()", "--checkpoint", "proof"]).status, 0);
    let contents =
        || Vec::from_iter(names(folder).iter().map(|name| fs::read(folder.join(name)).unwrap()));
    let before = contents();
    for (arguments, what) in [
        (&["table", "-n", "4", "--db", "x.db", "--html", "./x.db"][..], "a store"),
        (&["table", "-n", "4", "--html", "table.txt"], "a table"),
        (&["table", "-n", "4", "--known", "known.csv", "--html", "known.csv"], "an input"),
        (&["weights", "octacode()", "--svg", "proof"], "a checkpoint"),
        (&["distance", "code.txt", "--certificate", "code.txt"], "an input"),
        (&["weights", "code.txt", "--svg", "link.txt"], "an input"),
        (&["weights", "dual(file(code.txt))", "--svg", "code.txt"], "an input"),
    ] {
        run_in(folder, arguments).assert_refused(&[what, "would replace"]);
    }
    assert_eq!(contents(), before);
}

#[test]
#[cfg(unix)]
fn a_file_keeps_its_mode_and_loses_its_old_drafts() {
    use std::os::unix::fs::PermissionsExt;
    let scratch = tempfile::tempdir().unwrap();
    let (folder, chart) = (scratch.path(), scratch.path().join("chart.svg"));
    for name in ["chart.svg", "chart.svg.1.part", "chart.svg.2.part", "chart.svg.mine.part"] {
        fs::write(folder.join(name), "old").unwrap();
    }
    fs::set_permissions(&chart, fs::Permissions::from_mode(0o600)).unwrap();
    let running = fs::File::open(folder.join("chart.svg.2.part")).unwrap();
    running.lock().unwrap();
    assert_eq!(run_in(folder, &["weights", "octacode()", "--svg", "chart.svg"]).status, 0);
    assert_eq!(names(folder), ["chart.svg", "chart.svg.2.part", "chart.svg.mine.part"]);
    assert_eq!(chart.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(fs::read_to_string(&chart).unwrap().contains("</svg>"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_page_that_does_not_fit_leaves_the_old_one() {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join("page.html"), "old").unwrap();
    let script = format!(
        "trap '' XFSZ; ulimit -f 4 && exec '{}' table -n 8 --html page.html",
        env!("CARGO_BIN_EXE_skewcodes")
    );
    let full = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(scratch.path())
        .output()
        .unwrap();
    Run::from(full).assert_refused(&["page.html", "cannot be written"]);
    assert_eq!(names(scratch.path()), ["page.html"]);
    assert_eq!(fs::read_to_string(scratch.path().join("page.html")).unwrap(), "old");
}

#[test]
fn a_merge_names_its_releases_and_can_do_without_one() {
    let (scratch, own) = (tempfile::tempdir().unwrap(), env!("CARGO_PKG_VERSION"));
    let distance = |more: &[&str]| {
        run_in(scratch.path(), &[&["distance", "extend(qr(47))", "--json"], more].concat())
    };
    for (file, shard) in [("0", "0/2"), ("1", "1/2")] {
        distance(&["--checkpoint", file, "--shard", shard]).json();
    }
    let merged = distance(&["--merge", "0", "1"]).json();
    assert_eq!((&merged["d"], &merged["releases"]), (&18.into(), &vec![own].into()));
    let without = distance(&["--without-work-of", own, "--merge", "0", "1"]);
    let found = &without.lines()[0];
    assert_eq!(
        (without.status, found["d"].as_u64(), &found["unfinished"], &found["withdrawn"]),
        (3, None, &vec![0, 1].into(), &vec![own].into())
    );
    assert_eq!(distance(&["--without-work-of", "0.2.0", "--merge", "0", "1"]).json()["d"], 18);
}

//! Certificates from the command, given to the checker.

use std::path::Path;
use std::process::Command;

use crate::run::{Run, run};

fn check(file: &Path) -> Run {
    Command::new(env!("CARGO_BIN_EXE_skewcodes-check")).arg(file).output().unwrap().into()
}

#[test]
fn the_checker_proves_what_the_commands_write() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("code.cert");
    for (arguments, claim) in [
        (&["distance", "extend(qr(71, ring=F2))"][..], "[72, 36, 12]_2"),
        (&["distance", "extend(qr(31))"], "[32, 4^16 2^0, 14]"),
        (&["quantum", "qr(23, ring=F2)"], "[[23, 1, 7]]_2"),
        (&["quantum", "qr(5, ring=F4)", "--construction", "hermitian"], "[[5, 1, 3]]_2"),
    ] {
        let flags = ["--json", "--explain", "--certificate", file.to_str().unwrap()];
        let report = run(&[arguments, &flags].concat()).json();
        assert!(report["check_seconds"].is_number() && report["explanation"].is_string());
        let checked = check(&file);
        assert!(checked.status == 0 && checked.stdout.contains(claim), "{}", checked.stderr);
    }
    std::fs::write(&file, "skewcodes-certificate 1").unwrap();
    assert_eq!(check(&file).status, 1);
}

#[test]
fn a_proof_without_a_certificate_is_refused_before_it_starts() {
    let refused = run(&["distance", "extend(qr(31))", "--metric", "euclidean", "--explain"]);
    refused.assert_refused(&["no certificate yet for the euclidean metric"]);
    assert!(refused.stdout.is_empty());
}

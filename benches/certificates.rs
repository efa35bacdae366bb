//! The checker on one thread, beside its estimate and the library's own proof.

#[path = "../checker/check.rs"]
#[allow(dead_code, reason = "this calls `check`, not the command")]
mod checker;
mod common;

use std::process::ExitCode;

use common::{data_folder, header, run_sections, timed_alone, verdict};
use skewcodes::analysis::certificate::Certificate;
use skewcodes::analysis::quantum::Construction;
use skewcodes::prelude::*;

/// The seconds of the library's proof, the estimate, and the seconds of the check.
fn times(recipe: &str, is_quantum: bool) -> [f64; 3] {
    let (code, control) = (Code::from_recipe(recipe).unwrap(), Control::new().with_threads(1));
    let (certificate, own): (Certificate, _) = if is_quantum {
        let (found, own) =
            timed_alone(|| code.quantum(None, Construction::Hermitian, &control).unwrap());
        (code.quantum_certificate(None, Construction::Hermitian, &found, &control).unwrap(), own)
    } else {
        let (found, own) = timed_alone(|| code.parameters(&Query::new(), &control).unwrap());
        (code.certificate(&found, &control).unwrap(), own)
    };
    let text = certificate.to_string();
    [own, certificate.seconds(), timed_alone(|| checker::check(&text, 1).unwrap()).1]
}

/// The sums over the quoted recipes of a CSV file.
fn total(table: &str, is_quantum: bool) -> [f64; 3] {
    let recipes = table.lines().filter_map(|line| line.split('"').nth(1));
    let each: Vec<_> = recipes.map(|recipe| times(recipe, is_quantum)).collect();
    [0, 1, 2].map(|i| each.iter().map(|times| times[i]).sum())
}

fn targets() {
    let row = |name: &str, [own, estimate, check]: [f64; 3], target: f64| {
        let is_met = verdict(check <= target);
        println!("| {name} | {own:.2} | {estimate:.2} | {check:.2} | {target:.2} | {is_met} |");
    };
    header(&["Codes", "Library, s", "Estimate, s", "Check, s", "Target, s", ""]);
    row("the paper's claims", total(include_str!("../examples/paper-claims.csv"), false), 1.0);
    let residue_code = times("extend(qr(191, ring=F2))", false);
    row("[192, 96, 28]", residue_code, 20.0 * residue_code[0]);
    if let Ok(finds) = std::fs::read_to_string(data_folder().join("quantum-finds.csv")) {
        row("quantum-finds.csv", total(&finds, true), 60.0);
    }
}

fn main() -> ExitCode {
    run_sections(&[("targets", targets)])
}

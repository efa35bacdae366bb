//! Hard proofs: against release 0.1, in shards, and against their estimates. Arguments choose sections.

mod common;

use std::path::Path;
use std::process::{Command, ExitCode};

use common::{header, seeded_code, timed, timed_alone, timed_child, verdict};
use serde_json::Value;
use skewcodes::analysis::distance::Query;
use skewcodes::analysis::proof::LongProof;
use skewcodes::{AnyCode, AnyParameters, Code, Control, Metric, Shard, Word, recipe};

const SECTIONS: [(&str, fn()); 6] = [
    ("random", random),
    ("residue", residue),
    ("cyclic", cyclic),
    ("records", records),
    ("shards", shards),
    ("estimate", estimate),
];

fn main() -> ExitCode {
    common::run_sections(&SECTIONS)
}

fn named(recipe: &str) -> (String, AnyCode) {
    (format!("`{recipe}`"), recipe::any_code(recipe).expect("a recipe"))
}

fn seeded(n: usize) -> (String, AnyCode) {
    (format!("seeded [{n}, 4^{}]", n / 2), AnyCode::Z4(seeded_code(1, [n, n / 2, 0])))
}

/// A seeded word with its shifts in `blocks` blocks of length `m`, the first of which is the identity.
fn quasi_cyclic(m: usize, blocks: usize, factor: u8) -> (String, AnyCode) {
    let first = seeded_code(2, [m * blocks, 1, 0]).rows()[0].clone();
    let digit = |i: usize, j: usize| {
        if j < m { u8::from(i == j) } else { first.get(j / m * m + (j + m - i) % m) }
    };
    let rows = (0..m).map(|i| Word::from_fn(m * blocks, |j| factor * digit(i, j)));
    let code = Code::from_rows(m * blocks, rows).expect("rows of one length");
    let code = if factor == 2 { AnyCode::Binary(code.binary_torsion()) } else { AnyCode::Z4(code) };
    (format!("quasi-cyclic {code}, {blocks} blocks"), code)
}

fn alone() -> Control {
    Control::new().with_threads(1)
}

/// The distance, and the processor seconds of its proof on one thread.
fn prove(code: &AnyCode, metric: Option<Metric>) -> (usize, f64) {
    let (found, seconds) =
        timed_alone(|| AnyParameters::measure(code, metric, &Query::new(), &alone()));
    (found.ok().and_then(|found| found.d()).expect("a distance"), seconds)
}

/// The answer of the released `program` within `limit` seconds on the clock, and its processor seconds.
fn by_release(program: &Path, code: &AnyCode, limit: f64) -> (Value, f64) {
    // Twice a binary code is the same work in a form that the release reads.
    let rows: Vec<_> = match code {
        AnyCode::Binary(code) => Code::twice(code).rows().iter().map(Word::to_string).collect(),
        _ => code.generator().iter().map(ToString::to_string).collect(),
    };
    let recipe = format!("matrix({})", rows.join(","));
    let mut command = Command::new(program);
    command.args([
        "distance",
        &recipe,
        "--json",
        "--threads",
        "1",
        "--time-limit",
        &limit.to_string(),
    ]);
    let (text, seconds) = timed_child(&mut command);
    (serde_json::from_str(&text).expect("its JSON"), seconds)
}

/// Each code here and by the program that `SKEWCODES_RELEASED` names, which is stopped well past the target.
fn against_release(codes: impl IntoIterator<Item = (String, AnyCode)>, target: f64) {
    let Some(program) = std::env::var_os("SKEWCODES_RELEASED") else {
        return println!("\nSet SKEWCODES_RELEASED to a build of release 0.1 to compare with it.");
    };
    header(&["Code, on one thread", "d", "Release 0.1", "Now", "Gain", "Target"]);
    for (name, code) in codes {
        let ((d, ours), elapsed) = timed(|| prove(&code, None));
        let (answer, theirs) =
            by_release(program.as_ref(), &code, (1.5 * target * elapsed).max(30.0));
        let weight = (d * if matches!(code, AnyCode::Binary(_)) { 2 } else { 1 }) as u64;
        let [lower, upper] =
            ["lower", "upper"].map(|field| answer[field].as_u64().expect("a bound"));
        assert!(lower <= weight && weight <= upper, "{name}: {answer}");
        let (over, gain) = (if lower < upper { "over " } else { "" }, theirs / ours);
        let verdict = verdict(gain >= target);
        println!(
            "| {name} | {d} | {over}{theirs:.2} s | {ours:.3} s | {over}{gain:.1}x | {target}x, {verdict} |"
        );
    }
}

fn random() {
    against_release([96, 104, 112].map(seeded), 2.0);
}

fn residue() {
    let recipes = ["71", "79", "97", "103", "167, ring=F2"].map(|p| format!("extend(qr({p}))"));
    against_release(recipes.map(|recipe| named(&recipe)), 10.0);
}

fn cyclic() {
    let shifted =
        [(47, 2, 1), (31, 3, 1), (77, 2, 2), (53, 3, 2)].map(|(m, c, f)| quasi_cyclic(m, c, f));
    against_release(
        ["qr(79)", "qr(89)", "qr(137, ring=F2)"].map(named).into_iter().chain(shifted),
        2.5,
    );
}

fn records() {
    header(&["Code, on one thread", "Lee or Hamming", "Euclidean"]);
    let show = |(d, seconds): (usize, f64)| format!("{d} in {seconds:.2} s");
    for p in [7, 17, 23, 31, 41, 47, 71, 73, 79, 89, 97, 103, 113] {
        let (name, code) = named(&format!("extend(qr({p}))"));
        println!(
            "| {name} | {} | {} |",
            show(prove(&code, None)),
            show(prove(&code, Some(Metric::Euclidean)))
        );
    }
    for p in [167, 191, 193] {
        let (name, code) = named(&format!("extend(qr({p}, ring=F2))"));
        println!("| {name} | {} | |", show(prove(&code, None)));
    }
}

/// Codes of several alphabets and methods that take seconds.
fn samples() -> impl Iterator<Item = (String, AnyCode)> {
    let recipes =
        ["extend(qr(97))", "extend(qr(191, ring=F2))", "qr(83, ring=F3)", "qr(59, ring=F4)"];
    [seeded(96), quasi_cyclic(31, 3, 1)].into_iter().chain(recipes.map(named))
}

fn shards() {
    const SHARDS: u32 = 8;
    header(&["Code", "One run", "8 shards in turn, and their merge", "Ratio", "Target 1.3"]);
    for (name, code) in samples() {
        let (folder, proof, (d, whole)) =
            (tempfile::tempdir().expect("a folder"), LongProof::new(&code), prove(&code, None));
        let files: Vec<_> = (0..SHARDS).map(|i| folder.path().join(i.to_string())).collect();
        let (merged, seconds) = timed_alone(|| {
            for (i, file) in (0..).zip(&files) {
                proof.run(file, Shard::new(i, SHARDS)?, &alone())?;
            }
            proof.merge(&files, &alone())
        });
        assert_eq!(merged.expect("a merge").parameters().d(), Some(d), "{name}");
        let ratio = seconds / whole;
        println!(
            "| {name} | {whole:.2} s | {seconds:.2} s | {ratio:.2} | {} |",
            verdict(ratio <= 1.3)
        );
    }
}

fn estimate() {
    header(&["Code, on one thread", "Estimate", "Proof", "Ratio", "Within a factor of 2"]);
    let files = [[80, 40], [80, 24], [96, 48]]
        .map(|[n, k1]| common::code(&format!("z4-{n}-{k1}-0"), [n, k1, 0]));
    for (name, code) in
        files.map(|(name, code)| (name, AnyCode::Z4(code))).into_iter().chain(samples())
    {
        let guess = LongProof::new(&code).estimate(&alone()).expect("an estimate").seconds();
        // An estimate is of the time on the clock.
        let seconds = timed(|| prove(&code, None)).1;
        let ratio = guess / seconds;
        println!(
            "| {name} | {guess:.2} s | {seconds:.2} s | {ratio:.2} | {} |",
            verdict((0.5..=2.0).contains(&ratio))
        );
    }
}

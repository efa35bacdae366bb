//! Additive and sparse quantum codes, and the order of the columns. Arguments choose sections.

mod common;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;

use common::{best_within, data_folder, header, timed_child, timed_on, verdict};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use skewcodes::analysis::distance::Method;
use skewcodes::analysis::quantum::{Construction, QuantumParameters};
use skewcodes::io::formats::CodeOptions;
use skewcodes::prelude::*;
use skewcodes::{Alphabet, Symbol};

const SECTIONS: [(&str, fn()); 8] = [
    ("additive", additive),
    ("clusters", clusters),
    ("cycles", cycles),
    ("small", small),
    ("upper", upper),
    ("order", order),
    ("auto", auto),
    ("threads", threads),
];

/// A quick proof is repeated for so many seconds.
const SPARE: f64 = 0.1;

fn main() -> ExitCode {
    if !data_folder().join("sparse").exists() {
        println!("Set SKEWCODES_DATA to the folder of the sample codes.");
        return ExitCode::SUCCESS;
    }
    common::run_sections(&SECTIONS)
}

/// One code, or the two of a CSS code.
struct Sample {
    name: String,
    codes: Vec<Code>,
}

impl Sample {
    fn of_recipe(name: &str, recipe: &str) -> Self {
        Self { name: name.to_owned(), codes: vec![Code::from_recipe(recipe).expect("a recipe")] }
    }

    fn sparse(name: &str) -> Self {
        let options =
            CodeOptions::new().with_alphabet(Some(Alphabet::F2)).with_choice(Some("as-check"));
        let read = |path| {
            options
                .read(&std::fs::read_to_string(path).expect("a sample"))
                .expect("a code")
                .into_code()
        };
        Self { name: name.to_owned(), codes: checks(name).map(read).into() }
    }

    fn prove(&self, method: Method, control: &Control) -> Option<QuantumParameters> {
        self.codes[0]
            .quantum_proof(self.codes.get(1), Construction::Css)
            .method(method)
            .parameters(control)
            .ok()
    }

    /// The parameters, and the processor seconds of one thread.
    fn time(&self) -> (QuantumParameters, f64) {
        let (found, seconds) =
            best_within(SPARE, 1, || self.prove(Method::Auto, &alone()).expect("parameters"));
        assert!(
            found.is_complete()
                && (found.side_bounds().is_none() || found.dz().and(found.dx()).is_some())
        );
        (found, seconds)
    }
}

fn alone() -> Control {
    Control::new().with_threads(1)
}

fn checks(name: &str) -> [PathBuf; 2] {
    ["hx", "hz"].map(|side| data_folder().join(format!("sparse/{name}-{side}.mtx")))
}

fn hard_codes() -> Vec<Sample> {
    let text =
        std::fs::read_to_string(data_folder().join("stabilizer-codes.jsonl")).expect("the samples");
    let lines = text.lines().map(|line| serde_json::from_str::<Value>(line).expect("JSON"));
    let sample = |line: Value| {
        let rows: Vec<_> =
            line["rows"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        Sample::of_recipe(
            &format!("[[{}, {}]]", line["n"], line["k"]),
            &format!("stabilizer({})", rows.join(",")),
        )
    };
    lines.filter(|line| line["hard"] == true).map(sample).collect()
}

/// The rows of the normalizer, with each qubit as (x, z, x + z).
fn binary_image(stabilizer: &Code) -> Vec<Vec<Symbol>> {
    let normalizer = stabilizer.dual(InnerProduct::Symplectic).expect("a dual");
    let image = |row: &Vec<Symbol>| {
        row.chunks(2).flat_map(|qubit| [qubit[0], qubit[1], qubit[0] ^ qubit[1]]).collect()
    };
    normalizer.to_linear().rows().iter().map(image).collect()
}

fn shuffled(rows: &[Vec<Symbol>], seed: u64) -> Vec<Vec<Symbol>> {
    let mut order = Vec::from_iter(0..rows[0].len());
    order.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    rows.iter().map(|row| order.iter().map(|&j| row[j]).collect()).collect()
}

fn recipe(rows: &[Vec<Symbol>]) -> String {
    let rows: Vec<String> =
        rows.iter().map(|row| row.iter().map(ToString::to_string).collect()).collect();
    format!("matrix({}, ring=F2)", rows.join(","))
}

/// What a program prints, and its processor seconds. A quick one gets the best of three runs.
fn run(program: impl AsRef<OsStr>, arguments: &[&OsStr]) -> (String, f64) {
    let once = || timed_child(Command::new(&program).args(arguments));
    let (text, first) = once();
    (text, (0..if first < SPARE { 2 } else { 0 }).map(|_| once().1).fold(first, f64::min))
}

/// The distance by release 0.2, and its seconds beyond those of starting it.
fn by_release(command: &str, codes: &[String]) -> Option<(Option<usize>, f64)> {
    let program = std::env::var_os("SKEWCODES_RELEASED")?;
    let words =
        [command, "--json", "--threads=1"].into_iter().chain(codes.iter().map(String::as_str));
    let (text, seconds) = run(&program, &Vec::from_iter(words.map(OsStr::new)));
    let d = serde_json::from_str::<Value>(&text).expect("its JSON")["d"].as_u64();
    Some((d.map(|d| d as usize), seconds - run(&program, &["--version".as_ref()]).1))
}

fn row(found: &QuantumParameters, theirs: f64, ours: f64, target: f64) {
    let (gain, [theirs, ours]) = (theirs / ours, [theirs, ours].map(|seconds| 1e3 * seconds));
    println!(
        "| {found} | {theirs:.1} ms | {ours:.1} ms | {gain:.2} | {target}, {} |",
        verdict(gain >= target)
    );
}

const NO_RELEASE: &str = "Set SKEWCODES_RELEASED to a build of release 0.2 to compare with it.";

fn additive() {
    header(&["Code", "Shuffled binary image on release 0.2", "Now", "Gain", "Target"]);
    for sample in hard_codes() {
        let image = recipe(&shuffled(&binary_image(&sample.codes[0]), 0));
        let Some((d, theirs)) = by_release("distance", &[image]) else {
            return println!("{NO_RELEASE}");
        };
        let (found, ours) = sample.time();
        assert_eq!(d, found.d().map(|d| 2 * d));
        row(&found, theirs, ours, 5.0);
    }
}

fn small() {
    header(&["Code", "Release 0.2", "Now", "Gain", "Target"]);
    for sample in ["bb144", "gb126"].map(Sample::sparse) {
        let codes: Vec<_> =
            sample.codes.iter().map(|code| recipe(code.to_linear().rows())).collect();
        let Some((d, theirs)) = by_release("quantum", &codes) else {
            return println!("{NO_RELEASE}");
        };
        let (found, ours) = sample.time();
        assert_eq!(d, found.d());
        row(&found, theirs, ours, 1.0);
    }
}

/// The baseline is told the period of the shifts, and is run once on each side that differs.
fn clusters() {
    let (folder, source) =
        (tempfile::tempdir().expect("a folder"), data_folder().join("../tools/cluster.cpp"));
    let program = folder.path().join("cluster");
    let mut compiler = Command::new("g++");
    compiler.args(["-O3", "-march=native", "-std=c++17", "-o"]).arg(&program).arg(source);
    if !compiler.status().is_ok_and(|status| status.success()) {
        return println!("\nThe baseline needs g++ and tools/cluster.cpp.");
    }
    header(&["Code", "Baseline", "Now", "Gain", "Target"]);
    for (name, period) in [("bb288", "144"), ("colour17", "1")] {
        let (sample, [hx, hz]) = (Sample::sparse(name), checks(name));
        let sides = [[&hx, &hz], [&hz, &hx]]
            .into_iter()
            .take(1 + usize::from(sample.codes[0] != sample.codes[1]));
        let (found, ours) = sample.time();
        let side = |[a, b]: [&PathBuf; 2]| {
            let (text, seconds) = run(&program, &[a.as_os_str(), b.as_os_str(), period.as_ref()]);
            assert_eq!(text.split_whitespace().last().and_then(|d| d.parse().ok()), found.d());
            seconds
        };
        row(&found, sides.map(side).sum(), ours, 2.0);
    }
}

fn cycles() {
    let Some(python) = std::env::var_os("SKEWCODES_STIM_PYTHON") else {
        return println!(
            "\nSet SKEWCODES_STIM_PYTHON to a Python that has Stim to compare with it."
        );
    };
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/stim_graphlike.py");
    header(&[
        "Code",
        "Stim's search on both sides",
        "Now, from the generator matrices",
        "Gain",
        "Target",
    ]);
    for name in ["surface25", "toric24"] {
        let ([hx, hz], (found, ours)) = (checks(name), Sample::sparse(name).time());
        let text = run(&python, &[script.as_os_str(), hx.as_os_str(), hz.as_os_str()]).0;
        let (d, seconds) = text.trim().split_once(' ').expect("a distance and a time");
        assert_eq!(d.parse().ok(), found.d());
        row(&found, seconds.parse().expect("seconds"), ours, 1.0);
    }
}

fn upper() {
    header(&["Code", "Time limit", "Processor time", "Target"]);
    for limit in [1, 10] {
        let (sample, control) =
            (Sample::sparse("bb756"), alone().with_time_limit(Duration::from_secs(limit)));
        let (found, seconds) =
            timed_on(1, || sample.prove(Method::Auto, &control).expect("bounds"));
        println!(
            "| {found} | {limit} s | {seconds:.1} s | 36 in 10 s, {} |",
            verdict(found.upper() <= Some(36))
        );
    }
}

fn order() {
    header(&[
        "Binary image of",
        "Qubit by qubit",
        "Plane by plane",
        "Shuffled",
        "Worst ratio",
        "Target",
    ]);
    for sample in hard_codes() {
        let rows = binary_image(&sample.codes[0]);
        let planes = |row: &Vec<Symbol>| {
            (0..3).flat_map(|plane| row.iter().skip(plane).step_by(3).copied()).collect()
        };
        let orders = [rows.clone(), rows.iter().map(planes).collect(), shuffled(&rows, 0)];
        let [near, far, mixed] = orders.map(|rows| {
            let code = Code::from_recipe(&recipe(&rows)).expect("a code");
            best_within(SPARE, 1, || code.distance(&Query::new(), &alone())).1
        });
        let ratio = near.max(far) / mixed;
        println!(
            "| {} | {near:.3} s | {far:.3} s | {mixed:.3} s | {ratio:.2} | 3, {} |",
            sample.name,
            verdict(ratio <= 3.0)
        );
    }
}

fn auto() {
    header(&["Code", "`auto`", "Best named method", "Its time", "Ratio", "Target"]);
    let recipes = [
        ("bb72", "bicycle(6, 6, x^3+y+y^2, y^3+x+x^2)"),
        ("bb108", "bicycle(9, 6, x^3+y+y^2, y^3+x+x^2)"),
        ("weight 8", "bicycle(63, 1+x+x^14+x^16, 1+x^3+x^13+x^42)"),
        ("weight 8, even", "bicycle(45, 1+x^2+x^9+x^28, 1+x^5+x^11+x^17)"),
        ("weight 6 over F3", "bicycle(6, 6, x^3+y+y^2, y^3+x+x^2, ring=F3)"),
        ("toric over F5", "bicycle(9, 9, 1-x, 1-y, ring=F5)"),
    ];
    let sparse = ["gb126", "bb144", "bb288", "colour15", "surface25"].map(Sample::sparse);
    for sample in recipes
        .map(|(name, recipe)| Sample::of_recipe(name, recipe))
        .into_iter()
        .chain(sparse)
        .chain(hard_codes())
    {
        let (found, ours) = sample.time();
        let by = |method: Method| {
            let limited = || alone().with_time_limit(Duration::from_secs_f64(0.2 + 8.0 * ours));
            let (other, seconds) = best_within(SPARE, 1, || sample.prove(method, &limited()));
            other
                .filter(|other| {
                    (other.d(), other.dz(), other.dx()) == (found.d(), found.dz(), found.dx())
                })
                .map(|_| (method.name(), seconds))
        };
        let named = [
            Method::BrouwerZimmermann,
            Method::Lift,
            Method::Columns,
            Method::Clusters,
            Method::Cycles,
        ];
        let (name, best) = named
            .into_iter()
            .filter_map(by)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or(("none in time", f64::INFINITY));
        let ratio = ours / best;
        println!(
            "| {} {found} | {:.1} ms | {name} | {:.1} ms | {ratio:.2} | 2, {} |",
            sample.name,
            1e3 * ours,
            1e3 * best,
            verdict(ratio <= 2.0)
        );
    }
}

type Work<'a> = &'a dyn Fn(&Control);

fn threads() {
    header(&["Proof", "One thread", "Two threads", "Gain", "Target"]);
    let bicycle = Sample::sparse("bb360").codes;
    let rows = common::seeded_code(1, [150, 0, 80]).binary_torsion().rows().to_vec();
    let strings = rows.iter().map(|row| {
        String::from_iter((0..75).map(|j| {
            ['I', 'X', 'Z', 'Y'][usize::from(row.get(2 * j)) + 2 * usize::from(row.get(2 * j + 1))]
        }))
    });
    let random = Code::from_recipe(&format!("stabilizer({})", Vec::from_iter(strings).join(",")))
        .expect("a recipe");
    let stabilizer = bicycle[1].dual(InnerProduct::Euclidean).expect("a dual");
    let works: [(&str, Work<'_>); 2] = [
        ("One side of bb360, below 22", &|control| {
            drop(bicycle[0].distance_outside(&stabilizer, &Query::new().stop_at(22), control))
        }),
        ("A random additive (75, 2^80) code", &|control| {
            drop(random.distance(&Query::new(), control))
        }),
    ];
    for (name, work) in works {
        let [one, two] = [1, 2]
            .map(|threads| timed_on(threads, || work(&Control::new().with_threads(threads))).1);
        println!(
            "| {name} | {one:.2} s | {two:.2} s | {:.2} | 1.8, {} |",
            one / two,
            verdict(one / two >= 1.8)
        );
    }
}

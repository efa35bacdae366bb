//! Codes by design, on one thread: decoding beside `galois`, skew polynomials beside Sage, and designed distances.
//!
//! `SKEWCODES_PYTHON` names a Python that has those packages. Without them only our own times are shown.

mod common;

use std::io::Write;
use std::process::{Command, ExitCode, Stdio};

use common::{best_time, header, run_sections, verdict};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use skewcodes::Symbol;
use skewcodes::algebra::divisors::Divisors;
use skewcodes::algebra::ore::Polynomial;
use skewcodes::algebra::ring::Element;
use skewcodes::algebra::{RingOptions, Setting};
use skewcodes::prelude::*;

const WORDS: usize = 1000;
const PAIRS: usize = 10;

fn main() -> ExitCode {
    run_sections(&[("decoding", decoding), ("polynomials", polynomials), ("distances", distances)])
}

fn control() -> Control {
    Control::new().with_threads(1)
}

/// The seconds of one call of the other program, which also checks our results.
fn rival(job: &Value) -> Option<f64> {
    let mut child = Command::new(std::env::var("SKEWCODES_PYTHON").unwrap_or("python3".to_owned()))
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/design.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    child.stdin.take()?.write_all(job.to_string().as_bytes()).ok()?;
    let output = child.wait_with_output().ok()?;
    assert!(output.status.success(), "the other program failed, or disagrees");
    serde_json::from_slice(&output.stdout).ok()?
}

fn compare(work: &str, ours: f64, theirs: Option<f64>, target: f64) {
    let rest = theirs.map_or("not installed | | ".to_owned(), |theirs| {
        format!("{:.1} | {:.1} | {}", theirs * 1e6, theirs / ours, verdict(theirs / ours >= target))
    });
    println!("| {work} | {:.1} | {rest} |", ours * 1e6);
}

fn decoding() {
    header(&["Decoding a word", "Microseconds", "galois", "Ratio", "Target 10"]);
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for (recipe, errors) in [("bch(255, 37)", 18), ("rs(255, 223)", 16)] {
        let code = Code::from_recipe(recipe).unwrap();
        let (field, n, k) = (code.alphabet(), code.length(), code.pivots().len());
        let mut message =
            || Vec::from_iter((0..k).map(|_| rng.random_range(0..field.size()) as Symbol));
        let sent: Vec<_> = (0..WORDS).map(|_| code.encode(&message()).unwrap()).collect();
        let mut words = sent.clone();
        for word in &mut words {
            let mut places: Vec<_> = (0..n).collect();
            places.shuffle(rng);
            places[..errors]
                .iter()
                .for_each(|&j| word[j] ^= rng.random_range(1..field.size()) as Symbol);
        }
        let (found, seconds) = best_time(1, || code.decode_all(&words, None, &control()).unwrap());
        assert!(found.iter().zip(&sent).all(|(found, sent)| found.codeword() == sent));
        let job = json!({"work": "decode", "is_binary": field.size() == 2, "n": n, "k": k, "words": words, "sent": sent});
        compare(&format!("{code}, {errors} errors"), seconds / WORDS as f64, rival(&job), 10.0);
    }
}

fn frobenius(ring: &str) -> Setting {
    let mut options = RingOptions::default();
    (options.ring, options.theta) = (Some(ring.to_owned()), Some("frobenius".to_owned()));
    Setting::from_options(&options).unwrap()
}

fn polynomials() {
    header(&["Degree 100 over F125", "Microseconds", "Sage", "Ratio", "Target 1"]);
    let (setting, rng) = (frobenius("F125"), &mut ChaCha8Rng::seed_from_u64(0));
    let (ore, mut element) =
        (setting.ore(), || setting.ring().element_at(rng.random_range(0..125)).unwrap());
    let mut monic = || Polynomial::new((0..100).map(|_| element()).chain([Element::ONE]).collect());
    let pairs: Vec<_> = (0..PAIRS).map(|_| [monic(), monic()]).collect();
    let list = |f: &Polynomial| Vec::from_iter(f.coefficients().iter().map(|a| a.index()));
    let listed: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(list)).collect();
    let lclm = |[f, g]: &[Polynomial; 2]| list(&ore.lclm(f, g).unwrap().value);
    let degrees = |[f, _]: &[Polynomial; 2]| {
        ore.factorise(f, &control())
            .unwrap()
            .factors()
            .iter()
            .filter_map(Polynomial::degree)
            .collect()
    };
    for (work, ours) in
        [("lclm", &lclm as &dyn Fn(&[Polynomial; 2]) -> Vec<usize>), ("factors", &degrees)]
    {
        let (found, seconds) = best_time(1, || Vec::from_iter(pairs.iter().map(ours)));
        compare(
            work,
            seconds / PAIRS as f64,
            rival(&json!({"work": work, "pairs": listed, "ours": found})),
            1.0,
        );
    }
    header(&["Work", "Time"]);
    let f = ore.polynomial("x^9+x^3+1").unwrap();
    let (_, seconds) = best_time(1, || ore.factorise(&f, &control()).unwrap());
    println!("| Factors of x^9+x^3+1 over F125 | {:.2} ms |", seconds * 1e3);
    let setting = frobenius("F4");
    let (_, seconds) = best_time(1, || {
        Divisors::counts(&setting, 40, 20..=20, &control()).next().unwrap().unwrap()
    });
    println!("| Divisors of degree 20 of x^40-1 over F4 | {:.2} ms |", seconds * 1e3);
}

fn distances() {
    header(&["Distance, from the matrix", "Time", "Target 1 s"]);
    for recipe in ["bch(255, 13)", "bch(255, 17)", "bch(511, 13)", "rs(255, 223)"] {
        let code = Code::from_recipe(recipe).unwrap();
        let code = Code::from_words(code.space(), &code.generator_matrix()).unwrap();
        let (found, seconds) = best_time(1, || code.parameters(&Query::new(), &control()).unwrap());
        println!("| {found} | {:.0} ms | {} |", seconds * 1e3, verdict(seconds < 1.0));
    }
}

//! Scripts against the answers of the real programs, which `.ci/checks/scripts.py` records.

use skewcodes::code::Code;
use skewcodes::io::formats::CodeOptions;
use skewcodes::{Alphabet, LinearCode};

/// The name of a file of each program, and its scripts with their answers.
const PROGRAMS: [(&str, &str); 5] = [
    ("a.g", include_str!("scripts/gap.txt")),
    ("a.sage", include_str!("scripts/sage.txt")),
    ("a.py", include_str!("scripts/numpy.txt")),
    ("a.py", include_str!("scripts/galois.txt")),
    ("a.m", include_str!("scripts/octave.txt")),
];

/// Each file's name, script and answer.
pub fn cases() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    PROGRAMS.into_iter().flat_map(|(name, cases)| {
        cases.trim().split("\n\n").map(move |case| {
            let (script, answer) = case.split_once("\n=> ").unwrap();
            (name, script, answer)
        })
    })
}

/// The code of an answer, and the options that a script needs. Plain integers are taken modulo 5.
fn expected(answer: &str) -> (Code, CodeOptions) {
    let (ring, rows) = answer.trim_start_matches("refused ").split_once(": ").unwrap();
    let given = (ring == "integers").then(|| Alphabet::field(5).unwrap());
    let alphabet = given.clone().unwrap_or_else(|| ring.parse().unwrap());
    let entry = |entry: &str| match given {
        Some(_) => entry.parse::<i32>().unwrap().rem_euclid(5) as u16,
        None => alphabet.symbol(entry).unwrap(),
    };
    let rows: Vec<Vec<_>> =
        rows.split(';').map(|row| row.split_whitespace().map(entry).collect()).collect();
    let code = LinearCode::from_rows(&alphabet, rows[0].len(), rows).unwrap();
    (code.into(), CodeOptions::new().with_alphabet(given))
}

/// Asserts that each script gives the program's code, unless its answer allows a refusal.
fn assert_agreement(has_name: bool) {
    let wrong = |(name, script, answer): (&str, &str, &str)| {
        let (code, options) = expected(answer);
        let is_marked = answer.starts_with("refused ");
        match options.with_file_name(if has_name { name } else { "" }).read(script) {
            Ok(reading) if *reading.code() == code && !(has_name && is_marked) => None,
            Err(_) if is_marked || !has_name => None,
            Ok(reading) => Some(format!("{script}\n=> {}", reading.code().recipe())),
            Err(error) => Some(format!("{script}\n=> {error}")),
        }
    };
    let wrong: Vec<_> = cases().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn a_script_gives_the_code_of_its_program_or_is_known_to_be_refused() {
    assert_agreement(true);
}

#[test]
fn without_its_extension_a_script_gives_no_other_code() {
    assert_agreement(false);
}

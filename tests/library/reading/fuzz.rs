//! Seeded mutations of every kind of file. None may panic, and a code that is read must read back.
//!
//! `SKEWCODES_FUZZ_ROUNDS=200000 cargo test --test library fuzz` runs it for longer.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use rand::RngExt;
use rand::seq::IndexedRandom;
use skewcodes::Control;
use skewcodes::io::formats::{CodeOptions, CodeReading, Format, Plan, Source, read_claims};
use skewcodes::io::verify::check;

use super::{
    blocks, codetables, cyclic, differential, languages, layouts, papers, printed, programs, prose,
    read, sparse, templates, verdicts, workbooks,
};
use crate::common::rng;

/// What is put into a text beside pieces of the other seeds, with `¦` between them.
const SPLINTERS: &str = "[¦]¦(¦)¦{¦}¦<¦>¦,¦;¦|¦&¦\n¦\n\n¦ ¦\"¦'¦$¦\\¦\\\\¦#¦%¦%{\n¦/*¦=¦:=¦!¦^¦_¦*¦-¦.¦...\n¦~¦0¦00¦[]¦\
    2147483647¦18446744073709551615¦65536¦w¦ω¦²¦₄¦−¦é¦\u{1f600}¦\n> ¦\\begin{array}¦\\end{¦\\multirow¦\\def\\a{\\a\\a}\\a";

/// Runs `target` on texts that are a few cuts and splices away from a seed, with that seed's number.
fn fuzz(seeds: &[&str], target: impl Fn(usize, &str)) {
    let rounds =
        std::env::var("SKEWCODES_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let (mut rng, splinters) = (rng(14), SPLINTERS.split('¦').collect::<Vec<_>>());
    let mut mutated = |seed: usize| {
        let mut text: Vec<char> = seeds[seed].chars().collect();
        for _ in 0..rng.random_range(1..=4) {
            let start = rng.random_range(0..=text.len());
            let end = (start + rng.random_range(0..4)).min(text.len());
            let other = seeds.choose(&mut rng).unwrap();
            let piece: Vec<char> = match rng.random_range(0..4) {
                0 => Vec::new(),
                1 => other
                    .chars()
                    .skip(rng.random_range(0..other.len()))
                    .take(rng.random_range(1..60))
                    .collect(),
                _ => splinters.choose(&mut rng).unwrap().chars().collect(),
            };
            text.splice(start..if rng.random_ratio(1, 20) { text.len() } else { end }, piece);
        }
        (seed, text.into_iter().collect::<String>())
    };
    let fails = |(seed, text): &(usize, String)| {
        catch_unwind(AssertUnwindSafe(|| target(*seed, text))).is_err()
    };
    let failures: Vec<_> =
        (0..rounds).map(|i| mutated(i % seeds.len())).filter(fails).take(12).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

fn assert_reads_back(reading: skewcodes::Result<CodeReading>, seed: usize) {
    if let Ok(reading) = reading {
        let again =
            read(&reading.code().export(Format::ALL[seed % Format::ALL.len()]).unwrap(), None);
        assert_eq!(again.unwrap().code(), reading.code());
    }
}

#[test]
fn codes() {
    let cases = [
        programs::APPLIED,
        programs::ALPHABETS,
        programs::TRANSCRIPTS,
        printed::ALPHABETS,
        printed::LAYOUTS,
        blocks::FORMULAS,
        prose::COMMENTED,
        cyclic::SCRIPTS,
        languages::SIGNS,
        languages::MODULI,
    ];
    fuzz(&cases.concat().iter().map(|case| case.0).collect::<Vec<_>>(), |seed, text| {
        assert_reads_back(read(text, None).or_else(|_| read(text, Some("F9"))), seed);
    });
}

#[test]
fn scripts_of_each_language() {
    let cases: Vec<_> = differential::cases().collect();
    fuzz(&cases.iter().map(|case| case.1).collect::<Vec<_>>(), |seed, text| {
        assert_reads_back(CodeOptions::new().with_file_name(cases[seed].0).read(text), seed);
    });
}

#[test]
fn sparse_matrices_and_constructions() {
    let cases = [sparse::FILES, codetables::PAGES].concat();
    fuzz(&cases.iter().map(|case| case.0).collect::<Vec<_>>(), |seed, text| {
        assert_reads_back(read(text, None), seed);
    });
}

#[test]
fn claims() {
    let cases = [
        verdicts::ALPHABETS,
        verdicts::PARTS,
        verdicts::READINGS,
        layouts::KNOWN,
        layouts::NOTATIONS,
        &[("", papers::PAPER, "", ""); 8],
    ]
    .concat();
    let options: Vec<_> = cases.iter().map(|case| verdicts::options(case.0)).collect();
    fuzz(&cases.iter().map(|case| case.1).collect::<Vec<_>>(), |seed, text| {
        let Ok(claims) = read_claims(text, &options[seed]) else { return };
        assert_eq!(claims.lines().len(), claims.rows.len());
        assert!(claims.lines().iter().all(|line| (1..=text.lines().count()).contains(line)));
        let is_short = |recipe: &str| {
            recipe.split(|c: char| !c.is_ascii_digit()).all(|number| number.len() < 3)
        };
        for claim in claims
            .rows
            .iter()
            .flatten()
            .filter(|claim| claim.claimed.n < 24 && is_short(&claim.recipe))
        {
            let _ = check(
                claim,
                &Control::new().with_threads(1).with_time_limit(Duration::from_millis(50)),
            );
        }
    });
}

#[test]
fn templates_and_their_tables() {
    let seeds: Vec<_> =
        templates::TOLD.iter().map(|case| [case.0, case.1, case.2].join("@")).collect();
    fuzz(&seeds.iter().map(String::as_str).collect::<Vec<_>>(), |_, text| {
        if let [code, claim, table] = text.splitn(3, '@').collect::<Vec<_>>()[..] {
            let _ = read_claims(table, &templates::told(code, claim));
        }
    });
}

#[test]
fn plans() {
    let plan =
        |case: &verdicts::Case<'_>| Plan::of(case.1, &verdicts::options(case.0)).unwrap().csv;
    let seeds: Vec<_> = verdicts::PARTS.iter().map(plan).collect();
    fuzz(&seeds.iter().map(String::as_str).collect::<Vec<_>>(), |_, text| {
        if let Ok(claims) = read_claims(text, &Default::default()) {
            assert_eq!(claims.lines().len(), claims.rows.len());
        }
    });
}

#[test]
fn workbooks() {
    let rows = workbooks::repeated(2, &[(Some(1), 2), (None, 3), (Some(3), 1)]);
    let seeds = [workbooks::XLSX_ROWS, workbooks::XLSX_SHOWN, &rows, workbooks::ODS_SHOWN];
    fuzz(&seeds, |seed, text| {
        let bytes = if seed < 2 { workbooks::xlsx(text) } else { workbooks::ods(text) };
        if let Ok(source) = Source::from_bytes(&bytes) {
            assert!(!source.text.contains(['\0', '\r']));
        }
    });
}

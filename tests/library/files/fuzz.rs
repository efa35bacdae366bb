//! A seeded mutation fuzzer for every parser. No input may panic, and what is read must read back.
//!
//! `SKEWCODES_FUZZ_ROUNDS=200000 cargo test --test library fuzz` runs it for longer.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use skewcodes::formats::{Format, Source, export, read_claims, read_code};
use skewcodes::ore::OreRing;
use skewcodes::recipe;
use skewcodes::skew::{RingOptions, Setting};

use super::{claims, matrices, polynomials};
use crate::common::rng;

/// What is put into a text, with `¦` between the pieces.
const SPLINTERS: &str = "[¦]¦(¦)¦{¦}¦<¦>¦,¦;¦|¦&¦\n¦\n\n¦\t¦ ¦\"¦'¦$¦\\¦\\\\¦#¦%¦/*¦*/¦=¦:=¦!¦^¦*¦+¦-¦.¦\
    0¦1¦2¦3¦7¦00¦18446744073709551615¦99999999999999999999¦x¦v¦u¦Z¦−¦²¦é¦\u{a0}¦\u{1f600}¦\u{feff}¦\
    \\begin{array}¦\\end{¦\\cr¦ZmodnZObj(¦GF(2)¦.reshape(¦->¦>=¦[]¦null";

fn mutate(rng: &mut ChaCha8Rng, seeds: &[&str], splinters: &[&str]) -> String {
    let mut text: Vec<char> = seeds.choose(rng).unwrap().chars().collect();
    for _ in 0..rng.random_range(1..=4) {
        let start = rng.random_range(0..=text.len());
        let end = (start + rng.random_range(0..6)).min(text.len());
        let other: Vec<char> = seeds.choose(rng).unwrap().chars().collect();
        match rng.random_range(0..8) {
            0 | 1 => drop(text.drain(start..end)),
            2 => text.truncate(start),
            3 => drop(text.splice(start..start, text[start..end].to_vec())),
            4 => drop(text.splice(start.., other[rng.random_range(0..other.len())..].to_vec())),
            5 => drop(text.splice(start..end, splinters.choose(rng).unwrap().chars())),
            _ => drop(text.splice(start..start, splinters.choose(rng).unwrap().chars())),
        }
    }
    text.into_iter().collect()
}

fn fuzz(seeds: &[&str], target: impl Fn(&str)) {
    let rounds =
        std::env::var("SKEWCODES_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let (mut rng, splinters) = (rng(2026), SPLINTERS.split('¦').collect::<Vec<_>>());
    let inputs = (0..rounds).map(|_| mutate(&mut rng, seeds, &splinters));
    let fails = |text: &String| catch_unwind(AssertUnwindSafe(|| target(text))).is_err();
    let failures: Vec<_> = inputs.filter(fails).take(8).collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn matrices() {
    fuzz(matrices::FORMS, |text| {
        if let Ok(reading) = read_code(text, None).or_else(|_| read_code(text, Some("2"))) {
            let again = read_code(&export(&reading.image, Format::Magma), None);
            assert_eq!(again.unwrap().image, reading.image);
        }
    });
}

#[test]
fn polynomials() {
    let ring = OreRing::paper();
    fuzz(polynomials::FORMS, |text| {
        if let Ok(f) = ring.polynomial(text) {
            assert_eq!(ring.polynomial(&ring.format(&f)), Ok(f));
        }
    });
}

#[test]
fn claims() {
    let (options, mut headless) = (claims::over("Z4"), claims::over("Z4"));
    headless.columns = ["n", "k1", "k2", "d", "generator"].map(String::from).into();
    let seeds = [claims::FORMS, &["[ \"4\", \"3\", \"0\", \"2\", \"x +\n3\" ]"]].concat();
    fuzz(&seeds, |text| {
        let tables =
            [&options, &headless].into_iter().flat_map(|options| read_claims(text, options));
        for claim in tables.flat_map(|claims| claims.rows).flatten() {
            assert!((1..=text.split(['\r', '\n']).count()).contains(&claim.line));
            if claim.claimed.n < 12 && claim.recipe.ends_with("ring=Z4))") {
                recipe::image(&claim.recipe).unwrap();
                let _ = skewcodes::verify::check(&claim, &skewcodes::Control::new());
            }
        }
    });
}

/// Whether a text is free of numbers that are allowed, but make for a long computation.
fn is_quick(text: &str) -> bool {
    let numbers = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<u64>);
    numbers.into_iter().all(|number| !(9..40_000).contains(&number))
}

#[test]
fn recipes() {
    let seeds = [
        "plotkin(res(skew(4, (1+3v)+2x+(3+3v)x^2, rows=2)), dual(matrix(0001, 0002)))",
        "gray(skew(4, [1, u], x+3, ring=Z4[u]/(u^2-2), theta=u->u+2, delta=u->2+2u, lambda=3))",
        "juxtapose(double(tor(skew(2, 3+x, alpha=3+2v))), double(cyclic(3, x^2+x+1)))",
        "puncture(extend(sum(negacyclic(4, x+1, 2), qr(7))), 0, 3)",
        "subcode(pad(shorten(octacode(), 1), 2), 1, 1)",
        "qt(3, [x+1, 2], [1, x], lambda=3)",
        "quadruple(twice(gray(skew(3, x+1, ring=F2))))",
        "sum(kerdock(3), bordered(3, x+2, 1, 2, 3))",
        "sum(reedmuller(1, 3, s=1), hadamard(1, 3))",
    ];
    fuzz(&seeds, |text| {
        if let Some(code) = is_quick(text).then(|| recipe::code(text).ok()).flatten() {
            assert_eq!(recipe::code(&recipe::of_matrix(&code)), Ok(code));
        }
    });
}

#[test]
fn ring_flags() {
    let seeds = [
        "Z4[u]/(u^2-2)@u->u+2@u->2+2u@a+bu->(3b, a+b)",
        "F2[u,v]/(u^2, v^2)@u->v; v->u@0@a+bu+cv+duv->(a+b+c+d, c+d, b+d, d)",
        "F2[w]/(w^2+w+1)@w->w^2",
        "Z4+vZ4@id@0",
    ];
    fuzz(&seeds, |text| {
        let (mut options, mut flags) = (RingOptions::default(), text.split('@').map(String::from));
        (options.ring, options.theta) = (flags.next(), flags.next());
        (options.delta, options.gray) = (flags.next(), flags.next());
        if let Ok(setting) = Setting::new(&options) {
            let written = setting.recipe(2, &[setting.modulus(1)], None);
            assert_eq!(recipe::skew_code(&written).unwrap().setting().ore(), setting.ore());
        }
    });
}

#[test]
fn encodings() {
    let mut rng = rng(16);
    let marks: [&[u8]; 5] = [b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xff\xfe\0\0"];
    for _ in 0..3000 {
        let mut bytes = marks.choose(&mut rng).unwrap().to_vec();
        bytes.extend(
            (0..rng.random_range(0..12))
                .map(|_| b"\0\0\r\n1\xd8\xdc\xff".choose(&mut rng).unwrap()),
        );
        if let Ok(source) = Source::from_bytes(&bytes) {
            assert!(!source.text.contains(['\0', '\r', '\u{feff}']), "{bytes:?}");
        }
    }
}

//! DNA codes as sets of strings.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use rand::RngExt;
use rand::seq::SliceRandom;
use skewcodes::analysis::dna::{DnaCode, Mirror};
use skewcodes::prelude::*;

use super::built;
use crate::common::rng;

const MIRRORS: [Mirror; 3] = [Mirror::Reverse, Mirror::Complement, Mirror::ReverseComplement];

fn image(mirror: Mirror, strand: &str) -> String {
    let complement = |letter| ['T', 'G', 'C', 'A']["ACGT".find(letter).unwrap()];
    match mirror {
        Mirror::Reverse => strand.chars().rev().collect(),
        Mirror::Complement => strand.chars().map(complement).collect(),
        Mirror::ReverseComplement => strand.chars().rev().map(complement).collect(),
    }
}

fn hamming(a: &str, b: &str) -> usize {
    a.bytes().zip(b.bytes()).filter(|(a, b)| a != b).count()
}

fn edits(a: &str, b: &str) -> usize {
    let mut row: Vec<_> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut next = vec![i + 1];
        for (j, y) in b.bytes().enumerate() {
            next.push((row[j] + usize::from(x != y)).min(row[j + 1] + 1).min(next[j] + 1));
        }
        row = next;
    }
    row[b.len()]
}

#[track_caller]
fn assert_figures(dna: &DnaCode, strands: &BTreeSet<String>, what: &str) -> [bool; 3] {
    let control = Control::new().with_threads(1);
    let pairs = || strands.iter().flat_map(|x| strands.iter().map(move |y| (x, y)));
    let gc = |strand: &str| strand.matches(['G', 'C']).count();
    let mut counts = BTreeMap::new();
    strands.iter().for_each(|strand| *counts.entry(gc(strand)).or_default() += 1u8);
    assert_eq!(dna.gc_counts(&control).unwrap(), Vec::from_iter(counts), "{what}");
    assert_eq!(
        dna.distance(&control).unwrap(),
        pairs().filter(|(x, y)| x < y).map(|(x, y)| hamming(x, y)).min(),
        "{what}"
    );
    assert_eq!(
        dna.edit_distance(&control).unwrap(),
        pairs().filter(|(x, y)| x < y).map(|(x, y)| edits(x, y)).min(),
        "{what}"
    );
    let (mut listed, half) = (BTreeSet::new(), dna.length() / 2);
    dna.strands(Some(half), &control, &mut |strand| {
        if listed.insert(strand.to_owned()) { ControlFlow::Continue(()) } else { panic!("{what}") }
    })
    .unwrap();
    assert!(listed.iter().eq(strands.iter().filter(|strand| gc(strand) == half)), "{what}");
    MIRRORS.map(|mirror| {
        let all: Vec<_> = pairs().map(|(x, y)| (hamming(&image(mirror, x), y), x == y)).collect();
        let least = |counts: &dyn Fn(&(usize, bool)) -> bool| {
            all.iter().filter(|pair| counts(pair)).map(|pair| pair.0).min()
        };
        let found = dna.mirror_distance(mirror, &control).unwrap();
        let expected = [least(&|_| true), least(&|pair| !pair.1), least(&|pair| pair.0 > 0)];
        assert_eq!(
            [Some(found.with_self), found.without_self, found.nonzero],
            expected,
            "{what} {mirror:?}"
        );
        let is_closed = strands.iter().all(|strand| strands.contains(&image(mirror, strand)));
        assert_eq!(dna.is_closed_under(mirror, &control), Ok(is_closed), "{what} {mirror:?}");
        is_closed
    })
}

#[test]
fn every_figure_is_that_of_the_strands() {
    let (rng, mut seen) = (&mut rng(1), BTreeSet::new());
    for (ring, q, width) in [
        ("F4", 4, 1),
        ("Z4", 4, 1),
        ("F2+uF2", 4, 1),
        ("F2", 2, 1),
        ("F3", 3, 1),
        ("Z8", 8, 2),
        ("Z4+vZ4", 16, 2),
    ] {
        for round in 0..40 {
            let (space, n) = (
                built(&format!("zero({}, ring={ring})", 1 + round % 9)).space().clone(),
                1 + round % 9,
            );
            let mut rows = Vec::from_iter(
                (0..1 + round % 2 * usize::from(q < 8))
                    .map(|_| Vec::from_iter((0..n).map(|_| rng.random_range(0..q)))),
            );
            match round % 5 {
                0 => {
                    rows =
                        vec![rows[0].clone(), rows[0].iter().rev().copied().collect(), vec![1; n]]
                }
                1 => rows = vec![(0..n).map(|j| rows[0][j.min(n - 1 - j)]).collect()],
                _ => {}
            }
            rows.truncate(if q < 8 { 3 } else { 1 });
            let code = Code::from_words(
                &space,
                &Vec::from_iter(rows.iter().map(|row| space.with_entries(row).unwrap())),
            )
            .unwrap();
            let mut bases = ['A', 'C', 'G', 'T'];
            bases.shuffle(rng);
            let mut letters = Vec::from_iter(
                (0..4usize.pow(width))
                    .map(|a| String::from_iter((0..width).map(|i| bases[a >> (2 * i) & 3]))),
            );
            if round % 4 == 3 {
                letters.shuffle(rng);
            }
            let name = |a: usize| {
                space
                    .spell(&space.with_entries(&vec![a; n]).unwrap())
                    .to_string()
                    .replace(['[', ']'], "")
            };
            let name = |a: usize| {
                if ["F2", "Z4"].contains(&ring) {
                    a.to_string()
                } else {
                    name(a).split(',').next().unwrap().to_owned()
                }
            };
            let table =
                Vec::from_iter((0..q).map(|a| format!("{}={}", name(a), letters[a]))).join(", ");
            let strands = code
                .words()
                .map(|word| space.entries(&word).into_iter().map(|a| &*letters[a]).collect())
                .collect();
            let dna = DnaCode::new(&code, Some(&table)).unwrap();
            seen.insert((
                dna.is_additive(),
                assert_figures(&dna, &strands, &format!("{} {table}", code.recipe())),
            ));
        }
    }
    assert!(
        [(true, [true; 3]), (true, [false; 3]), (false, [true, false, false]), (false, [false; 3])]
            .iter()
            .all(|case| seen.contains(case)),
        "{seen:?}"
    );
}

#[test]
fn a_table_of_four_symbols_is_that_of_the_gray_image() {
    let recipe = "blocks([block(3, ring=F4), block(3, ring=F4[v]/(v^2-v), gray=a+bv->(a,a+b))], [1+x+x^2, v+wx+x^2])";
    let counts = |recipe: &str| {
        DnaCode::new(&built(recipe), Some("0=G, 1=A, w=T, w^2=C"))
            .unwrap()
            .gc_counts(&Control::new())
            .unwrap()
    };
    assert_eq!(counts(recipe), counts(&format!("gray({recipe})")));
}

#[test]
fn closure_does_not_depend_on_the_size() {
    let closure = |recipe| {
        MIRRORS.map(|mirror| {
            DnaCode::new(&built(recipe), None)
                .unwrap()
                .is_closed_under(mirror, &Control::new())
                .unwrap()
        })
    };
    assert_eq!(closure("cyclic(205, 1+wx+x^2, ring=F4)"), [true; 3]);
    assert_eq!(closure("cyclic(210, 1+x+3x^2+2x^3+x^4)"), [false, true, false]);
}

#[test]
fn a_bad_table_is_refused_with_its_cause() {
    for (table, cause) in [
        ("0=A, 1=T, w=C", "no letters for w^2"),
        ("0=A, 1=T, w=C, 1+w=C", "w and w^2 would have the same letters"),
        ("0=A, 1=T, w=C, w=G", "given twice"),
        ("0=A, 1=T, w=C, 1+w=GG", "expected 1 letters"),
        ("0=A, 1=U, w=C, 1+w=G", "A, C, G and T"),
        ("0 A", "such as 0=A"),
    ] {
        let error = DnaCode::new(&built("qr(5, ring=F4)"), Some(table)).unwrap_err().to_string();
        assert!(error.contains(cause), "{table}: {error}");
    }
}

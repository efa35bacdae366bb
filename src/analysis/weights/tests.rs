//! The counting kernels of each instruction set, on codes small enough for an emulator.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::{Method, Query};
use crate::code::Code;
use crate::support::random::hash;
use crate::{Alphabet, Control, InstructionSet, LinearCode, Metric, Word, Z4Code};

#[test]
fn each_kernel_counts_the_words_of_a_plain_list() {
    for (n, k1, k2) in [(9, 3, 2), (40, 5, 3), (64, 2, 9), (70, 6, 0), (150, 4, 4)] {
        let digit = |i: usize, j: usize| (hash((i * n + j) as u64) % 4) as u8;
        let row = |i| Word::from_fn(n, |j| (digit(i, j) << u8::from(i >= k1)) % 4);
        let code = Z4Code::span(n, (0..k1 + k2).map(row));
        let mut words = vec![Word::zero(n)];
        for (i, row) in code.rows().iter().enumerate() {
            let multiples = (0..if i < code.k1() { 4 } else { 2 }).flat_map(|scalar| {
                words.iter().cloned().map(move |mut word| {
                    word.add_multiple(scalar, row);
                    word
                })
            });
            words = multiples.collect();
        }
        let mut counts = BTreeMap::<usize, BigUint>::new();
        words.iter().for_each(|word| *counts.entry(word.lee_weight()).or_default() += 1u8);
        for set in InstructionSet::available() {
            let control = Control::new().with_instructions(set);
            for method in [Method::Enumerate, Method::Lift] {
                let found = Query::new().method(method).distribution(&code, Metric::Lee, &control);
                assert_eq!(found, Ok(Vec::from_iter(counts.clone())), "{code} {method:?} {set:?}");
            }
        }
    }
}

#[test]
fn each_kernel_counts_the_words_over_a_field() {
    for (q, n, k) in [(3usize, 70, 7), (4, 20, 5), (5, 12, 4)] {
        let row = |i| (0..n).map(|j| (hash((i * n + j) as u64) % q as u64) as _).collect();
        let code = LinearCode::span(&Alphabet::field(q).unwrap(), n, (0..k).map(row));
        let mut counts = BTreeMap::<usize, BigUint>::new();
        for number in 0..q.pow(code.rank() as u32) {
            let digits = (0..code.rank()).map(|i| (number / q.pow(i as u32) % q) as _);
            let word = code.combine(&Vec::from_iter(digits));
            *counts.entry(word.iter().filter(|&&a| a != 0).count()).or_default() += 1u8;
        }
        let (code, query) = (Code::from(code), Query::new().method(Method::Enumerate));
        for set in InstructionSet::available() {
            let found = code.weights(&query, &Control::new().with_instructions(set));
            assert_eq!(found.unwrap().counts(), Vec::from_iter(counts.clone()), "{code} {set:?}");
        }
    }
}

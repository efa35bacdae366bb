//! Plain versions of the definitions, and seeded random input. Nothing here is fast or clever.
#![allow(dead_code)]

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::{Code, Metric, Word};

pub type Digits = Vec<u8>;

/// Lengths on both sides of each limb boundary.
pub const LENGTHS: [usize; 16] = [1, 2, 3, 7, 12, 20, 31, 32, 33, 63, 64, 65, 127, 128, 129, 200];

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn word(digits: &[u8]) -> Word {
    Word::from_fn(digits.len(), |i| digits[i])
}

pub fn digits(word: &Word) -> Digits {
    word.digits().collect()
}

pub fn code(n: usize, rows: &[Digits]) -> Code {
    Code::from_rows(n, rows.iter().map(|row| word(row))).unwrap()
}

/// Every Z4 combination of the rows.
pub fn span(n: usize, rows: &[Digits]) -> BTreeSet<Digits> {
    let mut words = BTreeSet::from([vec![0; n]]);
    for row in rows {
        if !words.contains(row) {
            let plus =
                |word: &Digits, s: u8| word.iter().zip(row).map(|(a, b)| (a + s * b) % 4).collect();
            words = words.iter().flat_map(|word| (0..4).map(move |s| plus(word, s))).collect();
        }
    }
    words
}

/// Every word of a code.
pub fn words(code: &Code) -> BTreeSet<Digits> {
    span(code.length(), &code.rows().iter().map(digits).collect::<Vec<_>>())
}

pub fn weight(word: &[u8], metric: Metric) -> usize {
    let table = match metric {
        Metric::Hamming => [0, 1, 1, 1],
        Metric::Euclidean => [0, 1, 4, 1],
        _ => [0, 1, 2, 1],
    };
    word.iter().map(|&digit| table[usize::from(digit)]).sum()
}

pub fn minimum_weight(words: &BTreeSet<Digits>, metric: Metric) -> Option<usize> {
    words.iter().map(|word| weight(word, metric)).filter(|&weight| weight > 0).min()
}

/// `k1` uniform rows and `k2` uniform rows of order 2.
pub fn random_rows(rng: &mut ChaCha8Rng, n: usize, k1: usize, k2: usize) -> Vec<Digits> {
    let mut row = |scale: u8| (0..n).map(|_| rng.random_range(0..4) * scale % 4).collect();
    (0..k1 + k2).map(|i| row(if i < k1 { 1 } else { 2 })).collect()
}

/// Rows that span at most 2^bits words, often with zero or dependent rows, zero or repeated columns
/// and sparse rows.
pub fn awkward_rows(rng: &mut ChaCha8Rng, n: usize, bits: usize) -> Vec<Digits> {
    let k1 = rng.random_range(0..=bits / 2);
    let k2 = rng.random_range(0..=bits - 2 * k1);
    let mut rows = random_rows(rng, n, k1, k2);
    for row in &mut rows {
        if rng.random_ratio(1, 8) {
            row.iter_mut().for_each(|digit| *digit *= u8::from(rng.random_ratio(1, 3)));
        }
    }
    for _ in 0..rng.random_range(0..4) {
        let (to, from, scale) =
            (rng.random_range(0..n), rng.random_range(0..n), rng.random_range(0..4));
        rows.iter_mut().for_each(|row| row[to] = row[from] * scale % 4);
    }
    let sum = (0..n).map(|j| rows.iter().fold(0, |sum, row| (sum + row[j]) % 4)).collect();
    rows.insert(rng.random_range(0..=rows.len()), sum);
    rows.insert(rng.random_range(0..=rows.len()), vec![0; n]);
    rows
}

//! Words, ranks and polynomials, from their definitions.

use std::collections::BTreeSet;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use skewcodes::algebra::ore::Polynomial;
use skewcodes::algebra::ring::Element;
use skewcodes::algebra::{RingOptions, Setting};
use skewcodes::code::Code;
use skewcodes::{Alphabet, LinearCode, Symbol};

pub fn code(recipe: &str) -> Code {
    Code::from_recipe(recipe).unwrap_or_else(|error| panic!("{recipe}: {error}"))
}

/// An empty text leaves a flag out.
pub fn setting([ring, theta, alpha, lambda]: [&str; 4]) -> Setting {
    let mut options = RingOptions::default();
    [options.ring, options.theta, options.alpha, options.lambda] =
        [ring, theta, alpha, lambda].map(|text| (!text.is_empty()).then(|| text.to_owned()));
    Setting::from_options(&options).unwrap()
}

pub fn element(rng: &mut ChaCha8Rng, setting: &Setting) -> Element {
    setting.ring().element_at(rng.random_range(0..setting.ring().size())).unwrap()
}

pub fn monic(rng: &mut ChaCha8Rng, setting: &Setting, degree: usize) -> Polynomial {
    Polynomial::new((0..degree).map(|_| element(rng, setting)).chain([Element::ONE]).collect())
}

/// Every monic polynomial of one degree.
pub fn all_monic(setting: &Setting, degree: usize) -> impl Iterator<Item = Polynomial> {
    let (ring, q) = (setting.ring(), setting.ring().size());
    (0..q.pow(degree as u32)).map(move |number| {
        let digit = |i| ring.element_at(number / q.pow(i) % q).unwrap();
        Polynomial::new((0..degree as u32).map(digit).chain([Element::ONE]).collect())
    })
}

pub fn random_word(rng: &mut ChaCha8Rng, field: &Alphabet, n: usize) -> Vec<Symbol> {
    (0..n).map(|_| rng.random_range(0..field.size()) as Symbol).collect()
}

pub fn random_code(rng: &mut ChaCha8Rng, field: &Alphabet, n: usize, k: usize) -> Code {
    LinearCode::from_rows(field, n, (0..k).map(|_| random_word(rng, field, n))).unwrap().into()
}

/// a + `scalar` b.
pub fn sum(field: &Alphabet, a: &[Symbol], scalar: Symbol, b: &[Symbol]) -> Vec<Symbol> {
    a.iter().zip(b).map(|(&a, &b)| field.add(a, field.mul(scalar, b))).collect()
}

/// Every word of a code whose alphabet is a field, starting with zero.
pub fn words(code: &Code) -> Vec<Vec<Symbol>> {
    let (linear, field) = (code.to_linear(), code.alphabet());
    linear.rows().iter().fold(vec![vec![0; linear.length()]], |words, row| {
        field
            .symbols()
            .flat_map(|a| words.iter().map(move |word| (a, word)))
            .map(|(a, word)| sum(&field, word, a, row))
            .collect()
    })
}

pub fn hamming(word: &[Symbol]) -> usize {
    word.iter().filter(|&&a| a != 0).count()
}

/// The sum over the blocks of the logarithm of the size of their span over the subfield F_q.
pub fn sum_rank(field: &Alphabet, q: usize, lengths: &[usize], mut word: &[Symbol]) -> usize {
    let subfield: Vec<_> = field.symbols().filter(|&a| field.pow(a, q) == a).collect();
    let rank = |&length: &usize| {
        let mut span = BTreeSet::from([0]);
        for &a in word.split_off(..length).unwrap() {
            if !span.contains(&a) {
                span = span
                    .iter()
                    .flat_map(|&b| subfield.iter().map(move |&c| field.add(b, field.mul(c, a))))
                    .collect();
            }
        }
        span.len().ilog(q) as usize
    };
    lengths.iter().map(rank).sum()
}

//! Each method over F_q and Z_(p^e) meets each orbit of light words.

use std::collections::{BTreeMap, HashSet};

use super::prover::LinearProver;
use super::structure;
use crate::analysis::distance::Method;
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::tests::frozen::{
    Pattern, all_words, closure, met, minimal, permutations, radius_among, random_symbols,
};
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::random::SplitMix;
use crate::{Alphabet, LinearCode, Metric, Symbol};

#[test]
fn each_method_meets_each_orbit_of_light_words() {
    let (mut rng, mut tried) = (SplitMix::new(26, 0), BTreeMap::new());
    for round in 0..270 {
        let name = ["F2", "F3", "F4", "F5", "F7", "F9", "Z8", "Z9", "Z5"][round % 9];
        let alphabet: Alphabet = name.parse().unwrap();
        let metric = if name == "Z5" || round % 4 == 0 && name == "Z9" {
            Metric::Lee
        } else {
            alphabet.default_metric()
        };
        let weights = SymbolWeights::new(&alphabet, alphabet.weights(metric).unwrap());
        let k = rng.between(2, 4500usize.ilog(alphabet.size()) as usize);
        let n = k * rng.between(2, 3);
        let mut rows: Vec<_> = (0..k).map(|_| random_symbols(&mut rng, &alphabet, n)).collect();
        for i in (1..k).filter(|_| round % 2 == 0) {
            rows[i] = (0..n).map(|j| rows[0][j / k * k + (j + i) % k]).collect();
        }
        let code = LinearCode::span(&alphabet, n, rows);
        let words = all_words(&code);
        let Some(radius) = radius_among(words.iter().map(|word| weights.of(word)), round % 4)
        else {
            continue;
        };
        let pattern =
            |word: &Vec<Symbol>| word.iter().map(|&a| weights.table[usize::from(a)]).collect();
        let light = words.iter().filter(|word| (1..=radius).contains(&weights.of(word)));
        let light: HashSet<_> = light.map(pattern).collect();
        let mut prover = LinearProver::new(&code, None, &weights);
        prover.find_symmetry(Default::default());
        for method in prover.methods().iter().map(|entry| entry.0).chain([Method::Enumerate]) {
            let size = [n, radius, structure::divisor(&code, &weights)];
            let found = met(round / 9, metric, size, &|goal| prover.prove(method, goal));
            assert!(found.iter().all(|word| code.contains(word)));
            if method == Method::Columns {
                // Of three parallel columns one pair is left out, whose word is a sum of those of the other two.
                let shift = |word: &Vec<Symbol>| {
                    let mut image = word.clone();
                    prover.symmetry.as_ref()?.advance(&alphabet, &mut image);
                    Some(image)
                };
                let images = |word| std::iter::successors(Some(word), shift).take(2 * n);
                let found: Vec<_> = found.into_iter().flat_map(images).collect();
                for most in 1..=radius {
                    let span = |words: &[Vec<Symbol>]| {
                        LinearCode::span(
                            &alphabet,
                            n,
                            words.iter().filter(|word| weights.of(word) <= most).cloned(),
                        )
                    };
                    assert_eq!(span(&found), span(&words), "up to {most}: {code:?}");
                }
            } else {
                let found =
                    closure(found.iter().map(pattern), &permutations(prover.symmetry.as_ref()));
                // Over a field, a word is a sum of words of minimal support. Lifting takes those of order p so.
                let is_over_field = |pattern: &Pattern| match method {
                    Method::Lift => pattern.iter().all(|weight| *weight != weights.table[1]),
                    _ => method != Method::Enumerate && weights.is_hamming,
                };
                let (over_field, mut needed): (HashSet<_>, HashSet<_>) =
                    light.iter().cloned().partition(is_over_field);
                needed.extend(minimal(&over_field));
                assert!(
                    needed.is_subset(&found),
                    "{method:?} up to {radius} in {metric}: {code:?}"
                );
            }
            *tried
                .entry((method.name(), weights.is_hamming, prover.symmetry.is_some()))
                .or_insert(0) += 1;
        }
    }
    assert!(tried.len() == 12 && tried.values().all(|&count| count > 5), "{tried:?}");
}

//! A proof with no probes and a best word that never changes, beside all light words by brute force.

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;

use super::control;
use crate::analysis::distance::Query;
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::incumbent::Incumbent;
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::witness::Witness;
use crate::support::random::SplitMix;
use crate::{Alphabet, LinearCode, Metric, Symbol};

pub(in crate::analysis::distance) type Words = Vec<Vec<Symbol>>;

/// What a symmetry only permutes: a number for each symbol of a word.
pub(in crate::analysis::distance) type Pattern = Vec<usize>;

pub(in crate::analysis::distance) fn all_words(code: &LinearCode) -> Words {
    let (alphabet, mut words) = (code.alphabet(), vec![vec![0; code.length()]]);
    for (i, row) in code.rows().iter().enumerate() {
        let plus = |word: &Vec<Symbol>, c: usize| {
            word.iter()
                .zip(row)
                .map(|(&a, &b)| alphabet.add(a, alphabet.mul(c as Symbol, b)))
                .collect()
        };
        words =
            words.iter().flat_map(|word| (0..code.order(i)).map(move |c| plus(word, c))).collect();
    }
    words
}

pub(in crate::analysis::distance) fn random_symbols(
    rng: &mut SplitMix,
    alphabet: &Alphabet,
    n: usize,
) -> Vec<Symbol> {
    (0..n).map(|_| rng.below(alphabet.size()) as Symbol).collect()
}

pub(in crate::analysis::distance) fn support(word: &[Symbol], width: usize) -> Pattern {
    word.chunks(width).map(|digits| usize::from(digits.iter().any(|&a| a != 0))).collect()
}

/// A radius at or a little past the least of some weights, within which there are not too many.
pub(in crate::analysis::distance) fn radius_among(
    weights: impl Iterator<Item = usize>,
    slack: usize,
) -> Option<usize> {
    let mut weights: Vec<_> = weights.filter(|&weight| weight > 0).collect();
    weights.sort_unstable();
    let least = *weights.first()?;
    Some((least + slack).min(weights.get(400).map_or(usize::MAX, |many| many - 1)).max(least))
}

/// The words that `prove` offers if the radius stays as it is. Each `round` has other instructions.
pub(in crate::analysis::distance) fn met<W: Witness>(
    round: usize,
    metric: Metric,
    [length, radius, divisor]: [usize; 3],
    prove: &dyn Fn(&Goal<'_, W>) -> usize,
) -> Words {
    let (query, control, words) = (Query::new().metric(metric), control(round), Mutex::default());
    let incumbent =
        Incumbent::weighed(&query, &control, [length, radius + 1], W::from_symbols(&[]));
    let incumbent = incumbent.frozen(&words);
    assert_eq!(prove(&Goal { divisor, ..Goal::whole(&incumbent) }), usize::MAX);
    drop(incumbent);
    words.into_inner().unwrap()
}

/// The permutations that a proof may rely on.
pub(in crate::analysis::distance) fn permutations(symmetry: Option<&Symmetry>) -> Vec<Vec<usize>> {
    let Some(symmetry) = symmetry else { return Vec::new() };
    let mut shift = Vec::from_iter(0..symmetry.columns().len());
    for cycle in symmetry.cycles() {
        (0..cycle.len()).for_each(|i| shift[cycle[i]] = cycle[(i + 1) % cycle.len()]);
    }
    [shift].into_iter().chain(symmetry.line().map(|line| line.inversion().0)).collect()
}

/// The patterns with all their images.
pub(in crate::analysis::distance) fn closure(
    patterns: impl IntoIterator<Item = Pattern>,
    permutations: &[Vec<usize>],
) -> HashSet<Pattern> {
    let (mut pending, mut all) = (Vec::from_iter(patterns), HashSet::new());
    while let Some(pattern) = pending.pop() {
        if all.insert(pattern.clone()) {
            pending.extend(
                permutations.iter().map(|images| images.iter().map(|&j| pattern[j]).collect()),
            );
        }
    }
    all
}

/// The supports that hold no other.
pub(in crate::analysis::distance) fn minimal(supports: &HashSet<Pattern>) -> HashSet<Pattern> {
    let holds = |a: &Pattern, b: &Pattern| a != b && a.iter().zip(b).all(|(a, b)| a >= b);
    supports.iter().filter(|a| !supports.iter().any(|b| holds(a, b))).cloned().collect()
}

/// For each class, those of its words that are lightest.
pub(in crate::analysis::distance) fn lightest_by_class<'a>(
    words: &[&'a Vec<Symbol>],
    class: &dyn Fn(&[Symbol]) -> Vec<Symbol>,
    weight: &dyn Fn(&[Symbol]) -> usize,
) -> Vec<Vec<&'a Vec<Symbol>>> {
    let mut classes: HashMap<_, Vec<&Vec<Symbol>>> = HashMap::new();
    words.iter().for_each(|word| classes.entry(class(word)).or_default().push(word));
    let lightest = |mut words: Vec<&'a Vec<Symbol>>| {
        let least = words.iter().map(|word| weight(word)).min();
        words.retain(|word| Some(weight(word)) == least);
        words
    };
    classes.into_values().map(lightest).collect()
}

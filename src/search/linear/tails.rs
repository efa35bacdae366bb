//! Short codes for the tails of Construction X, built greedily.

use crate::support::random::SplitMix;
use crate::{Alphabet, LinearCode, Symbol};

/// The most words of a code that is built greedily. A larger one only gets a parity check.
const MOST_WORDS: usize = 1 << 10;
/// The random columns that each step chooses among.
const COLUMNS: usize = 96;

/// A good code [n, k] over a field, and its distance.
///
/// It starts from the identity, and each further column is the one that leaves the least sum of 2^-(2 weight) over
/// all words. The first is the parity check.
pub(super) fn tail(field: &Alphabet, n: usize, k: usize) -> (LinearCode, usize) {
    let unit = |i: usize| Vec::from_iter((0..k).map(|j| Symbol::from(i == j)));
    let mut columns: Vec<_> = (0..k).map(unit).chain((n > k).then(|| vec![1; k])).collect();
    let (q, random) = (field.size(), &mut SplitMix::new(0, 0));
    let count = q.checked_pow(k as u32).filter(|&count| count <= MOST_WORDS).unwrap_or(1);
    let message =
        |index: usize| Vec::from_iter((0..k as u32).map(|i| (index / q.pow(i) % q) as Symbol));
    let messages: Vec<_> = (1..count).map(message).collect();
    let weight = |message: &Vec<Symbol>| {
        columns.iter().filter(|column| field.dot(column, message) != 0).count()
    };
    let mut weights: Vec<_> = messages.iter().map(weight).collect();
    while columns.len() < n {
        let least = weights.iter().copied().min().unwrap_or(0);
        let missed = |column: &Vec<Symbol>| -> u64 {
            let words = messages.iter().zip(&weights).filter(|&(message, &weight)| {
                weight < least + 4 && field.dot(column, message) == 0
            });
            words.map(|(_, weight)| 64 >> (2 * (weight - least))).sum()
        };
        let drawn = (0..COLUMNS).map(|_| Vec::from_iter((0..k).map(|_| random.below(q) as Symbol)));
        let column = drawn.min_by_key(missed).unwrap_or_default();
        weights
            .iter_mut()
            .zip(&messages)
            .for_each(|(weight, message)| *weight += usize::from(field.dot(&column, message) != 0));
        columns.push(column);
    }
    let rows = (0..k).map(|i| columns.iter().map(|column| column[i]).collect());
    (LinearCode::span(field, n, rows), weights.into_iter().min().unwrap_or(1 + usize::from(n > k)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::distance::Query;
    use crate::code::Code;

    #[test]
    fn a_tail_has_at_least_its_stated_distance() {
        for (q, n, k, known) in
            [(2, 5, 1, 5), (2, 7, 3, 4), (2, 13, 12, 2), (2, 6, 6, 1), (3, 4, 2, 3), (4, 5, 2, 4)]
        {
            let (code, d) = tail(&Alphabet::field(q).unwrap(), n, k);
            let found =
                Code::from(code).distance(&Query::new(), &crate::Control::new()).unwrap().unwrap();
            assert_eq!((found.exact(), d), (Some(known), known), "[{n}, {k}]_{q}");
        }
    }
}

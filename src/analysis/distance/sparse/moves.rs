//! What a cluster can grow by. A move gives one symbol one nonzero value.

use super::checks::Terms;
use super::lists::Lists;
use crate::support::digits::take_digit;
use crate::support::fingerprint;
use crate::support::interrupt::spend;
use crate::{Alphabet, Symbol};

/// The most entries of the tables, which keeps them within some 100 MB while they are built.
const MOST_ENTRIES: usize = 1 << 21;
/// Counting the moves of a heavier word of the subcode would cost more than it cuts.
const HEAVIEST_CUT: usize = 32;

/// Move i gives symbol i / `values` the value whose digits are those of the number i % `values` + 1.
pub(super) struct Moves {
    pub(super) field: Alphabet,
    pub(super) width: usize,
    pub(super) values: usize,
    /// The checks that each move changes, and what it adds to each.
    pub(super) effects: Lists<(u32, Symbol)>,
    /// The moves that change each check.
    pub(super) of_check: Lists<u32>,
    /// The most checks that one move changes.
    pub(super) most_effects: usize,
    /// The moves of each light word of the subcode, and those words for each move.
    pub(super) of_cut: Lists<u32>,
    pub(super) cuts: Lists<u32>,
}

/// The lists of some pairs by their first members, and by their second.
fn both_ways(counts: [usize; 2], pairs: &[[usize; 2]]) -> [Lists<u32>; 2] {
    [0, 1].map(|side| {
        let entries = pairs.iter().map(|pair| (pair[side], pair[1 - side] as u32));
        Lists::new(counts[side], &Vec::from_iter(entries))
    })
}

impl Moves {
    /// `None` if the tables would be too large.
    pub(super) fn new(
        field: &Alphabet,
        [n, width]: [usize; 2],
        checks: &[Terms],
        subcode: &[Terms],
    ) -> Option<Self> {
        let (q, values) = (field.size(), field.size().checked_pow(width as u32)? - 1);
        let by_symbol = |a: &(usize, Symbol), b: &(usize, Symbol)| a.0 / width == b.0 / width;
        let weight = |word: &Terms| word.chunk_by(by_symbol).count();
        if checks.iter().map(weight).sum::<usize>().max(n).saturating_mul(values) > MOST_ENTRIES {
            return None;
        }
        let mut effects = Vec::new();
        for (check, word) in (0u32..).zip(checks) {
            spend(word.len() * values);
            for digits in word.chunk_by(by_symbol) {
                for value in 1..=values {
                    let digit = |j: usize| (value / q.pow((j % width) as u32) % q) as Symbol;
                    let sum = digits
                        .iter()
                        .fold(0, |sum, &(j, a)| field.add(sum, field.mul(a, digit(j))));
                    let step = digits[0].0 / width * values + value - 1;
                    effects.extend((sum != 0).then_some((step, (check, sum))));
                }
            }
        }
        let (mut cuts, mut count) = (Vec::new(), 0);
        for word in subcode.iter().filter(|word| weight(word) <= HEAVIEST_CUT) {
            for scalar in field.symbols().skip(1).take(MOST_ENTRIES.saturating_sub(cuts.len())) {
                for digits in word.chunk_by(by_symbol) {
                    let place = |&(j, a): &(usize, Symbol)| {
                        usize::from(field.mul(scalar, a)) * q.pow((j % width) as u32)
                    };
                    let value: usize = digits.iter().map(place).sum();
                    cuts.push([count, digits[0].0 / width * values + value - 1]);
                }
                count += 1;
            }
        }
        let of_check = effects.iter().map(|&(step, (check, _))| (check as usize, step as u32));
        let of_check = Lists::new(checks.len(), &Vec::from_iter(of_check));
        let (effects, [of_cut, cuts]) =
            (Lists::new(n * values, &effects), both_ways([count, n * values], &cuts));
        let most_effects = effects.iter().map(<[_]>::len).max().unwrap_or(0);
        Some(Self {
            field: field.clone(),
            width,
            values,
            effects,
            of_check,
            most_effects,
            of_cut,
            cuts,
        })
    }

    /// The moves of a symbol.
    pub(super) fn of_symbol(&self, symbol: usize) -> std::ops::Range<usize> {
        symbol * self.values..(symbol + 1) * self.values
    }

    /// The nonzero digits that a move sets.
    pub(super) fn terms(&self, step: usize) -> impl Iterator<Item = (usize, Symbol)> {
        let (first, mut value) = (step / self.values * self.width, step % self.values + 1);
        let digits = (first..first + self.width)
            .map(move |j| (j, take_digit(&mut value, self.field.size()) as Symbol));
        digits.filter(|term| term.1 != 0)
    }

    /// All that decides how a cluster grows.
    pub(super) fn fingerprint(&self) -> u64 {
        let effects = self.effects.iter().flat_map(|list| {
            list.iter().map(|&(check, a)| u64::from(check) << 16 | u64::from(a)).chain([u64::MAX])
        });
        let cuts = self
            .of_cut
            .iter()
            .flat_map(|list| list.iter().map(|&step| step.into()).chain([u64::MAX]));
        fingerprint::of_numbers("moves", effects.chain(cuts))
    }
}

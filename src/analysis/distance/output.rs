//! Where a list of all light words goes.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use super::symmetry::Symmetry;
use crate::{Alphabet, Symbol};

/// The weights below this have a counter each.
const DENSE: usize = 1 << 10;

/// What is done with the words.
#[derive(Clone, Copy)]
pub(crate) enum Output<'a> {
    /// They are only counted, so one word may stand for many.
    Counts(&'a Tally),
    /// Each is visited with its weight, until that says to stop.
    Words {
        visit: &'a (dyn Fn(&[Symbol], usize) -> bool + Sync),
        /// Whether all multiples are needed. If not, a code over a field in the Hamming metric gives just one
        /// of each, and any other code at least one.
        has_multiples: bool,
    },
}

/// Numbers of words by weight, to which many threads add.
pub(crate) struct Tally {
    dense: Vec<AtomicU64>,
    rest: Mutex<BTreeMap<usize, BigUint>>,
}

impl Tally {
    /// For the weights up to `radius`.
    pub(crate) fn new(radius: usize) -> Self {
        Self {
            dense: (0..DENSE.min(radius + 1)).map(|_| 0.into()).collect(),
            rest: Mutex::default(),
        }
    }

    /// Adds `count` times 2^`bits` words.
    #[inline]
    pub(crate) fn add(&self, weight: usize, count: u64, bits: usize) {
        match self.dense.get(weight).filter(|_| bits < count.leading_zeros() as usize) {
            Some(counter)
                if counter
                    .fetch_add(count << bits, Relaxed)
                    .checked_add(count << bits)
                    .is_some() => {}
            Some(_) => self.add_large(weight, 1, 64),
            None => self.add_large(weight, count, bits),
        }
    }

    #[cold]
    fn add_large(&self, weight: usize, count: u64, bits: usize) {
        let mut rest = self.rest.lock().unwrap_or_else(PoisonError::into_inner);
        *rest.entry(weight).or_default() += BigUint::from(count) << bits;
    }

    /// Each weight that has words, with their number.
    pub(crate) fn into_counts(self) -> BTreeMap<usize, BigUint> {
        let mut counts = self.rest.into_inner().unwrap_or_else(PoisonError::into_inner);
        let dense = self.dense.into_iter().map(AtomicU64::into_inner).enumerate();
        for (weight, count) in dense.filter(|&(_, count)| count > 0) {
            *counts.entry(weight).or_default() += count;
        }
        counts
    }
}

/// Visits a word and its next images, `orbit` in all. False if the visitor stopped it.
pub(super) fn visit_orbit(
    (alphabet, symmetry): (&Alphabet, Option<&Symmetry>),
    word: &mut [Symbol],
    orbit: usize,
    visit: &mut dyn FnMut(&[Symbol]) -> bool,
) -> bool {
    (0..orbit).all(|i| {
        symmetry.filter(|_| i > 0).inspect(|symmetry| symmetry.advance(alphabet, word));
        visit(word)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_does_not_wrap_around() {
        let tally = Tally::new(3);
        (0..5).for_each(|_| tally.add(2, 1, 62));
        tally.add(3, 3, 200);
        let expected = [(2, BigUint::from(5u8) << 62), (3, BigUint::from(3u8) << 200)];
        assert_eq!(tally.into_counts(), expected.into());
    }
}

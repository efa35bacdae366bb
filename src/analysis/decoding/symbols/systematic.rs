//! A generator matrix over any alphabet, in standard form on a chosen information set.

use super::CoordinateWeights;
use crate::support::order::StableOrder;
use crate::{Alphabet, LinearCode, Symbol};

pub(super) struct SymbolRow {
    /// The entries on the tail.
    pub(super) tail: Vec<Symbol>,
    pub(super) pivot: usize,
    /// Whether the weight at the pivot counts. It does not if an earlier set holds the pivot.
    pub(super) counts: bool,
    /// The number of its multiples.
    pub(super) order: usize,
}

/// A free row is 1 at its pivot, where all others are 0. So only the other coordinates, the tail,
/// are stored and added.
pub(super) struct SystematicMatrix {
    pub(super) alphabet: Alphabet,
    /// The rows of full order, with those that do not count first.
    pub(super) free: Vec<SymbolRow>,
    /// The other rows, each with the place of its pivot in the tail. Later ones are 0 there.
    pub(super) torsion: Vec<(usize, SymbolRow)>,
    /// The coordinates of the tail, in increasing order.
    pub(super) tail: Vec<usize>,
    pub(super) tail_weights: CoordinateWeights,
}

impl SystematicMatrix {
    /// On the set that comes first in `order`. Only its pivots among the first `fresh` count.
    pub(super) fn new(
        code: &LinearCode,
        weights: &CoordinateWeights,
        order: &[usize],
        fresh: usize,
    ) -> Self {
        let moved = code.select(order);
        let free_rank = moved.ranks()[0];
        let mut places = vec![None; order.len()];
        order.iter().enumerate().for_each(|(i, &j)| places[j] = Some(i));
        moved.pivots()[..free_rank].iter().for_each(|&i| places[order[i]] = None);
        let tail: Vec<usize> = (0..order.len()).filter(|&j| places[j].is_some()).collect();
        let row = |(i, (row, &pivot)): (usize, (&Vec<Symbol>, &usize))| SymbolRow {
            tail: places.iter().flatten().map(|&place| row[place]).collect(),
            pivot: order[pivot],
            counts: pivot < fresh,
            order: moved.order(i),
        };
        let mut free: Vec<_> =
            moved.rows().iter().zip(moved.pivots()).enumerate().map(row).collect();
        let placed = |row: SymbolRow| (tail.partition_point(|&j| j < row.pivot), row);
        let torsion = free.drain(free_rank..).map(placed).collect();
        free.order_by_key(|row| row.counts);
        let (alphabet, tail_weights) = (code.alphabet().clone(), weights.select(&tail));
        Self { alphabet, free, torsion, tail, tail_weights }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &SymbolRow> {
        self.free.iter().chain(self.torsion.iter().map(|(_, row)| row))
    }

    /// The tail of the word of `start` + C that is 0 at the pivots of the free rows.
    pub(super) fn reduce(&self, start: &[Symbol]) -> Vec<Symbol> {
        let mut tail: Vec<_> = self.tail.iter().map(|&j| start[j]).collect();
        for row in &self.free {
            self.alphabet.add_scaled(&mut tail, self.alphabet.neg(start[row.pivot]), &row.tail);
        }
        tail
    }

    /// The word with this tail, and these multiples of the free rows by their numbers.
    pub(super) fn word(
        &self,
        tail: &[Symbol],
        multiples: impl Iterator<Item = (usize, Symbol)>,
    ) -> Vec<Symbol> {
        let mut word = vec![0; self.free.len() + tail.len()];
        self.tail.iter().zip(tail).for_each(|(&j, &a)| word[j] = a);
        multiples.for_each(|(i, a)| word[self.free[i].pivot] = a);
        word
    }
}

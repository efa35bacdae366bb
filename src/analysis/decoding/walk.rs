//! Visits the words of a coset that have a given Lee weight on an information set.

use super::share::{ThreadShare, WordSink};
use crate::support::order::StableOrder;
use crate::{Control, Result, Word, Z4Code};

/// A row of a systematic generator matrix.
pub(super) struct SystematicRow {
    word: Word,
    pub(super) pivot: usize,
    /// Whether the weight at the pivot counts. It does not if an earlier set holds the pivot.
    pub(super) counts: bool,
}

/// A systematic generator matrix: the rows of order 4 and those of order 2.
pub(super) struct PackedSystematic {
    pub(super) units: Vec<SystematicRow>,
    pub(super) twos: Vec<SystematicRow>,
}

impl PackedSystematic {
    /// The set that comes first in `order`. Only its pivots among the first `fresh` count.
    pub(super) fn new(code: &Z4Code, order: &[usize], fresh: usize) -> Self {
        let mut inverse = vec![0; order.len()];
        order.iter().enumerate().for_each(|(i, &j)| inverse[j] = i);
        let moved = code.select(order);
        let mut units: Vec<SystematicRow> = (moved.rows().iter().zip(moved.pivots()))
            .map(|(row, &i)| SystematicRow {
                word: row.select(&inverse),
                pivot: order[i],
                counts: i < fresh,
            })
            .collect();
        let twos = units.split_off(code.k1());
        units.order_by_key(|row| row.counts);
        Self { units, twos }
    }

    /// Offers `sink` the words of `start` + C that have this `weight` on the set, or all of them.
    /// `cost` is about how many there are.
    pub(super) fn walk(
        &self,
        start: &Word,
        weight: Option<usize>,
        cost: f64,
        sink: &impl WordSink<Word>,
        control: &Control,
    ) -> Result<()> {
        let mut start = start.clone();
        self.units.iter().for_each(|row| start.add_multiple(4 - start.get(row.pivot), &row.word));
        ThreadShare::run(cost, control, |share| {
            let mut walk = CosetWalk { set: self, counting: weight.is_some(), sink, share };
            walk.units(&mut start.clone(), 0, weight.unwrap_or(0), 0);
            walk.share
        })
    }
}

/// A depth-first search that adds one row at each step. `left` is the weight still to be spent.
struct CosetWalk<'a, S> {
    set: &'a PackedSystematic,
    counting: bool,
    sink: &'a S,
    share: ThreadShare<'a>,
}

impl<S: WordSink<Word>> CosetWalk<'_, S> {
    #[inline]
    fn visit(&self, word: &Word, depth: usize) {
        let weight = word.lee_weight();
        if weight <= self.sink.limit() && self.share.owns(depth) {
            self.sink.take(word, weight);
        }
    }

    fn units(&mut self, word: &mut Word, from: usize, left: usize, depth: usize) {
        if !self.set.twos.is_empty() {
            self.start_twos(word, left, depth);
        } else if left == 0 {
            self.visit(word, depth);
        }
        for (i, row) in self.set.units.iter().enumerate().skip(from) {
            let price = usize::from(self.counting && row.counts);
            if price > left || self.share.is_stopped() {
                break;
            }
            for price in [price, 2 * price, price] {
                *word += &row.word;
                if price <= left && self.share.enters(depth + 1) {
                    self.units(word, i + 1, left - price, depth + 1);
                }
            }
            *word += &row.word;
        }
    }

    /// At the pivot of a row of order 2, an odd entry weighs 1 whether the row is added or not.
    fn start_twos(&mut self, word: &Word, left: usize, depth: usize) {
        let (twos, counting) = (&self.set.twos, self.counting);
        let odd = twos.iter().filter(|row| counting && row.counts && word.low().get(row.pivot));
        let Some(left) = left.checked_sub(odd.count()).filter(|left| left % 2 == 0) else { return };
        let mut word = word.clone();
        twos.iter().for_each(|row| word.add_multiple(word.get(row.pivot) / 2, &row.word));
        let (priced, free): (Vec<&SystematicRow>, Vec<&SystematicRow>) =
            twos.iter().partition(|row| counting && row.counts && !word.low().get(row.pivot));
        self.twos(&mut word, &free, &priced, left / 2, depth);
    }

    /// Adds any of the `free` rows, and then exactly `count` of the `priced` ones.
    fn twos(
        &mut self,
        word: &mut Word,
        free: &[&SystematicRow],
        priced: &[&SystematicRow],
        count: usize,
        depth: usize,
    ) {
        if count == 0 {
            self.visit(word, depth);
        }
        let choices = if count == 0 { 0 } else { (priced.len() + 1).saturating_sub(count) };
        for (i, row) in free.iter().chain(&priced[..choices]).enumerate() {
            if self.share.enters(depth + 1) {
                word.add_twice(row.word.high());
                match i.checked_sub(free.len()) {
                    None => self.twos(word, &free[i + 1..], priced, count, depth + 1),
                    Some(i) => self.twos(word, &[], &priced[i + 1..], count - 1, depth + 1),
                }
                word.add_twice(row.word.high());
            }
        }
    }
}

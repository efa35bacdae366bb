//! A metric as a sum over groups of digits.

use std::ops::Range;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use crate::algebra::ring::Element;
use crate::code::Code;
use crate::code::space::{Block, Blocks};
use crate::{Error, Metric, Result, Symbol};

/// The weights of a ring of up to so many elements are listed.
const MAX_LISTED: usize = 1 << 16;

/// The most entries of the matrix in which each window has its own copy of its digits.
const MAX_ENTRIES: usize = 1 << 28;

type Weigh<'a> = Arc<dyn Fn(&[Symbol]) -> usize + Send + Sync + 'a>;

/// One coordinate, or one window of coordinates.
#[derive(Clone)]
pub(crate) struct Position<'a> {
    /// Its places in a word.
    pub(crate) places: Vec<usize>,
    /// The weight of its digits, unless that is 1 for all but zeros.
    pub(super) weigh: Option<Weigh<'a>>,
    /// No digits but zeros weigh less.
    pub(crate) least: usize,
}

impl Position<'_> {
    /// Its digits in a word.
    pub(crate) fn of(&self, word: &[Symbol]) -> Vec<Symbol> {
        self.places.iter().map(|&j| word[j]).collect()
    }

    #[inline]
    pub(crate) fn weight(&self, digits: &[Symbol]) -> usize {
        match &self.weigh {
            _ if digits.iter().all(|&digit| digit == 0) => 0,
            Some(weigh) => weigh(digits),
            None => 1,
        }
    }
}

/// A word weighs the sum of the weights of these.
pub(crate) struct Positions<'a>(pub(crate) Vec<Position<'a>>);

impl<'a> Positions<'a> {
    pub(super) fn new(code: &Code, blocks: &'a Blocks, metric: Metric) -> Result<Self> {
        let (places, n) = (code.space().places(), code.length());
        let Metric::Symbols(size) = metric else {
            let (mut list, mut places) = (Vec::new(), places.into_iter());
            for block in &blocks.list {
                let (weigh, least) = weigher(blocks, block, metric)?;
                let position = |at: Range<usize>| Position {
                    places: at.collect(),
                    weigh: weigh.clone(),
                    least,
                };
                list.extend(places.by_ref().take(block.length).map(position));
            }
            return Ok(Self(list));
        };
        let (size, rows) = (usize::from(size), code.form().rank().max(4));
        if size.saturating_mul(blocks.width()).saturating_mul(rows) > MAX_ENTRIES {
            return Err(Error::too_large(format!(
                "windows of {size} places on this code take a matrix past the limit of {MAX_ENTRIES} entries"
            )));
        }
        let window = |i: usize| (i..i + size).flat_map(|j| places[j % n].clone()).collect();
        Ok(Self((0..n).map(|i| Position { places: window(i), weigh: None, least: 1 }).collect()))
    }

    /// Whether the weight depends only on which coordinates are zero.
    pub(super) fn counts_support(&self) -> bool {
        self.0.iter().all(|position| position.weigh.is_none())
    }

    /// The digits of each position in turn, which repeats those that windows share.
    pub(crate) fn spread(&self, word: &[Symbol]) -> Vec<Symbol> {
        self.0.iter().flat_map(|position| position.places.iter().map(|&j| word[j])).collect()
    }

    /// The weight of a word that has been [spread](Positions::spread).
    #[inline]
    pub(crate) fn weight(&self, mut word: &[Symbol]) -> usize {
        let mut total = 0;
        for position in &self.0 {
            let (own, rest) = word.split_at(position.places.len());
            (total, word) = (total + position.weight(own), rest);
        }
        total
    }
}

/// The weight of the digits of a symbol, unless it is Hamming's, and the least that is not zero.
fn weigher<'a>(
    blocks: &Blocks,
    block: &'a Block,
    metric: Metric,
) -> Result<(Option<Weigh<'a>>, usize)> {
    let (ring, weights) = (block.ring(), block.symbols.weights(metric)?);
    let steps = blocks.steps_of(ring);
    if metric == Metric::Hamming {
        return Ok((None, 1));
    } else if ring.size() > MAX_LISTED {
        return Ok((Some(Arc::new(move |digits| weights(ring.with_steps(digits, &steps)))), 1));
    }
    let is_symbol = |a: Element| a != Element::ZERO && ring.symbol_of(a) == Some(a);
    let table: Vec<_> =
        ring.elements().map(|a| if is_symbol(a) { weights(a) } else { 0 }).collect();
    let least = table.iter().copied().filter(|&weight| weight > 0).min().unwrap_or(1);
    if table.iter().all(|&weight| weight <= 1) {
        return Ok((None, 1));
    }
    Ok((Some(Arc::new(move |digits| table[ring.with_steps(digits, &steps).index()])), least))
}

/// Runs through a coset of the span of some rows by adding one row at each step. It gives the index of
/// that row. Row i times its order must lie in the span of the later rows, or in what is left out of view.
pub(crate) struct Odometer<'a> {
    orders: &'a [usize],
    counts: SmallVec<[usize; 8]>,
}

impl<'a> Odometer<'a> {
    pub(crate) fn new(orders: &'a [usize]) -> Self {
        Self { orders, counts: smallvec![1; orders.len()] }
    }
}

impl Iterator for Odometer<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let i = (0..self.orders.len()).rfind(|&i| self.counts[i] < self.orders[i])?;
        self.counts[i] += 1;
        self.counts[i + 1..].fill(1);
        Some(i)
    }
}

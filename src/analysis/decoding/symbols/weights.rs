//! The weight of a symbol at each coordinate.

use std::sync::Arc;

use crate::Symbol;
use crate::support::order::StableOrder;

/// A metric on words, whose first few coordinates may be the binary ones of a Z2Z4-additive code.
#[derive(Clone)]
pub(crate) struct CoordinateWeights {
    table: Arc<[usize]>,
    /// The nonzero symbols with their weights, lightest first.
    pub(super) ascending: Arc<[(Symbol, usize)]>,
    /// Each of their weights, with the number of symbols that have it.
    pub(super) spectrum: Arc<[(usize, f64)]>,
    /// At so many coordinates every nonzero symbol weighs 1.
    binary: usize,
}

impl CoordinateWeights {
    /// `table` has the weight of each symbol in turn.
    pub(crate) fn new(table: Vec<usize>, binary: usize) -> Self {
        let symbols = table.iter().enumerate().skip(1).map(|(a, &weight)| (a as Symbol, weight));
        let mut ascending: Vec<_> = symbols.collect();
        ascending.order_by_key(|&(_, weight)| weight);
        let classes = ascending.chunk_by(|a, b| a.1 == b.1);
        let spectrum = classes.map(|class| (class[0].1, class.len() as f64)).collect();
        Self { table: table.into(), ascending: ascending.into(), spectrum, binary }
    }

    /// The same metric on some coordinates, which are in increasing order.
    pub(crate) fn select(&self, coordinates: &[usize]) -> Self {
        Self { binary: coordinates.partition_point(|&j| j < self.binary), ..self.clone() }
    }

    /// The weight of the heaviest symbol.
    pub(crate) fn greatest(&self) -> usize {
        self.ascending.last().map_or(0, |&(_, weight)| weight)
    }

    pub(super) fn is_binary(&self, j: usize) -> bool {
        j < self.binary
    }

    #[inline]
    pub(super) fn at(&self, j: usize, a: Symbol) -> usize {
        if self.is_binary(j) { usize::from(a != 0) } else { self.table[usize::from(a)] }
    }

    #[inline]
    pub(crate) fn of(&self, word: &[Symbol]) -> usize {
        let counted = if self.greatest() == 1 { word.len() } else { self.binary };
        let (counted, looked_up) = word.split_at(counted);
        // A length fits in 16 bits, so the count runs in the lanes of the symbols.
        let count = counted.iter().fold(0u16, |count, &a| count.wrapping_add(u16::from(a != 0)));
        usize::from(count) + looked_up.iter().map(|&a| self.table[usize::from(a)]).sum::<usize>()
    }
}

//! Which of the multiples of a word stands for all.

use crate::algebra::ring::Element;
use crate::code::Space;
use crate::support::limits::MAX_ALPHABET_SIZE;
use crate::{Error, Metric, Result, Symbol};

/// The units of the scalars. Of the multiples of a word by them that weigh the same, the one with the least
/// entries stands for all.
pub(super) struct Units<'a> {
    space: &'a Space,
    metric: Metric,
    /// Over a linear space each is a symbol.
    units: Vec<Element>,
}

impl<'a> Units<'a> {
    pub(super) fn new(space: &'a Space, metric: Metric) -> Result<Self> {
        let scalars = &space.to_blocks().scalars;
        if scalars.size() > MAX_ALPHABET_SIZE {
            return Err(Error::too_large(format!(
                "{scalars} is past the limit of {MAX_ALPHABET_SIZE} scalars for one word of each multiple"
            )));
        }
        Ok(Self {
            space,
            metric,
            units: scalars.elements().filter(|&a| scalars.is_unit(a)).collect(),
        })
    }

    pub(super) fn is_least(&self, word: &[Symbol], weight: usize) -> bool {
        let (space, entries) = (self.space, self.space.entries(word));
        let multiple = |unit: Element| match space.blocks() {
            Some(blocks) => blocks.scaled(unit, word),
            None => word.iter().map(|&a| space.alphabet().mul(unit.index() as Symbol, a)).collect(),
        };
        let mut multiples = self.units.iter().map(|&unit| multiple(unit));
        !multiples.any(|other| {
            space.entries(&other) < entries && space.weight(&other, Some(self.metric)) == Ok(weight)
        })
    }
}

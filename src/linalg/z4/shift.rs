//! Shifting blocks of coordinates of any lengths, all at once.

use std::fmt;

use super::{Span, Word, Z4Code};
use crate::Bits;

/// Consecutive coordinates that are shifted cyclically, or negacyclically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) length: usize,
    /// Whether the last coordinate comes back with its sign changed.
    pub(crate) negates: bool,
}

/// The map that moves each coordinate one place up within its block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shift {
    pub(crate) blocks: Vec<Block>,
}

impl Shift {
    pub(crate) fn identity(n: usize) -> Self {
        Self { blocks: vec![Block { length: 1, negates: false }; n] }
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.blocks.iter().all(|block| block.length == 1 && !block.negates)
    }

    pub(crate) fn apply(&self, word: &Word) -> Word {
        let moved_up = |bits: &Bits| {
            let (mut moved, mut carry) = (bits.clone(), 0);
            moved
                .limbs_mut()
                .iter_mut()
                .for_each(|limb| (*limb, carry) = (*limb << 1 | carry, *limb >> 63));
            Bits::from_limbs(bits.length(), moved.limbs())
        };
        let (mut image, mut start) =
            (Word::from_planes(moved_up(word.low()), moved_up(word.high())), 0);
        for block in &self.blocks {
            let last = word.get(start + block.length - 1);
            image.set(start, if block.negates { 4 - last } else { last });
            start += block.length;
        }
        image
    }

    /// Adds a word and all its shifts to an invariant span, and says whether the span grew.
    pub(crate) fn insert(&self, span: &mut Span, word: &Word) -> bool {
        let shifts = std::iter::successors(Some(word.clone()), |word| Some(self.apply(word)));
        shifts.map(|word| span.insert(word)).take_while(|&grew| grew).count() > 0
    }

    /// The least invariant code that holds the `words`.
    pub(crate) fn closure<'a>(&self, words: impl IntoIterator<Item = &'a Word>) -> Z4Code {
        let mut span = Span::new(self.blocks.iter().map(|block| block.length).sum());
        for word in words {
            self.insert(&mut span, word);
        }
        span.into_code()
    }
}

impl fmt::Display for Shift {
    /// Writes the lengths, negative for the blocks that negate: `[7, -7, 1]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signed =
            |block: &Block| format!("{}{}", if block.negates { "-" } else { "" }, block.length);
        write!(f, "[{}]", self.blocks.iter().map(signed).collect::<Vec<_>>().join(", "))
    }
}

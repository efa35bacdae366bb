//! Reverse and complement.

use serde::Serialize;

/// A map of strands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mirror {
    /// The letters in the opposite order.
    Reverse,
    /// A and T change places, and so do C and G.
    Complement,
    /// Both.
    ReverseComplement,
}

impl Mirror {
    /// The name as JSON has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reverse => "reverse",
            Self::Complement => "complement",
            Self::ReverseComplement => "reverse_complement",
        }
    }

    /// The bases are numbered so that complements differ in the low bit.
    pub(super) fn apply(self, strand: &[u8]) -> Vec<u8> {
        let mut image: Vec<_> =
            strand.iter().map(|base| base ^ u8::from(self != Self::Reverse)).collect();
        if self != Self::Complement {
            image.reverse();
        }
        image
    }
}

/// The least Hamming distance from the image of a strand x to a strand y. Papers differ in which pairs count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MirrorDistance {
    /// Over all pairs, so that each strand is also held against its own image.
    pub with_self: usize,
    /// Over the pairs in which x is not y, if there are any.
    pub without_self: Option<usize>,
    /// Over the pairs in which the image of x is not y, if there are any. In a closed code it is the Hamming distance.
    pub nonzero: Option<usize>,
}

//! The distances between strands.

use serde::Serialize;

use super::coset::Coset;
use super::{DnaCode, Mirror, pairs};
use crate::{Control, Result};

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

impl DnaCode {
    /// The least Hamming distance of two strands, if there are two.
    ///
    /// # Errors
    /// If that is past the limits, or is stopped.
    pub fn distance(&self, control: &Control) -> Result<Option<usize>> {
        control.interruptible(|| match self.letters.labels {
            Some(labels) => Coset::new(self, labels)?.distance(control),
            None => pairs::hamming(self, None, control).map(|[_, _, nonzero]| nonzero),
        })
    }

    /// The least Hamming distance from the image of a strand to a strand.
    ///
    /// # Errors
    /// If that is past the limits, or is stopped.
    pub fn mirror_distance(&self, mirror: Mirror, control: &Control) -> Result<MirrorDistance> {
        control.interruptible(|| match self.letters.labels {
            Some(labels) => Coset::new(self, labels)?.mirror_distance(mirror, control),
            None => {
                let [with_self, without_self, nonzero] =
                    pairs::hamming(self, Some(mirror), control)?;
                Ok(MirrorDistance {
                    with_self: with_self.expect("there is a strand"),
                    without_self,
                    nonzero,
                })
            }
        })
    }

    /// The least number of insertions, deletions and substitutions that turn one strand into another, if there are two.
    ///
    /// # Errors
    /// If the code has more than 4096 strands and the work is not forced, or it is stopped.
    pub fn edit_distance(&self, control: &Control) -> Result<Option<usize>> {
        control.interruptible(|| pairs::edit(self, control))
    }
}

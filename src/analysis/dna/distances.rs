//! The distances between strands.

use super::coset::Coset;
use super::{DnaCode, Mirror, MirrorDistance, pairs};
use crate::{Control, Result};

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

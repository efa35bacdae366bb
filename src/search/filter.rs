//! A property as a test for the codes of one space.

use super::Property;
use crate::analysis::dna::{DnaCode, Letters};
use crate::code::{Code, Space};
use crate::{Control, Error, InnerProduct, Result};

/// What `--want` asks of the codes that `divisors` and `classify` go through.
#[derive(Clone, Debug)]
pub struct Filter {
    property: Property,
    inner: InnerProduct,
    letters: Option<Letters>,
}

impl Filter {
    /// With a table of `letters`, the DNA strands are to be closed under reverse or reverse-complement, and not the words.
    ///
    /// # Errors
    /// If the property takes no such inner product or table, or the space has none.
    pub fn new(
        space: &Space,
        property: Property,
        inner: Option<InnerProduct>,
        letters: Option<&str>,
    ) -> Result<Self> {
        match (property.mirror(), inner, letters) {
            (Some(_), Some(_), _) => {
                Err(Error::input(format!("{} takes no inner product", property.name())))
            }
            (None, _, Some(_)) => {
                Err(Error::input(format!("{} takes no letters", property.name())))
            }
            _ => {
                let letters = letters.map(|table| {
                    Letters::new(space, Some(table)).map_err(|error| error.within("letters"))
                });
                let filter = Self {
                    property,
                    inner: inner.unwrap_or_default(),
                    letters: letters.transpose()?,
                };
                filter.admits(&Code::from_words(space, &[])?, &Control::new()).map(|_| filter)
            }
        }
    }

    /// Whether a code of the space is wanted.
    ///
    /// # Errors
    /// As [`DnaCode::is_closed_under`].
    pub fn admits(&self, code: &Code, control: &Control) -> Result<bool> {
        match self.letters.clone().zip(self.property.mirror()) {
            Some((letters, mirror)) => {
                DnaCode::with_letters(code, letters)?.is_closed_under(mirror, control)
            }
            None => self.property.holds_for(code, self.inner),
        }
    }
}

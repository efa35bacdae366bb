//! From a submodule to its images and their parameters.

use super::{ClassifiedCode, ImageKind};
use crate::algebra::Setting;
use crate::algebra::submodules::Submodule;
use crate::analysis::distance::Query;
use crate::code::Code;
use crate::code::skew::RingCode;
use crate::{Control, Result};

/// What the codes of one classification are measured by.
#[derive(Clone, Debug)]
pub(super) struct Gauge {
    pub(super) setting: Setting,
    pub(super) n: usize,
    pub(super) image: ImageKind,
}

impl Gauge {
    pub(super) fn code_of(&self, submodule: &Submodule<'_>) -> Code {
        RingCode::from_span(self.n, submodule.span()).to_code(self.setting.gray())
    }

    /// The image by which codes are compared.
    pub(super) fn image_of(&self, submodule: &Submodule<'_>) -> Result<Code> {
        self.image.of(&RingCode::from_span(self.n, submodule.span()), self.setting.gray())
    }

    /// Proves the parameters of every image, or fails if it is stopped first.
    pub(super) fn describe(
        &self,
        one: &Submodule<'_>,
        control: &Control,
    ) -> Result<ClassifiedCode> {
        let (code, generators) = (RingCode::from_span(self.n, one.span()), one.generators());
        let recipe = self.setting.recipe(self.n, &generators, None);
        let images = code.images(self.setting.gray(), &recipe, control)?;
        if !images.iter().all(|(_, parameters)| parameters.is_complete()) {
            control.check()?;
        }
        Ok(ClassifiedCode { code, generators, recipe, images, compared: self.image })
    }
}

/// The distance of a nonzero code, if it is at least `least`. The first lighter word ends the work.
pub(super) fn distance_from(code: &Code, least: usize, control: &Control) -> Result<Option<usize>> {
    let found = code.distance(&Query::new().stop_below(least), control)?;
    let Some(found) = found.filter(|found| found.upper() >= least) else { return Ok(None) };
    if found.exact().is_none() {
        control.check()?;
    }
    Ok(found.exact())
}

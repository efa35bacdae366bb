//! Quasi-twisted codes, skew or not, with every block length and lambda.

use super::catalogue::{Catalogue, LayoutChoice};
use super::layout::Ambient;
use super::packed::Screened;
use super::trials::{self, Aims, Offer};
use crate::search::evaluator::{CandidateSource, TrialCounts, TrialEvaluator};
use crate::search::thresholds::Thresholds;
use crate::search::{Family, Options};
use crate::{Error, Result};

pub(super) struct QuasiTwisted {
    ambient: Ambient,
    aims: Aims,
    layouts: LayoutChoice,
}

impl QuasiTwisted {
    pub(super) fn new(
        family: Family,
        thresholds: &Thresholds,
        options: &Options,
        ambient: Ambient,
    ) -> Result<Self> {
        let mut catalogue = Catalogue::new(family, options, &ambient)?;
        let n = catalogue.ring_length(thresholds.n)?;
        let layouts = match family {
            Family::MultiTwisted => catalogue.unequal_layouts(n)?,
            _ => catalogue.layouts(n, |blocks, border| blocks + border > 1 || n == 1)?,
        };
        if layouts.is_empty() && family == Family::MultiTwisted {
            return Err(Error::input(
                "no blocks of three lengths fit, each with a modulus that divides the longest's",
            ));
        } else if layouts.is_empty() {
            let keeps = if ambient.isotropic.is_some() {
                " with a shift that keeps the inner product"
            } else {
                ""
            };
            return Err(Error::input(format!("no block length m has a central x^m-lambda{keeps}")));
        }
        Ok(Self { ambient, aims: Aims::new(thresholds), layouts })
    }
}

impl CandidateSource for QuasiTwisted {
    fn run(&self, evaluator: TrialEvaluator<'_>) -> TrialCounts {
        trials::run(&self.ambient, evaluator, |evaluator, workspace, random| {
            let Some(aim) = self.aims.pick(evaluator.thresholds(), random) else {
                return Ok(Screened::Refuted);
            };
            let screened = self.layouts.draw(aim, workspace, random)?;
            screened.and_then(|candidate| Ok(Screened::Open(Offer::of(candidate, &self.ambient))))
        })
    }
}

//! The free codes of the monic right divisors of x^n - lambda: all of them where they are few, or
//! else a sample.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::MOST_EXHAUSTIVE;
use super::images::ImageMap;
use crate::algebra::Setting;
use crate::algebra::divisors::{Divisor, Divisors};
use crate::search::Options;
use crate::search::evaluator::{CandidateSource, TrialCounts, TrialEvaluator};
use crate::search::round_robin::RoundRobin;
use crate::search::screen::CandidateMatrix;
use crate::search::thresholds::Thresholds;
use crate::support::order::StableOrder;
use crate::support::random::SplitMix;
use crate::{Control, Error, ErrorKind, Result};

pub(super) struct FreeCodes<const L: usize> {
    setting: Setting,
    image_maps: Vec<ImageMap<L>>,
    parts: Vec<DivisorClass>,
    round_robin: Option<RoundRobin>,
}

/// The divisors of one degree, seen through one image map.
struct DivisorClass {
    image_map: usize,
    /// The length over the ring, and the rank of the free code.
    m: usize,
    rank: usize,
    /// Prepared when they are first needed, as that may take a second. Res and Tor share them.
    divisors: Arc<OnceLock<Result<Divisors>>>,
}

impl DivisorClass {
    fn divisors(&self, setting: &Setting, control: &Control) -> Result<&Divisors> {
        let prepare = || Divisors::new(setting, self.m, self.m - self.rank, control);
        self.divisors.get_or_init(prepare).as_ref().map_err(Error::clone)
    }
}

impl<const L: usize> FreeCodes<L> {
    pub(super) fn new(
        thresholds: &Thresholds,
        options: &Options,
        control: &Control,
    ) -> Result<Self> {
        let setting = options.setting.clone();
        let image_maps = ImageMap::all(&setting, thresholds.n)?;
        let (mut parts, mut shared) = (Vec::new(), HashMap::<_, Arc<_>>::new());
        for (index, image_map) in image_maps.iter().enumerate() {
            for rank in 1..=image_map.m {
                let k = rank * image_map.scalars();
                if if image_map.is_binary() {
                    thresholds.wants(0, k)
                } else {
                    thresholds.wants(k, 0)
                } {
                    let divisors = Arc::clone(shared.entry((image_map.m, rank)).or_default());
                    parts.push(DivisorClass { image_map: index, m: image_map.m, rank, divisors });
                }
            }
        }
        // The parts that are quick to count go first, and soon show if there are too many.
        parts.order_by_key(|part| part.rank.min(part.m - part.rank));
        let mut counts = Vec::new();
        for part in &parts {
            match part.divisors(&setting, control)?.count().and_then(|count| count.try_into().ok())
            {
                Some(count) if count <= MOST_EXHAUSTIVE - counts.iter().sum::<u64>() => {
                    counts.push(count)
                }
                _ => break,
            }
        }
        let round_robin = (counts.len() == parts.len())
            .then(|| RoundRobin::new(counts.into_iter(), options.seed));
        Ok(Self { setting, image_maps, parts, round_robin })
    }

    fn draw(
        &self,
        evaluator: &TrialEvaluator<'_>,
        random: &mut SplitMix,
    ) -> Result<Option<(&DivisorClass, Divisor)>> {
        let place = self.round_robin.as_ref().map(|round_robin| round_robin.get(evaluator.trial()));
        let part =
            &self.parts[place.map_or_else(|| random.below(self.parts.len()), |(part, _)| part)];
        let divisors = part.divisors(&self.setting, evaluator.control())?;
        let divisor = match place {
            Some((_, member)) => divisors.get(&member.into()),
            None => divisors.sample(&mut random.rng())?,
        };
        Ok(divisor.map(|divisor| (part, divisor)))
    }
}

impl<const L: usize> CandidateSource for FreeCodes<L> {
    fn count(&self) -> Option<u64> {
        self.round_robin.as_ref().map(RoundRobin::count)
    }

    fn run(&self, evaluator: TrialEvaluator<'_>) -> TrialCounts {
        let mut matrix = CandidateMatrix::default();
        evaluator.each_trial(|evaluator, random| match self.draw(evaluator, random) {
            Ok(Some((part, Divisor { g, .. }))) => {
                let image_map = &self.image_maps[part.image_map];
                image_map.consider(evaluator, &mut matrix, &image_map.pack(&g), part.rank, true);
            }
            Ok(None) => {}
            Err(error) if error.kind() == ErrorKind::Stopped => evaluator.interrupt(),
            // A divisor that is out of reach is a candidate that was not settled.
            Err(_) => evaluator.skip(),
        })
    }
}

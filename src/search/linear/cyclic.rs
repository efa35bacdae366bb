//! Codes of one block: cyclic, constacyclic and skew, with or without a derivation. The free ones
//! are all tried where they are few. Otherwise, and for other types, they are sampled.

use super::blocks::{Border, Generator};
use super::catalogue::Catalogue;
use super::layout::{Ambient, Candidate, Layout, Workspace};
use super::packed::Screened;
use super::trials::{self, Aims, Offer};
use super::twists::theta_order;
use crate::algebra::divisors::Divisor;
use crate::algebra::ring::Element;
use crate::search::evaluator::{CandidateSource, TrialCounts, TrialEvaluator};
use crate::search::round_robin::RoundRobin;
use crate::search::thresholds::Thresholds;
use crate::search::{Family, Options};
use crate::support::order::StableOrder;
use crate::support::random::SplitMix;
use crate::{Control, Error, Result, Shape};

/// The most divisors that are listed. Listing a skew one takes as long as drawing 30.
const MOST_LISTED: u64 = 1 << 16;
/// Skew divisors are not even counted where there are about this many.
const TOO_MANY_TO_COUNT: f64 = 1e4;

pub(super) struct Constacyclic {
    ambient: Ambient,
    aims: Aims,
    /// Each with whether it can draw codes by itself.
    layouts: Vec<(Layout, bool)>,
    /// The rank and the type of each free code that is searched for.
    ranks: Vec<(usize, (usize, usize))>,
    /// Its groups are the pairs of a rank and a layout.
    round_robin: Option<RoundRobin>,
}

impl Constacyclic {
    pub(super) fn new(
        family: Family,
        thresholds: &Thresholds,
        options: &Options,
        ambient: Ambient,
        control: &Control,
    ) -> Result<Self> {
        let mut catalogue = Catalogue::new(family, options, &ambient)?;
        let n = catalogue.ring_length(thresholds.n)?;
        let mut layouts = Vec::new();
        for modulus in catalogue.moduli(n)? {
            layouts
                .push((catalogue.layout(&modulus, 1, Border::NONE), catalogue.can_draw(&modulus)));
        }
        if layouts.is_empty() {
            return Err(Error::input("a derivation needs an automorphism other than the identity"));
        }
        let unit = ambient.image.span(1, &[vec![Element::ONE]])?.ranks();
        let free = |rank: usize| {
            let ranks = unit.iter().map(|k| k * rank).collect();
            Some((rank, thresholds.type_of(&Shape::new(&options.alphabet, thresholds.n, ranks))?))
        };
        let mut ranks: Vec<_> = (1..=n).filter_map(free).collect();
        // The divisors that are quick to count go first, and soon show if there are too many.
        ranks.order_by_key(|&(rank, _)| rank.min(n - rank));
        let mut source =
            Self { ambient, aims: Aims::new(thresholds), layouts, ranks, round_robin: None };
        // Over a product of rings a type also has codes that no monic divisor generates.
        if source.ranks.len() == thresholds.types().count() && source.ambient.image.is_direct() {
            let counts = source.counts(control)?;
            source.round_robin =
                counts.map(|counts| RoundRobin::new(counts.into_iter(), options.seed));
        }
        Ok(source)
    }

    /// The number of divisors in each group, if they are few.
    fn counts(&self, control: &Control) -> Result<Option<Vec<u64>>> {
        let (mut counts, mut left) = (Vec::new(), MOST_LISTED);
        for (&(rank, _), (layout, _)) in
            self.ranks.iter().flat_map(|rank| self.layouts.iter().map(move |layout| (rank, layout)))
        {
            let modulus = &layout.blocks.modulus;
            // Each degree of a skew divisor chooses a point of a projective space over the fixed field.
            let points = (self.ambient.image.ring.size() as f64)
                .powf(1.0 - 1.0 / theta_order(&modulus.setting) as f64);
            let count = match modulus.factors(control)? {
                Some(factors) if modulus.is_commutative => {
                    Some(factors.ways(modulus.m - rank) as u64)
                }
                Some(_) if points.powi(rank.min(modulus.m - rank) as i32) > TOO_MANY_TO_COUNT => {
                    None
                }
                _ => {
                    modulus.divisors(rank, control)?.count().and_then(|count| count.try_into().ok())
                }
            };
            let Some(count) = count.filter(|&count| count <= left) else { return Ok(None) };
            counts.push(count);
            left -= count;
        }
        Ok(Some(counts))
    }

    fn draw<'a>(
        &'a self,
        evaluator: &TrialEvaluator<'_>,
        workspace: &mut Workspace<'a>,
        random: &mut SplitMix,
    ) -> Result<Screened<Candidate<'a>>> {
        let (thresholds, control, count) =
            (evaluator.thresholds(), evaluator.control(), self.layouts.len());
        let (group, member) =
            self.round_robin.as_ref().map(|order| order.get(evaluator.trial())).unzip();
        let group = group.unwrap_or_else(|| random.below(count * self.ranks.len().max(1)));
        let (layout, can_draw) = &self.layouts[group % count];
        if member.is_none() && *can_draw {
            let aim = self.aims.pick(thresholds, random);
            return aim.map_or(Ok(Screened::Refuted), |aim| layout.draw(aim, workspace, random));
        }
        let Some(&(rank, (k1, k2))) = self.ranks.get(group / count) else {
            return Ok(Screened::Unwanted);
        };
        let (modulus, draft) = (&layout.blocks.modulus, &mut workspace.draft);
        draft.clear();
        if let (Some(member), Some(factors), true) =
            (member, modulus.factors(control)?, modulus.is_commutative)
        {
            factors.take(modulus.m - rank, member as usize, &mut draft.factors, random);
            let factors = 0..draft.factors.len();
            draft.generators.push(Generator {
                lead: Some(0),
                scalar: Element::ONE,
                factors,
                shifts: rank,
            });
        } else {
            let divisors = modulus.divisors(rank, control)?;
            let divisor = match member {
                Some(member) => divisors.get(&member.into()),
                None => divisors.sample(&mut random.rng())?,
            };
            let Some(Divisor { g, .. }) = divisor else { return Ok(Screened::Unwanted) };
            draft.words.extend((0..modulus.m).map(|i| g.coefficient(i)));
            draft.shifts.push(rank);
        }
        layout.screen(thresholds.floor(k1, k2), workspace, random)
    }
}

impl CandidateSource for Constacyclic {
    fn count(&self) -> Option<u64> {
        self.round_robin.as_ref().map(RoundRobin::count)
    }

    fn run(&self, evaluator: TrialEvaluator<'_>) -> TrialCounts {
        trials::run(&self.ambient, evaluator, |evaluator, workspace, random| {
            let screened = self.draw(evaluator, workspace, random)?;
            screened.and_then(|candidate| Ok(Screened::Open(Offer::of(candidate, &self.ambient))))
        })
    }
}

//! From a code and a metric to a form that a kernel serves.
//!
//! The kernels know linear codes over a field or Z_(p^e), with a weight on their symbols. Distances, weight
//! distributions and long proofs all come here for such a code, whose weights are a fixed multiple of the
//! wanted ones. The first of these that applies is taken:
//!
//! 1. The code itself, if each coordinate is one digit that weighs as it should.
//! 2. The Gray image. Blocks over different Z_(p^i) are repeated until their weights are in step.
//! 3. For a Hamming distance in characteristic p, the code by the digits of its symbols.
//! 4. In characteristic p, a short linear code inside each symbol.
//!
//! Where only the support of a word counts, the lightest words are looked for in the socle, which always has
//! characteristic p.
//!
//! What is left goes to the plain methods on [`Positions`]. The rank is no sum over positions, and has its own
//! [`RankWalk`].

mod chart;
mod gray;
mod last_place;
mod positions;
mod rank;
mod simplex;
mod socle;
mod symbols;
mod target;

use std::borrow::Cow;

pub(crate) use positions::{Odometer, Position, Positions};
pub(crate) use rank::RankWalk;
pub(crate) use target::Target;

use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::{Error, Metric, Result};
use chart::Charts;
use socle::Layers;

/// What must survive a reduction.
#[derive(Clone, Copy)]
pub(crate) enum Aim<'a> {
    /// The weight of every word.
    Weights,
    /// The least weight of a nonzero word.
    Distance,
    /// The least weight of a word outside this subcode.
    Outside(&'a StandardForm),
}

impl<'a> Aim<'a> {
    /// The least weight of the words that count.
    pub(crate) fn without(excluded: Option<&'a StandardForm>) -> Self {
        excluded.map_or(Self::Distance, Self::Outside)
    }
}

pub(crate) enum Reduced<'a> {
    Kernel(Target<'a>),
    /// A subgroup that will do for the aim, and how to weigh its words.
    Plain(Cow<'a, StandardForm>, Positions<'a>),
}

/// Whether a kernel serves the standard form as it is. If not, [`reduce`] needs the code
/// [in blocks](Code::in_blocks).
pub(crate) fn is_direct(code: &Code, metric: Metric, aim: Aim<'_>) -> bool {
    let space = code.space();
    let weighs_digits =
        space.is_linear() || metric == Metric::Hamming && space.width() == space.length();
    metric.is_additive()
        && weighs_digits
        && (space.alphabet().is_field() || !matches!(aim, Aim::Outside(_)))
}

/// The metric must be one that the space has, and not [`Metric::Rt`], which needs no search. The target has
/// symbols of several digits only if it may be taken `by_symbols`.
pub(crate) fn reduce<'a>(
    code: &'a Code,
    metric: Metric,
    aim: Aim<'a>,
    by_symbols: bool,
) -> Result<Reduced<'a>> {
    let excluded = if let Aim::Outside(subcode) = aim { Some(subcode) } else { None };
    if is_direct(code, metric, aim) {
        return Ok(Reduced::Kernel(Target::same(code.form(), excluded, metric)));
    } else if let Metric::Rank(_) = metric {
        return Err(Error::input(
            "the rank metric serves only distances, weight distributions and decoding",
        ));
    }
    let blocks = code.space().blocks().expect("the code is in blocks");
    if let Some(target) = excluded.is_none().then(|| gray::target(code, blocks, metric)).flatten() {
        return Ok(Reduced::Kernel(target));
    }
    let positions = Positions::new(code, blocks, metric)?;
    let (form, layers) = match aim {
        Aim::Distance if positions.counts_support() => {
            let socle = socle::of(code.form(), blocks);
            let layers = socle::components(&socle, blocks);
            (Cow::Owned(socle), Some(layers))
        }
        _ => (Cow::Borrowed(code.form()), socle::whole(code.form(), blocks, excluded)),
    };
    let target = |layers: Layers| {
        let charts = Charts::new(blocks, &layers, &positions);
        match symbols::width(&charts).filter(|_| by_symbols && metric == Metric::Hamming) {
            Some(width) => Some(symbols::target(charts, width, excluded)),
            None => simplex::target(charts, excluded),
        }
    };
    Ok(match layers.and_then(target) {
        Some(target) => Reduced::Kernel(target),
        None => Reduced::Plain(form, positions),
    })
}

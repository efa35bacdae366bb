//! The questions that can be asked about a distance, and their answers.

use std::str::FromStr;

use super::schedule::Edition;
use crate::code::properties::DesignedDistance;
use crate::support::names::by_name;
use crate::{Error, Metric, Result, Word};

/// A way to prove a distance. All give the same number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The method with the least estimated cost, for each direct summand.
    #[default]
    Auto,
    /// Visits every codeword, up to sign.
    Enumerate,
    /// Lists the codewords by their weight on several information sets.
    BrouwerZimmermann,
    /// Lists the light words of the binary residue code, and finds the lightest codeword above each.
    /// Over Z_(p^e) it lifts from F_p in the same way.
    Lift,
    /// Looks for few dependent columns of a parity-check matrix, in the Hamming metric. The functions
    /// that take a Z4 code and cannot fail use [`Method::Lift`] in its place.
    Columns,
    /// Grows supports along sparse checks, in the Hamming metric. On Z4 codes it is as [`Method::Columns`].
    Clusters,
    /// Finds a shortest cycle, where each coordinate lies in at most two checks. The same holds for it.
    Cycles,
}

impl Method {
    const ALL: [Self; 7] = [
        Self::Auto,
        Self::Enumerate,
        Self::BrouwerZimmermann,
        Self::Lift,
        Self::Columns,
        Self::Clusters,
        Self::Cycles,
    ];

    /// The name as flags and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Enumerate => "enumerate",
            Self::BrouwerZimmermann => "brouwer-zimmermann",
            Self::Lift => "lift",
            Self::Columns => "columns",
            Self::Clusters => "clusters",
            Self::Cycles => "cycles",
        }
    }

    /// Whether it works on sparse checks.
    pub(super) fn needs_checks(self) -> bool {
        matches!(self, Self::Clusters | Self::Cycles)
    }

    /// Whether the kernels for packed Z4 words have it.
    pub(crate) fn is_packed(self) -> bool {
        self != Self::Columns && !self.needs_checks()
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, Self::ALL, Self::name)
    }
}

/// What to find out. The default is the exact distance in the code's own metric, by the cheapest method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub(crate) metric: Option<Metric>,
    pub(crate) method: Method,
    pub(super) stop_below: usize,
    pub(super) stop_at: Option<usize>,
    /// A divisor of all weights that a reduction knows of.
    pub(super) divisor: Option<usize>,
    /// A lower bound that is already proven, or 0.
    pub(super) proven: usize,
    pub(super) edition: Edition,
}

impl Query {
    /// The exact distance in the code's own metric, by the cheapest method.
    pub fn new() -> Self {
        Self::default()
    }

    /// Weighs words in `metric`.
    #[must_use]
    pub fn metric(self, metric: Metric) -> Self {
        self.metric_or_own(Some(metric))
    }

    /// Weighs words in `metric`, or in the code's own.
    #[must_use]
    pub fn metric_or_own(self, metric: Option<Metric>) -> Self {
        Self { metric, ..self }
    }

    /// The metric, within the kernels. Only packed Z4 codes reach those without one.
    #[inline]
    pub(super) fn weighing(&self) -> Metric {
        self.metric.unwrap_or(Metric::Lee)
    }

    /// The same question of a code whose weights are `scale` times as large.
    pub(super) fn scaled(self, scale: usize) -> Self {
        let times = |t: usize| t.saturating_mul(scale);
        Self {
            stop_below: times(self.stop_below),
            stop_at: self.stop_at.map(times),
            divisor: Some(scale),
            proven: times(self.proven),
            ..self
        }
    }

    /// Starts from a lower bound that is already proven.
    pub(crate) fn knowing(self, proven: usize) -> Self {
        Self { proven, ..self }
    }

    /// Uses `method`.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Stops at the first word lighter than `t`. A code that has none still gets its exact distance,
    /// which is what a search wants.
    #[must_use]
    pub fn stop_below(self, t: usize) -> Self {
        Self { stop_below: t, ..self }
    }

    /// Stops once the distance is proven to be at least `t`.
    #[must_use]
    pub fn stop_at(self, t: usize) -> Self {
        Self { stop_at: Some(t), ..self }
    }
}

/// What is proven about a minimum distance d: `lower <= d <= upper`, and a word of weight `upper`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance<W = Word> {
    pub(super) lower: usize,
    pub(super) upper: usize,
    pub(super) witness: W,
    pub(super) method: Method,
    pub(super) design: Option<DesignedDistance>,
    /// Whether `lower` is proven for the nonzero words that do not count, too.
    pub(crate) is_pure: bool,
}

impl<W> Distance<W> {
    /// No more than a word, which the caller has yet to weigh.
    pub(super) fn trivial(witness: W) -> Self {
        let method = Method::Enumerate;
        Self { lower: 1, upper: usize::MAX, witness, method, design: None, is_pure: false }
    }

    /// The distance, if the bounds meet.
    pub fn exact(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.upper)
    }

    /// No nonzero codeword is lighter than this.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the witness.
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// The lightest nonzero codeword that was found.
    pub fn witness(&self) -> &W {
        &self.witness
    }

    /// The same bounds, with the witness in another form.
    pub(crate) fn map<T>(self, convert: impl FnOnce(W) -> T) -> Distance<T> {
        let Self { lower, upper, witness, method, design, is_pure } = self;
        Distance { lower, upper, witness: convert(witness), method, design, is_pure }
    }

    /// The bounds of a direct sum, from those of its summands.
    pub(crate) fn least(self, other: Self) -> Self {
        let lower = self.lower.min(other.lower);
        Self {
            lower,
            design: None,
            is_pure: false,
            ..if other.upper < self.upper { other } else { self }
        }
    }

    /// The method that did most of the work. It is never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.method
    }

    /// The designed distance, if the lower bound rests on one. That bound may be higher, where some number
    /// divides all weights.
    pub fn design(&self) -> Option<DesignedDistance> {
        self.design
    }
}

/// The answer to "is d >= t?".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision<W = Word> {
    /// No nonzero codeword is lighter than t.
    Yes,
    /// This codeword is lighter than t.
    No(W),
    /// The work was stopped with t between the bounds.
    Undecided(Distance<W>),
}

impl<W> Decision<W> {
    /// The answer, from what was `found` by a query that stops below and at `t`.
    pub(super) fn new(t: usize, found: Option<Distance<W>>) -> Self {
        match found {
            Some(found) if found.upper < t => Self::No(found.witness),
            Some(found) if found.lower < t => Self::Undecided(found),
            _ => Self::Yes,
        }
    }
}

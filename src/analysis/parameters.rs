//! The parameters of a code as they are reported, in text and in JSON.

use std::fmt;

use serde::Serialize;

use super::distance::{Distance, Method, Query};
use crate::code::Code;
use crate::code::properties::DesignedDistance;
use crate::{Control, Metric, Result, Shape, Spelling, Symbol};

/// The shape of a code and what is proven about its distance. It prints as `[14, 10, 4]_9`, and
/// serialises to the JSON that the command writes.
///
/// ```
/// use skewcodes::prelude::*;
/// let code = Code::from_recipe("matrix([1,0,1,1], [0,1,1,2], ring=F3)")?;
/// let found = code.parameters(&Query::new(), &Control::new())?;
/// assert_eq!(found.to_string(), "[4, 2, 3]_3");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parameters {
    #[serde(flatten)]
    pub(crate) shape: Shape,
    pub(crate) d: Option<usize>,
    pub(crate) lower: Option<usize>,
    pub(crate) upper: Option<usize>,
    pub(crate) witness: Option<Spelling>,
    #[serde(skip)]
    pub(crate) metric: Metric,
    #[serde(skip)]
    pub(crate) method: Option<Method>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) design: Option<DesignedDistance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) generator: Option<Vec<Spelling>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) recipe: Option<String>,
}

impl Code {
    /// The shape, and what [`Code::distance`] proves.
    ///
    /// # Errors
    /// As [`Code::distance`].
    pub fn parameters(&self, query: &Query, control: &Control) -> Result<Parameters> {
        let found = self.distance(query, control)?;
        Ok(Parameters::new(self, self.space().metric(query.metric)?, found.as_ref()))
    }

    /// [`Code::meets_singleton`] in the Hamming metric, from the `known` parameters of this code if they are in
    /// that metric.
    ///
    /// # Errors
    /// As [`Code::distance`].
    pub fn is_mds(&self, known: &Parameters, control: &Control) -> Result<Option<bool>> {
        match (self.singleton_distance(Metric::Hamming)?, known.metric()) {
            (Some(d), Metric::Hamming) if known.upper() < Some(d) => Ok(Some(false)),
            (Some(d), Metric::Hamming) => Ok((known.lower() == Some(d)).then_some(true)),
            _ => self.meets_singleton(Metric::Hamming, control),
        }
    }
}

impl Parameters {
    /// What was `found` about a code. The zero code has nothing.
    pub(crate) fn new(code: &Code, metric: Metric, found: Option<&Distance<Vec<Symbol>>>) -> Self {
        Self {
            shape: code.shape(),
            d: found.and_then(|found| found.exact()),
            lower: found.map(|found| found.lower()),
            upper: found.map(|found| found.upper()),
            witness: found.map(|found| code.space().spell(found.witness())),
            metric,
            method: found.map(|found| found.method()),
            design: found.and_then(|found| found.design()),
            generator: None,
            recipe: None,
        }
    }

    /// The parameters of a code whose distance `d` in the default metric has been proven.
    pub(crate) fn proven(code: &Code, d: usize, witness: &[Symbol]) -> Self {
        let (space, d) = (code.space(), Some(d));
        let (witness, metric) = (Some(space.spell(witness)), space.default_metric());
        let (method, generator, recipe) = (None, None, None);
        Self {
            shape: code.shape(),
            d,
            lower: d,
            upper: d,
            witness,
            metric,
            method,
            design: None,
            generator,
            recipe,
        }
    }

    /// What two measurements of the same code prove together.
    pub(crate) fn tighter(self, other: Self) -> Self {
        let lower = self.lower.max(other.lower);
        let design = if other.lower > self.lower { other.design } else { self.design };
        let best = if other.upper < self.upper { other } else { self };
        Self { lower, design, d: lower.filter(|_| lower == best.upper), ..best }
    }

    /// Adds the generator matrix and the recipe.
    #[must_use]
    pub fn with_recipe(self, code: &Code, recipe: impl Into<String>) -> Self {
        Self { generator: Some(code.generator()), recipe: Some(recipe.into()), ..self }
    }

    /// The space and the type.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The distance, only when it is proven.
    pub fn d(&self) -> Option<usize> {
        self.d
    }

    /// A proven lower bound. The zero code has none.
    pub fn lower(&self) -> Option<usize> {
        self.lower
    }

    /// The weight of the witness.
    pub fn upper(&self) -> Option<usize> {
        self.upper
    }

    /// The lightest nonzero codeword that was found.
    pub fn witness(&self) -> Option<&Spelling> {
        self.witness.as_ref()
    }

    /// The metric that the words were weighed in.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The method that did most of the work.
    pub fn method(&self) -> Option<Method> {
        self.method
    }

    /// As [`Distance::design`].
    pub fn design(&self) -> Option<DesignedDistance> {
        self.design
    }

    /// The rows of the standard generator matrix, if they were added.
    pub fn generator(&self) -> Option<&[Spelling]> {
        self.generator.as_deref()
    }

    /// The recipe that rebuilds the code, if it was added.
    pub fn recipe(&self) -> Option<&str> {
        self.recipe.as_deref()
    }

    /// Whether the work ran to its end: the distance is proven, or the code is zero.
    pub fn is_complete(&self) -> bool {
        self.lower == self.upper
    }
}

/// The distance as text gives it: `4`, or `3 <= d <= 5`.
pub(super) fn describe_bounds(lower: usize, upper: usize) -> String {
    if lower == upper { upper.to_string() } else { format!("{lower} <= d <= {upper}") }
}

impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lower.zip(self.upper) {
            Some((lower, upper)) => {
                f.write_str(&self.shape.with_distance(Some(&describe_bounds(lower, upper))))
            }
            None => write!(f, "{} (the zero code)", self.shape),
        }
    }
}

//! Whether a self-dual code meets the bound of its type.

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::analysis::distance::{Decision, Query};
use crate::code::Code;
use crate::code::properties::SelfDualType;
use crate::{Control, Metric, Result, Shape};

/// The bound on the self-dual codes of one type and length. It serialises to the JSON that the command writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SelfDualBound {
    /// The type, which has the metric.
    pub kind: SelfDualType,
    /// No such code has a greater distance.
    pub bound: usize,
    /// Whether a given code has that distance, if there is one and that was decided.
    pub is_extremal: Option<bool>,
}

impl SelfDualBound {
    /// The bounds of the types that a linear code of this shape could have.
    pub fn of_shape(shape: &Shape) -> Vec<Self> {
        let is_own_dual = shape.space().is_linear() && shape.of_dual().as_ref() == Some(shape);
        let bound = |&kind: &SelfDualType| {
            Some(Self { kind, bound: kind.bound(shape.length())?, is_extremal: None })
        };
        SelfDualType::over(shape.alphabet())
            .iter()
            .filter(|_| is_own_dual)
            .filter_map(bound)
            .collect()
    }

    /// The bound of a code that is self-dual, and whether it meets that. A distance that is `known` in the bound's metric
    /// is not proven again.
    ///
    /// # Errors
    /// As [`Code::distance`].
    pub fn of_code(
        code: &Code,
        known: Option<(Metric, usize)>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some((kind, bound)) =
            code.self_dual_type().and_then(|kind| Some((kind, kind.bound(code.length())?)))
        else {
            return Ok(None);
        };
        let is_extremal = match known.filter(|&(metric, _)| metric == kind.metric()) {
            Some((_, d)) => Some(d == bound),
            None => match code.at_least(bound, &Query::new().metric(kind.metric()), control)? {
                Decision::Yes => Some(true),
                Decision::No(_) => Some(false),
                Decision::Undecided(_) => None,
            },
        };
        Ok(Some(Self { kind, bound, is_extremal }))
    }
}

impl fmt::Display for SelfDualBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let metric =
            if self.kind.metric() == Metric::Euclidean { " in the Euclidean metric" } else { "" };
        let verdict = self.is_extremal.map_or("", |holds| {
            if holds { ", so the code is extremal" } else { ", so the code is not extremal" }
        });
        write!(f, "{} has d <= {}{metric}{verdict}", self.kind, self.bound)
    }
}

impl Serialize for SelfDualBound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("type", self.kind.name())?;
        map.serialize_entry("metric", &self.kind.metric().to_string())?;
        map.serialize_entry("bound", &self.bound)?;
        map.end()
    }
}

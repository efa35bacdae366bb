//! A weight distribution as it is reported.

use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use crate::{Metric, Shape};

/// The number of codewords of each weight. It serialises to the JSON that the command writes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WeightDistribution {
    #[serde(flatten)]
    shape: Shape,
    #[serde(serialize_with = "name")]
    metric: Metric,
    #[serde(rename = "distribution", serialize_with = "decimal")]
    counts: Vec<(usize, BigUint)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    up_to: Option<usize>,
}

impl WeightDistribution {
    pub(super) fn new(
        shape: Shape,
        metric: Metric,
        counts: Vec<(usize, BigUint)>,
        up_to: Option<usize>,
    ) -> Self {
        Self { shape, metric, counts, up_to }
    }

    /// The alphabet, length and type of the code.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The metric that the words were weighed in.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The weight up to which the counts are given, unless they are all. It is less than was asked for if the work was
    /// stopped.
    pub fn up_to(&self) -> Option<usize> {
        self.up_to
    }

    /// Each weight that occurs, in increasing order, with its number of codewords.
    pub fn counts(&self) -> &[(usize, BigUint)] {
        &self.counts
    }
}

fn name<S: Serializer>(metric: &Metric, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(metric)
}

fn decimal<S: Serializer>(counts: &[(usize, BigUint)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(counts.iter().map(|(weight, count)| (weight, count.to_string())))
}

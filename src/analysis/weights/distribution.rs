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
}

impl WeightDistribution {
    pub(super) fn new(shape: Shape, metric: Metric, counts: Vec<(usize, BigUint)>) -> Self {
        Self { shape, metric, counts }
    }

    /// The alphabet, length and type of the code.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The metric that the words were weighed in.
    pub fn metric(&self) -> Metric {
        self.metric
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

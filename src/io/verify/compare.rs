//! Holds claimed parameters against a code.

use super::verdict::Status;
use crate::analysis::Parameters;
use crate::analysis::distance::Query;
use crate::code::Code;
use crate::io::formats::{Claimed, DistanceRange, SizeComparison};
use crate::linalg::form::StandardForm;
use crate::{Alphabet, Metric, Shape};

/// The metric of a claim. The Hamming distance of a Gray image is the code's own distance.
pub(super) fn metric_of(claimed: &Claimed, size: &SizeComparison) -> Option<Metric> {
    claimed.metric.filter(|&metric| !(size.is_of_image && metric == Metric::Hamming))
}

/// The query that stops as soon as these claimed distances are proven or disproven.
pub(super) fn deciding_query(own: DistanceRange, other: Option<DistanceRange>) -> Query {
    let ranges = || [own].into_iter().chain(other);
    let query = Query::new().stop_below(ranges().filter_map(|(lower, _)| lower).max().unwrap_or(0));
    let enough =
        |(lower, upper): DistanceRange| upper.map(|upper| upper.saturating_add(1)).or(lower);
    // A distance that is left open is to be computed in full.
    match enough(own) {
        Some(own) => query.stop_at(ranges().filter_map(enough).fold(own, usize::max)),
        None => query,
    }
}

/// Whether a distance that is proven to lie from `lower` to `upper` is as claimed.
pub(super) fn compare_bounds(claimed: DistanceRange, lower: usize, upper: usize) -> Status {
    let (at_least, at_most) = (claimed.0.unwrap_or(0), claimed.1.unwrap_or(usize::MAX));
    match () {
        () if upper < at_least || lower > at_most => Status::Refuted,
        () if at_least <= lower
            && upper <= at_most
            && (claimed != (None, None) || lower == upper) =>
        {
            Status::Confirmed
        }
        () => Status::Undecided,
    }
}

pub(super) fn compare_distance(
    claimed: DistanceRange,
    computed: &Parameters,
) -> (Status, Option<String>) {
    let (Some(lower), Some(upper)) = (computed.lower(), computed.upper()) else {
        return compare_zero_code(claimed, computed.shape());
    };
    let status = compare_bounds(claimed, lower, upper);
    let is_usual = computed.metric() == computed.shape().space().default_metric();
    let metric =
        if is_usual { String::new() } else { format!(" in the {} metric", computed.metric()) };
    let note = match (status, computed.witness()) {
        (Status::Refuted, Some(word)) if Some(upper) < claimed.0 => {
            Some(format!("the codeword {word} has weight {upper}{metric}"))
        }
        (Status::Refuted, _) => {
            Some(format!("no nonzero codeword weighs less than {lower}{metric}"))
        }
        (Status::Confirmed, _) if claimed == (None, None) => {
            Some(format!("no distance is claimed: it is {lower}{metric}"))
        }
        _ => None,
    };
    (status, note)
}

/// The zero code has no distance. Programs give it 0, or the greatest weight of any word.
fn compare_zero_code(claimed: DistanceRange, shape: &Shape) -> (Status, Option<String>) {
    let (greatest, name) = if *shape.alphabet() == Alphabet::Z4 {
        (2 * shape.length(), "2n")
    } else {
        (shape.length(), "n")
    };
    let (status, remark) = match claimed.1 {
        None | Some(0) => (Status::Confirmed, String::new()),
        Some(d) if d == greatest => (Status::Confirmed, format!(": {name} is Magma's convention")),
        Some(_) => (Status::Refuted, String::new()),
    };
    (status, Some(format!("the zero code has no distance{remark}")))
}

/// The Gray image is linear if and only if the code holds 2 (a * b) for all generators a and b.
pub(super) fn has_linear_image(code: &Code) -> Option<bool> {
    let (StandardForm::Z4(code), true) = (code.form(), code.space().is_classical()) else {
        return None;
    };
    let units = &code.rows()[..code.k1()];
    let product = |a: &crate::Word, b: &crate::Word| {
        crate::Word::from_fn(a.length(), |j| 2 * (a.get(j) & b.get(j) & 1))
    };
    Some(
        units
            .iter()
            .enumerate()
            .all(|(i, a)| units[..i].iter().all(|b| code.contains(&product(a, b)))),
    )
}

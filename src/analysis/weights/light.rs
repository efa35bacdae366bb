//! Counting only the light words.

use num_bigint::BigUint;

use crate::Control;
use crate::analysis::words::Source;

/// A count of fewer nanoseconds is not worth the lower weights first.
const WORTH_RUNGS_NS: f64 = 3e8;
/// The first of those counts may take so long, and each later one so many times as long as the one before.
const FIRST_RUNG_NS: f64 = 3e6;
const RUNG_GROWTH: f64 = 3.0;
/// Where the time limit leaves room for the whole count, they end at this share of it.
const RUNG_SHARE: f64 = 0.03;

/// The counts up to the weight that is given with them: `radius`, or less if the control stops the work.
///
/// A long count goes through lower weights first, so that a stop leaves those.
pub(super) fn count(
    source: &Source<'_>,
    radius: usize,
    control: &Control,
) -> (usize, Vec<(usize, BigUint)>) {
    let (whole, mut budget, mut known) =
        (source.cost(radius, control), FIRST_RUNG_NS, (0, Vec::new()));
    while known.0 < radius && !control.is_stopped() {
        let has_time = control.time_left().is_none_or(|left| whole < 0.3e9 * left.as_secs_f64());
        let (mut within, mut beyond) = (known.0, radius + 1);
        if whole <= budget || has_time && (whole < WORTH_RUNGS_NS || budget > RUNG_SHARE * whole) {
            within = radius;
        }
        while within + 1 < beyond && !control.is_stopped() {
            let middle = (within + beyond) / 2;
            if source.cost(middle, control) <= budget { within = middle } else { beyond = middle }
        }
        if within > known.0 {
            let Ok(Some(counts)) = control.unless_overdue(|| Ok(source.count(within, control)))
            else {
                break;
            };
            known = (within, counts.into_iter().collect());
        }
        budget *= RUNG_GROWTH;
    }
    known.1.insert(0, (0, 1u8.into()));
    known
}

//! The way from the screen to a proof, and from a proven code to all that follow from it.

use std::time::Duration;

use crate::search::evaluator::TrialEvaluator;
use crate::search::store::{FoundCode, QuantumCode, StabilizerParameters};
use crate::search::thresholds::Thresholds;
use crate::{Control, ErrorKind, Result};

/// The distance that a code [[length, encoded]] must beat to improve on [[n, k]] by the rules, unless none can.
pub(super) fn parent_floor(
    thresholds: &Thresholds,
    k: usize,
    (length, encoded): (usize, usize),
) -> Option<usize> {
    let singleton = (length - encoded) / 2 + 1;
    let best = StabilizerParameters { q: 0, n: length, k: encoded, d: singleton, pure: true };
    let (most, floor) = (best.implies(thresholds.n, k)?, thresholds.floor(k, 0));
    (floor < most && !thresholds.is_finished(k, 0)).then_some(floor + singleton - most)
}

/// Proves the distance of a candidate for this `k`, which is a code with the length and the k of `parent`.
/// The proof gets the patience of the search, and at most the `limit`.
pub(super) fn settle(
    evaluator: &mut TrialEvaluator<'_>,
    k: usize,
    key: u64,
    parent: (usize, usize),
    limit: Option<Duration>,
    recipe: &dyn Fn() -> String,
) {
    let Some(floor) = parent_floor(evaluator.thresholds(), k, parent) else { return };
    if evaluator.has_met(key) {
        return;
    }
    // The code is built anew from its recipe, so no proof rests on the arithmetic in bytes.
    let control = limit.into_iter().fold(evaluator.patient_control(), Control::with_time_limit);
    let proven = QuantumCode::prove_above(&recipe(), floor, &control);
    match proven.and_then(|code| code.map_or(Ok(()), |code| spread(evaluator, &code))) {
        Ok(()) => evaluator.remember(key),
        Err(error) if error.kind() != ErrorKind::Stopped => evaluator.fail(error),
        Err(_) if evaluator.is_stopped() => {}
        Err(_) => {
            evaluator.skip();
            evaluator.remember(key);
        }
    }
}

/// Reports the code and each that follows from it, where they are searched for and improve on the best.
fn spread(evaluator: &mut TrialEvaluator<'_>, code: &QuantumCode) -> Result<()> {
    let (parameters, all) = (code.parameters(), evaluator.all_thresholds());
    let own = all
        .iter()
        .filter(|thresholds| thresholds.n == parameters.n && thresholds.wants(parameters.k, 0));
    let cells =
        all.iter().flat_map(|thresholds| thresholds.types().map(move |(k, _)| (thresholds, k)));
    for (thresholds, k) in own.map(|thresholds| (thresholds, parameters.k)).chain(cells) {
        // Any family soon finds a code of distance 1, and with a shorter recipe.
        let least = thresholds
            .floor(k, 0)
            .max(usize::from((thresholds.n, k) != (parameters.n, parameters.k)));
        if parameters.implies(thresholds.n, k).is_some_and(|d| d > least) {
            let derived = code.derived(thresholds.n, k, &evaluator.patient_control())?;
            evaluator.report(thresholds, FoundCode::Quantum(derived));
        }
    }
    Ok(())
}

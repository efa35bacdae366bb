//! The way from the screen to a proof, and from a proven code to all that follow from it.

use crate::search::evaluator::TrialEvaluator;
use crate::search::store::{QuantumClaim, QuantumCode, Record};
use crate::search::thresholds::Thresholds;
use crate::{ErrorKind, Result};

/// The distance that a code [[length, encoded]] must beat to improve on [[n, k]] by the rules, unless none can.
pub(super) fn parent_floor(thresholds: &Thresholds, k: usize, (length, encoded): (usize, usize)) -> Option<usize> {
    let singleton = (length - encoded) / 2 + 1;
    let best = QuantumClaim { q: 0, n: length, k: encoded, d: singleton, pure: true };
    let (most, floor) = (best.implies(thresholds.n, k)?, thresholds.floor(k, 0));
    (floor < most && !thresholds.is_finished(k, 0)).then_some(floor + singleton - most)
}

/// Proves the distance of a candidate for this `k`, which is a code with the length and the k of `parent`.
pub(super) fn settle(evaluator: &mut TrialEvaluator<'_>, k: usize, key: u64, parent: (usize, usize), recipe: &dyn Fn() -> String) {
    let Some(floor) = parent_floor(evaluator.thresholds(), k, parent) else { return };
    if evaluator.has_met(key) {
        return;
    }
    // The code is built anew from its recipe, so no proof rests on the arithmetic in bytes.
    let proven = QuantumCode::prove_above(&recipe(), floor, &evaluator.patient_control());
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
    let (claim, all) = (code.claim(), evaluator.all_thresholds());
    let own = all.iter().filter(|thresholds| thresholds.n == claim.n && thresholds.wants(claim.k, 0));
    let cells = all.iter().flat_map(|thresholds| thresholds.types().map(move |(k, _)| (thresholds, k)));
    for (thresholds, k) in own.map(|thresholds| (thresholds, claim.k)).chain(cells) {
        // Any family soon finds a code of distance 1, and with a shorter recipe.
        let least = thresholds.floor(k, 0).max(usize::from((thresholds.n, k) != (claim.n, claim.k)));
        if claim.implies(thresholds.n, k).is_some_and(|d| d > least) {
            let derived = code.derived(thresholds.n, k, &evaluator.patient_control())?;
            evaluator.report(thresholds, Record::Quantum(derived));
        }
    }
    Ok(())
}

//! The methods for codes over F_q and Z_(p^e), whose words are lists of symbols.

mod circuits;
mod columns;
mod enumerate;
pub(crate) mod facts;
mod field_levels;
mod join;
mod lift;
mod listing;
mod once;
#[cfg(test)]
mod orbit_tests;
mod prover;
mod ring_levels;
mod structure;
mod supports;
#[cfg(test)]
mod tests;
mod zimmermann;

use num_integer::Integer;

use super::goal::Goal;
use super::incumbent::Incumbent;
use super::schedule::Schedule;
use super::summand::Summand;
use super::{Distance, Method, Query, fixed};
use crate::linalg::form::StandardForm;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::order::StableOrder;
use crate::{Control, Error, LinearCode, Result, Symbol};
pub(super) use once::SymbolLister;
use prover::LinearProver;

/// The least weight of a nonzero codeword, or of one outside `excluded`, if there is any. The
/// Hamming metric and `excluded` need a field.
pub(super) fn run(
    code: &LinearCode,
    excluded: Option<&StandardForm>,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Result<Option<Distance<Vec<Symbol>>>> {
    let (alphabet, n) = (code.alphabet(), code.length());
    let weights = SymbolWeights::new(alphabet, alphabet.weights(query.weighing())?);
    let sparse = [Method::Clusters, Method::Cycles].into_iter().filter(|_| weights.is_hamming);
    let methods: Vec<_> =
        prover::methods(&weights).iter().map(|entry| entry.0).chain(sparse).collect();
    if ![Method::Auto, Method::Enumerate].contains(&query.method)
        && !methods.contains(&query.method)
    {
        let names: Vec<_> = methods.iter().map(|method| method.name()).collect();
        return Err(Error::input(format!(
            "the method {} does not serve the {} metric over {alphabet}: expected one of auto, enumerate, {}",
            query.method.name(),
            query.weighing().name(),
            names.join(", ")
        )));
    }
    let counts = |word: &[Symbol]| excluded.is_none_or(|excluded| !excluded.contains(word));
    let mut rows: Vec<_> = code.rows().iter().collect();
    rows.order_by_key(|row| weights.of(row));
    let Some(&first) = rows.iter().find(|row| counts(row)) else { return Ok(None) };
    let incumbent = Incumbent::weighed(query, control, [n, weights.of(first)], first.clone())
        .without(excluded)
        .with_schedule(schedule);
    // The lightest row may be one that does not count, which tells the driver that the code is degenerate.
    incumbent.keep(rows[0], weights.of(rows[0]));

    let (is_auto, summands) = (query.method == Method::Auto, code.summands());
    // If a sum is not excluded, nor is one of its terms.
    let mut parts = Vec::new();
    for (summand, coordinates) in &summands {
        let excluded = excluded.map(|excluded| excluded.shortened_to(coordinates));
        if excluded.as_ref().is_some_and(|excluded| excluded.rank() == summand.rank()) {
            incumbent.overlook_excluded();
            continue;
        }
        let divisor = match is_auto {
            true => structure::divisor(summand, &weights).lcm(&query.divisor.unwrap_or(1)),
            false => 1,
        };
        let coordinates = (coordinates.len() < n).then_some(&coordinates[..]);
        let goal = Goal { coordinates, divisor, ..Goal::whole(&incumbent) };
        let prover = LinearProver::new(summand, excluded, &weights);
        parts.push(Summand::new(prover, goal, query.method).require_checks()?);
    }
    let weigh = |word: &Vec<Symbol>| if code.contains(word) { weights.of(word) } else { 0 };
    Ok(Some(fixed::conclude(parts, &incumbent, &weigh)))
}

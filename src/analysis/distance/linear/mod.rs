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
mod prover;
mod ring_levels;
mod structure;
mod supports;
#[cfg(test)]
mod tests;
mod zimmermann;

use num_integer::Integer;

use super::driver::Summand;
use super::goal::Goal;
use super::incumbent::Incumbent;
use super::schedule::Schedule;
use super::{Distance, Method, Query, fixed};
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::order::StableOrder;
use crate::{Control, Error, LinearCode, Result, Symbol};
pub(super) use once::SymbolLister;
use prover::LinearProver;

/// The least weight of a nonzero codeword, or of one outside `excluded`, if there is any. The
/// Hamming metric and `excluded` need a field.
pub(super) fn run(
    code: &LinearCode,
    excluded: Option<&LinearCode>,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Result<Option<Distance<Vec<Symbol>>>> {
    let (alphabet, n) = (code.alphabet(), code.length());
    let weights = SymbolWeights::new(alphabet, alphabet.weights(query.weighing())?);
    let methods = prover::methods(&weights);
    if ![Method::Auto, Method::Enumerate].contains(&query.method)
        && methods.iter().all(|(method, _)| *method != query.method)
    {
        let names: Vec<_> = methods.iter().map(|(method, _)| method.name()).collect();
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
    let Some(first) = rows.into_iter().find(|row| counts(row)) else { return Ok(None) };
    let incumbent = Incumbent::weighed(query, control, [n, weights.of(first)], first.clone())
        .with_schedule(schedule);

    let (is_auto, summands) = (query.method == Method::Auto, code.summands());
    // If a sum is not excluded, nor is one of its terms.
    let mut parts = Vec::new();
    for (summand, coordinates) in &summands {
        let excluded = excluded.map(|excluded| excluded.shortened_to(coordinates));
        if excluded.as_ref().is_none_or(|excluded| !summand.is_subcode_of(excluded)) {
            let divisor = match is_auto {
                true => structure::divisor(summand, &weights).lcm(&query.divisor.unwrap_or(1)),
                false => 1,
            };
            let coordinates = (coordinates.len() < n).then_some(&coordinates[..]);
            let goal = Goal { coordinates, divisor, ..Goal::whole(&incumbent) };
            parts.push(Summand::new(
                LinearProver::new(summand, excluded, &weights),
                goal,
                query.method,
            ));
        }
    }
    let admit = |word: &[Symbol]| {
        let weight = if code.contains(word) && counts(word) { weights.of(word) } else { 0 };
        (weight > 0).then(|| (word.to_vec(), weight))
    };
    let (lower, method) = fixed::settle(&mut parts, &incumbent, admit);
    let (lower, upper) = (lower.min(incumbent.limit()).max(1), incumbent.upper());
    let design = Summand::deciding_design(&parts);
    drop(parts);
    let witness = incumbent.into_witness();
    assert!(
        code.contains(&witness) && counts(&witness) && weights.of(&witness) == upper,
        "the witness is a codeword of the stated weight"
    );
    Ok(Some(Distance { lower, upper, witness, method, design }))
}

//! The methods for additive codes: vector spaces over a field whose symbols have several digits, in Hamming's metric.

mod compare;
mod halves;
mod join;
mod plan;
mod prover;
mod sets;
mod structure;
mod subsets;
#[cfg(test)]
mod tests;

use super::exchange::symbol_weight;
use super::goal::Goal;
use super::incumbent::Incumbent;
use super::schedule::Schedule;
use super::summand::Summand;
use super::symbol_code::SymbolCode;
use super::{Distance, Method, Query, fixed};
use crate::support::order::StableOrder;
use crate::{Control, Result, Symbol};
use prover::AdditiveProver;

/// The least weight of a word that counts, if there is any.
pub(super) fn run(
    code: &SymbolCode,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Result<Option<Distance<Vec<Symbol>>>> {
    let (excluded, length) = (code.excluded.as_ref(), code.form.length());
    let weight = |word: &Vec<Symbol>| symbol_weight(word, code.width);
    let mut rows: Vec<_> = code.form.rows().collect();
    rows.order_by_key(weight);
    let counts = |row: &Vec<Symbol>| excluded.is_none_or(|subcode| !subcode.contains(row));
    let Some(first) = control.unless_overdue(|| Ok(rows.into_iter().find(counts)))? else {
        return Ok(None);
    };
    let incumbent = Incumbent::weighed(query, control, [length, weight(&first)], first)
        .without(excluded)
        .with_schedule(schedule);
    let (summands, mut parts) = (control.unless_overdue(|| Ok(code.summands()))?, Vec::new());
    for (summand, digits) in &summands {
        if !summand.has_words() {
            incumbent.overlook_excluded();
            continue;
        }
        let prover = AdditiveProver::new(summand.clone());
        let divisor = match query.method {
            Method::Auto => {
                control.unless_overdue(|| Ok(structure::divisor(&prover.basis, code.width)))?
            }
            _ => 1,
        };
        let coordinates = (digits.len() < length).then_some(&digits[..]);
        let goal = Goal { coordinates, divisor, ..Goal::whole(&incumbent) };
        parts.push(Summand::new(prover, goal, query.method).require_checks()?);
    }
    Ok(Some(fixed::conclude(parts, &incumbent, &|word| {
        if code.form.contains(word) { weight(word) } else { 0 }
    })))
}

//! Hands a linear code to the kernels of its alphabet: the packed ones of Z4 wherever they can answer.

use super::schedule::Schedule;
use super::{Distance, Method, Query, linear, z4};
use crate::linalg::form::StandardForm;
use crate::{Control, Metric, Result, Symbol, Z4Code};

/// What is proven, unless there is no word that counts.
pub(super) type Found = Option<Distance<Vec<Symbol>>>;

/// The least weight of a nonzero word, by a schedule if there is one.
pub(super) fn least_weight(
    form: &StandardForm,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Result<Found> {
    let packed = |code: &Z4Code| (!code.is_zero()).then(|| z4::run(code, query, control, schedule));
    match form {
        StandardForm::Z4(code) if query.method != Method::Columns => {
            return Ok(packed(code).map(|found| found.map(|word| word.symbols())));
        }
        StandardForm::Binary(code) if query.method != Method::Columns => {
            return Ok(
                packed(&Z4Code::twice(code)).map(|found| found.map(|word| word.high().symbols()))
            );
        }
        _ => {}
    }
    let code = form.to_linear();
    let alphabet = code.alphabet();
    if alphabet.is_field() || query.weighing() != Metric::Hamming {
        return linear::run(&code, None, query, control, schedule);
    }
    // A multiple of a word is no heavier in the Hamming metric, so the torsion code has the distance.
    // That is all there is to lifting here.
    let method = if query.method == Method::Lift { Method::Auto } else { query.method };
    let found = least_weight(&code.torsion().into(), &query.method(method), control, schedule)?;
    let scale = alphabet.pivot(alphabet.depth() - 1);
    Ok(found.map(|found| found.map(|word| word.iter().map(|a| a * scale).collect())))
}

/// The least weight of a word that is not in `other`, over a field.
pub(super) fn least_weight_outside(
    form: &StandardForm,
    other: &StandardForm,
    query: &Query,
    control: &Control,
) -> Result<Found> {
    let mut lower = 0;
    let is_packed = matches!(form, StandardForm::Binary(_)) && query.method == Method::Auto;
    if is_packed && !form.rows().all(|row| other.contains(&row)) {
        // The packed methods are faster, and the lightest word of the whole code mostly lies outside.
        match least_weight(form, query, control, None)? {
            Some(whole) if other.contains(&whole.witness) => lower = whole.lower,
            whole => return Ok(whole),
        }
    }
    let found = linear::run(&form.to_linear(), Some(&other.to_linear()), query, control, None)?;
    Ok(found.map(|found| Distance { lower: found.lower.max(lower), ..found }))
}

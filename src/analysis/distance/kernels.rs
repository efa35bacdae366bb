//! Hands a linear code to the kernels of its alphabet: the packed ones of Z4 wherever they can answer.

use super::schedule::Schedule;
use super::{Distance, Method, Query, linear, z4};
use crate::linalg::form::StandardForm;
use crate::{Control, Metric, Result, Symbol, Z4Code};

/// What is proven, unless there is no word that counts.
pub(super) type Found = Option<Distance<Vec<Symbol>>>;

/// The least weight of a nonzero word, by a schedule if there is one. Over a field the words of a subcode may be
/// `excluded`.
pub(super) fn least_weight(
    form: &StandardForm,
    excluded: Option<&StandardForm>,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Result<Found> {
    let has_words = form.rank() > excluded.map_or(0, StandardForm::rank);
    let packed =
        |code: &Z4Code| has_words.then(|| z4::run(code, excluded, query, control, schedule));
    match form {
        StandardForm::Z4(code) if query.method.is_packed() => {
            return Ok(packed(code).map(|found| found.map(|word| word.symbols())));
        }
        StandardForm::Binary(code) if query.method.is_packed() => {
            return Ok(
                packed(&Z4Code::twice(code)).map(|found| found.map(|word| word.high().symbols()))
            );
        }
        _ => {}
    }
    let code = form.to_linear();
    let alphabet = code.alphabet();
    if alphabet.is_field() || query.weighing() != Metric::Hamming {
        return linear::run(&code, excluded, query, control, schedule);
    }
    // A multiple of a word is no heavier in the Hamming metric, so the torsion code has the distance.
    // That is all there is to lifting here.
    let method = if query.method == Method::Lift { Method::Auto } else { query.method };
    let found =
        least_weight(&code.torsion().into(), None, &query.method(method), control, schedule)?;
    let scale = alphabet.pivot(alphabet.depth() - 1);
    Ok(found.map(|found| found.map(|word| word.iter().map(|a| a * scale).collect())))
}

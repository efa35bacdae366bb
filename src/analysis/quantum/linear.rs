//! The CSS and Hermitian constructions, and their entanglement-assisted forms.

use std::time::{Duration, Instant};

use super::{Construction, QuantumParameters};
use crate::analysis::distance::{Distance, Query};
use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::{Control, Error, InnerProduct, Result, Symbol};

/// Without a time limit, the greater distance of a CSS code gets this long, or so many times as long as
/// the lesser took.
const SECOND_SIDE: (Duration, u32) = (Duration::from_secs(10), 10);

/// How much of a CSS code is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sides {
    /// The distance, which is that of one side.
    Lesser,
    Both,
}

/// The parameters, and the side and the word of the witness.
pub(super) type Witnessed = (QuantumParameters, Option<(usize, Vec<Symbol>)>);

pub(super) fn parameters(
    code: &Code,
    second: Option<&Code>,
    construction: Construction,
    sides: Sides,
    control: &Control,
) -> Result<Witnessed> {
    let (inner, started) = (construction.inner(), Instant::now());
    check_codes(code, second, inner)?;
    let (alphabet, n) = (code.space().alphabet(), code.length());
    let codes: Vec<_> = [code].into_iter().chain(second.filter(|&second| second != code)).collect();
    // What each code shares with the dual of the other.
    let stabilizers: Vec<Code> = match codes[..] {
        [a, b] => [(a, b), (b, a)]
            .map(|(own, other)| own.form().orthogonal_to(other.form()).into())
            .into(),
        _ => vec![code.hull(inner)?.code().clone()],
    };
    let (shared, dual_rank) =
        (stabilizers[0].form().rank(), n - codes[codes.len() - 1].form().rank());
    let (k, c) = (code.form().rank() - shared, dual_rank - shared);
    if c > 0 && !construction.is_assisted() {
        return Err(unmet_condition(inner, codes.len(), [k, c], dual_rank));
    }
    let zero = Code::from(StandardForm::span(alphabet, n, []));
    let excluded: Vec<_> =
        stabilizers.iter().map(|stabilizer| if k == 0 { &zero } else { stabilizer }).collect();

    // In a direct sum the two proofs advance together, and share their lightest word.
    let found =
        direct_sum(&codes).distance_outside(&direct_sum(&excluded), &Query::new(), control)?;
    // A witness is a row or a word of one summand, so it lies in one of the codes.
    let witness = found.as_ref().and_then(|found| {
        found
            .witness()
            .chunks(n)
            .map(<[_]>::to_vec)
            .enumerate()
            .find(|(_, part)| part.iter().any(|&a| a != 0))
    });
    let q =
        if inner == InnerProduct::Hermitian { alphabet.size().isqrt() } else { alphabet.size() };
    let mut parameters = QuantumParameters::new([q, n, k, c], construction, found.as_ref());
    parameters.witness = witness.as_ref().map(|(_, word)| code.space().spell(word));
    parameters.settle_purity(&stabilizers, control)?;
    if inner == InnerProduct::Euclidean {
        let bounds = |found: &Distance<Vec<Symbol>>| (found.lower(), found.upper());
        let mut both = [found.as_ref().map(bounds); 2];
        if let (Some((side, _)), Some((lower, _)), 2) = (&witness, both[0], codes.len()) {
            let spare = SECOND_SIDE.0.max(started.elapsed() * SECOND_SIDE.1);
            let limited = control.clone().with_time_limit(control.time_left().unwrap_or(spare));
            let measure =
                || codes[1 - side].distance_outside(excluded[1 - side], &Query::new(), &limited);
            let other = (sides == Sides::Both).then(measure).transpose()?.flatten();
            both[1 - side] = other.map(|found| (found.lower().max(lower), found.upper()));
        }
        [parameters.dz, parameters.dx] =
            both.map(|side| side.filter(|(lower, upper)| lower == upper).map(|side| side.0));
        parameters.sides = Some(both);
    }
    Ok((parameters, witness))
}

/// The direct sum of linear codes of one length. It may be longer than a user's code.
fn direct_sum(codes: &[&Code]) -> Code {
    let [a, b] = codes else { return codes[0].with_form(codes[0].form().clone()) };
    let zeros = vec![0; a.length()];
    let rows = a.form().rows().map(|x| [&x[..], &zeros].concat());
    let rows = rows.chain(b.form().rows().map(|y| [&zeros, &y[..]].concat()));
    StandardForm::span(a.space().alphabet(), 2 * a.length(), rows).into()
}

fn check_codes(code: &Code, second: Option<&Code>, inner: InnerProduct) -> Result<()> {
    second.map_or(Ok(()), |second| code.space().check_same_rings(second.space()))?;
    let message = match second {
        _ if !code.space().is_classical() => format!(
            "this construction needs a linear code over a field, found {code}: \
             expected gray(...) around it, or stabilizer(...) around an additive code over F_(q^2)"
        ),
        _ if !code.alphabet().is_field() => {
            format!("a quantum code needs a code over a field, found {code}")
        }
        Some(_) if inner == InnerProduct::Hermitian => {
            "the Hermitian constructions take one code, found two".to_owned()
        }
        Some(second) if second.length() != code.length() => format!(
            "expected two codes of the same length, found {} and {}",
            code.length(),
            second.length()
        ),
        _ => return Ok(()),
    };
    Err(Error::input(message))
}

/// The refusal of codes that would need `c` ebits, as so many dimensions of a dual lie outside.
fn unmet_condition(
    inner: InnerProduct,
    codes: usize,
    [k, c]: [usize; 2],
    dual_rank: usize,
) -> Error {
    let (name, dual, recipe) = match inner {
        InnerProduct::Hermitian => ("Hermitian", "Hermitian dual", "dual(CODE, inner=hermitian)"),
        _ => ("CSS", "dual", "dual(CODE)"),
    };
    let condition = if codes == 1 {
        format!("a code that contains its {dual}")
    } else {
        "each code to contain the dual of the other".to_owned()
    };
    let advice = match (k, codes) {
        (0, 1) => format!("this code is self-orthogonal, so {recipe} would do"),
        (0, _) => "these codes are orthogonal, so their duals would do".to_owned(),
        _ => "the assisted construction takes any code".to_owned(),
    };
    Error::input(format!(
        "the {name} construction needs {condition}, but that has dimension {dual_rank} and meets the code in dimension {}: {advice}",
        dual_rank - c
    ))
}

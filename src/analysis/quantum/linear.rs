//! The CSS and Hermitian constructions, and their entanglement-assisted forms.

use super::question::{Question, Side};
use super::{Construction, QuantumParameters};
use crate::code::Code;
use crate::{Error, InnerProduct, Result};

pub(super) fn question(
    code: &Code,
    second: Option<&Code>,
    construction: Construction,
) -> Result<Question> {
    let inner = construction.inner();
    check_codes(code, second, inner)?;
    let (space, n) = (code.space().clone(), code.length());
    let codes: Vec<_> = [code].into_iter().chain(second.filter(|&second| second != code)).collect();
    // What each code shares with the dual of the other, which mostly is all of that.
    let side = |(own, other): (&&Code, &&Code)| {
        let stabilizer = match inner {
            InnerProduct::Euclidean => {
                let dual = Some(other.form().dual()).filter(|dual| own.form().holds(dual));
                dual.unwrap_or_else(|| own.form().orthogonal_to(other.form())).into()
            }
            _ => own.hull(inner)?.code().clone(),
        };
        Ok(Side { code: (*own).clone(), stabilizer })
    };
    let sides = codes.iter().zip(codes.iter().rev()).map(side).collect::<Result<Vec<_>>>()?;
    let (shared, dual_rank) =
        (sides[0].stabilizer.form().rank(), n - codes[codes.len() - 1].form().rank());
    let (k, c) = (code.form().rank() - shared, dual_rank - shared);
    if c > 0 && !construction.is_assisted() {
        return Err(unmet_condition(inner, codes.len(), [k, c], dual_rank));
    }
    let size = space.alphabet().size();
    let q = if inner == InnerProduct::Hermitian { size.isqrt() } else { size };
    let known = QuantumParameters::new([q, n, k, c], construction);
    Ok(Question::new(known, inner, sides, Box::new(move |_, word| space.spell(word))))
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

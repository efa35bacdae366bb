//! Polynomials over an alphabet, as their coefficients in rising order.

use super::calls::Invocation;
use super::evaluate::Interpreter;
use super::value::ProgramValue::{self, Array as Entries, Polynomial, Polynomials, Text};
use crate::algebra::univariate::{Univariate, trimmed};
use crate::io::formats::clues::NamedAlphabet;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::linalg::alphabet::hamming_weight;
use crate::support::limits::MAX_DEGREE;
use crate::{Alphabet, Error, Symbol};

/// f / g, if the top coefficient of g is a unit and nothing remains.
pub(super) fn exact_quotient(
    alphabet: &Alphabet,
    f: &Vec<Symbol>,
    g: &Vec<Symbol>,
) -> Option<Vec<Symbol>> {
    alphabet.inverse(*g.last()?)?;
    let (quotient, rest) = Univariate(alphabet).div_rem(f, g);
    rest.is_empty().then_some(quotient)
}

impl<'a> Interpreter<'a> {
    pub(super) fn variable(ring: NamedAlphabet) -> ProgramValue {
        Polynomial(ring, vec![0, 1])
    }

    /// The polynomial of a value, which may be a constant, or its coefficients if it `may_be_list`.
    pub(super) fn polynomial(
        ring: &NamedAlphabet,
        value: ProgramValue,
        may_be_list: bool,
        span: &ByteRange,
    ) -> Placed<Vec<Symbol>> {
        match value {
            Polynomial(own, f) if own.alphabet == ring.alphabet => Ok(f),
            Entries(array) if array.is_scalar() || (may_be_list && array.is_flat()) => {
                Ok(trimmed(&array.over(ring, span)?.symbols()))
            }
            ProgramValue::Unknown(fault) => Err(fault),
            _ => Err(PlacedError::expected(span, format!("a polynomial over {}", ring.alphabet))),
        }
    }

    /// `PolynomialRing(R)`, `Indeterminate(R, "x")` and `Polynomial(R, [3, 1])`.
    pub(super) fn polynomials(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let ring = Self::take_ring(call)?.ok_or_else(|| call.unfit())?;
        call.arguments.retain(|value| !matches!(value, Text(name) if !name.contains(',')));
        if call.key == "polynomial" {
            let [list] = call.take()?;
            return Self::polynomial(&ring, list, true, &call.span).map(|f| Polynomial(ring, f));
        }
        let [] = call.take()?;
        Ok(if call.key == "polynomialring" { Polynomials(ring) } else { Self::variable(ring) })
    }

    /// A sum, product, power or exact quotient, of which one side is a polynomial over `ring`.
    pub(super) fn arithmetic(
        &mut self,
        ring: NamedAlphabet,
        sign: &str,
        left: ProgramValue,
        right: ProgramValue,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        let (over, f) = (Univariate(&ring.alphabet), Self::polynomial(&ring, left, false, span)?);
        let unapplied = || {
            PlacedError::new(
                span,
                format!(
                    "'{sign}' between these is not applied: write out the polynomial that it gives"
                ),
            )
        };
        let mut product = |f: &Vec<Symbol>, g: &Vec<Symbol>| {
            if f.len() + g.len() > MAX_DEGREE + 2 {
                return Err(PlacedError::of(
                    span,
                    Error::too_large(format!("this degree is past the limit of {MAX_DEGREE}")),
                ));
            }
            let terms = hamming_weight(g);
            self.charge(f.len() * terms, span).map(|()| over.mul(f, g))
        };
        let result = if ["^", "**"].contains(&sign) {
            let exponent = right.count().ok_or_else(unapplied)?;
            (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(vec![1], |power, bit| {
                let square = product(&power, &power)?;
                if exponent >> bit & 1 == 1 { product(&square, &f) } else { Ok(square) }
            })?
        } else {
            let g = Self::polynomial(&ring, right, false, span)?;
            match sign {
                "+" => over.add(&f, 1, &g),
                "-" => over.add(&f, ring.alphabet.neg(1), &g),
                "*" => product(&f, &g)?,
                "/" | "//" | "div" => {
                    self.charge(f.len() * g.len(), span)?;
                    exact_quotient(&ring.alphabet, &f, &g).ok_or_else(unapplied)?
                }
                _ => return Err(unapplied()),
            }
        };
        Ok(Polynomial(ring, result))
    }
}

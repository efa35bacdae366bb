//! Polynomials over an alphabet, and the cyclic codes that they give.

use std::rc::Rc;

use super::array::Array;
use super::calls::Invocation;
use super::evaluate::Interpreter;
use super::value::PolynomialRing;
use super::value::ProgramValue::{self, Array as Entries, Code, Polynomials, Text};
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::Element;
use crate::algebra::{RingOptions, Setting};
use crate::io::formats::clues::{FileCode, NamedAlphabet};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::support::limits::{MAX_DEGREE, check_length};
use crate::{Error, Symbol};

impl PolynomialRing {
    pub(super) fn variable(self) -> ProgramValue {
        ProgramValue::Polynomial(self, Polynomial::monomial(Element::ONE, 1))
    }

    /// The polynomial of a value, which may be a constant, or its coefficients if it `may_be_list`.
    pub(super) fn polynomial(
        &self,
        value: ProgramValue,
        may_be_list: bool,
        span: &ByteRange,
    ) -> Placed<Polynomial> {
        let array = match value {
            ProgramValue::Polynomial(ring, f) if ring.over.alphabet == self.over.alphabet => {
                return Ok(f);
            }
            Entries(array) if array.is_scalar() || (may_be_list && array.is_flat()) => array,
            _ => {
                return Err(PlacedError::expected(
                    span,
                    format!("a polynomial over {}", self.over.alphabet),
                ));
            }
        };
        let element =
            |&a: &i32| self.setting.ring().element(&self.over.alphabet.format(a as Symbol));
        let coefficients: crate::Result<_> =
            array.over(&self.over, span)?.entries.iter().map(element).collect();
        coefficients.map(Polynomial::new).map_err(|error| PlacedError::of(span, error))
    }
}

impl<'a> Interpreter<'a> {
    /// The ring of polynomials, with the constant of its constacyclic codes.
    pub(super) fn polynomial_ring(
        &mut self,
        over: NamedAlphabet,
        lambda: Option<String>,
        span: &ByteRange,
    ) -> Placed<PolynomialRing> {
        /// The entries that could be made in the time that a ring's tables take for each element.
        const COST: usize = 1000;
        self.charge(COST * over.alphabet.size().max(COST), span)?;
        let flags =
            RingOptions { ring: Some(over.alphabet.to_string()), lambda, ..RingOptions::default() };
        let setting =
            Setting::from_options(&flags).map_err(|error| PlacedError::of(span, error))?;
        Ok(PolynomialRing { over, setting: Rc::new(setting) })
    }

    /// `PolynomialRing(R)`, `Indeterminate(R, "x")` and `Polynomial(R, [3, 1])`.
    pub(super) fn polynomials(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let over = Self::take_ring(call)?.ok_or_else(|| call.unfit())?;
        call.arguments.retain(|value| !matches!(value, Text(name) if !name.contains(',')));
        let ring = self.polynomial_ring(over, None, &call.span)?;
        if call.key == "polynomial" {
            let [list] = call.take()?;
            return ring
                .polynomial(list, true, &call.span)
                .map(|f| ProgramValue::Polynomial(ring, f));
        }
        let [] = call.take()?;
        Ok(if call.key == "polynomialring" { Polynomials(ring) } else { ring.variable() })
    }

    /// A sum, product, power or exact quotient, of which one side is a polynomial of `ring`.
    pub(super) fn arithmetic(
        &mut self,
        ring: PolynomialRing,
        sign: &str,
        left: ProgramValue,
        right: ProgramValue,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        let (ore, f) = (ring.setting.ore(), ring.polynomial(left, false, span)?);
        let unapplied = || {
            PlacedError::new(
                span,
                format!(
                    "'{sign}' between these is not applied: write out the polynomial that it gives"
                ),
            )
        };
        let mut product = |f: &Polynomial, g: &Polynomial| {
            let (a, b) = (f.coefficients().len(), g.coefficients().len());
            if a + b > MAX_DEGREE + 2 {
                return Err(PlacedError::of(
                    span,
                    Error::too_large(format!("this degree is past the limit of {MAX_DEGREE}")),
                ));
            }
            self.charge(a * b, span).map(|()| ore.mul(f, g))
        };
        let result = if ["^", "**"].contains(&sign) {
            let exponent = right.count().ok_or_else(unapplied)?;
            (0..usize::BITS - exponent.leading_zeros()).rev().try_fold(
                Polynomial::monomial(Element::ONE, 0),
                |power, bit| {
                    let square = product(&power, &power)?;
                    if exponent >> bit & 1 == 1 { product(&square, &f) } else { Ok(square) }
                },
            )?
        } else {
            let g = ring.polynomial(right, false, span)?;
            match sign {
                "+" => ore.add(&f, &g),
                "-" => ore.sub(&f, &g),
                "*" => product(&f, &g)?,
                "/" | "//" | "div" => {
                    self.charge(f.coefficients().len() * g.coefficients().len(), span)?;
                    ore.right_div(&f, &g)
                        .ok()
                        .filter(|(_, rest)| rest.is_zero())
                        .ok_or_else(unapplied)?
                        .0
                }
                _ => return Err(unapplied()),
            }
        };
        Ok(ProgramValue::Polynomial(ring, result))
    }

    /// The code of a length and a generator or check polynomial, in either order.
    pub(super) fn cyclic(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (span, over) = (call.span.clone(), Self::take_ring(call)?);
        call.arguments.retain(|value| !matches!(value, Text(_)));
        let lambda = if call.key.starts_with("consta") { call.arguments.pop() } else { None };
        let keywords = [
            call.keyword(&["length"]),
            call.keyword(&["generator_pol"]),
            call.keyword(&["check_pol"]),
        ];
        let is_check = call.key == "checkpolcode" || keywords[2].is_some();
        call.arguments.extend(keywords.into_iter().flatten());
        let (mut ring, mut g, n) = match call.take()? {
            [ProgramValue::Unknown(fault), _] | [_, ProgramValue::Unknown(fault)] => {
                return Err(fault);
            }
            [n, ProgramValue::Polynomial(ring, g)] | [ProgramValue::Polynomial(ring, g), n] => {
                (ring, g, n)
            }
            _ => return Err(call.unfit()),
        };
        let n = n
            .count()
            .filter(|_| over.is_none_or(|over| over.alphabet == ring.over.alphabet))
            .ok_or_else(|| call.unfit())?;
        let placed = |error| PlacedError::of(&span, error);
        self.charge(check_length(n).map_err(placed)?.pow(2), &span)?;
        if let Some(lambda) = lambda {
            let lambda = Array::over(lambda.into_array(&span)?, &ring.over, &span)?;
            let [lambda] = lambda.entries[..] else { return Err(call.unfit()) };
            let lambda = ring.over.alphabet.format(lambda as Symbol);
            ring = self.polynomial_ring(ring.over, Some(lambda), &span)?;
        }
        if is_check {
            let division = ring.setting.ore().right_div(&ring.setting.modulus(n), &g);
            let exact = division.ok().filter(|(_, rest)| rest.is_zero());
            g = exact
                .ok_or_else(|| {
                    PlacedError::new(
                        &span,
                        format!("this check polynomial does not divide x^{n} - 1"),
                    )
                })?
                .0;
        }
        let code =
            crate::code::Code::from_recipe(&ring.setting.recipe(n, &[g], None)).map_err(placed)?;
        Ok(Code(FileCode { code, named: ring.over.span }))
    }
}

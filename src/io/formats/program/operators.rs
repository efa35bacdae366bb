//! The operators that are applied.

use super::array::{Arrangement, Array, check_entries};
use super::evaluate::{Interpreter, ring};
use super::language::{JULIA, Languages, MATLAB, MATLAB_LIKE, PASCAL_LIKE, PYTHON_LIKE};
use super::value::ProgramValue;
use crate::io::formats::clues::NamedAlphabet;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::support::limits::MAX_LENGTH;
use crate::{Alphabet, Symbol};

impl Interpreter<'_> {
    pub(super) fn unary(
        &mut self,
        sign: &str,
        operand: ProgramValue,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        match sign {
            "+" => Ok(operand),
            "'" => self.transpose(operand, self.languages.narrowed(MATLAB_LIKE), span),
            "-" if matches!(operand, ProgramValue::Answer | ProgramValue::Product { .. }) => {
                Ok(operand)
            }
            "-" if matches!(operand, ProgramValue::Polynomial(..)) => {
                let zero = Array::new(vec![0], Arrangement::Scalar, span);
                self.binary(sign, ProgramValue::Array(zero), operand, span)
            }
            // Sage's `R[]`.
            "[]" => match operand {
                ProgramValue::Ring(over) => Ok(ProgramValue::Polynomials(over)),
                _ => Err(PlacedError::expected(
                    span,
                    "a field or the integers modulo a prime power before []",
                )),
            },
            "-" => {
                let (array, minus) =
                    (operand.into_array(span)?, Array::new(vec![-1], Arrangement::Scalar, span));
                let largest = if array.is_scalar() { span.clone() } else { array.largest.clone() };
                Ok(ProgramValue::Array(Array { largest, ..array.combine(minus, false, span)? }))
            }
            "not" if operand.is_matrix() => Ok(ProgramValue::Product { may_be_matrix: true }),
            "#" | "not" => Ok(ProgramValue::Answer),
            _ => {
                let fault =
                    PlacedError::new(span, format!("what '{sign}' does here is not applied"));
                self.findings.may_change = true;
                Err(fault)
            }
        }
    }

    pub(super) fn transpose(
        &mut self,
        value: ProgramValue,
        languages: Languages,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        if matches!(value, ProgramValue::Answer | ProgramValue::Product { .. }) {
            return Ok(value);
        }
        let array = value.into_array(span)?;
        if array.is_flat() && languages.may_be(PYTHON_LIKE) {
            return Err(PlacedError::new(span, "the transpose of a list may be a row or a column"));
        }
        self.note("the transpose is taken, in place of the matrix as it is written");
        let array = Self::oriented(array, languages, span)?.transposed();
        Ok(ProgramValue::Array(Array { is_transposed: true, ..array }))
    }

    /// The array, as a column if it is a vector of Julia.
    pub(super) fn oriented(
        mut array: Array,
        languages: Languages,
        span: &ByteRange,
    ) -> Placed<Array> {
        let difference = "a list with commas is a column in Julia and a row in MATLAB";
        let is_vector = array.is_flat() && !array.is_row && array.entries.len() > 1;
        if is_vector && languages.decide(JULIA, difference, span)? {
            array.arrangement = Arrangement::Rows(1);
        }
        Ok(array)
    }

    /// What `+` and `*` make of lists in Python, which joins and repeats them.
    fn list_operation(
        &self,
        sign: &str,
        a: &Array,
        b: &Array,
        span: &ByteRange,
    ) -> Placed<Option<Array>> {
        let parts = match (sign, a.integer(), b.integer()) {
            ("+", ..) if a.is_list && b.is_list => Ok([a, b]),
            ("*", Some(times), _) if b.is_list => Err((b, times)),
            ("*", _, Some(times)) if a.is_list => Err((a, times)),
            _ => return Ok(None),
        };
        let difference =
            format!("'{sign}' makes a list longer in Python, and acts on its entries elsewhere");
        if !self.languages.decide(PYTHON_LIKE, &difference, span)? {
            return Ok(None);
        }
        let mut joined = match parts {
            Ok(parts) if a.is_flat() && b.is_flat() => {
                Array::concatenate(parts.map(Array::clone).into(), Arrangement::Vector, span)?
            }
            Ok(parts) if !a.is_flat() && !b.is_flat() => {
                Array::stack(parts.map(Array::clone).into(), span)?
            }
            Ok(_) => {
                return Err(PlacedError::new(
                    span,
                    "this joins rows and single entries in one list",
                ));
            }
            Err((list, times)) => {
                let times = times.max(0) as usize;
                check_entries(list.entries.len().saturating_mul(times), span)?;
                let arrangement =
                    if list.is_flat() { Arrangement::Vector } else { list.arrangement.clone() };
                Array { entries: list.entries.repeat(times), arrangement, ..list.clone() }
            }
        };
        joined.is_list = true;
        Ok(Some(joined))
    }

    pub(super) fn binary(
        &mut self,
        sign: &str,
        left: ProgramValue,
        right: ProgramValue,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        use ProgramValue::{
            Answer, Array as Entries, Polynomial, Product, Ring, Space, Storage, Text, Unknown,
        };
        let unapplied = || {
            PlacedError::new(
                span,
                format!(
                    "'{sign}' between these is not applied: write out the matrix that it gives"
                ),
            )
        };
        let is_plain_python = self.languages.may_be_plain_python();
        let is_product = sign == "@" || (sign == "*" && !is_plain_python);
        if let Some(words) = self.product(&left, &right).filter(|_| is_product) {
            return Ok(words);
        } else if let (Entries(a), Entries(b)) = (&left, &right)
            && let Some(list) = self.list_operation(sign, a, b, span)?
        {
            return Ok(Entries(list));
        }
        let array = match (sign, left, right) {
            // NumPy and MATLAB compare each entry, which may give the matrix of another code.
            ("==" | "!=" | "~=" | "<" | ">" | "<=" | ">=", ref a, ref b)
                if (is_plain_python || self.languages.may_be(MATLAB))
                    && [a, b].iter().any(|side| matches!(side, Entries(_)) && side.is_matrix()) =>
            {
                return Ok(Product { may_be_matrix: true });
            }
            (
                "and" | "or" | "==" | "!=" | "~=" | "<>" | "<" | ">" | "<=" | ">=" | "eq" | "ne"
                | "lt" | "le" | "gt" | "ge" | "in" | "notin" | "subset",
                ..,
            ) => {
                self.findings.weighed.push(span.clone());
                return Ok(Answer);
            }
            // Julia's `reverse!(G)`.
            ("!", Unknown(_), _) if !self.languages.is(PASCAL_LIKE) => {
                let name = self.text[span.clone()].split_inclusive('!').next().unwrap_or(sign);
                self.findings.may_change = true;
                return Err(self.unknown_call(name, span, span));
            }
            ("%" | "mod" | "rem" | "+" | "-", words @ Product { .. }, other)
                if !other.is_matrix() =>
            {
                return Ok(words);
            }
            (_, Unknown(fault), _) | (_, _, Unknown(fault)) => return Err(fault),
            ("^", ..) if is_plain_python => {
                return Err(PlacedError::new(
                    span,
                    "'^' is no power in Python: write **, or end the file's name in .sage",
                ));
            }
            ("%", ..) if self.languages.may_be(MATLAB) => {
                let difference = "'%' starts a comment in MATLAB and takes a remainder elsewhere";
                return Err(self
                    .languages
                    .decide(MATLAB, difference, span)
                    .err()
                    .unwrap_or_else(unapplied));
            }
            // These keep the sign.
            ("%" | "rem", Entries(a), _)
                if self.languages.may_be(MATLAB_LIKE) && a.entries.iter().any(|&a| a < 0) =>
            {
                return Err(unapplied());
            }
            ("..", first, last) => {
                let (first, last) = first.count().zip(last.count()).ok_or_else(unapplied)?;
                (first <= last && last - first < MAX_LENGTH).then_some(()).ok_or_else(unapplied)?;
                let entries = (first as i32..=last as i32).collect();
                Array { is_list: true, ..Array::new(entries, Arrangement::Vector, span) }
            }
            ("!", target @ (Ring(_) | Space(..) | ProgramValue::Polynomials(_)), value) => {
                return Self::coerce(target, value, span);
            }
            (_, Polynomial(ring, f), right) => {
                return self.arithmetic(ring.clone(), sign, Polynomial(ring, f), right, span);
            }
            (_, left, Polynomial(ring, g)) => {
                return self.arithmetic(ring.clone(), sign, left, Polynomial(ring, g), span);
            }
            ("mod", Storage, m) => {
                return ring(Alphabet::integers(m.count().ok_or_else(unapplied)?), span);
            }
            ("^", Ring(ring), n) => return Ok(Space(ring, None, n.count().ok_or_else(unapplied)?)),
            ("%" | "mod" | "rem", Entries(array), m) if array.ring.is_none() => {
                Self::remainder(array, m.count().ok_or_else(unapplied)?, span)?
            }
            ("^" | "**" | ".^", Entries(base), exponent) if base.is_scalar() => {
                power(base, exponent.integer().ok_or_else(unapplied)?).ok_or_else(unapplied)?
            }
            ("*" | ".*", Entries(a), Entries(b)) if a.is_scalar() || b.is_scalar() => {
                if !(a.is_scalar() && b.is_scalar())
                    && [&a, &b].iter().all(|factor| factor.entries != [1])
                {
                    self.note("the matrix is multiplied as the statement says");
                }
                a.combine(b, false, span)?
            }
            ("+" | "-", Entries(a), Entries(b))
                if (&a.arrangement, a.entries.len()) == (&b.arrangement, b.entries.len()) =>
            {
                let b = if sign == "-" {
                    self.unary(sign, Entries(b), span)?.into_array(span)?
                } else {
                    b
                };
                a.combine(b, true, span)?
            }
            ("cat", Entries(a), Entries(b)) if a.is_flat() && b.is_flat() => {
                Array::concatenate(vec![a, b], Arrangement::Vector, span)?
            }
            (_, left, right)
                if [&left, &right]
                    .iter()
                    .all(|v| !v.is_matrix() && !matches!(v, Product { .. }))
                    && [&left, &right].iter().any(|value| matches!(value, Answer | Text(_))) =>
            {
                return Ok(Answer);
            }
            _ => return Err(unapplied()),
        };
        Ok(Entries(array))
    }

    /// `G % m`, which says that the matrix is one over the integers modulo m.
    pub(super) fn remainder(mut array: Array, m: usize, span: &ByteRange) -> Placed<Array> {
        let alphabet = Alphabet::integers(m).map_err(|error| PlacedError::of(span, error))?;
        array.entries.iter_mut().for_each(|a| *a = a.rem_euclid(m as i32));
        let modulus = (!array.is_scalar())
            .then(|| NamedAlphabet::new(alphabet, Some(span.end - 1..span.end)));
        Ok(Array { modulus, is_list: false, ..array })
    }

    /// `R!x` or `R(x)`, for a ring or a space R.
    pub(super) fn coerce(
        target: ProgramValue,
        value: ProgramValue,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        if let (ProgramValue::Polynomials(_), ProgramValue::Items(items)) = (&target, &value) {
            let items = items.iter().map(|item| Self::coerce(target.clone(), item.clone(), span));
            return items.collect::<Placed<_>>().map(ProgramValue::Items);
        } else if let ProgramValue::Polynomials(ring) = target {
            return Self::polynomial(&ring, value, true, span)
                .map(|f| ProgramValue::Polynomial(ring, f));
        }
        if let (ProgramValue::Ring(ring), ProgramValue::Code(read)) = (&target, &value)
            && ring.alphabet == read.code.alphabet()
        {
            return Ok(value);
        }
        let array = value.into_array(span)?;
        Ok(ProgramValue::Array(match target {
            ProgramValue::Ring(ring) => array.over(&ring, span)?,
            ProgramValue::Space(ring, Some(k), n) => {
                array.over(&ring, span)?.sized(Some(k), Some(n), span)?
            }
            ProgramValue::Space(ring, None, n) => Array {
                arrangement: Arrangement::Vector,
                ..array.over(&ring, span)?.sized(Some(1), Some(n), span)?
            },
            _ => array,
        }))
    }
}

fn power(mut base: Array, exponent: i32) -> Option<Array> {
    let a = base.entries[0];
    base.entries[0] = match base.ring.as_ref().map(|ring| &ring.alphabet) {
        Some(alphabet) => {
            let a = if exponent < 0 { alphabet.inverse(a as Symbol)? } else { a as Symbol };
            alphabet.pow(a, exponent.unsigned_abs() as usize).into()
        }
        None => a.checked_pow(exponent.try_into().ok()?)?,
    };
    Some(base)
}

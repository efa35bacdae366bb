//! The functions that make a cyclic or quasi-twisted code, of polynomials or of zeros.

use super::array::Array;
use super::calls::Invocation;
use super::evaluate::Interpreter;
use super::language::{GAP, MAGMA, SAGE};
use super::polynomials::exact_quotient;
use super::value::ProgramValue::{self, Array as Entries, Code, Items, Polynomial, Text};
use crate::code::families::{bch_generator, generator_with_zeros};
use crate::io::formats::clues::{FileCode, NamedAlphabet};
use crate::io::formats::place::{Placed, PlacedError};
use crate::io::formats::polynomial::{quasi_twisted, residue_generator};
use crate::support::limits::{MAX_LENGTH, check_length};
use crate::{Alphabet, Symbol};

impl<'a> Interpreter<'a> {
    /// The code of length n that `height` generators span, whose polynomials are `blocks` in turn.
    fn shifts(
        &mut self,
        ring: &NamedAlphabet,
        (n, height, lambda): (usize, usize, Symbol),
        blocks: &[Vec<Symbol>],
        call: &Invocation<'a>,
    ) -> Placed<ProgramValue> {
        let placed = |error| PlacedError::of(&call.span, error);
        // The tables of a ring take as long as a million entries.
        self.charge(check_length(n).map_err(placed)?.max(1000).pow(2), &call.span)?;
        let code = quasi_twisted(&ring.alphabet, n, height, lambda, blocks).map_err(placed)?;
        self.findings.notes.extend(ring.root_note());
        Ok(Code(FileCode { code, named: ring.span.clone() }))
    }

    fn of_generator(
        &mut self,
        field: &NamedAlphabet,
        n: usize,
        generator: crate::Result<Vec<Symbol>>,
        call: &Invocation<'a>,
    ) -> Placed<ProgramValue> {
        // The program would take its root of unity from another primitive element.
        if field.root.is_some() {
            return Err(call.unfit());
        }
        let g = generator.map_err(|error| PlacedError::of(&call.span, error))?;
        self.shifts(field, (n, 1, 1), &[g], call)
    }

    /// The code of a length and a generator or check polynomial, in either order, or of its zeros.
    pub(super) fn cyclic(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (span, over) = (call.span.clone(), Self::take_ring(call)?);
        call.arguments.retain(|value| !matches!(value, Text(_)));
        let lambda = if call.key.starts_with("consta") { call.arguments.pop() } else { None };
        let (keywords, zeros) =
            ([call.keyword(&["length"]), call.keyword(&["generator_pol"])], call.keyword(&["D"]));
        call.arguments.extend(keywords.into_iter().flatten());
        if let (Some(zeros), Some(field)) = (zeros, &over) {
            let [n @ 1..=usize::MAX] = call.counts()?[..] else { return Err(call.unfit()) };
            let zeros = zeros.into_array(&span)?.entries.into_iter();
            let zeros = zeros.map(|i| i.rem_euclid(n as i32) as usize);
            return self.of_generator(
                field,
                n,
                generator_with_zeros(&field.alphabet, n, zeros),
                call,
            );
        }
        let ([n, Polynomial(ring, mut g)] | [Polynomial(ring, mut g), n]) = call.take()? else {
            return Err(call.unfit());
        };
        let n = n
            .count()
            .filter(|_| over.is_none_or(|over| over.alphabet == ring.alphabet))
            .ok_or_else(|| call.unfit())?;
        if call.key == "checkpolcode" {
            let length = check_length(n).map_err(|error| PlacedError::of(&span, error))?;
            let mut modulus = vec![0; length + 1];
            (modulus[0], modulus[n]) = (ring.alphabet.neg(1), 1);
            g = exact_quotient(&ring.alphabet, &modulus, &g).ok_or_else(|| {
                PlacedError::new(&span, format!("this check polynomial does not divide x^{n} - 1"))
            })?;
        }
        let lambda = Self::constant(&ring, lambda, call)?;
        self.shifts(&ring, (n, 1, lambda), &[g], call)
    }

    /// The constant of a twisted shift, which is 1 if none is given.
    fn constant(
        ring: &NamedAlphabet,
        lambda: Option<ProgramValue>,
        call: &Invocation<'a>,
    ) -> Placed<Symbol> {
        let Some(lambda) = lambda else { return Ok(1) };
        match Self::polynomial(ring, lambda, false, &call.span)?[..] {
            [lambda] => Ok(lambda),
            _ => Err(call.unfit()),
        }
    }

    /// Magma's `(n, polynomials, height)` and `(vectors, height)`, with a constant after the list if
    /// the code is twisted, and GUAVA's `(polynomials, m, F)`.
    pub(super) fn quasi_cyclic(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let over = Self::take_ring(call)?;
        let mut arguments = std::mem::take(&mut call.arguments).into_iter().peekable();
        let stated = arguments.next_if(|n| n.count().is_some()).and_then(|n| n.count());
        let (ring, blocks, n) = match (arguments.next(), stated, &over) {
            (Some(Items(items)), ..) => {
                let ring = items.iter().find_map(|item| match item {
                    Polynomial(ring, _) => Some(over.clone().unwrap_or_else(|| ring.clone())),
                    _ => None,
                });
                let ring = ring.ok_or_else(|| call.unfit())?;
                let blocks =
                    items.into_iter().map(|f| Self::polynomial(&ring, f, false, &call.span));
                let mut blocks = blocks.collect::<Placed<Vec<_>>>()?;
                let n = match (stated, over) {
                    (None, Some(_)) => {
                        let m = arguments.next().and_then(|m| m.count());
                        let m = m.filter(|&m| m.saturating_mul(blocks.len()) <= MAX_LENGTH);
                        let m = m.filter(|&m| m > 0 && blocks.iter().all(|f| f.len() <= m));
                        let m = m.ok_or_else(|| call.unfit())?;
                        // GUAVA takes each polynomial as the first column of its circulant.
                        for f in &mut blocks {
                            f.resize(m, 0);
                            f[1..].reverse();
                        }
                        Some(m * blocks.len())
                    }
                    (n, None) => n,
                    _ => None,
                };
                (ring, blocks, Some(n.ok_or_else(|| call.unfit())?))
            }
            (Some(Entries(ref rows @ Array { ring: Some(ref ring), .. })), None, None)
                if !rows.is_flat() =>
            {
                let blocks = rows.symbols().chunks(rows.columns()).map(<[_]>::to_vec).collect();
                (ring.clone(), blocks, None)
            }
            _ => return Err(call.unfit()),
        };
        let is_twisted = call.key.contains("twisted");
        let lambda =
            is_twisted.then(|| arguments.next().ok_or_else(|| call.unfit())).transpose()?;
        let lambda = Self::constant(&ring, lambda, call)?;
        call.arguments.extend(arguments);
        let height = match call.counts()?[..] {
            [] => 1,
            [height @ 1..=usize::MAX] if !is_twisted => height,
            _ => return Err(call.unfit()),
        };
        let n = n.unwrap_or(blocks[0].len() * (blocks.len() / height));
        self.shifts(&ring, (n, height, lambda), &blocks, call)
    }

    /// Magma has `(F, n, d, first)`, Sage `(F, n, d, offset=, jump_size=)` and GUAVA `(n, first, d, F)`.
    pub(super) fn bch(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let is_guava = call.arguments.first().is_some_and(|n| n.count().is_some());
        let field = Self::take_ring(call)?;
        let mut option = |key| call.keyword(&[key]).map_or(Some(1), |value| value.count());
        let (offset, step) = (option("offset"), option("jump_size"));
        let (n, d, first) = match call.counts()?[..] {
            _ if is_guava && !call.languages.may_be(GAP) => return Err(call.unfit()),
            [n, d] => (n, d, offset),
            [n, first, d] if is_guava => (n, d, Some(first)),
            [n, d, first] if call.languages.may_be(MAGMA) => (n, d, Some(first)),
            _ => return Err(call.unfit()),
        };
        let (first, step) = first.zip(step).ok_or_else(|| call.unfit())?;
        let field = field.unwrap_or(NamedAlphabet::new(Alphabet::F2, Some(call.span.clone())));
        self.of_generator(&field, n, bch_generator(&field.alphabet, n, d, first, step), call)
    }

    /// Magma has `(F, d, first)` and `(n, d, first)`, GUAVA `(n, d)` and Sage `(F, n, k)`.
    pub(super) fn reed_solomon(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (field, mut numbers) = (Self::take_ring(call)?, call.counts()?);
        let field = match (field, &numbers[..]) {
            (Some(field), &[n, k])
                if call.languages.without(GAP).decide(
                    SAGE,
                    "these are n and k in Sage, and d and the first zero in Magma",
                    &call.span,
                )? =>
            {
                let fits = k <= n && (field.alphabet.size() - 1).is_multiple_of(n);
                numbers = fits.then(|| vec![n, n - k + 1]).ok_or_else(|| call.unfit())?;
                field
            }
            (Some(field), _) => {
                numbers.insert(0, field.alphabet.size() - 1);
                field
            }
            (None, [n, ..]) => NamedAlphabet::at(Alphabet::field(n + 1), &call.span)?,
            _ => return Err(call.unfit()),
        };
        let (n, d, first) = match numbers[..] {
            [n, d] => (n, d, 1),
            [n, d, first] => (n, d, first),
            _ => return Err(call.unfit()),
        };
        self.of_generator(&field, n, bch_generator(&field.alphabet, n, d, first, 1), call)
    }

    /// The quadratic residue or repetition code of a length and a field, in either order.
    pub(super) fn of_length(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let (Some(field), &[n]) = (Self::take_ring(call)?, &call.counts()?[..]) else {
            return Err(call.unfit());
        };
        let generator = match &*call.key {
            "repetitioncode" => check_length(n).map(|n| vec![1; n]),
            _ => residue_generator(&field.alphabet, n),
        };
        self.of_generator(&field, n, generator, call)
    }
}

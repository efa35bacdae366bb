//! The functions that name an alphabet or one of its elements.

use super::array::Array;
use super::calls::Invocation;
use super::evaluate::{Interpreter, ring};
use super::language::PYTHON;
use super::value::ProgramValue::{self, Array as Entries, Polynomial, Polynomials, Ring, Text};
use crate::io::formats::clues::{NamedAlphabet, Numbers};
use crate::io::formats::mentions::galois_ring;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::io::formats::polynomial::{coefficients, digits, value_at};
use crate::{Alphabet, Symbol};

/// The moduli that MATLAB and Octave give F_(2^m), by their values at 2. Not all are Conway's.
const MATLAB_MODULI: [usize; 16] =
    [3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];

impl<'a> Interpreter<'a> {
    /// `Integers(8)` and `GaloisRing(2, 3, 1)`.
    pub(super) fn integers(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let alphabet = match (&call.counts()?[..], &*call.key) {
            (numbers, "galoisring" | "gr") => galois_ring(numbers),
            ([], _) => return Ok(ProgramValue::Storage),
            (&[m], _) => Alphabet::integers(m),
            _ => return Err(call.unfit()),
        };
        ring(alphabet, &call.span)
    }

    /// `GF(9)`, `GF(3, 2)` and `GF(9, 'a', modulus=f)`.
    pub(super) fn field(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let is_galois = self.uses_galois && call.languages.may_be(PYTHON);
        // This is how galois prints an array.
        if let Some(q) = call.keyword(&["order"]).and_then(|q| q.count()) {
            let mut field = NamedAlphabet::at(Alphabet::field(q), &call.span)?;
            field.root = self.clues.root(&field.alphabet)?;
            let [entries] = call.take()?;
            return Self::coerce(Ring(field.with(Numbers::Digits)), entries, &call.span);
        }
        let mut modulus = call.keyword(&["modulus", "irreducible_poly"]);
        // After the size and the generator's name, Sage takes the modulus.
        if let [_, Text(_), _] | [_, Polynomial(..)] = &call.arguments[..] {
            modulus = call.arguments.pop();
        }
        call.arguments.pop_if(|name| matches!(name, Text(_)));
        let q = match (&call.counts()?[..], &modulus) {
            // GAP's `GF(3, x^2+1)`.
            (&[p], Some(Polynomial(base, f))) if base.alphabet.size() == p => {
                p.saturating_pow(f.len().saturating_sub(1) as u32)
            }
            (&[q], _) => q,
            (&[p, m], _) => p.saturating_pow(m.min(64) as u32),
            _ => return Err(call.unfit()),
        };
        let field = NamedAlphabet::at(Alphabet::field(q), &call.span)?;
        let prime = NamedAlphabet::new(field.alphabet.prime_field(), None);
        let modulus = match modulus {
            None => None,
            Some(Text(name)) if name == "conway" => None,
            Some(Text(text)) if is_galois => {
                Some(coefficients(&prime.alphabet, &text).ok_or_else(|| call.unfit())?)
            }
            Some(Text(_)) => return Err(call.unfit()),
            Some(Entries(mut list)) if is_galois && list.is_flat() => {
                list.entries.reverse();
                Some(Self::polynomial(&prime, Entries(list), true, &call.span)?)
            }
            Some(number @ Entries(_)) if is_galois => {
                Some(digits(number.count().ok_or_else(|| call.unfit())?, prime.alphabet.size()))
            }
            Some(f) => Some(Self::polynomial(&prime, f, true, &call.span)?),
        };
        let field = if is_galois { field.with(Numbers::Digits) } else { field };
        self.declare(field, &prime, modulus, &call.span).map(Ring)
    }

    /// `ext<K | f>`, `ext<K | 2>` and `K.extension(f)`.
    pub(super) fn extension(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        call.arguments.pop_if(|name| matches!(name, Text(_)));
        let [Ring(base), by] = call.take()? else { return Err(call.unfit()) };
        let (degree, modulus) = match by.count() {
            Some(degree) => (degree, None),
            None => {
                let f = Self::polynomial(&base, by, false, &call.span)?;
                (f.len().saturating_sub(1), Some(f))
            }
        };
        // Above a larger field, the programs choose a generator by rules of their own.
        if !base.alphabet.is_field() || (base.alphabet.degree() > 1 && modulus.is_none()) {
            return Err(call.unfit());
        }
        let q = base.alphabet.size().saturating_pow(degree.min(64) as u32);
        let field = NamedAlphabet::at(Alphabet::field(q), &call.span)?;
        self.declare(field, &base, modulus, &call.span).map(Ring)
    }

    /// MATLAB's `gf(A, m, modulus)`, which is over F_(2^m).
    pub(super) fn galois_array(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let entries = (!call.arguments.is_empty()).then(|| call.arguments.remove(0));
        let (m, modulus) = match call.counts()?[..] {
            [] => (1, MATLAB_MODULI[0]),
            [m @ 1..=16] => (m, MATLAB_MODULI[m - 1]),
            [m @ 1..=16, modulus] => (m, modulus),
            _ => return Err(call.unfit()),
        };
        let field = NamedAlphabet::at(Alphabet::field(1 << m), &call.span)?.with(Numbers::Elements);
        let binary = NamedAlphabet::new(Alphabet::F2, None);
        let field = self.declare(field, &binary, Some(digits(modulus, 2)), &call.span)?;
        Self::coerce(Ring(field), entries.ok_or_else(|| call.unfit())?, &call.span)
    }

    /// The field whose generator is a root of `modulus`. Each root gives an isomorphic code, and the
    /// least power of Conway's w is taken.
    fn declare(
        &mut self,
        mut field: NamedAlphabet,
        base: &NamedAlphabet,
        modulus: Option<Vec<Symbol>>,
        span: &ByteRange,
    ) -> Placed<NamedAlphabet> {
        if let Some(f) = modulus {
            let (large, q) = (&field.alphabet, base.alphabet.size());
            let degree = large.degree() / base.alphabet.degree();
            let w = large.primitive_element();
            let is_root = |f: &[Symbol], a: Symbol| {
                let conjugates = std::iter::successors(Some(a), |&b| Some(large.pow(b, q)));
                value_at(large, f, a) == 0 && conjugates.take(degree).skip(1).all(|b| b != a)
            };
            let reducible = || {
                PlacedError::new(
                    span,
                    format!("expected an irreducible modulus of degree {degree}"),
                )
            };
            let f = Array::of_symbols(&f, base, span).over(&field, span)?.symbols();
            (f.len() == degree + 1).then_some(()).ok_or_else(reducible)?;
            self.charge(large.size() * f.len(), span)?;
            let powers = std::iter::successors(Some(w), |&a| Some(large.mul(a, w)));
            let root = powers.take(large.size()).find(|&a| is_root(&f, a)).ok_or_else(reducible)?;
            field.root = Some(root).filter(|&root| root != field.generator());
        }
        self.clues.declare(&field);
        Ok(field)
    }

    pub(super) fn element(&mut self, call: &mut Invocation<'a>) -> Placed<ProgramValue> {
        let span = &call.span;
        let named = match (&*call.key, call.counts().as_deref(), &call.arguments[..]) {
            ("z", Ok(&[q]), _) => NamedAlphabet::at(Alphabet::field(q), span)?,
            ("z", Ok(&[p, m]), _) => NamedAlphabet::at(galois_ring(&[p, m]), span)?,
            ("zmodnzobj", Ok(&[_, m]), [a, _]) => {
                return Self::coerce(ring(Alphabet::integers(m), span)?, a.clone(), span);
            }
            ("frominteger" | "fetchint", _, [Ring(field), a]) => {
                let element = a.clone().into_array(span)?;
                let element = element.over(&field.clone().with(Numbers::Digits), span)?;
                return Ok(Entries(Array { ring: Some(field.clone()), ..element }));
            }
            ("1" | "gen", _, [Polynomials(ring)]) => return Ok(Self::variable(ring.clone())),
            (_, _, [Ring(named)]) => named.clone(),
            _ => return Err(call.unfit()),
        };
        let a = match &*call.key {
            "zero" => 0,
            "one" => 1,
            "1" | "gen" => named.generator(),
            "rootofdefiningpolynomial" if named.alphabet.degree() > 1 => named.generator(),
            // Where the modulus is not Conway's, each program has its own first primitive element.
            "z" | "primitiveelement" | "primitiveroot" | "multiplicativegenerator"
                if named.alphabet.is_field() && named.root.is_none() =>
            {
                named.alphabet.primitive_element()
            }
            _ => return Err(call.unfit()),
        };
        Ok(Entries(Array::element(a, &named, span)))
    }
}

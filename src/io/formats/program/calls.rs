//! Sorts the functions that a program calls: those that are applied, those that only ask a question,
//! and the rest, which are refused.

use super::evaluate::Interpreter;
use super::language::{Languages, MAGMA, PYTHON_LIKE, SAGE};
use super::tree::{Term, TermKind};
use super::value::ProgramValue;
use super::vocabulary::{module, number_type, without_package};
use crate::Alphabet;
use crate::io::formats::clues::NamedAlphabet;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};

/// A call with its arguments worked out. The object of a method is the first.
pub(super) struct Invocation<'a> {
    /// The name in lower case and without underscores, which the languages mostly share.
    pub(super) key: String,
    pub(super) name: &'a str,
    /// The languages of the script that have a function of this name.
    pub(super) languages: Languages,
    pub(super) arguments: Vec<ProgramValue>,
    pub(super) keywords: Vec<(&'a str, ProgramValue)>,
    /// The number of arguments before the bar of `f<a | b>`.
    pub(super) bar: Option<usize>,
    /// The place of the first argument.
    pub(super) first: Option<ByteRange>,
    /// The range of the type of numbers that is asked for.
    pub(super) range: Option<(i32, i32)>,
    pub(super) span: ByteRange,
}

impl Invocation<'_> {
    /// The fault of a known function with arguments that are not.
    pub(super) fn unfit(&self) -> PlacedError {
        PlacedError::new(
            &self.span,
            format!(
                "'{}' is not applied with these arguments: write out the matrix that it gives",
                self.name
            ),
        )
    }

    pub(super) fn keyword(&mut self, names: &[&str]) -> Option<ProgramValue> {
        let i = self.keywords.iter().position(|(key, _)| names.contains(key))?;
        Some(self.keywords.remove(i).1)
    }

    /// The arguments, if there are exactly N.
    pub(super) fn take<const N: usize>(&mut self) -> Placed<[ProgramValue; N]> {
        std::mem::take(&mut self.arguments).try_into().map_err(|_| self.unfit())
    }

    /// The arguments, if all are whole numbers.
    pub(super) fn counts(&self) -> Placed<Vec<usize>> {
        let counts: Option<_> = self.arguments.iter().map(ProgramValue::count).collect();
        counts.ok_or_else(|| self.unfit())
    }

    fn makes_field(&self) -> bool {
        ["gf", "finitefield", "galoisfield", "ext", "extension"].contains(&&*self.key)
    }
}

impl<'a> Interpreter<'a> {
    pub(super) fn call(
        &mut self,
        callee: &Term<'a>,
        terms: &[Term<'a>],
        bar: Option<usize>,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        let (name, object) = match &callee.node {
            TermKind::Name(name) => (*name, None),
            TermKind::Member(object, name) => (*name, Some(&**object)),
            _ => ("", None),
        };
        let is_variable =
            object.is_none() && (name.is_empty() || self.variables.contains_key(name));
        let is_own = is_variable || (object.is_none() && self.own_functions.contains(name));
        let module = object.and_then(|object| self.module(object));
        let object = object.filter(|_| module.is_none());
        // Python and Sage can each load the other's libraries.
        let libraries = match (module, self.languages.may_be(PYTHON_LIKE)) {
            _ if is_own => Languages::NONE,
            (Some(language), _) => language,
            (None, _) if object.is_some() => {
                if name == "1" {
                    MAGMA
                } else {
                    PYTHON_LIKE
                }
            }
            (None, true) => self.languages.or(PYTHON_LIKE),
            (None, false) => self.languages,
        };
        let mut call = Invocation {
            key: without_package(name).to_lowercase().replace('_', ""),
            name,
            languages: self.vocabulary.languages(name).and(libraries).narrowed(self.languages),
            arguments: Vec::new(),
            keywords: Vec::new(),
            bar,
            first: object.or(terms.first()).map(|term| term.span.clone()),
            range: None,
            span: span.clone(),
        };
        object.into_iter().chain(terms).for_each(|term| self.add_argument(&mut call, term));
        if is_variable {
            match self.value(callee) {
                target @ (ProgramValue::Ring(_)
                | ProgramValue::Space(..)
                | ProgramValue::Polynomials(_)) => {
                    let [value] = call.take()?;
                    return Self::coerce(target, value, span);
                }
                ProgramValue::Array(_) => return Err(Self::unknown_index(span)),
                indexed @ (ProgramValue::Answer | ProgramValue::Product { .. }) => {
                    return Ok(indexed);
                }
                _ => {}
            }
        }
        if let Some(range) = number_type(name).filter(|_| !is_own && object.is_none()) {
            if call.arguments.is_empty() {
                return Ok(ProgramValue::NumberType(range));
            }
            (call.key, call.range, call.languages) = ("astype".into(), Some(range), self.languages);
        }
        let function = Self::function(&call).filter(|_| call.languages != Languages::NONE);
        if let Some(question) = self.vocabulary.question(name).filter(|_| function.is_none()) {
            return self.answer(question, call);
        }
        self.findings.has_matrix |=
            ["code", "matrix", "bch", "reedsolomon"].iter().any(|word| call.key.contains(word))
                && !["space", "codeword"].iter().any(|word| call.key.contains(word));
        let Some(function) = function else {
            let place = if name.is_empty() {
                span.clone()
            } else {
                callee.span.end - name.len()..callee.span.end
            };
            let is_module = matches!(object.map(|object| &object.node), Some(TermKind::Name(module)) if !self.variables.contains_key(module));
            self.findings.may_change |= object.is_some() && !is_module;
            return Err(self.unknown_call(name, &place, span));
        };
        let may_have_modulus = call.makes_field() && call.arguments.len() + call.keywords.len() > 1;
        let value = self.apply(function, &mut call);
        if let (Err(fault), true) = (&value, may_have_modulus) {
            self.clues.declare_unknown(fault);
        }
        value
    }

    /// The language of `np`, `np.linalg` and other modules.
    fn module(&self, term: &Term<'a>) -> Option<Languages> {
        match &term.node {
            TermKind::Name(name) => module(name).filter(|_| !self.variables.contains_key(name)),
            TermKind::Member(outer, "linalg" | "random") => self.module(outer),
            _ => None,
        }
    }

    fn add_argument(&mut self, call: &mut Invocation<'a>, term: &Term<'a>) {
        // In Sage x needs no definition, and in a modulus it is over the prime field.
        let size = match call.arguments.first() {
            Some(ProgramValue::Ring(base)) => Some(base.alphabet.size()),
            other => other.and_then(ProgramValue::count),
        };
        let has_x = call.makes_field() && call.languages.may_be(SAGE);
        let field = size.filter(|_| has_x && !self.variables.contains_key("x"));
        let field = field.and_then(|q| Alphabet::field(q).ok());
        let x = field.map(|field| Self::variable(NamedAlphabet::new(field.prime_field(), None)));
        let is_lent = x.is_some();
        self.variables.extend(x.map(|x| ("x", x)));
        let value = self.value(term);
        if is_lent {
            self.variables.remove("x");
        }
        match (&term.node, value) {
            (
                TermKind::Keyword(
                    "sparse" | "subdivide" | "name" | "names" | "repr" | "copy" | "impl",
                    _,
                ),
                _,
            ) => {}
            (TermKind::Keyword("out", _), _) => {
                _ = self.unknown_call("out", &term.span, &term.span)
            }
            (_, ProgramValue::NumberType(range)) => call.range = Some(range),
            (TermKind::Keyword("dtype", _), ProgramValue::Text(name))
                if number_type(&name).is_some() =>
            {
                call.range = number_type(&name);
            }
            (TermKind::Keyword(key, _), value) => call.keywords.push((key, value)),
            (_, ProgramValue::Storage) if call.bar.is_none() => {}
            (_, value) => call.arguments.push(value),
        }
    }

    fn apply(
        &mut self,
        function: fn(&mut Self, &mut Invocation<'a>) -> Placed<ProgramValue>,
        call: &mut Invocation<'a>,
    ) -> Placed<ProgramValue> {
        // The messages that a matrix encodes need not be known.
        let is_product = ["dot", "matmul"].contains(&&*call.key);
        let given = call.arguments.iter().chain(call.keywords.iter().map(|(_, value)| value));
        for value in given.filter(|_| !is_product) {
            if let ProgramValue::Unknown(fault) = value {
                return Err(fault.clone());
            }
        }
        let value = match (function(self, call)?, call.range) {
            (ProgramValue::Array(array), Some(range)) => {
                ProgramValue::Array(array.with_range(range, &call.span)?)
            }
            (value, _) => value,
        };
        match call.keywords.first() {
            Some((key, _)) => Err(PlacedError::new(
                &call.span,
                format!("the option '{key}' of '{}' is not applied", call.name),
            )),
            None => Ok(value),
        }
    }
}

//! Works out the expressions that are understood. Any other gives a fault that names it.

use std::collections::{HashMap, HashSet};

use super::array::{Arrangement, Array};
use super::language::Languages;
use super::tree::{Term, TermKind};
use super::value::ProgramValue;
use super::vocabulary::{Vocabulary, number_type};
use crate::io::formats::clues::{AlphabetClues, FileCode, NamedAlphabet};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::support::limits::MAX_ENTRIES;
use crate::{Alphabet, Error, Symbol};

/// What came up while one statement was worked out.
#[derive(Default)]
pub(super) struct Findings {
    /// What was applied or assumed.
    pub(super) notes: Vec<String>,
    /// The calls of functions that are not known.
    pub(super) unknown_calls: Vec<(ByteRange, PlacedError)>,
    /// Whether one of them is a method or takes a reference, and so may change what it is given.
    pub(super) may_change: bool,
    /// Whether a matrix was written out, or a code built.
    pub(super) has_matrix: bool,
    /// Whether one list runs over lines of different lengths.
    pub(super) is_ragged: bool,
    pub(super) measured: Vec<Measured>,
    /// The questions and other uses, through which no matrix gets to the rest of the statement.
    pub(super) closed: Vec<ByteRange>,
    /// The questions that ask for weights.
    pub(super) weighed: Vec<ByteRange>,
}

/// What a statement asks the minimum distance of.
pub(super) struct Measured {
    pub(super) value: ProgramValue,
    pub(super) place: ByteRange,
    /// Whether a matrix or a code went into it.
    pub(super) has_matrix: bool,
}

pub(super) struct Interpreter<'a> {
    pub(super) text: &'a str,
    pub(super) languages: Languages,
    pub(super) vocabulary: Vocabulary,
    /// The functions that the script defines, or imports from a module that is not known.
    pub(super) own_functions: HashSet<&'a str>,
    /// Whether the statement at hand stands in a loop, a branch or a function.
    pub(super) is_conditional: bool,
    /// Whether it uses the package `galois` of Python.
    pub(super) uses_galois: bool,
    pub(super) clues: &'a AlphabetClues<'a>,
    pub(super) variables: HashMap<&'a str, ProgramValue>,
    pub(super) findings: Findings,
    /// The entries that have been made or copied so far.
    pub(super) spent: usize,
}

impl<'a> Interpreter<'a> {
    pub(super) fn value(&mut self, term: &Term<'a>) -> ProgramValue {
        let had_matrix = self.findings.has_matrix;
        let value = self.charge(0, &term.span).and_then(|()| self.try_value(term));
        let value =
            value.and_then(|value| self.charge(value.entries(), &term.span).map(|()| value));
        self.findings.has_matrix |= value.as_ref().is_ok_and(ProgramValue::is_matrix);
        let is_use = matches!(
            value,
            Ok(ProgramValue::Answer | ProgramValue::Product { may_be_matrix: false })
        );
        if is_use || self.findings.closed.last() == Some(&term.span) {
            self.findings.closed.push(term.span.clone());
            self.findings.has_matrix = had_matrix;
        }
        value.unwrap_or_else(ProgramValue::Unknown)
    }

    /// A short program must not make for a long computation.
    pub(super) fn charge(&mut self, entries: usize, span: &ByteRange) -> Placed<()> {
        const BUDGET: usize = 8 * MAX_ENTRIES;
        self.spent = self.spent.saturating_add(entries);
        if self.spent > BUDGET {
            return Err(PlacedError::of(
                span,
                Error::too_large(format!(
                    "this program handles more than the limit of {BUDGET} entries"
                )),
            ));
        }
        Ok(())
    }

    pub(super) fn note(&mut self, note: &str) {
        if !self.findings.notes.iter().any(|known| known == note) {
            self.findings.notes.push(note.to_owned());
        }
    }

    fn try_value(&mut self, term: &Term<'a>) -> Placed<ProgramValue> {
        let span = &term.span;
        Ok(match &term.node {
            TermKind::Integer(value) => {
                ProgramValue::Array(Array::new(vec![*value], Arrangement::Scalar, span))
            }
            TermKind::Name(name) => self.name(name, span)?,
            TermKind::Quoted(text) => ProgramValue::Text((*text).to_owned()),
            TermKind::Integers(values, largest, separators) => {
                let array = Array::new(values.clone(), Arrangement::Vector, largest);
                self.arrange(array, separators, span)?
            }
            TermKind::List(items, separators) => self.list(items, separators, span)?,
            TermKind::Call(callee, arguments, bar) => self.call(callee, arguments, *bar, span)?,
            TermKind::Member(..) => self.call(term, &[], None, span)?,
            TermKind::Keyword(_, value) => self.value(value),
            TermKind::Unary(sign, operand) => {
                let operand = self.value(operand);
                self.unary(sign, operand, span)?
            }
            TermKind::Binary(sign, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.binary(sign, left, right, span)?
            }
            TermKind::Index(indexed, i) => {
                let indexed = self.value(indexed);
                self.index(indexed, *i, span)?
            }
            TermKind::Each(item) => self.each(item, span)?,
            TermKind::Opaque(what) => {
                return Err(PlacedError::new(
                    span,
                    format!("{what} is not worked out: write out the matrix that it gives"),
                ));
            }
        })
    }

    fn name(&self, name: &str, span: &ByteRange) -> Placed<ProgramValue> {
        if let Some(value) = self.variables.get(name) {
            return Ok(value.clone());
        } else if ["ZZ", "Integers"].contains(&name) {
            return Ok(ProgramValue::Storage);
        } else if let Some(range) = number_type(name) {
            return Ok(ProgramValue::NumberType(range));
        } else if let Some(alphabet) =
            Alphabet::named(name).filter(|_| name.starts_with(char::is_uppercase))
        {
            return ring(alphabet, span);
        }
        // A pasted matrix may lack the line that names its generator.
        let mut fields = self.clues.possible().filter(|alphabet| alphabet.degree() > 1);
        match fields.next().filter(|&first| {
            ["w", "a", "z", "omega", "alpha", "ω", "α", "$"].contains(&name)
                && fields.all(|other| other == first)
        }) {
            Some(field) => {
                let mut ring = NamedAlphabet::new(field.clone(), Some(span.clone()));
                ring.root = self.clues.root(field)?;
                Ok(if name == "$" {
                    ProgramValue::Ring(ring)
                } else {
                    ProgramValue::Array(Array::element(ring.generator(), &ring, span))
                })
            }
            None => Err(PlacedError::expected(span, "an entry, or a name that the file defines")),
        }
    }

    /// The code that a value stands for.
    pub(super) fn code(&mut self, value: ProgramValue, span: &ByteRange) -> Placed<FileCode> {
        let array = match value {
            ProgramValue::Code(code) | ProgramValue::Checks(code) => return Ok(code),
            other => other.into_array(span)?,
        };
        if array.is_scalar() || array.entries.is_empty() {
            return Err(PlacedError::expected(span, "a matrix"));
        } else if matches!(array.arrangement, Arrangement::Lines(_)) {
            self.note("each line of this list is read as a row");
        }
        let ring = match array.ring.as_ref().or(array.modulus.as_ref()) {
            Some(ring) => ring.clone(),
            None => self.clues.settle(&(0..self.text.len()), |alphabet| array.fits(alphabet))?,
        };
        let array = array.over(&ring, span)?;
        ring.root_note().into_iter().for_each(|note| self.note(&note));
        let rows = array.rows().map(|row| row.iter().map(|&a| a as Symbol).collect()).collect();
        self.clues.code(&ring, array.columns(), rows, span)
    }
}

pub(super) fn ring(alphabet: crate::Result<Alphabet>, span: &ByteRange) -> Placed<ProgramValue> {
    NamedAlphabet::at(alphabet, span).map(ProgramValue::Ring)
}

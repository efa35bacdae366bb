//! Follows the matrices of a program through its statements.

use std::collections::{BTreeSet, HashMap};
use std::mem::take;

use super::array::Arrangement;
use super::evaluate::{Findings, Interpreter};
use super::lexer::Dialect;
use super::lines;
use super::statements::{Effect, Statement, names_in};
use super::value::ProgramValue;
use crate::io::formats::clues::{AlphabetClues, FileCode};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::io::formats::prose::Outline;
use crate::support::order::StableOrder;

/// A matrix or code that a program comes to hold, or a step to one that is not understood.
pub(in crate::io::formats) struct ScriptCode<'a> {
    pub(in crate::io::formats) name: Option<&'a str>,
    pub(in crate::io::formats) span: ByteRange,
    /// What was applied on the way to it, and where.
    pub(in crate::io::formats) notes: Vec<(usize, String)>,
    /// Whether no later statement makes another of it.
    pub(in crate::io::formats) is_final: bool,
    /// Whether its variable still holds it at the end.
    pub(in crate::io::formats) is_current: bool,
    /// Where its minimum distance is last asked for.
    pub(in crate::io::formats) measured: Option<usize>,
    /// Whether it is one list, which may as well be a message or a set of coordinates.
    pub(in crate::io::formats) is_vector: bool,
    /// The codes that it is made from.
    pub(in crate::io::formats) sources: Vec<usize>,
    pub(super) value: ProgramValue,
}

impl ScriptCode<'_> {
    pub(in crate::io::formats) fn is_understood(&self) -> bool {
        !matches!(self.value, ProgramValue::Unknown(_))
    }

    /// The outline of a matrix of which the program makes no code itself.
    pub(in crate::io::formats) fn outline(&self) -> Option<Outline> {
        let ProgramValue::Array(array) = &self.value else { return None };
        let mut outline = Outline::of(&array.rows().collect::<Vec<_>>());
        outline.is_assembled = self.sources.len() > 1;
        Some(outline)
    }

    /// Exchanges the rows and columns of such a matrix.
    pub(in crate::io::formats) fn transpose(&mut self) {
        if let ProgramValue::Array(array) = &mut self.value {
            let (k, n) = (array.rows().len(), array.columns());
            array.entries = (0..k * n).map(|i| array.entries[i % k * n + i / k]).collect();
            array.arrangement = Arrangement::Rows(k);
        }
    }

    pub(in crate::io::formats) fn describe(&self) -> String {
        match &self.value {
            ProgramValue::Array(array) => {
                format!("{} rows of length {}", array.rows().len(), array.columns())
            }
            ProgramValue::Code(read) | ProgramValue::Checks(read) => read.code.to_string(),
            _ => "a statement that is not applied".to_owned(),
        }
    }
}

pub(in crate::io::formats) struct Script<'a> {
    statements: Vec<Statement<'a>>,
    pub(super) evaluator: Interpreter<'a>,
    /// The code that each variable holds.
    pub(super) holders: HashMap<&'a str, usize>,
    pub(in crate::io::formats) codes: Vec<ScriptCode<'a>>,
}

impl<'a> Script<'a> {
    pub(in crate::io::formats) fn new(text: &'a str, clues: &'a AlphabetClues<'a>) -> Self {
        let dialect = Dialect::of(text);
        let evaluator = Interpreter {
            text,
            dialect,
            uses_galois: text.contains("import galois") || text.contains("from galois"),
            clues,
            variables: HashMap::new(),
            findings: Findings::default(),
            spent: 0,
        };
        Self {
            statements: lines::find(text, dialect),
            evaluator,
            holders: HashMap::new(),
            codes: Vec::new(),
        }
    }

    /// The places of the statements.
    pub(in crate::io::formats) fn spans(&self) -> Vec<ByteRange> {
        self.statements.iter().map(|statement| statement.span.clone()).collect()
    }

    /// Runs the statements. `printed` reads the matrix in a stretch of output, if there is one.
    /// Returns the stretches of output that are accounted for.
    pub(in crate::io::formats) fn run(
        &mut self,
        printed: impl Fn(&ByteRange) -> Option<Placed<FileCode>>,
    ) -> Vec<ByteRange> {
        let mut explained = Vec::new();
        for statement in take(&mut self.statements) {
            self.evaluator.findings = Findings::default();
            let names = names_in(self.evaluator.text, &statement.span, self.evaluator.dialect);
            let is_explained = match &statement.effect {
                Effect::Nothing => true,
                Effect::Loops(name) => {
                    // To change a row is to change its matrix.
                    let value = ProgramValue::Unknown(PlacedError::new(
                        &statement.span,
                        "this loop is not run: write out the matrix that it gives",
                    ));
                    self.evaluator.variables.insert(name, value);
                    self.holders.remove(name);
                    self.holders.extend(self.held(&statement.span).last().map(|&i| (*name, i)));
                    true
                }
                Effect::Alters(fault) => {
                    self.spoil(&names, fault, &statement.span);
                    false
                }
                Effect::Assigns { targets, generator, value } => {
                    self.assign(targets, *generator, value, &statement)
                }
                Effect::Evaluates(term) => self.evaluate(term, &names, &statement, &printed),
            };
            explained.extend(statement.output.filter(|_| is_explained));
        }
        self.holders.values().for_each(|&i| self.codes[i].is_current = true);
        explained
    }

    /// Forgets each step that is not understood and goes to another variable.
    pub(in crate::io::formats) fn pass_over_unknown(&mut self) {
        for i in 0..self.codes.len() {
            let ScriptCode { name, is_final: true, measured: None, ref sources, .. } =
                self.codes[i]
            else {
                continue;
            };
            if let (&[source], false) = (&sources[..], self.codes[i].is_understood())
                && self.codes[source].name != name
            {
                (self.codes[i].is_final, self.codes[source].is_final) = (false, true);
            }
        }
    }

    /// The code of number `i`, and what had to be assumed to make one of its matrix.
    pub(in crate::io::formats) fn code(&mut self, i: usize) -> Placed<(FileCode, Vec<String>)> {
        self.evaluator.findings = Findings::default();
        let code = self.evaluator.code(self.codes[i].value.clone(), &self.codes[i].span)?;
        Ok((code, take(&mut self.evaluator.findings.notes)))
    }

    pub(super) fn held(&self, span: &ByteRange) -> Vec<usize> {
        let names = names_in(self.evaluator.text, span, self.evaluator.dialect);
        let held: BTreeSet<_> =
            names.iter().filter_map(|name| self.holders.get(name).copied()).collect();
        held.into_iter().collect()
    }

    /// Adds a code that the statement at `span` makes of `sources`.
    pub(super) fn add(
        &mut self,
        name: Option<&'a str>,
        value: ProgramValue,
        sources: &[usize],
        span: &ByteRange,
    ) -> usize {
        const MOST_NOTES: usize = 20;
        let findings = &self.evaluator.findings;
        let inherited = sources.iter().flat_map(|&i| self.codes[i].notes.iter().cloned());
        let mut notes: Vec<_> =
            inherited.chain(findings.notes.iter().map(|note| (span.start, note.clone()))).collect();
        notes.order_by(Ord::cmp);
        notes.dedup();
        notes.truncate(MOST_NOTES);
        let is_vector = match &value {
            ProgramValue::Unknown(_) => {
                !findings.has_matrix && sources.iter().all(|&i| self.codes[i].is_vector)
            }
            other => !other.is_matrix(),
        };
        let value = match value {
            ProgramValue::Array(_) if findings.is_ragged && is_vector && !self.is_wrapped(span) => {
                ProgramValue::Unknown(PlacedError::new(
                    span,
                    "the lines of this list differ in length: write it as a list of rows",
                ))
            }
            value => value,
        };
        let (span, sources) = (span.clone(), sources.to_vec());
        self.codes.push(ScriptCode {
            name,
            span,
            notes,
            is_final: true,
            is_current: false,
            measured: None,
            is_vector,
            sources,
            value,
        });
        self.holders.extend(name.map(|name| (name, self.codes.len() - 1)));
        self.codes.len() - 1
    }

    /// Whether a statement is long enough to have been broken for room.
    fn is_wrapped(&self, span: &ByteRange) -> bool {
        self.evaluator.text[span.clone()].lines().any(|line| line.len() >= 70)
    }
}

//! Follows the matrices of a program through its statements.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::mem::take;

use super::array::Arrangement;
use super::evaluate::{Findings, Interpreter};
use super::language::{Languages, SAGE};
use super::scopes::Scopes;
use super::statements::{Effect, Statement, names_in, placed_names};
use super::value::ProgramValue;
use super::vocabulary::Vocabulary;
use super::{lines, signs};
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
        !matches!(self.value, ProgramValue::Unknown(_) | ProgramValue::Product { .. })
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
    languages: Languages,
    pub(super) evaluator: Interpreter<'a>,
    pub(super) scopes: Scopes<'a>,
    /// The code that each variable holds.
    pub(super) holders: HashMap<&'a str, usize>,
    pub(in crate::io::formats) codes: Vec<ScriptCode<'a>>,
}

impl<'a> Script<'a> {
    /// `known` has the languages that the name of the file allows.
    pub(in crate::io::formats) fn new(
        text: &'a str,
        clues: &'a AlphabetClues<'a>,
        known: Languages,
    ) -> Self {
        let (mut statements, vocabulary) = (lines::find(text, known), Vocabulary::new());
        let languages = signs::languages(text, &statements, known, &vocabulary);
        if languages != known {
            // The language decides what is a comment, and where a statement ends.
            drop(statements);
            statements = lines::find(text, languages);
        }
        let mut own_functions = HashSet::new();
        for statement in &statements {
            match &statement.effect {
                Effect::Defines { name, .. } => own_functions.extend([name]),
                Effect::Imports(names) => own_functions.extend(names),
                _ => {}
            }
        }
        let names_galois =
            |statement: &Statement<'_>| text[statement.span.clone()].contains("galois");
        let evaluator = Interpreter {
            text,
            languages,
            vocabulary,
            own_functions,
            is_conditional: false,
            uses_galois: languages != SAGE && statements.iter().any(names_galois),
            clues,
            variables: HashMap::new(),
            findings: Findings::default(),
            spent: 0,
        };
        Self {
            statements,
            languages,
            scopes: Scopes::default(),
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
            self.evaluator.is_conditional = statement.is_conditional;
            // A text may quote more than one language.
            let sign = signs::of_assignment(self.evaluator.text, &statement);
            self.evaluator.languages =
                sign.map_or(self.languages, |sign| sign.narrowed(self.languages));
            let names = names_in(self.evaluator.text, &statement.span, self.evaluator.languages);
            let (holders, variables) = (&self.holders, &self.evaluator.variables);
            let is_held = |name: &str| holders.contains_key(name);
            if self.scopes.passes_over(&statement, &names, self.evaluator.text, is_held, |name| {
                variables.contains_key(name)
            }) {
                continue;
            }
            for (changed, fault) in self.scopes.changed_by(&statement, &names) {
                self.spoil(&[changed], &fault, &statement.span);
            }
            let is_explained = match &statement.effect {
                Effect::Nothing | Effect::Defines { .. } | Effect::Imports(_) => true,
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
                Effect::Alters(_, Some(stored))
                    if statement.is_conditional
                        && names.first().is_some_and(|table| self.collects(table, stored)) =>
                {
                    true
                }
                Effect::Alters(fault, _) => {
                    self.spoil(&names, fault, &statement.span);
                    // Unlike a call, this may change a number too.
                    let variables = &mut self.evaluator.variables;
                    if let Some(value) = names.first().and_then(|name| variables.get_mut(name)) {
                        *value = ProgramValue::Unknown(fault.clone());
                    }
                    false
                }
                Effect::Assigns { targets, generator, value } => {
                    self.assign(targets, *generator, value, &statement)
                }
                Effect::Evaluates(term) => self.evaluate(term, &statement, &printed),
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

    /// The names in a stretch, but for those that it only asks about or uses.
    pub(super) fn open_names(&self, span: &ByteRange) -> Vec<&'a str> {
        // They are in the order of their ends.
        let closed = &self.evaluator.findings.closed;
        let [from, to] = [span.start, span.end].map(|at| closed.partition_point(|c| c.end <= at));
        let mut inner = closed[from..to]
            .iter()
            .rev()
            .filter(|c| c.start >= span.start && *c != span)
            .peekable();
        let mut names = placed_names(self.evaluator.text, span, self.evaluator.languages);
        names.reverse();
        names.retain(|&(_, at)| {
            while inner.next_if(|c| c.start > at).is_some() {}
            inner.peek().is_none_or(|c| c.end <= at)
        });
        names.into_iter().map(|(name, _)| name).collect()
    }

    /// The codes that go into the value of a stretch.
    pub(super) fn held(&self, span: &ByteRange) -> Vec<usize> {
        let names = self.open_names(span);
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
            ProgramValue::Product { .. } => false,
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

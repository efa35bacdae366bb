//! What each kind of statement does to the codes of a program.

use super::array::Array;
use super::evaluate::{Findings, Interpreter, Measured};
use super::language::{MAGMA, MATLAB};
use super::run::{Script, ScriptCode};
use super::statements::{Statement, names_in};
use super::tree::{Term, TermKind, shown_variable};
use super::value::ProgramValue;
use crate::io::formats::clues::FileCode;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use std::collections::BTreeSet;
use std::mem::take;

impl<'a> Script<'a> {
    pub(super) fn assign(
        &mut self,
        targets: &[&'a str],
        named: Option<&'a str>,
        term: &Placed<Term<'a>>,
        statement: &Statement<'a>,
    ) -> bool {
        let span = &statement.span;
        let mut value = term.as_ref().map_or_else(
            |fault| ProgramValue::Unknown(fault.clone()),
            |term| self.evaluator.value(term),
        );
        let right = term.as_ref().map_or(span, |term| &term.span);
        let mut sources = self.held(right);
        self.record_uses();
        if matches!(value, ProgramValue::Answer | ProgramValue::Product { .. })
            && let Some((fault, given)) = self.hidden_step(targets, right)
        {
            (value, sources) = (ProgramValue::Unknown(fault), given);
        }
        let is_redefined = targets.iter().any(|name| self.evaluator.variables.contains_key(name));
        if let (ProgramValue::Code(read), [name], Ok(term)) = (&value, targets, term)
            && !is_redefined
            && self.asks_for_checks(name, term)
        {
            value = ProgramValue::Checks(read.clone());
        }
        if statement.is_conditional
            && (is_redefined || (!sources.is_empty() && value.is_matrix()))
            && !matches!(value, ProgramValue::Answer | ProgramValue::Product { .. })
        {
            value = ProgramValue::Unknown(PlacedError::new(
                span,
                "this statement stands in a loop, a branch or a function, which is not run: write out the matrix that it gives",
            ));
        }
        if let (true, ProgramValue::Unknown(fault)) = (self.evaluator.findings.may_change, &value) {
            self.spoil(&self.open_names(right), &fault.clone(), span);
        }
        // `F<w> := GF(4)`, and Julia's `F, w = finite_field(2, 2)`.
        let element = match &value {
            ProgramValue::Ring(ring) => {
                Some(ProgramValue::Array(Array::element(ring.generator(), ring, span)))
            }
            ProgramValue::Polynomials(ring) => Some(Interpreter::variable(ring.clone())),
            _ => None,
        };
        let mut values = match &value {
            ProgramValue::Items(items) if targets.len() > 1 && items.len() == targets.len() => {
                items.clone()
            }
            ProgramValue::Array(array)
                if targets.len() > 1 && array.entries.len() == targets.len() && array.is_flat() =>
            {
                array
                    .entries
                    .iter()
                    .map(|&a| {
                        ProgramValue::Array(Array {
                            entries: vec![a],
                            is_list: false,
                            arrangement: super::array::Arrangement::Scalar,
                            ..array.clone()
                        })
                    })
                    .collect()
            }
            ProgramValue::Array(_) if targets.len() > 1 => {
                vec![ProgramValue::Unknown(PlacedError::new(span, "a matrix is not taken apart"))]
            }
            _ => vec![value],
        };
        values.extend(element.clone());
        let unknown =
            || ProgramValue::Unknown(PlacedError::new(span, "the value of this is not known"));
        self.evaluator.variables.extend(named.map(|name| (name, element.unwrap_or_else(unknown))));
        values.resize_with(targets.len().max(1), || ProgramValue::Answer);
        let is_understood = !matches!(values[0], ProgramValue::Unknown(_));
        for (j, value) in values.into_iter().enumerate() {
            self.bind(targets.get(j).copied(), value, &sources, span);
        }
        is_understood
    }

    /// Why what looks like a use of a matrix may be a step to another, and from which: a function that
    /// is not known gets the matrix, or the result takes its place.
    fn hidden_step(
        &self,
        targets: &[&'a str],
        right: &ByteRange,
    ) -> Option<(PlacedError, Vec<usize>)> {
        let is_matrix = |&i: &usize| !self.codes[i].is_vector && self.codes[i].is_understood();
        let calls = self.evaluator.findings.unknown_calls.iter();
        let mut calls = calls.map(|(call, fault)| (fault.clone(), self.held(call)));
        calls.find(|(_, given)| given.iter().any(is_matrix)).or_else(|| {
            let names = names_in(self.evaluator.text, right, self.evaluator.languages);
            let (name, &i) = targets.iter().find_map(|name| {
                let is_array = |&&i: &&usize| matches!(self.codes[i].value, ProgramValue::Array(_));
                Some((
                    name,
                    self.holders.get(name).filter(is_array).filter(|_| names.contains(name))?,
                ))
            })?;
            let message =
                format!("this new {name} is not worked out: write out the matrix that it gives");
            Some((PlacedError::new(right, message), vec![i]))
        })
    }

    /// Whether `name[i] = term` is how a loop collects words or weights, in a table that held nothing.
    pub(super) fn collects(&mut self, name: &'a str, term: &Term<'a>) -> bool {
        let is_use = matches!(
            self.evaluator.value(term),
            ProgramValue::Answer | ProgramValue::Product { may_be_matrix: false }
        );
        let table = self.holders.get(name).copied();
        let is_empty = |i: usize| matches!(&self.codes[i].value, ProgramValue::Array(table) if table.entries.iter().all(|&a| a == 0));
        if !(is_use && table.is_none_or(is_empty) && self.hidden_step(&[], &term.span).is_none()) {
            return false;
        }
        self.record_uses();
        table.into_iter().for_each(|i| self.codes[i].is_final = false);
        self.holders.remove(name);
        self.evaluator.variables.insert(name, ProgramValue::Product { may_be_matrix: true });
        true
    }

    /// Whether a statement such as `H = G.null_space()` gives the name of a parity-check matrix to a
    /// matrix of the dual.
    fn asks_for_checks(&self, name: &str, term: &Term<'a>) -> bool {
        let has =
            |text: &str, parts: &[&str]| parts.iter().any(|p| text.to_lowercase().contains(p));
        let TermKind::Call(callee, ..) = &term.node else { return false };
        let (TermKind::Name(function) | TermKind::Member(_, function)) = callee.node else {
            return false;
        };
        let is_h =
            name.strip_prefix('H').is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        let is_dual = |step: &String| has(step, &["dual", "kernel", "null", "gen2par"]);
        (is_h || has(name, &["check", "parity"]))
            && has(function, &["mat", "null_space", "gen2par"])
            && !has(function, &["code"])
            && self.evaluator.findings.notes.iter().any(is_dual)
    }

    pub(super) fn bind(
        &mut self,
        name: Option<&'a str>,
        value: ProgramValue,
        sources: &[usize],
        span: &ByteRange,
    ) {
        let written: String = self.evaluator.text[span.clone()]
            .chars()
            .filter(|c| !c.is_whitespace())
            .take(400)
            .collect();
        let has_literal = written
            .as_bytes()
            .windows(3)
            .any(|w| matches!(w, [b'[' | b'|' | b'=' | b'(' | b',', b'[', b'0'..=b'9' | b'-']));
        let before = name.and_then(|name| self.holders.remove(name));
        let is_code = match &value {
            ProgramValue::Unknown(fault) => {
                let replaces =
                    before.is_some_and(|i| self.codes[i].is_final && !self.codes[i].is_vector);
                self.evaluator.findings.has_matrix |=
                    replaces || (has_literal && written.contains("[["));
                self.evaluator.findings.has_matrix
                    || has_literal
                    || !sources.is_empty()
                    || before.is_some()
                    || fault.is_past_limit()
            }
            ProgramValue::Array(array) => !array.is_scalar(),
            ProgramValue::Product { may_be_matrix } => {
                let name = name.unwrap_or("").to_lowercase();
                *may_be_matrix && !["word", "syndrome"].iter().any(|word| name.contains(word))
            }
            other => other.is_matrix(),
        };
        match &value {
            ProgramValue::Items(items) if is_code => {
                let added: Vec<_> = items
                    .iter()
                    .filter(|item| item.is_matrix())
                    .map(|item| self.add(None, item.clone(), sources, span))
                    .collect();
                self.holders.extend(name.zip(added.last().copied()));
            }
            _ if is_code => _ = self.add(name, value.clone(), sources, span),
            _ => {}
        }
        // Asking a code for its parity-check matrix leaves it the code that is meant.
        if let ProgramValue::Checks(_) = value {
            self.codes
                .last_mut()
                .into_iter()
                .for_each(|checks| checks.is_final = sources.is_empty());
        } else if let ProgramValue::Product { .. } = value {
            self.settle_products(sources);
        } else if is_code {
            sources.iter().for_each(|&i| self.codes[i].is_final = false);
            self.supersede_checked(sources);
        }
        self.evaluator.variables.extend(name.map(|name| (name, value)));
    }

    /// A code that is made of a parity-check matrix goes on from the code that the matrix is of.
    pub(super) fn supersede_checked(&mut self, sources: &[usize]) {
        for &i in sources {
            if matches!(self.codes[i].value, ProgramValue::Checks(_)) {
                self.codes[i]
                    .sources
                    .clone()
                    .into_iter()
                    .for_each(|j| self.codes[j].is_final = false);
            }
        }
    }

    pub(super) fn evaluate(
        &mut self,
        term: &Term<'a>,
        statement: &Statement<'a>,
        printed: impl Fn(&ByteRange) -> Option<Placed<FileCode>>,
    ) -> bool {
        let (value, span) = (self.evaluator.value(term), &statement.span);
        let sources = self.held(span);
        // What is printed for a code that could not be built is that code.
        let shown = shown_variable(term)
            .filter(|name| self.holders.get(name).is_some_and(|&i| !self.codes[i].is_understood()));
        if let Some((name, read)) = shown.zip(statement.output.as_ref().and_then(printed)) {
            self.evaluator.findings = Findings::default();
            let clues = self.evaluator.clues;
            self.evaluator
                .findings
                .notes
                .extend(read.iter().flat_map(|read| clues.root_note(&read.code.alphabet())));
            sources.iter().for_each(|&i| self.codes[i].is_final = false);
            self.bind(
                Some(name),
                read.map_or_else(ProgramValue::Unknown, ProgramValue::Code),
                &[],
                span,
            );
            return true;
        }
        let is_loading = matches!(&term.node, TermKind::Call(callee, ..) if matches!(callee.node, TermKind::Name("load" | "Read" | "include" | "attach" | "exec" | "eval" | "run")));
        let findings = &self.evaluator.findings;
        let mut calls = findings.unknown_calls.clone();
        if let (ProgramValue::Unknown(fault), true) = (&value, findings.may_change) {
            calls.push((span.clone(), fault.clone()));
        }
        // A function whose value is measured is refused as that code.
        calls.retain(|(call, _)| !findings.measured.iter().any(|m| m.place.contains(&call.start)));
        let is_understood = findings.unknown_calls.is_empty() && calls.is_empty();
        self.record_uses();
        let mut is_spoiled = false;
        for (call, fault) in &calls {
            let names = if is_loading {
                self.holders.keys().copied().collect()
            } else {
                self.open_names(call)
            };
            is_spoiled |= names.iter().any(|name| self.holders.contains_key(name));
            self.spoil(&names, fault, span);
        }
        match (is_spoiled, value) {
            (true, _) | (_, ProgramValue::Checks(_)) => {}
            (_, value @ ProgramValue::Unknown(_))
                if sources.is_empty() && self.evaluator.text[span.clone()].contains('[') =>
            {
                self.bind(None, value, &[], span)
            }
            (_, value)
                if sources.is_empty()
                    && (value.is_matrix() || matches!(value, ProgramValue::Array(_))) =>
            {
                self.bind(None, value, &[], span)
            }
            // Printing another code does not say that the first is no longer meant.
            (_, value) if value.is_matrix() && shown_variable(term).is_none() => {
                _ = self.add(None, value, &sources, span);
            }
            _ => {}
        }
        is_understood && shown.is_none()
    }

    /// Products that are weighed, or used further, are no codes.
    fn settle_products(&mut self, codes: &[usize]) {
        for &i in codes {
            self.codes[i].is_final &= !matches!(self.codes[i].value, ProgramValue::Product { .. });
        }
    }

    /// Notes what the statement weighs, and what it asks the minimum distance of.
    fn record_uses(&mut self) {
        for question in take(&mut self.evaluator.findings.weighed) {
            self.settle_products(&self.held(&question));
        }
        for Measured { value, place, has_matrix } in take(&mut self.evaluator.findings.measured) {
            let (sources, name) = (self.held(&place), &self.evaluator.text[place.clone()]);
            let is_open = matches!(value, ProgramValue::Unknown(_) | ProgramValue::Product { .. })
                && self.evaluator.variables.contains_key(name);
            let i = match self.holders.get(name) {
                Some(&i) => i,
                None if value.is_matrix() || !sources.is_empty() || has_matrix || is_open => {
                    self.evaluator.findings.has_matrix |= has_matrix || is_open;
                    self.add(None, value, &sources, &place)
                }
                None => continue,
            };
            self.codes[i].measured = Some(place.start);
        }
    }

    /// The variables whose lists or arrays may share their entries with that of code `i`, as a copy by
    /// `=`, a row of a list and a transposed view do.
    fn aliases(&mut self, i: usize, span: &ByteRange) -> Vec<&'a str> {
        let is_array = |code: &ScriptCode<'_>| matches!(code.value, ProgramValue::Array(_));
        // Past the budget nothing more is worked out, so nothing can be read from an alias.
        if self.evaluator.languages.is(MAGMA.or(MATLAB))
            || !is_array(&self.codes[i])
            || self.evaluator.charge(16 * self.codes.len(), span).is_err()
        {
            return Vec::new();
        }
        let mut is_shared = vec![false; self.codes.len()];
        is_shared[i] = true;
        for (j, code) in self.codes.iter().enumerate().rev() {
            if is_shared[j] && is_array(code) {
                code.sources.iter().for_each(|&source| is_shared[source] = true);
            }
        }
        for (j, code) in self.codes.iter().enumerate() {
            is_shared[j] =
                is_array(code) && (is_shared[j] || code.sources.iter().any(|&s| is_shared[s]));
        }
        self.holders.iter().filter(|&(_, &j)| is_shared[j]).map(|(&name, _)| name).collect()
    }

    /// Makes the variables among `names` unknown from here on.
    pub(super) fn spoil(&mut self, names: &[&'a str], fault: &PlacedError, span: &ByteRange) {
        let mut spoiled: BTreeSet<_> = names.iter().copied().collect();
        for name in spoiled.clone() {
            if let Some(&i) = self.holders.get(name) {
                spoiled.extend(self.aliases(i, span));
            }
        }
        for name in spoiled {
            if let Some(value @ (ProgramValue::Polynomial(..) | ProgramValue::Items(_))) =
                self.evaluator.variables.get_mut(name)
            {
                *value = ProgramValue::Unknown(fault.clone());
            }
            let Some(&i) = self.holders.get(name).filter(|&&i| self.codes[i].is_understood())
            else {
                continue;
            };
            let value = ProgramValue::Unknown(fault.clone());
            self.codes[i].is_final = false;
            self.add(Some(name), value.clone(), &[i], span);
            self.evaluator.variables.insert(name, value);
        }
    }
}

//! Finds the statements of a script, or of a transcript with output and prose between them.

use std::collections::HashSet;

use super::language::Languages;
use super::lexer::{block_comment, prompt};
use super::parser::TermParser;
use super::statements::{Effect, Statement, StatementFinder, names_in};
use super::tree::shown_variable;
use crate::io::formats::place::{ByteRange, PlacedError};

pub(super) fn find(text: &str, languages: Languages) -> Vec<Statement<'_>> {
    let mut finder = StatementFinder {
        text,
        languages,
        found: Vec::new(),
        variables: HashSet::new(),
        open: Vec::new(),
    };
    let (mut at, mut is_output) = (0, false);
    while at < text.len() {
        let typed = prompt(&text[at..]);
        let start = at + typed.unwrap_or(0);
        is_output &= typed.is_none();
        let known = finder.found.len();
        let end = finder.line(start, typed.is_some(), is_output);
        let is_blank = text[start..end].trim().is_empty();
        // Magma's `#C;` looks like a comment, and has its output too.
        if typed.is_some() && text[start..].starts_with('#') {
            finder.push(Effect::Nothing, start..end);
        }
        match (finder.found.len() > known, finder.found.last_mut()) {
            (true, Some(last)) => {
                // A transcript may start after the statement that made what it shows.
                let is_from_before = matches!(&last.effect, Effect::Evaluates(term)
                    if shown_variable(term).is_some_and(|name| !finder.variables.contains(name)));
                is_output = typed.is_some() && !is_from_before;
                last.output = is_output.then_some(end..end);
            }
            (_, Some(Statement { output: Some(output), .. })) if is_output && !is_blank => {
                output.end = end
            }
            _ => is_output = false,
        }
        at = end + 1;
    }
    finder.found
}

impl<'a> StatementFinder<'a> {
    fn push(&mut self, effect: Effect<'a>, span: ByteRange) {
        match &effect {
            Effect::Assigns { targets, .. } => self.variables.extend(targets),
            Effect::Loops(name) => self.variables.extend([name]),
            _ => {}
        }
        self.found.push(Statement {
            effect,
            span,
            is_conditional: !self.open.is_empty(),
            is_local: self.open.last().is_some_and(|block| block.is_local),
            output: None,
        });
    }

    /// Reads the statements that start on a line, and gives the end of the last line they take.
    fn line(&mut self, start: usize, is_typed: bool, is_output: bool) -> usize {
        let (mut at, mut end) = (start, self.line_end(start));
        loop {
            if at > end {
                end = self.line_end(at);
            }
            let rest = self.text[at..end]
                .trim_start_matches(|c: char| c.is_whitespace() || ";,".contains(c));
            let is_first = at == start;
            at = end - rest.len();
            if let Some(length) = block_comment(&self.text[at..], self.languages) {
                at += length;
                continue;
            } else if !rest.starts_with(|c: char| c.is_alphanumeric() || "_[(\"'-".contains(c)) {
                return end;
            }
            while is_first
                && self
                    .open
                    .last()
                    .is_some_and(|block| block.indent.is_some_and(|head| at - start <= head))
            {
                self.open.pop();
            }
            let mut parser = TermParser::new(self.text, at, self.languages);
            let effect = (self.control(&mut parser, rest, at - start)).or_else(|()| {
                self.statement(&mut parser, at..end, is_typed || !is_first, is_output)
            });
            match effect {
                Ok(effect) => self.push(effect, at..parser.end),
                Err(resume) if resume > end => return self.line_end(resume),
                Err(_) => {
                    if let Some(fault) = self.buried_assignment(&(at..end)).filter(|_| !is_output) {
                        self.push(Effect::Alters(fault, None), at..end);
                    }
                    return end;
                }
            }
            at = parser.end.max(at + 1);
        }
    }

    /// The fault of a line that is no statement, and yet makes a new value of a variable, as a line
    /// of a numbered listing does.
    fn buried_assignment(&self, line: &ByteRange) -> Option<PlacedError> {
        let at = line.start + self.text[line.clone()].find('=')?;
        let names = names_in(self.text, &(at + 1..line.end), self.languages);
        let is_call = self.text[at..line.end].contains(['(', '.', '\'']);
        (is_call && names.iter().any(|name| self.variables.contains(name))).then(|| {
            PlacedError::new(
                line,
                "this line may change the code, and is no statement that can be read",
            )
        })
    }
}

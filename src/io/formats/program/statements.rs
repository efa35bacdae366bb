//! What a statement is, and how one is told from prose and from printed rows.

use std::collections::HashSet;

use super::language::Languages;
use super::lexer::Lexical::{End, Integer, Name, Quoted, Sign};
use super::lexer::{Scanner, prompt};
use super::parser::{Enclosure, TermParser};
use super::tree::{Term, TermKind};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};

#[derive(Debug)]
pub(super) enum Effect<'a> {
    /// `a := ...`, `a, b = ...` or `F<w> := ...`, where w is the generator.
    Assigns { targets: Vec<&'a str>, generator: Option<&'a str>, value: Placed<Term<'a>> },
    /// An expression alone, which prints its value or changes its arguments.
    Evaluates(Term<'a>),
    /// A statement that cannot be read and so may change all that it names, or `a[i] = value`.
    Alters(PlacedError, Option<Term<'a>>),
    /// `for name in ...`
    Loops(&'a str),
    /// The head of a function.
    Defines { name: &'a str, parameters: Vec<&'a str> },
    /// An import, and the names that it takes from a module that is not known.
    Imports(Vec<&'a str>),
    /// The head or the end of another block.
    Nothing,
}

#[derive(Debug)]
pub(super) struct Statement<'a> {
    pub(super) effect: Effect<'a>,
    pub(super) span: ByteRange,
    /// Whether it stands in a loop, a branch or a function, and so may run any number of times.
    pub(super) is_conditional: bool,
    /// Whether it stands in a function.
    pub(super) is_local: bool,
    /// In a transcript, the lines below it up to a blank line or the next statement.
    pub(super) output: Option<ByteRange>,
}

/// The names that a stretch of a program has in it, but for members, and where each starts.
pub(super) fn placed_names<'a>(
    text: &'a str,
    span: &ByteRange,
    languages: Languages,
) -> Vec<(&'a str, usize)> {
    let mut scanner = Scanner::new(&text[..span.end], span.start, languages);
    let (mut names, mut last) = (Vec::new(), End);
    loop {
        let lexeme = scanner.next();
        match lexeme.token {
            End => return names,
            Name(name) if last != Sign(".") => names.push((name, lexeme.span.start)),
            _ => {}
        }
        last = lexeme.token;
    }
}

pub(super) fn names_in<'a>(text: &'a str, span: &ByteRange, languages: Languages) -> Vec<&'a str> {
    placed_names(text, span, languages).into_iter().map(|(name, _)| name).collect()
}

/// The text of a program, and what is known of it so far.
pub(super) struct StatementFinder<'a> {
    pub(super) text: &'a str,
    pub(super) languages: Languages,
    pub(super) found: Vec<Statement<'a>>,
    pub(super) variables: HashSet<&'a str>,
    pub(super) open: Vec<OpenBlock>,
}

/// A loop, a branch or a function whose end is still to come.
pub(super) struct OpenBlock {
    /// In Python, the indentation of its head.
    pub(super) indent: Option<usize>,
    /// Whether it is a function, or stands in one.
    pub(super) is_local: bool,
}

impl<'a> StatementFinder<'a> {
    pub(super) fn line_end(&self, at: usize) -> usize {
        self.text[at..].find('\n').map_or(self.text.len(), |i| at + i)
    }

    /// Reads the statement that starts `line`, or tells how far there is none.
    pub(super) fn statement(
        &self,
        parser: &mut TermParser<'a>,
        line: ByteRange,
        is_sure: bool,
        is_output: bool,
    ) -> Result<Effect<'a>, usize> {
        let none = line.start;
        let mut assignment = parser.clone();
        if let Some((targets, generator)) = assignment.targets() {
            *parser = assignment;
            return self.assignment(parser, targets, generator, line.start).ok_or(none);
        }
        let (first, second) = (parser.ahead.token, parser.peek_second());
        let is_known = matches!(first, Name(name) if self.variables.contains(name));
        let is_command = matches!(
            first,
            Name(
                "print"
                    | "printf"
                    | "time"
                    | "return"
                    | "assert"
                    | "load"
                    | "del"
                    | "display"
                    | "disp"
            )
        );
        let is_applied =
            !second.is_spaced && matches!(second.token, Sign("(" | "[" | "." | "<" | "!" | ";"));
        let may_be = match first {
            Name(_) => {
                is_sure
                    || is_known
                    || is_applied
                    || is_command
                    || self.text[line.clone()].trim_end().ends_with(';')
            }
            Integer(_) | Sign("-") => {
                matches!(second.token, Sign("*") | Name(_)) && !second.starts_line
            }
            Quoted(text) => text.contains('\n') || second.token == Sign(","),
            _ => true,
        };
        if !may_be || is_output {
            return Err(none);
        }
        let origin = parser.clone();
        let term = if is_command && second.is_spaced {
            parser.command()
        } else {
            parser.expression(Enclosure::Statement, 0)
        };
        // Magma's level of printing, as in `C: Minimal;`.
        if parser.ahead.token == Sign(":")
            && matches!(parser.peek_second().token, Name("Minimal" | "Maximal" | "Magma"))
        {
            parser.next();
            parser.next();
        }
        let fault = match term.and_then(|term| parser.finish().map(|()| term)) {
            Ok(term) if is_data(&term) => return Err(parser.end),
            Ok(term) => return Ok(Effect::Evaluates(term)),
            Err(fault) => fault,
        };
        // Prose may start with the name of a variable too.
        let written = self.text[line.clone()].trim_end();
        let is_prose =
            second.is_spaced && matches!(second.token, Name(_)) && !written.ends_with(';');
        let is_call = is_applied && matches!(first, Name(_));
        let names_variable = || {
            names_in(self.text, &line, self.languages)
                .iter()
                .any(|name| self.variables.contains(name))
        };
        let is_output_label = first == Name("Out");
        let effect = match fault {
            _ if is_prose || is_output_label => return Err(none),
            _ if (is_call || is_known || written.ends_with(';')) && names_variable() => {
                let stored = parser.take("=").then(|| parser.expression(Enclosure::Statement, 0));
                Effect::Alters(
                    fault,
                    stored.and_then(Result::ok).filter(|_| parser.finish().is_ok()),
                )
            }
            _ if is_call && written.contains(['[', '|']) => {
                Effect::Assigns { targets: Vec::new(), generator: None, value: Err(fault) }
            }
            _ => return Err(none),
        };
        *parser = origin;
        parser.skip_statement();
        Ok(effect)
    }

    /// What follows the names of an assignment, unless that is a printed matrix or prose.
    fn assignment(
        &self,
        parser: &mut TermParser<'a>,
        targets: Vec<&'a str>,
        generator: Option<&'a str>,
        start: usize,
    ) -> Option<Effect<'a>> {
        let name = parser.term(TermKind::Name(targets[0]), start);
        let Sign(operator) = parser.next().token else { return None };
        let (origin, is_plain) = (parser.clone(), operator == "=");
        if is_plain && parser.ahead.starts_line {
            return None;
        }
        let value = parser.values(targets.len()).and_then(|term| parser.finish().map(|()| term));
        let value = match (value, operator.trim_end_matches([':', '='])) {
            // Rows that were printed one below the other, with a name before the first.
            (Ok(Term { node: TermKind::Integers(..) | TermKind::Integer(_), span }), _)
                if is_plain
                    && matches!(parser.ahead.token, Sign("[" | "(") | Integer(_))
                    && self.text[span.end..parser.ahead.span.start].matches('\n').count() == 1
                    && prompt(&self.text[self.line_end(span.end) + 1..]).is_none()
                    // Julia's echo starts with a size, `3×8 Matrix`.
                    && !self.text[parser.ahead.span.end..].starts_with('×')
                    && span.len() > 2 =>
            {
                return None;
            }
            (Ok(term), "") => Ok(term),
            (Ok(term), sign) => {
                Ok(parser.term(TermKind::Binary(sign, name.into(), term.into()), start))
            }
            (Err(fault), _) => {
                let line = origin.ahead.span.start..self.line_end(origin.ahead.span.start);
                let is_latex = self.text[line.clone()].contains(['\\', '$']);
                let is_printed = matches!(origin.ahead.token, Integer(_) | Sign("("))
                    && matches!(origin.peek_second().token, Integer(_));
                // MATLAB's `G = GF(2) array.` stands above the entries.
                let is_title = self.text[line].starts_with("GF(2) array.");
                if is_plain && (is_latex || is_printed || is_title) {
                    return None;
                }
                *parser = origin;
                parser.skip_statement();
                Err(fault)
            }
        };
        Some(Effect::Assigns { targets, generator, value })
    }
}

/// Whether an expression is plain entries, as a program prints them.
fn is_data(term: &Term<'_>) -> bool {
    match &term.node {
        TermKind::Integer(_) | TermKind::Integers(..) => true,
        TermKind::Quoted(text) => !text.contains('\n'),
        TermKind::Unary("-" | "+", inner) => is_data(inner),
        TermKind::List(items, separators) => {
            let is_flat = !items
                .iter()
                .any(|item| matches!(item.node, TermKind::List(..) | TermKind::Integers(..)));
            (is_flat && !separators.has_comma && separators.has_space) || items.iter().all(is_data)
        }
        _ => false,
    }
}

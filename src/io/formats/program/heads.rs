//! The grammar of statements around their expressions.

use super::language::PASCAL_LIKE;
use super::lexer::Lexical::{End, Name, Sign};
use super::parser::{Enclosure, TermParser};
use super::tree::{Separators, Term, TermKind};
use crate::io::formats::place::{Placed, PlacedError};

impl<'a> TermParser<'a> {
    /// The names before the sign of an assignment, and the generator of `F<w>` or `F.<w>`.
    pub(super) fn targets(&mut self) -> Option<(Vec<&'a str>, Option<&'a str>)> {
        if matches!(self.ahead.token, Name("const" | "global" | "time"))
            && matches!(self.peek_second().token, Name(_))
        {
            self.next();
        }
        let is_bracketed = self.take("[") || self.take("(");
        let targets = self.names()?;
        let _ = is_bracketed && (self.take("]") || self.take(")"));
        // Julia's `G .= 0` is no such assignment.
        let _ = self.peek_second().token == Sign("<") && self.take(".");
        let generator = if self.take("<") {
            self.names()?.first().copied().filter(|_| self.take(">"))
        } else {
            None
        };
        let is_assignment = matches!(
            self.ahead.token,
            Sign("=" | ":=" | "+=" | "-=" | "*=" | "%=" | "@=" | "+:=" | "-:=" | "*:=")
        );
        (is_assignment && !self.ahead.starts_line).then_some((targets, generator))
    }

    fn names(&mut self) -> Option<Vec<&'a str>> {
        let mut names = Vec::new();
        while names.is_empty() || self.take(",") {
            let (Name(name) | Sign(name @ "~")) = self.next().token else { return None };
            names.push(name);
        }
        (names.len() < 9).then_some(names)
    }

    /// The right side of an assignment to `count` names. That of `n, k = 7, 4` is a list.
    pub(super) fn values(&mut self, count: usize) -> Placed<Term<'a>> {
        let (start, first) = (self.ahead.span.start, self.expression(Enclosure::Statement, 0)?);
        // After a call, MATLAB's comma starts another statement.
        if count == 1 || matches!(first.node, TermKind::Call(..)) || self.ahead.token != Sign(",") {
            return Ok(first);
        }
        let mut items = vec![first];
        while self.take(",") {
            items.push(self.expression(Enclosure::Statement, 0)?);
        }
        let separators = Separators { has_comma: true, ..Separators::default() };
        Ok(self.term(TermKind::List(items, separators), start))
    }

    /// `print a, b` as the call `print(a, b)`.
    pub(super) fn command(&mut self) -> Placed<Term<'a>> {
        let name = self.next().span;
        let callee = self.term(TermKind::Name(&self.scanner.text[name.clone()]), name.start);
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.take(",") {
            arguments.push(self.expression(Enclosure::Statement, 0)?);
        }
        Ok(self.term(TermKind::Call(callee.into(), arguments, None), name.start))
    }

    pub(super) fn finish(&self) -> Placed<()> {
        match self.ahead.token {
            End | Sign(";" | ",") => Ok(()),
            _ if self.ahead.starts_line => Ok(()),
            Sign("=" | ":=" | "+=" | "-=" | "*=" | "+:=" | "*:=") => Err(PlacedError::new(
                &self.ahead.span,
                "an assignment to a part of a matrix is not applied",
            )),
            _ => Err(PlacedError::expected(&self.ahead.span, "the end of the statement")),
        }
    }

    pub(super) fn skip_statement(&mut self) {
        loop {
            if matches!(self.next().token, Sign("(" | "[" | "{")) {
                let _ = self.skip_to_close();
            }
            let is_inside = self.ahead.token == Sign("[") && self.scanner.languages.is(PASCAL_LIKE);
            if (self.ahead.starts_line && !is_inside) || matches!(self.ahead.token, End | Sign(";"))
            {
                return;
            }
        }
    }
}

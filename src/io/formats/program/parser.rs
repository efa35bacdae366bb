//! One grammar of expressions that is wide enough for all six languages.

use super::language::{JULIA, Languages, PASCAL_LIKE};
use super::lexer::Lexical::{End, Integer, Name, Quoted, Sign};
use super::lexer::{Lexeme, Scanner};
use super::tree::{Term, TermKind};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::support::limits::MAX_NESTING;

#[derive(Clone)]
pub(super) struct TermParser<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) ahead: Lexeme<'a>,
    /// Where the last token ended.
    pub(super) end: usize,
}

/// What encloses an expression, which decides what ends it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Enclosure {
    Statement,
    Round,
    /// Space may part the items, so `[1 -1]` and `[a (b)]` have two.
    Square,
    /// `>` closes, and `|` parts.
    Angle,
}

/// How tightly an operator binds.
fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "and" | "or" | "&" => 1,
        "==" | "!=" | "~=" | "<>" | "<" | ">" | "<=" | ">=" | "eq" | "ne" | "lt" | "le" | "gt"
        | "ge" | "in" | "notin" | "subset" => 2,
        "+" | "-" | ".+" | "cat" | "meet" | "join" => 3,
        "*" | ".*" | "@" | "/" | "//" | "%" | "mod" | "div" => 4,
        "^" | "**" | ".^" => 6,
        "!" => 7,
        _ => return None,
    })
}
const OF_SIGNS: u8 = 5;

impl<'a> TermParser<'a> {
    pub(super) fn new(text: &'a str, at: usize, languages: Languages) -> Self {
        let mut scanner = Scanner::new(text, at, languages);
        Self { ahead: scanner.next(), scanner, end: at }
    }

    pub(super) fn next(&mut self) -> Lexeme<'a> {
        self.end = self.ahead.span.end;
        std::mem::replace(&mut self.ahead, self.scanner.next())
    }

    pub(super) fn take(&mut self, sign: &str) -> bool {
        let is_next = self.ahead.token == Sign(sign);
        is_next.then(|| self.next()).is_some()
    }

    pub(super) fn peek_second(&self) -> Lexeme<'a> {
        self.scanner.clone().next()
    }

    pub(super) fn term(&self, node: TermKind<'a>, start: usize) -> Term<'a> {
        Term { node, span: start..self.end }
    }

    pub(super) fn expression(&mut self, within: Enclosure, depth: usize) -> Placed<Term<'a>> {
        self.operation(0, within, depth)
    }

    /// An expression whose operators bind tighter than `floor`.
    fn operation(&mut self, floor: u8, within: Enclosure, mut depth: usize) -> Placed<Term<'a>> {
        let start = self.ahead.span.start;
        let mut left = self.operand(within, depth + 1)?;
        while let Sign(operator) | Name(operator) = self.ahead.token {
            let binds = precedence(operator).filter(|&binds| binds > floor);
            let Some(binds) = binds.filter(|_| self.goes_on(operator, within)) else { break };
            self.next();
            depth += 1;
            let right = self.operation(binds - u8::from(binds > OF_SIGNS), within, depth)?;
            left = self.term(TermKind::Binary(operator, left.into(), right.into()), start);
        }
        Ok(left)
    }

    /// Whether the operator that comes next belongs to the expression before it.
    fn goes_on(&self, operator: &str, within: Enclosure) -> bool {
        match within {
            Enclosure::Statement if self.ahead.starts_line => {
                self.scanner.languages.is(PASCAL_LIKE) && precedence(operator) > precedence("==")
            }
            Enclosure::Square if ["+", "-"].contains(&operator) => {
                !self.ahead.is_spaced || self.peek_second().is_spaced
            }
            Enclosure::Angle => operator != ">",
            _ => true,
        }
    }

    fn operand(&mut self, within: Enclosure, mut depth: usize) -> Placed<Term<'a>> {
        check_depth(&self.ahead.span, depth)?;
        let Lexeme { token, span, .. } = self.next();
        let start = span.start;
        let node = match token {
            Integer(value) => TermKind::Integer(value),
            Name(sign @ "not") | Sign(sign @ ("-" | "+" | "~" | "#" | "&")) => {
                TermKind::Unary(sign, self.operation(OF_SIGNS, within, depth)?.into())
            }
            // Python's formatted strings.
            Name("f" | "r") if matches!(self.ahead.token, Quoted(_)) && !self.ahead.is_spaced => {
                self.next();
                TermKind::Quoted("")
            }
            Name(name) | Sign(name @ "$") => TermKind::Name(name),
            Quoted(text) => TermKind::Quoted(text),
            // Magma's sequence of small integers.
            Sign("\\") if self.take("[") => self.list("]", depth)?,
            Sign("[") => self.list("]", depth)?,
            Sign("{") => self.list("}", depth)?,
            Sign("(") => self.list(")", depth)?,
            _ => return Err(PlacedError::expected(&span, "an entry")),
        };
        let mut term = self.term(node, start);
        loop {
            let Lexeme { token, is_spaced, starts_line, .. } = self.ahead;
            let is_apart = match within {
                Enclosure::Square => is_spaced,
                _ => starts_line && (within == Enclosure::Statement || token != Sign(".")),
            };
            let is_callable = !matches!(term.node, TermKind::Integer(_));
            let node = match token {
                _ if is_apart => break,
                Sign("(") if is_callable => self.call(term, ")", depth)?,
                Sign("<") if self.is_constructor(&term) => self.call(term, ">", depth)?,
                Sign("[") if is_callable && self.peek_second().token == Sign("]") => {
                    let _ = (self.next(), self.next());
                    TermKind::Unary("[]", term.into())
                }
                Sign("[" | "{") if is_callable => {
                    self.next();
                    let i = match (self.ahead.token, self.peek_second().token) {
                        (Integer(i), Sign("]")) => Some(i),
                        _ => None,
                    };
                    self.skip_to_close()?;
                    TermKind::Index(term.into(), i)
                }
                // Julia's `mod.(G, 3)`.
                Sign(".")
                    if matches!(term.node, TermKind::Name("mod"))
                        && self.scanner.languages.may_be(JULIA)
                        && self.peek_second().token == Sign("(") =>
                {
                    self.next();
                    self.call(term, ")", depth)?
                }
                Sign("'" | ".'") => {
                    self.next();
                    TermKind::Unary("'", term.into())
                }
                Sign("." | "`") if matches!(self.peek_second().token, Name(_) | Integer(_)) => {
                    self.next();
                    TermKind::Member(term.into(), &self.scanner.text[self.next().span])
                }
                _ => break,
            };
            depth += 1;
            check_depth(&span, depth)?;
            term = self.term(node, start);
        }
        Ok(term)
    }

    /// Whether the `<` that comes next opens arguments, as in Magma's `LinearCode<R, n | ...>`.
    fn is_constructor(&self, callee: &Term<'_>) -> bool {
        let TermKind::Name(name) = callee.node else { return false };
        name.ends_with("Code")
            || ["sub", "quo", "ext", "ideal", "map", "func", "hom"].contains(&name)
    }

    fn call(&mut self, callee: Term<'a>, close: &str, depth: usize) -> Placed<TermKind<'a>> {
        self.next();
        let within = if close == ">" { Enclosure::Angle } else { Enclosure::Round };
        let (mut arguments, mut bar) = (Vec::new(), None);
        while !self.take(close) {
            let start = self.ahead.span.start;
            let node = match self.ahead.token {
                Name(key) if matches!(self.peek_second().token, Sign("=" | ":=")) => {
                    let _ = (self.next(), self.next());
                    TermKind::Keyword(key, self.expression(within, depth)?.into())
                }
                Sign(":") => TermKind::Opaque("this range"),
                End if bar.is_some() => {
                    return Err(PlacedError::expected(&self.ahead.span, "another row or '>'"));
                }
                _ => self.expression(within, depth)?.node,
            };
            arguments.push(self.term(node, start));
            // Magma's options stand after a colon, and Julia's after a semicolon.
            let is_option = self.ahead.token == Sign(":") && self.scanner.languages.is(PASCAL_LIKE);
            match self.ahead.token {
                Sign("|") if within == Enclosure::Angle => bar = Some(arguments.len()),
                Sign("," | ";") => {}
                _ if is_option => {}
                Sign(sign) if sign == close => continue,
                Sign(":") | Name("for" | "if" | "lambda") if close == ")" => {
                    self.skip_to_close()?;
                    arguments.push(self.term(TermKind::Opaque("this range or loop"), start));
                    break;
                }
                _ => {
                    return Err(PlacedError::expected(
                        &self.ahead.span,
                        format!("',' or '{close}'"),
                    ));
                }
            }
            self.next();
        }
        Ok(TermKind::Call(callee.into(), arguments, bar))
    }

    /// Passes over all that is left of the brackets that are open.
    pub(super) fn skip_to_close(&mut self) -> Placed<()> {
        let (mut depth, start) = (1, self.ahead.span.clone());
        while depth > 0 {
            match self.next().token {
                Sign("(" | "[" | "{") => depth += 1,
                Sign(")" | "]" | "}") => depth -= 1,
                End => {
                    return Err(PlacedError::new(
                        &start,
                        "the bracket around this is never closed",
                    ));
                }
                _ => {}
            }
            check_depth(&start, depth)?;
        }
        Ok(())
    }
}

fn check_depth(span: &ByteRange, depth: usize) -> Placed<()> {
    if depth > MAX_NESTING {
        let message = format!("this expression is nested deeper than the limit of {MAX_NESTING}");
        return Err(PlacedError::of(span, crate::Error::too_large(message)));
    }
    Ok(())
}

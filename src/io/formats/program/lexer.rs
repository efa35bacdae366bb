//! The tokens of Magma, GAP, Sage, Python, Julia and MATLAB, without comments and prompts.

use super::language::{JULIA, Languages, MAGMA, MATLAB, PASCAL_LIKE, PYTHON_LIKE};
use crate::io::formats::number::exact;
use crate::io::formats::place::ByteRange;
use crate::support::interrupt::spend;
use crate::support::syntax::MINUS_SIGNS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexical<'a> {
    Integer(i32),
    Name(&'a str),
    /// A string, without its quotes.
    Quoted(&'a str),
    /// An operator, a bracket, or anything else.
    Sign(&'a str),
    End,
}

/// A token and where it stands.
#[derive(Clone, Debug)]
pub(super) struct Lexeme<'a> {
    pub(super) token: Lexical<'a>,
    pub(super) span: ByteRange,
    pub(super) is_spaced: bool,
    pub(super) starts_line: bool,
}

/// The length of the prompt that starts a line.
pub(in crate::io::formats) fn prompt(line: &str) -> Option<usize> {
    const PROMPTS: [&str; 11] = [
        "> ", ">> ", ">>> ", "gap> ", "brk> ", "sage: ", "julia> ", "....: ", "... ", "   ...: ",
        "magma> ",
    ];
    let numbered = |(open, close): (&str, &str)| {
        let rest = line.strip_prefix(open)?.trim_start_matches(|c: char| c.is_ascii_digit());
        Some(line.len() - rest.strip_prefix(close)?.len())
    };
    let plain = PROMPTS.into_iter().find(|prompt| line.starts_with(prompt)).map(str::len);
    let length =
        plain.or_else(|| [("In [", "]: "), ("octave:", "> ")].into_iter().find_map(numbered))?;
    // Dots with nothing after them stand for rows that are left out.
    let after = line[length..].trim_start_matches([' ', ';', '.']);
    (!line.starts_with('.') || !(after.is_empty() || after.starts_with('\n'))).then_some(length)
}

/// The length of the comment of several lines that starts `rest`. An open one runs to the end.
pub(in crate::io::formats) fn block_comment(rest: &str, languages: Languages) -> Option<usize> {
    let is_alone = |after: &str| after.trim_start_matches([' ', '\t']).starts_with('\n');
    let close = match rest.get(..2)? {
        "/*" => "*/",
        "%{" if is_alone(&rest[2..]) => "%}",
        "#{" if is_alone(&rest[2..]) && languages.may_be(MATLAB) => "#}",
        "#=" if languages == JULIA => return Some(nested_comment(rest)),
        "#=" if !rest[2..].starts_with('=') && languages.may_be(JULIA) => {
            // Unless it is closed as in Julia, it ends with its line as in the other languages.
            let body = rest[2..].split("#=").next().unwrap_or("");
            let nested = || {
                const REACH: usize = 1 << 14;
                let near = rest.get(..REACH).unwrap_or(rest);
                let opens_again = 2 + body.len() < line_length(rest);
                opens_again.then(|| nested_comment(near)).filter(|&end| near[..end].ends_with("=#"))
            };
            let end = body.find("=#").map(|i| i + 4).or_else(nested);
            return Some(end.unwrap_or(line_length(rest)));
        }
        _ => return None,
    };
    Some(rest[2..].find(close).map_or(rest.len(), |i| i + 4))
}

/// The length of Julia's `#= ... =#`, which may hold others.
fn nested_comment(rest: &str) -> usize {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 && at < rest.len() {
        (depth, at) = match rest.as_bytes()[at..] {
            [b'#', b'=', ..] => (depth + 1, at + 2),
            [b'=', b'#', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    at
}

fn line_length(rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    pub(super) text: &'a str,
    pub(super) languages: Languages,
    at: usize,
    last: Lexical<'a>,
    /// The number of square brackets that are open.
    depth: usize,
    /// The same of round ones.
    round_depth: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, at: usize, languages: Languages) -> Self {
        Self { text, languages, at, last: Lexical::End, depth: 0, round_depth: 0 }
    }

    pub(super) fn next(&mut self) -> Lexeme<'a> {
        spend(1);
        let from = self.at;
        let starts_line = self.skip_layout();
        let (start, rest) = (self.at, &self.text[self.at..]);
        let (token, length) = self.scan(rest, start > from);
        match token {
            Lexical::Sign("[") => self.depth += 1,
            Lexical::Sign("]") => self.depth = self.depth.saturating_sub(1),
            Lexical::Sign("(") => self.round_depth += 1,
            Lexical::Sign(")") => self.round_depth = self.round_depth.saturating_sub(1),
            _ => {}
        }
        (self.at, self.last) = (start + length, token);
        Lexeme { token, span: start..self.at, is_spaced: start > from, starts_line }
    }

    /// Passes over space, comments and prompts, and tells whether a line ended among them.
    fn skip_layout(&mut self) -> bool {
        let mut starts_line = false;
        while let Some(c) = self.text[self.at..].chars().next() {
            let rest = &self.text[self.at..];
            let next_line = |end: usize| end + 1 + prompt(&rest[end + 1..]).unwrap_or(0);
            let goes_on = |mark: &str| {
                let after = rest.strip_prefix(mark).filter(|_| !starts_line)?;
                let is_last = after.trim_start_matches([' ', '\t']).starts_with(['\n', '%']);
                rest.find('\n').filter(|_| is_last)
            };
            self.at += match c {
                '\n' => {
                    starts_line = true;
                    next_line(0)
                }
                _ if c.is_whitespace() => c.len_utf8(),
                '#' | '%' | '/' => match block_comment(rest, self.languages) {
                    Some(length) => length,
                    None if self.is_comment(rest, starts_line) => line_length(rest),
                    None => break,
                },
                '.' | '\\' => match goes_on("...").or_else(|| goes_on("\\")) {
                    Some(end) => next_line(end),
                    None => break,
                },
                _ => break,
            };
        }
        starts_line
    }

    fn follows_operand(&self) -> bool {
        match self.last {
            Lexical::Sign(sign) => [")", "]", "}", "'"].contains(&sign),
            token => token != Lexical::End,
        }
    }

    /// `%` and `//` divide in Python, and `#` counts in Magma.
    fn is_comment(&self, rest: &str, starts_line: bool) -> bool {
        if let Some(after) = rest.strip_prefix('#') {
            let wants_operand =
                matches!(self.last, Lexical::Sign(":=" | "(" | "," | "/" | "*" | "-" | "+"));
            let is_magma = self.languages.is(PASCAL_LIKE) && self.languages.may_be(MAGMA);
            let counts = is_magma && self.depth == 0 && !starts_line;
            return !(counts && wants_operand && after.starts_with(char::is_alphabetic));
        }
        let Some(after) = rest.strip_prefix('%').or(rest.strip_prefix("//")) else { return false };
        let dividing = PYTHON_LIKE.or(JULIA);
        if !self.follows_operand() || !self.languages.may_be(dividing) {
            return true;
        } else if self.languages.is(dividing) {
            return starts_line && self.depth + self.round_depth == 0;
        } else if starts_line {
            return true;
        }
        // What may be a divisor is read as one, to be applied or refused.
        let divisor = after.trim_start_matches([' ', '=']);
        let tail = divisor.trim_start_matches(is_name_part);
        let is_short =
            divisor.starts_with(|c: char| c.is_ascii_digit()) || divisor.len() - tail.len() == 1;
        let ends = tail.trim_start_matches(' ').chars().next().is_none_or(|c| "\n;),#".contains(c));
        !(self.depth == 0 && is_short && ends)
    }

    fn scan(&self, rest: &'a str, is_spaced: bool) -> (Lexical<'a>, usize) {
        const LONG: [&str; 24] = [
            "+:=", "-:=", "*:=", "...", ":=", "==", "!=", "<=", ">=", "<>", "+=", "-=", "*=", "%=",
            "@=", "**", "//", "..", ".'", ".*", ".+", ".^", "~=", "->",
        ];
        let Some(c) = rest.chars().next() else { return (Lexical::End, 0) };
        let sign = |length: usize| (Lexical::Sign(&rest[..length]), length);
        if c.is_ascii_digit() {
            let length = number_length(rest);
            let value = exact(&rest[..length]).and_then(|value| value.try_into().ok());
            return value.map_or(sign(length), |value| (Lexical::Integer(value), length));
        } else if is_name_part(c) {
            let length = rest.len() - rest.trim_start_matches(is_name_part).len();
            return (Lexical::Name(&rest[..length]), length);
        } else if c == '"' || (c == '\'' && (is_spaced || !self.follows_operand())) {
            return quoted(rest).unwrap_or(sign(1));
        } else if c != '-' && MINUS_SIGNS.contains(&c) {
            return (Lexical::Sign("-"), c.len_utf8());
        }
        sign(LONG.into_iter().find(|long| rest.starts_with(long)).map_or(c.len_utf8(), str::len))
    }
}

/// The length of `12`, `1.`, `1.0` or `1.0e+00`. The dots of `1..n` and `1.*G` are no part of it.
fn number_length(rest: &str) -> usize {
    let digits = |at: usize| at + rest[at..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(0);
    if rest[end..].strip_prefix('.').is_some_and(|after| !after.starts_with(['.', '*'])) {
        end = digits(end + 1);
    }
    match rest.as_bytes()[end..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(end + 2),
        _ => end,
    }
}

fn quoted(rest: &str) -> Option<(Lexical<'_>, usize)> {
    if let Some(quote) = ["\"\"\"", "'''"].into_iter().find(|quote| rest.starts_with(quote)) {
        let length = rest[3..].find(quote)?;
        return Some((Lexical::Quoted(&rest[3..3 + length]), length + 6));
    }
    let (quote, mut bytes) = (rest.as_bytes()[0], rest.bytes().enumerate().skip(1));
    while let Some((i, byte)) = bytes.next().filter(|(_, byte)| *byte != b'\n') {
        if byte == quote {
            return Some((Lexical::Quoted(&rest[1..i]), i + 1));
        } else if byte == b'\\' {
            bytes.next();
        }
    }
    None
}

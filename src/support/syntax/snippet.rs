//! A stretch of the user's text that remembers where it stands.

use crate::support::limits::MAX_NESTING;
use crate::{Error, Result};

/// Part of a larger text. Errors from it point into the whole, so a polynomial inside a recipe is
/// marked where the user typed it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Snippet<'a> {
    whole: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Snippet<'a> {
    pub(crate) fn new(whole: &'a str) -> Self {
        Self { whole, start: 0, end: whole.len() }
    }

    pub(crate) fn text(self) -> &'a str {
        &self.whole[self.start..self.end]
    }

    /// Where it starts in the whole text.
    pub(crate) fn start(self) -> usize {
        self.start
    }

    /// The bytes `start..end` of this snippet.
    pub(crate) fn slice(self, start: usize, end: usize) -> Self {
        Self { whole: self.whole, start: self.start + start, end: self.start + end }
    }

    /// All from byte `start` on.
    pub(crate) fn tail(self, start: usize) -> Self {
        Self { start: self.start + start, ..self }
    }

    /// All from the start of this snippet to the end of a `later` one.
    pub(crate) fn through(self, later: Self) -> Self {
        Self { end: later.end, ..self }
    }

    pub(crate) fn trim(self) -> Self {
        let skipped = self.text().len() - self.text().trim_start().len();
        self.slice(skipped, skipped + self.text().trim().len())
    }

    /// The trimmed parts before and after the first `separator`.
    pub(crate) fn split_once(self, separator: &str) -> Option<(Self, Self)> {
        let at = self.text().find(separator)?;
        Some((self.slice(0, at).trim(), self.tail(at + separator.len()).trim()))
    }

    /// The trimmed parts between the `separators` that stand outside all brackets.
    pub(crate) fn split(self, separators: &[char]) -> Result<Vec<Self>> {
        let (mut parts, mut open, mut start) = (Vec::new(), Vec::new(), 0);
        for (i, c) in self.text().char_indices() {
            let here = self.slice(i, i + c.len_utf8());
            if let Some(close) = closer(c) {
                open.push((here, close));
                if open.len() > MAX_NESTING {
                    return Err(here.locate(too_deep()));
                }
            } else if matches!(c, ')' | ']' | '}') {
                match open.pop() {
                    Some((_, close)) if close == c => {}
                    Some((_, close)) => return Err(here.expected(&format!("'{close}'"))),
                    None => return Err(here.error(format!("this '{c}' closes no bracket"))),
                }
            } else if open.is_empty() && separators.contains(&c) {
                parts.push(self.slice(start, i).trim());
                start = i + c.len_utf8();
            }
        }
        if let Some((bracket, close)) = open.pop() {
            return Err(bracket.error(format!("this bracket is never closed: expected '{close}'")));
        }
        parts.push(self.tail(start).trim());
        Ok(parts)
    }

    /// The place of the first character outside all brackets that `is_wanted`. It may open one.
    pub(crate) fn outside_brackets(self, is_wanted: impl Fn(char) -> bool) -> Option<usize> {
        let mut depth = 0;
        self.text().find(|c: char| {
            let is_outside = depth == 0;
            depth += i32::from(closer(c).is_some()) - i32::from(matches!(c, ')' | ']' | '}'));
            is_outside && is_wanted(c)
        })
    }

    /// What lies inside, if the whole snippet is one pair of brackets that starts with `open`.
    pub(crate) fn inside(self, open: char) -> Option<Self> {
        let inner = self.text().strip_prefix(open)?.strip_suffix(closer(open)?)?;
        let inner = self.slice(1, 1 + inner.len());
        inner.split(&[]).is_ok().then(|| inner.trim())
    }

    /// Reads a whole number. `what` names it in the error, as in "a length".
    pub(crate) fn number(self, what: &str) -> Result<usize> {
        if self.text().is_empty() || !self.text().bytes().all(|b| b.is_ascii_digit()) {
            return Err(self.expected(&format!("{what} (a whole number)")));
        }
        let too_large = |_| self.locate(Error::too_large(format!("this is too large for {what}")));
        self.text().parse().map_err(too_large)
    }

    /// An input error that points here.
    pub(crate) fn error(self, message: impl Into<String>) -> Error {
        self.locate(Error::input(message))
    }

    /// The error "expected `what`, found" this text.
    pub(crate) fn expected(self, what: &str) -> Error {
        let mut chars = self.text().chars();
        let shown: String = chars.by_ref().take(24).collect();
        let found = match (shown.is_empty(), chars.next()) {
            (true, _) => "nothing".to_owned(),
            (_, None) => format!("'{shown}'"),
            (_, Some(_)) => format!("'{shown}...'"),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    /// Points `error` here, unless it has a place already.
    pub(crate) fn locate(self, error: Error) -> Error {
        error.at(self.whole, self.start, self.end)
    }
}

/// The bracket that closes `open`.
pub(super) fn closer(open: char) -> Option<char> {
    match open {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

pub(super) fn too_deep() -> Error {
    Error::too_large(format!("brackets are nested deeper than the limit of {MAX_NESTING}"))
}

//! The grammar of lists, whose items are parted by commas, semicolons, spaces or line ends.

use super::lexer::Lexical::{End, Integer, Name, Sign};
use super::parser::{Enclosure, TermParser};
use super::tree::{Separators, Term, TermKind};
use crate::io::formats::place::{Placed, PlacedError};

impl<'a> TermParser<'a> {
    /// The list whose bracket has just been opened. Round brackets around one item only group.
    pub(super) fn list(&mut self, close: &str, depth: usize) -> Placed<TermKind<'a>> {
        let mut plain = self.clone();
        if let Some(node) = plain.integers(close) {
            *self = plain;
            return Ok(node);
        }
        let within = if close == ")" { Enclosure::Round } else { Enclosure::Square };
        let (mut items, mut separators) = (Vec::<Term<'a>>::new(), Separators::default());
        let (start, mut ring) = (self.ahead.span.start, None);
        while !self.take(close) {
            if self.ahead.token == End {
                return Err(PlacedError::expected(
                    &self.ahead.span,
                    format!("another row or '{close}'"),
                ));
            }
            items.push(self.expression(within, depth)?);
            match self.ahead.token {
                // Magma's `[Z4 | 1, 0]`.
                Sign("|")
                    if items.len() == 1
                        && matches!(items[0].node, TermKind::Name(_) | TermKind::Call(..)) =>
                {
                    self.next();
                    ring = items.pop();
                }
                Sign(sign @ (":" | "..")) | Name(sign @ ("for" | "if")) => {
                    let first = items.pop().filter(|_| items.is_empty() && ring.is_none());
                    return self.generated(sign, first, close, depth);
                }
                _ => self.separator(close, items.len(), &mut separators)?,
            }
        }
        if close == ")" && items.len() == 1 && !separators.has_comma {
            return Ok(items.swap_remove(0).node);
        }
        let list = TermKind::List(items, separators);
        Ok(match ring {
            Some(ring) => TermKind::Binary("!", ring.into(), self.term(list, start).into()),
            None => list,
        })
    }

    /// The rest of `[1..n]` or of a comprehension, from the `sign` after its `first` term.
    fn generated(
        &mut self,
        sign: &'a str,
        first: Option<Term<'a>>,
        close: &str,
        depth: usize,
    ) -> Placed<TermKind<'a>> {
        self.next();
        let last = (sign == "..").then(|| self.expression(Enclosure::Round, depth)).transpose()?;
        let is_closed = self.ahead.token == Sign(close);
        self.skip_to_close()?;
        Ok(match (first, last) {
            (Some(first), Some(last)) if is_closed => {
                TermKind::Binary(sign, first.into(), last.into())
            }
            (Some(item), None) if sign != "if" => TermKind::Each(item.into()),
            _ => TermKind::Opaque("this range or loop"),
        })
    }

    /// The list, if it holds small integers only. `[103, 012]` may hold words.
    fn integers(&mut self, close: &str) -> Option<TermKind<'a>> {
        let (mut values, mut separators) = (Vec::new(), Separators::default());
        let (mut largest, mut place, mut has_short) = (-1, self.ahead.span.clone(), false);
        while !self.take(close) {
            let start = self.ahead.span.start;
            let is_negative = self.take("-");
            let is_apart = is_negative && self.ahead.is_spaced;
            let Integer(value) = self.ahead.token else { return None };
            let written = &self.scanner.text[self.next().span];
            let is_padded = written.len() > 1 && written.starts_with('0') && !written.contains('.');
            // `1-1` and `1 - 1` are differences.
            if is_apart
                || is_padded
                || (self.ahead.token == Sign("-") && (!self.ahead.is_spaced || close == ")"))
            {
                return None;
            }
            has_short |= written.len() < 3 || written.contains('.');
            if value > largest {
                (largest, place) = (value, start..self.end);
            }
            values.push(if is_negative { -value } else { value });
            self.separator(close, values.len(), &mut separators).ok()?;
        }
        let is_group = close == ")" && values.len() == 1 && !separators.has_comma;
        (has_short && !is_group).then_some(TermKind::Integers(values, place, separators))
    }

    /// Reads what follows item number `count`.
    fn separator(&mut self, close: &str, count: usize, found: &mut Separators) -> Placed<()> {
        let mut ends_line = self.ahead.starts_line;
        let comma = self.take(",");
        let semicolon = self.take(";");
        ends_line |= self.ahead.starts_line;
        (found.has_comma, found.has_semicolon) =
            (found.has_comma || comma, found.has_semicolon || semicolon);
        if self.ahead.token == Sign(close) {
            return Ok(());
        } else if !comma && !semicolon {
            // A bar between blocks, as in `[1 0 | 1 1]`, where no language would take it for "or".
            let is_ruled = found.has_space && self.take("|");
            if !(self.ahead.is_spaced || is_ruled) || self.ahead.token == End {
                return Err(PlacedError::expected(&self.ahead.span, format!("',' or '{close}'")));
            }
            found.has_space |= !ends_line;
        }
        found.rows.extend((semicolon || (ends_line && !comma)).then_some(count));
        found.lines.extend(ends_line.then_some(count));
        Ok(())
    }
}

//! Cuts text into rows and cells.
//!
//! This is CSV as RFC 4180 has it, but for what real files need: spaces may stand around quotes,
//! delimiters may stand unquoted inside brackets, and a quote that is never closed spoils one row
//! and not the rest of the file.

use super::row::SheetRow;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Delimiter(&'static str);

impl Delimiter {
    /// The delimiters that occur in a line. Two spaces stand for any wider gap.
    pub(super) fn used_in(line: &str) -> impl Iterator<Item = Self> {
        // The cells of a Markdown row may hold any other.
        let is_framed = line.starts_with('|') && line.trim_end().ends_with('|');
        let is_used = move |d: &&str| line.contains(d) && (!is_framed || *d == "|");
        [",", ";", "\t", "|", "&", "  ", " "].into_iter().filter(is_used).map(Self)
    }

    pub(super) fn is_latex(self) -> bool {
        self.0 == "&"
    }

    /// How seldom it stands inside a cell.
    pub(super) fn rank(self) -> Option<usize> {
        [" ", "  ", ",", ";", "|", "&", "\t"].iter().position(|&other| other == self.0)
    }

    pub(super) fn is_space(self) -> bool {
        self.0.starts_with(' ')
    }

    /// Makes a row no wider than its header, by joining what unquoted delimiters cut apart.
    pub(super) fn fit(self, cells: Vec<String>, titles: &[String]) -> Result<Vec<String>> {
        let width = titles.len();
        let titled = titles.iter().filter(|title| !title.is_empty()).count();
        let joined = (cells.len() > titled).then(|| self.join_brackets(&cells)).flatten();
        let mut cells = joined.unwrap_or(cells);
        while cells.len() > width && cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        // A list of generators may run on at the end of the row.
        if cells.len() > width && titles[width - 1].starts_with("generator") && !self.is_space() {
            let list = cells.split_off(width - 1).join(self.0);
            cells.push(list);
        }
        // Between spaces an empty cell leaves no trace, so the others would slip into its place.
        if cells.len() > width || (self.is_space() && cells.len() < width) {
            return Err(Error::input(format!(
                "this row has {} cells, and the header {width}: put quotes around a cell that \
                 is empty or holds the delimiter",
                cells.len()
            )));
        }
        Ok(cells)
    }

    /// The cells with those inside brackets joined, unless a bracket is never closed.
    pub(super) fn join_brackets(self, cells: &[String]) -> Option<Vec<String>> {
        let mut joined: Vec<String> = Vec::new();
        let mut depth = 0;
        for cell in cells {
            let (opened, closed) =
                (cell.matches(['(', '[']).count(), cell.matches([')', ']']).count());
            match joined.last_mut().filter(|_| depth > 0) {
                Some(last) => last.extend([self.0, cell]),
                None => joined.push(cell.clone()),
            }
            depth = (depth + opened).saturating_sub(closed);
        }
        (depth == 0).then_some(joined)
    }
}

/// The rows of a text that are not empty.
pub(super) struct Records<'a> {
    rest: &'a str,
    pub(super) delimiter: Delimiter,
    /// The number of lines before `rest`.
    lines: usize,
}

impl<'a> Records<'a> {
    pub(super) fn new(rest: &'a str, delimiter: Delimiter, lines: usize) -> Self {
        Self { rest, delimiter, lines }
    }

    fn skip_padding(&self, text: &'a str) -> &'a str {
        let tabs = self.delimiter.0 == "\t";
        text.trim_start_matches(|c: char| c.is_whitespace() && c != '\n' && !(tabs && c == '\t'))
    }

    /// The cells of the next row, and the text after it.
    fn cells(&self) -> Option<(Vec<String>, &'a str)> {
        let (mut cells, mut rest) = (Vec::new(), self.rest);
        let is_end = |text: &str| text.is_empty() || text.starts_with('\n');
        let delimiter = self.delimiter.0;
        loop {
            rest = self.skip_padding(rest);
            if let Some(inside) = rest.strip_prefix('"') {
                let close = closing_quote(inside)?;
                cells.push(inside[..close].replace("\"\"", "\"").trim().to_owned());
                rest = &inside[close + 1..];
                if !rest.starts_with(delimiter) {
                    rest = self.skip_padding(rest);
                }
            } else {
                let ends = |&(i, c): &(usize, char)| c == '\n' || rest[i..].starts_with(delimiter);
                let end = rest.char_indices().find(ends).map_or(rest.len(), |(i, _)| i);
                cells.push(rest[..end].trim().to_owned());
                rest = &rest[end..];
            }
            if is_end(rest) {
                return Some((cells, rest.get(1..).unwrap_or("")));
            }
            rest = rest.strip_prefix(delimiter)?;
        }
    }
}

fn closing_quote(inside: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += inside[at..].find('"')?;
        if !inside[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}

/// Takes the rules and the row end off a LaTeX row. A line without `&` is no row.
fn strip_latex(cells: &mut Vec<String>) {
    if let [first, .., last] = &mut cells[..] {
        let rules = ["\\hline", "\\toprule", "\\midrule"];
        *first =
            rules.iter().fold(first.clone(), |cell, rule| cell.replace(rule, "")).trim().into();
        *last = last.split("\\\\").next().unwrap_or("").trim().into();
    } else {
        cells.clear();
    }
}

impl Iterator for Records<'_> {
    type Item = SheetRow;

    fn next(&mut self) -> Option<SheetRow> {
        while !self.rest.is_empty() {
            let line = self.lines + 1;
            let Some((mut cells, rest)) = self.cells() else {
                self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
                self.lines += 1;
                let message = "a quoted cell of this row does not end with a quote";
                return Some(SheetRow { line, cells: Err(Error::input(message)) });
            };
            self.lines += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
            self.rest = rest;
            if self.delimiter.is_latex() {
                strip_latex(&mut cells);
            }
            // Empty rows, and the rule under the header of a Markdown or text table.
            if !cells.iter().all(|cell| cell.chars().all(|c| "-:=+ ".contains(c))) {
                return Some(SheetRow { line, cells: Ok(cells) });
            }
        }
        None
    }
}

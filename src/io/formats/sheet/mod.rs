//! Tables as spreadsheets and scripts save them: any delimiter, titles above the header, any
//! letter case, or JSON objects.
//!
//! ```text
//! let sheet = Sheet::read(text, &[&["n"], &["k1"], &["k2"], &["d", "distance"]])?;
//! let (n, d) = (sheet.require(&["n"])?, sheet.require(&["d", "distance"])?);
//! for row in sheet.rows() {
//!     let (n, d) = (row.number(n)?, row.number(d)?);    // errors name the line
//! }
//! ```

mod cells;
mod json;
mod row;
mod split;

use std::collections::HashSet;

pub(super) use cells::cells_of;
pub(super) use json::as_json;
use row::{SheetColumn, SheetRow, check_width};
use split::{Delimiter, Records};

use super::number::starts_comment;
use super::source::tidy;
use crate::{Error, Result};

/// The titles that a column may have, as [`plain_title`] writes them, the preferred one first.
pub(crate) type Names<'a> = &'a [&'a str];

/// A header and the rows below it.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    titles: Vec<String>,
    rows: Vec<SheetRow>,
    is_latex: bool,
}

/// Why a line is no header.
pub(super) struct Shortfall {
    /// How many of the needed columns it has.
    pub(super) matches: usize,
    pub(super) message: String,
}

/// A title without its letter case, spaces and LaTeX, so that `$k_1$`, `K1` and `k₁` are the same.
pub(super) fn plain_title(title: &str) -> String {
    let commands = ["\\textbf", "\\mathbf", "\\mathrm", "\\text", "\\bf"];
    let title = commands.iter().fold(title.to_owned(), |title, command| title.replace(command, ""));
    let title = title.replace('₁', "1").replace('₂', "2").to_lowercase();
    title.chars().filter(|c| c.is_alphanumeric()).collect()
}

impl Sheet {
    /// Reads the table whose header is the first line with all the `required` columns.
    pub(crate) fn read(text: &str, required: &[Names<'_>]) -> Result<Self> {
        let names: Vec<_> = required.iter().map(|names| names[0]).collect();
        let expected = format!("expected a header with the columns {}", names.join(", "));
        Self::read_any(&tidy(text), &expected, |titles| {
            let plain: Vec<_> = titles.iter().map(|title| plain_title(title)).collect();
            let has = |names: &Names<'_>| plain.iter().any(|t| names.contains(&t.as_str()));
            let missing = required.iter().find(|names| !has(names))?;
            let matches = required.iter().filter(|names| has(names)).count();
            Some(Shortfall { matches, message: format!("{expected}: '{}' is missing", missing[0]) })
        })
    }

    /// Reads tidied text whose header is the first line without a `shortfall`.
    pub(super) fn read_any(
        text: &str,
        expected: &str,
        shortfall: impl Fn(&[String]) -> Option<Shortfall>,
    ) -> Result<Self> {
        if let Some((titles, rows)) = json::read(text)? {
            return Ok(Self { titles, rows, is_latex: false });
        }
        // The line that comes closest, for the message.
        let mut closest: Option<(usize, Shortfall)> = None;
        let mut rest = text;
        for (i, line) in text.split_inclusive('\n').enumerate() {
            rest = &rest[line.len()..];
            for delimiter in Delimiter::used_in(line) {
                let Some(SheetRow { cells: Ok(titles), .. }) =
                    Records::new(line, delimiter, 0).next()
                else {
                    continue;
                };
                let Some(lack) = shortfall(&titles) else {
                    return Self::new(titles, Records::new(rest, delimiter, i + 1));
                };
                if lack.matches > closest.as_ref().map_or(1, |(_, best)| best.matches) {
                    closest = Some((i + 1, lack));
                }
            }
        }
        Err(match closest {
            Some((line, lack)) => Error::input(lack.message).within(format!("line {line}")),
            None if text.trim().is_empty() => Error::input(format!("{expected}, found no text")),
            None => Error::input(format!("{expected}, found none")),
        })
    }

    fn new(mut titles: Vec<String>, records: Records<'_>) -> Result<Self> {
        titles.truncate(titles.iter().rposition(|title| !title.is_empty()).map_or(0, |i| i + 1));
        check_width(titles.len())?;
        if titles.is_empty() {
            return Err(Error::input("expected the titles of the columns, found none"));
        }
        let delimiter = records.delimiter;
        let plain: Vec<_> = titles.iter().map(|title| plain_title(title)).collect();
        // Files that were joined repeat their header.
        let is_header = |cells: &[String]| {
            cells.len() >= plain.len() && plain.iter().zip(cells).all(|(a, b)| *a == plain_title(b))
        };
        // Below a header with other columns the cells would be taken for what they are not.
        let known: HashSet<_> =
            plain.iter().filter(|t| t.starts_with(char::is_alphabetic)).collect();
        let is_other_header = |cells: &[String]| {
            cells.iter().filter(|cell| known.contains(&plain_title(cell))).count() > 2
        };
        let mut other_header = None;
        let rows = records.filter_map(|SheetRow { line, cells }| {
            match &cells {
                Ok(cells) if is_header(cells) => other_header = None,
                Ok(cells) if is_comment(cells, &plain) => {}
                Ok(cells) if is_other_header(cells) => other_header = Some(line),
                _ => {
                    let cells = match other_header {
                        None => cells.and_then(|cells| delimiter.fit(cells, &plain)),
                        Some(header) => Err(Error::input(format!(
                            "line {header} starts a table with other columns: give it a file of its own"
                        ))),
                    };
                    return Some(SheetRow { line, cells });
                }
            }
            None
        });
        let is_latex = delimiter.is_latex() || titles.iter().any(|title| title == "&");
        Ok(Self { rows: rows.collect(), titles, is_latex })
    }

    /// Reads tidied text that has no header, with the delimiter that most often fits the `titles`.
    pub(super) fn headless(text: &str, titles: &[String]) -> Result<Self> {
        let fitting = |delimiter| {
            let rows = Records::new(text, delimiter, 0).take(100).filter_map(|row| row.cells.ok());
            rows.filter(|cells| cells.len() >= titles.len()).count()
        };
        // Spaces occur in every polynomial, so they are the last resort.
        let best = Delimiter::used_in(text).map(|d| (d, fitting(d))).filter(|&(_, rows)| rows > 0);
        let best = best.min_by_key(|&(d, rows)| (d.is_space(), std::cmp::Reverse(rows)));
        let none = || Error::input(format!("expected rows of {} cells, found none", titles.len()));
        Self::new(titles.to_vec(), Records::new(text, best.ok_or_else(none)?.0, 0))
    }

    /// Whether `&` parts the cells.
    pub(super) fn is_latex(&self) -> bool {
        self.is_latex
    }

    /// The titles as they were written.
    pub(crate) fn titles(&self) -> &[String] {
        &self.titles
    }

    /// The rows that are neither empty nor comments.
    pub(crate) fn rows(&self) -> &[SheetRow] {
        &self.rows
    }

    /// The column with the first of these `names` that occurs. Two of the same name are refused,
    /// unless letter case tells them apart.
    pub(crate) fn column(&self, names: Names<'static>) -> Result<Option<SheetColumn>> {
        for &name in names {
            let mut found: Vec<_> =
                (0..self.titles.len()).filter(|&j| plain_title(&self.titles[j]) == name).collect();
            if found.len() > 1 {
                found.retain(|&j| self.titles[j] == name);
                if found.len() != 1 {
                    return Err(Error::input(format!(
                        "the header has more than one column '{name}': rename all but one"
                    )));
                }
            }
            if let Some(&index) = found.first() {
                return Ok(Some(SheetColumn { index, name }));
            }
        }
        Ok(None)
    }

    /// The column with a title that the user named.
    pub(crate) fn titled(&self, title: &str) -> Result<SheetColumn> {
        let index = self.titles.iter().position(|other| plain_title(other) == plain_title(title));
        let missing = || {
            Error::input(format!("expected a column '{title}' among: {}", self.titles.join(", ")))
        };
        Ok(SheetColumn { index: index.ok_or_else(missing)?, name: "d" })
    }

    /// As [`Sheet::column`], for a column that must be there.
    pub(crate) fn require(&self, names: Names<'static>) -> Result<SheetColumn> {
        self.column(names)?.ok_or_else(|| Error::input(format!("expected a column '{}'", names[0])))
    }
}

/// A full row whose label starts with `#` is a row all the same.
fn is_comment(cells: &[String], titles: &[String]) -> bool {
    let is_label = !["n", "k1", "k2", "d", "recipe", "generator"].contains(&titles[0].as_str());
    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    // A workbook has a line with the name of each further sheet.
    let is_sheet = filled == 1 && cells[0].starts_with("Sheet ");
    is_sheet
        || starts_comment(&cells[0]) && !(is_label && filled > 1 && cells.len() >= titles.len())
}

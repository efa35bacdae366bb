//! One row of a table, whatever it was cut from, with the role of each cell.

use super::caption::{Caption, words};
use super::roles::{ColumnRole, Subject};
use crate::io::formats::stated::brackets::named;
use crate::{Error, Result};

/// A column: its title, and what that says.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub(super) title: String,
    pub(super) role: ColumnRole,
    pub(super) subject: Subject,
}

/// A cell that may be missing, and its column.
#[derive(Clone, Copy)]
pub(super) struct TitledCell<'a> {
    pub(super) heading: &'a Heading,
    /// The role of the column, or the one that the cell's content shows.
    pub(super) role: ColumnRole,
    pub(super) text: &'a str,
}

impl TitledCell<'_> {
    /// Reads the cell with `parse`. Errors name the column.
    pub(super) fn read<T>(&self, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        parse(self.text).map_err(|error| self.blame(error))
    }

    pub(super) fn blame(&self, error: Error) -> Error {
        match self.heading.title.replace('$', "").trim() {
            "" if matches!(self.role, ColumnRole::Polynomial(_)) => error.within("polynomial"),
            "" => error,
            title => error.within(format!("cell '{}'", title.chars().take(40).collect::<String>())),
        }
    }

    /// The cell as a note names it.
    pub(super) fn describe(&self) -> String {
        let short = |text: &str| text.replace('$', "").trim().chars().take(60).collect::<String>();
        match short(&self.heading.title).as_str() {
            "" => format!("'{}'", short(self.text)),
            title => format!("column '{title}' ({})", short(self.text)),
        }
    }
}

#[derive(Clone)]
pub(super) struct TableRow<'a> {
    pub(super) line: usize,
    pub(super) cells: Vec<TitledCell<'a>>,
    pub(super) labels: Vec<String>,
    /// The caption of the table, or the lines above its header.
    pub(super) caption: &'a Caption,
    /// Whether brackets without titles are different codes, and not one code stated twice.
    pub(super) is_latex: bool,
    /// Where the names in its polynomials are defined.
    pub(super) sources: Vec<String>,
    pub(super) doubt: Option<String>,
}

impl<'a> TableRow<'a> {
    /// The cells with this role that are not empty.
    pub(super) fn all(
        &self,
        is_wanted: impl Fn(ColumnRole) -> bool,
    ) -> impl Iterator<Item = TitledCell<'a>> {
        self.cells.iter().copied().filter(move |cell| {
            is_wanted(cell.role)
                && !super::super::number::is_blank(cell.text.trim_matches(['$', ' ']))
        })
    }

    /// The words of the row itself that may bear on its definition: its labels, and the titles over
    /// its polynomials and matrices.
    pub(super) fn remarks(&self) -> impl Iterator<Item = &'a str> {
        let labels = self.all(|role| matches!(role, ColumnRole::Label | ColumnRole::Type));
        let titles = self.all(ColumnRole::gives_code).map(|cell| cell.heading.title.as_str());
        let names = self.all(|role| role == ColumnRole::Parameters).filter_map(|c| named(c.text));
        titles.chain(labels.map(|cell| cell.text)).chain(names.map(|(name, _)| name))
    }

    /// The words of the caption and of the remarks.
    pub(super) fn words(&self) -> String {
        self.remarks().fold(self.caption.words.clone(), |all, remark| all + &words(remark))
    }

    pub(super) fn first(&self, role: ColumnRole) -> Option<TitledCell<'a>> {
        self.all(|other| other == role).next()
    }
}

//! The cells of a sheet, as the user sees them.

use calamine::Data;

use crate::support::limits::MAX_WORKBOOK_CELLS;
use crate::support::order::StableOrder;
use crate::{Error, Result};

/// A row and a column, counted from 0.
pub(super) type Position = (u32, u32);

pub(super) struct Worksheet {
    pub(super) name: String,
    /// The filled cells, row by row.
    pub(super) cells: Vec<(Position, Data)>,
}

pub(super) fn damaged(error: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "expected a workbook, found a ZIP archive that is none or is damaged ({error}): save the sheet as CSV"
    ))
}

pub(super) fn check_cells(count: usize) -> Result<()> {
    if count > MAX_WORKBOOK_CELLS {
        return Err(Error::too_large(format!(
            "this workbook spans more than the limit of {MAX_WORKBOOK_CELLS} cells"
        )));
    }
    Ok(())
}

impl Worksheet {
    /// The error that a cell has a `fault`.
    pub(super) fn error(&self, (i, j): Position, fault: &str) -> Error {
        let letters = std::iter::successors(Some(j), |j| (j / 26).checked_sub(1));
        let letters: Vec<_> = letters.map(|j| char::from(b'A' + (j % 26) as u8)).collect();
        let column: String = letters.into_iter().rev().collect();
        Error::input(format!("sheet '{}', cell {column}{}: {fault}", self.name, u64::from(i) + 1))
    }

    pub(super) fn sort(&mut self) {
        self.cells.order_by_key(|cell| cell.0);
        self.cells.dedup_by_key(|cell| cell.0);
    }

    fn find(&self, at: Position) -> Option<usize> {
        self.cells.binary_search_by_key(&at, |cell| cell.0).ok()
    }

    /// Gives a whole number the leading zeros with which it is shown in `width` digits.
    pub(super) fn pad(&mut self, at: Position, width: usize) {
        // No word of more digits is kept as a number.
        const WIDEST: usize = 64;
        let Some((_, cell)) = self.find(at).map(|i| &mut self.cells[i]) else { return };
        let (digits, width) = (cell.to_string(), width.min(WIDEST));
        if matches!(cell, Data::Float(_) | Data::Int(_))
            && digits.len() < width.min(16)
            && digits.bytes().all(|c| c.is_ascii_digit())
        {
            *cell = Data::String(format!("{digits:0>width$}"));
        }
    }

    /// Repeats each merged cell, given by its first place and its last row, in all its rows. `count`
    /// has the cells of the workbook so far.
    pub(super) fn unmerge(&mut self, merged: &[(Position, u32)], count: &mut usize) -> Result<()> {
        let mut copies = Vec::new();
        for &((top, j), bottom) in merged {
            let Some((_, value)) = self.find((top, j)).map(|i| &self.cells[i]) else { continue };
            *count += bottom.saturating_sub(top) as usize * room(value);
            check_cells(*count)?;
            copies.extend((top..=bottom).skip(1).map(|i| ((i, j), value.clone())));
        }
        // A value that lies hidden under a merged cell does not count.
        self.cells.splice(..0, copies);
        self.sort();
        Ok(())
    }

    /// Refuses a number that has lost digits, as a spreadsheet keeps only 15.
    pub(super) fn check_numbers(&self) -> Result<()> {
        match self.cells.iter().find(|cell| matches!(cell.1, Data::Float(a) if a.abs() >= 1e15)) {
            Some(&(at, _)) => Err(self.error(
                at,
                "this number has more than 15 digits, and the rest were lost: enter it again as text",
            )),
            None => Ok(()),
        }
    }
}

/// How many cells a value counts for.
pub(super) fn room(value: &Data) -> usize {
    1 + if let Data::String(text) = value { text.len() / 32 } else { 0 }
}

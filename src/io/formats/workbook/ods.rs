//! The sheets of an .ods file.

use std::io::Cursor;

use calamine::{Ods, Reader};

use super::cells::{Position, Worksheet, check_cells, damaged};
use crate::Result;
use crate::io::formats::mentions::leading_number;

/// What calamine leaves out of a sheet.
#[derive(Default)]
struct Marks {
    /// The first place and the last row of each merged cell.
    merged: Vec<(Position, u32)>,
    /// The first place, the rows and the columns of cells that are shown with leading zeros, and the
    /// number of their digits.
    padded: Vec<(Position, (usize, usize), usize)>,
}

/// `content` is the part `content.xml`.
pub(super) fn sheets(bytes: &[u8], content: &str) -> Result<Vec<Worksheet>> {
    let (mut count, marks) = survey(content);
    check_cells(count)?;
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = workbook.sheet_names();
    let sheet = |(name, marks): (String, Marks)| {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or((0, 0));
        let cells = range
            .used_cells()
            .map(|(i, j, value)| ((top + i as u32, left + j as u32), value.clone()));
        let mut sheet = Worksheet { name, cells: cells.collect() };
        for ((top, left), (rows, columns), width) in marks.padded {
            for i in (top..).take(rows) {
                (left..).take(columns).for_each(|j| sheet.pad((i, j), width));
            }
        }
        sheet.unmerge(&marks.merged, &mut count).map(|()| sheet)
    };
    let marks = marks.into_iter().chain(std::iter::repeat_with(Marks::default));
    names.into_iter().zip(marks).map(sheet).collect()
}

/// A bound on the cells that the sheets span, and the marks of each. A few bytes may repeat a cell a
/// million times, and calamine would make each. Empty cells count only before a filled one.
fn survey(content: &str) -> (usize, Vec<Marks>) {
    let (mut marks, mut filled) = (Vec::<Marks>::new(), None);
    let (mut total, mut rows, mut row_repeats, mut column, mut extent) =
        (0usize, 0usize, 1, 0usize, (0usize, 0usize));
    // The room of one cell, of a text in it, and of the cell that is being read.
    let (mut text, mut repeats) = (0usize, 1usize);
    for tag in content.split('<') {
        let count = |attribute: &str| {
            let value = tag
                .split_once(attribute)
                .map(|(_, rest)| rest.trim_start_matches(['=', ' ', '"', '\'']));
            value.map_or(1, |rest| leading_number(rest).map_or(usize::MAX, |(count, _)| count))
        };
        match tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next() {
            Some("table:table") => {
                marks.push(Marks::default());
                (total, rows, extent) =
                    (total.saturating_add(extent.0.saturating_mul(extent.1)), 0, (0, 0))
            }
            Some("table:table-row") => {
                (row_repeats, column) = (count("number-rows-repeated"), 0);
                rows = rows.saturating_add(row_repeats);
            }
            Some("table:table-cell" | "table:covered-table-cell") => {
                repeats = count("number-columns-repeated");
                let at = (rows.saturating_sub(row_repeats) as u32, column as u32);
                column = column.saturating_add(repeats);
                filled = (tag.contains("value") || tag.contains("formula")).then_some(at);
                if filled.is_some() {
                    extent = (rows, extent.1.max(column));
                }
                if let (Some(sheet), height @ 2..) =
                    (marks.last_mut(), count("number-rows-spanned"))
                {
                    sheet.merged.push((
                        at,
                        at.0.saturating_add(u32::try_from(height - 1).unwrap_or(u32::MAX)),
                    ));
                }
            }
            Some("text:p") => {
                let shown = tag.split_once('>').map_or("", |(_, shown)| shown);
                let is_padded =
                    shown.starts_with('0') && shown.chars().all(|c| c.is_ascii_digit() || c == ' ');
                if let (Some(sheet), Some(at), true) =
                    (marks.last_mut(), filled.take(), is_padded && shown.len() > 1)
                {
                    sheet.padded.push((at, (row_repeats, repeats), shown.replace(' ', "").len()));
                }
            }
            _ => {}
        }
        let length = if tag.starts_with("text:s ") {
            count("text:c")
        } else {
            tag.len().saturating_sub(256)
        };
        text =
            text.saturating_add((length / 32).saturating_mul(repeats).saturating_mul(row_repeats));
    }
    (total.saturating_add(extent.0.saturating_mul(extent.1)).saturating_add(text), marks)
}

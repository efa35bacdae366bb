//! The cells of a table whose titles are not known.

use std::collections::BTreeMap;

use super::json;
use super::row::{SheetRow, check_width};
use super::split::{Delimiter, Records};
use crate::io::formats::number::starts_comment;
use crate::{Error, Result};

/// The lines by which the delimiter is chosen.
const SAMPLE: usize = 100;

fn rows(text: &str, delimiter: Delimiter) -> impl Iterator<Item = SheetRow> {
    let joined = move |cells: Vec<String>| delimiter.join_brackets(&cells).unwrap_or(cells);
    let rows = Records::new(text, delimiter, 0);
    rows.map(move |SheetRow { line, cells }| SheetRow { line, cells: cells.map(joined) })
}

/// The commonest number of cells past 1, and the rows that have it.
fn usual_width(text: &str, delimiter: Delimiter) -> Option<(usize, usize)> {
    let mut counts = BTreeMap::new();
    for cells in rows(text, delimiter).take(SAMPLE).flat_map(|row| row.cells) {
        if cells.iter().filter(|cell| !cell.is_empty()).count() > 1 {
            *counts.entry(cells.len()).or_insert(0) += 1;
        }
    }
    counts.into_iter().max_by_key(|&(width, count)| (count, std::cmp::Reverse(width)))
}

/// The line and the cells of each row, the header among them. The delimiter is the one that gives the
/// most rows of one width. A longer row is refused, as its cells may have slipped.
pub(in crate::io::formats) fn cells_of(text: &str) -> Result<Vec<(usize, Result<Vec<String>>)>> {
    if let Some((titles, rows)) = json::read(text)? {
        let rows = rows.into_iter().map(|row| (row.line, row.cells));
        return Ok([(0, Ok(titles))].into_iter().chain(rows).collect());
    }
    let widths = Delimiter::used_in(text).filter_map(|d| Some((d, usual_width(text, d)?)));
    // Spaces occur in every polynomial, and commas in every list.
    let best = widths
        .max_by_key(|&(d, (_, count))| (if d.is_space() { count } else { 2 * count }, d.rank()));
    let Some((delimiter, (width, _))) = best else { return Ok(Vec::new()) };
    check_width(width)?;
    let lines: Vec<_> = text.lines().collect();
    let fitted = |line: usize, mut cells: Vec<String>| {
        while cells.len() > width && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let is_words = !cells
            .iter()
            .any(|cell| cell.starts_with(|c: char| c.is_ascii_digit() || "[($".contains(c)));
        if cells.len() != width && is_words || starts_comment(&cells[0]) && cells.len() < width {
            return Ok(vec![cells.join(" ")]);
        } else if cells.len() > width || delimiter.is_space() && cells.len() < width {
            let count = cells.len();
            return Err(Error::input(format!(
                "this row has {count} cells, and most have {width}: put quotes around a cell that is empty or holds the delimiter"
            )));
        }
        // A bar before a row of Markdown starts no cell.
        if lines.get(line - 1).is_some_and(|line| line.trim_start().starts_with('|'))
            && cells[0].is_empty()
        {
            cells.remove(0);
            cells.pop_if(|cell| cell.is_empty());
        }
        Ok(cells)
    };
    let row = |SheetRow { line, cells }| (line, cells.and_then(|cells| fitted(line, cells)));
    Ok(rows(text, delimiter).map(row).collect())
}

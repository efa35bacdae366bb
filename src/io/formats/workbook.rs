//! Spreadsheets in the formats .xlsx and .ods, as the text of their cells.

use std::fmt::Write;
use std::io::{Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};

use super::mentions::{self, Mention};
use crate::support::limits::{MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS};
use crate::support::order::StableOrder;
use crate::{Error, Result};

/// The filled cells of a sheet, with their rows and columns.
type FilledCells = Vec<(u32, u32, Data)>;

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "expected a workbook, found a ZIP archive that is none or is damaged ({error}): save the sheet as CSV"
    ))
}

fn check_cells(count: usize) -> Result<()> {
    if count > MAX_WORKBOOK_CELLS {
        return Err(Error::too_large(format!(
            "this workbook spans more than the limit of {MAX_WORKBOOK_CELLS} cells"
        )));
    }
    Ok(())
}

/// The sheets as CSV, one below the other. Line numbers are those of the first sheet's rows, unless it
/// gets a title.
pub(super) fn text(bytes: &[u8]) -> Result<String> {
    let sheets = match check_size(bytes)? {
        true => open_document(bytes)?,
        false => office_open(bytes)?,
    };
    let (mut text, mut spanned) = (String::new(), 0);
    for (name, cells) in sheets.iter().filter(|(_, cells)| !cells.is_empty()) {
        // A sheet may be named for its alphabet, and then even the first needs its title.
        let is_said = |mention: &Mention| mention.is_explicit || mention.span.len() == name.len();
        let alphabet = mentions::find(name)
            .into_iter()
            .find(is_said)
            .and_then(|mention| mention.alphabet.ok());
        if !text.is_empty() || alphabet.is_some() {
            let (gap, name) = (
                if text.is_empty() { "" } else { "\n" },
                name.replace(|c: char| !c.is_alphanumeric(), "_"),
            );
            let over = alphabet.map_or_else(String::new, |alphabet| format!(" over {alphabet}"));
            let _ = writeln!(text, "{gap}Sheet {name}{over}");
        }
        let left = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
        let (mut row, mut column) = (0, left);
        for (i, j, value) in cells {
            if *i > row {
                text.extend(std::iter::repeat_n('\n', (i - row) as usize));
                spanned += (i - row) as usize;
                (row, column) = (*i, left);
            }
            let cell = field(value);
            spanned += j.saturating_sub(column) as usize + cell.len() / 16;
            check_cells(spanned)?;
            text.extend(std::iter::repeat_n(',', j.saturating_sub(column) as usize));
            text += &cell;
            column = *j;
        }
        text.push('\n');
    }
    Ok(text)
}

/// A cell as CSV has it. A date or a failed formula stays something that no reader takes for a number.
fn field(value: &Data) -> String {
    match value {
        Data::String(text) if text.contains([',', ';', '"', '\n', '\t']) => {
            format!("\"{}\"", text.replace('"', "\"\"").replace('\n', " "))
        }
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            "#VALUE! (a date)".to_owned()
        }
        other => other.to_string(),
    }
}

/// Refuses an archive that unpacks to too much, whatever it says of itself. Tells whether it is .ods.
fn check_size(bytes: &[u8]) -> Result<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let too_large = || {
        Error::too_large(format!(
            "this workbook unpacks to more than the limit of {} MiB",
            MAX_WORKBOOK_BYTES >> 20
        ))
    };
    let mut left = MAX_WORKBOOK_BYTES as u64;
    for i in 0..archive.len() {
        let entry = archive.by_index(i).map_err(damaged)?;
        (entry.size() <= left).then_some(()).ok_or_else(too_large)?;
        let size =
            std::io::copy(&mut entry.take(left + 1), &mut std::io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    let Ok(mut entry) = archive.by_name("content.xml") else { return Ok(false) };
    let mut content = String::new();
    entry.read_to_string(&mut content).map_err(damaged)?;
    check_cells(spanned_cells(&content)).map(|()| true)
}

/// A bound on the cells that the sheets of an .ods file span. A few bytes may repeat a cell a million
/// times, and calamine would make each. Empty cells count only before a filled one.
fn spanned_cells(content: &str) -> usize {
    let (mut total, mut rows, mut row_repeats, mut column, mut extent) =
        (0usize, 0usize, 1, 0usize, (0usize, 0usize));
    // The room of one cell, of a text in it, and of the cell that is being read.
    let (mut text, mut repeats) = (0usize, 1usize);
    for tag in content.split('<') {
        let count = |attribute: &str| {
            let value = tag
                .split_once(attribute)
                .map(|(_, rest)| rest.trim_start_matches(['=', ' ', '"', '\'']));
            value.map_or(1, |rest| {
                super::mentions::leading_number(rest).map_or(usize::MAX, |(count, _)| count)
            })
        };
        match tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next() {
            Some("table:table") => {
                (total, rows, extent) =
                    (total.saturating_add(extent.0.saturating_mul(extent.1)), 0, (0, 0))
            }
            Some("table:table-row") => {
                (row_repeats, column) = (count("number-rows-repeated"), 0);
                rows = rows.saturating_add(row_repeats);
            }
            Some("table:table-cell" | "table:covered-table-cell") => {
                repeats = count("number-columns-repeated");
                column = column.saturating_add(repeats);
                if tag.contains("value") || tag.contains("formula") {
                    extent = (rows, extent.1.max(column));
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
    total.saturating_add(extent.0.saturating_mul(extent.1)).saturating_add(text)
}

fn open_document(bytes: &[u8]) -> Result<Vec<(String, FilledCells)>> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheet = |(name, range): (String, calamine::Range<Data>)| {
        let (top, left) = range.start().unwrap_or((0, 0));
        (
            name,
            range
                .used_cells()
                .map(|(i, j, value)| (top + i as u32, left + j as u32, value.clone()))
                .collect(),
        )
    };
    Ok(workbook.worksheets().into_iter().map(sheet).collect())
}

/// Cell by cell, as one cell far down to the right would make a range of billions.
fn office_open(bytes: &[u8]) -> Result<Vec<(String, FilledCells)>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut count) = (Vec::new(), 0);
    let is_sheet = |sheet: &&calamine::Sheet| sheet.typ == calamine::SheetType::WorkSheet;
    let names: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(is_sheet)
        .map(|sheet| sheet.name.clone())
        .collect();
    for name in names {
        let (mut reader, mut cells) =
            (workbook.worksheet_cells_reader(&name).map_err(damaged)?, FilledCells::new());
        while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
            let ((i, j), value) = (cell.pos, Data::from(cell.value));
            if value == Data::Empty && cell.formula.is_some() {
                return Err(Error::input(format!(
                    "the formula in row {}, column {} has no value: open the workbook and save it again",
                    u64::from(i) + 1,
                    u64::from(j) + 1
                )));
            }
            count += 1 + if let Data::String(text) = &value { text.len() / 32 } else { 0 };
            check_cells(count.max(i as usize))?;
            cells.extend((value != Data::Empty).then_some((i, j, value)));
        }
        cells.order_by_key(|&(i, j, _)| (i, j));
        cells.dedup_by_key(|&mut (i, j, _)| (i, j));
        sheets.push((name, cells));
    }
    Ok(sheets)
}

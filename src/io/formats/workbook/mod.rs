//! Spreadsheets in the formats .xlsx and .ods, as the text of their cells.

mod cells;
mod ods;
mod xlsx;

use std::fmt::Write;
use std::io::{Cursor, Read};

use calamine::Data;
use cells::{Worksheet, check_cells, damaged};

use super::mentions::{self, Mention};
use crate::support::limits::MAX_WORKBOOK_BYTES;
use crate::{Error, Result};

/// The names of sheets that hold no codes and no claims, in lower case and without spaces.
const NOTES: [&str; 14] = [
    "readme",
    "notes",
    "note",
    "about",
    "info",
    "information",
    "comments",
    "remarks",
    "legend",
    "metadata",
    "description",
    "documentation",
    "instructions",
    "changelog",
];

/// The sheets as CSV, one below the other, and a note on where each starts. Line numbers are those
/// of the first sheet's rows, unless it gets a title.
pub(super) fn text(bytes: &[u8]) -> Result<(String, Option<String>)> {
    let mut sheets = sheets(bytes)?;
    sheets.retain(|sheet| !sheet.cells.is_empty());
    let is_notes = |sheet: &Worksheet| {
        NOTES.contains(&&*sheet.name.to_lowercase().replace(|c: char| !c.is_alphabetic(), ""))
    };
    let (notes, sheets) = match sheets.iter().all(is_notes) {
        true => (Vec::new(), sheets),
        false => sheets.into_iter().partition(is_notes),
    };
    let (mut text, mut spanned, mut places, mut line) = (String::new(), 0, Vec::new(), 1);
    for sheet in &sheets {
        sheet.check_numbers()?;
        let start = text.len();
        write_title(&sheet.name, &mut text);
        let first = line + text[start..].matches('\n').count();
        places.extend(
            (first > 1).then(|| format!("row 1 of sheet '{}' is line {first}", sheet.name)),
        );
        write_rows(sheet, &mut text, &mut spanned)?;
        line += text[start..].matches('\n').count();
    }
    // Notes may still name the alphabet, so they become comments.
    for sheet in &notes {
        places.push(format!("sheet '{}' is passed over as notes", sheet.name));
        for row in sheet.cells.chunk_by(|a, b| a.0.0 == b.0.0) {
            let cells: Vec<_> = row.iter().map(|(_, value)| value.to_string()).collect();
            let _ = writeln!(
                text,
                "# {}",
                cells.join(" ").replace(['\n', '\r', ',', ';', '\t', '"'], " ")
            );
        }
    }
    Ok((text, (!places.is_empty()).then(|| places.join(", "))))
}

/// A sheet may be named for its alphabet, and then even the first needs its title.
fn write_title(name: &str, text: &mut String) {
    let is_said = |mention: &Mention| mention.is_explicit || mention.span.len() == name.len();
    let alphabet =
        mentions::find(name).into_iter().find(is_said).and_then(|mention| mention.alphabet.ok());
    if !text.is_empty() || alphabet.is_some() {
        let gap = if text.is_empty() { "" } else { "\n" };
        let name = name.replace(|c: char| !c.is_alphanumeric(), "_");
        let over = alphabet.map_or_else(String::new, |alphabet| format!(" over {alphabet}"));
        let _ = writeln!(text, "{gap}Sheet {name}{over}");
    }
}

fn write_rows(sheet: &Worksheet, text: &mut String, spanned: &mut usize) -> Result<()> {
    let left = sheet.cells.iter().map(|((_, j), _)| *j).min().unwrap_or(0);
    let (mut done, mut titled) = (0, left);
    let mut write = |gap: char, count: u32, cell: &str| {
        *spanned += count as usize + cell.len() / 16;
        check_cells(*spanned)
            .map(|()| text.extend(std::iter::repeat_n(gap, count as usize).chain(cell.chars())))
    };
    for row in sheet.cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        let ((i, _), mut column) = (row[0].0, left);
        write('\n', i - done, "")?;
        for &((_, j), ref value) in row {
            write(',', j - column, &field(value))?;
            column = j;
        }
        // Rows of numbers reach as far as their titles do, so that an empty column shows.
        let numbers = row.iter().filter(|(_, value)| !matches!(value, Data::String(_))).count();
        if numbers == 0 && row.len() > 1 {
            titled = column;
        } else if numbers == row.len() {
            write(',', titled.saturating_sub(column), "")?;
        }
        done = i;
    }
    write('\n', 1, "")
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

/// The sheets of a workbook. Refuses an archive that unpacks to too much, whatever it says of itself.
fn sheets(bytes: &[u8]) -> Result<Vec<Worksheet>> {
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
    let mut part = |name: &str| {
        let mut content = Vec::new();
        archive.by_name(name).ok()?.read_to_end(&mut content).ok()?;
        Some(String::from_utf8_lossy(&content).into_owned())
    };
    match part("content.xml") {
        Some(content) => ods::sheets(bytes, &content),
        None => xlsx::sheets(bytes, &part("xl/workbook.xml").unwrap_or_default()),
    }
}

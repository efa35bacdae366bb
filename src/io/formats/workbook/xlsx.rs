//! The sheets of an .xlsx file.

use std::io::Cursor;

use calamine::{Data, Reader, Style, Xlsx};

use super::cells::{Worksheet, check_cells, damaged, room};
use crate::Result;

/// The digits of a number format such as `0000` or `000 000`, which shows leading zeros.
fn fixed_width(style: &Style) -> Option<usize> {
    let code = &style.number_format.as_ref()?.format_code;
    let zeros = code.matches('0').count();
    (zeros > 1 && code.chars().all(|c| "0# -|\\\"".contains(c))).then_some(zeros)
}

/// Cell by cell, as one cell far down to the right would make a range of billions. `settings` is the
/// part `workbook.xml`.
pub(super) fn sheets(bytes: &[u8], settings: &str) -> Result<Vec<Worksheet>> {
    // A library that writes formulas stores 0 for each, and asks the next reader to compute them.
    let is_uncomputed = ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""]
        .iter()
        .any(|flag| settings.contains(flag));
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
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut sheet = Worksheet { name: name.clone(), cells: Vec::new() };
        while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
            let value = Data::from(cell.value);
            let is_stand_in = is_uncomputed && matches!(value, Data::Float(0.0) | Data::Int(0));
            if cell.formula.is_some() && (value == Data::Empty || is_stand_in) {
                return Err(sheet.error(
                    cell.pos,
                    "this formula has no value: open the workbook, compute it and save it again",
                ));
            }
            count += room(&value);
            check_cells(count.max(cell.pos.0 as usize))?;
            sheet.cells.extend((value != Data::Empty).then_some((cell.pos, value)));
        }
        sheet.sort();
        let widths: Vec<_> = reader.styles().iter().map(fixed_width).collect();
        drop(reader);
        if widths.iter().any(Option::is_some) {
            let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
            while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
                let width = widths.get(style).copied().flatten();
                width.into_iter().for_each(|width| sheet.pad(cell.get_position(), width));
            }
        }
        let merged = workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?;
        let merged: Vec<_> = merged.iter().map(|range| (range.start, range.end.0)).collect();
        sheet.unmerge(&merged, &mut count)?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

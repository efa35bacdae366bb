//! Generator matrices as rows of digits.

use crate::{Code, Error, Result, Word};

/// The code of a generator matrix with one row of digits on each line.
pub fn read_matrix(text: &str) -> Result<Code> {
    let mut rows: Vec<Word> = Vec::new();
    for (i, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let place = |error: Error| error.within(format!("line {}", i + 1));
        let row: Word = line.trim_end().parse().map_err(place)?;
        if let Some(n) = rows.first().map(Word::length).filter(|&n| n != row.length()) {
            let found = row.length();
            return Err(place(Error::input(format!(
                "this row has {found} entries, expected {n} like the first"
            ))));
        }
        rows.push(row);
    }
    let n = rows
        .first()
        .ok_or_else(|| Error::input("expected a generator matrix, found no rows"))?
        .length();
    Code::from_rows(n, rows)
}

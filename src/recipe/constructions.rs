//! The recipes of matrices, and of codes made from other codes.

use super::{Call, Entry};
use crate::constructions::{double, juxtapose, plotkin, quadruple};
use crate::syntax::Snippet;
use crate::{Code, Image, Result, Word};

pub(super) const RECIPES: &[Entry] = &[
    ("matrix(ROW, ...)", matrix),
    ("dual(A)", |call| {
        Ok(match super::read_image(call.next("a code")?)? {
            Image::Z4(code) => Image::Z4(code.dual()),
            Image::Binary(code) => Image::Binary(code.dual()),
        })
    }),
    ("plotkin(A) or plotkin(A, B)", |call| {
        let a = call.code()?;
        let b = call.has_more().then(|| call.code()).transpose()?;
        Ok(plotkin(&a, b.as_ref().unwrap_or(&a))?.into())
    }),
    ("double(A)", |call| Ok(double(&call.code()?)?.into())),
    ("quadruple(A)", |call| Ok(quadruple(&call.code()?)?.into())),
    ("juxtapose(A, B)", |call| Ok(juxtapose(&call.code()?, &call.code()?)?.into())),
];

fn word(source: Snippet<'_>) -> Result<Word> {
    match source.text().char_indices().find(|(_, c)| !matches!(c, '0'..='3')) {
        Some((i, c)) => Err(source.slice(i, i + c.len_utf8()).expected("a digit from 0 to 3")),
        None if source.text().is_empty() => Err(source.expected("a row of digits")),
        None => source.text().parse(),
    }
}

fn matrix(call: &mut Call<'_>) -> Result<Image> {
    let mut rows: Vec<Word> = Vec::new();
    for source in call.rest("a row of digits")? {
        let row = word(source)?;
        if let Some(n) = rows.first().map(Word::length).filter(|&n| n != row.length()) {
            let found = row.length();
            return Err(
                source.error(format!("this row has {found} entries, expected {n} like the first"))
            );
        }
        rows.push(row);
    }
    Ok(Code::from_rows(rows[0].length(), rows)?.into())
}

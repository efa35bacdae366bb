//! Constructions that add or remove coordinates.

use super::work;
use crate::support::limits::check_length;
use crate::{Error, Result, Word, Z4Code};

/// The direct sum: the words (x, y) with x in `a` and y in `b`.
///
/// # Errors
/// If the result is past the limits.
pub fn sum(a: &Z4Code, b: &Z4Code) -> Result<Z4Code> {
    let (left, right) = (Word::zero(a.length()), Word::zero(b.length()));
    let rows = a.rows().iter().map(|x| x.concat(&right));
    let rows = rows.chain(b.rows().iter().map(|y| left.concat(y)));
    work::span(a.length() + b.length(), a.rows().len() + b.rows().len(), rows)
}

/// Appends the coordinate that makes each word sum to 0.
///
/// # Errors
/// If the result is past the limits.
pub fn extend(code: &Z4Code) -> Result<Z4Code> {
    let rows = code.rows().iter().map(|row| {
        let total = row.low().weight() + 2 * row.high().weight();
        row.concat(&Word::from_fn(1, |_| (4 - total % 4) as u8))
    });
    work::span(code.length() + 1, code.rows().len(), rows)
}

/// Appends `count` coordinates that are always 0.
///
/// # Errors
/// If the result is past the limits.
pub fn pad(code: &Z4Code, count: usize) -> Result<Z4Code> {
    let n = check_length(code.length().saturating_add(count))?;
    let zeros = Word::zero(count);
    work::span(n, code.rows().len(), code.rows().iter().map(|row| row.concat(&zeros)))
}

/// Deletes the `coordinates`, which count from 0, from every word.
///
/// # Errors
/// If one is out of range or given twice, none would be left, or the code is past the limits.
pub fn puncture(code: &Z4Code, coordinates: &[usize]) -> Result<Z4Code> {
    let kept = complement(code.length(), coordinates)?;
    work::check(kept.len(), code.rows().len())?;
    Ok(code.select(&kept))
}

/// Keeps the words that are 0 at the `coordinates`, which count from 0, and deletes those.
///
/// # Errors
/// If one is out of range or given twice, none would be left, or the code is past the limits.
pub fn shorten(code: &Z4Code, coordinates: &[usize]) -> Result<Z4Code> {
    let kept = complement(code.length(), coordinates)?;
    work::check(code.length(), code.rows().len())?;
    let mut rows = code.rows().to_vec();
    for &j in coordinates {
        let unit = rows.iter().position(|row| row.get(j) % 2 == 1);
        let Some(i) = unit.or_else(|| rows.iter().position(|row| row.get(j) == 2)) else {
            continue;
        };
        let pivot = rows.swap_remove(i);
        for row in &mut rows {
            // A unit is its own inverse. Without one, the column holds only 0 and 2.
            let multiple = if unit.is_some() { row.get(j) * pivot.get(j) } else { row.get(j) / 2 };
            row.add_multiple(3 * multiple, &pivot);
        }
        if unit.is_none() {
            rows.push(Word::twice(pivot.low().clone()));
        }
    }
    Ok(Z4Code::span(kept.len(), rows.iter().map(|row| row.select(&kept))))
}

/// The coordinates that are left when those listed go.
pub(super) fn complement(n: usize, coordinates: &[usize]) -> Result<Vec<usize>> {
    let mut is_kept = vec![true; n];
    for &j in coordinates {
        match is_kept.get_mut(j) {
            Some(kept @ true) => *kept = false,
            Some(_) => return Err(Error::input(format!("the coordinate {j} is given twice"))),
            None => {
                let last = n - 1;
                let message = format!("expected a coordinate from 0 to {last}, found {j}");
                return Err(Error::input(message));
            }
        }
    }
    if coordinates.len() == n {
        return Err(Error::input(format!("no coordinate would be left of the {n}")));
    }
    Ok((0..n).filter(|&j| is_kept[j]).collect())
}

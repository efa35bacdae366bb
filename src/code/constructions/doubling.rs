//! The paper's constructions, which set copies of codes side by side.

use std::fmt::Display;

use super::work;
use crate::support::limits::check_length;
use crate::{Error, Result, Word, Z4Code};

/// The Plotkin sum: the words (x, x+y) with x in `a` and y in `b`.
///
/// # Errors
/// If the lengths differ, or the result is past the limits.
pub fn plotkin(a: &Z4Code, b: &Z4Code) -> Result<Z4Code> {
    let n = a.length();
    if b.length() != n {
        return Err(unlike("length", a, b));
    }
    let zero = Word::zero(n);
    let rows = a.rows().iter().map(|x| x.concat(x)).chain(b.rows().iter().map(|y| zero.concat(y)));
    work::span(2 * n, a.rows().len() + b.rows().len(), rows)
}

/// The words (c, c+2t), with t a constant word. The type gains a factor 2.
///
/// # Errors
/// If the result is past the limits.
pub fn double(code: &Z4Code) -> Result<Z4Code> {
    repeat_with_steps(code, 2)
}

/// The words (c, c+t, c+2t, c+3t), with t a constant word. The type gains a factor 4.
///
/// # Errors
/// If the result is past the limits.
pub fn quadruple(code: &Z4Code) -> Result<Z4Code> {
    repeat_with_steps(code, 4)
}

fn repeat_with_steps(code: &Z4Code, copies: usize) -> Result<Z4Code> {
    let n = code.length();
    let length = check_length(copies * n)?;
    let repeated = code.rows().iter().map(|row| Word::from_fn(length, |i| row.get(i % n)));
    let steps = Word::from_fn(length, |i| (i / n * (4 / copies)) as u8);
    work::span(length, code.rows().len() + 1, repeated.chain([steps]))
}

/// The standard generator matrices of two codes of the same type, side by side. The distance is at
/// least the sum of the two.
///
/// # Errors
/// If the types differ, or the result is past the limits.
pub fn juxtapose(a: &Z4Code, b: &Z4Code) -> Result<Z4Code> {
    if (a.k1(), a.k2()) != (b.k1(), b.k2()) {
        return Err(unlike("type", a, b));
    }
    let rows = a.rows().iter().zip(b.rows()).map(|(x, y)| x.concat(y));
    work::span(a.length() + b.length(), a.rows().len(), rows)
}

/// The error for two codes that differ in `what`.
pub(super) fn unlike(what: &str, a: &impl Display, b: &impl Display) -> Error {
    Error::input(format!("expected two codes of the same {what}, found {a} and {b}"))
}

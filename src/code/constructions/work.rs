//! The limit on the elimination that builds a code from a short text or from other codes. A matrix that is
//! written out has only a limit on its size, so that every code can be rebuilt from its rows.

use crate::code::{Code, Space};
use crate::support::limits::check_length;
use crate::{Alphabet, Error, Result, Word, Z4Code};

/// The greatest cost of building a code, or all the codes of one recipe: a few seconds. It admits
/// every code of length 4096, and codes of any length with up to 3900 rows. Over other alphabets than Z4
/// and F2 those are length 2490 and 900 rows.
pub(crate) const MAX_WORK: u64 = 1 << 38;

/// A step on one symbol of a row takes as long as so many on packed digits. To measure it again, time
/// `info` on random square matrices over F9 and Z4.
const DIGITS_PER_SYMBOL: u64 = 16;

/// Building a row takes as long as adding so many packed rows to it.
const ROWS_PER_BUILD: u64 = 256;

/// A code over a ring costs the cube of its number of digits, over this. The length alone limits one such
/// code, so only recipes of many come near [`MAX_WORK`].
const CUBES_PER_STEP: u64 = 64;

/// What one step costs for each coordinate over an alphabet.
fn step(alphabet: &Alphabet) -> u64 {
    if [Alphabet::F2, Alphabet::Z4].contains(alphabet) { 1 } else { DIGITS_PER_SYMBOL }
}

/// The cost of the standard form of so many packed rows.
pub(crate) fn steps(n: usize, rows: usize) -> u64 {
    (n as u64).saturating_mul(rows as u64).saturating_mul(rows as u64 + ROWS_PER_BUILD)
}

/// The cost of the standard form of a code, in operations on one packed digit.
pub(crate) fn cost(code: &Code) -> u64 {
    match code.space().is_classical() {
        true => {
            steps(code.length(), code.form().rank()).saturating_mul(step(code.space().alphabet()))
        }
        false => (code.space().width() as u64).pow(3) / CUBES_PER_STEP,
    }
}

fn check_steps(n: usize, rows: usize, step: u64) -> Result<()> {
    let fits = |rows: &usize| steps(n, *rows).saturating_mul(step) <= MAX_WORK;
    check_length(n)?;
    if fits(&rows) {
        return Ok(());
    }
    let most = (1..rows).rfind(fits).unwrap_or(0);
    Err(Error::too_large(format!(
        "this code of length {n} takes {rows} rows or more, past the limit of {most} for that length"
    )))
}

/// Refuses a packed matrix that is too long, or would take too long to bring to standard form.
pub(crate) fn check(n: usize, rows: usize) -> Result<()> {
    check_steps(n, rows, 1)
}

/// The same for a matrix of symbols.
pub(crate) fn check_symbols(n: usize, rows: usize) -> Result<()> {
    check_steps(n, rows, DIGITS_PER_SYMBOL)
}

/// The same for the usual form of a matrix over `alphabet`.
pub(crate) fn check_over(alphabet: &Alphabet, n: usize, rows: usize) -> Result<()> {
    check_steps(n, rows, step(alphabet))
}

/// The same for a code in any space. One that is not classical has only a limit on its length.
pub(crate) fn check_in(space: &Space, rows: usize) -> Result<()> {
    if space.is_classical() { check_over(space.alphabet(), space.length(), rows) } else { Ok(()) }
}

/// The span of `count` rows of length `n`, which are made only if the limits allow.
pub(crate) fn span(n: usize, count: usize, rows: impl IntoIterator<Item = Word>) -> Result<Z4Code> {
    check(n, count)?;
    Ok(Z4Code::span(n, rows))
}

/// The dual, if the limits allow.
pub(crate) fn dual(code: &Z4Code) -> Result<Z4Code> {
    check(code.length(), code.length() - code.k1())?;
    Ok(code.dual())
}

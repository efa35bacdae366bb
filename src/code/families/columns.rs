//! Codes whose generator matrix has every column of some kind.

use super::{check_range, power_of_two};
use crate::support::limits::{MAX_LENGTH, check_length};
use crate::{Error, Result, Word, Z4Code};

/// The repetition code [n, 4^1, n].
///
/// # Errors
/// If the length is 0, or the code is past the limits.
pub fn repetition(n: usize) -> Result<Z4Code> {
    Ok(Z4Code::span(check_length(n)?, [Word::from_fn(n, |_| 1)]))
}

/// The Hadamard code of length and distance 2^(m-1) and type 4^k1 2^(m+1-2k1), for k1 from 1 to
/// (m+1)/2. Its dual is an extended perfect code.
///
/// Column j is a 1, then the last k1 - 1 digits of j in base 4, then twice the bits that remain.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn hadamard(k1: usize, m: usize) -> Result<Z4Code> {
    check_range("M", m, 1, None)?;
    check_range("K1", k1, 1, Some(m.div_ceil(2)))?;
    let n = power_of_two(m - 1)?;
    let fours = (0..k1 - 1).map(|i| Word::from_fn(n, |j| digit(j, i)));
    let twos = (2 * k1 - 2..m - 1).map(|i| Word::from_fn(n, |j| 2 * (j >> i & 1) as u8));
    Ok(Z4Code::span(n, fours.chain(twos).chain([Word::from_fn(n, |_| 1)])))
}

/// The simplex code of type alpha, [4^k, 4^k, 4^k]: column j is j in base 4.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn simplex_alpha(k: usize) -> Result<Z4Code> {
    check_range("K", k, 1, None)?;
    simplex(k, |_| true)
}

/// The simplex code of type beta, of length 2^(k-1) (2^k - 1): the columns of [`simplex_alpha`]
/// whose leading odd digit is 1.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn simplex_beta(k: usize) -> Result<Z4Code> {
    check_range("K", k, 1, None)?;
    simplex(k, |j| (0..k).rev().map(|i| digit(j, i)).find(|a| a % 2 == 1) == Some(1))
}

fn simplex(k: usize, keep: impl Fn(usize) -> bool) -> Result<Z4Code> {
    let all = power_of_two(k.saturating_mul(2)).map_err(|_| {
        let message = format!("the length for K = {k} is past the limit of {MAX_LENGTH}");
        Error::too_large(message)
    })?;
    let columns: Vec<usize> = (0..all).filter(|&j| keep(j)).collect();
    let n = columns.len();
    Ok(Z4Code::span(n, (0..k).map(|i| Word::from_fn(n, |j| digit(columns[j], i)))))
}

/// The digit of 4^i in `j`.
fn digit(j: usize, i: usize) -> u8 {
    (j >> (2 * i) & 3) as u8
}

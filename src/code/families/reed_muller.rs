//! The Reed-Muller codes of Pujol, Rifà and Solov'eva (2009).

use super::{check_range, power_of_two, subsets};
use crate::code::constructions::work;
use crate::{Result, Word, Z4Code};

/// The code RM_s(r, m) of length 2^(m-1), for r <= m and s <= (m-1)/2. Its Gray image has the
/// length, size and distance 2^(m-r) of the binary Reed-Muller code RM(r, m).
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn reed_muller(r: usize, m: usize, s: usize) -> Result<Z4Code> {
    check_range("M", m, 1, None)?;
    check_range("R", r, 0, Some(m))?;
    check_range("s", s, 0, Some((m - 1) / 2))?;
    let n = power_of_two(m - 1)?;
    // Each row carries one or two of the binary code's dimensions.
    work::check(n, subsets(r, m).div_ceil(2))?;
    let rows = generator(Some(r), m, s);
    work::span(n, rows.len(), rows)
}

/// The rows that the recursion gives, on which it depends. An order below 0 is `None`.
fn generator(r: Option<usize>, m: usize, s: usize) -> Vec<Word> {
    let Some(r) = r else { return Vec::new() };
    if m == 1 {
        return vec![Word::from_fn(1, |_| if r == 0 { 2 } else { 1 })];
    }
    let mut rows = Vec::new();
    let mut add = |row: &Word, multiples: &[u8]| {
        let n = row.length();
        rows.push(Word::from_fn(n * multiples.len(), |j| multiples[j / n] * row.get(j % n)));
    };
    if 2 * s + 1 < m {
        // The Plotkin sum.
        generator(Some(r), m - 1, s).iter().for_each(|row| add(row, &[1, 1]));
        generator(r.checked_sub(1), m - 1, s).iter().for_each(|row| add(row, &[0, 1]));
        return rows;
    }
    // The BQ-Plotkin construction.
    let [a, b, c] = [0, 1, 2].map(|less| generator(r.checked_sub(less), m - 2, s - 1));
    a.iter().for_each(|row| add(row, &[1, 1, 1, 1]));
    for row in &b {
        if row.low().is_zero() {
            add(&Word::from_fn(row.length(), |j| row.get(j) / 2), &[0, 1, 2, 3]);
        } else {
            add(row, &[0, 1, 2, 3]);
            add(row, &[0, 0, 1, 1]);
        }
    }
    c.iter().for_each(|row| add(row, &[0, 0, 0, 1]));
    rows
}

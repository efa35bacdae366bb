//! Codes that a shift maps to themselves.

use crate::code::constructions::work;
use crate::linalg::z4::Span;
use crate::support::limits::check_length;
use crate::{Error, Result, Word, Z4Code};

/// The ideal of Z4\[x\]/(x^n - 1) that the polynomials generate, for any n.
///
/// # Errors
/// If the length is 0, or the code is past the limits.
pub fn cyclic(n: usize, generators: &[Word]) -> Result<Z4Code> {
    module(n, 1, generators.iter().map(std::slice::from_ref), 1)
}

/// The ideal of Z4\[x\]/(x^n + 1) that the polynomials generate, for any n.
///
/// # Errors
/// If the length is 0, or the code is past the limits.
pub fn negacyclic(n: usize, generators: &[Word]) -> Result<Z4Code> {
    module(n, 1, generators.iter().map(std::slice::from_ref), 3)
}

/// The submodule of (Z4\[x\]/(x^m - lambda))^l that the generators span. Each has a polynomial for
/// each of the l blocks, which stand side by side. With lambda = 1 the code is quasi-cyclic.
///
/// ```
/// let generator = vec!["1".parse()?, "3121".parse()?];
/// let code = skewcodes::code::families::quasi_twisted(4, &[generator], 3)?;
/// assert_eq!(code.to_string(), "[8, 4^4 2^0]");
/// # Ok::<(), skewcodes::Error>(())
/// ```
///
/// # Errors
/// Without a generator, if their numbers of blocks differ, if lambda is not 1 or 3, or past the limits.
pub fn quasi_twisted(m: usize, generators: &[Vec<Word>], lambda: u8) -> Result<Z4Code> {
    let blocks = generators.first().ok_or_else(|| Error::input("expected a generator"))?.len();
    if let Some(other) = generators.iter().find(|generator| generator.len() != blocks) {
        let found = other.len();
        return Err(Error::input(format!(
            "a generator has {found} blocks, expected {blocks} like the first"
        )));
    }
    module(m, blocks, generators.iter().map(Vec::as_slice), lambda)
}

/// The code of length 2m with generator matrix (I | A), where row i of A is x^i `row` modulo
/// x^m - lambda: circulant for lambda = 1, negacirculant for 3.
///
/// # Errors
/// If `m` is 0, lambda is not 1 or 3, or the code is past the limits.
pub fn double_circulant(m: usize, row: &Word, lambda: u8) -> Result<Z4Code> {
    quasi_twisted(m, &[vec![Word::from_fn(1, |_| 1), row.clone()]], lambda)
}

/// The digits around the circulant of a bordered double circulant code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Border {
    /// The first entry of the first row.
    pub corner: u8,
    /// The rest of the first row.
    pub top: u8,
    /// The rest of the first column.
    pub left: u8,
}

/// The code of length 2m + 2 with generator matrix (I | B), where B is the m by m circulant of
/// `row` with the `border` above it and to its left.
///
/// # Errors
/// If `m` is 0, or the code is past the limits.
pub fn bordered_double_circulant(m: usize, row: &Word, border: Border) -> Result<Z4Code> {
    let k = check_length(m)? + 1;
    let row = reduce(row, m, 1);
    let entry = |i: usize, j: usize| match (i, j) {
        (0, 0) => border.corner,
        (0, _) => border.top,
        (_, 0) => border.left,
        _ => row[(j + m - i) % m],
    };
    let row = |i| Word::from_fn(2 * k, |j| if j < k { u8::from(i == j) } else { entry(i, j - k) });
    work::span(2 * k, k, (0..k).map(row))
}

/// The m coefficients of `f` modulo x^m - lambda.
fn reduce(f: &Word, m: usize, lambda: u8) -> Vec<u8> {
    let mut reduced = vec![0; m];
    for (i, a) in f.digits().enumerate() {
        let sign = if i / m % 2 == 1 { lambda } else { 1 };
        reduced[i % m] = (reduced[i % m] + sign * a) % 4;
    }
    reduced
}

fn module<'a>(
    m: usize,
    blocks: usize,
    generators: impl Iterator<Item = &'a [Word]>,
    lambda: u8,
) -> Result<Z4Code> {
    let n = check_length(m.saturating_mul(blocks))?;
    if !matches!(lambda, 1 | 3) {
        return Err(Error::input(format!("expected lambda = 1 or 3, found {lambda}")));
    }
    let (mut span, mut rows) = (Span::new(n), 0);
    for generator in generators {
        let mut digits: Vec<u8> = generator.iter().flat_map(|f| reduce(f, m, lambda)).collect();
        // A block of degree k has m - k independent shifts, so most refusals need no work.
        let degrees = digits.chunks(m).filter_map(|block| block.iter().rposition(|&a| a != 0));
        work::check(n, degrees.min().map_or(0, |degree| m - degree))?;
        // Once one shift lies in the span, so do all later ones.
        while span.insert(Word::from_fn(n, |j| digits[j])) {
            rows += 1;
            work::check(n, rows.min(n))?;
            for block in digits.chunks_mut(m) {
                block.rotate_right(1);
                block[0] = block[0] * lambda % 4;
            }
        }
    }
    Ok(span.into_code())
}

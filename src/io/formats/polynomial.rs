//! Polynomials over an alphabet as programs print them, and the codes of their shifts. A polynomial
//! is its coefficients in rising order.

use crate::algebra::univariate::trimmed;
use crate::code::Code;
use crate::code::families::generator_with_zeros;
use crate::linalg::alphabet::prime_power;
use crate::support::limits::{MAX_DEGREE, check_length};
use crate::{Alphabet, Error, Result, Symbol};

/// The coefficients and exponents of a sum such as `w^2*x^3 + 2x + 1`, which has no brackets.
pub(super) fn terms(
    alphabet: &Alphabet,
    text: &str,
    variable: char,
) -> Option<Vec<(Symbol, usize)>> {
    let plain = text.replace('-', "+-");
    let term = |term: &str| {
        let term = term.trim();
        let (is_negative, term) = term.strip_prefix('-').map_or((false, term), |rest| (true, rest));
        let (factor, exponent) = match term.split_once(variable) {
            None => (term, 0),
            Some((factor, "")) => (factor, 1),
            Some((factor, power)) => (factor, power.strip_prefix('^')?.trim().parse().ok()?),
        };
        let a = match factor.trim().trim_end_matches('*') {
            "" if term.contains(variable) => 1,
            factor => alphabet.symbol(factor).ok()?,
        };
        (exponent <= MAX_DEGREE).then(|| (if is_negative { alphabet.neg(a) } else { a }, exponent))
    };
    plain.trim_start().trim_start_matches('+').split('+').map(term).collect()
}

/// The polynomial of such a sum in x.
pub(super) fn coefficients(alphabet: &Alphabet, text: &str) -> Option<Vec<Symbol>> {
    let terms = terms(alphabet, text, 'x')?;
    let mut f = vec![0; terms.iter().map(|term| term.1).max()? + 1];
    terms.into_iter().for_each(|(a, i)| f[i] = alphabet.add(f[i], a));
    Some(trimmed(&f))
}

/// The polynomial over F_p whose value at the integer p is `number`.
pub(super) fn digits(number: usize, p: usize) -> Vec<Symbol> {
    let quotients = std::iter::successors(Some(number), |rest| Some(rest / p));
    quotients.take_while(|&rest| rest > 0).map(|rest| (rest % p) as Symbol).collect()
}

pub(super) fn value_at(alphabet: &Alphabet, f: &[Symbol], point: Symbol) -> Symbol {
    f.iter().rev().fold(0, |sum, &a| alphabet.add(alphabet.mul(sum, point), a))
}

/// The generator of the quadratic residue code whose zeros have the squares as their exponents.
pub(super) fn residue_generator(field: &Alphabet, p: usize) -> Result<Vec<Symbol>> {
    let (q, squares) = (field.size(), (1..check_length(p)?).map(|r| r * r % p));
    if p == 2 || prime_power(p) != Some((p, 1)) || !squares.clone().any(|r| r == q % p) {
        return Err(Error::input(format!(
            "expected an odd prime modulo which {q} is a nonzero square, found {p}"
        )));
    }
    generator_with_zeros(field, p, squares)
}

/// The code of length n that the twisted shifts of `height` generators span. `blocks` has the
/// polynomials of each generator in turn.
pub(super) fn quasi_twisted(
    alphabet: &Alphabet,
    n: usize,
    height: usize,
    lambda: Symbol,
    blocks: &[Vec<Symbol>],
) -> Result<Code> {
    let (count, index) = (blocks.len(), blocks.len() / height.max(1));
    if index == 0 || index * height != count || !check_length(n)?.is_multiple_of(index) {
        return Err(Error::input(format!(
            "{count} polynomials do not fill a length of {n} and a height of {height}"
        )));
    }
    let written = |f: &Vec<Symbol>| {
        let terms = f.iter().enumerate().filter(|&(_, &a)| a != 0);
        terms.fold("0".to_owned(), |sum, (i, &a)| sum + &format!("+{}*x^{i}", alphabet.format(a)))
    };
    let generator = |row: &[Vec<Symbol>]| row.iter().map(written).collect::<Vec<_>>().join(", ");
    let generators = blocks.chunks(index).map(generator).collect::<Vec<_>>().join("], [");
    let (m, lambda) = (n / index, alphabet.format(lambda));
    Code::from_recipe(&format!("qt({m}, [{generators}], ring={alphabet}, lambda={lambda})"))
        // The user has not seen this recipe, so a place in it would not help.
        .map_err(|error| Error::new(error.kind(), error.message()))
}

//! Cyclic codes over a field, given by their zeros.
//!
//! The zeros are powers of z = w^((Q-1)/n), where w is the root of the Conway polynomial of the
//! splitting field F_Q of x^n - 1. A generator is its coefficients, from the constant term up.

use num_integer::gcd;

use super::check_range;
use crate::algebra::univariate::Univariate;
use crate::support::limits::{MAX_ALPHABET_SIZE, check_length};
use crate::{Alphabet, Error, Result, Symbol};

/// The generator of the BCH code of a designed `distance`, whose zeros include z^(first + i step) for
/// each i below `distance` - 1.
pub(crate) fn bch_generator(
    field: &Alphabet,
    n: usize,
    distance: usize,
    first: usize,
    step: usize,
) -> Result<Vec<Symbol>> {
    check_range("a designed distance", distance, 1, Some(check_length(n)?))?;
    generator_with_zeros(field, n, (0..distance - 1).map(|i| first % n + i * (step % n)))
}

/// The monic polynomial of least degree over `field` that is zero at z^i for each exponent i.
pub(crate) fn generator_with_zeros(
    field: &Alphabet,
    n: usize,
    exponents: impl IntoIterator<Item = usize>,
) -> Result<Vec<Symbol>> {
    let (q, large) = (field.size(), splitting_field(field, n)?);
    let z = large.pow(large.primitive_element(), (large.size() - 1) / n);
    // Conway's generator of the field is this power of that of the splitting field.
    let step = (large.size() - 1) / (q - 1);
    let lowered = |&a: &Symbol| {
        large.log(a).map_or(a, |log| field.pow(field.primitive_element(), log / step))
    };
    let (mut is_zero, mut generator) = (vec![false; n], vec![1]);
    for exponent in exponents {
        let (mut i, mut minimal) = (exponent % n, vec![1]);
        while !std::mem::replace(&mut is_zero[i], true) {
            minimal = Univariate(&large).mul(&minimal, &vec![large.neg(large.pow(z, i)), 1]);
            i = i * q % n;
        }
        if minimal.len() > 1 {
            generator = Univariate(field).mul(&generator, &minimal.iter().map(lowered).collect());
        }
    }
    Ok(generator)
}

/// The least extension of `field` that has a primitive n-th root of unity.
fn splitting_field(field: &Alphabet, n: usize) -> Result<Alphabet> {
    let q = field.size();
    if !field.is_field() || gcd(check_length(n)?, q) > 1 {
        return Err(Error::input(format!(
            "expected a field, and a length that is coprime to its size, found {field} and {n}"
        )));
    }
    let sizes = std::iter::successors(Some(q), |size| size.checked_mul(q));
    let mut sizes = sizes.take_while(|&size| size <= MAX_ALPHABET_SIZE);
    Alphabet::field(sizes.find(|size| (size - 1).is_multiple_of(n)).ok_or_else(|| {
        Error::too_large(format!(
            "x^{n} - 1 splits only in a field past the limit of {MAX_ALPHABET_SIZE} elements: \
             give the generator polynomial"
        ))
    })?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generator_has_the_stated_zeros_and_only_their_conjugates() {
        for (q, n) in [(2, 15), (2, 23), (3, 13), (4, 17), (5, 12), (7, 6), (8, 7), (9, 10)] {
            let field = Alphabet::field(q).unwrap();
            let large = splitting_field(&field, n).unwrap();
            let power = |i| large.pow(large.primitive_element(), i);
            let raised = |a| field.log(a).map_or(a, |i| power(i * (large.size() - 1) / (q - 1)));
            for first in 0..n {
                let g = bch_generator(&field, n, 3, first, 1).unwrap();
                let is_root = |&i: &usize| {
                    let z = power(i * (large.size() - 1) / n);
                    g.iter().rev().fold(0, |sum, &a| large.add(large.mul(sum, z), raised(a))) == 0
                };
                let is_conjugate = |&i: &usize| {
                    let coset = std::iter::successors(Some(i), |j| Some(j * q % n));
                    coset.take(n).any(|j| j == first || j == (first + 1) % n)
                };
                let roots: Vec<_> = (0..n).filter(is_root).collect();
                assert_eq!(roots, (0..n).filter(is_conjugate).collect::<Vec<_>>());
                assert_eq!(g.len(), roots.len() + 1);
            }
        }
    }
}

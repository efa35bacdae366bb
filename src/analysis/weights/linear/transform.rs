//! The MacWilliams identities over F_q and Z_(p^e).

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use crate::analysis::weights::enumerator::Enumerator;
use crate::analysis::weights::macwilliams::{cost_of_term, krawtchouk};
use crate::analysis::weights::progress::CountProgress;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::{Alphabet, LinearCode, Result};

/// The coefficients, from the constant term up.
pub(super) type SignedPolynomial = Vec<BigInt>;

/// The product with a polynomial of a few terms, each a degree and a coefficient.
pub(super) fn times(polynomial: &[BigInt], terms: &[(usize, i64)]) -> SignedPolynomial {
    let mut product = vec![BigInt::ZERO; polynomial.len() + terms[terms.len() - 1].0];
    for (i, a) in polynomial.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        terms.iter().for_each(|&(degree, b)| product[i + degree] += a * b);
    }
    product
}

pub(super) fn add_multiple(sum: &mut SignedPolynomial, scalar: &BigInt, other: &[BigInt]) {
    sum.resize(sum.len().max(other.len()), BigInt::ZERO);
    sum.iter_mut().zip(other).for_each(|(a, b)| *a += scalar * b);
}

/// The coefficients over `divisor`, which must be numbers of words, of weight `step` times the degree.
pub(super) fn into_enumerator(
    sums: SignedPolynomial,
    step: usize,
    divisor: &BigUint,
) -> Enumerator {
    let mut own = Enumerator::default();
    for (degree, sum) in sums.into_iter().enumerate() {
        let whole = BigUint::try_from(sum)
            .ok()
            .map(|sum| sum.div_rem(divisor))
            .filter(|(_, rest)| rest.is_zero());
        own.add(degree * step, whole.expect("a transform gives whole numbers of words").0);
    }
    own
}

/// The estimated nanoseconds to transform the counts of so many visited `words` of length `n`.
pub(super) fn cost(alphabet: &Alphabet, n: usize, words: f64, weights: &SymbolWeights) -> f64 {
    let (rows, bits) = (words.min(n as f64) + 1.0, n * alphabet.size().ilog2() as usize);
    if weights.is_hamming {
        rows * cost_of_term(n, bits)
    } else {
        (rows + 1.0) * n as f64 * cost_of_term(n * alphabet.prime(), bits)
    }
}

/// The Hamming weights of a code of length `n` over `q` symbols, from those of its dual.
pub(in crate::analysis::weights) fn hamming(
    known: Enumerator,
    [q, n]: [usize; 2],
    dual_size: &BigUint,
    progress: &CountProgress<'_>,
) -> Result<Enumerator> {
    let terms = known.into_terms().map(|(weight, count)| (weight, BigInt::from(count)));
    let sums = krawtchouk(q as i64, n, terms, progress)?;
    Ok(into_enumerator(sums, 1, dual_size))
}

/// Weights that spell the numbers of units and of other nonzero symbols as digits in base n + 1.
pub(super) fn class_weights(alphabet: &Alphabet, n: usize) -> SymbolWeights {
    let weight = |a| {
        if a == 0 {
            0
        } else if alphabet.valuation(a) == 0 {
            n + 1
        } else {
            1
        }
    };
    SymbolWeights::new(alphabet, alphabet.symbols().map(weight).collect())
}

/// The homogeneous weights of a code, from the [`class_weights`] of its `dual`.
///
/// With weights in steps of p^(e-2), the sum of exp(2 pi i xy / q) z^wt(x) over all x depends only
/// on whether y is zero, a unit or neither. Each word of the dual gives the product of those sums.
pub(super) fn homogeneous(
    known: Enumerator,
    dual: &LinearCode,
    progress: &CountProgress<'_>,
) -> Result<Enumerator> {
    let (n, p, q) = (dual.length(), dual.alphabet().prime(), dual.alphabet().size());
    let at_zero = [(0, 1), (p - 1, (q - p) as i64), (p, p as i64 - 1)];
    let (at_other, at_unit) =
        ([(0, 1), (p - 1, -(p as i64)), (p, p as i64 - 1)], [(0, 1), (p, -1)]);
    let counts: BTreeMap<usize, BigInt> =
        known.into_terms().map(|(degree, count)| (degree, count.into())).collect();
    // Horner's rule, in the units and then in the zeros.
    let mut total = SignedPolynomial::new();
    for units in (0..=n).rev() {
        total = times(&total, &at_unit);
        let (first, mut sum, mut power) =
            (units * (n + 1), SignedPolynomial::new(), vec![BigInt::from(1)]);
        let Some((&last, _)) = counts.range(first..=first + n).next_back() else { continue };
        for degree in first..=first + n - units {
            sum = times(&sum, &at_zero);
            if let Some(count) = counts.get(&degree) {
                add_multiple(&mut sum, count, &power);
            }
            if degree < last {
                power = times(&power, &at_other);
            }
            progress.spend(cost_of_term(n * p, n * q.ilog2() as usize))?;
        }
        add_multiple(&mut total, &BigInt::from(1), &sum);
    }
    Ok(into_enumerator(total, q / (p * p), &dual.size()))
}

//! Divisible weights and shifts. Each is proven on the generator matrix before a bound relies on it.

use std::cell::OnceCell;

use num_integer::Integer;

use crate::analysis::distance::divisibility;
use crate::analysis::distance::projective::random_sum;
use crate::analysis::distance::symmetry::Symmetry;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::random::SplitMix;
use crate::{Bits, LinearCode, Symbol};

/// The pairs of a random codeword and a random parity check that a guess is tried on first.
const SAMPLES: usize = 16;

/// The nanoseconds for each coordinate and automorphism to refute all layouts, and to draw one entry
/// of the samples. Measure them by timing [`symmetry`] on random codes of length 60 and 400.
const LAYOUTS_NS: f64 = 600.0;
const SAMPLE_NS: f64 = 20.0;

/// The estimated nanoseconds of [`symmetry`].
pub(super) fn cost_of_symmetry(code: &LinearCode) -> f64 {
    let n = code.length() as f64;
    n * (code.alphabet().degree() as f64 * LAYOUTS_NS + n * SAMPLE_NS)
}

/// A divisor of every weight.
pub(super) fn divisor(code: &LinearCode, weights: &SymbolWeights) -> usize {
    let (alphabet, rows) = (code.alphabet(), code.rows());
    let is_self_orthogonal = |steps: usize| {
        rows.iter().enumerate().all(|(i, row)| {
            let conjugate: Vec<_> = row.iter().map(|&a| alphabet.frobenius(a, steps)).collect();
            rows[..=i].iter().all(|other| alphabet.dot(other, &conjugate) == 0)
        })
    };
    match alphabet.size() {
        _ if !weights.is_hamming => {
            weights.table.iter().fold(0, |divisor, weight| weight.gcd(&divisor))
        }
        2 => divisibility::of_binary(
            &rows.iter().map(|row| Bits::from_symbols(row)).collect::<Vec<_>>(),
        ),
        // A nonzero symbol has square 1 in F3 and norm 1 in F4, so (c, c) is the weight modulo p.
        3 if is_self_orthogonal(0) => 3,
        4 if is_self_orthogonal(1) => 2,
        _ => 1,
    }
}

/// The first layout with a constacyclic shift, skew or not, that keeps both codes and the weights.
pub(super) fn symmetry(
    code: &LinearCode,
    excluded: Option<&LinearCode>,
    weights: &SymbolWeights,
) -> Option<Symmetry> {
    let (alphabet, n, mut rng) = (code.alphabet(), code.length(), SplitMix::new(0, 0));
    let mut mix = |rows: &[Vec<Symbol>]| random_sum(code, rows, &mut rng);
    let checks = code.parity_checks();
    let samples: Vec<_> = (0..SAMPLES).map(|_| [mix(code.rows()), mix(&checks)]).collect();
    let conjugate = |word: &[Symbol], steps| {
        word.iter().map(|&a| alphabet.frobenius(a, steps)).collect::<Vec<_>>()
    };
    let conjugates: Vec<[OnceCell<_>; SAMPLES]> = vec![Default::default(); alphabet.degree()];
    let found = Symmetry::layouts(n).find_map(|layout| {
        let shift = |lambda, mut word: Vec<Symbol>| {
            layout.rotate(alphabet, lambda, &mut word);
            word
        };
        let (lambda, steps) = (0..alphabet.degree()).find_map(|steps| {
            let product = |i: usize, lambda| {
                let [word, check] = &samples[i];
                let word = conjugates[steps][i].get_or_init(|| conjugate(word, steps));
                alphabet.dot(&shift(lambda, word.clone()), check)
            };
            // The product is linear in lambda, so one sample in which lambda matters gives it.
            let solved = (0..SAMPLES).find_map(|sample| {
                let [without, with] = [0, 1].map(|lambda| product(sample, lambda));
                Some(alphabet.mul(without, alphabet.inverse(alphabet.sub(without, with))?))
            });
            let lambda = solved.unwrap_or(1);
            let keeps = |code: &LinearCode| {
                code.rows().iter().all(|row| code.contains(&shift(lambda, conjugate(row, steps))))
            };
            let is_symmetry = alphabet.valuation(lambda) == 0
                && (weights.is_invariant || [1, alphabet.neg(1)].contains(&lambda))
                && (0..SAMPLES).all(|sample| product(sample, lambda) == 0)
                && keeps(code)
                && excluded.is_none_or(keeps);
            is_symmetry.then_some((lambda, steps))
        })?;
        Some(layout.twisted(lambda, steps))
    })?;
    // Any unit keeps an invariant weight.
    Some(match weights.is_invariant && found.may_be_projective(code.rank()) {
        true => found.with_line(&[code].into_iter().chain(excluded).collect::<Vec<_>>()),
        false => found,
    })
}

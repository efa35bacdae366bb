//! Upper bounds on the distance of a quantum code, additive or not.
//!
//! The linear programme is that of Shor and Laflamme, for qubits with Rains's shadow. Let B_i count the weights
//! of the normalizer, which has N = q^(n+k) words. Then N A_j = sum K_j(i) B_i counts those of the stabilizer, so
//! A_j >= 0, and A_j >= B_j below d, where they are equal. If no such B_i >= 0 add up to N, there is no code.
//!
//! Floating point only proposes multipliers. They are checked in integers, so rounding can only weaken the bound.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use serde::Serialize;

use super::delsarte::krawtchouk;
use super::double_double::DoubleDouble;
use super::memo::Memo;
use super::{greatest, simplex};
use crate::support::limits::check_length;
use crate::support::random::hash;
use crate::{Alphabet, Error, Result};

/// The greatest length, and bits of a word, for the programme. Past them the solver runs out of precision.
const MAX_LENGTH: usize = 64;
const MAX_BITS: u64 = 300;
/// The solver is given limits that differ by multiples of this, as exact ties defeat it.
const PERTURBATION: f64 = 1e-12;

/// The upper bounds on the distance of a code [[n, k]]_q.
///
/// ```
/// let bounds = skewcodes::analysis::bounds::QuantumBounds::new(2, 7, 1)?;
/// assert_eq!((bounds.singleton, bounds.upper()), (4, 3));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct QuantumBounds {
    /// Knill and Laflamme's (n - k) / 2 + 1.
    pub singleton: usize,
    /// From the number of correctable errors. It is proven only for pure codes, so [`QuantumBounds::upper`] leaves it out.
    pub hamming: usize,
    /// From the weight enumerators, unless the code is too long.
    pub linear_programming: Option<usize>,
}

impl QuantumBounds {
    /// The bounds for `k` qudits of dimension `q` that are encoded in `n`.
    ///
    /// # Errors
    /// If q is no prime power, n is 0 or past the limit, or k is above n.
    pub fn new(q: usize, n: usize, k: usize) -> Result<Self> {
        static PROGRAMMES: Memo<usize> = Memo::new();
        Alphabet::field(q)?;
        if k > check_length(n)? {
            return Err(Error::input(format!("{n} qudits cannot encode {k}: k is at most n")));
        }
        let singleton = (n - k) / 2 + 1;
        let (syndromes, mut errors, mut ball) =
            (BigInt::from(q).pow((n - k) as u32), BigInt::one(), BigInt::one());
        let corrects = |&t: &usize| {
            errors = &errors * (n - t + 1) * (q * q - 1) / t;
            ball += &errors;
            ball <= syndromes
        };
        let hamming = (2 * (1..=n).take_while(corrects).count() + 2).min(n);
        let is_in_reach = n <= MAX_LENGTH && BigInt::from(q).pow(2 * n as u32).bits() <= MAX_BITS;
        let solve = || {
            let table = krawtchouk(q * q, n, n);
            greatest(singleton, |d| !is_refuted(&constraints(q, k, d, &table), q, n + k))
        };
        Ok(Self {
            singleton,
            hamming,
            linear_programming: is_in_reach.then(|| PROGRAMMES.get((q, n, k), solve)),
        })
    }

    /// The least bound that holds for every code.
    pub fn upper(&self) -> usize {
        self.linear_programming.unwrap_or(self.singleton)
    }

    /// The name of the simplest argument for that.
    pub fn argument(&self) -> &'static str {
        if self.upper() == self.singleton { "Singleton" } else { "linear programming" }
    }
}

/// Linear forms in 1 and the unknown B_i that no code of distance `d` makes negative. `table[i][j]` is K_j(i).
fn constraints(q: usize, k: usize, d: usize, table: &[Vec<BigInt>]) -> Vec<Vec<BigInt>> {
    let n = table.len() - 1;
    let size = BigInt::from(q).pow((n + k) as u32);
    // A code that encodes nothing is pure by convention.
    let unknowns = || [0].into_iter().chain(if k == 0 { d..=n } else { 1..=n });
    let mut forms: Vec<Vec<BigInt>> = Vec::new();
    let column = |j: usize| (j, move |i: usize| &table[i][j]);
    for (j, krawtchouk) in (1..=n).map(column) {
        let excess = |i: usize| krawtchouk(i) - if i == j { size.clone() } else { BigInt::zero() };
        forms.push(
            unknowns()
                .map(|i| if j < d || k == 0 { excess(i) } else { krawtchouk(i).clone() })
                .collect(),
        );
    }
    if q == 2 {
        // The shadow is B((3y - x) / 2, (x + y) / 2).
        forms.extend((0..=n).map(|j| {
            unknowns()
                .map(|i| {
                    if (n - i + j).is_multiple_of(2) { table[i][j].clone() } else { -&table[i][j] }
                })
                .collect()
        }));
    }
    forms
}

/// Whether no B_i >= 0 keep the forms from being negative, and add up to q^`exponent` - 1.
fn is_refuted(forms: &[Vec<BigInt>], q: usize, exponent: usize) -> bool {
    let total: BigInt = BigInt::from(q).pow(exponent as u32) - 1;
    // The solver needs positive constants. Adding a multiple of total - sum B_i, which is 0, makes them so.
    let positive = |form: &Vec<BigInt>| -> Vec<BigInt> {
        let shift = if form[0].is_positive() { BigInt::zero() } else { 1 - 2 * &form[0] };
        let terms = form[1..].iter().map(|a| a * &total - &shift);
        [(&form[0] + &shift) * &total].into_iter().chain(terms).collect()
    };
    let forms: Vec<_> = forms.iter().map(positive).collect();
    // Each form is scaled to the constant 1.
    let scales: Vec<_> =
        forms.iter().map(|form| DoubleDouble::from_integer(&form[0]).reciprocal()).collect();
    let column = |i: usize| {
        forms
            .iter()
            .zip(&scales)
            .map(|(form, &scale)| -DoubleDouble::from_integer(&form[i]) * scale)
            .collect()
    };
    let columns: Vec<_> = (1..forms[0].len()).map(column).collect();
    let limit = |i: usize| DoubleDouble::from(1.0 + PERTURBATION * (hash(i as u64) % 100) as f64);
    let multipliers = simplex::multipliers(&columns, &Vec::from_iter((0..forms.len()).map(limit)));
    let bits = forms.iter().map(|form| form[0].bits()).max().unwrap_or(0) as i32;
    let mut sum = vec![BigInt::zero(); forms[0].len()];
    for ((form, &multiplier), &scale) in forms.iter().zip(&multipliers).zip(&scales) {
        let multiplier = (multiplier * scale).to_scaled_integer(bits + 110);
        if multiplier.is_positive() {
            sum.iter_mut().zip(form).for_each(|(sum, a)| *sum += a * &multiplier);
        }
    }
    // The sum of the forms is at most this for every code, and is not negative.
    sum[1..].iter().max().is_some_and(|most| (&sum[0] + most * &total).is_negative())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The upper bounds of Table III of Calderbank, Rains, Shor and Sloane that come from the programme.
    #[test]
    fn the_programme_has_its_known_values() {
        let known = [
            (5, 1, 3),
            (6, 0, 4),
            (7, 1, 3),
            (8, 3, 3),
            (9, 1, 3),
            (10, 1, 4),
            (11, 1, 5),
            (12, 0, 6),
            (16, 10, 3),
            (17, 1, 7),
            (17, 9, 4),
            (18, 0, 8),
            (20, 14, 2),
            (25, 1, 9),
            (29, 1, 11),
            (30, 0, 12),
            (30, 20, 4),
        ];
        for (n, k, d) in known {
            let upper = QuantumBounds::new(2, n, k).unwrap().upper();
            assert_eq!(upper, d, "[[{n}, {k}]]");
        }
        // MDS codes of length q^2 + 1 exist, and none of length q^2 + 2 with d = 3.
        assert_eq!([10, 11].map(|n| QuantumBounds::new(3, n, n - 4).unwrap().upper()), [3, 2]);
    }

    #[test]
    fn perfect_codes_meet_the_hamming_bound() {
        assert_eq!([14, 15, 16].map(|k| QuantumBounds::new(2, 21, k).unwrap().hamming), [4, 4, 2]);
    }

    #[test]
    fn the_shadow_of_the_five_qubit_code_is_counted() {
        let weights = [1, 0, 0, 30, 15, 18];
        let value = |form: &Vec<BigInt>| {
            form.iter().zip(weights).map(|(a, count)| a * count).sum::<BigInt>() / 32
        };
        let values: Vec<BigInt> =
            constraints(2, 1, 3, &krawtchouk(4, 5, 5)).iter().map(value).collect();
        assert!(values.iter().all(|value| !value.is_negative()));
        assert_eq!(values[5..], weights.map(BigInt::from));
    }
}

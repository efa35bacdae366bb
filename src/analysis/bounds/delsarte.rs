//! Delsarte's linear programme for codes over q symbols, linear or not.
//!
//! Let g be a combination of the Krawtchouk polynomials K_1, K_2, ... with coefficients y_k >= 0,
//! and let g(i) <= -m < 0 for each distance i from d to n. Then the code has at most 1 + g(0)/m
//! words. A binary code of even distance d can be taken to have only even distances.
//!
//! Floating point only proposes the y_k. The bound is computed from them in integers, so a rounding
//! error can weaken it and cannot make it false.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::double_double::DoubleDouble;
use super::memo::Memo;
use super::{MAX_DELSARTE_LENGTH, even_form, greatest, simplex};

/// The share of each term by which a proposal keeps g(i) below its limit, to survive rounding.
/// These are tried in turn. Only a large code needs a margin, and it disturbs exact ties.
const MARGINS: [f64; 4] = [0.0, 1e-24, 1e-28, 1e-19];

/// The tables up to this length are kept. Together they take a few megabytes.
const MAX_KEPT_LENGTH: usize = 97;

/// The greatest length, and bits of a word, for q > 2. Past them the solver runs out of precision.
const MAX_QARY_LENGTH: usize = 64;
const MAX_QARY_BITS: usize = 400;

/// A proven bound on log2 of the size of a binary code of length `n` and distance `d <= n`, rounded
/// down. There is none if the length is too great, or if the proposal fails its check.
pub(super) fn log2_size(n: usize, d: usize) -> Option<usize> {
    static SIZES: Memo<Option<usize>> = Memo::new();
    static TABLES: Memo<Arc<Krawtchouk>> = Memo::new();
    let (n, d) = even_form(n, d);
    if d == 2 {
        return Some(n - 1);
    }
    if n > 2 * MAX_DELSARTE_LENGTH + 1 {
        return None;
    }
    SIZES.get((2, n, d), || {
        let new = || Arc::new(Krawtchouk::new(2, n));
        let table = if n <= MAX_KEPT_LENGTH { TABLES.get((2, n, 0), new) } else { new() };
        // The ties of an even length can defeat the solver. Padding a code keeps its size.
        let size = table.size(d).or_else(|| Krawtchouk::new(2, n + 1).size(d))?;
        Some(size.bits() as usize - 1)
    })
}

/// A proven bound on the distance of a binary code with 2^`bits` words, unless it is too long.
pub(super) fn binary_distance(length: usize, bits: usize) -> Option<usize> {
    let allows = |d| log2_size(length, d).is_none_or(|most| bits <= most);
    (length <= 2 * MAX_DELSARTE_LENGTH).then(|| greatest(length - bits + 1, allows))
}

/// A proven bound on the distance of an [n, k] code over F_q for q > 2, unless the programme is too
/// large.
pub(super) fn distance(q: usize, n: usize, k: usize) -> Option<usize> {
    let is_in_reach = n <= MAX_QARY_LENGTH && n * bits(q) <= MAX_QARY_BITS;
    let (table, size) =
        is_in_reach.then(|| (Krawtchouk::new(q, n), BigInt::from(q).pow(k as u32)))?;
    Some(greatest(n - k + 1, |d| table.size(d).is_none_or(|most| size <= most)))
}

/// The bits of one of q symbols.
fn bits(q: usize) -> usize {
    q.next_power_of_two().ilog2() as usize
}

/// K_k(i) at `[i][k]`, for k up to `most`: the coefficients of (1 - z)^i (1 + (q - 1) z)^(n - i).
pub(super) fn krawtchouk(q: usize, n: usize, most: usize) -> Vec<Vec<BigInt>> {
    let mut first = vec![BigInt::from(1)];
    (1..=most).for_each(|k| first.push(&first[k - 1] * ((n - k + 1) * (q - 1)) / k));
    let mut table = vec![first];
    for i in 0..n {
        let (before, mut values) = (&table[i], vec![BigInt::from(1)]);
        (1..=most)
            .for_each(|k| values.push(&before[k] - &before[k - 1] - &values[k - 1] * (q - 1)));
        table.push(values);
    }
    table
}

/// K_k(i) at `[i / step][k - 1]`, for k from 1 to n / step.
struct Krawtchouk {
    q: usize,
    /// It is 2 for binary codes, as at even i K_(n-k) equals K_k, and else 1.
    step: usize,
    exact: Vec<Vec<BigInt>>,
    rounded: Vec<Vec<DoubleDouble>>,
}

impl Krawtchouk {
    fn new(q: usize, n: usize) -> Self {
        let step = if q == 2 { 2 } else { 1 };
        let rows = krawtchouk(q, n, n / step).into_iter().step_by(step);
        let exact: Vec<_> = rows.map(|mut row| row.split_off(1)).collect();
        let round = |row: &Vec<BigInt>| row.iter().map(DoubleDouble::from_integer).collect();
        Self { q, step, rounded: exact.iter().map(round).collect(), exact }
    }

    /// The least size that a proposal proves. One that keeps its promise is the last to be tried.
    fn size(&self, d: usize) -> Option<BigInt> {
        let mut sizes = Vec::new();
        for margin in MARGINS {
            let (coefficients, promise) = self.propose(d, margin);
            let size = self.check(d, &coefficients);
            let ratio = size.as_ref().and_then(BigInt::to_f64).map(|size| size / promise.floor());
            sizes.extend(size);
            if ratio.is_some_and(|ratio| (ratio - 1.0).abs() < 1e-3) {
                break;
            }
        }
        sizes.into_iter().min()
    }

    /// Coefficients y_k and the size that they should prove: the multipliers of the programme that
    /// maximises the sum of the A_i >= 0 subject to K_k(0) + sum A_i K_k(i) >= 0.
    fn propose(&self, d: usize, margin: f64) -> (Vec<BigInt>, f64) {
        let negate =
            |&value: &DoubleDouble| -value - DoubleDouble::from(value.rounded().abs() * margin);
        let columns =
            self.rounded[d / self.step..].iter().map(|row| row.iter().map(negate).collect());
        let multipliers = simplex::multipliers(&columns.collect::<Vec<_>>(), &self.rounded[0]);
        let terms = multipliers.iter().zip(&self.rounded[0]).map(|(&y, &k)| (y * k).rounded());
        // A multiplier matters only from about 1 / K_k(0), which is above q^-n.
        let scale = (self.step * self.exact.len() * bits(self.q)) as i32 + 110;
        let coefficients = multipliers.iter().map(|y| y.to_scaled_integer(scale)).collect();
        (coefficients, 1.0 + 1e-9 + terms.sum::<f64>())
    }

    /// The bound on the size that the coefficients prove, if they prove one.
    fn check(&self, d: usize, coefficients: &[BigInt]) -> Option<BigInt> {
        let g = |values: &Vec<BigInt>| -> BigInt {
            let terms = coefficients.iter().zip(values).filter(|(y, _)| y.is_positive());
            terms.map(|(y, value)| y * value).sum()
        };
        let m = -self.exact[d / self.step..].iter().map(g).max()?;
        m.is_positive().then(|| g(&self.exact[0]) / m + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_programme_has_its_known_values() {
        for (n, d, known) in [(8, 4, 16), (9, 4, 25), (13, 6, 40), (16, 6, 256), (24, 8, 4096)] {
            assert_eq!(Krawtchouk::new(2, n).size(d), Some(known.into()), "A({n}, {d})");
        }
        // The ternary Golay code and the hexacode meet it.
        assert_eq!(Krawtchouk::new(3, 12).size(6), Some(729.into()));
        assert_eq!(Krawtchouk::new(4, 6).size(4), Some(64.into()));
        // The Kerdock and Preparata codes of length 64 meet it.
        assert_eq!(log2_size(64, 28), Some(12));
        assert_eq!(log2_size(64, 6), Some(52));
    }

    #[test]
    fn a_false_certificate_proves_nothing() {
        let table = Krawtchouk::new(2, 24);
        assert_eq!(table.check(6, &table.propose(8, 0.0).0), None);
        assert_eq!(table.check(8, &vec![BigInt::from(-1); 12]), None);
        assert_eq!(table.check(8, &[]), None);
    }

    #[test]
    fn every_distance_gets_a_certificate() {
        for n in [31, 64, 76, 88, 92, 96, 97] {
            let sizes: Vec<_> = (4..=n).step_by(2).map(|d| log2_size(n, d).unwrap()).collect();
            assert!(sizes.is_sorted_by(|a, b| a >= b), "{n}: {sizes:?}");
        }
    }
}

//! Delsarte's linear programme for binary codes, linear or not.
//!
//! A code of even distance d can be taken to have only even distances. Let g be a combination of
//! the Krawtchouk polynomials K_1, K_2, ... with coefficients y_k >= 0, and let g(i) <= -m < 0 for
//! each even i from d to n. Then the code has at most 1 + g(0)/m words.
//!
//! Floating point only proposes the y_k. The bound is computed from them in integers, so a rounding
//! error can weaken it and cannot make it false.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::memo::Memo;
use super::wide::Wide;
use super::{MAX_DELSARTE_LENGTH, even_form, simplex};

/// The share of each term by which the proposal keeps g(i) below its limit, to survive rounding.
const MARGIN: f64 = 1.0 / (1u128 << 75) as f64;

/// The tables up to this length are kept. Together they take a few megabytes.
const MAX_KEPT_LENGTH: usize = 97;

/// A proven bound on log2 of the size of a code of length `n` and distance `d <= n`, rounded down.
/// There is none if the length is too great, or if the proposal fails its check.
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
    SIZES.get((n, d), || {
        let new = || Arc::new(Krawtchouk::new(n));
        let table = if n <= MAX_KEPT_LENGTH { TABLES.get((n, 0), new) } else { new() };
        let size = table.check(d, &table.propose(d))?;
        Some(size.bits() as usize - 1)
    })
}

/// K_k(i) at `[i / 2][k - 1]`, for even i and k from 1 to n/2. At even i, K_(n-k) equals K_k.
struct Krawtchouk {
    exact: Vec<Vec<BigInt>>,
    /// Minus each value, less the margin.
    negated: Vec<Vec<Wide>>,
}

impl Krawtchouk {
    fn new(n: usize) -> Self {
        // The values at i are the coefficients of (1 - z)^i (1 + z)^(n - i).
        let mut values = vec![BigInt::from(1)];
        (1..=n / 2).for_each(|k| values.push(&values[k - 1] * (n - k + 1) / k));
        let mut exact = vec![values[1..].to_vec()];
        for i in 1..=n {
            let mut before = BigInt::from(1);
            for k in 1..values.len() {
                let value = -before - &values[k - 1] + &values[k];
                before = std::mem::replace(&mut values[k], value);
            }
            if i % 2 == 0 {
                exact.push(values[1..].to_vec());
            }
        }
        let negate = |value: &BigInt| {
            let value = Wide::from_integer(value);
            -value - Wide::from(value.rounded().abs() * MARGIN)
        };
        let negated = exact.iter().map(|row| row.iter().map(negate).collect()).collect();
        Self { exact, negated }
    }

    /// Coefficients y_k: the multipliers of the programme that maximises the sum of the A_i >= 0
    /// subject to K_k(0) + sum A_i K_k(i) >= 0.
    fn propose(&self, d: usize) -> Vec<BigInt> {
        let limits: Vec<Wide> = self.negated[0].iter().map(|&value| -value).collect();
        let multipliers = simplex::multipliers(&self.negated[d / 2..], &limits);
        // A multiplier matters only from about 1 / K_k(0), which is above 2^-n.
        let scale = 2 * self.exact.len() as i32 + 110;
        multipliers.iter().map(|y| y.to_scaled_integer(scale)).collect()
    }

    /// The bound on the size that the coefficients prove, if they prove one.
    fn check(&self, d: usize, coefficients: &[BigInt]) -> Option<BigInt> {
        let g = |values: &Vec<BigInt>| -> BigInt {
            let terms = coefficients.iter().zip(values).filter(|(y, _)| y.is_positive());
            terms.map(|(y, value)| y * value).sum()
        };
        let m = -self.exact[d / 2..].iter().map(g).max()?;
        m.is_positive().then(|| g(&self.exact[0]) / m + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn size(n: usize, d: usize) -> Option<BigInt> {
        let table = Krawtchouk::new(n);
        table.check(d, &table.propose(d))
    }

    #[test]
    fn the_programme_has_its_known_values() {
        for (n, d, known) in [(8, 4, 16), (9, 4, 25), (13, 6, 40), (16, 6, 256), (24, 8, 4096)] {
            assert_eq!(size(n, d), Some(known.into()), "A({n}, {d})");
        }
        // The Kerdock and Preparata codes of length 64 meet it.
        assert_eq!(log2_size(64, 28), Some(12));
        assert_eq!(log2_size(64, 6), Some(52));
    }

    #[test]
    fn a_false_certificate_proves_nothing() {
        let table = Krawtchouk::new(24);
        assert_eq!(table.check(6, &table.propose(8)), None);
        assert_eq!(table.check(8, &vec![BigInt::from(-1); 12]), None);
        assert_eq!(table.check(8, &[]), None);
    }
}

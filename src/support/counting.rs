//! Approximate counts for plans and estimates. No result depends on them.

use std::collections::BTreeMap;
use std::f64::consts::{LN_2, TAU};

/// Counts saturate here, so that their products stay finite.
pub(crate) const HUGE: f64 = 1e100;

/// 2^exponent, up to [`HUGE`].
pub(crate) fn power_of_two(exponent: f64) -> f64 {
    exponent.exp2().min(HUGE)
}

/// The binomial coefficient, up to [`HUGE`].
pub(crate) fn choose(n: usize, k: usize) -> f64 {
    match n.checked_sub(k).map(|rest| rest.min(k)) {
        None => 0.0,
        Some(k @ 0..=12) => {
            let (top, bottom) =
                (0..k).fold((1.0, 1.0), |(t, b), i| (t * (n - i) as f64, b * (i + 1) as f64));
            top / bottom
        }
        Some(k) => power_of_two(log2_choose(n, k)),
    }
}

/// The logarithm of the binomial coefficient, for k <= n.
pub(crate) fn log2_choose(n: usize, k: usize) -> f64 {
    // Gosper's form of Stirling's formula, which is within 3% even at 0.
    let ln_factorial = |m: usize| {
        let m = m as f64;
        m * m.max(1.0).ln() - m + 0.5 * (TAU * (m + 1.0 / 6.0)).ln()
    };
    (ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k)) / LN_2
}

/// The chance of at most `most` successes in so many `trials`, each with this `chance`.
pub(crate) fn binomial_tail(trials: usize, most: usize, chance: f64) -> f64 {
    if most as f64 >= chance * trials as f64 {
        return 1.0;
    }
    // Below `most` the terms fall at least geometrically.
    let (failures, odds) = ((trials - most) as f64, chance / (1.0 - chance));
    let last =
        log2_choose(trials, most) + most as f64 * chance.log2() + failures * (1.0 - chance).log2();
    (last.exp2() / (1.0 - most as f64 / (failures + 1.0) / odds)).min(1.0)
}

/// base^exponent, rounded alike on every system, as `powi` is not. For what a seed's result hangs on.
pub(crate) fn by_squaring(base: f64, exponent: usize) -> f64 {
    let squares = std::iter::successors(Some(base), |square| Some(square * square));
    let bits = (0..usize::BITS - exponent.leading_zeros()).map(|i| exponent >> i & 1 == 1);
    bits.zip(squares).filter_map(|(is_set, square)| is_set.then_some(square)).product()
}

/// base^exponent, up to [`HUGE`].
pub(crate) fn power(base: usize, exponent: usize) -> f64 {
    (base as f64).powi(exponent as i32).min(HUGE)
}

/// The chance that a uniform vector of `bits` bits weighs at most `radius`.
pub(crate) fn ball_share(bits: usize, radius: usize) -> f64 {
    if 2 * radius >= bits {
        return 1.0;
    }
    // Below the radius the terms fall at least geometrically.
    let ratio = radius as f64 / (bits - radius + 1) as f64;
    ((log2_choose(bits, radius) - bits as f64).exp2() / (1.0 - ratio)).min(1.0)
}

/// About the logarithm of the chance that `n` uniform symbols weigh at most `radius` together. `weights` has how
/// many symbols have each weight. This is Chernoff's bound, less its usual slack.
pub(crate) fn log2_ball_share(n: usize, weights: &BTreeMap<usize, usize>, radius: usize) -> f64 {
    const SLACK_BITS: f64 = 2.5;
    let size = weights.values().sum::<usize>() as f64;
    let bound = |x: f64| {
        let mean: f64 =
            weights.iter().map(|(&w, &count)| count as f64 * (-x * w as f64).exp2()).sum();
        n as f64 * (mean / size).log2() + x * radius as f64
    };
    let slopes = std::iter::successors(Some(32.0), |x| Some(x / 1.1));
    let least =
        slopes.take_while(|x| x * radius.max(1) as f64 > 0.1).map(bound).fold(0.0, f64::min);
    least - SLACK_BITS.min(-least)
}

//! Light words of a long sparse code, by a walk among its information sets.
//!
//! On a random set nearly every row is heavy. So the walk keeps an exchange of pivots if it makes the rows that
//! count lighter, and else only by chance, as in Metropolis's method. It proves nothing.

use super::checks::Terms;
use crate::analysis::distance::exchange::{Basis, Row};
use crate::linalg::field::{Field, Vector};
use crate::support::counting::by_squaring;
use crate::support::random::{ChaCha8Rng, Choose, Draw};

// Chosen on bicycle codes of length 756. Half or twice each does about as well.
/// A row scores the inverse of this power of its weight.
const SCORE_POWER: usize = 4;
/// An exchange that takes the score to a share s of itself is kept with the chance s to this power.
const COLDNESS: usize = 128;
/// A walk has at most so many steps for each row.
const STEPS_PER_ROW: usize = 256;
/// The steps between two looks at the goal.
const STEPS_PER_LOOK: usize = 64;

// Nanoseconds. Measure them by `perf` on bb756, as the time of a step over its rows and limbs.
/// Looking at one entry of a row.
const ROW_NS: f64 = 2.0;
/// One limb of each row, of which about one in eight changes.
const LIMB_NS: f64 = 0.4;

/// The estimated nanoseconds of one exchange, on so many rows of so many digits over F_q.
pub(super) fn cost_of_step(q: usize, digits: usize, rows: usize) -> f64 {
    let limbs = digits.div_ceil(if q == 2 { 64 } else { 4 });
    rows as f64 * (ROW_NS + limbs as f64 * LIMB_NS)
}

/// Walks from random sets for so many `steps` in all, and returns the last. `offer` gets the rows that count, each
/// with its weight. `most` gives the greatest weight that still matters, or `None` to stop.
pub(super) fn walk<F: Field<Vector: Row>>(
    mut code: Basis<F>,
    width: usize,
    steps: usize,
    rng: &mut ChaCha8Rng,
    offer: &dyn Fn(&Terms, usize),
    most: &dyn Fn() -> Option<usize>,
) -> Basis<F> {
    let (k, mut order) = (code.rows.len(), Vec::from_iter(0..code.length / width));
    let (mut scores, mut total, mut radius) = (vec![0.0; k], 0.0, most());
    let (mut others, mut before) = (Vec::new(), Vec::new());
    for step in 0..steps {
        let mut score = |code: &Basis<F>, i: usize| {
            if !code.counts(i) {
                return 0.0;
            }
            let weight = code.rows[i].symbols(width);
            if radius.is_some_and(|radius| weight <= radius) {
                offer(&code.rows[i].terms().collect(), weight);
                radius = most();
            }
            by_squaring(1.0 / weight as f64, SCORE_POWER)
        };
        if step % (STEPS_PER_ROW * k) == 0 {
            order.shuffle(rng);
            code.rebase(&order, width, &|_| 1);
            (0..k).for_each(|i| scores[i] = score(&code, i));
        }
        if step % k == 0 {
            // Rounding errors add up.
            total = scores.iter().sum();
        }
        let i = rng.random_range(0..k);
        let term = rng.random_range(0..code.rows[i].symbols(1));
        let (pivot, column) = (code.pivots[i], code.rows[i].terms().nth(term).map_or(0, |t| t.0));
        code.meeting(i, column, &mut others);
        code.exchange(i, column, &others);
        let mut next: f64 = total;
        before.clear();
        for &other in &others {
            before.push(scores[other]);
            scores[other] = score(&code, other);
            next += scores[other] - before[before.len() - 1];
        }
        let chance = by_squaring((next / total).clamp(0.0, 1.0), COLDNESS);
        if f64::from(rng.random::<u32>()) < chance * 2f64.powi(32) {
            total = next;
        } else {
            code.exchange(i, pivot, &others);
            others.iter().zip(&before).for_each(|(&other, &score)| scores[other] = score);
        }
        if step % STEPS_PER_LOOK == 0 {
            radius = most();
        }
        if radius.is_none() {
            break;
        }
    }
    code
}

//! Powers of two that divide every weight. A radius may be rounded down to one, and a bound up.

use crate::{Bits, Metric, Word, Z4Code};

/// 4, 2 or 1, for the span of binary rows: wt(a + b) = wt(a) + wt(b) - 2 overlap(a, b).
pub(super) fn of_binary(rows: &[Bits]) -> usize {
    let divisor = 1 << rows.iter().fold(4, |bits, row| bits | row.weight()).trailing_zeros();
    if divisor == 4 && !all_pairs(rows, |a, b| a.overlap(b) % 2 == 0) { 2 } else { divisor }
}

/// A divisor of every weight of `code`. For the Hamming metric k1 must be 0.
pub(super) fn of_code(code: &Z4Code, metric: Metric) -> usize {
    let (units, torsion) = (&code.rows()[..code.k1()], code.torsion_basis());
    if units.is_empty() {
        return metric.weight_of_two() * of_binary(&torsion);
    }
    let residue = &torsion[code.k2()..];
    let divisor = of_binary(residue).min(metric.weight_of_two());
    let higher = match (metric, divisor) {
        (Metric::Lee, 2) => has_lee_weights_in_fours(units, residue, &torsion),
        // The Euclidean weight is the sum of the squares modulo 8, a quadratic form.
        (Metric::Euclidean, 4) => {
            code.rows().iter().all(|row| row.weight(metric) % 8 == 0)
                && all_pairs(code.rows(), |a, b| a.dot(b) == 0)
        }
        _ => false,
    };
    if higher { 2 * divisor } else { divisor }
}

fn all_pairs<T>(rows: &[T], holds: impl Fn(&T, &T) -> bool) -> bool {
    (0..rows.len()).all(|i| rows[..i].iter().all(|other| holds(&rows[i], other)))
}

/// For a code whose Lee weights are even.
fn has_lee_weights_in_fours(units: &[Word], residue: &[Bits], torsion: &[Bits]) -> bool {
    // Adding 2t changes the weight by 2 (wt(t) + overlap(t, r)) modulo 4, which must be 0. Then half
    // the weight of a sum of rows is, modulo 2, a polynomial of degree 3 in the choice of rows:
    // wt(r)/2 and the high plane h are quadratic, and the 2s are h (1 + r). Such a polynomial is zero
    // if it vanishes on all choices of up to three.
    const MOST_ROWS: usize = 128;
    let keeps_weights = |t: &Bits| {
        t.weight().is_multiple_of(2) && residue.iter().all(|r| t.overlap(r).is_multiple_of(2))
    };
    let fits = |word: &Word| word.lee_weight().is_multiple_of(4);
    let plus = |a: &Word, b: &Word| {
        let mut sum = a.clone();
        sum += b;
        sum
    };
    let triples_fit = |i: usize, j: usize| {
        let pair = plus(&units[i], &units[j]);
        fits(&pair) && units[..j].iter().all(|third| fits(&plus(&pair, third)))
    };
    units.len() <= MOST_ROWS
        && units.iter().all(fits)
        && torsion.iter().all(keeps_weights)
        && (0..units.len()).all(|i| (0..i).all(|j| triples_fit(i, j)))
}

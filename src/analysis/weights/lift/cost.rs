//! What lifting costs, in estimated nanoseconds.

use super::is_thin;
use crate::analysis::weights::enumerate::{self, cost_of_word};
use crate::support::counting::{log2_choose, power_of_two};
use crate::support::random::{ChaCha8Rng, Draw};
use crate::{BinaryCode, Bits, InstructionSet, Z4Code};

// Nanoseconds. Fit them to the time of `weights --method lift --threads 1` over its 2^k1 residue
// words, for several n - k. The last row of `cargo bench --bench distance -- targets` checks the sum.
/// Going on to the next residue word.
const RESIDUE_NS: f64 = 8.0;
/// Loading and reading one limb of a check.
const CHECK_LIMB_NS: f64 = 0.4;
/// One limb of a row operation, beside its vector instructions.
const ROW_OPERATION_NS: f64 = 0.01;
/// Finding that the code must be enumerated.
const THIN_SETUP_NS: f64 = 1e3;
/// The dual of the torsion code, and the tables.
const SETUP_NS: f64 = 2e3;

// Ratios, from the same fit.
/// The share of the checks that a batch does not eliminate once for all its words.
const CHECKS_LEFT: f64 = 0.75;
/// A limb of a row operation, over a limb of the bare loop.
const ROW_OPERATION_PER_LIMB: f64 = 0.15;

/// Finding the u of one residue word, for a torsion code of length `n` and dimension `k`.
pub(super) fn of_elimination(n: usize, k: usize, instructions: InstructionSet) -> f64 {
    let (limbs, checks) = (n.div_ceil(64) as f64, CHECKS_LEFT * (n - k) as f64);
    let operation = ROW_OPERATION_NS + ROW_OPERATION_PER_LIMB * instructions.nanos_per_limb();
    RESIDUE_NS + checks * limbs * (CHECK_LIMB_NS + checks * limbs * operation)
}

/// For a random code of length `n` and type 4^k1 2^k2.
pub(in crate::analysis::weights) fn cost(
    [n, k1, k2]: [usize; 3],
    instructions: InstructionSet,
) -> f64 {
    let k = k1 + k2;
    if is_thin(n, k) {
        return THIN_SETUP_NS + enumerate::cost([n, k1, k2], instructions);
    }
    let above = |w: usize| (n - w).saturating_sub(k).min(k) as f64;
    let at = |w: usize| power_of_two(log2_choose(n, w) + k1 as f64 - n as f64 + above(w));
    // Residue words so light that a random code has none do not count.
    let likely = (1..=n).filter(|&w| log2_choose(n, w) + (k1 + 2) as f64 > n as f64);
    let words = power_of_two(above(0)) + likely.map(at).sum::<f64>();
    SETUP_NS
        + power_of_two(k1 as f64) * of_elimination(n, k, instructions)
        + words * cost_of_word(n, instructions)
}

/// What a few random residue words suggest. A code with structure, such as repeated columns, has far
/// more u than a random one.
pub(in crate::analysis::weights) fn sampled_cost(
    code: &Z4Code,
    instructions: InstructionSet,
) -> f64 {
    const SAMPLES: usize = 15;
    let (n, k) = (code.length(), code.rows().len());
    if is_thin(n, k) {
        return 0.0;
    }
    let (checks, mut rng) = (code.binary_torsion().dual(), ChaCha8Rng::seed_from_u64(0));
    let mut dimensions = [0; SAMPLES].map(|_| {
        let mut residue = Bits::zero(n);
        code.rows().iter().filter(|_| rng.random()).for_each(|row| residue ^= row.low());
        let on_support = |check: &Bits| Bits::from_fn(n, |j| check.get(j) && residue.get(j));
        n - k - BinaryCode::span(n, checks.rows().iter().map(on_support)).dimension()
    });
    let median = *dimensions.select_nth_unstable(SAMPLES / 2).1;
    power_of_two((code.k1() + median.min(k)) as f64) * cost_of_word(n, instructions)
}

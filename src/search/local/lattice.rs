//! The codes that a shift s keeps, and the steps between neighbours among them.
//!
//! A least invariant code above C is C plus the shifts of one word x with 2x and f(s)x in C, for an
//! irreducible binary factor f of x^m - 1. Those x are the dual of 2D + f(1/s)D, D the dual of C.

use super::MAX_PACKED_LENGTH;
use crate::code::families::factors;
use crate::linalg::bits::ones;
use crate::linalg::packed::PackedBits;
use crate::linalg::z4::{Block, Shift};
use crate::support::fork::Cached;
use crate::support::random::{ChaCha8Rng, Choose, Draw};
use crate::{Word, Z4Code};

/// A binary factor of x^m - 1, or a remainder modulo one.
pub(super) type Factor = PackedBits<1>;

pub(super) fn degree(f: Factor) -> usize {
    f.degree().unwrap_or(0)
}

/// The irreducible binary factors of x^m - 1, for the lengths m of the blocks.
pub(super) fn factors_of(shift: &Shift) -> Vec<Factor> {
    static OF_ODD: Cached<Vec<Vec<Factor>>> = Cached::new();
    let of_odd = OF_ODD.get_or_init(|| {
        let binary =
            |m| factors(m).unwrap_or_default().iter().map(|f| Factor::from_bits(f.low())).collect();
        (1..MAX_PACKED_LENGTH).step_by(2).map(binary).collect()
    });
    let of_block = |block: &Block| &of_odd[block.length >> block.length.trailing_zeros() >> 1];
    let mut all: Vec<Factor> = shift.blocks.iter().flat_map(of_block).copied().collect();
    all.sort_unstable();
    all.dedup();
    all
}

/// Mostly blocks of one length m, and the rest in blocks whose lengths divide m.
pub(crate) fn random_shift(n: usize, rng: &mut ChaCha8Rng) -> Shift {
    loop {
        let m = rng.random_range(n.min(2)..=n);
        let (mut lengths, mut rest) = (vec![m; n / m], n % m);
        if n / m > 1 && rng.random_ratio(1, 6) {
            lengths.pop();
            rest += m;
        }
        while rest > 0 {
            let divisors: Vec<usize> = (1..m.max(2)).filter(|l| m % l == 0 && *l <= rest).collect();
            let length = *divisors.choose_weighted(rng, |l| l * l).unwrap_or(&1);
            lengths.push(length);
            rest -= length;
        }
        // Many short blocks make a poor code, and so does a factor of high degree a rigid one.
        let short = (lengths.len() - lengths.iter().filter(|&&l| l == m).count()) as f64;
        if !rng.random_bool(0.6f64.powf(short) * (8.0 / m as f64).min(1.0)) {
            continue;
        }
        let (negated, mixed) =
            (m % 2 == 0 && rng.random_ratio(2, 5), m % 2 == 0 && rng.random_ratio(1, 8));
        let block = |length: usize| Block {
            length,
            negates: if mixed { rng.random() } else { negated && (m / length) % 2 == 1 },
        };
        return Shift { blocks: lengths.into_iter().map(block).collect() };
    }
}

/// f(s) applied to a word.
pub(super) fn evaluate(shift: &Shift, f: Factor, word: &Word) -> Word {
    let mut value = word.clone();
    for i in (0..degree(f)).rev() {
        value = shift.apply(&value);
        value.add_multiple(f.get(i).into(), word);
    }
    value
}

/// The words x with 2x and f(s)x in the code whose dual is given, and orthogonal to the `checks`.
pub(super) fn socle(shift: &Shift, dual: &Z4Code, f: Factor, checks: &[Word]) -> Z4Code {
    let reciprocal = f.reciprocal();
    let doubled = dual.rows()[..dual.k1()].iter().map(|row| Word::twice(row.low().clone()));
    let moved = dual
        .rows()
        .iter()
        .filter(|_| !shift.is_identity())
        .map(|row| evaluate(shift, reciprocal, row));
    Z4Code::span(dual.length(), doubled.chain(moved).chain(checks.iter().cloned())).dual()
}

/// Up to `most` nonzero polynomials modulo f, no two of which differ by a power of x.
pub(super) fn classes(f: Factor, most: usize) -> Vec<Factor> {
    let (mut seen, mut leaders) = (Vec::new(), Vec::new());
    for leader in (1..1 << degree(f)).step_by(2).map(Factor::small) {
        if leaders.len() == most {
            break;
        } else if !seen.contains(&leader) {
            leaders.push(leader);
            let times_x = |&a: &Factor| Some((a << 1).divide(f).1).filter(|&next| next != leader);
            seen.extend(std::iter::successors(Some(leader), times_x));
        }
    }
    leaders
}

/// A uniform codeword.
pub(super) fn random_word(code: &Z4Code, rng: &mut ChaCha8Rng) -> Word {
    let mut word = Word::zero(code.length());
    for rows in code.rows().chunks(64) {
        for scalar in [1, 2] {
            ones(rng.random::<u64>() >> (64 - rows.len()))
                .for_each(|i| word.add_multiple(scalar, &rows[i]));
        }
    }
    word
}

/// Which binary code a step up enlarges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BinaryLayer {
    /// k2 grows.
    Torsion,
    /// k1 grows, and k2 falls by as much.
    Residue,
}

/// A random least invariant code above `code`, if that layer and factor allow one.
pub(super) fn step_up(
    shift: &Shift,
    code: &Z4Code,
    layer: BinaryLayer,
    f: Factor,
    rng: &mut ChaCha8Rng,
) -> Option<Z4Code> {
    let mut above = socle(shift, &code.dual(), f, &[]);
    if layer == BinaryLayer::Torsion {
        above = Z4Code::twice(&above.binary_torsion());
    }
    let residue = code.binary_residue();
    let is_new = |word: &Word| {
        if layer == BinaryLayer::Torsion {
            !code.contains(word)
        } else {
            !residue.contains(word.low())
        }
    };
    above.rows().iter().any(is_new).then_some(())?;
    let word = std::iter::repeat_with(|| random_word(&above, rng)).find(is_new)?;
    Some(shift.closure(code.rows().iter().chain([&word])))
}

/// A random greatest invariant subcode with a smaller `layer`. Duality swaps the layers.
pub(super) fn step_down(
    shift: &Shift,
    code: &Z4Code,
    layer: BinaryLayer,
    f: Factor,
    rng: &mut ChaCha8Rng,
) -> Option<Z4Code> {
    let other =
        if layer == BinaryLayer::Torsion { BinaryLayer::Residue } else { BinaryLayer::Torsion };
    step_up(shift, &code.dual(), other, f, rng).map(|dual| dual.dual())
}

//! The parities that a walk keeps to. Divisible weights leave fewer ways to be light.

use super::TargetParameters;
use super::lattice::BinaryLayer;
use crate::support::random::{ChaCha8Rng, Draw};
use crate::{Word, Z4Code};

pub(super) struct Divisibility {
    d: usize,
    even_residue: bool,
    even_torsion: bool,
    /// The residue code is orthogonal to itself, or to the whole torsion code.
    orthogonal: Option<BinaryLayer>,
}

impl Divisibility {
    /// Random choices that suit the target. Only a walk `from_zero` can keep its code orthogonal.
    pub(super) fn random(target: TargetParameters, from_zero: bool, rng: &mut ChaCha8Rng) -> Self {
        let TargetParameters { n, k1, k2, d } = target;
        let k = k1 + k2;
        let orthogonal = match rng.random_range(0..4) {
            0 if k1 + k <= n && (k1 > 0 || 2 * k <= n) => Some(BinaryLayer::Torsion),
            1 if 2 * k1 <= n && k1 > 0 => Some(BinaryLayer::Residue),
            _ => None,
        };
        Self {
            d,
            even_residue: d % 2 == 0 && rng.random_ratio(7, 8),
            even_torsion: d.div_ceil(2) % 2 == 0
                && rng.random_ratio(if k1 == 0 { 7 } else { 4 }, 8),
            orthogonal: orthogonal.filter(|_| from_zero && d % if k1 == 0 { 8 } else { 4 } == 0),
        }
    }

    /// Words that a new generator must be orthogonal to, for these choices to hold.
    pub(super) fn checks(&self, code: &Z4Code, layer: BinaryLayer) -> Vec<Word> {
        let Self { d, even_residue, even_torsion, orthogonal } = *self;
        let (constant, basis) =
            (|digit| Word::from_fn(code.length(), |_| digit), code.torsion_basis());
        let (mut checks, residue) = (Vec::new(), &basis[code.k2()..]);
        if layer == BinaryLayer::Torsion {
            checks.extend(even_torsion.then(|| constant(1)));
            let others = if code.k1() == 0 && d.is_multiple_of(8) { &basis[..] } else { residue };
            let halves =
                others.iter().map(|row| Word::from_fn(code.length(), |j| row.get(j).into()));
            checks.extend(halves.filter(|_| orthogonal == Some(BinaryLayer::Torsion)));
        } else {
            checks.extend(even_residue.then(|| constant(2)));
            let others =
                if orthogonal == Some(BinaryLayer::Torsion) { &basis[..] } else { residue };
            checks.extend(others.iter().filter(|_| orthogonal.is_some()).cloned().map(Word::twice));
        }
        checks
    }
}

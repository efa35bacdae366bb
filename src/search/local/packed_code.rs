//! A code of length at most 64 in single limbs, and the residue words that may give it trouble.

use super::basis::Basis;
use super::{WorkBudget, cost};
use crate::analysis::distance::collect_light_words;
use crate::linalg::packed::ShortWord;
use crate::support::counting::{ball_share, power_of_two};
use crate::support::simd::{Kernel, Simd};
use crate::{Bits, Z4Code};

/// Up to this many rows of order 4, the residue code is walked whole.
const MOST_WALKED: usize = 16;
/// A residue code with many more light words than this has no good lift within reach.
const MOST_LIGHT_WORDS: usize = 150_000;

/// A code over Z4 of length at most 64, with the distance that is asked of it.
pub(super) struct PackedCode {
    pub(super) n: usize,
    /// The distance that is aimed at.
    pub(super) d: usize,
    pub(super) units: Vec<ShortWord>,
    /// The residue code, with bit i of a mark standing for unit i.
    pub(super) residue: Basis,
    pub(super) torsion: Basis,
    /// Entry w is the expected number of pairs of words lighter than d above a residue of weight w.
    risks: [f32; 65],
}

impl PackedCode {
    pub(super) fn new(code: &Z4Code, d: usize) -> Self {
        let (n, units) = (
            code.length(),
            code.rows()[..code.k1()].iter().map(ShortWord::from_word).collect::<Vec<_>>(),
        );
        let (mut residue, mut torsion) = (Basis::default(), Basis::default());
        for (i, unit) in units.iter().enumerate() {
            residue.insert(unit.low_limb(), 1 << i);
        }
        for row in code.torsion_basis() {
            torsion.insert(row.limbs()[0], 0);
        }
        let mut risks = [0.0; 65];
        for (w, risk) in risks.iter_mut().enumerate().take(d.min(n + 1)) {
            let words = power_of_two(torsion.len() as f64 - f64::from(w > 0));
            *risk = (ball_share(n - w, (d - 1 - w) / 2) * words).min(1e6) as f32;
        }
        Self { n, d, units, residue, torsion, risks }
    }

    /// The most 2s of a word lighter than d above this light residue.
    #[inline(always)]
    pub(super) fn twos(&self, residue: u64) -> usize {
        (self.d - 1 - residue.count_ones() as usize) / 2
    }

    /// The expected number of pairs of light words above a residue word, if the lift is random.
    #[inline(always)]
    pub(super) fn risk(&self, residue: u64) -> f32 {
        self.risks[residue.count_ones() as usize]
    }

    /// The sum of the units in `message`.
    #[inline(always)]
    pub(super) fn encode(&self, message: u64) -> ShortWord {
        crate::linalg::bits::ones(message).fold(ShortWord::ZERO, |sum, i| sum + self.units[i])
    }

    /// The estimated nanoseconds of [`PackedCode::light_residues`].
    pub(super) fn cost_of_light_residues(&self) -> f64 {
        match self.units.len() {
            k1 @ ..=MOST_WALKED => cost::walk_residues(k1),
            k1 => cost::list_residues(power_of_two(k1 as f64) * ball_share(self.n, self.d - 1)),
        }
    }

    /// The words lighter than d in the coset of `base` of the residue code, unless there are too many.
    pub(super) fn light_residues(
        &self,
        base: u64,
        budget: &mut WorkBudget<'_>,
    ) -> Option<Vec<u64>> {
        if self.units.len() <= MOST_WALKED {
            budget.left -= cost::walk_residues(self.units.len());
            return Some(budget.control.instructions().run(LightResidues { code: self, base }));
        }
        let is_inside = |word: u64| self.residue.reduce(word, 0).0 == 0;
        let (rows, inside) = (self.units.iter().map(|unit| unit.low_limb()), is_inside(base));
        let basis: Vec<Bits> = rows
            .chain((!inside).then_some(base))
            .map(|row| Bits::from_limbs(self.n, &[row]))
            .collect();
        let expected = power_of_two(basis.len() as f64) * ball_share(self.n, self.d - 1);
        budget.left -= cost::list_residues(expected.min(MOST_LIGHT_WORDS as f64));
        if expected > 4.0 * MOST_LIGHT_WORDS as f64 {
            return None;
        }
        let mut words =
            collect_light_words(&basis, self.d - 1, 2 * MOST_LIGHT_WORDS, budget.control)?;
        words.push(0);
        words.retain(|&word| is_inside(word) == inside);
        Some(words)
    }

    /// Of the `candidates`, the one whose coset of the residue code has the least risk.
    pub(super) fn safest<T>(
        &self,
        candidates: impl Iterator<Item = (u64, T)>,
        budget: &mut WorkBudget<'_>,
    ) -> Option<(f32, T)> {
        let tries = (1 << 17 >> self.units.len().min(16)).min(64);
        let rate = |(residue, item): (u64, T)| {
            let light = self.light_residues(residue, budget)?;
            Some((light.iter().map(|&word| self.risk(word)).sum::<f32>(), item))
        };
        candidates.take(tries).filter_map(rate).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// Keeps the light words of a coset of the residue code, which it walks in Gray code order.
struct LightResidues<'a> {
    code: &'a PackedCode,
    base: u64,
}

impl Kernel for LightResidues<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Vec<u64> {
        let Self { code, base: mut word } = self;
        let (mut light, mut kept) = (vec![0; 64], 0);
        for count in 1..=1u32 << code.units.len() {
            if kept == light.len() {
                light.resize(2 * kept, 0);
            }
            light[kept] = word;
            kept += usize::from((word.count_ones() as usize) < code.d);
            word ^=
                code.units.get(count.trailing_zeros() as usize).map_or(0, |unit| unit.low_limb());
        }
        light.truncate(kept);
        light
    }
}

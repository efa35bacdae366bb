//! The words x with 2x in an invariant code C, modulo C, as a module over F2.
//!
//! Its vectors are limbs. A bit at the pivot of a row of order 2 stands for half of that row, and a
//! bit j off all pivots for a 2 at coordinate j.

use super::module::{LinearMap, Module, combine, kernel};
use super::{Factor, SignedGroup};
use crate::linalg::packed::ShortWord;
use crate::support::random::{ChaCha8Rng, Choose, Draw};
use crate::{Word, Z4Code};

pub(super) struct Socle<'a> {
    pub(super) code: &'a Z4Code,
    /// The rows of order 4 and half of each other row, with the bit of its pivot.
    rows: Vec<(u64, ShortWord)>,
    /// The pivots of the rows of order 2.
    halves: u64,
    module: Module,
}

/// The homomorphisms from one factor into the socle.
pub(super) struct Embeddings {
    /// A basis of those that enlarge the torsion code.
    pub(super) torsion: Vec<u64>,
    /// It completes that basis. These enlarge the residue code.
    pub(super) residue: Vec<u64>,
}

impl<'a> Socle<'a> {
    pub(super) fn new(group: &SignedGroup, code: &'a Z4Code) -> Self {
        let row = |(i, (row, pivot)): (usize, (&Word, &usize))| {
            let row = ShortWord::from_word(row);
            (1 << pivot, if i < code.k1() { row } else { ShortWord::lift(row.high) })
        };
        let rows: Vec<_> = code.rows().iter().zip(code.pivots()).enumerate().map(row).collect();
        let pivots = |rows: &[(u64, ShortWord)]| rows.iter().map(|row| row.0).sum::<u64>();
        let support = u64::MAX >> (64 - code.length()) & !pivots(&rows[..code.k1()]);
        let (halves, module) = (pivots(&rows[code.k1()..]), Module { support, maps: Vec::new() });
        let mut socle = Self { code, rows, halves, module };
        let map = |g| LinearMap::new(support, |j| socle.vector(group.apply(g, socle.word(1 << j))));
        socle.module.maps = (0..group.generators.len()).map(map).collect();
        socle
    }

    /// A word of the coset that a vector stands for.
    pub(super) fn word(&self, vector: u64) -> ShortWord {
        let twos = ShortWord::from_limbs(0, vector & !self.halves);
        let halves = self.rows[self.code.k1()..].iter().filter(|row| vector & row.0 != 0);
        halves.fold(twos, |sum, row| sum + row.1)
    }

    fn vector(&self, mut word: ShortWord) -> u64 {
        let mut taken = 0;
        for &(pivot, row) in &self.rows {
            if word.low_limb() & pivot != 0 {
                (word, taken) = (word + row, taken | pivot);
            }
        }
        let reduce = |high: u64, &(pivot, row): &(u64, ShortWord)| {
            if high & pivot != 0 { high ^ row.low_limb() } else { high }
        };
        self.rows.iter().fold(word.high_limb(), reduce) | taken & self.halves
    }

    pub(super) fn embeddings(&self, factor: &Factor) -> Embeddings {
        let all = factor.simple.homomorphisms(&self.module);
        let torsion = kernel(&all, |_, vector| vector & self.halves);
        let mut span = crate::search::local::basis::Basis::default();
        let residue = all.into_iter().filter(|vector| span.insert(vector & self.halves, 0));
        Embeddings { torsion, residue: residue.collect() }
    }

    /// The image of the basis of a factor under an embedding.
    pub(super) fn images(&self, factor: &Factor, embedding: u64) -> Vec<u64> {
        factor.simple.images(&self.module, embedding)
    }

    /// The code with the image of an embedding.
    pub(super) fn extend(&self, factor: &Factor, embedding: u64) -> Z4Code {
        let n = self.code.length();
        let new =
            self.images(factor, embedding).into_iter().map(|vector| self.word(vector).word(n));
        Z4Code::span(n, self.code.rows().iter().cloned().chain(new))
    }
}

/// A random sum of the vectors.
pub(super) fn random_sum(vectors: &[u64], rng: &mut ChaCha8Rng) -> u64 {
    combine(vectors, rng.random::<u64>().unbounded_shr(64 - vectors.len() as u32))
}

/// A random sum that is not 0, of one independent vector or more.
pub(super) fn nonzero_sum(vectors: &[u64], rng: &mut ChaCha8Rng) -> u64 {
    std::iter::repeat_with(|| random_sum(vectors, rng)).find(|&sum| sum != 0).unwrap_or(0)
}

impl SignedGroup {
    /// A random greatest invariant subcode, or the code itself if it is zero. Its dual is a least
    /// invariant code above the code's dual. With `keeps_torsion`, only the residue code shrinks.
    pub(crate) fn step_down(
        &self,
        code: &Z4Code,
        keeps_torsion: bool,
        rng: &mut ChaCha8Rng,
    ) -> Z4Code {
        let dual = code.dual();
        let socle = Socle::new(self, &dual);
        let mut factors: Vec<&Factor> = self.factors.iter().collect();
        factors.shuffle(rng);
        let smaller = factors.into_iter().find_map(|factor| {
            let Embeddings { torsion, residue } = socle.embeddings(factor);
            let keeps = keeps_torsion || residue.is_empty() || !torsion.is_empty() && rng.random();
            let embedding = if keeps {
                (!torsion.is_empty()).then(|| nonzero_sum(&torsion, rng))?
            } else {
                nonzero_sum(&residue, rng) ^ random_sum(&torsion, rng)
            };
            Some(socle.extend(factor, embedding).dual())
        });
        smaller.unwrap_or_else(|| code.clone())
    }
}

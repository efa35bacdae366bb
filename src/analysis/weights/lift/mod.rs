//! Counting by lifting.
//!
//! The codewords above a residue word r of weight w are c + 2t, for t in the binary torsion code T
//! of dimension k, and their 2s are the ones of h + t off the support of r, where h is the high
//! plane of c. By Poisson summation, the number of them with j 2s is
//!
//! 2^(k + w - n) Σ (-1)^(u·h) K_j(wt u; n - w)
//!
//! over the words u of the dual of T that vanish on the support of r. There are few such u. Their
//! signs are summed by w and wt u over all r, and the Krawtchouk transform is done once at the end.

mod batch;
mod cost;
mod spaces;

use num_bigint::BigInt;

pub(super) use cost::{cost, sampled_cost};

use super::enumerate::{self, walk_coset};
use super::enumerator::{Enumerator, Grading};
use super::histogram::Histogram;
use super::macwilliams::{divide, krawtchouk};
use super::progress::CountProgress;
use crate::linalg::bits::ones;
use crate::linalg::z4::TorsionSpan;
use crate::{Bits, Result, Word, Z4Code};
use batch::ResidueBatch;

/// A task takes up to 2^10 residue words.
const TASK_BITS: usize = 10;

/// Whether a residue word of half the length has more u than codewords, so that no check can pay.
fn is_thin(n: usize, k: usize) -> bool {
    n > 4 * k + 8
}

/// What all threads of one count by lifting share.
struct LiftContext<'a> {
    code: &'a Z4Code,
    /// A basis of the dual of T.
    checks: Vec<Bits>,
    torsion: TorsionSpan,
    progress: &'a CountProgress<'a>,
}

/// What one thread has counted.
struct LiftCounts {
    /// Codewords that were visited, by their odd entries and 2s.
    words: Histogram,
    /// The signs of the u, by w and wt u.
    signs: Histogram,
    /// Codewords with so many u that all threads should share them, each with a basis of those.
    heavy: Vec<(Word, Vec<Bits>)>,
}

impl LiftCounts {
    fn new(n: usize) -> Self {
        Self { words: Histogram::new(n), signs: Histogram::new(n), heavy: Vec::new() }
    }
}

pub(super) fn count(
    code: &Z4Code,
    grading: Grading,
    progress: &CountProgress<'_>,
) -> Result<Enumerator> {
    let (n, k, units) = (code.length(), code.rows().len(), &code.rows()[..code.k1()]);
    if is_thin(n, k) {
        return Ok(enumerate::count(code, progress)?.enumerator(grading));
    }
    let checks = code.binary_torsion().dual().rows().to_vec();
    let context = LiftContext {
        code,
        checks,
        torsion: TorsionSpan::new(n, code.torsion_basis(), k),
        progress,
    };
    let (inner, outer) = units.split_at(units.len().min(TASK_BITS));
    let task = |counts: &mut LiftCounts, index: u64| {
        let mut start = Word::zero(n);
        ones(index).for_each(|i| start += &outer[i]);
        progress.control.instructions().run(ResidueBatch {
            context: &context,
            start,
            inner,
            counts,
        })
    };
    let mut total = LiftCounts::new(n);
    let each =
        cost::of_elimination(n, k, progress.control.instructions()) * (1 << inner.len()) as f64;
    for part in progress.share(outer.len(), each, || LiftCounts::new(n), task)? {
        total.words.absorb(part.words);
        total.signs.absorb(part.signs);
        for (word, basis) in part.heavy {
            context.walk(&word, basis, true, &mut total)?;
        }
    }
    let mut all = total.words.enumerator(grading);
    for odd in (0..=n).filter(|&odd| total.signs.entries(odd).next().is_some()) {
        let terms = total.signs.entries(odd).map(|(weight, sum)| (weight, BigInt::from(sum)));
        for (twos, sum) in krawtchouk(2, n - odd, terms, progress)?.into_iter().enumerate() {
            all.add(grading.degree(odd, twos), divide(sum << k, n - odd));
        }
    }
    Ok(all)
}

impl LiftContext<'_> {
    /// Takes a codeword whose many u have this basis, unless they should wait for all threads.
    #[inline(never)]
    fn take_large(&self, word: Word, basis: Vec<Bits>, counts: &mut LiftCounts) -> Result<()> {
        if basis.len().min(self.code.rows().len()) > 21 && counts.heavy.len() < 4096 {
            counts.heavy.push((word, basis));
            return Ok(());
        }
        self.walk(&word, basis, false, counts)
    }

    /// Walks the u of a codeword, or the codewords above its residue if those are fewer.
    fn walk(
        &self,
        word: &Word,
        mut basis: Vec<Bits>,
        is_shared: bool,
        counts: &mut LiftCounts,
    ) -> Result<()> {
        if basis.len() > self.code.rows().len() {
            return walk_coset(&self.torsion, word, 1, is_shared, &mut counts.words, self.progress);
        }
        // The u of sign 1 are a subspace, and the others its coset.
        let is_negative = |u: &Bits| u.overlap(word.high()) % 2 == 1;
        let negative = basis.iter().position(is_negative).map(|i| basis.swap_remove(i));
        if let Some(negative) = &negative {
            basis.iter_mut().filter(|u| is_negative(u)).for_each(|u| *u ^= negative);
        }
        let (n, bits) = (word.length(), basis.len() / 2 + 2);
        let span = TorsionSpan::new(n, basis, bits);
        // The word r + 2u has w odd entries and wt u 2s.
        [(Bits::zero(n), 1)].into_iter().chain(negative.map(|u| (u, -1))).try_for_each(
            |(u, sign)| {
                let base = Word::from_planes(word.low().clone(), u);
                walk_coset(&span, &base, sign, is_shared, &mut counts.signs, self.progress)
            },
        )
    }
}

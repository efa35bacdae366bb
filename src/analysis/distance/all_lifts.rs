//! All the light words of a Z4 code above one binary word r.
//!
//! They are c + 2t, for one of them c and the t of the torsion code T. Their 2s lie off the support of r, where
//! they are a coset of T punctured. The words of T that lie within that support change only signs, so each word
//! of the coset stands for as many codewords as there are of those.

use super::coset::Cosets;
use super::goal::Goal;
use super::light_words::LightWords;
use super::net::{Support, support};
use crate::Bits;
use crate::support::counting::choose;
use crate::support::simd::Width;

/// A coset with more messages than this is worth the joins, which take some 0.1 ms to plan.
const WORTH_JOINS: f64 = 3e5;

/// Takes a high plane, its number of 2s, and the words that change its signs, limb after limb. False to stop.
pub(super) type LiftVisitor<'a> = &'a (dyn Fn(&[u64], usize, &[u64]) -> bool + Sync);

/// The punctured code of one residue word, in memory that one thread reuses.
#[derive(Default)]
pub(super) struct Punctured {
    /// Whole words of T that are systematic off the support, and their pivots there.
    rows: Vec<u64>,
    pivots: Vec<usize>,
    /// A basis of the words within the support.
    signs: Vec<u64>,
    /// The rows whose pivots lie in the support, until they have others.
    free: Vec<u64>,
    /// A high plane for each depth of the search. The first is 0 at the pivots.
    planes: Vec<u64>,
}

#[inline(always)]
fn weight_off(word: &[u64], residue: &[u64]) -> usize {
    word.iter().zip(residue).map(|(a, r)| (a & !r).count_ones() as usize).sum()
}

#[inline(always)]
fn has(word: &[u64], j: usize) -> bool {
    word[j / 64] >> (j % 64) & 1 == 1
}

/// Adds `row` to those of the `words` that are 1 at its `pivot`.
#[inline(always)]
fn clear(words: &mut [u64], row: &[u64], pivot: usize) {
    for word in words.chunks_exact_mut(row.len()) {
        let mask = 0u64.wrapping_sub(has(word, pivot).into());
        word.iter_mut().zip(row).for_each(|(a, b)| *a ^= b & mask);
    }
}

impl Punctured {
    /// Visits the words above `residue` that have at most so many 2s. False if it was stopped.
    #[inline(always)]
    pub(super) fn list(
        &mut self,
        width: impl Width,
        cosets: &Cosets<'_>,
        (residue, most): (&[u64], usize),
        goal: &Goal<'_>,
        visit: LiftVisitor<'_>,
    ) -> bool {
        let (limbs, base) = (width.limbs(), cosets.codeword(residue, std::iter::empty()));
        let residue = &residue[..limbs];
        self.eliminate(limbs, cosets, residue, base.high().limbs());
        let (k, depth) = (self.pivots.len(), most.min(self.pivots.len()));
        if depth > 2 && (0..=depth).map(|w| choose(k, w)).sum::<f64>() > WORTH_JOINS {
            return self.by_joins(base.length(), (residue, most), goal, visit);
        }
        let Self { rows, signs, planes, .. } = self;
        planes.resize((depth + 1) * limbs, 0);
        let offer = |plane: &[u64]| {
            let twos = weight_off(plane, residue);
            twos > most || visit(plane, twos, signs)
        };
        // The next row to try at each depth.
        let (mut next, mut is_wanted) =
            (smallvec::SmallVec::<[usize; 8]>::new(), offer(&planes[..limbs]));
        next.extend((depth > 0).then_some(0));
        while let Some(&first) = next.last().filter(|_| is_wanted) {
            let used = next.len();
            let (plane, deeper) = planes[(used - 1) * limbs..].split_at_mut(limbs);
            let end = if used == depth { k } else { k.min(first + 1) };
            for row in rows[first * limbs..end * limbs].chunks_exact(limbs) {
                (0..limbs).for_each(|l| deeper[l] = plane[l] ^ row[l]);
                is_wanted = is_wanted && offer(&deeper[..limbs]);
            }
            next[used - 1] = end;
            if end == k { next.truncate(used - 1) } else { next.push(end) }
        }
        is_wanted
    }

    #[inline(always)]
    fn eliminate(&mut self, limbs: usize, cosets: &Cosets<'_>, residue: &[u64], high: &[u64]) {
        let Self { rows, pivots, signs, free, planes } = self;
        [&mut *rows, signs, free, planes].into_iter().for_each(Vec::clear);
        pivots.clear();
        planes.extend_from_slice(&high[..limbs]);
        for (pivot, row) in cosets.torsion_rows() {
            if has(residue, pivot) {
                free.extend_from_slice(&row.limbs()[..limbs]);
            } else {
                rows.extend_from_slice(&row.limbs()[..limbs]);
                pivots.push(pivot);
            }
        }
        let mut rest = &mut free[..];
        while let Some((row, later)) = rest.split_at_mut_checked(limbs) {
            match (0..limbs).find(|&l| row[l] & !residue[l] != 0) {
                None => signs.extend_from_slice(row),
                Some(l) => {
                    let pivot = 64 * l + (row[l] & !residue[l]).trailing_zeros() as usize;
                    clear(later, row, pivot);
                    clear(rows, row, pivot);
                    clear(planes, row, pivot);
                    rows.extend_from_slice(row);
                    pivots.push(pivot);
                }
            }
            rest = later;
        }
    }

    /// Lists the light words of the code that the coset spans, and keeps those of the coset.
    #[inline(never)]
    fn by_joins(
        &self,
        n: usize,
        (residue, most): (&[u64], usize),
        goal: &Goal<'_>,
        visit: LiftVisitor<'_>,
    ) -> bool {
        let (limbs, columns) =
            (residue.len(), Vec::from_iter((0..n).filter(|&j| !has(residue, j))));
        let (leader, rows) = (&self.planes[..limbs], || self.rows.chunks_exact(limbs));
        let is_code = weight_off(leader, residue) == 0;
        let punctured = |row: &[u64]| Bits::from_limbs(n, row).select(&columns);
        let basis: Vec<_> = rows().chain((!is_code).then_some(leader)).map(punctured).collect();
        let keep = |(): &mut (), words: &[u64], _: &[usize]| {
            words.chunks_exact(columns.len().div_ceil(64)).all(|word| {
                let twos =
                    support(n, (0..columns.len()).filter(|&i| has(word, i)).map(|i| columns[i]));
                let mut plane = Support::from_slice(leader);
                for (row, _) in rows().zip(&self.pivots).filter(|&(_, &pivot)| has(&twos, pivot)) {
                    plane.iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
                }
                let is_in_coset = (0..limbs).all(|l| plane[l] & !residue[l] == twos[l]);
                !is_in_coset || visit(&plane, weight_off(&plane, residue), &self.signs)
            })
        };
        let light =
            LightWords { basis: &basis, divisor: 1, symmetry: None, windows: &Default::default() };
        (!is_code || visit(leader, 0, &self.signs))
            && light.each_once(most, &Goal { is_alone: true, ..*goal }, &keep)
    }
}

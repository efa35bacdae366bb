//! The lists of a binary join: sums of rows by their rank, and the way back to whole words.

use std::ops::Range;

use crate::analysis::distance::cover::Systematic;
use crate::analysis::distance::mixing::mix;
use crate::analysis::distance::parts::PartCounts;
use crate::support::simd::{Simd, Width, with_width};

/// The most limbs of the list that is kept to build the others from, which stays in the cache.
const KEPT_LIMBS: u64 = 1 << 13;

/// A systematic matrix, limb after limb.
pub(super) struct PackedRows {
    pub(super) n: usize,
    pub(super) k: usize,
    words: Vec<u64>,
    /// The rows without their information bits.
    redundancy: Vec<u64>,
}

impl PackedRows {
    /// With `is_mixed` the redundancy is in the order that suits a long join, which takes longer to pack.
    pub(super) fn new(set: &Systematic, is_mixed: bool) -> Self {
        let (n, k) = (set.rows[0].length(), set.rows.len());
        let mut is_pivot = vec![false; n];
        set.pivots.iter().for_each(|&pivot| is_pivot[pivot] = true);
        let mut others: Vec<_> = (0..n).filter(|&j| !is_pivot[j]).collect();
        if is_mixed {
            mix(&mut others, k, &|j| set.rows.iter().filter(|row| row.get(j)).count());
        }
        // Runs of other columns, each within one limb before and after packing: (from, to, length).
        let mut runs: Vec<(usize, usize, usize)> = Vec::new();
        for (to, from) in others.into_iter().enumerate() {
            match runs.last_mut() {
                Some(run) if run.0 + run.2 == from && from % 64 != 0 && to % 64 != 0 => run.2 += 1,
                _ => runs.push((from, to, 1)),
            }
        }
        let limbs = (n - k).div_ceil(64).max(1);
        let mut redundancy = vec![0; k * limbs];
        for (row, packed) in set.rows.iter().zip(redundancy.chunks_exact_mut(limbs)) {
            let row = row.limbs();
            for &(from, to, length) in &runs {
                packed[to / 64] |=
                    (row[from / 64] >> (from % 64) & u64::MAX >> (64 - length)) << (to % 64);
            }
        }
        let words = set.rows.iter().flat_map(|row| row.limbs()).copied().collect();
        Self { n, k, words, redundancy }
    }

    /// The first so many limbs of the redundancy of a row, and the whole row.
    fn row(&self, i: usize, limbs: usize) -> [&[u64]; 2] {
        let [held, whole] = [(self.n - self.k).div_ceil(64).max(1), self.n.div_ceil(64)];
        [&self.redundancy[i * held..][..limbs], &self.words[i * whole..][..whole]]
    }
}

/// The left or the right parts of a level.
pub(super) struct Side<'a> {
    matrix: &'a PackedRows,
    counts: &'a PartCounts,
    /// Whether rows are counted from the last.
    is_reversed: bool,
    /// The limbs of the redundancy that a list holds.
    limbs: usize,
    /// Those limbs, and the whole words, of all choices of the first `kept_members` members.
    kept: [Vec<u64>; 2],
    kept_members: usize,
}

/// Some consecutive parts of a side. Each is a kept word plus the head of its run.
#[derive(Default)]
pub(super) struct PartList {
    /// What the join compares.
    pub(super) sums: Vec<u64>,
    run_of: Vec<u32>,
    runs: Vec<Run>,
    heads: Vec<u64>,
    /// The sums of the members that are chosen so far, each as redundancy and whole word.
    stack: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Run {
    /// The index of a part plus this is that of its kept word.
    offset: u32,
    /// The last row of its first part.
    last: u32,
}

impl PartList {
    /// Asks for what [`Side::part`] reads first.
    #[inline(always)]
    pub(super) fn prefetch(&self, simd: impl Simd, i: u32) {
        simd.prefetch(&self.run_of, i as usize);
    }
}

/// Appends `word` plus each of `words`.
#[inline]
fn append_sums(to: &mut Vec<u64>, word: &[u64], words: &[u64]) {
    let start = to.len();
    to.extend_from_slice(words);
    with_width!(word.len(), |width| {
        for sum in to[start..].chunks_exact_mut(width.limbs()) {
            (0..width.limbs()).for_each(|l| sum[l] ^= word[l]);
        }
    });
}

impl<'a> Side<'a> {
    pub(super) fn new(
        matrix: &'a PackedRows,
        counts: &'a PartCounts,
        is_reversed: bool,
        limbs: usize,
    ) -> Self {
        let widths = [limbs, matrix.n.div_ceil(64)];
        let kept = widths.map(|width| vec![0; width]);
        let mut side = Self { matrix, counts, is_reversed, limbs, kept, kept_members: 0 };
        for members in 1..=counts.members() {
            let (before, all) = (counts.of(members), counts.of(members)[matrix.k]);
            let is_long = all > KEPT_LIMBS / (widths[0] + widths[1]) as u64;
            if members > 1 && (is_long || members == counts.members()) {
                break;
            }
            let mut longer = widths.map(|width| Vec::with_capacity(all as usize * width));
            for j in (0..matrix.k).filter(|&j| before[j + 1] > before[j]) {
                let (row, count) = (side.row(j), (before[j + 1] - before[j]) as usize);
                for form in 0..2 {
                    append_sums(
                        &mut longer[form],
                        row[form],
                        &side.kept[form][..count * widths[form]],
                    );
                }
            }
            (side.kept, side.kept_members) = (longer, members);
        }
        side
    }

    fn row(&self, j: usize) -> [&'a [u64]; 2] {
        self.matrix.row(if self.is_reversed { self.matrix.k - 1 - j } else { j }, self.limbs)
    }

    /// Sets `list` to the parts with these ranks.
    pub(super) fn fill(&self, list: &mut PartList, ranks: Range<u64>) {
        list.sums.clear();
        list.run_of.clear();
        list.runs.clear();
        list.heads.clear();
        list.stack.clear();
        list.stack.resize(self.limbs + self.matrix.n.div_ceil(64), 0);
        if !ranks.is_empty() {
            let members = self.counts.members();
            let last = if members == 0 { 0 } else { self.counts.last_row(members, ranks.start) };
            self.append(list, members, ranks, last);
        }
    }

    /// Appends the top of the stack plus each choice of so many members with these ranks.
    fn append(&self, list: &mut PartList, members: usize, ranks: Range<u64>, last: usize) {
        let top = list.stack.len() - self.limbs - self.matrix.n.div_ceil(64);
        if members == self.kept_members {
            let (sum, head) = list.stack[top..].split_at(self.limbs);
            let (start, end, index) = (ranks.start as usize, ranks.end as usize, list.run_of.len());
            append_sums(&mut list.sums, sum, &self.kept[0][start * self.limbs..end * self.limbs]);
            list.run_of.resize(index + end - start, list.runs.len() as u32);
            list.runs.push(Run { offset: start.wrapping_sub(index) as u32, last: last as u32 });
            return list.heads.extend_from_slice(head);
        }
        let (before, mut rank) = (self.counts.of(members), ranks.start);
        let mut j = self.counts.last_row(members, rank);
        while rank < ranks.end {
            let (end, below) = (before[j + 1].min(ranks.end), list.stack.len());
            if end > rank {
                list.stack.extend_from_within(top..);
                let row = self.row(j).into_iter().flatten();
                list.stack[below..].iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
                let last = if members == self.counts.members() { j } else { last };
                self.append(list, members - 1, rank - before[j]..end - before[j], last);
                list.stack.truncate(below);
            }
            (rank, j) = (end, j + 1);
        }
    }

    /// The last row of part `i` of `list`, and two words whose sum it is.
    #[inline(always)]
    pub(super) fn part<'s>(
        &'s self,
        list: &'s PartList,
        i: u32,
        width: impl Width,
    ) -> (usize, [&'s [u64]; 2]) {
        let (run, limbs) = (list.run_of[i as usize] as usize, width.limbs());
        let Run { offset, last } = list.runs[run];
        let kept = i.wrapping_add(offset) as usize;
        // A list of single rows is one run.
        let last = last + if self.counts.members() == 1 { i } else { 0 };
        (
            last as usize,
            [&list.heads[run * limbs..][..limbs], &self.kept[1][kept * limbs..][..limbs]],
        )
    }
}

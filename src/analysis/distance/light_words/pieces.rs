//! How a binary level is cut into joins.
//!
//! Cutting by the last row of the left part gives a join for each row. Longer lists are cheaper for each
//! pair, so a large level is first cut at one row: the supports with just so many members before it are
//! all pairs of two lists. Those with very few or very many are cut again.

use std::ops::Range;

use super::cost::{LIST_LIMBS, WORTH_A_CHOICE_NS, of_lists};
use crate::analysis::distance::join::JoinSpec;
use crate::analysis::distance::parts::{self, Members, PartCounts, count_supports};
use crate::analysis::distance::split::Split;
use crate::support::order::StableOrder;

/// A cheaper level is not worth planning several pieces, in nanoseconds.
const WORTH_PIECES_NS: f64 = 3e7;
/// How often what is left over is cut again.
const MOST_CUTS: usize = 2;
/// Lists are cut so that each thread has some joins, but not below this many words.
const FEWEST_WORDS: f64 = 3e4;

/// Some supports of a level, and their joins.
pub(super) struct Piece {
    pub(super) members: Vec<Range<usize>>,
    /// The left parts, and the right ones with the rows counted from the last.
    pub(super) counts: [PartCounts; 2],
    pub(super) split: Split,
    /// Whether the lists hold the bits of [`JoinSpec::widened`].
    pub(super) is_wide: bool,
}

impl Piece {
    /// All that decides which supports each join has.
    pub(super) fn numbers(&self) -> impl Iterator<Item = u64> {
        let ends = self.members.iter().flat_map(|rows| [rows.start, rows.end]);
        let ends = ends.chain([self.counts[0].members()]).map(|number| number as u64);
        ends.chain([self.split.tasks()]).chain(self.split.numbers())
    }
}

/// Pieces that hold each of these supports among `k` rows once. `threads` gives those for a cost.
pub(super) fn plan(
    k: usize,
    members: &Members,
    shape: &JoinSpec,
    threads: impl Fn(f64) -> usize,
) -> Vec<Piece> {
    let mut planner = Planner { k, shape, most: u64::MAX };
    let usual = planner.piece(members, members.len().div_ceil(2), false);
    if usual.split.cost() < WORTH_A_CHOICE_NS {
        return vec![usual];
    }
    let threads = threads(usual.split.cost());
    if threads > 1 {
        planner.most =
            (count_supports(k, members) / threads as f64).sqrt().max(FEWEST_WORDS) as u64;
    }
    planner.cut(members, MOST_CUTS)
}

struct Planner<'a> {
    k: usize,
    shape: &'a JoinSpec,
    /// The most words of a list, beside what the memory allows.
    most: u64,
}

/// The estimated nanoseconds of all.
pub(super) fn total(pieces: &[Piece]) -> f64 {
    pieces.iter().map(|piece| piece.split.cost()).sum()
}

/// The supports that have between `least` and `most` members before `row`, if there are any.
fn restricted(
    members: &Members,
    row: usize,
    [least, most]: [usize; 2],
) -> Option<Vec<Range<usize>>> {
    let narrow = |(i, rows): (usize, &Range<usize>)| {
        let start = if i < most { rows.start } else { rows.start.max(row + i - most) };
        let end =
            if i < least { rows.end.min((row + i + 1).saturating_sub(least)) } else { rows.end };
        (start < end).then_some(start..end)
    };
    members.iter().enumerate().map(narrow).collect()
}

impl Planner<'_> {
    /// With the first `p` members on the left.
    fn piece(&self, members: &Members, p: usize, is_wide: bool) -> Piece {
        let shape = if is_wide { self.shape.widened() } else { *self.shape };
        let counts = PartCounts::sides(self.k, 2, members, p);
        let most = self.most.min(LIST_LIMBS / shape.limbs() as u64);
        let cost = |left, right| of_lists(&shape, left, right, most as f64);
        let split =
            Split::new(members[p - 1].clone(), |row| parts::around(&counts, row), most, cost);
        Piece { members: members.to_vec(), counts, split, is_wide }
    }

    fn cut(&self, members: &Members, cuts: usize) -> Vec<Piece> {
        let (w, half) = (members.len(), members.len().div_ceil(2));
        let cheaper = |a: Piece, b: Piece| if b.split.cost() < a.split.cost() { b } else { a };
        let mut whole = self.piece(members, half, false);
        if self.shape.widened().limbs() > self.shape.limbs() {
            whole = cheaper(whole, self.piece(members, half, true));
        }
        // A side whose members have few rows to choose from should have more of them.
        let is_wide = whole.is_wide;
        let others = [half - 1, half + 1].into_iter().filter(|p| (1..w).contains(p));
        let whole = others.map(|p| self.piece(members, p, is_wide)).fold(whole, cheaper);
        let ([left, right], p) = (&whole.counts, whole.counts[0].members());
        if cuts == 0 || p == w || whole.split.cost() < WORTH_PIECES_NS {
            return vec![whole];
        }
        let pairs =
            |row: &usize| u128::from(left.before(*row)) * u128::from(right.before(self.k - row));
        let row = (0..self.k).max_by_key(pairs).unwrap_or(0);
        let per_support = whole.split.cost() / count_supports(self.k, members);
        let product = |a: usize| {
            let piece = self.piece(&restricted(members, row, [a, a])?, a, is_wide);
            (piece.split.cost() < per_support * count_supports(self.k, &piece.members))
                .then_some(piece)
        };
        let mut pieces: Vec<_> = (p..w).map_while(product).collect();
        let most = p + pieces.len();
        pieces.extend((1..p).rev().map_while(product));
        let least = most - pieces.len();
        if pieces.is_empty() {
            return vec![whole];
        }
        for rest in
            [[0, least - 1], [most, w]].into_iter().filter_map(|a| restricted(members, row, a))
        {
            pieces.extend(self.cut(&rest, cuts - 1));
        }
        // The longest joins go first, so that the threads end together.
        let each = |piece: &Piece| piece.split.cost() / piece.split.tasks().max(1) as f64;
        pieces.order_by(|a, b| each(b).total_cmp(&each(a)));
        if total(&pieces) < whole.split.cost() { pieces } else { vec![whole] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::InstructionSet;
    use crate::analysis::distance::parts::any_support;
    use crate::support::random::SplitMix;

    #[test]
    fn every_support_lies_in_one_piece() {
        let mut rng = SplitMix::new(1, 0);
        for (k, w, threads) in [(48, 10, 1), (48, 11, 4), (56, 12, 1), (96, 8, 2), (40, 13, 1)] {
            let mut members = any_support(k, w);
            // As the window of a shift has them.
            (0..w).filter(|_| k > 50).for_each(|i| members[i].start = i * (k - 8) / w);
            let pieces =
                plan(k, &members, &JoinSpec::new(k, 11, 10.0, InstructionSet::Avx2), |_| threads);
            let counts = pieces.iter().map(|piece| count_supports(k, &piece.members));
            assert_eq!(counts.sum::<f64>(), count_supports(k, &members));
            assert!(pieces.len() > 3, "{k}, {w}");
            for _ in 0..2000 {
                let (mut support, span) = (Vec::new(), rng.between(w, k));
                let first = rng.below(k - span + 1);
                while support.len() < w {
                    support.push(first + rng.below(span));
                    support.sort_unstable();
                    support.dedup();
                }
                let holds = |members: &Members| {
                    members.iter().zip(&support).all(|(rows, j)| rows.contains(j))
                };
                let holders = pieces.iter().filter(|piece| holds(&piece.members)).count();
                assert_eq!(holders, usize::from(holds(&members)));
            }
        }
    }
}

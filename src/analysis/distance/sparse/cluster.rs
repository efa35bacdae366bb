//! A cluster: some moves, grown along the checks that they leave unsatisfied.
//!
//! A word that holds the cluster has a further move on each such check. So one check is chosen, and branch i takes
//! its move i and bars those before it. Two things cut the tree.
//!
//! **Shares.** Give each unsatisfied check the share 1/c, where c is the most unsatisfied checks that one of its
//! free moves changes. No move then changes checks of more than 1 together, so the sum of the shares is a lower bound on
//! the moves to come.
//!
//! **The subcode.** Taking a word g of the subcode off a word that counts leaves one that counts. So a lightest has
//! at most half of the moves of g. If it has just half, the difference is as light and, in characteristic 2, has the
//! other half. That lies in an earlier branch if a move of g was barred before any was taken. Only the first
//! lightest word is needed, so g then allows less than half.

use super::moves::Moves;
use crate::Symbol;

/// A share of 1. Smaller ones are rounded down.
const WHOLE: u32 = 720_720;
/// What each reason not to take a move takes off its count.
const BLOCKED: i32 = 1 << 16;

/// How many more moves of a word of the subcode may be taken.
#[derive(Clone, Copy)]
struct Cut {
    room: i16,
    taken: i16,
    /// Its moves that were barred before any was taken.
    barred: u32,
}

/// The branches at one cluster, as places in the list of all.
#[derive(Clone, Copy)]
struct Fork {
    /// Those from `first` to `live` are known to hold no light word.
    first: usize,
    live: usize,
    next: usize,
    end: usize,
    /// Where the unsatisfied checks of the cluster start.
    unsatisfied: usize,
}

pub(super) struct Cluster<'a> {
    moves: &'a Moves,
    is_binary: bool,
    has_ties: bool,
    /// For each move the unsatisfied checks that it changes, which is negative if it is blocked.
    counts: Vec<i32>,
    syndrome: Vec<Symbol>,
    /// The share of each unsatisfied check, and that for each count.
    shares: Vec<u32>,
    share_of: Vec<u32>,
    cuts: Vec<Cut>,
    pub(super) taken: Vec<u32>,
    /// The unsatisfied checks of each cluster on the way here. Those of this one are `start..end`.
    unsatisfied: Vec<u32>,
    start: usize,
    end: usize,
    branches: Vec<u32>,
    forks: Vec<Fork>,
    /// The moves that were looked at.
    pub(super) work: u64,
}

impl<'a> Cluster<'a> {
    pub(super) fn new(moves: &'a Moves) -> Self {
        let cut = |word: &[u32]| Cut { room: word.len() as i16 / 2, taken: 0, barred: 0 };
        let checks = moves.of_check.len();
        Self {
            moves,
            is_binary: moves.values == 1,
            has_ties: moves.field.prime() == 2,
            counts: vec![0; moves.effects.len()],
            syndrome: vec![0; checks],
            shares: vec![0; checks],
            share_of: (0..=moves.most_effects as u32).map(|count| WHOLE / count.max(1)).collect(),
            cuts: moves.of_cut.iter().map(cut).collect(),
            taken: Vec::new(),
            unsatisfied: Vec::new(),
            start: 0,
            end: 0,
            branches: Vec::new(),
            forks: Vec::new(),
            work: 0,
        }
    }

    /// Whether it is a codeword.
    #[inline(always)]
    pub(super) fn is_word(&self) -> bool {
        self.start == self.end
    }

    /// The number of forks on the way here.
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.forks.len()
    }

    /// Bars a move whose branch is done, or with a `sign` of -1 undoes that.
    #[inline(always)]
    pub(super) fn bar(&mut self, step: u32, sign: i32) {
        let (moves, step) = (self.moves, step as usize);
        self.counts[step] -= sign * BLOCKED;
        for &word in moves.cuts[step].iter().filter(|_| self.has_ties) {
            let (is_even, cut) =
                (moves.of_cut[word as usize].len() % 2 == 0, &mut self.cuts[word as usize]);
            let before = cut.barred;
            cut.barred = before.wrapping_add_signed(sign * i32::from(is_even & (cut.taken == 0)));
            cut.room += i16::from(before > 0) - i16::from(cut.barred > 0);
        }
    }

    /// Adds a move, or with a `SIGN` of -1 takes it off.
    #[inline(always)]
    fn apply<const SIGN: i32>(&mut self, step: usize) {
        let (moves, counts) = (self.moves, &mut self.counts[..]);
        if self.is_binary {
            counts[step] -= SIGN * BLOCKED;
        } else {
            counts[moves.of_symbol(step / moves.values)]
                .iter_mut()
                .for_each(|count| *count -= SIGN * BLOCKED);
        }
        for &(check, a) in &moves.effects[step] {
            let entry = &mut self.syndrome[check as usize];
            let before = *entry;
            *entry = match SIGN {
                _ if self.has_ties => before ^ a,
                1 => moves.field.add(before, a),
                _ => moves.field.sub(before, a),
            };
            let change = i32::from(*entry != 0) - i32::from(before != 0);
            moves.of_check[check as usize]
                .iter()
                .for_each(|&other| counts[other as usize] += change);
        }
        for &word in &moves.cuts[step] {
            let cut = &mut self.cuts[word as usize];
            (cut.taken, cut.room) = (cut.taken + SIGN as i16, cut.room - SIGN as i16);
            if cut.room == i16::from(SIGN < 0) {
                moves.of_cut[word as usize]
                    .iter()
                    .for_each(|&other| counts[other as usize] -= SIGN * BLOCKED);
            }
        }
    }

    #[inline(always)]
    fn take(&mut self, step: u32) {
        let (effects, mut end) = (&self.moves.effects[step as usize], self.end);
        let needed = 2 * end - self.start + effects.len();
        if self.unsatisfied.len() < needed {
            self.unsatisfied.resize(2 * needed, 0);
        }
        for &(check, _) in effects {
            self.unsatisfied[end] = check;
            end += usize::from(self.syndrome[check as usize] == 0);
        }
        self.apply::<1>(step as usize);
        for i in self.start..self.end {
            let check = self.unsatisfied[i];
            self.unsatisfied[end] = check;
            end += usize::from(self.syndrome[check as usize] != 0);
        }
        (self.start, self.end) = (self.end, end);
        self.taken.push(step);
    }

    /// Starts from nothing with one move, as the only branch of a fork.
    pub(super) fn begin(&mut self, step: u32) {
        self.branches.push(step);
        self.forks.push(Fork { first: 0, live: 0, next: 0, end: 1, unsatisfied: 0 });
        self.advance();
    }

    /// Makes a fork for the words of at most `left` more moves, and returns the number of its branches. With
    /// none there is no fork. The cluster must not be a word.
    #[inline(always)]
    pub(super) fn fork(&mut self, left: usize) -> usize {
        let (moves, counts, open) =
            (self.moves, &self.counts[..], &self.unsatisfied[self.start..self.end]);
        let (mut total, mut fewest) = (0, u64::MAX);
        for &check in open {
            let (mut most, mut free, steps) = (0, 0, &moves.of_check[check as usize]);
            for &step in steps {
                let count = counts[step as usize];
                (most, free) = (most.max(count), free + u64::from(count >= 0));
            }
            self.shares[check as usize] = self.share_of[most as usize];
            total += u64::from(self.share_of[most as usize]);
            fewest = fewest.min(free << 32 | u64::from(check));
            self.work += steps.len() as u64;
        }
        if left == 0 || total > left as u64 * u64::from(WHOLE) || fewest >> 32 == 0 {
            return 0;
        }
        let (first, mut live) = (self.branches.len(), self.branches.len());
        for &step in moves.of_check[fewest as u32 as usize]
            .iter()
            .filter(|&&step| counts[step as usize] >= 0)
        {
            let (mut rest, mut after) = (total, open.len());
            for &(check, a) in &moves.effects[step as usize] {
                let entry = self.syndrome[check as usize];
                let is_undone = entry == if self.has_ties { a } else { moves.field.neg(a) };
                rest -= u64::from(entry != 0) * u64::from(self.shares[check as usize]);
                after = after + usize::from(entry == 0) - usize::from(is_undone);
            }
            self.branches.push(step);
            if rest > (left - 1) as u64 * u64::from(WHOLE)
                || after > (left - 1) * moves.most_effects
            {
                let last = self.branches.len() - 1;
                self.branches.swap(live, last);
                live += 1;
            }
        }
        let end = self.branches.len();
        if live == end {
            self.branches.truncate(first);
            return 0;
        }
        (first..live).for_each(|i| self.bar(self.branches[i], 1));
        self.forks.push(Fork { first, live, next: live, end, unsatisfied: self.start });
        end - live
    }

    /// Leaves the branch of the last fork that it is in, if any.
    #[inline(always)]
    fn leave(&mut self, fork: Fork) {
        if self.taken.len() == self.forks.len() {
            let step = self.branches[fork.next - 1];
            self.taken.pop();
            self.apply::<-1>(step as usize);
            (self.start, self.end) = (fork.unsatisfied, self.start);
            self.bar(step, 1);
        }
    }

    /// Goes to the next branch of the last fork. If there is none, it drops the fork and returns false.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> bool {
        let last = self.forks.len() - 1;
        let fork = self.forks[last];
        self.leave(fork);
        if fork.next < fork.end {
            self.forks[last].next += 1;
            self.take(self.branches[fork.next]);
            return true;
        }
        (fork.first..fork.next).for_each(|i| self.bar(self.branches[i], -1));
        self.branches.truncate(fork.first);
        self.forks.pop();
        false
    }

    /// Enters branch `index` of a new fork.
    pub(super) fn enter(&mut self, index: usize) {
        let last = self.forks.len() - 1;
        let live = self.forks[last].live;
        (live..live + index).for_each(|i| self.bar(self.branches[i], 1));
        self.forks[last].next += index;
        self.advance();
    }

    /// Goes back to the cluster that has so many forks on its way.
    pub(super) fn retreat(&mut self, depth: usize) {
        while let Some(fork) = self.forks.get_mut(depth..).and_then(<[_]>::last_mut) {
            fork.end = fork.next;
            self.advance();
        }
    }
}

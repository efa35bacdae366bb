//! One level as joins: the Lee weight of a - b is the Hamming distance of their Gray images.

use std::ops::Range;

use super::messages::Messages;
use super::{LIST_WORDS, LISTED_NS, Pivots, SPILL_TASK_NS};
use crate::analysis::distance::goal::{Goal, Tasks};
use crate::analysis::distance::join::{JoinSpec, Joiner};
use crate::{Word, Z4Code};

/// The code in standard form on one information set, with the other columns moved to the front.
pub(super) struct InformationForm {
    rows: Vec<Word>,
    k1: usize,
    /// The pivots of the rows of order 2, if their weight is counted.
    counted: Option<Vec<usize>>,
    redundancy: usize,
    columns: Vec<usize>,
}

/// Words, and the Gray images of their redundancy.
#[derive(Default)]
struct GrayList {
    words: Vec<Word>,
    images: Vec<u64>,
}

/// What the joins of one level share.
struct LevelJoin<'a> {
    matrix: &'a InformationForm,
    shape: JoinSpec,
    /// The same as the plan has it.
    planned: JoinSpec,
    goal: &'a Goal<'a>,
}

fn part(count: u64, index: u64) -> Range<u64> {
    index * LIST_WORDS..count.min((index + 1) * LIST_WORDS)
}

impl InformationForm {
    pub(super) fn new(code: &Z4Code, set: &[usize], pivots: Pivots) -> Self {
        let (n, k, k1) = (code.length(), set.len(), code.k1());
        let mut in_set = vec![false; n];
        set.iter().for_each(|&j| in_set[j] = true);
        let mut columns: Vec<usize> =
            set.iter().copied().chain((0..n).filter(|&j| !in_set[j])).collect();
        let standard = code.select(&columns);
        columns.rotate_left(k);
        let rotation: Vec<usize> = (k..n).chain(0..k).collect();
        let counted = (pivots == Pivots::All)
            .then(|| standard.pivots()[k1..].iter().map(|pivot| n - k + pivot).collect());
        let rows = standard.rows().iter().map(|row| row.select(&rotation)).collect();
        Self { rows, k1, counted, redundancy: n - k, columns }
    }

    /// Offers the light words of weight w on the information set. False if it was stopped.
    pub(super) fn list(&self, w: usize, goal: &Goal<'_>) -> bool {
        let Some(rest) = goal.radius().checked_sub(w) else { return true };
        let (shape, planning) = (super::shape(self.redundancy, rest, goal), goal.planning());
        let planned = super::shape(self.redundancy, planning.radius().saturating_sub(w), &planning);
        let level = LevelJoin { matrix: self, shape, planned, goal };
        let (n, unit) = (self.columns.len(), [(1, 1), (3, 1), (2, goal.two())]);
        let half = [(1, if self.counted.is_some() { goal.two() } else { 0 })];
        let rows = || {
            self.rows
                .iter()
                .enumerate()
                .map(|(i, row)| (i, (row, if i < self.k1 { &unit[..] } else { &half[..] })))
        };
        let is_left = |i: usize| {
            if self.counted.is_some() && self.k1 > 0 { i < self.k1 } else { i.is_multiple_of(2) }
        };
        let [left, right] = [true, false].map(|side| {
            Messages::new(
                n,
                rows().filter(|(i, _)| is_left(*i) == side).map(|(_, row)| row).collect(),
                w,
            )
        });
        (0..=w).all(|i| match &self.counted {
            Some(pivots) if self.k1 > 0 => level.spill((&left, i), (&right, w - i), pivots),
            _ => level.product((&left, i), (&right, w - i)),
        })
    }
}

impl LevelJoin<'_> {
    /// What tells a stage from all others: the set, the weight on each side, and the slices.
    fn numbers(&self, rest: [usize; 3]) -> Vec<u64> {
        let counted = usize::from(self.matrix.counted.is_some());
        let numbers = self.matrix.columns.iter().copied().chain(rest).chain([counted]);
        numbers.map(|number| number as u64).chain([LIST_WORDS]).collect()
    }

    fn push(&self, list: &mut GrayList, word: &Word) {
        for l in 0..self.shape.limbs() {
            let width = self.matrix.redundancy.saturating_sub(32 * l).min(32);
            let half = |limbs: &[u64]| limbs[l / 2] >> (l % 2 * 32) & ((1 << width) - 1);
            let (low, high) = (half(word.low().limbs()), half(word.high().limbs()));
            list.images.push(high | (high ^ low) << width);
        }
        list.words.push(word.clone());
    }

    fn collect(
        &self,
        (messages, weight): (&Messages<'_>, usize),
        index: u64,
        both_signs: bool,
    ) -> GrayList {
        let mut list = GrayList::default();
        messages.visit(weight, part(messages.count(weight), index), &mut |word, sign| {
            if both_signs || sign != 3 {
                self.push(&mut list, word);
            }
            true
        });
        list
    }

    /// Offers the light differences. The right list stands for its negative, which is as good.
    fn join(&self, joiner: &mut Joiner, left: &GrayList, right: &GrayList) -> bool {
        let Self { matrix, shape, goal, .. } = self;
        joiner.join(shape, &left.images, &right.images, &mut |hits| {
            for &[i, j] in hits {
                let mut word = left.words[i as usize].clone();
                word -= &right.words[j as usize];
                if word.weight(goal.metric()) <= goal.radius() {
                    goal.offer(&word.scatter(matrix.columns.len(), &matrix.columns));
                }
            }
            !goal.should_stop()
        })
    }

    /// Every left message with every right one.
    fn product(&self, left: (&Messages<'_>, usize), right: (&Messages<'_>, usize)) -> bool {
        let sizes = [left, right].map(|(messages, weight)| messages.count(weight));
        let (parts, [a, b]) = (
            sizes.map(|size| size.div_ceil(LIST_WORDS)),
            sizes.map(|size| size.min(LIST_WORDS) as f64),
        );
        let tasks = parts[0].saturating_mul(parts[1]);
        let cost = self.planned.plan(a / 2.0, b).cost + LISTED_NS * (a + b);
        // With few tasks, each left list is cut further so that all threads have work.
        let threads = self.goal.planning().threads(cost * tasks as f64);
        let slices = if tasks < 4 * threads as u64 && a >= b { threads as u64 } else { 1 };
        let task = |joiner: &mut Joiner, index: u64| {
            let (index, slice) = (index / slices, (index % slices) as usize);
            let mut lists = [
                self.collect(left, index / parts[1], false),
                self.collect(right, index % parts[1], true),
            ];
            let [start, end] =
                [slice, slice + 1].map(|i| lists[0].words.len() * i / slices as usize);
            let GrayList { words, images } = &mut lists[0];
            (*words, *images) = (
                words.drain(start..end).collect(),
                images[start * self.shape.limbs()..end * self.shape.limbs()].to_vec(),
            );
            self.goal.spend(cost / slices as f64);
            self.join(joiner, &lists[0], &lists[1])
        };
        let tasks = Tasks {
            kernel: "gray join",
            numbers: || self.numbers([left.1, right.1, slices as usize]),
            count: tasks.saturating_mul(slices),
            cost: cost * tasks as f64,
        };
        self.goal.run(tasks, &mut Joiner::default(), Joiner::default, task)
    }

    /// The words whose message on the rows of order 4 has the left weight, and that have the right
    /// weight on the `pivots` of order 2.
    fn spill(
        &self,
        (units, weight): (&Messages<'_>, usize),
        (twos, rest): (&Messages<'_>, usize),
        pivots: &[usize],
    ) -> bool {
        let (halves, two) = (&self.matrix.rows[self.matrix.k1..], self.goal.two());
        let flush = |joiner: &mut Joiner, list: &mut GrayList, spare: usize| {
            let list = std::mem::take(list);
            let parts =
                if list.words.is_empty() { 0 } else { twos.count(spare).div_ceil(LIST_WORDS) };
            (0..parts)
                .all(|index| self.join(joiner, &list, &self.collect((twos, spare), index, true)))
        };
        let task = |joiner: &mut Joiner, index: u64| {
            // One list for each weight that is left for the 2s.
            let mut lists: Vec<GrayList> = (0..=rest).map(|_| GrayList::default()).collect();
            let mut odd = Vec::new();
            let complete =
                units.visit(weight, part(units.count(weight), index), &mut |word, sign| {
                    odd.clear();
                    odd.extend(
                        halves
                            .iter()
                            .zip(pivots)
                            .filter(|(_, pivot)| word.low().get(**pivot))
                            .map(|(half, _)| half),
                    );
                    let Some(spare) =
                        rest.checked_sub(odd.len()).filter(|spare| spare % two == 0 && sign != 3)
                    else {
                        return true;
                    };
                    let mut word = word.clone();
                    for (half, &pivot) in halves.iter().zip(pivots) {
                        word.add_multiple(u8::from(word.high().get(pivot)), half);
                    }
                    // An odd pivot weighs 1 with either sign. Past 2^63 signs it could never finish.
                    (1..=1u64 << odd.len().min(63)).all(|count| {
                        self.push(&mut lists[spare], &word);
                        odd.get(count.trailing_zeros() as usize)
                            .into_iter()
                            .for_each(|half| word += half);
                        lists[spare].words.len() < LIST_WORDS as usize
                            || flush(joiner, &mut lists[spare], spare)
                    })
                });
            self.goal.spend(SPILL_TASK_NS);
            complete
                && lists.iter_mut().enumerate().all(|(spare, list)| flush(joiner, list, spare))
                && !self.goal.should_stop()
        };
        let (count, numbers) =
            (units.count(weight).div_ceil(LIST_WORDS), || self.numbers([weight, rest, 1]));
        let tasks = Tasks { kernel: "spill", numbers, count, cost: SPILL_TASK_NS * count as f64 };
        self.goal.run(tasks, &mut Joiner::default(), Joiner::default, task)
    }
}

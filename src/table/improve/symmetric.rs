//! Tries under a group, and Construction X on the chains of codes that it keeps.

use std::sync::Arc;

use super::node::{TableNode, shortest_matrix};
use super::working_table::Distances;
use crate::analysis::distance::{Decision, packed_at_least};
use crate::analysis::equivalence::Monomial;
use crate::code::constructions::construction_x;
use crate::search::local::group::{Goal, SignedGroup, climb};
use crate::search::local::{self, TargetParameters, WorkBudget};
use crate::support::order::StableOrder;
use crate::support::random::Draw;
use crate::table::key_of;
use crate::{Z4Code, recipe};

/// The greatest length of a tail.
pub(super) const MOST_TAIL: usize = 12;
/// The chains that are followed down from a code, and their greatest length.
const DESCENTS: usize = 4;
const MOST_STEPS_DOWN: usize = 4;
/// A code that is further than so many bits from its goal starts no chain.
const MOST_SHORTFALL: usize = 3;

/// What one group yields.
pub(super) struct GroupTry<'a, 'e> {
    pub(super) group: &'a SignedGroup,
    pub(super) distances: &'a Distances,
    /// The table's codes up to length [`MOST_TAIL`], shortest first.
    pub(super) tails: &'a [Arc<TableNode>],
    pub(super) budget: &'a mut WorkBudget<'e>,
    pub(super) finds: Vec<Arc<TableNode>>,
}

impl GroupTry<'_, '_> {
    /// Climbs from the first invariant subcode of `start` that has the goal's distance.
    pub(super) fn climb_from(&mut self, mut start: Z4Code, goal: Goal) {
        let (d, allowance) = (goal.target.d, self.budget.left);
        for _ in 0..=2 * start.length() {
            if self.keeps(&start, d) {
                let mut better: Vec<Z4Code> = Vec::new();
                let best = climb(self.group, &start, goal, true, self.budget, &mut |code| {
                    let is_new = better.iter().all(|other| key_of(other) != key_of(code));
                    better.extend(
                        (is_new && self.distances.get(key_of(code)) < d).then(|| code.clone()),
                    );
                });
                better.into_iter().for_each(|code| self.enter(code));
                if goal.shortfall(&best) <= MOST_SHORTFALL && best != start {
                    self.budget.left = allowance / 4.0;
                    self.chains(&best, d);
                }
                return;
            }
            start = self.group.step_down(&start, self.budget.rng.random(), self.budget.rng);
        }
    }

    /// Looks for subcodes of a code of distance `d` that have a greater one, and for codes above it
    /// that have a smaller one, such that a short tail makes up the difference.
    pub(super) fn chains(&mut self, code: &Z4Code, d: usize) {
        if code.is_zero() {
            return;
        }
        let step = if code.k1() == 0 { 4 } else { 2 };
        for _ in 0..DESCENTS {
            let mut subcode = code.clone();
            for _ in 0..MOST_STEPS_DOWN {
                subcode = self.group.step_down(&subcode, false, self.budget.rng);
                for greater in [d + step, d + 2 * step] {
                    if let Some(tail) = self.tail(code, d, &subcode, greater)
                        && self.keeps(&subcode, greater)
                    {
                        self.join(code, &subcode, &tail);
                    }
                }
            }
        }
        let Some(smaller) =
            d.checked_sub(step << self.budget.rng.random_range(0..2usize)).filter(|&d| d > 2)
        else {
            return;
        };
        let (n, k1, k2) = key_of(code);
        let target = TargetParameters {
            n,
            k1: if k1 == 0 { 0 } else { n },
            k2: if k1 == 0 { n } else { k2 },
            d: smaller,
        };
        let mut above = Vec::new();
        let goal = Goal { target, by_size: false };
        climb(self.group, code, goal, false, self.budget, &mut |larger| above.push(larger.clone()));
        above.order_by_key(|larger| std::cmp::Reverse(larger.log2_size()));
        for larger in above {
            if let Some(tail) = self.tail(&larger, smaller, code, d) {
                self.join(&larger, code, &tail);
            }
        }
    }

    fn keeps(&self, code: &Z4Code, d: usize) -> bool {
        packed_at_least(code, d, self.budget.control) == Decision::Yes
    }

    fn beats(&self, key: crate::table::Key, d: usize) -> bool {
        self.distances.get(key) < d
            && self.finds.iter().all(|find| key_of(&find.code) != key || find.d < d)
    }

    /// The shortest tail that takes a code from distance `d` to the `greater` one of its subcode, if
    /// the result would beat its cell.
    fn tail(
        &self,
        code: &Z4Code,
        d: usize,
        subcode: &Z4Code,
        greater: usize,
    ) -> Option<Arc<TableNode>> {
        // A word has order 4 modulo the subcode unless its residue is in the subcode's torsion code.
        let doubled =
            code.rows()[..code.k1()].iter().map(|row| crate::Word::twice(row.low().clone()));
        let k1 = Z4Code::span(code.length(), subcode.rows().iter().cloned().chain(doubled))
            .log2_size()
            - subcode.log2_size();
        let quotient = (k1, code.log2_size() - subcode.log2_size() - 2 * k1);
        let fits = |tail: &&Arc<TableNode>| {
            (tail.code.k1(), tail.code.k2()) == quotient && d + tail.d >= greater
        };
        let tail = self.tails.iter().find(fits)?;
        let key = (code.length() + tail.code.length(), code.k1(), code.k2());
        (key.0 <= self.distances.max_length() && self.beats(key, greater)).then(|| Arc::clone(tail))
    }

    fn join(&mut self, code: &Z4Code, subcode: &Z4Code, tail: &Arc<TableNode>) {
        let Ok(joined) = construction_x(code, subcode, &tail.code) else { return };
        let known = self.distances.get(key_of(&joined));
        let pattern = |_: &Z4Code| {
            format!("constructionx({}, {}, \0)", self.recipe(code), self.recipe(subcode))
        };
        let node = TableNode::prove(joined, known, pattern, vec![Arc::clone(tail)]);
        self.finds.extend(node);
    }

    fn enter(&mut self, code: Z4Code) {
        let known = self.distances.get(key_of(&code));
        let node = TableNode::prove(code, known, |code| self.recipe(code), Vec::new());
        self.finds.extend(node);
    }

    fn recipe(&mut self, code: &Z4Code) -> String {
        let (maps, plain) = (self.group.generators(), shortest_matrix(code));
        if code.is_zero() {
            return plain;
        }
        let words =
            local::generators(code, |words| Monomial::closure(maps, words), self.budget.rng);
        std::cmp::min_by_key(plain, recipe::of_invariant(maps, &words), String::len)
    }
}

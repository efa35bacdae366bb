//! Spreading a find to the cells that follow from it by constructions.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::sync::Arc;

use super::derive::{self, Step};
use super::node::TableNode;
use super::working_table::{STEPS_PER_CELL, WorkingTable};
use crate::support::interrupt::spend;
use crate::support::order::StableOrder;
use crate::table::{Key, key_of};

impl WorkingTable {
    /// Enters the finds that are better than their cells, and all that follows from them. Returns by
    /// how much the cells rose in all.
    pub(super) fn spread(&mut self, finds: Vec<Arc<TableNode>>) -> usize {
        self.spread_with(finds, &[], true)
    }

    /// Enters what follows from the table's own codes, as it must when the table has grown longer.
    pub(super) fn spread_again(&mut self) {
        let nodes: Vec<_> = self.nodes().map(|(_, node)| Arc::clone(node)).collect();
        self.spread_with(Vec::new(), &nodes, false);
    }

    /// It also goes on from the codes that are `entered` already. If `with_uncertain`, it tries steps that are not sure to gain.
    fn spread_with(
        &mut self,
        mut finds: Vec<Arc<TableNode>>,
        entered: &[Arc<TableNode>],
        with_uncertain: bool,
    ) -> usize {
        if finds.is_empty() && entered.is_empty() {
            return 0;
        }
        // The best promise goes first, so that a cell is seldom built twice.
        let (mut queue, mut steps) = (BinaryHeap::new(), Vec::new());
        let (mut promised, mut gained) = (self.distances.clone(), 0);
        finds.order_by_key(|node| node.code.log2_size());
        let mut entered = entered.iter();
        loop {
            let old = entered.next();
            let node = if let Some(find) = old.cloned().or_else(|| finds.pop()) {
                find
            } else if let Some((d, _, Reverse(i))) = queue.pop() {
                let (key, parent, step): &(Key, Arc<TableNode>, Step) = &steps[i];
                let known = self.distances.get(*key);
                let Some(node) = (d > known).then(|| step.take(parent, d, known)).flatten() else {
                    continue;
                };
                node
            } else {
                return gained;
            };
            let key = key_of(&node.code);
            if self.covers(key) && node.d > self.distances.get(key) {
                gained += node.d - self.distances.get(key);
                self.set(&node);
            } else if (key.0 <= self.full_length() || self.covers(key)) && old.is_none() {
                continue;
            }
            spend(STEPS_PER_CELL);
            derive::sure_steps(self, &node, &mut |key, d, step| {
                if self.covers(key) && d > promised.get(key).max(self.distances.get(key)) {
                    promised.set(key, d);
                    queue.push((d, Reverse(node.depth), Reverse(steps.len())));
                    steps.push((key, Arc::clone(&node), step()));
                }
            });
            if with_uncertain && node.parents.is_empty() {
                finds.extend(derive::uncertain_steps(self, &node));
            }
        }
    }

    /// The same distances or better, with as few codes as possible written out.
    pub(super) fn tidy(&self) -> Self {
        let (mut tidy, mut follows) = (self.emptied(), HashSet::new());
        for (key, node) in self.nodes() {
            spend(STEPS_PER_CELL);
            tidy.distances.set(key, node.d - 1);
            derive::sure_steps(
                self,
                &TableNode::new(node.code.clone(), node.d, String::new(), Vec::new()),
                &mut |to, d, _| {
                    if self.covers(to) && d >= self.distances.get(to) {
                        follows.insert(to);
                    }
                },
            );
        }
        let sources = self.nodes().filter(|(key, _)| !follows.contains(key));
        tidy.spread_with(sources.map(|(_, node)| Arc::clone(node)).collect(), &[], false);
        // What is left follows only from each other, in circles.
        let mut rest: Vec<_> = self.nodes().collect();
        rest.order_by_key(|(_, node)| (node.depth, node.pattern.len()));
        for (key, node) in rest {
            if tidy.get(key).is_none() {
                tidy.spread_with(vec![Arc::clone(node)], &[], false);
            }
        }
        tidy
    }
}

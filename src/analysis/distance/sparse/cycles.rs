//! Where each symbol lies in at most two checks, the lightest word is a shortest cycle.
//!
//! The checks are vertices, with one more for the ends that lack a check, and the symbols are edges. A word is a
//! sum of cycles within its support, so some lightest word that counts is a cycle. Take a tree of shortest paths
//! from one of its vertices. The cycle is a sum of the closed walks that its edges make with that tree, none of
//! which is longer. So one of those walks counts, and is as light.

use super::checks::{LightSpan, Terms};
use super::lists::Lists;
use super::scalars::potentials;
use crate::analysis::distance::goal::{Goal, Tasks};
use crate::analysis::distance::witness::Witness;
use crate::{Alphabet, Symbol};

/// The nanoseconds to follow one edge. Measure them by `perf` on toric24.
const EDGE_NS: f64 = 4.0;
/// A task takes so many roots.
const ROOTS_PER_TASK: usize = 16;

pub(super) struct Graph {
    field: Alphabet,
    /// For each symbol its two ends, and its value when one unit flows from the first to the second.
    edges: Vec<([usize; 2], Symbol)>,
    /// The edges at each vertex, each with its other end.
    around: Lists<(u32, u32)>,
    /// A word counts if one of these is not zero on it. With none, every word counts.
    labels: Vec<Labels>,
}

/// One detector, or over F2 up to 64.
struct Labels {
    /// What a unit of flow along each edge adds to it.
    of_edge: Vec<u64>,
    /// Every cycle that it detects has one of these vertices.
    roots: Vec<usize>,
}

/// A vertex in a tree of shortest paths.
#[derive(Clone, Copy, Default)]
struct Reached {
    /// The search that has reached it.
    search: u32,
    depth: u32,
    edge: u32,
    label: u64,
}

/// A basis of the checks. A check of weight 2 makes two columns alike, so that others may take either. They are
/// spread evenly.
fn spread_checks(field: &Alphabet, n: usize, span: &LightSpan) -> Vec<Terms> {
    let mut checks: Vec<Terms> = span.basis.iter().map(|&i| span.words[i].clone()).collect();
    let mut at = vec![Vec::new(); n];
    (0..checks.len()).for_each(|i| checks[i].iter().for_each(|&(j, _)| at[j].push(i)));
    let mut crowded: Vec<usize> = (0..n).collect();
    while let Some(from) = crowded.pop() {
        let step = |&pair: &usize| {
            let [one, other] = checks[pair][..] else { return None };
            let ((_, a), (to, b)) = if one.0 == from { (one, other) } else { (other, one) };
            let i = *at[from].iter().find(|i| !at[to].contains(i))?;
            (at[to].len() + 1 < at[from].len()).then_some((i, to, field.mul(b, field.inverse(a)?)))
        };
        if let Some((i, to, factor)) = at[from].iter().find_map(step) {
            let moved = checks[i].iter_mut().filter(|term| term.0 == from);
            moved.for_each(|term| *term = (to, field.neg(field.mul(factor, term.1))));
            at[from].retain(|&other| other != i);
            at[to].push(i);
            crowded.extend([from, to]);
        }
    }
    checks
}

impl Graph {
    /// `None` unless the checks can be scaled to those of a graph.
    pub(super) fn new(field: &Alphabet, n: usize, span: &LightSpan) -> Option<Self> {
        if span.basis.iter().map(|&i| span.words[i].len()).sum::<usize>() > 2 * n {
            return None;
        }
        let (checks, mut columns) = (spread_checks(field, n, span), vec![Vec::new(); n]);
        (0..checks.len())
            .for_each(|i| checks[i].iter().for_each(|&(j, a)| columns[j].push((i, a))));
        let (outside, mut ratios) = (checks.len(), Vec::new());
        for column in &columns {
            match column[..] {
                [(u, a), (v, b)] => ratios.push(([u, v], [a, field.neg(b)])),
                [] | [_] => {}
                _ => return None,
            }
        }
        let scalars = potentials(field, outside, &ratios)?;
        let edge = |column: &Vec<(usize, Symbol)>| {
            let ends = [0, 1].map(|end| column.get(end).map_or(outside, |entry| entry.0));
            Some((
                ends,
                column
                    .first()
                    .map_or(Some(1), |&(u, a)| field.inverse(field.mul(scalars[u], a)))?,
            ))
        };
        let edges = columns.iter().map(edge).collect::<Option<Vec<_>>>()?;
        let arcs = (0..)
            .zip(&edges)
            .flat_map(|(j, &([u, v], _))| [(u, (j, v as u32)), (v, (j, u as u32))]);
        let around = Lists::new(outside + 1, &Vec::from_iter(arcs));
        Some(Self { field: field.clone(), edges, around, labels: Vec::new() })
    }

    /// Only the words count on which one of the `detectors` is not zero.
    pub(super) fn with_detectors(mut self, detectors: &[Terms]) -> Self {
        for some in detectors.chunks(if self.field.size() == 2 { 64 } else { 1 }) {
            let mut of_edge = vec![0; self.edges.len()];
            for (bit, &(j, a)) in
                (0..).zip(some).flat_map(|(bit, word)| word.iter().map(move |term| (bit, term)))
            {
                of_edge[j] |= u64::from(self.field.mul(a, self.edges[j].1)) << bit;
            }
            let mut is_root = vec![false; self.around.len()];
            for (&([u, v], _), _) in
                self.edges.iter().zip(&of_edge).filter(|(_, label)| **label != 0)
            {
                if !is_root[u] && !is_root[v] {
                    is_root[if self.around[u].len() > self.around[v].len() { u } else { v }] = true;
                }
            }
            let roots = (0..is_root.len()).filter(|&vertex| is_root[vertex]).collect();
            self.labels.push(Labels { of_edge, roots });
        }
        self
    }

    /// The labels and the root of each search.
    fn searches(&self) -> Vec<(Option<&Labels>, usize)> {
        if self.labels.is_empty() {
            return (0..self.around.len()).map(|root| (None, root)).collect();
        }
        self.labels
            .iter()
            .flat_map(|labels| labels.roots.iter().map(move |&root| (Some(labels), root)))
            .collect()
    }

    /// The estimated nanoseconds of [`Graph::prove`].
    pub(super) fn cost(&self) -> f64 {
        let roots: usize = self.labels.iter().map(|labels| labels.roots.len()).sum();
        (if self.labels.is_empty() { self.around.len() } else { roots } * 2 * self.edges.len())
            as f64
            * EDGE_NS
    }

    /// Finds a lightest word if the radius holds one. Returns the lower bound that this proves.
    pub(super) fn prove<W: Witness>(&self, goal: &Goal<'_, W>) -> usize {
        let (searches, cost) = (self.searches(), self.cost());
        let count = searches.len().div_ceil(ROOTS_PER_TASK) as u64;
        let task = |tree: &mut Vec<Reached>, index: u64| {
            let own =
                (1..).zip(&searches).skip(index as usize * ROOTS_PER_TASK).take(ROOTS_PER_TASK);
            for (search, &(labels, root)) in own {
                self.search(tree, (search, root), labels, &|| goal.radius(), &|word| {
                    goal.offer_terms(word, word.len())
                });
            }
            goal.spend(cost / count as f64);
            !goal.should_stop()
        };
        let numbers = || {
            let ends = self
                .edges
                .iter()
                .flat_map(|edge| edge.0)
                .chain(searches.iter().map(|search| search.1));
            let labels = self.labels.iter().flat_map(|labels| &labels.of_edge).copied();
            ends.map(|number| number as u64).chain(labels).collect()
        };
        let start = || vec![Reached::default(); self.around.len()];
        let tasks = Tasks { kernel: "shortest cycles", numbers, count, cost };
        if goal.run(tasks, &mut start(), start, task) { usize::MAX } else { 1 }
    }

    /// Offers each closed walk from `root` that has one edge off the tree, counts, and is short enough.
    fn search(
        &self,
        tree: &mut [Reached],
        (search, root): (u32, usize),
        labels: Option<&Labels>,
        radius: &dyn Fn() -> usize,
        offer: &dyn Fn(&Terms),
    ) {
        tree[root] = Reached { search, depth: 0, edge: u32::MAX, label: 0 };
        let (mut queue, mut next, mut most) = (vec![root], 0, radius());
        while let Some(&u) = queue.get(next).filter(|&&u| 2 * (tree[u].depth as usize) < most) {
            let own = tree[u];
            next += 1;
            for &(edge, v) in self.around[u].iter().filter(|arc| arc.0 != own.edge) {
                let (j, other) = (edge as usize, tree[v as usize]);
                let label = match labels.map(|labels| labels.of_edge[j]) {
                    None | Some(0) => own.label,
                    Some(step) if self.field.size() == 2 => own.label ^ step,
                    Some(step) => {
                        self.field.add(own.label as Symbol, self.along(j, u, step as Symbol)).into()
                    }
                };
                if other.search != search {
                    tree[v as usize] = Reached { search, depth: own.depth + 1, edge, label };
                    queue.push(v as usize);
                } else if (labels.is_none() || label != other.label)
                    && ((own.depth + other.depth) as usize) < most
                {
                    offer(&self.cycle(tree, j, [u, v as usize]));
                    most = radius();
                }
            }
        }
    }

    /// `a` if edge `j` starts at `vertex`, and else its negative.
    fn along(&self, j: usize, vertex: usize, a: Symbol) -> Symbol {
        if self.edges[j].0[0] == vertex { a } else { self.field.neg(a) }
    }

    /// The word that flows along edge `j` from the first of its `ends`, and back through the tree.
    fn cycle(&self, tree: &[Reached], j: usize, mut ends: [usize; 2]) -> Terms {
        let mut word = vec![(j, self.along(j, ends[0], self.edges[j].1))];
        while ends[0] != ends[1] {
            let side = usize::from(tree[ends[1]].depth > tree[ends[0]].depth);
            let (vertex, edge) = (ends[side], tree[ends[side]].edge as usize);
            let ([u, v], value) = self.edges[edge];
            ends[side] = u + v - vertex;
            word.push((edge, self.along(edge, if side == 0 { ends[0] } else { vertex }, value)));
        }
        word
    }
}

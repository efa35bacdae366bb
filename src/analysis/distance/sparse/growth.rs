//! The proof by growing clusters: where they start, what the tree costs, and how it is cut into tasks.
//!
//! A cluster that is a word grows no further. If a word holds it, the rest is a word too, and one of the two counts
//! and is lighter.

use std::collections::{BTreeMap, VecDeque};
use std::sync::{Mutex, PoisonError};

use super::checks::Terms;
use super::cluster::Cluster;
use super::moves::Moves;
use crate::analysis::distance::goal::{Goal, Tasks};
use crate::analysis::distance::witness::Witness;
use crate::support::counting::HUGE;
use crate::support::interrupt::spend;
use crate::support::random::SplitMix;
use crate::support::simd::{Kernel, Simd};

// Nanoseconds. Measure them by timing the proofs of bb288 and colour17 over their `work` and clusters.
/// Looking at one move of an unsatisfied check.
const MOVE_NS: f64 = 1.0;
/// Taking a move and undoing it, for each move of the checks that it changes.
const UPDATE_NS: f64 = 3.0;

/// An estimate follows so many random paths, and more while that is a small share of the proof.
const PATHS: [usize; 2] = [64, 4096];
const PROOF_PER_ESTIMATE: f64 = 200.0;
/// No path is started after so many nanoseconds, as one may be long over a large field.
const LONGEST_ESTIMATE: f64 = 5e6;
/// The estimate of a longer proof need not be good.
const HOPELESS: f64 = 1e13;
/// The nanoseconds of a usual task, and the most tasks.
const TASK_NS: f64 = 2e5;
const MOST_TASKS: usize = 1 << 16;
/// A smaller radius is worth a stage of its own, for the bound that it leaves, if it costs so many times less.
const STAGE_GROWTH: f64 = 8.0;
/// The moves between two looks at the goal.
const WORK_PER_LOOK: u64 = 1 << 17;

pub(super) struct Growth {
    moves: Moves,
    /// The moves in the order in which they are barred.
    order: Vec<u32>,
    /// The places in that order of those that start a cluster.
    starts: Vec<usize>,
    costs: Mutex<BTreeMap<usize, f64>>,
}

/// The number of a start, and the branch at each fork after it.
type Path = Vec<u32>;

/// A cluster, and how many moves of the order are barred for it.
struct Grower<'a> {
    growth: &'a Growth,
    cluster: Cluster<'a>,
    barred: usize,
}

impl Grower<'_> {
    /// Goes to the end of a path in the tree for the words up to `radius`.
    fn follow(&mut self, path: &[u32], radius: usize) {
        let Self { growth, cluster, barred } = self;
        let place = growth.starts[path[0] as usize];
        cluster.retreat(0);
        (*barred..place).for_each(|i| cluster.bar(growth.order[i], 1));
        (place..*barred).for_each(|i| cluster.bar(growth.order[i], -1));
        *barred = place;
        cluster.begin(growth.order[place]);
        for &branch in &path[1..] {
            self.fork(radius);
            self.cluster.enter(branch as usize);
        }
    }

    fn fork(&mut self, radius: usize) -> usize {
        let (before, cluster) = (self.cluster.work, &mut self.cluster);
        let count = if cluster.is_word() {
            0
        } else {
            cluster.fork(radius.saturating_sub(cluster.taken.len()))
        };
        spend((cluster.work - before) as usize);
        count
    }
}

impl Growth {
    /// Every word that counts must meet one of the `orbits`, which are those of symmetries or single symbols.
    pub(super) fn new(moves: Moves, orbits: &[Vec<usize>]) -> Self {
        let mut growth =
            Self { moves, order: Vec::new(), starts: Vec::new(), costs: Mutex::default() };
        growth.start_from(orbits);
        growth
    }

    /// A word has an image that is not zero at the first symbol of the first orbit that it meets, and a multiple of
    /// that whose first digit there is 1.
    pub(super) fn start_from(&mut self, orbits: &[Vec<usize>]) {
        (self.order, self.starts, self.costs) = Default::default();
        for orbit in orbits {
            let is_start =
                |step: &usize| self.moves.terms(*step).next().is_some_and(|term| term.1 == 1);
            let (starts, others): (Vec<_>, Vec<_>) =
                self.moves.of_symbol(orbit[0]).partition(is_start);
            self.starts.extend(self.order.len()..self.order.len() + starts.len());
            let rest = orbit[1..].iter().flat_map(|&symbol| self.moves.of_symbol(symbol));
            self.order.extend(starts.into_iter().chain(others).chain(rest).map(|step| step as u32));
        }
    }

    fn grower(&self) -> Grower<'_> {
        Grower { growth: self, cluster: Cluster::new(&self.moves), barred: 0 }
    }

    /// The estimated nanoseconds for the words up to `radius`, by Knuth's random paths. They are seeded, and only
    /// add and multiply, so that every machine has the same estimate.
    pub(super) fn cost(&self, radius: usize) -> f64 {
        let costs = || self.costs.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&cost) = costs().get(&radius) {
            return cost;
        }
        let size = |check: &(u32, _)| self.moves.of_check[check.0 as usize].len();
        let updates: usize = self.moves.effects.iter().flatten().map(size).sum();
        let each = UPDATE_NS * updates as f64 / self.moves.effects.len() as f64;
        let (mut grower, mut rng) = (self.grower(), SplitMix::new(0, 0));
        let (mut sum, mut spent, mut paths) = (0.0, 0.0, 0);
        let is_worth_more = |mean: f64, spent: f64| {
            spent < LONGEST_ESTIMATE.min(mean / PROOF_PER_ESTIMATE) && mean < HOPELESS
        };
        while paths == 0 || paths < PATHS[1] && is_worth_more(sum / paths as f64, spent) {
            for i in 0..PATHS[0] {
                if spent > LONGEST_ESTIMATE {
                    break;
                }
                paths += 1;
                let start = (i * self.starts.len() + rng.below(self.starts.len())) / PATHS[0];
                grower.follow(&[start as u32], radius);
                let mut clusters = self.starts.len() as f64;
                while clusters < HUGE {
                    let (before, count) = (grower.cluster.work, grower.fork(radius));
                    let cost = each + MOVE_NS * (grower.cluster.work - before) as f64;
                    (sum, spent, clusters) =
                        (sum + clusters * cost, spent + cost, clusters * count as f64);
                    if count == 0 {
                        break;
                    }
                    grower.cluster.enter(rng.below(count));
                }
            }
        }
        let cost = (sum / paths as f64).min(HUGE);
        costs().insert(radius, cost);
        cost
    }

    /// At least `wanted` paths whose ends hold the whole tree for `radius`, or all its leaves.
    fn frontier(&self, radius: usize, wanted: usize) -> Vec<Path> {
        let (mut grower, mut words) = (self.grower(), Vec::new());
        let mut paths: VecDeque<Path> =
            (0..self.starts.len() as u32).map(|start| vec![start]).collect();
        // A thin tree is not followed far.
        for _ in 0..4 * wanted {
            let is_short = paths.len() + words.len() < wanted;
            let Some(path) = is_short.then(|| paths.pop_front()).flatten() else { break };
            grower.follow(&path, radius);
            paths.extend(
                (0..grower.fork(radius) as u32).map(|branch| [&path[..], &[branch]].concat()),
            );
            words.extend(grower.cluster.is_word().then_some(path));
        }
        words.into_iter().chain(paths).collect()
    }

    /// Finds a lightest word if the radius holds one, and returns `usize::MAX`. If it is stopped, returns a weight
    /// below which there is none but the incumbent.
    pub(super) fn prove<W: Witness>(&self, goal: &Goal<'_, W>) -> usize {
        let mut radii = vec![goal.planning().radius()];
        // The driver has rounds of its own.
        if goal.fixed.is_some() {
            for radius in (1..radii[0]).rev().filter(|radius| radius % goal.divisor == 0) {
                let above = self.cost(radii[radii.len() - 1]);
                if above < TASK_NS {
                    break;
                }
                radii.extend((self.cost(radius) * STAGE_GROWTH < above).then_some(radius));
            }
        }
        let mut lower = 1;
        while let Some(radius) = radii.pop().filter(|_| lower <= goal.radius()) {
            goal.reached(
                lower,
                radii.iter().chain([&radius]).map(|&radius| self.cost(radius)).sum(),
            );
            if !self.list(radius, &Goal { cap: goal.cap.min(radius + 1), ..*goal }) {
                return lower;
            }
            lower = radius + 1;
        }
        usize::MAX
    }

    /// Grows the tree that is planned for `radius`. False if it was stopped.
    fn list<W: Witness>(&self, radius: usize, goal: &Goal<'_, W>) -> bool {
        let cost = self.cost(radius);
        // Far more tasks than that would take longer to make than they save.
        let wanted = (cost / TASK_NS).min(64.0 * (cost / TASK_NS).sqrt()) as usize;
        let paths = self.frontier(radius, wanted.min(MOST_TASKS));
        let task = |grower: &mut Grower<'_>, index: u64| {
            grower.follow(&paths[index as usize], radius);
            let offer = &|taken: &[u32]| {
                let word: Terms =
                    taken.iter().flat_map(|&step| self.moves.terms(step as usize)).collect();
                goal.offer_terms(&word, taken.len());
            };
            let radius = &|| (!goal.should_stop()).then(|| goal.radius());
            let is_done =
                goal.instructions().run(Grow { cluster: &mut grower.cluster, offer, radius });
            goal.spend(cost / paths.len() as f64);
            is_done
        };
        let numbers = || {
            let starts = self
                .order
                .iter()
                .map(|&step| step.into())
                .chain(self.starts.iter().map(|&place| place as u64));
            let paths = paths
                .iter()
                .flat_map(|path| path.iter().map(|&branch| branch.into()).chain([u64::MAX]));
            [self.moves.fingerprint(), radius as u64]
                .into_iter()
                .chain(starts)
                .chain(paths)
                .collect()
        };
        let tasks = Tasks { kernel: "clusters", numbers, count: paths.len() as u64, cost };
        paths.is_empty() || goal.run(tasks, &mut self.grower(), || self.grower(), task)
    }
}

/// Offers the words that grow from a cluster. False if it was stopped.
struct Grow<'a, 'm> {
    cluster: &'a mut Cluster<'m>,
    offer: &'a dyn Fn(&[u32]),
    /// The greatest weight that matters, unless the work is to stop.
    radius: &'a dyn Fn() -> Option<usize>,
}

impl Kernel for Grow<'_, '_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> bool {
        let Self { cluster, offer, radius } = self;
        let (depth, mut most, mut look) = (cluster.depth(), 0, 0);
        loop {
            if cluster.work >= look {
                let Some(radius) = radius() else { return false };
                (most, look) = (radius, cluster.work + WORK_PER_LOOK);
            }
            if !cluster.is_word() {
                cluster.fork(most.saturating_sub(cluster.taken.len()));
            } else if cluster.taken.len() <= most {
                offer(&cluster.taken);
                look = 0;
            }
            loop {
                if cluster.depth() == depth {
                    return true;
                } else if cluster.advance() {
                    break;
                }
            }
        }
    }
}

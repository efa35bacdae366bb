//! Sets and levels that meet an image of every word of a ball, at the least cost to the checker.
//!
//! The inequalities are those of the distance methods. The sets are not: the checker has no joins, and takes
//! a set of any rank.

use num_integer::Integer;

use super::sets::{Ball, Set};
use super::symmetry::{Group, HALF_TURN};
use crate::analysis::distance::facts;
use crate::support::order::StableOrder;
use crate::support::random::{ChaCha8Rng, Choose};

const MOST_SETS: usize = 32;
/// Other orders of the positions are tried while that takes less than one part in this many of the check.
const CHECK_PER_PLANNING: f64 = 30.0;
const MOST_ATTEMPTS: u64 = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inequality {
    /// The greatest mean weight on all sets together is this, and below the sum of their next levels.
    Mean(usize),
    /// By the variance of the weight on a half.
    Halves,
}

pub(super) struct Listing {
    pub(super) inequality: Inequality,
    pub(super) sets: Vec<Set>,
    pub(super) words: f64,
    /// In nanoseconds.
    pub(super) cost: f64,
}

impl Listing {
    pub(super) fn plan(ball: &Ball, group: &Group) -> Self {
        let (orbits, mut order) = (group.orbits(ball.n), Vec::from_iter(0..ball.n));
        let mut best = Self::by_mean(ball, &orbits, vec![ball.information_set(&order)]);
        for sets in windows(ball, group) {
            best.improve(Self::by_mean(ball, &orbits, sets));
        }
        if !group.halves.is_empty() {
            let level = facts::lighter_half(ball.n, ball.radius);
            let half = |half: &Vec<usize>| {
                let mut set = ball.window(half.clone(), HALF_TURN, half.len());
                set.level = level;
                set
            };
            // The variance says nothing of words that are heavier than the length.
            if ball.radius < ball.n {
                let sets = group.halves.iter().map(half).collect();
                best.improve(Self::new(ball, Inequality::Halves, sets));
            }
        }
        let (most, mut spent) = (MOST_SETS.min(3 * ball.n / ball.k().max(1) + 2), 0.0);
        for attempt in 0..MOST_ATTEMPTS {
            let mut sets = Vec::new();
            while sets.len() < most && sets.len() as f64 * ball.setup() < best.cost {
                sets.push(ball.information_set(&least_covered(&orbits, &sets, &order)));
                best.improve(Self::by_mean(ball, &orbits, sets.clone()));
                spent += ball.setup() + (sets.len() * ball.n * ball.radius) as f64;
            }
            if spent * CHECK_PER_PLANNING > best.cost.min(1e11) {
                break;
            }
            order.shuffle(&mut ChaCha8Rng::seed_from_u64(attempt));
        }
        best
    }

    fn new(ball: &Ball, inequality: Inequality, sets: Vec<Set>) -> Self {
        let words = sets.iter().map(|set| ball.words(set, set.level)).sum();
        let cost = sets.iter().map(|set| ball.cost(set, set.level)).sum();
        Self { inequality, sets, words, cost }
    }

    fn improve(&mut self, other: Self) {
        if other.cost < self.cost {
            *self = other;
        }
    }

    /// Raises the level that adds the fewest words, until the inequality holds.
    fn by_mean(ball: &Ball, orbits: &[Vec<usize>], mut sets: Vec<Set>) -> Self {
        let mut dense: Vec<_> =
            hits(orbits, &sets).into_iter().zip(orbits.iter().map(Vec::len)).collect();
        dense.order_by(|a, b| (b.0 * a.1).cmp(&(a.0 * b.1)));
        let (mut left, mut mean) = (ball.radius, 0);
        for (hits, size) in dense {
            let weight = left.min(ball.heaviest() * size);
            (mean, left) = (mean + weight * hits / size, left - weight);
        }
        // The format has no level above the greatest weight.
        let rise = |set: &Set| match set.level < 2 * ball.n {
            true => ball.words(set, set.level + 1) - ball.words(set, set.level),
            false => f64::INFINITY,
        };
        let mut rises: Vec<_> = sets.iter().map(rise).collect();
        for _ in sets.len()..=mean {
            let cheapest = (0..sets.len()).min_by(|&i, &j| rises[i].total_cmp(&rises[j]));
            let j = cheapest.expect("there is a set");
            sets[j].level += 1;
            rises[j] = rise(&sets[j]);
        }
        Self::new(ball, Inequality::Mean(mean), sets)
    }
}

/// How often the sets hold a position of each orbit.
fn hits(orbits: &[Vec<usize>], sets: &[Set]) -> Vec<usize> {
    let mut coverage = vec![0; orbits.iter().map(Vec::len).sum()];
    sets.iter().flat_map(|set| &set.positions).for_each(|&x| coverage[x] += 1);
    orbits.iter().map(|orbit| orbit.iter().map(|&x| coverage[x]).sum()).collect()
}

/// The positions by the coverage that their orbits would have with them, and else as in `order`.
fn least_covered(orbits: &[Vec<usize>], sets: &[Set], order: &[usize]) -> Vec<usize> {
    let (mut hits, mut orbit_of) = (hits(orbits, sets), vec![0; order.len()]);
    for (i, orbit) in orbits.iter().enumerate() {
        orbit.iter().for_each(|&x| orbit_of[x] = i);
    }
    let mut coverage = vec![0.0; order.len()];
    for &x in order {
        hits[orbit_of[x]] += 1;
        coverage[x] = hits[orbit_of[x]] as f64 / orbits[orbit_of[x]].len() as f64;
    }
    let mut order = order.to_vec();
    order.order_by(|&x, &y| coverage[x].total_cmp(&coverage[y]));
    order
}

/// Families of windows: runs of cycles, read side by side, that cover the cycles evenly.
fn windows(ball: &Ball, group: &Group) -> Vec<Vec<Set>> {
    let (cycles, count) = (&group.cycles, group.cycles.len());
    let Some(period) = cycles.first().map(Vec::len) else { return Vec::new() };
    let mut sizes = vec![ball.k() / period, ball.k().div_ceil(period), count];
    sizes.retain(|&size| (1..=count).contains(&size) && count / size.gcd(&count) <= MOST_SETS);
    sizes.dedup();
    let family = |size: usize| {
        let run = |first: usize| {
            let position = |i: usize| cycles[(first + i % size) % count][i / size];
            ball.window((0..size * period).map(position).collect(), 0, period)
        };
        (0..count).step_by(size.gcd(&count)).map(run).collect()
    };
    sizes.into_iter().map(family).collect()
}

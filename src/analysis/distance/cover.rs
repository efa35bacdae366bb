//! Information sets that cover the coordinates evenly, and the lower bound that they prove.
//!
//! Let every codeword be listed whose weight on set j is below `next[j]`. Any other word c has
//! `sum next[j] <= sum_j wt(c on set j) = sum_x coverage(x) wt(c_x)`, where `coverage(x)` counts the
//! sets that hold coordinate x. The right side is greatest when c lies on the most covered
//! coordinates, which bounds wt(c) from below. The sets may overlap in any way.
//!
//! With a symmetry it is enough to list one word of each orbit. The inequality then holds for every
//! image of c, and their mean gives it with the coverage averaged over each cycle.

use super::goal::{Goal, Step};
use super::schedule::Edition;
use super::symmetry::Symmetry;
use crate::Bits;
use crate::support::order::StableOrder;
use crate::support::random::{ChaCha8Rng, Choose};
use crate::support::simd::{Width, with_width};

const MOST_SETS: usize = 96;
/// Trying other column orders may take one part in this many of the proof's cost.
const PROOF_PER_PLANNING: f64 = 8.0;
const MOST_ATTEMPTS: f64 = 24.0;
/// With time for so many other orders, that of the code itself is tried last.
const ATTEMPTS_WORTH_A_SHUFFLE: u64 = 4;
/// More sets are tried if the best cover costs so many times the ideal one.
const UNEVEN: f64 = 2.0;

/// A generator matrix in the form that one information set gives it.
pub(super) trait InformationSet {
    fn pivots(&self) -> &[usize];
}

impl InformationSet for Systematic {
    fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

/// A binary basis that is the identity on `pivots`.
pub(super) struct Systematic {
    pub(super) pivots: Vec<usize>,
    pub(super) rows: Vec<Bits>,
}

impl Systematic {
    /// Takes the first independent columns in `order`, which lists them all.
    pub(super) fn new(basis: &[Bits], order: &[usize]) -> Self {
        let n = order.len();
        let mut rows: Vec<u64> = basis.iter().flat_map(Bits::limbs).copied().collect();
        let pivots = with_width!(n.div_ceil(64), |width| eliminate(&mut rows, width, order));
        let rows = rows.chunks_exact(n.div_ceil(64)).map(|row| Bits::from_limbs(n, row)).collect();
        Self { pivots, rows }
    }
}

/// Makes independent rows the identity on the first independent columns in `order`, and returns
/// those. It works in place on limbs of a fixed width, with no branch on a bit, as probes spend
/// most of their time here and the plain elimination would allocate for each row.
fn eliminate(rows: &mut [u64], width: impl Width, order: &[usize]) -> Vec<usize> {
    let (limbs, k) = (width.limbs(), rows.len() / width.limbs());
    let (mut pivots, mut pivot) = (Vec::with_capacity(k), vec![0; limbs]);
    for &column in order {
        let (rank, at, shift) = (pivots.len(), column / 64, column % 64);
        if rank == k {
            break;
        }
        let Some(found) = (rank..k).find(|i| rows[i * limbs + at] >> shift & 1 == 1) else {
            continue;
        };
        pivot.copy_from_slice(&rows[found * limbs..][..limbs]);
        rows.copy_within(rank * limbs..(rank + 1) * limbs, found * limbs);
        for row in rows.chunks_exact_mut(limbs) {
            // On short rows a branch, which is mispredicted half of the time, costs more than a mask.
            let mask = 0u64.wrapping_sub(row[at] >> shift & 1);
            if limbs <= 8 || mask != 0 {
                row.iter_mut().zip(&pivot[..limbs]).for_each(|(a, b)| *a ^= b & mask);
            }
        }
        rows[rank * limbs..][..limbs].copy_from_slice(&pivot);
        pivots.push(column);
    }
    pivots
}

/// What a method tells the planner about its levels.
pub(super) struct LevelCosts {
    pub(super) n: usize,
    /// The size of an information set. One of symbols with several digits may be larger.
    pub(super) k: usize,
    /// The greatest weight of one coordinate.
    pub(super) unit: usize,
    /// Level w holds the weights from w times this, up to the next level.
    pub(super) step: usize,
    /// The lowest level that holds a nonzero word.
    pub(super) first: usize,
    /// The estimated nanoseconds to prepare one set.
    pub(super) setup: f64,
    /// Entry w is the estimated cost of the levels below w.
    pub(super) below: Vec<f64>,
}

impl LevelCosts {
    /// Sums `cost(w)` up to the last level that `radius` could need.
    pub(super) fn with_costs(mut self, radius: usize, cost: impl Fn(usize) -> f64) -> Self {
        self.below = vec![0.0; self.first + 1];
        for w in self.first..=radius.min(self.k * self.unit) / self.step {
            self.below.push(self.below[w] + cost(w));
        }
        self
    }

    fn cost_below(&self, level: usize) -> f64 {
        self.below[level.min(self.below.len() - 1)]
    }

    /// The cost of raising the sum of the levels `next` to `total`, evenly.
    fn cost_to_reach(&self, next: impl ExactSizeIterator<Item = usize>, total: usize) -> f64 {
        let sets = next.len();
        let wanted = |j: usize| total / sets + usize::from(j < total % sets);
        next.enumerate()
            .map(|(j, done)| (self.cost_below(wanted(j)) - self.cost_below(done)).max(0.0))
            .sum()
    }

    /// The best number of sets if they cover perfectly evenly, and its cost.
    pub(super) fn ideal(&self, radius: usize, symmetry: Option<&Symmetry>) -> (usize, f64) {
        // The pivots are dealt out to whole cycles.
        let period = symmetry.map_or(1, |symmetry| symmetry.averages);
        let (mut best, cycles) = ((1, f64::INFINITY), self.n / period);
        for sets in 1..=MOST_SETS.min(3 * self.n / self.k.max(1) + 6) {
            let (each, extra) = (sets * self.k / cycles, sets * self.k % cycles);
            let most = (radius * each + radius.min(extra * period * self.unit)) / period;
            let (total, setup) = (most / self.step + 1, sets as f64 * self.setup);
            let (level, raised) = (total / sets, total % sets);
            let cost = setup
                + raised as f64 * self.cost_below(level + 1)
                + (sets - raised) as f64 * self.cost_below(level);
            if cost < best.1 {
                best = (sets, cost);
            } else if setup > best.1 {
                break;
            }
        }
        best
    }
}

pub(super) struct Cover<S> {
    levels: LevelCosts,
    pub(super) sets: Vec<S>,
    /// The level that each set lists next.
    pub(super) next: Vec<usize>,
    /// Entry m has the coverage by the sets 0..=m, times `scale`, in falling order.
    coverage: Vec<Vec<usize>>,
    scale: usize,
}

impl<S: InformationSet> Cover<S> {
    /// Chooses information sets that list the words up to `radius` cheaply. `on_columns` takes the
    /// first independent columns in an order. Gives up on choosing well once the goal should stop.
    pub(super) fn new<W>(
        on_columns: impl Fn(&[usize]) -> S,
        levels: LevelCosts,
        radius: usize,
        symmetry: Option<&Symmetry>,
        goal: &Goal<'_, W>,
    ) -> Self {
        let should_stop = || goal.should_stop();
        let (count, ideal) = levels.ideal(radius, symmetry);
        let attempts =
            (ideal / (PROOF_PER_PLANNING * count as f64 * levels.setup)).min(MOST_ATTEMPTS) as u64;
        let scale = symmetry.map_or(1, Symmetry::order);
        let mut cover =
            Self { levels, sets: Vec::new(), next: Vec::new(), coverage: Vec::new(), scale };
        let own: Vec<usize> = (0..cover.levels.n).collect();
        // Where neighbours are dependent, a run of them as pivots leaves columns that are nearly always zero.
        let is_own_last =
            attempts >= ATTEMPTS_WORTH_A_SHUFFLE && goal.incumbent.query.edition != Edition::First;
        let (mut order, own_turn) = (own.clone(), if is_own_last { attempts } else { 0 });
        let mut best = (f64::INFINITY, Vec::new(), Vec::new());
        // The last set is forced onto the columns that are left, which are independent for only
        // about 29% of all orders.
        for attempt in 0..=attempts {
            if attempt != own_turn {
                order.shuffle(&mut ChaCha8Rng::seed_from_u64(attempt - u64::from(!is_own_last)));
            }
            // Dependent columns may keep so few sets from covering evenly.
            let is_uneven = is_own_last && 2 * attempt > attempts && best.0 > UNEVEN * ideal;
            let count = if is_uneven { (2 * count + 2).min(MOST_SETS) } else { count };
            cover.fill(
                &on_columns,
                count,
                if attempt == own_turn { &own } else { &order },
                symmetry,
                should_stop,
            );
            let cost = cover.cheapest(radius).1;
            if cost < best.0 {
                best = (cost, std::mem::take(&mut cover.sets), std::mem::take(&mut cover.coverage));
            }
            if cost <= ideal || should_stop() {
                break;
            }
        }
        (_, cover.sets, cover.coverage) = best;
        cover.next = vec![cover.levels.first; cover.sets.len()];
        cover
    }

    /// Takes `count` sets, each on the least covered columns, with ties broken by `order`.
    fn fill(
        &mut self,
        on_columns: impl Fn(&[usize]) -> S,
        count: usize,
        order: &[usize],
        symmetry: Option<&Symmetry>,
        should_stop: impl Fn() -> bool,
    ) {
        let cycles = symmetry.into_iter().flat_map(Symmetry::cycles);
        let mut coverage = vec![0; order.len()];
        // What the coverage of a column grows by if it is taken after those before it in its cycle.
        let (mut growth, mut cycle_of) = (vec![self.scale; order.len()], vec![None; order.len()]);
        for cycle in cycles {
            for (i, &column) in cycle.iter().enumerate() {
                (growth[column], cycle_of[column]) = (i + 1, Some(cycle));
            }
        }
        (self.sets, self.coverage) = (Vec::new(), Vec::new());
        while self.sets.is_empty() || (self.sets.len() < count && !should_stop()) {
            let mut order = order.to_vec();
            order.order_by_key(|&column| coverage[column] + growth[column]);
            let set = on_columns(&order);
            for &pivot in set.pivots() {
                match cycle_of[pivot] {
                    Some(cycle) => cycle.iter().for_each(|&column| coverage[column] += 1),
                    None => coverage[pivot] += self.scale,
                }
            }
            let mut falling = coverage.clone();
            falling.sort_unstable_by(|a, b| b.cmp(a));
            self.coverage.push(falling);
            self.sets.push(set);
        }
        self.next = vec![self.levels.first; self.sets.len()];
    }

    /// The greatest sum of levels on the first `sets` sets that a word of this weight can have.
    fn most_on_sets(&self, sets: usize, weight: usize) -> usize {
        let (unit, coverage) = (self.levels.unit, &self.coverage[sets - 1]);
        let full: usize = coverage.iter().take(weight / unit).sum();
        (unit * full + weight % unit * coverage.get(weight / unit).unwrap_or(&0))
            / self.scale
            / self.levels.step
    }

    /// How many of the sets reach past `radius` most cheaply from here, and at what cost.
    pub(super) fn cheapest(&self, radius: usize) -> (usize, f64) {
        let cost = |sets: usize| {
            self.levels.cost_to_reach(
                self.next[..sets].iter().copied(),
                self.most_on_sets(sets, radius) + 1,
            )
        };
        let costs = (1..=self.sets.len()).map(|sets| (sets, cost(sets)));
        costs.fold((1, f64::INFINITY), |best, other| if other.1 < best.1 { other } else { best })
    }

    /// Whether every word up to this weight has been listed.
    fn has_listed(&self, weight: usize) -> bool {
        let mut total = 0;
        self.next.iter().enumerate().any(|(j, &next)| {
            total += next;
            let size = self.levels.k.max(self.sets[j].pivots().len());
            next * self.levels.step > size * self.levels.unit
                || total > self.most_on_sets(j + 1, weight)
        })
    }

    /// The set whose next level a plan for the `planned` radius lists, or `None` once all words up to
    /// `radius` are listed.
    fn choose(&self, radius: usize, planned: usize) -> Option<usize> {
        let lowest = || (0..self.cheapest(planned.max(radius)).0).min_by_key(|&j| self.next[j]);
        if self.has_listed(radius) { None } else { lowest() }
    }

    /// Lists level after level until all words up to `radius` are, and returns `usize::MAX`. If `list`
    /// is stopped, returns a weight below which they are. `radius` gives that of a goal in the weights
    /// of this code, and `name` tells the code from others in the same proof.
    pub(super) fn list<W: Send + Sync>(
        &mut self,
        name: usize,
        goal: &Goal<'_, W>,
        radius: impl Fn(&Goal<'_, W>) -> usize + Sync,
        mut list: impl FnMut(&Self, usize, &Goal<'_, W>) -> bool,
    ) -> usize
    where
        S: Sync,
    {
        loop {
            let before = radius(goal);
            let Some(j) = self.choose(before, radius(&goal.planning())).filter(|_| before > 0)
            else {
                return usize::MAX;
            };
            let is_moot = || radius(goal) < before && self.has_listed(radius(goal));
            let step = Step { place: [name, j, self.next[j]], is_moot: &is_moot };
            if !list(self, j, &Goal { step: Some(&step), ..*goal }) {
                return if is_moot() { usize::MAX } else { self.lower(before).max(1) };
            }
            self.next[j] += 1;
        }
    }

    /// No word that has not been listed is lighter than this, which is at most `radius` + 1.
    pub(super) fn lower(&self, radius: usize) -> usize {
        let (mut listed, mut beyond) = (0, radius + 1);
        while listed < beyond {
            let middle = (listed + beyond) / 2;
            if self.has_listed(middle) { listed = middle + 1 } else { beyond = middle }
        }
        listed
    }
}

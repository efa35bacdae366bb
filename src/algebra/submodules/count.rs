//! Counts the submodules of one component, a family at a time.
//!
//! Fix a submodule N. A submodule U has Y, its intersection with N, and X = U + N. Let g_1, ..., g_t
//! generate X modulo N. The U with the same X and Y are the ways to add elements of N/Y to the g_i so
//! that their relations hold modulo Y. That is an affine system, so they number 0 or a power of p.
//! With N half of the component, the pairs X, Y are far fewer than the submodules.

use std::collections::HashMap;

use num_bigint::BigUint;
use smallvec::smallvec;

use super::ambient::Ambient;
use super::generators::Flag;
use super::presentation::relations;
use super::series::Series;
use super::sizes::{Sizes, SubmoduleCount};
use super::walk::SubmoduleWalk;
use crate::linalg::lanes::Limbs;
use crate::linalg::rank::gaussian_binomials;
use crate::support::tasks::run_tasks;
use crate::{Control, Progress, Result};

/// The Y are held in batches, and the relations of an X are found again for each. A batch has at first
/// so many, then [`BATCH_GROWTH`] times as many, but never more than [`MAX_BATCH_LIMBS`] limbs.
const FIRST_BATCH: usize = 64;
const BATCH_GROWTH: usize = 16;
const MAX_BATCH_LIMBS: usize = 1 << 22;

/// How many X each thread gets between two looks at the budget.
const ROUND: usize = 16;

/// The relations of one X cost as much as so many eliminations of the whole component. To measure it
/// again, time the refusal of `classify -n 32` and of `classify -n 128`, which should be alike.
const PRESENTATION_ROWS: usize = 4;

/// The count for a semisimple module, which is a product of Gaussian binomials. `None` for any other.
pub(super) fn semisimple(series: &Series, p: u64) -> Option<SubmoduleCount> {
    let mut count = SubmoduleCount::one();
    for class in 0..series.class_count() {
        let (mut maps, mut levels) = (0, Vec::new());
        series.homomorphisms(class, &series.bottom, 0..series.factors.len(), |level, _| {
            maps += 1;
            levels.push(level);
        });
        levels.dedup();
        if levels.len() < series.factors.iter().filter(|factor| factor.class == class).count() {
            return None;
        }
        // The submodules are the subspaces over the field of endomorphisms, which has q elements.
        let q = BigUint::from(p).pow((maps / levels.len()) as u32);
        let dimension = series.factors[levels[0]].basis.len();
        let mut by_size = vec![BigUint::ZERO; levels.len() * dimension + 1];
        for (k, subspaces) in gaussian_binomials(&q, levels.len()).into_iter().enumerate() {
            by_size[k * dimension] = subspaces;
        }
        count = count.times(&SubmoduleCount { by_size, is_exact: true });
    }
    Some(count)
}

/// The count for a series, which the series of N and that from N to its top make up. Only the `wanted`
/// sizes are right. It is a lower bound if that takes more `work` than given, in operations on a limb,
/// or if `control` stops it.
pub(super) fn by_families(
    ambient: &Ambient,
    halves: &[Series; 2],
    wanted: &Sizes,
    work: u64,
    control: &Control,
) -> SubmoduleCount {
    let size = halves[0].log_size() + halves[1].log_size();
    let by_size = vec![BigUint::ZERO; size + 1];
    let mut census = FamilyCensus { ambient, halves, wanted, control, work, by_size };
    let is_exact = census.run().unwrap_or(false);
    SubmoduleCount { by_size: census.by_size, is_exact }
}

/// A submodule Y of N.
struct Intersection {
    limbs: Box<[u64]>,
    /// How many of its first rows are those of the one before it.
    kept: usize,
}

/// How many families there are with each size of their members, and each logarithm of their number.
type FamilyTally = HashMap<(usize, usize), u64>;

struct FamilyCensus<'a> {
    ambient: &'a Ambient,
    halves: &'a [Series; 2],
    wanted: &'a Sizes,
    control: &'a Control,
    /// What is left to spend.
    work: u64,
    by_size: Vec<BigUint>,
}

impl FamilyCensus<'_> {
    /// Says whether the work was enough.
    fn run(&mut self) -> Result<bool> {
        let (Self { ambient, control, .. }, [lower, upper]) = (&*self, self.halves);
        let (ambient, control) = (*ambient, *control);
        let mut walk = SubmoduleWalk::new(ambient, lower, self.wanted.less_any(upper.dimensions()));
        let most = MAX_BATCH_LIMBS / (lower.log_size() * ambient.width + 1);
        let (mut length, mut is_left) = (FIRST_BATCH, true);
        while is_left {
            let mut batch = Vec::new();
            while batch.len() < length && is_left {
                is_left = walk.advance(control)?;
                let next = || Intersection { limbs: walk.limbs().into(), kept: walk.kept() };
                batch.extend(is_left.then(next));
                if !self.spend(lower.log_size())? {
                    return Ok(false);
                }
            }
            if !batch.is_empty() && !self.pair_with_all(&batch)? {
                return Ok(false);
            }
            length = (length * BATCH_GROWTH).min(most);
        }
        Ok(true)
    }

    /// Pays for the elimination of so many rows, if the work that is left allows it.
    fn spend(&mut self, rows: usize) -> Result<bool> {
        let cost = (rows * self.by_size.len() * self.ambient.width) as u64;
        self.work = self.work.saturating_sub(cost);
        self.control.check().map(|()| self.work > 0)
    }

    /// Adds the families of every X with these Y, and says whether the work was enough.
    fn pair_with_all(&mut self, batch: &[Intersection]) -> Result<bool> {
        let (ambient, control, [lower, upper]) = (self.ambient, self.control, self.halves);
        let mut walk = SubmoduleWalk::new(ambient, upper, self.wanted.less_any(lower.dimensions()));
        // A budget is spent in the same steps for any number of threads, so its bound is the same.
        let round = ROUND * if self.work > u64::MAX / 2 { control.threads() } else { 1 };
        loop {
            let mut sums = Vec::new();
            while sums.len() < round && walk.advance(control)? {
                sums.push(Flag {
                    limbs: walk.limbs().into(),
                    dimensions: walk.dimensions().collect(),
                });
            }
            let task = |tally: &mut FamilyTally, i: u64| {
                self.pair(&sums[i as usize], batch, tally);
                !control.is_stopped()
            };
            let tallies = run_tasks(control.threads(), sums.len() as u64, FamilyTally::new, task);
            for ((size, log), families) in tallies.into_iter().flatten().flatten() {
                self.by_size[size] +=
                    BigUint::from(ambient.packing.prime()).pow(log as u32) * families;
            }
            control.check()?;
            if sums.len() < round {
                return Ok(true);
            }
            control.report(|| {
                let found: BigUint = self.by_size.iter().sum();
                Progress {
                    activity: format!("counting: {found} in one component"),
                    ..Progress::default()
                }
            });
            if !self.spend(round * (batch.len() + PRESENTATION_ROWS * self.by_size.len()))? {
                return Ok(false);
            }
        }
    }

    /// Tallies the families of one X with each Y.
    fn pair(&self, sum: &Flag, batch: &[Intersection], tally: &mut FamilyTally) {
        let (ambient, width, [lower, upper]) = (self.ambient, self.ambient.width, self.halves);
        let (above, wanted) = (sum.log_size(), self.wanted.less(sum.log_size()));
        let mut add = |size, log| *tally.entry((above + size, log)).or_default() += 1;
        let Some(last) = sum.limbs.rchunks(width).next() else {
            return batch.iter().for_each(|y| add(y.limbs.len() / width, 0));
        };
        let generators = sum.fewest_generators(ambient, &upper.bottom, last);
        let relations = relations(ambient, &upper.bottom, &generators, above);
        let count = relations[0].len();
        // What the relations give on the generators, and all that elements of N can change it by.
        let mut defect: Limbs = smallvec![0; count * width];
        let mut changes = lower.bottom.power(count, 0);
        for (generator, coefficients) in generators.iter().zip(&relations) {
            ambient.packing.add(&mut defect, 1, &ambient.products(coefficients, generator));
            for row in upper.bottom.rows() {
                changes.insert(&ambient.products(coefficients, row));
            }
        }
        // The size of the changes modulo each number of the first rows of Y.
        let (mut marks, mut row): (_, Limbs) =
            (vec![changes.log_size()], smallvec![0; count * width]);
        for Intersection { limbs, kept } in batch {
            let size = limbs.len() / width;
            marks.truncate(kept + 1);
            if !wanted.contains(size) {
                continue;
            }
            changes.truncate(marks[marks.len() - 1]);
            for word in limbs.chunks_exact(width).skip(marks.len() - 1) {
                for place in (0..count).map(|i| i * width..(i + 1) * width) {
                    row[place.clone()].copy_from_slice(word);
                    changes.insert(&row);
                    row[place].fill(0);
                }
                marks.push(changes.log_size());
            }
            if changes.contains(&defect) {
                let choices = generators.len() * (upper.bottom.log_size() - size);
                add(size, choices - (changes.log_size() - count * size));
            }
        }
    }
}

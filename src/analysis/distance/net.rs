//! Which step of a listing answers for a word, so that each counts once.
//!
//! A step lists some supports on one information set, and a word may be caught by steps of several sets. It
//! belongs to the first of those sets.
//!
//! Under a shift, the steps catch at least one support of each orbit. The least of those stands for the orbit.
//! The shift maps the words of one support one to one onto those of the next. So the words of the least
//! support, each with as many images as the support has, are all the words, and none comes twice.

use std::ops::{Range, RangeInclusive};

use smallvec::{SmallVec, smallvec};

use super::cover::{Cover, InformationSet};
use super::goal::Goal;
use super::parts::any_support;
use super::symmetry::Symmetry;
use super::windows::Windows;
use crate::linalg::bits::ones;

/// The limbs of a set of coordinates.
pub(super) type Support = SmallVec<[u64; 4]>;

pub(super) fn support(n: usize, columns: impl IntoIterator<Item = usize>) -> Support {
    let mut limbs: Support = smallvec![0; n.div_ceil(64)];
    columns.into_iter().for_each(|j| limbs[j / 64] |= 1 << (j % 64));
    limbs
}

#[inline(always)]
fn overlap(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

/// The sets and levels that list all words up to `radius`, in their order.
pub(super) fn levels_of<S: InformationSet + Sync, W: Send + Sync>(
    cover: &mut Cover<S>,
    radius: usize,
    goal: &Goal<'_, W>,
) -> Vec<(usize, usize)> {
    let mut levels = Vec::new();
    cover.list(
        0,
        goal,
        |_| radius,
        |cover, j, _| {
            levels.push((j, cover.next[j]));
            true
        },
    );
    levels
}

/// How many members a support must have among some first pivots.
type Condition = (Support, RangeInclusive<usize>);

/// What the steps on one information set catch.
struct Mesh {
    pivots: Support,
    /// For each weight on the pivots that has a step, the conditions on a support.
    levels: Vec<Option<Vec<Condition>>>,
}

impl Mesh {
    #[inline(always)]
    fn catches(&self, support: &[u64]) -> bool {
        let Some(Some(conditions)) = self.levels.get(overlap(support, &self.pivots)) else {
            return false;
        };
        conditions.iter().all(|(first, count)| count.contains(&overlap(support, first)))
    }
}

/// The steps of a listing over a field.
pub(super) struct Net<'a, S> {
    pub(super) sets: Vec<&'a S>,
    /// Each with its set, and the rows that each member of a message may be.
    pub(super) steps: Vec<(usize, Vec<Range<usize>>)>,
    meshes: Vec<Mesh>,
    /// The image of each coordinate under the shift, if there is one.
    images: Option<Vec<u32>>,
}

impl<'a, S: InformationSet> Net<'a, S> {
    /// Of the `levels` of a cover.
    pub(super) fn of_cover(
        n: usize,
        sets: &'a [S],
        levels: &[(usize, usize)],
        symmetry: Option<&Symmetry>,
    ) -> Self {
        let steps = levels.iter().map(|&(j, w)| (j, any_support(sets[j].pivots().len(), w)));
        Self::new(n, sets.iter().collect(), steps.collect(), symmetry)
    }

    /// Of windows that follow the cycles of the shift.
    pub(super) fn of_windows(
        n: usize,
        family: &'a Windows<S>,
        radius: usize,
        symmetry: Option<&Symmetry>,
    ) -> Self {
        let sets = family.windows.iter().map(|window| &window.set).collect();
        Self::new(n, sets, family.steps(radius).collect(), symmetry)
    }

    fn new(
        n: usize,
        sets: Vec<&'a S>,
        steps: Vec<(usize, Vec<Range<usize>>)>,
        symmetry: Option<&Symmetry>,
    ) -> Self {
        let empty = |set: &&S| Mesh {
            pivots: support(n, set.pivots().iter().copied()),
            levels: Vec::new(),
        };
        let mut meshes: Vec<_> = sets.iter().map(empty).collect();
        for (j, members) in &steps {
            let (pivots, w, mut conditions) = (sets[*j].pivots(), members.len(), Vec::new());
            let before = |row: usize| support(n, pivots[..row].iter().copied());
            for (i, (rows, any)) in members.iter().zip(any_support(pivots.len(), w)).enumerate() {
                conditions.extend((rows.start > any.start).then(|| (before(rows.start), 0..=i)));
                conditions.extend((rows.end < any.end).then(|| (before(rows.end), i + 1..=w)));
            }
            let levels = &mut meshes[*j].levels;
            levels.resize(levels.len().max(w + 1), None);
            levels[w] = Some(conditions);
        }
        let images = symmetry.map(|symmetry| {
            let mut images: Vec<u32> = (0..n as u32).collect();
            for cycle in symmetry.cycles() {
                cycle
                    .iter()
                    .zip(cycle.iter().cycle().skip(1))
                    .for_each(|(&j, &next)| images[j] = next as u32);
            }
            images
        });
        Self { sets, steps, meshes, images }
    }

    /// The number of supports that one stands for, when a step on this `set` lists it. It may be 0.
    #[inline(always)]
    pub(super) fn orbit(&self, set: usize, support: &[u64]) -> usize {
        if self.meshes[..set].iter().any(|mesh| mesh.catches(support)) {
            return 0;
        }
        let Some(images) = &self.images else { return 1 };
        let (mut points, mut image) = (SmallVec::<[u32; 32]>::new(), Support::from_slice(support));
        for (l, &limb) in support.iter().enumerate() {
            points.extend(ones(limb).map(|bit| (64 * l + bit) as u32));
        }
        let (points, image, mut orbit) = (&mut points[..], &mut image[..], 1);
        loop {
            image.fill(0);
            for point in &mut *points {
                *point = images[*point as usize];
                image[*point as usize / 64] |= 1 << (*point % 64);
            }
            match (*image).cmp(support) {
                std::cmp::Ordering::Equal => return orbit,
                std::cmp::Ordering::Less if self.meshes.iter().any(|mesh| mesh.catches(image)) => {
                    return 0;
                }
                _ => orbit += 1,
            }
        }
    }
}

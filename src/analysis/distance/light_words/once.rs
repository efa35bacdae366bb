//! Every light word of a binary code, once.

use super::level::{Level, LevelMemory};
use super::listed::ListedWords;
use super::lists::PackedRows;
use super::{LightWords, Visitor};
use crate::analysis::distance::cover::{Cover, Systematic};
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::net::{Net, levels_of};
use crate::support::simd::{Kernel, Simd};

/// Takes the memory of its thread, some words limb after limb, and the size of the orbit that each stands for.
/// False if it was stopped.
pub(in crate::analysis::distance) type OrbitVisitor<'a, T> =
    &'a (dyn Fn(&mut T, &[u64], &[usize]) -> bool + Sync);

/// Passes on the words that the steps on one set answer for.
struct Owner<'a, T> {
    net: &'a Net<'a, Systematic>,
    set: usize,
    limbs: usize,
    radius: usize,
    goal: &'a Goal<'a>,
    visit: OrbitVisitor<'a, T>,
}

impl<T: Default + Send> Visitor for Owner<'_, T> {
    type State = (T, Vec<u64>, Vec<usize>);

    const NAME: usize = 0;

    fn radius(&self, _: &Goal<'_>) -> usize {
        self.radius
    }

    fn visit(&self, (state, kept, orbits): &mut Self::State, words: &[u64]) -> bool {
        let Self { net, set, limbs, .. } = *self;
        self.goal.instructions().run(Keep { net, set, limbs, words, kept, orbits });
        orbits.is_empty() || (self.visit)(state, kept, orbits)
    }
}

/// A kernel only so that it counts bits with the processor's instruction.
struct Keep<'a> {
    net: &'a Net<'a, Systematic>,
    set: usize,
    limbs: usize,
    words: &'a [u64],
    kept: &'a mut Vec<u64>,
    orbits: &'a mut Vec<usize>,
}

impl Kernel for Keep<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        self.kept.clear();
        self.orbits.clear();
        for word in self.words.chunks_exact(self.limbs) {
            let orbit = self.net.orbit(self.set, word);
            if orbit > 0 {
                word.iter().for_each(|&limb| self.kept.push(limb));
                self.orbits.push(orbit);
            }
        }
    }
}

impl LightWords<'_> {
    /// Visits one word of each orbit of the nonzero words up to `radius`. The symmetry must be a shift alone.
    /// False if it was stopped.
    pub(in crate::analysis::distance) fn each_once<T: Default + Send>(
        &self,
        radius: usize,
        goal: &Goal<'_>,
        visit: OrbitVisitor<'_, T>,
    ) -> bool {
        let (n, radius) = (self.n(), self.round(radius));
        if radius == 0 {
            return true;
        }
        let (levels, mut cover) = (self.levels(radius, goal.instructions()), None);
        let net = match self.plan(&levels, radius, goal.instructions()).0 {
            Some(family) => Net::of_windows(n, family, radius, self.symmetry),
            None => {
                let on_columns = |order: &[usize]| Systematic::new(self.basis, order);
                let cover =
                    cover.insert(Cover::new(on_columns, levels, radius, self.symmetry, goal));
                let levels = levels_of(cover, radius, goal);
                Net::of_cover(n, &cover.sets, &levels, self.symmetry)
            }
        };
        let mut matrices: Vec<Option<PackedRows>> = net.sets.iter().map(|_| None).collect();
        let (mut memory, known) = (LevelMemory::default(), &ListedWords::default());
        net.steps.iter().all(|&(set, ref members)| {
            let matrix = matrices[set].get_or_insert_with(|| PackedRows::new(net.sets[set], true));
            let owner = Owner { net: &net, set, limbs: n.div_ceil(64), radius, goal, visit };
            let level = Level { matrix, pivots: &net.sets[set].pivots, members, known };
            !goal.should_stop() && level.list(&|_: &Goal<'_>| radius, &owner, goal, &mut memory)
        })
    }
}

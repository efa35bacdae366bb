//! The types that are searched for at one length, and the distance to beat for each. A type goes by
//! its k1 and k2, as [`Options::shape`] reads them.

use std::ops::RangeInclusive;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::Options;
use crate::analysis::bounds;
use crate::support::random::SplitMix;
use crate::{Alphabet, Shape};

/// Shared by all threads. Distances only rise, so a stale one costs time and never a find.
pub(super) struct Thresholds {
    pub(super) n: usize,
    k1: RangeInclusive<usize>,
    k2: RangeInclusive<usize>,
    /// The generators that each type has beside those.
    lower_rank: usize,
    /// By place, whether a code of the type may meet the wish. It is empty if there is none.
    is_possible: Vec<bool>,
    options: Options,
    /// By k1 and k2, made when they are first needed.
    cells: Vec<OnceLock<Box<[Threshold]>>>,
    /// The types before this place, k1 (n + 1) + k2, are finished.
    closed: AtomicUsize,
}

#[derive(Default)]
struct Threshold {
    /// One more than the distance to beat, or 0 until `known` has been asked.
    target: AtomicU32,
    /// The upper bound, or 0 until it has been computed.
    bound: AtomicU32,
}

impl Thresholds {
    /// The thresholds at length `n`, unless none of the types fits it.
    pub(super) fn new(n: usize, options: &Options) -> Option<Self> {
        let (least1, least2) = (*options.k1.start(), *options.k2.start());
        let lower_rank = options.lower_ranks.iter().sum();
        let spare = n.checked_sub(least1 + least2 + lower_rank)?;
        let mut is_possible = Vec::new();
        if let Some(wish) = options.wish {
            is_possible.resize((n + 1).pow(2), false);
            for (k1, k2) in options.types(n) {
                is_possible[k1 * (n + 1) + k2] = wish.obstacle(&options.shape(n, k1, k2)).is_none();
            }
        }
        let most2 = if options.alphabet.is_field() { 0 } else { least2 + spare };
        Some(Self {
            n,
            k1: least1..=*options.k1.end().min(&(least1 + spare)),
            k2: least2..=*options.k2.end().min(&most2),
            lower_rank,
            is_possible,
            options: options.clone(),
            cells: (0..=n).map(|_| OnceLock::new()).collect(),
            closed: AtomicUsize::new(0),
        })
    }

    #[inline]
    pub(super) fn wants(&self, k1: usize, k2: usize) -> bool {
        self.k1.contains(&k1)
            && self.k2.contains(&k2)
            && (self.options.least_rank()..=self.n).contains(&(k1 + k2 + self.lower_rank))
            && (self.is_possible.is_empty() || self.is_possible[k1 * (self.n + 1) + k2])
    }

    pub(super) fn shape(&self, k1: usize, k2: usize) -> Shape {
        self.options.shape(self.n, k1, k2)
    }

    /// The k1 and k2 of a shape that is searched for.
    pub(super) fn type_of(&self, shape: &Shape) -> Option<(usize, usize)> {
        let (k1, k2) = (shape.ranks()[0], shape.ranks().get(1).copied().unwrap_or(0));
        (self.wants(k1, k2) && *shape == self.shape(k1, k2)).then_some((k1, k2))
    }

    /// No word weighs more than this.
    fn heaviest(&self) -> usize {
        let alphabet = &self.options.alphabet;
        self.n * usize::from(alphabet.pivot(alphabet.depth() - 1))
    }

    pub(super) fn types(&self) -> impl Iterator<Item = (usize, usize)> {
        let all = self.k1.clone().flat_map(|k1| self.k2.clone().map(move |k2| (k1, k2)));
        all.filter(|&(k1, k2)| self.wants(k1, k2))
    }

    /// The types, as a store's progress names them.
    pub(super) fn describe(&self) -> String {
        let (k1, k2) = (&self.k1, &self.k2);
        format!("n={} k1={}..{} k2={}..{}", self.n, k1.start(), k1.end(), k2.start(), k2.end())
    }

    /// A random type. Free ones are few, but the most sought after, so they get a quarter more.
    #[inline]
    pub(super) fn pick_type(&self, random: &mut SplitMix) -> (usize, usize) {
        loop {
            let k1 = random.between(*self.k1.start(), *self.k1.end());
            let k2 =
                if random.one_in(4) { 0 } else { random.between(*self.k2.start(), *self.k2.end()) };
            if self.wants(k1, k2) {
                return (k1, k2);
            }
        }
    }

    #[inline]
    fn cell(&self, k1: usize, k2: usize) -> &Threshold {
        &self.cells[k1].get_or_init(|| (k1..=self.n).map(|_| Threshold::default()).collect())[k2]
    }

    /// The distance to beat, or 0.
    #[inline]
    pub(super) fn floor(&self, k1: usize, k2: usize) -> usize {
        match self.cell(k1, k2).target.load(Relaxed) {
            0 => self.ask(k1, k2),
            target => target as usize - 1,
        }
    }

    #[cold]
    fn ask(&self, k1: usize, k2: usize) -> usize {
        let known = self.options.known.as_ref().map_or(0, |known| known(self.n, k1, k2));
        let target = known.min(self.heaviest()) as u32 + 1;
        self.cell(k1, k2).target.fetch_max(target, Relaxed).max(target) as usize - 1
    }

    /// Notes a code of distance `d`, and says whether it is an improvement.
    pub(super) fn raise(&self, k1: usize, k2: usize, d: usize) -> bool {
        d > self.floor(k1, k2)
            && self.cell(k1, k2).target.fetch_max(d as u32 + 1, Relaxed) <= d as u32
    }

    /// The upper bound on the distance.
    pub(super) fn bound(&self, k1: usize, k2: usize) -> usize {
        let bound = &self.cell(k1, k2).bound;
        if bound.load(Relaxed) == 0 {
            let least = match self.options.alphabet == Alphabet::Z4 {
                _ if self.options.is_quantum => {
                    bounds::QuantumBounds::new(self.options.alphabet.size(), self.n, k1)
                        .ok()
                        .map(|bounds| bounds.upper())
                }
                true => bounds::upper_bound(self.n, k1, k2).ok(),
                false => bounds::upper_bound_of(&self.shape(k1, k2)).ok().flatten(),
            };
            bound.store(least.unwrap_or(self.heaviest()) as u32, Relaxed);
        }
        bound.load(Relaxed) as usize
    }

    /// Whether a type has met its bound, or that of the codes that are wished for.
    pub(super) fn is_optimal(&self, k1: usize, k2: usize) -> bool {
        let floor = self.floor(k1, k2);
        let own = self.options.wish.and_then(|wish| wish.bound(&self.options.alphabet, self.n));
        floor > 0 && (floor >= self.bound(k1, k2) || own.is_some_and(|bound| floor >= bound))
    }

    /// Whether a type has met its target or its bound.
    pub(super) fn is_finished(&self, k1: usize, k2: usize) -> bool {
        let target = self.options.target.as_ref().map_or(0, |target| target(self.n, k1, k2));
        (1..=self.floor(k1, k2)).contains(&target) || self.is_optimal(k1, k2)
    }

    /// Whether every type has met its target or its bound. It goes on from the first type that had not.
    pub(super) fn is_closed(&self) -> bool {
        let side = self.n + 1;
        let is_open = |&place: &usize| {
            self.wants(place / side, place % side) && !self.is_finished(place / side, place % side)
        };
        let open = (self.closed.load(Relaxed)..side * side).find(is_open);
        self.closed.fetch_max(open.unwrap_or(side * side), Relaxed);
        open.is_none()
    }
}

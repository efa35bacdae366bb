//! Every left submodule modulo x^n - lambda: listed once each, and counted.
//!
//! The centre splits the module of all words into components, and a submodule is one submodule of each.
//! Those of a component are the nodes of a tree along a composition series. Nothing here needs
//! x^n - lambda to be central.
//!
//! ```
//! use skewcodes::algebra::{Setting, submodules::Submodules};
//! use skewcodes::Control;
//! let submodules = Submodules::new(&Setting::default(), 2, &Control::new())?;
//! assert_eq!(submodules.count().exact(), Some(59u8.into()));
//! assert_eq!(submodules.iter().count(), 59);
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod ambient;
mod count;
mod generators;
mod presentation;
mod primary;
mod series;
mod sizes;
mod submodule;
mod walk;

use num_bigint::BigUint;

use ambient::Ambient;
use generators::Flag;
use series::Series;
use sizes::Sizes;
pub use sizes::SubmoduleCount;
pub use submodule::Submodule;
use walk::SubmoduleWalk;

use crate::algebra::Setting;
use crate::support::order::StableOrder;
use crate::{Control, Error, Result};

/// The module of all words has at most p to this power of them.
pub const MAX_LOG_SIZE: usize = 512;

/// The operations on a limb that a first count of one component gets: a few tenths of a second.
const QUICK_WORK: u64 = 1 << 26;
/// Each further count gets so many times the work of the one before.
const WORK_GROWTH: u64 = 4;

/// The left submodules of R[x; theta, delta] modulo x^n - lambda, with 0 and the whole module.
#[derive(Clone, Debug)]
pub struct Submodules {
    ambient: Ambient,
    /// By rising size.
    components: Vec<ComponentSeries>,
    wanted: Sizes,
    control: Control,
}

/// What the submodules of one component are found from.
#[derive(Clone, Debug)]
struct ComponentSeries {
    series: Series,
    counting: Counting,
}

#[derive(Clone, Debug)]
enum Counting {
    Known(SubmoduleCount),
    /// The series of a submodule, and that from it to the component.
    ByFamilies(Box<[Series; 2]>),
}

impl Submodules {
    /// Finds the components and their composition series. `control` also governs the methods.
    ///
    /// # Errors
    /// If `n` is 0 or past the limit for the ring, or `control` stops the work.
    pub fn new(setting: &Setting, n: usize, control: &Control) -> Result<Self> {
        let (ring, p) = (setting.ring(), setting.ring().scalars().prime());
        let limit = MAX_LOG_SIZE / ring.size().ilog(p) as usize;
        if n > limit {
            return Err(Error::too_large(format!(
                "the length {n} is past the limit of {limit} for all submodules over {ring}"
            )));
        }
        let ambient = Ambient::new(setting, ring.check_length(n)?);
        let mut components = Vec::new();
        for component in primary::components(&ambient, control)? {
            let series = Series::new(&ambient, &component, control)?;
            let counting = match count::semisimple(&series, p as u64) {
                Some(count) => Counting::Known(count),
                None => {
                    let part = component.cut(&ambient, series.log_size(), control)?;
                    Counting::ByFamilies(Box::new(series.split(&ambient, part)))
                }
            };
            components.push(ComponentSeries { series, counting });
        }
        components.order_by_key(|component| component.series.log_size());
        let wanted = Sizes::up_to(n * ambient.digits);
        Ok(Self { ambient, components, wanted, control: control.clone() })
    }

    /// Only the submodules with this many words. The others are mostly not gone through.
    ///
    /// # Errors
    /// If `size` is no power of the ring's prime, or past the number of all words.
    pub fn of_size(self, size: &BigUint) -> Result<Self> {
        let (p, most) = (self.ambient.packing.prime(), self.ambient.n * self.ambient.digits);
        match (0..=most).find(|&k| BigUint::from(p).pow(k as u32) == *size) {
            Some(k) => Ok(Self { wanted: Sizes::only(k), ..self }),
            None => Err(Error::input(format!(
                "expected a number of codewords, which is a power of {p} up to {p}^{most}"
            ))),
        }
    }

    /// Their number, however long that takes, or a lower bound if the work is stopped.
    pub fn count(&self) -> SubmoduleCount {
        self.count_in_rounds([QUICK_WORK, u64::MAX], None)
    }

    /// Their number if a moment is enough, and else a lower bound that is past `limit`, which takes as
    /// long as it must. If the work is stopped, the bound may be lower.
    pub fn count_past(&self, limit: u64) -> SubmoduleCount {
        let more = |work: &u64| Some(work.saturating_mul(WORK_GROWTH));
        self.count_in_rounds(std::iter::successors(Some(QUICK_WORK), more), Some(limit))
    }

    /// Gives each unfinished component the work of one round after another.
    fn count_in_rounds(
        &self,
        rounds: impl IntoIterator<Item = u64>,
        limit: Option<u64>,
    ) -> SubmoduleCount {
        let first = |component: &ComponentSeries| match &component.counting {
            Counting::Known(count) => count.clone(),
            Counting::ByFamilies(_) => {
                let by_size = vec![BigUint::ZERO; component.series.log_size() + 1];
                let mut count = SubmoduleCount { by_size, is_exact: false };
                // The terms of the series are submodules.
                component.series.dimensions().chain([0]).fold(0, |size, dimension| {
                    count.by_size[size] += 1u8;
                    size + dimension
                });
                count
            }
        };
        let mut counts: Vec<_> = self.components.iter().map(first).collect();
        let mut total = SubmoduleCount::one();
        for work in rounds {
            for (i, (component, count)) in self.components.iter().zip(&mut counts).enumerate() {
                if let (Counting::ByFamilies(halves), false) = (&component.counting, count.is_exact)
                {
                    let others = self.components.iter().enumerate().filter(|&(j, _)| j != i);
                    let wanted = self
                        .wanted
                        .less_any(others.flat_map(|(_, other)| other.series.dimensions()));
                    let found =
                        count::by_families(&self.ambient, halves, &wanted, work, &self.control);
                    count.is_exact = found.is_exact;
                    for (known, found) in count.by_size.iter_mut().zip(found.by_size) {
                        *known = found.max(std::mem::take(known));
                    }
                }
            }
            total =
                counts.iter().fold(SubmoduleCount::one(), |a, b| a.times(b)).within(&self.wanted);
            let is_past = limit.is_some_and(|limit| total.at_least() > limit.into());
            if total.is_exact || is_past || self.control.is_stopped() {
                break;
            }
        }
        total
    }

    /// Every submodule once, in the same order in every run, and in memory that does not grow. An
    /// error, which is a stop, is the last item.
    pub fn iter(&self) -> impl Iterator<Item = Result<Submodule<'_>>> + Send {
        let mut walks = Some(vec![self.walk(&[])]);
        std::iter::from_fn(move || {
            let next = self.advance(walks.as_mut()?).transpose();
            if !matches!(next, Some(Ok(_))) {
                walks = None;
            }
            next
        })
    }

    /// The walk through the component after those that `before` stand in.
    fn walk(&self, before: &[SubmoduleWalk<'_>]) -> SubmoduleWalk<'_> {
        let (own, later) = self.components[before.len()..].split_first().expect("a component");
        let wanted = self.wanted.less(before.iter().map(SubmoduleWalk::log_size).sum());
        let later = later.iter().flat_map(|component| component.series.dimensions());
        SubmoduleWalk::new(&self.ambient, &own.series, wanted.less_any(later))
    }

    /// Moves the walks on like the wheels of a counter, the last one fastest.
    fn advance<'a>(&'a self, walks: &mut Vec<SubmoduleWalk<'a>>) -> Result<Option<Submodule<'a>>> {
        while let Some(last) = walks.last_mut() {
            self.control.check()?;
            if !last.advance(&self.control)? {
                walks.pop();
            } else if walks.len() < self.components.len() {
                walks.push(self.walk(walks));
            } else {
                let rows: usize = walks.iter().map(SubmoduleWalk::log_size).sum();
                let limbs = Vec::with_capacity(rows * self.ambient.width);
                let mut flag = Flag { limbs, dimensions: Vec::with_capacity(rows) };
                for walk in walks {
                    flag.limbs.extend_from_slice(walk.limbs());
                    flag.dimensions.extend(walk.dimensions());
                }
                return Ok(Some(Submodule { ambient: &self.ambient, flag }));
            }
        }
        Ok(None)
    }
}

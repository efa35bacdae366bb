//! The codes that a group of signed permutations keeps, where the group need not be cyclic.
//!
//! A least invariant code above C is the image of a homomorphism from a simple module of the group
//! into the words of order 2 modulo C. [`climb`] goes from code to code by such steps.

mod catalogue;
mod climb;
mod extension;
mod finite;
mod module;
mod socle;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::collections::HashSet;

use super::{WorkBudget, cost};
use crate::analysis::equivalence::Monomial;
use crate::linalg::packed::ShortWord;
use crate::support::random::{ChaCha8Rng, Choose, Draw};
pub(crate) use climb::{Goal, climb};
use finite::{FiniteGroup, Permutation};
use module::{CyclicModule, LinearMap, Module};

/// The greatest order of a group. A code of a greater one is found under its subgroups.
const MOST_ORDER: usize = 700;
/// The most orbits on a simple module that are told apart.
const MOST_CLASSES: usize = 12;
/// The most elements of a stabiliser that are kept.
const MOST_STABILISERS: usize = 24;

/// A group of signed permutations of at most 64 coordinates.
pub(crate) struct SignedGroup {
    generators: Vec<Monomial>,
    /// For each generator the coordinates that it negates, and where it then moves them.
    packed: Vec<(u64, LinearMap)>,
    /// The group without its signs, and each of its elements as a map once that is needed.
    unsigned: FiniteGroup,
    moves: Vec<OnceCell<Box<LinearMap>>>,
    factors: Vec<Factor>,
}

/// A simple module of the group over F2.
struct Factor {
    simple: CyclicModule,
    classes: OnceCell<Vec<Class>>,
}

/// An orbit of nonzero vectors of a [`Factor`].
struct Class {
    leader: u64,
    /// The order of the leader's stabiliser, and some of its elements other than the identity.
    order: usize,
    stabiliser: Vec<usize>,
}

fn as_map(permutation: &[u8]) -> LinearMap {
    LinearMap::new(u64::MAX >> (64 - permutation.len()), |j| 1 << permutation[j])
}

fn without_signs(map: &Monomial) -> Permutation {
    map.permutation().iter().map(|&j| j as u8).collect()
}

/// The map on the 2n signed coordinates.
fn with_signs(map: &Monomial) -> Permutation {
    let images = map.permutation().iter().zip(map.signs());
    images
        .flat_map(|(&j, &sign)| [sign < 0, sign > 0].map(|is| 2 * j as u8 + u8::from(is)))
        .collect()
}

impl SignedGroup {
    /// The group of these maps, unless it is too large, or poor for codes: an element that fixes
    /// over half of the coordinates makes the difference of a word and its image light.
    fn new(mut generators: Vec<Monomial>, budget: &mut WorkBudget<'_>) -> Option<Self> {
        generators.retain(|map| *map != Monomial::identity(map.signs().len()));
        generators.dedup();
        let n = generators.first()?.signs().len();
        budget.left -= cost::GROUP_DRAW;
        let unsigned =
            FiniteGroup::new(generators.iter().map(without_signs).collect(), MOST_ORDER)?;
        let fixed = |map: &Permutation| (0..n).filter(|&j| usize::from(map[j]) == j).count();
        if unsigned.order() == 1
            || unsigned.all.elements[1..].iter().any(|map| fixed(map) > n / 2 + 1)
        {
            return None;
        }
        budget.left -= cost::MEATAXE_PER_COORDINATE * n as f64;
        let pack = |map: &Monomial| {
            let negated = (0..n).filter(|&j| map.signs()[j] < 0).map(|j| 1 << j).sum();
            (negated, as_map(&without_signs(map)))
        };
        let packed: Vec<_> = generators.iter().map(pack).collect();
        let maps = packed.iter().map(|(_, map)| map.clone()).collect();
        let simples =
            Module { support: u64::MAX >> (64 - n), maps }.composition_factors(budget.rng);
        let factors = simples.into_iter().map(|simple| Factor { simple, classes: OnceCell::new() });
        let moves = vec![OnceCell::new(); unsigned.order()];
        Some(Self { generators, packed, unsigned, moves, factors: factors.collect() })
    }

    /// A group on `n` coordinates, with an order that is about uniform on a logarithmic scale.
    pub(crate) fn random(n: usize, budget: &mut WorkBudget<'_>) -> Option<Self> {
        const LEAST_ORDERS: [usize; 6] = [6, 12, 20, 32, 56, 100];
        let least = *LEAST_ORDERS.choose(budget.rng)?;
        Self::draw(budget, |budget| {
            let group = catalogue::random_group(n, MOST_ORDER.min(5 * least), budget.rng)?;
            (group.order() >= least).then_some(())?;
            Self::new(group.random_action(n, budget.rng)?, budget)
        })
    }

    /// A random subgroup of the group of these maps.
    pub(crate) fn random_subgroup(maps: &[Monomial], budget: &mut WorkBudget<'_>) -> Option<Self> {
        Self::draw(budget, |budget| Self::new(random_elements(maps, budget.rng)?, budget))
    }

    /// The same as an abstract group, with a random action on `n` coordinates.
    pub(crate) fn random_like(
        maps: &[Monomial],
        n: usize,
        budget: &mut WorkBudget<'_>,
    ) -> Option<Self> {
        Self::draw(budget, |budget| {
            let generators = random_elements(maps, budget.rng)?.iter().map(with_signs).collect();
            let group = FiniteGroup::new(generators, MOST_ORDER)?;
            Self::new(group.random_action(n, budget.rng)?, budget)
        })
    }

    fn draw(
        budget: &mut WorkBudget<'_>,
        once: impl Fn(&mut WorkBudget<'_>) -> Option<Self>,
    ) -> Option<Self> {
        const MOST_DRAWS: usize = 40;
        (0..MOST_DRAWS).find_map(|_| {
            budget.left -= cost::GROUP_DRAW;
            once(budget)
        })
    }

    pub(crate) fn generators(&self) -> &[Monomial] {
        &self.generators
    }

    fn apply(&self, generator: usize, word: ShortWord) -> ShortWord {
        let ((negated, moves), low) = (&self.packed[generator], word.low_limb());
        ShortWord::from_limbs(moves.apply(low), moves.apply(word.high_limb() ^ low & negated))
    }

    /// The orbits on a factor, or the first [`MOST_CLASSES`] of them.
    fn classes<'a>(&self, factor: &'a Factor) -> &'a [Class] {
        factor.classes.get_or_init(|| {
            let (module, mut seen, mut classes) =
                (&factor.simple.module, HashSet::new(), Vec::new());
            for leader in 1..=module.support {
                if classes.len() == MOST_CLASSES {
                    break;
                } else if seen.contains(&leader) {
                    continue;
                }
                let mut images = vec![leader];
                for &(earlier, generator) in &self.unsigned.all.steps {
                    images.push(module.maps[generator].apply(images[earlier]));
                }
                let mut stabiliser: Vec<_> =
                    (1..images.len()).filter(|&g| images[g] == leader).collect();
                let order = stabiliser.len() + 1;
                stabiliser.truncate(MOST_STABILISERS);
                classes.push(Class { leader, order, stabiliser });
                seen.extend(images);
            }
            classes
        })
    }

    /// Whether no element that the class keeps makes this binary word smaller. That holds for one word
    /// at least of each orbit of its stabiliser.
    fn is_least(&self, class: &Class, word: u64) -> bool {
        class.stabiliser.iter().all(|&g| {
            word <= self.moves[g]
                .get_or_init(|| as_map(&self.unsigned.all.elements[g]).into())
                .apply(word)
        })
    }
}

/// One to three powers of random products of the maps.
fn random_elements(maps: &[Monomial], rng: &mut ChaCha8Rng) -> Option<Vec<Monomial>> {
    const FACTORS: usize = 12;
    let count = *[1, 2, 2, 2, 3].choose(rng)?;
    let element = |_| {
        let mut element = maps.choose(rng)?.clone();
        for _ in 0..FACTORS + rng.random_range(0..maps.len() + 1) {
            element = element.then(maps.choose(rng)?);
        }
        let exponent = *[1, 1, 1, 2, 3, 4].choose(rng)?;
        Some((1..exponent).fold(element.clone(), |power, _| power.then(&element)))
    };
    (0..count).map(element).collect()
}

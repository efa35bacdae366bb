//! A small permutation group with all its elements, and its signed actions on cosets.

use crate::algebra::group::Closure;
use crate::analysis::equivalence::Monomial;
use crate::support::random::{ChaCha8Rng, Choose, Draw};

/// The image of each point.
pub(super) type Permutation = Vec<u8>;

/// The subgroups that are drawn for one action.
const SUBGROUPS: usize = 16;
/// An orbit is drawn with odds of this power of its length.
const LONG_ORBITS: i32 = 3;
/// An action is kept with this chance for each orbit of less than a quarter of the longest.
const SHORT_ORBIT_CHANCE: f64 = 0.65;

pub(super) struct FiniteGroup {
    generators: Vec<Permutation>,
    pub(super) all: Closure<u8>,
}

/// The elements of a subgroup, each with its value under a homomorphism to the signs.
type SignedSubgroup = Vec<(usize, i8)>;

pub(super) fn compose(first: &[u8], second: &[u8]) -> Permutation {
    Closure::compose(first, second)
}

impl FiniteGroup {
    /// The group of one generator or more, unless it has more than `most` elements.
    pub(super) fn new(generators: Vec<Permutation>, most: usize) -> Option<Self> {
        Some(Self { all: Closure::new(&generators, most)?, generators })
    }

    pub(super) fn order(&self) -> usize {
        self.all.elements.len()
    }

    fn product(&self, a: usize, b: usize) -> usize {
        self.all.indices[&compose(&self.all.elements[a], &self.all.elements[b])]
    }

    /// The subgroup of up to three random elements. It has signs where the ones drawn for them agree.
    fn random_subgroup(&self, is_signed: bool, rng: &mut ChaCha8Rng) -> SignedSubgroup {
        let generator = |rng: &mut ChaCha8Rng| {
            let element = rng.random_range(0..self.order());
            let power = (1..rng.random_range(1..=6)).fold(element, |a, _| self.product(a, element));
            (power, if is_signed && rng.random_ratio(2, 3) { -1 } else { 1 })
        };
        let count = *[1, 1, 1, 2, 2, 3].choose(rng).unwrap_or(&1);
        let generators: Vec<(usize, i8)> = (0..count).map(|_| generator(rng)).collect();
        let (mut members, mut signs, mut agree) = (vec![(0, 1)], vec![0; self.order()], true);
        signs[0] = 1;
        let mut next = 0;
        while let Some(&(member, sign)) = members.get(next) {
            for &(generator, its_sign) in &generators {
                let product = self.product(member, generator);
                if signs[product] == 0 {
                    signs[product] = sign * its_sign;
                    members.push((product, sign * its_sign));
                }
                agree &= signs[product] == sign * its_sign;
            }
            next += 1;
        }
        members.into_iter().map(|(member, sign)| (member, if agree { sign } else { 1 })).collect()
    }

    /// For each generator, the image and sign of each right coset of the subgroup.
    fn on_cosets(&self, subgroup: &SignedSubgroup) -> Vec<Vec<(usize, i8)>> {
        let (mut places, mut leaders) = (vec![(0, 0); self.order()], Vec::new());
        for leader in 0..self.order() {
            if places[leader].1 == 0 {
                for &(member, sign) in subgroup {
                    places[self.product(member, leader)] = (leaders.len(), sign);
                }
                leaders.push(leader);
            }
        }
        let images = |generator: &Permutation| {
            let image = |&leader: &usize| places[self.product(leader, self.all.indices[generator])];
            leaders.iter().map(image).collect()
        };
        self.generators.iter().map(images).collect()
    }

    /// The generators as they act on `n` coordinates in random orbits, most of them long. Every signed
    /// action is a sum of such orbits. There is none if the orbits that were drawn are poor.
    pub(super) fn random_action(&self, n: usize, rng: &mut ChaCha8Rng) -> Option<Vec<Monomial>> {
        let (is_signed, whole) = (rng.random(), (0..self.order()).map(|g| (g, 1)).collect());
        let mut subgroups = vec![vec![(0, 1)], whole];
        subgroups.extend((0..SUBGROUPS).map(|_| self.random_subgroup(is_signed, rng)));
        let length = |subgroup: &SignedSubgroup| self.order() / subgroup.len();
        let draw = |rng: &mut ChaCha8Rng| {
            let (mut orbits, mut rest) = (Vec::new(), n);
            while rest > 0 {
                let odds = |subgroup: &SignedSubgroup| match length(subgroup) {
                    length if length <= rest => (length as f64).powi(LONG_ORBITS),
                    _ => 0.0,
                };
                let subgroup = subgroups.choose_weighted(rng, odds)?;
                orbits.push(subgroup);
                rest -= length(subgroup);
            }
            let longest = orbits.iter().map(|orbit| length(orbit)).max()?;
            let short = orbits.iter().filter(|orbit| 4 * length(orbit) < longest).count();
            rng.random_bool(SHORT_ORBIT_CHANCE.powi(short as i32)).then_some(orbits)
        };
        let orbits = (0..3).find_map(|_| draw(rng))?;
        let mut maps = vec![(Vec::new(), Vec::new()); self.generators.len()];
        for subgroup in orbits {
            for ((permutation, signs), images) in maps.iter_mut().zip(self.on_cosets(subgroup)) {
                let start = permutation.len();
                permutation.extend(images.iter().map(|image| start + image.0));
                signs.extend(images.iter().map(|image| image.1));
            }
        }
        maps.into_iter()
            .map(|(permutation, signs)| Monomial::new(permutation, signs).ok())
            .collect()
    }
}

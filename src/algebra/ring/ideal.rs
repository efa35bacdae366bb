//! The lattice of ideals.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::{Element, Ring, Subgroup};
use crate::Symbol;
use crate::support::order::StableOrder;

/// The most steps from an ideal to a larger one that [`Ring::ideals_within_limit`] takes.
const MAX_STEPS: usize = 1 << 14;

/// An ideal of a [`Ring`].
#[derive(Clone, Debug)]
pub struct Ideal {
    generators: Vec<Element>,
    members: Subgroup,
    elements: OnceLock<Vec<Element>>,
    maximal: bool,
}

impl Ideal {
    /// As few generators as there can be. The zero ideal has the generator 0.
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.members.size()
    }

    /// The elements, in the order of [`Ring::elements`]. They are listed at the first call.
    pub fn elements(&self) -> &[Element] {
        self.elements.get_or_init(|| self.members.sorted())
    }

    /// Whether the only larger ideal is the whole ring.
    pub fn is_maximal(&self) -> bool {
        self.maximal
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        (&self.generators, self.members.key()) == (&other.generators, other.members.key())
    }
}

impl Eq for Ideal {}

impl Ring {
    /// Every ideal by rising size, from the zero ideal to the whole ring, however many there are.
    ///
    /// ```
    /// let ideals = skewcodes::algebra::ring::Ring::z4_plus_v_z4().ideals();
    /// assert_eq!(ideals.len(), 7 + 2);
    /// assert_eq!(ideals.iter().filter(|ideal| ideal.is_maximal()).count(), 2);
    /// ```
    pub fn ideals(&self) -> Vec<Ideal> {
        self.find_ideals(usize::MAX).unwrap_or_default()
    }

    /// [`Ring::ideals`], unless a ring of more than 256 elements has thousands of them.
    pub fn ideals_within_limit(&self) -> Option<Vec<Ideal>> {
        self.find_ideals(if self.is_small() { usize::MAX } else { MAX_STEPS })
    }

    /// The maximal ideals.
    pub fn maximal_ideals(&self) -> Vec<Ideal> {
        let ideal = |&e: &Element| self.described(self.maximal_ideal(e), Vec::new(), true);
        self.primitive_idempotents().iter().map(ideal).collect()
    }

    /// Without `generators` it finds the fewest.
    fn described(&self, members: Subgroup, mut generators: Vec<Element>, maximal: bool) -> Ideal {
        if generators.is_empty() {
            let rows: Vec<_> = members.key().into_iter().map(|a| vec![a]).collect();
            generators = self.fewest_generators(1, &rows).concat();
            generators.resize(generators.len().max(1), Element::ZERO);
        }
        Ideal { generators, members, elements: OnceLock::new(), maximal }
    }

    fn find_ideals(&self, mut steps: usize) -> Option<Vec<Ideal>> {
        let radical = self.radical().generators();
        let mut found = vec![(Subgroup::zero(self), Vec::new())];
        let mut seen = HashSet::from([Vec::new()]);
        let mut next = 0;
        while let Some((smaller, generators)) = found.get(next).cloned() {
            // In a small ring any element may be added, so that breadth first each ideal is met with
            // its fewest and least generators. A large one goes up by the least steps.
            let additions = match self.is_small() {
                true => self.elements().filter(|&a| !smaller.contains(a)).collect(),
                false => self.least_additions(&smaller, &radical, steps)?,
            };
            steps -= additions.len();
            for a in additions {
                let mut larger = smaller.clone();
                larger.add_multiples(a);
                if seen.insert(larger.key()) {
                    let generators = [&generators[..], &[a]].concat();
                    found.push((larger, if self.is_small() { generators } else { Vec::new() }));
                }
            }
            next += 1;
        }
        let maximal: Vec<_> =
            self.maximal_ideals().iter().map(|ideal| ideal.members.key()).collect();
        let describe = |(members, generators): (Subgroup, _)| {
            let is_maximal = maximal.contains(&members.key());
            self.described(members, generators, is_maximal)
        };
        let mut ideals: Vec<_> = found.into_iter().map(describe).collect();
        ideals.order_by_key(Ideal::size);
        Some(ideals)
    }

    /// A generator for each least ideal above `ideal`, unless there are more than `most`. They are the
    /// lines, over each residue field, among the elements that the radical takes into the ideal.
    fn least_additions(
        &self,
        ideal: &Subgroup,
        radical: &[Element],
        most: usize,
    ) -> Option<Vec<Element>> {
        let (p, mut additions) = (self.scalars().prime(), Vec::new());
        for &e in self.primitive_idempotents() {
            let narrow = |socle: Subgroup, &j: &Element| socle.preimage(|a| self.mul(a, j), ideal);
            let mut earlier = ideal.clone();
            for a in radical.iter().fold(self.ideal([e]), narrow).generators() {
                if earlier.contains(a) {
                    continue;
                }
                // Each line has one element whose last coordinate over the field is 1.
                let steps = earlier.basis_modulo(ideal);
                let lines =
                    p.checked_pow(steps.len() as u32).filter(|&n| n <= most - additions.len())?;
                additions.extend((0..lines).map(|line| {
                    let digits = (0..steps.len() as u32).map(|i| (line / p.pow(i) % p) as Symbol);
                    self.add(a, self.combination(digits, &steps))
                }));
                earlier.add_multiples(a);
            }
        }
        Some(additions)
    }
}

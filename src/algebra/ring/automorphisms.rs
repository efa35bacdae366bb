//! The automorphisms of a ring.
//!
//! Modulo the radical one permutes residue fields of equal size, and raises each to a power of p. That
//! leaves the image of each generator a coset of the radical to choose from.

use std::collections::HashMap;

use super::maps::Members;
use super::monomials::Monomials;
use super::{Element, Maps, ResidueField, Ring, Subgroup};
use crate::support::interrupt::spend;

/// The most candidates that are tried: about a second.
const MAX_CANDIDATES: usize = 1 << 17;

/// The same in a small ring of even characteristic, where each is far cheaper. It is enough for all with
/// one monic relation for each generator.
const MAX_CHEAP_CANDIDATES: usize = 1 << 22;

/// Calls `visit` with each way to choose an index below each of the `bounds`, the first rising fastest,
/// until it returns false.
fn each_choice(bounds: &[usize], mut visit: impl FnMut(&[usize]) -> bool) -> bool {
    let mut choice = vec![0; bounds.len()];
    while !bounds.contains(&0) {
        if !visit(&choice) {
            return false;
        }
        let Some(i) = (0..bounds.len()).find(|&i| choice[i] + 1 < bounds[i]) else { break };
        choice[..i].fill(0);
        choice[i] += 1;
    }
    true
}

struct AutomorphismSearch<'a> {
    ring: &'a Ring,
    monomials: Monomials<'a>,
    radical: Subgroup,
    /// The candidates in the coset of an element, for a generator.
    cosets: HashMap<(usize, Element), Vec<Element>>,
    /// The values on the generators of each automorphism.
    found: Vec<Element>,
    budget: usize,
}

impl AutomorphismSearch<'_> {
    fn spend(&mut self, candidates: usize) -> bool {
        spend(candidates.saturating_mul(self.ring.rank().pow(3)));
        self.budget = self.budget.saturating_sub(candidates);
        self.budget > 0
    }

    /// Tries all values of the generators that equal `residues` modulo the radical.
    fn try_above(&mut self, residues: &[Element]) -> bool {
        let ring = self.ring;
        // An automorphism keeps the sizes of the ideals of a, of its square, and of its distance from
        // being a root of unity or zero.
        let q = ring.scalars().size();
        let sizes =
            |a| [a, ring.mul(a, a), ring.sub(ring.pow(a, q), a)].map(|b| ring.ideal([b]).size());
        for (g, &residue) in residues.iter().enumerate() {
            if !self.cosets.contains_key(&(g, residue)) {
                if !self.spend(self.radical.size()) {
                    return false;
                }
                let own = sizes(self.monomials.generators[g]);
                let coset = self.radical.members().map(|j| ring.add(residue, j));
                self.cosets.insert((g, residue), coset.filter(|&a| sizes(a) == own).collect());
            }
        }
        let Self { monomials, cosets, found, budget, .. } = self;
        let candidates: Vec<_> =
            residues.iter().enumerate().map(|(g, &a)| &cosets[&(g, a)]).collect();
        let mut values = residues.to_vec();
        each_choice(&candidates.iter().map(|list| list.len()).collect::<Vec<_>>(), |choice| {
            (0..values.len()).for_each(|g| values[g] = candidates[g][choice[g]]);
            let (images, mut defects) = monomials.homomorphism(&values);
            if ring.spans(&images) && defects.all(|a| a == Element::ZERO) {
                found.extend(&values);
            }
            spend(ring.rank().pow(3));
            *budget = budget.saturating_sub(1);
            *budget > 0
        })
    }

    /// Goes through the automorphisms modulo the radical. False if the budget ran out.
    fn run(&mut self) -> bool {
        let (ring, p) = (self.ring, self.ring.scalars().prime());
        let idempotents = ring.primitive_idempotents();
        // The sizes of each local factor and of its residue field.
        let size =
            |&e: &Element| (ring.ideal([e]).size(), ring.size() / ring.maximal_ideal(e).size());
        let sizes: Vec<_> = idempotents.iter().map(size).collect();
        let twins = |i: usize, end: usize| -> Vec<usize> {
            (0..end).filter(|&j| sizes[j] == sizes[i]).collect()
        };
        let field = |i: usize| {
            (twins(i, sizes.len()).len() > 1)
                .then(|| ResidueField::new(ring, idempotents[i]))
                .flatten()
        };
        let fields: Vec<_> = (0..sizes.len()).map(field).collect();
        let powers = sizes.iter().map(|(_, residues)| residues.ilog(p) as usize);
        let swaps = (0..sizes.len()).map(|i| twins(i, i + 1).len());
        each_choice(&powers.chain(swaps).collect::<Vec<_>>(), |choice| {
            let (powers, swaps) = choice.split_at(sizes.len());
            let mut targets: Vec<usize> = (0..sizes.len()).collect();
            for (i, &back) in swaps.iter().enumerate() {
                targets.swap(i, twins(i, i + 1).into_iter().nth_back(back).unwrap_or(i));
            }
            let image = |&a: &Element| {
                (0..sizes.len()).fold(Element::ZERO, |sum, i| {
                    let moved = match (&fields[i], &fields[targets[i]]) {
                        (Some(from), Some(to)) => to.lift(from.reduce(a)),
                        _ => ring.mul(idempotents[i], a),
                    };
                    ring.add(sum, ring.pow(moved, p.pow(powers[i] as u32)))
                })
            };
            let residues: Vec<_> = self.monomials.generators.iter().map(image).collect();
            self.try_above(&residues)
        })
    }
}

impl Ring {
    /// Whether sums of these elements give all, which they do if they do modulo p.
    fn spans(&self, elements: &[Element]) -> bool {
        if self.scalars().prime() != 2 {
            return Subgroup::spanned(self, elements.iter().copied()).size() == self.size();
        }
        // A ring of 256 elements has millions of candidates, so over F2 a vector is the low bits.
        let (low_bits, mut reduced) = (self.basis().map(|b| b.0).sum::<u32>(), [0; 32]);
        elements.iter().enumerate().all(|(i, a)| {
            reduced[i] =
                reduced[..i].iter().fold(a.0 & low_bits, |bits, &row| bits.min(bits ^ row));
            reduced[i] != 0
        })
    }

    /// Every automorphism. The search for them has a limit, and
    /// [`Maps::total`] says whether it was met.
    ///
    /// ```
    /// let field: skewcodes::algebra::ring::Ring = "F8".parse()?;
    /// let maps: Vec<_> = field.automorphisms().iter().map(|map| map.format(&field)).collect();
    /// assert_eq!(maps, ["w->w", "w->w^2", "w->w+w^2"]);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    pub fn automorphisms(&self) -> Maps {
        let budget = if self.is_small() && self.scalars().prime() == 2 {
            MAX_CHEAP_CANDIDATES
        } else {
            MAX_CANDIDATES
        };
        let (monomials, radical) = (Monomials::new(self, &[]), self.radical());
        let mut search = AutomorphismSearch {
            ring: self,
            monomials,
            radical,
            cosets: HashMap::new(),
            found: Vec::new(),
            budget,
        };
        let is_complete = search.run();
        let AutomorphismSearch { monomials, found, .. } = search;
        let generators = &monomials.generators[..];
        let mut values: Vec<_> =
            found.chunks(generators.len().max(1)).chain([generators]).collect();
        // By the last generator first, which its own image precedes.
        let key = |values: &[Element], g: usize| (values[g] != generators[g], values[g]);
        let last_first = || (0..generators.len()).rev();
        values.sort_unstable_by(|a, b| {
            last_first().map(|g| key(a, g)).cmp(last_first().map(|g| key(b, g)))
        });
        values.dedup();
        let images = values.iter().flat_map(|values| monomials.homomorphism(values).0).collect();
        Maps { ring: self.clone(), members: Members::Listed(images, is_complete) }
    }
}

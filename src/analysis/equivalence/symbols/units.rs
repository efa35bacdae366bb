//! The normal form of a code over Z_(p^e) under a unit for each coordinate.
//!
//! Go through the standard form from the last row up, and in each row through the pivots of the
//! later rows first. Then units that keep the entries so far change the next in a way that depends
//! on no entry after it. So each entry in turn is made the least of its orbit, and the group is cut
//! down to its stabiliser.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::support::interrupt::spend;
use crate::{Alphabet, LinearCode, Symbol};

/// A unit for each coordinate.
type Diagonal = Vec<Symbol>;

/// Up to 2n generators are tried on a row after each of about 2n entries, at about four steps of
/// `work` for a product.
pub(super) fn steps(code: &LinearCode) -> u64 {
    16 * (code.length() as u64).pow(3)
}

/// The orbit of a code under the diagonal maps.
pub(super) struct UnitOrbit {
    /// A map to its least code.
    pub(super) normalising: Diagonal,
    /// Generators of the maps that keep the code, and the number of those.
    pub(super) stabiliser: Vec<Diagonal>,
    pub(super) stabiliser_order: BigUint,
}

/// A row of a standard form, with the rows after it and their pivots.
struct RowAction<'a> {
    alphabet: &'a Alphabet,
    pivot: usize,
    later: &'a [Vec<Symbol>],
    later_pivots: &'a [usize],
}

impl RowAction<'_> {
    /// What becomes of the row under a map that keeps the span of the later ones.
    fn image(&self, map: &[Symbol], row: &[Symbol]) -> Vec<Symbol> {
        let alphabet = self.alphabet;
        spend(row.len() * (1 + self.later.len()));
        let mut image = product(alphabet, map, row);
        if map[self.pivot] != 1 {
            alphabet.scale(&mut image, alphabet.normaliser(map[self.pivot]).1);
        }
        for (later, &j) in self.later.iter().zip(self.later_pivots) {
            let multiple = alphabet.neg(image[j] / later[j]);
            alphabet.add_scaled(&mut image, multiple, later);
        }
        image
    }
}

impl UnitOrbit {
    pub(super) fn new(code: &LinearCode) -> Self {
        let (alphabet, n, pivots) = (code.alphabet(), code.length(), code.pivots());
        let at = |j, unit| (0..n).map(|i| if i == j { unit } else { 1 }).collect();
        let units = unit_generators(alphabet);
        let count = alphabet.size() - alphabet.size() / alphabet.prime();
        let mut orbit = Self {
            normalising: vec![1; n],
            stabiliser: (0..n).flat_map(|j| units.iter().map(move |&unit| at(j, unit))).collect(),
            stabiliser_order: BigUint::from(count).pow(n as u32),
        };
        let mut rows = code.rows().to_vec();
        for i in (0..rows.len()).rev() {
            let (earlier, later) = rows.split_at_mut(i + 1);
            let action =
                RowAction { alphabet, pivot: pivots[i], later, later_pivots: &pivots[i + 1..] };
            let row = &mut earlier[i];
            *row = action.image(&orbit.normalising, row);
            loop {
                let images: Vec<_> =
                    orbit.stabiliser.iter().map(|map| action.image(map, row)).collect();
                let moves = |&j: &usize| images.iter().any(|image| image[j] != row[j]);
                let Some(j) = action.later_pivots.iter().copied().chain(0..n).find(moves) else {
                    break;
                };
                orbit.fix_entry(&action, row, j, &images);
            }
        }
        orbit
    }

    /// Makes entry `j` of `row` the least of its orbit, and keeps the maps that fix it. `images`
    /// are those of the row under each generator.
    fn fix_entry(
        &mut self,
        action: &RowAction<'_>,
        row: &mut Vec<Symbol>,
        j: usize,
        images: &[Vec<Symbol>],
    ) {
        let (alphabet, identity) = (action.alphabet, vec![1; row.len()]);
        // Each value so far, with a map to it. The group is abelian, so the least power of the next
        // generator that stays among them gives a generator of the stabiliser, and its lower powers
        // give the new values.
        let mut values = BTreeMap::from([(row[j], identity.clone())]);
        for (generator, _) in
            self.stabiliser.iter_mut().zip(images).filter(|(_, image)| image[j] != row[j])
        {
            let (mut power, mut lower) = (generator.clone(), Vec::new());
            *generator = loop {
                if let Some(known) = values.get(&action.image(&power, row)[j]) {
                    let inverse: Vec<_> = known.iter().map(|&a| alphabet.normaliser(a).1).collect();
                    break product(alphabet, &power, &inverse);
                }
                lower.extend(values.values().map(|known| product(alphabet, known, &power)));
                power = product(alphabet, &power, generator);
            };
            values.extend(lower.into_iter().map(|map| (action.image(&map, row)[j], map)));
        }
        self.stabiliser.retain(|map| *map != identity);
        self.stabiliser_order /= values.len();
        let (_, least) = values.pop_first().expect("the entry is in its orbit");
        *row = action.image(&least, row);
        self.normalising = product(alphabet, &self.normalising, &least);
    }
}

fn product(alphabet: &Alphabet, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
    a.iter().zip(b).map(|(&x, &y)| if x == 1 { y } else { alphabet.mul(x, y) }).collect()
}

/// -1 and 5 generate the units modulo 2^e. For odd p a primitive root g modulo p does, unless
/// g^(p-1) is 1 modulo p^2, and then g + p does.
fn unit_generators(alphabet: &Alphabet) -> Vec<Symbol> {
    let (p, g) = (alphabet.prime(), alphabet.primitive_element());
    match p {
        2 => vec![alphabet.neg(1), (5 % alphabet.size()) as Symbol],
        _ if usize::from(alphabet.pow(g, p - 1)) % (p * p) == 1 => vec![g + p as Symbol],
        _ => vec![g],
    }
}

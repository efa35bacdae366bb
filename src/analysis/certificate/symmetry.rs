//! The symmetries that the distance methods find, written out as maps.

use super::claim::Pair;
use crate::analysis::distance::facts::{self, Layout, Line};
use crate::support::interrupt::spend;
use crate::{Alphabet, LinearCode, Symbol};

/// Raises each entry to the power p^frobenius, multiplies position x by `scalars[x]`, and moves it to
/// `images[x]`.
#[derive(Clone)]
pub(super) struct Map {
    pub(super) images: Vec<usize>,
    pub(super) scalars: Vec<Symbol>,
    pub(super) frobenius: usize,
}

impl Map {
    /// A symbol that wraps around is multiplied by `lambda`.
    fn shift(n: usize, cycles: &[Vec<usize>], lambda: Symbol, frobenius: usize) -> Self {
        let mut map = Self { images: (0..n).collect(), scalars: vec![1; n], frobenius };
        for cycle in cycles {
            let next = cycle.iter().cycle().skip(1);
            cycle.iter().zip(next).for_each(|(&x, &y)| map.images[x] = y);
            map.scalars[cycle[cycle.len() - 1]] = lambda;
        }
        map
    }

    fn then(&self, next: &Self, alphabet: &Alphabet) -> Self {
        let scalar = |(&y, &a): (&usize, &Symbol)| {
            alphabet.mul(next.scalars[y], alphabet.frobenius(a, next.frobenius))
        };
        Self {
            images: self.images.iter().map(|&y| next.images[y]).collect(),
            scalars: self.images.iter().zip(&self.scalars).map(scalar).collect(),
            frobenius: (self.frobenius + next.frobenius) % alphabet.degree(),
        }
    }

    fn keeps(&self, pair: &Pair) -> bool {
        let (alphabet, width) = (pair.code.alphabet(), pair.width);
        let image = |row: &[Symbol]| {
            let mut image = vec![0; row.len()];
            for (j, &a) in row.iter().enumerate() {
                image[self.images[j / width] * width + j % width] =
                    alphabet.mul(self.scalars[j / width], alphabet.frobenius(a, self.frobenius));
            }
            image
        };
        let keeps = |code: &LinearCode| code.rows().iter().all(|row| code.contains(&image(row)));
        keeps(&pair.code) && keeps(&pair.subcode)
    }
}

/// The place among the maps of the element of order n / 2 in PSL(2, p).
pub(super) const HALF_TURN: usize = 2;

/// Generators of a group that keeps a code and its subcode.
#[derive(Clone, Default)]
pub(super) struct Group {
    /// The shift. In PSL(2, p) there follow x -> -1/x, an element whose cycles are two halves, and one
    /// that swaps those if there is one.
    pub(super) maps: Vec<Map>,
    /// Those of the shift.
    pub(super) cycles: Vec<Vec<usize>>,
    /// In PSL(2, p), the halves that must be listed.
    pub(super) halves: Vec<Vec<usize>>,
}

impl Group {
    pub(super) fn find(pair: &Pair) -> Option<Self> {
        let (n, alphabet) = (pair.n(), pair.code.alphabet());
        if *alphabet == Alphabet::Z4 && pair.code.ranks()[0] == 0 {
            // Twice a binary code has no signs to find.
            return Self::find(&Pair::whole(pair.code.torsion(), 1));
        } else if pair.width > 1 {
            return facts::layouts(n).find_map(|Layout { cycles, .. }| {
                let shift = Some(Map::shift(n, &cycles, 1, 0)).filter(|shift| shift.keeps(pair))?;
                Some(Self { maps: vec![shift], cycles, halves: Vec::new() })
            });
        }
        let Layout { cycles, line } = facts::layout(&pair.code, &pair.subcode)?;
        let units = || alphabet.symbols().filter(|&a| alphabet.inverse(a).is_some());
        let twists = (0..alphabet.degree()).flat_map(|steps| units().map(move |a| (a, steps)));
        let mut shifts = twists.map(|(lambda, steps)| Map::shift(n, &cycles, lambda, steps));
        let shift = shifts.find(|shift| shift.keeps(pair))?;
        let projective = line.and_then(|line| Self::projective(&shift, &cycles, line, alphabet));
        projective.or(Some(Self { maps: vec![shift], cycles, halves: Vec::new() }))
    }

    /// The elements that the halves need are among the maps x -> s - 1 / (x + t).
    fn projective(
        shift: &Map,
        cycles: &[Vec<usize>],
        Line { inversion: (images, scalars), halves }: Line,
        alphabet: &Alphabet,
    ) -> Option<Self> {
        let (n, half) = (images.len(), halves.first()?);
        let scalars = images.iter().map(|&y| scalars[y]).collect();
        let inversion = Map { images, scalars, frobenius: 0 };
        let powers = std::iter::successors(Some(shift.clone()), |g| Some(g.then(shift, alphabet)));
        let powers: Vec<_> = powers.take(n - 1).collect();
        let inverted: Vec<_> = powers.iter().map(|g| g.then(&inversion, alphabet)).collect();
        let turn = inverted.iter().find(|g| half.windows(2).all(|x| g.images[x[0]] == x[1]))?;
        let mut maps = vec![shift.clone(), inversion.clone(), turn.clone()];
        if halves.len() == 1 {
            let is_outside: Vec<_> = (0..n).map(|x| !half.contains(&x)).collect();
            maps.push(inverted.iter().find_map(|g| {
                spend(n);
                let swaps = |h: &&Map| half.iter().all(|&x| is_outside[h.images[g.images[x]]]);
                Some(g.then(powers.iter().find(swaps)?, alphabet))
            })?);
        }
        Some(Self { maps, cycles: cycles.to_vec(), halves })
    }

    /// The orbits on `n` positions.
    pub(super) fn orbits(&self, n: usize) -> Vec<Vec<usize>> {
        if !self.halves.is_empty() {
            return vec![(0..n).collect()];
        }
        let fixed = (0..n).filter(|&x| self.maps.iter().all(|map| map.images[x] == x));
        self.cycles.iter().cloned().chain(fixed.map(|x| vec![x])).collect()
    }
}

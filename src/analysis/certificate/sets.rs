//! Sets of positions, and how many words the checker lists on them.

use super::claim::Pair;
use crate::support::counting::{HUGE, power, power_of_two};
use crate::support::interrupt::spend;
use crate::{Alphabet, LinearCode};

/// The checker's nanoseconds for one limb of one listed word, and for one entry of a word that it builds.
/// `cargo bench --bench certificates` prints the estimates beside the times.
const LIMB_NS: f64 = 0.4;
const ENTRY_NS: f64 = 2.0;
/// The words that it builds, in its tables and beside them, for each root of the number that it lists.
const BUILT_PER_ROOT: f64 = 20.0;
/// Its nanoseconds for one step of an elimination.
const STEP_NS: f64 = 0.3;

/// The words of a code up to some weight.
pub(super) struct Ball {
    /// The code, or over Z4 its residue code, whose pivots are those of order 4.
    pivoted: LinearCode,
    pub(super) n: usize,
    pub(super) width: usize,
    is_z4: bool,
    /// The number of codewords is 2 to this power.
    bits: f64,
    pub(super) radius: usize,
}

#[derive(Clone)]
pub(super) struct Set {
    pub(super) positions: Vec<usize>,
    pub(super) level: usize,
    /// The place of a map that shifts the set, and the period of that.
    pub(super) shift: Option<(usize, usize)>,
    /// The time of each position that holds pivots, and the number of those.
    slots: Vec<(usize, usize)>,
}

/// The code modulo 2 of one over Z4.
pub(super) fn residue(code: &LinearCode) -> LinearCode {
    let rows = code.rows().iter().map(|row| row.iter().map(|a| a % 2).collect());
    LinearCode::span(&Alphabet::F2, code.length(), rows)
}

impl Ball {
    pub(super) fn new(pair: &Pair, radius: usize) -> Self {
        let (code, is_z4) = (&pair.code, !pair.code.alphabet().is_field());
        let pivoted = if is_z4 { residue(code) } else { code.clone() };
        let bits = code.log_size() as f64 * (code.alphabet().prime() as f64).log2();
        Self { pivoted, n: pair.n(), width: pair.width, is_z4, bits, radius }
    }

    /// The fewest positions that could be an information set.
    pub(super) fn k(&self) -> usize {
        self.pivoted.rank().div_ceil(self.width)
    }

    /// The greatest weight of one position.
    pub(super) fn heaviest(&self) -> usize {
        1 + usize::from(self.is_z4)
    }

    fn q(&self) -> usize {
        if self.is_z4 { 4 } else { self.pivoted.alphabet().size() }
    }

    /// The place among `positions` of each that holds pivots, and the number of those.
    fn pivots(&self, positions: &[usize]) -> Vec<(usize, usize)> {
        let columns = positions.iter().flat_map(|x| x * self.width..(x + 1) * self.width);
        let selected = self.pivoted.select(&Vec::from_iter(columns));
        let places = selected.pivots().chunk_by(|a, b| a / self.width == b / self.width);
        places.map(|pivots| (pivots[0] / self.width, pivots.len())).collect()
    }

    /// The first independent positions in `order`.
    pub(super) fn information_set(&self, order: &[usize]) -> Set {
        let pivots = self.pivots(order);
        let mut positions: Vec<_> = pivots.iter().map(|&(place, _)| order[place]).collect();
        // Where a position has several columns, the order decides which are pivots.
        if self.width == 1 {
            positions.sort_unstable();
        }
        let slots = pivots.iter().map(|&(_, count)| (0, count)).collect();
        Set { positions, level: 0, shift: None, slots }
    }

    /// Positions that the map at the place `map` shifts with this period.
    pub(super) fn window(&self, positions: Vec<usize>, map: usize, period: usize) -> Set {
        let step = positions.len() / period;
        let slots = self.pivots(&positions).iter().map(|&(at, count)| (at / step, count)).collect();
        Set { positions, level: 0, shift: Some((map, period)), slots }
    }

    /// The words that the checker lists on a set at this level, up to units.
    pub(super) fn words(&self, set: &Set, level: usize) -> f64 {
        let rank: usize = set.slots.iter().map(|slot| slot.1).sum();
        let (level, period) = (level.min(self.radius), set.shift.map_or(1, |shift| shift.1));
        let last = level.min(self.heaviest() * set.slots.len());
        // The messages of each weight, for words that weigh `most` on the set.
        let messages = |most: usize| {
            spend(set.slots.len() * last);
            let mut ways = vec![0.0; last + 1];
            ways[0] = 1.0;
            for &(time, count) in &set.slots {
                let ones = if self.is_z4 { 2.0 } else { power(self.q(), count) - 1.0 };
                for weight in (1..=last.min((time + 1) * most / period)).rev() {
                    let twos = if self.is_z4 && weight > 1 { ways[weight - 2] } else { 0.0 };
                    ways[weight] = HUGE.min(ways[weight] + ones * ways[weight - 1] + twos);
                }
            }
            ways
        };
        let count: f64 = match period > 1 && rank == set.positions.len() * self.width {
            true => (0..=last).map(|weight| messages(weight)[weight]).sum(),
            false => messages(level).iter().sum(),
        };
        let free = power_of_two(self.bits - rank as f64 * (self.q() as f64).log2());
        count * free / if self.is_z4 { 2.0 } else { self.q() as f64 - 1.0 }
    }

    /// The checker's nanoseconds to prepare one set.
    pub(super) fn setup(&self) -> f64 {
        STEP_NS * (self.pivoted.rank().pow(2) * self.pivoted.length()) as f64
    }

    /// Its nanoseconds for a set at this level.
    pub(super) fn cost(&self, set: &Set, level: usize) -> f64 {
        let (words, q) = (self.words(set, level), self.q());
        let planes = if self.is_z4 { 1 } else { self.width * ((q - 1).ilog2() as usize + 1) };
        // It reads limbs of 64 places until the weight is past the radius. Few words take more than
        // three places for each unit of weight.
        let places = (self.heaviest() * (self.n - set.slots.len()))
            .min(3 * self.radius.saturating_sub(level));
        let limbs = places.div_ceil(64).max(1) * planes;
        let passes = if limbs == 1 { 1 } else { limbs + 1 };
        let built = (BUILT_PER_ROOT * words.sqrt()).min(words);
        self.setup()
            + LIMB_NS * passes as f64 * words
            + ENTRY_NS * built * (self.n * planes + 64) as f64
    }
}

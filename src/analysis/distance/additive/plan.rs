//! Choosing how a level is joined, by estimated cost.

use super::halves::MOST_ODD_DIGITS;
use crate::InstructionSet;
use crate::analysis::distance::keys::KeyScheme;
use crate::linalg::planes::PlaneLayout;
use crate::support::counting::{HUGE, binomial_tail, by_squaring, choose};

/// The most limbs of a list of heads or tails, and the most entries of the table of their buckets. With them a
/// thread needs about 30 MB at most.
const MOST_LIMBS: f64 = 6e5;
const MOST_CELLS: f64 = 1e6;
/// The limbs of a tile, which stays in the L1 cache.
pub(super) const TILE_LIMBS: usize = 2048;

// Nanoseconds. Measure them by `perf` on a [[63, 8]] code, as the time in each step over its words.
// `cargo bench --bench quantum -- additive` checks the sum.
/// Starting a level, and one key.
const LEVEL_NS: f64 = 1500.0;
const KEY_NS: f64 = 500.0;
/// Making one head or tail, and sorting it by one key.
const SUM_NS: f64 = 20.0;
const SORT_NS: f64 = 10.0;
/// Clearing and summing one entry of the table of buckets, and passing one symbol in a bucket.
const CELL_NS: f64 = 0.7;
const STAIR_NS: f64 = 12.0;
/// Finding and starting a run, and each limb of a word of it, in characteristic 2 and in others.
const RUN_NS: [f64; 2] = [6.0, 20.0];
const COPY_NS: [f64; 2] = [0.1, 0.3];
/// Starting to compare one left part.
const LEFT_NS: f64 = 0.8;
/// What the popcount of a pair and each of its planes cost, over a limb of the bare loop.
const COUNT_PER_LIMB: f64 = 0.8;
const PLANE_PER_LIMB: f64 = 0.4;
/// Building the word of a close pair.
const HIT_NS: f64 = 1e3;
/// A cheaper level is not worth keys.
const WORTH_KEYS_NS: f64 = 3e4;

/// The size of a set and of its code.
#[derive(Clone, Copy)]
pub(super) struct SetShape {
    /// The symbols in the set, and those outside it.
    pub(super) k: usize,
    pub(super) others: usize,
    /// The prime, the size of the field, and the number of values of a symbol.
    pub(super) p: usize,
    pub(super) q: usize,
    pub(super) values: usize,
}

#[derive(Clone, Copy)]
pub(super) struct LevelPlan {
    /// The members of the heads and of the tails, on the left and on the right.
    pub(super) members: [[usize; 2]; 2],
    pub(super) scheme: KeyScheme,
    /// The columns that keys are taken from, and the most in which a wanted pair differs.
    pub(super) keyed: usize,
    pub(super) rest: usize,
    /// The most digits over F_p that are taken from a key.
    pub(super) digits: usize,
    pub(super) cost: f64,
}

impl SetShape {
    fn limbs(&self) -> (PlaneLayout, f64) {
        let layout = PlaneLayout::of_digits(self.p, self.values.ilog(self.p) as usize, self.others);
        (layout, layout.limbs() as f64)
    }

    /// The number of sums of so many members.
    fn sums(&self, members: usize) -> f64 {
        (choose(self.k, members) * by_squaring(self.values as f64 - 1.0, members)).min(HUGE)
    }

    /// The cheapest join of level `w`, for words up to `radius`. There is none if its lists would be too long.
    pub(super) fn plan(
        &self,
        w: usize,
        radius: usize,
        instructions: InstructionSet,
    ) -> Option<LevelPlan> {
        let ((layout, limbs), rest, odd) =
            (self.limbs(), radius.saturating_sub(w), usize::from(self.p > 2));
        let longest =
            (1..=w).take_while(|&members| self.sums(members) * limbs <= MOST_LIMBS).count();
        let (scalars, agree) = (self.q as f64 - 1.0, 1.0 / self.values as f64);
        let messages = self.sums(w) / scalars;
        let pair = (COUNT_PER_LIMB * layout.chunks as f64 + PLANE_PER_LIMB * limbs)
            * instructions.nanos_per_limb();
        let hits = messages * binomial_tail(self.others, rest, 1.0 - agree) * HIT_NS;
        let keyed = if messages * pair > WORTH_KEYS_NS { self.others.min(64) } else { 0 };
        let (schemes, mut best) = (KeyScheme::all(keyed, rest, agree), None::<LevelPlan>);
        for left in (w / 2).max(1)..=w.div_ceil(2) {
            let members = [left, w - left].map(|all| {
                let tail = all.saturating_sub(1).min(longest);
                [all - tail, tail]
            });
            if members[0][0].max(members[1][0]) > longest {
                continue;
            }
            let [[left_heads, left_tails], [right_heads, right_tails]] =
                members.map(|side| side.map(|m| self.sums(m)));
            let held = left_heads + left_tails / scalars + right_heads + right_tails;
            let (lefts, rights) = (self.sums(left) / scalars, self.sums(w - left));
            for &scheme in &schemes {
                let mut buckets = 1.0f64;
                for digits in 0..=[32, MOST_ODD_DIGITS][odd] {
                    // A left part is made again for each tile that has a right part after it.
                    let tiles = 1.0 + messages / lefts / buckets * limbs / TILE_LIMBS as f64;
                    let per_key = KEY_NS
                        + held * SORT_NS
                        + buckets * self.k as f64 * (2.0 * CELL_NS + STAIR_NS * tiles)
                        + buckets * (left_heads * tiles + right_heads) * RUN_NS[odd]
                        + (lefts * tiles + rights) * limbs * COPY_NS[odd]
                        + lefts * tiles * LEFT_NS
                        + messages / buckets.min(scheme.values) * pair;
                    let cost = LEVEL_NS + held * SUM_NS + scheme.keys * per_key + hits;
                    if best.is_none_or(|best| cost < best.cost) {
                        best = Some(LevelPlan { members, scheme, keyed, rest, digits, cost });
                    }
                    if buckets >= scheme.values || buckets * (self.p * self.k) as f64 > MOST_CELLS {
                        break;
                    }
                    buckets *= self.p as f64;
                }
            }
        }
        best
    }
}

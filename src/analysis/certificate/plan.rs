//! The cheapest of the checker's searches, for one code and its subcode.

use num_integer::Integer;

use super::claim::Pair;
use super::listing::Listing;
use super::sets::{Ball, residue};
use super::symmetry::Group;
use crate::LinearCode;
use crate::analysis::distance::facts;
use crate::support::counting::{choose, log2_choose, power_of_two};

/// The checker's nanoseconds for one set of columns, for each entry of those, and for one word of a coset.
/// `cargo bench --bench certificates` prints the estimates beside the times.
const COLUMN_SET_NS: f64 = 6.0;
const COLUMN_ENTRY_NS: f64 = 1.0;
const COSET_WORD_NS: f64 = 50.0;
/// Its nanoseconds to single out one light residue word, and for each pair of rows to puncture at it.
const RESIDUE_WORD_NS: f64 = 20_000.0;
const ROW_PAIR_NS: f64 = 15.0;

/// The checker proves the divisor 4 over Z4 for at most this many rows.
const MOST_ROWS_FOR_FOUR: usize = 256;

/// The weights that must be excluded: the multiples of the divisor up to the radius.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    pub(super) divisor: usize,
    pub(super) radius: usize,
}

impl Weights {
    fn up_to(most: usize, pair: &Pair) -> Self {
        let code = &pair.code;
        let divisor = match facts::divisor(code) {
            _ if pair.width > 1 => 1,
            divisor if code.alphabet().is_field() => divisor,
            divisor => divisor.gcd(if code.rank() <= MOST_ROWS_FOR_FOUR { &4 } else { &2 }),
        };
        Self { divisor, radius: most / divisor * divisor }
    }
}

pub(super) enum Search {
    Columns,
    Listing(Listing),
    /// Of the torsion code, and of the residue code.
    Lift([(Weights, Listing); 2]),
}

pub(super) struct Proof {
    pub(super) group: Group,
    pub(super) weights: Weights,
    pub(super) search: Search,
    /// The checker's nanoseconds.
    pub(super) cost: f64,
}

impl Proof {
    /// That no word outside the subcode is lighter than `d`. The code `is_pure` if none inside is either.
    pub(super) fn plan(pair: &Pair, d: usize, is_pure: bool) -> Self {
        let weights = Weights::up_to(d - 1, pair);
        let plain = Self::with_group(pair, weights, is_pure, Group::default());
        let symmetric = Group::find(pair).map(|g| Self::with_group(pair, weights, is_pure, g));
        // A symmetry that gains little only makes the argument longer.
        symmetric.filter(|proof| 1.25 * proof.cost < plain.cost).unwrap_or(plain)
    }

    fn with_group(pair: &Pair, weights: Weights, is_pure: bool, group: Group) -> Self {
        let listing = Listing::plan(&Ball::new(pair, weights.radius), &group);
        let other = match pair.code.alphabet().is_field() {
            true => (cost_of_columns(pair, weights.radius, is_pure, &group), Search::Columns),
            false => lift(&pair.code, weights.radius, &group),
        };
        let (cost, search) =
            if other.0 < listing.cost { other } else { (listing.cost, Search::Listing(listing)) };
        Self { group, weights, search, cost }
    }
}

fn cost_of_columns(pair: &Pair, radius: usize, is_pure: bool, group: &Group) -> f64 {
    let (n, width, columns) = (pair.n(), pair.width, pair.code.length());
    let (mut later, mut sets) = (n, 0.0);
    for orbit in group.orbits(n) {
        sets += (0..radius).map(|others| choose(later - 1, others)).sum::<f64>();
        later -= orbit.len();
    }
    let below = if is_pure { 0 } else { columns - pair.subcode.rank() };
    let entries = (columns - pair.code.rank() + below) * width * (3 * width - 1) / 2;
    // Over F2 a column is added in a few vector steps.
    let entries = entries as f64 / if pair.code.alphabet().size() == 2 { 4.0 } else { 1.0 };
    sets * (COLUMN_SET_NS * (width * width) as f64 + COLUMN_ENTRY_NS * entries)
        + COLUMN_ENTRY_NS * ((columns - pair.code.rank()).pow(2) * columns) as f64
}

/// The cost takes the residue code to have as many light words as a random one, and some of each weight
/// that it may have.
fn lift(code: &LinearCode, radius: usize, group: &Group) -> (f64, Search) {
    let parts = [(code.torsion(), radius / 2), (residue(code), radius)].map(|(binary, most)| {
        let pair = Pair::whole(binary, 1);
        let weights = Weights::up_to(most, &pair);
        (weights, Listing::plan(&Ball::new(&pair, weights.radius), group))
    });
    let (n, k, k1, (weights, listing)) = (code.length(), code.rank(), code.ranks()[0], &parts[1]);
    let period = listing.sets[0].shift.map_or(1, |shift| shift.1);
    let of_weight = |w: usize| {
        let random = power_of_two(log2_choose(n, w) - (n - k1) as f64) * weights.divisor as f64;
        let words = (random / period as f64).max(n as f64).min(power_of_two(k1 as f64) - 1.0);
        let coset: f64 = (0..=(radius - w) / 2).map(|rows| choose(k.min(n - w), rows)).sum();
        words * (RESIDUE_WORD_NS + ROW_PAIR_NS * (k * k) as f64 + COSET_WORD_NS * coset)
    };
    // Twice a word weighs twice as much as its residue.
    let light = (radius / 2 + 1..=radius.min(n)).filter(|w| w % weights.divisor == 0);
    let cost = parts[0].1.cost + listing.cost + light.map(of_weight).sum::<f64>();
    (cost, Search::Lift(parts))
}

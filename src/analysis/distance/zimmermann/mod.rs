//! The minimum weight by Brouwer and Zimmermann's method, on Z4 itself.
//!
//! Level w of an information set lists the codewords of weight exactly w on it. For a code that is
//! not free there are two sound choices of set, and the cheaper is taken:
//!
//! - the k1 pivots of order 4, where each word comes with all 2^k2 sums of the rows of order 2;
//! - all k1 + k2 pivots. The rows of order 4 spill onto the last k2 of them, so the weight there is
//!   read off the word, never off the message.

mod level;
mod messages;

use super::cover::{Cover, LevelCosts, Systematic};
use super::goal::Goal;
use super::join::JoinSpec;
use crate::Z4Code;
use crate::support::counting::{choose, power_of_two};
use level::InformationForm;

/// The most words in one list.
const LIST_WORDS: u64 = 1 << 15;

// Nanoseconds. Measure them by `perf` on `distance --method brouwer-zimmermann --threads 1`, as the
// time in each function over its calls. `cargo bench --bench distance -- grid` checks the sum.
/// Checking one close pair in full.
const HIT_NS: f64 = 25.0;
/// Making one word of a list.
const WORD_NS: f64 = 15.0;
/// What each coordinate adds to that.
const WORD_COORDINATE_NS: f64 = 0.125;
/// The same for a word of usual length, where only the pace depends on it.
const LISTED_NS: f64 = 20.0;
/// Clearing the pivot of one row of order 2 in a word.
const SPILL_ROW_NS: f64 = 2.0;
/// Starting the lists for one pair of weights.
const SPILL_LISTS_NS: f64 = 100.0;
/// A full list of words with all their spills.
const SPILL_TASK_NS: f64 = 1e6;
/// Starting a level, or an information set.
const START_NS: f64 = 2e3;
/// Moving one entry of the matrix.
const SETUP_ENTRY_NS: usize = 3;
/// One limb of a row operation.
const SETUP_LIMB_NS: usize = 8;

// Words that are made, measured by counting the calls of `push`.
/// For each word on one side of a join: both sides, and both signs.
const MADE_PER_LISTED: f64 = 4.0;
/// For each word of a level of twice a binary code.
const BINARY_REMADE: f64 = 0.5;
/// For each word of a level of another code that is not free.
const SPILL_REMADE: f64 = 0.1;

/// Which pivots the weight of a level is counted on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pivots {
    OfOrderFour,
    All,
}

fn shape(redundancy: usize, radius: usize, goal: &Goal<'_>) -> JoinSpec {
    // The join sees Lee weights, which are at most the Euclidean and twice the Hamming weights.
    JoinSpec::new(
        2 * redundancy,
        if goal.two() == 1 { 2 * radius } else { radius },
        HIT_NS,
        goal.instructions(),
    )
}

fn levels(code: &Z4Code, pivots: Pivots, goal: &Goal<'_>) -> LevelCosts {
    let (n, k1, k2, two, radius) = (code.length(), code.k1(), code.k2(), goal.two(), goal.radius());
    let k = if pivots == Pivots::All { k1 + k2 } else { k1 };
    let per_word = WORD_NS + n as f64 * WORD_COORDINATE_NS;
    let on = |k: usize, w: usize| match two {
        2 => choose(2 * k, w),
        _ => (0..=(w / two).min(k).min(64))
            .map(|t| choose(k, t) * choose(k - t, w - two * t) * power_of_two((w - two * t) as f64))
            .sum(),
    };
    let joining = |words: f64, w: usize| {
        let side = (words.sqrt() / 2.0).clamp(1.0, LIST_WORDS as f64);
        words / (side * side)
            * (shape(n - k, radius - w, goal).plan(side, side).cost
                + MADE_PER_LISTED * side * per_word)
    };
    let cost = |w: usize| match pivots {
        Pivots::OfOrderFour => START_NS + joining(on(k1, w) * power_of_two(k2 as f64) / 2.0, w),
        Pivots::All => {
            let messages = on(k1, w.min(k1)) * (per_word + SPILL_ROW_NS * k2 as f64)
                + (w * w) as f64 * SPILL_LISTS_NS;
            let words = (on(k, w) / power_of_two(k2 as f64)).max(choose(k2, w / two));
            START_NS
                + messages
                + words * if k1 == 0 { BINARY_REMADE } else { SPILL_REMADE } * per_word
                + joining(words, w)
        }
    };
    let first = usize::from(pivots == Pivots::All || k2 == 0);
    let setup = START_NS
        + ((k1 + k2) * (SETUP_ENTRY_NS * n + SETUP_LIMB_NS * (k1 + k2) * n.div_ceil(64))) as f64;
    LevelCosts { n, k, unit: two, step: 1, first, setup, below: Vec::new() }
        .with_costs(radius, cost)
}

fn plan(code: &Z4Code, goal: &Goal<'_>) -> (Pivots, f64) {
    let option = |pivots| (pivots, levels(code, pivots, goal).ideal(goal.radius(), None).1);
    match (code.k1(), code.k2()) {
        (0, _) => option(Pivots::All),
        (_, 0) => option(Pivots::OfOrderFour),
        _ => std::cmp::min_by(option(Pivots::All), option(Pivots::OfOrderFour), |a, b| {
            a.1.total_cmp(&b.1)
        }),
    }
}

/// The estimated nanoseconds of [`prove`].
pub(super) fn cost(code: &Z4Code, goal: &Goal<'_>) -> f64 {
    plan(code, goal).1
}

/// Finds every word within the goal's radius. Returns the lower bound that this proves.
pub(super) fn prove(code: &Z4Code, goal: &Goal<'_>) -> usize {
    prove_on(code, plan(code, &goal.planning()).0, goal)
}

pub(super) fn prove_on(code: &Z4Code, pivots: Pivots, goal: &Goal<'_>) -> usize {
    let levels = levels(code, pivots, &goal.planning());
    let basis = code.torsion_basis();
    let basis = if pivots == Pivots::All { &basis[..] } else { &basis[code.k2()..] };
    let mut cover = Cover::new(
        |order| Systematic::new(basis, order),
        levels,
        goal.planning().radius(),
        None,
        goal,
    );
    let mut matrices: Vec<Option<InformationForm>> = cover.sets.iter().map(|_| None).collect();
    cover.list(
        0,
        goal,
        |goal| goal.radius(),
        |cover, j, goal| {
            goal.reached(cover.lower(goal.radius()).max(1), cover.cheapest(goal.radius()).1);
            let matrix = matrices[j]
                .get_or_insert_with(|| InformationForm::new(code, &cover.sets[j].pivots, pivots));
            matrix.list(cover.next[j], goal)
        },
    )
}

//! How the words of a coset are visited, and what that costs. Both depend on its shape alone.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::CoordinateWeights;
use super::multiples::MultipleWalk;
use super::systematic::SystematicMatrix;
use super::zeros::ZeroWalk;
use crate::analysis::decoding::plan::{WalkLevel, WalkPlan};
use crate::analysis::decoding::share::{ThreadShare, WordSink};
use crate::support::counting::{HUGE, choose};
use crate::{Control, LinearCode, Result, Symbol};

/// No walk of a higher level can be afforded, unless it is the walk of the whole coset.
const LEVELS: usize = 128;

/// A word costs one short word of a Z4 walk, and one more for each so many symbols of its tail. To
/// measure it again, compare `decode` on codes of the same number of words over Z4 and F5.
const SYMBOLS_PER_WORD: f64 = 8.0;

/// Choosing a last zero costs as much as trying this many multiples. To measure it again, time
/// `decode` over F9 with each method forced.
const MULTIPLES_PER_ZERO: f64 = 3.0;

/// A coset of a code, or the code itself up to units.
pub(crate) struct SymbolCoset<'a> {
    pub(super) code: &'a LinearCode,
    pub(super) weights: CoordinateWeights,
    pub(super) start: Option<Vec<Symbol>>,
    /// The multiples that the first free row of a word may have, lightest first.
    leading: Arc<[(Symbol, usize)]>,
    by_zeros: bool,
}

impl<'a> SymbolCoset<'a> {
    /// The coset of `start`. With none, a unit multiple of each codeword, whose `weights` must not
    /// depend on the unit. Over a large field only the words of minimal support are visited.
    pub(crate) fn new(
        code: &'a LinearCode,
        weights: CoordinateWeights,
        start: Option<Vec<Symbol>>,
    ) -> Self {
        let (alphabet, n, k) = (code.alphabet(), code.length(), code.rank());
        let is_power = |&(a, _): &(Symbol, usize)| a == alphabet.pivot(alphabet.valuation(a));
        let leading = match start {
            Some(_) => Arc::clone(&weights.ascending),
            None => weights.ascending.iter().copied().filter(is_power).collect(),
        };
        // The methods are compared at the weight that a deep hole has on an information set.
        let rows = (k * (n - k) / n).max(1);
        let multiples = (alphabet.size() as f64 - 1.0).powi(rows as i32);
        let by_zeros = alphabet.is_field()
            && k < n
            && weights.greatest() == 1
            && MULTIPLES_PER_ZERO * choose(n - k, rows) < multiples.min(HUGE);
        Self { code, weights, start, leading, by_zeros }
    }

    /// Whether only the words of minimal support are visited.
    pub(crate) fn is_by_zeros(&self) -> bool {
        self.by_zeros
    }

    /// See [`WalkPlan::ideal`].
    pub(crate) fn ideal_plan(&self) -> WalkPlan {
        let (n, rank) = (self.code.length(), self.code.rank());
        let set = SystematicMatrix::new(self.code, &self.weights, &Vec::from_iter(0..n), n);
        WalkPlan::ideal(n, rank, self.levels(&set), self.whole_cost())
    }

    /// The cost of visiting this many words by multiples.
    fn cost_of_multiples(&self, words: f64) -> f64 {
        let share = self.leading.len() as f64 / self.weights.ascending.len() as f64;
        (words * share).max(1.0) * self.word_cost()
    }

    /// The cost of choosing the zeros of a word of these many `rows` among these many `columns`.
    fn cost_of_zeros(&self, rows: usize, columns: usize) -> f64 {
        let zeros = rows.saturating_sub(usize::from(self.start.is_none()));
        // The first choice alone takes a whole elimination.
        (MULTIPLES_PER_ZERO * choose(columns, zeros) + (rows * rows + 1) as f64) * self.word_cost()
    }

    fn word_cost(&self) -> f64 {
        1.0 + (self.code.length() - self.code.ranks()[0]) as f64 / SYMBOLS_PER_WORD
    }

    pub(super) fn whole_cost(&self) -> f64 {
        let (n, k) = (self.code.length(), self.code.rank());
        if self.by_zeros {
            // Its rows have an entry for every pivot, and not just a tail.
            return self.cost_of_zeros(k, n) * n as f64 / (n - k + 1) as f64;
        }
        self.cost_of_multiples((0..k).map(|i| self.code.order(i) as f64).product::<f64>().min(HUGE))
    }

    /// The least weights that a word can have on a set. The last is past all that are listed.
    pub(super) fn levels(&self, set: &SystematicMatrix) -> Vec<WalkLevel> {
        let steps = &self.weights.spectrum[..self.weights.spectrum.len().min(LEVELS)];
        // The weight enumerator of the set. A row of lower order gets its share of every weight.
        let (mut series, mut uncounted) = (vec![(0, 1.0)], 1.0);
        for row in set.rows() {
            if !row.counts {
                uncounted = HUGE.min(uncounted * row.order as f64);
                continue;
            }
            let nonzero = self.weights.ascending.len() as f64;
            let steps = if self.weights.is_binary(row.pivot) { &[(1, nonzero)] } else { steps };
            let share = (row.order - 1) as f64 / nonzero;
            let mut product: BTreeMap<usize, f64> = series.iter().copied().collect();
            for (weight, words) in series {
                for (step, symbols) in steps {
                    *product.entry(weight + step).or_default() += HUGE.min(words * symbols * share);
                }
            }
            series = product.into_iter().take(LEVELS).collect();
        }
        if series.len() < LEVELS {
            series.push((self.code.length() * self.weights.greatest() + 1, HUGE));
        }
        let extra = set.rows().filter(|row| !row.counts).count();
        let mut lighter = 0.0;
        let level = |(weight, words): (usize, f64)| {
            lighter += words;
            let cost = match self.by_zeros {
                true => {
                    let supports = choose(set.free.len() - extra, weight);
                    supports * self.cost_of_zeros(weight + extra, set.tail.len() + extra)
                }
                false => self.cost_of_multiples(lighter * uncounted),
            };
            WalkLevel { weight, cost }
        };
        series.into_iter().map(level).collect()
    }

    /// Offers `sink` the words that have this `weight` on the set, or all of them.
    pub(super) fn walk(
        &self,
        matrix: &SystematicMatrix,
        weight: Option<usize>,
        cost: f64,
        sink: &impl WordSink<Vec<Symbol>>,
        control: &Control,
    ) -> Result<()> {
        let start = self.start.as_ref().map(|start| matrix.reduce(start));
        let (counting, left) = (weight.is_some(), weight.unwrap_or(0));
        ThreadShare::run(cost, control, |share| {
            let start = start.clone();
            if self.by_zeros {
                let uncounted = matrix.free.partition_point(|row| !(counting && row.counts));
                let mut walk =
                    ZeroWalk { matrix, sink, share, start, uncounted, chosen: Vec::new() };
                walk.rows(uncounted, left);
                return walk.share;
            }
            let (tail, leading) = (start.unwrap_or(vec![0; matrix.tail.len()]), &self.leading);
            let mut walk =
                MultipleWalk { matrix, sink, share, counting, leading, tail, chosen: Vec::new() };
            walk.free(0, left, 0);
            walk.share
        })
    }
}

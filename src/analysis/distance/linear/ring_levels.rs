//! The levels of a code over Z_(p^e), in any metric.
//!
//! The standard form is triangular on its pivots. Once the multiples of the earlier rows are chosen,
//! the symbol at a pivot of level v is known modulo p^v and is otherwise free. So a search row by row
//! lists the words of a given weight on the pivots, with that weight read off the word.

use num_integer::Integer;

use super::listing::{Listing, PivotForm};
use super::zimmermann::LevelLister;
use crate::analysis::distance::cover::LevelCosts;
use crate::analysis::distance::goal::Tasks;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::counting::HUGE;
use crate::support::order::StableOrder;
use crate::{Alphabet, LinearCode, Symbol};

/// Weights are grouped so that a radius has at most so many levels.
const MOST_LEVELS: usize = 128;
/// So many symbols are handled between two looks at the clock.
const SYMBOLS_PER_CHECK: usize = 1 << 16;

/// With several threads, the words that start at one pivot are dealt to so many tasks.
const SLICES: usize = 32;

// Measure these by `distance --method brouwer-zimmermann` on a [32, 9^16] code.
/// The nanoseconds to start a level, to reach one word, and for each of its symbols.
const LEVEL_NS: f64 = 500.0;
const WORD_NS: f64 = 30.0;
const SYMBOL_NS: f64 = 0.8;
/// Chernoff's bound on the size of a ball, over the true size.
const CHERNOFF_SLACK: f64 = 5.0;

/// The symbols, arranged for the search.
pub(super) struct SymbolClasses<'a> {
    weights: &'a SymbolWeights,
    /// Entry `[v][r]` has the nonzero symbols that are r modulo p^v, lightest first.
    classes: Vec<Vec<Vec<Symbol>>>,
    /// Some x > 0, each with the logarithm of the sum of exp(-x weight) over the symbols.
    moments: Vec<(f64, f64)>,
    /// The least and greatest weight of a nonzero symbol, and the divisor of all.
    least: usize,
    most: usize,
    divisor: usize,
}

impl<'a> SymbolClasses<'a> {
    pub(super) fn new(alphabet: &Alphabet, weights: &'a SymbolWeights) -> Self {
        let weight = |a: Symbol| weights.table[usize::from(a)];
        let mut sorted: Vec<Symbol> = alphabet.symbols().skip(1).collect();
        sorted.order_by_key(|&a| weight(a));
        let modulo = |step: Symbol| {
            let mut classes = vec![Vec::new(); step.into()];
            sorted.iter().for_each(|&a| classes[usize::from(a % step)].push(a));
            classes
        };
        let classes = (0..alphabet.depth()).map(|v| modulo(alphabet.pivot(v))).collect();
        let (least, most) = (weight(sorted[0]), weight(sorted[sorted.len() - 1]));
        let moment = |x: f64| {
            // A large alphabet is sampled, more thinly as the symbols get heavier.
            let samples = std::iter::successors(Some(0), |i| Some(i + 1 + i / 16))
                .take_while(|&i| i < sorted.len());
            let term = |i: usize| (1 + i / 16) as f64 * (-x * weight(sorted[i]) as f64).exp();
            (x, samples.map(term).sum::<f64>().ln_1p())
        };
        let points = std::iter::successors(Some(16.0 / least as f64), |x| Some(x / 1.3));
        let moments = points.take_while(|x| x * most as f64 > 0.05).map(moment).collect();
        let divisor = weights.table.iter().fold(0, |divisor, weight| weight.gcd(&divisor));
        Self { weights, classes, moments, least, most, divisor }
    }
}

pub(super) struct RingLevels<'a> {
    code: &'a LinearCode,
    symbols: &'a SymbolClasses<'a>,
    ranks: Vec<usize>,
    step: usize,
}

impl<'a> RingLevels<'a> {
    pub(super) fn new(code: &'a LinearCode, symbols: &'a SymbolClasses<'a>, radius: usize) -> Self {
        let on_pivots = radius * code.rank() / code.length();
        let step = (on_pivots / MOST_LEVELS + 1)
            .max(radius / (16 * MOST_LEVELS))
            .next_multiple_of(symbols.divisor);
        Self { code, symbols, ranks: code.ranks(), step }
    }

    /// The same with levels so narrow that the first few cost far less than `budget` nanoseconds.
    pub(super) fn within(mut self, budget: f64) -> Self {
        const FEW: usize = 8;
        while self.step > self.symbols.divisor && self.level_cost(FEW, 0) * FEW as f64 > budget {
            self.step = (self.step / 2).next_multiple_of(self.symbols.divisor);
        }
        self
    }
}

impl LevelLister for RingLevels<'_> {
    fn code(&self) -> &LinearCode {
        self.code
    }

    fn levels(&self) -> LevelCosts {
        let (n, k, setup) = (self.code.length(), self.code.rank(), PivotForm::cost(self.code));
        let (unit, step) = (self.symbols.most, self.step);
        LevelCosts { n, k, unit, step, first: self.symbols.least / step, setup, below: Vec::new() }
    }

    fn level_cost(&self, level: usize, _: usize) -> f64 {
        let alphabet = self.code.alphabet();
        let most = ((level + 1) * self.step - self.symbols.divisor) as f64;
        // The search is widest at the end of the rows of some level v, where 1 in p^v symbols fits.
        let (mut rows, mut thinning, mut widest) = (0.0, 0.0, 0f64);
        for (v, &count) in self.ranks.iter().enumerate().filter(|(_, count)| **count > 0) {
            rows += count as f64;
            thinning += count as f64 * f64::from(alphabet.pivot(v)).ln();
            let bounds = self.symbols.moments.iter().map(|(x, moment)| rows * moment + x * most);
            widest = widest.max(bounds.fold(f64::INFINITY, f64::min) - thinning);
        }
        let units = if self.symbols.weights.is_invariant {
            alphabet.size() - alphabet.size() / alphabet.prime()
        } else {
            2
        };
        let words =
            widest.exp().min(HUGE) / CHERNOFF_SLACK / units as f64 + self.code.rank() as f64;
        LEVEL_NS + words * (WORD_NS + SYMBOL_NS * self.code.length() as f64)
    }

    fn list(&self, form: &PivotForm, level: usize, listing: &Listing<'_>) -> bool {
        let (code, goal) = (&form.permuted, listing.goal);
        let (alphabet, n, k) = (code.alphabet(), code.length(), code.rank());
        let (least, most) =
            (level * self.step, ((level + 1) * self.step - 1).min(listing.radius()));
        let classes: Vec<_> = (0..k).map(|i| &self.symbols.classes[code.level(i)][..]).collect();
        let weights = self.symbols.weights;
        let start = || {
            let search = PivotSearch {
                form,
                listing,
                symbols: self.symbols,
                classes: &classes,
                free_rank: self.ranks[0],
                least,
                most,
                work: 0,
            };
            (search, vec![0; n * (k.min(most / self.symbols.least) + 1)])
        };
        let cost = self.level_cost(level, most);
        let slices = if goal.planning().threads(cost) > 1 { SLICES } else { 1 };
        // A task has the words that start at one pivot, with one symbol of each class of multiples.
        let task = |(search, words): &mut (PivotSearch<'_>, Vec<Symbol>), index: u64| {
            let (i, weight) = (index as usize / slices, |a: Symbol| weights.table[usize::from(a)]);
            let (row, step) = (&code.rows()[i], code.rows()[i][code.pivots()[i]]);
            let is_first = |&&a: &&Symbol| {
                if weights.is_invariant {
                    a == alphabet.pivot(alphabet.valuation(a))
                } else {
                    a <= alphabet.neg(a)
                }
            };
            let is_complete =
                classes[i][0].iter().take_while(|&&a| weight(a) <= most).filter(is_first).all(
                    |&a| {
                        words[..n].fill(0);
                        alphabet.add_scaled(words, a / step, row);
                        search.extend(words, i + 1, weight(a), [index as usize % slices, slices])
                    },
                );
            goal.spend(cost / (k * slices) as f64);
            is_complete
        };
        let numbers = || [form.numbers(&[]), vec![level as u64, self.step as u64]].concat();
        let tasks = Tasks { kernel: "pivots", numbers, count: (k * slices) as u64, cost };
        goal.run(tasks, &mut start(), start, task)
    }
}

struct PivotSearch<'a> {
    form: &'a PivotForm,
    listing: &'a Listing<'a>,
    symbols: &'a SymbolClasses<'a>,
    /// The classes for the pivot of each row.
    classes: &'a [&'a [Vec<Symbol>]],
    free_rank: usize,
    /// The weights on the pivots that are wanted.
    least: usize,
    most: usize,
    work: usize,
}

impl PivotSearch<'_> {
    /// Adds multiples of the rows from `first` on to the first of `words`, which weighs `used` on the
    /// earlier pivots. Of the ways to go on it takes one slice. False if it was stopped.
    fn extend(
        &mut self,
        words: &mut [Symbol],
        first: usize,
        used: usize,
        [slice, slices]: [usize; 2],
    ) -> bool {
        let (code, weights) = (&self.form.permuted, self.symbols.weights);
        let (alphabet, n) = (code.alphabet(), code.length());
        let (word, deeper) = words.split_at_mut(n);
        self.work += n;
        if self.work > SYMBOLS_PER_CHECK {
            self.work = 0;
            if self.listing.goal.should_stop() {
                return false;
            }
        }
        // With no weight to spare, the free rows stay out.
        let first =
            if used + self.symbols.least > self.most { first.max(self.free_rank) } else { first };
        for i in first..code.rank() {
            let (row, pivot) = (&code.rows()[i], code.pivots()[i]);
            let (step, present) = (row[pivot], word[pivot]);
            for (place, &a) in self.classes[i][usize::from(present % step)].iter().enumerate() {
                let used = used + weights.table[usize::from(a)];
                if used > self.most {
                    break;
                } else if slices > 1 && (7 * i + place) % slices != slice {
                    continue;
                }
                deeper[..n].copy_from_slice(word);
                alphabet.add_scaled(deeper, alphabet.sub(a, present) / step, row);
                if !self.extend(deeper, i + 1, used, [0, 1]) {
                    return false;
                }
            }
            if present % step != 0 {
                return true;
            }
            alphabet.add_scaled(word, alphabet.neg(present / step), row);
        }
        if slice == 0 && used >= self.least && weights.of(word) <= self.listing.goal.radius() {
            (self.listing.visit)(&self.form.restore(word));
        }
        true
    }
}

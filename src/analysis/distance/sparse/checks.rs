//! Finding the sparse checks of a code again, which its standard form has lost.
//!
//! They are the lightest words of the dual. A word with one pivot in its support is a row of the systematic
//! matrix, which for a light word happens on many information sets. Taking the pivots among the symbols that
//! the known words cover best leaves few in the support of a missing one. A heavier word is often a missing
//! one plus some known ones.
//!
//! The result always spans the whole code, so a miss costs time and no truth. It depends on the code alone.

use std::collections::BTreeSet;

use crate::Symbol;
use crate::analysis::distance::exchange::{Basis, Row, Triangle};
use crate::linalg::field::{Field, Vector};
use crate::support::counting::log2_choose;
use crate::support::interrupt::spend;
use crate::support::order::StableOrder;
use crate::support::random::SplitMix;

/// A heavier word would come up too seldom, and branch too widely to be of use.
pub(super) const HEAVIEST: usize = 32;
/// A word is light if fewer than one random code in 2 to this power has one of its weight.
const RARITY_BITS: f64 = 4.0;
/// The search ends once the sets that brought nothing new had so many rows, within these numbers of sets.
const IDLE_ROWS: usize = 768;
const IDLE_SETS: [usize; 2] = [3, 12];
const MOST_SETS: usize = 200;
/// More words than that would slow a cluster down.
const MOST_WORDS_PER_DIGIT: usize = 4;
/// Over a larger field the rows of one symbol are not combined.
const MOST_SCALARS: usize = 32;

/// The nonzero digits of a word, each with its place.
pub(super) type Terms = Vec<(usize, Symbol)>;

/// Words that span a code, by rising weight. None is a sum of lighter ones.
#[derive(Default)]
pub(super) struct LightSpan {
    pub(super) words: Vec<Terms>,
    /// Those that are independent of the words before them.
    pub(super) basis: Vec<usize>,
}

/// The sets that a search looks at if it finds nothing.
pub(super) fn idle_sets(rank: usize) -> usize {
    (IDLE_ROWS / rank.max(1)).clamp(IDLE_SETS[0], IDLE_SETS[1])
}

/// The greatest weight that is light in a code of this `rank`, with `n` symbols of `width` digits.
pub(super) fn light_weight(q: usize, [n, width]: [usize; 2], rank: usize) -> usize {
    let (digit, checks) = ((q as f64).log2(), (n * width - rank) as f64);
    let value = ((q as f64).powi(width as i32) - 1.0).log2();
    let is_rare = |&w: &usize| log2_choose(n, w) + w as f64 * value + RARITY_BITS < checks * digit;
    (1..=HEAVIEST.min(n / 2)).take_while(is_rare).count()
}

/// The words that are known, each scaled to start with 1.
struct Pool<F: Field> {
    width: usize,
    /// No heavier word is of use.
    most: usize,
    seen: BTreeSet<Terms>,
    words: Vec<(usize, F::Vector)>,
    basis: Vec<usize>,
}

impl<F: Field<Vector: Row>> Pool<F> {
    fn offer(&mut self, field: &F, word: &F::Vector) {
        let weight = word.symbols(self.width);
        let Some((_, first)) = word.terms().next().filter(|_| weight <= self.most) else { return };
        let word = field.multiple(field.reciprocal(first), word.clone());
        if self.seen.insert(word.terms().collect()) {
            self.words.push((weight, word));
        }
    }

    /// Offers the rows, and the sums of two whose pivots lie in one symbol.
    fn offer_rows(&mut self, code: &Basis<F>) {
        let (field, mut earlier) = (&code.field, vec![Vec::new(); code.length / self.width]);
        for (row, pivot) in code.rows.iter().zip(&code.pivots) {
            self.offer(field, row);
            if self.width > 1 && field.order() <= MOST_SCALARS {
                for &other in &earlier[pivot / self.width] {
                    for scalar in 1..field.order() as Symbol {
                        let mut sum = row.clone();
                        field.add_multiple(&mut sum, scalar, other);
                        self.offer(field, &sum);
                    }
                }
                earlier[pivot / self.width].push(row);
            }
        }
    }

    /// Drops each word that lighter ones span, and chooses a basis. Says whether a word is left that came
    /// after the first `old`.
    fn sift(&mut self, code: &Basis<F>, old: usize) -> bool {
        let mut words: Vec<_> = std::mem::take(&mut self.words).into_iter().enumerate().collect();
        words.order_by_key(|(_, (weight, _))| *weight);
        let (mut span, mut has_news) = (Triangle::new(&code.field, code.length), false);
        self.basis.clear();
        for class in words.chunk_by(|a, b| a.1.0 == b.1.0) {
            if self.basis.len() == code.rows.len() {
                break;
            }
            let rests =
                class.iter().filter_map(|word| Some((word, span.reduce(word.1.1.clone())?)));
            for ((age, word), rest) in rests.collect::<Vec<_>>() {
                self.basis.extend(span.insert(rest).then_some(self.words.len()));
                self.words.push(word.clone());
                has_news |= *age >= old;
            }
        }
        if self.basis.len() == code.rows.len() {
            self.most = self.words.last().map_or(0, |word| word.0);
        }
        has_news
    }

    /// Offers what is left of each heavier word once others are taken off it, as long as that makes it lighter.
    fn shorten(&mut self, code: &Basis<F>) {
        let (field, words, mut at) =
            (&code.field, self.words.clone(), vec![Vec::new(); code.length]);
        words.iter().for_each(|(_, word)| word.terms().for_each(|(j, _)| at[j].push(word)));
        let usual = words[words.len() / 4].0;
        for (mut weight, mut word) in words.iter().filter(|word| word.0 > usual).cloned() {
            let (before, mut sum) = (weight, word.clone());
            let mut lighter = |word: &F::Vector, weight: usize| {
                let mut pairs =
                    word.terms().flat_map(|(j, a)| at[j].iter().map(move |&other| (j, a, other)));
                pairs.find_map(|(j, a, other)| {
                    spend(code.length / F::Vector::PER_LIMB);
                    let factor = field.product(a, field.reciprocal(other.at(j)));
                    field.add_multiple(&mut sum, field.negative(factor), other);
                    let left = sum.symbols(self.width);
                    if (1..weight).contains(&left) {
                        return Some((left, sum.clone()));
                    }
                    field.add_multiple(&mut sum, factor, other);
                    None
                })
            };
            while let Some(next) = lighter(&word, weight) {
                (weight, word) = next;
            }
            if weight < before {
                self.offer(field, &word);
            }
        }
    }

    fn span(&self) -> LightSpan {
        let words = self.words.iter().map(|(_, word)| word.terms().collect()).collect();
        LightSpan { words, basis: self.basis.clone() }
    }

    /// The symbols by falling share in the basis, in which a light word counts most.
    fn order(&self, n: usize, is_guided: bool, rng: &mut SplitMix) -> Vec<usize> {
        let mut shares = vec![0u64; n];
        for (weight, word) in self.basis.iter().map(|&i| &self.words[i]).filter(|_| is_guided) {
            word.terms()
                .for_each(|(j, _)| shares[j / self.width] += (1 << 24) / weight.pow(3) as u64);
        }
        let mut keys: Vec<_> = (0..n).map(|j| (!shares[j], rng.bits(), j)).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| key.2).collect()
    }
}

impl LightSpan {
    /// Looks for words up to the weight `light`. `None` if those span less than `least` dimensions. The search
    /// ends early with a basis that `is_enough`.
    pub(super) fn find<F: Field<Vector: Row>>(
        mut code: Basis<F>,
        width: usize,
        [light, least]: [usize; 2],
        is_enough: &dyn Fn(&Self) -> bool,
    ) -> Option<Self> {
        let (n, rank, mut rng) = (code.length / width, code.rows.len(), SplitMix::new(0, 0));
        let most_words = MOST_WORDS_PER_DIGIT * code.length;
        let (seen, words, basis) = Default::default();
        let (mut pool, mut idle) = (Pool { width, most: light, seen, words, basis }, 0);
        for set in 0..MOST_SETS {
            let mut old = pool.words.len();
            pool.offer_rows(&code);
            idle += 1;
            while pool.words.len() > old && pool.sift(&code, old) && pool.words.len() <= most_words
            {
                (idle, old) = (0, pool.words.len());
                pool.shorten(&code);
            }
            if let Some(span) =
                (idle == 0 && pool.basis.len() == rank).then(|| pool.span()).filter(is_enough)
            {
                return Some(span);
            }
            // Where light words are rare, it takes longer to be sure that the last one is found.
            if idle >= idle_sets(rank).max(set / 3) || pool.words.len() > most_words {
                break;
            }
            // Some symbols lie in few checks, and would never be pivots if all sets were guided.
            code.rebase(&pool.order(n, set % 3 != 0, &mut rng), width, &|_| 1);
        }
        if pool.basis.len() < least {
            return None;
        }
        let mut span = pool.span();
        if span.basis.len() < rank {
            let mut known = Triangle::new(&code.field, code.length);
            span.basis.iter().for_each(|&i| _ = known.insert(pool.words[i].1.clone()));
            code.rows.order_by_key(|row| row.symbols(width));
            for row in code.rows.iter().filter(|&row| known.insert(row.clone())) {
                span.basis.push(span.words.len());
                span.words.push(row.terms().collect());
            }
        }
        Some(span)
    }
}

//! An information set of symbols. Each has as many rows as it adds digits of rank.

use crate::analysis::distance::cover::InformationSet;
use crate::analysis::distance::exchange::{Basis, symbol_weight};
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::mixing::mix;
use crate::linalg::field::Vector;
use crate::linalg::planes::PlaneLayout;
use crate::support::digits::take_digit;
use crate::support::interrupt::spend;
use crate::{Alphabet, Symbol};

/// A word whose message is not zero on the rows of a symbol is not zero at that symbol. So its level, which
/// counts those symbols, is at most its weight on the set.
pub(super) struct SymbolSet {
    basis: Basis<Alphabet>,
    width: usize,
    /// The symbols, and the rows of each.
    pivots: Vec<usize>,
    rows: Vec<Vec<usize>>,
}

/// The nonzero words of each symbol of a set, on the symbols outside it.
pub(super) struct Terms {
    pub(super) layout: PlaneLayout,
    /// Word after word.
    pub(super) limbs: Vec<u64>,
    /// Where those of each symbol start. Word v - 1 of a symbol takes its rows by the digits of v.
    pub(super) starts: Vec<usize>,
    q: usize,
}

impl InformationSet for SymbolSet {
    fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

impl SymbolSet {
    /// Takes the first symbols in `order` that add all their `ranks`, and only then others.
    pub(super) fn new(
        code: &Basis<Alphabet>,
        width: usize,
        ranks: &[usize],
        order: &[usize],
    ) -> Self {
        let (mut basis, mut rows) = (code.clone(), vec![Vec::new(); order.len()]);
        basis.rebase(order, width, &|symbol| ranks[symbol]);
        (0..basis.rows.len()).for_each(|i| rows[basis.pivots[i] / width].push(i));
        let pivots: Vec<_> =
            order.iter().copied().filter(|&symbol| !rows[symbol].is_empty()).collect();
        let rows = pivots.iter().map(|&symbol| std::mem::take(&mut rows[symbol])).collect();
        Self { basis, width, pivots, rows }
    }

    /// The pivot digits, for a fingerprint.
    pub(super) fn numbers(&self) -> impl Iterator<Item = u64> {
        self.rows.iter().flatten().map(|&i| self.basis.pivots[i] as u64)
    }

    pub(super) fn terms(&self) -> Terms {
        let (field, width) = (&self.basis.field, self.width);
        let (p, q, mut is_pivot) =
            (field.prime(), field.size(), vec![false; self.basis.length / width]);
        self.pivots.iter().for_each(|&symbol| is_pivot[symbol] = true);
        let mut others: Vec<_> = (0..is_pivot.len()).filter(|&symbol| !is_pivot[symbol]).collect();
        let weight = |j: usize| {
            self.basis
                .rows
                .iter()
                .filter(|row| symbol_weight(&row[j * width..][..width], 1) > 0)
                .count()
        };
        mix(&mut others, self.basis.rows.len(), &weight);
        let layout = PlaneLayout::of_digits(p, field.degree() * width, others.len());
        let (size, mut limbs, mut starts) = (layout.limbs(), Vec::new(), vec![0]);
        for rows in &self.rows {
            // Each multiple of a row by a power of w is packed. The other words are sums of earlier ones.
            let mut words = vec![0; size];
            for (&i, power) in
                rows.iter().flat_map(|i| (0..field.degree()).map(move |v| (i, p.pow(v as u32))))
            {
                let symbol = |&j: &usize| {
                    let digits = self.basis.rows[i][j * width..][..width].iter().rev();
                    digits.fold(0, |rest, &a| rest * q + usize::from(field.mul(power as Symbol, a)))
                        as Symbol
                };
                let (step, before) =
                    (layout.pack(&Vec::from_iter(others.iter().map(symbol))), words.len());
                spend(p * before + others.len());
                words.resize(p * before, 0);
                for at in (before..p * before).step_by(size) {
                    let (done, next) = words.split_at_mut(at);
                    layout.add(next, &done[at - before..], &step);
                }
            }
            limbs.extend_from_slice(&words[size..]);
            starts.push(limbs.len() / size);
        }
        Terms { layout, limbs, starts, q }
    }

    fn offer(&self, word: &Vec<Symbol>, goal: &Goal<'_, Vec<Symbol>>) {
        let weight = symbol_weight(word, self.width);
        if weight <= goal.radius() {
            goal.offer_terms(&Vec::from_iter(word.terms()), weight);
        }
    }

    pub(super) fn offer_rows(&self, goal: &Goal<'_, Vec<Symbol>>) {
        self.basis.rows.iter().for_each(|row| self.offer(row, goal));
    }

    /// Offers the sum of some of its `terms`, less that of some others.
    pub(super) fn offer_difference(
        &self,
        terms: &Terms,
        parts: [Vec<u32>; 2],
        goal: &Goal<'_, Vec<Symbol>>,
    ) {
        let (field, mut word) = (&self.basis.field, vec![0; self.basis.length]);
        for (part, sign) in parts.into_iter().zip([1, field.neg(1)]) {
            for term in part.into_iter().map(|term| term as usize) {
                let symbol = terms.starts.partition_point(|&start| start <= term) - 1;
                let mut value = term - terms.starts[symbol] + 1;
                for &i in &self.rows[symbol] {
                    let digit = take_digit(&mut value, terms.q) as Symbol;
                    field.add_scaled(&mut word, field.mul(sign, digit), &self.basis.rows[i]);
                }
            }
        }
        self.offer(&word, goal);
    }
}

impl Terms {
    /// The number of symbols of the set.
    pub(super) fn symbols(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether word `index` of a symbol is the one of its multiples whose first digit is 1.
    pub(super) fn is_monic(&self, index: usize) -> bool {
        let mut value = index + 1;
        while value.is_multiple_of(self.q) {
            value /= self.q;
        }
        value % self.q == 1
    }
}

//! The least homogeneous weight over Z_(p^e), by lifting from F_p.
//!
//! A word of order p is p^(e-1) t for a word t of the torsion code T. Any other word c has a multiple
//! of that kind, and wherever pc is not 0, c has a symbol of the lesser weight (p-1) p^(e-2). So the
//! light words of T that are multiples of p in the code are listed, and divided by p again and again.
//! The quotients of one word are a coset of p^(e-1) T, and only those with few new nonzero symbols
//! matter.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::field_levels::FieldLevels;
use super::listing::{LinearGoal, Listing, PivotForm};
use super::zimmermann;
use crate::analysis::distance::cover::InformationSet;
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::windows::WindowCache;
use crate::linalg::alphabet::hamming_weight;
use crate::linalg::subspace::FieldTables;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::support::counting::{HUGE, choose, log2_choose, power, power_of_two};
use crate::support::order::StableOrder;
use crate::support::random::ChaCha8Rng;
use crate::{LinearCode, Symbol};

// Measure these by `distance --method lift` on a [48, 9^24] code.
/// The nanoseconds to reach one quotient, and for each of its symbols.
const QUOTIENT_NS: f64 = 60.0;
const SYMBOL_NS: f64 = 1.5;
/// The most symbols of the words that are remembered, so as not to lift them twice.
const REMEMBERED_SYMBOLS: usize = 1 << 23;

pub(super) struct SocleLift<'a> {
    code: &'a LinearCode,
    torsion: LinearCode,
    /// The t for which p^(e-1) t is p times a codeword.
    divisible: LinearCode,
    tables: FieldTables,
    windows: [WindowCache<PivotForm>; 2],
    /// p^(e-1), which is also its weight, and the weight of the symbols that are no multiples of it.
    socle: Symbol,
    lesser: usize,
}

impl<'a> SocleLift<'a> {
    pub(super) fn new(code: &'a LinearCode, weights: &SymbolWeights) -> Self {
        let (alphabet, torsion) = (code.alphabet(), code.torsion());
        let times_p =
            |row: &Vec<Symbol>| row.iter().map(|&a| alphabet.mul(a, alphabet.pivot(1))).collect();
        let divisible =
            LinearCode::span(alphabet, code.length(), code.rows().iter().map(times_p)).torsion();
        let (tables, socle) =
            (FieldTables::new(torsion.alphabet()), alphabet.pivot(alphabet.depth() - 1));
        let windows = Default::default();
        Self { code, torsion, divisible, tables, windows, socle, lesser: weights.table[1] }
    }

    /// The levels of T, of which a lightest word is wanted, and of the words that are all wanted.
    fn levels(&self, goal: &LinearGoal<'_>) -> (FieldLevels<'_>, Option<FieldLevels<'_>>) {
        let levels = |code, lists_all| FieldLevels {
            code,
            windows: &self.windows[usize::from(lists_all)],
            tables: &self.tables,
            lists_all,
            instructions: goal.planning().instructions(),
        };
        (
            levels(&self.torsion, false),
            (!self.divisible.is_zero()).then(|| levels(&self.divisible, true)),
        )
    }

    fn in_socle(&self, word: &[Symbol]) -> Vec<Symbol> {
        word.iter().map(|a| a * self.socle).collect()
    }

    /// The estimated nanoseconds of [`SocleLift::prove`], if the weights are those of a random code.
    pub(super) fn cost(&self, goal: &LinearGoal<'_>, symmetry: Option<&Symmetry>) -> f64 {
        let (alphabet, n, k, radius) =
            (self.code.alphabet(), self.code.length(), self.torsion.rank(), goal.radius());
        let (p, (torsion, divisible)) = (alphabet.prime(), self.levels(goal));
        let listing = torsion.cost(radius / usize::from(self.socle), symmetry);
        let Some(divisible) = divisible else { return listing };
        let (bits, setup) = ((p as f64).log2(), 2.0 * PivotForm::cost(&self.torsion));
        let at = |w: usize| {
            let words = power_of_two(
                log2_choose(n, w) + (w - 1) as f64 * ((p - 1) as f64).log2()
                    - (n - self.divisible.rank()) as f64 * bits,
            );
            let spare = ((radius - w * self.lesser) / self.new_weight(1)).min(k);
            let tried: f64 = (0..=spare.min(16)).map(|i| choose(k, i) * power(p - 1, i)).sum();
            let branches = power(p, (alphabet.depth() - 2) * (k + w).saturating_sub(n).max(1));
            words * branches * (setup + tried * (QUOTIENT_NS + SYMBOL_NS * n as f64))
        };
        let lifting: f64 = (1..=(radius / self.lesser).min(n)).map(at).sum();
        listing + divisible.cost(radius / self.lesser, symmetry) + lifting.min(HUGE)
    }

    /// Looks for light words of order p.
    pub(super) fn probe(&self, listing: &Listing<'_>, budget: f64, rng: &mut ChaCha8Rng) {
        let visit = |word: &[Symbol]| (listing.visit)(&self.in_socle(word));
        let scaled = Listing { unit: self.socle.into(), visit: &visit, ..*listing };
        zimmermann::probe(&self.levels(listing.goal).0, &scaled, budget, rng);
    }

    /// Finds a lightest word if it is within the radius. Returns the lower bound that this proves.
    pub(super) fn prove(&self, symmetry: Option<&Symmetry>, listing: &Listing<'_>) -> usize {
        let (goal, (torsion, divisible)) = (listing.goal, self.levels(listing.goal));
        let visit = |word: &[Symbol]| (listing.visit)(&self.in_socle(word));
        let lower = torsion.prove(
            symmetry,
            &Listing { goal, unit: self.socle.into(), visit: &visit },
            |_, _| (),
        );
        let Some(divisible) = divisible else { return lower.saturating_mul(self.socle.into()) };
        if lower < usize::MAX {
            return 1;
        }
        let (seen, is_cut_off) = (Mutex::new(HashSet::new()), AtomicBool::new(false));
        let is_new = |word: &[Symbol]| {
            let mut seen = seen.lock().unwrap_or_else(PoisonError::into_inner);
            let field = &self.tables.field;
            let Some(scale) = word.iter().find_map(|&a| field.inverse(a)) else { return false };
            if seen.len() * (word.len() + 32) > REMEMBERED_SYMBOLS {
                seen.clear();
            }
            seen.insert(word.iter().map(|&a| field.mul(a, scale)).collect::<Vec<_>>())
        };
        let visit = |word: &[Symbol]| {
            if is_new(word) && !self.divide(&self.in_socle(word), 1, listing) {
                is_cut_off.store(true, Relaxed);
            }
        };
        let lifted = Listing { goal, unit: self.lesser, visit: &visit };
        let lower = divisible
            .prove(symmetry, &lifted, |lower, left| goal.reached(lower * self.lesser, left));
        if is_cut_off.into_inner() { 1 } else { lower.saturating_mul(self.lesser) }
    }

    /// The least that a new nonzero symbol in a quotient of a word of order p^`order` comes to weigh.
    fn new_weight(&self, order: usize) -> usize {
        if order + 1 < self.code.alphabet().depth() { self.lesser } else { self.socle.into() }
    }

    /// Offers the light words of which `word`, of order p^`order`, is a multiple by a power of p.
    /// False if it was stopped.
    fn divide(&self, word: &[Symbol], order: usize, listing: &Listing<'_>) -> bool {
        let (alphabet, p) = (self.code.alphabet(), self.code.alphabet().pivot(1));
        let size = hamming_weight(word);
        let Some(spare) = listing.radius().checked_sub(size * self.lesser) else { return true };
        let multiples = self.code.reduce(&mut word.to_vec());
        if multiples.iter().any(|multiple| multiple % p != 0) {
            return true;
        }
        let mut quotient =
            self.code.combine(&multiples.iter().map(|multiple| multiple / p).collect::<Vec<_>>());
        let mut columns: Vec<usize> = (0..word.len()).collect();
        columns.order_by_key(|&j| word[j] != 0);
        let form = PivotForm::new(&self.torsion, &columns);
        let rows: Vec<_> =
            form.permuted.rows().iter().map(|row| self.in_socle(&form.restore(row))).collect();
        // The rows with pivots off the support come first. The others lie within it.
        let outside = form.pivots().iter().take_while(|&&j| word[j] == 0).count();
        for (row, &pivot) in rows[..outside].iter().zip(form.pivots()) {
            let multiple = alphabet.neg(quotient[pivot] / self.socle);
            alphabet.add_scaled(&mut quotient, multiple, row);
        }
        let search = QuotientSearch { lift: self, listing, rows: &rows, outside, order: order + 1 };
        search.extend(&mut quotient, 0, spare / self.new_weight(order))
    }
}

struct QuotientSearch<'a> {
    lift: &'a SocleLift<'a>,
    listing: &'a Listing<'a>,
    rows: &'a [Vec<Symbol>],
    outside: usize,
    order: usize,
}

impl QuotientSearch<'_> {
    /// Tries `word` plus multiples of the rows from `first` on, with at most `spare` of those outside.
    fn extend(&self, word: &mut [Symbol], first: usize, spare: usize) -> bool {
        let alphabet = self.lift.code.alphabet();
        // The rows within the support leave the weight as it is, but not the further quotients.
        let is_last = self.order == alphabet.depth();
        let rows = if spare == 0 { first.max(self.outside) } else { first }..if is_last {
            self.outside
        } else {
            self.rows.len()
        };
        (self.listing.visit)(word);
        if (!rows.is_empty() && self.listing.goal.should_stop())
            || !(is_last || self.lift.divide(word, self.order, self.listing))
        {
            return false;
        }
        rows.into_iter().all(|i| {
            let spare = spare - usize::from(i < self.outside);
            // The last of the p steps restores the word.
            (1..=alphabet.prime()).all(|multiple| {
                alphabet.add_scaled(word, 1, &self.rows[i]);
                multiple == alphabet.prime() || self.extend(word, i + 1, spare)
            })
        })
    }
}

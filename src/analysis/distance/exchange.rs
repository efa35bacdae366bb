//! A generator matrix that moves from one information set to the next, by exchanging one pivot at a time.

use crate::linalg::alphabet::hamming_weight;
use crate::linalg::field::{F2, Field, Vector};
use crate::support::interrupt::spend;
use crate::{Alphabet, BinaryCode, Bits, LinearCode, Symbol};

/// A word that can be weighed by symbols of several digits.
pub(super) trait Row: Vector {
    /// The number of nonzero symbols of `width` digits.
    fn symbols(&self, width: usize) -> usize;
}

impl Row for Bits {
    #[inline]
    fn symbols(&self, width: usize) -> usize {
        let pairs = |limb: &u64| ((limb | limb >> 1) & (u64::MAX / 3)).count_ones() as usize;
        match width {
            1 => self.weight(),
            2 => self.limbs().iter().map(pairs).sum(),
            _ => {
                let mut last = usize::MAX;
                self.support().filter(|j| std::mem::replace(&mut last, j / width) != last).count()
            }
        }
    }
}

impl Row for Vec<Symbol> {
    fn symbols(&self, width: usize) -> usize {
        symbol_weight(self, width)
    }
}

/// The number of nonzero symbols of `width` digits.
pub(super) fn symbol_weight(word: &[Symbol], width: usize) -> usize {
    match width {
        1 => hamming_weight(word),
        _ => word.chunks(width).filter(|digits| digits.iter().any(|&a| a != 0)).count(),
    }
}

/// Evaluates `$body` with the [`Basis`] of a standard form over a field and that of a subcode, packed if they are binary.
macro_rules! with_bases {
    ($form:expr, $subcode:expr, |$name:ident, $other:pat_param| $body:expr) => {
        match ($form, $subcode) {
            (StandardForm::Binary(code), subcode) => {
                let $name = Basis::binary(code);
                let $other = subcode.and_then(StandardForm::as_binary).map(Basis::binary);
                $body
            }
            (form, subcode) => {
                let $name = Basis::linear(&form.to_linear());
                let $other = subcode.map(|form: &StandardForm| Basis::linear(&form.to_linear()));
                $body
            }
        }
    };
}
pub(super) use with_bases;

/// Rows that are the identity on their pivots.
#[derive(Clone)]
pub(super) struct Basis<F: Field> {
    pub(super) field: F,
    pub(super) length: usize,
    pub(super) rows: Vec<F::Vector>,
    pub(super) pivots: Vec<usize>,
    /// The coset of each row modulo a subcode, if there is one.
    tags: Vec<F::Vector>,
}

impl Basis<F2> {
    pub(super) fn binary(code: &BinaryCode) -> Self {
        let (rows, pivots) = (code.rows().to_vec(), code.pivots().to_vec());
        Self { field: F2, length: code.length(), rows, pivots, tags: Vec::new() }
    }
}

impl Basis<Alphabet> {
    pub(super) fn linear(code: &LinearCode) -> Self {
        let (rows, pivots) = (code.rows().to_vec(), code.pivots().to_vec());
        let field = code.alphabet().clone();
        Self { field, length: code.length(), rows, pivots, tags: Vec::new() }
    }
}

impl<F: Field> Basis<F> {
    /// For each column, the row whose pivot it is.
    fn rows_by_pivot(&self) -> Vec<Option<usize>> {
        let mut row_of = vec![None; self.length];
        self.pivots.iter().enumerate().for_each(|(i, &pivot)| row_of[pivot] = Some(i));
        row_of
    }

    /// The dual code, whose pivots are the other columns.
    pub(super) fn dual(&self) -> Self {
        let row_of = self.rows_by_pivot();
        let pivots: Vec<_> = (0..self.length).filter(|&j| row_of[j].is_none()).collect();
        let rows = pivots.iter().map(|&j| F::Vector::unit(self.length, j)).collect();
        let mut dual = Self { field: self.field.clone(), rows, pivots, tags: Vec::new(), ..*self };
        let check_of = dual.rows_by_pivot();
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            spend(self.length);
            for (i, a) in row.terms().filter_map(|(j, a)| Some((check_of[j]?, a))) {
                dual.rows[i].put(pivot, self.field.negative(a));
            }
        }
        dual
    }

    /// Keeps track of which rows lie outside `subcode`, whose pivots must be among those of this code.
    pub(super) fn modulo(mut self, subcode: &Self) -> Self {
        // Reduced by the subcode, a word is told by its entries at the other pivots.
        let row_of = subcode.rows_by_pivot();
        let others: Vec<_> = self.pivots.iter().filter(|&&j| row_of[j].is_none()).collect();
        let tag = |&pivot: &usize| {
            spend(others.len());
            F::Vector::from_entries(others.len(), |t| match row_of[pivot] {
                Some(i) => self.field.negative(subcode.rows[i].at(*others[t])),
                None => Symbol::from(*others[t] == pivot),
            })
        };
        self.tags = self.pivots.iter().map(tag).collect();
        self
    }

    /// The coset of row `i`, if there is a subcode.
    pub(super) fn tag(&self, i: usize) -> Option<&F::Vector> {
        self.tags.get(i)
    }

    /// Whether row `i` lies outside the subcode.
    #[inline]
    pub(super) fn counts(&self, i: usize) -> bool {
        self.tag(i).is_none_or(|tag| tag.last_place().is_some())
    }

    /// Lists the rows but `i` that are not zero at `column`.
    pub(super) fn meeting(&self, i: usize, column: usize, others: &mut Vec<usize>) {
        others.resize(self.rows.len(), 0);
        let mut count = 0;
        for (other, row) in self.rows.iter().enumerate() {
            others[count] = other;
            count += usize::from((row.at(column) != 0) & (other != i));
        }
        others.truncate(count);
    }

    /// Makes `column` the pivot of row `i`, which is not zero there. The `others` are those of [`Basis::meeting`].
    pub(super) fn exchange(&mut self, i: usize, column: usize, others: &[usize]) {
        spend(self.rows.len() + others.len() * self.length / F::Vector::PER_LIMB);
        let Self { field, rows, pivots, tags, .. } = self;
        let unit = field.reciprocal(rows[i].at(column));
        let scaled =
            |of: &mut F::Vector| field.multiple(unit, std::mem::replace(of, F::Vector::zeros(0)));
        let (row, tag) = (scaled(&mut rows[i]), tags.get_mut(i).map(scaled));
        for &other in others {
            let factor = field.negative(rows[other].at(column));
            field.add_multiple(&mut rows[other], factor, &row);
            tag.iter().for_each(|tag| field.add_multiple(&mut tags[other], factor, tag));
        }
        (rows[i], pivots[i]) = (row, column);
        tag.into_iter().for_each(|tag| tags[i] = tag);
    }

    /// Takes the first independent digits of the symbols in `order` as pivots. At first it passes over each
    /// symbol that would add fewer than it is `worth`.
    pub(super) fn rebase(&mut self, order: &[usize], width: usize, worth: &dyn Fn(usize) -> usize) {
        let (mut row_of, mut others) = (self.rows_by_pivot(), Vec::new());
        let (mut is_fixed, mut left) = (vec![false; self.rows.len()], self.rows.len());
        let mut free = Vec::from_iter(0..self.rows.len());
        let (mut passed, mut taken) = (Vec::new(), Vec::new());
        for place in 0.. {
            let symbol = order.get(place).or_else(|| passed.get(place - order.len()));
            let Some(&symbol) = symbol.filter(|_| left > 0) else { return };
            taken.clear();
            for column in symbol * width..(symbol + 1) * width {
                let is_free = |&i: &usize| !is_fixed[i] && self.rows[i].at(column) != 0;
                let Some(i) = row_of[column].or_else(|| free.iter().copied().find(is_free)) else {
                    spend(free.len());
                    continue;
                };
                if row_of[column].is_none() {
                    (row_of[self.pivots[i]], row_of[column]) = (None, Some(i));
                    self.meeting(i, column, &mut others);
                    self.exchange(i, column, &others);
                }
                is_fixed[i] = true;
                taken.push(i);
            }
            if place < order.len() && (1..worth(symbol).min(left)).contains(&taken.len()) {
                taken.iter().for_each(|&i| is_fixed[i] = false);
                passed.push(symbol);
            } else {
                left -= taken.len();
                if 8 * left < 7 * free.len() {
                    free.retain(|&i| !is_fixed[i]);
                }
            }
        }
    }
}

/// A span that is quick for sparse vectors: each of its rows ends at another column, and no more is cleared.
pub(super) struct Triangle<F: Field> {
    field: F,
    rows: Vec<Option<F::Vector>>,
}

impl<F: Field> Triangle<F> {
    pub(super) fn new(field: &F, length: usize) -> Self {
        Self { field: field.clone(), rows: vec![None; length] }
    }

    /// What is left of a vector, unless it lies in the span.
    pub(super) fn reduce(&self, mut vector: F::Vector) -> Option<F::Vector> {
        loop {
            spend(self.rows.len() / F::Vector::PER_LIMB + 1);
            let last = vector.last_place()?;
            let Some(row) = &self.rows[last] else { return Some(vector) };
            let factor = self.field.negative(vector.at(last));
            self.field.add_multiple(&mut vector, factor, row);
        }
    }

    /// Adds a vector, and says whether the span grew.
    pub(super) fn insert(&mut self, vector: F::Vector) -> bool {
        let Some(rest) = self.reduce(vector) else { return false };
        let last = rest.last_place().unwrap_or(0);
        self.rows[last] = Some(self.field.multiple(self.field.reciprocal(rest.at(last)), rest));
        true
    }
}

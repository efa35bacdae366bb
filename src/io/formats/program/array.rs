//! The numbers, lists and matrices of a program.

use crate::io::formats::clues::{NamedAlphabet, Numbers};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::io::formats::polynomial::{digits, value_at};
use crate::support::limits::MAX_ENTRIES;
use crate::support::order::StableOrder;
use crate::{Alphabet, Error, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Arrangement {
    Scalar,
    /// A list whose lines all have this many entries, and which may have been meant as a matrix.
    Lines(usize),
    Vector,
    /// A matrix with this many columns.
    Rows(usize),
}

/// Entries that are integers until the program puts them into an alphabet.
#[derive(Clone, Debug)]
pub(super) struct Array {
    pub(super) entries: Vec<i32>,
    pub(super) arrangement: Arrangement,
    /// The alphabet whose symbols the entries are.
    pub(super) ring: Option<NamedAlphabet>,
    /// The alphabet that `% m` points to, while the entries stay integers.
    pub(super) modulus: Option<NamedAlphabet>,
    /// The place of the largest integer, which is the one to blame if they are no symbols.
    pub(super) largest: ByteRange,
    /// Whether `+` and `*` would join and repeat it, as they do a list of Python.
    pub(super) is_list: bool,
    /// Whether it is flat and a row in every language, as `[1 0]` is. In Julia `[1, 0]` is a column.
    pub(super) is_row: bool,
    /// Whether the script has taken its transpose.
    pub(super) is_transposed: bool,
    /// The integers that its type holds. Past them NumPy wraps around, and MATLAB stops.
    pub(super) range: (i32, i32),
}

pub(super) fn check_entries(count: usize, span: &ByteRange) -> Placed<()> {
    if count > MAX_ENTRIES {
        let message = format!("{count} entries are past the limit of {MAX_ENTRIES}");
        return Err(PlacedError::of(span, Error::too_large(message)));
    }
    Ok(())
}

/// What an entry of a matrix over `alphabet` must be.
pub(in crate::io::formats) fn wanted_entry(alphabet: &Alphabet, is_number: bool) -> String {
    let top = alphabet.characteristic() - 1;
    match (alphabet.size(), alphabet.degree()) {
        (2, _) => "0 or 1, as the matrix is said to be over GF(2)".to_owned(),
        (_, 2..) => format!("an element of {alphabet}: a number from 0 to {top}, or a power of w"),
        _ if is_number => format!(
            "an entry from 0 to {top} (a matrix over another ring is not reduced modulo {}: name its ring with --ring)",
            top + 1
        ),
        _ => format!("an entry from 0 to {top}"),
    }
}

impl Array {
    pub(super) fn new(entries: Vec<i32>, arrangement: Arrangement, span: &ByteRange) -> Self {
        Self {
            entries,
            arrangement,
            ring: None,
            modulus: None,
            largest: span.clone(),
            is_list: false,
            is_row: false,
            is_transposed: false,
            range: (i32::MIN, i32::MAX),
        }
    }

    pub(super) fn of_symbols(word: &[Symbol], ring: &NamedAlphabet, span: &ByteRange) -> Self {
        let entries = word.iter().map(|&a| a.into()).collect();
        Self { ring: Some(ring.clone()), ..Self::new(entries, Arrangement::Vector, span) }
    }

    /// The entries of an array that has a ring.
    pub(super) fn symbols(&self) -> Vec<Symbol> {
        self.entries.iter().map(|&a| a as Symbol).collect()
    }

    /// The array in a type that must keep each of its integers.
    pub(super) fn with_range(self, range: (i32, i32), span: &ByteRange) -> Placed<Self> {
        let is_outside = |a: &&i32| self.ring.is_none() && !(range.0..=range.1).contains(a);
        match self.entries.iter().find(is_outside) {
            Some(a) => Err(PlacedError::new(
                span,
                format!("the type of these numbers cannot hold {a}: use plain integers"),
            )),
            None => Ok(Self { range, ..self }),
        }
    }

    /// Each row as a vector.
    pub(super) fn split(mut self) -> Vec<Self> {
        let (n, entries) = (self.columns().max(1), std::mem::take(&mut self.entries));
        self.arrangement = Arrangement::Vector;
        entries.chunks(n).map(|row| Self { entries: row.to_vec(), ..self.clone() }).collect()
    }

    pub(super) fn element(a: Symbol, ring: &NamedAlphabet, span: &ByteRange) -> Self {
        Self { ring: Some(ring.clone()), ..Self::new(vec![a.into()], Arrangement::Scalar, span) }
    }

    pub(super) fn is_scalar(&self) -> bool {
        self.arrangement == Arrangement::Scalar
    }

    pub(super) fn is_flat(&self) -> bool {
        matches!(self.arrangement, Arrangement::Lines(_) | Arrangement::Vector)
    }

    /// The value of a plain whole number.
    pub(super) fn integer(&self) -> Option<i32> {
        (self.is_scalar() && self.ring.is_none()).then(|| self.entries[0])
    }

    pub(super) fn columns(&self) -> usize {
        match self.arrangement {
            Arrangement::Rows(n) | Arrangement::Lines(n) => n,
            _ => self.entries.len(),
        }
    }

    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = &[i32]> {
        self.entries.chunks(self.columns().max(1))
    }

    fn magnitude(&self) -> usize {
        self.entries.iter().map(|a| a.unsigned_abs() as usize).max().unwrap_or(0)
    }

    pub(super) fn fits(&self, alphabet: &Alphabet) -> bool {
        self.magnitude() < alphabet.characteristic()
    }

    /// The entries as symbols of `ring`. An integer is not reduced: a large one may be a slip, or
    /// show that the ring is another.
    pub(super) fn over(mut self, ring: &NamedAlphabet, span: &ByteRange) -> Placed<Self> {
        let (to, m) = (&ring.alphabet, ring.alphabet.characteristic() as i32);
        match self.ring.as_ref().map(|own| &own.alphabet) {
            None if ring.numbers != Numbers::Multiples
                && self.entries.iter().all(|&a| (0..to.size() as i32).contains(&a)) =>
            {
                // In Conway's basis a symbol is this very number.
                if let Some(root) = ring.root {
                    let element = |a| value_at(to, &digits(a as usize, to.prime()), root).into();
                    self.entries.iter_mut().for_each(|a| *a = element(*a));
                }
            }
            None if !self.fits(to) => {
                return Err(PlacedError::expected(&self.largest, wanted_entry(to, true)));
            }
            None => self.entries.iter_mut().for_each(|a| *a = a.rem_euclid(m)),
            Some(from) if from == to => return Ok(self),
            // How one such field lies in another is the program's choice.
            Some(from)
                if is_subfield(from, to)
                    && (from.degree() == 1
                        || ring.root.or(self.ring.as_ref().and_then(|own| own.root)).is_none()) =>
            {
                // Conway's generators are chosen so that each is this power of the larger one.
                let step = (to.size() - 1) / (from.size() - 1);
                let image = |log| to.pow(to.primitive_element(), log * step).into();
                self.entries.iter_mut().for_each(|a| *a = from.log(*a as Symbol).map_or(*a, image));
            }
            Some(from) => {
                return Err(PlacedError::new(
                    span,
                    format!("entries of {from} are not carried over into {to}"),
                ));
            }
        }
        Ok(Self { ring: Some(ring.clone()), modulus: None, is_list: false, ..self })
    }

    /// Puts arrays into the largest alphabet that one of them has.
    pub(super) fn unify(arrays: Vec<Self>, span: &ByteRange) -> Placed<Vec<Self>> {
        let rings = arrays.iter().rev().filter_map(|array| array.ring.as_ref());
        match rings.max_by_key(|ring| ring.alphabet.size()).cloned() {
            Some(ring) => arrays.into_iter().map(|array| array.over(&ring, span)).collect(),
            None => Ok(arrays),
        }
    }

    /// The entries of several arrays, one after the other.
    pub(super) fn concatenate(
        arrays: Vec<Self>,
        arrangement: Arrangement,
        span: &ByteRange,
    ) -> Placed<Self> {
        check_entries(arrays.iter().map(|array| array.entries.len()).sum(), span)?;
        let arrays = Self::unify(arrays, span)?;
        let largest = arrays.iter().rev().max_by_key(|array| array.magnitude());
        let mut joined =
            Self::new(Vec::new(), arrangement, largest.map_or(span, |array| &array.largest));
        for array in arrays {
            joined.entries.extend(array.entries);
            joined.range = common(joined.range, array.range);
            (joined.ring, joined.modulus) =
                (joined.ring.or(array.ring), joined.modulus.or(array.modulus));
        }
        Ok(joined)
    }

    /// Arrays one below the other.
    pub(super) fn stack(arrays: Vec<Self>, span: &ByteRange) -> Placed<Self> {
        let n = arrays.first().map_or(0, Self::columns);
        if let Some(other) = arrays.iter().find(|array| array.columns() != n) {
            let message =
                format!("this row has {} entries, expected {n} like the first", other.columns());
            return Err(PlacedError::new(&other.largest, message));
        }
        Self::concatenate(arrays, Arrangement::Rows(n), span)
    }

    /// Arrays side by side.
    pub(super) fn adjoin(arrays: Vec<Self>, span: &ByteRange) -> Placed<Self> {
        let k = arrays.first().map_or(0, |array| array.rows().len());
        if arrays.iter().any(|array| array.rows().len() != k) {
            return Err(PlacedError::new(
                span,
                "these matrices stand side by side, but differ in their numbers of rows",
            ));
        }
        Ok(Self::stack(arrays.into_iter().map(Self::transposed).collect(), span)?.transposed())
    }

    pub(super) fn transposed(self) -> Self {
        let entries =
            (0..self.columns()).flat_map(|j| self.rows().map(move |row| row[j])).collect();
        let arrangement = Arrangement::Rows(self.rows().len());
        Self { entries, arrangement, is_list: false, ..self }
    }

    /// The entries as a matrix of a stated size. Rows that are written out must have that size.
    pub(super) fn sized(
        mut self,
        rows: Option<usize>,
        columns: Option<usize>,
        span: &ByteRange,
    ) -> Placed<Self> {
        let total = self.entries.len();
        if self.is_flat() {
            let n = columns.or(rows.map(|rows| total / rows.max(1))).unwrap_or(total);
            if n == 0 || !total.is_multiple_of(n) {
                return Err(PlacedError::new(
                    span,
                    format!("these {total} entries do not fit the size that is stated"),
                ));
            }
            self.arrangement = Arrangement::Rows(n);
        }
        let (k, n) = (self.rows().len(), self.columns());
        let message = match (rows, columns) {
            (_, Some(stated)) if stated != n => {
                format!("the rows have {n} entries, expected {stated} as stated")
            }
            (Some(stated), _) if stated != k => {
                format!("there are {k} rows, expected {stated} as stated")
            }
            _ => return Ok(Self { is_list: false, ..self }),
        };
        Err(PlacedError::new(span, message))
    }

    /// Entry by entry, `self + other` or else `self * other`. One of them may be a scalar.
    pub(super) fn combine(self, other: Self, adds: bool, span: &ByteRange) -> Placed<Self> {
        let reduced = |mut array: Self, by: &Option<NamedAlphabet>| {
            // A factor, unlike an entry, may well be large: 3 * One(GF(2)).
            let by = by.as_ref().filter(|ring| ring.numbers != Numbers::Elements);
            if let (Some(factor), Some(ring)) = (array.integer(), by) {
                array.entries[0] = factor % ring.alphabet.characteristic() as i32;
            }
            array
        };
        let (left, right) = (self.ring.clone(), other.ring.clone());
        let mut pair = Self::unify(vec![reduced(self, &right), reduced(other, &left)], span)?;
        pair.order_by_key(|array| !array.is_scalar());
        let (mut result, other) = (pair.swap_remove(1), pair.swap_remove(0));
        for (a, &b) in result.entries.iter_mut().zip(other.entries.iter().cycle()) {
            let value = match (&result.ring, adds) {
                (Some(ring), true) => Some(ring.alphabet.add(*a as Symbol, b as Symbol).into()),
                (Some(ring), false) => Some(ring.alphabet.mul(*a as Symbol, b as Symbol).into()),
                (None, true) => a.checked_add(b),
                (None, false) => a.checked_mul(b),
            };
            *a = value.ok_or_else(|| PlacedError::new(span, "this number is too large"))?;
        }
        let range = common(result.range, other.range);
        let largest = if result.ring.is_some() { result.largest } else { span.clone() };
        Self { largest, is_list: false, ..result }.with_range(range, span)
    }
}

fn common(a: (i32, i32), b: (i32, i32)) -> (i32, i32) {
    (a.0.max(b.0), a.1.min(b.1))
}

fn is_subfield(small: &Alphabet, large: &Alphabet) -> bool {
    small.is_field()
        && large.is_field()
        && small.prime() == large.prime()
        && large.degree().is_multiple_of(small.degree())
}

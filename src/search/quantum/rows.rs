//! Rows of bytes, and the two loops that all elimination on them is made of.

use super::field::{Addition, ByteField};
use crate::support::simd::{BYTES, Kernel, Simd};

/// Rows of one width, which is a multiple of a vector's. The bytes past the length of a word are 0.
#[derive(Clone, Default)]
pub(super) struct Rows {
    pub(super) width: usize,
    pub(super) bytes: Vec<u8>,
}

impl Rows {
    pub(super) fn new(width: usize) -> Self {
        Self { width, bytes: Vec::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline]
    pub(super) fn row(&self, i: usize) -> &[u8] {
        &self.bytes[i * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn iter(&self) -> std::slice::ChunksExact<'_, u8> {
        self.bytes.chunks_exact(self.width)
    }

    pub(super) fn push(&mut self, row: &[u8]) {
        self.bytes.extend_from_slice(row);
    }

    /// Takes out a row, and puts the last in its place.
    pub(super) fn swap_remove(&mut self, i: usize) {
        let last = self.bytes.len() - self.width;
        self.bytes.copy_within(last.., i * self.width);
        self.bytes.truncate(last);
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.width = other.width;
        self.bytes.clone_from(&other.bytes);
    }
}

/// `sum` plus `scalar` times the vector whose `halves` these are.
#[inline(always)]
fn plus<S: Simd>(
    simd: S,
    field: &ByteField,
    sum: S::Vector,
    scalar: u8,
    halves: [S::Vector; 2],
) -> S::Vector {
    let tables = &field.half_products[usize::from(scalar)];
    let low = simd.lookup(simd.table(&tables[0]), halves[0]);
    let high = simd.lookup(simd.table(&tables[1]), halves[1]);
    match &field.addition {
        Addition::Modular(residues) => {
            reduced_sum(simd, residues, sum, reduced_sum(simd, residues, low, high))
        }
        _ => simd.xor(sum, simd.xor(low, high)),
    }
}

#[inline(always)]
fn reduced_sum<S: Simd>(
    simd: S,
    residues: &[[u8; 16]; 2],
    a: S::Vector,
    b: S::Vector,
) -> S::Vector {
    let [low, high] = simd.nibbles(simd.add(a, b));
    simd.or(simd.lookup(simd.table(&residues[0]), low), simd.lookup(simd.table(&residues[1]), high))
}

#[inline(always)]
fn store<S: Simd>(simd: S, vector: S::Vector, bytes: &mut [u8; BYTES]) {
    for (bytes, lane) in bytes.as_chunks_mut().0.iter_mut().zip(simd.store(vector)) {
        *bytes = lane.to_le_bytes();
    }
}

fn add_scaled(field: &ByteField, sum: &mut [u8], scalar: u8, row: &[u8]) {
    sum.iter_mut().zip(row).for_each(|(a, &b)| *a = field.add(*a, field.mul(scalar, b)));
}

/// Adds to `sum` each of the `rows` times its scalar.
pub(super) struct AddCombination<'a> {
    pub(super) field: &'a ByteField,
    pub(super) sum: &'a mut [u8],
    pub(super) scalars: &'a [u8],
    pub(super) rows: &'a [u8],
}

impl Kernel for AddCombination<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { field, sum, scalars, rows } = self;
        if let Addition::Tabled = field.addition {
            let terms = scalars.iter().zip(rows.chunks(sum.len()));
            return terms.for_each(|(&scalar, row)| add_scaled(field, sum, scalar, row));
        }
        let (sum, rows) = (sum.as_chunks_mut::<BYTES>().0, rows.as_chunks::<BYTES>().0);
        let width = sum.len();
        for (j, bytes) in sum.iter_mut().enumerate() {
            let mut total = simd.load_bytes(bytes);
            for (i, &scalar) in scalars.iter().enumerate() {
                let halves = simd.nibbles(simd.load_bytes(&rows[i * width + j]));
                total = plus(simd, field, total, scalar, halves);
            }
            store(simd, total, bytes);
        }
    }
}

/// Adds to each of the `rows` its scalar times `word`.
pub(super) struct AddMultiples<'a> {
    pub(super) field: &'a ByteField,
    pub(super) rows: &'a mut [u8],
    pub(super) scalars: &'a [u8],
    pub(super) word: &'a [u8],
}

impl Kernel for AddMultiples<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { field, rows, scalars, word } = self;
        if let Addition::Tabled = field.addition {
            let terms = scalars.iter().zip(rows.chunks_mut(word.len()));
            return terms.for_each(|(&scalar, row)| add_scaled(field, row, scalar, word));
        }
        let (word, rows) = (word.as_chunks::<BYTES>().0, rows.as_chunks_mut::<BYTES>().0);
        for (j, bytes) in word.iter().enumerate() {
            let halves = simd.nibbles(simd.load_bytes(bytes));
            for (i, &scalar) in scalars.iter().enumerate() {
                let row = &mut rows[i * word.len() + j];
                store(simd, plus(simd, field, simd.load_bytes(row), scalar, halves), row);
            }
        }
    }
}

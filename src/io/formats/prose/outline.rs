//! What a matrix and its code show of themselves.

use crate::code::Code;

pub(in crate::io::formats) const BITS_OVER_Z4: &str =
    "this matrix of 0 and 1 is read over Z4. For a binary code, give --ring F2";

/// What is said of parameters `n, k, d` beside such entries.
pub(in crate::io::formats) const TRITS_OVER_Z4: &str =
    "and entries up to 2 may mean a code over F3, and not Z4. Name the alphabet with --ring";

/// The outline of a matrix as it was read.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::io::formats) struct Outline {
    pub(super) height: usize,
    /// Whether it starts or ends with a triangular block, as one in standard form does.
    pub(super) has_identity: bool,
    /// Whether its entries are 0 and 1 alone.
    pub(in crate::io::formats) has_bits: bool,
    /// Whether its greatest entry is 2, as over F3.
    pub(in crate::io::formats) has_trits: bool,
    /// Whether it is square and triangular, so that the whole space may be meant.
    pub(super) is_plainly_full: bool,
    /// Whether blocks were put together.
    pub(in crate::io::formats) is_assembled: bool,
}

impl Outline {
    pub(in crate::io::formats) fn of<T: From<u8> + PartialEq>(rows: &[impl AsRef<[T]>]) -> Self {
        let (k, n) = (rows.len(), rows.first().map_or(0, |row| row.as_ref().len()));
        let is_zero = |i: usize, j: usize| rows[i].as_ref()[j] == T::from(0);
        let is_triangular = |first: usize| {
            (0..k).all(|i| !is_zero(i, first + i) && (0..i).all(|j| is_zero(i, first + j)))
        };
        let has_identity = (2..n).contains(&k) && [0, n - k].into_iter().any(is_triangular);
        let has_bits = rows.iter().flat_map(AsRef::as_ref).all(|a| [0, 1].map(T::from).contains(a));
        let is_small =
            rows.iter().flat_map(AsRef::as_ref).all(|a| [0, 1, 2].map(T::from).contains(a));
        Self {
            height: k,
            has_trits: is_small && !has_bits,
            has_identity,
            has_bits,
            is_plainly_full: k == n && is_triangular(0),
            is_assembled: false,
        }
    }
}

/// Whether a code is cyclic or negacyclic.
pub(super) fn is_shift_invariant(code: &Code) -> bool {
    let code = code.to_linear();
    let holds_shifts = |is_negated: bool| {
        code.rows().iter().all(|row| {
            let mut shifted = row.clone();
            shifted.rotate_right(1);
            shifted[0] = if is_negated { code.alphabet().neg(shifted[0]) } else { shifted[0] };
            code.contains(&shifted)
        })
    };
    holds_shifts(false) || holds_shifts(true)
}

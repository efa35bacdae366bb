//! The limits on input. Anything past them is refused before work starts.

use crate::{Error, Result};

/// The greatest length of a Z4 or binary code, Gray images included.
pub const MAX_LENGTH: usize = 16_384;

/// The greatest degree of a polynomial, and the greatest exponent.
pub const MAX_DEGREE: usize = 32_768;

/// The deepest nesting of brackets in a polynomial or a recipe.
pub const MAX_NESTING: usize = 200;

/// The greatest size of an input file, in bytes.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// A ring has at most 2 to this power of elements.
pub const MAX_RING_BITS: u32 = 32;

/// The greatest length times rank of a code over a ring that has no basis over Z4 or F2.
pub const MAX_SYMBOL_LENGTH: usize = 4096;

/// The greatest number of elements of a ring that has tables, and of one that the search takes.
pub const MAX_RING_SIZE: usize = 256;

/// The greatest size of a field F_q or a ring Z_(p^e).
pub const MAX_ALPHABET_SIZE: usize = 1 << 16;

/// The greatest number of entries of a matrix, in a file, a recipe or a list.
pub const MAX_ENTRIES: usize = 1 << 27;

/// The greatest size of a workbook when it is unpacked, in bytes.
pub const MAX_WORKBOOK_BYTES: usize = 128 << 20;

/// The greatest number of cells that the sheets of a workbook span.
pub const MAX_WORKBOOK_CELLS: usize = 1 << 22;

/// The greatest number of threads.
pub const MAX_THREADS: usize = 1024;

/// Passes `n` on if a code may have that length.
pub(crate) fn check_length(n: usize) -> Result<usize> {
    match n {
        0 => Err(Error::input("expected a length of at least 1, found 0")),
        1..=MAX_LENGTH => Ok(n),
        _ => Err(Error::too_large(format!("the length {n} is past the limit of {MAX_LENGTH}"))),
    }
}

/// Refuses a matrix that is too long or has too many entries.
pub(crate) fn check_matrix(n: usize, rows: usize) -> Result<()> {
    if check_length(n)?.saturating_mul(rows) > MAX_ENTRIES {
        return Err(Error::too_large(format!(
            "this matrix is past the limit of {MAX_ENTRIES} entries"
        )));
    }
    Ok(())
}

/// Refuses the first row whose length is not `n`.
pub(crate) fn check_rows(n: usize, lengths: impl IntoIterator<Item = usize>) -> Result<()> {
    match (1..).zip(lengths).find(|&(_, found)| found != n) {
        Some((number, found)) => {
            Err(Error::input(format!("row {number} has {found} entries, expected {n}")))
        }
        None => Ok(()),
    }
}

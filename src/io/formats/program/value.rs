//! What an expression of a program may stand for.

use super::array::{Arrangement, Array};
use crate::Symbol;
use crate::io::formats::clues::{FileCode, NamedAlphabet};
use crate::io::formats::place::{ByteRange, Placed, PlacedError};

#[derive(Clone, Debug)]
pub(super) enum ProgramValue {
    Array(Array),
    /// A code, or a generator matrix of it whose rows are not known.
    Code(FileCode),
    /// A parity-check matrix that was asked of a code. This is the dual, which its rows span.
    Checks(FileCode),
    Ring(NamedAlphabet),
    /// The polynomials over an alphabet.
    Polynomials(NamedAlphabet),
    Polynomial(NamedAlphabet, Vec<Symbol>),
    /// The vectors or matrices of a size: the rows, if they are matrices, and the columns.
    Space(NamedAlphabet, Option<usize>, usize),
    /// A list of matrices, or of other things that make no matrix together.
    Items(Vec<ProgramValue>),
    Text(String),
    /// The ring of integers, which only says how to store a matrix.
    Storage,
    /// A type such as `uint8`, and the range of integers that it keeps unchanged.
    NumberType((i32, i32)),
    /// Codewords, syndromes or truth values that come of a matrix, and are not worked out. Until they
    /// are weighed, several rows of them may as well be the matrix of another code.
    Product {
        may_be_matrix: bool,
    },
    /// An answer about a code, such as its weights, which is not worked out.
    Answer,
    /// What is not understood, and why.
    Unknown(PlacedError),
}

impl ProgramValue {
    pub(super) fn integer(&self) -> Option<i32> {
        if let Self::Array(array) = self { array.integer() } else { None }
    }

    pub(super) fn count(&self) -> Option<usize> {
        self.integer()?.try_into().ok()
    }

    /// The entries of a number, a list or a matrix.
    pub(super) fn into_array(self, span: &ByteRange) -> Placed<Array> {
        match self {
            Self::Array(array) => Ok(array),
            Self::Unknown(fault) => Err(fault),
            Self::Code(_) | Self::Checks(_) => Err(PlacedError::new(
                span,
                "this depends on the rows that the program chooses for a code, which are not known",
            )),
            Self::Product { .. } => Err(PlacedError::new(
                span,
                "this may be the matrix of another code, and is not worked out: write it out, or choose a code as in FILE#G",
            )),
            _ => Err(PlacedError::new(span, "this needs a matrix that is written out")),
        }
    }

    /// Whether it is a matrix or a code, and not only a number or one list.
    pub(super) fn is_matrix(&self) -> bool {
        match self {
            Self::Array(array) => {
                matches!(array.arrangement, Arrangement::Rows(_) | Arrangement::Lines(_))
            }
            Self::Items(items) => items.iter().any(Self::is_matrix),
            other => matches!(other, Self::Code(_) | Self::Checks(_)),
        }
    }

    /// The entries that it takes to hold it.
    pub(super) fn entries(&self) -> usize {
        match self {
            Self::Array(array) => array.entries.len(),
            Self::Code(read) | Self::Checks(read) => {
                read.code.length() * read.code.shape().ranks().iter().sum::<usize>()
            }
            Self::Items(items) => items.iter().map(|item| 16 + item.entries()).sum(),
            Self::Text(text) => text.len(),
            Self::Polynomial(_, f) => f.len(),
            _ => 1,
        }
    }
}

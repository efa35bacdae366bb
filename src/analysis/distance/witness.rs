//! The forms in which the methods keep a word.

use crate::linalg::form::StandardForm;
use crate::{Bits, Symbol, Word};

/// A codeword in the form that some methods keep it in.
pub(super) trait Witness: Clone + Send + Sync {
    fn to_symbols(&self) -> Vec<Symbol>;

    fn from_symbols(symbols: &[Symbol]) -> Self;

    /// The word with these digits over a field. A packed word is twice a binary one.
    fn from_digits(digits: Vec<Symbol>) -> Self;

    /// Whether such a word lies in a code over that field.
    fn lies_in(&self, code: &StandardForm) -> bool;
}

impl Witness for Word {
    fn to_symbols(&self) -> Vec<Symbol> {
        self.symbols()
    }

    fn from_symbols(symbols: &[Symbol]) -> Self {
        Self::from_symbols(symbols)
    }

    fn from_digits(digits: Vec<Symbol>) -> Self {
        Self::twice(Bits::from_symbols(&digits))
    }

    fn lies_in(&self, code: &StandardForm) -> bool {
        code.as_binary().is_some_and(|code| code.contains(self.high()))
    }
}

impl Witness for Vec<Symbol> {
    fn to_symbols(&self) -> Vec<Symbol> {
        self.clone()
    }

    fn from_symbols(symbols: &[Symbol]) -> Self {
        symbols.to_vec()
    }

    fn from_digits(digits: Vec<Symbol>) -> Self {
        digits
    }

    fn lies_in(&self, code: &StandardForm) -> bool {
        code.contains(self)
    }
}

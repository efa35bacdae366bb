//! To and from the packed codes over Z4 and F2, which have the same standard forms.

use super::LinearCode;
use crate::{Alphabet, BinaryCode, Bits, Symbol, Word, Z4Code};

impl Word {
    /// The word of these symbols of Z4.
    pub(crate) fn from_symbols(symbols: &[Symbol]) -> Self {
        Self::from_fn(symbols.len(), |i| symbols[i] as u8)
    }

    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        self.digits().map(Symbol::from).collect()
    }
}

impl Bits {
    /// The vector of these symbols of F2.
    pub(crate) fn from_symbols(symbols: &[Symbol]) -> Self {
        Self::from_fn(symbols.len(), |i| symbols[i] != 0)
    }

    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        (0..self.length()).map(|i| self.get(i).into()).collect()
    }
}

impl From<&Z4Code> for LinearCode {
    fn from(code: &Z4Code) -> Self {
        Self::span(&Alphabet::Z4, code.length(), code.rows().iter().map(Word::symbols))
    }
}

impl From<&BinaryCode> for LinearCode {
    fn from(code: &BinaryCode) -> Self {
        Self::span(&Alphabet::F2, code.length(), code.rows().iter().map(Bits::symbols))
    }
}

impl LinearCode {
    /// The packed code, if the alphabet is Z4.
    pub fn to_z4(&self) -> Option<Z4Code> {
        let rows = self.rows().iter().map(|row| Word::from_symbols(row));
        (*self.alphabet() == Alphabet::Z4).then(|| Z4Code::span(self.length(), rows))
    }

    /// The packed code, if the alphabet is F2.
    pub fn to_binary(&self) -> Option<BinaryCode> {
        let rows = self.rows().iter().map(|row| Bits::from_symbols(row));
        (*self.alphabet() == Alphabet::F2).then(|| BinaryCode::span(self.length(), rows))
    }
}

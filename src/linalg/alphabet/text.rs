//! Reading and writing alphabets, symbols and words.

use std::fmt;
use std::str::FromStr;

use super::{Alphabet, Symbol};
use crate::support::interrupt::spend;
use crate::support::syntax::{Algebra, Snippet, evaluate};
use crate::{Error, Result};

/// The name of a ring without what only typesets it: `\mathbb{F}_{3^{2}}` becomes `F3^2`.
pub(crate) fn plain_name(typed: &str) -> String {
    const FONTS: [&str; 9] =
        ["mathbb", "mathbf", "mathrm", "mathds", "Bbb", "bf", "textbf", "text", "operatorname"];
    let mut name = typed.to_owned();
    FONTS.iter().for_each(|font| name = name.replace(&format!("\\{font}"), ""));
    let plain = |c: char| match c {
        '_' | '{' | '}' | '$' | '\\' => None,
        '𝔽' => Some('F'),
        'ℤ' => Some('Z'),
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => (!c.is_whitespace()).then_some(c),
    };
    name.chars().filter_map(plain).collect()
}

/// Reads `9`, `3^2`, or either in brackets. It saturates.
pub(crate) fn written_size(text: &str) -> Option<usize> {
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(u32::MAX))
    };
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    Some((number(base)? as usize).saturating_pow(number(exponent)?))
}

impl Alphabet {
    /// The alphabet that `name` is shaped like, if any. `F6` is shaped like one, and an error.
    pub(crate) fn named(name: &str) -> Option<Result<Self>> {
        let plain = plain_name(name).to_uppercase();
        let (size, build): (_, fn(usize) -> Result<Self>) =
            match (plain.strip_prefix("GF").or(plain.strip_prefix('F')), plain.strip_prefix('Z')) {
                (Some(q), _) => (q, Self::field),
                (_, modulus) => {
                    let modulus = modulus?;
                    (
                        modulus.strip_prefix('/').map_or(modulus, |m| m.trim_end_matches('Z')),
                        Self::integers,
                    )
                }
            };
        let size = written_size(size)?;
        Some(match Snippet::new(name).outside_brackets(|c| c == '^') {
            Some(_) => Err(Error::input(format!(
                "{plain} could be one alphabet or a product of copies: expected a name such as F9, GF(3^2) or F3xF3"
            ))),
            None => build(size),
        })
    }

    /// Reads a symbol: a number below the characteristic, or an expression in w such as `w^5`.
    ///
    /// # Errors
    /// If the text is no symbol. A number is never reduced in silence, though it may have a minus.
    pub fn symbol(&self, text: &str) -> Result<Symbol> {
        self.read_symbol(Snippet::new(text))
    }

    pub(crate) fn read_symbol(&self, source: Snippet<'_>) -> Result<Symbol> {
        evaluate(self, source)
    }

    /// Writes a symbol so that [`Alphabet::symbol`] reads it back: a number, or else a power of w.
    pub fn format(&self, a: Symbol) -> String {
        spend(1);
        match self.log(a).filter(|_| usize::from(a) >= self.characteristic()) {
            Some(1) => "w".to_owned(),
            Some(exponent) => format!("w^{exponent}"),
            None => a.to_string(),
        }
    }

    /// The i with w^i = a, for a nonzero symbol of a field that is not prime.
    pub(crate) fn log(&self, a: Symbol) -> Option<usize> {
        self.logarithms.as_ref().filter(|_| a != 0).map(|field| field.log(a))
    }

    /// Reads a word: a list such as `[1, 0, w^2]`, with or without its brackets, or a string of digits
    /// where every symbol is one.
    ///
    /// # Errors
    /// If an entry is no symbol.
    pub fn word(&self, text: &str) -> Result<Vec<Symbol>> {
        self.read_word(Snippet::new(text))
    }

    pub(crate) fn read_word(&self, source: Snippet<'_>) -> Result<Vec<Symbol>> {
        let source = source.trim();
        let text = source.text();
        if self.characteristic() <= 10 && text.bytes().all(|b| b.is_ascii_digit()) {
            return (0..text.len()).map(|i| evaluate(self, source.slice(i, i + 1))).collect();
        }
        let list = source.inside('[').or(source.inside('(')).unwrap_or(source);
        let has_commas = list.text().contains(',');
        let entries = list.split(&[if has_commas { ',' } else { ' ' }])?.into_iter();
        let entries = entries.filter(|entry| has_commas || !entry.text().is_empty());
        entries.map(|entry| evaluate(self, entry)).collect()
    }
}

impl Algebra for Alphabet {
    type Value = Symbol;

    fn number(&self, value: usize) -> Result<Symbol> {
        if value < self.characteristic() {
            return Ok(value as Symbol);
        }
        let powers = if self.degree() > 1 { " or a power of w" } else { "" };
        let top = self.characteristic() - 1;
        Err(Error::input(format!("expected a symbol of {self}: a number from 0 to {top}{powers}")))
    }

    fn variable(&self, letter: char) -> Result<Symbol> {
        // Magma and Sage take the generator of a prime field to be 1, and GAP a primitive root.
        if letter == 'w' && self.degree() > 1 {
            return Ok(self.primitive_element());
        }
        let known = if self.degree() > 1 { " or w" } else { "" };
        Err(Error::input(format!("{self} has no element '{letter}': expected a number{known}")))
    }

    fn add(&self, a: Symbol, b: Symbol) -> Symbol {
        Alphabet::add(self, a, b)
    }

    fn negate(&self, a: Symbol) -> Symbol {
        self.neg(a)
    }

    fn multiply(&self, a: &Symbol, b: &Symbol) -> Result<Symbol> {
        Ok(self.mul(*a, *b))
    }

    fn is_constant(&self, _: &Symbol) -> bool {
        true
    }
}

impl FromStr for Alphabet {
    type Err = Error;

    /// Reads `F9`, `GF(9)`, `GF(3^2)`, `Z8` or `Z/8Z`, also as LaTeX has them.
    fn from_str(name: &str) -> Result<Self> {
        let wanted = "a field or the integers modulo a prime power, such as F9, GF(3^2) or Z8";
        Self::named(name).unwrap_or_else(|| Err(Snippet::new(name).expected(wanted)))
    }
}

impl fmt::Display for Alphabet {
    /// Writes `F9` or `Z8`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_field() { 'F' } else { 'Z' }, self.size)
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

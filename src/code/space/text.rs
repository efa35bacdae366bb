//! Reading and writing words and spaces.

use std::fmt;

use serde::Serialize;

use super::{Block, Blocks, Side, Space};
use crate::algebra::ring::Element;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result, Symbol};

/// A word as it is reported: a string of digits over Z4 and F2, and else a list of symbols. It
/// prints as `10003121` or `[1, 0, w^2]`, and is a string or a list of strings in JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Spelling {
    /// A digit for each coordinate, or a letter of a Pauli string.
    Digits(String),
    /// Each symbol as [`Alphabet::format`] or its ring writes it.
    Symbols(Vec<String>),
}

impl Spelling {
    /// Spells a word over `alphabet`.
    pub fn new(alphabet: &Alphabet, word: &[Symbol]) -> Self {
        if [Alphabet::F2, Alphabet::Z4].contains(alphabet) {
            Self::Digits(word.iter().map(|&a| char::from(b'0' + a as u8)).collect())
        } else {
            Self::Symbols(word.iter().map(|&a| alphabet.format(a)).collect())
        }
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Digits(digits) => f.write_str(digits),
            Self::Symbols(symbols) => write!(f, "[{}]", symbols.join(", ")),
        }
    }
}

impl Space {
    /// Writes a word. In Z2Z4 a binary 1 is written as 2.
    pub fn spell(&self, word: &[Symbol]) -> Spelling {
        match self.blocks().filter(|_| !self.is_classical()) {
            Some(blocks) => Spelling::Symbols(blocks.spell(word)),
            None => Spelling::new(self.alphabet(), word),
        }
    }

    /// Reads a word as [`Space::spell`] writes it.
    ///
    /// # Errors
    /// If it has another length, or an entry is no symbol of its block.
    pub fn word(&self, text: &str) -> Result<Vec<Symbol>> {
        self.read_word(Snippet::new(text))
    }

    pub(crate) fn read_word(&self, source: Snippet<'_>) -> Result<Vec<Symbol>> {
        let check_length = |found: usize| match self.length() {
            n if n == found => Ok(()),
            n => Err(source.error(format!("this word has {found} entries, expected {n}"))),
        };
        let Some(blocks) = self.blocks().filter(|_| !self.is_classical()) else {
            let word = self.alphabet().read_word(source)?;
            return check_length(word.len()).map(|()| word);
        };
        let entries = entries_of(source, self.alphabet().characteristic())?;
        check_length(entries.len())?;
        let read = |(block, entry): (&Block, _)| block.ring().read_symbol(entry);
        Ok(blocks.digits(&blocks.coordinates().zip(entries).map(read).collect::<Result<Vec<_>>>()?))
    }

    /// The word with these [entries](Space::entries).
    ///
    /// # Errors
    /// If their number is not the length, or one is no symbol of its block.
    pub fn with_entries(&self, entries: &[usize]) -> Result<Vec<Symbol>> {
        let (blocks, found, n) = (self.to_blocks(), entries.len(), self.length());
        if found != n {
            return Err(Error::input(format!("this word has {found} entries, expected {n}")));
        }
        let element = |(block, &index): (&Block, &usize)| {
            let ring = block.ring();
            let symbol = ring.element_at(index).filter(|&a| ring.symbol_of(a) == Some(a));
            symbol.ok_or_else(|| Error::input(format!("{index} is no symbol of {ring}")))
        };
        let elements =
            blocks.coordinates().zip(entries).map(element).collect::<Result<Vec<_>>>()?;
        Ok(match self.is_linear() {
            true => entries.iter().map(|&a| a as Symbol).collect(),
            false => blocks.digits(&elements),
        })
    }

    /// The recipe of the zero code in this space.
    pub fn recipe(&self) -> String {
        let blocks = self.to_blocks();
        format!("blocks({}{})", blocks.list_recipe(), blocks.keys())
    }
}

/// The entries of a list, with or without brackets and commas, or of a string of digits.
pub(crate) fn entries_of<'a>(
    source: Snippet<'a>,
    characteristic: usize,
) -> Result<Vec<Snippet<'a>>> {
    let source = source.trim();
    let text = source.text();
    if characteristic <= 10 && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok((0..text.len()).map(|i| source.slice(i, i + 1)).collect());
    }
    let list = source.inside('[').or(source.inside('(')).unwrap_or(source);
    if let Some(mark) = [',', ';', '&'].into_iter().find(|&mark| list.text().contains(mark)) {
        // A spreadsheet may quote each cell.
        let is_quoted = |entry: &Snippet<'_>| {
            entry.text().len() > 1 && entry.text().starts_with('"') && entry.text().ends_with('"')
        };
        let unquoted = |entry: Snippet<'a>| {
            if is_quoted(&entry) { entry.slice(1, entry.text().len() - 1) } else { entry }
        };
        return Ok(list.split(&[mark])?.into_iter().map(unquoted).collect());
    }
    let mut entries = list.split(&[' ', '\t'])?;
    entries.retain(|entry| !entry.text().is_empty());
    // Spaces may also stand around the signs of one entry.
    let is_cut =
        |entry: &Snippet<'_>| entry.text().starts_with('+') || entry.text().ends_with(['+', '-']);
    Ok(if entries.iter().any(is_cut) { vec![list] } else { entries })
}

impl Blocks {
    pub(crate) fn spell(&self, word: &[Symbol]) -> Vec<String> {
        self.coordinates()
            .zip(self.entries(word))
            .map(|(block, a)| block.ring().format(a))
            .collect()
    }

    /// Whether the scalars are not the ones that a recipe takes by default.
    pub(crate) fn names_scalars(&self) -> bool {
        let rings = self.list.iter().map(Block::ring);
        rings.min_by_key(|ring| std::cmp::Reverse(ring.symbol_count())) != Some(&self.scalars)
    }

    /// The keys of a recipe that belong to all blocks, each after a comma.
    pub(crate) fn keys(&self) -> String {
        let scalars = self.names_scalars().then(|| format!(", scalars={}", self.scalars));
        let side = if self.side == Side::Right { ", side=right" } else { "" };
        scalars.unwrap_or_default() + side
    }

    /// The key `action` of a block, after a comma, if it is not the usual one.
    pub(crate) fn action_key(&self, block: &Block) -> String {
        let (generators, ring) = (self.scalars.named_generators(), block.ring());
        let images: Vec<Element> =
            generators.iter().map(|&(_, g)| block.acting(&self.scalars, g)).collect();
        if images == self.scalars.usual_images(ring, self.names_scalars()) {
            return String::new();
        }
        let part = |((name, _), a): (&(String, Element), _)| format!("{name}->{}", ring.format(a));
        format!(", action={}", Vec::from_iter(generators.iter().zip(images).map(part)).join("; "))
    }

    /// The list `[block(...), ...]` of a recipe.
    pub(crate) fn list_recipe(&self) -> String {
        let block = |block: &Block| {
            format!("block({}, {}{})", block.length, block.symbols.keys(), self.action_key(block))
        };
        format!("[{}]", Vec::from_iter(self.list.iter().map(block)).join(", "))
    }
}

impl fmt::Display for Space {
    /// Writes the rings, as in `F9`, `Z2Z4`, `F2 x (F2+uF2)` or `F4 with scalars F2`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.blocks() {
            None => self.alphabet().fmt(f),
            Some(_) if self.alpha().is_some() => f.write_str("Z2Z4"),
            Some(blocks) => {
                f.write_str(&blocks.name())?;
                match (blocks.names_scalars(), blocks.side) {
                    (true, _) => write!(f, " with scalars {}", blocks.scalars),
                    (_, Side::Right) => f.write_str(" with scalars on the right"),
                    _ => Ok(()),
                }
            }
        }
    }
}

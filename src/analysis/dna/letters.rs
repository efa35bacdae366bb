//! A table from symbols to letters.

use std::collections::HashMap;

use crate::algebra::ring::{Element, Ring};
use crate::code::Space;
use crate::support::syntax::Snippet;
use crate::{Error, Result};

/// A base is its place here. So its complement differs in the low bit, and the high bit says that it is G or C.
pub(super) const BASES: [u8; 4] = *b"ATCG";

const MAX_LETTERS: usize = 16;

/// The same number of letters for each symbol of a ring, or of the alphabet of four that a Gray map leads to.
#[derive(Clone, Debug)]
pub struct Letters {
    pub(super) ring: Ring,
    pub(super) is_of_image: bool,
    /// By the index of a symbol.
    pub(super) strands: Vec<Vec<u8>>,
    pub(super) symbols: HashMap<Vec<u8>, usize>,
    /// The symbol of the group F2 x F2 or Z4 for each base, if that makes the table additive up to a constant.
    pub(super) labels: Option<Labels>,
}

/// The bases as a group.
#[derive(Clone, Copy, Debug)]
pub(super) struct Labels {
    pub(super) is_cyclic: bool,
    pub(super) of_base: [u8; 4],
}

impl Labels {
    /// Every other way differs from one of these by an affine map.
    const ALL: [Self; 4] = [
        Self { is_cyclic: false, of_base: [0, 1, 2, 3] },
        Self { is_cyclic: true, of_base: [0, 2, 1, 3] },
        Self { is_cyclic: true, of_base: [0, 1, 2, 3] },
        Self { is_cyclic: true, of_base: [0, 1, 3, 2] },
    ];

    /// The labels of `a` less those of `b`.
    pub(super) fn difference(self, a: &[u8], b: &[u8]) -> Vec<u8> {
        let labels =
            a.iter().zip(b).map(|(&a, &b)| [a, b].map(|base| self.of_base[usize::from(base)]));
        labels.map(|[a, b]| if self.is_cyclic { (4 + a - b) % 4 } else { a ^ b }).collect()
    }
}

impl Letters {
    /// Reads a table such as `0=A, 1=T, w=C, 1+w=G` for the words of a space. One of four entries is for the Gray image,
    /// unless the ring has just four symbols.
    ///
    /// Without a table it is that one over F4, `0=A, 1=G, 2=T, 3=C` over Z4, and `0=A, 1=G, u=T, 1+u=C` over F2+uF2.
    ///
    /// # Errors
    /// If the table misses a symbol, gives two the same letters, or is malformed.
    pub fn new(space: &Space, table: Option<&str>) -> Result<Self> {
        let blocks = space.to_blocks();
        let mut parts =
            table.map(|text| Snippet::new(text).split(&[',', ';', '\n'])).transpose()?;
        parts.iter_mut().for_each(|parts| parts.retain(|part| !part.text().is_empty()));
        let first = &blocks.list[0].symbols;
        let has_one_ring = blocks.list.iter().all(|block| *block.ring() == first.ring);
        let image = first.gray.alphabet();
        let has_image = image.size() == 4
            && blocks.list.iter().all(|block| block.symbols.gray.alphabet() == image);
        let is_short = parts.as_ref().is_none_or(|parts| parts.len() <= 4);
        let is_of_image = has_image && (!has_one_ring || is_short && first.ring.symbol_count() > 4);
        if !is_of_image && !has_one_ring {
            return Err(Error::input(format!(
                "expected a code over one ring, or with a Gray image over F4 or Z4, found one over {space}"
            )));
        }
        let ring = if is_of_image { Ring::from(image.clone()) } else { first.ring.clone() };
        let entries = match parts {
            Some(parts) => read(&ring, &parts)?,
            None => usual(&ring)?,
        };
        let is_missing = |a: &Element| ring.symbol_of(*a) == Some(*a) && !entries.contains_key(a);
        if let Some(a) = ring.elements().find(is_missing) {
            return Err(Error::input(format!(
                "the table has no letters for {} of {ring}",
                ring.format(a)
            )));
        }
        let strands =
            ring.elements().map(|a| entries.get(&a).cloned().unwrap_or_default()).collect();
        let symbols = entries.iter().map(|(a, strand)| (strand.clone(), a.index())).collect();
        let is_additive = |labels: &Labels| {
            let step =
                |a: Element, b: Element| labels.difference(&entries[&ring.add(a, b)], &entries[&a]);
            ring.symbol_basis()
                .all(|b| entries.keys().all(|&a| step(a, b) == step(Element::ZERO, b)))
        };
        Ok(Self {
            labels: Labels::ALL.into_iter().find(is_additive),
            ring,
            is_of_image,
            strands,
            symbols,
        })
    }

    /// The number of letters of a symbol.
    pub(super) fn width(&self) -> usize {
        self.strands[0].len()
    }
}

impl std::fmt::Display for Letters {
    /// Writes the table as it is read.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let entries =
            self.ring.elements().zip(&self.strands).filter(|(_, strand)| !strand.is_empty());
        f.write_str(
            &Vec::from_iter(
                entries.map(|(a, strand)| format!("{}={}", self.ring.format(a), spell(strand))),
            )
            .join(", "),
        )
    }
}

pub(super) fn spell(strand: &[u8]) -> String {
    strand.iter().map(|&base| char::from(BASES[usize::from(base)])).collect()
}

/// In these, the complement adds a constant.
fn usual(ring: &Ring) -> Result<HashMap<Element, Vec<u8>>> {
    let has_nilpotent = ring.elements().nth(2).is_some_and(|a| ring.mul(a, a) == Element::ZERO);
    let bases = match ring.size() {
        4 if has_nilpotent => [0, 3, 1, 2],
        4 => [0, 1, 2, 3],
        _ => {
            return Err(Error::input(format!(
                "{ring} has no usual table of letters: give one, such as \"0=AA, 1=TT, ...\""
            )));
        }
    };
    Ok(ring.elements().zip(bases.map(|base| vec![base])).collect())
}

fn read(ring: &Ring, parts: &[Snippet<'_>]) -> Result<HashMap<Element, Vec<u8>>> {
    let (mut entries, mut owners) = (HashMap::new(), HashMap::new());
    for &part in parts {
        let (symbol, letters) = part
            .split_once("=")
            .or(part.split_once("->"))
            .ok_or_else(|| part.expected("an entry such as 0=A"))?;
        let base = |letter: u8| {
            BASES
                .iter()
                .position(|&base| base == letter.to_ascii_uppercase())
                .map(|base| base as u8)
        };
        let strand = letters
            .text()
            .bytes()
            .map(base)
            .collect::<Option<Vec<_>>>()
            .filter(|strand| (1..=MAX_LETTERS).contains(&strand.len()));
        let strand = strand.ok_or_else(|| {
            letters.expected(&format!("from 1 to {MAX_LETTERS} of the letters A, C, G and T"))
        })?;
        let (a, width) =
            (ring.read_symbol(symbol)?, entries.values().next().map_or(strand.len(), Vec::len));
        if strand.len() != width {
            return Err(letters.error(format!(
                "expected {width} letters, like the entries before, found {}",
                strand.len()
            )));
        } else if entries.insert(a, strand.clone()).is_some() {
            return Err(symbol.error(format!("the letters of {} are given twice", ring.format(a))));
        } else if let Some(other) = owners.insert(strand, a) {
            return Err(letters.error(format!(
                "{} and {} would have the same letters",
                ring.format(other),
                ring.format(a)
            )));
        }
    }
    Ok(entries)
}

//! Words from polynomials, and the codes that their shifts span, in any space.

use super::cyclic::remainder;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{Element, RingMap};
use crate::code::space::Blocks;
use crate::code::{Code, ModuleSpan, Side};
use crate::{Error, Result};

/// The shift of one block: multiplication by x on the left, modulo a monic polynomial.
#[derive(Clone)]
pub(crate) struct BlockShift {
    pub(crate) ore: OreRing,
    pub(crate) modulus: Polynomial,
    /// A map that is applied only to the entry that wraps round.
    pub(crate) wrap: Option<RingMap>,
}

impl BlockShift {
    fn length(&self) -> usize {
        self.modulus.coefficients().len() - 1
    }

    /// The entries of the word of a polynomial.
    pub(crate) fn word(&self, f: &Polynomial) -> Result<Vec<Element>> {
        if self.wrap.is_some() && f.coefficients().len() > self.length() {
            let n = self.length();
            return Err(Error::input(format!(
                "with wrap, expected a polynomial of degree below {n}"
            )));
        }
        remainder(&self.ore, f, &self.modulus)
            .into_iter()
            .map(|a| self.ore.ring().checked_symbol(a))
            .collect()
    }

    pub(crate) fn apply(&self, entries: &[Element]) -> Vec<Element> {
        let (ring, mut shifted) = (self.ore.ring(), entries.to_vec());
        self.ore.times_x(&mut shifted);
        let top = shifted.pop().unwrap_or_default();
        let top = self.wrap.as_ref().map_or(top, |wrap| wrap.apply(top));
        ring.add_scaled(&mut shifted, ring.neg(top), self.modulus.coefficients());
        shifted
    }
}

/// A shift of all blocks at once.
pub(crate) struct Shifts {
    blocks: Blocks,
    /// The blocks in order. One block of the space may be cut into several.
    shifts: Vec<BlockShift>,
}

impl Shifts {
    pub(crate) fn new(blocks: Blocks, shifts: Vec<BlockShift>) -> Result<Self> {
        let is_central = |shift: &BlockShift| {
            shift.modulus.coefficients().iter().all(|&a| shift.ore.ring().is_central(a))
        };
        if blocks.side == Side::Right && !shifts.iter().all(is_central) {
            return Err(Error::input(
                "a right code needs a lambda or modulus that commutes with the ring",
            ));
        }
        Ok(Self { blocks, shifts })
    }

    /// The shift of each block.
    pub(crate) fn list(&self) -> &[BlockShift] {
        &self.shifts
    }

    fn apply(&self, mut entries: &[Element]) -> Vec<Element> {
        let mut shifted = Vec::with_capacity(entries.len());
        for shift in &self.shifts {
            let own = entries.split_off(..shift.length()).expect("the word has this block");
            shifted.append(&mut shift.apply(own));
        }
        shifted
    }

    /// Whether x s = theta(s) x + delta(s) holds for each scalar s, with one theta and delta on all blocks.
    /// Then the shift of a multiple lies in the span of the word and its shift.
    fn is_semilinear(&self) -> bool {
        let first = &self.shifts[0].ore;
        self.blocks.only_ring().is_some()
            && self.shifts.iter().all(|shift| shift.wrap.is_none() && shift.ore == *first)
    }

    /// The least code that holds the words and is closed under the shift. With `rows` it is the span of
    /// only so many shifts of each word, the word itself among them.
    pub(crate) fn span(self, mut pending: Vec<Vec<Element>>, rows: Option<usize>) -> Result<Code> {
        let (mut span, is_semilinear) = (ModuleSpan::new(&self.blocks), self.is_semilinear());
        match rows {
            Some(0) => return Err(Error::input("expected at least 1 row, found 0")),
            Some(rows) => {
                // The shift is additive, so the sums of the first shifts stop growing after these many.
                for _ in 0..rows.min(self.blocks.log_size()) {
                    pending.retain(|word| span.insert(word) || !is_semilinear);
                    pending.iter_mut().for_each(|word| *word = self.apply(word));
                }
            }
            None => {
                while let Some(word) = pending.pop() {
                    let new = span.insert_multiples(&word);
                    let shifted = if is_semilinear { new.len().min(1) } else { new.len() };
                    pending.extend(new[..shifted].iter().map(|word| self.apply(word)));
                }
            }
        }
        let form = span.into_form();
        Ok(Code::new(self.blocks.into(), form))
    }
}

impl Code {
    /// The span of rows of symbols over the scalars.
    pub(crate) fn from_entries(blocks: Blocks, rows: &[Vec<Element>]) -> Self {
        let mut span = ModuleSpan::new(&blocks);
        rows.iter().for_each(|row| _ = span.insert(row));
        let form = span.into_form();
        Self::new(blocks.into(), form)
    }
}

impl BlockShift {
    /// The rows of (I | A), where row i of A is shift i of `first`. A `border` of corner, top and left puts
    /// one more row above A and one more column to its left.
    pub(crate) fn double_circulant(
        &self,
        first: Vec<Element>,
        border: Option<[Element; 3]>,
    ) -> Result<Vec<Vec<Element>>> {
        let (m, one) = (self.length(), self.ore.ring().checked_symbol(Element::ONE)?);
        let mut rows: Vec<_> =
            std::iter::successors(Some(first), |row| Some(self.apply(row))).take(m).collect();
        if let Some([corner, top, left]) = border {
            rows.iter_mut().for_each(|row| row.insert(0, left));
            rows.insert(0, [vec![corner], vec![top; m]].concat());
        }
        let k = rows.len();
        for (i, row) in rows.iter_mut().enumerate() {
            row.splice(..0, (0..k).map(|j| if i == j { one } else { Element::ZERO }));
        }
        Ok(rows)
    }
}

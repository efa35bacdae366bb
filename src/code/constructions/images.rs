//! Gray images, and the linear code that blocks over one alphabet amount to.

use std::sync::Arc;

use super::work;
use crate::algebra::ring::{Element, GrayMap, Ring};
use crate::code::space::{Block, Blocks, Symbols};
use crate::code::{Code, Space};
use crate::linalg::form::StandardForm;
use crate::support::limits::check_length;
use crate::{Alphabet, Result, Symbol};

impl Blocks {
    /// The images of the entries of a word, side by side, each over the alphabet of its Gray map.
    pub(crate) fn gray_symbols(&self, word: &[Symbol]) -> Vec<Symbol> {
        let (entries, mut image, mut start) = (self.entries(word), Vec::new(), 0);
        for Block { length, symbols, .. } in &self.list {
            image.append(&mut symbols.gray.image_of_row(&entries[start..start + length]));
            start += length;
        }
        image
    }

    /// The word whose Gray image is `image`, a word of the space of [`Code::gray_image`].
    pub(crate) fn gray_preimage(&self, space: &Space, image: &[Symbol]) -> Vec<Symbol> {
        let symbols: Vec<_> = space.entries(image).into_iter().map(|a| a as Symbol).collect();
        let (mut rest, mut entries) = (&symbols[..], Vec::new());
        for Block { length, symbols, .. } in &self.list {
            let (width, inverse) = (symbols.gray.width(), symbols.gray.inverse());
            let own = rest.split_off(..length * width).expect("the image has this block");
            entries.extend(own.chunks(width).map(|image| inverse(image).expect("it is an image")));
        }
        self.digits(&entries)
    }

    /// The alphabet of the Gray maps, if they all have the same.
    fn gray_alphabet(&self) -> Option<&Alphabet> {
        let first = self.list[0].symbols.gray.alphabet();
        self.list.iter().all(|block| block.symbols.gray.alphabet() == first).then_some(first)
    }
}

impl Code {
    /// The image under the Gray map of each block. It is a linear code where the maps have one alphabet
    /// and the scalars allow it, and else an additive one. A linear code is its own image.
    ///
    /// # Errors
    /// If it is past the limits.
    pub fn gray_image(&self) -> Result<Self> {
        let Some(blocks) = self.space().blocks() else {
            return Ok(self.with_form(self.form().clone()));
        };
        self.image_in(blocks, None).map_err(|error| error.within("Gray image"))
    }

    fn image_in(&self, blocks: &Blocks, note: Option<String>) -> Result<Self> {
        let lengths: Vec<_> =
            blocks.list.iter().map(|b| b.length * b.symbols.gray.width()).collect();
        let n = check_length(lengths.iter().sum())?;
        if let Some(alphabet) = blocks.gray_alphabet() {
            let stride = if blocks.stride() == alphabet.degree() { blocks.stride() } else { 1 };
            if ![Alphabet::F2, Alphabet::Z4].contains(alphabet) {
                work::check_symbols(n, (self.form().rank() / alphabet.degree()).min(n))?;
            }
            let rows = self.form().rows().step_by(stride).map(|row| blocks.gray_symbols(&row));
            let form = StandardForm::span(alphabet, n, rows);
            if form.log_size() == self.form().log_size() {
                return Ok(Self::new(Space::partitioned(alphabet, lengths, note), form));
            }
        }
        let symbols = |block: &Block| Arc::new(Symbols::of_alphabet(block.symbols.gray.alphabet()));
        let image =
            Blocks::additive(lengths.into_iter().zip(blocks.list.iter().map(symbols))).checked()?;
        let word = |row: Vec<Symbol>| {
            image
                .digits(&Vec::from_iter(blocks.gray_symbols(&row).into_iter().map(Element::scalar)))
        };
        let form =
            StandardForm::span(&image.alphabet(), image.width(), self.form().rows().map(word));
        Ok(Self::new(image.into(), form))
    }

    /// The same code in a linear space, if its blocks amount to one.
    pub(crate) fn simplified(self) -> Result<Self> {
        let Some(blocks) = self.space().blocks() else { return Ok(self) };
        let is_plain = blocks.list.iter().all(|block| block.symbols.plain().is_some());
        let Some(ring) = blocks.only_ring().filter(|_| is_plain) else { return Ok(self) };
        let w = (ring.size() > ring.scalars().size()).then(|| ring.conway_generator()).flatten();
        let note = w.map(|w| ring.format(w)).filter(|w| w != "w").map(|w| {
            format!("in the output, w is a root of Conway's polynomial: the element {w} of {ring}")
        });
        self.image_in(blocks, note)
    }

    /// The same code with the Gray map that `gray(...)` applies to a linear one: over F4, F8 and F16 that
    /// to the binary coefficients.
    pub(crate) fn with_usual_gray_map(self) -> Result<Self> {
        if !self.space().is_linear() {
            return Ok(self);
        }
        let ring = Ring::new(&self.space().alphabet().to_string())?;
        let blocks = Blocks::uniform(Symbols::mapped(&ring, &GrayMap::usual(&ring)), self.length());
        Ok(Self::new(blocks.into(), self.in_blocks().form().clone()))
    }
}

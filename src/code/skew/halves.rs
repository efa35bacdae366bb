//! The residue and torsion codes of a code over a ring K+vK.

use crate::algebra::ring::{Element, Ring};
use crate::code::Code;
use crate::code::constructions::work;
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::{Alphabet, Error, Result, Symbol};

impl Code {
    /// The residue code over a ring K+vK: every a with a+bv a codeword for some b.
    ///
    /// # Errors
    /// For a code that is not linear over a ring of that form.
    pub fn residue(&self) -> Result<Self> {
        self.by_halves(1, |_, halves| halves.iter().map(|[a, _]| *a).collect())
    }

    /// The torsion code over a ring K+vK: every b with bv a codeword.
    ///
    /// # Errors
    /// For a code that is not linear over a ring of that form, or past the limits.
    pub fn torsion(&self) -> Result<Self> {
        if self.space().blocks().and_then(Blocks::only_ring) == Some(&Ring::z4_plus_v_z4()) {
            // v(a+bv) = (a+b)v, so these are the sums of the halves of the codewords.
            return self
                .by_halves(1, |k, halves| halves.iter().map(|&[a, b]| k.add(a, b)).collect());
        }
        let both = |_: &Alphabet, halves: &[[Symbol; 2]]| {
            (0..2).flat_map(|side| halves.iter().map(move |half| half[side])).collect()
        };
        self.by_halves(2, both)?.shorten(&Vec::from_iter(0..self.length()))
    }

    /// The image over K, of `width` symbols for each coordinate, under a linear map of the a and b of
    /// the entries a+bv.
    fn by_halves(
        &self,
        width: usize,
        map: fn(&Alphabet, &[[Symbol; 2]]) -> Vec<Symbol>,
    ) -> Result<Self> {
        let is_quadratic = |blocks: &&Blocks| blocks.only_ring().is_some_and(Ring::is_quadratic);
        let blocks = self.space().blocks().filter(is_quadratic).ok_or_else(|| {
            Error::input(format!(
                "the residue and torsion codes are defined over Z4+vZ4, Z4+uZ4 and other rings K+uK, not over {}: take the Gray image",
                self.space()
            ))
        })?;
        let (scalars, n) = (blocks.scalars.scalars(), width * self.length());
        if ![Alphabet::F2, Alphabet::Z4].contains(scalars) {
            work::check_symbols(n, (self.form().rank() / blocks.stride()).min(n))?;
        }
        let split = |e: Element| {
            [e.index() % scalars.size(), e.index() / scalars.size()].map(|a| a as Symbol)
        };
        let image = |row: Vec<Symbol>| {
            map(scalars, &Vec::from_iter(blocks.entries(&row).into_iter().map(split)))
        };
        Ok(StandardForm::span(scalars, n, self.form().rows().step_by(blocks.stride()).map(image))
            .into())
    }
}

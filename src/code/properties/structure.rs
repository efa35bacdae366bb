//! How a code lies in its blocks, and its type as a module.

use crate::algebra::ring::Element;
use crate::code::Code;
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;

impl Code {
    /// Whether the code is the direct product of its projections to the blocks.
    pub fn is_separable(&self) -> bool {
        let (places, mut start) = (self.space().places(), 0);
        let log_size = |length: usize| {
            start += length;
            let columns: Vec<_> = places[start - length..start].iter().cloned().flatten().collect();
            self.form().select(&columns).log_size()
        };
        self.space().lengths().into_iter().map(log_size).sum::<usize>() == self.form().log_size()
    }

    /// The type, where the scalars are a chain ring or a product of such. For each of their components in
    /// turn, and each block, it lists the numbers of generators whose pivots lie in that block, from the
    /// longest cyclic modules down to the simple ones.
    ///
    /// So Z2Z4 has `[[[kappa], [delta, gamma - kappa]]]`, and Z2Z4Z8 has the (k0; k1, k2; k3, k4, k5) of
    /// its standard form. A block that a component does not act on has no numbers.
    pub fn module_type(&self) -> Option<Vec<Vec<Vec<usize>>>> {
        let code = self.in_blocks();
        let blocks = code.space().blocks().filter(|blocks| !blocks.scalars.is_by_table())?;
        let component = |&e: &Element| component_type(code.form(), blocks, e);
        blocks.scalars.primitive_idempotents().iter().map(component).collect()
    }
}

/// With t a generator of the maximal ideal, a summand of length j adds one dimension to the socle of each
/// of eC, t eC, ..., t^(j-1) eC.
fn component_type(form: &StandardForm, blocks: &Blocks, e: Element) -> Option<Vec<Vec<usize>>> {
    let (scalars, width) = (&blocks.scalars, blocks.width());
    let (t, q) = scalars.chain(e)?;
    let degree = q.ilog(blocks.alphabet().prime()) as usize;
    let mut types = vec![Vec::new(); blocks.list.len()];
    let mut power = e;
    while power != Element::ZERO {
        let multiples = form.map(width, |row| blocks.scaled(power, &row));
        let socle = multiples.kernel(width, &|row| blocks.scaled(t, row));
        for ((block, range), counts) in blocks.ranges().zip(&mut types) {
            if block.acting(scalars, power) != Element::ZERO {
                let dimension =
                    socle.pivots().iter().filter(|j| range.contains(j)).count() / degree;
                counts.last_mut().into_iter().for_each(|shorter| *shorter -= dimension);
                counts.push(dimension);
            }
        }
        power = scalars.mul(power, t);
    }
    types.iter_mut().for_each(|counts| counts.reverse());
    Some(types)
}

impl Code {
    /// Whether the entries of each codeword, in the opposite order, are a codeword.
    pub fn is_reversible(&self) -> bool {
        let (space, places) = (self.space(), self.space().places());
        let reversed = |row: Vec<crate::Symbol>| {
            Vec::from_iter(places.iter().rev().flat_map(|place| &row[place.clone()]).copied())
        };
        let is_symmetric = space.blocks().is_none_or(|blocks| {
            let rings: Vec<_> = blocks.coordinates().map(|block| block.ring()).collect();
            rings.iter().eq(rings.iter().rev())
        });
        is_symmetric && self.form().rows().all(|row| self.contains(&reversed(row)))
    }
}

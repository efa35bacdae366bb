//! A code of characteristic p as vector spaces over as large a field as acts on it.

use crate::algebra::ring::{Element, ResidueField};
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::{Alphabet, Symbol};

/// Subgroups whose words p kills, and a field over which each is a vector space.
pub(super) struct Layers {
    pub(super) parts: Vec<StandardForm>,
    pub(super) field: Alphabet,
    /// What the w of the field acts as on each block.
    pub(super) generator: Vec<Element>,
}

impl Layers {
    /// The word times 1, w, w^2, ..., up to the degree of the field.
    pub(super) fn multiples(&self, blocks: &Blocks, word: Vec<Symbol>) -> Vec<Vec<Symbol>> {
        let mut multiples = vec![word];
        for i in 1..self.field.degree() {
            multiples.push(
                blocks.digits(&blocks.times(&self.generator, &blocks.entries(&multiples[i - 1]))),
            );
        }
        multiples
    }
}

/// The words that the nilpotent scalars kill, or over a ring by a table just those that p kills. Every
/// nonzero word has a nonzero multiple among them, whose support is no larger.
pub(super) fn of(form: &StandardForm, blocks: &Blocks) -> StandardForm {
    let scalars = &blocks.scalars;
    let p = Element((scalars.scalars().prime() % scalars.additive_exponent()) as u32);
    let nilpotents = if scalars.is_by_table() { vec![p] } else { scalars.radical().generators() };
    let killers = nilpotents.into_iter().filter(|&s| s != Element::ZERO);
    killers.fold(form.clone(), |rest, s| rest.kernel(blocks.width(), &|row| blocks.scaled(s, row)))
}

/// The components of a socle at the primitive idempotents of the scalars. A nonzero word has a nonzero
/// component, whose support is no larger.
pub(super) fn components(socle: &StandardForm, blocks: &Blocks) -> Layers {
    let scalars = &blocks.scalars;
    let idempotents = if scalars.is_by_table() { &[] } else { scalars.primitive_idempotents() };
    let parts = match idempotents {
        [] | [_] => vec![socle.clone()],
        _ => idempotents
            .iter()
            .map(|&e| socle.map(blocks.width(), |row| blocks.scaled(e, &row)))
            .collect(),
    };
    let mut layers = over_subfield(parts, blocks, None);
    let residues: Option<Vec<_>> =
        idempotents.iter().map(|&e| ResidueField::new(scalars, e)).collect();
    if let Some(residues @ [first, ..]) = residues.as_deref()
        && first.alphabet.size() > layers.field.size()
        && residues.iter().all(|other| other.alphabet == first.alphabet)
    {
        let lifts = residues.iter().map(|residue| residue.lift(first.alphabet.primitive_element()));
        layers.generator = blocks.factors(lifts.fold(Element::ZERO, |sum, a| scalars.add(sum, a)));
        layers.field = first.alphabet.clone();
    }
    layers
}

/// The code as one layer, if p kills it.
pub(super) fn whole(
    form: &StandardForm,
    blocks: &Blocks,
    excluded: Option<&StandardForm>,
) -> Option<Layers> {
    (form.rank() == form.log_size()).then(|| over_subfield(vec![form.clone()], blocks, excluded))
}

/// Finds the largest field of coefficients that all rings have, and under which all the groups are closed.
/// That is checked, as an additive code may be linear without saying so.
fn over_subfield(
    parts: Vec<StandardForm>,
    blocks: &Blocks,
    excluded: Option<&StandardForm>,
) -> Layers {
    let (p, mut layers) = (
        blocks.alphabet().prime(),
        Layers { parts, field: blocks.alphabet().prime_field(), generator: Vec::new() },
    );
    let most = blocks.list[0].ring().coefficient_field().map_or(1, |(degree, _)| degree);
    for degree in (2..=most).rev() {
        let generator: Option<Vec<_>> =
            blocks.list.iter().map(|block| block.ring().subfield_generator(degree)).collect();
        let (Some(generator), Ok(field)) = (generator, Alphabet::field(p.pow(degree as u32)))
        else {
            continue;
        };
        let is_closed = |form: &StandardForm| {
            form.rows().all(|row| {
                form.contains(&blocks.digits(&blocks.times(&generator, &blocks.entries(&row))))
            })
        };
        if layers.parts.iter().chain(excluded).all(is_closed) {
            (layers.field, layers.generator) = (field, generator);
            break;
        }
    }
    layers
}

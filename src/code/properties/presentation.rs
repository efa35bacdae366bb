//! Looks for a shift that keeps a code.

use super::tower::tower;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{Element, Ring, RingMap, Subgroup};
use crate::code::Code;
use crate::code::skew::{BlockShift, Shifts};
use crate::code::space::{Block, Blocks};
use crate::{Error, Result};

/// The most automorphisms of a ring that are tried, and the most derivations for each.
const MAX_MAPS: usize = 256;

/// A shift that keeps a code, with the tower of each component.
pub(super) struct Presentation {
    /// One for each block, as are the constants.
    pub(super) ores: Vec<OreRing>,
    pub(super) lambdas: Vec<Element>,
    pub(super) towers: Vec<Vec<Vec<Element>>>,
}

fn shifted(
    blocks: &Blocks,
    ores: &[OreRing],
    lambdas: &[Element],
    mut entries: &[Element],
) -> Vec<Element> {
    let mut all = Vec::with_capacity(entries.len());
    for ((block, ore), &lambda) in blocks.list.iter().zip(ores).zip(lambdas) {
        let mut own = entries.split_off(..block.length).unwrap_or_default().to_vec();
        if block.length > 0 {
            ore.times_x_twisted(&mut own, lambda);
        }
        all.append(&mut own);
    }
    all
}

/// The skew polynomial rings over `ring`: the commutative one, then those without a derivation.
fn ore_rings(ring: &Ring) -> impl Iterator<Item = OreRing> + '_ {
    let thetas = move || -> Vec<RingMap> {
        match ring.is_small() {
            true => ring.automorphisms().iter().take(MAX_MAPS).collect(),
            false => {
                (0..ring.scalars().degree()).map(|steps| RingMap::frobenius(ring, steps)).collect()
            }
        }
    };
    let later = [0..1, 1..MAX_MAPS].into_iter().flat_map(move |wanted| {
        thetas().into_iter().flat_map(move |theta| {
            let deltas: Vec<_> =
                ring.derivations(&theta).iter().take(wanted.end).skip(wanted.start).collect();
            deltas
                .into_iter()
                .filter_map(move |delta| OreRing::new(ring.clone(), theta.clone(), delta).ok())
        })
    });
    [OreRing::commutative(ring.clone())].into_iter().chain(later)
}

impl Presentation {
    /// The code is in blocks.
    pub(super) fn find(code: &Code, blocks: &Blocks) -> Result<Option<Self>> {
        let scalars = &blocks.scalars;
        let is_quotient = |block: &Block| {
            Subgroup::spanned(block.ring(), block.action.iter().copied()).size()
                == block.ring().size()
        };
        if scalars.is_by_table() || !blocks.list.iter().all(is_quotient) {
            return Err(Error::input(format!(
                "generator polynomials need a code that is linear over a commutative ring, not one over {}",
                code.space()
            )));
        }
        let idempotents = scalars.primitive_idempotents();
        let towers =
            idempotents.iter().map(|&e| tower(code, blocks, e)).collect::<Result<Vec<_>>>()?;
        let rows: Vec<_> = code.form().rows().map(|row| blocks.entries(&row)).collect();
        let keeps = |ores: &[OreRing], lambdas: &[Element], e: Element| {
            let image = |row: &Vec<Element>| {
                blocks.times(&blocks.factors(e), &shifted(blocks, ores, lambdas, row))
            };
            towers
                .iter()
                .flatten()
                .chain(&rows)
                .all(|row| code.contains(&blocks.digits(&image(row))))
        };
        let [block] = &blocks.list[..] else {
            let ores: Vec<_> = blocks
                .list
                .iter()
                .map(|block| OreRing::commutative(block.ring().clone()))
                .collect();
            let signs = [
                vec![Element::ONE; ores.len()],
                ores.iter().map(|ore| ore.ring().neg(Element::ONE)).collect(),
            ];
            let lambdas = signs.into_iter().find(|lambdas| keeps(&ores, lambdas, Element::ONE));
            return Ok(lambdas.map(|lambdas| Self { ores, lambdas, towers }));
        };
        let (ring, n) = (block.ring(), block.length);
        let found = ore_rings(ring).find_map(|ore| {
            let ores = std::slice::from_ref(&ore);
            // The shift of a word that ends in 0 does not depend on lambda.
            let mut short = towers.iter().flatten().filter(|word| word[n - 1] == Element::ZERO);
            if !short.all(|word| {
                code.contains(&blocks.digits(&shifted(blocks, ores, &[Element::ONE], word)))
            }) {
                return None;
            }
            let mut lambda = Element::ZERO;
            for (&e, tower) in idempotents.iter().zip(&towers) {
                let own = block.acting(scalars, e);
                // A monic generator leaves lambda as the remainder of x^n.
                let remainder = tower.first().and_then(|g| {
                    let g = Polynomial::new(g.clone());
                    let g = ore
                        .add(&g, &Polynomial::monomial(ring.sub(Element::ONE, own), g.degree()?));
                    Some(ore.right_div(&Polynomial::monomial(own, n), &g).ok()?.1.coefficient(0))
                });
                let units = ring.is_small().then(|| ring.units()).into_iter().flatten();
                let mut candidates = [Element::ONE, ring.neg(Element::ONE)]
                    .into_iter()
                    .chain(remainder)
                    .chain(units)
                    .map(|a| ring.mul(own, a));
                let is_unit = |a: Element| ring.is_unit(ring.add(a, ring.sub(Element::ONE, own)));
                lambda =
                    ring.add(lambda, candidates.find(|&a| is_unit(a) && keeps(ores, &[a], e))?);
            }
            Some((ore, lambda))
        });
        found
            .map(|(ore, lambda)| {
                Self { ores: vec![ore], lambdas: vec![lambda], towers }.completed(code, blocks)
            })
            .transpose()
    }

    /// Where theta permutes the components, a shift leaves the component, and the towers may not generate.
    fn completed(mut self, code: &Code, blocks: &Blocks) -> Result<Self> {
        let (ore, idempotents) = (self.ores[0].clone(), blocks.scalars.primitive_idempotents());
        if ore.ring().primitive_idempotents().iter().all(|&e| ore.theta().apply(e) == e) {
            return Ok(self);
        }
        let power = Polynomial::monomial(Element::ONE, blocks.length());
        let shift = BlockShift {
            modulus: ore.sub(&power, &Polynomial::monomial(self.lambdas[0], 0)),
            ore,
            wrap: None,
        };
        loop {
            let built = Shifts::new(blocks.clone(), vec![shift.clone()])?
                .span(self.towers.concat(), None)?;
            let missing = idempotents.iter().enumerate().find_map(|(i, &e)| {
                Some((
                    i,
                    code.form()
                        .rows()
                        .map(|row| blocks.scaled(e, &row))
                        .find(|row| !built.contains(row))?,
                ))
            });
            let Some((i, row)) = missing else { return Ok(self) };
            self.towers[i].push(blocks.entries(&row));
        }
    }
}

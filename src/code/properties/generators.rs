//! The way back from a code to its generator polynomials.

use serde::Serialize;

use super::tower::tower;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{Element, Ring, RingMap, Subgroup};
use crate::code::Code;
use crate::code::skew::{BlockShift, Shifts};
use crate::code::space::{Block, Blocks};
use crate::support::syntax::Snippet;
use crate::{Error, Result, Symbol};

/// The most automorphisms of a ring that are tried, and the most derivations for each.
const MAX_MAPS: usize = 256;

/// The shift that a code is closed under, and its generators in the form that papers print.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GeneratorPolynomials {
    /// The automorphism, unless it is the identity.
    pub theta: Option<String>,
    /// The derivation, unless it is zero.
    pub delta: Option<String>,
    /// One for each local factor of the scalars.
    pub components: Vec<GeneratorComponent>,
    /// The recipe that builds the code from these polynomials.
    pub recipe: String,
}

/// The part eC of a code, for a primitive idempotent e.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GeneratorComponent {
    /// The idempotent e, which is 1 over a field or a chain ring.
    pub idempotent: String,
    /// The code is taken modulo x^n - lambda.
    pub lambda: String,
    /// Each generator, with a polynomial for each block. Over a field there is one, which is monic. Over a chain
    /// ring they lead with rising powers of a generator of the maximal ideal, and their degrees fall.
    pub generators: Vec<Vec<String>>,
}

/// A shift that keeps a code, with the tower of each component.
struct Presentation {
    /// One for each block, as are the constants.
    ores: Vec<OreRing>,
    lambdas: Vec<Element>,
    towers: Vec<Vec<Vec<Element>>>,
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
    fn find(code: &Code, blocks: &Blocks) -> Result<Option<Self>> {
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

    fn describe(&self, blocks: &Blocks) -> GeneratorPolynomials {
        let (scalars, first) = (&blocks.scalars, &self.ores[0]);
        let (ring, format) = (first.ring(), |map: &RingMap, usual: RingMap| {
            (*map != usual).then(|| map.format(first.ring()))
        });
        let spell = |word: &Vec<Element>| -> Vec<String> {
            let mut entries = &word[..];
            let part = |(block, ore): (&Block, &OreRing)| {
                ore.format(&Polynomial::new(
                    entries.split_off(..block.length).unwrap_or_default().to_vec(),
                ))
            };
            blocks.list.iter().zip(&self.ores).map(part).collect()
        };
        let (last, last_lambda) =
            (&blocks.list[self.ores.len() - 1], self.lambdas[self.ores.len() - 1]);
        let component = |(&e, tower): (&Element, &Vec<Vec<Element>>)| GeneratorComponent {
            idempotent: scalars.format(e),
            lambda: last.ring().format(last.ring().mul(last.acting(scalars, e), last_lambda)),
            generators: tower.iter().map(spell).collect(),
        };
        let components: Vec<_> =
            scalars.primitive_idempotents().iter().zip(&self.towers).map(component).collect();
        let mut generators: Vec<_> =
            components.iter().flat_map(|part| &part.generators).map(|g| g.join(", ")).collect();
        generators.extend(generators.is_empty().then(|| vec!["0"; self.ores.len()].join(", ")));
        let keys = |(block, &lambda): (&Block, &Element)| match lambda {
            Element::ONE => block.symbols.keys(),
            _ => format!("{}, lambda={}", block.symbols.keys(), block.ring().format(lambda)),
        };
        let keys: Vec<_> = blocks.list.iter().zip(&self.lambdas).map(keys).collect();
        let (theta, delta) = (
            format(first.theta(), RingMap::identity(ring)),
            format(first.delta(), RingMap::zero(ring)),
        );
        let recipe = if let [keys] = &keys[..] {
            // The paper's ring has maps of its own, unless others are named.
            let is_named = |map: &Option<String>| map.is_some() || *ring == Ring::z4_plus_v_z4();
            let maps = [("theta", &theta, first.theta()), ("delta", &delta, first.delta())]
                .into_iter()
                .filter(|map| is_named(map.1));
            let maps: String =
                maps.map(|(key, _, map)| format!(", {key}={}", map.format(ring))).collect();
            let name = if maps.is_empty() { "cyclic" } else { "skew" };
            format!(
                "{name}({}, {}, {keys}{maps}{})",
                last.length,
                generators.join(", "),
                blocks.keys()
            )
        } else {
            let block = |(block, keys): (&Block, &String)| {
                format!("block({}, {keys}{})", block.length, blocks.action_key(block))
            };
            let list: Vec<_> = blocks.list.iter().zip(&keys).map(block).collect();
            format!("blocks([{}], [{}]{})", list.join(", "), generators.join("], ["), blocks.keys())
        };
        GeneratorPolynomials { theta, delta, components, recipe }
    }
}

impl Code {
    /// The generator polynomials, if a shift is found that keeps the code. On one block that shift may have any
    /// unit lambda, an automorphism and a derivation, and one without those is preferred. On several blocks it
    /// is cyclic or negacyclic.
    ///
    /// ```
    /// let code = skewcodes::code::Code::from_recipe("matrix(1111, 0202)")?;
    /// let found = code.generator_polynomials()?.expect("it is cyclic");
    /// assert_eq!(found.recipe, "cyclic(4, 1+x+x^2+x^3, 2+2x^2, ring=Z4)");
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the code is linear over a chain ring or a product of such, and each block is over a quotient of that.
    pub fn generator_polynomials(&self) -> Result<Option<GeneratorPolynomials>> {
        let code = self.in_blocks();
        let blocks = code.space().blocks().expect("the code is in blocks");
        Ok(Presentation::find(&code, blocks)?.map(|found| found.describe(blocks)))
    }

    /// The ring and the one monic generator of a linear code, if it has one.
    fn monic_generator(&self) -> Result<Option<(OreRing, Polynomial)>> {
        if !self.space().is_linear() || self.space().lengths().len() > 1 {
            return Ok(None);
        }
        let code = self.in_blocks();
        let found =
            Presentation::find(&code, code.space().blocks().expect("the code is in blocks"))?;
        Ok(found.and_then(|found| {
            let [g] = &found.towers[0][..] else { return None };
            Some((found.ores[0].clone(), Polynomial::new(g.clone())))
                .filter(|(_, g)| g.leading() == Element::ONE)
        }))
    }

    fn checked_generator(&self) -> Result<(OreRing, Polynomial)> {
        self.monic_generator()?.ok_or_else(|| {
            Error::input(format!(
                "the code {self} has no monic generator polynomial over a field or Z_(p^e)"
            ))
        })
    }

    /// The word m(x) g(x), for the monic generator g of [`Code::generator_polynomials`] and the message m with
    /// these k coefficients.
    ///
    /// # Errors
    /// If the code is not linear with such a generator, or the message is not k of its symbols.
    pub fn encode_by_generator(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        let ((ore, g), k) = (self.checked_generator()?, self.form().rank());
        let elements: Option<Vec<_>> =
            message.iter().map(|&a| ore.ring().element_at(a.into())).collect();
        let message = elements.filter(|message| message.len() == k).ok_or_else(|| {
            Error::input(format!(
                "expected a message of {k} symbols for the code {self}, found {}",
                message.len()
            ))
        })?;
        Ok(coefficients(&ore.mul(&Polynomial::new(message), &g), self.length()))
    }

    /// The message that [`Code::encode_by_generator`] turns into `codeword`.
    ///
    /// # Errors
    /// If the code is not linear with a monic generator, or the word is no codeword.
    pub fn message_by_generator(&self, codeword: &[Symbol]) -> Result<Vec<Symbol>> {
        let (ore, g) = self.checked_generator()?;
        if !self.contains(codeword) {
            return Err(Error::input(format!("this word is not in the code {self}")));
        }
        let word = Polynomial::new(codeword.iter().map(|&a| Element::scalar(a)).collect());
        Ok(coefficients(&ore.exact_right_div(&word, &g)?, self.form().rank()))
    }

    /// The first `count` coefficients of a polynomial over the alphabet, as a word or a message. Products in the
    /// text follow the shift of [`Code::generator_polynomials`], if the code has a monic generator.
    ///
    /// # Errors
    /// If the text is no polynomial of a degree below `count`.
    pub fn coefficients_of(&self, polynomial: &str, count: usize) -> Result<Vec<Symbol>> {
        // Over the integers x commutes with everything.
        let own = if self.space().alphabet().degree() > 1 { self.monic_generator()? } else { None };
        let ore = own.map_or_else(|| OreRing::commutative(self.alphabet().into()), |(ore, _)| ore);
        let f = ore.polynomial_in(polynomial, None)?;
        match f.degree().filter(|&degree| degree >= count) {
            Some(degree) => Err(Snippet::new(polynomial)
                .error(format!("expected a degree below {count}, found {degree}"))),
            None => Ok(coefficients(&f, count)),
        }
    }
}

fn coefficients(f: &Polynomial, count: usize) -> Vec<Symbol> {
    (0..count).map(|i| f.coefficient(i).index() as Symbol).collect()
}

//! The way back from a code to its generator polynomials.

use serde::Serialize;

use super::presentation::Presentation;
use crate::Result;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{Element, Ring, RingMap};
use crate::code::Code;
use crate::code::space::{Block, Blocks};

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

impl Presentation {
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
}

//! The inner products of a product of blocks.
//!
//! Each is additive in both words, so it is given by its values on pairs of basis elements.

use super::{Block, Blocks, Side};
use crate::algebra::ring::{Element, GrayMap, Ring, RingMap, Subgroup, check_automorphism};
use crate::linalg::linear::Solver;
use crate::{Error, InnerProduct, Result, Symbol};

/// The most elements among which the generator of an embedding is looked for.
const MAX_CANDIDATES: usize = 1 << 20;

/// A product of two symbols, as digits over the alphabet of the words.
type Form<'a> = Box<dyn Fn(Element, Element) -> Result<Vec<Symbol>> + 'a>;

/// An inner product, ready to turn a codeword into equations for the words of the dual.
pub(crate) struct Pairing<'a> {
    blocks: &'a Blocks,
    /// For each block, digit of the value, and basis element of the codeword: its products with the basis.
    tables: Vec<Vec<Vec<Vec<Symbol>>>>,
    /// Whether a word that is orthogonal to c is so to its multiples by the ring.
    pub(crate) is_sesquilinear: bool,
}

impl<'a> Pairing<'a> {
    /// The product in which the word of the dual stands on `side`.
    pub(crate) fn new(blocks: &'a Blocks, inner: InnerProduct, side: Side) -> Result<Self> {
        let mut tables = Vec::new();
        for block in &blocks.list {
            let (form, basis) =
                (blocks.form(block, inner, side)?, Vec::from_iter(block.ring().symbol_basis()));
            let row = |&c: &Element| basis.iter().map(|&y| form(c, y)).collect::<Result<Vec<_>>>();
            let values = basis.iter().map(row).collect::<Result<Vec<_>>>()?;
            let of_digit = |digit: usize| -> Vec<Vec<Symbol>> {
                values.iter().map(|row| row.iter().map(|value| value[digit]).collect()).collect()
            };
            tables.push((0..values[0][0].len()).map(of_digit).collect());
        }
        Ok(Self { blocks, tables, is_sesquilinear: inner != InnerProduct::Symplectic })
    }

    /// Words that the coefficients of y, before they are multiplied by their steps, are orthogonal to
    /// just if y is orthogonal to `word`.
    pub(crate) fn equations(&self, word: &[Symbol]) -> Vec<Vec<Symbol>> {
        let alphabet = self.blocks.alphabet();
        let mut equations = vec![vec![0; word.len()]; self.tables[0].len()];
        for ((block, range), table) in self.blocks.ranges().zip(&self.tables) {
            let steps = self.blocks.steps_of(block.ring());
            for at in range.clone().filter(|&at| word[at] != 0) {
                let i = (at - range.start) % steps.len();
                for (equation, products) in equations.iter_mut().zip(table) {
                    alphabet.add_scaled(&mut equation[at - i..], word[at] / steps[i], &products[i]);
                }
            }
        }
        equations
    }
}

impl Blocks {
    /// The product of a codeword's symbol with one of the dual, on one block.
    fn form<'a>(&'a self, block: &'a Block, inner: InnerProduct, side: Side) -> Result<Form<'a>> {
        let (ring, modulus) = (block.ring(), self.scalars.additive_exponent());
        if inner == InnerProduct::Symplectic {
            return self.symplectic(block);
        }
        let conjugate = conjugation(ring, inner)?;
        let product = move |c, y| side.multiply(ring, y, conjugate.apply(c));
        let is_uniform =
            self.list.iter().all(|other| (other.ring(), &other.action) == (ring, &block.action));
        if is_uniform && inner != InnerProduct::Trace {
            return Ok(Box::new(move |c, y| Ok(ring.word_within(modulus, product(c, y)))));
        } else if self.scalars.is_by_table() || ring.is_by_table() {
            return Err(Error::input(format!(
                "the {inner} inner product is not defined over {}",
                self.name()
            )));
        }
        let embed = self.embedding(block)?;
        let trace = (inner == InnerProduct::Trace).then(|| trace(block)).transpose()?;
        Ok(Box::new(move |c, y| {
            let value = trace.as_ref().map_or(product(c, y), |trace| trace.apply(product(c, y)));
            let embedded = embed(value).ok_or_else(|| {
                Error::input(format!(
                    "the {inner} product over {ring} does not lie in the scalars {}: expected inner=trace",
                    self.scalars
                ))
            })?;
            Ok(self.scalars.word(embedded))
        }))
    }

    /// The embedding in the scalars, as a module, of what they act as on a block: s times a generator t
    /// of the annihilator of the action's kernel. That t is the idempotent, if one will do, and else the
    /// least: 2 for Z2 in Z4, u for F2 in F2+uF2, and 1-v for F4 in F4+vF4.
    fn embedding<'a>(
        &'a self,
        block: &'a Block,
    ) -> Result<impl Fn(Element) -> Option<Element> + 'a> {
        let (scalars, ring, alphabet) = (&self.scalars, block.ring(), self.alphabet());
        let word = move |a| ring.word_within(scalars.additive_exponent(), a);
        let solver = |images: &[Element]| {
            Solver::new(&alphabet, ring.rank(), images.iter().map(|&a| word(a)), [])
        };
        let lifts = solver(&block.action);
        let kernel: Vec<_> =
            lifts.kernel().map(|row| scalars.with_coefficients(|i| row[i])).collect();
        let (ideal, size) =
            (scalars.annihilator(&kernel), Subgroup::spanned(ring, block.action.clone()).size());
        let generators = ideal.generators();
        let images: Vec<_> = generators.iter().map(|&s| block.acting(scalars, s)).collect();
        let idempotent = solver(&images)
            .solve(word(Element::ONE))
            .map(|row| scalars.combination(row, &generators));
        let least = || {
            let members = (ideal.size() <= MAX_CANDIDATES).then(|| ideal.sorted())?;
            members.into_iter().find(|&t| scalars.ideal([t]).size() == size)
        };
        let t = idempotent.or_else(|| least().filter(|_| ideal.size() == size)).ok_or_else(|| {
            Error::input(format!("there is no inner product: {ring} has no natural embedding in {scalars} as a module"))
        })?;
        Ok(move |a| {
            lifts.solve(word(a)).map(|row| scalars.mul(scalars.with_coefficients(|i| row[i]), t))
        })
    }

    /// The form (c y^q - c^q y) / (w^q - w) of F_(q^2), traced down to F_p. On a code that is linear over
    /// a larger field, that gives the same dual as the trace to that field.
    fn symplectic<'a>(&self, block: &'a Block) -> Result<Form<'a>> {
        let ring = block.ring();
        let own = GrayMap::identity(ring).filter(|own| {
            own.alphabet().degree().is_multiple_of(2)
                && self.list.iter().all(|other| other.ring() == ring)
        });
        let own = own.ok_or_else(|| {
            Error::input(format!(
                "the symplectic inner product needs a field whose size is a square, not {}",
                self.name()
            ))
        })?;
        Ok(Box::new(move |c, y| {
            let (field, [c, y]) = (own.alphabet(), [c, y].map(|a| own.image(a)[0]));
            let half = field.degree() / 2;
            let form = |a, b| {
                field.sub(
                    field.mul(a, field.frobenius(b, half)),
                    field.mul(field.frobenius(a, half), b),
                )
            };
            let unit = field.inverse(form(1, field.primitive_element())).expect("w is not in F_q");
            let value = field.mul(form(c, y), unit);
            Ok(vec![(0..half).fold(0, |sum, i| field.add(sum, field.frobenius(value, i)))])
        }))
    }
}

/// The map that is applied to a codeword, so that the sum of c y^(p^E) is zero just if that of its image
/// times y is. It acts on the field's coefficients, and fixes the other generators.
pub(crate) fn conjugation(ring: &Ring, inner: InnerProduct) -> Result<RingMap> {
    let own = GrayMap::identity(ring);
    let field = own.as_ref().map_or(ring.scalars(), GrayMap::alphabet);
    let steps = (field.degree() - inner.exponent(field)?) % field.degree();
    let conjugate = match own {
        _ if steps == 0 => return Ok(RingMap::identity(ring)),
        Some(_) => RingMap::from_fn(ring, |a| ring.pow(a, field.prime().pow(steps as u32))),
        None if ring.is_by_table() => RingMap::zero(ring),
        None => RingMap::frobenius(ring, steps),
    };
    check_automorphism(ring, &conjugate).map_err(|_| {
        Error::input(format!("{ring} has no {inner} inner product: its relations do not allow it"))
    })?;
    Ok(conjugate)
}

/// The trace of multiplication by an element, on the block's ring as a free module over the subring that
/// the scalars act as.
fn trace(block: &Block) -> Result<RingMap> {
    let ring = block.ring();
    let subring = Subgroup::spanned(ring, block.action.clone());
    let (scalars, mut span) = (subring.generators(), Subgroup::zero(ring));
    let mut basis = Vec::new();
    for b in ring.basis() {
        let mut larger = span.clone();
        larger.extend(ring.scaled(b, &scalars));
        if larger.size() == span.size() * subring.size() {
            basis.push(b);
            span = larger;
        }
    }
    let refusal = |cause| {
        Error::input(format!("{ring} has no trace inner product down to its scalars: {cause}"))
    };
    if span.size() < ring.size() {
        return Err(refusal("no basis over them was found"));
    }
    let solver =
        ring.solver(&Vec::from_iter(basis.iter().flat_map(|&b| ring.scaled(b, &scalars))), &[]);
    let trace = RingMap::from_fn(ring, |a| {
        basis.iter().enumerate().fold(Element::ZERO, |sum, (i, &b)| {
            let row = solver.solve(ring.word(ring.mul(a, b))).expect("the basis spans the ring");
            ring.add(sum, ring.combination(row[i * scalars.len()..].iter().copied(), &scalars))
        })
    });
    let radical = ring
        .basis()
        .fold(Subgroup::whole(ring), |rest, b| rest.kernel(|a| trace.apply(ring.mul(a, b))));
    if radical.size() > 1 { Err(refusal("the trace form is degenerate")) } else { Ok(trace) }
}

//! The recipes of the named families.

use super::call::{Call, Entry};
use super::rings;
use crate::Alphabet;
use crate::algebra::ore::OreRing;
use crate::code::Code;
use crate::code::families::{self, Border};
use crate::support::fork::Cached;
use crate::support::syntax::Snippet;
use crate::{LinearCode, Result, Word, Z4Code};

/// What reading one coefficient costs, in operations on a packed digit. To measure it again, time a
/// recipe with many polynomials such as (1+x)^9999.
const COST_PER_COEFFICIENT: u64 = 4096;

pub(super) const RECIPES: &[Entry] = &[
    ("cyclic(N, POLY, ...) with the ring keys", |call| match call.has_ring_key(&["lambda"]) {
        true => rings::cyclic(call),
        false => packed_or_not(call, |call| ideal(call, families::cyclic), rings::cyclic),
    }),
    ("negacyclic(N, POLY, ...) with the ring keys", |call| {
        packed_or_not(call, |call| ideal(call, families::negacyclic), rings::cyclic)
    }),
    ("qt(M, [POLY, ...], ...) with the ring keys", |call| {
        packed_or_not(call, quasi_twisted, rings::quasi_twisted)
    }),
    ("doublecirculant(M, POLY) with the ring keys", |call| {
        packed_or_not(call, double_circulant, rings::double_circulant)
    }),
    ("bordered(M, POLY, CORNER, TOP, LEFT) with the ring keys", |call| {
        match call.has_ring_key(&["lambda"]) {
            true => rings::double_circulant(call),
            false => packed_or_not(call, bordered, rings::double_circulant),
        }
    }),
    ("zero(N, ring=Z4)", constant),
    ("repetition(N, ring=Z4)", constant),
    ("octacode()", |_| Ok(families::octacode().into())),
    ("golay()", |_| Ok(families::golay().into())),
    ("qr(P, ring=Z4)", |call| {
        let (alphabet, p) = (call.alphabet()?, call.next("a prime")?);
        families::quadratic_residue_in(&alphabet, p.number("a prime")?)
            .map_err(|error| p.locate(error))
    }),
    ("kerdock(M)", |call| one(call, "M", families::kerdock)),
    ("preparata(M)", |call| one(call, "M", families::preparata)),
    ("goethals(M)", |call| one(call, "M", families::goethals)),
    ("delsartegoethals(M, R)", |call| {
        Ok(families::delsarte_goethals(call.number("M")?, call.number("R")?)?.into())
    }),
    ("reedmuller(R, M, s=0)", |call| {
        let s = call.key("s")?.map_or(Ok(0), |s| s.number("s"))?;
        Ok(families::reed_muller(call.number("R")?, call.number("M")?, s)?.into())
    }),
    ("qrm(R, M)", |call| {
        Ok(families::quaternary_reed_muller(call.number("R")?, call.number("M")?)?.into())
    }),
    ("hadamard(K1, M)", |call| {
        Ok(families::hadamard(call.number("K1")?, call.number("M")?)?.into())
    }),
    ("simplexalpha(K)", |call| one(call, "K", families::simplex_alpha)),
    ("simplexbeta(K)", |call| one(call, "K", families::simplex_beta)),
];

type Builder = fn(&mut Call<'_>) -> Result<Code>;

/// Builds the code on packed Z4 words, unless a key names a ring or a map.
fn packed_or_not(call: &mut Call<'_>, packed: Builder, over_ring: Builder) -> Result<Code> {
    if call.is_over_ring(&["ring", "theta", "delta", "alpha", "order"]) {
        over_ring(call)
    } else {
        packed(call)
    }
}

/// `zero` or `repetition`.
fn constant(call: &mut Call<'_>) -> Result<Code> {
    if call.is_beyond_alphabets() {
        return rings::constant(call);
    }
    let (alphabet, n) = (call.alphabet()?, call.length()?);
    Ok(LinearCode::span(&alphabet, n, (!call.is("zero")).then(|| vec![1; n])).into())
}

fn double_circulant(call: &mut Call<'_>) -> Result<Code> {
    let (m, row) = (call.length()?, polynomial(call.next("a polynomial")?)?);
    Ok(families::double_circulant(m, &row, lambda(call)?)?.into())
}

fn bordered(call: &mut Call<'_>) -> Result<Code> {
    let (m, row) = (call.length()?, polynomial(call.next("a polynomial")?)?);
    let border = Border { corner: digit(call)?, top: digit(call)?, left: digit(call)? };
    Ok(families::bordered_double_circulant(m, &row, border)?.into())
}

/// A family with one parameter, at which its errors point.
fn one(call: &mut Call<'_>, what: &str, family: fn(usize) -> Result<Z4Code>) -> Result<Code> {
    let source = call.next(what)?;
    Ok(family(source.number(what)?).map_err(|error| source.locate(error))?.into())
}

/// The coefficients of a polynomial over Z4.
fn polynomial(source: Snippet<'_>) -> Result<Word> {
    static Z4: Cached<OreRing> = Cached::new();
    let ore = Z4.get_or_init(|| OreRing::commutative(Alphabet::Z4.into()));
    // A lone letter is more likely a slip than a variable.
    let f = if source.text().len() > 1 { ore.read_in(source, None)? } else { ore.read(source)? };
    Ok(Word::from_fn(f.coefficients().len(), |i| f.coefficient(i).index() as u8))
}

/// Polynomials for blocks of length `m`. A few letters can stand for a long one.
fn polynomials(call: &mut Call<'_>, m: usize, sources: Vec<Snippet<'_>>) -> Result<Vec<Word>> {
    let read = |source| {
        let f = polynomial(source)?;
        call.charge(COST_PER_COEFFICIENT * f.length().max(m) as u64).map(|()| f)
    };
    sources.into_iter().map(read).collect()
}

fn digit(call: &mut Call<'_>) -> Result<u8> {
    let source = call.next("a digit")?;
    match source.text().as_bytes() {
        [digit @ b'0'..=b'3'] => Ok(digit - b'0'),
        _ => Err(source.expected("a digit from 0 to 3")),
    }
}

fn lambda(call: &mut Call<'_>) -> Result<u8> {
    call.key("lambda")?.map_or(Ok(1), |source| match source.text() {
        "1" => Ok(1),
        "3" | "-1" => Ok(3),
        _ => Err(source.expected("a unit of Z4, 1 or 3")),
    })
}

fn ideal(call: &mut Call<'_>, family: fn(usize, &[Word]) -> Result<Z4Code>) -> Result<Code> {
    let (n, sources) = (call.length()?, call.rest("a polynomial")?);
    Ok(family(n, &polynomials(call, n, sources)?)?.into())
}

fn quasi_twisted(call: &mut Call<'_>) -> Result<Code> {
    let (m, sources) = (call.length()?, call.blocks(None)?);
    let generators = sources.into_iter().map(|blocks| polynomials(call, m, blocks));
    let generators = generators.collect::<Result<Vec<_>>>()?;
    Ok(families::quasi_twisted(m, &generators, lambda(call)?)?.into())
}

//! The recipes of codes over one ring, and of their images.

use super::call::{Call, Entry};
use super::keys::{BlockKeys, ring_keys};
use crate::algebra::Setting;
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::{Element, Scope};
use crate::code::Code;
use crate::code::skew::{Shifts, SkewCode};
use crate::code::space::entries_of;
use crate::support::limits::{check_length, check_rows};
use crate::support::syntax::Snippet;
use crate::{Error, Result};

const SKEW: &str = "skew(N, POLY, ...) with the keys rows, modulus, ring, theta, delta, alpha, gray, lambda, weights, scalars, side and wrap";

pub(super) const RECIPES: &[Entry] = &[
    (SKEW, cyclic),
    ("fourcirculant(M, POLY, POLY) with the ring keys", four_circulant),
    (
        "multitwisted([M, ...], [POLY, ...], ...) with the ring keys and lambda=[L, ...]",
        multi_twisted,
    ),
    ("res(A)", |call| call.mapped_code()?.residue()),
    ("tor(A)", |call| call.mapped_code()?.torsion()),
    ("gray(A)", |call| call.mapped_code()?.gray_image()),
];

/// The key `rows`.
pub(super) fn rows(call: &mut Call<'_>) -> Result<Option<usize>> {
    call.key("rows")?.map(|rows| rows.number("a number of rows")).transpose()
}

/// `skew`, `cyclic` or `negacyclic`.
pub(super) fn cyclic(call: &mut Call<'_>) -> Result<Code> {
    let keys = BlockKeys::read(call)?;
    let (n, sources) = (call.length()?, call.rest("a polynomial")?);
    let (rows, modulus) =
        if call.is("skew") { (rows(call)?, call.key("modulus")?) } else { (None, None) };
    let (space, shift) = (keys.space(call, n)?, keys.shift(n, modulus)?);
    call.finish()?;
    let words =
        sources.into_iter().map(|source| keys.word(&shift, source)).collect::<Result<_>>()?;
    Shifts::new(space, vec![shift])?.span(words, rows)?.simplified()
}

pub(super) fn quasi_twisted(call: &mut Call<'_>) -> Result<Code> {
    let keys = BlockKeys::read(call)?;
    let (m, sources) = (call.length()?, call.blocks(None)?);
    let count = sources[0].len();
    let (space, shift) = (keys.space(call, m.saturating_mul(count))?, keys.shift(m, None)?);
    let word = |parts: Vec<_>| {
        Ok(parts.into_iter().map(|f| keys.word(&shift, f)).collect::<Result<Vec<_>>>()?.concat())
    };
    let words = sources.into_iter().map(word).collect::<Result<_>>()?;
    Shifts::new(space, vec![shift; count])?.span(words, None)?.simplified()
}

/// Blocks of any lengths over one ring, each with its own lambda.
fn multi_twisted(call: &mut Call<'_>) -> Result<Code> {
    const LENGTHS: &str = "the lengths of the blocks, such as [7, 7, 1]";
    if call.context.scope == Scope::Small {
        return Err(Error::input("a store or a table of Z4 codes takes this code as shifts(...)"));
    }
    let (lambdas, keys, list) = (call.key("lambda")?, BlockKeys::read(call)?, call.next(LENGTHS)?);
    let length = |source: Snippet<'_>| {
        check_length(source.number("a length")?).map_err(|error| source.locate(error))
    };
    let lengths = list.inside('[').ok_or_else(|| list.expected(LENGTHS))?.split(&[','])?;
    let lengths = lengths.into_iter().map(length).collect::<Result<Vec<_>>>()?;
    let (ore, space) = (keys.setting.ore(), keys.space(call, lengths.iter().sum())?);
    let mut shifts = lengths.iter().map(|&m| keys.shift(m, None)).collect::<Result<Vec<_>>>()?;
    if let Some(given) = lambdas {
        let each = given
            .trim()
            .inside('[')
            .map_or(Ok(vec![given; lengths.len()]), |list| list.split(&[',']))?;
        if each.len() != lengths.len() {
            return Err(given.expected(&format!(
                "one lambda, or one for each of the {} blocks",
                lengths.len()
            )));
        }
        for ((shift, &m), source) in shifts.iter_mut().zip(&lengths).zip(each) {
            let lambda = Polynomial::monomial(ore.ring().read_symbol(source)?, 0);
            shift.modulus = ore.sub(&Polynomial::monomial(Element::ONE, m), &lambda);
        }
    }
    let word = |parts: Vec<_>| {
        let parts = shifts.iter().zip(parts).map(|(shift, f)| keys.word(shift, f));
        Ok(parts.collect::<Result<Vec<_>>>()?.concat())
    };
    let words = call.blocks(Some(lengths.len()))?.into_iter().map(word).collect::<Result<_>>()?;
    Shifts::new(space, shifts)?.span(words, None)?.simplified()
}

/// The polynomial of these coefficients, from the constant one up. None may be a sum.
pub(crate) fn of_coefficients(coefficients: impl Iterator<Item = String>) -> String {
    let term = |(i, a): (usize, String)| match (i, a.as_str()) {
        (0, _) => a,
        (1, "1") => "x".to_owned(),
        (1, _) => format!("{a}x"),
        (_, "1") => format!("x^{i}"),
        _ => format!("{a}x^{i}"),
    };
    let terms = coefficients.enumerate().filter(|(_, a)| a != "0").map(term);
    terms.reduce(|sum, term| sum + "+" + &term).unwrap_or_else(|| "0".to_owned())
}

/// The shortest recipe of generators with a polynomial for each of the `blocks`, which have a length and a lambda.
/// The other `keys` start with a comma.
pub(crate) fn of_blocks(
    blocks: &[(usize, String)],
    generators: &[Vec<String>],
    is_skew: bool,
    keys: &str,
) -> String {
    let ((m, lambda), lists) =
        (&blocks[0], Vec::from_iter(generators.iter().map(|parts| parts.join(", "))));
    let lambda = match blocks.iter().all(|block| block.1 == *lambda) {
        true if lambda == "1" => String::new(),
        true => format!(", lambda={lambda}"),
        false => format!(
            ", lambda=[{}]",
            Vec::from_iter(blocks.iter().map(|block| &block.1[..])).join(", ")
        ),
    };
    if let [_] = blocks {
        format!(
            "{}({m}, {}{keys}{lambda})",
            if is_skew { "skew" } else { "cyclic" },
            lists.join(", ")
        )
    } else if blocks.iter().all(|block| *block == blocks[0]) {
        format!("qt({m}, [{}]{keys}{lambda})", lists.join("], ["))
    } else {
        let lengths = Vec::from_iter(blocks.iter().map(|block| block.0.to_string())).join(", ");
        format!("multitwisted([{lengths}], [{}]{keys}{lambda})", lists.join("], ["))
    }
}

/// `doublecirculant` or `bordered`.
pub(super) fn double_circulant(call: &mut Call<'_>) -> Result<Code> {
    let (keys, is_bordered) = (BlockKeys::read(call)?, call.is("bordered"));
    let m = call.length()?;
    let (space, shift) =
        (keys.space(call, 2 * (m + usize::from(is_bordered)))?, keys.shift(m, None)?);
    let first = keys.word(&shift, call.next("a polynomial")?)?;
    let mut entry = || keys.setting.ring().read_symbol(call.next("an entry of the border")?);
    let border = if is_bordered { Some([entry()?, entry()?, entry()?]) } else { None };
    Code::from_entries(space, &shift.double_circulant(first, border)?).simplified()
}

/// (I | A B; -B^T A^T), where A and B hold the shifts of the two polynomials.
fn four_circulant(call: &mut Call<'_>) -> Result<Code> {
    let (keys, m) = (BlockKeys::read(call)?, call.length()?);
    let (space, shift) = (keys.space(call, 4 * m)?, keys.shift(m, None)?);
    let mut half = || shift.double_circulant(keys.word(&shift, call.next("a polynomial")?)?, None);
    // These are (I | A) and (I | B).
    let (a, b, ring) = (half()?, half()?, keys.setting.ring());
    let zeros = vec![Element::ZERO; m];
    let upper = (0..m).map(|i| [&a[i][..m], &zeros, &a[i][m..], &b[i][m..]].concat());
    let lower = (0..m).map(|i| {
        let mut row = [&zeros, &a[i][..m]].concat();
        row.extend(b.iter().map(|other| ring.neg(other[m + i])));
        row.extend(a.iter().map(|other| other[m + i]));
        row
    });
    Code::from_entries(space, &upper.chain(lower).collect::<Vec<_>>()).simplified()
}

pub(super) fn matrix(call: &mut Call<'_>) -> Result<Code> {
    let keys = BlockKeys::read(call)?;
    let ring = keys.setting.ring();
    let row = |source| {
        entries_of(source, ring.additive_exponent())?
            .into_iter()
            .map(|a| ring.read_symbol(a))
            .collect()
    };
    let rows = call.rest("a row")?.into_iter().map(row).collect::<Result<Vec<Vec<_>>>>()?;
    check_rows(rows[0].len(), rows.iter().map(Vec::len))?;
    Code::from_entries(keys.space(call, rows[0].len())?, &rows).simplified()
}

/// `zero` or `repetition`.
pub(super) fn constant(call: &mut Call<'_>) -> Result<Code> {
    let (keys, n) = (BlockKeys::read(call)?, call.length()?);
    let entries: Vec<Element> =
        keys.setting.ring().symbol_basis().filter(|_| !call.is("zero")).collect();
    let rows: Vec<_> = entries.into_iter().map(|a| vec![a; n]).collect();
    Code::from_entries(keys.space(call, n)?, &rows).simplified()
}

pub(super) fn read_skew_code(source: Snippet<'_>, scope: Scope) -> Result<SkewCode> {
    let mut call = Call::parse(source)?;
    if !call.is("skew") {
        return Err(call.name.expected("a code over a ring, skew(...)"));
    }
    call.form = "skew(N, POLY, ...) with the keys rows, modulus, ring, theta, delta, alpha, gray and lambda";
    skew_code(&mut call, scope).map_err(|error| call.name.locate(error))
}

fn skew_code(call: &mut Call<'_>, scope: Scope) -> Result<SkewCode> {
    let (values, n, sources) = (ring_keys(call)?, call.length()?, call.rest("a polynomial")?);
    let (rows, modulus, order) = (rows(call)?, call.key("modulus")?, call.key("order")?);
    call.finish()?;
    let setting = Setting::read(values, scope)?.ordered(order)?;
    let generators =
        sources.into_iter().map(|g| setting.read_polynomial(g)).collect::<Result<_>>()?;
    let modulus = match modulus {
        Some(text) => setting.read_modulus(Some(n), text)?,
        None => setting.checked_modulus(n)?,
    };
    SkewCode::modulo(&setting, &modulus, generators, rows)
}

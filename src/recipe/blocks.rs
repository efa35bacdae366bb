//! The recipes of codes in several blocks, and of stabilizers.

use super::call::{Call, Entry};
use super::keys::{self, BlockKeys};
use super::rings::rows;
use crate::code::skew::Shifts;
use crate::code::{Code, families};
use crate::{Alphabet, Error, Result};

/// Each block has its own ring and maps to be checked.
const MAX_BLOCKS: usize = 1024;

const BLOCK: &str = "block(N) with the keys ring, theta, delta, alpha, gray, lambda, modulus, weights, wrap and action";

pub(super) const RECIPES: &[Entry] = &[
    (
        "blocks([block(N, ring=F2), ...], [POLY, ...], ...) with the keys rows, scalars and side",
        blocks,
    ),
    ("stabilizer(XZZXI, ...) or stabilizer(A)", |call| match call.has_recipe() {
        true => call.plain_code()?.to_stabilizer(),
        false => Code::from_pauli_strings(&call.rest("a Pauli string")?),
    }),
    ("bicycle(L, M, A, B, ring=F2) or bicycle(L, A, B, ring=F2)", bicycle),
];

fn bicycle(call: &mut Call<'_>) -> Result<Code> {
    let field = if call.has_ring_key(&["ring"]) { call.alphabet()? } else { Alphabet::F2 };
    let l = call.length()?;
    let m = (call.arguments_left() > 2).then(|| call.length()).transpose()?;
    let polynomials = [call.next("a polynomial")?, call.next("a second polynomial")?];
    call.finish()?;
    families::bicycle(&field, l, m, polynomials)
}

fn blocks(call: &mut Call<'_>) -> Result<Code> {
    const LIST: &str = "a list such as [block(7, ring=F2), block(7, ring=Z4)]";
    let list = call.next(LIST)?;
    let sources = list.inside('[').ok_or_else(|| list.expected(LIST))?.split(&[','])?;
    if sources.len() > MAX_BLOCKS {
        let message = format!("{} blocks are past the limit of {MAX_BLOCKS}", sources.len());
        return Err(list.locate(Error::too_large(message)));
    }
    let (mut parts, mut readers, mut shifts) = (Vec::new(), Vec::new(), Vec::new());
    for source in sources {
        let mut block = Call::parse(source).ok().filter(|block| block.is("block"));
        let block = block.as_mut().ok_or_else(|| source.expected(BLOCK))?;
        (block.form, block.context) = (BLOCK, call.context);
        let mut read = || {
            let (keys, n) = (BlockKeys::read(block)?, block.number("a length")?);
            shifts.push(keys.shift(n, block.key("modulus")?)?);
            parts.push((n, keys.symbols(), block.key("action")?));
            readers.push(keys);
            block.finish()
        };
        read().map_err(|error| source.locate(error))?;
    }
    call.refuse_maps()?;
    let generators = if call.has_more() { call.blocks(Some(parts.len()))? } else { Vec::new() };
    let (rows, shifts) = (rows(call)?, Shifts::new(keys::space(call, parts)?, shifts)?);
    call.finish()?;
    let word = |polynomials: Vec<_>| {
        let parts = readers.iter().zip(shifts.list()).zip(polynomials);
        Ok(parts
            .map(|((keys, shift), f)| keys.word(shift, f))
            .collect::<Result<Vec<_>>>()?
            .concat())
    };
    let words = generators.into_iter().map(word).collect::<Result<_>>()?;
    shifts.span(words, rows)?.simplified()
}

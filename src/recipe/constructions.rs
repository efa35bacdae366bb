//! The recipes of codes made from other codes.

use super::call::{Call, Entry};
use crate::Result;
use crate::algebra::ring::Element;
use crate::code::Code;
use crate::code::constructions::{double, quadruple};
use crate::support::syntax::Snippet;

/// What one coordinate of an inner product costs, in steps of elimination on a packed digit. To measure
/// it again, time `dual` of a long code of rate 1/2.
const COST_PER_PRODUCT: u64 = 8;

pub(super) const RECIPES: &[Entry] = &[
    ("z2z4(ALPHA, A)", |call| {
        Code::z2z4(call.number("the number of binary coordinates")?, call.z4_code()?)
    }),
    ("dual(A, inner=euclidean, side=left)", |call| {
        let (inner, side, code) = (call.inner_product()?, call.side()?, call.code()?);
        if let Some(code) = code.as_z4() {
            // Each parity check takes an inner product with each row, which is slow work.
            let (n, k1) = (code.length() as u64, code.k1() as u64);
            call.charge(COST_PER_PRODUCT * n * (n - k1) * k1)?;
        }
        code.dual_on(side, inner)
    }),
    ("plotkin(A) or plotkin(A, B)", |call| {
        let a = call.code()?;
        let b = call.has_more().then(|| call.code()).transpose()?;
        a.plotkin(b.as_ref().unwrap_or(&a))
    }),
    ("double(A)", |call| Ok(double(&call.z4_code()?)?.into())),
    ("quadruple(A)", |call| Ok(quadruple(&call.z4_code()?)?.into())),
    ("juxtapose(A, B)", |call| call.plain_code()?.juxtapose(&call.plain_code()?)),
    ("sum(A, B)", |call| call.code()?.direct_sum(&call.code()?)),
    ("span(A, B)", |call| call.code()?.span(&call.code()?)),
    ("intersection(A, B)", |call| call.code()?.intersection(&call.code()?)),
    ("neighbour(A, WORD, inner=euclidean)", |call| {
        let (inner, code, word) = (call.inner_product()?, call.code()?, call.next("a word")?);
        code.neighbour(&code.space().read_word(word)?, inner)
    }),
    ("buildup(A, WORD, ...) with the keys c and inner", build_up),
    ("extend(A)", |call| call.code()?.extend()),
    ("puncture(A, I, ...)", |call| delete(call, Code::puncture)),
    ("shorten(A, I, ...)", |call| delete(call, Code::shorten)),
    ("pad(A, COUNT)", |call| call.code()?.pad(call.number("a number of zeros")?)),
    ("subcode(A, K1, K2), with one number for each entry of the type", |call| {
        let code = call.plain_code()?;
        let ranks = (1..=code.levels()).map(|level| call.number(&format!("k{level}")));
        code.subcode(&ranks.collect::<Result<Vec<_>>>()?)
    }),
    ("derived(S, N, K)", |call| {
        call.plain_code()?.derived(call.length()?, call.number("a number of qudits")?)
    }),
    ("steane(A, B)", |call| call.plain_code()?.enlarged(&call.plain_code()?)),
    ("quantumx(A)", |call| call.plain_code()?.quantum_x()),
    ("constructionx(A, B, C)", |call| {
        call.plain_code()?.construction_x(&call.plain_code()?, &call.plain_code()?)
    }),
];

fn delete(call: &mut Call<'_>, how: fn(&Code, &[usize]) -> Result<Code>) -> Result<Code> {
    let code = call.code()?;
    let coordinate = |source: Snippet<'_>| match source.number("a coordinate")? {
        j if j < code.length() => Ok(j),
        _ => Err(source.expected(&format!("a coordinate from 0 to {}", code.length() - 1))),
    };
    let coordinates = call.rest("a coordinate")?.into_iter().map(coordinate);
    how(&code, &coordinates.collect::<Result<Vec<_>>>()?)
}

fn build_up(call: &mut Call<'_>) -> Result<Code> {
    let (inner, code) = (call.inner_product()?, call.code()?);
    let words = call
        .rest("a word")?
        .into_iter()
        .map(|word| code.space().read_word(word))
        .collect::<Result<Vec<_>>>()?;
    let blocks = code.space().to_blocks();
    let read = |list: Snippet<'_>| {
        let entries = list.inside('[').unwrap_or(list).split(&[','])?;
        entries
            .into_iter()
            .map(|entry| blocks.list[0].ring().read_symbol(entry).map(Element::index))
            .collect::<Result<Vec<_>>>()
    };
    code.build_up(&words, call.key("c")?.map(read).transpose()?.as_deref(), inner)
}

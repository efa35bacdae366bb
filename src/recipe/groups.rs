//! The recipe of a code from a group ring.

use super::call::{Call, Entry};
use super::keys::BlockKeys;
use crate::Result;
use crate::algebra::group::{Group, GroupRing};
use crate::algebra::ring::{Element, Ring};
use crate::code::Code;
use crate::code::space::entries_of;
use crate::support::limits::check_matrix;
use crate::support::syntax::{Algebra, Snippet, evaluate};

pub(super) const RECIPES: &[Entry] = &[(
    "groupring(GROUP, V) or groupring(GROUP, [V, ...], ...) with the keys elements, ring, gray, weights, scalars and side",
    group_ring,
)];

/// Each argument after the group is a row of blocks, and each block the matrix of an element.
fn group_ring(call: &mut Call<'_>) -> Result<Code> {
    for name in ["theta", "delta", "alpha", "lambda", "wrap", "order"] {
        if let Some(value) = call.key(name)? {
            return Err(value.error(format!("a group ring has no {name}")));
        }
    }
    let (keys, group) = (BlockKeys::read(call)?, Group::read(call.next("a group")?)?);
    let ring = keys.setting.ring();
    let algebra = GroupRing::new(ring, group, call.key("elements")?)?;
    let (order, generators) = (algebra.order(), call.rest("an element of the group ring")?);
    let blocks_of = |source: Snippet<'_>| {
        source.inside('[').map_or(Ok(1), |list| list.split(&[',']).map(|list| list.len()))
    };
    let count = blocks_of(generators[0])?;
    let space = keys.space(call, order * count)?;
    check_matrix(order * count, order * generators.len())?;
    let mut rows = Vec::new();
    for generator in generators {
        let sources =
            generator.inside('[').map_or(Ok(vec![generator]), |list| list.split(&[',']))?;
        if sources.len() != count {
            return Err(generator.error(format!(
                "this row has {} blocks, expected {count} like the first",
                sources.len()
            )));
        } else if count == order
            && order > 1
            && sources
                .iter()
                .all(|&source| ring.read_symbol(source).is_ok() && source.text().len() != order)
        {
            return Err(generator.error("these would be constant blocks: the coefficients of one element stand in round brackets"));
        }
        let mut own = vec![Vec::new(); order];
        for source in sources {
            let value = element(&algebra, ring, source)?;
            value
                .iter()
                .try_for_each(|&a| ring.checked_symbol(a).map(drop))
                .map_err(|error| source.locate(error))?;
            own.iter_mut().zip(algebra.matrix(&value)).for_each(|(row, block)| row.extend(block));
        }
        rows.append(&mut own);
    }
    Code::from_entries(space, &rows).simplified()
}

/// Reads a sum in the generators, or all the coefficients, or `T(V)` or `-T(V)` for the transpose of either.
fn element(algebra: &GroupRing<'_>, ring: &Ring, source: Snippet<'_>) -> Result<Vec<Element>> {
    let (text, order) = (source.text(), algebra.order());
    let unsigned = if text.starts_with('-') { source.tail(1).trim() } else { source };
    if unsigned.text().starts_with('T')
        && let Some(inner) = unsigned.tail(1).inside('(')
    {
        let value = algebra.transposed(&element(algebra, ring, inner)?);
        return Ok(if text.starts_with('-') { algebra.negate(value) } else { value });
    }
    let is_digits = ring.additive_exponent() <= 10
        && text.len() > 1
        && text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits && !text.contains(',') {
        return evaluate(algebra, source);
    }
    let entries = entries_of(source, ring.additive_exponent())?;
    if entries.len() != order {
        return Err(source.error(format!(
            "expected a coefficient for each of the {order} elements of the group, found {}",
            entries.len()
        )));
    }
    Ok(algebra.with_coefficients(
        &entries.into_iter().map(|entry| ring.read_symbol(entry)).collect::<Result<Vec<_>>>()?,
    ))
}

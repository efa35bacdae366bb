//! The recipes of codes over a ring and of their images.

use super::{Call, Entry};
use crate::Result;
use crate::skew::{RING_KEYS, Setting, SkewCode};
use crate::syntax::Snippet;

pub(super) const RECIPES: &[Entry] = &[
    ("res(skew(...))", |call| Ok(argument(call)?.code().residue()?.into())),
    ("tor(skew(...))", |call| Ok(argument(call)?.code().torsion()?.into())),
    ("gray(skew(...))", |call| argument(call)?.gray_image()),
];

fn argument(call: &mut Call<'_>) -> Result<SkewCode> {
    read(call.next("a code over a ring")?)
}

pub(super) fn read(source: Snippet<'_>) -> Result<SkewCode> {
    let mut call = Call::parse(source)?;
    if !call.is("skew") {
        return Err(call.name.expected("a code over a ring, skew(...)"));
    }
    call.form = "skew(N, POLY, ...) with the keys rows, ring, theta, delta, alpha, gray and lambda";
    let mut values = [None; RING_KEYS.len()];
    for (value, key) in values.iter_mut().zip(RING_KEYS) {
        *value = call.key(key)?;
    }
    let (n, rows, polynomials) = (call.length()?, call.key("rows")?, call.rest("a polynomial")?);
    call.finish()?;
    let setting = Setting::read(values).map_err(|error| call.name.locate(error))?;
    let generators =
        polynomials.into_iter().map(|g| setting.ore().read(g)).collect::<Result<_>>()?;
    let code = match rows {
        Some(rows) => SkewCode::subcode(&setting, n, generators, rows.number("a number of rows")?),
        None => SkewCode::new(&setting, n, generators),
    };
    code.map_err(|error| call.name.locate(error))
}

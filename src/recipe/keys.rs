//! The keys that say what a block is over, how it is weighed and how it is shifted.

use super::call::{Call, GrayUse};
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::{Element, Ring, RingMap, check_automorphism};
use crate::algebra::{RING_KEYS, Setting};
use crate::code::skew::BlockShift;
use crate::code::space::{Blocks, Symbols};
use crate::support::syntax::Snippet;
use crate::{Error, Result};

/// The values of the ring flags.
pub(super) fn ring_keys<'a>(call: &mut Call<'a>) -> Result<[Option<Snippet<'a>>; 6]> {
    let mut values = [None; RING_KEYS.len()];
    for (value, key) in values.iter_mut().zip(RING_KEYS) {
        *value = call.key(key)?;
    }
    call.refuse_maps()?;
    Ok(values)
}

/// The keys of one block.
pub(super) struct BlockKeys {
    pub(super) setting: Setting,
    symbols: Symbols,
    wrap: Option<RingMap>,
}

impl BlockKeys {
    /// The ring is Z4 by default, but for `skew` the paper's.
    pub(super) fn read(call: &mut Call<'_>) -> Result<Self> {
        let mut values = ring_keys(call)?;
        let [ring, _, _, _, gray, lambda] = &mut values;
        if !call.is("skew") {
            ring.get_or_insert(Snippet::new("Z4"));
        }
        if let Some(given) =
            call.is("negacyclic").then(|| lambda.replace(Snippet::new("-1"))).flatten()
        {
            return Err(
                given.error("a negacyclic code has lambda = -1: expected cyclic(..., lambda=...)")
            );
        }
        if let Some(list) =
            lambda.filter(|text| text.trim().inside('[').is_some() && text.text().contains(','))
        {
            return Err(list.error(
                "expected one lambda for all blocks. For one in each, write blocks([block(N, ring=..., lambda=...), ...], [POLY, ...])",
            ));
        }
        let gray = *gray;
        let setting = Setting::read(values, call.context.scope)?.ordered(call.key("order")?)?;
        let ring = setting.ring();
        let keeps_map =
            if call.is("block") { gray.is_some() } else { call.context.gray == GrayUse::Applied };
        let mut symbols =
            if keeps_map { Symbols::mapped } else { Symbols::new }(ring, setting.gray());
        if let Some(gray) =
            gray.filter(|_| symbols.is_alphabet && call.context.gray == GrayUse::Lost)
        {
            return Err(
                gray.error("this Gray map would be lost: apply gray(...) before the construction")
            );
        }
        if let Some(table) = call.wide_key("weights")? {
            symbols = symbols.with_table(table).map_err(|error| error.within("weights"))?;
        }
        let read_wrap = |text: Snippet<'_>| {
            let checked = RingMap::read_theta(ring, text)
                .and_then(|map| check_automorphism(ring, &map).map(|()| map));
            checked.map_err(|error| {
                text.locate(Error::new(error.kind(), error.message().replace("theta", "wrap")))
                    .within("wrap")
            })
        };
        let wrap = call.wide_key("wrap")?.map(read_wrap).transpose()?;
        Ok(Self { setting, symbols, wrap })
    }

    pub(super) fn symbols(&self) -> Symbols {
        self.symbols.clone()
    }

    /// The shift of a block of length `n`, modulo x^n - lambda or the `modulus`.
    pub(super) fn shift(&self, n: usize, modulus: Option<Snippet<'_>>) -> Result<BlockShift> {
        let modulus = match modulus {
            Some(text) => self.setting.read_modulus(Some(n), text)?,
            None if n == 0 => Polynomial::monomial(Element::ONE, 0),
            None => self.setting.checked_modulus(n)?,
        };
        Ok(BlockShift { ore: self.setting.ore().clone(), modulus, wrap: self.wrap.clone() })
    }

    /// The entries of the word of a polynomial.
    pub(super) fn word(&self, shift: &BlockShift, source: Snippet<'_>) -> Result<Vec<Element>> {
        shift.word(&self.setting.read_polynomial(source)?).map_err(|error| source.locate(error))
    }

    /// The space of a code of length `n` that has this one block.
    pub(super) fn space(&self, call: &mut Call<'_>, n: usize) -> Result<Blocks> {
        space(call, vec![(n, self.symbols(), None)])
    }
}

/// The space of these blocks, with the keys `scalars` and `side`.
pub(super) fn space(
    call: &mut Call<'_>,
    parts: Vec<(usize, Symbols, Option<Snippet<'_>>)>,
) -> Result<Blocks> {
    let (named, scope) = (call.wide_key("scalars")?, call.context.scope);
    let scalars =
        named.map(|text| Ring::read(text, scope).map_err(|error| error.within("scalars")));
    Blocks::new(parts, scalars.transpose()?, call.side()?)
}

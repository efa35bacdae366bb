//! The recipes of codes by design: from zeros, by evaluation, and matrix products.

use super::call::{Call, Entry};
use crate::algebra::Setting;
use crate::algebra::ore::FieldModel;
use crate::algebra::ring::Scope;
use crate::code::Code;
use crate::code::families::{self, SkewRoots};
use crate::code::space::entries_of;
use crate::support::limits::{check_length, check_rows};
use crate::support::syntax::Snippet;
use crate::{Alphabet, Result, Symbol};

pub(super) const RECIPES: &[Entry] = &[
    ("bch(N, DELTA, ring=F2, first=1, lambda=1)", |call| {
        let (keys, n, delta) =
            (FieldKeys::plain(call, "F2")?, call.length()?, call.number("a designed distance")?);
        families::bch(keys.field(), n, delta, first(call, 1)?, keys.lambda(call)?)
    }),
    ("zeros(N, [I, ...], ring=F2, lambda=1)", |call| {
        let (keys, n) = (FieldKeys::plain(call, "F2")?, call.length()?);
        let zeros = numbers(call.next("a list of exponents")?, "an exponent")?;
        families::with_zeros(keys.field(), n, keys.lambda(call)?, &|_| zeros.clone())
    }),
    ("rs(N, K, ring=F256, first=1)", |call| {
        let (keys, n, k) =
            (FieldKeys::plain(call, "F256")?, call.length()?, call.number("a dimension")?);
        families::reed_solomon(keys.field(), n, k, first(call, 1)?)
    }),
    ("grs(N, K, ring=F256, points=[...], multipliers=[...])", |call| {
        let (keys, n, k) =
            (FieldKeys::plain(call, "F256")?, call.length()?, call.number("a dimension")?);
        let points = keys
            .list(call, "points", n)?
            .map_or_else(|| families::usual_points(keys.field(), n), Ok)?;
        let multipliers = keys.list(call, "multipliers", n)?.unwrap_or_else(|| vec![1; n]);
        families::generalized_reed_solomon(keys.field(), k, &points, multipliers)
    }),
    ("skewbch(N, DELTA, ring=F256, theta=frobenius, splitting=FIELD, first=1, normal=A)", |call| {
        let (keys, n, delta) =
            (FieldKeys::skew(call, false)?, call.length()?, call.number("a designed distance")?);
        let named = |text: Snippet<'_>| text.text().parse().map_err(|error| text.locate(error));
        let splitting: Option<Alphabet> = call.key("splitting")?.map(named).transpose()?;
        let read = |text: Snippet<'_>| match &splitting {
            _ if text.text() == "auto" => Ok(None),
            Some(field) => field.read_symbol(text).map(Some),
            None => keys.symbol(text).map(Some),
        };
        let normal = call.key("normal")?.map(read).transpose()?;
        let sizes = [n, delta, first(call, normal.is_none().into())?];
        let roots = normal.map_or(SkewRoots::Powers, SkewRoots::Conjugates);
        families::skew_bch(
            &keys.model.twisted,
            splitting.as_ref().unwrap_or(keys.field()),
            sizes,
            roots,
        )
    }),
    ("skewrs(N, K, ring=F256, theta=frobenius, first=0, normal=A)", |call| {
        let (keys, n, k) =
            (FieldKeys::skew(call, false)?, call.length()?, call.number("a dimension")?);
        families::check_range("the dimension", k, 1, Some(n))?;
        let roots = SkewRoots::Conjugates(call.key("normal")?.map(|a| keys.symbol(a)).transpose()?);
        families::skew_bch(
            &keys.model.twisted,
            keys.field(),
            [n, n - k + 1, first(call, 0)?],
            roots,
        )
    }),
    (
        "gabidulin(N, K, ring=F256, theta=frobenius, points=[...]) with the key delta or alpha",
        |call| {
            // A derivation has the same span of its first k powers as theta.
            let (keys, n) = (FieldKeys::skew(call, true)?, call.length()?);
            linearized(call, &keys, vec![n])
        },
    ),
    ("linearizedrs([N, ...], K, ring=F256, theta=frobenius, points=[...])", |call| {
        let (keys, lengths) =
            (FieldKeys::skew(call, false)?, numbers(call.next("a list of lengths")?, "a length")?);
        linearized(call, &keys, lengths)
    }),
    (
        "evaluation(K, [POINT, ...], ring=F256, theta=frobenius) with the key delta or alpha",
        |call| {
            let (keys, k) = (FieldKeys::skew(call, true)?, call.number("a dimension")?);
            let (source, field) = (call.next("a list of points")?, keys.field());
            let points: Vec<_> =
                keys.symbols(source)?.into_iter().map(|a| field.add(a, keys.model.alpha)).collect();
            families::remainder_evaluation(&keys.model.twisted, k, &points)
        },
    ),
    ("matrixproduct([[ENTRY, ...], ...], A, ...)", |call| {
        let (source, mut codes) = (call.next("a matrix")?, vec![call.code()?]);
        while call.has_more() {
            codes.push(call.code()?);
        }
        let blocks = codes[0].space().to_blocks();
        let ring = blocks.list[0].ring();
        let row = |row| {
            entries_of(row, ring.additive_exponent())?
                .into_iter()
                .map(|a| ring.read_symbol(a))
                .collect()
        };
        let matrix =
            list(source, "a matrix")?.into_iter().map(row).collect::<Result<Vec<Vec<_>>>>()?;
        check_rows(matrix[0].len(), matrix.iter().map(Vec::len))
            .map_err(|error| source.locate(error))?;
        families::matrix_product(&codes, &matrix)
    }),
];

fn linearized(call: &mut Call<'_>, keys: &FieldKeys, lengths: Vec<usize>) -> Result<Code> {
    let n = check_length(lengths.iter().fold(0, |n: usize, &length| n.saturating_add(length)))?;
    let (k, points) = (call.number("a dimension")?, keys.list(call, "points", n)?);
    families::linearized_reed_solomon(&keys.model.twisted, lengths, k, points)
}

fn first(call: &mut Call<'_>, usual: usize) -> Result<usize> {
    call.key("first")?.map_or(Ok(usual), |first| first.number("the first exponent"))
}

fn list<'a>(source: Snippet<'a>, what: &str) -> Result<Vec<Snippet<'a>>> {
    source
        .inside('[')
        .ok_or_else(|| source.expected(&format!("{what} in square brackets")))?
        .split(&[','])
}

fn numbers(source: Snippet<'_>, what: &str) -> Result<Vec<usize>> {
    list(source, "a list")?.into_iter().map(|entry| entry.number(what)).collect()
}

/// The keys that choose a field with its maps.
struct FieldKeys {
    setting: Setting,
    model: FieldModel,
}

impl FieldKeys {
    fn plain(call: &mut Call<'_>, usual: &'static str) -> Result<Self> {
        Self::read(call.key("ring")?.unwrap_or(Snippet::new(usual)), [None; 3])
    }

    fn skew(call: &mut Call<'_>, has_derivation: bool) -> Result<Self> {
        let theta = call.key("theta")?.or(Some(Snippet::new("frobenius")));
        let [delta, alpha] =
            if has_derivation { [call.key("delta")?, call.key("alpha")?] } else { [None; 2] };
        Self::read(call.key("ring")?.unwrap_or(Snippet::new("F256")), [theta, delta, alpha])
    }

    fn read(ring: Snippet<'_>, [theta, delta, alpha]: [Option<Snippet<'_>>; 3]) -> Result<Self> {
        let setting = Setting::read([Some(ring), theta, delta, alpha, None, None], Scope::Any)?;
        let model = FieldModel::new(setting.ore())
            .ok_or_else(|| ring.expected("a field of up to 65536 elements"))?;
        Ok(Self { setting, model })
    }

    fn field(&self) -> &Alphabet {
        self.model.field()
    }

    fn symbol(&self, source: Snippet<'_>) -> Result<Symbol> {
        self.setting.ring().read_element(source).map(|a| self.model.symbol(a))
    }

    fn symbols(&self, source: Snippet<'_>) -> Result<Vec<Symbol>> {
        list(source, "a list of elements")?.into_iter().map(|a| self.symbol(a)).collect()
    }

    fn lambda(&self, call: &mut Call<'_>) -> Result<Symbol> {
        call.key("lambda")?.map_or(Ok(1), |lambda| self.symbol(lambda))
    }

    /// The value of a key that has an element for each of `n` coordinates.
    fn list(&self, call: &mut Call<'_>, name: &str, n: usize) -> Result<Option<Vec<Symbol>>> {
        let Some(source) = call.key(name)? else { return Ok(None) };
        match self.symbols(source)? {
            symbols if symbols.len() == n => Ok(Some(symbols)),
            symbols => Err(source.error(format!(
                "expected {n} {name}, as that is the length, found {}",
                symbols.len()
            ))),
        }
    }
}

//! Reading a ring: by a short name, or by any of its spellings.

use std::str::FromStr;

use super::Ring;
use super::quotient::{Presentation, product};
use super::spellings::{NAMED, PAPER, factor, factors, presentation_of, short_name};
use super::table;
use crate::support::fork::Cached;
use crate::support::limits::MAX_RING_SIZE;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result};

/// Which rings a reader takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// Over Z4 or F2, with one monic relation for each generator and at most 256 elements.
    Small,
    /// Every commutative ring with 1.
    Any,
    /// Also the rings by a table, which serve only as the symbols of a code.
    Symbols,
}

impl Ring {
    /// Reads any ring: `F9`, `Z8`, `GR(9,2)`, `F9[u]/(u^2-1)`, `F9+uF9, u^2=1`, `F5xF5`, one of
    /// [`Ring::names`], or any of those in LaTeX.
    ///
    /// # Errors
    /// If the text is no ring, or the ring is infinite or past the limits.
    pub fn new(text: &str) -> Result<Self> {
        Self::read(Snippet::new(text), Scope::Any)
    }

    /// The paper's ring Z4+vZ4, with v^2 = v.
    pub fn z4_plus_v_z4() -> Self {
        static RING: Cached<Ring> = Cached::new();
        RING.get_or_init(|| named(PAPER).expect("Z4+vZ4 is a ring")).clone()
    }

    /// The short names that are read as rings, each with the presentation that it stands for.
    pub fn names() -> impl Iterator<Item = (&'static str, &'static str)> {
        NAMED.iter().copied()
    }

    pub(crate) fn read(source: Snippet<'_>, scope: Scope) -> Result<Self> {
        let plain = without_latex(source.text());
        let source = if plain == source.text() { source } else { Snippet::new(&plain) }.trim();
        if let Some(ring) = table::read(source, &|entries| Self::read(entries, Scope::Any)) {
            let ring = ring.map_err(|error| source.locate(error))?;
            return match scope {
                Scope::Symbols => Ok(ring),
                _ => Err(source.error(format!(
                    "expected a commutative ring with 1: {ring} serves only in the recipe of a code, such as matrix(..., ring={ring})"
                ))),
            };
        }
        let typed = short_name(source);
        let ring = match typed {
            Some(entry) => named(entry),
            None if scope == Scope::Small => small(source),
            None => any(source),
        };
        // Another spelling of a short name must have that name's defaults, as recipes will use the name.
        let ring =
            ring.and_then(|ring| match Self::names().find(|(name, _)| *name == ring.to_string()) {
                Some(entry) if typed != Some(entry) => named(entry),
                _ => Ok(ring),
            });
        let (ring, paper) = (ring.map_err(|error| source.locate(error))?, Self::z4_plus_v_z4());
        Ok(if ring == paper { paper } else { ring })
    }
}

impl FromStr for Ring {
    type Err = Error;

    /// Reads one of [`Ring::names`], or a presentation over Z4 or F2 such as `F2[u,v]/(u^2, v^2)`, with
    /// one monic relation for each generator and at most 256 elements. [`Ring::new`] reads any ring.
    fn from_str(text: &str) -> Result<Self> {
        Self::read(Snippet::new(text), Scope::Small)
    }
}

impl From<Alphabet> for Ring {
    fn from(alphabet: Alphabet) -> Self {
        Presentation::of(alphabet).build().expect("an alphabet is a ring")
    }
}

/// The text with plain signs for the LaTeX commands and symbols between names.
fn without_latex(text: &str) -> String {
    #[rustfmt::skip]
    const SIGNS: [(&str, &str); 19] = [
        (r"\left", ""), (r"\right", ""), (r"\big", ""), (r"\,", " "), (r"\;", " "), (r"\ ", " "),
        (r"\quad", " "), ("$", ""), (r"\times", "x"), ("×", "x"), (r"\oplus", "+"),
        (r"\langle", "("), (r"\rangle", ")"), ("⟨", "("), ("⟩", ")"), ("<", "("), (">", ")"),
        (r"\text", ""), (r"\mathrm", ""),
    ];
    SIGNS.iter().fold(text.to_owned(), |text, (latex, plain)| text.replace(latex, plain))
}

fn named((name, presentation): (&str, &str)) -> Result<Ring> {
    // Built over their fields, these rings have Gray maps and codes over those too.
    let is_over_field = name.starts_with('F') && presentation.starts_with("F2[w");
    let presentation = presentation_of((name, presentation))?;
    Presentation { name: name.to_owned(), is_written_over_f2: is_over_field, ..presentation }
        .build()
}

fn any(source: Snippet<'_>) -> Result<Ring> {
    let rings = factors(source)?.iter().map(Presentation::build).collect::<Result<Vec<_>>>()?;
    if rings.len() > 1 { product(rings) } else { Ok(rings[0].clone()) }
}

fn small(source: Snippet<'_>) -> Result<Ring> {
    let end_of_base = source.text().find('[').unwrap_or(source.text().len());
    let base = source.slice(0, end_of_base).trim();
    match Alphabet::named(base.text()) {
        Some(Ok(scalars)) if [Alphabet::Z4, Alphabet::F2].contains(&scalars) => {}
        _ if end_of_base < source.text().len() => {
            return Err(base.expected("Z4 or F2 before the generators"));
        }
        _ => {
            let names: Vec<_> = Ring::names().map(|(name, _)| name).collect();
            return Err(source.expected(&format!(
                "a ring such as Z4[u]/(u^2-2) or F2[u,v]/(u^2, v^2), or one of the names {}",
                names.join(", ")
            )));
        }
    }
    let presentation = factor(source)?.remove(0);
    let (letters, relations) = (presentation.letters.len(), presentation.relations.len());
    let wanted = "expected one monic relation for each generator";
    if letters != relations {
        return Err(Error::input(format!("{wanted}: {letters} in all, found {relations}")));
    } else if presentation.monic_order().is_none() {
        return Err(Error::input(format!(
            "{wanted}: a power of it plus lower terms, such as u^2-2"
        )));
    }
    let ring = presentation.build()?;
    if !ring.is_small() {
        let size = ring.size();
        let message = format!("this ring has {size} elements, past the limit of {MAX_RING_SIZE}");
        return Err(Error::too_large(message));
    }
    Ok(ring)
}

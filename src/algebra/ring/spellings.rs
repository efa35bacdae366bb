//! The presentation of a ring, as papers spell it.
//!
//! ```text
//! ring     = ( factor | sum ) { "x" ( factor | sum ) }
//! factor   = ( base | "(" ring ")" ) { "[" letters "]" "/" "(" relations ")" }
//! base     = F9 | GF(3^2) | Z8 | GR(9,2)
//! sum      = base { "+" monomial base } relations        as in F9+uF9, u^2=1
//! ```

use super::groebner::{FreeAlgebra, MAX_GENERATORS, Terms};
use super::quotient::Presentation;
use super::{Element, Subgroup};
use crate::linalg::alphabet::{plain_name, written_size};
use crate::support::limits::MAX_RING_BITS;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result};

pub(super) const PAPER: (&str, &str) = ("Z4+vZ4", "Z4[v]/(v^2-v)");

pub(super) const NAMED: &[(&str, &str)] = &[
    PAPER,
    ("Z4", "Z4"),
    ("Z4+uZ4", "Z4[u]/(u^2)"),
    ("Z4+uZ4(u^2=0)", "Z4[u]/(u^2)"),
    ("Z4+uZ4(u^2=1)", "Z4[u]/(u^2-1)"),
    ("Z4+uZ4(u^2=2)", "Z4[u]/(u^2-2)"),
    ("Z4+uZ4(u^2=3)", "Z4[u]/(u^2-3)"),
    ("Z4+uZ4(u^2=u)", "Z4[u]/(u^2-u)"),
    ("Z4+uZ4+u^2Z4", "Z4[u]/(u^3)"),
    ("Z4+uZ4+vZ4+uvZ4", "Z4[u,v]/(u^2, v^2)"),
    ("GR(4,2)", "Z4[w]/(w^2+w+1)"),
    ("GR(4,3)", "Z4[w]/(w^3+2w^2+w+3)"),
    ("F2", "F2"),
    ("F4", "F2[w]/(w^2+w+1)"),
    ("F8", "F2[w]/(w^3+w+1)"),
    ("F16", "F2[w]/(w^4+w+1)"),
    ("F2+uF2", "F2[u]/(u^2)"),
    ("F2+vF2", "F2[v]/(v^2-v)"),
    ("F2+uF2+vF2+uvF2", "F2[u,v]/(u^2, v^2)"),
    ("F4+vF4", "F2[w,v]/(w^2+w+1, v^2-v)"),
];

/// The entry of [`NAMED`] that the text spells.
pub(super) fn short_name(source: Snippet<'_>) -> Option<(&'static str, &'static str)> {
    let typed = plain_name(source.text());
    // The letters must match exactly, as they name the generators.
    let is_typed = |name: &str| name == typed || name.replace('Z', "z").replace('F', "f") == typed;
    NAMED.iter().copied().find(|(name, _)| is_typed(name))
}

/// What an entry of [`NAMED`] stands for. A field or a Galois ring in it is built as that.
pub(super) fn presentation_of((name, presentation): (&str, &str)) -> Result<Presentation> {
    let text = match name {
        "F4+vF4" => "F4[v]/(v^2-v)",
        _ if name.contains('+') => presentation,
        _ => name,
    };
    Ok(factor(Snippet::new(text))?.remove(0))
}

/// The factors of a product, of which there may be just one.
pub(super) fn factors(source: Snippet<'_>) -> Result<Vec<Presentation>> {
    let is_sum = |part: Snippet<'_>| Ok(part.split(&['+'])?.len() > 1);
    // The relations of a sum may hold a star.
    let signs = if is_sum(source)? { &['x', 'X'][..] } else { &['x', 'X', '*'] };
    let mut all = Vec::new();
    for part in source.split(signs)? {
        match is_sum(part)? {
            true => all.push(short_name(part).map_or_else(|| sum(part), presentation_of)?),
            false => all.extend(factor(part)?),
        }
        if all.len() > MAX_RING_BITS as usize {
            return Err(Error::too_large(format!("a product has at most {MAX_RING_BITS} factors")));
        }
    }
    Ok(all)
}

pub(super) fn factor(source: Snippet<'_>) -> Result<Vec<Presentation>> {
    source.split(&[])?;
    let start = source.outside_brackets(|c| c == '[').unwrap_or(source.text().len());
    let (head, mut rest) = (source.slice(0, start).trim(), source.tail(start));
    let mut parts = match head.inside('(') {
        Some(inner) => factors(inner)?,
        None => vec![base(head)?],
    };
    while !rest.text().is_empty() {
        let Some((generators, ideal)) = rest.split_once("/") else {
            return Err(rest.tail(rest.text().len()).expected("'/' and the relations in brackets"));
        };
        let end = ideal.outside_brackets(|c| c == '[').unwrap_or(ideal.text().len());
        let letters = generators.inside('[');
        let letters = letters.ok_or_else(|| generators.expected("generators such as [u,v]"))?;
        let relations = ideal.slice(0, end).trim().inside('(');
        let relations = relations.ok_or_else(|| ideal.expected("the relations in brackets"))?;
        for part in &mut parts {
            part.adjoin(&letters.split(&[','])?, relations)?;
        }
        rest = ideal.tail(end);
    }
    Ok(parts)
}

fn base(source: Snippet<'_>) -> Result<Presentation> {
    let galois = || {
        let name = plain_name(source.text()).to_uppercase();
        let (characteristic, degree) =
            name.strip_prefix("GR(")?.strip_suffix(')')?.split_once(',')?;
        Some(Presentation::galois(written_size(characteristic)?, degree.parse().ok()?))
    };
    let found = Alphabet::named(source.text()).map(|named| named.map(Presentation::of));
    let wanted = "a ring such as F9, Z8, GR(9,2), F9[u]/(u^2-1) or F5xF5, or one of the names in `ring --names`";
    found
        .or_else(galois)
        .ok_or_else(|| source.expected(wanted))?
        .map_err(|error| source.locate(error))
}

/// Reads `F9+uF9` with its relations, after a comma, `with` or `where`, or in brackets.
fn sum(source: Snippet<'_>) -> Result<Presentation> {
    let text = source.text();
    let is_relations =
        |open: &usize| source.tail(*open).inside('(').is_some_and(|r| r.text().contains('='));
    let brackets = text.match_indices('(').map(|(open, _)| open).find(is_relations);
    let comma = source.outside_brackets(|c| matches!(c, ',' | ';' | ':')).map(|i| (i, 1));
    let words = [" with ", " where "].map(|word| text.find(word).map(|i| (i, word.len())));
    let marks = words.into_iter().chain([comma, brackets.map(|i| (i, 0))]).flatten();
    let (end, skipped) = marks.min().unwrap_or((text.len(), 0));
    let (terms, mut relations) =
        (source.slice(0, end).split(&['+'])?, source.tail(end + skipped).trim());
    for word in ["with ", "where "] {
        relations = relations.tail(if relations.text().starts_with(word) { word.len() } else { 0 });
    }
    let mut presentation = base(terms[0])?;
    let (mut monomials, mut letters) = (Vec::new(), Vec::<Snippet<'_>>::new());
    for &term in &terms[1..] {
        let is_base = |&i: &usize| base(term.tail(i)).is_ok_and(|b| b.name == presentation.name);
        let split = term.text().char_indices().take(64).skip(1).map(|(i, _)| i).find(is_base);
        let example = format!("a term such as u{}", presentation.name);
        let monomial = term.slice(0, split.ok_or_else(|| term.expected(&example))?);
        for (i, letter) in monomial.text().char_indices().filter(|(_, c)| c.is_ascii_alphabetic()) {
            if letters.iter().all(|known| !known.text().starts_with(letter)) {
                letters.push(monomial.slice(i, i + 1));
            }
        }
        monomials.push(monomial);
    }
    let Some(letter) = letters.first().map(|letter| letter.text()) else {
        return Err(terms[1].expected("a term with a generator"));
    };
    if relations.text().is_empty() {
        return Err(source.error(format!(
            "this name does not say how to multiply: add the relations, as in \"{text}({letter}^2=0)\" \
             or \"{text}({letter}^2={letter})\""
        )));
    }
    let base_size = presentation.build()?.size();
    presentation.adjoin(&letters, relations.inside('(').unwrap_or(relations))?;
    let ring = presentation.build()?;
    let mut spanned = Subgroup::zero(&ring);
    let terms = monomials.iter().map(|&monomial| ring.read_element(monomial));
    for term in [Ok(Element::ONE)].into_iter().chain(terms) {
        spanned.extend(ring.scaled(term?, &ring.base_basis()));
    }
    if spanned.size() != ring.size()
        || base_size.checked_pow(monomials.len() as u32 + 1) != Some(ring.size())
    {
        return Err(relations.error(format!(
            "these relations give a ring of {} elements, of which the terms of the name are no basis",
            ring.size()
        )));
    }
    Ok(presentation)
}

impl Presentation {
    /// Two letters that are typed in both orders, though no relations say that the products are equal.
    fn unequal_products(&self, typed: &[(String, Vec<Terms>)]) -> Option<[char; 2]> {
        let letters = self.letters.iter().enumerate();
        let mut pairs = letters.flat_map(|(i, &b)| self.letters[..i].iter().map(move |&a| [a, b]));
        let negated =
            |terms: &Terms| terms.iter().map(|(&m, &c)| (m, self.scalars.neg(c))).collect();
        pairs.find(|&[a, b]| {
            let products = [format!("{a}{b}"), format!("{b}{a}")];
            let about = typed.iter().filter(|(text, _)| products.iter().any(|p| text.contains(p)));
            let found: Vec<&Terms> = about.flat_map(|(_, found)| found).collect();
            // Where the products are said to be equal, one relation vanishes or repeats another.
            let is_idle = |(i, terms): (usize, &&Terms)| {
                terms.is_empty()
                    || found[..i].contains(terms)
                    || found[..i].contains(&&negated(terms))
            };
            products.iter().all(|p| typed.iter().any(|(text, _)| text.contains(p)))
                && !found.iter().enumerate().any(is_idle)
        })
    }

    /// Adds generators, and relations with commas between them.
    fn adjoin(&mut self, letters: &[Snippet<'_>], relations: Snippet<'_>) -> Result<()> {
        let has_w = self.scalars.degree() * self.galois_degree > 1;
        for &part in letters {
            let letter = part.text().parse::<char>().ok().filter(char::is_ascii_alphabetic);
            let letter = letter.ok_or_else(|| part.expected("a generator (one letter)"))?;
            if letter.eq_ignore_ascii_case(&'x') {
                return Err(part.error(format!(
                    "{letter} is the variable of the polynomials: expected another letter for a generator"
                )));
            } else if letter == 'w' && has_w {
                return Err(
                    part.error("w already generates the coefficients: expected another letter")
                );
            } else if self.letters.contains(&letter) {
                return Err(part.error(format!("the generator {letter} is given twice")));
            } else if self.letters.len() == MAX_GENERATORS + usize::from(self.galois_degree > 1) {
                let message = format!("this generator is past the limit of {MAX_GENERATORS}");
                return Err(part.locate(Error::too_large(message)));
            }
            self.letters.push(letter);
        }
        let free = FreeAlgebra { scalars: &self.scalars, letters: &self.letters };
        let (mut written, mut typed) = (Vec::new(), Vec::new());
        for relation in relations.split(&[',', ';'])? {
            let found = free.relations(relation)?;
            // A name goes into recipes, so LaTeX is written anew.
            match relation.text().contains(['\\', '.']) {
                true => written
                    .extend(found.iter().map(|terms| self.spell(terms.clone().into_iter().rev()))),
                false => written.push(relation.text().split_whitespace().collect()),
            }
            self.relations.extend_from_slice(&found);
            typed.push((relation.text().replace(['*', ' '], ""), found));
        }
        if let Some([a, b]) = self.unequal_products(&typed) {
            return Err(relations.error(format!(
                "these relations tell {a}{b} from {b}{a}, but a quotient is commutative, and would be another ring: \
                 expected a name such as E2 or M2(F2), or a table such as table(F2, [a, b], aa=a, ab=a, ba=b, bb=b)"
            )));
        }
        let letters: Vec<_> = letters.iter().map(|letter| letter.text()).collect();
        self.name += &format!("[{}]/({})", letters.join(","), written.join(", "));
        Ok(())
    }
}

//! The equations by which a paper defines the generator of a field, such as `w^2 + w + 2 = 0`.

use crate::io::formats::mentions::{self, leading_number};
use crate::io::formats::place::widened;
use crate::io::formats::polynomial::terms;
use crate::io::formats::stated::cells::plain;
use crate::support::syntax::superscript;
use crate::{Alphabet, Error, Result, Symbol};

/// The names of a generator. Those in one group are the same letter.
const NAMES: [&[&str]; 7] = [
    &["\\omega", "ω", "w"],
    &["\\alpha", "α"],
    &["\\beta", "β"],
    &["\\gamma", "γ"],
    &["\\xi", "ξ"],
    &["\\zeta", "ζ"],
    &["a"],
];

/// The bytes around an equation in which its field may be named.
const REACH: usize = 160;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Equation {
    names: &'static [&'static str],
    /// The two sides, as sums of powers of w.
    sides: [String; 2],
    /// The fields that are named beside it. Without any it may be of each.
    fields: Vec<Alphabet>,
}

/// The places of a name that are no part of a longer command.
fn places<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    text.match_indices(name).map(|(at, _)| at).filter(move |&at| match name.starts_with('\\') {
        true => !text[at + name.len()..].starts_with(|c: char| c.is_ascii_alphabetic()),
        false => {
            let word = text.as_bytes()[..at].iter().rev().take(16);
            { word }.find(|byte| !byte.is_ascii_alphabetic()) != Some(&b'\\')
        }
    })
}

/// The text with each power of one of the `names` replaced by what `power` writes for its exponent.
pub(super) fn with_powers(text: &str, names: &[&str], power: &dyn Fn(usize) -> String) -> String {
    let mut found: Vec<_> = (names.iter())
        .flat_map(|name| places(text, name).map(|at| (at, at + name.len())))
        .collect();
    found.sort_unstable();
    // In a string of coefficients, `w^21` is w^2 and 1.
    let is_string = !text.contains(['x', 'X', '+', ',', ' '])
        && found.len() + text.matches(char::is_numeric).count() > 3;
    let (mut written, mut done) = (String::new(), 0);
    for (start, end) in found {
        let braced = |script: &str| {
            let (exponent, rest) = leading_number(script.strip_prefix('{')?)?;
            Some((exponent, rest.strip_prefix('}')?.len()))
        };
        let bare = |script: &str| match is_string {
            true => Some((script.get(..1)?.parse().ok()?, script.len() - 1)),
            false => leading_number(script).map(|(exponent, rest)| (exponent, rest.len())),
        };
        let script = text[end..].trim_start().strip_prefix('^').map(str::trim_start);
        let (exponent, left) =
            script.and_then(|s| braced(s).or_else(|| bare(s))).unwrap_or((1, text.len() - end));
        written.extend([&text[done..start], &power(exponent)]);
        done = text.len() - left;
    }
    written + &text[done..]
}

/// The sum of powers of w that starts some characters, which may run `backwards`.
fn side(chars: impl Iterator<Item = char>, backwards: bool) -> String {
    let mut taken: Vec<_> = chars.collect();
    let end = taken.iter().position(|&c| !c.is_ascii_digit() && !"w^{}+-* ".contains(c));
    // The w of "where" is no term.
    let in_word = end.is_some_and(|end| taken[end].is_alphabetic());
    taken.truncate(end.unwrap_or(taken.len()));
    while in_word && taken.pop_if(|c| *c == 'w').is_some() {}
    if backwards {
        taken.reverse();
    }
    taken.into_iter().filter(|c| !"{} ".contains(*c)).collect()
}

/// The text with w for these names, and for nothing else.
fn in_w(text: &str, names: &[&str]) -> String {
    let text = if names.contains(&"w") { text.to_owned() } else { text.replace('w', "W") };
    names.iter().fold(text, |text, name| text.replace(name, "w"))
}

/// The first sum with a power of w in a text.
fn first_sum(text: &str) -> String {
    let (before, after) = text.split_at(text.find("w^").unwrap_or(text.len()));
    side(before.chars().rev(), true) + &side(after.chars(), false)
}

/// The equations of a text: `w^2 = w + 1`, `F_2[w]/(w^2 + w + 1)`, or "w is a root of x^2 + x + 1".
pub(super) fn equations(text: &str) -> Vec<Equation> {
    const MOST: usize = 16;
    let window = |from: usize, to: usize| &text[widened(text, &(from..to.min(text.len())))];
    let signs = ["=", "]/", "root of", "zero of", "primitive polynomial"];
    let mut found = Vec::new();
    for (at, sign) in signs.into_iter().flat_map(|sign| text.match_indices(sign)) {
        let (start, end) = (at.saturating_sub(REACH), at + sign.len());
        let (before, after) = (window(start, at), window(end, end + REACH));
        let has_power = |c: char| c == '^' || superscript(c).is_some();
        if !(if sign == "=" { before } else { after }).contains(has_power) {
            continue;
        }
        // A dollar ends a sum.
        let [before, after] = [before, after].map(|text| plain(&text.replace('$', "|")));
        for names in NAMES {
            let is_named = |name: &&str| match name.len() {
                1 => {
                    before.contains(&format!("|{name}|")) || *name == "w" && before.contains(" w ")
                }
                _ => before.contains(name),
            };
            let sides = match sign {
                "=" => [
                    side(in_w(&before, names).chars().rev(), true),
                    side(in_w(&after, names).chars(), false),
                ],
                "]/" if names.iter().any(|name| before.ends_with(name)) => {
                    [first_sum(&in_w(&after, names)), "0".to_owned()]
                }
                "]/" => continue,
                _ if names.iter().any(is_named) => {
                    [first_sum(&in_w(&after, &["x"])), "0".to_owned()]
                }
                _ => continue,
            };
            if sides[0].contains("w^") && !sides[1].is_empty() {
                let named = mentions::find(window(start, end + REACH)).into_iter();
                let mut fields: Vec<_> = named.flat_map(|mention| mention.alphabet).collect();
                fields.retain(|field| field.degree() > 1);
                let equation = Equation { names, sides, fields };
                found.extend((!found.contains(&equation)).then_some(equation));
            }
        }
        if found.len() >= MOST {
            break;
        }
    }
    found
}

impl Equation {
    /// The exponents of the powers of Conway's w that obey it, if it defines a generator of the field.
    fn roots(&self, field: &Alphabet) -> Option<Vec<usize>> {
        let prime = field.prime_field();
        let [left, right] = self.sides.each_ref().map(|side| terms(&prime, side, 'w'));
        let negated = right?.into_iter().map(|(a, i)| (prime.neg(a), i));
        let sum: Vec<_> = left?.into_iter().chain(negated).collect();
        let is_of_field = self.fields.is_empty() || self.fields.contains(field);
        if !is_of_field || sum.iter().map(|term| term.1).max() != Some(field.degree()) {
            return None;
        }
        let is_root = |&j: &usize| {
            let r = field.pow(field.primitive_element(), j);
            let add =
                |sum, &(a, i): &(Symbol, usize)| field.add(sum, field.mul(a, field.pow(r, i)));
            sum.iter().fold(0, add) == 0 && (1..field.degree()).all(|s| field.frobenius(r, s) != r)
        };
        Some((1..field.size()).filter(is_root).collect::<Vec<_>>())
            .filter(|roots| !roots.is_empty())
    }
}

/// A cell in powers of Conway's w and a note that says so, if the `equations` define another generator.
/// Conjugate roots give equivalent codes, so the least is taken.
pub(super) fn in_conway(
    equations: &[Equation],
    field: &Alphabet,
    cell: &str,
) -> Result<Option<(String, String)>> {
    let is_used = |equation: &&Equation| {
        equation.names.iter().any(|name| places(cell, name).next().is_some())
    };
    let mut defining = (equations.iter().filter(is_used))
        .filter_map(|equation| Some((equation, equation.roots(field)?[0])));
    let Some((first, j)) = defining.next() else { return Ok(None) };
    let shown = |equation: &Equation| equation.sides.join(" = ");
    if let Some((other, _)) = defining.find(|other| other.1 != j) {
        return Err(Error::input(format!(
            "the generator of {field} may obey {} or {}: put its equation into the caption",
            shown(first),
            shown(other)
        )));
    }
    let order = field.size() - 1;
    let power = |exponent: usize| format!("w^{{{}}}", exponent % order * j % order);
    let note =
        || format!("the table's generator obeys {}, so it is w^{j} in recipes", shown(first));
    Ok((j > 1).then(|| (with_powers(cell, first.names, &power), note())))
}

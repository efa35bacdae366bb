//! The places where a text names an alphabet: `GF(3)`, `\mathbb{Z}_8`, `[4,2,3]_3`, "ternary".

use super::place::ByteRange;
use crate::support::interrupt::spend;
use crate::{Alphabet, Error, Result};

/// An alphabet, or a ring that is none, and where it is named.
#[derive(Clone, Debug)]
pub(super) struct Mention {
    pub(super) alphabet: Result<Alphabet>,
    pub(super) span: ByteRange,
    /// Whether it is said of a code, as in "over GF(3)", and not in passing.
    pub(super) is_explicit: bool,
}

const FIELDS: [&str; 16] = [
    "finite field of size",
    "finite field of order",
    "field of size",
    "field of order",
    "of size",
    "finitefield",
    "galoisfield",
    "\\mathbb{f}",
    "\\mathbb f",
    "\\mathbf{f}",
    "\\mathrm{gf}",
    "\\ff",
    "\\f",
    "𝔽",
    "gf",
    "f",
];
const RINGS: [&str; 15] = [
    "integers modulo",
    "integers mod",
    "residueclassring",
    "integermodring",
    "integerring",
    "integers",
    "zmodnz",
    "zmod",
    "\\mathbb{z}",
    "\\mathbb z",
    "\\mathbf{z}",
    "\\zz",
    "\\z",
    "ℤ",
    "z",
];

fn strip_ignoring_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.get(..prefix.len())
        .filter(|start| start.eq_ignore_ascii_case(prefix))
        .map(|_| &text[prefix.len()..])
}

/// The number that starts a text, in plain or subscript digits, and what follows it.
pub(super) fn leading_number(text: &str) -> Option<(usize, &str)> {
    let digit =
        |c: char| c.to_digit(10).or(('₀'..='₉').contains(&c).then(|| c as u32 - '₀' as u32));
    let rest = text.trim_start_matches(|c| digit(c).is_some());
    let digits = text[..text.len() - rest.len()].chars().filter_map(digit);
    let value = digits.fold(0usize, |value, d| value.saturating_mul(10).saturating_add(d as usize));
    (rest.len() < text.len()).then_some((value, rest))
}

/// Reads `9`, `_9`, `_{3^2}`, `(3^2)`, `(3, 2)` or `/8`.
fn size(text: &str) -> Option<(usize, &str)> {
    let inner = text.trim_start_matches(['}', '_', '{', '(', '/']);
    let opening = &text[..text.len() - inner.len()];
    let is_enclosed = opening.contains(['{', '(']);
    let (base, rest) = leading_number(if is_enclosed { inner.trim_start() } else { inner })?;
    // In `F_3^8` and `Z4^8` the exponent is a length.
    let raised = ["^", "**", ","].into_iter().filter(|_| is_enclosed);
    let exponent = raised
        .filter_map(|sign| leading_number(rest.strip_prefix(sign)?.trim_start_matches([' ', '{'])))
        .next();
    let (exponent, rest) = exponent.unwrap_or((1, rest));
    let closed = if is_enclosed { rest.trim_start_matches('}') } else { rest };
    let closed = closed.strip_prefix(')').filter(|_| opening.contains('(')).unwrap_or(closed);
    let closed =
        closed.strip_prefix(['Z', 'ℤ']).filter(|_| opening.contains('/')).unwrap_or(closed);
    Some((base.saturating_pow(exponent.min(64) as u32), closed))
}

/// The alphabet whose name starts `rest`, and what follows the name.
fn name(rest: &str) -> Option<(Result<Alphabet>, &str)> {
    if let Some(after) = ["GR(", "GaloisRing("].iter().find_map(|ring| rest.strip_prefix(ring)) {
        let inside = after.split(')').next().filter(|inside| inside.len() < 20)?;
        let numbers: Option<Vec<usize>> =
            inside.split(',').map(|n| Some(size(&format!("({})", n.trim()))?.0)).collect();
        return Some((galois_ring(&numbers?), after.get(inside.len() + 1..)?));
    }
    let sized = |prefix: &&str| {
        let after = strip_ignoring_case(rest, prefix)?;
        // A lone letter is a capital, and only words are followed by a space.
        let is_words = prefix.contains(" of ") || prefix.contains(" mod") || *prefix == "of size";
        match is_words {
            true => size(&format!(
                "({}",
                after.trim_start().chars().take(12).collect::<String>().split([',', ')']).next()?
            ))
            .map(|(size, _)| {
                (
                    size,
                    after.trim_start().trim_start_matches(|c: char| c.is_ascii_digit() || c == '^'),
                )
            }),
            false => {
                size(after).filter(|_| prefix.len() > 1 || rest.starts_with(char::is_uppercase))
            }
        }
    };
    // GAP's Z(q) generates a field.
    let field =
        FIELDS.iter().chain(["z"].iter().filter(|_| rest.starts_with("Z("))).find_map(sized);
    (field.map(|(q, after)| (Alphabet::field(q), after)))
        .or_else(|| RINGS.iter().find_map(sized).map(|(m, after)| (Alphabet::integers(m), after)))
}

/// GR(q, d) or GR(p, e, d), which is an alphabet if it is Z_q or a field.
pub(super) fn galois_ring(numbers: &[usize]) -> Result<Alphabet> {
    let power = |base: usize, exponent: usize| base.saturating_pow(exponent.min(64) as u32);
    let (modulus, degree) = match *numbers {
        [modulus, degree] => (modulus, degree),
        [p, e, degree] => (power(p, e), degree),
        _ => return Err(no_alphabet()),
    };
    match Alphabet::integers(modulus)? {
        ring if degree == 1 => Ok(ring),
        ring if ring.is_field() => Alphabet::field(power(modulus, degree)),
        _ => Err(no_alphabet()),
    }
}

fn no_alphabet() -> Error {
    Error::input(
        "a matrix over this ring has no distance of its own: give the matrix of its Gray image",
    )
}

/// The near part of the line before `span` and after it, in lower case.
fn surroundings(text: &str, span: &ByteRange) -> (String, String) {
    const REACH: usize = 80;
    let before: Vec<char> =
        text[..span.start].chars().rev().take(REACH).take_while(|&c| c != '\n').collect();
    let after = text[span.end..].chars().take(REACH).take_while(|&c| c != '\n');
    (
        before.iter().rev().collect::<String>().to_lowercase(),
        after.collect::<String>().to_lowercase(),
    )
}

/// Every mention, in order.
pub(super) fn find(text: &str) -> Vec<Mention> {
    let (mut found, mut resume, mut previous) = (Vec::new(), 0, ' ');
    for (at, c) in text.char_indices() {
        spend(1);
        let before = std::mem::replace(&mut previous, c);
        let starts_word =
            (c.is_alphabetic() && !before.is_alphanumeric() && before != '\\') || c == '\\';
        // No name starts with w, which a large matrix over a field is full of.
        if at >= resume && c != 'w' && (starts_word || (c == ']' && before != ']')) {
            found.extend(mention_at(text, at).inspect(|mention| resume = mention.span.end));
        }
    }
    found
}

/// What follows `(G,`, as in `mod(G, 3)`.
fn second_argument(call: &str) -> Option<&str> {
    call.strip_prefix('(')?.trim_start_matches(char::is_alphabetic).strip_prefix(',')
}

/// The size in a line `q 9` of a header, given what stands before the q and after it.
fn size_on_line<'a>(before: &str, after: &'a str) -> Option<(usize, &'a str)> {
    let (q, rest) =
        leading_number(after.strip_prefix([' ', '\t'])?.trim_start_matches([' ', '\t']))?;
    let before = before.trim_end_matches([' ', '\t']);
    let is_alone = (before.is_empty() || before.ends_with('\n'))
        && rest.trim_start_matches([' ', '\t']).starts_with('\n');
    is_alone.then_some((q, rest))
}

fn mention_at(text: &str, at: usize) -> Option<Mention> {
    let rest = &text[at..];
    let word = |word: &str| {
        strip_ignoring_case(rest, word).filter(|after| !after.starts_with(char::is_alphabetic))
    };
    let value = |after: &'_ str| {
        size(
            after
                .trim_start()
                .trim_start_matches("->")
                .trim_start_matches([' ', '=', ':', '$', '{', ',']),
        )
        .map(|(q, left)| (q, left.len()))
    };
    let (mut alphabet, left, is_explicit) = if let Some((alphabet, after)) = name(rest) {
        (alphabet, after.len(), None)
    } else if let Some((q, after)) = rest
        .strip_prefix(']')
        .filter(|s| s.starts_with(|c| c == '_' || ('₀'..='₉').contains(&c)))
        .and_then(size)
    {
        (Alphabet::field(q), after.len(), Some(true))
    } else if let Some((p, after)) =
        [(2, "binary"), (2, "gfweight"), (2, "gen2par"), (3, "ternary"), (5, "quinary")]
            .into_iter()
            .find_map(|(p, name)| Some((p, word(name)?)))
    {
        (Alphabet::field(p), after.len(), Some(p > 2))
    } else if let Some((q, left)) = word("q")
        .or(word("field"))
        .filter(|s| s.trim_start().starts_with(['=', ':', ',']))
        .and_then(value)
    {
        (Alphabet::field(q), left, Some(false))
    } else if let Some((q, after)) = word("q").and_then(|after| size_on_line(&text[..at], after)) {
        (Alphabet::field(q), after.len(), Some(true))
    } else if let Some((p, left)) =
        word("p").filter(|s| s.trim_start().starts_with(['=', ':'])).and_then(value)
    {
        // A larger p is more often the length of a quadratic residue code.
        (Alphabet::field(Some(p).filter(|p| [2, 3, 5].contains(p))?), left, Some(false))
    } else {
        let (m, left) = ["mod", "modulo", "modulus", "\\pmod", "\\bmod"]
            .into_iter()
            .find_map(word)
            .and_then(|after| value(second_argument(after).unwrap_or(after)))?;
        (Alphabet::integers(m), left, Some(false))
    };
    let span = at..text.len() - left;
    let (before, after) = surroundings(text, &span);
    let said =
        |words: &[&str]| words.iter().any(|word| before.contains(word) || after.contains(word));
    if after.starts_with(|c: char| c.is_alphanumeric() && c != 'x')
        || (word("of size").is_some() && !before.contains("field"))
    {
        return None;
    }
    // "p = -1 mod 8" says nothing of entries.
    let is_congruence = rest.trim_start_matches(['\\', 'p', 'b']).starts_with("mod")
        && before.contains(char::is_alphanumeric)
        && (!before.ends_with('(') || said(&["=", "≡", "equiv", "congruen", "length"]));
    if is_congruence
        && !said(&["entries", "arithmetic", "matrix", "taken", "comput", "code mod", "over"])
    {
        return None;
    }
    let lead = before.trim_end_matches([' ', '$', ':', '{', '"', '~', ',']);
    let is_introduced = ["over", "over the", "field", "ring", "alphabet", "entries in", "="]
        .iter()
        .any(|word| lead.ends_with(word));
    let is_followed = ["code", "linear"]
        .iter()
        .any(|word| after.trim_start_matches([' ', '$', '-']).starts_with(word));
    // A title `GF(4)` or `GF(4) = {0, 1, w, w^2}`. A bare F2 may be the name of a matrix.
    let rest_of_line = after.trim_matches([' ', '$', ':', ',']);
    let is_title = span.len() > 3
        && (rest_of_line.is_empty() && lead.chars().all(|c| "#%/ ".contains(c))
            || rest_of_line
                .strip_prefix('=')
                .is_some_and(|set| set.trim_start_matches([' ', '\\']).starts_with('{')));
    let mut is_said = is_explicit.unwrap_or(is_introduced || is_followed || is_title);
    let sum = after
        .trim_start()
        .strip_prefix('+')
        .is_some_and(|s| s.trim_start().starts_with(char::is_alphabetic));
    if sum || after.starts_with('[') && after[1..].starts_with(['u', 'v', 'w']) {
        // The images of codes over Z4+uZ4 and its kin are the Z4 matrices that people save.
        match alphabet == Ok(Alphabet::Z4) {
            true => is_said = false,
            false => alphabet = Err(no_alphabet()),
        }
    }
    // These speak of another code than the one that follows, or may do so.
    let is_aside = said(&["gray", "image", "residue code", "torsion", "lift"])
        && !(before.contains("image") && is_introduced && alphabet != Ok(Alphabet::F2));
    let is_explicit = is_said && !is_aside;
    (is_explicit || alphabet.is_ok()).then_some(Mention { alphabet, span, is_explicit })
}

/// Where a text speaks of a Z2Z4-additive code, and its number of binary coordinates if it gives one.
pub(super) fn z2z4(text: &str) -> Option<(ByteRange, Option<usize>)> {
    let is_pair = |&(at, _): &(usize, &str)| {
        let plain =
            text[at..].chars().take(40).filter(|c| !"_{}$ ".contains(*c)).collect::<String>();
        let plain = plain.replace("\\mathbb", "").replace("\\times", "x").replace('×', "x");
        let Some(rest) = plain.strip_prefix("Z2") else { return false };
        let rest = rest
            .strip_prefix('^')
            .map_or(rest, |s| s.trim_start_matches(|c: char| c.is_ascii_digit()));
        // Magma's functions `Z2Z4...` say for themselves what they make.
        let is_function = text[at..]
            .strip_prefix("Z2Z4")
            .is_some_and(|name| name.starts_with(char::is_alphabetic));
        rest.trim_start_matches('x').starts_with("Z4") && !is_function
    };
    let (at, _) = text.match_indices('Z').find(is_pair)?;
    let after = |key: &str| {
        let numbers = text.match_indices(key).filter_map(|(i, _)| {
            leading_number(text[i + key.len()..].trim_start_matches([' ', '=', ':', '{', '$']))
        });
        numbers.map(|(alpha, _)| alpha).next()
    };
    let alpha =
        ["alpha", "Alpha", "α", "type (", "Z2^", "Z_2^", "{Z}_2^"].into_iter().find_map(after);
    Some((at..at + 2, alpha))
}

//! Templates: text with holes such as `{3}` or `{n}`, which the cells of a row fill.

use super::notation::{NO_ORDER, from_entries};
use crate::algebra::ore::CoefficientOrder;
use crate::io::formats::stated::cells::plain;
use crate::support::syntax::Snippet;
use crate::{Error, Result};

/// What fills the hole of a name: one text, or the items of a list.
pub(super) type Values<'a> = &'a dyn Fn(&str) -> Result<Vec<String>>;

/// The parts of a template in turn. Those in the odd places are the names of its holes.
pub(super) fn parts(template: &str) -> Result<Vec<&str>> {
    let (mut parts, mut rest) = (Vec::new(), Snippet::new(template));
    while let Some(open) = rest.text().find('{') {
        let close = rest.text()[open..].find('}');
        let close =
            open + close.ok_or_else(|| rest.tail(open).error("this brace is never closed"))?;
        parts.extend([&rest.text()[..open], rest.text()[open + 1..close].trim()]);
        rest = rest.tail(close + 1);
    }
    parts.push(rest.text());
    Ok(parts)
}

/// Fills a template. A list in an expression gives a list of expressions, and whole numbers are
/// combined. `order` is that of a string of coefficients in a product or a sum.
pub(super) fn fill(
    template: &str,
    values: Values<'_>,
    order: Option<CoefficientOrder>,
) -> Result<String> {
    let (mut filled, mut start, mut groups) = (String::new(), 0, 0);
    for (at, c) in template.char_indices().chain([(template.len(), ',')]) {
        let opens_group = || {
            let inside = template[at..].split(')').next().unwrap_or("");
            !template[..at].ends_with(char::is_alphanumeric) && !inside.contains(',')
        };
        match c {
            '(' if opens_group() => groups += 1,
            ')' if groups > 0 => groups -= 1,
            ',' | ';' | '(' | ')' | '[' | ']' | '=' => {
                let is_count = template[..start].ends_with(['(', '=']);
                filled += &argument(&template[start..at], is_count, values, order)?;
                filled.extend((at < template.len()).then_some(c));
                start = at + 1;
            }
            _ => {}
        }
    }
    Ok(filled)
}

/// Fills what stands between two commas or brackets. Where it `is_count`, it is no polynomial.
fn argument(
    text: &str,
    is_count: bool,
    values: Values<'_>,
    order: Option<CoefficientOrder>,
) -> Result<String> {
    let (indent, parts) = (&text[..text.len() - text.trim_start().len()], parts(text.trim())?);
    let names = || parts.iter().copied().skip(1).step_by(2);
    let holes = names().map(values).collect::<Result<Vec<_>>>()?;
    let count = holes.iter().map(Vec::len).max().unwrap_or(1);
    if holes.iter().any(|items| items.len() != 1 && items.len() != count) {
        return Err(Error::input(format!("the lists in '{}' differ in length", text.trim())));
    }
    let is_number = |name: &str| ["n", "k", "d", "q"].contains(&name);
    // The product of two cells such as 101 and 11 is one of polynomials.
    let is_arithmetic =
        is_count || holes.len() == 1 || text.contains('/') || names().any(is_number);
    let expression = |i: usize| {
        let joined = |item: &dyn Fn(usize, &str) -> Result<String>| {
            let piece = |(j, part): (usize, &&str)| match holes.get(j / 2).filter(|_| j % 2 == 1) {
                Some(items) => item(j, &items[i % items.len()]),
                None => Ok((*part).to_owned()),
            };
            parts.iter().enumerate().map(piece).collect::<Result<String>>()
        };
        let raw = joined(&|_, item| Ok(item.to_owned()))?;
        if matches!(parts[..], [_] | ["", _, ""]) {
            return Ok(raw);
        } else if let Some(number) = is_arithmetic.then(|| arithmetic(&raw)).flatten() {
            return number.map(|number| number.to_string());
        }
        joined(&|j, item| {
            let (before, after) = (parts[j - 1].trim_end(), parts[j + 1].trim_start());
            let is_operand = (before.is_empty() && after.starts_with(['*', '+', '-']))
                || before.ends_with(['*', '+', '-', '(']) && text.contains(['*', '+', 'x']);
            match is_operand && !is_number(parts[j]) {
                true => Ok(format!("({})", as_operand(item, order)?)),
                false => Ok(item.to_owned()),
            }
        })
    };
    let expressions = (0..count).map(expression).collect::<Result<Vec<_>>>()?;
    Ok([indent, &expressions.join(", "), &text[indent.len() + text.trim().len()..]].concat())
}

/// A polynomial in x, for a list or a string of its coefficients.
fn as_operand(item: &str, order: Option<CoefficientOrder>) -> Result<String> {
    let source = Snippet::new(item);
    if let Some(list) = source.inside('[') {
        let entries = list.split(&[','])?.iter().map(|a| a.text().to_owned()).collect();
        Ok(from_entries(entries, order.unwrap_or(CoefficientOrder::Ascending)))
    } else if item.len() > 1 && item.bytes().all(|byte| byte.is_ascii_digit()) {
        let order = order.ok_or_else(|| source.error(NO_ORDER))?;
        Ok(from_entries(item.chars().map(String::from).collect(), order))
    } else if item.len() > 1 && !item.contains(['x', 'X']) && order.is_some() {
        Err(source.expected("a polynomial in x, a list or digits, as this stands in an expression"))
    } else {
        Ok(item.to_owned())
    }
}

/// The value of whole numbers with `+`, `-`, `*`, `/` and brackets, if the text is such.
fn arithmetic(text: &str) -> Option<Result<usize>> {
    let is_plain = text.chars().all(|c| c.is_ascii_digit() || "+-*/() ".contains(c));
    let source = Snippet::new(text).trim();
    if !is_plain || source.split(&[]).is_err() {
        return None;
    } else if let Some(inner) = source.inside('(') {
        return arithmetic(inner.text());
    }
    let last = |signs: &[char]| {
        let parts = source.split(signs).ok().filter(|parts| (2..32).contains(&parts.len()))?;
        text[..parts[parts.len() - 1].start()].rfind(signs)
    };
    let Some(at) = last(&['+', '-']).or_else(|| last(&['*', '/'])) else {
        return source.text().parse().ok().map(Ok);
    };
    let value = |a: usize, b: usize| match text.as_bytes()[at] {
        b'+' => a.checked_add(b),
        b'-' => a.checked_sub(b),
        b'*' => a.checked_mul(b),
        _ => a.checked_div(b).filter(|_| a.is_multiple_of(b)),
    };
    let (a, b) = (arithmetic(&text[..at])?, arithmetic(&text[at + 1..])?);
    let no_number = || Error::input(format!("{} is no whole number", source.text()));
    Some(a.and_then(|a| value(a, b?).ok_or_else(no_number)))
}

/// The items of a cell, each with the name that it is given, as in `g = 101, f_1 = (1, 0, 2)`.
/// LaTeX is cleaned away, and a tuple becomes a list.
pub(super) fn items(cell: &str) -> Result<Vec<(String, String)>> {
    const DROPPED: [&str; 12] = [
        "\\langle",
        "\\rangle",
        "⟨",
        "⟩",
        "\\{",
        "\\}",
        "\\mathrm",
        "\\mathtt",
        "\\texttt",
        "\\text",
        "\\quad",
        "\\allowbreak",
    ];
    let text = plain(&super::notation::without_dots(cell));
    let text = DROPPED.iter().fold(text, |text, command| text.replace(command, ""));
    let text =
        ["\\omega", "\\alpha", "\\xi", "ω", "α"].iter().fold(text, |text, w| text.replace(w, "w"));
    let whole = Snippet::new(text.trim_matches(['<', '>', ' ', '\'', '.'])).trim();
    let is_string = |word: &str| word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_digit());
    let mut found = Vec::new();
    for item in whole.split(&[',', ';'])?.into_iter().filter(|item| !item.text().is_empty()) {
        let (name, value) = item.split_once("=").map_or(("", item), |(a, b)| (a.text(), b));
        let value = value.inside('{').unwrap_or(value);
        let inner = value.inside('(').or(value.inside('['));
        let entries = inner.unwrap_or(value).split(&[','])?;
        let (entries, words): (Vec<_>, Vec<_>) =
            (entries.iter().map(|a| a.text()).collect(), entries[0].text().split(' ').collect());
        let texts = match entries[..] {
            [_] if words.iter().all(|word| is_string(word)) => words,
            [one] => vec![one],
            _ if value.text().contains(['x', 'X']) || entries.iter().all(|a| is_string(a)) => {
                entries
            }
            _ => {
                found.push((name.to_owned(), format!("[{}]", entries.join(", "))));
                continue;
            }
        };
        found.extend(texts.into_iter().map(|text| (name.to_owned(), text.to_owned())));
    }
    Ok(found)
}

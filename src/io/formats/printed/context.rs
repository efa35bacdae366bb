//! What the formula around a printed matrix does with it.

use super::blocks::{Kind, MatrixText};
use super::margins::is_identity;
use super::text::Text;
use crate::Result;

pub(super) const ONE_BLOCK: &str = "this is one block of a larger matrix: write out every entry";

/// The near text before a matrix and after it, without its own brackets or environment.
fn around<'a>(text: &'a Text<'_>, block: &MatrixText) -> (&'a str, &'a str) {
    const REACH: usize = 400;
    let clean = text.clean();
    let start = (block.span.start.saturating_sub(REACH)..)
        .find(|&i| clean.is_char_boundary(i))
        .unwrap_or(0);
    let end = (0..=clean.len().min(block.span.end + REACH))
        .rev()
        .find(|&i| clean.is_char_boundary(i))
        .unwrap_or(0);
    let (before, after) = (&clean[start..block.span.start], &clean[block.span.end..end]);
    match block.kind {
        Kind::Latex => (
            before.rsplit_once("\\begin{").map_or("", |(b, _)| b).trim_end(),
            after.split_once('}').map_or("", |(_, a)| a).trim_start(),
        ),
        Kind::Lines => (before.trim_end(), ""),
        _ => {
            let rest = after.trim_start_matches([']', '}', ',', ' ', '\n']);
            let closed = after[..after.len() - rest.len()].rfind([']', '}']).map_or(0, |i| i + 1);
            (
                before.trim_end_matches(['[', '{']).trim_end_matches([' ', '[']),
                after[closed..].split('\n').next().unwrap_or("").trim_start(),
            )
        }
    }
}

/// The text without the LaTeX bracket that it ends with.
fn before_bracket(before: &str) -> &str {
    let opened = before.strip_suffix(['(', '[']).unwrap_or(before).trim_end();
    ["\\left", "\\left.", "\\left|", "\\Big", "\\Bigg", "\\bigg"]
        .iter()
        .find_map(|size| opened.strip_suffix(size))
        .unwrap_or(opened)
        .trim_end()
}

/// The name that a matrix is given, as in `G_1 =`.
pub(super) fn name<'a>(text: &'a Text<'_>, block: &MatrixText) -> Option<&'a str> {
    let left = before_bracket(around(text, block).0)
        .trim_end()
        .strip_suffix('=')?
        .trim_end_matches([' ', ':', '&']);
    let start = left.trim_end_matches(|c: char| c.is_alphanumeric() || "_{}^\\".contains(c)).len();
    let name = left[start..].rsplit("\\begin{").next()?;
    Some(name).filter(|name| !name.is_empty())
}

/// Whether a matrix may be the A of some `(I | A_i)` or `I \otimes A`, by the letter of its name.
pub(super) fn may_be_block(text: &Text<'_>, block: &MatrixText) -> bool {
    let letter = name(text, block).and_then(|name| name.chars().find(char::is_ascii_uppercase));
    let Some(letter) = letter.filter(|letter| !"GH".contains(*letter)) else { return false };
    let has = |inside: &str, letter: char| {
        inside.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().eq([letter]))
    };
    let brackets =
        text.clean().split(['(', '[']).skip(1).filter_map(|rest| rest.split_once([')', ']']));
    let is_factor = |(at, sign): (usize, &str)| {
        text.clean()[..at].trim_end().ends_with(letter)
            || text.clean()[at + sign.len()..].trim_start().starts_with(letter)
    };
    brackets.map(|(inside, _)| inside).any(|inside| has(inside, 'I') && has(inside, letter))
        || text.clean().match_indices("\\otimes").any(is_factor)
}

/// What makes the code's matrix of the one that is written out.
#[derive(Default)]
pub(super) struct Formula {
    pub(super) is_transposed: bool,
    /// Whether an identity matrix stands before it, or else after it.
    pub(super) identity_first: Option<bool>,
}

pub(super) const DIVIDERS: [&str; 7] =
    ["\\Big|", "\\middle|", "\\big|", "\\mid", "\\vert", "&", "|"];

/// The last term of a text that ends in a divider of blocks, and what is before that term.
fn block_before(before: &str) -> Option<(&str, &str)> {
    let rest = DIVIDERS
        .iter()
        .find_map(|divider| before.strip_suffix(divider))
        .filter(|rest| !rest.ends_with("\\left"))?;
    let start = rest
        .rfind(['(', '[', '&', '|', '='])
        .map_or(0, |i| i + 1)
        .max(rest.rfind("matrix}").map_or(0, |i| i + 7));
    let start = start + rest[start..].find("c}").map_or(0, |i| i + 2);
    Some((&rest[start..], &rest[..start]))
}

/// The first term of a text that starts with a divider of blocks, and what is after that term.
fn block_after(after: &str) -> Option<(&str, &str)> {
    let rest = DIVIDERS.iter().find_map(|divider| after.strip_prefix(divider))?;
    let ends = [")", "]", "&", "|", "\\right", "\\end", "\\\\"];
    Some(rest.split_at(ends.iter().filter_map(|end| rest.find(end)).min().unwrap_or(rest.len())))
}

/// Whether I stands before a matrix of k rows or after it, or an error if other blocks do.
fn identity_beside(before: &str, after: &str, k: usize) -> Result<Option<bool>, ()> {
    let is_edge = |left: &str, right: &str| {
        let right = right.trim_start();
        let goes_on =
            right.strip_prefix("\\\\").is_some_and(|rest| !rest.trim_start().starts_with("\\end"));
        !(left.trim_end().ends_with(['&', '|'])
            || left.trim_end().ends_with("\\\\")
            || right.starts_with(['&', '|'])
            || goes_on)
    };
    match (block_before(before), block_after(after)) {
        (None, None) => Ok(None),
        (Some((term, left)), None) if is_identity(term, k) && is_edge(left, after) => {
            Ok(Some(true))
        }
        (None, Some((term, right))) if is_identity(term, k) && is_edge(before, right) => {
            Ok(Some(false))
        }
        _ => Err(()),
    }
}

/// The formula around a matrix of k rows. Anything in it but a transpose or a block I is refused.
pub(super) fn formula(text: &Text<'_>, block: &MatrixText, k: usize) -> Result<Formula> {
    let (before, after) = around(text, block);
    let place = text.place(&block.rows[0]).trim();
    let one_block = |()| place.error(ONE_BLOCK);
    let mut identity_first = match block.kind {
        Kind::Latex => identity_beside(
            before.strip_suffix("\\left.").unwrap_or(before).trim_end(),
            after.strip_prefix("\\right.").unwrap_or(after).trim_start(),
            k,
        )
        .map_err(one_block)?,
        _ => None,
    };
    // "G = (I | A), where A = ..."
    if let Some(name) = name(text, block).filter(|_| identity_first.is_none()) {
        let mut is_in_blocks = false;
        for (at, _) in text.clean().match_indices(name).take(1000) {
            let (left, right) = (&text.clean()[..at], &text.clean()[at + name.len()..]);
            let (left, right) =
                (left.rsplit('\n').next().unwrap_or(""), right.split('\n').next().unwrap_or(""));
            if left.len() + right.len() > 2000
                || left.ends_with(char::is_alphabetic)
                || right.starts_with(|c: char| c.is_alphanumeric() || c == '_')
                || right.trim_start_matches([' ', '&']).starts_with('=')
            {
                continue;
            }
            // LaTeX's spaces may be all that parts the two.
            let is_spaced =
                left.rsplit_once(['(', '[']).is_some_and(|(_, term)| is_identity(term, k));
            let is_size = left.ends_with('|') && right.starts_with('|');
            let is_changed =
                right.starts_with('^') || left.ends_with(|c: char| c == '-' || c.is_ascii_digit());
            let beside = if is_spaced {
                Ok(Some(true))
            } else {
                identity_beside(left.trim_end(), right.trim_start(), k)
            };
            if !is_size && !is_changed {
                identity_first = identity_first.or(beside.map_err(one_block)?);
            }
            // As in `(X | 2A)` and `(-A^2 | I)`.
            let left = left.trim_end_matches(|c: char| c.is_ascii_digit() || " +-".contains(c));
            let right =
                right.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "^{}-".contains(c));
            is_in_blocks |= !is_size
                && (block_before(left).is_some() || block_after(right.trim_start()).is_some());
        }
        if is_in_blocks && identity_first.is_none() {
            return Err(one_block(()));
        }
    }
    let after = ["\\right)", "\\right]", ")", "]"]
        .iter()
        .find_map(|close| after.strip_prefix(close))
        .filter(|_| block.kind == Kind::Latex)
        .unwrap_or(after);
    let exponent = after.trim_start().strip_prefix('^').map(|power| {
        power.replace("\\mathrm", "").replace("\\mathsf", "").replace(['{', '}', ' '], "")
    });
    let is_transposed = exponent.as_ref().is_some_and(|power| {
        ["T", "t", "\\top", "\\intercal"].iter().any(|sign| power.starts_with(sign))
    });
    let last_line = before_bracket(before).rsplit('\n').next().unwrap_or("");
    // Markdown has stars around words, and stars and plus signs before the items of a list.
    let starts_with_word = |text: &str| {
        text.trim_start_matches(['*', '+', '-', ' '])
            .chars()
            .take_while(|c| c.is_alphabetic())
            .count()
            > 2
    };
    let is_emphasised = last_line.ends_with("**")
        || (last_line.ends_with('*')
            && last_line.trim_start().starts_with('*')
            && starts_with_word(last_line));
    let is_marked_up = starts_with_word(after.trim_start())
        && text.clean()[block.span.end..]
            .split(['*', '+'])
            .next()
            .is_some_and(|gap| gap.trim_end_matches(' ').ends_with('\n'));
    let is_factor = ["*", "\\cdot", "\\times", "\\otimes", "+"].iter().any(|sign| {
        last_line.ends_with(sign) && !is_emphasised
            || after.trim_start().starts_with(sign) && block.kind != Kind::Lines && !is_marked_up
    }) || (block.kind == Kind::Latex
        && last_line.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end().ends_with('=')
        && !last_line.ends_with('='));
    let callee = before
        .strip_suffix('(')
        .map(|b| &b[b.trim_end_matches(char::is_alphanumeric).len()..])
        .filter(|_| block.kind != Kind::Latex);
    let is_called = callee.is_some_and(|name| !["", "array", "matrix", "Matrix"].contains(&name))
        || after
            .trim_start_matches(')')
            .strip_prefix('.')
            .is_some_and(|s| s.starts_with(char::is_alphabetic));
    if block.kind != Kind::Lines
        && (is_factor || is_called || (exponent.is_some() && !is_transposed))
    {
        return Err(place.error(
            "what the formula around this matrix does to it is not applied: write out the result",
        ));
    }
    Ok(Formula { is_transposed, identity_first })
}

//! The mathematics of a cell in plain letters, and claimed distances.

use super::claimed::{Claimed, DistanceRange};
use crate::io::formats::number::{is_blank, whole_number};
use crate::support::syntax::{MINUS_SIGNS, Snippet, superscript};
use crate::{Result, Size};

/// Mathematics in ASCII, without LaTeX's dollars, fonts and spacing.
pub(crate) fn plain(cell: &str) -> String {
    const REPLACED: [(&str, &str); 36] = [
        ("\\llbracket", "[["),
        ("\\rrbracket", "]]"),
        ("\\!", ""),
        ("\\geqslant", ">="),
        ("\\leqslant", "<="),
        ("\\left", ""),
        ("\\right", ""),
        ("\\geq", ">="),
        ("\\leq", "<="),
        ("\\ge", ">="),
        ("\\le", "<="),
        ("≥", ">="),
        ("≤", "<="),
        ("⩾", ">="),
        ("\\mathbf", ""),
        ("\\textbf", ""),
        ("\\boldsymbol", ""),
        ("\\bf", ""),
        ("\\bm", ""),
        ("\\ast", "*"),
        ("\\star", "*"),
        ("\\dagger", "*"),
        ("†", "*"),
        ("\\cdot", "*"),
        ("\\times", "*"),
        ("·", "*"),
        ("×", "*"),
        ("\\infty", "inf"),
        ("∞", "inf"),
        ("\\,", " "),
        ("\\;", " "),
        ("\\ ", " "),
        ("~", " "),
        ("\\(", ""),
        ("\\)", ""),
        ("$", ""),
    ];
    let (mut text, mut raised) = (String::new(), false);
    for c in cell.chars() {
        let digit = superscript(c);
        match (std::mem::replace(&mut raised, digit.is_some()), digit) {
            (false, Some(digit)) => text += &format!("^{{{digit}"),
            (true, Some(digit)) => text += &digit.to_string(),
            (true, None) => text.extend(['}', c]),
            _ => text.push(if MINUS_SIGNS.contains(&c) { '-' } else { c }),
        }
    }
    REPLACED.iter().fold(text, |text, (old, new)| text.replace(old, new))
}

/// Reads `12`, `>=12`, `<=12`, `12-14` or `12 <= d <= 14`, with any star that marks a record.
/// An empty cell, or the -1 of a run that timed out, claims nothing.
pub(crate) fn distance(cell: &str) -> Result<DistanceRange> {
    let text = plain(cell).replace(['{', '}'], "").to_lowercase();
    let text = text.trim_end_matches(['*', '^', ' ']).trim_start_matches(['\'', ' ']);
    if is_blank(text) || ["-1", "-1.0", "inf", "infinity"].contains(&text) {
        return Ok((None, None));
    }
    let number = |text: &str| whole_number(text.trim()).ok();
    let relation = text.strip_prefix('d').unwrap_or(text).trim_start();
    let after = |sign| number(relation.strip_prefix(sign)?);
    let range = |sign| {
        text.split_once(sign).and_then(|(a, b): (&str, &str)| {
            let b = b
                .trim_start()
                .strip_prefix('d')
                .and_then(|b| b.trim_start().strip_prefix("<="))
                .unwrap_or(b);
            number(a).zip(number(b)).filter(|(a, b)| a <= b)
        })
    };
    let bounds = (number(text).or_else(|| after("=")).map(|d| (Some(d), Some(d))))
        .or_else(|| after(">=").or_else(|| after(">")?.checked_add(1)).map(|d| (Some(d), None)))
        .or_else(|| after("<=").or_else(|| after("<")?.checked_sub(1)).map(|d| (None, Some(d))))
        .or_else(|| {
            ["<=", "--", "-", ".."].into_iter().find_map(range).map(|(a, b)| (Some(a), Some(b)))
        });
    bounds.ok_or_else(|| Snippet::new(cell).expected("a distance, such as 12 or >=12"))
}

/// Refuses an infinite distance, unless the claim is of the zero code, which alone may have it.
pub(crate) fn check_finite(cell: &str, claimed: &Claimed) -> Result<()> {
    let is_zero = matches!(claimed.size, Size::Binary { k: 0 } | Size::Z4 { k1: 0, k2: 0 });
    let is_one_word = claimed.is_round && claimed.size == Size::Binary { k: 1 };
    if is_zero || is_one_word || !plain(cell).to_lowercase().contains("inf") {
        return Ok(());
    }
    Err(Snippet::new(cell).error("only the zero code has an infinite distance"))
}

//! The text of a matrix with comments, prompts, quotes and LaTeX spacing blanked out.

use super::elements;
use crate::Result;
use crate::io::formats::clues::AlphabetClues;
use crate::io::formats::mentions::leading_number;
use crate::io::formats::number::starts_comment;
pub(super) use crate::io::formats::place::ByteRange;
use crate::io::formats::place::snippet;
use crate::io::formats::program::{Languages, block_comment, prompt};
use crate::io::formats::source::line_of;
use crate::support::interrupt::spend;
use crate::support::syntax::{MINUS_SIGNS, Snippet};

/// Offsets are the same in the original text and in the cleaned one.
pub(super) struct Text<'a> {
    pub(super) original: &'a str,
    pub(super) clues: &'a AlphabetClues<'a>,
    clean: String,
    /// The greatest characteristic that a matrix here may have, and 4 at least.
    pub(super) modulus: usize,
    /// Whether entries may be powers of a field's generator.
    has_elements: bool,
}

impl<'a> Text<'a> {
    /// The `hidden` stretches, which are in order, become one word of prose each.
    pub(super) fn new(
        original: &'a str,
        hidden: &[ByteRange],
        clues: &'a AlphabetClues<'a>,
    ) -> Result<Self> {
        let has_elements = clues.possible().any(|alphabet| alphabet.degree() > 1);
        let modulus =
            clues.possible().map(|alphabet| alphabet.characteristic()).fold(4, usize::max);
        let (mut clean, mut hidden) =
            (String::with_capacity(original.len()), hidden.iter().peekable());
        while let Some(c) = original[clean.len()..].chars().next() {
            spend(1);
            let (done, rest) = original.split_at(clean.len());
            let at_line_start = done.is_empty() || done.ends_with('\n');
            let stretch = hidden.next_if(|span| span.start <= done.len());
            let in_word = done.ends_with(char::is_alphanumeric);
            let blanked = match (stretch, block_comment(rest, Languages::default())) {
                (Some(span), _) if span.end <= done.len() => continue,
                (Some(span), _) => {
                    Some((span.end - done.len(), if c == '\n' { "" } else { "S" }.into()))
                }
                (_, Some(length))
                    if length == rest.len() && rest.starts_with("/*") && !rest.ends_with("*/") =>
                {
                    let place = Snippet::new(original).slice(done.len(), done.len() + 2);
                    return Err(place.error("this comment is never closed: expected '*/'"));
                }
                (_, Some(length)) => Some((length, String::new())),
                _ => (at_line_start
                    .then(|| margin(rest).or_else(|| middle_name(done, rest)))
                    .flatten()
                    .map(|length| (length, String::new())))
                .or_else(|| (has_elements && !in_word).then(|| elements::plain(rest)).flatten())
                .or_else(|| noise(c, rest).map(|(length, kept)| (length, kept.to_owned()))),
            };
            match blanked {
                // A sign stays next to the digit that follows it.
                Some((length, kept)) if kept == "-" => clean.push_str(&format!("{kept:>length$}")),
                Some((length, kept)) => {
                    clean.push_str(&kept);
                    let blanks = rest.bytes().take(length).skip(kept.len());
                    clean.extend(blanks.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
                }
                None => clean.push(c),
            }
        }
        Ok(Self { original, clues, clean, modulus, has_elements })
    }

    /// Whether a character is a digit that an entry may be.
    pub(super) fn is_digit(&self, c: char) -> bool {
        c.to_digit(10).is_some_and(|digit| (digit as usize) < self.modulus)
    }

    /// Whether a token is a power of a field's generator, or a sum of such.
    pub(super) fn is_element(&self, token: &str) -> bool {
        self.has_elements
            && token.contains(['w', 'W'])
            && token.chars().all(|c| c.is_ascii_digit() || "wW^+*-".contains(c))
    }

    pub(super) fn is_entry(&self, token: &str) -> bool {
        let digits = token.trim_start_matches('-');
        let is_plain = digits.len() == 1 || !digits.starts_with(['0', '+']);
        self.is_element(token)
            || (is_plain && digits.parse().is_ok_and(|value: usize| value < self.modulus))
    }

    pub(super) fn clean(&self) -> &str {
        &self.clean
    }

    pub(super) fn get(&self, span: &ByteRange) -> &str {
        &self.clean[span.clone()]
    }

    /// The original text at `span`, widened to whole characters.
    pub(super) fn place(&self, span: &ByteRange) -> Snippet<'a> {
        snippet(self.original, span)
    }

    pub(super) fn line(&self, at: usize) -> usize {
        line_of(self.original.as_bytes(), at)
    }

    /// The stretches of `span` between characters that `separates`, if they are not blank.
    pub(super) fn split(
        &self,
        span: &ByteRange,
        separates: impl Fn(char) -> bool,
    ) -> impl Iterator<Item = ByteRange> {
        let mut start = span.start;
        // Every separator is one byte long, as other white space has been replaced.
        self.get(span).split(separates).filter_map(move |part| {
            let here = start..start + part.len();
            start = here.end + 1;
            (!part.trim().is_empty()).then_some(here)
        })
    }

    /// The entries of a row, or the words of prose.
    pub(super) fn tokens(&self, span: &ByteRange) -> impl Iterator<Item = ByteRange> {
        self.split(span, |c| c.is_ascii_whitespace() || ",;|&[](){}".contains(c))
    }

    /// The number of entries in a row, counting each digit of a run.
    pub(super) fn width(&self, span: &ByteRange) -> usize {
        let is_several = |token: &str| is_run(token) && !self.is_entry(token);
        self.tokens(span)
            .map(|token| if is_several(self.get(&token)) { token.len() } else { 1 })
            .sum()
    }
}

/// Whether a token is several digits with nothing between them.
pub(super) fn is_run(token: &str) -> bool {
    token.len() > 1 && token.bytes().all(|byte| byte.is_ascii_digit())
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// The length of a prompt, a label or a horizontal rule that starts a line.
fn margin(rest: &str) -> Option<usize> {
    let line = first_line(rest);
    let is_rule = (line.contains("--") || line.contains("=="))
        && line.chars().all(|c| "-=+|:[] ".contains(c));
    // An item of a list in YAML.
    let dash = || line.trim_start().starts_with("- [").then(|| line.find('[')).flatten();
    if is_rule { Some(line.len()) } else { prompt(line).or_else(|| row_label(line)).or_else(dash) }
}

/// The length of a `G =` that stands before the middle one of some rows, which are aligned.
fn middle_name(done: &str, rest: &str) -> Option<usize> {
    const NAME: &str = "G =";
    let row = first_line(rest).trim_start().strip_prefix(NAME)?;
    let width = first_line(rest).len() - row.len();
    let is_entries = |row: &str| {
        row.contains(char::is_numeric) && row.chars().all(|c| c.is_numeric() || " -|".contains(c))
    };
    let is_row = |line: &&str| line.bytes().take(width).all(|c| c == b' ') && is_entries(line);
    let above = done.lines().rev().take_while(is_row).count();
    let below = rest.lines().skip(1).take_while(is_row).count();
    (is_entries(row) && above > 0 && above.abs_diff(below) < 2).then_some(width)
}

/// The length of a label such as `r1,` or `row 2:` before a row of numbers, or of R's `[2,]` and
/// its line `[,1] [,2]`.
fn row_label(line: &str) -> Option<usize> {
    if let Some(inside) = line.trim_start().strip_prefix('[') {
        let row = leading_number(inside).and_then(|(_, rest)| rest.strip_prefix(",] "));
        let row = row
            .filter(|row| row.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'));
        return row.or(inside.starts_with(",1]").then_some("")).map(|row| line.len() - row.len());
    }
    let index = ["row ", "row", "Row ", "Row", "r", "g", "v"]
        .iter()
        .find_map(|name| line.trim_start_matches('"').strip_prefix(name))?;
    let row =
        leading_number(index)?.1.trim_start_matches('"').strip_prefix([',', ';', ':', '\t'])?;
    let has_entries =
        row.split([',', ';', ' ', '\t']).filter(|entry| !entry.is_empty()).count() > 1;
    (has_entries && !row.contains(char::is_alphabetic)).then_some(line.len() - row.len())
}

/// The length of what starts `rest` and carries no entry, and the end of it that is to be kept.
fn noise(c: char, rest: &str) -> Option<(usize, &str)> {
    const LATEX: [&str; 20] = [
        "\\,",
        "\\;",
        "\\:",
        "\\!",
        "\\ ",
        "\\\n",
        "\\[",
        "\\]",
        "\\(",
        "\\)",
        "\\quad",
        "\\qquad",
        "\\hline",
        "\\vline",
        "\\midrule",
        "\\toprule",
        "\\bottomrule",
        "\\mathbf",
        "\\textbf",
        "\\phantom{-}",
    ];
    match c {
        '#' | '%' | '/' if starts_comment(rest) => Some((first_line(rest).len(), "")),
        '\\' if rest.starts_with("\\\\") => Some((2, "\\\\")),
        '\\' => LATEX.iter().find(|command| rest.starts_with(**command)).map(|c| (c.len(), "")),
        ' ' | '\t' | '\n' | '-' => None,
        _ if MINUS_SIGNS.contains(&c) => Some((c.len_utf8(), "-")),
        // Quotes, and the tall brackets that SymPy and others draw.
        '"' | '\'' | '$' | '~' | '`' | '\u{239b}'..='\u{23b3}' | '\u{2500}'..='\u{257f}' => {
            Some((c.len_utf8(), ""))
        }
        _ => c.is_whitespace().then_some((c.len_utf8(), "")),
    }
}

//! Gathers rows into matrices.

use super::margins::stated_heights;
use super::pieces::{self, Piece, is_link};
use super::text::{ByteRange, Text, is_run};
use crate::{Alphabet, Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A row on each line.
    Lines,
    /// A row in each pair of brackets.
    Lists,
    /// One list, which may hold several rows.
    Flat,
    /// The rows of a LaTeX environment.
    Latex,
    /// A formula of blocks, which has no rows of its own.
    Formula,
}

/// The place of one matrix.
#[derive(Clone, Debug)]
pub(super) struct MatrixText {
    pub(super) kind: Kind,
    pub(super) span: ByteRange,
    pub(super) rows: Vec<ByteRange>,
    /// Where a second group of rows starts, which might have been meant as another matrix.
    pub(super) seam: Option<usize>,
}

impl MatrixText {
    pub(super) fn new(kind: Kind, rows: Vec<ByteRange>) -> Self {
        Self { kind, span: rows[0].start..rows[rows.len() - 1].end, rows, seam: None }
    }

    pub(super) fn describe(&self, text: &Text<'_>) -> String {
        let has_header = stated_heights(text, &self.rows).any(|k| k == self.rows.len() - 1);
        let rows = &self.rows[usize::from(has_header)..];
        let (line, width) = (text.line(self.span.start), text.width(&rows[0]));
        match rows.len() {
            _ if self.kind == Kind::Formula => format!("line {line}, a matrix in blocks"),
            1 => format!("line {line}, {width} entries"),
            rows => format!("line {line}, {rows} rows of length {width}"),
        }
    }

    fn append(&mut self, other: Self) {
        self.span.end = other.span.end;
        self.rows.extend(other.rows);
    }
}

/// The matrices that a text writes out.
pub(super) fn find(text: &Text<'_>) -> Result<Vec<MatrixText>> {
    let pieces = pieces::find(text)?;
    // First the groups of rows that no blank line divides.
    let mut groups: Vec<MatrixText> = Vec::new();
    for (i, piece) in pieces.iter().enumerate() {
        let neighbours = [i.checked_sub(1), Some(i + 1)].map(|j| pieces.get(j?));
        let block = match piece {
            Piece::Prose(line) => {
                let mut rows = neighbours.into_iter().filter_map(|piece| match piece? {
                    Piece::Line(row) => Some(row),
                    // A matrix that its own brackets have closed takes no further row.
                    Piece::List(row) => {
                        let gap = row.end.min(line.end)..row.start.max(line.start);
                        is_link(text.get(&gap)).then_some(row)
                    }
                    _ => None,
                });
                match rows.any(|row| resembles(text, line, row)) {
                    true => return Err(refuse_line(text, line)),
                    false => continue,
                }
            }
            Piece::Line(row) => MatrixText::new(Kind::Lines, vec![row.clone()]),
            Piece::List(row) => MatrixText::new(Kind::Lists, vec![row.clone()]),
            Piece::Latex(body) => MatrixText { span: body.clone(), ..latex(text, body) },
        };
        match groups.last_mut() {
            Some(last) if gap(text, last, &block).is_some_and(|g| g.matches('\n').count() < 2) => {
                last.append(block);
            }
            _ => groups.push(block),
        }
    }
    let mut blocks = join(text, groups);
    blocks.iter_mut().try_for_each(|block| check_enclosure(text, block))?;
    Ok(blocks)
}

/// The error for a text without a matrix, at the line that comes closest to a row.
pub(super) fn absence(text: &Text<'_>) -> Result<Error> {
    let pieces = pieces::find(text)?;
    let has_entries =
        |line: &ByteRange| text.tokens(line).filter(|t| text.is_entry(text.get(t))).count() > 1;
    let candidate = pieces.iter().find_map(|piece| match piece {
        Piece::Prose(line) if starts_like_a_row(text, text.get(line)) || has_entries(line) => {
            Some(line)
        }
        _ => None,
    });
    let none = || Error::input("expected a generator matrix, found no rows");
    Ok(candidate.map_or_else(none, |line| refuse_line(text, line)))
}

/// What stands between two blocks, if it is little enough for them to be one matrix.
fn gap<'a>(text: &'a Text<'_>, first: &MatrixText, second: &MatrixText) -> Option<&'a str> {
    let gap = text.get(&(first.span.end..second.span.start));
    let same = first.kind == second.kind && first.kind != Kind::Latex;
    (same && is_link(&gap.replace("\\\\", ""))).then_some(gap)
}

/// The matrices of a group in which each stands under a line that states its size.
fn under_headers(text: &Text<'_>, group: &MatrixText) -> Option<Vec<MatrixText>> {
    let (mut rest, mut found) = (&group.rows[..], Vec::new());
    while !rest.is_empty() && group.kind == Kind::Lines {
        let is_end =
            |below: &[ByteRange]| below.is_empty() || stated_heights(text, below).next().is_some();
        let mut parts =
            stated_heights(text, rest).filter_map(|k| rest.split_at_checked(k.checked_add(1)?));
        let (own, below) = parts.find(|(_, below)| is_end(below))?;
        found.push(MatrixText::new(Kind::Lines, own.to_vec()));
        rest = below;
    }
    (!found.is_empty()).then_some(found)
}

/// Blank lines and comments are passed over, unless the length of the rows changes there.
fn join(text: &Text<'_>, groups: Vec<MatrixText>) -> Vec<MatrixText> {
    let mut blocks: Vec<MatrixText> = Vec::new();
    let (mut last_rows, mut last_width, mut is_closed) = (0, 0, false);
    for group in groups {
        if let Some(codes) = under_headers(text, &group) {
            blocks.extend(codes);
            is_closed = true;
            continue;
        }
        let (rows, width) = (group.rows.len(), text.width(&group.rows[group.rows.len() - 1]));
        let both_whole = last_rows > 1 && rows > 1;
        let differs = std::mem::take(&mut is_closed) || (both_whole && width != last_width);
        match blocks.last_mut().filter(|last| !differs && gap(text, last, &group).is_some()) {
            Some(last) => {
                last.seam = last.seam.or(both_whole.then_some(group.span.start));
                last.append(group);
            }
            None => blocks.push(group),
        }
        (last_rows, last_width) = (rows, width);
    }
    blocks
}

fn latex(text: &Text<'_>, body: &ByteRange) -> MatrixText {
    let (mut rows, mut start) = (Vec::new(), body.start);
    let ends = text.get(body).match_indices('\\').map(|(i, _)| body.start + i);
    for end in ends.chain([body.end]) {
        let rest = &text.clean()[end..];
        let mark = ["\\\\", "\\cr"].into_iter().find(|mark| rest.starts_with(mark));
        if end < start || (mark.is_none() && end < body.end) {
            continue;
        }
        rows.extend(Some(start..end).filter(|row| !text.get(row).trim().is_empty()));
        start = body.end.min(end + mark.map_or(0, str::len));
        // Extra space, as in `\\[2pt]`.
        if let Some(option) = text.clean()[start..body.end].strip_prefix('[') {
            start += option.bytes().take(20).position(|byte| byte == b']').map_or(0, |i| i + 2);
        }
    }
    MatrixText::new(Kind::Latex, if rows.is_empty() { vec![body.clone()] } else { rows })
}

/// Makes sure that the brackets around a list of rows hold nothing else, such as `...` or a name.
fn check_enclosure(text: &Text<'_>, block: &mut MatrixText) -> Result<()> {
    if block.kind != Kind::Lists {
        return Ok(());
    }
    let before = text.clean()[..block.span.start].trim_end();
    let uncast =
        before.strip_suffix('!').map(|b| b.trim_end().trim_end_matches(char::is_alphanumeric));
    let opener = uncast.unwrap_or(before).trim_end().chars().next_back();
    let after = text.clean()[block.span.end..].trim_start_matches([',', ' ', '\t', '\n']);
    let at = text.clean().len() - after.len();
    let pairs = [('[', ']'), ('{', '}'), ('|', '>')];
    match pairs.into_iter().find(|&(open, _)| opener == Some(open)) {
        Some((_, close)) if !after.starts_with(close) => {
            let found = at..at + after.find([',', '\n', ']']).unwrap_or(after.len());
            return Err(text.place(&found).expected(&format!("another row or '{close}'")));
        }
        None if after.starts_with(']') => {
            let place = text.place(&block.rows[0]);
            return Err(place.error("expected '[' or another row of entries before this row"));
        }
        None | Some(('|', _)) if block.rows.len() == 1 => block.kind = Kind::Flat,
        _ => {}
    }
    Ok(())
}

/// Whether a line starts with an entry, and has no word, date or power in it.
fn starts_like_a_row(text: &Text<'_>, line: &str) -> bool {
    line.trim_start_matches([' ', '\t', '[', '(', '-']).starts_with(|c| text.is_digit(c))
        && line.split(|c: char| !c.is_alphabetic()).all(|word| word.len() < 4)
        && !line.contains(['^', '/', ':'])
        && !line.split_whitespace().any(|word| word.matches('-').count() == 2 && word.len() == 10)
}

/// Whether a line of prose may be a damaged row, going by the `row` next to it.
fn resembles(text: &Text<'_>, line: &ByteRange, row: &ByteRange) -> bool {
    // `GF(4) = {0, 1, w, w^2}` lists the elements.
    if text.get(line).split_once('=').is_some_and(|(name, set)| {
        Alphabet::named(name.trim()).is_some() && set.trim_start().starts_with('{')
    }) {
        return false;
    }
    let tokens: Vec<_> = text.tokens(line).map(|token| text.get(&token)).collect();
    let n = text.width(row);
    let has_row = if text.tokens(row).any(|token| is_run(text.get(&token))) {
        let slips = |token: &str| token.chars().filter(|&c| !text.is_digit(c)).count();
        n > 2 && tokens.iter().any(|token| token.len() >= n && slips(token) <= 1 + n / 12)
    } else {
        let longest =
            tokens.split(|token| !text.is_entry(token)).map(<[_]>::len).max().unwrap_or(0);
        let entries = tokens.iter().filter(|token| text.is_entry(token)).count();
        longest >= n.saturating_sub(1).max(2) || (n > 2 && tokens.len() == n && 2 * entries >= n)
    };
    let is_dots =
        |token: &&str| token.chars().all(|c| ".…⋮⋱".contains(c)) || token.ends_with("vdots");
    has_row
        || starts_like_a_row(text, text.get(line))
        || (!tokens.is_empty() && tokens.iter().all(is_dots))
}

/// The error for a line that is neither a row nor plainly prose.
fn refuse_line(text: &Text<'_>, line: &ByteRange) -> Error {
    let is_stray = |token: &ByteRange| !text.is_entry(text.get(token)) && !is_run(text.get(token));
    let token = text.tokens(line).find(is_stray).unwrap_or(line.clone());
    let slip = text.get(&token).char_indices().find(|&(_, c)| !text.is_digit(c));
    let place = match slip.filter(|(i, _)| *i > 1) {
        Some((i, c)) => token.start + i..token.start + i + c.len_utf8(),
        None => token,
    };
    text.place(&place).expected(&format!(
        "an entry from 0 to {} (if this line is no row, start it with #; name another alphabet with --ring)",
        text.modulus - 1
    ))
}

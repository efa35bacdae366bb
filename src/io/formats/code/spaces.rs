//! Codes that are not linear over an alphabet: rows over a ring or in a stated space, and stabilizers.

use super::options::MatrixRole;
use crate::algebra::ring::{GrayMap, Ring};
use crate::code::Code;
use crate::code::space::{Blocks, Symbols, entries_of};
use crate::code::stabilizer::is_pauli_string;
use crate::io::formats::number::starts_comment;
use crate::support::syntax::Snippet;
use crate::{Error, InnerProduct, Result, recipe};

/// What stands before the recipe of the zero code of a space, in a comment.
pub(crate) const SPACE: &str = "space:";

const COMMENTS: [&str; 3] = ["#", "%", "//"];

fn lines(text: &str) -> impl Iterator<Item = Snippet<'_>> {
    let whole = Snippet::new(text);
    let line = move |start: &mut usize, line: &str| {
        let from = std::mem::replace(start, *start + line.len());
        Some(whole.slice(from, *start).trim())
    };
    text.split_inclusive('\n').scan(0, line).filter(|line| !line.text().is_empty())
}

fn comment(line: Snippet<'_>) -> Option<Snippet<'_>> {
    let line = bare(line, &['"', ',', ';']);
    COMMENTS
        .iter()
        .find(|mark| line.text().starts_with(**mark) && starts_comment(line.text()))
        .map(|mark| line.tail(mark.len()).trim())
}

/// The line without what a spreadsheet or a list puts around it.
fn bare<'a>(line: Snippet<'a>, marks: &[char]) -> Snippet<'a> {
    let text = line.text();
    let start = text.len() - text.trim_start_matches(marks).len();
    line.slice(start, text.trim_end_matches(marks).len().max(start))
}

/// The rows of a matrix: a line for each, or those of one LaTeX array or one list of lists.
fn rows(text: &str) -> Result<Vec<Snippet<'_>>> {
    let is_frame = |line: &Snippet<'_>| {
        ["\\[", "\\]", "$$"].contains(&line.text())
            || line.text().contains("\\begin{")
            || line.text().starts_with("\\end{")
    };
    let mut rows: Vec<_> = lines(text).filter(|&line| comment(line).is_none()).collect();
    if let Some(line) = rows.iter().find(|line| is_frame(line) && line.text().contains('&')) {
        return Err(line.error("expected the rows of this matrix on lines of their own"));
    }
    rows.retain(|line| !is_frame(line));
    if let (Some(first), Some(last)) = (rows.first(), rows.last())
        && let Some(list) =
            first.through(*last).inside('[').filter(|list| list.text().starts_with('['))
    {
        rows = list.split(&[','])?;
    }
    let rows = rows.into_iter().map(|row| bare(row, &['\\', ',', ';', ' ', '\t']));
    Ok(rows.filter(|row| !row.text().is_empty()).collect())
}

/// The code, if a comment gives its space.
pub(super) fn in_stated_space(text: &str, role: Option<MatrixRole>) -> Option<Result<Code>> {
    let comments = lines(text).map_while(comment);
    let mut stated =
        comments.filter(|line| line.text().starts_with(SPACE) && line.text().contains("blocks("));
    let space = stated.next()?.tail(SPACE.len());
    Some(rows(text).and_then(|rows| rows_in(space, &rows, role)))
}

/// The code of some rows in the space of the recipe `zero`.
pub(super) fn rows_in(
    zero: Snippet<'_>,
    rows: &[Snippet<'_>],
    role: Option<MatrixRole>,
) -> Result<Code> {
    let zero = recipe::read(zero).map_err(|error| error.within("space"))?;
    let code = span(&zero, rows, role)?;
    if zero.is_stabilizer() { code.to_stabilizer() } else { Ok(code) }
}

fn span(zero: &Code, rows: &[Snippet<'_>], role: Option<MatrixRole>) -> Result<Code> {
    let words = rows.iter().map(|&row| zero.space().read_word(row)).collect::<Result<Vec<_>>>()?;
    let code = Code::from_words(zero.space(), &words)?;
    match role {
        Some(MatrixRole::Columns) => {
            Err(Error::input(format!("over {} the rows must be the generators", zero.space())))
        }
        Some(MatrixRole::Check) if !zero.space().is_commutative() => Err(Error::input(
            "over this ring a dual needs its side: write dual(file(...), side=...)",
        )),
        Some(MatrixRole::Check) => code.dual(InnerProduct::Euclidean),
        _ => Ok(code),
    }
}

/// The code of the rows of a matrix over a ring, with its usual Gray map.
pub(super) fn over_ring(text: &str, ring: &Ring, role: Option<MatrixRole>) -> Result<Code> {
    let rows = rows(text)?;
    let first = *rows
        .first()
        .ok_or_else(|| Error::input(format!("expected rows of elements of {ring}")))?;
    let (n, symbols) = (
        entries_of(first, ring.additive_exponent())?.len(),
        Symbols::new(ring, &GrayMap::usual(ring)),
    );
    span(&Code::from_entries(Blocks::uniform(symbols, n).checked()?, &[]), &rows, role)?
        .simplified()
}

/// The stabilizer, if the text holds nothing but Pauli strings and comments.
pub(super) fn pauli_strings(text: &str) -> Option<Result<Code>> {
    let mut strings = Vec::new();
    for line in lines(text).filter(|&line| comment(line).is_none()) {
        let line = bare(line, &['[', ']', ',', ';', ' ', '\t']);
        let parts = line
            .split(&[',', ';', ' ', '\t'])
            .ok()?
            .into_iter()
            .map(|part| bare(part, &['"', '\'']));
        let parts: Vec<_> = parts.filter(|part| !part.text().is_empty()).collect();
        // Single letters side by side are one operator.
        let is_one = parts.len() > 1 && parts[1..].iter().all(|part| part.text().len() == 1);
        strings.extend(if is_one { vec![line] } else { parts });
    }
    // One wrong letter among many strings is a slip in a stabilizer, and no other kind of file.
    let right = strings.iter().filter(|&&string| is_pauli_string(string)).count();
    let has_letter = strings.iter().any(|string| string.text().contains(['X', 'Y', 'Z']));
    (has_letter && 2 * right > strings.len()).then(|| Code::from_pauli_strings(&strings))
}

/// A matrix (X|Z) without its bars, which must stand in the middle of their rows.
pub(super) fn without_bars(text: &str) -> Result<String> {
    let is_mark = |c: char| c.is_whitespace() || ",;&[]()\\\"".contains(c);
    let is_row =
        |line: &Snippet<'_>| comment(*line).is_none() && !line.text().contains(['{', '<', '=']);
    let (mut plain, mut done) = (String::new(), 0);
    // Where each row is two strings of digits, as in two columns of a sheet, those are the halves.
    let strings = |line: Snippet<'_>| {
        Vec::from_iter(
            line.text().split(is_mark).filter(|entry| !entry.is_empty()).map(str::to_owned),
        )
    };
    let is_string = |entry: &String| entry.bytes().all(|byte| byte.is_ascii_digit());
    let is_pair = |line| matches!(&strings(line)[..], [x, z] if x.len() == z.len() && x.len() > 2 && is_string(x) && is_string(z));
    let has_pairs = lines(text).filter(is_row).all(is_pair);
    for line in lines(text).filter(is_row) {
        if has_pairs {
            plain = plain + &text[done..line.start()] + &strings(line).concat();
            done = line.start() + line.text().len();
        }
        let Some((left, right)) = line.split_once("|") else { continue };
        let [left, right] = [left, right].map(|half| {
            Vec::from_iter(half.text().split(is_mark).filter(|entry| !entry.is_empty()))
        });
        if !left
            .iter()
            .chain(&right)
            .all(|entry| entry.starts_with(|c: char| c.is_ascii_digit() || "w-".contains(c)))
        {
            continue;
        }
        let is_string = left.len() == 1 && right.len() == 1;
        if left.len() != right.len() || is_string && left[0].len() != right[0].len() {
            return Err(line.error("expected as many entries before the bar as after it"));
        }
        plain += &text[done..line.start()];
        plain += &[left, right].concat().join(if is_string { "" } else { " " });
        done = line.start() + line.text().len();
    }
    Ok(plain + &text[done..])
}

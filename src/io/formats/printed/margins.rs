//! What stands among the rows and is no entry: a size, numbers of rows and columns, a block I.

use std::collections::HashSet;

use super::text::{ByteRange, Text, is_run};
use crate::io::formats::clues::span_of;
use crate::io::formats::number::{exact, starts_comment};
use crate::{Alphabet, Result, Symbol};

/// Whether the tokens count up from 0 or from 1.
fn is_counting(text: &Text<'_>, mut tokens: impl Iterator<Item = ByteRange>) -> bool {
    let number = |token: ByteRange| exact(text.get(&token));
    let Some(first @ (0 | 1)) = tokens.next().and_then(number) else { return false };
    (first + 1..).zip(tokens).all(|(expected, token)| number(token) == Some(expected))
}

/// The lines of a matrix without a first line of sizes or of column numbers, and without the
/// numbers of the rows, as pandas and R write them.
pub(super) fn without_margins(
    text: &Text<'_>,
    lines: &[ByteRange],
    assumed: &mut Vec<&'static str>,
) -> Result<Vec<ByteRange>> {
    let [first, below @ ..] = lines else { return Ok(Vec::new()) };
    if stated_heights(text, lines).any(|k| k == below.len()) {
        assumed.push("this line is read as the size of the matrix");
        return Ok(below.to_vec());
    }
    let count = |line: &ByteRange| text.tokens(line).count();
    let is_indexed = |rows: &[ByteRange]| {
        is_counting(text, rows.iter().filter_map(|row| text.tokens(row).next()))
    };
    let unindexed = |rows: &[ByteRange]| {
        rows.iter().filter_map(|row| Some(text.tokens(row).nth(1)?.start..row.end)).collect()
    };
    // `0001` and `00|01` are rows, though their values count.
    let is_padded =
        |token: ByteRange| is_run(text.get(&token)) && text.get(&token).starts_with('0');
    let n = count(first);
    let is_header = is_counting(text, text.tokens(first))
        && !text.tokens(first).any(is_padded)
        && !below.is_empty();
    let is_numbered = |row: &ByteRange| {
        text.tokens(row).take(2).map(|token| text.get(&token).ends_with('.')).eq([true, false])
    };
    let above = text.original[..first.start].trim_end_matches([' ', '\t']).trim_end_matches('\n');
    let above = above.rsplit('\n').next().unwrap_or("");
    let titles = above.split([',', ';', '\t']).filter(|title| !title.trim().is_empty()).count();
    let cells = || above.split([',', ';', '\t']).map(|title| title.trim_matches([' ', '"']));
    // Among the titles of coordinates, such as x1 or a, a word titles something else.
    let is_word = |title: &&str| {
        title.len() > 1
            && !title.ends_with(char::is_numeric)
            && !["inf", "infinity", "oo", "∞", "parity"].contains(title)
    };
    let words = cells().skip(1).filter(is_word).count();
    let is_tally = |title: &&str| {
        ["weight", "wt", "sum", "total"].iter().any(|word| title.to_lowercase().contains(word))
    };
    let odd = cells().skip(1).find(is_word).filter(|_| 2 * words < n && !starts_comment(above));
    if let Some(title) = cells().find(is_tally).or(odd).filter(|_| titles == n && n > 2) {
        return Err(text.place(first).error(format!(
            "the column '{}' may hold no entries of the code: take it out",
            title.trim()
        )));
    }
    let ends_empty = |row: &ByteRange| text.get(row).trim_end().ends_with([',', ';']);
    if !below.is_empty()
        && below.iter().all(ends_empty)
        && (if is_header { !ends_empty(first) } else { ends_empty(first) && titles > n })
    {
        return Err(text.place(&below[0]).error("the last column has a title, but no entries"));
    } else if titles > n
        && lines.iter().all(|row| text.get(row).starts_with([',', ';']))
        && !above.starts_with([',', ';'])
    {
        return Err(text.place(first).error("the first column has a title, but no entries"));
    } else if lines.iter().all(is_numbered) && is_indexed(lines) {
        assumed.push("the first column numbers the rows, and is left out");
        return Ok(unindexed(lines));
    }
    let numbers = above.split([',', ';', '\t']).map(|title| {
        title.trim_matches([' ', '"']).trim_start_matches(char::is_alphabetic).parse::<usize>().ok()
    });
    if numbers
        .collect::<Option<Vec<_>>>()
        .is_some_and(|numbers| numbers.len() == n && !numbers.is_sorted())
    {
        assumed.push("the columns are read as they stand, and not in the order of their titles");
    }
    if is_header && count(&below[0]) == n + 1 && is_indexed(below) {
        assumed.push("the first line and the first column number the others, and are left out");
        return Ok(unindexed(below));
    } else if is_header
        && count(&below[0]) == n
        && text.tokens(first).any(|token| exact(text.get(&token)) >= Some(text.modulus))
    {
        assumed.push("this line numbers the columns, and is left out");
        return Ok(below.to_vec());
    } else if is_header && n > 2 && text.get(first).contains([',', ';', '\t']) {
        assumed.push("this line is read as a row. If it only numbers the columns, take it out");
    }
    if n > 1 && is_indexed(lines) {
        if has_index_title(above, n) {
            assumed.push("the first column numbers the rows, and is left out");
            return Ok(unindexed(lines));
        } else if lines.len() > 2 {
            assumed.push(
                "the first column is read as entries. If it only numbers the rows, take it out",
            );
        }
    }
    Ok(lines.to_vec())
}

/// Whether the line above a matrix has titles, and none or one such as "row" for the first column.
fn has_index_title(above: &str, columns: usize) -> bool {
    let Some(delimiter) = [',', ';', '\t', ' '].into_iter().find(|&d| above.trim().contains(d))
    else {
        return false;
    };
    let titles = above.split(delimiter).map(|title| title.trim_matches([' ', '"']).to_lowercase());
    let mut titles: Vec<_> = titles.collect();
    if delimiter == ' ' {
        titles.retain(|title| !title.is_empty());
        titles
            .splice(..0, (titles.len() + 1 == columns && above.starts_with(' ')).then(String::new));
    }
    let is_index = ["", "#", "i", "id", "idx", "index", "row", "no", "no.", "nr", "unnamed: 0"]
        .contains(&titles[0].as_str());
    let is_short = |title: &String| {
        !title.is_empty() && (title.len() < 3 || title.ends_with(|c: char| c.is_ascii_digit()))
    };
    is_index
        && titles.len() == columns
        && (delimiter != ' ' || titles[1..].iter().all(is_short))
        && !titles[columns - 1].is_empty()
        && !above.starts_with("# ")
}

/// The numbers of rows that the first line may state, if it has the length of the second in a header
/// such as `n k`, `k n`, `n k d` or `n k1 k2`.
pub(super) fn stated_heights(text: &Text<'_>, lines: &[ByteRange]) -> impl Iterator<Item = usize> {
    let heights = || {
        let [first, second, ..] = lines else { return None };
        let numbers = text.tokens(first).take(4).map(|t| text.get(&t).parse::<usize>().ok());
        let numbers = numbers.collect::<Option<Vec<_>>>().filter(|numbers| numbers.len() < 4)?;
        match (&numbers[..], text.width(second)) {
            (_, ..=3) => None,
            (&[a, k] | &[k, a], n) if a == n => Some([Some(k), None]),
            (&[a, k, c], n) if a == n => Some([k.checked_add(c), Some(k).filter(|_| c <= n)]),
            _ => None,
        }
    };
    heights().into_iter().flatten().flatten().filter(|&k| k > 0)
}

/// Whether the first line is `n k d`, as for a code over a field, and not `n k1 k2`.
pub(super) fn states_distance(text: &Text<'_>, lines: &[ByteRange]) -> bool {
    matches!(stated_heights(text, lines).collect::<Vec<_>>()[..], [sum, k] if sum > k && k + 1 == lines.len())
}

/// Whether a cell is the identity matrix of order k: `I`, `I_3`, `I_k` or that in a `\multirow`.
pub(super) fn is_identity(cell: &str, k: usize) -> bool {
    let cell = if cell.contains("\\multirow") {
        cell.rsplit_once("}{").map_or(cell, |(_, inner)| inner)
    } else {
        cell
    };
    let plain = ["\\mathbf", "\\mathrm", "\\mbox", "\\Large", "\\large", "\\Huge", "\\huge"]
        .iter()
        .fold(cell.to_owned(), |cell, font| cell.replace(font, ""));
    let plain: String =
        plain.chars().filter(|c| !c.is_whitespace() && !"{}_$".contains(*c)).collect();
    plain.strip_prefix('I').is_some_and(|order| ["", "k", "n", &k.to_string()].contains(&order))
}

/// The LaTeX rows without their first or last column, if one I stands for all of that column, and
/// whether it is the first.
pub(super) fn beside_identity(
    text: &Text<'_>,
    rows: &[ByteRange],
) -> Option<(Vec<ByteRange>, bool)> {
    [true, false].into_iter().find_map(|is_first| {
        let cut = |row: &ByteRange| {
            let at = row.start
                + if is_first { text.get(row).find('&') } else { text.get(row).rfind('&') }?;
            let (left, right) = (row.start..at, at + 1..row.end);
            Some(if is_first { (left, right) } else { (right, left) })
        };
        let (cells, rest): (Vec<_>, Vec<_>) = rows.iter().map(cut).collect::<Option<_>>()?;
        let filled: Vec<_> = cells
            .iter()
            .map(|cell| text.get(cell).trim())
            .filter(|cell| !cell.is_empty())
            .collect();
        matches!(filled[..], [cell] if is_identity(cell, rows.len())).then_some((rest, is_first))
    })
}

pub(super) fn add_identity(rows: &mut [Vec<Symbol>], is_first: bool) {
    let k = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        let at = if is_first { 0 } else { row.len() };
        row.splice(at..at, (0..k).map(|j| Symbol::from(i == j)));
    }
}

/// Whether the words are all those of a linear code. Zero may be left out unless it `is_needed`.
pub(super) fn is_whole_code(alphabet: &Alphabet, words: &[Vec<Symbol>], is_needed: bool) -> bool {
    let zero = vec![0; words[0].len()];
    let mut distinct: HashSet<_> = words.iter().collect();
    distinct.extend((!is_needed).then_some(&zero));
    let span = span_of(alphabet, zero.len(), words.to_vec());
    span.is_ok_and(|code| code.to_linear().size() == distinct.len().into())
}

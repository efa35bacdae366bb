//! Rows of a LaTeX table, such as `$x^2+3$ & $[16, 4^2 2^6, 4]$ & $[32, 10, 4]$ \\`.
//!
//! The cells are known by what they hold, and whatever stands between the rows is passed over.

use super::columns::{GENERATOR, ring_length};
use super::generators::Generators;
use super::{ClaimOptions, Claims, Part, cells};
use crate::formats::sheet::plain_title;
use crate::verify::{Claim, Claimed};
use crate::{Error, Result, Size};

struct Row {
    line: usize,
    cells: Vec<String>,
}

/// The claims, if any row has a bracket of parameters.
pub(super) fn read(text: &str, options: &ClaimOptions) -> Option<Claims> {
    let rows = split(text);
    let has_bracket = |row: &Row| row.cells.iter().any(|cell| cells::is_bracket(cell));
    if !rows.iter().any(has_bracket) {
        return None;
    }
    let all_cells = rows.iter().flat_map(|row| &row.cells).filter(|cell| is_polynomial(cell));
    let generators = Generators::new(&options.setting, all_cells.map(String::as_str));
    let names_generator = |title: &String| GENERATOR.contains(&plain_title(title).as_str());
    // The width of the header, and where it has the generator.
    let position =
        |titles: &[String]| Some((titles.len(), titles.iter().position(names_generator)?));
    let mut column = position(&options.columns);
    let mut claims = Claims { has_polynomials: true, ..Claims::default() };
    for row in &rows {
        if !has_bracket(row) && !row.cells.iter().any(|cell| has_terms(cell)) {
            column = position(&options.columns).or(position(&row.cells)).or(column);
            continue;
        }
        let named = column.filter(|&(width, _)| width == row.cells.len()).map(|(_, j)| j);
        match read_row(row, named, &generators, &options.parts) {
            Ok(found) => claims.rows.extend(found.into_iter().map(Ok)),
            Err(error) => claims.rows.push(Err(error.within(format!("line {}", row.line)))),
        }
    }
    let labels = claims.rows.iter().flatten().map(|claim| claim.labels.len()).max().unwrap_or(0);
    claims.titles = ["label"][..labels].iter().map(|&title| title.to_owned()).collect();
    Some(claims)
}

fn read_row(
    row: &Row,
    named: Option<usize>,
    generators: &Generators<'_>,
    parts: &[Part],
) -> Result<Vec<Claim>> {
    let is_bracket = |j: usize| Some(j) != named && cells::is_bracket(&row.cells[j]);
    let columns = || 0..row.cells.len();
    let candidates: Vec<_> =
        columns().filter(|&j| !is_bracket(j) && is_polynomial(&row.cells[j])).collect();
    let generator = match (named, &candidates[..]) {
        (Some(j), _) | (_, &[j]) => j,
        (_, []) => return Err(Error::input("expected a polynomial in x in this row")),
        _ => {
            return Err(Error::input(
                "this row has several polynomials: title the generator's column g(x), \
                 in a header or with --columns",
            ));
        }
    };
    let cell = row.cells[generator].as_str();
    if cell.trim_start_matches(['$', ' ']).starts_with('+') {
        return Err(Error::input("this polynomial goes on from another row: join the two"));
    }

    let mut codes: Vec<(Claimed, Option<Claimed>)> = Vec::new();
    for j in columns().filter(|&j| is_bracket(j)) {
        let claimed = cells::bracket(&row.cells[j])?;
        match codes.last_mut().and_then(|(code, image)| Some((image, as_image(code, claimed)?))) {
            Some((image @ None, binary)) => *image = Some(binary),
            _ => codes.push((claimed, None)),
        }
    }
    let parts = if parts.is_empty() { &[Part::Gray] } else { parts };
    if codes.is_empty() {
        return Err(Error::input("expected parameters, such as [16, 4^2 2^6, 4], in this row"));
    } else if codes.len() != parts.len() {
        return Err(Error::input(format!(
            "expected the parameters of {} code(s), found {}: name each, as in --image res,tor,gray",
            parts.len(),
            codes.len()
        )));
    }

    let is_label = |&j: &usize| j != generator && !is_bracket(j) && !row.cells[j].is_empty();
    let labels: Vec<_> = columns().filter(is_label).map(|j| row.cells[j].as_str()).collect();
    let labels: Vec<_> = (!labels.is_empty()).then(|| labels.join(", ")).into_iter().collect();
    let claim = |((claimed, binary), &part): ((Claimed, _), &Part)| {
        let n = ring_length(claimed.n, generators.width(part))?;
        let recipe =
            generators.recipe(cell, n, part).map_err(|error| error.within("polynomial"))?;
        Ok(Claim { line: row.line, labels: labels.clone(), recipe, claimed, binary })
    };
    codes.into_iter().zip(parts).map(claim).collect()
}

/// The `next` bracket as the binary image of `code`, if it reads `[n, k, d]` or `(2n, 2^k, d)`.
fn as_image(code: &Claimed, next: Claimed) -> Option<Claimed> {
    match (code.size, next.size) {
        (Size::Z4 { .. }, Size::Binary { .. }) => Some(next),
        (Size::Z4 { k1, k2 }, Size::Z4 { k1: 0, k2: k })
            if code.n.checked_mul(2) == Some(next.n)
                && k1.saturating_mul(2).saturating_add(k2) == k =>
        {
            Some(Claimed { size: Size::Binary { k }, ..next })
        }
        _ => None,
    }
}

/// Whether a cell has x in it and no word, but for LaTeX's commands.
fn is_polynomial(cell: &str) -> bool {
    let value = cell.rsplit('=').next().unwrap_or(cell);
    let words = || {
        let words = value.split('\\').enumerate().map(|(i, part)| match i {
            0 => part,
            _ => part.trim_start_matches(char::is_alphabetic),
        });
        words.flat_map(|part| part.split(|c: char| !c.is_alphabetic()))
    };
    let has_x = words().any(|word| word.ends_with(['x', 'X']));
    // `g_1(x)` is a name.
    has_x
        && words().all(|word| word.len() < 4)
        && !value.trim_end_matches(['$', ' ']).ends_with("(x)")
}

/// Whether a cell is a polynomial for certain, and not a title such as `$x^n-1$`.
fn has_terms(cell: &str) -> bool {
    is_polynomial(cell) && cell.contains('+') && !cell.contains(['n', 'm', 'k'])
}

/// The rows with a `&` in them. A row goes on over a line end where its text is incomplete.
fn split(text: &str) -> Vec<Row> {
    const RULES: [&str; 5] =
        ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\tabularnewline"];
    let mut lines = (1..).zip(text.lines().map(without_comment)).peekable();
    let (mut rows, mut pending, mut start, mut dollars) = (Vec::<Row>::new(), String::new(), 0, 0);
    while let Some((number, line)) = lines.next() {
        let mut parts = line.split("\\\\").peekable();
        while let Some(part) = parts.next() {
            start = if pending.trim().is_empty() { number } else { start };
            pending += &RULES.iter().fold(format!(" {part}"), |part, rule| part.replace(rule, ""));
            dollars += part.matches('$').count();
            let next = lines.peek().map_or("", |(_, next)| next.trim_start());
            let is_cut = dollars % 2 == 1
                || part.trim_end_matches(['$', ' ']).ends_with(['&', '+', '-'])
                || next.trim_start_matches(['$', ' ']).starts_with(['&', '+', '-']);
            if parts.peek().is_none() && is_cut && !next.is_empty() && !pending.trim().is_empty() {
                continue;
            }
            let row = std::mem::take(&mut pending).replace("\\&", "and");
            dollars = 0;
            if row.contains('&') {
                let cells = row.split('&').map(|cell| cell.trim().to_owned()).collect();
                push(&mut rows, Row { line: start, cells });
            }
        }
    }
    rows
}

/// Adds a row, or joins it to the last if it only goes on with a long polynomial.
fn push(rows: &mut Vec<Row>, row: Row) {
    let bare = |cell: &str| cell.trim_matches(['$', ' ']).to_owned();
    let goes_on = |(above, cell): (&String, &String)| {
        !cell.is_empty()
            && (above.trim_end_matches(['$', ' ']).ends_with('+') || bare(cell).starts_with('+'))
    };
    let fits = |pair: (&String, &String)| pair.0.is_empty() || pair.1.is_empty() || goes_on(pair);
    let continues = |last: &&mut Row| {
        let pairs = || last.cells.iter().zip(&row.cells);
        last.cells.len() == row.cells.len() && pairs().any(goes_on) && pairs().all(fits)
    };
    match rows.last_mut().filter(continues) {
        Some(last) => {
            for (above, cell) in last.cells.iter_mut().zip(&row.cells) {
                // The sign may stand on both sides of the break.
                let repeats = above.trim_end_matches(['$', ' ']).ends_with('+')
                    && bare(cell).starts_with('+');
                above.push_str(&cell.replacen('+', "", usize::from(repeats)));
            }
        }
        None => rows.push(row),
    }
}

fn without_comment(line: &str) -> &str {
    let comment = line.match_indices('%').find(|&(i, _)| !line[..i].ends_with('\\'));
    comment.map_or(line, |(i, _)| &line[..i])
}

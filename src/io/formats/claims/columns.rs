//! Claims in the columns of a spreadsheet, or in JSON objects.

use super::caption::{Caption, phrase};
use super::entry::{Heading, TableRow, TitledCell};
use super::generators::Generators;
use super::notation::radix_bits;
use super::options::{ClaimOptions, Claims};
use super::roles::{self, ColumnRole as Role, PolynomialRole};
use super::rows::ClaimReader;
use super::{header, names};
use crate::io::formats::number::starts_comment;
use crate::io::formats::sheet::{Sheet, plain_title};
use crate::io::formats::stated::brackets::{self, BracketKind, is_bracket};
use crate::{Error, Result};

/// The roles of the columns. Of `n` and `N`, or `d` and `D`, the capital is of some other code.
pub(super) fn headings(titles: &[String], caption: &Caption) -> Vec<Heading> {
    let has = |name: &str| titles.iter().any(|title| roles::spelled(title) == name);
    let says = |phrases| phrase(&caption.words, phrases).is_some();
    // Papers on constacyclic codes have many letters for the constant.
    let lacks_lambda = says("constacyclic, quasi twisted, qt") && !has("lambda");
    let (is_additive, has_lee) = (has("beta") && !lacks_lambda, has("lee"));
    let is_report = has("status") && has("claimed");
    let is_constant = |plain: &str| {
        ["a", "alpha", "beta", "β", "gamma", "γ", "mu", "eta"].contains(&plain)
            || plain == "delta" && !says("skew, derivation, derivations")
    };
    // Beside d or [n, k, d], the same with a star or primes is of the best known code.
    let is_marked = |title: &str| {
        ["'", "′", "\\prime", "*", "\\ast", "\\star"].iter().any(|m| title.contains(m))
    };
    let letters = |title: &str| {
        let title =
            ["\\prime", "\\ast", "\\star"].iter().fold(title.to_owned(), |t, m| t.replace(m, ""));
        (roles::spelled(&title).trim_end_matches('q').to_owned(), title.contains("[["))
    };
    let is_other_code = |title: &str| {
        is_marked(title)
            && ["d", "dl", "dh", "nkd"].contains(&letters(title).0.as_str())
            && titles.iter().any(|own| {
                !is_marked(own)
                    && (letters(own) == letters(title)
                        || letters(title).0 == "d" && letters(own).0 == "nkd")
            })
    };
    let is_spelt_out = |title: &String| {
        radix_bits(title).is_none()
            && roles::of(title, false) == Role::Polynomial(PolynomialRole::Generator)
    };
    let heading = |title: &String| {
        let bare = title.trim_matches(['$', ' ']);
        let is_twin = bare.len() == 1
            && titles.iter().any(|other| {
                other != title && other.trim_matches(['$', ' ']) == bare.to_lowercase()
            });
        let plain = roles::spelled(title);
        let role = match roles::of(title, is_additive) {
            _ if is_report && ["status", "computed", "notes"].contains(&plain.as_str()) => {
                Role::EarlierVerdict
            }
            // Beside the polynomial itself, this is a second spelling of it.
            Role::Polynomial(_)
                if radix_bits(title).is_some() && titles.iter().any(is_spelt_out) =>
            {
                Role::Unchecked
            }
            _ if is_other_code(title) => Role::Comparison,
            _ if plain == "delta" && says("bch, designed") => Role::Lower,
            _ if lacks_lambda && is_constant(&plain) && !title.contains('(') => Role::Map("lambda"),
            Role::Label if ["hamming", "euclidean"].contains(&plain.as_str()) => match has_lee {
                true => Role::Distance(brackets::metric(&plain)),
                false => Role::Unchecked,
            },
            Role::Polynomial(_) if is_twin && bare == "G" => Role::Matrix,
            Role::Length | Role::Dimension | Role::Distance(_) | Role::Polynomial(_) if is_twin => {
                Role::Unchecked
            }
            role => role,
        };
        Heading { title: title.clone(), role, subject: roles::subject(title) }
    };
    titles.iter().map(heading).collect()
}

/// Whether the verdict shows a column anyway, so that it is no label.
fn is_shown(heading: &Heading, has_type: bool) -> bool {
    match heading.role {
        Role::Dimension => !has_type,
        Role::Parameters => {
            ["parameters", "claimed"].contains(&plain_title(&heading.title).as_str())
        }
        Role::Length | Role::Rank(_) | Role::Distance(_) | Role::Lower | Role::Upper => true,
        role => role.gives_code() || role == Role::Witness,
    }
}

/// Whether a cell under an unknown title is a bracket of parameters, and no other list of numbers.
pub(super) fn is_parameters(cell: &str) -> bool {
    let is_likely = |bracket: brackets::Bracket| match bracket.kind {
        BracketKind::Classical(claimed) => {
            cell.contains('^')
                || (claimed.lower > Some(0)
                    && claimed.dimension().is_some_and(|k| k <= claimed.n || claimed.is_round))
        }
        _ => true,
    };
    is_bracket(cell) && brackets::read(cell).is_ok_and(is_likely)
}

/// The words before a row, if they start a new part of the file: a sheet, or another alphabet.
fn section(comments: &str) -> Option<Caption> {
    let caption = (!comments.is_empty()).then(|| Caption::new(comments))?;
    (caption.alphabet.is_some() || comments.lines().any(|line| line.starts_with("Sheet ")))
        .then_some(caption)
}

/// Whether a lone cell is a sentence, and no row that has lost its delimiters.
fn is_footnote(cell: &str) -> bool {
    let is_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    cell.split([' ', ':', '.']).filter(is_word).count() > 1
        && !cell.starts_with(char::is_numeric)
        && !cell.contains(['^', '+', '[', '('])
}

/// A cell without the emphasis of Markdown.
fn unmarked(cell: &str) -> &str {
    ["**", "`"].iter().find_map(|mark| cell.strip_prefix(mark)?.strip_suffix(mark)).unwrap_or(cell)
}

/// Reads the `sheet` that was cut from `text`, which has `offset` lines before it.
pub(super) fn read(
    sheet: &Sheet,
    text: &str,
    offset: usize,
    options: &ClaimOptions,
) -> Result<Claims> {
    names::SINGLE.iter().try_for_each(|names| sheet.column(names).map(drop))?;
    const MOST_TITLE_LINES: usize = 20;
    let lines: Vec<_> = text.lines().collect();
    let first = sheet.rows().first().map_or(0, |row| row.line.saturating_sub(1));
    let is_header = |line: &&str| sheet.titles().iter().all(|title| line.contains(title));
    let header = lines.iter().take(first).rposition(is_header).unwrap_or(first.saturating_sub(1));
    let (above, mut done) = (lines.iter().take(header.min(MOST_TITLE_LINES)), header + 1);
    // A header that Markdown underlines is among these lines, and so may be rows of JSON.
    let is_words =
        |line: &&str| !line.starts_with('|') && !line.contains("{\"") && !line.contains("\":");
    let mut caption = Caption::new(&above.copied().filter(is_words).collect::<Vec<_>>().join("\n"));
    let headings = headings(sheet.titles(), &caption);
    let has = |is_wanted: fn(Role) -> bool| headings.iter().any(|heading| is_wanted(heading.role));
    let is_size = |role| {
        matches!(
            role,
            Role::Parameters | Role::Rank(_) | Role::Dimension | Role::Redundancy | Role::Type
        )
    };
    // JSON and --columns come here without a look at the header.
    if !has(Role::gives_code) || !has(is_size) {
        header::shortfall(sheet.titles(), &caption.words).map_or(Ok(()), |lack| {
            match lack.matches {
                0 => Err(Error::input(header::EXPECTED)),
                _ => Err(Error::input(lack.message)),
            }
        })?;
    }
    // The words below the last row may speak of them all.
    let is_row = |cells: &Vec<String>| cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let last = sheet.rows().iter().rfind(|row| row.cells.as_ref().map_or(true, is_row));
    let below = lines.iter().skip(last.map_or(lines.len(), |row| row.line));
    let footer =
        below.copied().filter(is_words).take(MOST_TITLE_LINES).collect::<Vec<_>>().join("\n");
    caption.add_aside(&footer);
    let mut own = caption.clone();
    let has_type = has(|role| role == Role::Rank(1));
    let labels: Vec<_> =
        (0..headings.len()).filter(|&j| !is_shown(&headings[j], has_type)).collect();
    let polynomials =
        (0..headings.len()).filter(|&j| matches!(headings[j].role, Role::Polynomial(_)));
    let generators = Generators::new(
        polynomials.flat_map(|j| sheet.rows().iter().filter_map(move |row| row.cell(j))),
    );
    let mut reader = ClaimReader::new(options, generators);
    for row in sheet.rows() {
        let is_below = last.is_some_and(|last| last.line < row.line);
        if is_below && row.cell(0).is_some_and(is_footnote) {
            continue;
        }
        let between = lines.get(done..row.line.saturating_sub(1)).unwrap_or_default();
        let comments = between
            .iter()
            .copied()
            .filter(|line| line.starts_with("Sheet ") || starts_comment(line));
        let comments = comments.collect::<Vec<_>>().join("\n");
        if let Some(next) = section(&comments) {
            caption = next;
            caption.add_aside(&footer);
            own = caption.clone();
        } else if !comments.is_empty() {
            own = caption.clone();
            own.add_aside(&comments);
        }
        done = row.line;
        let cells = row.cells.as_ref().map_err(Error::clone).and_then(|cells| {
            let is_needed = |heading: &&Heading| {
                is_shown(heading, has_type)
                    && !matches!(heading.role, Role::Lower | Role::Upper | Role::Witness)
            };
            match headings.iter().skip(cells.len()).find(is_needed) {
                Some(heading) => Err(Error::input(format!(
                    "this row ends at cell {}, before '{}'",
                    cells.len(),
                    heading.title
                ))),
                None => Ok(cells),
            }
        });
        let cells = match cells {
            Ok(cells) => cells,
            Err(error) => {
                reader.add_one(offset + row.line, Err(error));
                continue;
            }
        };
        let titled = headings.iter().zip(cells).map(|(heading, text)| {
            let text = unmarked(text);
            let role = if heading.role == Role::Label && is_parameters(text) {
                Role::Parameters
            } else {
                heading.role
            };
            TitledCell { heading, role, text }
        });
        let labels = labels.iter().map_while(|&j| cells.get(j).cloned()).collect();
        reader.add(&TableRow {
            line: offset + row.line,
            cells: titled.collect(),
            labels,
            caption: &own,
            is_latex: false,
            sources: Vec::new(),
            doubt: None,
        });
    }
    reader.claims.titles = labels.iter().map(|&j| headings[j].title.clone()).collect();
    Ok(reader.claims)
}

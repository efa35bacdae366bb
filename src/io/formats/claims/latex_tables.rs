//! The rows of one LaTeX table. A cell is known by the title of its column, or else by what it holds.

use super::caption::Caption;
use super::columns::headings;
use super::definitions::Definitions;
use super::entry::{Heading, TableRow, TitledCell};
use super::generators::has_variable;
use super::latex_rows::{LatexRow, STRETCHED};
use super::layouts;
use super::options::ClaimOptions;
use super::roles::{ColumnRole as Role, PolynomialRole, Subject};
use super::rows::ClaimReader;
use crate::Error;
use crate::io::formats::number::whole_number;
use crate::io::formats::stated::brackets::{is_bracket, named};

/// The rows of one table.
#[derive(Clone)]
pub(super) struct LatexTable {
    pub(super) rows: Vec<LatexRow>,
    pub(super) caption: String,
    pub(super) aside: String,
    /// Whether it has an environment, so that a row with fewer cells is still one of it.
    pub(super) is_enclosed: bool,
}

pub(super) struct Paper<'a> {
    pub(super) reader: ClaimReader<'a>,
    pub(super) definitions: &'a Definitions,
    /// The lines of the text that speak of the Plotkin sum, and may give it a symbol.
    pub(super) plotkin: Vec<&'a str>,
    pub(super) options: &'a ClaimOptions,
}

impl Paper<'_> {
    /// The columns under some rows of titles.
    fn headings(&self, header: &[Vec<String>], caption: &Caption) -> Vec<Heading> {
        let layers: Vec<_> = header.iter().map(|titles| headings(titles, caption)).collect();
        let column = |j: usize| {
            let parts = || {
                layers
                    .iter()
                    .filter_map(move |layer| layer.get(j))
                    .filter(|part| !part.title.is_empty())
            };
            let mut title: Vec<_> = parts().map(|part| part.title.as_str()).collect();
            title.dedup();
            let role = parts()
                .map(|part| part.role)
                .filter(|&role| role != Role::Label)
                .min_by_key(|&role| (role != Role::Comparison, role == Role::Parameters));
            let is_plotkin = |part: &Heading| {
                let symbol = part.title.trim_matches(['$', ' ']);
                symbol.contains(['^', '_'])
                    && !symbol.contains('[')
                    && self.plotkin.iter().any(|line| line.contains(symbol))
            };
            let subject =
                parts().map(|part| part.subject).find(|&subject| subject != Subject::Plain);
            let subject = subject
                .or(parts().any(is_plotkin).then_some(Subject::Plotkin))
                .unwrap_or(Subject::Plain);
            Heading { title: title.join(" "), role: role.unwrap_or(Role::Label), subject }
        };
        (0..layers.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect()
    }

    pub(super) fn table(&mut self, table: LatexTable) {
        const MOST_TITLE_ROWS: usize = 3;
        let has_brackets =
            table.rows.iter().flat_map(|row| &row.cells).any(|cell| is_bracket(cell));
        let (mut caption, mut header, mut is_in_header) =
            (Caption::new(&table.caption), Vec::new(), true);
        caption.add_aside(&table.aside);
        let mut columns = self.headings(std::slice::from_ref(&self.options.columns), &caption);
        let mut above: Vec<String> = Vec::new();
        for LatexRow { line, mut cells } in table.rows {
            let defines = columns.iter().any(|column| {
                column.role.gives_code() || layouts::has_column(&caption.words, &column.title)
            });
            let states = columns.iter().any(|column| {
                matches!(
                    column.role,
                    Role::Distance(_) | Role::Errors | Role::Dimension | Role::Rank(1)
                )
            });
            let is_named = |(cell, column): (&String, &Heading)| {
                column.role == Role::Parameters && named(cell).is_some()
            };
            let has_numbers = defines
                && states
                && cells
                    .iter()
                    .any(|cell| whole_number(cell.trim_start_matches(STRETCHED)).is_ok());
            if !(has_numbers
                || cells.iter().zip(&columns).any(is_named)
                || cells.iter().any(|cell| is_bracket(cell.trim_start_matches(STRETCHED)))
                || (has_brackets && is_damaged(&cells)))
            {
                let titles: Vec<_> = cells.iter().map(|cell| cell.replace(STRETCHED, "")).collect();
                let is_section = titles.iter().all(|title| title.is_empty() || *title == titles[0]);
                if is_section && !(is_in_header && header.is_empty() && titles.len() == 1) {
                    caption = Caption::new(&format!(
                        "{} {}",
                        table.caption,
                        titles[0].replace("q=", "over F").replace("q = ", "over F")
                    ));
                    caption.add_aside(&table.aside);
                } else if self.options.columns.is_empty() {
                    header.drain(
                        ..if is_in_header {
                            (header.len() + 1).saturating_sub(MOST_TITLE_ROWS)
                        } else {
                            header.len()
                        },
                    );
                    header.push(titles);
                    (columns, is_in_header) = (self.headings(&header, &caption), true);
                    above.clear();
                }
                continue;
            }
            is_in_header = false;
            let is_titled =
                cells.len() == columns.len() || (table.is_enclosed && cells.len() < columns.len());
            // An empty cell repeats the ring, the length or a stretched cell above it.
            for (j, (cell, upper)) in cells.iter_mut().zip(&above).enumerate() {
                let is_shared = is_titled
                    && matches!(columns[j].role, Role::Length | Role::Ring | Role::Map(_));
                if cell.is_empty()
                    && (is_shared || (upper.starts_with(STRETCHED) && !is_bracket(&upper[1..])))
                {
                    cell.clone_from(upper);
                }
            }
            above.clone_from(&cells);
            match width_of_repeat(&columns).filter(|_| is_titled) {
                Some(width) => {
                    (cells.chunks(width).filter(|part| part.iter().any(|cell| !cell.is_empty())))
                        .for_each(|part| self.row(line, part, &columns[..width], &caption))
                }
                None => self.row(line, &cells, if is_titled { &columns } else { &[] }, &caption),
            }
        }
    }

    fn row(&mut self, line: usize, cells: &[String], columns: &[Heading], caption: &Caption) {
        let untitled = Heading { title: String::new(), role: Role::Label, subject: Subject::Plain };
        let has_definition = columns.iter().any(|column| column.role.gives_code());
        let (mut found, mut sources, mut doubt) = (Vec::new(), Vec::new(), None);
        for (j, cell) in cells.iter().enumerate() {
            let (heading, mut text) =
                (columns.get(j).unwrap_or(&untitled), cell.replace(STRETCHED, ""));
            let is_named = heading.role == Role::Parameters && named(&text).is_some();
            let is_open = matches!(heading.role, Role::Label | Role::Parameters) && !is_named
                || (heading.role == Role::Undefined && !has_definition);
            let mut role = if (is_open || heading.role == Role::Type) && is_bracket(&text) {
                Role::Parameters
            } else {
                heading.role
            };
            if matches!(role, Role::Polynomial(_)) || (is_open && !is_bracket(&text)) {
                let resolved = self.definitions.resolve(&text, line);
                if is_open && is_polynomial(&resolved.text) {
                    role = if has_definition {
                        Role::Undefined
                    } else {
                        Role::Polynomial(PolynomialRole::Either)
                    };
                } else if is_open {
                    role = Role::Label;
                }
                if matches!(role, Role::Polynomial(_)) {
                    doubt = doubt.or(resolved
                        .ambiguous
                        .map(|name| format!("the text defines {name} more than once")));
                    text = resolved.text;
                    sources.extend(resolved.sources);
                }
            }
            if role == Role::Recipe {
                text = text.replace("\\^{}", "^").replace("\\_", "_").replace('$', "");
            }
            found.push((heading, role, text));
        }
        let first_number = found
            .iter()
            .position(|(_, role, text)| *role == Role::Label && whole_number(text).is_ok());
        let is_shown = |&&(_, role, ref text): &&(&Heading, Role, String)| {
            !text.is_empty()
                && matches!(
                    role,
                    Role::Label | Role::Comparison | Role::Bound | Role::Ring | Role::Map(_)
                )
        };
        let labels: Vec<_> =
            found.iter().filter(is_shown).map(|(_, _, text)| text.as_str()).collect();
        let labels = (!labels.is_empty()).then(|| labels.join(", ")).into_iter().collect();
        // Without titles, a number after a bracket that has no distance is taken for one.
        let last_bracket = found.iter().rposition(|(_, role, _)| *role == Role::Parameters);
        for (j, (heading, role, text)) in
            found.iter_mut().enumerate().skip(first_number.unwrap_or(usize::MAX))
        {
            if heading.title.is_empty()
                && *role == Role::Label
                && Some(j) > last_bracket
                && whole_number(text).is_ok_and(|number| number < 1900)
            {
                *role = Role::Unchecked;
            }
        }
        let cells: Vec<_> = found
            .iter()
            .map(|(heading, role, text)| TitledCell { heading, role: *role, text })
            .collect();
        match cells.iter().any(|cell| {
            matches!(cell.role, Role::Polynomial(_))
                && cell.text.trim_start_matches(['$', ' ']).starts_with('+')
        }) {
            true => self.reader.add_one(
                line,
                Err(Error::input("this polynomial goes on from another row: join the two")),
            ),
            false => self.reader.add(&TableRow {
                line,
                cells,
                labels,
                caption,
                is_latex: true,
                sources,
                doubt,
            }),
        }
    }
}

/// The width of a table that is set twice or more, side by side, to save room.
fn width_of_repeat(columns: &[Heading]) -> Option<usize> {
    let width = 1 + columns.iter().skip(1).position(|column| column.title == columns[0].title)?;
    let repeats = columns.iter().zip(&columns[width..]).all(|(a, b)| a.title == b.title);
    let defines = columns.iter().any(|column| column.role.gives_code());
    (width > 1 && repeats && defines && columns.len().is_multiple_of(width)).then_some(width)
}

/// Whether a cell has a variable in it and no word, but for LaTeX's commands.
pub(super) fn is_polynomial(cell: &str) -> bool {
    let value = cell.rsplit('=').next().unwrap_or(cell);
    let parts = value
        .split('\\')
        .enumerate()
        .map(|(i, part)| if i == 0 { part } else { part.trim_start_matches(char::is_alphabetic) });
    let words: Vec<_> = parts.flat_map(|part| part.split(|c: char| !c.is_alphabetic())).collect();
    let has_x = words.iter().any(|word| word.ends_with(['x', 'X']) && *word != "Ex");
    // `g_1(x)` is a name, and so may be a lone t.
    (has_x
        || (has_variable(value)
            && value.contains(['+', '-'])
            && value.contains(|c: char| c.is_ascii_digit())
            && words.iter().all(|word| word.len() < 3)))
        && words.iter().all(|word| word.len() < 4)
        && !(value.trim_end_matches(['$', ' ']).ends_with("(x)") && value.contains('_'))
        && !["g(x)", "h(x)", "f(x)"].contains(&value.trim_matches(['$', ' ']))
}

/// Whether a row without parameters is a claim all the same, and no header such as `$x^n-1$ & ...`.
fn is_damaged(cells: &[String]) -> bool {
    let is_list = |cell: &String| {
        cell.contains(',')
            && cell.contains(|c: char| c.is_ascii_digit())
            && !cell.contains(['n', 'k'])
            && !cell.contains("lambda")
    };
    let is_concrete = |cell: &&String| {
        is_polynomial(cell) && !cell.replace("angle", "").contains(['n', 'm', 'k'])
    };
    let has_list = cells.iter().any(is_list);
    has_list && cells.len() > 1 && cells.iter().any(|cell| cell.contains("(x)"))
        || cells.iter().filter(is_concrete).any(|cell| has_list || cell.contains('+'))
}

//! A table as numbered cells, with no thought of what they mean.

use super::latex_rows::{LatexRow, STRETCHED};
use super::latex_tables::LatexTable;
use super::roles::{self, ColumnRole as Role};
use crate::io::formats::sheet::cells_of;
use crate::io::formats::stated::brackets::{is_bracket, named};
use crate::io::formats::stated::cells::plain;
use crate::{Error, Result};

pub(super) struct Grid {
    pub(super) caption: String,
    /// The last row above the first figures, with the titles of the rows above it in its gaps.
    pub(super) titles: Vec<String>,
    pub(super) rows: Vec<(usize, Result<Vec<String>>)>,
}

fn has_parameters(cell: &str) -> bool {
    is_bracket(cell) || named(cell).is_some()
}

fn is_figure(cell: &str) -> bool {
    let text = plain(cell);
    let text = text.trim_start_matches(['{', '\'', ' ', STRETCHED]);
    has_parameters(text)
        || text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains(['k', 'n'])
}

impl Grid {
    fn new(mut caption: String, lines: Vec<(usize, Result<Vec<String>>)>) -> Self {
        let (mut titles, mut rows) =
            (Vec::<String>::new(), Vec::<(usize, Result<Vec<String>>)>::new());
        let mut header = Vec::new();
        for (line, cells) in lines {
            let Ok(mut cells) = cells else {
                rows.extend((!titles.is_empty()).then_some((line, cells)));
                continue;
            };
            let first = cells.iter().find(|cell| !cell.is_empty()).cloned().unwrap_or_default();
            let is_lone = cells.iter().all(|cell| cell.is_empty() || *cell == first);
            let has_figure = cells.iter().any(|cell| is_figure(cell));
            if is_lone
                && (rows.is_empty() && !is_bracket(&first)
                    || !has_figure && !first.contains(['[', '+']))
            {
                if rows.is_empty() {
                    caption.extend(["\n", &first]);
                }
            } else if !has_figure && rows.is_empty() {
                let above = |j: usize| titles.get(j).cloned().unwrap_or_default();
                let title = |(j, cell): (usize, &String)| {
                    if cell.is_empty() { above(j) } else { cell.replace(STRETCHED, "") }
                };
                titles = cells.iter().enumerate().map(title).collect();
                header.push(cells);
            } else if !header.iter().rev().take(4).any(|titles| *titles == cells) {
                if let Some((_, Ok(above))) = rows.last() {
                    for (cell, upper) in cells.iter_mut().zip(above) {
                        if cell.is_empty() && upper.starts_with(STRETCHED) {
                            cell.clone_from(upper);
                        }
                    }
                }
                rows.push((line, Ok(cells)));
            }
        }
        for cell in rows.iter_mut().flat_map(|row| &mut row.1).flatten() {
            cell.retain(|c| c != STRETCHED);
        }
        Self { caption, titles, rows }
    }

    pub(super) fn of_latex(table: &LatexTable) -> Self {
        let row = |LatexRow { line, cells }: &LatexRow| (*line, Ok(cells.clone()));
        Self::new(table.caption.clone(), table.rows.iter().map(row).collect())
    }

    /// The table of a text that has `offset` lines before it.
    pub(super) fn of_text(text: &str, offset: usize) -> Result<Self> {
        let rows = cells_of(text)?.into_iter().map(|(line, cells)| (line + offset, cells));
        Ok(Self::new(String::new(), rows.collect()))
    }

    pub(super) fn first(&self) -> Option<(usize, &[String])> {
        self.rows.iter().find_map(|(line, cells)| Some((*line, &cells.as_ref().ok()?[..])))
    }

    /// The template of the claim that its titles or its first row suggest.
    pub(super) fn likely_claim(&self) -> Option<String> {
        let (cells, role) =
            (self.first()?.1, |j| self.titles.get(j).map(|t: &String| roles::of(t, false)));
        let column = |wanted: fn(Role) -> bool| {
            (0..cells.len())
                .find(|&j| role(j).is_some_and(wanted))
                .map(|j| format!("{{{}}}", j + 1))
        };
        let brackets = || (0..cells.len()).filter(|&j| has_parameters(&cells[j]));
        let titled = brackets().find(|&j| role(j) == Some(Role::Parameters));
        let in_columns = || {
            let ranks =
                column(|role| role == Role::Rank(1)).zip(column(|role| role == Role::Rank(2)));
            let size = ranks.map(|(k1, k2)| format!("{k1}, {k2}"));
            let size = size.or(column(|role| role == Role::Dimension));
            let d = column(|role| matches!(role, Role::Distance(_)));
            let n =
                column(|role| role == Role::Length).filter(|_| size.is_some() || d.is_some())?;
            let subscript = (0..cells.len()).find_map(|j| match role(j) {
                Some(Role::Distance(metric)) => Some(metric.map(|metric| format!("_{metric}"))),
                _ => None,
            });
            let (size, d) = (size.unwrap_or("?".into()), d.unwrap_or("-".into()));
            Some(format!("[{n}, {size}, {d}]{}", subscript.flatten().unwrap_or_default()))
        };
        let hole = |j: usize| format!("{{{}}}", j + 1);
        titled.map(hole).or_else(in_columns).or_else(|| brackets().next_back().map(hole))
    }

    /// Its first row with the numbers of the cells, and flags to start from.
    pub(super) fn advice(&self) -> Option<String> {
        const MOST_CELLS: usize = 16;
        let (line, cells) = self.first()?;
        let short = |text: &str| match text.replace('$', "") {
            long if long.chars().count() > 32 => long.chars().take(29).collect::<String>() + "...",
            text => text,
        };
        let cell = |(j, text): (usize, &String)| match self.titles.get(j).filter(|t| !t.is_empty())
        {
            Some(title) => format!("{{{}}} {} = {}", j + 1, short(title), short(text)),
            None => format!("{{{}}} {}", j + 1, short(text)),
        };
        let shown: Vec<_> = cells.iter().enumerate().take(MOST_CELLS).map(cell).collect();
        let claim = self.likely_claim().unwrap_or_else(|| "[{1}, {2}, {3}]".to_owned());
        let holes = (1..=cells.len()).map(|j| format!("{{{j}}}"));
        let open = holes.zip(cells).filter(|(hole, _)| !claim.contains(hole));
        let (hole, longest) = open.max_by_key(|(_, cell)| cell.len()).unzip();
        let (hole, items) = (
            hole.unwrap_or("POLY".into()),
            longest.map_or(0, |cell| super::template::items(cell).map_or(0, |items| items.len())),
        );
        let code = match items {
            0 | 1 => format!("skew({{n}}, {hole}"),
            count => format!("qt({{n}}/{count}, [{hole}]"),
        };
        Some(format!(
            "line {line} has the cells {}. Say what they mean, starting from --code \"{code}, ring=RING)\" --claim \"{claim}\"",
            shown.join("; ")
        ))
    }
}

/// The table with this number, counted from 1, or all if none is chosen.
pub(super) fn chosen<T>(mut tables: Vec<T>, number: Option<usize>) -> Result<Vec<T>> {
    match number {
        None => Ok(tables),
        Some(number) if (1..=tables.len()).contains(&number) => {
            Ok(vec![tables.swap_remove(number - 1)])
        }
        Some(number) => Err(Error::input(format!(
            "there is no table {number}: they are counted from 1, and this file has {}",
            tables.len()
        ))),
    }
}

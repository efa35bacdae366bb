//! Text files, tables of claims, and tables for papers.

use std::path::PathBuf;

use pyo3::prelude::*;
use serde_json::json;
use skewcodes::io::formats::{Cell, ClaimOptions, Plan, Source, Table, read_claims};
use skewcodes::io::output::Destination;
use skewcodes::io::verify::check_all;
use skewcodes::{Error, Result, Size};

use crate::algebra::Setting;
use crate::convert::{Json, exception, name_keywords, notes_in_keywords};
use crate::job::{Budget, run, run_plain};

/// The text of a file's content, and a note if its encoding had to be guessed.
#[pyfunction]
pub fn decode_text(py: Python<'_>, content: &[u8]) -> PyResult<(String, Option<String>)> {
    let content = content.to_vec();
    let source = run_plain(py, move || Source::from_bytes(&content))?;
    Ok((source.text, source.note))
}

/// Writes a file whole, unless it holds stored work.
#[pyfunction]
pub fn write_file(path: PathBuf, text: &str) -> PyResult<()> {
    Destination::new(&path, &[]).and_then(|file| file.write(text)).map_err(exception)
}

/// What Python says of a table beside its ring.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Told {
    folder: Option<PathBuf>,
    images: Vec<String>,
    columns: Vec<String>,
    code: Option<String>,
    claim: Option<String>,
    table: Option<usize>,
    /// Whether the plan is wanted, in place of the verdicts.
    plan: bool,
}

#[pyfunction]
pub fn verify(
    py: Python<'_>,
    text: String,
    setting: &Setting,
    told: Told,
    budget: Budget,
) -> PyResult<Json> {
    let mut options = ClaimOptions::default();
    (options.setting, options.columns) = ((*setting.inner).clone(), told.columns);
    (options.folder, options.table) = (told.folder, told.table);
    (options.code, options.claim) = (told.code, told.claim);
    run(py, budget, move |control| {
        options.parts = told.images.iter().map(|name| name.parse()).collect::<Result<_>>()?;
        if told.plan {
            let plan =
                control.interruptible(|| Plan::of(&text, &options)).map_err(name_keywords)?;
            return Ok(Json(json!({"csv": plan.csv, "notes": notes_in_keywords(&plan.notes)})));
        }
        let claims = read_claims(&text, &options).map_err(name_keywords)?;
        let readable: Vec<_> = claims.rows.iter().flatten().collect();
        let mut verdicts = check_all(&readable, control);
        let rows = claims.rows.iter().map(|row| {
            let claim = row.as_ref().map_err(Clone::clone)?;
            let verdict = verdicts.next().expect("a verdict for each readable row")?;
            Ok(json!({
                "status": verdict.status, "line": claim.line, "labels": claim.labels,
                "recipe": verdict.recipe(), "claimed": verdict.claimed(), "computed": verdict.parameters(),
                "notes": notes_in_keywords(&verdict.notes), "unchecked": verdict.unchecked(),
                "passed_over": claim.passed_over,
                "claimed_text": verdict.claimed().to_string(),
            }))
        });
        let unreadable = |error: Error, line| json!({"status": "unreadable", "line": line, "notes": [name_keywords(error).to_string()]});
        let rows: Vec<_> = rows
            .zip(claims.lines())
            .map(|(row, line)| row.unwrap_or_else(|error| unreadable(error, line)))
            .collect();
        Ok(Json(json!({
            "titles": claims.titles, "rows": rows, "notes": notes_in_keywords(&claims.notes),
            "has_polynomials": claims.has_polynomials,
        })))
    })
}

#[derive(FromPyObject)]
pub enum Entry {
    Number(usize),
    Text(String),
    Verbatim((String,)),
    /// The shape as from `Code.shape`, and the lower and upper bound.
    Parameters(usize, Option<usize>, usize, Option<usize>, Option<usize>),
}

impl From<Entry> for Cell {
    fn from(entry: Entry) -> Self {
        match entry {
            Entry::Number(number) => Self::Number(number),
            Entry::Text(text) => Self::Text(text),
            Entry::Verbatim((text,)) => Self::Verbatim(text),
            Entry::Parameters(n, k1, k2, lower, upper) => {
                let size = k1.map_or(Size::Binary { k: k2 }, |k1| Size::Z4 { k1, k2 });
                Self::Parameters { n, size, lower, upper }
            }
        }
    }
}

#[pyfunction]
pub fn render_table(
    titles: Vec<String>,
    rows: Vec<Vec<Option<Entry>>>,
    format: &str,
) -> PyResult<String> {
    let width = titles.len();
    let mut table = Table::new(titles);
    for row in rows {
        table.push(row.into_iter().take(width).map(Cell::from));
    }
    match format {
        "text" => Ok(table.to_text()),
        "csv" => Ok(table.to_csv()),
        "latex" => Ok(table.to_latex()),
        _ => Err(exception(Error::input(format!("expected text, csv or latex, found {format:?}")))),
    }
}

//! `skewcodes table`

use std::num::NonZeroUsize;
use std::ops::{ControlFlow, RangeInclusive};
use std::path::PathBuf;

use skewcodes::analysis::bounds::{Exclusions, argument, upper_bound};
use skewcodes::io::formats::{self, Cell};
use skewcodes::table::{self, Key, Table};
use skewcodes::{Error, Size};

use super::source::{ListFormat, TableFlags};
use super::{against, best, catalogue, grids};
use crate::commands::search::parse_range;
use crate::known::{KnownCodes, KnownFlags};
use crate::output::{self, Exit, Result};
use crate::session::{self, Session};

/// List the table of codes, check it, compare it with another, or write it as a web page
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    skewcodes table -n 12\n  \
    skewcodes table -n 20..24 --k1 3 --format csv\n  \
    skewcodes table --quantum 4 -n 50..60 --format latex\n  \
    skewcodes table --html codes.html --known best-linear.csv")]
#[command(group = clap::ArgGroup::new("output").args(["format", "against", "html", "check"]))]
pub struct Args {
    /// The length, or a range such as 10..20 [default: all]
    #[arg(short, long = "length", value_parser = parse_range)]
    n: Option<RangeInclusive<usize>>,
    /// The number of generators of order 4, or a range [default: all]
    #[arg(long, value_parser = parse_range)]
    k1: Option<RangeInclusive<usize>>,
    /// The number of generators of order 2, or a range [default: all]
    #[arg(long, value_parser = parse_range)]
    k2: Option<RangeInclusive<usize>>,
    /// List the catalogue of quantum codes: those of this q, or all
    #[arg(long, value_name = "Q", num_args = 0..=1, conflicts_with_all = ["k1", "k2", "by_size", "against", "html", "slow", "file"])]
    quantum: Option<Option<usize>>,
    /// With --quantum, the number of encoded qudits, or a range [default: all]
    #[arg(short, long = "dimension", value_parser = parse_range, requires = "quantum")]
    k: Option<RangeInclusive<usize>>,
    /// Keep only the best type of each length and number of words
    #[arg(long, conflicts_with = "against")]
    by_size: bool,
    /// Keep only this many entries, drawn at random
    #[arg(long, value_name = "COUNT", conflicts_with = "against")]
    sample: Option<NonZeroUsize>,
    /// The seed of --sample
    #[arg(long, default_value_t = 0, requires = "sample")]
    seed: u64,
    /// The form of the listing [default: text]
    #[arg(long, value_enum, conflicts_with = "json")]
    format: Option<ListFormat>,
    /// Count where this table lies below, at and above one with the columns n, k1, k2 and d
    #[arg(long, value_name = "CSV", conflicts_with = "known")]
    against: Option<String>,
    /// With --against, compare with this column in place of d
    #[arg(long, value_name = "TITLE", requires = "against")]
    column: Option<String>,
    /// Write one self-contained web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Rebuild every entry, prove its type and distance, hold it against its upper bound, and derive
    /// the recorded bounds again
    #[arg(long, conflicts_with = "known")]
    check: bool,
    /// With --check, also repeat the slow exhaustive searches behind recorded bounds
    #[arg(long, requires = "check")]
    slow: bool,
    #[command(flatten)]
    source: TableFlags,
    #[command(flatten)]
    known: KnownFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if let Some(q) = self.quantum {
            let sample = self.sample.map(|count| (count.get(), self.seed));
            let choice = catalogue::Choice { q, n: self.n, k: self.k, sample };
            let format = (!self.check).then(|| self.format.unwrap_or(ListFormat::Text));
            return catalogue::list(&choice, format, &self.source, &self.known, session);
        }
        let (table, known) = (self.source.load()?, self.known.load()?);
        let is_chosen = |&(n, k1, k2): &Key| {
            let ranges = [(&self.n, n), (&self.k1, k1), (&self.k2, k2)];
            ranges
                .iter()
                .all(|(range, value)| range.as_ref().is_none_or(|range| range.contains(value)))
        };
        if let Some(file) = &self.against {
            return against::run(&table, file, self.column.as_deref(), is_chosen, session);
        }
        let mut cells: Vec<_> = table.cells().filter(|(key, _)| is_chosen(key)).collect();
        if self.by_size {
            cells = table::best_of_each_size(cells);
        }
        if let Some(count) = self.sample {
            cells = table::sample(cells, count.get(), self.seed);
        }
        let keys: Vec<Key> = cells.iter().map(|&(key, _)| key).collect();
        if keys.is_empty() {
            return Err(
                Error::input("the table has no entry in these ranges of n, k1 and k2").into()
            );
        }
        if self.check {
            return check(&table, &keys, self.slow, session);
        } else if let Some(path) = &self.html {
            let file = output::destination(path)?;
            let page = table.html_against(&keys, &known.0.unwrap_or_default(), &session.control)?;
            file.write(page)?;
            if session.json {
                output::json(
                    &serde_json::json!({"entries": keys.len(), "html": path.display().to_string()}),
                )?;
            }
        } else if session.json {
            let mut printed = Ok(());
            table.prove_all(&keys, &session.control, |record| {
                let (n, k1, k2) = record.key();
                printed = argument(n, k1, k2)
                    .map_err(Into::into)
                    .and_then(|argument| output::json(&best::to_json(&record, argument, &known)));
                if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?;
            printed?;
        } else {
            match self.format.unwrap_or(ListFormat::Text) {
                ListFormat::Text => {
                    cells.sort_unstable();
                    grids::print(&cells, &known)?;
                }
                format => say!("{}", rows(&table, &cells, &known, format, session)?.trim_end())?,
            }
        }
        Ok(Exit::Done)
    }
}

fn check(table: &Table, keys: &[Key], slow: bool, session: &Session) -> Result<Exit> {
    let faults = table.check(keys, &session.control)?;
    let is_chosen = |key: &Key| keys.contains(key);
    let audit = Exclusions::builtin().check(is_chosen, slow, &session.control)?;
    if session.json {
        let faults: Vec<_> = faults.iter().chain(&audit.faults).map(ToString::to_string).collect();
        output::json(&serde_json::json!({"checked": keys.len(), "faults": faults,
            "exclusions_checked": audit.checked, "exclusions_skipped": audit.skipped}))?;
    } else {
        faults.iter().chain(&audit.faults).try_for_each(|fault| say!("{fault}"))?;
        say!("{} entries rebuilt and proven, {} wrong", keys.len(), faults.len())?;
        say!("{} recorded bounds derived again, {} wrong", audit.checked, audit.faults.len())?;
        if audit.skipped > 0 {
            say!("{} slow searches left out: --slow repeats them", audit.skipped)?;
        }
    }
    Ok(if faults.is_empty() && audit.faults.is_empty() { Exit::Done } else { Exit::Refuted })
}

fn rows(
    table: &Table,
    cells: &[(Key, usize)],
    known: &KnownCodes,
    format: ListFormat,
    session: &Session,
) -> Result<String> {
    let titles: &[_] = match format {
        ListFormat::Csv => &["n", "k1", "k2", "d", "upper_bound", "recipe"],
        _ => &["Code", "Upper bound", "Mark"],
    };
    let mut rows =
        formats::Table::new(titles.iter().copied().chain(known.titles(format == ListFormat::Csv)));
    for &(key @ (n, k1, k2), d) in cells {
        if session.is_overdue() {
            return Err(session::stopped("the table was written", false));
        }
        let (bound, best) = (upper_bound(n, k1, k2)?, known.of_image(key));
        let compared = known.cells_of(best.map(|best| (best, Some(best.mark(d)))));
        if format == ListFormat::Csv {
            let recipe = Cell::Verbatim(table.recipe(n, k1, k2).unwrap_or_default());
            rows.push(
                [n, k1, k2, d, bound].map(Cell::from).into_iter().chain([recipe]).chain(compared),
            );
        } else {
            let code =
                Cell::Parameters { n, size: Size::Z4 { k1, k2 }, lower: Some(d), upper: Some(d) };
            rows.push(
                [code, bound.into(), (d == bound).then_some("optimal").into()]
                    .into_iter()
                    .chain(compared),
            );
        }
    }
    Ok(match format {
        ListFormat::Latex => rows.to_latex_document(),
        ListFormat::LatexTable => rows.to_latex(),
        _ => rows.to_csv(),
    })
}

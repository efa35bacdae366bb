//! `skewcodes db`

use std::path::{Path, PathBuf};

use serde_json::json;
use skewcodes::io::formats::{Cell, Table};
use skewcodes::search::store::{Audit, Store};

use crate::known::KnownFlags;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// List, merge and check the stores that searches write
#[derive(clap::Args)]
#[command(after_help = "Example:\n  skewcodes db merge all.db laptop.db cluster.db")]
pub struct Args {
    #[command(subcommand)]
    action: DbCommand,
}

#[derive(clap::Subcommand)]
enum DbCommand {
    /// List the codes of a store, over every alphabet
    #[command(after_help = "Example:\n  skewcodes db list all.db")]
    List {
        /// The store
        file: PathBuf,
        #[command(flatten)]
        known: KnownFlags,
    },
    /// Take the better codes of other stores into one, recomputing each
    #[command(after_help = "Example:\n  skewcodes db merge all.db laptop.db cluster.db")]
    Merge {
        /// The store to add to. It is made if it does not exist
        target: PathBuf,
        /// The stores to read
        #[arg(required = true, value_name = "SOURCE")]
        sources: Vec<PathBuf>,
    },
    /// Rebuild every code of a store from its recipe, and prove its type and distance again
    #[command(after_help = "Example:\n  skewcodes db check all.db")]
    Check {
        /// The store
        file: PathBuf,
    },
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let mut unreadable = Vec::new();
        let (audits, verb) = match &self.action {
            DbCommand::List { file, known } => return list(file, known, session),
            DbCommand::Check { file } => {
                (vec![(file, Store::open_read_only(file)?.check(&session.control)?)], "confirmed")
            }
            DbCommand::Merge { target, sources } => {
                (merge(target, sources, &mut unreadable, session)?, "recomputed and taken in")
            }
        };
        let exit = if audits.iter().any(|(_, audit)| !audit.refuted.is_empty()) {
            Exit::Refuted
        } else if !unreadable.is_empty() {
            Exit::BadInput
        } else {
            Exit::done_if(audits.iter().all(|(_, audit)| audit.undecided == 0))
        };
        let printed = if session.json {
            let mut reports: Vec<_> =
                audits.iter().map(|(file, audit)| with_file(file, audit)).collect();
            output::json(&match self.action {
                DbCommand::Check { .. } => reports.remove(0),
                _ => json!({"sources": reports, "unreadable": unreadable}),
            })
        } else {
            audits.iter().try_for_each(|(file, audit)| describe(file, audit, verb))
        };
        // The verdict stands even if nobody reads it.
        printed.or_else(|failure| if failure.is_closed_pipe() { Ok(()) } else { Err(failure) })?;
        Ok(exit)
    }
}

fn list(file: &Path, known: &KnownFlags, session: &Session) -> Result<Exit> {
    let store = Store::open_read_only(file)?;
    let (records, known) = (store.entries()?, known.load()?);
    let mut table =
        Table::new(["Code", "Found as"].into_iter().chain(known.titles(false)).chain(["Recipe"]));
    for record in &records {
        let (parameters, wish) = (record.parameters(), record.wish());
        if session.json {
            let mut line = json!(parameters);
            line["want"] = json!(wish.map(|wish| wish.property().name()));
            line["inner"] = json!(wish.map(|wish| wish.inner().to_string()));
            known.add_to(&mut line, Some(&parameters));
            output::json(&line)?;
        } else {
            let cells = [Cell::from(&parameters), wish.map(|wish| wish.to_string()).into()];
            let recipe = Cell::Verbatim(record.recipe().to_owned());
            table.push(cells.into_iter().chain(known.cells(Some(&parameters))).chain([recipe]));
        }
    }
    for code in session.build(|| store.quantum_entries())? {
        if session.json {
            output::json(&json!(code))?;
        } else {
            let cells = [Cell::Formula(code.to_string()), "quantum".into()];
            table.push(
                cells
                    .into_iter()
                    .chain(known.cells(None))
                    .chain([Cell::Verbatim(code.recipe().to_owned())]),
            );
        }
    }
    if !session.json {
        say!("{}", table.to_text().trim_end())?;
    }
    Ok(Exit::Done)
}

/// Merges each source that can be read. The others are named, and go into `unreadable`.
fn merge<'a>(
    target: &Path,
    sources: &'a [PathBuf],
    unreadable: &mut Vec<serde_json::Value>,
    session: &Session,
) -> Result<Vec<(&'a PathBuf, Audit)>> {
    // A mistyped source is refused before the target is touched.
    let mut missing = sources.iter().filter(|source| !source.exists());
    missing.try_for_each(|source| Store::open_read_only(source).map(drop))?;
    let (mut opened, mut audits) = (None, Vec::new());
    for source in sources {
        match Store::open_read_only(source).and_then(|store| store.count().map(|_| store)) {
            Ok(store) => {
                let target = match &mut opened {
                    Some(target) => target,
                    None => opened.insert(Store::open(target)?),
                };
                audits.push((source, target.merge(&store, &session.control)?));
            }
            Err(error) => {
                note!("error: {error}");
                unreadable
                    .push(json!({"file": source.to_string_lossy(), "cause": error.message()}));
            }
        }
    }
    if !unreadable.is_empty() && !audits.is_empty() {
        let (merged, all) = (audits.len(), sources.len());
        note!("{merged} of the {all} sources were merged, and those named above were not");
    }
    Ok(audits)
}

fn with_file(file: &Path, audit: &Audit) -> serde_json::Value {
    let mut report = json!(audit);
    report["file"] = file.to_string_lossy().into();
    report
}

fn describe(file: &Path, audit: &Audit, verb: &str) -> Result {
    let file = file.to_string_lossy().replace(char::is_control, "\u{fffd}");
    for fault in &audit.refuted {
        say!("{file}: {} is refuted: {}", fault.claimed, fault.cause)?;
    }
    let others = [
        (audit.passed_over, "no better"),
        (audit.undecided, "undecided"),
        (audit.refuted.len(), "refuted"),
    ];
    let others = others.iter().filter(|(count, _)| *count > 0);
    let others: String = others.map(|(count, what)| format!(", {count} {what}")).collect();
    let codes = if audit.codes == 1 { "code" } else { "codes" };
    say!("{file}: {} {codes}, {} {verb}{others}", audit.codes, audit.confirmed)
}

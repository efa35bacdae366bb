//! `skewcodes improve`

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::SystemTime;

use serde_json::json;
use skewcodes::ErrorKind;
use skewcodes::table::{self, Improvement, Table};

use super::{against, source};
use crate::commands::search::parse_range;
use crate::known::KnownFlags;
use crate::output::{self, Exit, Result};
use crate::session::{self, Session};

/// Improve a table of codes: search its weakest cells, and spread each find to its neighbours
#[derive(clap::Args)]
#[command(after_help = "Example:\n  skewcodes improve codes.txt -n 30..41 --time-limit 8h")]
pub struct Args {
    /// The table to improve. If there is no such file, it starts as a copy of the built-in table
    file: PathBuf,
    /// The lengths to search, such as 36 or 30..41. A shorter table grows to them [default: all of its own]
    #[arg(short, long = "length", value_parser = parse_range)]
    n: Option<RangeInclusive<usize>>,
    /// The numbers of generators of order 4 to search
    #[arg(long, value_parser = parse_range, default_value = "0..64")]
    k1: RangeInclusive<usize>,
    /// The numbers of generators of order 2 to search
    #[arg(long, value_parser = parse_range, default_value = "0..64")]
    k2: RangeInclusive<usize>,
    /// Spend most time where this table, with the columns n, k1, k2 and d, is ahead
    #[arg(long, value_name = "CSV")]
    against: Option<String>,
    /// With --against, use this column in place of d
    #[arg(long, value_name = "TITLE", requires = "against")]
    column: Option<String>,
    #[command(flatten)]
    known: KnownFlags,
    /// First take in the code of this recipe
    #[arg(long, value_name = "RECIPE")]
    add: Vec<String>,
    /// First take in the codes of this store
    #[arg(long, value_name = "FILE")]
    db: Option<PathBuf>,
    /// The seed [default: from the clock, so that each run tries other codes]
    #[arg(long)]
    seed: Option<u64>,
    /// Stop after this many tries [default: at the time limit or Ctrl-C]
    #[arg(long, value_name = "T")]
    trials: Option<u64>,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let table =
            source::load(Some(&*self.file).filter(|file| file.exists()), self.db.as_deref())?;
        // A file that cannot be written should fail now, not after hours.
        table.save(&self.file)?;
        let clock = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64);
        let mut options = Improvement::default();
        // The library keeps the table's own lengths. Only an empty one starts with its default.
        if self.n.is_some() || table.cells().next().is_some() {
            options.max_length =
                self.n.as_ref().map_or(1, |n| (*n.end()).clamp(1, table::MAX_LENGTH));
        }
        options.lengths = self.n.unwrap_or(options.lengths);
        (options.linear, options.recipes) = (self.known.load()?.0.unwrap_or_default(), self.add);
        (options.k1, options.k2) = (self.k1, self.k2);
        if let Some(file) = &self.against {
            options.rivals = against::read(file, self.column.as_deref())?;
        }
        (options.seed, options.tries) = (self.seed.unwrap_or(clock), self.trials);
        let save = |table: &Table| table.save(&self.file);
        let outcome = match table::improve(&table, &options, &session.control, save) {
            Err(error) if error.kind() == ErrorKind::Stopped => {
                return Err(session::stopped(
                    "the search began, and no cell has changed",
                    session.json,
                ));
            }
            outcome => outcome?,
        };
        outcome.table.save(&self.file)?;
        if session.json {
            let tally =
                |&(name, tries, gain)| json!({"search": name, "tries": tries, "gain": gain});
            let searches: Vec<_> = outcome.tallies.iter().map(tally).collect();
            output::json(
                &json!({"improved": outcome.improved, "seed": options.seed, "searches": searches}),
            )?;
        } else {
            say!("{} cells improved, with seed {}", outcome.improved, options.seed)?;
            for (name, tries, gain) in outcome.tallies {
                say!("{name:9} {tries:8} tries raised distances by {gain} in all")?;
            }
        }
        Ok(Exit::Done)
    }
}

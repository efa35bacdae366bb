//! `skewcodes verify`

use serde_json::json;
use skewcodes::formats::read_claims;
use skewcodes::verify::{Status, check};

use crate::input;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Check a table of claimed parameters by computing them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  skewcodes verify examples/paper-claims.csv")]
pub struct Args {
    /// A table with the columns recipe, n, k1, k2 and d, or - for standard input
    file: String,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let name = input::name(&self.file);
        let claims = read_claims(&input::text(&self.file)?).map_err(|error| error.within(name))?;
        let mut exit = Exit::Done;
        for claim in claims {
            let (status, computed) = check(&claim, &session.control)
                .map_err(|e| e.within(format!("{name}, line {}", claim.line)))?;
            if status == Status::Refuted {
                exit = Exit::Refuted;
            } else if status == Status::Undecided && exit == Exit::Done {
                exit = Exit::Stopped;
            }
            let printed = if session.json {
                let claimed = json!({"n": claim.n, "k1": claim.k1, "k2": claim.k2, "d": claim.d});
                output::json(&json!({"status": status, "claimed": claimed, "computed": computed}))
            } else {
                say!("line {}: {status:?} {computed}", claim.line)
            };
            // Status 0 would say that every row is confirmed.
            if printed.as_ref().is_err_and(|failure| failure.is_closed_pipe()) {
                return Ok(if exit == Exit::Refuted { exit } else { Exit::Stopped });
            }
            printed?;
        }
        Ok(exit)
    }
}

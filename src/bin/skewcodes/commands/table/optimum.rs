//! `skewcodes optimum`

use serde_json::json;
use skewcodes::analysis::bounds;
use skewcodes::table::Table;

use super::best;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Settle the greatest distance of a small type by exhaustive search
#[derive(clap::Args)]
#[command(
    after_help = "It trusts no recorded bound. Without --time-limit it gives up on a distance \
    after a minute or two.\n\n\
    Examples:\n  skewcodes optimum 12 4 0\n  skewcodes optimum 16 7 0 --distance 9 --time-limit 1h"
)]
pub struct Args {
    /// The length
    n: usize,
    /// The number of generators of order 4
    k1: usize,
    /// The number of generators of order 2
    k2: usize,
    /// Ask only whether some code has this distance, or a greater one
    #[arg(long, value_name = "D")]
    distance: Option<usize>,
    /// Start from no code, in place of the table's
    #[arg(long)]
    from_scratch: bool,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let (Self { n, k1, k2, distance, from_scratch }, empty) = (self, Table::default());
        let table = if from_scratch { &empty } else { Table::builtin() };
        let (record, found) = table.settle((n, k1, k2), distance, &session.control)?;
        let (d, bound) = (record.d(), found.upper_bound());
        let (listed, recorded) =
            (Table::builtin().distance(n, k1, k2), bounds::argument(n, k1, k2)?);
        if session.json {
            let mut line = json!(record.parameters());
            (line["upper_bound"], line["optimal"]) = (bound.into(), found.is_optimal().into());
            (line["searches"], line["complete"]) =
                (found.searches().into(), found.is_complete().into());
            line["best_known"] = listed.into();
            output::json(&line)?;
        } else {
            let how = if found.searches() > 0 { "exhaustive search" } else { "a classical bound" };
            let verdict = if found.is_optimal() { ", so the code is optimal" } else { "" };
            say!("{record}\nupper bound  {bound} by {how}{verdict}")?;
            if let Some(listed) = listed.filter(|&listed| listed < d) {
                say!("table        d = {listed}, so this code is above it")?;
            }
            say!("witness      {}", record.code().space().spell(record.witness()))?;
            best::print_generator(&record)?;
        }
        if found.is_complete() {
            return Ok(Exit::Done);
        }
        let why = match session.control.is_stopped() {
            true => "stopped",
            false => "the search reached its limit of steps, which --time-limit replaces",
        };
        note!("{why}: the greatest distance of this type is from {d} to {bound}");
        if recorded.bound() < bound {
            note!("note: the recorded bound is {}. {recorded}", recorded.bound());
        }
        Ok(Exit::Stopped)
    }
}

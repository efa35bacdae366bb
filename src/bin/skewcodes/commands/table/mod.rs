//! The commands on the built-in table.

mod against;
mod best;
mod catalogue;
mod exclude;
mod grids;
mod improve;
mod list;
mod optimum;
mod source;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Best(best::Args),
    Table(list::Args),
    Improve(improve::Args),
    Optimum(optimum::Args),
    Exclude(exclude::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Best(args) => args.run(session),
            Self::Table(args) => args.run(session),
            Self::Improve(args) => args.run(session),
            Self::Optimum(args) => args.run(session),
            Self::Exclude(args) => args.run(session),
        }
    }
}

//! The commands on the built-in table.

mod improve;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Improve(improve::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Improve(args) => args.run(session),
        }
    }
}

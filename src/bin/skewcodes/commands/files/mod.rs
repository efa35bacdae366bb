//! The commands that check and write files.

mod completions;
mod export;
mod report;
mod verify;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Verify(Box<verify::Args>),
    Export(export::Args),
    Completions(completions::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Verify(args) => args.run(session),
            Self::Export(args) => args.run(session),
            Self::Completions(args) => args.run(session),
        }
    }
}

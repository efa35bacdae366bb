//! The subcommands, one to a file.

mod code;
mod distance;
mod verify;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Code(code::Args),
    Distance(distance::Args),
    Verify(verify::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Code(args) => args.run(session),
            Self::Distance(args) => args.run(session),
            Self::Verify(args) => args.run(session),
        }
    }
}

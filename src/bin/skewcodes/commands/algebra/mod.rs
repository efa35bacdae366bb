//! The commands on rings, polynomials and skew cyclic codes.

mod code;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Code(code::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Code(args) => args.run(session),
        }
    }
}

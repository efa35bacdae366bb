//! The commands on rings, polynomials and skew cyclic codes.

mod code;
mod divisors;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Code(code::Args),
    Divisors(divisors::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Code(args) => args.run(session),
            Self::Divisors(args) => args.run(session),
        }
    }
}

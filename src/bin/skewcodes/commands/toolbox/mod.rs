//! The commands on the structure of Z4 codes.

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {}
    }
}

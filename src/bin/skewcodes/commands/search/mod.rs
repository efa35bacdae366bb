//! The commands that search for codes and keep them.

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {}
    }
}

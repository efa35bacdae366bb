//! `skewcodes completions`

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Write a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(skewcodes completions bash)")]
pub struct Args {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "skewcodes", &mut script);
        let script = String::from_utf8_lossy(&script);
        if session.json {
            output::json(&json!({"shell": self.shell.to_string(), "script": script}))?;
        } else {
            say!("{}", script.trim_end())?;
        }
        Ok(Exit::Done)
    }
}

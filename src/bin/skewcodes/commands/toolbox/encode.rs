//! `skewcodes encode`

use serde_json::json;
use skewcodes::Spelling;

use crate::input::{self, CodeFlags};
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Multiply a message by the standard generator matrix, which `info` shows
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes encode \"octacode()\" 1230\n  \
    skewcodes encode \"matrix([1,0,1], [0,1,w], ring=F4)\" \"[w, 1]\"")]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// A symbol for each row, below the order of that row: digits, or a list such as [1, w^2]
    message: String,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let codeword = super::word(&code, &self.message)
            .and_then(|message| code.encode(&message))
            .map_err(|error| error.within("message"))?;
        let codeword = Spelling::new(&code.alphabet(), &codeword);
        if session.json {
            output::json(&json!({"codeword": codeword}))?;
        } else {
            say!("{codeword}")?;
        }
        Ok(Exit::Done)
    }
}

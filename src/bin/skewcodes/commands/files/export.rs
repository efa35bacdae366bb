//! `skewcodes export`

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use skewcodes::io::formats::Format;

use crate::input;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Write a generator matrix for Magma, GAP, Sage, LaTeX or a spreadsheet
#[derive(clap::Args)]
#[command(after_help = "Example:\n  skewcodes export \"octacode()\" --format magma")]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// The form of the matrix
    #[arg(long, default_value = "text", ignore_case = true, value_parser = formats())]
    format: Format,
    #[command(flatten)]
    ring: input::CodeFlags,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(
        Format::ALL.iter().chain(Format::OF_STABILIZERS).map(|format| format.name()),
    )
    .try_map(|name| name.parse::<Format>())
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?;
        let text = session.attempt("the matrix was written", || code.code.export(self.format))?;
        if !session.json {
            say!("{}", text.trim_end())?;
            return Ok(Exit::Done);
        }
        let mut report = json!(code.code.shape());
        report["generator"] = json!(code.code.generator());
        report["recipe"] = code.recipe().into();
        report["format"] = self.format.name().into();
        report["text"] = text.into();
        output::json(&report)?;
        Ok(Exit::Done)
    }
}

//! `skewcodes encode`

use serde_json::json;
use skewcodes::code::Code;
use skewcodes::{Spelling, Symbol};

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
    /// A symbol for each row, below the order of that row: digits, or a list such as [1, w^2]. A
    /// polynomial in x gives its coefficients
    #[arg(allow_hyphen_values = true)]
    message: String,
    /// Multiply the message by the monic generator polynomial instead, which `info --polynomials` shows
    #[arg(long)]
    generator: bool,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let encode = if self.generator { Code::encode_by_generator } else { Code::encode };
        let codeword = session.attempt("the message was encoded", || {
            let message = read(&code, &self.message, code.pivots().len());
            message
                .and_then(|message| encode(&code, &message))
                .map_err(|error| error.within("message"))
        })?;
        let codeword = Spelling::new(&code.alphabet(), &codeword);
        if session.json {
            output::json(&json!({"codeword": codeword}))?;
        } else {
            say!("{codeword}")?;
        }
        Ok(Exit::Done)
    }
}

/// Reads a word, or a polynomial that stands for one of `count` symbols.
pub(super) fn read(code: &Code, text: &str, count: usize) -> skewcodes::Result<Vec<Symbol>> {
    // An x after a string of digits is a slip.
    let is_string = code.alphabet().characteristic() <= 10
        && text.trim().bytes().take_while(u8::is_ascii_digit).count() > 1;
    let is_polynomial = text.contains('x') && !is_string && code.space().is_classical();
    if is_polynomial { code.coefficients_of(text, count) } else { super::word(code, text) }
}

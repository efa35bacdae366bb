//! `skewcodes decode`

use serde_json::json;
use skewcodes::{Metric, Spelling};

use crate::input::{self, CodeFlags};
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Find a nearest codeword
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes decode \"octacode()\" 10003101\n  \
    skewcodes decode \"matrix([1,0,1,1], [0,1,1,w], ring=F4)\" \"[1, 1, 0, w]\"")]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// The received word: digits, a list such as [1, 0, w^2], or a polynomial in x
    #[arg(allow_hyphen_values = true)]
    word: String,
    /// hamming, lee, homogeneous, euclidean, rank or rank:F4 [default: that of the alphabet]
    #[arg(long)]
    metric: Option<Metric>,
    /// Give the message as the quotient by the monic generator polynomial, as `encode --generator` takes it
    #[arg(long)]
    generator: bool,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let read = || {
            super::encode::read(&code, &self.word, code.length())
                .map_err(|error| error.within("word"))
        };
        let word = session.attempt("the word was read", read)?;
        let decoded = code.decode(&word, self.metric, &session.control)?;
        let message = match self.generator {
            true => session.attempt("the message was known", || {
                code.message_by_generator(decoded.codeword())
            })?,
            false => decoded.message().to_vec(),
        };
        let [codeword, message] =
            [decoded.codeword(), &message].map(|word| Spelling::new(&code.alphabet(), word));
        if session.json {
            let mut report = json!(decoded);
            report["message"] = json!(message);
            output::json(&report)?;
        } else {
            let (lower, upper) = (decoded.lower(), decoded.upper());
            say!("codeword  {codeword}\nmessage   {message}")?;
            match decoded.errors() {
                Some(errors) => say!("errors    {errors}")?,
                None => say!("errors    from {lower} to {upper}: a nearer codeword may exist")?,
            }
            say!(
                "unique    {}",
                match decoded.is_unique() {
                    Some(true) => "yes",
                    Some(false) => "no: another codeword is as near",
                    None => "stopped before it was known",
                }
            )?;
            super::name_metric(&code, decoded.metric(), "metric    ")?;
        }
        Ok(Exit::done_if(decoded.is_unique().is_some()))
    }
}

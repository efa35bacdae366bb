//! `skewcodes decode`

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
    /// The received word: digits, or a list such as [1, 0, w^2]
    word: String,
    /// hamming, lee, homogeneous or euclidean [default: that of the alphabet]
    #[arg(long)]
    metric: Option<Metric>,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let word = super::word(&code, &self.word).map_err(|error| error.within("word"))?;
        let decoded = code.decode(&word, self.metric, &session.control)?;
        if session.json {
            output::json(&decoded)?;
        } else {
            let [codeword, message] = [decoded.codeword(), decoded.message()]
                .map(|word| Spelling::new(&code.alphabet(), word));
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

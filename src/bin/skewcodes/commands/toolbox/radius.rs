//! `skewcodes radius`

use skewcodes::Metric;

use crate::input::{self, CodeFlags};
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Find the covering radius, and count the cosets of each weight
#[derive(clap::Args)]
#[command(after_help = "Example:\n  skewcodes radius \"octacode()\"")]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// hamming, lee, homogeneous or euclidean [default: that of the alphabet]
    #[arg(long)]
    metric: Option<Metric>,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let cosets = code.coset_weights(self.metric, &session.control)?;
        if session.json {
            output::json(&cosets)?;
        } else {
            say!("covering radius {}", cosets.covering_radius())?;
            super::name_metric(&code, code.space().metric(self.metric)?, "metric ")?;
            say!("weight  cosets")?;
            cosets.distribution().try_for_each(|(weight, count)| say!("{weight:6}  {count}"))?;
        }
        Ok(Exit::Done)
    }
}

//! `skewcodes words`

use std::ops::ControlFlow;

use serde_json::json;
use skewcodes::Metric;
use skewcodes::analysis::words::Query;

use crate::input;
use crate::output::{Exit, Result, Stream};
use crate::session::Session;

/// List the nonzero codewords of least weight, or all up to a weight
#[derive(clap::Args)]
#[command(
    after_help = "Each line has a weight and a word. A list of up to a million words is sorted, and a longer one comes as it is \
    found.\n\nExamples:\n  skewcodes words \"qr(7, ring=F2)\"\n  \
    skewcodes words \"extend(qr(5, ring=F4))\" --up-to 4 --projective"
)]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// List all nonzero words up to this weight
    #[arg(long, value_name = "W")]
    up_to: Option<usize>,
    /// List one word for each multiple: the least of its multiples by units that weigh the same
    #[arg(long)]
    projective: bool,
    /// As for `distance`
    #[arg(long)]
    metric: Option<Metric>,
    /// Start even if the list would take more than a day
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    ring: input::CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let query = Query::new()
            .metric_or_own(self.metric)
            .up_to(self.up_to)
            .projective(self.projective)
            .force(self.force);
        let (mut out, mut written, mut is_empty, is_json) =
            (Stream::new(), Ok(()), true, session.json);
        let listed = code.light_words(&query, &session.control, &mut |word, weight| {
            let word = code.space().spell(word);
            is_empty = false;
            written = match is_json {
                true => out.line(format_args!("{{\"word\":{},\"weight\":{weight}}}", json!(word))),
                false => out.line(format_args!("{weight}  {word}")),
            };
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.and(out.flush())?;
        listed.map_err(super::weights::name_flags)?;
        if is_empty {
            note!("there is no such word");
        }
        Ok(Exit::Done)
    }
}

//! The flags and the reports of a long proof, which `distance` and `quantum` share.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use skewcodes::analysis::proof::{Estimate, Outcome};
use skewcodes::io::formats::escape_terminal;
use skewcodes::{Shard, describe_seconds};

use crate::output::{self, Exit};

#[derive(clap::Args)]
pub struct ProofFlags {
    /// Keep the work in this file as it goes, and resume from it
    #[arg(long, value_name = "FILE", conflicts_with = "slurm")]
    checkpoint: Option<PathBuf>,
    /// Do only part I of M of the proof, counted from 0
    #[arg(long, value_name = "I/M", requires = "checkpoint", conflicts_with = "slurm")]
    #[arg(conflicts_with_all = ["certificate", "explain"])]
    shard: Option<Shard>,
    /// Give what the checkpoints of all shards prove together
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["checkpoint", "shard", "slurm"])]
    merge: Vec<PathBuf>,
    /// With --checkpoint or --merge, count no work that this release did, such as 0.2.0
    #[arg(long, value_name = "RELEASE", value_delimiter = ',')]
    pub without_work_of: Vec<String>,
    /// Say how long the proof will take, and do not run it
    #[arg(long, conflicts_with_all = ["checkpoint", "shard", "merge", "slurm", "certificate", "explain"])]
    estimate: bool,
}

/// What the flags ask for.
pub enum Job<'a> {
    Plain,
    Estimate,
    Run(&'a Path, Shard),
    Merge(&'a [PathBuf]),
}

impl ProofFlags {
    /// No output may replace the checkpoints from here on.
    pub fn job(&self) -> Job<'_> {
        self.checkpoint.iter().chain(&self.merge).for_each(|file| output::protect(file));
        match &self.checkpoint {
            _ if self.estimate => Job::Estimate,
            Some(file) => Job::Run(file, self.shard.unwrap_or(Shard::WHOLE)),
            None if self.merge.is_empty() => Job::Plain,
            None => Job::Merge(&self.merge),
        }
    }
}

/// What is said of a proof beside its parameters.
pub struct Report {
    fields: Value,
    /// For text, a label and its lines.
    text: Option<(&'static str, Vec<String>)>,
    pub exit: Exit,
}

impl Report {
    pub fn plain(is_complete: bool) -> Self {
        Self { fields: json!({}), text: None, exit: Exit::done_if(is_complete) }
    }

    /// `is_proven` if the distance was settled on the way.
    pub fn of_estimate<P>(estimate: &Estimate<P>, is_proven: bool, threads: usize) -> Self {
        let (seconds, on_one) = (estimate.seconds(), estimate.core_seconds());
        let fields = json!({
            "seconds": seconds, "core_seconds": on_one, "threads": threads, "if_lighter": estimate.if_lighter(),
        });
        let about = |seconds: f64| match seconds {
            ..1.0 => "under a second".to_owned(),
            _ => format!("about {}", describe_seconds(seconds)),
        };
        let mut lines = vec![match threads {
            1 => format!("{} on one thread", about(seconds)),
            _ => format!("{} on {threads} threads, and {} on one", about(seconds), about(on_one)),
        }];
        if !is_proven {
            lines[0] += "; less if there is a lighter word";
            let lighter = estimate.if_lighter().iter().filter(|_| seconds >= 1.0);
            lines.extend(lighter.map(|&(d, seconds)| format!("{} if d is {d}", about(seconds))));
        }
        Self { fields, text: Some(("estimate", lines)), exit: Exit::Done }
    }

    pub fn of_run<P>(outcome: &Outcome<P>, file: &Path, shard: Shard) -> Self {
        let text = match outcome.is_finished() {
            true if shard == Shard::WHOLE => None,
            true => Some((
                "shard",
                format!("{shard} is finished; --merge with the others gives the distance"),
            )),
            false => Some((
                "saved",
                format!("in {}; the same command goes on from there", file.display()),
            )),
        };
        let fields = json!({
            "shard": shard.to_string(), "finished": outcome.is_finished(), "releases": outcome.releases(),
        });
        Self::of_outcome(outcome, fields, text)
    }

    pub fn of_merge<P>(outcome: &Outcome<P>) -> Self {
        let unfinished: Vec<_> = outcome.unfinished().iter().map(u32::to_string).collect();
        if !unfinished.is_empty() {
            note!("work is missing from the shards {}: run them again", unfinished.join(", "));
        }
        let fields = json!({
            "unfinished": outcome.unfinished(), "releases": outcome.releases(), "withdrawn": outcome.withdrawn(),
        });
        let releases = escape_terminal(&outcome.releases().join(", "));
        Self::of_outcome(
            outcome,
            fields,
            (!releases.is_empty()).then(|| ("work of", format!("skewcodes {releases}"))),
        )
    }

    fn of_outcome<P>(
        outcome: &Outcome<P>,
        fields: Value,
        text: Option<(&'static str, String)>,
    ) -> Self {
        for release in outcome.withdrawn() {
            note!("note: the work of release {release} is withdrawn, and has to be done again");
        }
        let text = text.map(|(label, line)| (label, vec![line]));
        Self { fields, text, exit: Exit::done_if(outcome.is_finished()) }
    }

    pub fn add_to(&self, mut report: Value) -> Value {
        for (name, value) in self.fields.as_object().into_iter().flatten() {
            report[name] = value.clone();
        }
        report
    }

    /// Writes the text, after a column of labels of this `width`.
    pub fn print(&self, width: usize) -> output::Result {
        let Some((label, lines)) = &self.text else { return Ok(()) };
        lines
            .iter()
            .enumerate()
            .try_for_each(|(i, line)| say!("{:width$}{line}", if i == 0 { label } else { "" }))
    }
}

//! `skewcodes distance`

use std::path::PathBuf;

use serde_json::{Value, json};
use skewcodes::analysis::Parameters;
use skewcodes::analysis::distance::{Method, Query};
use skewcodes::analysis::proof::{Estimate, Outcome};
use skewcodes::io::formats::escape_terminal;
use skewcodes::{Error, Metric, Shard, describe_seconds};

use crate::commands::certificates::{Addition, CertificateFlags};
use crate::input;
use crate::output::{self, Exit, Result};
use crate::session::Session;
use crate::slurm::ClusterFlags;

/// Prove the minimum distance of a code
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  skewcodes distance \"matrix(10003121, 01001231, 00103332, 00012311)\""
)]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    /// auto, enumerate, brouwer-zimmermann, lift or columns
    #[arg(long, default_value = "auto")]
    method: Method,
    /// gray, lee, hamming, homogeneous, euclidean, pair, symbols:B, rt, rank or rank:F4 [default: the code's table of weights,
    /// or else that of its Gray image: lee over Z4, hamming over a field, homogeneous over Z_(p^e)]
    #[arg(long)]
    metric: Option<Metric>,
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
    without_work_of: Vec<String>,
    /// Say how long the proof will take, and do not run it
    #[arg(long, conflicts_with_all = ["checkpoint", "shard", "merge", "slurm", "certificate", "explain"])]
    estimate: bool,
    #[command(flatten)]
    certificate: CertificateFlags,
    #[command(flatten)]
    ring: input::CodeFlags,
    #[command(flatten)]
    cluster: ClusterFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let loaded = session.build(|| input::code(&self.code, &self.ring))?;
        let query = Query::new().metric_or_own(self.metric).method(self.method);
        super::warn_of_stabilizer(&loaded.code);
        if self.cluster.is_wanted() && self.certificate.is_wanted() {
            let advice =
                "give --certificate and --explain to the --merge of a proof, not with --slurm";
            return Err(Error::input(advice).into());
        } else if self.cluster.is_wanted() {
            return super::cluster::run(&self.cluster, &loaded, &query, session);
        }
        let code = &loaded.code;
        self.checkpoint.iter().chain(&self.merge).for_each(|file| output::protect(file));
        self.certificate.check(session, &|| code.check_certifiable(self.metric))?;
        let (proof, control) =
            (code.long_proof(&query).without_work_of(&self.without_work_of), &session.control);
        let report = |found: &Parameters, fields: Value, line: &str| {
            loaded.tell_of_distance(found);
            self.certificate.deliver(
                &|| Ok(code.certificate(found, control)?.with_recipe(&loaded.recipe())),
                &|addition| print(session, found, &fields, line, addition),
            )
        };
        if self.estimate {
            let estimate = proof.estimate(control)?;
            let (seconds, on_one) = (estimate.seconds(), estimate.core_seconds());
            let fields = json!({
                "seconds": seconds, "core_seconds": on_one, "threads": control.threads(),
                "if_lighter": estimate.if_lighter(),
            });
            report(estimate.parameters(), fields, &estimate_line(&estimate, control.threads()))?;
            Ok(Exit::Done)
        } else if let Some(file) = &self.checkpoint {
            let shard = self.shard.unwrap_or(Shard::WHOLE);
            let outcome = proof.run(file, shard, control)?;
            let state = match outcome.is_finished() {
                true if shard == Shard::WHOLE => String::new(),
                true => format!(
                    "shard    {shard} is finished; --merge with the others gives the distance"
                ),
                false => {
                    format!("saved    in {}; the same command goes on from there", file.display())
                }
            };
            let fields = json!({
                "shard": shard.to_string(), "finished": outcome.is_finished(),
                "releases": outcome.releases(),
            });
            tell_of_withdrawn(&outcome);
            report(outcome.parameters(), fields, &state)?;
            Ok(Exit::done_if(outcome.is_finished()))
        } else if !self.merge.is_empty() {
            let outcome = proof.merge(&self.merge, control)?;
            let unfinished: Vec<_> = outcome.unfinished().iter().map(u32::to_string).collect();
            if !unfinished.is_empty() {
                note!("work is missing from the shards {}: run them again", unfinished.join(", "));
            }
            let fields = json!({
                "unfinished": outcome.unfinished(), "releases": outcome.releases(),
                "withdrawn": outcome.withdrawn(),
            });
            let releases = escape_terminal(&outcome.releases().join(", "));
            let line = (!releases.is_empty()).then(|| format!("work of  skewcodes {releases}"));
            tell_of_withdrawn(&outcome);
            report(outcome.parameters(), fields, &line.unwrap_or_default())?;
            Ok(Exit::done_if(outcome.is_finished()))
        } else {
            let parameters = code.parameters(&query, control)?;
            report(&parameters, json!({}), "")?;
            Ok(Exit::done_if(parameters.is_complete()))
        }
    }
}

fn estimate_line(estimate: &Estimate, threads: usize) -> String {
    let about = |seconds: f64| match seconds {
        ..1.0 => "under a second".to_owned(),
        _ => format!("about {}", describe_seconds(seconds)),
    };
    let (time, on_one) = (about(estimate.seconds()), about(estimate.core_seconds()));
    let line = match threads {
        1 => format!("estimate {time} on one thread"),
        _ => format!("estimate {time} on {threads} threads, and {on_one} on one"),
    };
    if estimate.parameters().is_complete() {
        return line;
    }
    let lighter = estimate.if_lighter().iter().filter(|_| estimate.seconds() >= 1.0);
    let lighter = lighter.map(|&(d, seconds)| format!("\n         {} if d is {d}", about(seconds)));
    line + "; less if there is a lighter word" + &lighter.collect::<String>()
}

fn tell_of_withdrawn(outcome: &Outcome) {
    for release in outcome.withdrawn() {
        note!("note: the work of release {release} is withdrawn, and has to be done again");
    }
}

/// Writes the parameters, with more `fields` in JSON or one more `line` in text.
fn print(
    session: &Session,
    parameters: &Parameters,
    fields: &Value,
    line: &str,
    addition: &Addition,
) -> Result {
    let (metric, method) =
        (parameters.metric().to_string(), parameters.method().unwrap_or(Method::Enumerate).name());
    if session.json {
        let mut report = json!(parameters);
        report["size"] = parameters.shape().size().to_string().into();
        report["method"] = method.into();
        report["metric"] = metric.into();
        for (name, value) in fields.as_object().into_iter().flatten() {
            report[name] = value.clone();
        }
        return output::json(&addition.to_json(report));
    }
    say!("{parameters}")?;
    if let Some(witness) = parameters.witness() {
        say!("metric   {metric}\nwitness  {witness}\nmethod   {method}")?;
    }
    if let Some(design) = parameters.design() {
        say!("design   {design}")?;
    }
    if !line.is_empty() {
        say!("{line}")?;
    }
    addition.print()
}

//! `--slurm`: the shards of a command as a job array, each with a file of its own, and their merge.

mod options;
mod script;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::json;
use skewcodes::io::formats::escape_terminal;
use skewcodes::{Error, ErrorKind};

use crate::output::{self, Exit, Result};
use crate::session::Session;
use options::SbatchOptions;
pub use script::{absolute, quote_path, words};
use script::{fill, quote, unusable};

/// The flags that the scripts deal with themselves.
const OWN_FLAGS: [&str; 6] = ["slurm", "shards", "submit", "sbatch", "sbatch-merge", "threads"];

/// The minutes that a task asks for beyond its time limit.
const SPARE_MINUTES: u64 = 5;

/// The minutes of the merge. Without the minimum it would wait for ever in a shorter partition.
const MERGE_TIME: &str = "\n#SBATCH --time=240\n#SBATCH --time-min=30";

#[derive(clap::Args)]
#[command(next_help_heading = "Cluster options")]
#[group(id = "cluster")]
pub struct ClusterFlags {
    /// Write the scripts of a Slurm job array to this folder, and compute nothing here
    #[arg(long, value_name = "FOLDER", requires = "shards")]
    slurm: Option<PathBuf>,
    /// The number of tasks of the array. Each has --threads cores, or else one
    #[arg(long, value_name = "M", requires = "slurm")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
    shards: Option<u32>,
    /// Also submit the array, and the merge to follow it
    #[arg(long, requires = "slurm")]
    submit: bool,
    /// An option for sbatch, as in --sbatch=--partition=long. May be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true)]
    sbatch: Vec<String>,
    /// An option for the merge alone, as in --sbatch-merge=--time=8:00:00. May be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true)]
    sbatch_merge: Vec<String>,
    #[arg(from_global)]
    threads: Option<u16>,
}

/// What a command does on a cluster. In a template, `@NAME@` stands for a value.
pub struct Work {
    /// The command, which names the script of the tasks too.
    pub command: &'static str,
    /// The flag for the file in which a shard keeps its progress, and that file's extension.
    pub state: &'static str,
    /// The arguments of each task, before the options that were typed.
    pub arguments: Vec<String>,
    /// The typed options that the tasks do not get.
    pub kept_back: &'static [&'static str],
    /// The template for the end of `merge.sh`, and the values that only it needs.
    pub merge: (&'static str, Vec<(&'static str, String)>),
    /// Files that the tasks read, by their names in the folder.
    pub inputs: Vec<(&'static str, String)>,
}

/// Scripts that fit their folder, and are not yet written.
pub struct JobArray<'a> {
    given: &'a Path,
    folder: PathBuf,
    shards: u32,
    submit: bool,
    files: Vec<(String, String)>,
}

impl ClusterFlags {
    pub fn is_wanted(&self) -> bool {
        self.slurm.is_some()
    }

    fn wanted(&self) -> (&Path, u32) {
        self.slurm.as_deref().zip(self.shards).expect("--slurm was given, and requires --shards")
    }

    pub fn shards(&self) -> u32 {
        self.wanted().1
    }

    /// The absolute path of a file in the folder.
    pub fn in_folder(&self, name: &str) -> Result<PathBuf> {
        Ok(absolute(self.wanted().0)?.join(name))
    }

    /// Makes the folder, and refuses one that holds other work.
    pub fn prepare(&self, work: Work, session: &Session) -> Result<JobArray<'_>> {
        let (given, shards) = self.wanted();
        let options = SbatchOptions::sort(&self.sbatch, &self.sbatch_merge, shards)?;
        let folder = absolute(given)?;
        fs::create_dir_all(&folder).map_err(|error| unusable(given, error))?;
        let (merge, mut values) = work.merge;
        let typed = typed_options(work.command, work.kept_back, session)?;
        let minutes = session.time_limit.map(|limit| limit.as_secs().div_ceil(60) + SPARE_MINUTES);
        values.extend([
            ("COMMAND", work.command.to_owned()),
            ("STATE", work.state.to_owned()),
            ("FOLDER", quote_path(&folder)?),
            ("PROGRAM", script::program(&session.invocation)?),
            ("ARGUMENTS", words(&[work.arguments, typed].concat())),
            ("SHARDS", shards.to_string()),
            ("LAST", (shards - 1).to_string()),
            ("CORES", self.threads.unwrap_or(1).to_string()),
            ("TIME", minutes.map(|time| format!("\n#SBATCH --time={time}")).unwrap_or_default()),
        ]);
        let real = folder.canonicalize().map_err(|error| unusable(given, error))?;
        values.extend(sbatch_values(&options, &real));
        let scripts = [
            (work.command, include_str!("task.sh.in").to_owned()),
            ("merge", include_str!("merge.sh.in").to_owned() + merge),
            ("submit", include_str!("submit.sh.in").to_owned()),
        ];
        let scripts = scripts.map(|(name, text)| (format!("{name}.sh"), fill(&text, &values)));
        let inputs = work.inputs.into_iter().map(|(name, text)| (name.to_owned(), text));
        let files: Vec<_> = scripts.into_iter().chain(inputs).collect();
        for (name, text) in &files {
            let path = folder.join(name);
            if fs::read(&path).is_ok_and(|old| old != text.as_bytes()) {
                let message = match name.ends_with(".sh") {
                    true => "holds another script: use a new folder, or delete its scripts",
                    false => "holds the input of other work: use a new folder",
                };
                return Err(Error::input(message).within(path.display().to_string()).into());
            }
        }
        Ok(JobArray { given, folder, shards, submit: self.submit, files })
    }
}

/// The options that were typed for `command`, but for those of the cluster and those `kept_back`.
pub fn typed_options(command: &str, kept_back: &[&str], session: &Session) -> Result<Vec<String>> {
    Ok(script::typed_options(command, &[&OWN_FLAGS, kept_back].concat(), &session.invocation)?)
}

/// The values of the templates that follow from the options for `sbatch`.
fn sbatch_values(options: &SbatchOptions, folder: &Path) -> [(&'static str, String); 9] {
    // Slurm takes these two signs in the path of a log for patterns. The scripts open their logs
    // themselves too, so only Slurm's own remarks are lost in such a folder.
    let is_plain = !folder.to_string_lossy().contains(['%', '\\']);
    let log = |name: &str| if is_plain { name } else { "/dev/null" }.to_owned();
    let text_if = |holds: bool, text: &str| if holds { text } else { "" }.to_owned();
    let names_logs = is_plain && !options.names_task_log();
    let ranges: Vec<_> = options.ranges.iter().map(|(a, b)| format!("{a}-{b}")).collect();
    [
        ("TASK_LOG", log("shard-%a.log")),
        ("LATER_LOG", text_if(names_logs, " --output=\"shard-$number.log\"")),
        ("MERGE_LOG", log("merge.log")),
        ("MERGE_TIME", text_if(!options.sets_merge_time(), MERGE_TIME)),
        ("TASK_OPTIONS", words(&options.tasks)),
        ("MERGE_OPTIONS", words(&options.merge)),
        ("RANGES", ranges.join(" ")),
        ("THROTTLE", options.throttle.map(|most| most.to_string()).unwrap_or_default()),
        ("CLUSTERS", options.clusters.as_deref().map(quote).unwrap_or_default()),
    ]
}

impl JobArray<'_> {
    /// Writes the files, and submits them if that is asked for. The merge will write `result`,
    /// which is the `field` of the JSON.
    pub fn launch(self, field: &str, result: &Path, session: &Session) -> Result<Exit> {
        for (name, text) in &self.files {
            let path = self.folder.join(name);
            // Running tasks may be reading a file that is there, and it holds this text already.
            if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
                output::destination(&path)?.write(text)?;
            }
        }
        let jobs = self.submit.then(|| submit(&self.folder.join("submit.sh"))).transpose()?;
        let (jobs, shards, result) = (jobs.as_ref(), self.shards, result.to_string_lossy());
        if session.json {
            output::json(&json!({
                "folder": self.folder.to_string_lossy(),
                field: result,
                "shards": shards,
                "array_job": jobs.map(|jobs| &jobs.arrays[0]),
                "merge_job": jobs.map(|jobs| &jobs.merge),
                "array_jobs": jobs.map(|jobs| &jobs.arrays),
                "cluster": jobs.and_then(|jobs| jobs.cluster.as_ref()),
            }))?;
            return Ok(Exit::Done);
        }
        let shown = |path: &Path| escape_terminal(&quote(&path.to_string_lossy()));
        let names: Vec<_> = self.files.iter().map(|(name, _)| name.as_str()).collect();
        let (last, others) = names.split_last().expect("there are three scripts");
        say!("wrote {} and {last} to {}", others.join(", "), shown(self.given))?;
        match jobs {
            Some(SubmittedJobs { arrays, merge, cluster }) => {
                let (noun, arrays) =
                    (if arrays.len() > 1 { "jobs" } else { "job" }, arrays.join(", "));
                let place = cluster.as_ref().map(|name| format!(", on {name}")).unwrap_or_default();
                say!(
                    "submitted the shards as {noun} {arrays}, and their merge as job {merge}{place}"
                )?
            }
            None => say!("submit them with: sh {}", shown(&self.given.join("submit.sh")))?,
        }
        say!("the merge writes {}", escape_terminal(&result))?;
        Ok(Exit::Done)
    }
}

struct SubmittedJobs {
    arrays: Vec<String>,
    merge: String,
    cluster: Option<String>,
}

/// Runs the launcher, which prints the numbers of the jobs. Slurm's complaints pass through.
fn submit(launcher: &Path) -> Result<SubmittedJobs> {
    let run = Command::new("sh").arg(launcher).stderr(Stdio::inherit()).output();
    let run = run.map_err(|error| unusable(Path::new("sh"), error))?;
    let printed = String::from_utf8_lossy(&run.stdout);
    match printed.split_whitespace().collect::<Vec<_>>()[..] {
        [arrays, merge, ref cluster @ ..] if run.status.success() => Ok(SubmittedJobs {
            arrays: arrays.split(',').map(str::to_owned).collect(),
            merge: merge.to_owned(),
            cluster: cluster.first().map(|&name| name.to_owned()),
        }),
        _ => {
            let error = Error::new(ErrorKind::Io, "the submission failed, for the reason above");
            Err(error.within(launcher.display().to_string()).into())
        }
    }
}

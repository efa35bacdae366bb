//! `skewcodes distance --slurm`, and the same of `quantum`

use std::time::Duration;

use skewcodes::io::formats::CodeOptions;
use skewcodes::{Control, Error, ErrorKind};

use crate::commands::certificates::CertificateFlags;
use crate::input::Loaded;
use crate::output::{self, Exit, Result};
use crate::session::Session;
use crate::slurm::{self, ClusterFlags, Work};

/// The copies of the codes that the jobs read. Their sources may be gone or changed when they run.
const CODE_FILES: [&str; 2] = ["code.txt", "second.txt"];

/// The names of so many checkpoints fit on the command line of the merge.
const MAX_SHARDS: u32 = 50_000;

/// Writes a job array in which `command` proves the distance of some codes, and submits it if that is asked for.
/// `check` runs the proof under a control.
pub fn run(
    command: &'static str,
    flags: &ClusterFlags,
    certificate: &CertificateFlags,
    codes: &[&Loaded],
    check: &dyn Fn(&Control) -> skewcodes::Result<()>,
    session: &Session,
) -> Result<Exit> {
    if certificate.is_wanted() {
        let advice = "give --certificate and --explain to the --merge of a proof, not with --slurm";
        return Err(Error::input(advice).into());
    } else if flags.shards() > MAX_SHARDS {
        let message = format!("a proof has at most {MAX_SHARDS} shards, found {}", flags.shards());
        return Err(Error::too_large(message).within("--shards").into());
    }
    // A metric or a method that does not fit the code is better refused now than by every task.
    let refusal = check(&Control::new().with_time_limit(Duration::ZERO)).err();
    refusal.filter(|error| error.kind() != ErrorKind::Stopped).map_or(Ok(()), Err)?;
    let result = &format!("{command}.{}", if session.json { "json" } else { "txt" });
    Some(flags.in_folder(result)?)
        .filter(|file| file.exists())
        .as_deref()
        .map(output::destination)
        .transpose()?;
    let options = slurm::typed_options(command, &["ring", "time-limit"], session)?;
    let files: Vec<_> = CODE_FILES[..codes.len()].iter().map(ToString::to_string).collect();
    let texts = codes.iter().map(|loaded| frozen(loaded)).collect::<Result<Vec<_>>>()?;
    let arguments = [files.clone(), options].concat();
    let values = vec![("MERGE_ARGUMENTS", slurm::words(&arguments)), ("RESULT", result.to_owned())];
    let work = Work {
        command,
        state: "checkpoint",
        arguments: files,
        kept_back: &["ring"],
        merge: (include_str!("merge.sh.in"), values),
        inputs: CODE_FILES.into_iter().zip(texts).collect(),
    };
    flags.prepare(work, session)?.launch("result", &flags.in_folder(result)?, session)
}

/// A text that reads back as this very code, with no flag: its recipe, or else its matrix.
fn frozen(loaded: &Loaded) -> Result<String> {
    let reads_back = |text: &String| {
        CodeOptions::new().read(text).is_ok_and(|reading| reading.into_code() == loaded.code)
    };
    let texts = [loaded.recipe(), loaded.code.recipe()].map(|text| text + "\n");
    let too_large = || Error::too_large("this code is too large to be written as a recipe");
    Ok(texts.into_iter().find(reads_back).ok_or_else(too_large)?)
}

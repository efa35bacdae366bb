//! `skewcodes distance --slurm`

use std::time::Duration;

use skewcodes::analysis::distance::Query;
use skewcodes::io::formats::CodeOptions;
use skewcodes::{Control, Error};

use crate::input::Loaded;
use crate::output::{self, Exit, Result};
use crate::session::Session;
use crate::slurm::{self, ClusterFlags, Work};

/// The copy of the code that the jobs read. Its source may be gone or changed when they run.
const CODE_FILE: &str = "code.txt";

/// The names of so many checkpoints fit on the command line of the merge.
const MAX_SHARDS: u32 = 50_000;

/// Writes a job array that proves the distance of a code, and submits it if that is asked for.
pub fn run(
    flags: &ClusterFlags,
    loaded: &Loaded,
    query: &Query,
    session: &Session,
) -> Result<Exit> {
    if flags.shards() > MAX_SHARDS {
        let message = format!("a proof has at most {MAX_SHARDS} shards, found {}", flags.shards());
        return Err(Error::too_large(message).within("--shards").into());
    }
    // A metric or a method that does not fit the code is better refused now than by every task.
    let at_once = Control::new().with_time_limit(Duration::ZERO);
    loaded.code.parameters(query, &at_once)?;
    let result = if session.json { "distance.json" } else { "distance.txt" };
    Some(flags.in_folder(result)?)
        .filter(|file| file.exists())
        .as_deref()
        .map(output::destination)
        .transpose()?;
    let options = slurm::typed_options("distance", &["ring", "time-limit"], session)?;
    let arguments = [vec![CODE_FILE.to_owned()], options].concat();
    let values = vec![("MERGE_ARGUMENTS", slurm::words(&arguments)), ("RESULT", result.to_owned())];
    let work = Work {
        command: "distance",
        state: "checkpoint",
        arguments: vec![CODE_FILE.to_owned()],
        kept_back: &["ring"],
        merge: (include_str!("merge.sh.in"), values),
        inputs: vec![(CODE_FILE, frozen(loaded)?)],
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

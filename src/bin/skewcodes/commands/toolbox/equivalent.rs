//! `skewcodes equivalent`

use serde_json::json;
use skewcodes::Error;

use super::MapFlags;
use crate::input::{self, CodeFlags};
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Decide whether a permutation and a unit for each coordinate take one code to another
#[derive(clap::Args)]
#[command(
    after_help = "The map lists where each coordinate of FIRST goes, and with which sign or unit.\n\n\
    Example:\n  skewcodes equivalent \"octacode()\" \"kerdock(3)\""
)]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    first: String,
    /// The other code
    second: String,
    #[command(flatten)]
    maps: MapFlags,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if self.first == "-" && self.second == "-" {
            return Err(Error::input("only one of the codes can come from standard input").into());
        }
        let read = |argument, which| {
            session.build(|| input::code(argument, &self.ring).map_err(|error| error.within(which)))
        };
        let (first, second) =
            (read(&self.first, "first code")?, read(&self.second, "second code")?);
        let kind = self.maps.kind();
        let decide = || first.code.equivalence(&second.code, kind, &session.control);
        match session.attempt("the equivalence was decided", decide)? {
            map if session.json => output::json(&json!({"equivalent": map.is_some(), "map": map}))?,
            Some(map) => say!("equivalent\nmap  {map}")?,
            None => say!("not equivalent")?,
        }
        Ok(Exit::Done)
    }
}

//! `skewcodes automorphisms`

use super::MapFlags;
use crate::input::{self, CodeFlags};
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Find the group of the permutations, with a unit for each coordinate, that keep a code
#[derive(clap::Args)]
#[command(
    after_help = "A generator lists where each coordinate goes, and with which sign or unit.\n\n\
    Examples:\n  skewcodes automorphisms \"golay()\"\n  \
    skewcodes automorphisms \"octacode()\" --permutations"
)]
pub struct Args {
    /// A file with a generator matrix, - for standard input, or a recipe
    code: String,
    #[command(flatten)]
    maps: MapFlags,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = session.build(|| input::code(&self.code, &self.ring))?.code;
        let group = session.attempt("the group was known", || {
            code.automorphisms(self.maps.kind(), &session.control)
        })?;
        if session.json {
            output::json(&group)?;
        } else {
            say!("order {}\ngenerators", group.order())?;
            group.generators().iter().try_for_each(|map| say!("  {map}"))?;
        }
        Ok(Exit::Done)
    }
}

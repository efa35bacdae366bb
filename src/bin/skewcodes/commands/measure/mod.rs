//! The commands that weigh a code, and certify what they find.

mod cluster;
mod distance;
mod dna;
mod gleason;
mod long;
mod quantum;
mod weights;
mod words;

use skewcodes::code::Code;

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Distance(distance::Args),
    Weights(weights::Args),
    Words(words::Args),
    Gleason(gleason::Args),
    Dna(dna::Args),
    Quantum(quantum::Args),
    Supplement(super::certificates::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Distance(args) => args.run(session),
            Self::Weights(args) => args.run(session),
            Self::Words(args) => args.run(session),
            Self::Gleason(args) => args.run(session),
            Self::Dna(args) => args.run(session),
            Self::Quantum(args) => args.run(session),
            Self::Supplement(args) => args.run(session),
        }
    }
}

/// The least weight of a stabilizer is easily taken for the distance of its quantum code.
pub fn warn_of_stabilizer(code: &Code) {
    if code.is_stabilizer() {
        note!(
            "note: this weighs the stabilizer itself. `skewcodes quantum` gives the distance of its quantum code."
        );
    }
}

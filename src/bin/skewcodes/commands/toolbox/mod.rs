//! The commands on the structure of codes.

mod automorphisms;
mod bounds;
mod decode;
mod encode;
mod equivalent;
mod info;
mod radius;

use skewcodes::analysis::equivalence::MapKind;
use skewcodes::code::Code;
use skewcodes::{Alphabet, Metric, Symbol, Word};

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Info(info::Args),
    Bounds(bounds::Args),
    Encode(encode::Args),
    Decode(decode::Args),
    Radius(radius::Args),
    Equivalent(equivalent::Args),
    Automorphisms(automorphisms::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Info(args) => args.run(session),
            Self::Bounds(args) => args.run(session),
            Self::Encode(args) => args.run(session),
            Self::Decode(args) => args.run(session),
            Self::Radius(args) => args.run(session),
            Self::Equivalent(args) => args.run(session),
            Self::Automorphisms(args) => args.run(session),
        }
    }
}

/// The maps that `equivalent` and `automorphisms` allow.
#[derive(clap::Args)]
struct MapFlags {
    /// Allow permutations alone, with no signs or units
    #[arg(long)]
    permutations: bool,
    /// Allow an automorphism of the field too
    #[arg(long, conflicts_with = "permutations")]
    semilinear: bool,
}

impl MapFlags {
    fn kind(&self) -> MapKind {
        match (self.permutations, self.semilinear) {
            (true, _) => MapKind::Permutation,
            (_, true) => MapKind::Semilinear,
            _ => MapKind::Monomial,
        }
    }
}

/// Reads a word over the alphabet of `code`.
fn word(code: &Code, text: &str) -> skewcodes::Result<Vec<Symbol>> {
    let (alphabet, text) = (code.alphabet(), text.trim());
    if !code.space().is_classical() {
        // The work itself says why it cannot serve such a code.
        return Ok(Vec::new());
    } else if alphabet == Alphabet::Z4 && !text.contains([',', '[', ' ']) {
        return Ok(text.parse::<Word>()?.digits().map(Symbol::from).collect());
    }
    alphabet.word(text)
}

/// Prints the metric after a `label`, unless it is the one that Z4 and the fields always have.
fn name_metric(code: &Code, metric: Metric, label: &str) -> Result {
    let is_plain = code.space().is_classical()
        && metric == code.alphabet().default_metric()
        && metric != Metric::Homogeneous;
    if is_plain { Ok(()) } else { say!("{label}{metric}") }
}

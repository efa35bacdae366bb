//! The commands on rings, polynomials and skew cyclic codes.

mod classify;
mod code;
mod divisors;
mod factors;
mod poly;
mod ring;
mod structure;
mod want;

use skewcodes::Size;
use skewcodes::algebra::ring::{Element, Ring};
use skewcodes::analysis::Parameters;
use skewcodes::table::{BestKnown, Table};

use crate::output::{Exit, Result};
use crate::session::Session;

#[derive(clap::Subcommand)]
pub enum Command {
    Code(code::Args),
    Ring(ring::Args),
    Poly(poly::Args),
    Divisors(divisors::Args),
    Factors(factors::Args),
    Classify(classify::Args),
}

impl Command {
    pub fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Code(args) => args.run(session),
            Self::Ring(args) => args.run(session),
            Self::Poly(args) => args.run(session),
            Self::Divisors(args) => args.run(session),
            Self::Factors(args) => args.run(session),
            Self::Classify(args) => args.run(session),
        }
    }
}

fn names(ring: &Ring, elements: &[Element]) -> Vec<String> {
    elements.iter().map(|&a| ring.format(a)).collect()
}

/// Where the Gray image is the code itself, text gives it once: by that name over Z4 and F2. This is
/// the name that it leaves out.
fn repeated_image(images: &[(&str, Parameters)]) -> Option<&'static str> {
    match images {
        [("code", own), ("gray", image)] if own.generator() == image.generator() => {
            Some(if Size::of(own.shape()).is_some() { "code" } else { "gray" })
        }
        _ => None,
    }
}

fn best_known(image: &Parameters) -> Option<BestKnown> {
    Table::builtin().against(image)
}

fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

/// Writes one line of a report, with the labels in a column.
fn field(label: &str, value: impl std::fmt::Display) -> Result {
    say!("{label:17}{value}")
}

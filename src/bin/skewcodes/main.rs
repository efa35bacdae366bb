//! The command `skewcodes`: it reads arguments, calls the library and prints.

#[macro_use]
mod output;

mod commands;
mod flags;
mod input;
mod session;
mod standing;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

use output::Failure;

/// Skew cyclic codes with derivation, and linear codes over Z4 with proven minimum Lee distances.
#[derive(Parser)]
#[command(name = "skewcodes", version, max_term_width = 100)]
#[command(after_help = "Exit status: 0 done, 1 a claim is refuted, 2 bad input, 3 stopped early.")]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    flags: session::Flags,
}

/// A space keeps a polynomial such as `-1+x` from being taken for a flag.
fn shield_minus(argument: OsString) -> OsString {
    match argument.to_str().map(|text| (text, text.as_bytes())) {
        Some((text, [b'-', b'0'..=b'9' | b'x' | b'(', _, ..])) => format!(" {text}").into(),
        _ => argument,
    }
}

fn main() -> ExitCode {
    let Cli { command, flags } = Cli::parse_from(std::env::args_os().map(shield_minus));
    let outcome = session::Session::start(&flags).and_then(|session| command.run(&session));
    output::clear_progress();
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}

//! `skewcodes bounds`

use std::time::Duration;

use serde_json::json;
use skewcodes::analysis::bounds::{QuantumBounds, SelfDualBound, UpperBounds};
use skewcodes::{Alphabet, Error};

use crate::input::{self, CodeFlags};
use crate::output::{self, Exit, Result};
use crate::session::Session;

const MOMENT: Duration = Duration::from_secs(2);

/// Bound the minimum distance of all codes of one length and type
#[derive(clap::Args)]
#[command(
    after_help = "The metric is Lee's over Z4, Hamming's over a field, and else the homogeneous one.\n\n\
    Examples:\n  skewcodes bounds 24 12 0\n  skewcodes bounds 14 10 --ring F9\n  \
    skewcodes bounds 16 2 1 0 --ring Z8\n  skewcodes bounds 25 1 --quantum 2\n  skewcodes bounds \"golay()\""
)]
pub struct Args {
    /// The length, or a code whose length and type are meant
    #[arg(value_name = "N|CODE")]
    n: String,
    /// The numbers of generators of each order: K1 K2 over Z4, K over a field, K1 K2 K3 over Z8
    #[arg(value_name = "K")]
    ranks: Vec<usize>,
    /// Bound the quantum codes [[N, K]]_Q
    #[arg(long, value_name = "Q", conflicts_with = "CodeFlags")]
    quantum: Option<usize>,
    #[command(flatten)]
    ring: CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        if let Some(q) = self.quantum {
            let (Ok(n), &[k]) = (self.n.parse(), &self.ranks[..]) else {
                return Err(Error::input("with --quantum, expected the two numbers N and K").into());
            };
            return quantum([q, n, k], session);
        }
        let mut own = None;
        let bounds = match self.n.parse() {
            Ok(n) => {
                UpperBounds::new(&self.ring.alphabet()?.unwrap_or(Alphabet::Z4), n, &self.ranks)?
            }
            Err(_) if self.ranks.is_empty() => {
                let code = session.build(|| input::code(&self.n, &self.ring))?.code;
                // The bounds are at hand, so a long proof gets only a moment unless a limit says more.
                let control =
                    session.control.clone().with_time_limit(session.time_limit.unwrap_or(MOMENT));
                own = Some(session.attempt("the type was known", || {
                    SelfDualBound::of_code(&code, None, &control)
                })?);
                UpperBounds::of(&code.shape())?
            }
            Err(_) => {
                let message = format!("expected a length before the type, found '{}'", self.n);
                return Err(Error::input(message).into());
            }
        };
        let self_dual = own.map_or_else(|| SelfDualBound::of_shape(bounds.shape()), Vec::from_iter);
        if session.json {
            let mut all = json!(bounds);
            if let Some(first) = self_dual.first() {
                (all["self_dual_bounds"], all["extremal"]) =
                    (json!(self_dual), json!(first.is_extremal));
            }
            output::json(&all)?;
        } else if let Some(upper) = bounds.upper() {
            say!("{}: d <= {upper}", bounds.shape())?;
            for (name, bound) in bounds.named().filter(|&named| named != ("recorded", None)) {
                let bound =
                    bound.map_or("skipped at this length".to_owned(), |bound| bound.to_string());
                say!("{:15} {bound}", name.replace('_', " "))?;
            }
            let name = bounds.argument_name().unwrap_or_default().replace('_', " ");
            say!("argument        {}", bounds.argument().map_or(name, |why| why.to_string()))?;
            self_dual.iter().try_for_each(|bound| say!("self-dual       {bound}"))?;
        } else {
            say!("{} is the zero code, which has no minimum distance", bounds.shape())?;
        }
        Ok(Exit::Done)
    }
}

fn quantum([q, n, k]: [usize; 3], session: &Session) -> Result<Exit> {
    let bounds = QuantumBounds::new(q, n, k)?;
    if session.json {
        let mut object = serde_json::json!(bounds);
        for (name, number) in [("q", q), ("n", n), ("k", k), ("upper", bounds.upper())] {
            object[name] = number.into();
        }
        output::json(&object)?;
    } else {
        let programme = bounds
            .linear_programming
            .map_or("skipped at this length".to_owned(), |bound| bound.to_string());
        say!(
            "[[{n}, {k}]]_{q}: d <= {}\nsingleton           {}",
            bounds.upper(),
            bounds.singleton
        )?;
        say!(
            "hamming             {}, for pure codes\nlinear programming  {programme}",
            bounds.hamming
        )?;
    }
    Ok(Exit::Done)
}

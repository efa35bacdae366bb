//! `skewcodes poly`

use serde_json::json;
use skewcodes::algebra::ore::OreRing;

use super::field;
use crate::flags::RingFlags;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Work out an expression in the skew polynomial ring, or divide it
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes poly \"x*v\"\n  \
    skewcodes poly \"x^4-1\" --right-div \"x+3\"\n  \
    skewcodes poly \"w*x\" --left-div \"x+1\" --ring F4 --theta \"w->w^2\"")]
pub struct Args {
    /// Sums, products and powers of x and ring elements. Products keep their order
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// Find the quotient q and remainder r with EXPR = q*G + r
    #[arg(long, value_name = "G", allow_hyphen_values = true, conflicts_with = "left_div")]
    right_div: Option<String>,
    /// Find the quotient q and remainder r with EXPR = G*q + r
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    left_div: Option<String>,
    #[command(flatten)]
    ring: RingFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let divisor = self.right_div.as_deref().or(self.left_div.as_deref());
        let setting =
            self.ring.setting(&[&self.expression, divisor.unwrap_or_default()], session)?;
        let ore = setting.ore();
        let read = || setting.polynomial(&self.expression).map_err(|e| e.within("expression"));
        let f = session.attempt("the polynomial was known", read)?;
        let (flag, g) = match (&self.right_div, &self.left_div) {
            (Some(g), _) => ("--right-div", g),
            (_, Some(g)) => ("--left-div", g),
            _ if session.json => {
                let report = json!({"value": ore.format(&f), "degree": f.degree()});
                return output::json(&report).map(|()| Exit::Done);
            }
            _ => return say!("{}", ore.format(&f)).map(|()| Exit::Done),
        };
        let divide = if self.right_div.is_some() { OreRing::right_div } else { OreRing::left_div };
        let division = || setting.polynomial(g).and_then(|g| divide(ore, &f, &g));
        let (quotient, remainder) =
            session.attempt("the quotient was known", || division().map_err(|e| e.within(flag)))?;
        let (quotient, remainder) = (ore.format(&quotient), ore.format(&remainder));
        if session.json {
            output::json(&json!({"quotient": quotient, "remainder": remainder}))?;
        } else {
            field("quotient", quotient)?;
            field("remainder", remainder)?;
        }
        Ok(Exit::Done)
    }
}

//! `skewcodes poly`

use serde_json::json;
use skewcodes::algebra::ore::{Cofactors, OreRing, Polynomial};

use super::{field, names};
use crate::flags::RingFlags;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Work out an expression in the skew polynomial ring, divide it, or find its roots
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes poly \"x*v\"\n  \
    skewcodes poly \"x^4-1\" --right-div \"x+3\"\n  \
    skewcodes poly \"w*x\" --left-div \"x+1\" --ring F4 --theta \"w->w^2\"\n  \
    skewcodes poly \"lclm(x-1, x-w)\" --ring F8 --theta frobenius")]
pub struct Args {
    /// Sums, products and powers of x and ring elements, and calls of gcrd, gcld, lclm, lcrm, rquo, lquo,
    /// reciprocal, eval, opeval and minpoly. Products keep their order
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// Find the quotient q and remainder r with EXPR = q*G + r
    #[arg(long, value_name = "G", allow_hyphen_values = true, group = "operation")]
    right_div: Option<String>,
    /// Find the quotient q and remainder r with EXPR = G*q + r
    #[arg(long, value_name = "G", allow_hyphen_values = true, group = "operation")]
    left_div: Option<String>,
    /// Find the greatest common right divisor, as u*EXPR + v*G
    #[arg(long, value_name = "G", allow_hyphen_values = true, group = "operation")]
    gcrd: Option<String>,
    /// Find the greatest common left divisor, as EXPR*u + G*v
    #[arg(long, value_name = "G", allow_hyphen_values = true, group = "operation")]
    gcld: Option<String>,
    /// Find the least common left multiple, as u*EXPR = v*G
    #[arg(long, value_name = "G", allow_hyphen_values = true, group = "operation")]
    lclm: Option<String>,
    /// Find the least common right multiple, as EXPR*u = G*v
    #[arg(long, value_name = "G", allow_hyphen_values = true, group = "operation")]
    lcrm: Option<String>,
    /// List each a for which x-a is a right divisor
    #[arg(long, group = "operation")]
    roots: bool,
    #[command(flatten)]
    ring: RingFlags,
}

/// The results of an operation on two polynomials, with their names.
type Named = Vec<(&'static str, Polynomial)>;
type Operation = fn(&OreRing, &Polynomial, &Polynomial) -> skewcodes::Result<Named>;

fn division((quotient, remainder): (Polynomial, Polynomial)) -> Named {
    vec![("quotient", quotient), ("remainder", remainder)]
}

fn cofactors(found: Cofactors) -> Named {
    vec![("value", found.value), ("u", found.u), ("v", found.v)]
}

impl Args {
    /// The flag that has a second polynomial, with that and its operation.
    fn operation(&self) -> Option<(&'static str, &str, Operation)> {
        let all: [(_, _, Operation); 6] = [
            ("--right-div", &self.right_div, |ore, f, g| ore.right_div(f, g).map(division)),
            ("--left-div", &self.left_div, |ore, f, g| ore.left_div(f, g).map(division)),
            ("--gcrd", &self.gcrd, |ore, f, g| ore.gcrd(f, g).map(cofactors)),
            ("--gcld", &self.gcld, |ore, f, g| ore.gcld(f, g).map(cofactors)),
            ("--lclm", &self.lclm, |ore, f, g| ore.lclm(f, g).map(cofactors)),
            ("--lcrm", &self.lcrm, |ore, f, g| ore.lcrm(f, g).map(cofactors)),
        ];
        all.into_iter().find_map(|(flag, g, operation)| Some((flag, g.as_deref()?, operation)))
    }

    pub fn run(self, session: &Session) -> Result<Exit> {
        let second = self.operation().map_or("", |(_, g, _)| g);
        let setting = self.ring.setting(&[&self.expression, second], session)?;
        let ore = setting.ore();
        let read = || setting.polynomial(&self.expression).map_err(|e| e.within("expression"));
        let f = session.attempt("the polynomial was known", read)?;
        if let Some((flag, g, operation)) = self.operation() {
            let work = || setting.polynomial(g).and_then(|g| operation(ore, &f, &g));
            let results =
                session.attempt("the result was known", || work().map_err(|e| e.within(flag)))?;
            let mut results = results.iter().map(|(name, f)| (*name, ore.format(f)));
            if session.json {
                output::json(&serde_json::Value::from_iter(results))?;
            } else {
                results.try_for_each(|(name, f)| field(name, f))?;
            }
        } else if self.roots {
            let roots =
                names(ore.ring(), &session.attempt("the roots were known", || ore.roots(&f))?);
            if session.json {
                output::json(&json!({"roots": roots}))?;
            } else if roots.is_empty() {
                note!("there is no right root");
            } else {
                roots.iter().try_for_each(|a| say!("{a}"))?;
            }
        } else if session.json {
            output::json(&json!({"value": ore.format(&f), "degree": f.degree()}))?;
        } else {
            say!("{}", ore.format(&f))?;
        }
        Ok(Exit::Done)
    }
}

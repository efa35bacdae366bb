//! `skewcodes factors`

use serde_json::json;
use skewcodes::algebra::ore::Polynomial;
use skewcodes::algebra::ring::Element;

use crate::flags::RingFlags;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Factor x^N-lambda or any polynomial into monic irreducible ones, and say if that is unique
#[derive(clap::Args)]
#[command(after_help = "Here the ring is Z4 by default.\n\nExamples:\n  skewcodes factors 7\n  \
    skewcodes factors \"x^8-w\" --ring F9\n  skewcodes factors 4 --ring F4 --theta frobenius")]
pub struct Args {
    /// A length, or a polynomial whose leading coefficient is a unit
    #[arg(value_name = "N|POLY", allow_hyphen_values = true)]
    polynomial: String,
    #[command(flatten)]
    ring: RingFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let setting = self.ring.setting_over(
            Some("Z4"),
            self.ring.has_powers(&[&self.polynomial]),
            session,
        )?;
        let ore = setting.ore();
        let f = match self.polynomial.trim().parse() {
            Ok(n) => setting.checked_modulus(n)?,
            Err(_) => setting
                .other_polynomial(&self.polynomial)
                .map_err(|error| error.within("polynomial"))?,
        };
        let found =
            session.attempt("the factors were known", || ore.factorise(&f, &session.control))?;
        let spell =
            |factors: &[Polynomial]| factors.iter().map(|g| ore.format(g)).collect::<Vec<_>>();
        let (unit, factors, other) =
            (ore.ring().format(found.unit()), spell(found.factors()), found.other().map(spell));
        if session.json {
            let unique = found.is_unique();
            output::json(
                &json!({"n": f.degree(), "factors": factors, "unit": unit, "unique": unique, "other": other}),
            )?;
            return Ok(Exit::Done);
        }
        if found.unit() != Element::ONE || factors.is_empty() {
            say!("{unit}")?;
        }
        factors.iter().try_for_each(|g| say!("{g}"))?;
        match (other, found.is_unique()) {
            (Some(other), _) => {
                say!("\nThe factorisation is not unique. Another is ({})", other.join(")("))?
            }
            (_, None) => {
                say!("\nThe factorisation may not be unique: there are too many divisors to tell")?
            }
            _ => {}
        }
        Ok(Exit::Done)
    }
}

//! `skewcodes code`

use serde_json::json;
use skewcodes::distance::Query;
use skewcodes::skew::SkewCode;
use skewcodes::{Image, Parameters};

use crate::flags::RingFlags;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Build a skew cyclic code, and prove the parameters of its residue, torsion and Gray codes
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  skewcodes code -n 6 \"(3+2v)+(3+2v)x+2x^2+(1+2v)x^3+(3+2v)x^4\""
)]
pub struct Args {
    /// The length
    #[arg(short, long = "length")]
    n: usize,
    /// The generator polynomials
    #[arg(required = true, value_name = "POLY")]
    polynomials: Vec<String>,
    /// Take the subcode that g, xg, ..., x^(K-1)g span, not the whole left submodule
    #[arg(long, value_name = "K")]
    rows: Option<usize>,
    #[command(flatten)]
    ring: RingFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let setting = self.ring.setting()?;
        let read =
            |text: &String| setting.ore().polynomial(text).map_err(|e| e.within("polynomial"));
        let generators = self.polynomials.iter().map(read).collect::<skewcodes::Result<_>>()?;
        let skew = match self.rows {
            Some(rows) => SkewCode::subcode(&setting, self.n, generators, rows)?,
            None => SkewCode::new(&setting, self.n, generators)?,
        };
        let mut images = Vec::new();
        if let (Ok(residue), Ok(torsion)) = (skew.code().residue(), skew.code().torsion()) {
            images = vec![
                ("residue", "res", Image::Z4(residue)),
                ("torsion", "tor", Image::Z4(torsion)),
            ];
        }
        images.push(("gray", "gray", skew.gray_image()?));
        let mut report = json!({"free": skew.code().is_free()});
        if let [g] = skew.generators() {
            report["right_divisor"] = setting.is_right_divisor(self.n, g).into();
        }
        let mut complete = true;
        for (key, function, image) in images {
            let parameters = Parameters::measure(&image, &Query::new(), &session.control)
                .with_generator(&image, format!("{function}({})", skew.recipe()));
            complete &= parameters.is_complete();
            if !session.json {
                say!("{key:8} {parameters}")?;
            }
            report[key] = json!(parameters);
        }
        if session.json {
            output::json(&report)?;
        }
        Ok(Exit::done_if(complete))
    }
}

//! `skewcodes gleason`

use serde_json::json;
use skewcodes::Error;
use skewcodes::analysis::weights::{AffineCount, GleasonFamily};
use skewcodes::code::properties::SelfDualType;

use crate::input;
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Give the weight enumerators that self-dual codes over F2, F3 and F4 can have, with their free parameters and shadows
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  skewcodes gleason -n 64 -d 12\n  skewcodes gleason -n 72 -d 16 --type II\n  \
    skewcodes gleason \"extend(qr(71, ring=F2))\""
)]
pub struct Args {
    /// A self-dual code, whose family and parameters are wanted: a file, - for standard input, or a recipe
    #[arg(required_unless_present = "n", conflicts_with_all = ["n", "kind"])]
    code: Option<String>,
    /// The length
    #[arg(short, long = "length")]
    n: Option<usize>,
    /// The least distance in the family [default: that of the code, or else the bound of the type]
    #[arg(short, long = "distance")]
    d: Option<usize>,
    /// I or II over F2, III over F3, or IV over F4 with the Hermitian inner product [default: by --ring, or else I]
    #[arg(long = "type", value_name = "TYPE")]
    kind: Option<SelfDualType>,
    #[command(flatten)]
    ring: input::CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let code = self
            .code
            .as_ref()
            .map(|code| session.build(|| input::code(code, &self.ring)))
            .transpose()?;
        let family = session.attempt("the enumerator was known", || match &code {
            Some(loaded) => loaded
                .code
                .gleason_family(self.d, &session.control)
                .map_err(super::weights::name_flags),
            None => GleasonFamily::new(self.kind()?, self.n.unwrap_or(0), self.d),
        })?;
        if session.json {
            return output::json(&json!(family)).map(|()| Exit::Done);
        }
        say!(
            "Self-dual codes of {}, length {} and d >= {}",
            family.kind(),
            family.length(),
            family.distance()
        )?;
        let value = |(i, j): (usize, usize)| {
            family.values().map_or(format!("a{j}"), |values| format!("a{j} = {}", values[i]))
        };
        let parameters = Vec::from_iter(family.parameters().enumerate().map(value)).join(", ");
        say!("free parameters: {}", if parameters.is_empty() { "none" } else { &parameters })?;
        let table = |title: &str, counts: &[AffineCount]| {
            say!("\nweight  {title}")?;
            counts.iter().try_for_each(|count| {
                match family.value_of(count).filter(|_| !count.factors.is_empty()) {
                    Some(value) => say!("{:>6}  {count} = {value}", count.weight),
                    None => say!("{:>6}  {count}", count.weight),
                }
            })
        };
        table("words", &family.counts())?;
        family.shadow().iter().try_for_each(|shadow| table("words of the shadow", shadow))?;
        Ok(Exit::Done)
    }

    fn kind(&self) -> skewcodes::Result<SelfDualType> {
        let Some(alphabet) = self.ring.alphabet()? else {
            return Ok(self.kind.unwrap_or(SelfDualType::I));
        };
        let kind = SelfDualType::over(&alphabet)
            .iter()
            .find(|&&kind| self.kind.is_none_or(|named| named == kind));
        kind.copied().ok_or_else(|| Error::input(format!("expected Type I or II over F2, III over F3 or IV over F4, found another over {alphabet}")))
    }
}

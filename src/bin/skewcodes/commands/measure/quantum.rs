//! `skewcodes quantum`

use skewcodes::InnerProduct;
use skewcodes::analysis::quantum::{Construction, QuantumParameters};

use crate::commands::certificates::{Addition, CertificateFlags};
use crate::input;
use crate::known::{KnownFlags, KnownQuantum};
use crate::output::{self, Exit, Result};
use crate::session::Session;

/// Prove the parameters of the quantum code of a code over a field, or of a stabilizer
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  skewcodes quantum \"qr(11, ring=F3)\"\n  \
    skewcodes quantum \"stabilizer(XZZXI, IXZZX, XIXZZ, ZXIXZ)\"")]
pub struct Args {
    /// A file with a generator matrix or Pauli strings, - for standard input, or a recipe
    code: String,
    /// A second code, for css and assisted [default: the first]
    second: Option<String>,
    /// css, hermitian, stabilizer or assisted. A stabilizer needs no flag, unless it is assisted
    #[arg(long, default_value = "css")]
    construction: String,
    /// For assisted: euclidean, hermitian or symplectic [default: euclidean]
    #[arg(long)]
    inner: Option<InnerProduct>,
    #[command(flatten)]
    certificate: CertificateFlags,
    #[command(flatten)]
    known: KnownFlags,
    #[command(flatten)]
    ring: input::CodeFlags,
}

impl Args {
    pub fn run(self, session: &Session) -> Result<Exit> {
        let construction = Construction::named(&self.construction, self.inner)
            .map_err(|error| error.within("--construction"))?;
        let (known, _) = self.known.load_quantum()?;
        let read = |argument: &str| session.build(|| Ok(input::code(argument, &self.ring)?.code));
        let (code, second) = (read(&self.code)?, self.second.as_deref().map(read).transpose()?);
        let (second, control) = (second.as_ref(), &session.control);
        self.certificate
            .check(session, &|| code.check_quantum_certifiable(second, construction))?;
        let prove = || code.quantum(second, construction, control);
        let found = session.attempt("the quantum code was built", prove)?;
        self.certificate.deliver(
            &|| code.quantum_certificate(second, construction, &found, control),
            &|addition| print(session, &found, &known, addition),
        )?;
        Ok(Exit::done_if(found.is_complete()))
    }
}

fn print(
    session: &Session,
    found: &QuantumParameters,
    known: &KnownQuantum,
    addition: &Addition,
) -> Result {
    // No table of these has codes with ebits.
    let key = [found.q(), if found.c() == 0 { found.n() } else { 0 }, found.k()];
    if session.json {
        let mut object = serde_json::json!(found);
        known.add_to(&mut object, key, found.d());
        return output::json(&addition.to_json(object));
    }
    let (name, inner) = found.construction();
    say!("{found}\nconstruction  {name}")?;
    if name != inner {
        say!("inner         {inner}")?;
    }
    print_sides(found)?;
    if let Some(witness) = found.witness() {
        let pure = found.pure().map_or("not settled", |pure| if pure { "yes" } else { "no" });
        say!("pure          {pure}\nwitness       {witness}")?;
    }
    known.describe(key, found.d()).iter().try_for_each(|best| say!("best known    {best}"))?;
    addition.print()
}

/// Writes dz and dx of a CSS code, unless both are plainly its distance.
fn print_sides(found: &QuantumParameters) -> Result {
    let Some(sides) = found.side_bounds().filter(|[z, x]| z != x) else { return Ok(()) };
    ["dz", "dx"].iter().zip(sides).try_for_each(|(name, bounds)| match bounds {
        Some((lower, upper)) if lower == upper => say!("{name:14}{upper}"),
        Some((lower, upper)) => {
            say!("{name:14}from {lower} to {upper}: a longer --time-limit may settle it")
        }
        None => say!("{name:14}none: every such error is detected"),
    })
}

//! What the ring flags choose.

use crate::ore::{OreRing, Polynomial};
use crate::ring::{Element, GrayMap, Ring, RingMap};
use crate::syntax::{Snippet, evaluate};
use crate::{Error, Result};

/// The names of the ring flags, which are also keys of the recipe `skew`.
pub(crate) const RING_KEYS: [&str; 6] = ["ring", "theta", "delta", "alpha", "gray", "lambda"];

/// The ring flags as the user typed them. One that is `None` takes its default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RingOptions {
    /// The ring, such as `Z4[u]/(u^2-2)`. The default is `Z4+vZ4`.
    pub ring: Option<String>,
    /// The automorphism, such as `u->u+2`.
    pub theta: Option<String>,
    /// The derivation, such as `u->2+2u`.
    pub delta: Option<String>,
    /// The alpha of the derivation alpha (theta(a) - a), in place of `delta`.
    pub alpha: Option<String>,
    /// The Gray map, such as `a+bu->(3b, a+b)`.
    pub gray: Option<String>,
    /// Codes are taken modulo x^n - lambda.
    pub lambda: Option<String>,
}

/// A skew polynomial ring with a Gray map and a constant lambda: all that turns polynomials into
/// codes. The default is the paper's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    ore: OreRing,
    gray: GrayMap,
    lambda: Element,
    /// The recipe keys that rebuild this setting, each after a comma.
    keys: String,
}

impl Setting {
    /// Reads and checks the ring flags.
    pub fn new(options: &RingOptions) -> Result<Self> {
        let RingOptions { ring, theta, delta, alpha, gray, lambda } = options;
        Self::read(
            [ring, theta, delta, alpha, gray, lambda].map(|text| text.as_deref().map(Snippet::new)),
        )
    }

    /// Reads the values of [`RING_KEYS`].
    pub(crate) fn read(values: [Option<Snippet<'_>>; 6]) -> Result<Self> {
        let values = values.map(|value| value.map(Snippet::trim));
        let [ring, theta, delta, alpha, gray, lambda] = values;
        if let Some(other) = theta.or(delta).or(gray) {
            return Err(other.error("only the paper's maps are available"));
        }
        let paper = OreRing::paper();
        let ring = ring
            .map_or_else(|| Ok(paper.ring().clone()), Ring::read)
            .map_err(|e| e.within("ring"))?;
        let is_paper = ring == *paper.ring();
        let element = |key: &str, source| evaluate(&ring, source).map_err(|e: Error| e.within(key));
        let theta = if is_paper { paper.theta().clone() } else { RingMap::identity(&ring) };
        let delta = match alpha {
            Some(alpha) => RingMap::inner_derivation(&ring, &theta, element("alpha", alpha)?),
            None if is_paper => paper.delta().clone(),
            None => RingMap::zero(&ring),
        };
        let gray = if is_paper { GrayMap::paper(&ring) } else { GrayMap::coefficients(&ring) };
        let lambda = lambda.map_or(Ok(Element::ONE), |lambda| element("lambda", lambda))?;
        let given =
            RING_KEYS.iter().zip(values).filter_map(|(key, value)| Some((key, value?.text())));
        let keys = given.map(|(key, value)| format!(", {key}={value}")).collect();
        Ok(Self { ore: OreRing::new(ring, theta, delta)?, gray, lambda, keys })
    }

    /// The skew polynomial ring.
    pub fn ore(&self) -> &OreRing {
        &self.ore
    }

    /// The ring of coefficients.
    pub fn ring(&self) -> &Ring {
        self.ore.ring()
    }

    /// The Gray map.
    pub fn gray(&self) -> &GrayMap {
        &self.gray
    }

    /// The constant of x^n - lambda.
    pub fn lambda(&self) -> Element {
        self.lambda
    }

    /// The polynomial x^n - lambda.
    pub fn modulus(&self, n: usize) -> Polynomial {
        let power = Polynomial::monomial(Element::ONE, n);
        self.ore.sub(&power, &Polynomial::monomial(self.lambda, 0))
    }

    /// The recipe `skew(...)` of the code of `generators`, or of its subcode C_rows.
    pub fn recipe(&self, n: usize, generators: &[Polynomial], rows: Option<usize>) -> String {
        let generators: String =
            generators.iter().map(|g| format!(", {}", self.ore.format(g))).collect();
        let rows = rows.map_or_else(String::new, |rows| format!(", rows={rows}"));
        format!("skew({n}{generators}{rows}{})", self.keys)
    }
}

impl Default for Setting {
    fn default() -> Self {
        let ore = OreRing::paper();
        Self { gray: GrayMap::paper(ore.ring()), ore, lambda: Element::ONE, keys: String::new() }
    }
}

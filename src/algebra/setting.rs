//! What the ring flags choose.

use crate::Result;
use crate::algebra::ore::{CoefficientOrder, OreRing, Polynomial};
use crate::algebra::ring::{
    Element, GrayMap, Ring, RingMap, Scope, check_automorphism, check_derivation,
};
use crate::support::syntax::Snippet;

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
    /// The order of lists and strings of coefficients: `ascending` or `descending`.
    pub order: Option<String>,
    /// Whether the elements of F4, F8 and F16 are written as powers of w, like those of other fields,
    /// and not as sums such as `1+w`.
    pub writes_powers: bool,
}

impl RingOptions {
    fn snippets(&self) -> [Option<Snippet<'_>>; 6] {
        let Self { ring, theta, delta, alpha, gray, lambda, .. } = self;
        [ring, theta, delta, alpha, gray, lambda].map(|text| text.as_deref().map(Snippet::new))
    }
}

/// A skew polynomial ring with a Gray map and a constant lambda: all that turns polynomials into
/// codes. The default is the paper's.
///
/// ```
/// use skewcodes::algebra::{RingOptions, Setting};
/// let mut options = RingOptions::default();
/// options.ring = Some("F4".to_owned());
/// options.theta = Some("w->w^2".to_owned());
/// let setting = Setting::from_options(&options)?;
/// let g = setting.ore().polynomial("x*w+1")?;
/// assert_eq!(setting.recipe(4, &[g], None), "skew(4, 1+(1+w)x, ring=F4, theta=w->1+w)");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Setting {
    ore: OreRing,
    gray: GrayMap,
    lambda: Element,
    /// The recipe keys that rebuild this setting, each after a comma.
    keys: String,
    order: Option<CoefficientOrder>,
}

impl Setting {
    /// Reads and checks the ring flags, for a ring that [`Ring::from_str`](std::str::FromStr) reads and
    /// a Gray map over Z4 or F2. [`Setting::from_options`] takes all others too.
    ///
    /// # Errors
    /// As [`Setting::from_options`], and for any other ring or Gray map.
    pub fn new(options: &RingOptions) -> Result<Self> {
        Self::read(options.snippets(), Scope::Small)?
            .ordered(options.order.as_deref().map(Snippet::new))
    }

    /// Reads and checks the ring flags, over any ring.
    ///
    /// # Errors
    /// If a flag cannot be read, or its map breaks its laws. The error names the flag.
    pub fn from_options(options: &RingOptions) -> Result<Self> {
        Self::read_writing(options.snippets(), Scope::Any, options.writes_powers)?
            .ordered(options.order.as_deref().map(Snippet::new))
    }

    /// Reads the values of [`RING_KEYS`].
    pub(crate) fn read(values: [Option<Snippet<'_>>; 6], scope: Scope) -> Result<Self> {
        Self::read_writing(values, scope, false)
    }

    fn read_writing(
        values: [Option<Snippet<'_>>; 6],
        scope: Scope,
        writes_powers: bool,
    ) -> Result<Self> {
        let values = values.map(|value| value.map(Snippet::trim));
        let [ring, theta, delta, alpha, gray, lambda] = values;
        if let Some(alpha) = alpha.filter(|_| delta.is_some()) {
            return Err(
                alpha.error("alpha and delta both give the derivation: expected one of them")
            );
        }
        let paper = OreRing::paper();
        let ring = read_key("ring", ring, |text| Ring::read(text, scope))?
            .unwrap_or_else(Ring::z4_plus_v_z4);
        let ring = if writes_powers { ring.in_powers() } else { ring };
        let is_paper = ring == *paper.ring();
        // The keys are written anew, not copied, as a flag may hold what a recipe cannot.
        let mut keys = if is_paper { String::new() } else { format!(", ring={ring}") };

        let usual = if is_paper { paper.theta().clone() } else { RingMap::identity(&ring) };
        let theta = read_key("theta", theta, |text| {
            let theta = RingMap::read_theta(&ring, text)?;
            check_automorphism(&ring, &theta).map(|()| theta)
        })?;
        let theta = theta.filter(|theta| *theta != usual);
        keys.extend(theta.iter().map(|theta| format!(", theta={}", theta.format(&ring))));
        let has_paper_maps = is_paper && theta.is_none();
        let theta = theta.unwrap_or(usual);

        let usual = if has_paper_maps { paper.delta().clone() } else { RingMap::zero(&ring) };
        let alpha = read_key("alpha", alpha, |text| ring.read_element(text))?;
        let delta = read_key("delta", delta, |text| {
            let delta = RingMap::read_delta(&ring, &theta, text)?;
            check_derivation(&ring, &theta, &delta).map(|()| delta)
        })?;
        let delta = delta.or(alpha.map(|alpha| RingMap::inner_derivation(&ring, &theta, alpha)));
        let delta = delta.filter(|delta| *delta != usual);
        keys.extend(delta.iter().map(|delta| match alpha {
            Some(alpha) => format!(", alpha={}", ring.format(alpha)),
            None => format!(", delta={}", delta.format(&ring)),
        }));
        let delta = delta.unwrap_or(usual);

        let usual = GrayMap::usual(&ring);
        let gray = read_key("gray", gray, |text| match GrayMap::read(&ring, text)? {
            gray if scope == Scope::Small && gray.alphabet().degree() > 1 => {
                Err(text.expected("a Gray map whose letters range over F2"))
            }
            gray => Ok(gray),
        })?;
        let gray = gray.filter(|gray| *gray != usual);
        keys.extend(gray.iter().map(|gray| format!(", gray={}", gray.format(&ring))));
        let gray = gray.unwrap_or(usual);

        let lambda = read_key("lambda", lambda, |text| {
            let lambda = ring.read_element(text)?;
            // Recipes over the small rings have always been free to take any lambda.
            if !ring.is_unit(lambda) && ring.to_string().parse::<Ring>().is_err() {
                return Err(text.error(format!(
                    "lambda must be a unit, and {} is no unit of {ring}",
                    ring.format(lambda)
                )));
            }
            Ok(lambda)
        })?;
        let lambda = lambda.filter(|&lambda| lambda != Element::ONE);
        keys.extend(lambda.map(|lambda| format!(", lambda={}", ring.format(lambda))));
        let lambda = lambda.unwrap_or(Element::ONE);
        Ok(Self { ore: OreRing::new(ring, theta, delta)?, gray, lambda, keys, order: None })
    }

    /// Whether the ring is [small over Z4 or F2](Ring::is_small_over_z4_or_f2), and the Gray map goes
    /// to words over that.
    pub fn is_small_over_z4_or_f2(&self) -> bool {
        self.ring().is_small_over_z4_or_f2() && self.gray.alphabet().degree() == 1
    }

    /// Takes the value of the key `order`.
    pub(crate) fn ordered(self, order: Option<Snippet<'_>>) -> Result<Self> {
        Ok(Self { order: read_key("order", order, |name| name.text().parse())?, ..self })
    }

    /// The order in which coefficients are listed, if one is given.
    pub fn order(&self) -> Option<CoefficientOrder> {
        self.order
    }

    /// Reads a polynomial as [`OreRing::polynomial_in`] does, in this setting's order.
    ///
    /// # Errors
    /// As [`OreRing::polynomial_in`].
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        self.read_polynomial(Snippet::new(text))
    }

    pub(crate) fn read_polynomial(&self, source: Snippet<'_>) -> Result<Polynomial> {
        self.ore.read_in(source, self.order)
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

    /// The polynomial x^n - lambda, if a code may have length n.
    ///
    /// # Errors
    /// If n is 0 or past the limit for the ring.
    pub fn checked_modulus(&self, n: usize) -> Result<Polynomial> {
        self.ring().check_length(n).map(|n| self.modulus(n))
    }

    /// Reads a modulus in place of x^n - lambda. If `n` is given, that must be its degree.
    ///
    /// # Errors
    /// Unless it is a monic polynomial of a degree that a code may have as its length, and lambda is 1.
    pub fn other_modulus(&self, n: Option<usize>, text: &str) -> Result<Polynomial> {
        self.read_modulus(n, Snippet::new(text))
    }

    /// Reads a polynomial that stands in place of x^n - lambda.
    ///
    /// # Errors
    /// If it cannot be read, or lambda is not 1, as that would be passed over.
    pub fn other_polynomial(&self, text: &str) -> Result<Polynomial> {
        if self.lambda != Element::ONE {
            return Err(
                Snippet::new(text).error("expected either a polynomial or lambda with a length")
            );
        }
        self.polynomial(text)
    }

    pub(crate) fn read_modulus(&self, n: Option<usize>, source: Snippet<'_>) -> Result<Polynomial> {
        let f = self.read_polynomial(source)?;
        let degree = f.degree().unwrap_or(0);
        let complaint = match n {
            _ if self.lambda != Element::ONE => "expected either a modulus or lambda".to_owned(),
            _ if f.leading() != Element::ONE || degree == 0 => {
                "expected a monic modulus of degree 1 or more".to_owned()
            }
            Some(n) if n != degree => format!("this has degree {degree}, expected the length {n}"),
            _ => return self.ring().check_length(degree).map(|_| f),
        };
        Err(source.error(complaint))
    }

    /// The recipe keys that rebuild this setting, each after a comma.
    pub(crate) fn keys(&self) -> &str {
        &self.keys
    }

    /// The recipe `skew(...)` of the code of `generators`, or of its subcode C_rows.
    pub fn recipe(&self, n: usize, generators: &[Polynomial], rows: Option<usize>) -> String {
        let generators: String =
            generators.iter().map(|g| format!(", {}", self.ore.format(g))).collect();
        let rows = rows.map_or_else(String::new, |rows| format!(", rows={rows}"));
        format!("skew({n}{generators}{rows}{})", self.keys)
    }
}

/// Reads the value of `key`, if it is given. Errors point at it and name the key.
fn read_key<'a, T>(
    key: &str,
    value: Option<Snippet<'a>>,
    read: impl FnOnce(Snippet<'a>) -> Result<T>,
) -> Result<Option<T>> {
    value.map(|text| read(text).map_err(|error| text.locate(error).within(key))).transpose()
}

impl PartialEq for Setting {
    /// Settings are equal when their maps are, however those were written.
    fn eq(&self, other: &Self) -> bool {
        (&self.ore, &self.gray, self.lambda) == (&other.ore, &other.gray, other.lambda)
    }
}

impl Default for Setting {
    fn default() -> Self {
        let ore = OreRing::paper();
        Self {
            gray: GrayMap::paper(ore.ring()),
            ore,
            lambda: Element::ONE,
            keys: String::new(),
            order: None,
        }
    }
}

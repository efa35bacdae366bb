//! Skew cyclic codes with derivation, and the paper's subcodes C_k.

use super::RingCode;
use crate::algebra::Setting;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{AdditiveSpan, Element};
use crate::code::Code;
use crate::{Error, Result};

/// A code built from polynomials modulo x^n - lambda or another monic f, with what it was built from.
///
/// ```
/// use skewcodes::algebra::Setting;
/// use skewcodes::code::skew::SkewCode;
/// let setting = Setting::default();
/// let g = setting.ore().polynomial("3+x")?;
/// let code = SkewCode::new(&setting, 4, vec![g])?;
/// assert_eq!(code.to_code().residue()?.to_string(), "[4, 4^3 2^0]");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SkewCode {
    setting: Setting,
    generators: Vec<Polynomial>,
    modulus: Polynomial,
    rows: Option<usize>,
    /// The shifts of the generators that made the span grow.
    matrix: Vec<Vec<Element>>,
    code: RingCode,
}

impl SkewCode {
    /// The left submodule of R[x; theta, delta] / (x^n - lambda) that `generators` generate.
    ///
    /// # Errors
    /// If `n` is 0 or past the limit for the ring.
    pub fn new(setting: &Setting, n: usize, generators: Vec<Polynomial>) -> Result<Self> {
        Self::modulo(setting, &setting.checked_modulus(n)?, generators, None)
    }

    /// The paper's subcode C_k: the R-span of g, xg, ..., x^(k-1) g for each generator g.
    ///
    /// # Errors
    /// If `k` or `n` is 0, or `n` is past the limit for the ring.
    pub fn subcode(
        setting: &Setting,
        n: usize,
        generators: Vec<Polynomial>,
        k: usize,
    ) -> Result<Self> {
        Self::modulo(setting, &setting.checked_modulus(n)?, generators, Some(k))
    }

    /// The paper's Delta-linear code: the left submodule of R[x; theta, delta] / (f) that `generators`
    /// generate, or its subcode C_rows. The length is the degree of f, which must lead with a unit.
    ///
    /// # Errors
    /// If it does not, if its degree is 0 or past the limit for the ring, or if `rows` is 0.
    pub fn modulo(
        setting: &Setting,
        f: &Polynomial,
        generators: Vec<Polynomial>,
        rows: Option<usize>,
    ) -> Result<Self> {
        let (ore, ring) = (setting.ore(), setting.ring());
        if rows == Some(0) {
            return Err(Error::input("expected at least 1 row, found 0"));
        }
        let (Some(n @ 1..), Some(inverse)) = (f.degree(), ring.inverse(f.leading())) else {
            return Err(Error::input(
                "expected a modulus of degree 1 or more whose leading coefficient is a unit",
            ));
        };
        let (modulus, mut span) =
            (ore.scale(inverse, f), AdditiveSpan::new(ring, ring.check_length(n)?));
        let mut active: Vec<_> = generators.iter().map(|g| remainder(ore, g, &modulus)).collect();
        let mut matrix = Vec::new();
        // For odd n, n shifts may not be enough, so shift until the span stops growing. A shift that
        // depends on the rows before it makes the next one depend on their shifts, which also come
        // before that one: its generator is finished.
        for _ in 0..rows.unwrap_or(usize::MAX) {
            active.retain(|row| span.insert_multiples(row));
            if active.is_empty() {
                break;
            }
            matrix.extend_from_slice(&active);
            active.iter_mut().for_each(|row| ore.times_x_modulo(row, &modulus));
        }
        Ok(Self {
            setting: setting.clone(),
            generators,
            modulus,
            rows,
            matrix,
            code: RingCode::from_span(n, span),
        })
    }

    /// The linear code over the ring.
    pub fn code(&self) -> &RingCode {
        &self.code
    }

    /// The ring and maps that the code was built with.
    pub fn setting(&self) -> &Setting {
        &self.setting
    }

    /// The generators as they were given.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The code with the metric and the [image](Code::gray_image) of the setting's Gray map.
    pub fn to_code(&self) -> Code {
        self.code.to_code(self.setting.gray())
    }

    /// The monic polynomial that the code is taken modulo.
    pub fn modulus(&self) -> &Polynomial {
        &self.modulus
    }

    /// The word of length n that a polynomial stands for: its remainder by the modulus.
    pub fn word(&self, f: &Polynomial) -> Vec<Element> {
        remainder(self.setting.ore(), f, &self.modulus)
    }

    /// The shift T of a word of length n: multiplication by x on the left, modulo the modulus.
    pub fn shift(&self, word: &[Element]) -> Vec<Element> {
        let mut shifted = word.to_vec();
        self.setting.ore().times_x_modulo(&mut shifted, &self.modulus);
        shifted
    }

    /// The paper's generator matrix G: the words g, xg, x^2 g, ... that add to the span, with several
    /// generators taking turns.
    pub fn generator_matrix(&self) -> &[Vec<Element>] {
        &self.matrix
    }

    /// The h with h g equal to the modulus, if the code is the whole submodule of one right divisor g
    /// that leads with a unit.
    pub fn check_polynomial(&self) -> Option<Polynomial> {
        let [g] = &self.generators[..] else { return None };
        let (h, rest) = self.setting.ore().right_div(&self.modulus, g).ok()?;
        (rest.is_zero() && h.degree() == Some(self.matrix.len())).then_some(h)
    }

    /// The paper's parity-check matrix H: with k the degree of the check polynomial h, entry (i, j) is
    /// the coefficient of x^(k+i) in the word of x^j h. It exists when there is an h and h g = g h, as
    /// there is for even n in the paper's ring. [`RingCode::dual`] serves every other code.
    pub fn parity_check_matrix(&self) -> Option<Vec<Vec<Element>>> {
        let (h, n, k) = (self.check_polynomial()?, self.code.length(), self.matrix.len());
        if self.setting.ore().mul(&self.generators[0], &h) != self.modulus {
            return None;
        }
        let shifts = std::iter::successors(Some(self.word(&h)), |word| Some(self.shift(word)));
        let columns: Vec<_> = shifts.take(n).collect();
        Some((k..n).map(|i| columns.iter().map(|column| column[i]).collect()).collect())
    }

    /// The recipe that rebuilds the code.
    pub fn recipe(&self) -> String {
        let (setting, n) = (&self.setting, self.code.length());
        let mut recipe = setting.recipe(n, &self.generators, self.rows);
        if self.modulus != setting.modulus(n) {
            let key = format!(", modulus={}", setting.ore().format(&self.modulus));
            recipe.insert_str(recipe.len() - 1, &key);
        }
        recipe
    }
}

/// All the coefficients of f modulo a monic polynomial.
pub(super) fn remainder(ore: &OreRing, f: &Polynomial, modulus: &Polynomial) -> Vec<Element> {
    let (_, rest) = ore.right_div(f, modulus).expect("the modulus is monic");
    (0..modulus.coefficients().len() - 1).map(|i| rest.coefficient(i)).collect()
}

impl Setting {
    /// The shift T: multiplication by x on the left, modulo x^n - lambda, with n the word's length.
    pub fn shift(&self, word: &[Element]) -> Vec<Element> {
        let mut shifted = word.to_vec();
        self.ore().times_x_twisted(&mut shifted, self.lambda());
        shifted
    }

    /// Whether a code over this ring is Delta-cyclic: closed under [`Setting::shift`].
    pub fn is_delta_cyclic(&self, code: &RingCode) -> bool {
        code.ring() == self.ring() && code.is_closed_under(|row| self.shift(&row))
    }
}

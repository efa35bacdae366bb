//! Skew cyclic codes with derivation, and the paper's subcodes C_k.

use super::linear::RingSpan;
use super::{RingCode, Setting};
use crate::image::Image;
use crate::ore::Polynomial;
use crate::ring::Element;
use crate::{Error, Result};

/// A code built from polynomials modulo x^n - lambda, with what it was built from.
///
/// ```
/// use skewcodes::skew::{Setting, SkewCode};
/// let setting = Setting::default();
/// let g = setting.ore().polynomial("3+x")?;
/// let code = SkewCode::new(&setting, 4, vec![g])?;
/// assert_eq!(code.code().residue()?.to_string(), "[4, 4^3 2^0]");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SkewCode {
    setting: Setting,
    generators: Vec<Polynomial>,
    rows: Option<usize>,
    code: RingCode,
}

impl SkewCode {
    /// The left submodule of R[x; theta, delta] / (x^n - lambda) that `generators` generate.
    pub fn new(setting: &Setting, n: usize, generators: Vec<Polynomial>) -> Result<Self> {
        Self::build(setting, n, generators, None)
    }

    /// The paper's subcode C_k: the R-span of g, xg, ..., x^(k-1) g for each generator g.
    pub fn subcode(
        setting: &Setting,
        n: usize,
        generators: Vec<Polynomial>,
        k: usize,
    ) -> Result<Self> {
        if k == 0 {
            return Err(Error::input("expected at least 1 row, found 0"));
        }
        Self::build(setting, n, generators, Some(k))
    }

    fn build(
        setting: &Setting,
        n: usize,
        generators: Vec<Polynomial>,
        rows: Option<usize>,
    ) -> Result<Self> {
        let mut span = RingSpan::new(setting.ring(), n)?;
        let modulus = setting.modulus(n);
        let mut active = Vec::new();
        for g in &generators {
            let (_, reduced) = setting.ore().right_div(g, &modulus)?;
            active.push((0..n).map(|i| reduced.coefficient(i)).collect::<Vec<_>>());
        }
        // For odd n, n shifts may not be enough, so shift until the span stops growing. A shift that
        // depends on the rows before it makes the next one depend on their shifts, which also come
        // before that one: its generator is finished.
        for _ in 0..rows.unwrap_or(usize::MAX) {
            active.retain(|row| span.insert(row));
            if active.is_empty() {
                break;
            }
            active.iter_mut().for_each(|row| *row = setting.shift(row));
        }
        Ok(Self { setting: setting.clone(), generators, rows, code: span.into_code() })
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

    /// The image under the setting's Gray map.
    pub fn gray_image(&self) -> Result<Image> {
        self.code.gray_image(self.setting.gray())
    }

    /// The recipe that rebuilds the code.
    pub fn recipe(&self) -> String {
        self.setting.recipe(self.code.length(), &self.generators, self.rows)
    }
}

impl Setting {
    /// The shift T: multiplication by x on the left, modulo x^n - lambda, with n the word's length.
    pub fn shift(&self, word: &[Element]) -> Vec<Element> {
        let mut shifted = word.to_vec();
        self.ore().times_x(&mut shifted);
        let top = shifted[word.len()];
        shifted[0] = self.ring().add(shifted[0], self.ring().mul(top, self.lambda()));
        shifted.truncate(word.len());
        shifted
    }

    /// Whether g has a unit as leading coefficient and x^n - lambda = h g for some h.
    pub fn is_right_divisor(&self, n: usize, g: &Polynomial) -> bool {
        self.ore().right_div(&self.modulus(n), g).is_ok_and(|(_, remainder)| remainder.is_zero())
    }
}

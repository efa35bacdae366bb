//! The residue, torsion and Gray codes of a code over a ring, and their parameters.

use serde::Serialize;

use super::RingCode;
use crate::distance::Query;
use crate::limits::check_length;
use crate::ring::{Element, GrayMap, Ring};
use crate::{Code, Control, Error, Image, Parameters, Result, Size, Word};

/// The parameters of the images of a code over a ring, each with its generator matrix and recipe.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Images {
    /// The residue code, on Z4+vZ4.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residue: Option<Parameters>,
    /// The torsion code, on Z4+vZ4.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub torsion: Option<Parameters>,
    /// The Gray image.
    pub gray: Parameters,
}

impl Images {
    /// Each image that there is, with its name.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Parameters)> {
        let halves = [("residue", &self.residue), ("torsion", &self.torsion)];
        let halves = halves.into_iter().filter_map(|(name, half)| Some((name, half.as_ref()?)));
        halves.chain([("gray", &self.gray)])
    }

    /// Whether every distance is proven.
    pub fn is_complete(&self) -> bool {
        self.iter().all(|(_, parameters)| parameters.is_complete())
    }
}

impl RingCode {
    /// The image under a Gray map of the ring, coordinate by coordinate.
    pub fn gray_image(&self, gray: &GrayMap) -> Result<Image> {
        let (width, unit) = (gray.width(), self.ring().unit_digit());
        let n = check_length(self.length() * width).map_err(|error| error.within("Gray image"))?;
        let image =
            |row: Vec<Element>| Word::from_fn(n, |i| unit * gray.apply(row[i / width])[i % width]);
        let code = Code::span(n, self.additive_generators().map(image));
        Ok(if unit == 1 { Image::Z4(code) } else { Image::Binary(code.binary_torsion()) })
    }

    /// The paper's residue code, on Z4+vZ4: every a with a+bv a codeword for some b.
    pub fn residue(&self) -> Result<Code> {
        self.half(0)
    }

    /// The paper's torsion code, on Z4+vZ4: every b with bv a codeword.
    pub fn torsion(&self) -> Result<Code> {
        // v(a+bv) = (a+b)v, so these are the second halves of the codewords.
        self.half(1)
    }

    fn half(&self, which: usize) -> Result<Code> {
        let (ring, n) = (self.ring(), self.length());
        if *ring != Ring::z4_plus_v_z4() {
            return Err(Error::input(format!(
                "the residue and torsion codes are defined over Z4+vZ4, not over {ring}: take the Gray image"
            )));
        }
        let gray = GrayMap::paper(ring);
        let half = |row: Vec<Element>| Word::from_fn(n, |i| gray.apply(row[i])[which]);
        Ok(Code::span(n, self.additive_generators().map(half)))
    }

    /// Proves the parameters of each image, or bounds if `control` stops the work. `recipe` is that of
    /// this code, and goes into those of the images.
    ///
    /// ```
    /// let skew = skewcodes::recipe::skew_code("skew(4, 3+x)")?;
    /// let control = skewcodes::Control::new();
    /// let images = skew.code().measure(skew.setting().gray(), &skew.recipe(), &control)?;
    /// assert_eq!(images.gray.to_string(), "[8, 4^6 2^0, 2]");
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    pub fn measure(&self, gray: &GrayMap, recipe: &str, control: &Control) -> Result<Images> {
        let measure = |image: &Image| Parameters::measure(image, &Query::new(), control);
        let described = |parameters: Parameters, image: &Image, function: &str| {
            parameters.with_generator(image, format!("{function}({recipe})"))
        };
        let whole = self.gray_image(gray)?;
        let (Ok(residue), Ok(torsion)) = (self.residue(), self.torsion()) else {
            let gray = described(measure(&whole), &whole, "gray");
            return Ok(Images { residue: None, torsion: None, gray });
        };
        let (residue, torsion) = (Image::Z4(residue), Image::Z4(torsion));
        let first = measure(&residue);
        let second = if torsion == residue { first.clone() } else { measure(&torsion) };
        let both = match &whole {
            Image::Z4(code) if *gray == GrayMap::paper(self.ring()) => {
                interleaved(code, [&first, &second])
            }
            _ => measure(&whole),
        };
        Ok(Images {
            residue: Some(described(first, &residue, "res")),
            torsion: Some(described(second, &torsion, "tor")),
            gray: described(both, &whole, "gray"),
        })
    }
}

/// The parameters of the interleaved direct sum of two codes, whose distance is the lesser of theirs.
fn interleaved(sum: &Code, halves: [&Parameters; 2]) -> Parameters {
    let side = (0..2).min_by_key(|&side| halves[side].upper.unwrap_or(usize::MAX)).unwrap_or(0);
    let mut parameters = halves[side].clone();
    (parameters.n, parameters.size) = (sum.length(), Size::Z4 { k1: sum.k1(), k2: sum.k2() });
    parameters.lower = halves.iter().filter_map(|half| half.lower).min();
    parameters.d = parameters.upper.filter(|_| parameters.is_complete());
    let spread = |digit| if side == 0 { [digit, '0'] } else { ['0', digit] };
    parameters.witness = parameters.witness.map(|word| word.chars().flat_map(spread).collect());
    parameters
}

//! The parameters of the residue, torsion and Gray codes of a code over a ring.

use super::Parameters;
use super::distance::{Distance, Query};
use crate::algebra::ring::{GrayMap, Ring};
use crate::code::Code;
use crate::code::skew::RingCode;
use crate::{Alphabet, Control, Result, Symbol};

impl RingCode {
    /// Proves the parameters of each image, or bounds if `control` stops the work. Each comes with its name
    /// in JSON, its generator matrix, and a recipe that holds the `recipe` of this code.
    ///
    /// They are `code`, which is the code itself over a field or Z_(p^e); `residue` and `torsion`, over
    /// Z4+vZ4 and Z4+uZ4; and `gray`.
    ///
    /// ```
    /// let skew = skewcodes::code::skew::SkewCode::from_recipe("skew(4, 3+x)")?;
    /// let images = skew.code().images(skew.setting().gray(), &skew.recipe(), &Default::default())?;
    /// assert_eq!((images[2].0, images[2].1.to_string().as_str()), ("gray", "[8, 4^6 2^0, 2]"));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an image is past the limits, or `control` stops while a long one is built.
    pub fn images(
        &self,
        gray: &GrayMap,
        recipe: &str,
        control: &Control,
    ) -> Result<Vec<(&'static str, Parameters)>> {
        let images = control.interruptible(|| self.named_images(gray))?;
        let is_paper = *self.ring() == Ring::z4_plus_v_z4() && *gray == GrayMap::paper(self.ring());
        let mut found: Vec<Option<Distance<Vec<Symbol>>>> = Vec::new();
        for (_, _, image) in &images {
            let same = images[..found.len()].iter().position(|(_, _, earlier)| earlier == image);
            found.push(match (same, &found[..]) {
                (Some(i), _) => found[i].clone(),
                (_, [residue, torsion]) if is_paper => interleaved([residue, torsion]),
                _ => image.distance(&Query::new(), control)?,
            });
        }
        let describe = |((name, function, image), found): (&(_, &str, Code), Option<_>)| {
            let recipe = if function.is_empty() {
                recipe.to_owned()
            } else {
                format!("{function}({recipe})")
            };
            let parameters = Parameters::new(image, image.space().default_metric(), found.as_ref());
            (*name, parameters.with_recipe(image, recipe))
        };
        Ok(images.iter().zip(found).map(describe).collect())
    }

    /// Each image with its name, and that of its recipe.
    fn named_images(&self, gray: &GrayMap) -> Result<Vec<(&'static str, &'static str, Code)>> {
        let code = self.to_code(gray);
        let image = code.gray_image()?;
        let mut images = Vec::from_iter(self.to_linear()?.map(|own| ("code", "", own)));
        if *self.ring().scalars() == Alphabet::Z4
            && let (Ok(residue), Ok(torsion)) = (code.residue(), code.torsion())
        {
            images.extend([("residue", "res", residue), ("torsion", "tor", torsion)]);
        }
        images.push(("gray", "gray", image));
        Ok(images)
    }
}

/// The distance of the interleaved direct sum of two codes, which is the lesser of theirs.
fn interleaved(halves: [&Option<Distance<Vec<Symbol>>>; 2]) -> Option<Distance<Vec<Symbol>>> {
    let spread = |side: usize| {
        let pair = |a: Symbol| if side == 0 { [a, 0] } else { [0, a] };
        Some(halves[side].clone()?.map(|word| word.into_iter().flat_map(pair).collect()))
    };
    (0..2).filter_map(spread).reduce(Distance::least)
}

//! The codes that a classification gives.

use super::ImageKind;
use crate::algebra::ore::Polynomial;
use crate::analysis::Parameters;
use crate::code::skew::RingCode;
use crate::support::order::StableOrder;

/// A code with its generators, and the proven parameters of its images.
#[derive(Clone, Debug)]
pub struct ClassifiedCode {
    pub(super) code: RingCode,
    pub(super) generators: Vec<Polynomial>,
    pub(super) recipe: String,
    pub(super) images: Vec<(&'static str, Parameters)>,
    pub(super) compared: ImageKind,
}

impl ClassifiedCode {
    /// The code over the ring.
    pub fn code(&self) -> &RingCode {
        &self.code
    }

    /// As few polynomials as generate it. If a monic right divisor of x^n - lambda does, it is that one.
    /// The zero code has the polynomial 0.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The recipe `skew(...)` of those.
    pub fn recipe(&self) -> &str {
        &self.recipe
    }

    /// Each image with its generator matrix and recipe, as [`RingCode::images`] gives them.
    pub fn images(&self) -> &[(&'static str, Parameters)] {
        &self.images
    }

    /// The image by which codes are compared.
    pub fn compared(&self) -> &Parameters {
        let found = self.images.iter().find(|(name, _)| *name == self.compared.name());
        &found.expect("the classifier has checked that there is this image").1
    }
}

/// The best code of each type.
#[derive(Clone, Debug)]
pub struct BestCodes {
    codes: Vec<ClassifiedCode>,
    is_complete: bool,
}

impl BestCodes {
    pub(super) fn new(mut codes: Vec<ClassifiedCode>, is_complete: bool) -> Self {
        codes.order_by(|a, b| a.compared().shape().ranks().cmp(b.compared().shape().ranks()));
        Self { codes, is_complete }
    }

    /// One code for each type, by rising k, or k1 and then k2.
    pub fn codes(&self) -> &[ClassifiedCode] {
        &self.codes
    }

    /// Whether every code was looked at. If not, better codes and further types may exist.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

//! The parameters of codes over Z4 and F2 as a type of their own, beside the general [`AnyParameters`].

use std::fmt;

use serde::Serialize;

use super::{AnyCode, Image};
use crate::algebra::ring::GrayMap;
pub use crate::analysis::Parameters as AnyParameters;
use crate::analysis::distance::{Distance, Method, Query};
use crate::code::Code;
use crate::code::skew::RingCode;
use crate::io::formats::Cell;
use crate::table::{BestKnown, Table};
use crate::{Alphabet, Control, Metric, Result, Shape, Size, Spelling, Z4Code};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parameters {
    pub n: usize,
    #[serde(flatten)]
    pub size: Size,
    pub d: Option<usize>,
    pub lower: Option<usize>,
    pub upper: Option<usize>,
    pub witness: Option<String>,
    #[serde(skip)]
    pub method: Option<Method>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub generator: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recipe: Option<String>,
}

impl Parameters {
    pub fn new(code: &Z4Code, distance: Option<&Distance>) -> Self {
        let found = distance.map(|found| found.clone().map(|word| word.symbols()));
        narrowed(&AnyParameters::new(&code.clone().into(), Metric::Lee, found.as_ref()))
    }

    pub fn measure(image: &Image, query: &Query, control: &Control) -> Self {
        let found = Code::from(image).parameters(&without_columns(query), control);
        narrowed(&found.expect("Z4 and F2 have this metric and method"))
    }

    #[must_use]
    pub fn with_generator(self, image: &Image, recipe: impl Into<String>) -> Self {
        Self { generator: Some(image.generator()), recipe: Some(recipe.into()), ..self }
    }

    pub fn is_complete(&self) -> bool {
        self.lower == self.upper
    }
}

/// The functions on Z4 codes cannot fail, and so lift where columns are asked for.
pub(super) fn without_columns(query: &Query) -> Query {
    if query.method.is_packed() { *query } else { query.method(Method::Lift) }
}

pub(super) fn narrowed(found: &AnyParameters) -> Parameters {
    found.to_parameters().expect("the code is over Z4 or F2")
}

impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        AnyParameters::from(self.clone()).fmt(f)
    }
}

impl From<&Parameters> for Cell {
    fn from(&Parameters { n, size, lower, upper, .. }: &Parameters) -> Self {
        Self::Parameters { n, size, lower, upper }
    }
}

#[doc(hidden)]
impl AnyParameters {
    pub fn measure(
        code: &AnyCode,
        metric: Option<Metric>,
        query: &Query,
        control: &Control,
    ) -> Result<Self> {
        Code::from(code).parameters(&query.metric_or_own(metric), control)
    }

    #[must_use]
    pub fn with_generator(self, code: &AnyCode, recipe: impl Into<String>) -> Self {
        self.with_recipe(&code.into(), recipe)
    }

    pub fn to_parameters(&self) -> Option<Parameters> {
        Some(Parameters {
            n: self.shape.length(),
            size: Size::of(&self.shape)?,
            d: self.d,
            lower: self.lower,
            upper: self.upper,
            witness: self.witness().map(Spelling::to_string),
            method: self.method,
            generator: self.generator().map(|rows| rows.iter().map(Spelling::to_string).collect()),
            recipe: self.recipe.clone(),
        })
    }
}

impl From<Parameters> for AnyParameters {
    /// [`Parameters`] do not name their metric, so it is taken to be the default one.
    fn from(parameters: Parameters) -> Self {
        let Parameters { n, size, d, lower, upper, witness, method, generator, recipe } =
            parameters;
        let shape = match size {
            Size::Z4 { k1, k2 } => Shape::z4(n, k1, k2),
            Size::Binary { k } => Shape::new(&Alphabet::F2, n, vec![k]),
        };
        let (metric, witness) = (shape.alphabet().default_metric(), witness.map(Spelling::Digits));
        let generator = generator.map(|rows| rows.into_iter().map(Spelling::Digits).collect());
        Self { shape, d, lower, upper, witness, metric, method, design: None, generator, recipe }
    }
}

#[doc(hidden)]
impl Table {
    pub fn best_known(&self, parameters: &Parameters) -> Option<BestKnown> {
        self.against(&parameters.clone().into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Images {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residue: Option<Parameters>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub torsion: Option<Parameters>,
    pub gray: Parameters,
}

impl Images {
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Parameters)> {
        let halves = [("residue", &self.residue), ("torsion", &self.torsion)];
        let halves = halves.into_iter().filter_map(|(name, half)| Some((name, half.as_ref()?)));
        halves.chain([("gray", &self.gray)])
    }

    pub fn is_complete(&self) -> bool {
        self.iter().all(|(_, parameters)| parameters.is_complete())
    }
}

#[doc(hidden)]
impl RingCode {
    pub fn measure_any(
        &self,
        gray: &GrayMap,
        recipe: &str,
        control: &Control,
    ) -> Result<Vec<(&'static str, AnyParameters)>> {
        self.images(gray, recipe, control)
    }

    pub fn measure(&self, gray: &GrayMap, recipe: &str, control: &Control) -> Result<Images> {
        // This refuses another alphabet, before any work.
        Self::from_rows(self.ring(), 1, &[])?.gray_image(gray)?;
        let images = self.images(gray, recipe, control)?;
        let named = |name: &str| {
            images.iter().find(|image| image.0 == name).map(|image| narrowed(&image.1))
        };
        Ok(Images {
            residue: named("residue"),
            torsion: named("torsion"),
            gray: named("gray").expect("there is one"),
        })
    }
}

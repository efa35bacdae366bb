//! The kinds of code that were types of their own. [`Code`] has them all.

use std::borrow::Cow;
use std::fmt;

use crate::code::constructions::DualEquations;
use crate::code::{Code, Side};
use crate::linalg::form::StandardForm;
use crate::{
    Alphabet, BinaryCode, Error, InnerProduct, LinearCode, Metric, Result, Shape, Spelling, Z4Code,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyCode {
    Z4(Z4Code),
    Binary(BinaryCode),
    Linear(LinearCode),
    Z2Z4(Z2Z4Code),
}

impl AnyCode {
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Self::Z4(_) | Self::Z2Z4(_) => Alphabet::Z4,
            Self::Binary(_) => Alphabet::F2,
            Self::Linear(code) => code.alphabet().clone(),
        }
    }

    pub fn length(&self) -> usize {
        match self {
            Self::Z4(code) => code.length(),
            Self::Binary(code) => code.length(),
            Self::Linear(code) => code.length(),
            Self::Z2Z4(code) => code.0.length(),
        }
    }

    pub fn shape(&self) -> Shape {
        Code::from(self).shape()
    }

    pub fn to_linear(&self) -> Cow<'_, LinearCode> {
        match self {
            Self::Linear(code) => Cow::Borrowed(code),
            _ => Cow::Owned(Code::from(self).to_linear().into_owned()),
        }
    }

    pub fn generator(&self) -> Vec<Spelling> {
        Code::from(self).generator()
    }

    pub fn metric(&self, asked: Option<Metric>) -> Result<Metric> {
        Code::from(self).space().metric(asked)
    }
}

impl From<&AnyCode> for Code {
    fn from(code: &AnyCode) -> Self {
        match code.clone() {
            AnyCode::Z4(code) => code.into(),
            AnyCode::Binary(code) => code.into(),
            AnyCode::Linear(code) => code.into(),
            AnyCode::Z2Z4(code) => code.0,
        }
    }
}

/// The code as release 0.2 has it, if it has such codes.
pub(super) fn narrow(code: Code) -> Result<AnyCode> {
    match code.form() {
        _ if code.is_stabilizer() || !code.space().is_classical() => Err(Error::input(format!(
            "this is a code over the ring {}: expected res(...), tor(...) or gray(...) around it",
            code.space()
        ))),
        _ if code.space().alpha().is_some() => Ok(AnyCode::Z2Z4(Z2Z4Code(code))),
        StandardForm::Z4(code) => Ok(AnyCode::Z4(code.clone())),
        StandardForm::Binary(code) => Ok(AnyCode::Binary(code.clone())),
        StandardForm::Symbols(code) => Ok(AnyCode::Linear(code.clone())),
    }
}

/// The same for a code that came from one of that release.
pub(super) fn narrowed(code: Code) -> AnyCode {
    narrow(code).expect("the space is classical")
}

impl From<LinearCode> for AnyCode {
    fn from(code: LinearCode) -> Self {
        narrowed(code.into())
    }
}

impl From<Z4Code> for AnyCode {
    fn from(code: Z4Code) -> Self {
        Self::Z4(code)
    }
}

impl From<Image> for AnyCode {
    fn from(image: Image) -> Self {
        narrowed(Code::from(&image))
    }
}

impl fmt::Display for AnyCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape().fmt(f)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Image {
    Z4(Z4Code),
    Binary(BinaryCode),
}

impl Image {
    pub fn into_z4(self) -> Result<Z4Code> {
        Code::from(&self).to_z4().cloned()
    }

    pub fn generator(&self) -> Vec<String> {
        Code::from(self).generator().iter().map(Spelling::to_string).collect()
    }
}

impl From<&Image> for Code {
    fn from(image: &Image) -> Self {
        match image.clone() {
            Image::Z4(code) => code.into(),
            Image::Binary(code) => code.into(),
        }
    }
}

impl From<Z4Code> for Image {
    fn from(code: Z4Code) -> Self {
        Self::Z4(code)
    }
}

impl TryFrom<AnyCode> for Image {
    type Error = Error;

    fn try_from(code: AnyCode) -> Result<Self> {
        let found = match code {
            AnyCode::Z4(code) => return Ok(Self::Z4(code)),
            AnyCode::Binary(code) => return Ok(Self::Binary(code)),
            AnyCode::Linear(code) => format!("one over {}", code.alphabet()),
            AnyCode::Z2Z4(_) => "a Z2Z4-additive one".to_owned(),
        };
        Err(Error::input(format!("expected a code over Z4 or F2, found {found}")))
    }
}

impl fmt::Display for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Code::from(self).fmt(f)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Z2Z4Code(Code);

impl Z2Z4Code {
    pub fn new(alpha: usize, code: Z4Code) -> Result<Self> {
        Code::z2z4(alpha, code).map(Self)
    }

    pub fn stored(&self) -> &Z4Code {
        let StandardForm::Z4(code) = self.0.form() else { unreachable!("Z2Z4 has digits over Z4") };
        code
    }

    pub fn alpha(&self) -> usize {
        self.0.space().lengths()[0]
    }

    pub fn beta(&self) -> usize {
        self.0.space().lengths()[1]
    }

    pub fn gamma(&self) -> usize {
        self.stored().k2()
    }

    pub fn delta(&self) -> usize {
        self.stored().k1()
    }

    pub fn kappa(&self) -> usize {
        self.0.shape().kappa().unwrap_or(0)
    }

    pub fn dual(&self) -> Self {
        let equations = DualEquations::new(&self.0, InnerProduct::Euclidean, Side::Left);
        Self(equations.expect("Z2Z4 has this product").dual())
    }
}

impl Shape {
    /// [`Shape::of_dual`], which every shape of release 0.2 has.
    #[doc(hidden)]
    #[must_use]
    pub fn dual(&self) -> Self {
        self.of_dual().expect("the space is classical")
    }
}

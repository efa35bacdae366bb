//! The constructions by name.

use crate::support::names::by_name;
use crate::{Error, InnerProduct, Result};

/// A way to make a quantum code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Calderbank, Shor and Steane's, from two codes that each hold the other's dual, or from one.
    #[default]
    Css,
    /// From a code over F_(q^2) that holds its Hermitian dual.
    Hermitian,
    /// The entanglement-assisted form of [`Construction::Css`], from any two codes or one.
    Assisted,
    /// The entanglement-assisted form of [`Construction::Hermitian`], from any code over F_(q^2).
    AssistedHermitian,
    /// From an additive code over F_(q^2) that lies in its symplectic dual, as the stabilizer.
    Stabilizer,
    /// The entanglement-assisted form of [`Construction::Stabilizer`], from any additive code over F_(q^2).
    AssistedStabilizer,
}

impl Construction {
    /// The construction called `css`, `hermitian`, `stabilizer` or `assisted`. The last is Euclidean, unless
    /// `inner` says otherwise.
    ///
    /// # Errors
    /// If there is none of that name, or it does not go with the inner product.
    pub fn named(name: &str, inner: Option<InnerProduct>) -> Result<Self> {
        match (
            by_name(
                name,
                [Self::Css, Self::Hermitian, Self::Stabilizer, Self::Assisted],
                Self::name,
            )?,
            inner,
        ) {
            (Self::Assisted, Some(InnerProduct::Hermitian)) => Ok(Self::AssistedHermitian),
            (Self::Assisted, Some(InnerProduct::Symplectic)) => Ok(Self::AssistedStabilizer),
            (named, Some(inner)) if inner != named.inner() => {
                let other =
                    if named == Self::Assisted { ", the hermitian or the symplectic" } else { "" };
                Err(Error::input(format!(
                    "the {name} construction takes the {}{other} inner product, not {inner}",
                    named.inner()
                )))
            }
            (named, _) => Ok(named),
        }
    }

    /// The name as flags and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Css => "css",
            Self::Hermitian => "hermitian",
            Self::Stabilizer => "stabilizer",
            Self::Assisted | Self::AssistedHermitian | Self::AssistedStabilizer => "assisted",
        }
    }

    /// The inner product of its duals.
    pub fn inner(self) -> InnerProduct {
        match self {
            Self::Css | Self::Assisted => InnerProduct::Euclidean,
            Self::Hermitian | Self::AssistedHermitian => InnerProduct::Hermitian,
            Self::Stabilizer | Self::AssistedStabilizer => InnerProduct::Symplectic,
        }
    }

    pub(super) fn is_assisted(self) -> bool {
        matches!(self, Self::Assisted | Self::AssistedHermitian | Self::AssistedStabilizer)
    }
}

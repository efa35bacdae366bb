//! How the codes that are sought are to lie to their duals, and when no code can.

use std::fmt;
use std::str::FromStr;

use crate::analysis::quantum::Construction;
use crate::code::Code;
use crate::support::names::by_name;
use crate::{Alphabet, Error, InnerProduct, Result, Shape};

/// How a code lies to its dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property {
    /// They have only zero in common.
    Lcd,
    /// They are equal.
    SelfDual,
    /// The code holds its dual.
    DualContaining,
    /// The code lies in its dual.
    SelfOrthogonal,
}

impl Property {
    /// The name as flags and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lcd => "lcd",
            Self::SelfDual => "self-dual",
            Self::DualContaining => "dual-containing",
            Self::SelfOrthogonal => "self-orthogonal",
        }
    }
}

impl FromStr for Property {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = [Self::Lcd, Self::SelfDual, Self::DualContaining, Self::SelfOrthogonal];
        by_name(name.trim(), all, Self::name)
    }
}

/// A property under an inner product. It prints as `self-dual hermitian`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Wish {
    property: Property,
    inner: InnerProduct,
}

impl Wish {
    /// The wish for codes over `alphabet`. A Galois product that has another name gets that one.
    ///
    /// # Errors
    /// If the alphabet has no such inner product.
    pub fn new(property: Property, inner: InnerProduct, alphabet: &Alphabet) -> Result<Self> {
        let inner = match inner.exponent(alphabet)? {
            0 => InnerProduct::Euclidean,
            e if 2 * e == alphabet.degree() => InnerProduct::Hermitian,
            _ => inner,
        };
        Ok(Self { property, inner })
    }

    /// Reads what [`fmt::Display`] writes.
    pub(crate) fn read(text: &str, alphabet: &Alphabet) -> Result<Self> {
        let (property, inner) = text.split_once(' ').unwrap_or((text, ""));
        Self::new(property.parse()?, inner.parse()?, alphabet)
    }

    /// The property.
    pub fn property(self) -> Property {
        self.property
    }

    /// The inner product.
    pub fn inner(self) -> InnerProduct {
        self.inner
    }

    /// Whether a code has the property.
    pub fn holds_for(self, code: &Code) -> bool {
        code.hull(self.inner).is_ok_and(|duality| match self.property {
            Property::Lcd => duality.is_lcd(),
            Property::SelfDual => duality.is_self_dual(),
            Property::DualContaining => duality.is_dual_containing(),
            Property::SelfOrthogonal => duality.is_self_orthogonal(),
        })
    }

    /// The construction that makes a quantum code of each such code.
    pub(super) fn construction(self, alphabet: &Alphabet) -> Option<Construction> {
        let holds_dual = matches!(self.property, Property::SelfDual | Property::DualContaining);
        match self.inner {
            _ if !holds_dual || !alphabet.is_field() => None,
            InnerProduct::Euclidean => Some(Construction::Css),
            InnerProduct::Hermitian => Some(Construction::Hermitian),
            _ => None,
        }
    }

    /// Why no code of this shape has the property, if that is known.
    pub(super) fn obstacle(self, shape: &Shape) -> Option<String> {
        let (n, dual) = (shape.length(), shape.of_dual()?);
        let fits = |small: &Shape, large: &Shape| {
            let up_to = |shape: &Shape, level| shape.ranks()[..=level].iter().sum::<usize>();
            (0..small.ranks().len()).all(|level| up_to(small, level) <= up_to(large, level))
        };
        Some(match self.property {
            Property::Lcd if shape.ranks()[1..].iter().any(|&rank| rank > 0) => {
                "an LCD code is a direct summand of the whole space, and so is free".to_owned()
            }
            Property::Lcd => return None,
            Property::SelfDual if n % 2 == 1 && shape.alphabet().is_field() => {
                "over a field a self-dual code has dimension n/2, so its length is even".to_owned()
            }
            Property::SelfDual if dual != *shape => format!("the dual of a code {shape} is {dual}"),
            Property::DualContaining if !fits(&dual, shape) => {
                format!("the dual of a code {shape} is {dual}, which is too large to lie in it")
            }
            Property::SelfOrthogonal if !fits(shape, &dual) => {
                format!("the dual of a code {shape} is {dual}, which is too small to hold it")
            }
            _ if dual == *shape && 2 * shape.ranks()[0] == n => {
                return self.obstacle_to_free_self_dual(shape.alphabet(), n);
            }
            _ => return None,
        })
    }

    fn obstacle_to_free_self_dual(self, alphabet: &Alphabet, n: usize) -> Option<String> {
        let (p, e) = (alphabet.prime(), self.inner.exponent(alphabet).ok()?);
        let is_minus_one = |a| alphabet.mul(a, alphabet.frobenius(a, e)) == alphabet.neg(1);
        if p == 2 && !alphabet.is_field() {
            return (!n.is_multiple_of(8)).then(|| format!(
                "a free self-dual code over {alphabet} has a doubly even residue code, so its length is a multiple of 8"
            ));
        }
        // (I | A) is self-dual if A times its conjugate transpose is -I. Take determinants.
        (n % 4 == 2 && !alphabet.symbols().any(is_minus_one)).then(|| {
            let power = match e {
                0 => "square".to_owned(),
                _ => format!("power a^{}", p.pow(e as u32) + 1),
            };
            format!("-1 is no {power} in {alphabet}, so the length of a self-dual code of rank n/2 is a multiple of 4")
        })
    }
}

impl fmt::Display for Wish {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.property.name(), self.inner)
    }
}

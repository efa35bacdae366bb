//! What the codes that are sought are to be like, and when no code can be.

use std::fmt;
use std::str::FromStr;

use crate::analysis::dna::Mirror;
use crate::analysis::quantum::Construction;
use crate::code::Code;
use crate::code::properties::SelfDualType;
use crate::support::names::by_name;
use crate::{Alphabet, Error, InnerProduct, Result, Shape};

/// How a code lies to its dual, or to its reverse.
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
    /// The reverse of each codeword is one.
    Reversible,
    /// The code is reversible and holds the word of all ones. Over four symbols, its strands are then closed under
    /// reverse-complement for every table of letters.
    ReverseComplement,
}

impl Property {
    /// The name as flags and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lcd => "lcd",
            Self::SelfDual => "self-dual",
            Self::DualContaining => "dual-containing",
            Self::SelfOrthogonal => "self-orthogonal",
            Self::Reversible => "reversible",
            Self::ReverseComplement => "reverse-complement",
        }
    }

    /// The map of DNA strands that it speaks of, unless it speaks of the dual.
    pub fn mirror(self) -> Option<Mirror> {
        match self {
            Self::Reversible => Some(Mirror::Reverse),
            Self::ReverseComplement => Some(Mirror::ReverseComplement),
            _ => None,
        }
    }

    /// Whether a code has the property.
    ///
    /// # Errors
    /// If it speaks of the dual, and the space has no such inner product.
    pub fn holds_for(self, code: &Code, inner: InnerProduct) -> Result<bool> {
        let has_ones = || {
            code.space()
                .with_entries(&vec![1; code.length()])
                .is_ok_and(|ones| code.contains(&ones))
        };
        Ok(match self {
            Self::Lcd => code.hull(inner)?.is_lcd(),
            Self::SelfDual => code.hull(inner)?.is_self_dual(),
            Self::DualContaining => code.hull(inner)?.is_dual_containing(),
            Self::SelfOrthogonal => code.hull(inner)?.is_self_orthogonal(),
            Self::Reversible => code.is_reversible(),
            Self::ReverseComplement => has_ones() && code.is_reversible(),
        })
    }
}

impl FromStr for Property {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = [
            Self::Lcd,
            Self::SelfDual,
            Self::DualContaining,
            Self::SelfOrthogonal,
            Self::Reversible,
            Self::ReverseComplement,
        ];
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
        if property.mirror().is_some() && inner != InnerProduct::Euclidean {
            return Err(Error::input(format!("{} takes no inner product", property.name())));
        }
        let inner = match inner.exponent(alphabet)? {
            0 => InnerProduct::Euclidean,
            e if 2 * e == alphabet.degree() => InnerProduct::Hermitian,
            _ => inner,
        };
        Ok(Self { property, inner })
    }

    /// Reads what [`fmt::Display`] writes.
    pub(crate) fn read(text: &str, alphabet: &Alphabet) -> Result<Self> {
        let (property, inner) = text.split_once(' ').unwrap_or((text, "euclidean"));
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
        self.property.holds_for(code, self.inner) == Ok(true)
    }

    /// The bound on the distance that the self-dual codes of length `n` have of their own. Over Z4 it is on the Euclidean
    /// distance, which is at least Lee's.
    pub(super) fn bound(self, alphabet: &Alphabet, n: usize) -> Option<usize> {
        let kind = SelfDualType::over(alphabet).first()?;
        kind.bound(n).filter(|_| self.property == Property::SelfDual && self.inner == kind.inner())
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
            Property::ReverseComplement if shape.ranks()[0] == 0 => {
                "the word of all ones has the greatest order".to_owned()
            }
            Property::Lcd | Property::Reversible | Property::ReverseComplement => return None,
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
        f.write_str(self.property.name())?;
        if self.property.mirror().is_some() { Ok(()) } else { write!(f, " {}", self.inner) }
    }
}

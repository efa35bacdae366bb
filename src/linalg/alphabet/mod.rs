//! The alphabets of linear codes: the fields F_q and the rings Z_(p^e).

mod conway;
mod field;
mod logarithms;
mod rows;
mod text;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use conway::prime_factors;
use logarithms::Logarithms;
pub(crate) use text::{plain_name, written_size};

use crate::support::fork::Locked;
use crate::support::limits::MAX_ALPHABET_SIZE;
use crate::{Error, Metric, Result};

/// An element of an [`Alphabet`], below its size. In Z_(p^e) it is the integer. In F_(p^m) its
/// digits in base p are the coefficients of 1, w, ..., w^(m-1). So 0 and 1 are themselves in both.
pub type Symbol = u16;

/// The number of nonzero entries.
#[inline(always)]
pub(crate) fn hamming_weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&a| a != 0).count()
}

/// A field F_q or a ring Z_(p^e), with at most 2^16 elements. Z_p is the field F_p.
///
/// The generator w of a field is a root of its Conway polynomial, as in Magma, GAP and Sage. Clones
/// share their tables. Arithmetic on a number that is no symbol may panic.
///
/// ```
/// let f9: skewcodes::Alphabet = "GF(3^2)".parse()?;
/// let w = f9.symbol("w")?;
/// assert_eq!(f9.format(f9.add(w, 1)), "w^2");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Alphabet {
    prime: u32,
    /// p^e.
    characteristic: u32,
    size: u32,
    /// In a field that is not prime.
    logarithms: Option<Arc<Logarithms>>,
}

/// The p and e of a prime power p^e.
pub(crate) fn prime_power(number: usize) -> Option<(usize, usize)> {
    let p = (2..=number.isqrt()).find(|&p| number.is_multiple_of(p)).unwrap_or(number);
    let e = number.checked_ilog(p)?;
    (p.pow(e) == number).then_some((p, e as usize))
}

/// Passes on the p and e of the size of an alphabet. `refusal` says why it must be a prime power.
fn checked_size(size: usize, refusal: &str) -> Result<(u32, usize)> {
    if size > MAX_ALPHABET_SIZE {
        let message = format!("{size} elements are past the limit of {MAX_ALPHABET_SIZE}");
        return Err(Error::too_large(message));
    }
    let (p, e) = prime_power(size)
        .ok_or_else(|| Error::input(format!("{refusal}: {size} is not a power of a prime")))?;
    Ok((p as u32, e))
}

impl Alphabet {
    /// The field of `q` elements.
    ///
    /// # Errors
    /// If `q` is no prime power, or is past [`MAX_ALPHABET_SIZE`].
    pub fn field(q: usize) -> Result<Self> {
        static KNOWN: Locked<BTreeMap<usize, Arc<Logarithms>>> = Locked::new(BTreeMap::new());
        let (prime, m) = checked_size(q, &format!("there is no field F{q}"))?;
        let logarithms = (m > 1).then(|| {
            let make = || Arc::new(Logarithms::new(prime, m));
            KNOWN.with(|known| Arc::clone(known.entry(q).or_insert_with(make)))
        });
        Ok(Self { prime, characteristic: prime, size: q as u32, logarithms })
    }

    /// The integers modulo a prime power.
    ///
    /// # Errors
    /// If `modulus` is no prime power, or is past [`MAX_ALPHABET_SIZE`].
    pub fn integers(modulus: usize) -> Result<Self> {
        let (prime, _) = checked_size(modulus, &format!("Z{modulus} is no ring Z_(p^e)"))?;
        Ok(Self::modulo(prime, modulus as u32))
    }

    const fn modulo(prime: u32, modulus: u32) -> Self {
        Self { prime, characteristic: modulus, size: modulus, logarithms: None }
    }

    /// The binary field.
    pub const F2: Self = Self::modulo(2, 2);

    /// The integers modulo 4.
    pub const Z4: Self = Self::modulo(2, 4);

    /// The number of symbols.
    #[inline]
    pub fn size(&self) -> usize {
        self.size as usize
    }

    /// The prime p of which the size is a power.
    #[inline]
    pub fn prime(&self) -> usize {
        self.prime as usize
    }

    /// The order of 1: p in a field, and p^e in Z_(p^e).
    #[inline]
    pub fn characteristic(&self) -> usize {
        self.characteristic as usize
    }

    /// The m of F_(p^m). It is 1 in Z_(p^e).
    pub fn degree(&self) -> usize {
        self.size.ilog(self.characteristic) as usize
    }

    /// The e of Z_(p^e). It is 1 in a field.
    pub fn depth(&self) -> usize {
        self.characteristic.ilog(self.prime) as usize
    }

    /// Whether every nonzero symbol is a unit.
    #[inline]
    pub fn is_field(&self) -> bool {
        self.characteristic == self.prime
    }

    /// The multiples of 1: F_p in a field, and all of Z_(p^e).
    pub(crate) fn prime_ring(&self) -> Self {
        Self::modulo(self.prime, self.characteristic)
    }

    /// The field F_p.
    pub(crate) fn prime_field(&self) -> Self {
        Self::modulo(self.prime, self.prime)
    }

    /// Every symbol, starting with 0 and 1.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.size).map(|a| a as Symbol)
    }

    /// The Conway polynomial of a field, from the constant term up. Z_(p^e) has that of F_p.
    pub fn conway_polynomial(&self) -> Vec<Symbol> {
        match &self.logarithms {
            Some(field) => field.conway.clone(),
            None => conway::polynomial(self.prime, 1),
        }
    }

    /// The root of the Conway polynomial, whose powers are the nonzero symbols of a field.
    pub fn primitive_element(&self) -> Symbol {
        match &self.logarithms {
            Some(_) => self.prime as Symbol,
            None => self.prime_field().neg(self.conway_polynomial()[0]),
        }
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: Symbol, b: Symbol) -> Symbol {
        match &self.logarithms {
            Some(_) if self.prime == 2 => a ^ b,
            Some(field) => field.add(a, b),
            None => {
                let sum = u32::from(a) + u32::from(b);
                sum.min(sum.wrapping_sub(self.size)) as Symbol
            }
        }
    }

    /// -a.
    #[inline]
    pub fn neg(&self, a: Symbol) -> Symbol {
        match &self.logarithms {
            Some(field) => field.mul(a, self.prime as Symbol - 1),
            None if a == 0 => 0,
            None => (self.size - u32::from(a)) as Symbol,
        }
    }

    /// a - b.
    #[inline]
    pub fn sub(&self, a: Symbol, b: Symbol) -> Symbol {
        self.add(a, self.neg(b))
    }

    /// a b.
    #[inline]
    pub fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        match &self.logarithms {
            Some(field) => field.mul(a, b),
            None => (u32::from(a) * u32::from(b) % self.size) as Symbol,
        }
    }

    /// a to the power `exponent`.
    pub fn pow(&self, a: Symbol, exponent: usize) -> Symbol {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// The inverse of `a`, if it is a unit.
    #[inline]
    pub fn inverse(&self, a: Symbol) -> Option<Symbol> {
        match &self.logarithms {
            Some(field) => (a != 0).then(|| field.inverse(a)),
            None => (u32::from(a) % self.prime != 0)
                .then(|| self.pow(a, self.size() - self.size() / self.prime() - 1)),
        }
    }

    /// a^(p^`steps`) in a field. Z_(p^e) has no automorphism but the identity.
    pub fn frobenius(&self, a: Symbol, steps: usize) -> Symbol {
        self.pow(a, self.prime().pow((steps % self.degree()) as u32))
    }

    /// The greatest v for which `a` is a multiple of p^v: 0 for a unit, and the depth for 0.
    #[inline]
    pub fn valuation(&self, a: Symbol) -> usize {
        match u32::from(a) {
            0 => self.depth(),
            _ if self.is_field() => 0,
            a => (1..).take_while(|&v| a.is_multiple_of(self.prime.pow(v))).count(),
        }
    }

    /// The metric that is meant where none is named: Hamming's on a field, Lee's on Z4, and the
    /// homogeneous one on any other Z_(p^e).
    pub fn default_metric(&self) -> Metric {
        match self.size {
            _ if self.is_field() => Metric::Hamming,
            4 => Metric::Lee,
            _ => Metric::Homogeneous,
        }
    }

    /// The weight of a symbol, in a metric that the alphabet has.
    pub(crate) fn weight(&self, a: Symbol, metric: Metric) -> usize {
        let (a, p, size) = (usize::from(a), self.prime(), self.size());
        match metric {
            _ if a == 0 => 0,
            Metric::Lee => a.min(size - a),
            Metric::Euclidean => a.min(size - a).pow(2),
            Metric::Homogeneous if self.is_field() => 1,
            Metric::Homogeneous if a.is_multiple_of(size / p) => size / p,
            Metric::Homogeneous => (p - 1) * size / (p * p),
            Metric::Gray => self.weight(a as Symbol, self.default_metric()),
            Metric::Hamming | Metric::Table | Metric::Symbols(_) | Metric::Rt | Metric::Rank(_) => {
                1
            }
        }
    }

    /// The weight of each symbol in turn.
    ///
    /// # Errors
    /// For the Lee and Euclidean metrics on a field that is not prime, whose symbols are no integers,
    /// and for a metric that does not weigh symbols one by one.
    pub fn weights(&self, metric: Metric) -> Result<Vec<usize>> {
        self.check_metric(metric)?;
        Ok(self.symbols().map(|a| self.weight(a, metric)).collect())
    }

    /// Refuses a metric that gives no [`Alphabet::weights`].
    pub(crate) fn check_metric(&self, metric: Metric) -> Result<()> {
        if !metric.is_additive() {
            return Err(Error::input(format!(
                "the {metric} metric is no sum of weights of symbols, and serves only distances and weights"
            )));
        } else if self.degree() > 1 && matches!(metric, Metric::Lee | Metric::Euclidean) {
            return Err(Error::input(format!(
                "the {} metric is for integers modulo a number, not for {self}: expected hamming",
                metric.name()
            )));
        }
        Ok(())
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        (self.size, self.characteristic) == (other.size, other.characteristic)
    }
}

impl Eq for Alphabet {}

impl std::hash::Hash for Alphabet {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.size, self.characteristic).hash(state);
    }
}

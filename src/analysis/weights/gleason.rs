//! Gleason's theorem: the weight enumerator of a self-dual code is a polynomial in two fixed ones.
//!
//! With z = y^c, where c divides all weights, it is the sum of a_j f^(m - rj) g^j, for a polynomial f that starts with
//! 1 and a g that starts with z. So the first counts give the a_j one after the other, and those give all counts.
//!
//! | Type | c | f | g |
//! | --- | --- | --- | --- |
//! | I | 2 | 1 + z | z (1 - z)^2 |
//! | II | 4 | 1 + 14 z + z^2 | z (1 - z)^4 |
//! | III | 3 | 1 + 8 z | z (1 - z)^3 |
//! | IV | 2 | 1 + 3 z | z (1 - z)^2 |
//!
//! The shadow of a code of Type I has the enumerator of Conway and Sloane: the sum of
//! (-1)^j a_j 2^(n/2 - 6j) y^(n/2 - 4j) (1 - y^4)^(2j).

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};
use serde::{Serialize, Serializer};
use serde_json::{Map, json};

use crate::code::properties::SelfDualType;
use crate::support::interrupt::spend;
use crate::{Error, Result};

/// The greatest length of a family. Its table has about n^3 bits.
const MAX_FAMILY_LENGTH: usize = 1024;

/// The enumerators of the self-dual codes of one type and length, whose distance is at least some d.
///
/// The counts below d fix the first coefficients a_j of Gleason's polynomial, and the others are the free parameters.
/// For Type I, parameter j is (-1)^j a_j, over 2^(6j - n/2) if that is more than 1. So it is a whole number, and is
/// mostly the one that papers call beta or gamma.
///
/// ```
/// use skewcodes::analysis::weights::GleasonFamily;
/// use skewcodes::code::properties::SelfDualType;
/// let family = GleasonFamily::new(SelfDualType::II, 72, Some(12))?;
/// assert_eq!(family.parameters(), 3..4);
/// assert_eq!(family.counts()[1].to_string(), "4398 + a3");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GleasonFamily {
    kind: SelfDualType,
    n: usize,
    d: usize,
    /// The free parameters of one code, if the family is that of a code.
    values: Option<Vec<BigInt>>,
    /// The coefficients that are not free.
    fixed: Vec<BigInt>,
    /// The polynomials f^(m - rj) g^j, in z.
    basis: Vec<Vec<BigInt>>,
}

/// A number of words, as a function of the free parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AffineCount {
    /// Their weight.
    pub weight: usize,
    /// The constant term.
    pub constant: BigInt,
    /// Each parameter that occurs, by its j, with its factor.
    pub factors: Vec<(usize, BigInt)>,
}

impl std::fmt::Display for AffineCount {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let constant = (!self.constant.is_zero() || self.factors.is_empty())
            .then(|| (self.constant.clone(), String::new()));
        let terms = constant
            .into_iter()
            .chain(self.factors.iter().map(|(j, factor)| (factor.clone(), format!("a{j}"))));
        for (i, (factor, name)) in terms.enumerate() {
            let sign =
                [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(factor.is_negative())];
            match (factor.magnitude(), name.is_empty()) {
                (size, true) => write!(f, "{sign}{size}")?,
                (size, _) if *size == 1u8.into() => write!(f, "{sign}{name}")?,
                (size, _) => write!(f, "{sign}{size} {name}")?,
            }
        }
        Ok(())
    }
}

/// c, f, r and the power of 1 - z in g.
fn invariants(kind: SelfDualType) -> Option<(usize, &'static [i32], usize, usize)> {
    match kind {
        SelfDualType::I => Some((2, &[1, 1], 4, 2)),
        SelfDualType::II => Some((4, &[1, 14, 1], 3, 4)),
        SelfDualType::III => Some((3, &[1, 8], 3, 3)),
        SelfDualType::IV => Some((2, &[1, 3], 3, 2)),
        _ => None,
    }
}

/// The weight up to which the counts of such a code decide all others.
pub(super) fn deciding_weight(kind: SelfDualType, n: usize) -> Option<usize> {
    let (c, _, r, _) = invariants(kind).filter(|_| n <= MAX_FAMILY_LENGTH)?;
    Some(c * (n / kind.length_step() / r))
}

/// Multiplies or divides a power series by a polynomial that starts with 1, so many times.
fn apply(series: &mut [BigInt], factor: &[i32], times: usize, divides: bool) {
    for step in 0..times * series.len() {
        let i = if divides { step % series.len() } else { series.len() - 1 - step % series.len() };
        let rest: BigInt = (1..factor.len().min(i + 1)).map(|t| &series[i - t] * factor[t]).sum();
        spend(16 + rest.bits() as usize / 64);
        if divides { series[i] -= rest } else { series[i] += rest }
    }
}

impl GleasonFamily {
    /// The family of length `n` whose counts below the weight `d` are zero, as far as they can be chosen. The default
    /// of `d` is the bound of the type.
    ///
    /// # Errors
    /// Over Z4, for a length that the type does not have or that is past 1024, and for a `d` past the bound of the type.
    pub fn new(kind: SelfDualType, n: usize, d: Option<usize>) -> Result<Self> {
        let (c, f, r, e) = invariants(kind)
            .ok_or_else(|| Error::input("Gleason's theorem is for codes over F2, F3 and F4"))?;
        kind.check_length(n)?;
        let last = deciding_weight(kind, n).ok_or_else(|| {
            Error::too_large(format!(
                "the length {n} is past the limit of {MAX_FAMILY_LENGTH} for Gleason's theorem"
            ))
        })? / c;
        let bound = kind.bound(n).expect("the length has been checked");
        let d = d.unwrap_or(bound);
        if d > bound {
            return Err(Error::input(format!(
                "a self-dual code of {kind} and length {n} has d <= {bound}, not {d}"
            )));
        }
        let mut basis = vec![vec![BigInt::ZERO; n / c + 1]];
        basis[0][0] = 1.into();
        apply(&mut basis[0], f, n / kind.length_step(), false);
        for j in 0..last {
            let mut next = [&[BigInt::ZERO], &basis[j][..n / c]].concat();
            apply(&mut next, f, r, true);
            apply(&mut next, &[1, -1], e, false);
            basis.push(next);
        }
        let mut family = Self { kind, n, d, values: None, fixed: Vec::new(), basis };
        family.fixed = family.solve(&[(0, 1u8.into())]);
        family.fixed.truncate(d.div_ceil(c).max(1));
        family.check_shadow().map(|()| family)
    }

    fn divisor(&self) -> usize {
        invariants(self.kind).map_or(1, |invariants| invariants.0)
    }

    /// The a_j of the enumerator that starts with these counts.
    fn solve(&self, counts: &[(usize, BigUint)]) -> Vec<BigInt> {
        let mut coefficients = Vec::new();
        for j in 0..self.basis.len() {
            let count = counts.iter().find(|count| count.0 == j * self.divisor());
            let known = Self::entry(&self.basis, &coefficients, j);
            coefficients.push(count.map_or(BigInt::ZERO, |count| count.1.clone().into()) - known);
        }
        coefficients
    }

    fn entry(basis: &[Vec<BigInt>], coefficients: &[BigInt], i: usize) -> BigInt {
        spend(64 * coefficients.len());
        coefficients.iter().zip(basis).map(|(a, polynomial)| a * &polynomial[i]).sum()
    }

    /// All counts of a code of the family, from those up to the [deciding weight](deciding_weight).
    pub(super) fn complete(&self, first: &[(usize, BigUint)]) -> Vec<(usize, BigUint)> {
        let coefficients = self.solve(first);
        let count = |i| {
            BigUint::try_from(Self::entry(&self.basis, &coefficients, i))
                .expect("a code has no negative count")
        };
        (0..self.basis[0].len())
            .map(|i| (i * self.divisor(), count(i)))
            .filter(|count| !count.1.is_zero())
            .collect()
    }

    /// The type of the codes.
    pub fn kind(&self) -> SelfDualType {
        self.kind
    }

    /// The j of each free parameter.
    pub fn parameters(&self) -> std::ops::Range<usize> {
        self.fixed.len()..self.basis.len()
    }

    /// What parameter j is multiplied by to give a_j.
    fn unit(&self, j: usize) -> BigInt {
        match self.kind {
            SelfDualType::I => {
                BigInt::from(1 - 2 * (j % 2) as i8) << (6 * j).saturating_sub(self.n / 2)
            }
            _ => 1.into(),
        }
    }

    /// The same family, with the parameters of a code of it that has these counts.
    pub(super) fn at(self, counts: &[(usize, BigUint)]) -> Self {
        let coefficients = self.solve(counts);
        Self {
            values: Some(self.parameters().map(|j| &coefficients[j] / self.unit(j)).collect()),
            ..self
        }
    }

    /// The length of the codes.
    pub fn length(&self) -> usize {
        self.n
    }

    /// Their least distance.
    pub fn distance(&self) -> usize {
        self.d
    }

    /// The free parameters of the code, if this is [its family](crate::code::Code::gleason_family).
    pub fn values(&self) -> Option<&[BigInt]> {
        self.values.as_deref()
    }

    /// What a count of the family is for that code.
    pub fn value_of(&self, count: &AffineCount) -> Option<BigInt> {
        let (values, first) = (self.values()?, self.parameters().start);
        let term =
            |(j, factor): &(usize, BigInt)| Some(factor * values.get(j.checked_sub(first)?)?);
        Some(count.factors.iter().map(term).sum::<Option<BigInt>>()? + &count.constant)
    }

    /// The counts that are not always zero, if row j of `basis` has those that one of parameter j adds.
    fn affine(&self, basis: &[Vec<BigInt>], weight: impl Fn(usize) -> usize) -> Vec<AffineCount> {
        let fixed: Vec<_> = self.fixed.iter().enumerate().map(|(j, a)| a / self.unit(j)).collect();
        let count = |i: usize| {
            let factors = self
                .parameters()
                .map(|j| (j, basis[j][i].clone()))
                .filter(|factor| !factor.1.is_zero());
            AffineCount {
                weight: weight(i),
                constant: Self::entry(basis, &fixed, i),
                factors: factors.collect(),
            }
        };
        (0..basis[0].len())
            .map(count)
            .filter(|count| !count.constant.is_zero() || !count.factors.is_empty())
            .collect()
    }

    /// Refuses a family whose shadow would have a count that is no whole number.
    fn check_shadow(&self) -> Result<()> {
        match self.fixed.iter().enumerate().all(|(j, a)| (a % self.unit(j)).is_zero()) {
            true => Ok(()),
            false => Err(Error::input(
                "there is no such code: a count of its shadow would be no whole number",
            )),
        }
    }

    /// The numbers of words of each weight that may occur.
    pub fn counts(&self) -> Vec<AffineCount> {
        let scaled =
            |(j, row): (usize, &Vec<BigInt>)| row.iter().map(|a| a * self.unit(j)).collect();
        self.affine(&Vec::from_iter(self.basis.iter().enumerate().map(scaled)), |i| {
            i * self.divisor()
        })
    }

    /// The same for the shadow, if the codes are of Type I: the words that are orthogonal to just those codewords whose
    /// weights 4 divides.
    pub fn shadow(&self) -> Option<Vec<AffineCount>> {
        let (half, least) = (self.n / 2, self.n / 2 % 4);
        let row = |j: usize| {
            let mut row = vec![BigInt::ZERO; (self.n - least) / 4 + 1];
            row[half / 4 - j] = BigInt::from(1) << half.saturating_sub(6 * j);
            apply(&mut row, &[1, -1], 2 * j, false);
            row
        };
        (self.kind == SelfDualType::I).then(|| {
            self.affine(&Vec::from_iter((0..self.basis.len()).map(row)), |i| least + 4 * i)
        })
    }
}

impl Serialize for GleasonFamily {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let count = |count: &AffineCount| {
            let factors: Map<_, _> = count
                .factors
                .iter()
                .map(|(j, factor)| (format!("a{j}"), factor.to_string().into()))
                .collect();
            let value = self.value_of(count).map(|value| value.to_string());
            json!({"weight": count.weight, "constant": count.constant.to_string(), "factors": factors, "value": value})
        };
        let counts = |counts: Vec<AffineCount>| Vec::from_iter(counts.iter().map(count));
        let value = |(i, j): (usize, usize)| {
            (format!("a{j}"), json!(self.values().map(|values| values[i].to_string())))
        };
        let parameters: Map<_, _> = self.parameters().enumerate().map(value).collect();
        let fields = json!({
            "type": self.kind.name(), "n": self.n, "d": self.d, "parameters": parameters,
            "counts": counts(self.counts()), "shadow": self.shadow().map(counts),
        });
        fields.serialize(serializer)
    }
}

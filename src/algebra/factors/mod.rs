//! Factoring into monic irreducible polynomials, over any ring, with or without theta and delta.

mod hensel;
mod norm;

use std::collections::HashSet;

pub(crate) use hensel::LocalPolynomials;
use hensel::primary_parts;

use super::divisors::{Divisor, Divisors};
use super::ore::{FieldModel, OreRing, Polynomial};
use super::ring::{Element, ResidueField};
use super::univariate::Univariate;
use crate::support::order::StableOrder;
use crate::{Control, Error, ErrorKind, Result};

/// The most divisors that the search for a second factorisation looks at.
const MAX_DIVISORS: usize = 20_000;

/// What setting up the divisors of one degree counts for, in divisors.
const DIVISORS_PER_DEGREE: usize = 100;

/// Over a field with theta, a polynomial with no more remainders than this is factored by listing divisors,
/// which puts a right divisor of least degree last.
const MAX_LISTED: usize = 1 << 16;

/// A polynomial as a unit times monic irreducible polynomials, in that order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorisation {
    unit: Element,
    factors: Vec<Polynomial>,
    uniqueness: Uniqueness,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Uniqueness {
    Unique,
    Other(Vec<Polynomial>),
    Unknown,
}

impl Factorisation {
    /// The leading coefficient.
    pub fn unit(&self) -> Element {
        self.unit
    }

    /// The factors from left to right, each as often as it occurs.
    pub fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    /// Whether every factorisation has the same factors, in some order. It is `None` where there were
    /// too many divisors to tell, which never happens over a field.
    pub fn is_unique(&self) -> Option<bool> {
        (self.uniqueness != Uniqueness::Unknown).then(|| self.uniqueness == Uniqueness::Unique)
    }

    /// A factorisation with other factors, if it is not unique.
    pub fn other(&self) -> Option<&[Polynomial]> {
        match &self.uniqueness {
            Uniqueness::Other(factors) => Some(factors),
            _ => None,
        }
    }
}

impl OreRing {
    /// Factors a polynomial whose leading coefficient is a unit, and finds out if that is unique.
    ///
    /// ```
    /// use skewcodes::algebra::{ore::OreRing, ring::Ring};
    /// let ore = OreRing::commutative(Ring::new("Z9")?);
    /// let found = ore.factorise(&ore.polynomial("x^2")?, &Default::default())?;
    /// assert_eq!((found.factors().len(), found.is_unique()), (2, Some(false)));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the leading coefficient is no unit, the degree is past a limit, or `control` stops the work.
    pub fn factorise(&self, f: &Polynomial, control: &Control) -> Result<Factorisation> {
        let (ring, unit) = (self.ring(), f.leading());
        let Some(inverse) = ring.inverse(unit) else {
            return Err(Error::input(format!(
                "expected a polynomial whose leading coefficient is a unit, but {} is no unit of {ring}: \
                 such a polynomial is no product of monic ones",
                ring.format(unit)
            )));
        };
        ring.check_length(f.degree().unwrap_or(0).max(1))?;
        let (monic, degree) = (self.scale(inverse, f), f.degree().unwrap_or(0));
        let Some(model) = FieldModel::new(self).filter(|_| degree > 0) else {
            return self.by_divisors(unit, monic, control);
        };
        if self.is_commutative() {
            let residues = ResidueField::new(ring, Element::ONE).expect("the field is an alphabet");
            let mut factors = Vec::new();
            for (part, _) in primary_parts(self, &residues, &monic, control)? {
                let prime = Univariate(model.field()).prime_of(model.in_y(&part));
                let multiplicity = (part.coefficients().len() - 1) / (prime.len() - 1);
                factors.extend(std::iter::repeat_n(model.in_x(&prime), multiplicity));
            }
            return Ok(Factorisation { unit, factors, uniqueness: Uniqueness::Unique });
        } else if ring.size().saturating_pow(degree as u32) <= MAX_LISTED {
            let listed = self.by_divisors(unit, monic.clone(), control)?;
            if listed.is_unique().is_some() {
                return Ok(listed);
            }
        }
        control.interruptible(|| {
            let (factors, other) = model.twisted.factorise(&model.in_y(&monic), control)?;
            let in_x = |factors: Vec<Vec<_>>| factors.iter().map(|g| model.in_x(g)).collect();
            let uniqueness = other.map(in_x).map_or(Uniqueness::Unique, Uniqueness::Other);
            Ok(Factorisation { unit, factors: in_x(factors), uniqueness })
        })
    }

    /// Factors a monic polynomial over any ring, by going through its divisors.
    fn by_divisors(
        &self,
        unit: Element,
        monic: Polynomial,
        control: &Control,
    ) -> Result<Factorisation> {
        let ring = self.ring();
        let is_local = self.is_commutative() && ring.primitive_idempotents().len() == 1;
        let parts = match is_local.then(|| ResidueField::new(ring, Element::ONE)).flatten() {
            Some(residues) => primary_parts(self, &residues, &monic, control)?,
            None => vec![(monic, false)],
        };
        let mut own = Vec::new();
        for (part, is_irreducible) in &parts {
            own.push(if *is_irreducible { vec![part.clone()] } else { self.peel(part, control)? });
        }
        let mut uniqueness = Uniqueness::Unique;
        for i in (0..own.len()).filter(|&i| own[i].len() > 1) {
            let mut search =
                Alternatives { ore: self, control, seen: HashSet::new(), budget: MAX_DIVISORS };
            match search.other(&parts[i].0, &own[i]) {
                Ok(None) => {}
                Ok(Some(other)) => {
                    uniqueness = Uniqueness::Other(
                        [own[..i].concat(), other, own[i + 1..].concat()].concat(),
                    );
                    break;
                }
                Err(error) if error.kind() == ErrorKind::TooLarge => {
                    uniqueness = Uniqueness::Unknown
                }
                Err(error) => return Err(error),
            }
        }
        Ok(Factorisation { unit, factors: own.concat(), uniqueness })
    }

    /// One factorisation of a monic polynomial: a right divisor of least degree is irreducible.
    fn peel(&self, f: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
        let (mut rest, mut factors, mut degree) = (f.clone(), Vec::new(), 1);
        while let Some(n @ 1..) = rest.degree() {
            if degree >= n || self.is_commutative() && 2 * degree > n {
                factors.push(rest);
                break;
            }
            match Divisors::of(self, &rest, degree, control)?.any()? {
                Some(Divisor { g, h }) => {
                    factors.push(g);
                    // Where factors commute, a divisor of h would have been one of the whole.
                    (rest, degree) = (h, if self.is_commutative() { degree } else { 1 });
                }
                None => degree += 1,
            }
        }
        if !self.is_commutative() {
            factors.reverse();
        }
        Ok(factors)
    }
}

/// The search through all factorisations for one that differs from a known one.
struct Alternatives<'a> {
    ore: &'a OreRing,
    control: &'a Control,
    /// The left factors that were gone through, each with the factors that it should have.
    seen: HashSet<(Polynomial, Vec<Polynomial>)>,
    budget: usize,
}

impl Alternatives<'_> {
    fn spend(&mut self, divisors: usize) -> Result<()> {
        let left = self.budget.checked_sub(divisors);
        self.budget = left.ok_or_else(|| Error::too_large("there are too many divisors"))?;
        Ok(())
    }

    /// A factorisation of the monic f whose factors are not the `known` ones.
    fn other(&mut self, f: &Polynomial, known: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
        let (ore, n, mut sorted) = (self.ore, f.degree().unwrap_or(0), known.to_vec());
        sorted.order_by(Ord::cmp);
        if !self.seen.insert((f.clone(), sorted)) {
            return Ok(None);
        }
        let mut irreducible: Vec<(Divisor, usize)> = Vec::new();
        for degree in 1..=n {
            self.spend(DIVISORS_PER_DEGREE)?;
            for divisor in Divisors::of(ore, f, degree, self.control)?.iter() {
                let divisor = divisor?;
                self.spend(1)?;
                let divides = |(d, _): &(Divisor, _)| {
                    ore.right_div(&divisor.g, &d.g).is_ok_and(|(_, r)| r.is_zero())
                };
                if irreducible.iter().any(divides) {
                    continue;
                }
                match known.iter().position(|g| *g == divisor.g) {
                    Some(place) => irreducible.push((divisor, place)),
                    None => {
                        return Ok(Some(
                            [ore.peel(&divisor.h, self.control)?, vec![divisor.g]].concat(),
                        ));
                    }
                }
            }
        }
        for (Divisor { g, h }, place) in irreducible {
            if let Some(left) = self.other(&h, &[&known[..place], &known[place + 1..]].concat())? {
                return Ok(Some([left, vec![g]].concat()));
            }
        }
        Ok(None)
    }
}

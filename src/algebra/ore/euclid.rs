//! Greatest common divisors and least common multiples, on either side.
//!
//! They are the monic generators of the sum and of the intersection of two one-sided ideals. Over a field
//! Euclid's algorithm finds them. Over any other ring linear algebra does, or shows that there is none.

use super::{FieldModel, OreRing, Polynomial};
use crate::algebra::ring::{AdditiveSpan, Element};
use crate::linalg::linear::Solver;
use crate::{Error, LinearCode, Result, Symbol};

/// A common divisor or multiple of f and g, with the polynomials u and v that give it.
///
/// | Of | Value |
/// | --- | --- |
/// | [`OreRing::gcrd`] | u f + v g |
/// | [`OreRing::gcld`] | f u + g v |
/// | [`OreRing::lclm`] | u f = v g |
/// | [`OreRing::lcrm`] | f u = g v |
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cofactors {
    /// It is monic or zero. Over a product of rings it is so on each component, where the degrees may differ.
    pub value: Polynomial,
    /// The cofactor of f.
    pub u: Polynomial,
    /// The cofactor of g.
    pub v: Polynomial,
}

impl Cofactors {
    fn map(self, map: impl Fn(&Polynomial) -> Polynomial) -> Self {
        Self { value: map(&self.value), u: map(&self.u), v: map(&self.v) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Common {
    Divisor,
    Multiple,
}

impl OreRing {
    /// The greatest common right divisor: the monic generator of the left ideal of all u f + v g.
    ///
    /// # Errors
    /// Over a ring that is no field: if that ideal has no monic generator, if a leading coefficient is no
    /// unit, or if a degree is past the greatest length of a code.
    pub fn gcrd(&self, f: &Polynomial, g: &Polynomial) -> Result<Cofactors> {
        self.common(Common::Divisor, "greatest common right divisor", f, g)
    }

    /// The least common left multiple: the monic generator of the left ideal of all u f = v g.
    ///
    /// ```
    /// let ore = skewcodes::algebra::ore::OreRing::commutative(skewcodes::algebra::ring::Ring::new("F5")?);
    /// let found = ore.lclm(&ore.polynomial("x^2-1")?, &ore.polynomial("x^2+x")?)?;
    /// assert_eq!([ore.format(&found.value), ore.format(&found.u)], ["4x+x^3", "x"]);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`OreRing::gcrd`].
    pub fn lclm(&self, f: &Polynomial, g: &Polynomial) -> Result<Cofactors> {
        self.common(Common::Multiple, "least common left multiple", f, g)
    }

    /// The greatest common left divisor: the monic generator of the right ideal of all f u + g v.
    ///
    /// # Errors
    /// As [`OreRing::gcrd`].
    pub fn gcld(&self, f: &Polynomial, g: &Polynomial) -> Result<Cofactors> {
        self.mirrored(Common::Divisor, "greatest common left divisor", f, g)
    }

    /// The least common right multiple: the monic generator of the right ideal of all f u = g v.
    ///
    /// # Errors
    /// As [`OreRing::gcrd`].
    pub fn lcrm(&self, f: &Polynomial, g: &Polynomial) -> Result<Cofactors> {
        self.mirrored(Common::Multiple, "least common right multiple", f, g)
    }

    fn mirrored(
        &self,
        kind: Common,
        name: &str,
        f: &Polynomial,
        g: &Polynomial,
    ) -> Result<Cofactors> {
        let opposite = self.opposite();
        let [f, g] = [f, g].map(|f| opposite.with_right_coefficients(f.coefficients()));
        let found = opposite.common(kind, name, &f, &g)?;
        Ok(found.map(|f| self.with_right_coefficients(f.coefficients())))
    }

    fn common(
        &self,
        kind: Common,
        name: &str,
        f: &Polynomial,
        g: &Polynomial,
    ) -> Result<Cofactors> {
        let (ring, mut total) = (self.ring(), Cofactors::default());
        if ring.is_by_table() {
            return Err(Error::input(format!(
                "a {name} needs a commutative ring with 1, not {ring}"
            )));
        }
        for e in self.central_idempotents() {
            let part = Component { ore: self, e }.common(
                kind,
                name,
                self.scale(e, f),
                self.scale(e, g),
            )?;
            total = Cofactors {
                value: self.add(&total.value, &part.value),
                u: self.add(&total.u, &part.u),
                v: self.add(&total.v, &part.v),
            };
        }
        Ok(total)
    }

    /// The least idempotents that theta fixes. They commute with x, as delta(e) = 2 e delta(e).
    fn central_idempotents(&self) -> Vec<Element> {
        let orbit_sum = |&e: &Element| {
            let next = |&a: &Element| Some(self.theta().apply(a)).filter(|&a| a != e);
            std::iter::successors(Some(e), next)
                .fold(Element::ZERO, |sum, a| self.ring().add(sum, a))
        };
        let mut all: Vec<_> = self.ring().primitive_idempotents().iter().map(orbit_sum).collect();
        all.sort_unstable();
        all.dedup();
        all
    }
}

/// The polynomials over eR, for a central idempotent e.
struct Component<'a> {
    ore: &'a OreRing,
    e: Element,
}

impl Component<'_> {
    fn common(&self, kind: Common, name: &str, f: Polynomial, g: Polynomial) -> Result<Cofactors> {
        let (ore, ring, one) = (self.ore, self.ore.ring(), Polynomial::monomial(self.e, 0));
        let is_local = ring.primitive_idempotents().contains(&self.e);
        let is_zero = [f.is_zero(), g.is_zero()];
        if is_zero == [true; 2] || kind == Common::Multiple && is_zero.contains(&true) {
            return Ok(Cofactors::default());
        }
        let found = if let Some(model) =
            is_local.then(|| FieldModel::of_component(ore, self.e)).flatten()
        {
            by_euclid(&model, kind, &f, &g)
        } else if let Some(bad) =
            [&f, &g].into_iter().find(|f| !f.is_zero() && self.inverse(f).is_none())
        {
            return Err(Error::input(format!(
                "over {ring}, a {name} needs polynomials that lead with a unit, and one leads with {}",
                ring.format(bad.leading())
            )));
        } else if is_zero.contains(&true) {
            Cofactors { value: ore.add(&f, &g), u: one.clone(), v: one }
        } else {
            ring.check_length(f.degree().max(g.degree()).unwrap_or(0).max(1))?;
            self.by_linear_algebra(kind, &f, &g).ok_or_else(|| {
                let ideal = if kind == Common::Divisor { "their combinations" } else { "their common multiples" };
                Error::input(format!(
                    "these polynomials have no {name} over {ring}: no monic polynomial generates {ideal}"
                ))
            })?
        };
        let unit = self.inverse(&found.value).expect("it leads with a unit");
        Ok(found.map(|f| ore.scale(unit, f)))
    }

    /// The polynomial over R that is f on this component, and a power of x elsewhere.
    fn padded(&self, f: &Polynomial) -> Polynomial {
        let rest = self.ore.ring().sub(Element::ONE, self.e);
        self.ore.add(f, &Polynomial::monomial(rest, f.degree().unwrap_or(0)))
    }

    /// An element that takes the leading coefficient to e.
    fn inverse(&self, f: &Polynomial) -> Option<Element> {
        self.ore.ring().inverse(self.padded(f).leading())
    }

    /// The q with f = q g, for a g that leads with a unit.
    fn quotient(&self, f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
        self.ore.exact_right_div(f, &self.padded(g)).ok()
    }

    /// Let M be the module that g generates modulo f. If the divisor d exists, M is free, and d is its
    /// monic word of least degree. The multiple exists just if the first shifts of g are a basis of M.
    fn by_linear_algebra(&self, kind: Common, f: &Polynomial, g: &Polynomial) -> Option<Cofactors> {
        let (ore, ring, n) = (self.ore, self.ore.ring(), f.degree()?);
        let modulus = ore.scale(self.inverse(f)?, &self.padded(f));
        let remainder = ore.right_div(g, &modulus).ok()?.1;
        let mut next: Vec<_> = (0..n).map(|i| remainder.coefficient(i)).collect();
        let (mut span, mut shifts) = (AdditiveSpan::new(ring, n.max(1)), Vec::new());
        while n > 0 && span.insert_multiples(&next) {
            shifts.push(next.clone());
            ore.times_x_modulo(&mut next, &modulus);
        }
        let digits = |row: &[Element]| row.iter().flat_map(|&a| ring.word(a)).collect::<Vec<_>>();
        let multiples = |from: usize| -> Vec<Vec<Symbol>> {
            let of_shift = |shift: &Vec<Element>| {
                Vec::from_iter(ring.basis().map(|b| digits(&ring.scaled(b, &shift[from..]))))
            };
            shifts.iter().flat_map(of_shift).collect()
        };
        // The v for which the remainder of v g has the `wanted` highest coefficients.
        let solve = |wanted: &[Element]| {
            let (target, images) = (digits(wanted), multiples(n - wanted.len()));
            let solution =
                Solver::new(&ring.prime_ring(), target.len(), images, []).solve(target)?;
            let coefficient =
                |digits: &[Symbol]| ring.mul(self.e, ring.with_coefficients(|i| digits[i]));
            Some(Polynomial::new(solution.chunks(ring.rank()).map(coefficient).collect()))
        };
        let log_size =
            LinearCode::span(&ring.prime_ring(), n * ring.rank(), multiples(0)).log_size();
        let log_ring = ring.ideal([self.e]).size().ilog(ring.scalars().prime()) as usize;
        if kind == Common::Multiple {
            if log_size != shifts.len() * log_ring {
                return None;
            }
            let v = ore.sub(&Polynomial::monomial(self.e, shifts.len()), &solve(&next)?);
            let value = ore.mul(&v, g);
            return Some(Cofactors { u: self.quotient(&value, f)?, v, value });
        } else if shifts.is_empty() {
            let u = Polynomial::monomial(self.e, 0);
            return Some(Cofactors { value: f.clone(), u, v: Polynomial::default() });
        }
        let mut top = vec![Element::ZERO; log_size / log_ring];
        *top.first_mut()? = self.e;
        let v = solve(&top)?;
        let (quotient, value) = ore.right_div(&ore.mul(&v, g), &self.padded(f)).ok()?;
        self.quotient(f, &value).and(self.quotient(g, &value))?;
        Some(Cofactors { value, u: ore.sub(&Polynomial::default(), &quotient), v })
    }
}

fn by_euclid(model: &FieldModel, kind: Common, f: &Polynomial, g: &Polynomial) -> Cofactors {
    let (twisted, f) = (&model.twisted, model.in_y(f));
    let [divisor, [_, u, mut v]] = twisted.euclid(&f, &model.in_y(g));
    twisted.field.scale(&mut v, twisted.field.neg(1));
    let row = if kind == Common::Divisor { divisor } else { [twisted.mul(&u, &f), u, v] };
    let [value, u, v] = row.map(|f| model.in_x(&f));
    Cofactors { value, u, v }
}

//! Division with remainder.

use super::{OreRing, Polynomial};
use crate::algebra::ring::{AdditiveSpan, Element};
use crate::linalg::linear::Solver;
use crate::support::interrupt::spend;
use crate::{Error, Result};

impl OreRing {
    /// The q and r with f = q g + r and deg r < deg g. The leading coefficient of g must be a unit.
    ///
    /// # Errors
    /// If it is not.
    pub fn right_div(&self, f: &Polynomial, g: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let ring = self.ring();
        let inverse = self.leading_inverse(g)?;
        let degree = g.coefficients().len() - 1;
        let Some(top) = f.degree().filter(|&top| top >= degree) else {
            return Ok((Polynomial::default(), f.clone()));
        };
        let mut quotient = vec![Element::ZERO; top - degree + 1];
        if self.is_commutative() {
            let mut remainder = f.coefficients().to_vec();
            for (i, q) in quotient.iter_mut().enumerate().rev() {
                spend(degree);
                *q = ring.mul(remainder[i + degree], inverse);
                ring.add_scaled(&mut remainder[i..], ring.neg(*q), g.coefficients());
            }
            return Ok((Polynomial::new(quotient), Polynomial::new(remainder)));
        }
        let mut remainder = f.coefficients()[..degree].to_vec();
        // Going up through x^i = q g + r needs memory linear in the degree. Going down from the
        // leading term would need every x^i g.
        let (mut q, mut r) = (Vec::with_capacity(quotient.len()), vec![Element::ZERO; degree + 1]);
        r[degree] = Element::ONE;
        for &a in &f.coefficients()[degree..] {
            spend(top);
            if r.len() == degree {
                self.times_x(&mut r);
            }
            let c = ring.mul(r[degree], inverse);
            ring.add_scaled(&mut r, ring.neg(c), g.coefficients());
            r.pop();
            self.times_x(&mut q);
            q[0] = ring.add(q[0], c);
            ring.add_scaled(&mut quotient, a, &q);
            ring.add_scaled(&mut remainder, a, &r);
        }
        Ok((Polynomial::new(quotient), Polynomial::new(remainder)))
    }

    /// The q and r with f = g q + r and deg r < deg g. The leading coefficient of g must be a unit.
    ///
    /// ```
    /// let ore = skewcodes::algebra::ore::OreRing::paper();
    /// let (q, r) = ore.left_div(&ore.polynomial("(x+v)*(vx+2)+1")?, &ore.polynomial("x+v")?)?;
    /// assert_eq!([ore.format(&q), ore.format(&r)], ["2+vx", "1"]);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the leading coefficient is no unit.
    pub fn left_div(&self, f: &Polynomial, g: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let ring = self.ring();
        self.leading_inverse(g)?;
        let degree = g.coefficients().len() - 1;
        // g b x^i is g b moved up, and g b is additive in b.
        let products: Vec<_> =
            ring.basis().map(|b| self.mul(g, &Polynomial::monomial(b, 0))).collect();
        let leading: Vec<_> = products.iter().map(|product| product.coefficient(degree)).collect();
        let with_leading = ring.inverse_map(|b| ring.combine(b, &leading));
        let mut remainder = f.coefficients().to_vec();
        let mut quotient = vec![Element::ZERO; remainder.len().saturating_sub(degree)];
        for (i, b) in quotient.iter_mut().enumerate().rev() {
            spend(degree);
            *b = with_leading(remainder[i + degree]);
            for (j, product) in products.iter().enumerate() {
                let digit = Element::scalar(ring.coefficient(*b, j));
                ring.add_scaled(&mut remainder[i..], ring.neg(digit), product.coefficients());
            }
        }
        Ok((Polynomial::new(quotient), Polynomial::new(remainder)))
    }

    /// The q with f = q g.
    ///
    /// # Errors
    /// As [`OreRing::right_div`], and if there is a remainder.
    pub fn exact_right_div(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        exactly(self.right_div(f, g)?, "right")
    }

    /// The q with f = g q.
    ///
    /// # Errors
    /// As [`OreRing::left_div`], and if there is a remainder.
    pub fn exact_left_div(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        exactly(self.left_div(f, g)?, "left")
    }

    /// Whether f = h g for some h. The leading coefficient of g need not be a unit: 1+2x, whose
    /// square is 1, divides everything.
    ///
    /// # Errors
    /// For such a g, if a degree is past the greatest length of a code.
    pub fn right_divides(&self, g: &Polynomial, f: &Polynomial) -> Result<bool> {
        if let Ok((_, remainder)) = self.right_div(f, g) {
            return Ok(remainder.is_zero());
        }
        let ring = self.ring();
        let (top, limit) = (f.degree().max(g.degree()).unwrap_or(0), ring.max_length());
        if top > limit {
            return Err(Error::too_large(format!(
                "the degree {top} is past the limit of {limit} for a divisor whose leading coefficient is no unit"
            )));
        }
        // Close g under scalars, and under x on what has degree below `top`. That gives every multiple
        // of degree at most `top`: in a sum of terms x^i t of that degree, the t of the highest i has
        // degree below `top`, so x t is in the closure and i can be lowered.
        let padded = |p: &Polynomial| (0..=top).map(|i| p.coefficient(i)).collect::<Vec<_>>();
        let mut lower = AdditiveSpan::new(ring, top);
        // Members whose coefficients at x^top generate all that occur there.
        let (mut leaders, mut solver) = (Vec::<Vec<Element>>::new(), ring.solver(&[], &[]));
        let lowered = |leaders: &[Vec<Element>], solver: &Solver, mut w: Vec<Element>| {
            for (leader, multiple) in leaders.iter().zip(solver.solve(ring.word(w[top]))?) {
                ring.add_scaled(&mut w, ring.neg(Element::scalar(multiple)), leader);
            }
            w.pop();
            Some(w)
        };
        let steps =
            (0..ring.scalars().depth()).rev().map(|v| Element::scalar(ring.scalars().pivot(v)));
        let scalars: Vec<_> =
            ring.basis().flat_map(|b| steps.clone().map(move |p| ring.mul(p, b))).collect();
        let mut pending = vec![padded(g)];
        while let Some(member) = pending.pop() {
            for &scalar in &scalars {
                let w = ring.scaled(scalar, &member);
                let Some(mut w) = lowered(&leaders, &solver, w.clone()) else {
                    // p w came first, so the leaders have no other new relation that lowers the degree.
                    leaders.push(w.clone());
                    solver = ring.solver(&leaders.iter().map(|w| w[top]).collect::<Vec<_>>(), &[]);
                    pending.push(w);
                    continue;
                };
                if lower.insert(&w) {
                    self.times_x(&mut w);
                    pending.push(w);
                }
            }
        }
        Ok(lowered(&leaders, &solver, padded(f)).is_some_and(|w| !lower.insert(&w)))
    }

    /// The inverse of the leading coefficient of a divisor.
    pub(crate) fn leading_inverse(&self, g: &Polynomial) -> Result<Element> {
        self.ring().inverse(g.leading()).ok_or_else(|| {
            let (ring, leading) = (self.ring(), self.ring().format(g.leading()));
            Error::input(if g.is_zero() {
                "cannot divide by the zero polynomial".to_owned()
            } else {
                format!("expected a divisor whose leading coefficient is a unit, but {leading} is no unit of {ring}")
            })
        })
    }
}

fn exactly((quotient, remainder): (Polynomial, Polynomial), side: &str) -> Result<Polynomial> {
    match remainder.degree() {
        None => Ok(quotient),
        Some(degree) => Err(Error::input(format!(
            "expected a {side} divisor, but the division leaves a remainder of degree {degree}"
        ))),
    }
}

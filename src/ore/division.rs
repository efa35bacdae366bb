//! Division with remainder.

use super::{OreRing, Polynomial};
use crate::ring::Element;
use crate::{Error, Result};

impl OreRing {
    /// The q and r with f = q g + r and deg r < deg g. The leading coefficient of g must be a unit.
    pub fn right_div(&self, f: &Polynomial, g: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let ring = self.ring();
        let inverse = self.leading_inverse(g)?;
        let degree = g.coefficients().len() - 1;
        let Some(top) = f.degree().filter(|&top| top >= degree) else {
            return Ok((Polynomial::default(), f.clone()));
        };
        let mut quotient = vec![Element::ZERO; top - degree + 1];
        let mut remainder = f.coefficients()[..degree].to_vec();
        // Going up through x^i = q g + r needs memory linear in the degree. Going down from the
        // leading term would need every x^i g.
        let mut q = Vec::new();
        let mut r = Polynomial::monomial(Element::ONE, degree).coefficients().to_vec();
        for &a in &f.coefficients()[degree..] {
            let c = ring.mul(r[degree], inverse);
            r.iter_mut()
                .zip(g.coefficients())
                .for_each(|(r, &g)| *r = ring.sub(*r, ring.mul(c, g)));
            r.pop();
            self.times_x(&mut q);
            q[0] = ring.add(q[0], c);
            for (sum, &b) in (quotient.iter_mut().zip(&q)).chain(remainder.iter_mut().zip(&r)) {
                *sum = ring.add(*sum, ring.mul(a, b));
            }
            self.times_x(&mut r);
        }
        Ok((Polynomial::new(quotient), Polynomial::new(remainder)))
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

//! Ordinary polynomials over a finite field, and their factors.

mod factor;

use crate::linalg::field::{Field, Scalar, Vector};
use crate::support::interrupt::spend;

/// The ring F\[t\]. A polynomial is the vector of its coefficients in rising order, with no zero at
/// the top, so binary ones are packed.
pub(crate) struct Univariate<'a, F>(pub(crate) &'a F);

/// The polynomial with these coefficients.
pub(crate) fn trimmed<V: Vector>(f: &V) -> V {
    f.resized(f.last_place().map_or(0, |top| top + 1))
}

/// The order by degree, and then by the coefficients from the top.
pub(crate) fn sort_key<V: Vector>(f: &V) -> (usize, Vec<Scalar>) {
    (f.entries(), (0..f.entries()).rev().map(|i| f.at(i)).collect())
}

impl<F: Field> Univariate<'_, F> {
    /// f + `scalar` g.
    pub(crate) fn add(&self, f: &F::Vector, scalar: Scalar, g: &F::Vector) -> F::Vector {
        let mut sum = f.resized(f.entries().max(g.entries()));
        self.0.add_shifted(&mut sum, scalar, g, 0);
        trimmed(&sum)
    }

    /// f g. It takes a step for each term of g.
    pub(crate) fn mul(&self, f: &F::Vector, g: &F::Vector) -> F::Vector {
        let mut product = F::Vector::zeros(f.entries() + g.entries());
        spend(f.entries() * g.entries());
        g.terms().for_each(|(i, a)| self.0.add_shifted(&mut product, a, f, i));
        trimmed(&product)
    }

    /// The quotient and remainder by a nonzero `g`.
    pub(crate) fn div_rem(&self, f: &F::Vector, g: &F::Vector) -> (F::Vector, F::Vector) {
        let (field, degree) = (self.0, g.entries() - 1);
        let (unit, mut remainder) = (field.reciprocal(g.at(degree)), f.clone());
        let mut quotient = F::Vector::zeros(f.entries().saturating_sub(degree));
        for i in (0..quotient.entries()).rev() {
            let a = field.product(remainder.at(i + degree), unit);
            quotient.put(i, a);
            field.add_shifted(&mut remainder, field.negative(a), g, i);
        }
        (quotient, trimmed(&remainder))
    }

    /// The monic multiple of a nonzero polynomial.
    pub(crate) fn monic(&self, f: F::Vector) -> F::Vector {
        self.0.multiple(self.0.reciprocal(f.at(f.entries() - 1)), f)
    }

    /// The monic greatest common divisor of a nonzero `f` and any `g`.
    pub(crate) fn gcd(&self, f: &F::Vector, g: &F::Vector) -> F::Vector {
        let (mut f, mut g) = (f.clone(), g.clone());
        while g.entries() > 0 {
            (g, f) = (self.div_rem(&f, &g).1, g);
        }
        self.monic(f)
    }

    /// The inverse of `f` modulo a polynomial that it is coprime to.
    pub(crate) fn inverse_modulo(&self, f: &F::Vector, modulus: &F::Vector) -> F::Vector {
        // Each pair is a remainder, and what f is multiplied by to give it.
        let (mut a, mut b) =
            ((modulus.clone(), F::Vector::zeros(0)), (f.clone(), F::Vector::unit(1, 0)));
        while b.0.entries() > 1 {
            let (quotient, remainder) = self.div_rem(&a.0, &b.0);
            let multiple = self.add(&a.1, self.0.negative(1), &self.mul(&b.1, &quotient));
            (a, b) = (b, (remainder, multiple));
        }
        self.0.multiple(self.0.reciprocal(b.0.at(0)), b.1)
    }

    /// `base` to the power `exponent`, modulo a polynomial of degree 1 or more.
    fn pow_modulo(&self, base: &F::Vector, exponent: usize, modulus: &F::Vector) -> F::Vector {
        let times = |f: &F::Vector, g: &F::Vector| self.div_rem(&self.mul(f, g), modulus).1;
        let bits = (0..usize::BITS - exponent.leading_zeros()).rev();
        bits.fold(F::Vector::unit(1, 0), |power, bit| {
            let square = times(&power, &power);
            if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
        })
    }
}

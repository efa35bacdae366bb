//! Factoring, by Berlekamp's method.
//!
//! The b with b^q = b modulo f are those that are constant modulo each prime power in f. So they form
//! a space with one dimension for each irreducible factor, and a random one tells the factors apart.

use super::{Univariate, sort_key, trimmed};
use crate::linalg::echelon::relations;
use crate::linalg::field::{Field, Scalar, Vector};
use crate::support::interrupt::spend;
use crate::support::order::StableOrder;
use crate::support::random::SplitMix;
use crate::{Control, Result};

impl<F: Field> Univariate<'_, F> {
    /// The monic irreducible factors of a nonzero polynomial with their multiplicities, in the order
    /// of [`sort_key`].
    pub(crate) fn factors(&self, f: &F::Vector) -> Vec<(F::Vector, usize)> {
        self.factors_within(f, &Control::new()).expect("nothing stops it")
    }

    /// The same, unless `control` stops the work.
    pub(crate) fn factors_within(
        &self,
        f: &F::Vector,
        control: &Control,
    ) -> Result<Vec<(F::Vector, usize)>> {
        if f.entries() <= 1 {
            return Ok(Vec::new());
        }
        let (field, f) = (self.0, self.monic(f.clone()));
        let constants = self.locally_constant(&f, control);
        control.check()?;
        // Sorting forgets the random choices.
        let (mut parts, mut random) = (vec![f], SplitMix::new(0, 0));
        while parts.len() < constants.len() {
            control.check()?;
            let mut b = F::Vector::zeros(constants[0].entries());
            for term in &constants {
                field.add_multiple(&mut b, random.below(field.order()) as Scalar, term);
            }
            let b = trimmed(&b);
            let split = |part: F::Vector| {
                let g = self.gcd(&part, &self.half_zero(&self.div_rem(&b, &part).1, &part));
                [self.div_rem(&part, &g).0, g]
            };
            parts = parts.into_iter().flat_map(split).filter(|part| part.entries() > 1).collect();
        }
        let with_multiplicity = |power: F::Vector| {
            let (degree, prime) = (power.entries() - 1, self.prime_of(power));
            let multiplicity = degree / (prime.entries() - 1);
            (prime, multiplicity)
        };
        let mut factors: Vec<_> = parts.into_iter().map(with_multiplicity).collect();
        factors.order_by_key(|(prime, _)| sort_key(prime));
        Ok(factors)
    }

    /// Ben-Or's test of a monic f of degree 2 or more: a factor of degree i would divide x^(q^i) - x.
    pub(crate) fn is_irreducible(&self, f: &F::Vector) -> bool {
        let x = F::Vector::unit(2, 1);
        let mut power = x.clone();
        (0..(f.entries() - 1) / 2).all(|_| {
            spend(f.entries().pow(2));
            power = self.pow_modulo(&power, self.0.order(), f);
            self.gcd(f, &self.add(&power, self.0.negative(1), &x)).entries() == 1
        })
    }

    /// A basis of the b with b^q = b modulo f.
    fn locally_constant(&self, f: &F::Vector, control: &Control) -> Vec<F::Vector> {
        let (field, n) = (self.0, f.entries() - 1);
        let step = self.pow_modulo(&F::Vector::unit(2, 1), field.order(), f);
        let next = |power: &F::Vector| Some(self.div_rem(&self.mul(power, &step), f).1);
        let powers = std::iter::successors(Some(F::Vector::unit(1, 0)), next).take(n);
        let pairs = powers.take_while(|_| !control.is_stopped()).enumerate().map(|(i, power)| {
            let (mut difference, term) = (power.resized(n), F::Vector::unit(n, i));
            field.add_multiple(&mut difference, field.negative(1), &term);
            (difference, term)
        });
        relations(field, pairs)
    }

    /// A polynomial in b that is zero for about half of the constants: the trace in characteristic 2,
    /// and else b^((q-1)/2) - 1.
    fn half_zero(&self, b: &F::Vector, modulus: &F::Vector) -> F::Vector {
        let q = self.0.order();
        if b.entries() <= 1 {
            return F::Vector::zeros(0);
        } else if q % 2 == 1 {
            let power = self.pow_modulo(b, q / 2, modulus);
            return self.add(&power, self.0.negative(1), &F::Vector::unit(1, 0));
        }
        (1..q.ilog2()).fold(b.clone(), |sum, _| self.add(&self.pow_modulo(&sum, 2, modulus), 1, b))
    }

    /// The irreducible polynomial of which a monic one is a power.
    pub(crate) fn prime_of(&self, mut power: F::Vector) -> F::Vector {
        let (field, p) = (self.0, self.0.prime());
        loop {
            let degree = power.entries() - 1;
            let slope = |i: usize| field.product(((i + 1) % p) as Scalar, power.at(i + 1));
            let derivative = trimmed(&F::Vector::from_entries(degree, slope));
            if derivative.entries() > 0 {
                return self.div_rem(&power, &self.gcd(&power, &derivative)).0;
            }
            power = F::Vector::from_entries(degree / p + 1, |i| field.root(power.at(i * p)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::field::F2;

    /// Holds the factors of every monic polynomial below a degree against trial division.
    fn check<F: Field>(field: &F, degrees: usize) {
        let (ring, q) = (Univariate(field), field.order());
        let monic = |degree: usize| {
            let digit = |number: usize, i: usize| (number / q.pow(i as u32) % q) as Scalar;
            let numbers = q.pow(degree as u32)..2 * q.pow(degree as u32);
            numbers.map(move |number| F::Vector::from_entries(degree + 1, |i| digit(number, i)))
        };
        for f in (0..degrees).flat_map(monic) {
            let (mut rest, mut expected) = (f.clone(), Vec::new());
            for g in (1..degrees).flat_map(monic) {
                let mut multiplicity = 0;
                while let Some((quotient, _)) =
                    Some(ring.div_rem(&rest, &g)).filter(|(_, r)| r.entries() == 0)
                {
                    (rest, multiplicity) = (quotient, multiplicity + 1);
                }
                expected.extend((multiplicity > 0).then_some((g, multiplicity)));
            }
            assert_eq!(ring.factors(&f), expected, "{f:?}");
        }
    }

    #[test]
    fn factors_are_those_of_trial_division() {
        check(&F2, 10);
        for (q, degrees) in [(3, 7), (4, 5), (5, 4), (8, 4), (9, 4)] {
            check(&crate::Alphabet::field(q).unwrap(), degrees);
        }
    }
}

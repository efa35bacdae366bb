//! Conway polynomials, found from their definition.
//!
//! Write a monic polynomial of degree m over F_p as x^m - a_1 x^(m-1) + a_2 x^(m-2) - ... The Conway
//! polynomial has the least (a_1, ..., a_m) among the primitive ones whose root w is compatible with
//! each subfield F_(p^d): w^((p^m-1)/(p^d-1)) is a root of the Conway polynomial of degree d.

use super::Symbol;

/// F_p\[x\] modulo a monic f. A value is its deg f coefficients, from the constant term up.
struct ResidueRing {
    p: u64,
    /// What x^m is.
    wrap: Vec<u64>,
}

impl ResidueRing {
    fn constant(&self, a: u64) -> Vec<u64> {
        (0..self.wrap.len()).map(|i| if i == 0 { a } else { 0 }).collect()
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
        while product.len() > self.wrap.len() {
            let top = product.pop().unwrap_or(0) % self.p;
            let start = product.len() - self.wrap.len();
            product[start..].iter_mut().zip(&self.wrap).for_each(|(sum, y)| *sum += top * y);
        }
        product.iter().map(|sum| sum % self.p).collect()
    }

    fn power_of_x(&self, exponent: u64) -> Vec<u64> {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.constant(1), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &[0, 1]) } else { square }
        })
    }

    fn is_root(&self, value: &[u64], polynomial: &[Symbol]) -> bool {
        let result = polynomial.iter().rev().fold(self.constant(0), |sum, &a| {
            let mut sum = self.mul(&sum, value);
            sum[0] = (sum[0] + u64::from(a)) % self.p;
            sum
        });
        result == self.constant(0)
    }
}

/// The primes that divide a positive number.
pub(crate) fn prime_factors(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while number > 1 {
        primes.push((2..=number.isqrt()).find(|&d| number.is_multiple_of(d)).unwrap_or(number));
        number /= primes[primes.len() - 1];
    }
    primes.dedup();
    primes
}

/// The Conway polynomial of degree `m` over F_p, from the constant term up, for p^m <= 2^16.
pub(super) fn polynomial(p: u32, m: usize) -> Vec<Symbol> {
    let subfields: Vec<_> =
        (1..m).rev().filter(|&d| m.is_multiple_of(d)).map(|d| polynomial(p, d)).collect();
    let p = u64::from(p);
    let order = p.pow(m as u32) - 1;
    let primes = prime_factors(order);
    let is_conway = |ring: &ResidueRing| {
        let is_compatible = |conway: &Vec<Symbol>| {
            ring.is_root(&ring.power_of_x(order / (p.pow(conway.len() as u32 - 1) - 1)), conway)
        };
        // Only in a field can x have order p^m - 1.
        subfields.iter().all(is_compatible)
            && ring.power_of_x(order) == ring.constant(1)
            && primes.iter().all(|r| ring.power_of_x(order / r) != ring.constant(1))
    };
    // a_m is the norm of w, which compatibility with F_p fixes.
    let norm = subfields.last().map(|linear| p - u64::from(linear[0]));
    let candidates = (0..=order).filter(|number| norm.is_none_or(|norm| number % p == norm));
    let mut rings = candidates.map(|number| {
        let term = |i: usize| match number / p.pow(i as u32) % p {
            a if (m - i) % 2 == 1 => a,
            a => (p - a) % p,
        };
        ResidueRing { p, wrap: (0..m).map(term).collect() }
    });
    let found = rings.find(is_conway).expect("every degree has a Conway polynomial");
    found.wrap.iter().map(|a| ((p - a) % p) as Symbol).chain([1]).collect()
}

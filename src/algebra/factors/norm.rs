//! Factoring and counting divisors in K[y; theta] through the centre, after Giesbrecht, and Caruso and Le
//! Borgne.
//!
//! Let theta have order r and fixed field F. The centre of R = K[y; theta] is F\[z\], with z = y^r. Each simple
//! module but R/Ry is killed by one irreducible P of F\[z\], and R/RP is the ring of r by r matrices over the
//! field E = F\[z\]/P. So the gcrd of P and f is a product of irreducible polynomials of the degree of P, and
//! dividing it out again and again gives the layers of R/Rf at P.

use num_bigint::BigUint;

use crate::algebra::ore::Twisted;
use crate::algebra::univariate::{Univariate, trimmed};
use crate::linalg::echelon::relations;
use crate::linalg::field::{F2, Vector};
use crate::linalg::rank::gaussian_binomials;
use crate::support::interrupt::spend;
use crate::support::random::SplitMix;
use crate::{Bits, Control, Result, Symbol};

type Skew = Vec<Symbol>;

/// The part of a polynomial at one prime of the centre.
struct Primary {
    /// P as a polynomial in y, or y itself.
    prime: Skew,
    /// The degree of its irreducible divisors.
    degree: usize,
    /// Divisors of P, from right to left.
    layers: Vec<Skew>,
}

impl Twisted {
    /// The least polynomial in z over K that the monic f divides on the right.
    fn least_multiple_in_z(&self, f: &Skew) -> Skew {
        if self.order() == 1 {
            return f.clone();
        }
        let n = f.len() - 1;
        let next =
            |power: &Skew| Some(self.div_rem(&[&vec![0; self.order()], &power[..]].concat(), f).1);
        let powers = std::iter::successors(Some(vec![1]), next).take(n + 1).enumerate();
        let pairs = powers.map(|(i, power)| (power.resized(n), Skew::unit(n + 1, i)));
        trimmed(&relations(&self.field, pairs)[0])
    }

    /// The parts of a monic f of degree 1 or more, from right to left.
    fn primary_parts(&self, f: &Skew, control: &Control) -> Result<Vec<Primary>> {
        let (commuting, multiple) = (Univariate(&self.field), self.least_multiple_in_z(f));
        let factors: Vec<_> = if self.field.size() == 2 {
            let packed = Univariate(&F2).factors_within(&Bits::from_symbols(&multiple), control)?;
            packed.iter().map(|(factor, _)| factor.symbols()).collect()
        } else {
            commuting
                .factors_within(&multiple, control)?
                .into_iter()
                .map(|(factor, _)| factor)
                .collect()
        };
        let (mut rest, mut parts) = (f.clone(), Vec::new());
        for factor in factors {
            let next = |other: &Skew| Some(self.conjugate(other)).filter(|other| *other != factor);
            let orbit = std::iter::successors(Some(factor.clone()), next);
            let in_z = orbit.fold(vec![1], |product, other| commuting.mul(&product, &other));
            let (degree, r) = (in_z.len() - 1, if factor[0] == 0 { 1 } else { self.order() });
            let prime =
                Skew::from_entries(degree * r + 1, |i| if i % r == 0 { in_z[i / r] } else { 0 });
            let mut layers = Vec::new();
            while let Some(layer) = Some(self.gcrd(&prime, &rest)).filter(|layer| layer.len() > 1) {
                rest = self.div_rem(&rest, &layer).0;
                layers.push(layer);
            }
            parts.push(Primary { prime, degree, layers });
        }
        assert_eq!(rest, [1], "the layers make up the polynomial");
        Ok(parts)
    }

    /// A random proper right divisor of a reducible divisor d of the prime.
    ///
    /// With P = d h, multiplying by any h a on the right is an endomorphism u of R/Rd, and those are a ring of
    /// matrices over E. A constant share of them has an eigenvalue in E that is a square, or in
    /// characteristic 2 has trace 0. Then the v below is singular, and its image is a submodule.
    fn split(&self, part: &Primary, d: &Skew, random: &mut SplitMix) -> Skew {
        let (field, h) = (&self.field, self.div_rem(&part.prime, d).0);
        let times = |u: &Skew, v: &Skew| self.div_rem(&self.mul(u, v), d).1;
        let size = BigUint::from(self.fixed_size()).pow(part.degree as u32);
        loop {
            let a = (1..d.len()).map(|_| random.below(field.size()) as Symbol).collect();
            let u = times(&h, &a);
            let v = if field.prime() == 2 {
                (2..size.bits()).fold(u.clone(), |sum, _| self.add(&times(&sum, &sum), 1, &u))
            } else {
                // The bits of (|E| - 1)/2 are those of |E| but the last.
                let power = (1..size.bits()).rev().fold(vec![1], |power, bit| {
                    let square = times(&power, &power);
                    if size.bit(bit) { times(&square, &u) } else { square }
                });
                self.add(&power, field.neg(1), &vec![1])
            };
            let divisor = self.gcrd(d, &v);
            if (2..d.len()).contains(&divisor.len()) {
                return divisor;
            }
        }
    }

    /// The monic irreducible factors of a monic f of degree 1 or more, from left to right, and a
    /// factorisation with other factors if there is one.
    pub(super) fn factorise(
        &self,
        f: &Skew,
        control: &Control,
    ) -> Result<(Vec<Skew>, Option<Vec<Skew>>)> {
        let (parts, mut random) = (self.primary_parts(f, control)?, SplitMix::new(0, 0));
        let mut factors = Vec::new();
        for (i, part) in parts.iter().enumerate().rev() {
            let mut pending = part.layers.clone();
            while let Some(d) = pending.pop() {
                if d.len() == part.degree + 1 {
                    factors.push((i, d));
                } else {
                    let right = self.split(part, &d, &mut random);
                    let left = self.div_rem(&d, &right).0;
                    pending.extend([right, left]);
                }
            }
        }
        let other = self.other_factors(&parts, factors.clone(), &mut random);
        Ok((factors.into_iter().map(|(_, g)| g).collect(), other))
    }

    /// Any two factorisations are joined by steps that factor a product of two neighbours anew. Two
    /// neighbours at one prime have other factors just if their product divides it: there are then |E| + 1
    /// right divisors. Two at different primes can always change places, and stay the same just if they
    /// commute. Reversing the order of the primes makes each such pair neighbours once.
    fn other_factors(
        &self,
        parts: &[Primary],
        mut factors: Vec<(usize, Skew)>,
        random: &mut SplitMix,
    ) -> Option<Vec<Skew>> {
        let with = |factors: &[(usize, Skew)], j: usize, product: &Skew, right: Skew| {
            let mut other: Vec<_> = factors.iter().map(|(_, g)| g.clone()).collect();
            (other[j - 1], other[j]) = (self.div_rem(product, &right).0, right);
            Some(other)
        };
        for j in 1..factors.len() {
            let ((i, a), (next, b)) = (&factors[j - 1], &factors[j]);
            let product = self.mul(a, b);
            if i == next && self.div_rem(&parts[*i].prime, &product).1.is_empty() {
                let mut draws = std::iter::repeat_with(|| self.split(&parts[*i], &product, random));
                return with(&factors, j, &product, draws.find(|right| right != a && right != b)?);
            }
        }
        for end in 1..factors.len() {
            for j in (1..=end).rev() {
                let ((i, a), (next, b)) = (&factors[j - 1], &factors[j]);
                if i <= next {
                    break;
                }
                let product = self.mul(a, b);
                if product != self.mul(b, a) {
                    return with(&factors, j, &product, self.gcrd(&parts[*i].prime, &product));
                }
                factors.swap(j - 1, j);
            }
        }
        None
    }

    /// The numbers of monic right divisors of each degree, of a monic f of degree 1 or more. They are the
    /// submodules of R/Rf, which are chosen at each prime in turn.
    pub(crate) fn divisor_counts(&self, f: &Skew, control: &Control) -> Result<Vec<BigUint>> {
        let mut counts = vec![BigUint::from(1u8)];
        for part in self.primary_parts(f, control)? {
            let sizes: Vec<_> = part.layers.iter().map(|d| (d.len() - 1) / part.degree).collect();
            let own =
                submodule_counts(&BigUint::from(self.fixed_size()).pow(part.degree as u32), &sizes);
            let mut product = vec![BigUint::ZERO; counts.len() + (own.len() - 1) * part.degree];
            for (length, ways) in own.iter().enumerate() {
                add_scaled(&mut product[length * part.degree..], ways, &counts);
            }
            counts = product;
        }
        Ok(counts)
    }
}

fn add_scaled(sum: &mut [BigUint], factor: &BigUint, row: &[BigUint]) {
    for (sum, count) in sum.iter_mut().zip(row) {
        spend(16 + (count.bits() / 64 * (1 + factor.bits() / 64)) as usize);
        *sum += factor * count;
    }
}

/// The numbers of submodules of each length, of a module over a chain ring with q residues whose layers have
/// the dimensions l_1 >= l_2 >= ... By Birkhoff's formula, those with the layers m_1 >= m_2 >= ... number the
/// product of q^(m_(i+1) (l_i - m_i)) [l_i - m_(i+1), m_i - m_(i+1)]_q.
fn submodule_counts(q: &BigUint, layers: &[usize]) -> Vec<BigUint> {
    let binomials: Vec<_> =
        (0..=layers.first().copied().unwrap_or(0)).map(|l| gaussian_binomials(q, l)).collect();
    let mut length = 0;
    // By the last m that was chosen, and the sum of them all.
    let mut ways = vec![vec![BigUint::from(1u8)]];
    for &l in layers.iter().rev() {
        length += l;
        let mut next = vec![vec![BigUint::ZERO; length + 1]; l + 1];
        for (below, counts) in ways.iter().enumerate() {
            for m in below..=l {
                let factor = q.pow((below * (l - m)) as u32) * &binomials[l - below][m - below];
                add_scaled(&mut next[m][m..], &factor, counts);
            }
        }
        ways = next;
    }
    (0..=length).map(|length| ways.iter().map(|counts| &counts[length]).sum()).collect()
}

//! The factors of a central x^m - lambda over a field with no derivation, and random products of them.
//!
//! Let theta have order s. Then x^m - lambda is a product of powers of irreducible central
//! polynomials f, and modulo each f the ring is that of the s by s matrices over a field. A power of
//! f splits in many ways into irreducible factors of degree deg f / s. The factors of different f
//! act on different summands of a module, so they may be applied in any order.

use super::twists::{frobenius_steps, theta_order};
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{Element, ResidueField, Ring};
use crate::algebra::univariate::Univariate;
use crate::algebra::{RingOptions, Setting};
use crate::search::image::RingImage;
use crate::support::random::SplitMix;
use crate::{Control, Result};

/// The factorisations that are kept of a repeated f, for each time that it occurs.
const CHAINS_PER_POWER: usize = 6;

pub(super) fn degree(f: &Polynomial) -> usize {
    f.degree().unwrap_or(0)
}

#[inline]
pub(super) fn random_element(ring: &Ring, random: &mut SplitMix) -> Element {
    ring.element_at(random.below(ring.size())).unwrap_or_default()
}

/// An irreducible central factor f.
pub(in crate::search) struct CentralFactor {
    pub(in crate::search) f: Polynomial,
    pub(in crate::search) multiplicity: usize,
    /// The degree of its irreducible factors.
    pub(in crate::search) rank: usize,
    /// The product of all of them but one.
    pub(in crate::search) cofactor: Polynomial,
    /// Factorisations of the power of f, each from the right.
    chains: Vec<Vec<Polynomial>>,
}

/// Arithmetic modulo a central polynomial.
struct Quotient<'a> {
    ore: &'a OreRing,
    f: &'a Polynomial,
}

impl Quotient<'_> {
    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        Ok(self.ore.right_div(&self.ore.mul(a, b), self.f)?.1)
    }

    fn random(&self, random: &mut SplitMix) -> Polynomial {
        Polynomial::new(
            (0..degree(self.f)).map(|_| random_element(self.ore.ring(), random)).collect(),
        )
    }

    /// The monic greatest common right divisor of a nonzero `a` and any `b`.
    fn right_gcd(&self, mut a: Polynomial, mut b: Polynomial) -> Result<Polynomial> {
        while !b.is_zero() {
            (b, a) = (self.ore.right_div(&a, &b)?.1, b);
        }
        Ok(self.ore.scale(self.ore.leading_inverse(&a)?, &a))
    }

    /// A right factor of f of degree `rank`, where the matrices are over a field of p^`digits`
    /// elements. The sum of the p^i-th powers of a random matrix takes each eigenvalue in that field
    /// to its trace, and about one in p of those is 0.
    fn irreducible(
        &self,
        rank: usize,
        digits: usize,
        control: &Control,
        random: &mut SplitMix,
    ) -> Result<Polynomial> {
        let p = self.ore.ring().scalars().prime();
        loop {
            control.check()?;
            let mut power = self.random(random);
            let mut trace = power.clone();
            for _ in 1..digits {
                let base = power.clone();
                for bit in (0..p.ilog2()).rev() {
                    power = self.mul(&power, &power)?;
                    if p >> bit & 1 == 1 {
                        power = self.mul(&power, &base)?;
                    }
                }
                trace = self.ore.add(&trace, &power);
            }
            let factor = self.right_gcd(self.f.clone(), trace)?;
            if degree(&factor) == rank {
                return Ok(factor);
            }
        }
    }

    /// A random factorisation of a power of f, from the right. A multiple of the `cofactor` spans a
    /// simple module, so a common divisor with it has lost at most one factor.
    fn chain(
        &self,
        power: usize,
        cofactor: &Polynomial,
        random: &mut SplitMix,
    ) -> Result<Vec<Polynomial>> {
        let mut rest = (1..power).fold(self.f.clone(), |product, _| self.ore.mul(&product, self.f));
        let mut chain = Vec::new();
        while degree(&rest) > 0 {
            let mut factor = self.right_gcd(rest.clone(), self.f.clone())?;
            while degree(&factor) > degree(self.f) - degree(cofactor) {
                factor = self.right_gcd(factor, self.mul(cofactor, &self.random(random))?)?;
            }
            rest = self.ore.right_div(&rest, &factor)?.0;
            chain.push(factor);
        }
        Ok(chain)
    }
}

impl CentralFactor {
    /// The factors of x^m - lambda, without factorisations of their powers.
    pub(in crate::search) fn all(
        setting: &Setting,
        m: usize,
        image: &RingImage,
        control: &Control,
    ) -> Result<Vec<Self>> {
        Self::with_chains(setting, m, image, None, control)
    }

    /// The same with those that a `seed` draws.
    fn with_chains(
        setting: &Setting,
        m: usize,
        image: &RingImage,
        seed: Option<u64>,
        control: &Control,
    ) -> Result<Vec<Self>> {
        let (ore, order, random) =
            (setting.ore(), theta_order(setting), &mut SplitMix::new(seed.unwrap_or(0), m as u64));
        let in_centre = image.symbols(setting.modulus(m / order).coefficients());
        let mut central: Vec<CentralFactor> = Vec::new();
        for (factor, multiplicity) in
            Univariate(&image.alphabet).factors_within(&in_centre, control)?
        {
            // The centre has the polynomials in x^s that theta fixes: the products of conjugates.
            let mut first = vec![Element::ZERO; order * (factor.len() - 1) + 1];
            first.iter_mut().step_by(order).zip(factor).for_each(|(a, b)| *a = image.element(b));
            let conjugate = |f: &Vec<Element>| {
                Some(f.iter().map(|&a| ore.theta().apply(a)).collect()).filter(|f| *f != first)
            };
            let conjugates = std::iter::successors(Some(first.clone()), conjugate);
            let f =
                conjugates.map(Polynomial::new).reduce(|f, g| ore.mul(&f, &g)).unwrap_or_default();
            if central.iter().any(|other| other.f == f) {
                continue;
            }
            let (quotient, rank) = (Quotient { ore, f: &f }, degree(&f) / order);
            let digits = rank * image.alphabet.degree() / order;
            let factor = if order == 1 {
                f.clone()
            } else {
                quotient.irreducible(rank, digits, control, random)?
            };
            let cofactor = ore.right_div(&f, &factor)?.0;
            let count =
                if order == 1 || multiplicity == 1 { 1 } else { CHAINS_PER_POWER * multiplicity };
            let chain =
                |_| control.check().and_then(|()| quotient.chain(multiplicity, &cofactor, random));
            let chains = (0..seed.map_or(0, |_| count)).map(chain).collect::<Result<_>>()?;
            central.push(CentralFactor { f, multiplicity, rank, cofactor, chains });
        }
        Ok(central)
    }
}

pub(super) struct Factors {
    pub(super) central: Vec<CentralFactor>,
    /// Entry (i, e) is the number of ways to take the degree e from the central factors from i on.
    /// It saturates.
    ways: Vec<Vec<usize>>,
}

impl Factors {
    pub(super) fn new(
        setting: &Setting,
        m: usize,
        image: &RingImage,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let central = CentralFactor::with_chains(setting, m, image, Some(seed), control)?;
        let mut ways = vec![vec![0usize; m + 1]; central.len() + 1];
        ways[central.len()][0] = 1;
        for (i, CentralFactor { rank, chains, .. }) in central.iter().enumerate().rev() {
            for e in 0..=m {
                let rests = (0..=chains[0].len()).map_while(|count| e.checked_sub(count * rank));
                ways[i][e] = rests.fold(0, |sum, rest| ways[i + 1][rest].saturating_add(sum));
            }
        }
        Ok(Self { central, ways })
    }

    /// The factors over one field of a product, for words that lie in it.
    pub(super) fn of_component(
        setting: &Setting,
        m: usize,
        residues: &ResidueField,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let (field, mut flags) = (&residues.alphabet, RingOptions::default());
        let steps = frobenius_steps(field, |a| {
            residues.reduce(setting.ore().theta().apply(residues.lift(a)))
        });
        flags.ring = Some(field.to_string());
        flags.theta = (steps > 0).then(|| format!("frobenius^{steps}"));
        flags.lambda = Some(field.format(residues.reduce(setting.lambda())));
        let own = Setting::from_options(&flags)?;
        let image = RingImage::new(field, &own)?;
        let mut factors = Self::new(&own, m, &image, seed, control)?;
        for factor in factors.central.iter_mut().flat_map(|central| &mut central.chains).flatten() {
            let lifted =
                factor.coefficients().iter().map(|&a| residues.lift(image.symbol(a))).collect();
            *factor = Polynomial::new(lifted);
        }
        Ok(factors)
    }

    /// Appends the factors of a random way to take a degree, and says whether there is one.
    #[inline]
    pub(super) fn draw<'a>(
        &'a self,
        degree: usize,
        g: &mut Vec<&'a Polynomial>,
        random: &mut SplitMix,
    ) -> bool {
        let ways = self.ways(degree);
        if ways > 0 {
            self.take(degree, random.below(ways), g, random);
        }
        ways > 0
    }

    /// The number of ways to take a degree. For ordinary polynomials it is the number of divisors.
    #[inline]
    pub(super) fn ways(&self, degree: usize) -> usize {
        self.ways[0][degree]
    }

    /// Appends the factors of the way number `index` to the degree `left`, each power from a random
    /// factorisation.
    #[inline]
    pub(super) fn take<'a>(
        &'a self,
        mut left: usize,
        mut index: usize,
        g: &mut Vec<&'a Polynomial>,
        random: &mut SplitMix,
    ) {
        for (CentralFactor { rank, chains, .. }, rest) in self.central.iter().zip(&self.ways[1..]) {
            let mut count = 0;
            while index >= rest[left] {
                (index, left, count) = (index - rest[left], left - rank, count + 1);
            }
            let chain = if chains.len() == 1 { 0 } else { random.below(chains.len()) };
            g.extend(&chains[chain][..count]);
        }
    }
}

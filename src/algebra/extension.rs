//! Extensions of a field, which may be far larger than an alphabet.

use crate::algebra::univariate::{Univariate, trimmed};
use crate::linalg::alphabet::prime_factors;
use crate::support::interrupt::spend;
use crate::support::limits::MAX_ALPHABET_SIZE;
use crate::support::random::SplitMix;
use crate::{Alphabet, Symbol};

/// An element of an [`Extension`], of which 0 and 1 are themselves.
pub(crate) type Large = u128;

/// The digits of an element take at most so many bits.
pub(crate) const MAX_EXTENSION_BITS: usize = 127;

/// The field F_(q^m) over an alphabet F_q.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub(crate) base: Alphabet,
    pub(crate) degree: usize,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    /// An element is a symbol of `field`. Conway's polynomials fix the embedding, and `below` undoes it.
    Alphabet { field: Alphabet, above: Vec<Symbol>, below: Vec<Option<Symbol>> },
    /// An element is a remainder modulo an irreducible polynomial, with `bits` bits for each coefficient.
    Quotient { modulus: Vec<Symbol>, bits: usize, packed: Large },
}

impl Extension {
    /// `None` if it is past [`MAX_EXTENSION_BITS`].
    pub(crate) fn new(base: &Alphabet, degree: usize) -> Option<Self> {
        let (q, bits) = (base.size(), base.size().next_power_of_two().ilog2() as usize);
        if degree * bits > MAX_EXTENSION_BITS {
            return None;
        }
        let form = match q.checked_pow(degree as u32).filter(|&size| size <= MAX_ALPHABET_SIZE) {
            Some(size) => {
                let field = Alphabet::field(size).ok()?;
                let (w, image) = (
                    base.primitive_element(),
                    field.pow(field.primitive_element(), (size - 1) / (q - 1)),
                );
                let (mut above, mut below, mut pair) = (vec![0; q], vec![None; size], (1, 1));
                below[0] = Some(0);
                for _ in 1..q {
                    (above[usize::from(pair.0)], below[usize::from(pair.1)]) =
                        (pair.1, Some(pair.0));
                    pair = (base.mul(pair.0, w), field.mul(pair.1, image));
                }
                Form::Alphabet { field, above, below }
            }
            None => {
                let mut random = SplitMix::new(0, 0);
                let draw = || (0..degree).map(|_| random.below(q) as Symbol).chain([1]).collect();
                let modulus: Vec<_> =
                    std::iter::repeat_with(draw).find(|f| Univariate(base).is_irreducible(f))?;
                let packed = if q == 2 { pack(&modulus, 1) } else { 0 };
                Form::Quotient { modulus, bits, packed }
            }
        };
        Some(Self { base: base.clone(), degree, form })
    }

    /// The least extension with an element of this order, which is prime to q, and such an element. In an
    /// alphabet F_Q that is w^((Q-1)/order).
    pub(crate) fn with_root_of_unity(base: &Alphabet, order: usize) -> Option<(Self, Large)> {
        let (q, modulus) = (base.size() as u64, order as u64);
        let powers = std::iter::successors(Some(q % modulus), |power| Some(power * q % modulus));
        let degree = 1 + powers.take(MAX_EXTENSION_BITS).position(|power| power == 1 % modulus)?;
        let (field, mut random) = (Self::new(base, degree)?, SplitMix::new(0, 1));
        let candidates = std::iter::repeat_with(|| match &field.form {
            Form::Alphabet { field, .. } => field.primitive_element().into(),
            Form::Quotient { bits, .. } => pack(
                &Vec::from_iter((0..degree).map(|_| random.below(base.size()) as Symbol)),
                *bits,
            ),
        });
        let primes = prime_factors(modulus);
        let root = candidates.map(|a| field.pow(a, field.units() / order as Large)).find(|&a| {
            a != 0 && primes.iter().all(|&prime| field.pow(a, (modulus / prime).into()) != 1)
        })?;
        Some((field, root))
    }

    /// The field as an alphabet, whose symbols are the elements, if it is small enough.
    pub(crate) fn alphabet(&self) -> Option<&Alphabet> {
        let Form::Alphabet { field, .. } = &self.form else { return None };
        Some(field)
    }

    fn units(&self) -> Large {
        (self.base.size() as Large).pow(self.degree as u32) - 1
    }

    #[inline]
    pub(crate) fn embed(&self, a: Symbol) -> Large {
        match &self.form {
            Form::Alphabet { above, .. } => above[usize::from(a)].into(),
            Form::Quotient { .. } => a.into(),
        }
    }

    /// The symbol of an element of the base.
    pub(crate) fn symbol(&self, a: Large) -> Option<Symbol> {
        match &self.form {
            Form::Alphabet { below, .. } => below[a as usize],
            Form::Quotient { bits, .. } => (a >> bits == 0).then_some(a as Symbol),
        }
    }

    fn digits(&self, a: Large, bits: usize) -> Vec<Symbol> {
        trimmed(
            &(0..self.degree).map(|i| (a >> (i * bits) & ((1 << bits) - 1)) as Symbol).collect(),
        )
    }

    #[inline]
    pub(crate) fn add(&self, a: Large, b: Large) -> Large {
        match &self.form {
            _ if self.base.prime() == 2 => a ^ b,
            Form::Alphabet { field, .. } => field.add(a as Symbol, b as Symbol).into(),
            &Form::Quotient { bits, .. } => self.add_digits(a, b, bits),
        }
    }

    fn add_digits(&self, a: Large, b: Large, bits: usize) -> Large {
        pack(&Univariate(&self.base).add(&self.digits(a, bits), 1, &self.digits(b, bits)), bits)
    }

    pub(crate) fn neg(&self, a: Large) -> Large {
        self.mul(a, self.embed(self.base.neg(1)))
    }

    #[inline]
    pub(crate) fn mul(&self, a: Large, b: Large) -> Large {
        match &self.form {
            Form::Alphabet { field, .. } => field.mul(a as Symbol, b as Symbol).into(),
            Form::Quotient { modulus, bits, packed } => {
                self.mul_digits(a, b, modulus, *bits, *packed)
            }
        }
    }

    fn mul_digits(
        &self,
        a: Large,
        b: Large,
        modulus: &Vec<Symbol>,
        bits: usize,
        packed: Large,
    ) -> Large {
        if bits == 1 {
            spend(self.degree);
            return (0..self.degree).rev().fold(0, |sum: Large, i| {
                (sum << 1) ^ ((sum >> (self.degree - 1)) * packed) ^ ((b >> i & 1) * a)
            });
        }
        spend(self.degree * self.degree + 64);
        let ring = Univariate(&self.base);
        pack(
            &ring.div_rem(&ring.mul(&self.digits(a, bits), &self.digits(b, bits)), modulus).1,
            bits,
        )
    }

    pub(crate) fn pow(&self, a: Large, exponent: Large) -> Large {
        (0..Large::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// a / b, for a nonzero b.
    pub(crate) fn div(&self, a: Large, b: Large) -> Large {
        let inverse = match self.alphabet() {
            Some(field) => field.normaliser(b as Symbol).1.into(),
            None => self.pow(b, self.units() - 1),
        };
        self.mul(a, inverse)
    }

    /// The first `count` of 1, a, a^2, ...
    pub(crate) fn powers(&self, a: Large, count: usize) -> Vec<Large> {
        std::iter::successors(Some(1), |&power| Some(self.mul(power, a))).take(count).collect()
    }

    /// The sum of the products of the first entries.
    pub(crate) fn dot(&self, a: &[Large], b: &[Large]) -> Large {
        a.iter().zip(b).fold(0, |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// Adds `scalar` times `row` to the first entries of `sum`.
    pub(crate) fn add_scaled(&self, sum: &mut [Large], scalar: Large, row: &[Large]) {
        sum.iter_mut().zip(row).for_each(|(a, &b)| *a = self.add(*a, self.mul(scalar, b)));
    }

    /// For each i below `count`, the sum of c x^i over the pairs (c, x).
    pub(crate) fn power_sums(
        &self,
        terms: &mut dyn Iterator<Item = (Large, Large)>,
        count: usize,
    ) -> Vec<Large> {
        if let Some(field) = self.alphabet() {
            let mut sums = vec![0; count];
            terms.for_each(|(c, x)| field.add_geometric(&mut sums, c as Symbol, x as Symbol));
            return sums.into_iter().map(Large::from).collect();
        }
        let mut sums = vec![0; count];
        for (mut c, x) in terms.filter(|&(c, _)| c != 0) {
            for sum in &mut sums {
                (*sum, c) = (self.add(*sum, c), self.mul(c, x));
            }
        }
        sums
    }

    /// The values of a polynomial at some points.
    pub(crate) fn values(&self, f: &[Large], points: &[Large]) -> Vec<Large> {
        let narrow = |list: &[Large]| Vec::from_iter(list.iter().map(|&a| a as Symbol));
        if let Some(field) = self.alphabet() {
            return field
                .values(&narrow(f), &narrow(points))
                .into_iter()
                .map(Large::from)
                .collect();
        }
        let value = |&x: &Large| f.iter().rev().fold(0, |sum, &a| self.add(self.mul(sum, x), a));
        points.iter().map(value).collect()
    }

    /// The monic polynomial of least degree over the base with the root `a`.
    pub(crate) fn minimal_polynomial(&self, a: Large) -> Vec<Symbol> {
        let next = |&b: &Large| Some(self.pow(b, self.base.size() as Large)).filter(|&b| b != a);
        let mut f = vec![1];
        for root in std::iter::successors(Some(a), next).map(|root| self.neg(root)) {
            f.insert(0, 0);
            (1..f.len()).for_each(|i| f[i - 1] = self.add(f[i - 1], self.mul(root, f[i])));
        }
        f.into_iter().map(|a| self.symbol(a).expect("conjugation fixes it")).collect()
    }
}

fn pack(digits: &[Symbol], bits: usize) -> Large {
    digits.iter().rev().fold(0, |rest, &digit| rest << bits | Large::from(digit))
}

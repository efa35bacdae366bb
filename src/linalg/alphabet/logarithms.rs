//! Arithmetic in a field that is not prime, by logarithms to the base w.

use super::{Symbol, conway};

/// Up to this size a field of odd characteristic has a table of sums, which spares two branches.
const MAX_TABLED: usize = 256;

pub(super) struct Logarithms {
    pub(super) conway: Vec<Symbol>,
    /// q - 1.
    order: usize,
    /// That of 0 is twice `order`, so that any sum with it falls among the zeros of `powers`.
    logs: Vec<u32>,
    /// The powers of w twice over, and then zeros.
    powers: Vec<Symbol>,
    /// Zech's logarithms: entry i is that of 1 + w^i.
    zech: Vec<u32>,
    /// Entry 256 a + b is a + b, if the field is small.
    sums: Vec<u8>,
}

impl Logarithms {
    pub(super) fn new(p: u32, m: usize) -> Self {
        let (conway, q) = (conway::polynomial(p, m), p.pow(m as u32) as usize);
        let order = q - 1;
        let (mut logs, mut powers) = (vec![2 * order as u32; q], vec![0; 4 * order + 1]);
        let mut digits = vec![0; m];
        digits[0] = 1;
        for i in 0..order {
            let symbol = digits.iter().rev().fold(0, |symbol, digit| symbol * p + digit) as Symbol;
            (logs[usize::from(symbol)], powers[i], powers[order + i]) = (i as u32, symbol, symbol);
            digits.rotate_right(1);
            let top = std::mem::take(&mut digits[0]);
            if top != 0 {
                let terms = digits.iter_mut().zip(&conway);
                terms.for_each(|(digit, &c)| *digit = (*digit + (p - top) * u32::from(c)) % p);
            }
        }
        let mut field = Self { conway, order, logs, powers, zech: Vec::new(), sums: Vec::new() };
        if p > 2 {
            let plus_one = |a: u32| if a % p == p - 1 { a + 1 - p } else { a + 1 };
            let zech = |&a: &Symbol| field.logs[plus_one(a.into()) as usize];
            field.zech = field.powers[..order].iter().map(zech).collect();
        }
        if p > 2 && q <= MAX_TABLED {
            let mut sums = vec![0; q * MAX_TABLED];
            for (a, row) in (0..).zip(sums.chunks_mut(MAX_TABLED)) {
                (0..).zip(&mut row[..q]).for_each(|(b, sum)| *sum = field.add(a, b) as u8);
            }
            field.sums = sums;
        }
        field
    }

    /// The logarithm of a nonzero symbol.
    #[inline]
    pub(super) fn log(&self, a: Symbol) -> usize {
        self.logs[usize::from(a)] as usize
    }

    #[inline]
    pub(super) fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        self.powers[self.log(a) + self.log(b)]
    }

    /// The exponents of 1, x, x^2, ... for a nonzero x, each plus `first` and below q - 1.
    #[inline]
    fn exponents(&self, first: usize, x: Symbol) -> impl Iterator<Item = usize> {
        let (order, step) = (self.order, self.log(x));
        std::iter::successors(Some(first), move |&e| {
            Some((e + step).min((e + step).wrapping_sub(order)))
        })
    }

    /// Adds c x^i to entry i, for nonzero c and x in characteristic 2.
    pub(super) fn add_geometric(&self, sum: &mut [Symbol], c: Symbol, x: Symbol) {
        sum.iter_mut().zip(self.exponents(self.log(c), x)).for_each(|(a, e)| *a ^= self.powers[e]);
    }

    /// The value at a nonzero x of the polynomial whose coefficients have these `logs`, in characteristic 2.
    pub(super) fn value(&self, logs: &[usize], x: Symbol) -> Symbol {
        logs.iter().zip(self.exponents(0, x)).fold(0, |sum, (log, e)| sum ^ self.powers[log + e])
    }

    /// The inverse of a nonzero symbol.
    #[inline]
    pub(super) fn inverse(&self, a: Symbol) -> Symbol {
        self.powers[self.order - self.log(a)]
    }

    /// The sum in odd characteristic: a + b = a (1 + b/a).
    #[inline]
    pub(super) fn add(&self, a: Symbol, b: Symbol) -> Symbol {
        if let Some(&sum) = self.sums.get(usize::from(a) * MAX_TABLED + usize::from(b)) {
            return sum.into();
        } else if a == 0 || b == 0 {
            return a | b;
        }
        let (i, j) = (self.log(a).min(self.log(b)), self.log(a).max(self.log(b)));
        self.powers[i + self.zech[j - i] as usize]
    }
}

//! Skew polynomials over a field, on its symbols.

use num_integer::Integer;

use crate::algebra::univariate::{Univariate, trimmed};
use crate::support::interrupt::spend;
use crate::{Alphabet, Symbol};

/// The ring K\[y; theta\] with y a = theta(a) y, where theta raises to the power p^`steps`. A polynomial is
/// the list of its coefficients in rising order, with no zero at the top.
#[derive(Clone, Debug)]
pub(crate) struct Twisted {
    pub(crate) field: Alphabet,
    pub(crate) steps: usize,
    theta: Vec<Symbol>,
}

/// A polynomial u f + v g, followed by its u and v.
pub(crate) type EuclidRow = [Vec<Symbol>; 3];

impl Twisted {
    pub(crate) fn new(field: &Alphabet, steps: usize) -> Self {
        let (w, mut theta) = (field.primitive_element(), vec![0; field.size()]);
        let (image, mut pair) = (field.frobenius(w, steps), (1, 1));
        for _ in 1..field.size() {
            theta[usize::from(pair.0)] = pair.1;
            pair = (field.mul(pair.0, w), field.mul(pair.1, image));
        }
        Self { field: field.clone(), steps: steps % field.degree(), theta }
    }

    /// The degree over F_p of the field that theta fixes.
    pub(crate) fn fixed_degree(&self) -> usize {
        self.steps.gcd(&self.field.degree())
    }

    /// The size of that field.
    pub(crate) fn fixed_size(&self) -> usize {
        self.field.prime().pow(self.fixed_degree() as u32)
    }

    /// The order of theta.
    pub(crate) fn order(&self) -> usize {
        self.field.degree() / self.fixed_degree()
    }

    #[inline]
    pub(crate) fn theta(&self, a: Symbol) -> Symbol {
        self.theta[usize::from(a)]
    }

    /// Theta applied to each entry.
    pub(crate) fn conjugate(&self, f: &[Symbol]) -> Vec<Symbol> {
        f.iter().map(|&a| self.theta(a)).collect()
    }

    /// The different ones among the first `count` of g, theta(g), ...
    fn conjugates(&self, g: &[Symbol], count: usize) -> Vec<Vec<Symbol>> {
        let mut all = vec![g.to_vec()];
        while all.len() < count.min(self.order()) {
            all.push(self.conjugate(&all[all.len() - 1]));
        }
        all
    }

    /// f + `scalar` g.
    pub(crate) fn add(&self, f: &Vec<Symbol>, scalar: Symbol, g: &Vec<Symbol>) -> Vec<Symbol> {
        Univariate(&self.field).add(f, scalar, g)
    }

    /// f g.
    pub(crate) fn mul(&self, f: &[Symbol], g: &[Symbol]) -> Vec<Symbol> {
        let (mut product, conjugates) = (vec![0; f.len() + g.len()], self.conjugates(g, f.len()));
        for (i, (&a, g)) in f.iter().zip(conjugates.iter().cycle()).enumerate() {
            spend(g.len());
            self.field.add_scaled(&mut product[i..], a, g);
        }
        trimmed(&product)
    }

    /// The q and r with f = q g + r, for a nonzero g.
    pub(crate) fn div_rem(&self, f: &[Symbol], g: &[Symbol]) -> (Vec<Symbol>, Vec<Symbol>) {
        let (field, degree, mut remainder) = (&self.field, g.len() - 1, f.to_vec());
        let mut quotient = vec![0; f.len().saturating_sub(degree)];
        let conjugates = self.conjugates(g, quotient.len());
        for (i, q) in quotient.iter_mut().enumerate().rev() {
            spend(g.len());
            let g = &conjugates[i % conjugates.len()];
            *q = field.mul(remainder[i + degree], field.normaliser(g[degree]).1);
            field.add_scaled(&mut remainder[i..], field.neg(*q), g);
        }
        (quotient, trimmed(&remainder))
    }

    /// The monic greatest common right divisor of a nonzero f and any g.
    pub(crate) fn gcrd(&self, f: &[Symbol], g: &[Symbol]) -> Vec<Symbol> {
        let (mut f, mut g) = (f.to_vec(), g.to_vec());
        while !g.is_empty() {
            (g, f) = (self.div_rem(&f, &g).1, g);
        }
        Univariate(&self.field).monic(f)
    }

    /// The last two rows of Euclid's algorithm: a greatest common right divisor, and zero. The steps can
    /// be undone, so every u f + v g = 0 is a left multiple of the second.
    pub(crate) fn euclid(&self, f: &[Symbol], g: &[Symbol]) -> [EuclidRow; 2] {
        let (mut a, mut b) = ([f.to_vec(), vec![1], vec![]], [g.to_vec(), vec![], vec![1]]);
        while !b[0].is_empty() {
            let (quotient, remainder) = self.div_rem(&a[0], &b[0]);
            let next = |i: usize| self.add(&a[i], self.field.neg(1), &self.mul(&quotient, &b[i]));
            let row = [remainder, next(1), next(2)];
            (a, b) = (b, row);
        }
        [a, b]
    }
}

//! Generalized and bivariate bicycle codes.

use crate::code::Code;
use crate::code::constructions::work;
use crate::code::stabilizer::Plane;
use crate::support::interrupt::spend;
use crate::support::syntax::{Algebra, Snippet, evaluate};
use crate::{Alphabet, Error, Result, Symbol};

/// F_q[x, y] modulo x^l - 1 and y^m - 1. Entry im + j of a polynomial is its coefficient of x^i y^j.
struct Torus<'a> {
    field: &'a Alphabet,
    l: usize,
    /// With none there is no y.
    m: Option<usize>,
}

impl Torus<'_> {
    fn size(&self) -> usize {
        self.l * self.m.unwrap_or(1)
    }

    /// The place of the product of two monomials.
    fn times(&self, a: usize, b: usize) -> usize {
        let m = self.m.unwrap_or(1);
        (a / m + b / m) % self.l * m + (a + b) % m
    }

    fn inverse(&self, a: usize) -> usize {
        let m = self.m.unwrap_or(1);
        (self.l - a / m) % self.l * m + (m - a % m) % m
    }

    fn monomial(&self, place: usize, coefficient: Symbol) -> Vec<Symbol> {
        (0..self.size()).map(|i| if i == place { coefficient } else { 0 }).collect()
    }
}

impl Algebra for Torus<'_> {
    type Value = Vec<Symbol>;

    fn number(&self, value: usize) -> Result<Self::Value> {
        Ok(self.monomial(0, (value % self.field.prime()) as Symbol))
    }

    fn variable(&self, letter: char) -> Result<Self::Value> {
        match (letter, self.m) {
            ('x', m) => Ok(self.monomial(m.unwrap_or(1) % self.size(), 1)),
            ('y', Some(m)) => Ok(self.monomial(1 % m, 1)),
            ('y', None) => {
                Err(Error::input("y needs an order of its own, as in bicycle(L, M, A, B)"))
            }
            ('w', _) if self.field.degree() > 1 => {
                Ok(self.monomial(0, self.field.primitive_element()))
            }
            _ => Err(Error::input(format!(
                "expected a polynomial in x and y over {}, found '{letter}'",
                self.field
            ))),
        }
    }

    fn add(&self, mut a: Self::Value, b: Self::Value) -> Self::Value {
        spend(a.len());
        self.field.add_scaled(&mut a, 1, &b);
        a
    }

    fn negate(&self, mut a: Self::Value) -> Self::Value {
        self.field.scale(&mut a, self.field.neg(1));
        a
    }

    fn multiply(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        let mut product = vec![0; a.len()];
        for (i, &a) in a.iter().enumerate().filter(|(_, a)| **a != 0) {
            spend(b.len());
            for (j, &b) in b.iter().enumerate().filter(|(_, b)| **b != 0) {
                let entry = &mut product[self.times(i, j)];
                *entry = self.field.add(*entry, self.field.mul(a, b));
            }
        }
        Ok(product)
    }
}

/// The stabilizer with the checks (A | B) of type X and (B^T | -A^T) of type Z. Row g of the matrix of a polynomial is
/// its product with the monomial g, so transposing inverts the monomials.
pub(crate) fn bicycle(
    field: &Alphabet,
    l: usize,
    m: Option<usize>,
    polynomials: [Snippet<'_>; 2],
) -> Result<Code> {
    let (torus, plane) = (Torus { field, l, m }, Plane::over(field)?);
    let n = l.saturating_mul(m.unwrap_or(1)).saturating_mul(2);
    work::check_over(field, n, n)?;
    let [a, b] = [evaluate(&torus, polynomials[0])?, evaluate(&torus, polynomials[1])?];
    let transposed = |f: &[Symbol]| Vec::from_iter((0..n / 2).map(|i| f[torus.inverse(i)]));
    let checks = [[transposed(&b), torus.negate(transposed(&a))], [a, b]];
    let row = |i: usize| {
        let (is_x, mut row) = (i < n / 2, vec![0; n]);
        spend(n);
        for (block, f) in row.chunks_mut(n / 2).zip(&checks[usize::from(is_x)]) {
            for (j, &c) in f.iter().enumerate().filter(|(_, c)| **c != 0) {
                block[torus.times(i % (n / 2), j)] = plane.join(if is_x { [c, 0] } else { [0, c] });
            }
        }
        row
    };
    plane.stabilizer(n, (0..n).map(row))
}

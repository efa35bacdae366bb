//! The roots of x^n - lambda over a field, in its splitting field.

use num_integer::Integer;

use super::extension::{Extension, Large, MAX_EXTENSION_BITS};
use super::univariate::sort_key;
use crate::{Alphabet, Error, Result, Symbol};

/// With r the order of lambda and gamma of order r n with gamma^n = lambda, the roots are the gamma^(1 + r i).
/// They go by their number i modulo n.
pub(crate) struct Splitting {
    pub(crate) field: Extension,
    pub(crate) n: usize,
    /// The order r of lambda.
    pub(crate) order: usize,
    gamma: Large,
}

impl Splitting {
    /// In an alphabet F_Q, gamma is the first power of w^((Q-1)/(r n)) that will do.
    pub(crate) fn new(base: &Alphabet, n: usize, lambda: Symbol) -> Result<Self> {
        if n.is_multiple_of(base.prime()) {
            return Err(Error::input(format!(
                "the length {n} does not fit {base}: it is a multiple of {}, so the zeros repeat",
                base.prime()
            )));
        }
        let powers = std::iter::successors(Some(lambda), |&power| Some(base.mul(power, lambda)));
        let order = powers.take(base.size()).position(|power| power == 1).map(|i| i + 1);
        let order = order.ok_or_else(|| Error::input("lambda must not be 0"))?;
        let (field, root) = Extension::with_root_of_unity(base, order * n).ok_or_else(|| {
            Error::too_large(format!(
                "the splitting field of the length {n} over {base} is past the limit of {MAX_EXTENSION_BITS} bits for an element"
            ))
        })?;
        let (step, wanted) = (field.pow(root, n as Large), field.embed(lambda));
        let first = field.powers(step, order).iter().position(|&power| power == wanted);
        let mut exponents = (first.expect("lambda has order r")..).step_by(order);
        let exponent = exponents.find(|u| u.gcd(&(order * n)) == 1).expect("units lift");
        Ok(Self { gamma: field.pow(root, exponent as Large), field, n, order })
    }

    /// The same, with a gamma that a reader can find again where the field is no alphabet: one whose minimal
    /// polynomial is least, by its coefficients from the top.
    pub(crate) fn canonical(self) -> Self {
        if self.field.alphabet().is_some() {
            return self;
        }
        let is_primitive = |&i: &usize| (1 + self.order * i).gcd(&self.n) == 1;
        let roots = self
            .cosets()
            .into_iter()
            .map(|coset| coset[0])
            .filter(is_primitive)
            .map(|i| self.root(i));
        let gamma = roots.min_by_key(|&root| sort_key(&self.field.minimal_polynomial(root)));
        Self { gamma: gamma.unwrap_or(self.gamma), ..self }
    }

    /// Root number i.
    pub(crate) fn root(&self, i: usize) -> Large {
        self.field.pow(self.gamma, (1 + self.order * i) as Large)
    }

    /// The numbers of the roots, in classes of conjugates: the cyclotomic cosets.
    pub(crate) fn cosets(&self) -> Vec<Vec<usize>> {
        let (q, mut is_seen, mut cosets) =
            (self.field.base.size(), vec![false; self.n], Vec::new());
        for first in 0..self.n {
            let (mut coset, mut i) = (Vec::new(), first);
            while !std::mem::replace(&mut is_seen[i], true) {
                coset.push(i);
                i = (q * i + (q - 1) / self.order) % self.n;
            }
            cosets.extend((!coset.is_empty()).then_some(coset));
        }
        cosets
    }
}

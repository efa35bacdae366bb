//! Inner products, duals and hulls.

use std::fmt;
use std::str::FromStr;

use super::{Howell, LinearCode};
use crate::{Alphabet, Error, Result, Symbol};

/// The product sum x_i y_i^(p^E) of a codeword x and a word y of the dual.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InnerProduct {
    /// E = 0, on every alphabet.
    #[default]
    Euclidean,
    /// p^E is the square root of the size of the field.
    Hermitian,
    /// Any E below the degree of the field.
    Galois(usize),
    /// The trace of the Euclidean product, down to the scalars of the code. For a linear code that is
    /// the Euclidean product.
    Trace,
    /// The alternating form (x y^q - x^q y) / (w^q - w) of F_(q^2), traced down to the scalars. A
    /// linear code has the same dual under it as under the Hermitian product.
    Symplectic,
}

impl InnerProduct {
    /// The E of this product on an alphabet.
    ///
    /// # Errors
    /// If the alphabet has no such product.
    pub fn exponent(self, alphabet: &Alphabet) -> Result<usize> {
        match (self, alphabet.degree()) {
            (Self::Euclidean | Self::Trace, _) => Ok(0),
            (Self::Hermitian | Self::Symplectic, m) if m % 2 == 0 => Ok(m / 2),
            (Self::Hermitian, _) => Err(Error::input(format!(
                "the Hermitian inner product needs a field whose size is a square, not {alphabet}"
            ))),
            (Self::Symplectic, _) => Err(Error::input(format!(
                "the symplectic inner product needs a field whose size is a square, not {alphabet}"
            ))),
            (Self::Galois(e), m) if e < m => Ok(e),
            (Self::Galois(e), m) => Err(Error::input(format!(
                "expected galois:E with E from 0 to {} over {alphabet}, found {e}",
                m - 1
            ))),
        }
    }
}

impl FromStr for InnerProduct {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.trim().to_lowercase().as_str() {
            "euclidean" => Some(Self::Euclidean),
            "hermitian" => Some(Self::Hermitian),
            "trace" => Some(Self::Trace),
            "symplectic" => Some(Self::Symplectic),
            other => {
                other.strip_prefix("galois:").and_then(|e| e.trim().parse().ok()).map(Self::Galois)
            }
        }
        .ok_or_else(|| {
            Error::input(format!(
                "expected euclidean, hermitian, galois:E, trace or symplectic, found '{name}'"
            ))
        })
    }
}

impl fmt::Display for InnerProduct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Euclidean => f.write_str("euclidean"),
            Self::Hermitian => f.write_str("hermitian"),
            Self::Trace => f.write_str("trace"),
            Self::Symplectic => f.write_str("symplectic"),
            Self::Galois(e) => write!(f, "galois:{e}"),
        }
    }
}

impl LinearCode {
    /// The words whose standard inner product with every codeword is 0.
    pub fn dual(&self) -> Self {
        Self::span(self.alphabet(), self.length(), self.parity_checks())
    }

    /// As few rows as span the dual, in no standard form.
    pub(crate) fn parity_checks(&self) -> Vec<Vec<Symbol>> {
        let (alphabet, n, pivots) = (self.alphabet(), self.length(), self.pivots());
        let mut row_at = vec![None; n];
        pivots.iter().enumerate().for_each(|(i, &j)| row_at[j] = Some(i));
        let free_rank = self.ranks()[0];
        let check = |j: usize| {
            // Start from one entry, the least that the row of its column allows. Then cancel the
            // product with each earlier row at that row's pivot, from the last row up.
            let (entry, rows) = match row_at[j] {
                Some(i) if i < free_rank => return None,
                Some(i) => (self.order(i) as Symbol, i),
                None => (1, self.rank()),
            };
            let (mut check, mut support) = (vec![0; n], vec![j]);
            check[j] = entry;
            for (i, row) in self.rows()[..rows].iter().enumerate().rev() {
                let term = |&l: &usize| alphabet.mul(row[l] / row[pivots[i]], check[l]);
                let product = support.iter().map(term).fold(0, |sum, a| alphabet.add(sum, a));
                check[pivots[i]] = alphabet.neg(product);
                support.extend((i >= free_rank).then_some(pivots[i]));
            }
            Some(check)
        };
        (0..n).filter_map(check).collect()
    }

    /// The code with each symbol raised to the power p^`steps`.
    pub(crate) fn conjugate(&self, steps: usize) -> Self {
        let alphabet = self.alphabet();
        if steps.is_multiple_of(alphabet.degree()) {
            return self.clone();
        }
        let raised =
            |row: &Vec<Symbol>| row.iter().map(|&a| alphabet.frobenius(a, steps)).collect();
        Self::span(alphabet, self.length(), self.rows().iter().map(raised))
    }

    /// The dual under any inner product.
    ///
    /// # Errors
    /// If the alphabet has no such product.
    pub fn dual_under(&self, inner: InnerProduct) -> Result<Self> {
        let alphabet = self.alphabet();
        Ok(self.conjugate(alphabet.degree() - inner.exponent(alphabet)?).dual())
    }

    /// The codewords that lie in the dual.
    ///
    /// # Errors
    /// If the alphabet has no such product.
    pub fn hull(&self, inner: InnerProduct) -> Result<Self> {
        let alphabet = self.alphabet();
        let checks = self.conjugate(alphabet.degree() - inner.exponent(alphabet)?);
        Ok(self.orthogonal_to(checks.rows()))
    }

    /// The codewords whose standard inner product with each of the `checks` is 0.
    pub(crate) fn orthogonal_to(&self, checks: &[Vec<Symbol>]) -> Self {
        let alphabet = self.alphabet();
        self.kernel(checks.len(), |row| checks.iter().map(|h| alphabet.dot(h, row)).collect())
    }

    /// The codewords that a linear map to words of length `width` sends to zero.
    pub(crate) fn kernel(&self, width: usize, map: impl Fn(&[Symbol]) -> Vec<Symbol>) -> Self {
        let mut graph = Howell::new(self.alphabet(), width + self.length());
        for row in self.rows() {
            graph.insert([&map(row)[..], row].concat());
        }
        let rows = graph.rows_from(width).map(|row| row[width..].to_vec());
        Self::span(self.alphabet(), self.length(), rows)
    }
}

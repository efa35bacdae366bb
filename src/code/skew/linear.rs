//! Linear codes over a ring.

use num_bigint::BigUint;

use crate::algebra::ring::{AdditiveCode, AdditiveSpan, Element, GrayMap, Ring};
use crate::code::Code;
use crate::code::space::{Blocks, Symbols};
use crate::support::limits::check_rows;
use crate::{InnerProduct, Result};

/// A submodule of R^n, for one commutative ring, with words of [`Element`]s. It has the questions of
/// algebra, and no metric: [`RingCode::to_code`] gives it one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingCode {
    n: usize,
    additive: AdditiveCode,
}

impl RingCode {
    /// The R-span of any rows of length `n`.
    ///
    /// # Errors
    /// If `n` is 0 or past the limit for the ring, or a row has another length.
    pub fn from_rows(ring: &Ring, n: usize, rows: &[Vec<Element>]) -> Result<Self> {
        let mut span = AdditiveSpan::new(ring, ring.check_length(n)?);
        check_rows(n, rows.iter().map(Vec::len))?;
        rows.iter().for_each(|row| _ = span.insert_multiples(row));
        Ok(Self::from_span(n, span))
    }

    /// The span must be a module.
    pub(crate) fn from_span(n: usize, span: AdditiveSpan) -> Self {
        Self { n, additive: span.into_code() }
    }

    /// The code must be a module over its one ring.
    pub(crate) fn from_code(ring: &Ring, code: &Code) -> Self {
        Self {
            n: code.length(),
            additive: AdditiveCode { ring: ring.clone(), form: code.form().clone() },
        }
    }

    /// The same words as a [`Code`] whose metric and [image](Code::gray_image) are those of `gray`.
    pub fn to_code(&self, gray: &GrayMap) -> Code {
        self.with_symbols(Symbols::mapped(self.ring(), gray))
    }

    /// The same words as a linear code, if the ring is a field or Z_(p^e). In a field that is given by a
    /// relation, the symbol w is [`Ring::conway_generator`].
    ///
    /// # Errors
    /// If it is past the limits.
    pub fn to_linear(&self) -> Result<Option<Code>> {
        let own = GrayMap::identity(self.ring());
        own.map(|own| self.with_symbols(Symbols::new(self.ring(), &own)).simplified()).transpose()
    }

    fn with_symbols(&self, symbols: Symbols) -> Code {
        Code::new(Blocks::uniform(symbols, self.n).into(), self.additive.form.clone())
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.additive.ring
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.n
    }

    /// The number of codewords.
    pub fn size(&self) -> BigUint {
        BigUint::from(self.ring().scalars().prime()).pow(self.log_size() as u32)
    }

    /// The logarithm of the number of codewords, to the base of the ring's prime.
    pub fn log_size(&self) -> usize {
        self.additive.form.log_size()
    }

    /// The logarithm to base 2 of the number of codewords, rounded down in odd characteristic.
    pub fn log2_size(&self) -> usize {
        self.size().bits() as usize - 1
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[Element]) -> bool {
        word.len() == self.n && self.additive.contains(word)
    }

    /// Codewords whose sums give every codeword.
    pub(crate) fn additive_generators(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        self.additive.generators()
    }

    /// As few rows as span the code over the ring. If the code is free they are a basis.
    pub fn generator_matrix(&self) -> Vec<Vec<Element>> {
        self.ring().fewest_generators(self.n, &self.additive_generators().collect::<Vec<_>>())
    }

    /// The rank, if the code has a basis over the ring.
    pub fn free_rank(&self) -> Option<usize> {
        let ring = self.ring();
        let digits = ring.size().ilog(ring.scalars().prime()) as usize;
        let (rank, is_field) = (self.log_size() / digits, ring.unit_count() + 1 == ring.size());
        (self.log_size() == rank * digits && (is_field || self.generator_matrix().len() == rank))
            .then_some(rank)
    }

    /// Whether the code has a basis over the ring.
    pub fn is_free(&self) -> bool {
        self.free_rank().is_some()
    }

    /// The words y with x_0 y_0 + ... + x_(n-1) y_(n-1) = 0 for every codeword x.
    ///
    /// ```
    /// let code = skewcodes::code::skew::SkewCode::from_recipe("skew(4, 3+x)")?;
    /// assert_eq!(code.code().dual().free_rank(), Some(1));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    pub fn dual(&self) -> Self {
        self.dual_under(InnerProduct::Euclidean).expect("every ring has this product")
    }

    /// The dual under an inner product, whose power p^E acts on the field's coefficients and fixes the
    /// other generators.
    ///
    /// # Errors
    /// If the ring's scalars have no such product, or that map is no automorphism of the ring.
    pub fn dual_under(&self, inner: InnerProduct) -> Result<Self> {
        let code = self.to_code(&GrayMap::coefficients(self.ring()));
        Ok(Self::from_code(self.ring(), &code.dual(inner)?))
    }

    /// Whether an additive map sends every codeword to a codeword.
    pub(super) fn is_closed_under(&self, map: impl Fn(Vec<Element>) -> Vec<Element>) -> bool {
        self.additive_generators().all(|row| self.contains(&map(row)))
    }

    /// Whether `index` divides the length, and rotating a codeword by that many places gives one.
    pub fn is_quasi_cyclic(&self, index: usize) -> bool {
        self.n.is_multiple_of(index)
            && self.is_closed_under(|mut row| {
                row.rotate_right(index);
                row
            })
    }

    /// Whether rotating a codeword by one place gives a codeword.
    pub fn is_cyclic(&self) -> bool {
        self.is_quasi_cyclic(1)
    }
}

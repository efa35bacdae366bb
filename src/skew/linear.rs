//! Linear codes over a small ring.

use crate::image::Image;
use crate::limits::{MAX_LENGTH, check_length};
use crate::ring::{Element, GrayMap, Ring};
use crate::z4::{Code, Span, Word};
use crate::{Error, Result};

/// A submodule of R^n, kept as the Z4 code of its coefficient vectors (doubled in characteristic
/// 2). Size, membership and equality so come from elimination over Z4, whatever the ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingCode {
    ring: Ring,
    n: usize,
    additive: Code,
}

/// The R-span of the rows inserted so far.
pub(super) struct RingSpan {
    ring: Ring,
    n: usize,
    span: Span,
}

impl RingSpan {
    pub(super) fn new(ring: &Ring, n: usize) -> Result<Self> {
        let limit = MAX_LENGTH / ring.rank();
        if n > limit {
            return Err(Error::too_large(format!(
                "the length {n} is past the limit of {limit} over {ring}"
            )));
        }
        Ok(Self { ring: ring.clone(), n: check_length(n)?, span: Span::new(n * ring.rank()) })
    }

    /// Adds a row of length n, and says whether the span grew.
    pub(super) fn insert(&mut self, row: &[Element]) -> bool {
        if !self.span.insert(flatten(&self.ring, row)) {
            return false;
        }
        for scalar in self.ring.basis().skip(1) {
            self.span.insert(flatten(&self.ring, &scale(&self.ring, scalar, row)));
        }
        true
    }

    pub(super) fn into_code(self) -> RingCode {
        RingCode { ring: self.ring, n: self.n, additive: self.span.into_code() }
    }
}

fn scale(ring: &Ring, scalar: Element, row: &[Element]) -> Vec<Element> {
    row.iter().map(|&a| ring.mul(scalar, a)).collect()
}

fn flatten(ring: &Ring, row: &[Element]) -> Word {
    let (rank, unit) = (ring.rank(), 4 / ring.characteristic());
    Word::from_fn(row.len() * rank, |i| unit * ring.coefficient(row[i / rank], i % rank))
}

impl RingCode {
    /// The R-span of any rows of length `n`.
    pub fn from_rows(ring: &Ring, n: usize, rows: &[Vec<Element>]) -> Result<Self> {
        let mut span = RingSpan::new(ring, n)?;
        for (i, row) in rows.iter().enumerate() {
            if row.len() != n {
                let (number, found) = (i + 1, row.len());
                return Err(Error::input(format!(
                    "row {number} has {found} entries, expected {n}"
                )));
            }
            span.insert(row);
        }
        Ok(span.into_code())
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.n
    }

    /// The logarithm to base 2 of the number of codewords.
    pub fn log2_size(&self) -> usize {
        self.additive.log2_size()
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[Element]) -> bool {
        self.additive.contains(&flatten(&self.ring, word))
    }

    /// Codewords whose sums give every codeword.
    pub(crate) fn additive_generators(&self) -> impl Iterator<Item = Vec<Element>> + '_ {
        let (rank, unit) = (self.ring.rank(), 4 / self.ring.characteristic());
        self.additive.rows().iter().map(move |row| {
            (0..self.n)
                .map(|i| self.ring.with_coefficients(|j| row.get(i * rank + j) / unit))
                .collect()
        })
    }

    /// The rank, if the code has a basis over the ring.
    pub fn free_rank(&self) -> Option<usize> {
        // R is a product of local rings eR. By Nakayama's lemma eC needs as many generators as
        // eC/eJC has dimensions over the field eR/eJ, with J the nilpotents. If all factors need k,
        // C is an image of R^k, and free exactly when it has the same size.
        let ring = &self.ring;
        let bits = ring.size().ilog2() as usize;
        let rank = self.log2_size() / bits;
        let square = |a| ring.mul(a, a);
        let nilpotent = |a: &Element| square(square(square(*a))) == Element::ZERO;
        let idempotents: Vec<_> = ring.elements().skip(1).filter(|&e| square(e) == e).collect();
        let is_primitive =
            |e: &&Element| idempotents.iter().all(|&f| f == **e || ring.mul(f, **e) != f);
        let whole = Self::from_rows(ring, 1, &[vec![Element::ONE]]).ok()?;
        let needs_rank = |&e: &Element| {
            let radical: Vec<_> =
                ring.elements().filter(nilpotent).map(|a| ring.mul(e, a)).collect();
            let top = |code: &Self| code.log2_size_times(&[e]) - code.log2_size_times(&radical);
            top(self) == rank * top(&whole)
        };
        let free = self.log2_size() == rank * bits
            && idempotents.iter().filter(is_primitive).all(needs_rank);
        free.then_some(rank)
    }

    /// The size of the sum of the codes sC, for s in `scalars`.
    fn log2_size_times(&self, scalars: &[Element]) -> usize {
        let (mut seen, mut span) = (Span::new(self.ring.rank()), Span::new(self.additive.length()));
        for &scalar in scalars.iter().filter(|&&s| seen.insert(flatten(&self.ring, &[s]))) {
            for row in self.additive_generators() {
                span.insert(flatten(&self.ring, &scale(&self.ring, scalar, &row)));
            }
        }
        span.into_code().log2_size()
    }

    /// Whether the code has a basis over the ring.
    pub fn is_free(&self) -> bool {
        self.free_rank().is_some()
    }

    /// The image under a Gray map of the ring, coordinate by coordinate.
    pub fn gray_image(&self, gray: &GrayMap) -> Result<Image> {
        let (width, unit) = (gray.width(), 4 / self.ring.characteristic());
        let n = check_length(self.n * width)?;
        let image =
            |row: Vec<Element>| Word::from_fn(n, |i| unit * gray.apply(row[i / width])[i % width]);
        let code = Code::span(n, self.additive_generators().map(image));
        Ok(if unit == 1 { Image::Z4(code) } else { Image::Binary(code.binary_torsion()) })
    }

    /// The paper's residue code, on Z4+vZ4: every a with a+bv a codeword for some b.
    pub fn residue(&self) -> Result<Code> {
        self.half(0)
    }

    /// The paper's torsion code, on Z4+vZ4: every b with bv a codeword.
    pub fn torsion(&self) -> Result<Code> {
        // v(a+bv) = (a+b)v, so these are the second halves of the codewords.
        self.half(1)
    }

    fn half(&self, which: usize) -> Result<Code> {
        let ring = &self.ring;
        if *ring != Ring::z4_plus_v_z4() {
            return Err(Error::input(format!(
                "the residue and torsion codes are defined over Z4+vZ4, not over {ring}: take the Gray image"
            )));
        }
        let gray = GrayMap::paper(ring);
        let half = |row: Vec<Element>| Word::from_fn(self.n, |i| gray.apply(row[i])[which]);
        Ok(Code::span(self.n, self.additive_generators().map(half)))
    }
}

//! The skew BCH, Hartmann-Tzeng and Roos bounds, in the rank and sum-rank metrics and so in Hamming's.
//!
//! Let theta have the fixed field F, and let the map T apply theta to a word and multiply its block i by w^i.
//! There are fewer blocks than F has elements, so those factors have different norms. Call a word *rational* if
//! it lies in one block and has its entries in F. For a word c of sum-rank t, the words c, T c, ...,
//! T^(t-1) c are independent, and span the same space as t rational words: its support. So:
//!
//! > If C + T C + ... + T^(a-1) C has no rational word but 0, each nonzero word of C has a sum-rank above a.
//!
//! A generator with the roots of a skew BCH code meets that condition, in whatever field the roots lie. It
//! needs no roots, and no shift either, so Gabidulin and linearized Reed-Solomon codes meet it too.

use std::collections::HashMap;

use num_integer::Integer;

use super::{DesignArgument, DesignedDistance};
use crate::algebra::ore::Twisted;
use crate::linalg::echelon::Echelon;
use crate::linalg::rank::RankBlock;
use crate::support::order::StableOrder;
use crate::{Alphabet, LinearCode, Symbol};

/// The sums of conjugates that the Roos bound tries may take about so many steps of elimination.
const MAX_WORK: usize = 1 << 24;

/// The sums C + T C + T^2 C + ... that have no rational word.
pub(crate) struct Conjugates {
    twisted: Twisted,
    blocks: Vec<RankBlock>,
    /// The first `dimensions[i]` rows span the sum of i + 1 terms.
    rows: Vec<Vec<Symbol>>,
    dimensions: Vec<usize>,
    /// Where the rows are those of an equivalent code: the place in the code and the multiplier of each
    /// coordinate.
    monomial: Option<Vec<(usize, Symbol)>>,
}

impl Conjugates {
    /// Those of each theta that fixes the subfield of this degree over F_p, if they prove anything. The
    /// blocks are the whole word, or have the given `lengths`, or else each the order of theta as its length.
    pub(super) fn all(code: &LinearCode, subdegree: usize, lengths: Option<&[usize]>) -> Vec<Self> {
        let (field, n, mut all) = (code.alphabet(), code.length(), Vec::new());
        for steps in (subdegree..field.degree()).step_by(subdegree) {
            let twisted = Twisted::new(field, steps);
            let r = twisted.order();
            let usual: Vec<_> = (0..n).step_by(r).map(|start| r.min(n - start)).collect();
            let several = Some(lengths.unwrap_or(&usual))
                .filter(|all| (2..twisted.fixed_size()).contains(&all.len()));
            // On one block the inverse of theta gives the same sums, but for a conjugation.
            // And by Singleton's bound a code of a higher rate has a word of rank 1.
            let is_new = 2 * steps <= field.degree() && code.rank() * r <= n * (r - 1);
            for lengths in is_new.then_some(std::slice::from_ref(&n)).into_iter().chain(several) {
                all.extend(Self::new(code, twisted.clone(), lengths));
            }
        }
        all
    }

    /// For the Hamming metric, with the map that multiplies theta(c_j) by the nonzero `points[j]`. By Hilbert's
    /// Theorem 90 a point is w^i m / theta(m), for the number i of its norm. So dividing the coordinate by m and
    /// moving it to block i turns that map into T.
    pub(super) fn at_points(
        code: &LinearCode,
        twisted: Twisted,
        points: &[Symbol],
    ) -> Option<Self> {
        let (field, mut lengths) = (code.alphabet(), vec![0; twisted.fixed_size() - 1]);
        let mut with_quotient = vec![0; field.size()];
        for m in field.symbols().skip(1) {
            with_quotient[usize::from(field.mul(twisted.theta(m), field.inverse(m)?))] = m;
        }
        let mut places = Vec::new();
        for (j, &a) in points.iter().enumerate() {
            let i = field.log(a)? % lengths.len();
            let quotient = field.mul(field.pow(field.primitive_element(), i), field.inverse(a)?);
            places.push((i, j, with_quotient[usize::from(quotient)]));
            lengths[i] += 1;
        }
        places.order_by_key(|&(i, ..)| i);
        let monomial: Vec<_> = places.into_iter().map(|(_, j, m)| (j, m)).collect();
        let moved = LinearCode::span(
            field,
            points.len(),
            code.rows().iter().map(|row| moved(field, &monomial, row)),
        );
        Some(Self { monomial: Some(monomial), ..Self::new(&moved, twisted, &lengths)? })
    }

    fn new(code: &LinearCode, twisted: Twisted, lengths: &[usize]) -> Option<Self> {
        let field = code.alphabet();
        let blocks = RankBlock::list(
            lengths.iter().map(|&length| (field.clone(), length)),
            twisted.fixed_degree(),
        );
        let mut sums =
            Self { twisted, blocks, rows: Vec::new(), dimensions: Vec::new(), monomial: None };
        let (mut span, mut newest) = (Echelon::new(field), code.rows().to_vec());
        loop {
            newest.retain(|row| span.dimension() < code.length() && span.insert(row.clone()));
            // A sum that has stopped growing holds the support of each of its words.
            if newest.is_empty() || span.dimension() == code.length() {
                break;
            }
            sums.rows.extend_from_slice(&newest);
            sums.dimensions.push(sums.rows.len());
            newest = newest.iter().map(|row| sums.apply(row)).collect();
        }
        let free = sums
            .dimensions
            .partition_point(|&k| sums.rational_words(sums.rows[..k].to_vec()).is_empty());
        sums.dimensions.truncate(free);
        (free > 0).then_some(sums)
    }

    pub(super) fn distance(&self) -> DesignedDistance {
        DesignedDistance { bound: self.dimensions.len() + 1, argument: DesignArgument::SkewBch }
    }

    fn length(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.places.end)
    }

    /// The map T.
    fn apply(&self, word: &[Symbol]) -> Vec<Symbol> {
        let (field, mut image) = (&self.twisted.field, self.twisted.conjugate(word));
        for (i, block) in self.blocks.iter().enumerate() {
            field.scale(&mut image[block.places.clone()], field.pow(field.primitive_element(), i));
        }
        image
    }

    /// A basis of the rational words in the span of some rows, block by block.
    fn rational_words(&self, rows: Vec<Vec<Symbol>>) -> Vec<Vec<Symbol>> {
        let checks = LinearCode::span(&self.twisted.field, self.length(), rows).parity_checks();
        let of_block = |block: &RankBlock| {
            block.rational_kernel(&checks, &Vec::from_iter(block.places.clone()), self.length())
        };
        self.blocks.iter().flat_map(of_block).collect()
    }

    /// A basis of the support of e, if `word` is a codeword plus an e of sum-rank at most t, where 2 t is below
    /// the designed distance.
    ///
    /// With S the sum of the first t terms, the first t images of the word span the support modulo S. No other
    /// rational word lies in their sum, or S would have a word of sum-rank t + 1 or less. But its own first t + 1
    /// terms have no rational word.
    pub(crate) fn error_support(&self, word: &[Symbol]) -> Vec<Vec<Symbol>> {
        let (field, t) = (&self.twisted.field, self.dimensions.len() / 2);
        let first = self
            .monomial
            .as_ref()
            .map_or_else(|| word.to_vec(), |monomial| moved(field, monomial, word));
        let images = std::iter::successors(Some(first), |word| Some(self.apply(word))).take(t);
        let sum = self.dimensions[..t].last().map_or(&[][..], |&k| &self.rows[..k]);
        let back = |word: Vec<Symbol>| {
            let mut own = word.clone();
            self.monomial
                .iter()
                .flatten()
                .zip(word)
                .for_each(|(&(j, m), a)| own[j] = field.mul(a, m));
            own
        };
        self.rational_words(sum.iter().cloned().chain(images).collect())
            .into_iter()
            .map(back)
            .collect()
    }

    /// On one block: let A be a run of a powers of theta, and B a run of powers of another generator tau of its
    /// group, with fewer than a left out. If the sum of the conjugates of C by A B has no rational word, then
    /// d >= a + |B|. This is the bound of Alfarano, Lobillo and Neri.
    ///
    /// For let c have a rank t below that. Its conjugates by A span an MRD code in its support, whose dual D there
    /// has distance a + 1. Some h in the support is orthogonal to the conjugates by A B, so its |B| conjugates by
    /// the inverses of B lie in D. If h has rank s <= t, they span at most s - a dimensions by Singleton's bound.
    /// But the whole run spans at least the least of s and its length, so they span more.
    pub(super) fn roos_bound(&self) -> Option<DesignedDistance> {
        let (r, n) = (self.twisted.order(), self.length());
        if self.blocks.len() > 1 || self.distance().bound > n - self.dimensions[0] {
            return None;
        }
        let next = |rows: &Vec<Vec<Symbol>>| Some(rows.iter().map(|row| self.apply(row)).collect());
        let conjugates: Vec<_> =
            std::iter::successors(Some(self.rows[..self.dimensions[0]].to_vec()), next)
                .take(r)
                .collect();
        let (mut known, most) = (HashMap::new(), (MAX_WORK / n.pow(3)).max(4));
        let mut is_free = |set: usize| {
            let sum = || {
                (0..r).filter(|i| set >> i & 1 == 1).flat_map(|i| conjugates[i].clone()).collect()
            };
            (known.len() < most || known.contains_key(&set))
                && *known.entry(set).or_insert_with(|| self.rational_words(sum()).is_empty())
        };
        let mut best = self.distance();
        for a in (2..=self.dimensions.len()).rev() {
            for step in (2..=r / 2).filter(|step| step.gcd(&r) == 1) {
                let run = |b: usize| (0..a).fold(0, |set, i| set | 1 << ((i + b * step) % r));
                // Each is the set A B, the last member of B, and the size of B.
                let mut pending = vec![(run(0), 0, 1)];
                while let Some((set, last, size)) = pending.pop() {
                    let argument = if last < size {
                        DesignArgument::SkewHartmannTzeng
                    } else {
                        DesignArgument::SkewRoos
                    };
                    best = best.or_better(DesignedDistance { bound: a + size, argument });
                    let members = (last + 1..r.min(size + a)).rev();
                    pending.extend(
                        members.map(|b| (set | run(b), b, size + 1)).filter(|next| is_free(next.0)),
                    );
                }
            }
        }
        Some(best)
    }
}

fn moved(field: &Alphabet, monomial: &[(usize, Symbol)], word: &[Symbol]) -> Vec<Symbol> {
    monomial.iter().map(|&(j, m)| field.mul(word[j], field.normaliser(m).1)).collect()
}

//! Self-dual codes from self-dual codes.

use std::collections::HashMap;

use crate::algebra::ring::{Element, Ring};
use crate::code::Code;
use crate::code::space::conjugation;
use crate::{Error, InnerProduct, Result, Symbol};

/// Each half of c is looked for among so many words.
const MAX_CANDIDATES: usize = 1 << 18;

/// Row i of a matrix M with M M^T = (c . c) I has at column j the entry i XOR j of c, with this sign. Its corners
/// of 1 and 2 rows have that property too.
const SIGNS: [[i8; 4]; 4] = [[1, 1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1], [1, 1, -1, -1]];

impl Code {
    fn check_self_dual(&self, inner: InnerProduct) -> Result<()> {
        let is_under = |inner| self.hull(inner).map(|hull| hull.is_self_dual());
        if is_under(inner)? {
            return Ok(());
        }
        let hint = if is_under(InnerProduct::Hermitian) == Ok(true) {
            ": it is with inner=hermitian"
        } else {
            ""
        };
        Err(Error::input(format!(
            "the code {self} is not self-dual under the {inner} inner product{hint}"
        )))
    }

    /// The self-dual code that `word` spans with the codewords that are orthogonal to it.
    ///
    /// # Errors
    /// If this code is not self-dual, or the word is a codeword or is not orthogonal to itself.
    pub fn neighbour(&self, word: &[Symbol], inner: InnerProduct) -> Result<Self> {
        self.check_self_dual(inner)?;
        let line = Self::from_words(self.space(), &[word.to_vec()])?;
        if self.contains(word) {
            return Err(Error::input(
                "the word is a codeword, so the neighbour would be the code itself",
            ));
        } else if !line.hull(inner)?.is_self_orthogonal() {
            let why = if self.as_binary().is_some() { ", as its weight is odd" } else { "" };
            return Err(Error::input(format!(
                "the word is not orthogonal to itself{why}: it lies in no self-dual code"
            )));
        }
        self.intersection(&line.dual(inner)?)?.span(&line)
    }

    /// The building-up construction of Harada, Kim and Lee. It takes t = 1, 2 or 4 `words` that are orthogonal to each
    /// other and have x . x = -1, and gives a self-dual code that is 2t longer.
    ///
    /// Its rows are (e_i, 0, x_i), and (-y, y M, r) for each codeword r, where y_i = r . x_i. The first row of M is `c`,
    /// a word of t [entries](crate::code::Space::entries) with c . c = -1. By default it is the least such word.
    ///
    /// # Errors
    /// If this code is no self-dual one over one commutative ring, or the words or `c` are unfit.
    pub fn build_up(
        &self,
        words: &[Vec<Symbol>],
        c: Option<&[usize]>,
        inner: InnerProduct,
    ) -> Result<Self> {
        let (space, blocks, t) = (self.space(), self.space().to_blocks().merged(), words.len());
        let ring = blocks.only_ring().filter(|_| blocks.list.len() == 1);
        let ring = ring.ok_or_else(|| {
            Error::input(format!(
                "expected a code that is linear over one commutative ring, found one over {space}"
            ))
        })?;
        if ![1, 2, 4].contains(&t) {
            return Err(Error::input(format!("expected 1, 2 or 4 words, found {t}")));
        }
        self.check_self_dual(inner)?;
        Self::from_words(space, words)?;
        let (bar, minus_one) = (conjugation(ring, inner)?, ring.neg(Element::ONE));
        let dot = |a: &[Element], b: &[Element]| {
            a.iter()
                .zip(b)
                .fold(Element::ZERO, |sum, (&a, &b)| ring.add(sum, ring.mul(a, bar.apply(b))))
        };
        let elements = |indices: &[usize]| {
            Vec::from_iter(indices.iter().filter_map(|&index| ring.element_at(index)))
        };
        let c = match c.map(elements) {
            Some(c) if c.len() == t && dot(&c, &c) == minus_one => c,
            Some(_) => {
                return Err(Error::input(format!("expected a c of {t} entries, with c . c = -1")));
            }
            None => least_of_norm(ring, t, &|a| dot(&[a], &[a])).ok_or_else(|| {
                let hint = if t < 4 { format!(": give {} words", 2 * t) } else { String::new() };
                Error::input(format!(
                    "no c of {t} entries with c . c = -1 was found over {ring}{hint}"
                ))
            })?,
        };
        let words: Vec<_> = words.iter().map(|word| elements(&space.entries(word))).collect();
        for (i, j) in (0..t).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            let (found, expected) =
                (dot(&words[i], &words[j]), if i == j { minus_one } else { Element::ZERO });
            if found != expected {
                let (other, [found, expected]) = (
                    if i == j { "itself".to_owned() } else { format!("word {}", i + 1) },
                    [found, expected].map(|a| ring.format(a)),
                );
                return Err(Error::input(format!(
                    "the product of word {} with {other} is {found}, expected {expected}",
                    j + 1
                )));
            }
        }
        let unit = |i| (0..2 * t).map(move |j| if i == j { Element::ONE } else { Element::ZERO });
        let mut rows: Vec<Vec<_>> = words
            .iter()
            .enumerate()
            .map(|(i, x)| unit(i).chain(x.iter().copied()).collect())
            .collect();
        for row in self.generator_matrix() {
            let r = elements(&space.entries(&row));
            let (y, mut image) =
                (Vec::from_iter(words.iter().map(|x| dot(&r, x))), vec![Element::ZERO; t]);
            for (i, j) in (0..t * t).map(|at| (at / t, at % t)) {
                let term = ring.mul(y[i], c[i ^ j]);
                image[j] = if SIGNS[i][j] > 0 {
                    ring.add(image[j], term)
                } else {
                    ring.sub(image[j], term)
                };
            }
            rows.push(y.iter().map(|&a| ring.neg(a)).chain(image).chain(r).collect());
        }
        let longer =
            Self::from_entries(blocks.resized([self.length() + 2 * t])?, &rows).simplified()?;
        longer
            .check_self_dual(inner)
            .map_err(|error| error.within("with these words and this c"))
            .map(|()| longer)
    }
}

/// The least word of 1, 2 or 4 entries whose norms add up to -1.
fn least_of_norm(ring: &Ring, t: usize, norm: &dyn Fn(Element) -> Element) -> Option<Vec<Element>> {
    let singles = ring.elements().take(MAX_CANDIDATES).map(|a| (norm(a), vec![a]));
    let mut parts: Vec<_> = singles.collect();
    if t == 1 {
        return parts.into_iter().find(|part| part.0 == ring.neg(Element::ONE)).map(|part| part.1);
    } else if t == 4 {
        parts.truncate(MAX_CANDIDATES.isqrt());
        let with_each = |(x, a): &(Element, Vec<Element>)| {
            Vec::from_iter(parts.iter().map(|(y, b)| (ring.add(*x, *y), vec![a[0], b[0]])))
        };
        parts = parts.iter().flat_map(with_each).collect();
    }
    let least: HashMap<_, _> = parts.iter().rev().map(|(sum, half)| (*sum, half)).collect();
    parts.iter().find_map(|(sum, half)| {
        Some([&half[..], least.get(&ring.neg(ring.add(*sum, Element::ONE)))?].concat())
    })
}

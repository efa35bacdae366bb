//! Blocks that shift together, the drafts of codes that the shift keeps, and their plain arithmetic.

use std::ops::Range;
use std::sync::Arc;

use super::factors::random_element;
use super::modulus::Modulus;
use crate::algebra::Setting;
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::Element;
use crate::support::random::SplitMix;

/// Blocks of length m, and after them a border and a tail of shorter ones whose modulus divides theirs.
/// The shift T multiplies each block by x.
pub(super) struct Blocks {
    pub(super) modulus: Arc<Modulus>,
    pub(super) count: usize,
    pub(super) border: Border,
    pub(super) tail: Border,
}

/// So many blocks modulo x^length - lambda.
#[derive(Clone, Copy)]
pub(super) struct Border {
    pub(super) count: usize,
    pub(super) length: usize,
    pub(super) lambda: Element,
}

impl Border {
    pub(super) const NONE: Self = Self { count: 0, length: 1, lambda: Element::ONE };
}

/// The generators of a candidate, in buffers that serve one after another.
#[derive(Default)]
pub(super) struct Draft<'a> {
    /// So many generators come first. Each is 1 on a block of its own, where all others are 0.
    pub(super) free: usize,
    pub(super) generators: Vec<Generator>,
    pub(super) factors: Vec<&'a Polynomial>,
    /// Further generators that are written out, one after the other, and the shifts of each.
    pub(super) words: Vec<Element>,
    pub(super) shifts: Vec<usize>,
}

/// The word g(T) c r for a random r.
pub(super) struct Generator {
    /// The block on which r is 1.
    pub(super) lead: Option<usize>,
    pub(super) scalar: Element,
    /// The factors of g, among those of the draft.
    pub(super) factors: Range<usize>,
    /// The number of shifts that span all of them.
    pub(super) shifts: usize,
}

impl Draft<'_> {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.free = 0;
        self.generators.clear();
        self.factors.clear();
        self.words.clear();
        self.shifts.clear();
    }
}

impl Blocks {
    pub(super) fn setting(&self) -> &Setting {
        &self.modulus.setting
    }

    /// The length over the ring.
    #[inline]
    pub(super) fn length(&self) -> usize {
        self.count * self.modulus.m
            + self.border.count * self.border.length
            + self.tail.count * self.tail.length
    }

    /// The number of all blocks.
    #[inline]
    pub(super) fn total(&self) -> usize {
        self.count + self.border.count + self.tail.count
    }

    /// The coordinates and the lambda of each block.
    pub(super) fn each(&self) -> impl Iterator<Item = (Range<usize>, Element)> {
        let long =
            Border { count: self.count, length: self.modulus.m, lambda: self.setting().lambda() };
        let all = [long, self.border, self.tail]
            .into_iter()
            .flat_map(|kind| std::iter::repeat_n(kind, kind.count));
        all.scan(0, |end, Border { length, lambda, .. }| {
            *end += length;
            Some((*end - length..*end, lambda))
        })
    }

    /// Applies T.
    pub(super) fn shift(&self, word: &mut [Element]) {
        let (ring, ore) = (self.setting().ring(), self.setting().ore());
        for (block, lambda) in self.each() {
            let block = &mut word[block];
            if self.modulus.is_commutative {
                block.rotate_right(1);
                block[0] = ring.mul(block[0], lambda);
                continue;
            }
            let mut carried = ring.mul(ore.theta().apply(block[block.len() - 1]), lambda);
            for a in block {
                (*a, carried) = (ring.add(carried, ore.delta().apply(*a)), ore.theta().apply(*a));
            }
        }
    }

    /// f(T) applied to a word.
    pub(super) fn apply(&self, f: &Polynomial, mut word: Vec<Element>) -> Vec<Element> {
        let mut sum = vec![Element::ZERO; word.len()];
        for (i, &a) in f.coefficients().iter().enumerate() {
            if i > 0 {
                self.shift(&mut word);
            }
            self.setting().ring().add_scaled(&mut sum, a, &word);
        }
        sum
    }

    /// The first `count` shifts of a word, from the word itself on.
    pub(super) fn orbit(&self, word: &[Element], count: usize) -> Vec<Vec<Element>> {
        let mut rows = vec![word.to_vec()];
        for i in 1..count {
            rows.push(rows[i - 1].clone());
            self.shift(&mut rows[i]);
        }
        rows
    }

    /// Draws the generators of a draft, each with its number of shifts.
    pub(super) fn draw(&self, draft: &Draft, random: &mut SplitMix) -> Vec<(Vec<Element>, usize)> {
        let (ring, m, mut words) = (self.setting().ring(), self.modulus.m, Vec::new());
        for Generator { lead, scalar, factors, shifts } in &draft.generators {
            let entry = |j: usize| match Some(j / m) == *lead {
                true if j.is_multiple_of(m) => *scalar,
                false if j / m >= draft.free => ring.mul(*scalar, random_element(ring, random)),
                _ => Element::ZERO,
            };
            let word = (0..self.length()).map(entry).collect();
            let factors = draft.factors[factors.clone()].iter();
            words.push((factors.fold(word, |word, f| self.apply(f, word)), *shifts));
        }
        let written = draft.words.chunks(self.length()).map(<[_]>::to_vec);
        words.extend(written.zip(draft.shifts.iter().copied()));
        words
    }
}

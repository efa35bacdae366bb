//! Shifts that map a code to itself, found by trying the usual layouts and checked on every row.

use super::projective::ProjectiveLine;
use super::schedule::Edition;
use crate::{Alphabet, Bits, LinearCode, Symbol, Word, Z4Code};

/// A permutation that, with some scalars, is an automorphism of the code.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Symmetry {
    /// The coordinates cycle by cycle, and then the fixed ones.
    columns: Vec<usize>,
    /// The length of each cycle, and of all together.
    order: usize,
    moved: usize,
    /// The coordinates over which a plan expects it to average a cover.
    pub(super) averages: usize,
    /// The coordinates as points, if the shift lies in a group PSL(2, p) that keeps the code.
    line: Option<ProjectiveLine>,
    /// What a symbol that wraps around is multiplied by, and the power of the Frobenius map that comes first.
    twist: (Symbol, usize),
}

impl Symmetry {
    /// The shifts of cyclic and quasi-cyclic codes of length `n`, in blocks or interleaved, plain or
    /// with a border, by falling order.
    pub(super) fn layouts(n: usize) -> impl Iterator<Item = Self> {
        let borders = move |order: usize| {
            let all = [vec![], vec![0], vec![n - 1], vec![0, n / 2]].into_iter();
            all.filter(move |fixed| n > fixed.len() && (n - fixed.len()).is_multiple_of(order))
        };
        (2..=n).rev().flat_map(move |order| {
            borders(order).flat_map(move |fixed| {
                let blocks: Vec<usize> = (0..n).filter(|j| !fixed.contains(j)).collect();
                let (moved, count) = (blocks.len(), blocks.len() / order);
                let interleaved =
                    (0..moved).map(|i| blocks[i / order + i % order * count]).collect();
                [blocks, interleaved].map(|columns| Self {
                    columns: [columns, fixed.clone()].concat(),
                    order,
                    moved,
                    averages: order,
                    line: None,
                    twist: (1, 0),
                })
            })
        })
    }

    /// The first layout whose cyclic or negacyclic shift keeps the code, and the subcode if there is one.
    pub(super) fn find(code: &Z4Code, subcode: Option<&Z4Code>) -> Option<Self> {
        // One word that mixes all rows refutes nearly every wrong guess at once.
        let mut mixed = Word::zero(code.length());
        code.rows().iter().for_each(|row| mixed += row);
        let shift = Self::layouts(code.length()).find_map(|layout| {
            let negates = [false, true].into_iter().find(|&negates| {
                let keeps = |code: &Z4Code| {
                    code.rows().iter().all(|row| code.contains(&layout.apply(row, negates)))
                };
                code.contains(&layout.apply(&mixed, negates))
                    && keeps(code)
                    && subcode.is_none_or(keeps)
            })?;
            Some(layout.twisted(if negates { 3 } else { 1 }, 0))
        })?;
        // Twice a binary code is checked as that code, where there are no signs to find.
        let linear = |code: &Z4Code| match code.k1() {
            0 => LinearCode::from(&code.binary_torsion()),
            _ => LinearCode::from(code),
        };
        Some(if shift.may_be_projective(code.rows().len()) {
            let codes: Vec<_> = [code].into_iter().chain(subcode).map(linear).collect();
            shift.with_line(&Vec::from_iter(&codes))
        } else {
            shift
        })
    }

    /// Whether it has the cycles of x -> x + 1 on a projective line, in a code of a rank that suits.
    pub(super) fn may_be_projective(&self, k: usize) -> bool {
        self.order + 1 == self.columns.len() && ProjectiveLine::suits(self.columns.len(), k)
    }

    /// Looks for the rest of PSL(2, p), for `codes` that this shift keeps.
    pub(super) fn with_line(self, codes: &[&LinearCode]) -> Self {
        Self { line: ProjectiveLine::find(&self.columns, codes), ..self }
    }

    /// The first edition expects any shift to make a cover even. With short cycles it then takes too few sets.
    pub(super) fn planned_by(self, edition: Edition) -> Self {
        Self {
            averages: if edition == Edition::First { self.columns.len() } else { self.order },
            ..self
        }
    }

    /// The shift alone.
    pub(super) fn without_line(self) -> Self {
        Self { line: None, ..self }
    }

    /// The same permutation after so many `steps` of the Frobenius map, and with `lambda` where it wraps around.
    pub(super) fn twisted(self, lambda: Symbol, steps: usize) -> Self {
        Self { twist: (lambda, steps), ..self }
    }

    /// Moves a word along the cycles. A symbol that wraps around is multiplied by `lambda`.
    pub(super) fn rotate(&self, alphabet: &Alphabet, lambda: Symbol, word: &mut [Symbol]) {
        for cycle in self.cycles() {
            let wrapped = alphabet.mul(lambda, word[cycle[cycle.len() - 1]]);
            cycle.iter().fold(wrapped, |moved, &j| std::mem::replace(&mut word[j], moved));
        }
    }

    /// Takes a codeword to its image.
    pub(super) fn advance(&self, alphabet: &Alphabet, word: &mut [Symbol]) {
        let (lambda, steps) = self.twist;
        if steps > 0 {
            word.iter_mut().for_each(|a| *a = alphabet.frobenius(*a, steps));
        }
        self.rotate(alphabet, lambda, word);
    }

    pub(super) fn line(&self) -> Option<&ProjectiveLine> {
        self.line.as_ref()
    }

    fn apply(&self, word: &Word, negates: bool) -> Word {
        // In place, as gathering the cycles for a `Shift` slows the decisions on small codes.
        let (mut image, sign) = (word.clone(), if negates { 3 } else { 1 });
        for cycle in self.cycles() {
            cycle.windows(2).for_each(|pair| image.set(pair[1], word.get(pair[0])));
            image.set(cycle[0], sign * word.get(cycle[cycle.len() - 1]));
        }
        image
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    /// The coordinates cycle by cycle, and then the fixed ones.
    pub(super) fn columns(&self) -> &[usize] {
        &self.columns
    }

    /// Each coordinate of a cycle moves to the next.
    pub(super) fn cycles(&self) -> impl Iterator<Item = &[usize]> {
        self.columns[..self.moved].chunks(self.order)
    }

    /// The image of a set of coordinates.
    pub(super) fn shift(&self, set: &Bits) -> Bits {
        self.apply(&Word::twice(set.clone()), false).high().clone()
    }
}

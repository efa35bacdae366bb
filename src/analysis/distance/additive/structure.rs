//! Even weights and shifts of an additive code. Each is proven on the generator matrix before a bound relies on it.

use crate::analysis::distance::exchange::{Basis, symbol_weight};
use crate::analysis::distance::symbol_code::SymbolCode;
use crate::analysis::distance::symmetry::Symmetry;
use crate::support::interrupt::spend;
use crate::support::random::SplitMix;
use crate::{Alphabet, LinearCode, Symbol};

/// Wider symbols have too many maps to solve for.
pub(super) const MOST_WIDTH: usize = 4;
/// A guess is tried on so many more pairs of a random word and a random check than it has unknowns.
const SPARE_SAMPLES: usize = 12;
/// So many random solutions are tried for one whose maps have inverses.
const SOLUTIONS: usize = 32;

/// 2 if every word of a code on pairs of bits has even weight, and else 1. The weight of a sum is, modulo 2, that of
/// its terms plus their symplectic product.
pub(super) fn divisor(code: &Basis<Alphabet>, width: usize) -> usize {
    let commute = |a: &[Symbol], b: &[Symbol]| {
        spend(a.len());
        (0..a.len()).fold(0, |sum, j| sum ^ a[j] & b[j ^ 1]) == 0
    };
    let is_even = (code.field.size(), width) == (2, 2)
        && code.rows.iter().all(|row| symbol_weight(row, width).is_multiple_of(2))
        && (0..code.rows.len())
            .all(|i| code.rows[..i].iter().all(|row| commute(row, &code.rows[i])));
    1 + usize::from(is_even)
}

/// For each symbol its image, and which of three maps its digits go through: that for a step, that for the step that
/// wraps around, or that for a border.
fn steps(layout: &Symmetry) -> Vec<(usize, usize)> {
    let mut steps: Vec<_> = (0..layout.columns().len()).map(|j| (j, 2)).collect();
    for cycle in layout.cycles() {
        cycle.windows(2).for_each(|pair| steps[pair[0]] = (pair[1], 0));
        steps[cycle[cycle.len() - 1]] = (cycle[0], 1);
    }
    steps
}

/// The first layout with a shift that keeps both codes. The maps on the digits are solved for, so it may be
/// constacyclic, conjucyclic or skew.
pub(super) fn symmetry(code: &SymbolCode) -> Option<Symmetry> {
    let codes: Vec<_> =
        [&code.form].into_iter().chain(&code.excluded).map(|form| form.to_linear()).collect();
    let (field, width, mut rng) = (codes[0].alphabet(), code.width, SplitMix::new(0, 0));
    let mut mix = |rows: &[Vec<Symbol>], length: usize| {
        let mut sum = vec![0; length];
        spend(rows.len() * length);
        rows.iter()
            .for_each(|row| field.add_scaled(&mut sum, rng.below(field.size()) as Symbol, row));
        sum
    };
    let (size, length, mut samples) = (width * width, code.form.length(), Vec::new());
    for code in &codes {
        let checks = code.parity_checks();
        samples.push(Vec::from_iter(
            (0..3 * size + SPARE_SAMPLES).map(|_| [mix(code.rows(), length), mix(&checks, length)]),
        ));
    }
    Symmetry::layouts(code.n()).find(|layout| {
        let steps = steps(layout);
        // The product of a check with the image of a word is linear in the entries of the maps.
        let equation = |[word, check]: &[Vec<Symbol>; 2]| {
            let mut sums = vec![0; 3 * size];
            spend(length * width);
            for (j, &a) in word.iter().enumerate().filter(|(_, a)| **a != 0) {
                let (image, map) = steps[j / width];
                let own = sums[map * size + j % width * width..]
                    .iter_mut()
                    .zip(&check[image * width..][..width]);
                own.for_each(|(sum, &b)| *sum = field.add(*sum, field.mul(a, b)));
            }
            sums
        };
        let used: Vec<_> = (0..3).filter(|&map| steps.iter().any(|step| step.1 == map)).collect();
        let mut equations = LinearCode::span(field, 3 * size, []);
        for samples in &samples {
            equations = LinearCode::span(
                field,
                3 * size,
                samples.iter().map(equation).chain(equations.rows().to_vec()),
            );
            if equations.rank() == used.len() * size {
                return false;
            }
        }
        let solutions = equations.parity_checks();
        let is_invertible = |maps: &Vec<Symbol>| {
            let rows = |map: usize| maps[map * size..][..size].chunks(width).map(<[_]>::to_vec);
            used.iter().all(|&map| LinearCode::span(field, width, rows(map)).rank() == width)
        };
        (0..SOLUTIONS).map(|_| mix(&solutions, 3 * size)).find(is_invertible).is_some_and(|maps| {
            let shifted = |word: &Vec<Symbol>| {
                let mut shifted = vec![0; length];
                for (j, &a) in word.iter().enumerate() {
                    let (image, map) = steps[j / width];
                    field.add_scaled(
                        &mut shifted[image * width..],
                        a,
                        &maps[map * size + j % width * width..][..width],
                    );
                }
                shifted
            };
            codes.iter().all(|code| code.rows().iter().all(|row| code.contains(&shifted(row))))
        })
    })
}

//! Gaussian elimination over Z4, one row at a time.

use super::Word;
use crate::linalg::echelon::Echelon;
use crate::support::interrupt::spend;

/// The span of the rows inserted so far.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    n: usize,
    /// Rows of order 4 with their pivots. Each is 1 at its own pivot and 0 at the earlier ones.
    units: Vec<(usize, Word)>,
    /// The binary torsion code: every t with 2t in the span.
    torsion: Echelon,
}

impl Span {
    pub(crate) fn new(n: usize) -> Self {
        Self { n, units: Vec::new(), torsion: Echelon::default() }
    }

    /// Adds a row of length n, and says whether the span grew.
    pub(crate) fn insert(&mut self, mut row: Word) -> bool {
        assert_eq!(row.length(), self.n, "lengths differ");
        spend(self.n + self.units.len() * self.n.div_ceil(64));
        for (pivot, unit) in &self.units {
            row.add_multiple(4 - row.get(*pivot), unit);
        }
        let Some(pivot) = row.low().support().next() else {
            return self.torsion.insert(row.high().clone());
        };
        self.torsion.insert(row.low().clone());
        self.units.push((pivot, if row.get(pivot) == 3 { -row } else { row }));
        true
    }

    pub(crate) fn length(&self) -> usize {
        self.n
    }

    /// The binary torsion code.
    pub(crate) fn into_torsion(self) -> Echelon {
        self.torsion
    }

    /// The k1 of the standard form, and its rows with their pivots.
    pub(super) fn standard_form(self) -> (usize, Vec<Word>, Vec<usize>) {
        let Self { n, mut units, torsion } = self;
        for i in (1..units.len()).rev() {
            spend(i * n.div_ceil(64));
            let (earlier, rest) = units.split_at_mut(i);
            let (pivot, unit) = &rest[0];
            for (_, row) in earlier {
                row.add_multiple(4 - row.get(*pivot), unit);
            }
        }
        units.sort_unstable_by_key(|(pivot, _)| *pivot);
        // The residue code lies in the torsion code, so its pivots are among the torsion code's.
        // The reduced torsion rows with the other pivots vanish on all of them.
        let twos: Vec<_> = (torsion.pivots().iter().zip(torsion.rows()))
            .filter(|(pivot, _)| units.binary_search_by_key(pivot, |(p, _)| p).is_err())
            .collect();
        for (_, row) in &mut units {
            spend(twos.len() * n.div_ceil(64));
            for &(&pivot, two) in &twos {
                if row.high().get(pivot) {
                    row.add_twice(two);
                }
            }
        }
        let k1 = units.len();
        let twos = twos.into_iter().map(|(&pivot, two)| (pivot, Word::twice(two.clone())));
        let (pivots, rows) = units.into_iter().chain(twos).unzip();
        (k1, rows, pivots)
    }
}

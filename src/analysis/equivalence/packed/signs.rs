//! The normal form of a code under changes of sign alone.
//!
//! Negating the coordinates s adds 2 s*r to a row with residue r. In the standard form that changes
//! only the high bits of the rows of order 4 off the pivots, each by a linear form in s. The normal
//! form makes each such bit 0 in turn, unless the earlier ones have fixed it.

use crate::linalg::echelon::Echelon;
use crate::{BinaryCode, Bits, Z4Code};

/// Independent equations on s, each with its right side as one more coordinate.
pub(super) struct Signs(BinaryCode);

impl Signs {
    pub(super) fn new(code: &Z4Code) -> Self {
        let (n, k1) = (code.length(), code.k1());
        // Bit j of a row also changes when a row of order 2 clears that row's pivot.
        let mut sources: Vec<Option<Bits>> = vec![Some(Bits::zero(n + 1)); n];
        code.pivots().iter().for_each(|&pivot| sources[pivot] = None);
        for (j, source) in sources.iter_mut().enumerate() {
            let Some(source) = source else { continue };
            source.set(j, true);
            for (row, &pivot) in code.rows().iter().zip(code.pivots()).skip(k1) {
                source.set(pivot, row.high().get(j));
            }
        }
        let (mut equations, mut rank) = (Echelon::default(), 0);
        for (row, &pivot) in code.rows().iter().zip(code.pivots()).take(k1) {
            let residue = Bits::from_limbs(n + 1, row.low().limbs());
            for (j, source) in sources.iter().enumerate() {
                // Negating everything keeps every code, so the rank stays below n.
                let Some(source) = source.as_ref().filter(|_| rank + 1 < n) else { continue };
                let mut equation = source.and(&residue);
                if equation.is_zero() {
                    continue;
                }
                // A row whose pivot is negated is negated back.
                equation.set(pivot, equation.weight() % 2 == 1);
                equation.set(n, row.high().get(j));
                let equation = equations.reduce(equation);
                if equation.support().next().is_some_and(|first| first < n) {
                    equations.insert(equation);
                    rank += 1;
                }
            }
        }
        Self(BinaryCode::span(n + 1, equations.rows().iter().cloned()))
    }

    /// Coordinates to negate for the normal form.
    pub(super) fn normalising(&self) -> Bits {
        let n = self.0.length() - 1;
        let mut solution = Bits::zero(n);
        for (row, &pivot) in self.0.rows().iter().zip(self.0.pivots()) {
            solution.set(pivot, row.get(n));
        }
        solution
    }

    /// The sets of coordinates whose negation keeps the code.
    pub(super) fn kernel(&self) -> BinaryCode {
        let n = self.0.length() - 1;
        BinaryCode::span(n, self.0.rows().iter().map(|row| Bits::from_limbs(n, row.limbs()))).dual()
    }
}

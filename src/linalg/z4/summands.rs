//! Splitting a code into a direct sum.

use super::Z4Code;
use crate::Bits;
use crate::linalg::components::components;

impl Z4Code {
    /// The indecomposable summands, each with its coordinates in increasing order. A coordinate that
    /// is always 0 is a summand of its own.
    pub(crate) fn all_summands(&self) -> Vec<(Vec<usize>, Z4Code)> {
        let supports =
            self.rows().iter().map(|row| row.low().support().chain(row.high().support()));
        let summand = |(coordinates, rows): (Vec<usize>, Vec<usize>)| {
            if coordinates.len() == self.length() {
                return (coordinates, self.clone());
            }
            let rows = rows.iter().map(|&i| self.rows()[i].select(&coordinates));
            let code = Z4Code::span(coordinates.len(), rows);
            (coordinates, code)
        };
        components(self.length(), self.pivots(), supports).into_iter().map(summand).collect()
    }

    /// The summands that are not zero, each with the coordinates that it lives on.
    pub(crate) fn summands(&self) -> Vec<(Z4Code, Vec<usize>)> {
        if self.is_plainly_connected() {
            return vec![(self.clone(), (0..self.length()).collect())];
        }
        let nonzero = self.all_summands().into_iter().filter(|(_, code)| !code.is_zero());
        nonzero.map(|(coordinates, code)| (code, coordinates)).collect()
    }

    /// Whether each row meets those before it, and together they cover every coordinate. That settles
    /// most codes in one pass over their limbs, which a search that decides small codes notices.
    fn is_plainly_connected(&self) -> bool {
        let mut covered = Bits::zero(self.length());
        let is_chain = self.rows().iter().enumerate().all(|(i, row)| {
            let (planes, mut meets) = (row.low().limbs().iter().zip(row.high().limbs()), i == 0);
            for (covered, (low, high)) in covered.limbs_mut().iter_mut().zip(planes) {
                meets |= *covered & (low | high) != 0;
                *covered |= low | high;
            }
            meets
        });
        is_chain && covered.weight() == self.length()
    }
}

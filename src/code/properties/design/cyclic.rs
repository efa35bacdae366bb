//! The zeros of a cyclic or constacyclic code, or of one that is shortened at its end.

use super::patterns::ZeroSet;
use super::{Alternant, DesignArgument, DesignedDistance};
use crate::algebra::splitting::Splitting;
use crate::support::interrupt::spend;
use crate::support::limits::MAX_LENGTH;
use crate::{LinearCode, Symbol};

/// The monic g for which g, x g, ..., x^(k-1) g span the code, if there is one with a constant term and
/// degree n - k. `undo` is the inverse of theta.
///
/// The pivots are then the first k places. If each row but the first, moved down one place, is a codeword,
/// then so is the last row moved down any number of places, and those k words are independent.
pub(super) fn generator(code: &LinearCode, undo: &dyn Fn(Symbol) -> Symbol) -> Option<Vec<Symbol>> {
    let (field, k, rows) = (code.alphabet(), code.rank(), code.rows());
    let last =
        rows.last().filter(|last| code.pivots()[k - 1] == k - 1 && last[code.length() - 1] != 0)?;
    for pair in rows.windows(2) {
        spend(code.length());
        let mut moved: Vec<_> = pair[1][1..].iter().map(|&a| undo(a)).chain([0]).collect();
        let multiple = field.neg(moved[k - 1]);
        field.add_scaled(&mut moved, multiple, last);
        if moved != pair[0] {
            return None;
        }
    }
    let mut g = last[k - 1..].to_vec();
    for _ in 1..k {
        spend(g.len());
        g.iter_mut().for_each(|a| *a = undo(*a));
    }
    let unit = field.inverse(g[g.len() - 1])?;
    field.scale(&mut g, unit);
    Some(g)
}

/// The roots of some x^N - lambda, for N >= n, at which every codeword is zero.
pub(super) struct Zeros {
    roots: Splitting,
    set: ZeroSet,
}

impl Zeros {
    pub(super) fn find(code: &LinearCode) -> Option<Self> {
        let (base, g) = (code.alphabet(), generator(code, &|a| a).filter(|g| g.len() > 1)?);
        let mut power = vec![0; g.len() - 1];
        power[0] = 1;
        let period = (1..=MAX_LENGTH).find(|_| {
            spend(g.len());
            power.rotate_right(1);
            let top = base.neg(std::mem::take(&mut power[0]));
            base.add_scaled(&mut power, top, &g);
            power[1..].iter().all(|&a| a == 0)
        });
        let roots =
            Splitting::new(base, period.filter(|&period| period >= code.length())?, power[0])
                .ok()?;
        let (field, cosets) = (&roots.field, roots.cosets());
        let points: Vec<_> = cosets.iter().map(|coset| roots.root(coset[0])).collect();
        let values = field.values(&Vec::from_iter(g.iter().map(|&a| field.embed(a))), &points);
        let zeros =
            cosets.iter().zip(values).filter(|(_, value)| *value == 0).flat_map(|(coset, _)| coset);
        Some(Self { set: ZeroSet::new(roots.n, base.size(), zeros.copied()), roots })
    }

    /// The checks of the longest run of zeros.
    pub(super) fn checks(&self, code: &LinearCode) -> Alternant {
        let (field, run) = (&self.roots.field, self.set.longest_run());
        let first = self.roots.root(run.start);
        let ratio = field.div(self.roots.root(run.start + run.step), first);
        let [points, multipliers] = [ratio, first].map(|a| field.powers(a, code.length()));
        Alternant {
            field: field.clone(),
            points,
            multipliers,
            count: run.length,
            argument: DesignArgument::Bch,
        }
    }

    pub(super) fn bound(&self) -> DesignedDistance {
        self.set.bound()
    }
}

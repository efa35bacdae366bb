//! Recognises a generalized Reed-Solomon code of length at most q, after Sidelnikov and Shestakov.
//!
//! Such a code has the standard form (I | A) with a Cauchy matrix A_ij = c_i d_j / (y_j - x_i), where x and y
//! are the points of the pivots and of the other places. A fractional linear map of the points keeps the
//! code, so two of them may be taken to be infinity and 0, and the others then follow from A.

use super::{Alternant, DesignArgument};
use crate::algebra::extension::{Extension, Large};
use crate::support::interrupt::spend;
use crate::{LinearCode, Symbol};

/// The checks of the code, if it is one with 2 <= k <= n - 2.
pub(super) fn checks(code: &LinearCode) -> Option<Alternant> {
    let (field, n, k) = (code.alphabet(), code.length(), code.rank());
    if k < 2 || k + 2 > n || n > field.size() || code.pivots()[k - 1] != k - 1 {
        return None;
    }
    let (a, over) = (code.rows(), |a: Symbol, b: Symbol| Some(field.mul(a, field.inverse(b)?)));
    // With x_0 at infinity, A_0j / A_ij is a multiple of y_j - x_i. The scale is free, and x_1 = 0.
    let ratio = |i: usize, j: usize| over(a[0][j], a[i][j]);
    let others = (k..n).map(|j| ratio(1, j)).collect::<Option<Vec<_>>>()?;
    let of_pivot = |i: usize| {
        let slope =
            over(field.sub(ratio(i, k)?, ratio(i, k + 1)?), field.sub(others[0], others[1]))?;
        Some(field.sub(others[0], over(ratio(i, k)?, slope)?))
    };
    let finite = [(1..k).map(of_pivot).collect::<Option<Vec<_>>>()?, others].concat();
    let mut is_taken = vec![false; field.size()];
    if finite.iter().any(|&x| std::mem::replace(&mut is_taken[usize::from(x)], true)) {
        return None;
    }
    let pole = is_taken.iter().position(|is_taken| !is_taken)? as Symbol;
    let moved = finite.iter().map(|&x| field.inverse(field.sub(x, pole)));
    let x = [Some(0)].into_iter().chain(moved).collect::<Option<Vec<_>>>()?;

    let d: Vec<_> = (k..n).map(|j| field.mul(a[0][j], field.sub(x[j], x[0]))).collect();
    let c = (0..k)
        .map(|i| over(field.mul(a[i][k], field.sub(x[k], x[i])), d[0]))
        .collect::<Option<Vec<_>>>()?;
    let is_cauchy = (0..k).all(|i| {
        spend(n);
        (k..n).all(|j| {
            a[i][j] != 0 && field.mul(a[i][j], field.sub(x[j], x[i])) == field.mul(c[i], d[j - k])
        })
    });
    if !is_cauchy {
        return None;
    }
    // For a polynomial f of degree below n - k, the residues of f(z) / ((z - x_i) prod (z - y_j)) add up to
    // zero. With these multipliers, that is the check f on row i.
    let multiplier = |i: usize| {
        spend(n);
        let product = (k..n)
            .filter(|&j| j != i)
            .fold(1, |product, j| field.mul(product, field.sub(x[i], x[j])));
        if i < k { over(c[i], product) } else { field.inverse(field.mul(d[i - k], product)) }
    };
    let multipliers = (0..n).map(|i| multiplier(i).map(Large::from)).collect::<Option<_>>()?;
    Some(Alternant {
        field: Extension::new(field, 1)?,
        points: x.into_iter().map(Large::from).collect(),
        multipliers,
        count: n - k,
        argument: DesignArgument::ReedSolomon,
    })
}

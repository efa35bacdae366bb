//! Recognises a skew evaluation code, whatever its points and multipliers, by its displacement rank.
//!
//! Such a code is spanned by a word and its first images under c -> (a_j theta(c_j)), so the image of the code
//! leaves it by one dimension only. On the standard form (I | A) that says a_j theta(A_ij) - a_i A_ij = u_i v_j.
//! This only proposes the points a: the bound is then proven on the code by [`Conjugates`].

use super::Conjugates;
use crate::algebra::ore::Twisted;
use crate::{LinearCode, Symbol};

/// The sums of conjugates that show the code to be MDS, if it has 3 rows and 5 checks or more.
pub(super) fn conjugates(code: &LinearCode) -> Option<Conjugates> {
    let (field, n, k) = (code.alphabet(), code.length(), code.rank());
    if k < 3 || k + 5 > n || n > field.size() || code.rows().iter().any(|row| row[k..].contains(&0))
    {
        return None;
    }
    (1..field.degree()).map(|steps| Twisted::new(field, steps)).find_map(|twisted| {
        // In each column, the first three rows make theta(A_ij), a_i A_ij and u_i dependent. Their determinant
        // is linear in the six products u_i a_l.
        let equation = |j: usize| {
            let term = |i: usize, l: usize| {
                field.mul(twisted.theta(code.rows()[i % 3][j]), code.rows()[l % 3][j])
            };
            (0..3).flat_map(|i| [field.neg(term(i + 2, i + 1)), term(i + 1, i + 2)]).collect()
        };
        let solutions = LinearCode::span(field, 6, (k..n).map(equation)).parity_checks();
        // Where theta has order 2, the inverse of the map gives a second solution.
        let (first, second) = solutions.split_first().filter(|(_, rest)| rest.len() < 2)?;
        let line = second.iter().flat_map(|second| {
            field.symbols().map(|a| {
                let mut sum = second.clone();
                field.add_scaled(&mut sum, a, first);
                sum
            })
        });
        let candidates = [first.clone()]
            .into_iter()
            .chain(line)
            .filter_map(|products| points(code, &twisted, &products));
        let mut found = candidates
            .take(3)
            .filter_map(|points| Conjugates::at_points(code, twisted.clone(), &points));
        found.find(|sums| sums.distance().bound() > n - k)
    })
}

/// The points, with a_0 = 1, from the products u_i a_(i+1) and u_i a_(i+2) for each i modulo 3.
fn points(code: &LinearCode, twisted: &Twisted, products: &[Symbol]) -> Option<Vec<Symbol>> {
    let (field, rows, n, k) = (code.alphabet(), code.rows(), code.length(), code.rank());
    let over =
        |a: Symbol, b: Symbol| Some(field.mul(a, field.inverse(b)?)).filter(|&ratio| ratio != 0);
    let first = [1, over(products[5], products[4])?, over(products[2], products[3])?];
    let u = [over(products[0], first[1])?, products[3], products[4]];
    if field.mul(u[0], first[2]) != products[1] {
        return None;
    }
    let minor =
        |[a, b]: [Symbol; 2], [c, d]: [Symbol; 2]| field.sub(field.mul(a, d), field.mul(b, c));
    let (own, moved) = (
        |i: usize, j: usize| field.mul(first[i], rows[i][j]),
        |i: usize, j: usize| twisted.theta(rows[i][j]),
    );
    let of_column = |j: usize| {
        (1..3).find_map(|i| {
            over(
                minor([own(0, j), own(i, j)], [u[0], u[i]]),
                minor([moved(0, j), moved(i, j)], [u[0], u[i]]),
            )
        })
    };
    let later = (k..n).map(of_column).collect::<Option<Vec<_>>>()?;
    let image = |i: usize, j: usize| field.mul(later[j - k], moved(i, j));
    let v = |j: usize| field.sub(image(0, j), own(0, j));
    let of_row = |i: usize| {
        (k + 1..n).find_map(|j| {
            over(
                minor([image(i, k), image(i, j)], [v(k), v(j)]),
                minor([rows[i][k], rows[i][j]], [v(k), v(j)]),
            )
        })
    };
    Some([(0..k).map(of_row).collect::<Option<Vec<_>>>()?, later.clone()].concat())
}

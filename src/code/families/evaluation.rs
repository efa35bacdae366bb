//! Evaluation codes: the values of the polynomials of degree below k at some points.

use super::check_range;
use crate::algebra::ore::Twisted;
use crate::code::constructions::work;
use crate::code::{Code, Space};
use crate::linalg::rank::RankBlock;
use crate::{Alphabet, Error, LinearCode, Result, Symbol};

/// The span of `first` and its next k - 1 images, where theta is applied to each entry and entry j is then
/// multiplied by `factors[j]`.
fn images(ring: &Twisted, first: Vec<Symbol>, factors: &[Symbol], k: usize) -> Result<LinearCode> {
    let (field, n) = (&ring.field, first.len());
    check_range("the dimension", k, 1, Some(n))?;
    let next = |row: &Vec<Symbol>| {
        Some(row.iter().zip(factors).map(|(&a, &b)| field.mul(ring.theta(a), b)).collect())
    };
    work::check_symbols(n, k)?;
    Ok(LinearCode::span(field, n, std::iter::successors(Some(first), next).take(k)))
}

/// The first n of 1, w, w^2, ... and then 0.
pub(crate) fn usual_points(field: &Alphabet, n: usize) -> Result<Vec<Symbol>> {
    if n > field.size() {
        return Err(Error::input(format!(
            "the length {n} does not fit {field}, which has only {} points",
            field.size()
        )));
    }
    let w = field.primitive_element();
    Ok((0..field.size() - 1).map(|i| field.pow(w, i)).chain([0]).take(n).collect())
}

/// The words (v_j f(a_j)) for ordinary polynomials f.
pub(crate) fn generalized_reed_solomon(
    field: &Alphabet,
    k: usize,
    points: &[Symbol],
    multipliers: Vec<Symbol>,
) -> Result<Code> {
    let mut is_taken = vec![false; field.size()];
    if let Some(&a) =
        points.iter().find(|&&a| std::mem::replace(&mut is_taken[usize::from(a)], true))
    {
        return Err(Error::input(format!("the point {} is given twice", field.format(a))));
    } else if multipliers.contains(&0) {
        return Err(Error::input("a multiplier must not be 0"));
    }
    Ok(images(&Twisted::new(field, 0), multipliers, points, k)?.into())
}

/// The linearized Reed-Solomon code of Martinez-Penas, which on one block is Gabidulin's. Block i has the words
/// theta^j(b) N_j(w^i), at points b that are independent over the field that theta fixes. Those are 1, w, w^2, ...
/// in each block, unless they are given.
pub(crate) fn linearized_reed_solomon(
    ring: &Twisted,
    lengths: Vec<usize>,
    k: usize,
    points: Option<Vec<Symbol>>,
) -> Result<Code> {
    let (field, r, q) = (&ring.field, ring.order(), ring.fixed_size());
    if let Some(n) = lengths.iter().find(|&&n| n > r) {
        return Err(Error::input(format!(
            "the length {n} does not fit theta on {field}: expected at most its order, {r}"
        )));
    } else if lengths.len() >= q {
        return Err(Error::input(format!(
            "{} blocks do not fit theta on {field}: it fixes F{q}, so expected at most {}",
            lengths.len(),
            q - 1
        )));
    }
    let power = |i: usize| field.pow(field.primitive_element(), i);
    let points =
        points.unwrap_or_else(|| lengths.iter().flat_map(|&n| (0..n).map(power)).collect());
    for block in RankBlock::list(lengths.iter().map(|&n| (field.clone(), n)), ring.fixed_degree()) {
        let (rank, n) = (block.rank(&points), block.places.len());
        if rank < n {
            return Err(Error::input(format!(
                "the points are dependent over F{q}, which theta fixes: {n} of them span only {rank} dimensions"
            )));
        }
    }
    let factors: Vec<_> = (0..).zip(&lengths).flat_map(|(i, &n)| vec![power(i); n]).collect();
    let code = images(ring, points, &factors, k)?;
    Ok(Code::new(Space::partitioned(field, lengths, None), code.into()))
}

/// The words of remainders of f modulo y - a, for the points a. With a derivation, the point a of x is the point
/// a + alpha of y = x + alpha.
pub(crate) fn remainder_evaluation(ring: &Twisted, k: usize, points: &[Symbol]) -> Result<Code> {
    let (n, ones) = (points.len(), vec![1; points.len()]);
    let rank = images(ring, ones.clone(), points, n)?.rank();
    if rank < n {
        return Err(Error::input(format!(
            "the points are P-dependent: their minimal polynomial has degree {rank}, not {n}"
        )));
    }
    Ok(images(ring, ones, points, k)?.into())
}

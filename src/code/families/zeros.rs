//! Codes from their zeros: BCH and Reed-Solomon codes, and their skew forms.

use num_integer::Integer;

use crate::algebra::extension::Extension;
use crate::algebra::ore::Twisted;
use crate::algebra::splitting::Splitting;
use crate::code::Code;
use crate::code::constructions::work;
use crate::linalg::form::StandardForm;
use crate::linalg::rank::RankBlock;
use crate::support::limits::{MAX_ALPHABET_SIZE, check_length};
use crate::{Alphabet, Error, LinearCode, Result, Symbol};

/// The code of length n of the multiples of a monic g.
fn multiples(ring: &Twisted, n: usize, g: &[Symbol]) -> Result<Code> {
    let (field, k) = (&ring.field, n + 1 - g.len());
    work::check_over(field, n, k)?;
    // From the last row up, each has a zero at the pivots of those before it. So no elimination is left to do.
    let mut last = (1..k).fold(g.to_vec(), |g, _| ring.conjugate(&g));
    last.splice(..0, vec![0; k.saturating_sub(1)]);
    let (undo, unit) = (
        Twisted::new(field, field.degree() - ring.steps),
        field.inverse(last[k.saturating_sub(1)]),
    );
    field.scale(&mut last, unit.expect("0 is no root"));
    let next = |row: &Vec<Symbol>| {
        let mut moved = undo.conjugate(&[&row[1..], &[0]].concat());
        let multiple = field.neg(moved[k.saturating_sub(1)]);
        field.add_scaled(&mut moved, multiple, &last);
        Some(moved)
    };
    let mut rows: Vec<_> = std::iter::successors(Some(last.clone()), next).take(k).collect();
    rows.reverse();
    Ok(StandardForm::span(field, n, rows).into())
}

/// The constacyclic code with the `zeros` gamma^i and their conjugates, for the gamma of [`Splitting`]. Each i is 1
/// modulo the order of lambda.
pub(crate) fn with_zeros(
    field: &Alphabet,
    n: usize,
    lambda: Symbol,
    zeros: &dyn Fn(usize) -> Vec<usize>,
) -> Result<Code> {
    let roots = Splitting::new(field, n, lambda)?.canonical();
    multiples(&Twisted::new(field, 0), n, &generator(&roots, zeros(roots.order))?)
}

/// The generator of a cyclic code that another program names by its zeros. Only where the splitting field is an alphabet
/// is gamma sure to be theirs.
pub(crate) fn generator_with_zeros(
    field: &Alphabet,
    n: usize,
    zeros: impl IntoIterator<Item = usize>,
) -> Result<Vec<Symbol>> {
    if !field.is_field() || check_length(n)?.gcd(&field.size()) > 1 {
        return Err(Error::input(format!(
            "expected a field, and a length that is coprime to its size, found {field} and {n}"
        )));
    }
    let roots = Splitting::new(field, n, 1).ok().filter(|roots| roots.field.alphabet().is_some());
    let roots = roots.ok_or_else(|| {
        Error::too_large(format!(
            "x^{n} - 1 splits only in a field past the limit of {MAX_ALPHABET_SIZE} elements: give the generator polynomial"
        ))
    })?;
    generator(&roots, zeros.into_iter().collect())
}

/// The same for the zeros gamma^(first + i step), with i below `delta` - 1.
pub(crate) fn bch_generator(
    field: &Alphabet,
    n: usize,
    delta: usize,
    first: usize,
    step: usize,
) -> Result<Vec<Symbol>> {
    super::check_range("a designed distance", delta, 1, Some(check_length(n)?))?;
    generator_with_zeros(field, n, (0..delta - 1).map(|i| first % n + i * (step % n)))
}

fn generator(roots: &Splitting, zeros: Vec<usize>) -> Result<Vec<Symbol>> {
    let (n, r, ring) = (roots.n, roots.order, Twisted::new(&roots.field.base, 0));
    let mut is_zero = vec![false; n];
    for i in zeros {
        if i % r != 1 % r {
            return Err(Error::input(format!(
                "the zero {i} is no root of x^{n}-lambda: as lambda has order {r}, expected exponents that are 1 modulo {r}"
            )));
        }
        is_zero[(i % (r * n) + r * n - 1) / r % n] = true;
    }
    let cosets = roots.cosets().into_iter().filter(|coset| coset.iter().any(|&i| is_zero[i]));
    Ok(cosets.fold(vec![1], |g, coset| {
        ring.mul(&roots.field.minimal_polynomial(roots.root(coset[0])), &g)
    }))
}

/// Refuses a designed distance that no code of length n has.
fn check_designed(n: usize, delta: usize) -> Result<()> {
    match delta {
        0 => Err(Error::input("expected a designed distance of at least 1, found 0")),
        _ if delta > n => {
            Err(Error::input(format!("the designed distance {delta} is past the length {n}")))
        }
        _ => Ok(()),
    }
}

/// The BCH code with `delta` - 1 consecutive roots of x^n - lambda as zeros, from gamma^`first` on.
pub(crate) fn bch(
    field: &Alphabet,
    n: usize,
    delta: usize,
    first: usize,
    lambda: Symbol,
) -> Result<Code> {
    check_designed(n, delta)?;
    with_zeros(field, n, lambda, &|r| (0..delta - 1).map(|i| first % (r * n) + r * i).collect())
}

/// The cyclic Reed-Solomon code.
pub(crate) fn reed_solomon(field: &Alphabet, n: usize, k: usize, first: usize) -> Result<Code> {
    super::check_range("the dimension", k, 1, Some(n))?;
    if !(field.size() - 1).is_multiple_of(n) {
        return Err(Error::input(format!(
            "the length {n} does not fit {field}: expected a divisor of {}, or grs(...) for any length up to {}",
            field.size() - 1,
            field.size()
        )));
    }
    bch(field, n, n - k + 1, first, 1)
}

/// Which roots a skew BCH code has in its splitting field.
pub(crate) enum SkewRoots {
    /// The powers of w, after Boucher, Geiselmann and Ulmer.
    Powers,
    /// The conjugates of theta(a)/a for a normal element a, after Gomez-Torrecillas, Lobillo and Navarro. Without
    /// one, it is the first normal power of w.
    Conjugates(Option<Symbol>),
}

/// The skew polynomials of degree below n that have `delta` - 1 consecutive right roots in the field `splitting`,
/// from number `first` on. Theta is extended by the least power of Frobenius's map that fixes nothing more.
pub(crate) fn skew_bch(
    ring: &Twisted,
    splitting: &Alphabet,
    [n, delta, first]: [usize; 3],
    roots: SkewRoots,
) -> Result<Code> {
    check_designed(n, delta)?;
    let (base, whole) = (&ring.field, splitting.degree());
    let is_above = splitting.is_field()
        && splitting.prime() == base.prime()
        && whole.is_multiple_of(base.degree());
    let extension = is_above.then(|| Extension::new(base, whole / base.degree())).flatten();
    let extension =
        extension.ok_or_else(|| Error::input(format!("{base} is no subfield of {splitting}")))?;
    let mut lifts = (ring.steps..).step_by(base.degree());
    let above = Twisted::new(
        splitting,
        lifts.find(|steps| steps.gcd(&whole) == ring.fixed_degree()).expect("units lift"),
    );
    let (w, r) = (splitting.primitive_element(), above.order());
    let orbit = |a: Symbol| std::iter::successors(Some(a), |&a| Some(above.theta(a)));
    let unfit = |limit: String| {
        Error::input(format!("the length {n} does not fit theta on {splitting}: expected {limit}"))
    };
    let roots: Vec<_> = match roots {
        SkewRoots::Powers => {
            // The norms N_j(w) must differ. That is so until both theta and the norm of w have come round.
            let most = r * (above.fixed_size() - 1);
            if n > most {
                return Err(unfit(format!("at most {most}")));
            }
            (0..delta - 1).map(|i| splitting.pow(w, first % (splitting.size() - 1) + i)).collect()
        }
        SkewRoots::Conjugates(_) if n != r => return Err(unfit(format!("its order, {r}"))),
        SkewRoots::Conjugates(given) => {
            let block = &RankBlock::list([(splitting.clone(), r)], above.fixed_degree())[0];
            let is_normal = |&a: &Symbol| block.rank(&Vec::from_iter(orbit(a).take(r))) == r;
            let normal = given
                .or_else(|| (0..).map(|i| splitting.pow(w, i)).find(is_normal))
                .filter(is_normal);
            let normal = normal.ok_or_else(|| {
                Error::input("this element is not normal: its conjugates are dependent")
            })?;
            let root = splitting.mul(above.theta(normal), splitting.normaliser(normal).1);
            orbit(root).skip(first % r).take(delta - 1).collect()
        }
    };
    // With the conjugates over the base among its roots, the lclm has its coefficients there.
    let conjugates = roots.iter().flat_map(|&a| {
        (0..extension.degree).map(move |i| splitting.frobenius(a, i * base.degree()))
    });
    let g =
        conjugates.fold(vec![1], |g, a| match above.div_rem(&g, &[splitting.neg(a), 1]).1[..] {
            // If g has the value b at a, then x - theta(b) a / b is the next left factor.
            [b] => above.mul(
                &[
                    splitting.neg(
                        splitting.mul(splitting.mul(above.theta(b), a), splitting.normaliser(b).1),
                    ),
                    1,
                ],
                &g,
            ),
            _ => g,
        });
    let g: Vec<_> =
        g.into_iter().map(|a| extension.symbol(a.into()).expect("conjugation fixes it")).collect();
    if g.len() > n { Ok(LinearCode::span(base, n, []).into()) } else { multiples(ring, n, &g) }
}

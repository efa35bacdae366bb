//! Quadratic residue codes.

use super::cyclic;
use super::polynomial::hensel_lift;
use crate::algebra::factors::LocalPolynomials;
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::{Element, ResidueField};
use crate::algebra::univariate::{Univariate, trimmed};
use crate::code::Code;
use crate::code::constructions::{extend, work};
use crate::linalg::alphabet::prime_power;
use crate::linalg::field::F2;
use crate::support::limits::check_length;
use crate::{Alphabet, Bits, Error, LinearCode, Result, Symbol, Z4Code};

fn is_prime(p: usize) -> bool {
    prime_power(p) == Some((p, 1))
}

/// The quadratic residue code of odd prime length p and rank (p+1)/2 over any alphabet whose residue
/// field has a size that is a nonzero square modulo p.
///
/// The sum of x^r over the nonzero squares r takes two values at the roots of unity other than 1. The
/// generator has as its roots those where it takes the lesser symbol, or 1 if the characteristic is
/// even and p is 1 modulo 8, as over Z4. Over Z_(p^e) it is lifted from the residue field.
///
/// # Errors
/// For any other p, or past the limits.
pub fn quadratic_residue_in(alphabet: &Alphabet, p: usize) -> Result<Code> {
    if *alphabet == Alphabet::Z4 {
        return quadratic_residue(p).map(Code::from);
    } else if *alphabet == Alphabet::F2 {
        return Ok(quadratic_residue(p)?.binary_residue().into());
    }
    let field = if alphabet.is_field() { alphabet.clone() } else { alphabet.prime_field() };
    let mut squares = vec![0; check_length(p)?];
    (1..p).for_each(|r| squares[r * r % p] = 1);
    let q = field.size();
    if p == 2 || !is_prime(p) || q % p == 0 || squares[q % p] == 0 {
        return Err(Error::input(format!(
            "expected an odd prime modulo which {q} is a nonzero square, found {p}"
        )));
    }
    work::check_symbols(p, p.div_ceil(2))?;
    // The two values are Gauss's periods, the roots of y^2 + y + (1 -+ p)/4.
    let quarter = ((p + 1) / 4 % field.prime()) as Symbol;
    let constant = if p % 4 == 1 { field.neg(quarter) } else { quarter };
    let is_period = |&y: &Symbol| field.add(field.mul(y, field.add(y, 1)), constant) == 0;
    let mut periods = field.symbols().filter(is_period);
    let period = periods.nth(usize::from(field.prime() == 2 && p % 8 == 1));
    squares[0] = field.neg(period.unwrap_or_default());
    let residue = Univariate(&field).gcd(&vec![1; p], &trimmed(&squares));
    let ore = OreRing::commutative(alphabet.clone().into());
    let residues = ResidueField::new(ore.ring(), Element::ONE);
    let residues = residues.ok_or_else(|| Error::too_large("the residue field is too large"))?;
    let local = LocalPolynomials { ore: &ore, residues: &residues, field: &field };
    let (_, g) = local.split(&Polynomial::new(vec![Element::ONE; p]), &residue);
    let shift =
        |i: usize| (0..p).map(|j| g.coefficient((j + p - i) % p).index() as Symbol).collect();
    Ok(LinearCode::span(alphabet, p, (0..p.div_ceil(2)).map(shift)).into())
}

/// The quadratic residue code of type 4^((p+1)/2), for a prime p that is 1 or 7 modulo 8. Its
/// generator is the Hensel lift of that of the binary code whose idempotent is the sum of x^r over
/// the nonzero squares r, plus 1 if p is 1 modulo 8.
///
/// # Errors
/// For any other p, or past the limits.
pub fn quadratic_residue(p: usize) -> Result<Z4Code> {
    if !is_prime(check_length(p)?) || !matches!(p % 8, 1 | 7) {
        return Err(Error::input(format!(
            "expected a prime that is 1 or 7 modulo 8, such as 7, 17, 23 or 31, found {p}"
        )));
    }
    let mut squares = Bits::zero(p);
    squares.set(0, p % 8 == 1);
    (1..p).for_each(|r| squares.set(r * r % p, true));
    let binary = Univariate(&F2).gcd(&Bits::from_fn(p, |_| true), &trimmed(&squares));
    cyclic(p, &[hensel_lift(&binary)])
}

/// The octacode [8, 4^4, 6]: the quadratic residue code of length 7, extended at the front.
pub fn octacode() -> Z4Code {
    let code = quadratic_residue(7).and_then(|code| extend(&code));
    code.expect("7 is a prime, and 7 modulo 8").select(&[7, 0, 1, 2, 3, 4, 5, 6])
}

/// The lifted Golay code [24, 4^12, 12]: the extended quadratic residue code of length 24.
pub fn golay() -> Z4Code {
    quadratic_residue(23).and_then(|code| extend(&code)).expect("23 is a prime, and 7 modulo 8")
}

//! The codes of length 2^m from the Galois ring GR(4, m), after Hammons, Kumar, Calderbank, Sloane
//! and Solé (1994).
//!
//! The ring is Z4\[x\]/(h), where h is the Hensel lift of the primitive binary polynomial of degree m
//! with the least value at x = 2. Its root z has order 2^m - 1, and the coordinates stand for
//! 1, z, z^2, ... and last of all 0.

use super::polynomial::hensel_lift;
use super::{check_range, power_of_two, subsets};
use crate::code::constructions::work;
use crate::{Bits, Error, Result, Word, Z4Code};

/// The Kerdock code of length 2^m and type 4^(m+1), for m >= 2: the words Tr(a t) + b.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn kerdock(m: usize) -> Result<Z4Code> {
    quaternary_reed_muller(1, m)
}

/// The Preparata code of length 2^m, for m >= 2: the dual of the Kerdock code.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn preparata(m: usize) -> Result<Z4Code> {
    work::dual(&kerdock(m)?)
}

/// The Goethals code of length 2^m and distance 8, for odd m >= 3: the dual of the
/// Delsarte-Goethals code with r = 1.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn goethals(m: usize) -> Result<Z4Code> {
    work::dual(&delsarte_goethals(m, 1)?)
}

/// The Delsarte-Goethals code of length 2^m and type 4^(m+1) 2^(rm), for odd m >= 3 and
/// r <= (m-1)/2: the Kerdock code and the words 2 Tr(a t^(1+2^j)) for j from 1 to r.
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn delsarte_goethals(m: usize, r: usize) -> Result<Z4Code> {
    if m < 3 || m.is_multiple_of(2) {
        return Err(Error::input(format!("expected an odd M of at least 3, found {m}")));
    }
    check_range("R", r, 0, Some((m - 1) / 2))?;
    let ring = Powers::new(m)?;
    let doubled = (1..=r).flat_map(|j| ring.rows(1 + (1 << j)));
    let doubled = doubled.map(|row| Word::twice(row.low().clone()));
    Ok(Z4Code::span(1 << m, ring.rows(1).chain([ring.ones()]).chain(doubled)))
}

/// The code QRM(r, m) of length 2^m, for m >= 2: the constants and the words Tr(a t^j) for j of
/// binary weight 1 to r. It is free, and its residue code is the binary Reed-Muller code RM(r, m).
///
/// # Errors
/// If a parameter is out of its range, or the code is past the limits.
pub fn quaternary_reed_muller(r: usize, m: usize) -> Result<Z4Code> {
    check_range("M", m, 2, None)?;
    check_range("R", r, 0, Some(m))?;
    let (ring, n) = (Powers::new(m)?, 1 << m);
    let leaders = coset_leaders(n - 1);
    // The exponent n - 1 has weight m, and is a coset of its own.
    let is_leader = |j: usize| leaders.get(j).is_none_or(|&leader| leader == j);
    let exponents = (1..n).filter(|&j| is_leader(j) && j.count_ones() as usize <= r);
    work::span(n, subsets(r, m), exponents.flat_map(|j| ring.rows(j)).chain([ring.ones()]))
}

/// The powers of z, each by its m coefficients.
struct Powers(Vec<Vec<u8>>);

impl Powers {
    fn new(m: usize) -> Result<Self> {
        let order = power_of_two(m)? - 1;
        let h: Vec<u8> = hensel_lift(&primitive_polynomial(m)).digits().collect();
        let times_z = |power: &Vec<u8>| {
            let shifted = [0].iter().chain(power).zip(&h[..m]);
            Some(shifted.map(|(a, b)| (a + 3 * power[m - 1] * b) % 4).collect())
        };
        let one = (0..m).map(|i| u8::from(i == 0)).collect();
        Ok(Self(std::iter::successors(Some(one), times_z).take(order).collect()))
    }

    fn ones(&self) -> Word {
        Word::from_fn(self.0.len() + 1, |_| 1)
    }

    /// The coefficients of t^j. They span the words Tr(a t^j), as every linear form is a trace.
    fn rows(&self, j: usize) -> impl Iterator<Item = Word> + '_ {
        let order = self.0.len();
        (0..self.0[0].len()).map(move |i| {
            Word::from_fn(order + 1, |t| if t < order { self.0[t * j % order][i] } else { 0 })
        })
    }
}

/// The least binary polynomial of degree m modulo which x has order 2^m - 1.
fn primitive_polynomial(m: usize) -> Bits {
    let order_of_x = |f: usize| {
        let times_x = |&a: &usize| Some(if a >> (m - 1) == 1 { (a << 1) ^ f } else { a << 1 });
        1 + std::iter::successors(Some(2), times_x).take_while(|&a| a != 1).count()
    };
    let mut candidates = ((1 << m) + 1..2 << m).step_by(2);
    let f = candidates.find(|&f| order_of_x(f) == (1 << m) - 1).expect("each degree has one");
    Bits::from_limbs(m + 1, &[f as u64])
}

/// For each i below the odd `n`, the least of i, 2i, 4i, ... modulo n.
fn coset_leaders(n: usize) -> Vec<usize> {
    let mut leaders = vec![n; n];
    for leader in 0..n {
        let mut i = leader;
        while leaders[i] == n {
            leaders[i] = leader;
            i = 2 * i % n;
        }
    }
    leaders
}

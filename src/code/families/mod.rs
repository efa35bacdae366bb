//! The named families of Z4 codes, each built from its definition. Those over fields, such as BCH and
//! Gabidulin codes, have [recipes](crate::recipe).
//!
//! A polynomial is a [`Word`](crate::Word) of any length whose coordinate i is the coefficient of
//! x^i. No choice here is random, and none changes between releases.
//!
//! ```
//! use skewcodes::code::{constructions, families};
//! let factors = families::factors(7)?;
//! assert_eq!(families::format_polynomial(&factors[1]), "3+x+2x^2+x^3");
//! let code = families::cyclic(7, &factors[1..2])?;
//! assert_eq!(constructions::extend(&code)?, families::kerdock(3)?);
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod bicycle;
mod columns;
mod cyclic;
mod evaluation;
mod factors;
mod galois;
mod matrix_product;
mod polynomial;
mod reed_muller;
mod residue;
mod zeros;

#[doc(hidden)]
pub use crate::released::families_module::*;
pub(crate) use bicycle::bicycle;
pub use columns::{hadamard, repetition, simplex_alpha, simplex_beta};
pub use cyclic::{
    Border, bordered_double_circulant, cyclic, double_circulant, negacyclic, quasi_twisted,
};
pub(crate) use evaluation::{
    generalized_reed_solomon, linearized_reed_solomon, remainder_evaluation, usual_points,
};
pub use factors::factors;
pub use galois::{delsarte_goethals, goethals, kerdock, preparata, quaternary_reed_muller};
pub(crate) use matrix_product::matrix_product;
pub use polynomial::{format_polynomial, multiply_polynomials};
pub use reed_muller::reed_muller;
pub use residue::{golay, octacode, quadratic_residue, quadratic_residue_in};
pub(crate) use zeros::{
    SkewRoots, bch, bch_generator, generator_with_zeros, reed_solomon, skew_bch, with_zeros,
};

use crate::support::limits::MAX_LENGTH;
use crate::{Error, Result};

/// The length 2^exponent, if a code may have it.
fn power_of_two(exponent: usize) -> Result<usize> {
    if exponent > MAX_LENGTH.ilog2() as usize {
        let message = format!("the length 2^{exponent} is past the limit of {MAX_LENGTH}");
        return Err(Error::too_large(message));
    }
    Ok(1 << exponent)
}

/// Refuses a parameter outside `least..=most`. Without a `most`, only the length limits it.
pub(crate) fn check_range(
    name: &str,
    value: usize,
    least: usize,
    most: Option<usize>,
) -> Result<()> {
    if (least..=most.unwrap_or(value)).contains(&value) {
        return Ok(());
    }
    Err(Error::input(match most {
        Some(most) => format!("expected {name} from {least} to {most}, found {value}"),
        None => format!("expected {name} of at least {least}, found {value}"),
    }))
}

/// The number of subsets of at most `r` of `m` things: the dimension of a Reed-Muller code.
fn subsets(r: usize, m: usize) -> usize {
    (0..1usize << m).filter(|set| set.count_ones() as usize <= r).count()
}

//! Rank and sum-rank distributions.
//!
//! Let a linear code over F_Q have one block of length n, and let M_v be the sum, over the subspaces W of
//! dimension v of F_q^n, of the number of codewords with their support in W. Then M_v is the sum of
//! A_i [n - i, v - i]_q, which gives the counts A_i in turn. As dim(C and W) = k - (n - v) + dim(the dual and
//! the dual of W), the M_v follow from those of the dual: Delsarte's form of MacWilliams's identity.

use num_bigint::BigUint;

use super::Method;
use super::enumerator::Enumerator;
use crate::analysis::patience::Patience;
use crate::analysis::reduction::RankWalk;
use crate::code::Code;
use crate::code::properties::DesignedDistance;
use crate::linalg::rank::gaussian_binomials;
use crate::support::interrupt::spend;
use crate::{Control, Error, ErrorKind, Result};

/// The identity is used up to this length, as its table has about n^4 / 24 digits.
const MAX_DUAL_LENGTH: usize = 128;

pub(super) fn count(
    code: &Code,
    subfield: Option<u32>,
    method: Method,
    patience: Patience,
    control: &Control,
) -> Result<Enumerator> {
    let (walk, n, k) = (RankWalk::new(code, subfield)?, code.length(), code.form().rank());
    let has_dual = code.space().is_linear() && walk.blocks.len() == 1 && n <= MAX_DUAL_LENGTH;
    let is_mrd = || {
        DesignedDistance::rank(&code.to_linear(), &walk.blocks)
            .is_some_and(|design| design.bound() > n - k)
    };
    // The words of the dual that matter: that of an MRD code is MRD, and has none of rank k or less.
    let of_dual = match method {
        Method::Auto if has_dual && is_mrd() => Some((vec![1u8.into()], n - k)),
        Method::Auto | Method::Dual if has_dual && (method == Method::Dual || 2 * k > n) => {
            let dual = RankWalk::new(&code.with_form(code.form().dual()), subfield)?;
            Some((enumerate(&dual, patience, control)?, 0))
        }
        Method::Auto | Method::Enumerate => None,
        _ => {
            return Err(Error::input(format!(
                "the method {} does not serve the rank metric on this code: expected auto, enumerate or, for a linear code in one block, dual",
                method.name()
            )));
        }
    };
    let counts = match of_dual {
        Some((dual, empty)) => from_dual(
            &dual,
            [walk.blocks[0].subsize(), code.space().alphabet().size()],
            [n, k],
            empty,
        ),
        None => enumerate(&walk, patience, control)?,
    };
    let mut all = Enumerator::default();
    counts.into_iter().enumerate().for_each(|(rank, count)| all.add(rank, count));
    Ok(all)
}

fn enumerate(walk: &RankWalk, patience: Patience, control: &Control) -> Result<Vec<BigUint>> {
    patience.check([walk.lines_cost() / control.threads() as f64, 0.0], control)?;
    let lines = walk.lines(control, &|_, _| true);
    let lines = lines
        .ok_or_else(|| Error::new(ErrorKind::Stopped, "stopped before the result was complete"))?;
    Ok([1u8.into()]
        .into_iter()
        .chain(lines.iter().skip(1).map(|&count| BigUint::from(count) * walk.multiples()))
        .collect())
}

/// The counts of a code that has no word of a rank from 1 to `empty`, from those of its dual below n - `empty`.
fn from_dual(
    dual: &[BigUint],
    [q, size]: [usize; 2],
    [n, k]: [usize; 2],
    empty: usize,
) -> Vec<BigUint> {
    let binomials: Vec<_> = (0..=n).map(|m| gaussian_binomials(&q.into(), m)).collect();
    let size = BigUint::from(size);
    let moment = |counts: &[BigUint], v: usize| -> BigUint {
        spend(n * n * v);
        counts.iter().zip(0..=v).map(|(count, i)| count * &binomials[n - i][v - i]).sum()
    };
    let mut counts = [vec![1u8.into()], vec![BigUint::ZERO; empty]].concat();
    for v in empty + 1..=n {
        let total = moment(dual, n - v) * size.pow(k as u32) / size.pow((n - v) as u32);
        counts.push(total - moment(&counts, v));
    }
    counts
}

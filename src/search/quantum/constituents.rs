//! The summands into which a shift splits the space, and a random choice of how much of each a stabilizer takes.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::rows::Rows;
use super::shift::Shift;
use super::space::{Space, Span};
use crate::algebra::ore::Polynomial;
use crate::algebra::{RingOptions, Setting};
use crate::search::image::RingImage;
use crate::search::linear::CentralFactor;
use crate::support::fork::Locked;
use crate::support::random::SplitMix;
use crate::{Control, Result};

/// How often the ranks are drawn, before a shift is given up.
const ATTEMPTS: usize = 4;
/// One short block in so many is left to chance, and gets no constituent for its sake.
const ONE_BLOCK_LEFT_IN: usize = 8;

/// An irreducible central factor f = h g of x^m - lambda. Its polynomials are monic, and lack their last coefficient.
pub(super) struct Factor {
    pub(super) f: Vec<u8>,
    pub(super) g: Vec<u8>,
    /// The degree of h, which is the dimension of a simple module.
    pub(super) rank: usize,
    pub(super) is_repeated: bool,
    /// x^m - lambda without any f.
    rest: Vec<u8>,
}

/// The factors over the scalars of the space.
fn factors(space: Space<'_>, shift: &Shift, control: &Control) -> Result<Vec<Arc<Factor>>> {
    type Key = (usize, usize, usize, (usize, u8));
    static KNOWN: Locked<BTreeMap<Key, Vec<Arc<Factor>>>> = Locked::new(BTreeMap::new());
    let (scalars, (m, lambda)) = (space.scalars(), shift.modulus());
    let steps = shift.steps % scalars.degree();
    let key = (space.field.q, scalars.size(), steps, (m, lambda));
    if let Some(known) = KNOWN.with(|known| known.get(&key).cloned()) {
        return Ok(known);
    }
    let setting = Setting::from_options(&RingOptions {
        ring: Some(scalars.to_string()),
        theta: (steps > 0).then(|| format!("frobenius^{steps}")),
        lambda: Some(scalars.format(space.symbol(lambda))),
        ..RingOptions::default()
    })?;
    let image = RingImage::new(scalars, &setting)?;
    let bytes = |f: &Polynomial| {
        let lower = &f.coefficients()[..f.coefficients().len() - 1];
        lower.iter().map(|&a| space.byte(image.symbol(a))).collect()
    };
    let mut all = Vec::new();
    for CentralFactor { f, multiplicity, rank, cofactor, .. } in
        CentralFactor::all(&setting, m, &image, control)?
    {
        let divided = |rest, _| setting.ore().right_div(&rest, &f).map(|(quotient, _)| quotient);
        let rest = bytes(&(0..multiplicity).try_fold(setting.modulus(m), divided)?);
        all.push(Arc::new(Factor {
            f: bytes(&f),
            g: bytes(&cofactor),
            rank,
            is_repeated: multiplicity > 1,
            rest,
        }));
    }
    KNOWN.with(|known| known.insert(key, all.clone()));
    Ok(all)
}

/// The words that a power of one factor kills.
pub(super) struct Constituent {
    pub(super) factor: Arc<Factor>,
    pub(super) basis: Rows,
    /// The one constituent that it is not orthogonal to, which may be itself.
    pub(super) partner: usize,
    /// The blocks on which it is not zero.
    blocks: Vec<usize>,
}

pub(super) fn constituents(
    space: Space<'_>,
    shift: &Shift,
    control: &Control,
) -> Result<Vec<Constituent>> {
    let mut all = Vec::new();
    for factor in factors(space, shift, control)? {
        let (mut span, mut blocks, mut start) = (Span::new(space), Vec::new(), 0);
        for (index, &(length, _)) in shift.blocks.iter().enumerate() {
            let before = span.pivots.len();
            for unit in [1, 16].into_iter().take(space.scalars_per_place()) {
                let mut word = space.zero();
                word[start] = unit;
                word = shift.evaluate(space, &factor.rest, word);
                while span.insert(space, &word) {
                    shift.apply(space, &mut word);
                }
            }
            blocks.extend((span.pivots.len() > before).then_some(index));
            start += length;
        }
        all.push(Constituent { factor, basis: span.rows, partner: 0, blocks });
    }
    for i in 0..all.len() {
        let (own, first) = (&all[i].basis, all[i].basis.row(0));
        let meets = |other: &Constituent| {
            other.basis.len() == own.len()
                && other.basis.iter().any(|row| space.form(row, first) != 0)
        };
        all[i].partner = all.iter().position(meets).expect("the form is not degenerate");
    }
    Ok(all)
}

/// Constituents, each as often as a stabilizer of this `rank` is to have a simple module of it, by rising rank.
///
/// Most codes are spread evenly over the constituents, and one that is not has light words with small orbits.
pub(super) fn draw_type(
    all: &[Constituent],
    shift: &Shift,
    rank: usize,
    random: &mut SplitMix,
) -> Option<Vec<usize>> {
    (0..ATTEMPTS).find_map(|_| {
        // The dimension of each constituent in the normalizer modulo the stabilizer.
        let mut room: Vec<_> = all.iter().map(|c| c.basis.len()).collect();
        let (mut chosen, mut left) = (Vec::<usize>::new(), rank);
        // A block that no constituent reaches would have no check.
        let mut short =
            (0..shift.blocks.len()).rev().filter(|&b| shift.blocks[b].0 < shift.modulus().0);
        while left > 0 {
            let fits =
                |&i: &usize| room[i] >= all[i].factor.rank << usize::from(all[i].partner == i);
            let open = || (0..all.len()).filter(fits);
            let mut is_sum = vec![true];
            for total in 1..left {
                is_sum.push(open().any(|i| {
                    total.checked_sub(all[i].factor.rank).is_some_and(|rest| is_sum[rest])
                }));
            }
            let weight = |&i: &usize| match left.checked_sub(all[i].factor.rank) {
                Some(rest) if is_sum[rest] => {
                    room[i] * room[i] * room[i] / all[i].factor.rank.pow(2)
                }
                _ => 0,
            };
            let block = short.next().filter(|_| !random.one_in(ONE_BLOCK_LEFT_IN));
            let reaches = |&i: &usize| block.is_some_and(|block| all[i].blocks.contains(&block));
            let i = random
                .pick(open().filter(reaches), weight)
                .or_else(|| random.pick(open(), weight))?;
            let taken = all[i].factor.rank;
            room[i] -= taken;
            room[all[i].partner] -= taken;
            left -= taken;
            chosen.push(i);
        }
        chosen.sort_unstable_by_key(|&i| (all[i].factor.rank, i));
        Some(chosen)
    })
}

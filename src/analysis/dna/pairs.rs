//! Distances by going through all pairs of strands.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::strands::stopped;
use super::{DnaCode, Mirror};
use crate::support::interrupt::spend;
use crate::support::tasks::run_tasks;
use crate::{Control, Error, Result};

/// The most letters of all strands that are kept.
const MAX_LETTERS: f64 = 1e8;

/// The edit distance of more strands is left out, unless it is forced.
const MAX_EDITED_STRANDS: f64 = 4096.0;

/// The nanoseconds to compare 32 letters. Measure it by timing `dna` with a table that is not additive.
const LIMB_NS: f64 = 2.5;

fn all_strands(dna: &DnaCode) -> Result<Vec<Vec<u8>>> {
    if dna.count() * (dna.length() + 32) as f64 > MAX_LETTERS {
        return Err(Error::too_large(format!(
            "comparing all pairs is past the limit of {MAX_LETTERS:e} letters"
        )));
    }
    Ok(dna
        .code
        .words()
        .map(|word| dna.strand(&word))
        .inspect(|strand| spend(8 * strand.len()))
        .collect())
}

/// The least distance from an image of x to y: over all pairs, where x is not y, and where it is not 0.
pub(super) fn hamming(
    dna: &DnaCode,
    mirror: Option<Mirror>,
    control: &Control,
) -> Result<[Option<usize>; 3]> {
    let limbs = dna.length().div_ceil(32);
    dna.check(dna.count() * dna.count() / 2.0 * limbs as f64 * LIMB_NS, control)?;
    let pack = |strand: &[u8]| {
        Vec::from_iter(
            strand
                .chunks(32)
                .map(|part| part.iter().fold(0, |limb, &base| limb << 2 | u64::from(base))),
        )
    };
    let strands = all_strands(dna)?;
    let packed: Vec<u64> = strands.iter().flat_map(|strand| pack(strand)).collect();
    // A mirror is an isometry of order 2, so the pairs with y <= x are enough.
    let row = |least: &mut [usize; 3], x: u64| {
        let x = x as usize;
        let image =
            pack(&mirror.map_or_else(|| strands[x].clone(), |mirror| mirror.apply(&strands[x])));
        for (y, other) in packed.chunks_exact(limbs).take(x + 1).enumerate() {
            let letters = |(a, b): (&u64, &u64)| {
                (((a ^ b) | (a ^ b) >> 1) & 0x5555_5555_5555_5555).count_ones() as usize
            };
            let d: usize = image.iter().zip(other).map(letters).sum();
            for (least, counts) in least.iter_mut().zip([true, x != y, d > 0]) {
                *least = if counts { d.min(*least) } else { *least };
            }
        }
        x % 64 < 63 || !control.is_stopped()
    };
    let parts = run_tasks(control.threads(), strands.len() as u64, || [usize::MAX; 3], row)
        .ok_or_else(stopped)?;
    Ok([0, 1, 2].map(|i| parts.iter().map(|part| part[i]).min().filter(|&d| d < usize::MAX)))
}

pub(super) fn edit(dna: &DnaCode, control: &Control) -> Result<Option<usize>> {
    if dna.count() > MAX_EDITED_STRANDS && !dna.is_forced {
        return Err(Error::too_large(format!(
            "it is past the limit of {MAX_EDITED_STRANDS} strands, unless it is forced"
        )));
    }
    let (strands, n) = (all_strands(dna)?, dna.length());
    // Two strands of one length differ by at most their Hamming distance.
    let apart = |other: &Vec<u8>| other.iter().zip(&strands[0]).filter(|(a, b)| a != b).count();
    let Some(first) = strands[1..].iter().map(apart).min() else { return Ok(None) };
    dna.check(dna.count() * dna.count() / 2.0 * (first * n.min(4 * first)) as f64, control)?;
    let least = AtomicUsize::new(first);
    let row = |costs: &mut Vec<usize>, x: u64| {
        for other in &strands[..x as usize] {
            let bound = least.load(Relaxed);
            if let Some(d) = edits_below(&strands[x as usize], other, bound, costs) {
                least.fetch_min(d, Relaxed);
            }
        }
        x % 64 < 63 || !control.is_stopped()
    };
    run_tasks(control.threads(), strands.len() as u64, Vec::new, row).ok_or_else(stopped)?;
    Ok(Some(least.into_inner()))
}

/// The edit distance of two strands of one length, if it is below `bound`. A path that strays k places from the diagonal
/// has to come back, and costs 2k.
fn edits_below(a: &[u8], b: &[u8], bound: usize, costs: &mut Vec<usize>) -> Option<usize> {
    let (n, band) = (a.len(), (bound - 1) / 2);
    costs.clear();
    costs.extend((0..=n).map(|j| if j <= band { j } else { bound }));
    for i in 1..=n {
        let (first, last) = (i.saturating_sub(band).max(1), n.min(i + band));
        let mut diagonal =
            std::mem::replace(&mut costs[first - 1], if i <= band { i } else { bound });
        for j in first..=last {
            let cost =
                (diagonal + usize::from(a[i - 1] != b[j - 1])).min(costs[j].min(costs[j - 1]) + 1);
            diagonal = std::mem::replace(&mut costs[j], cost);
        }
        spend(2 * band + 1);
        if (first - 1..=last).all(|j| costs[j] + i.abs_diff(j) >= bound) {
            return None;
        }
    }
    Some(costs[n]).filter(|&d| d < bound)
}

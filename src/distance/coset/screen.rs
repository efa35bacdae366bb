//! The common case, eight words at a time: a residue word so heavy that no 2 can be added.
//!
//! It lifts only if the high plane of a codeword above it lies, off its support, in the span of the
//! free rows. That must hold on the first limb in particular, which refutes nearly all.

use super::Cosets;
use crate::binary::ones;
use crate::distance::record::Goal;
use crate::simd::{LANES, Simd};

#[derive(Default)]
pub(super) struct Screen {
    /// The free rows of each lane, and zeros past them.
    rows: Vec<[u64; LANES]>,
    /// Indices of the words to be screened.
    heavy: Vec<usize>,
}

impl Screen {
    /// Sets `pending` to the indices of the words that may lie below a light codeword.
    #[inline(always)]
    pub(super) fn sift<S: Simd>(
        &mut self,
        simd: S,
        cosets: &Cosets<'_>,
        words: &[u64],
        goal: &Goal<'_>,
        pending: &mut Vec<usize>,
    ) {
        let (limbs, planes) = (cosets.pivots.limbs().len(), &cosets.planes[0][..]);
        pending.clear();
        self.heavy.clear();
        let radius = goal.radius();
        for (index, word) in words.chunks_exact(limbs).enumerate() {
            let weight: usize = word.iter().map(|limb| limb.count_ones() as usize).sum();
            if weight + goal.two() > radius { &mut self.heavy } else { &mut *pending }.push(index);
        }
        self.rows.resize(planes.len(), [0; LANES]);
        let rows = &mut self.rows[..];
        for group in self.heavy.chunks(LANES) {
            let (mut even, mut target, mut depth) = ([0; LANES], [0; LANES], 0);
            for (lane, &index) in group.iter().enumerate() {
                let (mut low, mut high, mut count) = (0, 0, 0);
                cosets.for_free_rows(&words[index * limbs..][..limbs], |i| {
                    let [l, h] = planes[i];
                    (low, high) = (low ^ l, high ^ h ^ low & l);
                    rows[count][lane] = l;
                    count += 1;
                });
                (even[lane], target[lane], depth) = (!low, high, depth.max(count));
            }
            let (even, one) = (simd.load(&even), simd.splat(1));
            let mut target = simd.and(simd.load(&target), even);
            for i in 0..depth {
                let row = simd.and(simd.load(&rows[i]), even);
                rows[i] = [0; LANES];
                // x & -x is the lowest bit of x.
                let bit = simd.and(row, simd.add(simd.xor(row, simd.splat(u64::MAX)), one));
                for other in &mut rows[i + 1..depth] {
                    let lanes = simd.load(other);
                    *other = simd.store(simd.xor_where(lanes, row, lanes, bit));
                }
                target = simd.xor_where(target, row, target, bit);
            }
            let passed = simd.less(simd.popcount(target), one);
            pending.extend(ones(passed.into()).filter_map(|lane| group.get(lane)));
        }
    }
}

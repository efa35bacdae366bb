//! The minimum weight by visiting every codeword, up to sign.
//!
//! Adding 2t to the word r + 2h changes only h, and its weight is wt(r) plus a multiple of the
//! weight of h + t off the support of r. So the inner loop is XOR, AND, popcount and minimum over a
//! table of torsion words t that fits the L1 cache, and an outer Gray code walks the rest.

use super::record::Record;
use crate::control::run_tasks;
use crate::simd::{Aligned, Kernel, LANES, Simd, Width, with_width};
use crate::{Bits, Code, Word};

/// The size of the table, half of a small L1 cache.
const TABLE_LIMBS: usize = 2048;
/// A task weighs about 2^22 limbs, well under a millisecond.
const TASK_BITS: usize = 22;

/// Visits every codeword, and says whether it got through.
pub(super) fn run(code: &Code, record: &Record<'_>) -> bool {
    let (units, twos) = code.rows().split_at(code.k1());
    let torsion: Vec<Bits> =
        twos.iter().map(Word::high).chain(units.iter().map(Word::low)).cloned().collect();
    let limbs = code.length().div_ceil(64);
    let inner = ((TABLE_LIMBS / limbs).ilog2() as usize).min(torsion.len());
    let table = Table::new(&torsion[..inner], code.length());
    let doubled: Vec<Word> = torsion[inner..].iter().cloned().map(Word::twice).collect();
    table.offer_nonzero(record);
    // Sort the other words by the last generator that they use.
    let even = (0..doubled.len()).map(|i| (&doubled[i], doubled[..i].iter().collect()));
    let odd = (0..units.len()).map(|j| {
        // -c = c + 2r flips the coefficient of twice row j, so that one may stay 0.
        let kept = doubled.iter().enumerate().filter(|(i, _)| inner + i != twos.len() + j);
        (&units[j], kept.map(|(_, word)| word).chain(&units[..j]).collect())
    });
    even.chain(odd).all(|(base, steps): (&Word, Vec<&Word>)| {
        let walked = steps.len().min(TASK_BITS - table.words.len().ilog2() as usize);
        // Past 2^63 tasks the count saturates: they could never be finished.
        let tasks = 1u64 << (steps.len() - walked).min(63);
        let task = |(): &mut (), index: u64| {
            let mut start = base.clone();
            crate::binary::ones(index).for_each(|i| start += steps[walked + i]);
            let walk = Walk { table: &table, start, steps: &steps[..walked], record };
            record.control.instructions().run(walk);
            !record.should_stop()
        };
        run_tasks(record.control.threads(), tasks, || (), task).is_some()
    })
}

/// The span of some torsion words. Each eight words stand together, limb by limb.
struct Table {
    n: usize,
    limbs: usize,
    words: Aligned,
}

impl Table {
    fn new(basis: &[Bits], n: usize) -> Self {
        let limbs = n.div_ceil(64);
        let mut words = Aligned::zeros((limbs << basis.len()).max(limbs * LANES));
        for (bit, row) in basis.iter().enumerate() {
            if 1 << bit < LANES {
                for (lanes, &limb) in words.chunks_exact_mut(LANES).zip(row.limbs()) {
                    (0..LANES)
                        .filter(|lane| lane >> bit & 1 == 1)
                        .for_each(|lane| lanes[lane] ^= limb);
                }
                continue;
            }
            let (done, next) = words.split_at_mut(limbs << bit);
            let pairs = done.as_chunks::<LANES>().0.iter().zip(next.as_chunks_mut::<LANES>().0);
            for ((from, to), &limb) in pairs.zip(row.limbs().iter().cycle()) {
                *to = from.map(|x| x ^ limb);
            }
        }
        Self { n, limbs, words }
    }

    fn limb(&self, index: usize, limb: usize) -> u64 {
        self.words[(index / LANES * self.limbs + limb) * LANES + index % LANES]
    }

    fn offer_nonzero(&self, record: &Record<'_>) {
        self.offer_lightest(&Word::zero(self.n), record);
    }

    /// Offers the lightest nonzero word of `base` + 2 * table. Scalar, as it runs only on a find.
    #[inline(never)]
    fn offer_lightest(&self, base: &Word, record: &Record<'_>) {
        let (low, high) = (base.low().limbs(), base.high().limbs());
        let twos = |&index: &usize| {
            let twos: u32 = (0..self.limbs)
                .map(|l| ((self.limb(index, l) ^ high[l]) & !low[l]).count_ones())
                .sum();
            if twos == 0 && base.low().is_zero() { u32::MAX } else { twos }
        };
        if let Some(index) = (0..self.words.len() / self.limbs).min_by_key(twos) {
            let mut t = Bits::zero(self.n);
            t.limbs_mut().iter_mut().enumerate().for_each(|(l, limb)| *limb = self.limb(index, l));
            let mut word = base.clone();
            word.add_twice(&t);
            record.offer(word);
        }
    }
}

/// Weighs `start` + any subset of `steps` + 2 * table.
struct Walk<'a> {
    table: &'a Table,
    start: Word,
    steps: &'a [&'a Word],
    record: &'a Record<'a>,
}

impl Kernel for Walk<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        with_width!(self.table.limbs, |width| self.walk(simd, width));
    }
}

impl Walk<'_> {
    #[inline(always)]
    fn walk<S: Simd>(self, simd: S, width: impl Width) {
        let Self { table, start: mut word, steps, record } = self;
        let two = record.query.metric.weight_of_two();
        for count in 1..=1u64 << steps.len() {
            let least = least_twos(simd, width, table.words.vectors(), &word);
            let needed = record.limit().saturating_sub(word.low().weight()).div_ceil(two);
            if simd.less(least, simd.splat(needed as u64)) != 0 {
                table.offer_lightest(&word, record);
            }
            // The Gray code flips this step. It goes in when the next bit of the count is 0.
            let flipped = count.trailing_zeros();
            if let Some(step) = steps.get(flipped as usize) {
                word.add_multiple(1 + (count >> flipped & 2) as u8, step);
            }
        }
    }
}

/// The least number of 2s of `word` + 2t, over the t of each lane of the table.
#[inline(always)]
fn least_twos<S: Simd>(
    simd: S,
    width: impl Width,
    table: &[[u64; LANES]],
    word: &Word,
) -> S::Vector {
    // Independent minima hide the latency of each.
    const UNROLL: usize = 4;
    let limbs = width.limbs();
    let (low, high) = (&word.low().limbs()[..limbs], &word.high().limbs()[..limbs]);
    let mut least = [simd.splat(u64::from(u32::MAX)); UNROLL];
    let groups = table.chunks_exact(UNROLL * limbs);
    for block in groups.remainder().chunks_exact(limbs) {
        least[0] = simd.min(least[0], count_twos::<S, 1>(simd, block, low, high)[0]);
    }
    for group in groups {
        let twos = count_twos::<S, UNROLL>(simd, group, low, high);
        for i in 0..UNROLL {
            least[i] = simd.min(least[i], twos[i]);
        }
    }
    simd.min(simd.min(least[0], least[1]), simd.min(least[2], least[3]))
}

#[inline(always)]
fn count_twos<S: Simd, const N: usize>(
    simd: S,
    blocks: &[[u64; LANES]],
    low: &[u64],
    high: &[u64],
) -> [S::Vector; N] {
    let mut twos = [simd.splat(0); N];
    for l in 0..low.len() {
        let (even, high) = (simd.splat(!low[l]), simd.splat(high[l]));
        for i in 0..N {
            let lanes = simd.load(&blocks[i * low.len() + l]);
            twos[i] = simd.add(twos[i], simd.popcount(simd.and(simd.xor(lanes, high), even)));
        }
    }
    twos
}

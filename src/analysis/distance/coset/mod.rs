//! The lightest codeword above a residue word r.
//!
//! The codewords above r are c + 2t for t in the binary torsion code T, and their 2s lie off the
//! support of r. So the least number of 2s is the least weight of a coset of T punctured on that
//! support. With T systematic, the rows whose pivots lie in the support are free to use and are
//! eliminated; what remains is a small decoding problem.

mod filter;
mod plan;
mod tableau;
mod twos;

use std::sync::OnceLock;

use super::enumerate::walk_coset;
use super::goal::Goal;
use super::light_words::Visitor;
use crate::linalg::bits::{count_ones, ones};
use crate::linalg::z4::TorsionSpan;
use crate::support::simd::{Kernel, Many, Simd, Width, with_width};
use crate::{Bits, InstructionSet, Word, Z4Code};
use filter::{FIRST_HALF, LiftFilter};
pub(super) use plan::DecodingCosts;
use tableau::{CosetSearch, Tableau};
pub(super) use twos::Twos;

/// The torsion code in systematic form, lifted to Z4.
pub(super) struct Cosets<'a> {
    code: &'a Z4Code,
    /// Row i is 1 at pivot i and 0 at the other pivots. The sum of the rows at the pivots where a
    /// residue word is 1 is a codeword above it.
    lifts: Vec<Word>,
    pivots: Bits,
    /// The row of each pivot column.
    row_at: Vec<u32>,
    /// The limbs of a row without its pivots.
    limbs: usize,
    /// For each of those limbs, the low and high planes of each row of `lifts`.
    planes: Vec<Vec<[u64; 2]>>,
    /// For each limb that has pivots, the first 32 of those columns of the row at each of its bits, and
    /// zeros at bit 64.
    first_limbs: Vec<(usize, [[u64; 2]; 65])>,
    costs: DecodingCosts,
    even_words: OnceLock<TorsionSpan>,
}

impl<'a> Cosets<'a> {
    pub(super) fn new(code: &'a Z4Code, instructions: InstructionSet) -> Self {
        let (n, k1) = (code.length(), code.k1());
        let halved = |row: &Word| Word::from_planes(row.high().clone(), Bits::zero(n));
        let mut lifts: Vec<Word> =
            code.rows()[..k1].iter().cloned().chain(code.rows()[k1..].iter().map(halved)).collect();
        // In a sum above a residue word each halved row then comes an even number of times.
        let (units, halves) = lifts.split_at_mut(k1);
        for unit in units {
            for (half, &pivot) in halves.iter().zip(&code.pivots()[k1..]) {
                unit.add_multiple(4 - unit.get(pivot), half);
            }
        }
        let (mut pivots, mut row_at) = (Bits::zero(n), vec![0; n]);
        for (i, &pivot) in code.pivots().iter().enumerate() {
            pivots.set(pivot, true);
            row_at[pivot] = i as u32;
        }
        let others: Vec<usize> = (0..n).filter(|&j| !pivots.get(j)).collect();
        let packed: Vec<Word> = lifts.iter().map(|row| row.select(&others)).collect();
        let limbs = others.len().div_ceil(64).max(1);
        let limb = |bits: &Bits, l: usize| bits.limbs().get(l).copied().unwrap_or(0);
        let plane =
            |l| packed.iter().map(|row| [limb(row.low(), l), limb(row.high(), l)]).collect();
        let planes: Vec<Vec<_>> = (0..limbs).map(plane).collect();
        let mut first_limbs = Vec::new();
        for (l, &limb) in pivots.limbs().iter().enumerate().filter(|(_, limb)| **limb != 0) {
            let mut at_pivot = [[0; 2]; 65];
            for bit in ones(limb) {
                at_pivot[bit] =
                    planes[0][row_at[64 * l + bit] as usize].map(|limb| limb & FIRST_HALF);
            }
            first_limbs.push((l, at_pivot));
        }
        let (costs, even_words) =
            (DecodingCosts::new(n, lifts.len(), instructions), OnceLock::new());
        Self { code, lifts, pivots, row_at, limbs, planes, first_limbs, costs, even_words }
    }

    /// The torsion code in systematic form: each row with its pivot.
    pub(super) fn torsion_rows(&self) -> impl Iterator<Item = (usize, &Bits)> {
        self.code.pivots().iter().copied().zip(self.lifts.iter().map(Word::low))
    }

    /// The indices of those `words` that may have a lift with no more 2s than their weights allow.
    #[inline(always)]
    pub(super) fn candidates<'m, S: Simd>(
        &self,
        simd: S,
        memory: &'m mut DecoderMemory,
        words: &[u64],
        most_twos: impl Fn(usize) -> Option<usize>,
    ) -> &'m [usize] {
        memory.filter.sift(simd, self, words, most_twos, &mut memory.pending);
        &memory.pending
    }

    /// Calls `action` with each row whose pivot lies in the support of `residue`.
    #[inline(always)]
    fn for_free_rows(&self, residue: &[u64], mut action: impl FnMut(usize)) {
        for (l, (limb, pivots)) in residue.iter().zip(self.pivots.limbs()).enumerate() {
            for bit in ones(limb & pivots) {
                action(self.row_at[64 * l + bit] as usize);
            }
        }
    }

    /// The codeword above `residue` plus twice the rows in `combination`.
    pub(super) fn codeword(
        &self,
        residue: &[u64],
        combination: impl Iterator<Item = usize>,
    ) -> Word {
        let mut word = Word::zero(self.code.length());
        self.for_free_rows(residue, |i| word += &self.lifts[i]);
        combination.for_each(|i| word.add_multiple(2, &self.lifts[i]));
        word
    }
}

/// Offers the lightest codeword above each residue word that it is given.
pub(super) struct ResidueLifter<'a> {
    pub(super) cosets: &'a Cosets<'a>,
    pub(super) goal: &'a Goal<'a>,
    pub(super) twos: Twos,
    /// The most nanoseconds for one word. A proof needs infinity; a probe may miss words.
    pub(super) effort: f64,
}

/// Memory that one thread reuses.
#[derive(Default)]
pub(super) struct DecoderMemory {
    filter: LiftFilter,
    tableau: Tableau,
    /// Indices of words.
    pending: Vec<usize>,
}

impl Visitor for ResidueLifter<'_> {
    type State = DecoderMemory;

    const NAME: usize = 1;

    fn radius(&self, goal: &Goal<'_>) -> usize {
        self.twos.heaviest_residue(goal)
    }

    fn visit(&self, scratch: &mut DecoderMemory, words: &[u64]) -> bool {
        self.goal.instructions().run(LiftKernel { lifter: self, scratch, words })
    }
}

/// Lifts some residue words.
struct LiftKernel<'a> {
    lifter: &'a ResidueLifter<'a>,
    scratch: &'a mut DecoderMemory,
    words: &'a [u64],
}

impl Kernel for LiftKernel<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        with_width!(self.lifter.cosets.limbs, |width| self.lift_all(simd, width))
    }
}

impl LiftKernel<'_> {
    #[inline(always)]
    fn lift_all<S: Simd>(self, simd: S, width: impl Width) -> bool {
        let Self { lifter, scratch: DecoderMemory { filter, tableau, pending }, words } = self;
        let ResidueLifter { cosets, goal, effort, .. } = *lifter;
        let limbs = cosets.pivots.limbs().len();
        filter.sift(simd, cosets, words, |weight| lifter.twos.most(weight, goal), pending);
        // In a long code one elimination takes milliseconds, and a batch has hundreds.
        let is_long = cosets.lifts.len() > 128;
        for &index in pending.iter() {
            if is_long && goal.should_stop() {
                return false;
            }
            let residue = &words[index * limbs..][..limbs];
            let weight = count_ones(residue);
            let mut wanted = usize::MAX;
            // Each find leaves room for fewer 2s, so this ends with the lightest.
            while let Some(most) = lifter.twos.most(weight, goal) {
                let mut twos = wanted.min(most);
                let (mut sets, mut cost) = cosets.costs.decoding(weight, twos);
                while twos > 1 && cost.min(cosets.costs.walking) > effort {
                    twos = twos * 3 / 4;
                    (sets, cost) = cosets.costs.decoding(weight, twos);
                }
                if cost > cosets.costs.walking {
                    let base = cosets.codeword(residue, std::iter::empty());
                    let span = cosets.even_words.get_or_init(|| TorsionSpan::of(cosets.code));
                    if !walk_coset(span, &base, goal) {
                        return false;
                    }
                    break;
                }
                match tableau.decode(simd, width, cosets, residue, [twos, sets, 0], goal) {
                    CosetSearch::Absent => break,
                    CosetSearch::Stopped => return false,
                    CosetSearch::Found => {}
                }
                if !goal.instructions().run(Recover { lifter, tableau, residue, twos, sets })
                    || goal.should_stop()
                {
                    return false;
                }
                let Some(fewer) = twos.checked_sub(1) else { break };
                wanted = fewer;
            }
        }
        true
    }
}

/// Repeats a decoding that found a word, this time tracking the rows, and offers the word.
struct Recover<'a> {
    lifter: &'a ResidueLifter<'a>,
    tableau: &'a mut Tableau,
    residue: &'a [u64],
    twos: usize,
    sets: usize,
}

impl Kernel for Recover<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let Self { lifter: ResidueLifter { cosets, goal, .. }, tableau, residue, twos, sets } =
            self;
        let tracked = cosets.lifts.len().div_ceil(64);
        let outcome =
            tableau.decode(simd, Many(cosets.limbs), cosets, residue, [twos, sets, tracked], goal);
        if outcome == CosetSearch::Found {
            let rows = Bits::from_limbs(cosets.lifts.len(), &tableau.solution);
            let word = cosets.codeword(residue, rows.support());
            let found = word.high().weight() - word.high().overlap(word.low());
            assert!(
                found <= twos && word.low().limbs() == residue,
                "the decoded word is as light as promised"
            );
            goal.offer(&word);
        }
        outcome != CosetSearch::Stopped
    }
}

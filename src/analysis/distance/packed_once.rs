//! Every light word of a Z4 code or a binary one, once: twice the light words of the torsion code, and the lifts
//! of those of the residue code.

use super::all_lifts::Punctured;
use super::coset::{Cosets, DecoderMemory};
use super::goal::Goal;
use super::lift::Lift;
use super::light_words::OrbitVisitor;
use super::net::Support;
use super::output::{Output, visit_orbit};
use super::symmetry::Symmetry;
use crate::linalg::bits::count_ones;
use crate::support::simd::{Kernel, Simd, with_width};
use crate::{Alphabet, Symbol, Z4Code};

/// The words within the radius of a goal.
pub(super) struct PackedListing<'a> {
    pub(super) code: &'a Z4Code,
    /// Over F2 the code is twice the binary one.
    pub(super) alphabet: &'a Alphabet,
    pub(super) symmetry: Option<&'a Symmetry>,
    pub(super) goal: Goal<'a>,
    pub(super) output: Output<'a>,
}

impl PackedListing<'_> {
    /// False if it was stopped.
    pub(super) fn run(&self) -> bool {
        let (goal, mut lift) = (&self.goal, Lift::new(self.code, true));
        lift.symmetry = self.symmetry.cloned();
        let zero = vec![0; self.code.length().div_ceil(64)];
        let doubled: OrbitVisitor<'_, ()> = &|(), words, orbits| {
            let mut words = words.chunks_exact(zero.len()).zip(orbits);
            words.all(|(word, &orbit)| {
                self.emit([&zero, word], goal.two() * count_ones(word), &[], orbit)
            })
        };
        lift.torsion().each_once(goal.radius() / goal.two(), goal, doubled)
            && lift.residue().is_none_or(|residue| {
                let cosets = &Cosets::new(self.code, goal.instructions());
                residue.each_once(goal.radius(), goal, &|memory, words, orbits| {
                    goal.instructions().run(LiftAll {
                        listing: self,
                        cosets,
                        memory,
                        words,
                        orbits,
                    })
                })
            })
    }

    /// Gives out the word of these planes with each sum of the `signs` added to the high one, and the `orbit` of each.
    #[inline(always)]
    fn emit(&self, [low, high]: [&[u64]; 2], weight: usize, signs: &[u64], orbit: usize) -> bool {
        match self.output {
            Output::Counts(tally) => {
                tally.add(weight, orbit as u64, signs.len() / low.len());
                true
            }
            Output::Words { visit, .. } => {
                self.spell([low, high], signs, orbit, &mut |word| visit(word, weight))
            }
        }
    }

    fn spell(
        &self,
        [low, high]: [&[u64]; 2],
        signs: &[u64],
        orbit: usize,
        visit: &mut dyn FnMut(&[Symbol]) -> bool,
    ) -> bool {
        let (n, two, mut high) =
            (self.code.length(), self.alphabet.size() as u64 / 2, Support::from_slice(high));
        let mut word = smallvec::SmallVec::<[Symbol; 128]>::from_elem(0, n);
        // A Gray code on the signs. Past 2^64 words it could never end.
        for step in 1u64.. {
            for (l, symbols) in word.chunks_mut(64).enumerate() {
                let (low, high) = (low[l], high[l]);
                symbols
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, a)| *a = ((low >> i & 1) + two * (high >> i & 1)) as Symbol);
            }
            if !visit_orbit((self.alphabet, self.symmetry), &mut word, orbit, visit)
                || step % 1024 == 0 && self.goal.should_stop()
            {
                return false;
            }
            let Some(sign) = signs.chunks_exact(low.len()).nth(step.trailing_zeros() as usize)
            else {
                break;
            };
            high.iter_mut().zip(sign).for_each(|(a, b)| *a ^= b);
        }
        true
    }
}

/// Gives out the light words above some residue words.
struct LiftAll<'a> {
    listing: &'a PackedListing<'a>,
    cosets: &'a Cosets<'a>,
    memory: &'a mut (DecoderMemory, Punctured),
    words: &'a [u64],
    orbits: &'a [usize],
}

impl Kernel for LiftAll<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let Self { listing, cosets, memory: (filter, punctured), words, orbits } = self;
        let (goal, limbs) = (&listing.goal, words.len() / orbits.len());
        let (radius, two) = (goal.radius(), goal.two());
        let most_twos = |weight: usize| Some(radius.checked_sub(weight)? >> two.ilog2());
        for (done, &i) in cosets.candidates(simd, filter, words, most_twos).iter().enumerate() {
            let residue = &words[i * limbs..][..limbs];
            let odd = count_ones(residue);
            let visit = &|high: &[u64], twos: usize, signs: &[u64]| {
                listing.emit([residue, high], odd + two * twos, signs, orbits[i])
            };
            let room = (residue, most_twos(odd).unwrap_or(0));
            if done % 32 == 31 && goal.should_stop()
                || !with_width!(limbs, |width| punctured.list(width, cosets, room, goal, visit))
            {
                return false;
            }
        }
        true
    }
}

//! The distances of strands that are a coset t + A of a group.
//!
//! A mirror m is affine, with a linear part L. So the differences m(x) - y are the coset s + A + LA, where
//! s = m(t) - t, and those with x = y are s + (L - 1)A.

use super::letters::Labels;
use super::strands::{MINUTE_NS, stopped, too_slow};
use super::{DnaCode, Mirror, MirrorDistance};
use crate::analysis::distance::Query;
use crate::analysis::words::Source;
use crate::code::space::{Blocks, Symbols};
use crate::code::{Code, Space};
use crate::{Alphabet, Control, Metric, Result, Symbol};

pub(super) struct Coset<'a> {
    dna: &'a DnaCode,
    labels: Labels,
    /// Z4^N, or F4^N as a group.
    space: Space,
    /// t, and t + a for generators a.
    strands: Vec<Vec<u8>>,
}

impl<'a> Coset<'a> {
    pub(super) fn new(dna: &'a DnaCode, labels: Labels) -> Result<Self> {
        let space = match labels.is_cyclic {
            true => Space::linear(&Alphabet::Z4, dna.length()),
            false => Blocks::additive(
                [(dna.length(), Symbols::of_alphabet(&Alphabet::field(4)?).into())].into_iter(),
            )
            .checked()?
            .into(),
        };
        Ok(Self { dna, labels, space, strands: dna.generating_strands() })
    }

    fn difference(&self, a: &[u8], b: &[u8]) -> Vec<Symbol> {
        let labels = self.labels.difference(a, b).into_iter().map(Symbol::from);
        if self.labels.is_cyclic {
            labels.collect()
        } else {
            labels.flat_map(|label| [label & 1, label >> 1]).collect()
        }
    }

    fn minus(&self, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
        a.iter().zip(b).map(|(&a, &b)| self.space.alphabet().sub(a, b)).collect()
    }

    /// The generators of A, if the strands are these.
    fn generators(&self, strands: &[Vec<u8>]) -> Vec<Vec<Symbol>> {
        strands[1..].iter().map(|strand| self.difference(strand, &strands[0])).collect()
    }

    pub(super) fn distance(&self, control: &Control) -> Result<Option<usize>> {
        self.least_weight(&Code::from_words(&self.space, &self.generators(&self.strands))?, control)
    }

    fn least_weight(&self, group: &Code, control: &Control) -> Result<Option<usize>> {
        let minute = std::time::Duration::from_nanos(MINUTE_NS as u64);
        let limited = if self.dna.is_forced {
            control.clone()
        } else {
            control.clone().with_time_limit(minute)
        };
        let found = group.distance(&Query::new().metric(Metric::Hamming), &limited)?;
        found
            .map(|found| {
                found
                    .exact()
                    .ok_or_else(|| if control.is_stopped() { stopped() } else { too_slow() })
            })
            .transpose()
    }

    /// The least weight of the words of a group that are wanted. There must be one.
    fn least_wanted(
        &self,
        group: &Code,
        is_wanted: &(dyn Fn(&[Symbol]) -> bool + Sync),
        control: &Control,
    ) -> Result<usize> {
        if is_wanted(&vec![0; self.space.width()]) {
            return Ok(0);
        }
        Source::with(group, Metric::Hamming, &mut |source| {
            for radius in 1..self.space.length() {
                self.dna.check(source.cost(radius, control) * control.threads() as f64, control)?;
                if !source.list(
                    radius,
                    true,
                    &|word, weight| weight < radius || !is_wanted(word),
                    control,
                ) {
                    return control.check().map(|()| radius);
                }
            }
            Ok(self.space.length())
        })
    }

    pub(super) fn mirror_distance(
        &self,
        mirror: Mirror,
        control: &Control,
    ) -> Result<MirrorDistance> {
        let span = |parts: &[&[Vec<Symbol>]]| Code::from_words(&self.space, &parts.concat());
        let images: Vec<_> = self.strands.iter().map(|strand| mirror.apply(strand)).collect();
        let (own, mirrored, s) = (
            self.generators(&self.strands),
            self.generators(&images),
            self.difference(&images[0], &self.strands[0]),
        );
        let (sum, around) =
            (span(&[&own, &mirrored])?, span(&[&own, &mirrored, std::slice::from_ref(&s)])?);
        let moved = span(&[&Vec::from_iter(
            mirrored.iter().zip(&own).map(|(image, a)| self.minus(image, a)),
        )])?;
        let lies_in = |group: &Code, word: &[Symbol]| group.contains(&self.minus(word, &s));
        let with_self = self.least_wanted(&around, &|word| lies_in(&sum, word), control)?;
        // Each difference comes from |A|^2 / |A + LA| pairs. If it comes from equal strands, that is from |A| / |(L - 1)A|
        // of them. So either those are all its pairs, or every difference comes from different strands too.
        let without_self = match self.dna.size() * moved.size() == sum.size() {
            true if moved == sum => None,
            true => Some(self.least_wanted(
                &around,
                &|word| lies_in(&sum, word) && !lies_in(&moved, word),
                control,
            )?),
            false => Some(with_self),
        };
        let nonzero =
            if with_self > 0 { Some(with_self) } else { self.least_weight(&sum, control)? };
        Ok(MirrorDistance { with_self, without_self, nonzero })
    }
}

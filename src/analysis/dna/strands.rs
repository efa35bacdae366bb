//! The strands of a code: which maps keep them, and their content of G and C.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::letters::spell;
use super::{Letters, Mirror};
use crate::analysis::patience::Patience;
use crate::analysis::weights::Query;
use crate::code::Code;
use crate::support::counting::power;
use crate::{Alphabet, Control, Error, ErrorKind, Result, Symbol};

/// The nanoseconds for each letter of a strand that is visited. Measure it by timing `dna` with a table that is not
/// additive.
const LETTER_NS: f64 = 6.0;

/// A figure is refused if it would take longer, unless it is forced.
pub(super) const MINUTE_NS: f64 = 6e10;

/// So many words show nearly always that a code is not closed.
const FIRST_WORDS: usize = 256;

/// A code with a table of letters.
#[derive(Clone, Debug)]
pub struct DnaCode {
    /// The code whose symbols the table has.
    pub(super) code: Code,
    pub(super) letters: Letters,
    pub(super) is_forced: bool,
}

impl DnaCode {
    /// The strands of a code under a table that [`Letters::new`] reads.
    ///
    /// # Errors
    /// As that function.
    pub fn new(code: &Code, table: Option<&str>) -> Result<Self> {
        Self::with_letters(code, Letters::new(code.space(), table)?)
    }

    /// The same with a table that has been read for the space of the code.
    ///
    /// # Errors
    /// If it is for another ring, or the Gray image is past the limits.
    pub fn with_letters(code: &Code, letters: Letters) -> Result<Self> {
        let code = if letters.is_of_image { code.gray_image()? } else { code.clone() };
        if code.space().to_blocks().list.iter().any(|block| *block.ring() != letters.ring) {
            return Err(Error::input(format!(
                "the table is of {}, but the code is over {}",
                letters.ring,
                code.space()
            )));
        }
        Ok(Self { code, letters, is_forced: false })
    }

    /// Whether to work on a figure for more than a minute.
    #[must_use]
    pub fn force(self, is_forced: bool) -> Self {
        Self { is_forced, ..self }
    }

    /// The table.
    pub fn letters(&self) -> &Letters {
        &self.letters
    }

    /// The number of letters of a strand.
    pub fn length(&self) -> usize {
        self.code.length() * self.letters.width()
    }

    /// The number of strands.
    pub fn size(&self) -> BigUint {
        self.code.size()
    }

    /// Whether the strands are a coset of a group, once the bases are read as F2 x F2 or as Z4. Then no figure needs
    /// to visit them.
    pub fn is_additive(&self) -> bool {
        self.letters.labels.is_some()
    }

    pub(super) fn count(&self) -> f64 {
        power(self.code.space().alphabet().prime(), self.code.form().log_size())
    }

    pub(super) fn strand(&self, word: &[Symbol]) -> Vec<u8> {
        self.code
            .space()
            .entries(word)
            .into_iter()
            .flat_map(|a| &self.letters.strands[a])
            .copied()
            .collect()
    }

    /// The strand of the zero word, and those of words that generate the group.
    pub(super) fn generating_strands(&self) -> Vec<Vec<u8>> {
        let zero = vec![0; self.code.space().width()];
        [&zero]
            .into_iter()
            .chain(self.code.words().generators())
            .map(|word| self.strand(word))
            .collect()
    }

    /// Refuses work of so many nanoseconds on one thread.
    pub(super) fn check(&self, nanos: f64, control: &Control) -> Result<()> {
        if self.is_forced || nanos / control.threads() as f64 <= MINUTE_NS {
            Ok(())
        } else {
            Err(too_slow())
        }
    }

    /// Whether the image of each strand is a strand.
    ///
    /// # Errors
    /// If the table is not additive and the strands are too many to visit, or the work is stopped.
    pub fn is_closed_under(&self, mirror: Mirror, control: &Control) -> Result<bool> {
        let (space, letters) = (self.code.space(), &self.letters);
        let blocks = space.blocks();
        let has_image = |strand: &[u8]| {
            let image = mirror.apply(strand);
            let indices =
                image.chunks(letters.width()).map(|part| letters.symbols.get(part).copied());
            indices.collect::<Option<Vec<_>>>().is_some_and(|indices| {
                let elements = || {
                    Vec::from_iter(
                        indices.iter().filter_map(|&index| letters.ring.element_at(index)),
                    )
                };
                self.code.contains(&blocks.map_or_else(
                    || indices.iter().map(|&a| a as Symbol).collect(),
                    |blocks| blocks.digits(&elements()),
                ))
            })
        };
        control.interruptible(|| {
            // Each mirror is affine, however the bases are read as a group.
            let holds = self.generating_strands().iter().all(|strand| has_image(strand));
            if !holds || self.is_additive() {
                return Ok(holds);
            } else if !self
                .code
                .words()
                .take(FIRST_WORDS)
                .all(|word| has_image(&self.strand(&word)))
            {
                return Ok(false);
            }
            self.check(
                self.count()
                    * LETTER_NS
                    * (self.length() * (4 + self.code.form().rank() / 8)) as f64,
                control,
            )?;
            let holds = self
                .code
                .words()
                .share(control, || (), |(), word| has_image(&self.strand(word)))
                .is_some();
            if holds { Ok(true) } else { control.check().map(|()| false) }
        })
    }

    /// Each number of letters G and C that occurs, with its number of strands.
    ///
    /// # Errors
    /// If that is past the limit of time, or is stopped.
    pub fn gc_counts(&self, control: &Control) -> Result<Vec<(usize, BigUint)>> {
        // Under the other labels, whether a letter is G or C is no affine function.
        if self.letters.labels.is_some_and(|labels| !labels.is_cyclic || labels.of_base[1] == 2) {
            return control.interruptible(|| self.gc_by_coset(control));
        }
        self.check(self.count() * LETTER_NS * self.length() as f64, control)?;
        let add = |counts: &mut Vec<u64>, word: &[Symbol]| {
            counts[gc_content(&self.strand(word))] += 1;
            true
        };
        let parts = self
            .code
            .words()
            .share(control, || vec![0; self.length() + 1], add)
            .ok_or_else(stopped)?;
        let counts =
            (0..=self.length()).map(|gc| (gc, parts.iter().map(|part| part[gc]).sum::<u64>()));
        Ok(counts.filter(|&(_, count)| count > 0).map(|(gc, count)| (gc, count.into())).collect())
    }

    /// The places of G and C are a coset of a binary code, and each of its words belongs to as many strands.
    fn gc_by_coset(&self, control: &Control) -> Result<Vec<(usize, BigUint)>> {
        let (strands, space) =
            (self.generating_strands(), crate::code::Space::linear(&Alphabet::F2, self.length()));
        let places = |strand: &Vec<u8>| {
            Vec::from_iter(strand.iter().zip(&strands[0]).map(|(a, b)| Symbol::from((a ^ b) >> 1)))
        };
        let mut rows: Vec<_> = strands[1..].iter().map(places).collect();
        let group = Code::from_words(&space, &rows)?;
        rows.push(places(&vec![0; self.length()]));
        let patience =
            if self.is_forced { Patience::Forced } else { Patience::Rival(MINUTE_NS as u64) };
        let weights = |code: &Code| match code.weights(&Query::new().patience(patience), control) {
            Err(error) if error.kind() == ErrorKind::TooLarge && !self.is_forced => Err(too_slow()),
            found => found.map(|found| BTreeMap::from_iter(found.counts().iter().cloned())),
        };
        let larger = Code::from_words(&space, &rows)?;
        let mut counts = weights(&larger)?;
        if larger != group {
            weights(&group)?
                .into_iter()
                .for_each(|(gc, count)| *counts.entry(gc).or_default() -= count);
        }
        let each = self.size() / group.size();
        Ok(counts
            .into_iter()
            .filter(|(_, count)| *count != BigUint::ZERO)
            .map(|(gc, count)| (gc, count * &each))
            .collect())
    }

    /// Gives `visit` each strand that has so many letters G and C, or each at all, until it breaks off.
    ///
    /// # Errors
    /// If going through the code would take more than a day, or is stopped.
    pub fn strands(
        &self,
        gc: Option<usize>,
        control: &Control,
        visit: &mut dyn FnMut(&str) -> ControlFlow<()>,
    ) -> Result<()> {
        crate::analysis::words::check_list(self.count(), self.length(), "in all")?;
        Patience::forced_if(self.is_forced)
            .check([self.count() * LETTER_NS * self.length() as f64, 0.0], control)?;
        for (done, word) in self.code.words().enumerate() {
            let strand = self.strand(&word);
            if done % 256 == 255 && control.is_stopped() {
                return Err(stopped());
            } else if gc.is_none_or(|gc| gc == gc_content(&strand))
                && visit(&spell(&strand)).is_break()
            {
                break;
            }
        }
        Ok(())
    }
}

fn gc_content(strand: &[u8]) -> usize {
    strand.iter().filter(|&&base| base > 1).count()
}

pub(super) fn too_slow() -> Error {
    Error::too_large("it is past the limit of a minute, unless it is forced")
}

pub(super) fn stopped() -> Error {
    Error::new(ErrorKind::Stopped, "stopped before the result was complete")
}

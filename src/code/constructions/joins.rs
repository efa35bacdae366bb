//! The constructions that add, remove or join coordinates, in any space.
//!
//! Where two codes over several rings are joined, each block of the result holds that block of the first
//! code and then that of the second.

use super::coordinates::complement;
use super::{coordinates, doubling, subcodes, work};
use crate::code::{Code, Space};
use crate::linalg::form::StandardForm;
use crate::support::limits::check_length;
use crate::{Error, Result, Symbol};

/// The space of the pairs of a word of one space and a word of another.
pub(super) struct Join {
    space: Space,
    /// The widths of each block in the two spaces.
    widths: Vec<[usize; 2]>,
}

impl Join {
    pub(super) fn new(first: &Space, second: &Space) -> Result<Self> {
        first.check_same_rings(second)?;
        let Some((a, b)) = first.blocks().zip(second.blocks()) else {
            let n = check_length(first.length() + second.length())?;
            let space = Space::partitioned(first.alphabet(), vec![n], first.note());
            return Ok(Self { space, widths: vec![[first.length(), second.length()]] });
        };
        let (a, b) = (a.merged(), b.merged());
        let blocks = a.resized(a.list.iter().zip(&b.list).map(|(x, y)| x.length + y.length))?;
        let widths =
            a.ranges().zip(b.ranges()).map(|((_, x), (_, y))| [x.len(), y.len()]).collect();
        Ok(Self { space: blocks.into(), widths })
    }

    /// The pair as one word. A missing part is zero.
    pub(super) fn word(&self, parts: [Option<&[Symbol]>; 2]) -> Vec<Symbol> {
        let (mut word, mut parts) = (Vec::new(), parts);
        for widths in &self.widths {
            for (part, &width) in parts.iter_mut().zip(widths) {
                match part.as_mut().and_then(|part| part.split_off(..width)) {
                    Some(digits) => word.extend_from_slice(digits),
                    None => word.resize(word.len() + width, 0),
                }
            }
        }
        word
    }

    /// The code whose words are the sums of `count` rows.
    fn code(&self, count: usize, rows: &mut dyn Iterator<Item = Vec<Symbol>>) -> Result<Code> {
        let space = &self.space;
        work::check_in(space, count.min(space.width()))?;
        Ok(Code::new(space.clone(), StandardForm::span(space.alphabet(), space.width(), rows)))
    }

    /// The span of rows over the scalars.
    fn module(&self, rows: Vec<Vec<Symbol>>) -> Result<Code> {
        work::check_in(&self.space, rows.len())?;
        Code::from_words(&self.space, &rows)
    }
}

impl Space {
    /// Refuses a space that differs from this one in more than its lengths.
    pub(crate) fn check_same_rings(&self, other: &Self) -> Result<()> {
        let is_same = match (self.blocks(), other.blocks()) {
            (None, None) => self.alphabet() == other.alphabet(),
            (Some(a), Some(b)) => {
                let (a, b) = (a.merged(), b.merged());
                (&a.scalars, a.side, a.list.len()) == (&b.scalars, b.side, b.list.len())
                    && a.list.iter().zip(&b.list).all(|(x, y)| x.is_like(y))
            }
            _ => false,
        };
        match [self, other].map(Self::to_string) {
            _ if is_same => Ok(()),
            [a, b] if a == b => {
                Err(Error::input("the two codes have different weights, Gray maps or actions"))
            }
            [a, b] => Err(Error::input(format!(
                "expected two codes over the same alphabet, found one over {a} and one over {b}"
            ))),
        }
    }

    /// The same with other lengths of the blocks.
    fn resized(&self, lengths: Vec<usize>) -> Result<Self> {
        check_length(lengths.iter().fold(0, |n, &length| length.saturating_add(n)))?;
        match self.blocks() {
            Some(blocks) => blocks.resized(lengths).map(Self::from),
            None => Ok(Self::partitioned(self.alphabet(), lengths, self.note())),
        }
    }
}

impl Code {
    /// The direct sum: the words (x, y) with x in this code and y in `other`.
    ///
    /// # Errors
    /// If the rings differ, or the sum is past the limits.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        if let Some((a, b)) = self.as_z4().zip(other.as_z4()) {
            return Ok(coordinates::sum(a, b)?.into());
        }
        let (join, a, b) = (Join::new(self.space(), other.space())?, self.form(), other.form());
        let rows = a.rows().map(|x| join.word([Some(&x), None]));
        join.code(
            a.rank() + b.rank(),
            &mut rows.chain(b.rows().map(|y| join.word([None, Some(&y)]))),
        )
    }

    /// The Plotkin sum: the words (x, x+y) with x in this code and y in `other`.
    ///
    /// # Errors
    /// If the spaces differ, or the sum is past the limits.
    pub fn plotkin(&self, other: &Self) -> Result<Self> {
        if let Some((a, b)) = self.as_z4().zip(other.as_z4()) {
            return Ok(doubling::plotkin(a, b)?.into());
        }
        let (join, a, b) = (Join::new(self.space(), other.space())?, self.form(), other.form());
        if self.space() != other.space() {
            return Err(doubling::unlike("length", self, other));
        }
        let rows = a.rows().map(|x| join.word([Some(&x), Some(&x)]));
        join.code(
            a.rank() + b.rank(),
            &mut rows.chain(b.rows().map(|y| join.word([None, Some(&y)]))),
        )
    }

    /// The [generator matrices](Code::generator_matrix) of two codes of the same type, side by side.
    ///
    /// # Errors
    /// If the rings or the types differ, or the result is past the limits.
    pub fn juxtapose(&self, other: &Self) -> Result<Self> {
        if let Some((a, b)) = self.as_z4().zip(other.as_z4()) {
            return Ok(doubling::juxtapose(a, b)?.into());
        }
        let join = Join::new(self.space(), other.space())?;
        let (a, b) = (self.generator_matrix(), other.generator_matrix());
        let joined =
            join.module(a.iter().zip(&b).map(|(x, y)| join.word([Some(x), Some(y)])).collect())?;
        // Over a ring, rows of the same orders may still have other relations.
        let ranks = [self, other, &joined].map(|code| code.form().ranks());
        if a.len() != b.len() || ranks[0] != ranks[1] || ranks[0] != ranks[2] {
            return Err(doubling::unlike("type", self, other));
        }
        Ok(joined)
    }

    /// Construction X: each word gets a tail from `auxiliary` that names its coset of `subcode`. The
    /// tails form the [subcode](Code::subcode) of `auxiliary` that has the type of the quotient.
    ///
    /// # Errors
    /// Unless all have the same rings, `subcode` lies in this code, and `auxiliary` is large enough.
    pub fn construction_x(&self, subcode: &Self, auxiliary: &Self) -> Result<Self> {
        self.space().check_same_rings(subcode.space())?;
        let join = Join::new(self.space(), auxiliary.space())?;
        if let (Some(a), Some(b), Some(c)) = (self.as_z4(), subcode.as_z4(), auxiliary.as_z4()) {
            return Ok(subcodes::construction_x(a, b, c)?.into());
        }
        work::check_in(&join.space, self.form().rank())?;
        if !subcode.is_subcode_of(self) {
            return Err(subcodes::no_subcode(self, subcode));
        }
        let (cosets, tails) = subcodes::cosets_and_tails(self, subcode, auxiliary)?;
        let tagged =
            cosets.iter().zip(&tails).map(|(row, tail)| join.word([Some(row), Some(tail)]));
        let rows = subcode.form().rows().map(|row| join.word([Some(&row), None]));
        let code = join.module(rows.chain(tagged).collect())?;
        let log_size = |code: &Self| code.form().log_size();
        let named = log_size(&Self::from_words(auxiliary.space(), &tails)?);
        if log_size(&code) != log_size(self) || named + log_size(subcode) != log_size(self) {
            return Err(Error::input(format!(
                "the first rows of the auxiliary code {auxiliary} do not have the relations of the quotient"
            )));
        }
        Ok(code)
    }

    /// Appends the coordinate that makes each word sum to 0.
    ///
    /// # Errors
    /// If the blocks are over different rings, or past the limits.
    pub fn extend(&self) -> Result<Self> {
        if let Some(code) = self.as_z4() {
            return Ok(coordinates::extend(code)?.into());
        } else if self.space().blocks().is_some_and(|blocks| blocks.merged().list.len() > 1) {
            let space = self.space();
            return Err(Error::input(format!(
                "expected a code over one ring, as a word over {space} has no sum"
            )));
        }
        let (alphabet, width) = (self.space().alphabet(), self.space().width() / self.length());
        self.appended(1, &|row| {
            let mut check = vec![0; width];
            row.chunks(width)
                .for_each(|entry| alphabet.add_scaled(&mut check, alphabet.neg(1), entry));
            check
        })
    }

    /// Appends to the last block `count` coordinates that are always 0.
    ///
    /// # Errors
    /// Past the limits.
    pub fn pad(&self, count: usize) -> Result<Self> {
        match self.as_z4() {
            Some(code) => Ok(coordinates::pad(code, count)?.into()),
            None => self.appended(count, &|_| Vec::new()),
        }
    }

    /// Appends `count` coordinates, which start with a `tail` that is linear in the word.
    fn appended(&self, count: usize, tail: &dyn Fn(&[Symbol]) -> Vec<Symbol>) -> Result<Self> {
        let mut lengths = self.space().lengths();
        lengths.last_mut().into_iter().for_each(|last| *last = last.saturating_add(count));
        let space = self.space().resized(lengths)?;
        work::check_in(&space, self.form().rank())?;
        let form = self.form().map(space.width(), |mut row| {
            row.append(&mut tail(&row));
            row.resize(space.width(), 0);
            row
        });
        Ok(Self::new(space, form))
    }

    /// Deletes the `coordinates`, which count from 0, from every word.
    ///
    /// # Errors
    /// If one is out of range or given twice, or none would be left.
    pub fn puncture(&self, coordinates: &[usize]) -> Result<Self> {
        let (space, kept, _) = self.without(coordinates)?;
        Ok(Self::new(space, self.form().select(&kept)))
    }

    /// Keeps the words that are 0 at the `coordinates`, which count from 0, and deletes those.
    ///
    /// # Errors
    /// If one is out of range or given twice, or none would be left.
    pub fn shorten(&self, coordinates: &[usize]) -> Result<Self> {
        let (space, kept, deleted) = self.without(coordinates)?;
        let form = match self.form() {
            StandardForm::Z4(code) => StandardForm::Z4(coordinates::shorten(code, &deleted)?),
            form => form
                .kernel(deleted.len(), &|row| deleted.iter().map(|&j| row[j]).collect())
                .select(&kept),
        };
        Ok(Self::new(space, form))
    }

    /// The space that is left when coordinates go, and the places in a word that stay and that go.
    fn without(&self, deleted: &[usize]) -> Result<(Space, Vec<usize>, Vec<usize>)> {
        let (kept, places) = (complement(self.length(), deleted)?, self.space().places());
        let mut end = 0;
        let left = |length: usize| {
            end += length;
            kept.partition_point(|&j| j < end) - kept.partition_point(|&j| j < end - length)
        };
        let space = self.space().resized(self.space().lengths().into_iter().map(left).collect())?;
        work::check_in(&space, self.form().rank())?;
        let [kept, deleted] =
            [&kept, deleted].map(|list| list.iter().flat_map(|&j| places[j].clone()).collect());
        Ok((space, kept, deleted))
    }
}

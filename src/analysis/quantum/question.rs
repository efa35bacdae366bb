//! The least weight that a construction comes down to, and the way from there to the parameters.

use std::time::{Duration, Instant};

use super::QuantumParameters;
use crate::analysis::distance::{Distance, Query, are_swapped};
use crate::analysis::reduction::Aim;
use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::{Control, InnerProduct, Result, Spelling, Symbol};

/// Without a time limit, the greater distance of a CSS code gets this long, or so many times as long as
/// the lesser took.
const SECOND_SIDE: (Duration, u32) = (Duration::from_secs(10), 10);

/// On a shorter code, proving the second side is as quick as looking for a map that swaps the two.
const WORTH_A_SWAP: usize = 64;

/// How much of a quantum code is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sides {
    /// The distance, which in a CSS code is that of one side, and the purity.
    Lesser,
    Both,
}

/// Writes a word of one side.
pub(super) type Speller = Box<dyn Fn(usize, &[Symbol]) -> Spelling>;

/// A classical code, and its words that do no harm.
pub(super) struct Side {
    pub(super) code: Code,
    pub(super) stabilizer: Code,
}

pub(super) struct Question {
    /// What is known without a proof.
    pub(super) known: QuantumParameters,
    pub(super) spell: Speller,
    /// One side, or two that no known map swaps.
    sides: Vec<Side>,
    /// Their direct sum if there are two. In that the proofs advance together, and share their lightest word.
    sum: Option<Side>,
    is_css: bool,
    started: Instant,
}

impl Question {
    pub(super) fn new(
        known: QuantumParameters,
        inner: InnerProduct,
        mut sides: Vec<Side>,
        spell: Speller,
    ) -> Self {
        let started = Instant::now();
        if let [a, b] = &sides[..]
            && known.n >= WORTH_A_SWAP
            && are_swapped([a.code.form(), b.code.form()])
        {
            sides.pop();
        }
        let sum = <&[Side; 2]>::try_from(&sides[..]).ok().map(|[a, b]| Side {
            code: a.code.form().direct_sum(b.code.form()).into(),
            stabilizer: a.stabilizer.form().direct_sum(b.stabilizer.form()).into(),
        });
        Self { known, spell, sides, sum, is_css: inner == InnerProduct::Euclidean, started }
    }

    /// The code whose least weight is the distance, and the subcode that does not count.
    pub(super) fn subject(&self) -> (&Code, Option<&StandardForm>) {
        self.subject_of(self.sum.as_ref().unwrap_or(&self.sides[0]))
    }

    fn subject_of<'a>(&self, side: &'a Side) -> (&'a Code, Option<&'a StandardForm>) {
        (&side.code, (self.known.k > 0).then(|| side.stabilizer.form()))
    }

    pub(super) fn solve(
        &self,
        wanted: Sides,
        query: &Query,
        control: &Control,
    ) -> Result<QuantumParameters> {
        let (code, excluded) = self.subject();
        let found = code.least_weight(Aim::without(excluded), query, control, None)?;
        self.complete(found.as_ref(), wanted, query, control)
    }

    /// The side that the witness lies in, and its word there. It is a row or a word of one summand.
    fn witness<'a>(&self, found: &'a Distance<Vec<Symbol>>) -> (usize, &'a [Symbol]) {
        let mut parts =
            found.witness().chunks(found.witness().len() / self.sides.len()).enumerate();
        parts.find(|(_, part)| part.iter().any(|&a| a != 0)).expect("a witness is not zero")
    }

    /// The parameters with just the bounds that were `found` for the subject.
    pub(super) fn bounds(&self, found: Option<&Distance<Vec<Symbol>>>) -> QuantumParameters {
        let witness = found.map(|found| self.witness(found));
        QuantumParameters {
            d: found.and_then(Distance::exact),
            lower: found.map(Distance::lower),
            upper: found.map(Distance::upper),
            witness: witness.map(|(side, word)| (self.spell)(side, word)),
            ..self.known.clone()
        }
    }

    /// The same with the purity, and with both distances of a CSS code.
    pub(super) fn complete(
        &self,
        found: Option<&Distance<Vec<Symbol>>>,
        wanted: Sides,
        query: &Query,
        control: &Control,
    ) -> Result<QuantumParameters> {
        let mut parameters = self.bounds(found);
        // Mostly the proof has met every light word of the stabilizer too.
        let unsettled = self.sides.iter().filter(|_| found.is_none_or(|found| !found.is_pure));
        parameters.settle_purity(&mut unsettled.map(|side| &side.stabilizer), control)?;
        if !self.is_css {
            return Ok(parameters);
        }
        let mut both = [found.map(|found| (found.lower(), found.upper())); 2];
        if let Some(found) = found.filter(|_| self.sides.len() == 2) {
            let other = 1 - self.witness(found).0;
            let spare = SECOND_SIDE.0.max(self.started.elapsed() * SECOND_SIDE.1);
            let limited = control.clone().with_time_limit(control.time_left().unwrap_or(spare));
            let ((code, excluded), lower) = (self.subject_of(&self.sides[other]), found.lower());
            let measure =
                || code.least_weight(Aim::without(excluded), &query.knowing(lower), &limited, None);
            let found = (wanted == Sides::Both).then(measure).transpose()?.flatten();
            both[other] = found.map(|found| (found.lower().max(lower), found.upper()));
        }
        [parameters.dz, parameters.dx] =
            both.map(|side| side.filter(|(lower, upper)| lower == upper).map(|side| side.0));
        parameters.sides = Some(both);
        Ok(parameters)
    }
}

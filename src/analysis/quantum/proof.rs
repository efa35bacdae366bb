//! The proof of a quantum code's parameters: by a named method, estimated, or in pieces.

use std::path::Path;

use super::question::{Question, Sides};
use super::{Construction, QuantumParameters, linear, stabilizer};
use crate::analysis::distance::{Distance, Method, Query};
use crate::analysis::proof::{Estimate, Outcome, Proof};
use crate::code::Code;
use crate::{Control, Error, InnerProduct, Result, Shard, Symbol};

/// The question that [`Code::quantum`] answers, with more ways to answer it.
///
/// ```
/// use skewcodes::analysis::{distance::Method, quantum::Construction};
/// use skewcodes::prelude::*;
/// let code = Code::from_recipe("bicycle(6, 6, x^3+y+y^2, y^3+x+x^2)")?;
/// let proof = code.quantum_proof(None, Construction::Stabilizer).method(Method::Clusters);
/// assert_eq!(proof.parameters(&Control::new())?.to_string(), "[[72, 12, 6]]_2");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct QuantumProof<'a> {
    code: &'a Code,
    second: Option<&'a Code>,
    construction: Construction,
    query: Query,
    pub(super) sides: Sides,
    distrusted: &'a [String],
}

impl Code {
    /// The proof for the arguments of [`Code::quantum`].
    pub fn quantum_proof<'a>(
        &'a self,
        second: Option<&'a Self>,
        construction: Construction,
    ) -> QuantumProof<'a> {
        QuantumProof {
            code: self,
            second,
            construction,
            query: Query::new(),
            sides: Sides::Both,
            distrusted: &[],
        }
    }
}

impl<'a> QuantumProof<'a> {
    /// Proves the distances by `method`.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { query: self.query.method(method), ..self }
    }

    /// As [`Proof::without_work_of`].
    #[must_use]
    pub fn without_work_of(self, releases: &'a [String]) -> Self {
        Self { distrusted: releases, ..self }
    }

    /// The parameters, in one run.
    ///
    /// # Errors
    /// As [`Code::quantum`], and if the method does not serve the code.
    pub fn parameters(&self, control: &Control) -> Result<QuantumParameters> {
        control.unless_overdue(|| self.question(control)?.solve(self.sides, &self.query, control))
    }

    /// As [`Proof::run`]. The checkpoint holds the proof of d. A run of all of it then goes on to the purity and to
    /// the greater distance of a CSS code, as [`Code::quantum`] does.
    ///
    /// # Errors
    /// As [`Proof::run`] and [`QuantumProof::parameters`].
    pub fn run(
        &self,
        file: &Path,
        shard: Shard,
        control: &Control,
    ) -> Result<Outcome<QuantumParameters>> {
        let question = control.unless_overdue(|| self.question(control))?;
        let outcome = self.long(&question).run_bounds(file, shard, control)?;
        self.complete(&question, outcome, shard == Shard::WHOLE, control)
    }

    /// As [`Proof::merge`]. It then goes on like a whole [run](QuantumProof::run).
    ///
    /// # Errors
    /// As [`Proof::merge`] and [`QuantumProof::parameters`].
    pub fn merge(
        &self,
        files: &[impl AsRef<Path>],
        control: &Control,
    ) -> Result<Outcome<QuantumParameters>> {
        let question = control.unless_overdue(|| self.question(control))?;
        let outcome = self.long(&question).merge_bounds(files, control)?;
        self.complete(&question, outcome, true, control)
    }

    /// As [`Proof::estimate`], for the proof of d.
    ///
    /// # Errors
    /// As [`Proof::estimate`] and [`QuantumProof::parameters`].
    pub fn estimate(&self, control: &Control) -> Result<Estimate<QuantumParameters>> {
        let question = control.unless_overdue(|| self.question(control))?;
        Ok(self
            .long(&question)
            .estimate_bounds(control)?
            .map(|found| question.bounds(found.as_ref())))
    }

    fn long<'q>(&'q self, question: &'q Question) -> Proof<'q> {
        let ((code, excluded), known) = (question.subject(), &question.known);
        code.long_proof(&self.query)
            .without_work_of(self.distrusted)
            .of_quantum([known.q, known.n, known.k], excluded)
    }

    /// Goes on from a proven distance, if the outcome `is_whole`.
    fn complete(
        &self,
        question: &Question,
        outcome: Outcome<Option<Distance<Vec<Symbol>>>>,
        is_whole: bool,
        control: &Control,
    ) -> Result<Outcome<QuantumParameters>> {
        let found = outcome.parameters().as_ref();
        if !is_whole || !outcome.is_finished() {
            return Ok(outcome.map(|found| question.bounds(found.as_ref())));
        }
        let parameters = control
            .unless_overdue(|| question.complete(found, self.sides, &self.query, control))?;
        Ok(outcome.finished_if(parameters.is_complete()).map(|_| parameters))
    }

    fn question(&self, control: &Control) -> Result<Question> {
        let (code, second) = (self.code, self.second);
        let construction = match self.construction {
            Construction::Css if code.is_stabilizer() => Construction::Stabilizer,
            Construction::Assisted if code.is_stabilizer() => Construction::AssistedStabilizer,
            other => other,
        };
        let is_symplectic = construction.inner() == InnerProduct::Symplectic;
        match second {
            Some(second) if is_symplectic || second.is_stabilizer() => {
                Err(Error::input("a stabilizer is the whole quantum code: expected no second code"))
            }
            _ if is_symplectic => stabilizer::question(code, construction, control),
            _ if code.is_stabilizer() => Err(Error::input(
                "this is a stabilizer: expected the construction stabilizer or assisted, with no inner product",
            )),
            _ => linear::question(code, second, construction),
        }
    }
}

//! Long proofs of a minimum distance: how long they will take, and running them in pieces.
//!
//! ```
//! use skewcodes::Shard;
//! use skewcodes::prelude::*;
//! let (code, folder) = (Code::from_recipe("extend(qr(47))")?, tempfile::tempdir().unwrap());
//! let (proof, files) = (code.long_proof(&Query::new()), ["0", "1"].map(|name| folder.path().join(name)));
//! for (i, file) in (0..).zip(&files) {
//!     assert!(proof.run(file, Shard::new(i, 2)?, &Control::new())?.is_finished());
//! }
//! assert_eq!(proof.merge(&files, &Control::new())?.parameters().d(), Some(18));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod checkpoint;
mod ledger;
mod merge;
mod releases;
mod sample;
mod shared_words;
#[cfg(test)]
mod tests;

use std::path::Path;

use super::distance::{Distance, Query, Schedule};
use super::reduction::Aim;
use crate::analysis::Parameters;
use crate::code::Code;
use crate::linalg::form::StandardForm;
#[doc(hidden)]
pub use crate::released::proof_module::*;
use crate::support::fingerprint;
use crate::{Control, Result, Shard, Symbol};
use checkpoint::Job;
use ledger::Ledger;
use merge::Audit;
use releases::Work;
use sample::Sampler;

/// An estimate prices so many lower distances, and keeps the first few that shorten the proof.
const LIGHTER_TRIED: usize = 12;
const LIGHTER_SHOWN: usize = 3;

/// The question of a code's minimum distance, to be answered in more than one run.
#[derive(Clone, Copy, Debug)]
pub struct Proof<'a> {
    code: &'a Code,
    query: Query,
    distrusted: &'a [String],
    /// The q, n and k of the quantum code that it is for, and the subcode that does not count.
    quantum: Option<[usize; 3]>,
    excluded: Option<&'a StandardForm>,
}

/// What is proven, unless no word counts.
type Found = Option<Distance<Vec<Symbol>>>;

fn is_exact(found: &Found) -> bool {
    found.as_ref().is_none_or(|found| found.exact().is_some())
}

/// What a run or a merge has come to.
#[derive(Clone, Debug)]
pub struct Outcome<P = Parameters> {
    parameters: P,
    is_finished: bool,
    work: Work,
}

/// How long a proof should take.
#[derive(Clone, Debug)]
pub struct Estimate<P = Parameters> {
    parameters: P,
    seconds: f64,
    core_seconds: f64,
    if_lighter: Vec<(usize, f64)>,
}

impl Code {
    /// The proof of the exact distance, in the metric and by the method of `query`.
    pub fn long_proof(&self, query: &Query) -> Proof<'_> {
        Proof {
            code: self,
            query: Query::new().metric_or_own(query.metric).method(query.method),
            distrusted: &[],
            quantum: None,
            excluded: None,
        }
    }
}

impl<'a> Proof<'a> {
    /// Counts no work of these releases, such as `0.2.0`, as if they had been withdrawn.
    #[must_use]
    pub fn without_work_of(self, releases: &'a [String]) -> Self {
        Self { distrusted: releases, ..self }
    }

    /// The same for the words outside `excluded`, which give the distance of a quantum code with this q, n and k.
    pub(crate) fn of_quantum(self, sizes: [usize; 3], excluded: Option<&'a StandardForm>) -> Self {
        Self { quantum: Some(sizes), excluded, ..self }
    }

    /// Does the work of `shard` that the checkpoint `file` does not have yet, and saves it there as it
    /// goes. A shard of several proves no lower bound.
    ///
    /// # Errors
    /// If the file cannot be read or written, is damaged, or belongs to another proof or shard. It is
    /// then left as it was. Also as [`Code::distance`].
    pub fn run(&self, file: &Path, shard: Shard, control: &Control) -> Result<Outcome> {
        let metric = self.code.space().metric(self.query.metric)?;
        Ok(self
            .run_bounds(file, shard, control)?
            .map(|found| Parameters::new(self.code, metric, found.as_ref())))
    }

    pub(crate) fn run_bounds(
        &self,
        file: &Path,
        shard: Shard,
        control: &Control,
    ) -> Result<Outcome<Found>> {
        let ledger = Ledger::open(file, self.job()?, shard, self.distrusted)?;
        let parameters = self.measure(&ledger, control)?;
        let work = ledger.end(is_exact(&parameters))?;
        Ok(Outcome { parameters, is_finished: work.unfinished.is_empty(), work })
    }

    /// What the checkpoints of all shards prove together. It checks that every task of the plan is in
    /// one of them, and changes none. Unfinished shards give bounds.
    ///
    /// # Errors
    /// If a shard is missing or repeated, or a file is damaged or belongs to another proof. The message
    /// names each such fault. Also as [`Code::distance`].
    pub fn merge(&self, files: &[impl AsRef<Path>], control: &Control) -> Result<Outcome> {
        let metric = self.code.space().metric(self.query.metric)?;
        Ok(self
            .merge_bounds(files, control)?
            .map(|found| Parameters::new(self.code, metric, found.as_ref())))
    }

    pub(crate) fn merge_bounds(
        &self,
        files: &[impl AsRef<Path>],
        control: &Control,
    ) -> Result<Outcome<Found>> {
        let audit = Audit::open(files.iter().map(AsRef::as_ref), &self.job()?, self.distrusted)?;
        let parameters = self.measure(&audit, control)?;
        let work = audit.end(is_exact(&parameters))?;
        Ok(Outcome { is_finished: is_exact(&parameters), parameters, work })
    }

    /// Looks for light words, and times a sample of each stage of the proof that none is lighter. It
    /// takes at most some seconds. A lighter word would shorten the proof.
    ///
    /// # Errors
    /// If `control` stops it. Also as [`Code::distance`].
    pub fn estimate(&self, control: &Control) -> Result<Estimate> {
        let metric = self.code.space().metric(self.query.metric)?;
        Ok(self
            .estimate_bounds(control)?
            .map(|found| Parameters::new(self.code, metric, found.as_ref())))
    }

    pub(crate) fn estimate_bounds(&self, control: &Control) -> Result<Estimate<Found>> {
        let sampler = Sampler::new(control.threads());
        let parameters = self.measure(&sampler, control)?;
        if !is_exact(&parameters) {
            control.check()?;
        }
        let [seconds, core_seconds] = sampler.seconds();
        let mut if_lighter = Vec::new();
        if let Some((bound, upper)) = sampler
            .bound()
            .zip(parameters.as_ref().map(Distance::upper))
            .filter(|_| !is_exact(&parameters))
        {
            // The methods may count weights on another scale.
            let cost = |d: usize| {
                let pricing = Sampler::pricing(control.threads(), d * bound / upper);
                self.measure(&pricing, control).map(|_| pricing.cost())
            };
            let whole = cost(upper)?;
            let mut last = whole;
            for d in (1..upper).rev().take(LIGHTER_TRIED) {
                let lower = cost(d)?;
                if control.is_stopped() || if_lighter.len() == LIGHTER_SHOWN {
                    break;
                } else if lower < last {
                    if_lighter.push((d, seconds * lower / whole));
                    last = lower;
                }
            }
        }
        Ok(Estimate { parameters, seconds, core_seconds, if_lighter })
    }

    fn measure(&self, schedule: &dyn Schedule, control: &Control) -> Result<Found> {
        self.code.least_weight(Aim::without(self.excluded), &self.query, control, Some(schedule))
    }

    fn job(&self) -> Result<Job> {
        let (code, space) = (self.code.to_linear(), self.code.space());
        let sizes = [code.length(), code.rank(), space.alpha().map_or(0, |alpha| alpha + 1)];
        let symbols = code.rows().iter().flatten().map(|&a| u64::from(a));
        let excluded =
            self.excluded.into_iter().flat_map(StandardForm::rows).flatten().map(u64::from);
        let quantum = self.quantum.into_iter().flatten().map(|size| size as u64);
        let numbers =
            sizes.map(|size| size as u64).into_iter().chain(symbols).chain(excluded).chain(quantum);
        // Any other space has weights that the digits do not show.
        let name = if space.is_classical() { code.alphabet().to_string() } else { space.recipe() };
        let code = fingerprint::of_numbers(&name, numbers);
        let (metric, method) =
            (space.metric(self.query.metric)?.to_string(), self.query.method.name().to_owned());
        let shape = self
            .quantum
            .map_or_else(|| self.code.to_string(), |[q, n, k]| format!("[[{n}, {k}]]_{q}"));
        Ok(Job { code: format!("{code:016x}"), shape, metric, method })
    }
}

impl<P> Outcome<P> {
    pub(crate) fn map<T>(self, convert: impl FnOnce(P) -> T) -> Outcome<T> {
        Outcome {
            parameters: convert(self.parameters),
            is_finished: self.is_finished,
            work: self.work,
        }
    }

    /// It is finished only if some further work is too.
    pub(crate) fn finished_if(self, is_done: bool) -> Self {
        Self { is_finished: self.is_finished && is_done, ..self }
    }

    /// What is proven.
    pub fn parameters(&self) -> &P {
        &self.parameters
    }

    /// Whether a run has done all of its shard, or a merge has proven the distance.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// The shards that have to run again.
    pub fn unfinished(&self) -> &[u32] {
        &self.work.unfinished
    }

    /// The releases that did the work in the checkpoints.
    pub fn releases(&self) -> &[String] {
        &self.work.releases
    }

    /// The releases whose work was there, and did not count.
    pub fn withdrawn(&self) -> &[String] {
        &self.work.withdrawn
    }
}

impl<P> Estimate<P> {
    pub(crate) fn map<T>(self, convert: impl FnOnce(P) -> T) -> Estimate<T> {
        let Self { parameters, seconds, core_seconds, if_lighter } = self;
        Estimate { parameters: convert(parameters), seconds, core_seconds, if_lighter }
    }

    /// What was proven on the way. The estimate holds if the upper bound is the distance.
    pub fn parameters(&self) -> &P {
        &self.parameters
    }

    /// The time on the threads that it was made with.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The next lower distances that would shorten the proof, each with the [time](Estimate::seconds) then.
    pub fn if_lighter(&self) -> &[(usize, f64)] {
        &self.if_lighter
    }

    /// The time on one core.
    pub fn core_seconds(&self) -> f64 {
        self.core_seconds
    }
}

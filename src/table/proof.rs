//! Rebuilding entries from their recipes, and proving their distances again.

use std::ops::ControlFlow;

use super::{Key, Table, describe};
use crate::analysis::bounds::upper_bound;
use crate::search::store::ProvenCode;
use crate::support::order::StableOrder;
use crate::support::tasks::run_tasks;
use crate::{Control, Error, ErrorKind, Progress, Result};

impl Table {
    /// Builds the code of a type from its recipe, and proves its distance.
    ///
    /// # Errors
    /// If the entry is wrong, or `control` stops the proof.
    pub fn prove(
        &self,
        n: usize,
        k1: usize,
        k2: usize,
        control: &Control,
    ) -> Result<Option<ProvenCode>> {
        let key = (n, k1, k2);
        let Some((d, recipe)) = self.distance(n, k1, k2).zip(self.recipe(n, k1, k2)) else {
            return Ok(None);
        };
        let record =
            ProvenCode::prove_z4(&recipe, control).map_err(|error| error.within(describe(key)))?;
        if (record.key(), record.d()) != (key, d) {
            let message = format!("the table says d = {d}, but its recipe gives {record}");
            return Err(Error::input(message).within(describe(key)));
        }
        Ok(Some(record))
    }

    /// As [`Table::prove`] for each of the `keys` that the table has, in order, on all threads.
    ///
    /// # Errors
    /// At the first entry that is wrong, or when `control` stops it.
    pub fn prove_all(
        &self,
        keys: &[Key],
        control: &Control,
        mut visit: impl FnMut(ProvenCode) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut failure = Ok(());
        self.outcomes(keys, control, |outcome| {
            outcome.map(&mut visit).unwrap_or_else(|error| {
                failure = Err(error);
                ControlFlow::Break(())
            })
        })?;
        failure
    }

    /// What is wrong with these entries: a recipe that fails, another type or distance than the line
    /// says, or a distance above the upper bound.
    ///
    /// # Errors
    /// Only when `control` stops it.
    pub fn check(&self, keys: &[Key], control: &Control) -> Result<Vec<Error>> {
        let within_bound = |record: ProvenCode| {
            let (n, k1, k2) = record.key();
            match upper_bound(n, k1, k2)? {
                bound if record.d() <= bound => Ok(()),
                bound => Err(Error::input(format!("{record} is above its upper bound {bound}"))),
            }
        };
        let mut faults = Vec::new();
        self.outcomes(keys, control, |outcome| {
            faults.extend(outcome.and_then(within_bound).err());
            ControlFlow::Continue(())
        })?;
        Ok(faults)
    }

    /// Fails only if it is stopped.
    fn outcomes(
        &self,
        keys: &[Key],
        control: &Control,
        mut visit: impl FnMut(Result<ProvenCode>) -> ControlFlow<()>,
    ) -> Result<()> {
        const BATCH: usize = 256;
        let worker = control.for_worker();
        for (i, batch) in keys.chunks(BATCH).enumerate() {
            control.report(|| Progress {
                activity: format!("{} of {} entries proven", i * BATCH, keys.len()),
                ..Progress::default()
            });
            let prove = |done: &mut Vec<_>, index: u64| {
                let (n, k1, k2) = batch[index as usize];
                done.push((index, self.prove(n, k1, k2, &worker)));
                true
            };
            let mut outcomes: Vec<_> =
                run_tasks(control.threads(), batch.len() as u64, Vec::new, prove)
                    .into_iter()
                    .flatten()
                    .flatten()
                    .collect();
            outcomes.order_by_key(|(index, _)| *index);
            for outcome in outcomes.into_iter().filter_map(|(_, outcome)| outcome.transpose()) {
                match outcome {
                    Err(error) if error.kind() == ErrorKind::Stopped => return Err(error),
                    outcome => {
                        if visit(outcome).is_break() {
                            return Ok(());
                        }
                    }
                }
            }
            if (i + 1) * BATCH < keys.len() {
                control.check()?;
            }
        }
        Ok(())
    }
}

//! Counts the divisors by going through all candidates, and numbers them.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use num_bigint::BigUint;

use super::lifting::Lifter;
use super::residues::Residues;
use crate::control::run_tasks;
use crate::ore::Polynomial;
use crate::{Control, Progress, Result};

/// Candidates in one task.
const CHUNK: u64 = 256;

/// Calls `visit` with the candidate, the parent and the dimension of each family of lifts. Gives the
/// state of each thread, or `None` if there are more than `steps` candidates or parents.
fn survey<T: Default + Send>(
    lifter: &Lifter,
    residues: &Residues,
    steps: u64,
    control: &Control,
    visit: impl Fn(&mut T, u64, Polynomial, usize) + Sync,
) -> Result<Option<Vec<T>>> {
    let candidates = u64::try_from(residues.candidates()).ok();
    let Some(candidates) = candidates.filter(|&count| count <= steps && residues.is_complete())
    else {
        return Ok(None);
    };
    let (taken, start, tasks) = (AtomicU64::new(0), Instant::now(), candidates.div_ceil(CHUNK));
    let states = run_tasks(control.threads(), tasks, T::default, |state, task| {
        control.report(|| Progress {
            activity: "counting divisors".to_owned(),
            seconds_left: (task >= 64)
                .then(|| start.elapsed().as_secs_f64() * (tasks - task) as f64 / task as f64),
            ..Progress::default()
        });
        (task * CHUNK..candidates).take(CHUNK as usize).all(|candidate| {
            lifter.parents(residues.get(candidate.into())).all(|parent| {
                if let Some(parent) = parent
                    && let Some(lifts) = lifter.divisors(&parent)
                {
                    visit(state, candidate, parent, lifts.dimension());
                }
                taken.fetch_add(1, Relaxed) < steps && !control.is_stopped()
            })
        })
    });
    if states.is_none() {
        control.check()?;
    }
    Ok(states)
}

/// The number of divisors, in constant memory, unless there are 2^64 candidates or more.
pub(super) fn count(
    lifter: &Lifter,
    residues: &Residues,
    control: &Control,
) -> Result<Option<BigUint>> {
    let add = |sum: &mut BigUint, _, _, dimension: usize| *sum += BigUint::from(1u8) << dimension;
    Ok(survey(lifter, residues, u64::MAX, control, add)?.map(|sums| sums.into_iter().sum()))
}

/// Each parent that has divisors above it, with the number of the first of them.
#[derive(Clone, Debug)]
pub(super) struct Index {
    families: Vec<(BigUint, Polynomial)>,
    pub(super) count: BigUint,
}

impl Index {
    /// Numbers the divisors, unless that takes more than `steps` candidates or parents.
    pub(super) fn new(
        lifter: &Lifter,
        residues: &Residues,
        steps: u64,
        control: &Control,
    ) -> Result<Option<Self>> {
        let keep = |kept: &mut Vec<_>, candidate, parent, dimension| {
            kept.push((candidate, parent, dimension))
        };
        let Some(kept) = survey(lifter, residues, steps, control, keep)? else { return Ok(None) };
        let mut kept: Vec<(u64, Polynomial, usize)> = kept.into_iter().flatten().collect();
        // The sort is stable, and one thread saw all parents of a candidate.
        kept.sort_by_key(|(candidate, ..)| *candidate);
        let mut index = Self { families: Vec::with_capacity(kept.len()), count: BigUint::ZERO };
        for (_, parent, dimension) in kept {
            index.families.push((index.count.clone(), parent));
            index.count += BigUint::from(1u8) << dimension;
        }
        Ok(Some(index))
    }

    /// Divisor number `i`.
    pub(super) fn get(&self, lifter: &Lifter, i: &BigUint) -> Option<Polynomial> {
        if *i >= self.count {
            return None;
        }
        let (first, parent) =
            &self.families[self.families.partition_point(|(first, _)| first <= i) - 1];
        let offset = i - first;
        Some(lifter.divisors(parent)?.member(|bit| offset.bit(bit as u64)))
    }
}

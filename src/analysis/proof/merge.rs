//! The schedule of a merge: it runs no task, and lets the proof pass a stage only if the checkpoints
//! have every task of it. So a distance rests on the plan as this release makes it, and not on what a
//! file says of itself.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::checkpoint::{Checkpoint, Job};
use super::ledger::{planning, task_of};
use super::releases::{Work, distinct};
use crate::analysis::distance::{Outline, Schedule, Stage};
use crate::{Control, Error, Result, Symbol};

/// A message names at most so many faults, or runs of shards.
const MOST_NAMED: usize = 20;

pub(super) struct Audit<'a> {
    /// By the number of the shard.
    shards: Vec<(&'a Path, Checkpoint)>,
    withdrawn: Vec<String>,
    is_unread: AtomicBool,
    admitted: AtomicUsize,
    /// The shards that lack a task of some stage, and whether the present one is such a stage.
    lacking: Mutex<BTreeSet<u32>>,
    has_gap: AtomicBool,
}

/// The numbers below `count` that are not `present`, as in `1, 4 to 6`.
fn absent(present: impl Iterator<Item = u32>, count: u32) -> Vec<String> {
    let (mut runs, mut next) = (Vec::new(), 0);
    for end in present.chain([count]) {
        match end - next {
            0 => {}
            1 => runs.push(next.to_string()),
            _ => runs.push(format!("{next} to {}", end - 1)),
        }
        next = end.saturating_add(1);
    }
    runs
}

fn name_some(mut items: Vec<String>, separator: &str) -> String {
    if items.len() > MOST_NAMED {
        let more = items.split_off(MOST_NAMED).len();
        items.push(format!("and {more} more"));
    }
    items.join(separator)
}

fn other_plan(path: &Path, checkpoint: &Checkpoint) -> String {
    format!(
        "{}: it follows another plan than the others, of release {}",
        path.display(),
        checkpoint.release
    )
}

impl<'a> Audit<'a> {
    pub(super) fn open(
        paths: impl Iterator<Item = &'a Path>,
        job: &Job,
        distrusted: &[String],
    ) -> Result<Self> {
        let (mut faults, mut read, mut withdrawn) = (Vec::new(), Vec::new(), Vec::new());
        for path in paths {
            match Checkpoint::read(path, job) {
                Ok(Some(mut checkpoint)) => {
                    withdrawn.extend(checkpoint.withdraw(distrusted));
                    read.push((path, checkpoint));
                }
                Ok(None) => {
                    faults.push(format!("{}: the file is empty or not there", path.display()))
                }
                Err(error) => faults.push(error.to_string()),
            }
        }
        // Most files are taken to be right about the number of shards and the plan.
        let bound =
            |checkpoint: &Checkpoint| checkpoint.outline.filter(|o| o.is_final).map(|o| o.bound);
        let count = commonest(read.iter().map(|(_, checkpoint)| checkpoint.shards));
        let planned = commonest(read.iter().filter_map(|(_, checkpoint)| bound(checkpoint)));
        let mut shards = BTreeMap::<u32, (&Path, Checkpoint)>::new();
        for (path, checkpoint) in read {
            let (index, name) = (checkpoint.shard, path.display());
            if Some(checkpoint.shards) != count {
                let (theirs, ours) = (checkpoint.shards, count.unwrap_or(0));
                faults.push(format!(
                    "{name}: it is one of {theirs} shards, and others are of {ours}"
                ));
            } else if bound(&checkpoint).is_some_and(|bound| Some(bound) != planned) {
                faults.push(other_plan(path, &checkpoint));
            } else if let Some((first, _)) = shards.get(&index) {
                faults
                    .push(format!("{name}: shard {index} is repeated, after {}", first.display()));
            } else {
                shards.insert(index, (path, checkpoint));
            }
        }
        match count {
            None => faults.push("all shards are missing".to_owned()),
            Some(count) if shards.len() < count as usize => {
                let missing = name_some(absent(shards.keys().copied(), count), ", ");
                let (noun, verb) = if count as usize - shards.len() == 1 {
                    ("shard", "is")
                } else {
                    ("shards", "are")
                };
                faults.insert(0, format!("{noun} {missing} of {count} {verb} missing"));
            }
            Some(_) => {}
        }
        if !faults.is_empty() {
            return Err(Error::input(format!(
                "no distance can be given: {}",
                name_some(faults, "; ")
            )));
        }
        Ok(Self {
            shards: shards.into_values().collect(),
            withdrawn: distinct(withdrawn.iter().map(String::as_str)),
            is_unread: true.into(),
            admitted: usize::MAX.into(),
            lacking: Mutex::default(),
            has_gap: false.into(),
        })
    }

    /// The shards that have to run again, and who did the work of the others.
    pub(super) fn end(self, is_proven: bool) -> Result<Work> {
        // Releases often make the same plan by other rules, and then their work fits together.
        let planned = self.outline().map(|outline| outline.edition);
        let is_other = |checkpoint: &Checkpoint| {
            checkpoint.outline.zip(planned).is_some_and(|(own, planned)| own.edition != planned)
        };
        if !is_proven
            && let Some((path, checkpoint)) = self.shards.iter().find(|shard| is_other(&shard.1))
        {
            return Err(Error::input(format!(
                "no distance can be given: {}",
                other_plan(path, checkpoint)
            )));
        }
        let admitted = Some(self.admitted.into_inner());
        let mut unfinished = self.lacking.into_inner().unwrap_or_else(PoisonError::into_inner);
        for (path, checkpoint) in &self.shards {
            checkpoint.check_weight(admitted, path)?;
            unfinished.extend((!checkpoint.finished).then_some(checkpoint.shard));
        }
        Ok(Work {
            unfinished: unfinished.into_iter().filter(|_| !is_proven).collect(),
            releases: distinct(
                self.shards.iter().flat_map(|(_, checkpoint)| checkpoint.releases()),
            ),
            withdrawn: self.withdrawn,
        })
    }
}

fn commonest<T: Ord>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(value, _)| value)
}

impl Schedule for Audit<'_> {
    fn planning(&self, control: &Control) -> Control {
        planning(control)
    }

    fn outline(&self) -> Option<Outline> {
        self.shards.iter().find_map(|(_, checkpoint)| checkpoint.outline.filter(|o| o.is_final))
    }

    fn should_probe(&self, _: f64, _: f64) -> bool {
        false
    }

    fn take_words(&self) -> Vec<Vec<Symbol>> {
        let unread = if self.is_unread.swap(false, Relaxed) { &self.shards[..] } else { &[] };
        unread.iter().map(|(_, checkpoint)| checkpoint.word.clone()).collect()
    }

    fn keep(&self, _: &[Symbol], weight: usize) {
        self.admitted.fetch_min(weight, Relaxed);
    }

    fn passed(&self) -> Option<usize> {
        self.shards.iter().filter_map(|(_, checkpoint)| checkpoint.passed).min()
    }

    fn open(&self, stage: Stage) -> f64 {
        let lacks = |checkpoint: &&Checkpoint| {
            let done = checkpoint.rounds.get(&stage.key).copied().unwrap_or(0);
            task_of(&stage, checkpoint.shard, checkpoint.shards, done).is_some()
        };
        let lacking: Vec<_> = self.shards.iter().map(|shard| &shard.1).filter(lacks).collect();
        self.has_gap.store(!lacking.is_empty(), Relaxed);
        let mut all = self.lacking.lock().unwrap_or_else(PoisonError::into_inner);
        all.extend(lacking.iter().map(|checkpoint| checkpoint.shard));
        1.0
    }

    fn next(&self) -> Option<u64> {
        None
    }

    fn finish(&self, _: u64) {}

    fn close(&self, is_through: bool) -> bool {
        is_through && !self.has_gap.load(Relaxed)
    }

    fn should_stop(&self) -> bool {
        false
    }

    fn is_whole(&self) -> bool {
        true
    }
}

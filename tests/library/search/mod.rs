//! The search and its store.

mod alphabets;
mod families;
mod quantum;
mod runs;
mod store;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use skewcodes::Control;
use skewcodes::search::{self, Family, Find, Options, Shard, Summary};
use skewcodes::store::Store;

const SAMPLING: [Family; 4] = [Family::Skew, Family::Divisors, Family::Cyclic, Family::Qt];

type Distances = BTreeMap<(usize, usize, usize), usize>;

/// A search for every type of length `n` with one family.
fn options(n: usize, family: Family, trials: u64) -> Options {
    let mut options = Options::new(n..=n);
    (options.families, options.trials) = (vec![family], Some(trials));
    // A busy machine must not make a test skip candidates.
    options.patience = Some(std::time::Duration::from_secs(600));
    options
}

/// The summary of a search, and the finds that it reported.
fn run_search(
    options: &Options,
    store: Option<&mut Store>,
    threads: usize,
) -> (Summary, Vec<Find>) {
    let mut finds = Vec::new();
    let summary = search::run(options, store, &Control::new().with_threads(threads), |find| {
        finds.push(find.clone());
        ControlFlow::Continue(())
    });
    (summary.unwrap(), finds)
}

/// The candidates of the trials, each from a search of its own in which it has nothing to beat.
fn candidates(options: &Options) -> Vec<Find> {
    let count = options.trials.unwrap() as u32;
    let alone = |trial| {
        let mut options = options.clone();
        options.shard = Shard::new(trial, count).unwrap();
        run_search(&options, None, 1).1
    };
    (0..count).flat_map(alone).collect()
}

/// The greatest distance of each type.
fn distances<'a>(finds: impl IntoIterator<Item = &'a Find>) -> Distances {
    let mut best = Distances::new();
    for Find { record, .. } in finds {
        let d = best.entry(record.key()).or_default();
        *d = record.d().max(*d);
    }
    best
}

//! Threads, shards, budgets and resuming.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use skewcodes::search::{self, Ending, Family, Options, Shard, Summary};
use skewcodes::store::Store;
use skewcodes::{Control, ErrorKind};

use super::{SAMPLING, candidates, distances, options, run_search};

fn trials(summary: &Summary) -> u64 {
    summary.tallies.iter().map(|tally| tally.trials).sum()
}

#[test]
fn the_best_distances_depend_on_the_seed_and_not_on_the_threads() {
    for family in SAMPLING {
        let mut options = options(20, family, 1500);
        if family == Family::Divisors {
            options.k1 = 1..=6;
        }
        let (alone, finds) = run_search(&options, None, 1);
        assert_eq!(distances(&finds), distances(&alone.best));
        assert_eq!(
            distances(&run_search(&options, None, 5).0.best),
            distances(&alone.best),
            "{family:?}"
        );
        options.seed = 1;
        assert_ne!(run_search(&options, None, 1).1, finds, "{family:?}");
    }
}

#[test]
fn shards_together_try_the_candidates_of_the_whole_run() {
    for family in SAMPLING {
        let mut options = options(12, family, 100);
        options.k1 = 2..=4;
        let each = candidates(&options);
        let (mut tried, mut finds) = (0, Vec::new());
        for index in 0..7 {
            options.shard = Shard::new(index, 7).unwrap();
            let (summary, found) = run_search(&options, None, 2);
            let is_own = |find: &&search::Find| find.origin.unwrap().1 % 7 == u64::from(index);
            assert_eq!(distances(&summary.best), distances(each.iter().filter(is_own)));
            tried += trials(&summary);
            finds.extend(found);
        }
        let same = |a: &search::Find, b: &search::Find| {
            a.origin == b.origin && a.record.code() == b.record.code()
        };
        assert!(finds.iter().all(|find| each.iter().any(|candidate| same(find, candidate))));
        assert_eq!(tried, 100, "{family:?}");
    }
}

#[test]
fn a_range_is_its_lengths_and_the_trials_are_shared_among_families() {
    let mut range = options(17, Family::Qt, 501);
    range.families = vec![Family::Qt, Family::Skew, Family::Qt];
    let mut separate = distances(&run_search(&range, None, 1).0.best);
    range.lengths = 18..=18;
    separate.extend(distances(&run_search(&range, None, 1).0.best));
    range.lengths = 17..=18;
    let (summary, _) = run_search(&range, None, 3);
    assert_eq!(distances(&summary.best), separate);
    assert_eq!(
        (trials(&summary), summary.tallies.len(), summary.ending),
        (1002, 2, Ending::Trials)
    );
}

#[test]
fn a_stopped_search_resumes_where_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let mut store = Store::open(folder.path().join("codes.db")).unwrap();
    let mut options = options(22, Family::Qt, 30_000);
    let whole = distances(&run_search(&options, None, 2).0.best);
    let (control, mut calls) = (Control::new().with_threads(1), 0);
    options.trials = None;
    let first = search::run(&options, Some(&mut store), &control, |find| {
        let stored = Store::open_read_only(folder.path().join("codes.db")).unwrap();
        let (n, k1, k2) = find.record.key();
        assert!(stored.best(n, k1, k2).unwrap().unwrap().d() >= find.record.d());
        calls += 1;
        ControlFlow::Break(())
    });
    let first = first.unwrap();
    assert_eq!((first.ending, calls), (Ending::Cancelled, 1));
    // However far it came, two more runs take it on without a gap or an overlap.
    let total = trials(&first).max(30_000) + 1000;
    options.trials = Some(total);
    let (second, _) = run_search(&options, Some(&mut store), 3);
    assert_eq!(
        (second.tallies[0].resumed, trials(&second)),
        (trials(&first), total - trials(&first))
    );
    let best = distances(&second.best);
    assert_eq!(best, distances(&run_search(&options, None, 2).0.best));
    assert!(whole.iter().all(|(key, d)| best[key] >= *d));
    let (third, finds) = run_search(&options, Some(&mut store), 1);
    assert_eq!((trials(&third), finds.len(), third.ending), (0, 0, Ending::Trials));
    assert_eq!(distances(&third.best), best);
    (options.seed, options.trials) = (1, Some(10));
    assert_eq!(trials(&run_search(&options, Some(&mut store), 1).0), 10);
}

#[test]
fn only_codes_above_the_known_ones_are_reported() {
    let mut options = options(18, Family::Qt, 2000);
    let mut expected = distances(&run_search(&options, None, 1).0.best);
    let known = |n: usize, k1: usize, _: usize| n / (k1 + 1);
    let all = expected.len();
    expected.retain(|&(n, k1, k2), d| *d > known(n, k1, k2));
    options.known = Some(Arc::new(known));
    assert_eq!(distances(&run_search(&options, None, 2).1), expected);
    assert!((1..all).contains(&expected.len()));
    options.known = Some(Arc::new(|_, _, _| usize::MAX));
    let (summary, finds) = run_search(&options, None, 2);
    assert_eq!((summary.ending, trials(&summary), finds.len()), (Ending::Optimal, 0, 0));
}

#[test]
fn a_candidate_that_is_too_slow_is_skipped_and_not_reported() {
    let mut options = options(300, Family::Skew, 2);
    (options.k1, options.k2) = (140..=140, 0..=0);
    options.patience = Some(Duration::from_millis(1));
    let (summary, finds) = run_search(&options, None, 1);
    assert!(finds.is_empty() && summary.tallies[0].skipped > 0);
    // One that the time limit cuts short is neither skipped nor finished.
    options.patience = None;
    let control = Control::new().with_time_limit(Duration::from_millis(100));
    let summary = search::run(&options, None, &control, |_| ControlFlow::Continue(())).unwrap();
    assert_eq!((summary.ending, summary.tallies[0].skipped), (Ending::TimeLimit, 0));
}

#[test]
fn senseless_options_are_refused() {
    let refusal = |options: Options| options.check().unwrap_err();
    assert!(refusal(Options::one_type(4, 3, 2)).message().contains("4^3 2^2"));
    assert!(refusal(Options::one_type(4, usize::MAX, 2)).message().contains("at most the length"));
    assert!(refusal(Options::one_type(4, 0, 0)).message().contains("zero code"));
    assert!(refusal(Options::new(0..=4)).message().contains("at least 1"));
    assert_eq!(refusal(Options::new(1..=usize::MAX)).kind(), ErrorKind::TooLarge);
    for shard in ["4/4", "0/0", "-1/4", "3", "1/2/3"] {
        assert!(shard.parse::<Shard>().is_err(), "{shard}");
    }
}

//! The plain method for any group of words and any weights on its positions.
//!
//! The positions are split into disjoint sets. For one set, an echelon form with its digits first fixes the
//! symbols of a word one position after another, so a tree search lists just the words that weigh at most a
//! level on that set. If a word has not been seen, it weighs more than the level on each set, and so at least
//! the sum of the next levels. That is Brouwer and Zimmermann's bound, with true weights.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::{Distance, Method, Output, Query};
use crate::analysis::reduction::{Odometer, Position, Positions};
use crate::linalg::form::StandardForm;
use crate::support::tasks::run_tasks;
use crate::{Alphabet, Control, Error, Progress, Result, Symbol};

/// A set is not worth having if more than 2 to this power of words vanish on it.
const MAX_DEFECT_BITS: f64 = 24.0;
/// No more sets are made than this, as each takes an elimination.
const MAX_SETS: usize = 16;
/// The words between two looks at the control.
const WORDS_PER_LOOK: usize = 1 << 10;
/// A level of fewer words runs on one thread.
const WORTH_A_THREAD: f64 = 1e4;

/// The nanoseconds for a word of a level, and for each of its digits. Measure them by timing `words --metric hamming`
/// on a code over Z4+uZ4.
const WORD_NS: f64 = 40.0;
const DIGIT_NS: f64 = 2.0;

/// The rows whose pivots lie at one position.
struct Step {
    digits: Range<usize>,
    position: usize,
    /// Whether the position belongs to the set.
    counts: bool,
    pivots: Vec<usize>,
    rows: Vec<Vec<Symbol>>,
    orders: Vec<usize>,
}

/// One set of positions. Its words have their digits in its own order.
struct Set<'a> {
    positions: Positions<'a>,
    steps: Vec<Step>,
    /// A word that has not been seen weighs at least this on the set.
    next: usize,
}

impl<'a> Set<'a> {
    /// Takes those of the `free` positions that have pivots, and leaves the others in the list.
    fn new(form: &StandardForm, all: &Positions<'a>, free: &mut Vec<usize>) -> Self {
        let others = (0..all.0.len()).filter(|i| free.binary_search(i).is_err());
        let order: Vec<usize> = free.iter().copied().chain(others).collect();
        let positions = Positions(order.iter().map(|&i| all.0[i].clone()).collect());
        let columns: Vec<usize> =
            positions.0.iter().flat_map(|at| at.places.iter().copied()).collect();
        let (mut rows, mut steps, mut end) =
            (form.select(&columns).echelon().into_iter().peekable(), Vec::new(), 0);
        for (position, at) in positions.0.iter().enumerate() {
            let digits = end..end + at.places.len();
            end = digits.end;
            let (pivots, rows): (Vec<_>, Vec<_>) =
                std::iter::from_fn(|| rows.next_if(|row| row.0 < end)).unzip();
            let orders = pivots
                .iter()
                .zip(&rows)
                .map(|(&j, row)| form.alphabet().size() / usize::from(row[j]))
                .collect();
            if !rows.is_empty() {
                steps.push(Step {
                    digits,
                    position,
                    counts: position < free.len(),
                    pivots,
                    rows,
                    orders,
                });
            }
        }
        free.retain(|&i| !steps.iter().any(|step| order[step.position] == i));
        Self { positions, steps, next: 0 }
    }

    /// The logarithm to base 2 of the number of words that vanish on the set.
    fn defect(&self) -> f64 {
        self.steps
            .iter()
            .filter(|step| !step.counts)
            .flat_map(|step| &step.orders)
            .map(|&o| (o as f64).log2())
            .sum()
    }

    /// The weight on the set of a word of the code.
    fn weight_on_set(&self, word: &[Symbol]) -> usize {
        let counted = self
            .steps
            .iter()
            .filter(|step| step.counts)
            .map(|step| &self.positions.0[step.position]);
        counted.map(|position| position.weight(&position.of(word))).sum()
    }

    /// The words up to a level, if each nonzero symbol had the least weight.
    fn words(&self, level: usize) -> f64 {
        let counted = || self.steps.iter().filter(|step| step.counts);
        let least = counted().map(|step| self.positions.0[step.position].least).min().unwrap_or(1);
        let mut words = vec![0.0; (level / least).min(counted().count()) + 1];
        words[0] = self.defect().exp2();
        for step in counted() {
            let others = step.orders.iter().map(|&order| order as f64).product::<f64>() - 1.0;
            (1..words.len()).rev().for_each(|i| words[i] += words[i - 1] * others);
        }
        words.iter().sum()
    }

    /// A word of this set as a word of the code.
    fn restore(&self, word: &[Symbol], width: usize) -> Vec<Symbol> {
        let mut restored = vec![0; width];
        self.positions
            .0
            .iter()
            .flat_map(|at| &at.places)
            .zip(word)
            .for_each(|(&j, &a)| restored[j] = a);
        restored
    }
}

/// What the threads share.
struct Search<'a> {
    alphabet: Alphabet,
    excluded: Option<&'a StandardForm>,
    query: &'a Query,
    control: &'a Control,
    upper: AtomicUsize,
    witness: Mutex<Vec<Symbol>>,
    /// Takes every word below `upper`, if all are wanted. False to stop.
    sink: Option<Sink<'a>>,
}

type Sink<'a> = &'a (dyn Fn(&[Symbol], usize) -> bool + Sync);

/// One thread's part of one level.
struct Walk<'a> {
    search: &'a Search<'a>,
    set: &'a Set<'a>,
    level: usize,
    /// The least weight on the set, above the level, of the words that were passed over.
    next: usize,
    words: usize,
}

/// The weight of the positions that are fixed so far: of those in the set, and of all.
#[derive(Clone, Copy, Default)]
struct Partial {
    on_set: usize,
    total: usize,
}

impl Walk<'_> {
    fn position(&self, step: &Step) -> &Position<'_> {
        &self.set.positions.0[step.position]
    }

    /// The weights with one more position, unless that rules the word out.
    fn with(&mut self, step: &Step, weight: usize, partial: Partial) -> Option<Partial> {
        let (on_set, total) =
            (partial.on_set + if step.counts { weight } else { 0 }, partial.total + weight);
        if total >= self.search.upper.load(Relaxed) {
            return None;
        } else if on_set > self.level {
            self.next = self.next.min(on_set);
            return None;
        }
        Some(Partial { on_set, total })
    }

    /// Tries each symbol at step `i` but the one that `word` has. False if the work is to stop.
    fn others(&mut self, i: usize, word: &[Symbol], partial: Partial) -> bool {
        let step = &self.set.steps[i];
        // The word has the zero symbol if that is among the choices, so the others are not zero.
        if self.with(step, self.position(step).least, partial).is_none() {
            return true;
        }
        let mut word = word.to_vec();
        Odometer::new(&step.orders).all(|row| {
            self.search.alphabet.add_scaled(
                &mut word[step.digits.start..],
                1,
                &step.rows[row][step.digits.start..],
            );
            let weight = self.position(step).weight(&word[step.digits.clone()]);
            self.words += 1;
            !(self.words.is_multiple_of(WORDS_PER_LOOK) && self.search.should_stop())
                && self
                    .with(step, weight, partial)
                    .is_none_or(|partial| self.descend(i + 1, word.clone(), partial))
        })
    }

    /// Visits the words that agree with `word` before step `first`.
    fn descend(&mut self, first: usize, mut word: Vec<Symbol>, mut partial: Partial) -> bool {
        let (set, alphabet) = (self.set, &self.search.alphabet);
        for (i, step) in set.steps.iter().enumerate().skip(first) {
            for (&pivot, row) in step.pivots.iter().zip(&step.rows) {
                if word[pivot] >= row[pivot] {
                    let multiple = alphabet.neg(word[pivot] / row[pivot]);
                    alphabet.add_scaled(&mut word[pivot..], multiple, &row[pivot..]);
                }
            }
            if !self.others(i, &word, partial) {
                return false;
            }
            let weight = self.position(step).weight(&word[step.digits.clone()]);
            let Some(more) = self.with(step, weight, partial) else { return true };
            partial = more;
        }
        self.search.offer(set, &word);
        true
    }
}

impl Search<'_> {
    fn should_stop(&self) -> bool {
        self.upper.load(Relaxed) < self.query.stop_below || self.control.is_stopped()
    }

    fn offer(&self, set: &Set<'_>, word: &[Symbol]) {
        let weight = set.positions.weight(word);
        if let Some(sink) = self.sink {
            if weight < self.upper.load(Relaxed) && !sink(word, weight) {
                self.upper.store(0, Relaxed);
            }
        } else if weight < self.upper.load(Relaxed) {
            let mut witness = self.witness.lock().unwrap_or_else(PoisonError::into_inner);
            let word = set.restore(word, witness.len());
            if weight < self.upper.load(Relaxed)
                && self.excluded.is_none_or(|subcode| !subcode.contains(&word))
            {
                self.upper.store(weight, Relaxed);
                *witness = word;
            }
        }
    }

    /// Lists a set up to a level, and gives the one after it. A task has the words whose first nonzero
    /// symbol stands at one step.
    fn advance(&self, set: &Set<'_>, level: usize) -> Option<usize> {
        let threads = if set.words(level) < WORTH_A_THREAD { 1 } else { self.control.threads() };
        let zero = vec![0; set.steps[0].rows[0].len()];
        let start = || Walk { search: self, set, level, next: usize::MAX, words: 0 };
        let task = |walk: &mut Walk<'_>, i| walk.others(i as usize, &zero, Partial::default());
        run_tasks(threads, set.steps.len() as u64, start, task)?.iter().map(|walk| walk.next).min()
    }
}

/// One set, and more up to `most` as long as they are worth having.
fn disjoint_sets<'a>(form: &StandardForm, positions: &Positions<'a>, most: usize) -> Vec<Set<'a>> {
    let mut free: Vec<usize> = (0..positions.0.len()).collect();
    let mut sets = vec![Set::new(form, positions, &mut free)];
    while !free.is_empty() && sets.len() < MAX_SETS.min(most) {
        let set = Set::new(form, positions, &mut free);
        if set.defect() > MAX_DEFECT_BITS || !set.steps[0].counts {
            break;
        }
        sets.push(set);
    }
    sets
}

/// All the light words of a nonzero code, by the plain method.
pub(crate) struct PlainLister<'a> {
    sets: Vec<Set<'a>>,
    alphabet: Alphabet,
    width: usize,
}

impl<'a> PlainLister<'a> {
    pub(crate) fn new(form: &StandardForm, positions: &Positions<'a>) -> Self {
        Self {
            sets: disjoint_sets(form, positions, MAX_SETS),
            alphabet: form.alphabet(),
            width: form.length(),
        }
    }

    /// The levels of the first sets that reach `radius` most cheaply, and the estimated nanoseconds.
    pub(crate) fn plan(&self, radius: usize) -> (Vec<usize>, f64) {
        let plans = (1..=self.sets.len().min(radius + 1)).map(|count| {
            let levels: Vec<_> = (0..count).map(|j| (radius - j) / count).collect();
            let words: f64 =
                self.sets.iter().zip(&levels).map(|(set, &level)| set.words(level)).sum();
            (levels, words * (WORD_NS + DIGIT_NS * self.width as f64))
        });
        plans.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is a set")
    }

    /// Gives out each nonzero word up to `radius`, from the first set that has it. False if it was stopped.
    pub(crate) fn list(&self, radius: usize, output: Output<'_>, control: &Control) -> bool {
        let (levels, query) = (self.plan(radius).0, &Query::new().stop_below(1));
        let plan = || self.sets.iter().zip(&levels);
        plan().enumerate().all(|(j, (set, &level))| {
            let sink = |word: &[Symbol], weight: usize| {
                let word = set.restore(word, self.width);
                match output {
                    _ if plan()
                        .take(j)
                        .any(|(earlier, &level)| earlier.weight_on_set(&word) <= level) => {}
                    Output::Counts(tally) => tally.add(weight, 1, 0),
                    Output::Words { visit, .. } => return visit(&word, weight),
                }
                true
            };
            let (alphabet, upper, witness) =
                (self.alphabet.clone(), (radius + 1).into(), Mutex::default());
            let search = Search {
                alphabet,
                excluded: None,
                query,
                control,
                upper,
                witness,
                sink: Some(&sink),
            };
            search.advance(set, level).is_some() && search.upper.into_inner() > 0
        })
    }
}

/// Some row of the form must lie outside `excluded`.
pub(super) fn run(
    form: &StandardForm,
    excluded: Option<&StandardForm>,
    positions: &Positions<'_>,
    query: &Query,
    control: &Control,
) -> Result<Distance<Vec<Symbol>>> {
    let method = match query.method {
        Method::Auto | Method::BrouwerZimmermann => Method::BrouwerZimmermann,
        Method::Enumerate => Method::Enumerate,
        other => {
            return Err(Error::input(format!(
                "the method {} does not serve the {} metric on this code: expected one of auto, enumerate, brouwer-zimmermann",
                other.name(),
                query.weighing()
            )));
        }
    };
    let rows = form.rows().filter(|row| excluded.is_none_or(|subcode| !subcode.contains(row)));
    let lightest =
        rows.map(|row| (positions.weight(&positions.spread(&row)), row)).min_by_key(|row| row.0);
    let (upper, witness) = lightest.expect("some row counts");
    let mut sets =
        disjoint_sets(form, positions, if method == Method::Enumerate { 1 } else { upper });
    if method == Method::Enumerate {
        sets[0].next = upper;
    }
    let (alphabet, upper, witness) = (form.alphabet(), upper.into(), Mutex::new(witness));
    let (search, mut lower) =
        (Search { alphabet, excluded, query, control, upper, witness, sink: None }, 1);
    while lower < search.upper.load(Relaxed).min(query.stop_at.unwrap_or(usize::MAX))
        && !search.should_stop()
    {
        let cost = |&j: &usize| sets[j].words(sets[j].next);
        let cheapest = (0..sets.len()).min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
        let Some(next) = search.advance(&sets[cheapest], sets[cheapest].next) else { break };
        sets[cheapest].next = next;
        lower = sets.iter().fold(0, |sum: usize, set| sum.saturating_add(set.next)).max(1);
        let upper = search.upper.load(Relaxed);
        control.report(|| Progress {
            activity: method.name().to_owned(),
            bounds: Some((lower.min(upper), upper)),
            ..Progress::default()
        });
    }
    let (upper, witness) = (search.upper.into_inner(), search.witness.into_inner());
    Ok(Distance {
        is_pure: false,
        lower: lower.min(upper),
        upper,
        witness: witness.unwrap_or_else(PoisonError::into_inner),
        method,
        design: None,
    })
}

//! Proves that a word is a lightest one of its coset, over any alphabet.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::share::WordSink;
use crate::support::random::{ChaCha8Rng, Choose};
use crate::{Control, Error, ErrorKind, Progress, Result};

/// The most short words that a proof may visit: some minutes on one core.
pub(super) const MAX_WORDS: f64 = (1u64 << 34) as f64;

/// This many words are visited before a lighter one is guessed at.
const TRIAL_WORDS: f64 = (1 << 23) as f64;

/// Where the whole proof is past the limit, the lightest word so far may just be a bad one. So this many more
/// words go to the lowest weights, and as many to further guesses: about a second each.
const HOPEFUL_WORDS: f64 = (1 << 27) as f64;

/// A way to list a coset by rising weight. Costs are in short words, as a Z4 walk visits them.
pub(super) trait CosetMethod {
    type Word: Clone + Ord + Send;

    /// The code, for an error.
    fn name(&self) -> String;
    /// What it still costs to see every word lighter than `bound`.
    fn cost(&self, bound: usize) -> f64;
    /// Offers the words of weight `seen` at least, and returns the weight below which all are seen.
    fn advance(
        &mut self,
        seen: usize,
        best: &LightestWords<Self::Word>,
        control: &Control,
    ) -> Result<usize>;
    /// Looks for a light word on random information sets, as Lee and Brickell do, at the cost `budget`.
    fn guess(&self, best: &LightestWords<Self::Word>, budget: f64, control: &Control)
    -> Result<()>;
}

/// Makes as many guesses of cost `each` as the `budget` allows, on seeded orders of `n` coordinates.
pub(super) fn on_random_orders(
    n: usize,
    [each, budget]: [f64; 2],
    control: &Control,
    guess: impl Fn(&[usize]) -> Result<()>,
) -> Result<()> {
    let (mut rng, mut order) = (ChaCha8Rng::seed_from_u64(0), Vec::from_iter(0..n));
    (0..(budget / each) as usize).try_for_each(|_| {
        control.check()?;
        order.shuffle(&mut rng);
        guess(&order)
    })
}

/// What is proven about the distance from a word to a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ProvenDistance {
    pub(super) lower: usize,
    pub(super) upper: usize,
    /// Whether only one codeword is that near.
    pub(super) unique: Option<bool>,
}

impl ProvenDistance {
    /// That of a direct sum of no codes.
    pub(super) const ZERO: Self = Self { lower: 0, upper: 0, unique: Some(true) };

    pub(super) fn exact(self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.upper)
    }

    /// Searches the coset of one more summand, of which `first` is a word of this `weight`. Returns
    /// the lightest word that was found.
    pub(super) fn add_summand<S: CosetMethod>(
        &mut self,
        search: S,
        weight: usize,
        first: S::Word,
        control: &Control,
    ) -> Result<S::Word> {
        let (best, mut seen) = (LightestWords::new(first, weight), 0);
        match prove(search, &best, &mut seen, control) {
            Err(error) if error.kind() != ErrorKind::Stopped => return Err(error),
            _ => {}
        }
        Ok(self.add(best, seen))
    }

    /// Adds a summand of whose coset `best` has seen each word lighter than `seen`, and returns its lightest.
    pub(super) fn add<W: Clone + Ord + Send>(&mut self, best: LightestWords<W>, seen: usize) -> W {
        self.lower += seen.min(best.limit());
        self.upper += best.limit();
        self.unique = self.unique.zip(best.is_unique(seen)).map(|(a, b)| a && b);
        best.words().pop_first().expect("there is a word from the start")
    }
}

/// Raises `seen`, below which `best` has seen every word of the coset.
fn prove<S: CosetMethod>(
    mut search: S,
    best: &LightestWords<S::Word>,
    seen: &mut usize,
    control: &Control,
) -> Result<()> {
    let (mut spent, mut has_guessed) = (0.0, false);
    while best.is_unique(*seen).is_none() {
        spent += search.cost(*seen + 1);
        if spent > TRIAL_WORDS && !std::mem::replace(&mut has_guessed, true) {
            search.guess(best, TRIAL_WORDS, control)?;
        }
        let cost = || search.cost(best.limit() + 1);
        if spent > HOPEFUL_WORDS && cost() > MAX_WORDS {
            search.guess(best, HOPEFUL_WORDS, control)?;
            if cost() > MAX_WORDS {
                return Err(Error::too_large(format!(
                    "the word is from {seen} to {} away from the code {}, and a proof would \
                     visit about 2^{:.0} words, past the limit of 2^{}",
                    best.limit(),
                    search.name(),
                    cost().min(f64::MAX).log2().ceil(),
                    MAX_WORDS.log2()
                )));
            }
        }
        let activity = || format!("decoding: from {seen} to {} errors", best.limit());
        control.report(|| Progress { activity: activity(), ..Progress::default() });
        *seen = search.advance(*seen, best, control)?;
    }
    Ok(())
}

/// The two least of the lightest words so far, which no order of arrival changes.
pub(super) struct LightestWords<W> {
    weight: AtomicUsize,
    words: Mutex<BTreeSet<W>>,
}

impl<W> LightestWords<W> {
    pub(super) fn new(first: W, weight: usize) -> Self
    where
        W: Ord,
    {
        Self { weight: weight.into(), words: Mutex::new([first].into()) }
    }

    fn words(&self) -> MutexGuard<'_, BTreeSet<W>> {
        self.words.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What follows once every word lighter than `seen` has been offered.
    fn is_unique(&self, seen: usize) -> Option<bool> {
        let unique = self.words().len() == 1;
        (seen >= self.weight.load(Relaxed) + usize::from(unique)).then_some(unique)
    }
}

impl<W: Clone + Ord + Send> WordSink<W> for LightestWords<W> {
    fn limit(&self) -> usize {
        self.weight.load(Relaxed)
    }

    fn take(&self, word: &W, weight: usize) {
        let mut words = self.words();
        if weight < self.weight.fetch_min(weight, Relaxed) {
            words.clear();
        }
        if weight == self.limit() && words.insert(word.clone()) && words.len() > 2 {
            words.pop_last();
        }
    }
}

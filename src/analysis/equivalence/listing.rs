//! The light words of one code. As in `light`, no choice depends on the order of the coordinates.

use std::collections::{BTreeMap, HashSet};
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::refine::Blocks;
use crate::analysis::decoding::WordSink;
use crate::analysis::distance::{Lister, Output};
use crate::{Control, Error, Result, Symbol, describe_seconds};

/// The logarithm of the most words that a listing may visit, when information sets overlap.
const MAX_VISITS: i32 = 32;

/// The most nanoseconds of one thread that a listing may be expected to take.
const MAX_LISTING_NS: f64 = 3.6e12;

/// The most words that are kept from one listing, and how many times as many from a deep one.
const MAX_WORDS: usize = 1 << 17;
const DEEP_FACTOR: usize = 16;

/// Up to this many, words are used even if they add nothing to the span of the lighter ones.
const SPARE_WORDS: usize = 1 << 10;

/// A code whose words can be listed, with the span of those that are in use.
pub(super) trait ListedCode: Sync {
    type Word: Eq + Hash + Send;

    /// The most digits that are kept from one listing.
    const MAX_DIGITS: usize;

    /// With fewer words than this the search has no hope, and the listing goes deeper.
    const FEWEST_WORDS: usize;

    fn greatest_weight(&self) -> usize;

    /// The greatest bound of a deep listing. It is 0 if a random code of this shape has no word below that.
    fn deepest_bound(&self) -> usize;
    /// How many of the rising `bounds` any code of this shape reaches with so many visits.
    fn reach(&self, bounds: &[usize], visits: f64) -> usize;
    /// Offers `sink` the words up to its limit, unless that is too much work.
    fn list(&self, sink: &impl WordSink<Self::Word>, control: &Control) -> Result<()>;
    /// What stands for a word and its multiples, unless it is left out.
    fn representative(&self, word: &Self::Word) -> Option<Self::Word>;
    /// Whether the words in use span the code.
    fn is_spanned(&self) -> bool;
    /// Whether a word lies outside their span.
    fn is_new(&self, word: &Self::Word) -> bool;
    /// Puts a word to use. The code lies on these `coordinates`.
    fn add(&mut self, word: &Self::Word, coordinates: &[usize], blocks: &mut Blocks);
}

/// Refuses a listing of too many words.
pub(super) fn check_visits(words: f64) -> Result<()> {
    let visits = words.log2();
    if visits > MAX_VISITS.into() {
        return Err(Error::too_large(format!(
            "listing the light words would visit 2^{visits:.0}, past the limit of 2^{MAX_VISITS}"
        )));
    }
    Ok(())
}

/// Gives `take` at least one multiple of each word up to the `limit`, which may fall as they come.
pub(super) fn list_within(
    lister: &Lister,
    limit: &(dyn Fn() -> usize + Sync),
    take: &(dyn Fn(&[Symbol], usize) + Sync),
    control: &Control,
) -> Result<()> {
    loop {
        let radius = lister.round(limit());
        let nanos = lister.cost(radius, control);
        if nanos > MAX_LISTING_NS {
            let time = describe_seconds(1e-9 * nanos);
            return Err(Error::too_large(format!(
                "listing the light words would take about {time}, past the limit of an hour"
            )));
        }
        let visit = &|word: &[Symbol], weight| {
            take(word, weight);
            radius <= limit()
        };
        if lister.list(radius, Output::Words { visit, has_multiples: false }, control) {
            return Ok(());
        }
        control.check()?;
    }
}

/// A code whose light words are being listed.
pub(super) struct WordListing<'a, C> {
    pub(super) coordinates: &'a [usize],
    pub(super) code: C,
    /// Every word lighter than this has been considered.
    bound: usize,
    /// The least weight that has come up.
    pub(super) lightest: Option<usize>,
    pub(super) used: usize,
    pub(super) is_done: bool,
    /// The bound that a deep listing may go to, once that is known.
    deepest: Option<usize>,
}

impl<'a, C: ListedCode> WordListing<'a, C> {
    /// For a code that lies on these `coordinates`.
    pub(super) fn new(coordinates: &'a [usize], code: C) -> Self {
        Self {
            coordinates,
            is_done: code.is_spanned(),
            code,
            bound: 1,
            lightest: None,
            used: 0,
            deepest: None,
        }
    }

    /// Adds the next words that 2^round visits reach.
    pub(super) fn list(
        &mut self,
        round: i32,
        blocks: &mut Blocks,
        control: &Control,
    ) -> Result<()> {
        if self.is_done {
            return Ok(());
        }
        let bounds: Vec<usize> = (self.bound + 1..=self.code.greatest_weight() + 1).collect();
        let bound = self.bound + self.code.reach(&bounds, 2f64.powi(round));
        if bound == self.bound { Ok(()) } else { self.list_below(bound, 1, blocks, control) }
    }

    /// Adds the words of the next weight, with wider limits, and says whether that could be tried.
    pub(super) fn deepen(&mut self, blocks: &mut Blocks, control: &Control) -> Result<bool> {
        let (bound, deepest) =
            (self.bound + 1, self.deepest.unwrap_or_else(|| self.code.deepest_bound()));
        let can_go_on = !self.code.is_spanned() && bound <= deepest;
        if can_go_on {
            self.list_below(bound, DEEP_FACTOR, blocks, control)?;
        }
        self.deepest = Some(if self.bound == bound { deepest } else { 0 });
        Ok(can_go_on)
    }

    /// Keeps so many `times` the usual number of words.
    fn list_below(
        &mut self,
        bound: usize,
        times: usize,
        blocks: &mut Blocks,
        control: &Control,
    ) -> Result<()> {
        let found = WordsByWeight {
            listing: self,
            most: times * MAX_WORDS.min(C::MAX_DIGITS / self.coordinates.len()),
            limit: (bound - 1).into(),
            words: Mutex::default(),
        };
        self.code.list(&found, control)?;
        let limit = found.limit();
        let (_, classes) = found.words.into_inner().unwrap_or_else(PoisonError::into_inner);
        let is_full = limit + 1 < bound;
        self.lightest = self.lightest.or(classes.keys().next().copied());
        classes.into_values().try_for_each(|class| self.consider(class, blocks, control))?;
        self.bound = limit + 1;
        self.is_done = self.code.is_spanned() || is_full || bound > self.code.greatest_weight();
        Ok(())
    }

    /// Uses the words of one weight if they are few, and else those that are new to the span.
    fn consider(
        &mut self,
        mut class: HashSet<C::Word>,
        blocks: &mut Blocks,
        control: &Control,
    ) -> Result<()> {
        if self.used + class.len() > SPARE_WORDS {
            class.retain(|word| !self.code.is_spanned() && self.code.is_new(word));
        }
        self.used += class.len();
        class.iter().for_each(|word| self.code.add(word, self.coordinates, blocks));
        control.check()
    }
}

/// The representatives of words, by weight. If they are too many, the heaviest go, so what is left
/// does not depend on the order of arrival.
struct WordsByWeight<'a, C: ListedCode> {
    listing: &'a WordListing<'a, C>,
    most: usize,
    limit: AtomicUsize,
    words: Mutex<(usize, WeightClasses<C::Word>)>,
}

type WeightClasses<W> = BTreeMap<usize, HashSet<W>>;

impl<C: ListedCode> WordSink<C::Word> for WordsByWeight<'_, C> {
    fn limit(&self) -> usize {
        self.limit.load(Relaxed)
    }

    fn take(&self, word: &C::Word, weight: usize) {
        if weight < self.listing.bound {
            return;
        }
        let Some(word) = self.listing.code.representative(word) else { return };
        let (count, classes) = &mut *self.words.lock().unwrap_or_else(PoisonError::into_inner);
        *count +=
            usize::from(weight <= self.limit() && classes.entry(weight).or_default().insert(word));
        if *count > self.most
            && let Some((heaviest, class)) = classes.pop_last()
        {
            *count -= class.len();
            self.limit.store(heaviest - 1, Relaxed);
        }
    }
}

//! The list of the light words of any code.

use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use super::multiples::Units;
use super::source::Source;
use crate::analysis::distance;
use crate::analysis::patience::Patience;
use crate::code::Code;
use crate::{Control, Error, ErrorKind, Metric, Result, Symbol};

/// A list of up to so many symbols and words is sorted: 48 MB at most.
const SORTED_SYMBOLS: usize = 1 << 24;
const SORTED_WORDS: usize = 1 << 20;
/// No disk holds more entries.
const MAX_LISTED_ENTRIES: f64 = 1e15;
/// The nanoseconds to hand on one entry of a word.
const ENTRY_NS: f64 = 2.0;

/// Takes a word and its weight, and says whether to go on. It is called from any thread, one call at a time.
pub type WordVisitor<'a> = dyn FnMut(&[Symbol], usize) -> ControlFlow<()> + Send + 'a;

/// Which words to list. The default is all those of least weight, in the code's own metric.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub(super) metric: Option<Metric>,
    pub(super) up_to: Option<usize>,
    is_projective: bool,
    pub(super) patience: Patience,
}

impl Query {
    /// The words of least weight, if they take at most a day.
    pub fn new() -> Self {
        Self::default()
    }

    /// Weighs words in `metric`, or in the code's own.
    #[must_use]
    pub fn metric_or_own(self, metric: Option<Metric>) -> Self {
        Self { metric, ..self }
    }

    /// All nonzero words up to this weight, if one is given.
    #[must_use]
    pub fn up_to(self, up_to: Option<usize>) -> Self {
        Self { up_to, ..self }
    }

    /// Whether to list only the least of the multiples of a word by units that weigh the same. Over a field, in the
    /// Hamming metric, its first nonzero entry is 1.
    #[must_use]
    pub fn projective(self, is_projective: bool) -> Self {
        Self { is_projective, ..self }
    }

    /// Whether to start even if the list would take more than a day and has no time limit.
    #[must_use]
    pub fn force(self, is_forced: bool) -> Self {
        Self { patience: Patience::forced_if(is_forced), ..self }
    }
}

/// Holds words back to sort them, until they are too many.
struct Sorter<'a, 'v> {
    width: usize,
    symbols: Vec<Symbol>,
    /// The weight of each word, and where it starts.
    words: Vec<(usize, usize)>,
    is_streaming: bool,
    is_wanted: bool,
    visit: &'a mut WordVisitor<'v>,
}

impl Sorter<'_, '_> {
    fn take(&mut self, word: &[Symbol], weight: usize) -> bool {
        if self.is_streaming {
            self.is_wanted = self.is_wanted && (self.visit)(word, weight).is_continue();
        } else {
            self.words.push((weight, self.symbols.len()));
            self.symbols.extend_from_slice(word);
            if self.symbols.len() > SORTED_SYMBOLS || self.words.len() > SORTED_WORDS {
                self.flush();
            }
        }
        self.is_wanted
    }

    fn flush(&mut self) {
        let (symbols, mut words) =
            (std::mem::take(&mut self.symbols), std::mem::take(&mut self.words));
        let word =
            |&(weight, start): &(usize, usize)| (weight, &symbols[start..start + self.width]);
        words.sort_unstable_by(|a, b| word(a).cmp(&word(b)));
        self.is_streaming = true;
        self.is_wanted = self.is_wanted
            && words
                .iter()
                .map(word)
                .all(|(weight, word)| (self.visit)(word, weight).is_continue());
    }
}

impl Code {
    /// Gives `visit` each nonzero codeword that `query` asks for, once, until it breaks off. A list of up to 2^20 words
    /// and 2^24 symbols comes by rising weight, in a fixed order. A longer one comes as it is found, and takes no
    /// more memory.
    ///
    /// # Errors
    /// If the space has no such metric, or the list is past the limits of time or size. If `control` stops the work,
    /// the words that were given are not all.
    pub fn light_words(
        &self,
        query: &Query,
        control: &Control,
        visit: &mut WordVisitor<'_>,
    ) -> Result<()> {
        let (space, metric) = (self.space(), self.space().metric(query.metric)?);
        let stopped = |what: &str| Error::new(ErrorKind::Stopped, format!("stopped before {what}"));
        let radius = match query.up_to {
            Some(radius) => radius.min(u32::MAX as usize),
            None => match self.distance(&distance::Query::new().metric(metric), control)? {
                Some(found) => {
                    found.exact().ok_or_else(|| stopped("the least weight was known"))?
                }
                None => return Ok(()),
            },
        };
        let alphabet = space.alphabet();
        let is_monic = query.is_projective
            && space.is_linear()
            && alphabet.is_field()
            && metric == Metric::Hamming;
        let units =
            (query.is_projective && !is_monic).then(|| Units::new(space, metric)).transpose()?;
        let (symbols, words) = Default::default();
        let sorter = Mutex::new(Sorter {
            width: space.width(),
            symbols,
            words,
            is_streaming: false,
            is_wanted: true,
            visit,
        });
        let take = |word: &[Symbol], weight| {
            sorter.lock().unwrap_or_else(PoisonError::into_inner).take(word, weight)
        };
        let offer = |word: &[Symbol], weight: usize| match word.iter().find(|&&a| a != 0) {
            Some(&lead) if is_monic && lead != 1 => {
                let mut monic = word.to_vec();
                alphabet.scale(&mut monic, alphabet.normaliser(lead).1);
                take(&monic, weight)
            }
            _ => {
                units.as_ref().is_some_and(|units| !units.is_least(word, weight))
                    || take(word, weight)
            }
        };
        let listed = control.unless_overdue(|| {
            Source::with(self, metric, &mut |source| {
                let cost = source.cost(radius, control);
                let words = if cost > 0.0 { source.likely_words(radius) } else { 0.0 };
                let words = if is_monic { words / (alphabet.size() - 1) as f64 } else { words };
                check_list(words, space.length(), &format!("up to weight {radius}"))?;
                query
                    .patience
                    .check([cost + words * ENTRY_NS * space.length() as f64, 0.0], control)?;
                Ok(source.list(radius, !is_monic, &offer, control))
            })
        });
        let mut sorter = sorter.into_inner().unwrap_or_else(PoisonError::into_inner);
        sorter.flush();
        if listed? || !sorter.is_wanted { Ok(()) } else { Err(stopped("the list was complete")) }
    }
}

/// Refuses a list of about so many words of length `n`, if no disk would hold it.
pub(in crate::analysis) fn check_list(words: f64, n: usize, which: &str) -> Result<()> {
    if words * n as f64 > MAX_LISTED_ENTRIES {
        return Err(Error::too_large(format!(
            "a code of this size has some 10^{:.0} words{} {which}, which is past the limit of 10^15 entries in \
             a list: more than any disk holds",
            words.log10(),
            if words >= 1e99 { " or more" } else { "" },
        )));
    }
    Ok(())
}

//! The light words that guide the search.
//!
//! They come from the torsion code, the residue code and the code itself of each direct summand, or
//! from their duals where those are smaller. Every choice here must depend only on the class of the
//! code, never on the order of its coordinates: equivalent codes must get corresponding words.

use std::collections::{BTreeMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::refine::Blocks;
use crate::binary::Echelon;
use crate::decoding::{Lister, Sink, ideal_cost};
use crate::properties::summands;
use crate::{BinaryCode, Bits, Code, Control, Error, Progress, Result, Word};

/// The logarithm of the number of words that a code's listing may visit, round by round.
const ROUNDS: [i32; 6] = [10, 14, 18, 21, 24, 26];

/// The logarithm of the most that it may visit, when its information sets overlap.
const MAX_VISITS: i32 = 32;

/// The most words of up to 128 digits that are kept from one code.
const MAX_WORDS: usize = 1 << 17;

/// Up to this many, words are used even if they add nothing to the span of the lighter ones.
const SPARE_WORDS: usize = 1 << 10;

/// Words that every equivalence respects. They are listed until they span their codes, or tell all
/// coordinates apart together with the `colours`, or are out of reach.
pub(super) fn blocks(code: &Code, colours: &[usize], control: &Control) -> Result<Blocks> {
    let summands = summands(code);
    let mut layers: [Vec<Source<'_>>; 3] = Default::default();
    for (coordinates, summand) in &summands {
        let (torsion, residue) = (summand.binary_torsion(), summand.binary_residue());
        layers[0].push(Source::binary(0, coordinates, &torsion));
        if summand.k2() > 0 {
            layers[1].push(Source::binary(2, coordinates, &residue));
        }
        let is_large = summand.log2_size() > summand.length();
        let side = if is_large { summand.dual() } else { summand.clone() };
        layers[2].push(Source::new(4 + u64::from(is_large), coordinates, side, false));
    }
    let mut blocks = Blocks::default();
    for round in ROUNDS {
        control
            .report(|| Progress { activity: "listing light words".into(), ..Progress::default() });
        for layer in layers.iter_mut().filter(|layer| layer.iter().any(|source| !source.is_done)) {
            layer.iter_mut().try_for_each(|source| source.list(round, &mut blocks, control))?;
            if blocks.separate(colours) {
                return Ok(blocks);
            }
        }
    }
    // Without a single word of a summand, the search would try all its permutations.
    let sources = || layers.iter().flatten();
    let is_lost = |source: &&Source<'_>| {
        source.missing > 0
            && sources().all(|other| other.used == 0 || other.coordinates != source.coordinates)
    };
    match sources().find(is_lost) {
        Some(source) => Err(Error::too_large(format!(
            "the lightest words of this code of length {} are out of reach: they are more than \
             {MAX_WORDS}, or listing them visits more than the limit of 2^{} words",
            source.code.length(),
            ROUNDS[ROUNDS.len() - 1]
        ))),
        None => Ok(blocks),
    }
}

/// A code whose light words are being listed.
struct Source<'a> {
    colour: u64,
    coordinates: &'a [usize],
    code: Code,
    /// Whether `code` is twice a binary code. If not, its words of order 2 are left out.
    is_binary: bool,
    /// Every word lighter than this has been considered.
    bound: usize,
    /// The span of the binary words or residues that are in use, and what it lacks.
    span: Echelon,
    missing: usize,
    used: usize,
    is_done: bool,
}

impl<'a> Source<'a> {
    fn new(colour: u64, coordinates: &'a [usize], code: Code, is_binary: bool) -> Self {
        let missing = if is_binary { code.k2() } else { code.k1() };
        let (span, is_done) = (Echelon::default(), missing == 0);
        Self { colour, coordinates, code, is_binary, bound: 1, span, missing, used: 0, is_done }
    }

    fn binary(colour: u64, coordinates: &'a [usize], code: &BinaryCode) -> Self {
        let is_large = 2 * code.dimension() > code.length();
        let side = if is_large { Code::twice(&code.dual()) } else { Code::twice(code) };
        Self::new(colour + u64::from(is_large), coordinates, side, true)
    }

    /// Adds the next words that 2^round visits reach.
    fn list(&mut self, round: i32, blocks: &mut Blocks, control: &Control) -> Result<()> {
        let (n, scale) = (self.code.length(), self.code.length().div_ceil(128));
        let is_in_reach =
            |&bound: &usize| ideal_cost(&self.code, bound) <= 2f64.powi(round) / scale as f64;
        if self.is_done {
            return Ok(());
        }
        let bounds: Vec<usize> = (self.bound + 1..=2 * n + 1).collect();
        let bound = self.bound + bounds.partition_point(is_in_reach);
        if bound == self.bound {
            return Ok(());
        }
        let mut lister = Lister::new(&self.code);
        let visits = lister.cost(bound).log2();
        if visits > MAX_VISITS.into() {
            return Err(Error::too_large(format!(
                "listing the light words would visit 2^{visits:.0}, past the limit of 2^{MAX_VISITS}"
            )));
        }
        let (limit, words) = ((bound - 1).into(), Mutex::default());
        let found = Collection { source: self, most: MAX_WORDS / scale, limit, words };
        lister.advance(&Word::zero(n), bound, &found, control)?;
        let limit = found.limit();
        let (_, classes) = found.words.into_inner().unwrap_or_else(PoisonError::into_inner);
        let is_full = limit + 1 < bound;
        classes.into_values().for_each(|class| self.consider(class, blocks));
        self.bound = bound;
        self.is_done = self.missing == 0 || is_full || bound > 2 * n;
        Ok(())
    }

    /// Uses the words of one weight if they are few, and else those that are new to the span.
    fn consider(&mut self, mut class: HashSet<Word>, blocks: &mut Blocks) {
        let plane =
            |word: &Word| -> Bits { if self.is_binary { word.high() } else { word.low() }.clone() };
        if self.used + class.len() > SPARE_WORDS {
            class.retain(|word| self.missing > 0 && !self.span.reduce(plane(word)).is_zero());
        }
        self.used += class.len();
        for word in &class {
            self.missing -= usize::from(self.missing > 0 && self.span.insert(plane(word)));
            blocks.push(self.colour, word, self.coordinates);
        }
    }
}

/// Words without their signs, by weight. If they are too many, the heaviest go,
/// so what is left does not depend on the order of arrival.
struct Collection<'a> {
    source: &'a Source<'a>,
    most: usize,
    limit: AtomicUsize,
    words: Mutex<(usize, Classes)>,
}

type Classes = BTreeMap<usize, HashSet<Word>>;

impl Sink for Collection<'_> {
    fn limit(&self) -> usize {
        self.limit.load(Relaxed)
    }

    fn take(&self, word: &Word, weight: usize) {
        if weight < self.source.bound || (word.low().is_zero() && !self.source.is_binary) {
            return;
        }
        let mut unsigned = word.clone();
        unsigned.add_twice(&word.high().and(word.low()));
        let (count, classes) = &mut *self.words.lock().unwrap_or_else(PoisonError::into_inner);
        *count += usize::from(
            weight <= self.limit() && classes.entry(weight).or_default().insert(unsigned),
        );
        if *count > self.most
            && let Some((heaviest, class)) = classes.pop_last()
        {
            *count -= class.len();
            self.limit.store(heaviest - 1, Relaxed);
        }
    }
}

//! Complete weight enumerators.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Query;
use super::source::Source;
use crate::code::{Code, Space};
use crate::support::counting::power;
use crate::{Control, Error, ErrorKind, Result, Shape, Symbol};

/// The most variables, and the most exponents in all terms.
const MAX_VARIABLES: usize = 1 << 10;
const MAX_EXPONENTS: usize = 1 << 25;
/// The nanoseconds for a word, and for each of its digits. Measure them by timing `weights --complete`.
const WORD_NS: f64 = 40.0;
const DIGIT_NS: f64 = 2.0;

/// The numbers of codewords by how often each symbol occurs in them. It serialises to the JSON that the command
/// writes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompleteWeights {
    shape: Shape,
    symbols: Vec<String>,
    terms: Vec<(Vec<usize>, u64)>,
    up_to: Option<usize>,
}

impl CompleteWeights {
    /// The symbol of each variable. Where blocks have different rings, each ring has its own, as in `1 in Z4`.
    pub fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// The exponents of each term, in falling order, with its coefficient.
    pub fn terms(&self) -> &[(Vec<usize>, u64)] {
        &self.terms
    }
}

impl Serialize for CompleteWeights {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let shape = serde_json::to_value(&self.shape).map_err(serde::ser::Error::custom)?;
        shape
            .as_object()
            .into_iter()
            .flatten()
            .try_for_each(|(key, value)| map.serialize_entry(key, value))?;
        map.serialize_entry("symbols", &self.symbols)?;
        let terms = self.terms.iter().map(|(exponents, count)| (exponents, count.to_string()));
        map.serialize_entry("complete", &Vec::from_iter(terms))?;
        self.up_to.iter().try_for_each(|up_to| map.serialize_entry("up_to", up_to))?;
        map.end()
    }
}

/// The variable of each entry.
struct Variables<'a> {
    space: &'a Space,
    names: Vec<String>,
    /// For each ring, by the index of an element.
    by_ring: Vec<Vec<u16>>,
    /// The ring of each coordinate.
    rings: Vec<usize>,
}

type Terms = HashMap<Vec<u16>, u64>;

impl<'a> Variables<'a> {
    fn new(space: &'a Space) -> Result<Self> {
        let (blocks, mut distinct, mut rings) = (space.to_blocks(), Vec::new(), Vec::new());
        for ring in blocks.coordinates().map(|block| block.ring()) {
            rings.push(distinct.iter().position(|&other| other == ring).unwrap_or(distinct.len()));
            distinct.extend((rings.last() == Some(&distinct.len())).then_some(ring));
        }
        let count = distinct.iter().map(|ring| ring.symbol_count()).sum::<usize>();
        if count > MAX_VARIABLES {
            return Err(Error::too_large(format!(
                "a complete weight enumerator over {space} has {count} variables, past the limit of {MAX_VARIABLES}"
            )));
        }
        let (mut names, mut by_ring) = (Vec::new(), Vec::new());
        for ring in &distinct {
            let mut variables = vec![0; ring.size()];
            for a in ring.elements().filter(|&a| ring.symbol_of(a) == Some(a)) {
                variables[a.index()] = names.len() as u16;
                names.push(if distinct.len() > 1 {
                    format!("{} in {ring}", ring.format(a))
                } else {
                    ring.format(a)
                });
            }
            by_ring.push(variables);
        }
        Ok(Self { space, names, by_ring, rings })
    }

    /// Adds the term of a word, with `exponents` as scratch. False if the terms are too many.
    fn add(&self, (terms, exponents): &mut (Terms, Vec<u16>), word: &[Symbol]) -> bool {
        exponents.clear();
        exponents.resize(self.names.len(), 0);
        if self.space.is_linear() {
            word.iter().for_each(|&a| exponents[usize::from(a)] += 1);
        } else {
            for (a, &ring) in self.space.entries(word).into_iter().zip(&self.rings) {
                exponents[usize::from(self.by_ring[ring][a])] += 1;
            }
        }
        match terms.get_mut(&exponents[..]) {
            Some(count) => *count += 1,
            None => drop(terms.insert(exponents.clone(), 1)),
        }
        terms.len() * (exponents.len() + 32) <= MAX_EXPONENTS
    }
}

impl Code {
    /// The complete weight enumerator: of all words, or of those up to the weight that `query` gives. It visits each
    /// of them.
    ///
    /// ```
    /// let tetracode = skewcodes::code::Code::from_recipe("matrix([1,0,1,1], [0,1,1,2], ring=F3)")?;
    /// let found = tetracode.complete_weights(&Default::default(), &Default::default())?;
    /// assert_eq!(found.terms()[..2], [(vec![4, 0, 0], 1), (vec![1, 3, 0], 1)]);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space has no such metric, the work is past the limits of time or memory, or it is stopped.
    pub fn complete_weights(&self, query: &Query, control: &Control) -> Result<CompleteWeights> {
        let (space, variables) = (self.space(), Variables::new(self.space())?);
        let (metric, each) =
            (space.metric(query.metric)?, WORD_NS + DIGIT_NS * space.width() as f64);
        let parts = control.interruptible(|| match query.up_to {
            None => {
                let words = power(space.alphabet().prime(), self.form().log_size());
                query.patience.check([words * each / control.threads() as f64, 0.0], control)?;
                Ok(self
                    .words()
                    .share(control, Default::default, |state, word| variables.add(state, word)))
            }
            Some(radius) => Source::with(self, metric, &mut |source| {
                let (radius, state) = (radius.min(u32::MAX as usize), Mutex::default());
                let cost = source.cost(radius, control);
                query.patience.check(
                    [cost + if cost > 0.0 { source.likely_words(radius) * each } else { 0.0 }, 0.0],
                    control,
                )?;
                let add = |word: &[Symbol], _| {
                    variables.add(&mut state.lock().unwrap_or_else(PoisonError::into_inner), word)
                };
                let is_complete =
                    add(&vec![0; space.width()], 0) && source.list(radius, true, &add, control);
                Ok(is_complete
                    .then(|| vec![state.into_inner().unwrap_or_else(PoisonError::into_inner)]))
            }),
        })?;
        let parts = parts.ok_or_else(|| match control.is_stopped() {
            true => Error::new(ErrorKind::Stopped, "stopped before the result was complete"),
            false => Error::too_large(format!(
                "this complete weight enumerator is past the limit of {} terms",
                MAX_EXPONENTS / (variables.names.len() + 32)
            )),
        })?;
        let mut all = BTreeMap::new();
        for (exponents, count) in parts.into_iter().flat_map(|(terms, _)| terms) {
            *all.entry(exponents).or_insert(0) += count;
        }
        let terms = all
            .into_iter()
            .rev()
            .map(|(exponents, count)| (exponents.into_iter().map(usize::from).collect(), count));
        Ok(CompleteWeights {
            shape: self.shape(),
            symbols: variables.names,
            terms: terms.collect(),
            up_to: query.up_to,
        })
    }
}

//! The rank and sum-rank distances: by visiting the words, or for a linear code their supports.
//!
//! A word has sum-rank t or less just if it is a combination of t *rational* words, each in one block and over
//! the subfield. So a linear code has such a word just if t independent rational words have dependent syndromes.
//! The first t - 1 are run through in echelon form, and the last is found by linear algebra.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::{Distance, Method, Query};
use crate::analysis::reduction::{Odometer, RankWalk};
use crate::code::Code;
use crate::code::properties::DesignedDistance;
use crate::linalg::echelon::relations;
use crate::linalg::form::StandardForm;
use crate::linalg::rank::{RankBlock, sum_rank};
use crate::support::counting::{HUGE, power};
use crate::support::interrupt::spend;
use crate::{Alphabet, Control, Error, Progress, Result, Symbol};

/// The nanoseconds of one support, and of each step of its elimination. Measure them by timing
/// `distance --metric rank --method columns`.
const SUPPORT_NS: f64 = 1e3;
const STEP_NS: f64 = 4.0;
/// So many words are tried for an upper bound before any supports.
const FIRST_WORDS: usize = 1 << 12;

/// What is proven about a nonzero code with a word that counts. No step is begun whose estimate is past
/// `budget` nanoseconds.
pub(super) fn run(
    code: &Code,
    excluded: Option<&StandardForm>,
    subfield: Option<u32>,
    query: &Query,
    control: &Control,
    budget: f64,
) -> Result<Distance<Vec<Symbol>>> {
    let (space, walk) = (code.space(), RankWalk::new(code, subfield)?);
    let linear = (space.is_linear() && excluded.is_none()).then(|| code.to_linear());
    if !matches!(
        (query.method, &linear),
        (Method::Auto | Method::Enumerate, _) | (Method::Columns, Some(_))
    ) {
        return Err(Error::input(format!(
            "the method {} does not serve the rank metric on this code: expected auto, enumerate or, for a linear code, columns",
            query.method.name()
        )));
    }
    let (upper, witness) = (AtomicUsize::new(usize::MAX), Mutex::new(Vec::new()));
    let offer = |entries: &[Symbol], rank: usize| {
        if rank < upper.load(Relaxed) {
            let (word, mut witness) = (
                space.with_field_entries(entries),
                witness.lock().unwrap_or_else(PoisonError::into_inner),
            );
            if excluded.is_none_or(|subcode| !subcode.contains(&word))
                && rank < upper.fetch_min(rank, Relaxed)
            {
                *witness = word;
            }
        }
    };
    walk.rows.iter().for_each(|row| offer(row, sum_rank(&walk.blocks, row)));
    let limit = || upper.load(Relaxed).min(query.stop_at.unwrap_or(usize::MAX));
    let is_open = |lower: usize| lower < limit() && upper.load(Relaxed) >= query.stop_below;
    let find_design =
        || Ok(linear.as_ref().and_then(|code| DesignedDistance::rank(code, &walk.blocks)));
    let is_wanted =
        query.method == Method::Auto && is_open(1) && STEP_NS * power(code.length(), 3) < budget;
    let design = is_wanted.then(|| control.interruptible(find_design).ok().flatten()).flatten();
    let (mut lower, mut method) = (design.map_or(1, DesignedDistance::bound), Method::Enumerate);
    let (seen, first) = (AtomicUsize::new(0), lower);
    walk.lines(&control.clone().with_threads(1), &|word, rank| {
        offer(word, rank);
        is_open(first) && seen.fetch_add(1, Relaxed) < FIRST_WORDS
    });
    let checks = linear.as_ref().map(|code| code.parity_checks());
    while is_open(lower) && !control.is_stopped() {
        let cost =
            checks.as_ref().map_or(HUGE, |checks| support_cost(&walk.blocks, checks.len(), lower));
        let supports = checks.as_ref().filter(|_| match query.method {
            Method::Auto => cost < walk.lines_cost() || walk.lines_cost() >= HUGE,
            asked => asked == Method::Columns,
        });
        if supports.map_or(walk.lines_cost(), |_| cost) > budget {
            break;
        }
        method = if supports.is_some() { Method::Columns } else { Method::Enumerate };
        let bounds = Some((lower, upper.load(Relaxed)));
        control.report(|| Progress {
            activity: method.name().to_owned(),
            bounds,
            ..Progress::default()
        });
        let Some(checks) = supports else {
            let visit = |word: &[Symbol], rank| {
                offer(word, rank);
                is_open(lower)
            };
            if walk.lines(control, &visit).is_some() {
                lower = upper.load(Relaxed);
            }
            break;
        };
        let search =
            Supports { field: space.alphabet(), blocks: &walk.blocks, checks, n: code.length() };
        match control.interruptible(|| Ok(search.extend(checks, &mut Vec::new(), lower))) {
            Ok(Some(word)) => offer(&word, sum_rank(&walk.blocks, &word)),
            Ok(None) => lower += 1,
            Err(_) => break,
        }
    }
    let (upper, witness) =
        (upper.into_inner(), witness.into_inner().unwrap_or_else(PoisonError::into_inner));
    Ok(Distance {
        is_pure: false,
        lower,
        upper,
        witness,
        method,
        design: design.filter(|design| design.bound() == lower),
    })
}

/// The estimated nanoseconds to look for a word of sum-rank t.
fn support_cost(blocks: &[RankBlock], checks: usize, t: usize) -> f64 {
    // Going through the places of a block from its end, a new pivot has a free entry at each earlier one that is none.
    let (q, mut ways) = (blocks[0].subsize(), [vec![1.0], vec![0.0; t - 1]].concat());
    for block in blocks {
        let mut own = [vec![1.0], vec![0.0; t - 1]].concat();
        for j in 0..block.places.len() {
            (1..t.min(j + 2))
                .rev()
                .for_each(|k| own[k] = HUGE.min(own[k] + own[k - 1] * power(q, j + 1 - k)));
        }
        ways = (0..t)
            .map(|k| HUGE.min((0..=k).map(|i| HUGE.min(own[i] * ways[k - i])).sum()))
            .collect();
    }
    let steps: usize =
        blocks.iter().map(|block| block.places.len().pow(2) * (block.places.len() + checks)).sum();
    HUGE.min(ways[t - 1] * (SUPPORT_NS + STEP_NS * steps as f64))
}

struct Supports<'a> {
    field: &'a Alphabet,
    blocks: &'a [RankBlock],
    checks: &'a [Vec<Symbol>],
    n: usize,
}

impl Supports<'_> {
    /// A codeword of sum-rank t whose support holds the `chosen` words, given that none is lighter. Those come
    /// with their pivots, which fall, and `checks` span the checks that they all meet.
    fn extend(
        &self,
        checks: &[Vec<Symbol>],
        chosen: &mut Vec<(usize, Vec<Symbol>)>,
        t: usize,
    ) -> Option<Vec<Symbol>> {
        let (field, end) = (self.field, chosen.last().map_or(self.n, |last| last.0));
        let unused =
            |places: std::ops::Range<usize>, chosen: &[(usize, Vec<Symbol>)]| -> Vec<usize> {
                places.filter(|j| chosen.iter().all(|(pivot, _)| pivot != j)).collect()
            };
        let blocks = self.blocks.iter().filter(|block| block.places.start < end);
        if chosen.len() + 1 == t {
            let kernel = |block: &RankBlock| {
                block.rational_kernel(checks, &unused(block.places.clone(), chosen), self.n).pop()
            };
            let support = chosen
                .iter()
                .map(|(_, word)| word.clone())
                .chain([blocks.into_iter().find_map(kernel)?]);
            let syndrome = |word: &Vec<Symbol>| {
                self.checks.iter().map(|check| field.dot(check, word)).collect()
            };
            return relations(field, support.map(|word| (syndrome(&word), word))).pop();
        }
        for block in blocks {
            for pivot in block.places.start.max(t - chosen.len() - 1)..block.places.end.min(end) {
                let (free, basis) = (unused(pivot + 1..block.places.end, chosen), block.subbasis());
                let (orders, mut word) =
                    (vec![field.prime(); free.len() * basis.len()], vec![0; self.n]);
                let mut steps = Odometer::new(&orders);
                word[pivot] = 1;
                loop {
                    chosen.push((pivot, word.clone()));
                    if let Some(found) = self.extend(&self.met_by(checks, &word), chosen, t) {
                        return Some(found);
                    }
                    chosen.pop();
                    let Some(i) = steps.next() else { break };
                    let entry = &mut word[free[i / basis.len()]];
                    *entry = field.add(*entry, basis[i % basis.len()]);
                }
            }
        }
        None
    }

    /// A basis of the combinations of `checks` that `word` meets.
    fn met_by(&self, checks: &[Vec<Symbol>], word: &[Symbol]) -> Vec<Vec<Symbol>> {
        spend(self.n);
        relations(
            self.field,
            checks.iter().map(|check| (vec![self.field.dot(check, word)], check.clone())),
        )
    }
}

//! The least weights of all cosets over any alphabet and in any metric, on the syndrome trellis.
//!
//! A table holds for each syndrome the least weight of a word on the columns so far. A new column h
//! lowers entry s to entry s + a h plus the weight of a. Where all a of an interval or a subgroup
//! weigh the same, their minimum is found by doubling, in log q passes over the table and not q.

use std::sync::{Arc, Mutex, PoisonError};

use crate::support::memory;
use crate::support::tasks::run_tasks;
use crate::{Alphabet, Control, Error, LinearCode, Metric, Progress, Result, Symbol};

/// A direct summand may have up to 2 to this power cosets. They take up to eight bytes each.
const MAX_COSET_BITS: i32 = 27;

/// The most entries in all passes: some minutes on one core.
const MAX_WORK_BITS: i32 = 38;

/// The least length of a row of the table, unless there is only one.
const LEAST_ROW: usize = 256;

/// About the number of entries that one task fills.
const CHUNK: usize = 1 << 16;

/// A weight. The greatest value stands for none so far.
type CosetWeight = u16;

/// The greatest weight of a coset.
pub(super) const MAX_RADIUS: usize = CosetWeight::MAX as usize - 1;

/// The syndromes of a code, numbered in a mixed radix with a digit for each parity check.
pub(super) struct SyndromeTrellis {
    alphabet: Alphabet,
    metric: Metric,
    weights: Arc<[usize]>,
    columns: Vec<Vec<Symbol>>,
    /// The number of values of each check, and how many of the checks number a row's entries.
    orders: Vec<usize>,
    low_checks: usize,
}

impl SyndromeTrellis {
    /// `weights` are those of the metric. An error calls the code by its `name`.
    pub(super) fn new(
        code: &LinearCode,
        metric: Metric,
        weights: Arc<[usize]>,
        name: &dyn Fn() -> String,
    ) -> Result<Self> {
        let (alphabet, n, q) = (code.alphabet().clone(), code.length(), code.alphabet().size());
        let (p, exponent) =
            (alphabet.prime(), n * q.ilog(alphabet.prime()) as usize - code.log_size());
        let cosets = (p as f64).powi(exponent as i32);
        if cosets > 2f64.powi(MAX_COSET_BITS) {
            return Err(Error::too_large(format!(
                "{} has {p}^{exponent} cosets, past the limit of 2^{MAX_COSET_BITS}",
                name()
            )));
        }
        let metric = if alphabet.is_field() && metric == Metric::Homogeneous {
            Metric::Hamming
        } else {
            metric
        };
        let is_doubled = matches!(metric, Metric::Hamming | Metric::Homogeneous);
        let passes = n * if is_doubled { q.ilog2() as usize + 2 } else { q - 1 };
        if cosets * passes as f64 > 2f64.powi(MAX_WORK_BITS) {
            return Err(Error::too_large(format!(
                "{} has {p}^{exponent} cosets with {passes} steps each, past the limit of \
                 2^{MAX_WORK_BITS} in all",
                name()
            )));
        }
        // In standard form the checks take their values independently.
        let dual = code.dual();
        let orders: Vec<_> = (0..dual.rank()).map(|i| dual.order(i)).collect();
        let fills_a_row = |&checks: &usize| orders[..checks].iter().product::<usize>() >= LEAST_ROW;
        let low_checks = (0..orders.len()).find(fills_a_row).unwrap_or(orders.len());
        let columns = (0..n).map(|j| dual.rows().iter().map(|row| row[j]).collect()).collect();
        Ok(Self { alphabet, metric, weights, columns, orders, low_checks })
    }

    /// The number of cosets of each weight, none of which may be past [`MAX_RADIUS`].
    pub(super) fn count_by_weight(&self, control: &Control) -> Result<Vec<u64>> {
        let cosets: usize = self.orders.iter().product();
        memory::check(2 * cosets * size_of::<CosetWeight>(), "counting these cosets")?;
        let mut table = vec![CosetWeight::MAX; cosets];
        table[0] = 0;
        for (j, column) in self.columns.iter().enumerate() {
            let activity = || format!("weighing cosets: column {j} of {}", self.columns.len());
            control.report(|| Progress { activity: activity(), ..Progress::default() });
            self.add_column(&mut table, column, control)?;
        }
        let mut counts = vec![0; table.iter().max().map_or(0, |&radius| usize::from(radius) + 1)];
        table.iter().for_each(|&weight| counts[usize::from(weight)] += 1);
        Ok(counts)
    }

    fn add_column(&self, table: &mut [CosetWeight], h: &[Symbol], control: &Control) -> Result<()> {
        let (alphabet, p, q) = (&self.alphabet, self.alphabet.prime(), self.alphabet.size());
        let mut before = table.to_vec();
        // Takes the least over the first `count` multiples of `step`.
        let spread = |least: &mut Vec<CosetWeight>, step: usize, count: usize| {
            let mut covered = 1;
            while covered < count {
                let (more, copy) = (covered.min(count - covered), least.clone());
                self.lower(
                    least,
                    &copy,
                    h,
                    alphabet.mul(more as Symbol, step as Symbol),
                    0,
                    control,
                )?;
                covered += more;
            }
            Ok(())
        };
        match self.metric {
            Metric::Hamming => {
                // The symbols p^i are a basis of a field over F_p, and 1 alone spans Z_(p^e).
                let mut basis = (0..alphabet.degree()).map(|i| p.pow(i as u32));
                basis.try_for_each(|step| spread(&mut before, step, alphabet.characteristic()))?;
                self.lower(table, &before, h, 0, 1, control)
            }
            Metric::Homogeneous => {
                // The heavy symbols are the multiples of q/p, and the light ones their other
                // cosets.
                spread(&mut before, q / p, p)?;
                self.lower(table, &before, h, 0, self.weights[q / p], control)?;
                spread(&mut before, 1, q / p - 1)?;
                self.lower(table, &before, h, 1, self.weights[1], control)
            }
            _ => alphabet.symbols().skip(1).try_for_each(|a| {
                self.lower(table, &before, h, a, self.weights[usize::from(a)], control)
            }),
        }
    }

    /// Lowers each entry s of `table` to entry s + a h of `source`, plus `weight`.
    fn lower(
        &self,
        table: &mut [CosetWeight],
        source: &[CosetWeight],
        h: &[Symbol],
        a: Symbol,
        weight: usize,
        control: &Control,
    ) -> Result<()> {
        let places = self.translation(0..self.low_checks, h, a);
        let rows = self.translation(self.low_checks..h.len(), h, a);
        let (width, weight) =
            (places.len(), CosetWeight::try_from(weight).unwrap_or(CosetWeight::MAX));
        let height = CHUNK.div_ceil(width);
        let chunks: Vec<_> = table.chunks_mut(height * width).map(Mutex::new).collect();
        let task = |(): &mut (), i: u64| {
            let mut chunk = chunks[i as usize].lock().unwrap_or_else(PoisonError::into_inner);
            for (row, &from) in chunk.chunks_mut(width).zip(&rows[i as usize * height..]) {
                let source = &source[from as usize * width..][..width];
                for (entry, &place) in row.iter_mut().zip(&places) {
                    *entry = source[place as usize].saturating_add(weight).min(*entry);
                }
            }
            !control.is_stopped()
        };
        run_tasks(control.threads(), chunks.len() as u64, || (), task);
        control.check()
    }

    /// The number of s + a h for each s in turn, on some of the checks.
    fn translation(&self, checks: std::ops::Range<usize>, h: &[Symbol], a: Symbol) -> Vec<u32> {
        checks.fold(vec![0], |lower: Vec<u32>, i| {
            let (step, added) = (self.alphabet.size() / self.orders[i], self.alphabet.mul(a, h[i]));
            let moved = |digit: usize| {
                usize::from(self.alphabet.add((digit * step) as Symbol, added)) / step
            };
            let offsets = (0..self.orders[i]).map(|digit| (moved(digit) * lower.len()) as u32);
            offsets.flat_map(|offset| lower.iter().map(move |low| low + offset)).collect()
        })
    }
}

//! Walks through the words of a code and gives their ranks, for distances, weights and decoding.

use super::Odometer;
use crate::code::Code;
use crate::linalg::rank::{RankBlock, sum_rank};
use crate::support::counting::power;
use crate::support::digits::take_digit;
use crate::support::tasks::run_tasks;
use crate::{Control, Result, Symbol};

/// The nanoseconds for each entry of each word in characteristic 2, and how much longer any other takes. Measure
/// them by timing `weights --metric rank --method enumerate`.
const ENTRY_NS: f64 = 10.0;
const ODD_FACTOR: f64 = 4.0;
/// A task visits about so many words.
const TASK_WORDS: usize = 1 << 12;

/// Gets a word and its rank, and says whether to go on.
pub(crate) type RankVisitor<'a> = &'a (dyn Fn(&[Symbol], usize) -> bool + Sync);

/// A code in the rank metric. Its words are lists of [entries](crate::code::Space::field_entries).
pub(crate) struct RankWalk {
    pub(crate) blocks: Vec<RankBlock>,
    /// A basis over F_p. In a linear code each `stride` rows are the multiples of one by 1, w, w^2, ...
    pub(crate) rows: Vec<Vec<Symbol>>,
    stride: usize,
    prime: usize,
}

impl RankWalk {
    pub(crate) fn new(code: &Code, subfield: Option<u32>) -> Result<Self> {
        let (space, field) = (code.space(), code.space().alphabet());
        let multiples = |row: Vec<Symbol>| {
            (0..field.degree())
                .map(move |i| Vec::from_iter(row.iter().map(|&a| field.mul(a, field.pivot(i)))))
        };
        let (blocks, rows) = (
            space.rank_blocks(subfield)?,
            space.field_entries(code.form().rows().flat_map(multiples)),
        );
        Ok(Self { blocks, rows, stride: field.degree(), prime: field.prime() })
    }

    /// The estimated nanoseconds of [`RankWalk::coset`].
    pub(crate) fn coset_cost(&self) -> f64 {
        let n = self.blocks.last().map_or(0, |block| block.places.end) * self.blocks[0].subdegree();
        power(self.prime, self.rows.len())
            * n as f64
            * ENTRY_NS
            * if self.prime == 2 { 1.0 } else { ODD_FACTOR }
    }

    /// The same for [`RankWalk::lines`].
    pub(crate) fn lines_cost(&self) -> f64 {
        self.coset_cost() / self.multiples() as f64
    }

    /// The number of nonzero scalars.
    pub(crate) fn multiples(&self) -> usize {
        self.prime.pow(self.stride as u32) - 1
    }

    /// Visits one multiple of each nonzero codeword. Gives the number of words of each rank, unless it was
    /// stopped.
    pub(crate) fn lines(&self, control: &Control, visit: RankVisitor<'_>) -> Option<Vec<u64>> {
        let mut total = Vec::new();
        for first in (0..self.rows.len()).step_by(self.stride).rev() {
            add_counts(
                &mut total,
                &self.span(&self.rows[first], &self.rows[first + self.stride..], control, visit)?,
            );
        }
        Some(total)
    }

    /// The same for each sum of `start` and a codeword.
    pub(crate) fn coset(
        &self,
        start: &[Symbol],
        control: &Control,
        visit: RankVisitor<'_>,
    ) -> Option<Vec<u64>> {
        self.span(start, &self.rows, control, visit)
    }

    fn add(&self, word: &mut [Symbol], multiple: Symbol, row: &[Symbol]) {
        for RankBlock { field, places, .. } in &self.blocks {
            field.add_scaled(&mut word[places.clone()], multiple, &row[places.clone()]);
        }
    }

    fn span(
        &self,
        start: &[Symbol],
        rows: &[Vec<Symbol>],
        control: &Control,
        visit: RankVisitor<'_>,
    ) -> Option<Vec<u64>> {
        let inner = rows.len().min(TASK_WORDS.ilog(self.prime).max(1) as usize);
        let ((outer, inner), orders) = (rows.split_at(rows.len() - inner), vec![self.prime; inner]);
        let task = |counts: &mut Vec<u64>, index: u64| {
            let (mut word, mut index, mut steps) =
                (start.to_vec(), index as usize, Odometer::new(&orders));
            outer.iter().for_each(|row| {
                self.add(&mut word, take_digit(&mut index, self.prime) as Symbol, row)
            });
            loop {
                let rank = sum_rank(&self.blocks, &word);
                counts[rank] += 1;
                if !visit(&word, rank) {
                    return false;
                }
                let Some(i) = steps.next() else { return !control.is_stopped() };
                self.add(&mut word, 1, &inner[i]);
            }
        };
        // Past 2^64 tasks the count saturates: they could never be finished.
        let (tasks, mut total) =
            ((self.prime as u64).saturating_pow(outer.len() as u32), Vec::new());
        let counts = run_tasks(control.threads(), tasks, || vec![0; start.len() + 1], task)?;
        counts.iter().for_each(|counts| add_counts(&mut total, counts));
        Some(total)
    }
}

fn add_counts(total: &mut Vec<u64>, counts: &[u64]) {
    total.resize(counts.len(), 0);
    total.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
}

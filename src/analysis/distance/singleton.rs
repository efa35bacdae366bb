//! Whether a code meets Singleton's bound: MDS, MRD and MSRD codes.

use super::{Decision, Query, rank};
use crate::code::Code;
use crate::{Control, Error, Metric, Result};

/// A step of a proof in the rank metric is begun if its estimate is within so many nanoseconds, or there is a
/// time limit.
const RANK_BUDGET: f64 = 1e9;

impl Code {
    /// The distance with which a nonzero code of this size would meet Singleton's bound in the Hamming or a rank
    /// metric, if there is one.
    ///
    /// Deleting d - 1 coordinates keeps the words apart. In the rank metric a block is a matrix, and its rows or
    /// columns are deleted, whichever are longer. All of those must have one size.
    ///
    /// # Errors
    /// For any other metric, or one that the space does not have.
    pub fn singleton_distance(&self, metric: Metric) -> Result<Option<usize>> {
        let (space, p) = (self.space(), self.space().alphabet().prime());
        // For each block, the number of its lines and the digits of each over F_p.
        let mut lines: Vec<(usize, usize)> = match (metric, space.blocks()) {
            (Metric::Hamming, None) => {
                vec![(self.length(), space.alphabet().size().ilog(p) as usize)]
            }
            (Metric::Hamming, Some(blocks)) => blocks
                .list
                .iter()
                .map(|block| (block.length, block.ring().symbol_count().ilog(p) as usize))
                .collect(),
            (Metric::Rank(subfield), _) => {
                let sides = space
                    .rank_blocks(subfield)?
                    .into_iter()
                    .map(|block| (block.places.len(), block.degree(), block.subdegree()));
                sides.map(|(n, m, digits)| (n.min(m), n.max(m) * digits)).collect()
            }
            _ => {
                return Err(Error::input(format!(
                    "expected the hamming or a rank metric, found {metric}"
                )));
            }
        };
        lines.retain(|&(count, _)| count > 0);
        let (digits, log_size) = (lines[0].1, self.form().log_size());
        let fits = log_size > 0
            && log_size.is_multiple_of(digits)
            && lines.iter().all(|line| line.1 == digits);
        Ok(fits.then(|| lines.iter().map(|line| line.0).sum::<usize>() + 1 - log_size / digits))
    }

    /// Whether the code has its [`Code::singleton_distance`]. It is then MDS, MRD or over several blocks MSRD.
    /// `None` if `control` stops the work, or if it has no time limit and a rank distance is out of quick reach.
    ///
    /// ```
    /// use skewcodes::prelude::*;
    /// let code = Code::from_recipe("gabidulin(8, 4)")?;
    /// assert_eq!(code.meets_singleton(Metric::Rank(None), &Control::new())?, Some(true));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Code::singleton_distance`].
    pub fn meets_singleton(&self, metric: Metric, control: &Control) -> Result<Option<bool>> {
        let Some(d) = self.singleton_distance(metric)? else { return Ok(Some(false)) };
        let query = Query::new().metric(metric).stop_below(d).stop_at(d);
        let found = match metric {
            Metric::Rank(subfield) => {
                let budget = control.time_left().map_or(RANK_BUDGET, |left| left.as_nanos() as f64);
                Some(rank::run(self, None, subfield, &query, control, budget)?)
            }
            _ => self.distance(&query, control)?,
        };
        Ok(match Decision::new(d, found) {
            Decision::Yes => Some(true),
            Decision::No(_) => Some(false),
            Decision::Undecided(_) => None,
        })
    }
}

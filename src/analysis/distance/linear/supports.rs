//! One level by supports, at a cost that does not grow with q.
//!
//! The words whose message lies on w given rows are a space of dimension w. Each redundancy column in
//! turn is either 0 in the lightest word, which cuts the space down, or uses up some of the radius. A
//! space of dimension 2 is weighed whole. Following the zeros of a word c ends in a space of words
//! whose supports lie within that of c. If c is not excluded, nor is some word of its basis.

use std::ops::Range;

use super::listing::{Listing, PivotForm};
use crate::analysis::distance::goal::Tasks;
use crate::analysis::distance::parts::count_supports;
use crate::linalg::alphabet::hamming_weight;
use crate::linalg::subspace::{FieldTables, PointCounts};
use crate::support::counting::choose;
use crate::{LinearCode, Symbol};

// Nanoseconds. Measure them by `distance --method brouwer-zimmermann` on a [24, 12] code over F169.
/// Starting a level.
const LEVEL_NS: f64 = 500.0;
/// Reaching one space of dimension 2.
const SPACE_NS: f64 = 60.0;
/// Counting the point of one column.
const POINT_NS: f64 = 3.0;
/// So many columns are handled between two looks at the clock.
const COLUMNS_PER_CHECK: usize = 1 << 16;

/// The estimated nanoseconds for one support of size `w`, with `rest` of the radius left.
pub(super) fn cost_of_one(code: &LinearCode, w: usize, rest: usize) -> f64 {
    let redundancy = code.length() - code.rank();
    if w == 1 {
        return SPACE_NS + redundancy as f64;
    }
    // On average a space is reached when most of the radius is used up.
    let (rest, cuts) = (rest.min(redundancy), w - 2);
    let columns = redundancy.saturating_sub(cuts + rest * cuts / (cuts + 1)) as f64;
    let cutting = if cuts == 0 {
        0.0
    } else {
        3.0 * (columns + w as f64) * FieldTables::nanos_per_entry(code.alphabet())
    };
    choose((rest + cuts).min(redundancy.max(cuts)), cuts)
        * (SPACE_NS + columns * POINT_NS + cutting)
}

/// The estimated nanoseconds of [`list`].
pub(super) fn cost(code: &LinearCode, members: &[Range<usize>], rest: usize) -> f64 {
    LEVEL_NS + count_supports(code.rank(), members) * cost_of_one(code, members.len(), rest)
}

/// Visits a lightest word among those whose message has a member in each of these ranges of rows,
/// if it is within the radius, or else a lighter codeword. False if it was stopped.
pub(super) fn list(
    form: &PivotForm,
    tables: &FieldTables,
    members: &[Range<usize>],
    listing: &Listing<'_>,
) -> bool {
    let (code, w, goal) = (&form.permuted, members.len(), listing.goal);
    let (k, redundancy) = (code.rank(), code.length() - code.rank());
    let rows: Vec<Vec<Symbol>> = (0..k).map(|i| form.redundancy(i).collect()).collect();
    let width = redundancy + w;
    let start = || {
        let search = SupportSearch {
            form,
            tables,
            members,
            listing,
            rows: &rows,
            width,
            support: Vec::new(),
            points: PointCounts::new(tables.field.size()),
            work: 0,
            supports: 0,
        };
        (search, vec![0; w * (w + 1) / 2 * width])
    };
    // A task fixes the first two members, or all but the last.
    let fixed = (w - 1).min(2);
    let each = cost_of_one(code, w, listing.radius().saturating_sub(w));
    let task = |(search, spaces): &mut (SupportSearch<'_>, Vec<Symbol>), index: u64| {
        let first = [index as usize % k, index as usize / k];
        search.support.clear();
        search.support.extend(first[..fixed].iter().rev());
        let is_valid = search.support.is_sorted_by(|a, b| a < b)
            && search.support.iter().zip(members).all(|(row, rows)| rows.contains(row));
        !is_valid || {
            let is_complete = search.extend(spaces);
            goal.spend(std::mem::take(&mut search.supports) as f64 * each);
            is_complete
        }
    };
    let tasks = Tasks {
        kernel: "supports",
        numbers: || form.numbers(members),
        count: k.pow(fixed as u32) as u64,
        cost: cost(code, members, listing.radius().saturating_sub(w)),
    };
    goal.run(tasks, &mut start(), start, task)
}

struct SupportSearch<'a> {
    form: &'a PivotForm,
    tables: &'a FieldTables,
    members: &'a [Range<usize>],
    listing: &'a Listing<'a>,
    rows: &'a [Vec<Symbol>],
    /// A word of a space is its redundancy, and then its message on the support.
    width: usize,
    support: Vec<usize>,
    points: PointCounts,
    work: usize,
    supports: usize,
}

impl SupportSearch<'_> {
    /// Searches every support that starts with the present one.
    fn extend(&mut self, spaces: &mut [Symbol]) -> bool {
        let w = self.members.len();
        if let Some(rows) = self.members.get(self.support.len()) {
            let first = self.support.last().map_or(0, |last| last + 1).max(rows.start);
            return (first..rows.end).all(|row| {
                self.support.push(row);
                let is_complete = self.extend(spaces);
                self.support.pop();
                is_complete
            });
        }
        for (i, (word, &row)) in spaces.chunks_exact_mut(self.width).zip(&self.support).enumerate()
        {
            let (redundancy, message) = word.split_at_mut(self.width - w);
            redundancy.copy_from_slice(&self.rows[row]);
            message.fill(0);
            message[i] = 1;
        }
        self.supports += 1;
        self.listing.radius().checked_sub(w).is_none_or(|rest| self.cut(spaces, w, 0, rest))
    }

    /// Searches the space of the first `dimension` words of `spaces` for those with at most `rest`
    /// nonzero symbols from column `first` on.
    fn cut(
        &mut self,
        spaces: &mut [Symbol],
        dimension: usize,
        first: usize,
        mut rest: usize,
    ) -> bool {
        let Self { form, tables, listing, width, .. } = *self;
        let (basis, smaller) = spaces.split_at_mut(dimension * width);
        let end = width - self.members.len();
        self.work += width;
        if self.work > COLUMNS_PER_CHECK {
            self.work = 0;
            if listing.goal.should_stop() {
                return false;
            }
        }
        let offer = |support: &[usize], word: &[Symbol]| {
            (listing.visit)(
                &form.codeword(support.iter().copied().zip(word[end..].iter().copied())),
            );
        };
        let basis_is_light = match dimension {
            1 => hamming_weight(&basis[first..end]) <= rest,
            2 => {
                let (a, b) = basis.split_at(width);
                let full = self.points.weigh(
                    tables,
                    [&a[first..end], &b[first..end]],
                    |column, weight| {
                        if weight <= rest && tables.restrict(basis, width, first + column, smaller)
                        {
                            offer(&self.support, smaller);
                        }
                    },
                );
                full <= rest
            }
            _ => {
                for column in first..end {
                    if tables.restrict(basis, width, column, smaller) {
                        let is_complete = self.cut(smaller, dimension - 1, column + 1, rest);
                        if !is_complete || rest == 0 {
                            return is_complete;
                        }
                        rest -= 1;
                    }
                }
                true
            }
        };
        if basis_is_light {
            basis.chunks_exact(width).for_each(|word| offer(&self.support, word));
        }
        true
    }
}

//! The order in which a join takes the columns of the redundancy.
//!
//! A join cuts its keys and its filter from the first columns, and counts on those being independent. In a Gray image or
//! a concatenated code, neighbours are not. A column that depends on few pivots is nearly always zero, too.

use crate::support::order::StableOrder;
use crate::support::random::hash;

/// Scatters the `columns`, and puts those last in which less than a third of the `k` rows are not zero.
pub(super) fn mix(columns: &mut [usize], k: usize, weight: &dyn Fn(usize) -> usize) {
    columns.order_by_key(|&column| ((k / 3).saturating_sub(weight(column)), hash(column as u64)));
}

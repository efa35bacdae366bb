//! Counting by visiting every word of any group, with any weights on its positions.

use std::collections::HashMap;

use super::Method;
use super::enumerator::Enumerator;
use super::progress::CountProgress;
use crate::analysis::patience::Patience;
use crate::analysis::reduction::{Odometer, Positions};
use crate::linalg::form::StandardForm;
use crate::support::counting::power;
use crate::support::digits::take_digit;
use crate::{Control, Error, Result, Symbol};

/// The nanoseconds for each position of each word. Measure it by timing `weights --metric hamming` on a code
/// over Z4+uZ4.
const POSITION_NS: f64 = 4.0;
/// A task visits about so many words.
const TASK_WORDS: usize = 1 << 12;
/// Weights below this have a counter each, and the others a hash table.
const DENSE: usize = 1 << 12;

pub(super) fn count(
    form: &StandardForm,
    positions: &Positions<'_>,
    method: Method,
    patience: Patience,
    control: &Control,
) -> Result<Enumerator> {
    if !matches!(method, Method::Auto | Method::Enumerate) {
        return Err(Error::input(format!(
            "the method {} does not serve this metric on this code: expected auto or enumerate",
            method.name()
        )));
    }
    let (code, word_cost) = (form.to_linear(), POSITION_NS * positions.0.len() as f64);
    let (alphabet, cost) =
        (code.alphabet(), word_cost * power(code.alphabet().prime(), code.log_size()));
    patience.check([cost / control.threads() as f64, 0.0], control)?;
    let rows: Vec<_> = code.rows().iter().map(|row| positions.spread(row)).collect();
    let orders: Vec<_> = (0..code.rank()).map(|i| code.order(i)).collect();
    // A task walks through the last rows, from a combination of the others.
    let (mut first, mut words) = (rows.len(), 1);
    while first > 0 && words < TASK_WORDS {
        first -= 1;
        words *= orders[first];
    }
    let tasks =
        orders[..first].iter().fold(1u64, |tasks, &order| tasks.saturating_mul(order as u64));
    let (progress, width) = (
        CountProgress::new(control, Method::Enumerate, cost),
        positions.0.iter().map(|at| at.places.len()).sum(),
    );
    let task = |(dense, sparse): &mut (Vec<u64>, HashMap<usize, u64>), index: u64| {
        let (mut word, mut index) = (vec![0; width], index as usize);
        for (row, &order) in rows.iter().zip(&orders).take(first) {
            alphabet.add_scaled(&mut word, take_digit(&mut index, order) as Symbol, row);
        }
        let mut steps = Odometer::new(&orders[first..]);
        loop {
            let weight = positions.weight(&word);
            *dense.get_mut(weight).unwrap_or_else(|| sparse.entry(weight).or_default()) += 1;
            let Some(i) = steps.next() else { break };
            alphabet.add_scaled(&mut word, 1, &rows[first + i]);
        }
        progress.spend(word_cost * words as f64)
    };
    let (start, mut all) = (|| (vec![0; DENSE], HashMap::new()), Enumerator::default());
    for (dense, sparse) in progress.share_tasks(tasks, word_cost * words as f64, start, task)? {
        dense
            .into_iter()
            .enumerate()
            .chain(sparse)
            .for_each(|(weight, count)| all.add(weight, count.into()));
    }
    Ok(all)
}

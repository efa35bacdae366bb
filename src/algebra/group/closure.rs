//! All the elements of a permutation group.

use std::collections::HashMap;
use std::hash::Hash;

/// A permutation is the image of each point.
pub(crate) struct Closure<T> {
    /// The identity comes first.
    pub(crate) elements: Vec<Vec<T>>,
    /// Element i + 1 is an earlier one followed by a generator, which `steps[i]` name in that order.
    pub(crate) steps: Vec<(usize, usize)>,
    pub(crate) indices: HashMap<Vec<T>, usize>,
}

impl<T: Copy + Ord + Hash + Into<usize>> Closure<T> {
    /// The group of one generator or more, unless it has more than `most` elements.
    pub(crate) fn new(generators: &[Vec<T>], most: usize) -> Option<Self> {
        let mut identity = generators[0].clone();
        identity.sort_unstable();
        let mut indices = HashMap::from([(identity.clone(), 0)]);
        let (mut elements, mut steps, mut next) = (vec![identity], Vec::new(), 0);
        while next < elements.len() {
            for (i, generator) in generators.iter().enumerate() {
                indices.entry(Self::compose(&elements[next], generator)).or_insert_with_key(
                    |new| {
                        elements.push(new.clone());
                        steps.push((next, i));
                        steps.len()
                    },
                );
            }
            (elements.len() <= most).then_some(())?;
            next += 1;
        }
        Some(Self { elements, steps, indices })
    }

    pub(crate) fn compose(first: &[T], second: &[T]) -> Vec<T> {
        first.iter().map(|&point| second[point.into()]).collect()
    }
}

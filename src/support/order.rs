//! Stable sorting that is compiled once.
//!
//! The standard sort is compiled anew, at some kilobytes, for each closure that it is given. This one sorts
//! the places of a list through a pointer to the comparison. It gives the same order in about twice the
//! time, so only a sort in an inner loop should take the standard one.

use std::cmp::Ordering;

pub(crate) trait StableOrder<T> {
    /// As [`slice::sort_by`].
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_cached_key`].
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> StableOrder<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (i, j) in swaps(self.len(), &|i, j| compare(&self[i], &self[j])).into_iter().enumerate()
        {
            self.swap(i, j);
        }
    }

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        for (i, j) in swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j])).into_iter().enumerate() {
            self.swap(i, j);
        }
    }
}

/// For each place in turn, the one to swap it with.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&i, &j| compare(i, j));
    for i in 0..count {
        // An item from an earlier place has been swapped away from there.
        while places[i] < i {
            places[i] = places[places[i]];
        }
    }
    places
}

#[cfg(test)]
mod tests {
    use super::StableOrder;

    #[test]
    fn it_gives_the_order_of_the_standard_sort() {
        for count in 0..60usize {
            let list: Vec<_> = (0..count).map(|i| ((i * i * 7 + count * i) % 11, i)).collect();
            let [mut expected, mut by_key, mut by] = [0; 3].map(|_| list.clone());
            expected.sort_by_key(|item| item.0);
            by_key.order_by_key(|item| item.0);
            by.order_by(|a, b| a.0.cmp(&b.0));
            assert_eq!([&by_key, &by], [&expected; 2]);
        }
    }
}

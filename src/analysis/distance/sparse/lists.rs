//! Many short lists in one piece of memory.

use std::ops::Index;

pub(super) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// So many lists, from each item with the number of its list. The items of a list keep their order.
    pub(super) fn new(count: usize, pairs: &[(usize, T)]) -> Self {
        // Counts go two places up, so that placing the items leaves each start in its own place.
        let (mut starts, mut items) = (vec![0u32; count + 2], vec![T::default(); pairs.len()]);
        pairs.iter().for_each(|&(list, _)| starts[list + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        for &(list, item) in pairs {
            items[starts[list + 1] as usize] = item;
            starts[list + 1] += 1;
        }
        starts.pop();
        Self { starts, items }
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|list| &self[list])
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, list: usize) -> &[T] {
        let ends = &self.starts[list..list + 2];
        &self.items[ends[0] as usize..ends[1] as usize]
    }
}

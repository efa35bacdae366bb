//! The table with its codes built, as it is while it is being improved.

use std::collections::HashSet;
use std::sync::Arc;

use super::node::{TableNode, shortest_matrix};
use crate::support::interrupt::spend;
use crate::table::file::{fill, reference};
use crate::table::lines::Lines;
use crate::table::{Key, MAX_LENGTH, Table, describe, key_of, types};
use crate::{Error, Result, recipe};

const SIDE: usize = MAX_LENGTH + 1;

/// The order of the work on one cell: reading its recipe, bounding it, or listing what follows from it.
pub(super) const STEPS_PER_CELL: usize = 1 << 14;

/// The distances alone, or 0 where there is no code.
#[derive(Clone)]
pub(super) struct Distances {
    max_length: usize,
    cells: Vec<u8>,
}

fn index((n, k1, k2): Key) -> usize {
    (n * SIDE + k1) * SIDE + k2
}

impl Distances {
    pub(super) fn max_length(&self) -> usize {
        self.max_length
    }

    pub(super) fn get(&self, key: Key) -> usize {
        self.cells[index(key)].into()
    }

    pub(super) fn set(&mut self, key: Key, d: usize) {
        self.cells[index(key)] = d as u8;
    }
}

pub(super) struct WorkingTable {
    cells: Vec<Option<Arc<TableNode>>>,
    /// Every type up to this length has a cell. Past it, only those that the table was loaded with.
    full_length: usize,
    longer: Arc<HashSet<Key>>,
    /// What a code must beat to get in.
    pub(super) distances: Distances,
}

impl WorkingTable {
    fn new(max_length: usize, full_length: usize, longer: Arc<HashSet<Key>>) -> Self {
        Self {
            cells: vec![None; SIDE.pow(3)],
            full_length,
            longer,
            distances: Distances { max_length, cells: vec![0; SIDE.pow(3)] },
        }
    }

    /// The same cells, with no codes.
    pub(super) fn emptied(&self) -> Self {
        Self::new(self.max_length(), self.full_length, Arc::clone(&self.longer))
    }

    pub(super) fn load(table: &Table, max_length: usize, full_length: usize) -> Result<Self> {
        let longer = table.lines.iter().map(|(key, _)| key).filter(|key| key.0 > full_length);
        let mut working = Self::new(max_length, full_length, Arc::new(longer.collect()));
        table.lines.iter().try_for_each(|(key, _)| working.load_line(table, key).map(|_| ()))?;
        Ok(working)
    }

    fn load_line(&mut self, table: &Table, key: Key) -> Result<Arc<TableNode>> {
        if let Some(node) = self.get(key) {
            return Ok(Arc::clone(node));
        }
        spend(STEPS_PER_CELL);
        let line = table.lines.parent(key);
        let (pattern, parents) = line.pattern();
        let parents = parents
            .into_iter()
            .map(|parent| self.load_line(table, parent))
            .collect::<Result<Vec<_>>>()?;
        let text = fill(&pattern, parents.iter().map(|parent| recipe::of_matrix(&parent.code)));
        let code = recipe::z4_code(&text).map_err(|error| error.within(describe(key)))?;
        if key_of(&code) != key {
            return Err(
                Error::input(format!("its recipe gives a code {code}")).within(describe(key))
            );
        }
        let node = TableNode::new(code, line.d, pattern, parents);
        self.set(&node);
        Ok(node)
    }

    pub(super) fn max_length(&self) -> usize {
        self.distances.max_length
    }

    pub(super) fn full_length(&self) -> usize {
        self.full_length
    }

    /// Whether the table has a cell for this length and type.
    pub(super) fn covers(&self, (n, k1, k2): Key) -> bool {
        if n <= self.full_length {
            (1..=n).contains(&(k1 + k2))
        } else {
            self.longer.contains(&(n, k1, k2))
        }
    }

    pub(super) fn get(&self, key: Key) -> Option<&Arc<TableNode>> {
        self.covers(key).then(|| self.cells[index(key)].as_ref()).flatten()
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = (Key, &Arc<TableNode>)> {
        (1..=self.max_length()).flat_map(types).filter_map(|key| Some((key, self.get(key)?)))
    }

    pub(super) fn set(&mut self, node: &Arc<TableNode>) {
        self.distances.set(key_of(&node.code), node.d);
        self.cells[index(key_of(&node.code))] = Some(Arc::clone(node));
    }

    pub(super) fn to_table(&self) -> Table {
        let line = |(key, node): (Key, &Arc<TableNode>)| {
            let text = self.write(node);
            let (n, k1, k2) = key;
            let is_long = text.len() > 32 + (k1 + k2).min(n - k1) * (n + 2);
            (key, (node.d, if is_long { shortest_matrix(&node.code) } else { text }))
        };
        Table { lines: Lines::Owned(self.nodes().map(line).collect()), ..Table::default() }
    }

    /// The recipe of a node, with the parents that are no longer in the table written out.
    fn write(&self, node: &TableNode) -> String {
        let parents = node.parents.iter().map(|parent| {
            let key = key_of(&parent.code);
            let is_current = self.get(key).is_some_and(|current| Arc::ptr_eq(current, parent));
            if is_current { reference(key) } else { self.write(parent) }
        });
        fill(&node.pattern, parents)
    }
}

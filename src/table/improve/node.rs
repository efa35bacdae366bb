//! A code with the chain of constructions that made it.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crate::analysis::distance::{Query, of_packed};
use crate::analysis::equivalence::{Monomial, signed_automorphisms};
use crate::{Control, InnerProduct, Z4Code, recipe};

/// A longer chain of steps is cut by writing the matrix.
const MOST_DEPTH: usize = 10;
/// A code whose group takes longer to find counts as having none.
const TIME_FOR_GROUP: Duration = Duration::from_millis(150);

/// The recipe of a code's generator matrix or check matrix, whichever is shorter.
pub(super) fn shortest_matrix(code: &Z4Code) -> String {
    let of_dual = recipe::of_dual(&recipe::of_matrix(&code.dual()), InnerProduct::Euclidean);
    std::cmp::min_by_key(recipe::of_matrix(code), of_dual, String::len)
}

/// A code with its proven distance and how it was made. It may outlive its place in the table.
pub(super) struct TableNode {
    pub(super) code: Z4Code,
    pub(super) d: usize,
    /// A recipe with a hole for each parent.
    pub(super) pattern: String,
    pub(super) parents: Vec<Arc<TableNode>>,
    pub(super) depth: usize,
    group: OnceLock<Vec<Monomial>>,
}

impl TableNode {
    pub(super) fn new(
        code: Z4Code,
        d: usize,
        pattern: String,
        parents: Vec<Arc<Self>>,
    ) -> Arc<Self> {
        let depth = parents.iter().map(|parent| parent.depth + 1).max().unwrap_or(0);
        if depth > MOST_DEPTH {
            return Self::new(code.clone(), d, shortest_matrix(&code), Vec::new());
        }
        Arc::new(Self { code, d, pattern, parents, depth, group: OnceLock::new() })
    }

    /// Whether the code was made with a symmetry, so that its group is worth looking for.
    pub(super) fn is_symmetric(&self) -> bool {
        self.parents.is_empty() && !self.pattern.contains("matrix")
    }

    /// Generators of the automorphism group. Those of twice a binary code have no signs.
    pub(super) fn automorphisms(&self, control: &Control) -> &[Monomial] {
        self.group.get_or_init(|| {
            let group =
                signed_automorphisms(&self.code, &control.clone().with_time_limit(TIME_FOR_GROUP));
            let maps = group.iter().flat_map(|(_, generators)| generators);
            let unsigned = |map: &Monomial| match self.code.k1() {
                0 => Monomial::moving(map.permutation().to_vec()),
                _ => map.clone(),
            };
            maps.map(unsigned).filter(|map| !map.permutation().is_sorted()).collect()
        })
    }

    /// The node of a code, if its distance is proven to be above `known`.
    pub(super) fn prove(
        code: Z4Code,
        known: usize,
        pattern: impl FnOnce(&Z4Code) -> String,
        parents: Vec<Arc<Self>>,
    ) -> Option<Arc<Self>> {
        Self::prove_from(0, code, known, pattern, parents)
    }

    /// The same for a code whose construction makes its distance `least` or more. A word of that
    /// weight then settles it, which is far quicker than a proof. `Table::check` does not rely on this.
    pub(super) fn prove_from(
        least: usize,
        code: Z4Code,
        known: usize,
        pattern: impl FnOnce(&Z4Code) -> String,
        parents: Vec<Arc<Self>>,
    ) -> Option<Arc<Self>> {
        let query = Query::new().stop_below(known.max(least) + 1);
        let found = of_packed(&code, &query, &Control::new().with_threads(1))?;
        let d = if found.upper() == least { least } else { found.exact()? };
        let pattern = (d > known).then(|| pattern(&code))?;
        Some(Self::new(code, d, pattern, parents))
    }
}

//! Scalars on the vertices of a graph that fit its edges.

use super::lists::Lists;
use crate::{Alphabet, Symbol};

/// The ends u and v of an edge, and nonzero scalars a and b. It asks that x(u) a = x(v) b.
pub(super) type Ratio = ([usize; 2], [Symbol; 2]);

/// A nonzero x for each of `count` vertices that meets all `ratios`, if there is one.
pub(super) fn potentials(field: &Alphabet, count: usize, ratios: &[Ratio]) -> Option<Vec<Symbol>> {
    if field.size() == 2 {
        return Some(vec![1; count]);
    }
    let mut arcs = Vec::new();
    for &([u, v], [a, b]) in ratios {
        let factor = field.mul(a, field.inverse(b)?);
        arcs.extend([(u, (v, factor)), (v, (u, field.inverse(factor)?))]);
    }
    let (arcs, mut scalars) = (Lists::new(count, &arcs), vec![0; count]);
    for root in 0..count {
        if scalars[root] != 0 {
            continue;
        }
        scalars[root] = 1;
        let mut stack = vec![root];
        while let Some(u) = stack.pop() {
            for &(v, factor) in &arcs[u] {
                let wanted = field.mul(scalars[u], factor);
                if scalars[v] == 0 {
                    scalars[v] = wanted;
                    stack.push(v);
                } else if scalars[v] != wanted {
                    return None;
                }
            }
        }
    }
    Some(scalars)
}

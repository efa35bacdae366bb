//! The generators of a code that a shift of blocks keeps, as papers print them.

use crate::{LinearCode, Symbol};

/// Generators in triangular form, of a code over a field whose blocks have these `lengths`.
///
/// Each is zero on the blocks before its own, and there it is monic and of the least degree. One that the
/// shifts of those before it span is left out. So a quasi-cyclic code (g, f1 g, f2 g, ...) gets that one generator.
pub(super) fn triangular(
    code: &LinearCode,
    lengths: &[usize],
    shift: &dyn Fn(&[Symbol]) -> Vec<Symbol>,
) -> Vec<Vec<Symbol>> {
    let (mut falling, mut block_of) = (Vec::new(), Vec::new());
    for (block, &length) in lengths.iter().enumerate() {
        falling.extend((falling.len()..falling.len() + length).rev());
        block_of.resize(falling.len(), block);
    }
    let echelon = code.select(&falling);
    let mut order = Vec::from_iter(0..echelon.rank());
    order.sort_unstable_by_key(|&i| (block_of[echelon.pivots()[i]], echelon.rank() - i));
    let (mut generators, mut spanned) =
        (Vec::new(), LinearCode::span(code.alphabet(), code.length(), []));
    for i in order {
        // Reversing each block is its own inverse.
        let word: Vec<_> = falling.iter().map(|&j| echelon.rows()[i][j]).collect();
        if !spanned.contains(&word) {
            let shifts = std::iter::successors(Some(word.clone()), |word| Some(shift(word)));
            let count =
                (code.rank() - spanned.rank()).min(lengths.iter().copied().max().unwrap_or(0));
            let rows = spanned.rows().iter().cloned().chain(shifts.take(count));
            spanned = LinearCode::span(code.alphabet(), code.length(), rows);
            generators.push(word);
        }
    }
    generators
}

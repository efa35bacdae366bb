//! A nearest codeword in the rank metric, by visiting the coset.

use super::proof::{LightestWords, MAX_WORDS, ProvenDistance};
use super::share::WordSink;
use crate::analysis::reduction::RankWalk;
use crate::code::Code;
use crate::linalg::rank::sum_rank;
use crate::{Control, Error, Result, Symbol};

/// The nanoseconds of a short word, in which [`MAX_WORDS`] is counted.
const WORD_NS: f64 = 8.0;

/// The code is linear, and has no codeword nearer than `lower`.
pub(super) fn decode(
    code: &Code,
    word: &[Symbol],
    subfield: Option<u32>,
    lower: usize,
    control: &Control,
) -> Result<(Vec<Symbol>, ProvenDistance)> {
    let (walk, field, mut first) =
        (RankWalk::new(code, subfield)?, code.space().alphabet(), word.to_vec());
    code.to_linear().reduce(&mut first);
    let rank = sum_rank(&walk.blocks, &first);
    if rank == 0 {
        return Ok((word.to_vec(), ProvenDistance::ZERO));
    } else if walk.coset_cost() > MAX_WORDS * WORD_NS {
        return Err(Error::too_large(format!(
            "the word is from {} to {rank} away from the code {code} in the rank metric, which is past half its \
             designed distance, and the code has too many words to visit",
            lower.max(1)
        )));
    }
    let best = LightestWords::new(first.clone(), rank);
    let visit = |error: &[Symbol], rank: usize| {
        if rank <= best.limit() {
            best.take(&error.to_vec(), rank);
        }
        true
    };
    let seen = if walk.coset(&first, control, &visit).is_some() { usize::MAX } else { lower };
    let (mut codeword, mut proven) = (word.to_vec(), ProvenDistance::ZERO);
    field.add_scaled(&mut codeword, field.neg(1), &proven.add(best, seen));
    Ok((codeword, proven))
}

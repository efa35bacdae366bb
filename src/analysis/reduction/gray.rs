//! The reduction by the Gray map.

use std::borrow::Cow;

use super::Target;
use crate::code::Code;
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::support::limits::MAX_LENGTH;
use crate::{Metric, Symbol};

/// The image, if the metric is its own and it is linear or lies over a mixture of rings Z_(p^i).
pub(super) fn target<'a>(code: &'a Code, blocks: &'a Blocks, metric: Metric) -> Option<Target<'a>> {
    let is_homogeneous =
        metric == Metric::Homogeneous && blocks.list.iter().all(|b| b.symbols.is_alphabet);
    if metric == Metric::Hamming || !(is_homogeneous || metric == code.space().gray_metric()) {
        return None;
    } else if blocks.is_over_integers() {
        return in_step(code.form(), blocks);
    }
    let image = code.gray_image().ok()?;
    let target = match image.space().blocks() {
        None => {
            let (form, metric) = (Cow::Owned(image.form().clone()), image.space().default_metric());
            Target { form, excluded: None, metric, scale: 1, width: 1, back: Box::new(|word| word) }
        }
        Some(own) => own.is_over_integers().then(|| in_step(image.form(), own))??,
    };
    let (space, back) = (image.space().clone(), target.back);
    Some(Target { back: Box::new(move |word| blocks.gray_preimage(&space, &back(word))), ..target })
}

/// A symbol of Z_(p^i) is stored in Z_(p^e) times p^(e-i), and that multiplies its homogeneous weight by
/// p^(e-i). So a block is repeated in proportion to the size of its ring: Z2Z4 becomes (2x, y, y).
fn in_step(form: &StandardForm, blocks: &Blocks) -> Option<Target<'static>> {
    let (alphabet, width) = (blocks.alphabet(), blocks.width());
    let least = blocks.list.iter().map(|block| block.ring().size()).min()?;
    let mut columns: Vec<usize> = (0..width).collect();
    for (block, range) in blocks.ranges() {
        let copies = block.ring().size() / least - 1;
        if columns.len() + copies * range.len() > 2 * MAX_LENGTH {
            return None;
        }
        columns.extend(std::iter::repeat_n(range, copies).flatten());
    }
    Some(Target {
        form: Cow::Owned(form.select(&columns)),
        excluded: None,
        metric: alphabet.default_metric(),
        scale: alphabet.size() / least,
        width: 1,
        back: Box::new(move |word: Vec<Symbol>| word[..width].to_vec()),
    })
}

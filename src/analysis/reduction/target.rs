//! What a reduction hands to a kernel.

use std::borrow::Cow;

use crate::linalg::form::StandardForm;
use crate::{Metric, Symbol};

type WayBack<'a> = Box<dyn Fn(Vec<Symbol>) -> Vec<Symbol> + 'a>;

/// A linear code whose weights in `metric` are `scale` times those that are wanted.
pub(crate) struct Target<'a> {
    pub(crate) form: Cow<'a, StandardForm>,
    /// The words that do not count.
    pub(crate) excluded: Option<Cow<'a, StandardForm>>,
    pub(crate) metric: Metric,
    pub(crate) scale: usize,
    /// The digits of a symbol. With more than one, the weight is the number of nonzero symbols.
    pub(crate) width: usize,
    /// Takes a nonzero word to a nonzero codeword. That weighs as much, up to the scale, or for the aim
    /// of a distance no more.
    pub(crate) back: WayBack<'a>,
}

impl<'a> Target<'a> {
    pub(super) fn same(
        form: &'a StandardForm,
        excluded: Option<&'a StandardForm>,
        metric: Metric,
    ) -> Self {
        let (form, excluded) = (Cow::Borrowed(form), excluded.map(Cow::Borrowed));
        Self { form, excluded, metric, scale: 1, width: 1, back: Box::new(|word| word) }
    }
}

//! How to count.

use num_bigint::BigUint;

use super::enumerator::Grading;
use super::{Method, plan};
use crate::analysis::patience::Patience;
use crate::{Control, Metric, Result, Z4Code};

/// How to count. The default takes the code's own metric and the cheapest method, and refuses work of more than a day.
///
/// ```
/// use skewcodes::analysis::weights::{Method, Query};
/// let code = skewcodes::recipe::z4_code("matrix(1111, 0202)")?;
/// let terms = Query::new().method(Method::Dual).symmetrized(&code, &Default::default())?;
/// assert_eq!(terms.last(), Some(&((4, 0), 4u32.into())));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub(super) metric: Option<Metric>,
    pub(super) method: Method,
    pub(super) patience: Patience,
    pub(super) up_to: Option<usize>,
}

impl Query {
    /// The cheapest method, for at most a day.
    pub fn new() -> Self {
        Self::default()
    }

    /// Weighs words in `metric`, or in the code's own.
    #[must_use]
    pub fn metric_or_own(self, metric: Option<Metric>) -> Self {
        Self { metric, ..self }
    }

    /// Uses `method`.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Whether to start even if the count would take more than a day and has no time limit.
    #[must_use]
    pub fn force(self, is_forced: bool) -> Self {
        Self { patience: Patience::forced_if(is_forced), ..self }
    }

    pub(in crate::analysis) fn patience(self, patience: Patience) -> Self {
        Self { patience, ..self }
    }

    /// Counts only the words up to this weight, if one is given. That can be far quicker.
    #[must_use]
    pub fn up_to(self, up_to: Option<usize>) -> Self {
        Self { up_to, ..self }
    }

    /// The symmetrized weight enumerator over Z4: each `(odd, twos)` that occurs, in increasing order, with
    /// the number of codewords that have so many entries 1 or 3 and so many 2s.
    ///
    /// # Errors
    /// If the count is past the limits of time or memory, or is stopped.
    pub fn symmetrized(
        &self,
        code: &Z4Code,
        control: &Control,
    ) -> Result<Vec<((usize, usize), BigUint)>> {
        let base = code.length() + 1;
        let terms =
            plan::count(code, Grading::Symmetrized { base }, self.method, self.patience, control)?
                .into_terms();
        Ok(terms.map(|(degree, count)| ((degree / base, degree % base), count)).collect())
    }
}

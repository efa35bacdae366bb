//! The weight distribution of any code.

use num_bigint::BigUint;

use super::enumerator::{Enumerator, Grading};
use super::progress::CountProgress;
use super::{Method, Query, WeightDistribution, by_positions, linear, plan, rank};
use crate::analysis::reduction::{Aim, Reduced, is_direct, reduce};
use crate::code::Code;
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::{Control, Error, Metric, Result, Z4Code};

impl Code {
    /// The number of codewords of each weight.
    ///
    /// ```
    /// use skewcodes::analysis::weights::Query;
    /// let tetracode = skewcodes::code::Code::from_recipe("matrix([1,0,1,1], [0,1,1,2], ring=F3)")?;
    /// let found = tetracode.weights(&Query::new(), &Default::default())?;
    /// assert_eq!(found.counts(), [(0, 1u32.into()), (3, 8u32.into())]);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space has no such metric, the method does not serve them, or the count is past the limits of
    /// time or memory, or is stopped.
    pub fn weights(&self, query: &Query, control: &Control) -> Result<WeightDistribution> {
        let metric = self.space().metric(query.metric)?;
        let counts = match metric {
            _ if is_direct(self, metric, Aim::Weights) => {
                on_kernel(self.form(), metric, query, control)?
            }
            Metric::Rank(subfield) => control.interruptible(|| {
                rank::count(self, subfield, query.method, query.is_forced, control)
            })?,
            _ => control.interruptible(|| self.in_blocks().count(metric, query, control))?,
        };
        assert!(counts.fits_size(&self.size()), "the counts add up to the size of the code");
        Ok(WeightDistribution::new(self.shape(), metric, counts.into_terms().collect()))
    }

    fn count(&self, metric: Metric, query: &Query, control: &Control) -> Result<Enumerator> {
        let blocks = self.space().blocks().expect("the code is in blocks");
        let (log_size, q) = (self.form().log_size(), blocks.list[0].ring().symbol_count());
        let has_transform =
            metric == Metric::Hamming && blocks.list.iter().all(|b| b.ring().symbol_count() == q);
        let prefers_dual = query.method == Method::Auto && 2 * log_size > blocks.log_size();
        if metric == Metric::Rt {
            return self.count_by_last_place(query);
        } else if has_transform && (prefers_dual || query.method == Method::Dual) {
            return self.count_by_dual(blocks, query, control);
        }
        match reduce(self, metric, Aim::Weights, false)? {
            Reduced::Kernel(target) => {
                let mut counts = Enumerator::default();
                for (weight, count) in
                    on_kernel(&target.form, target.metric, query, control)?.into_terms()
                {
                    assert!(weight % target.scale == 0, "the scale divides each weight");
                    counts.add(weight / target.scale, count);
                }
                Ok(counts)
            }
            Reduced::Plain(form, positions) => {
                by_positions::count(&form, &positions, query.method, query.is_forced, control)
            }
        }
    }

    /// MacWilliams's identity holds for any group of words whose symbols are equally many.
    fn count_by_dual(
        &self,
        blocks: &Blocks,
        query: &Query,
        control: &Control,
    ) -> Result<Enumerator> {
        let (dual, q) = (self.character_dual(blocks), blocks.list[0].ring().symbol_count());
        let method = if query.method == Method::Dual { Method::Enumerate } else { query.method };
        let known = dual.count(Metric::Hamming, &query.method(method), control)?;
        linear::hamming_transform(
            known,
            [q, self.length()],
            &dual.size(),
            &CountProgress::new(control, Method::Dual, 0.0),
        )
    }

    /// The words up to an RT weight are a subgroup, so the counts are differences of sizes.
    fn count_by_last_place(&self, query: &Query) -> Result<Enumerator> {
        if query.method != Method::Auto {
            return Err(Error::input(
                "the rt metric needs only an elimination: expected the method auto",
            ));
        }
        let (mut counts, mut size) = (Enumerator::one(), BigUint::from(1u8));
        for (weight, row) in self.rows_by_last_place() {
            let last =
                row.iter().rfind(|&&digit| digit != 0).map_or(1, |&digit| usize::from(digit));
            let order = self.space().alphabet().size() / last;
            counts.add(weight, &size * (order - 1));
            size *= order;
        }
        Ok(counts)
    }
}

fn on_kernel(
    form: &StandardForm,
    metric: Metric,
    query: &Query,
    control: &Control,
) -> Result<Enumerator> {
    let Query { method, is_forced, .. } = *query;
    let packed =
        |code: &Z4Code| plan::count(code, Grading::Weight(metric), method, is_forced, control);
    match form {
        StandardForm::Z4(code) => packed(code),
        StandardForm::Binary(code) if method != Method::Columns => packed(&Z4Code::twice(code)),
        _ => linear::count(&form.to_linear(), metric, method, is_forced, control),
    }
}

//! The weight distribution of any code.

use num_bigint::BigUint;

use super::enumerator::{Enumerator, Grading};
use super::gleason::{GleasonFamily, deciding_weight};
use super::progress::CountProgress;
use super::{Method, Query, WeightDistribution, by_positions, light, linear, plan, rank};
use crate::analysis::patience::Patience;
use crate::analysis::reduction::{Aim, Reduced, is_direct, reduce};
use crate::analysis::words::Source;
use crate::code::Code;
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::{Control, Error, ErrorKind, Metric, Result, Z4Code};

impl Code {
    /// The number of codewords of each weight, or of each up to the weight of the query. If `control` stops a count
    /// of the second kind, the result has the weights that are complete.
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
        let (metric, n) = (self.space().metric(query.metric)?, self.length());
        let report = |counts, up_to| WeightDistribution::new(self.shape(), metric, counts, up_to);
        let whole = |query: &Query| {
            let counts = self.all_weights(metric, query, control)?.into_terms();
            Ok(report(
                counts.filter(|count| query.up_to.is_none_or(|most| count.0 <= most)).collect(),
                query.up_to,
            ))
        };
        if query.method != Method::Auto || matches!(metric, Metric::Rt | Metric::Rank(_)) {
            return whole(query);
        }
        // The first counts of a self-dual code give all others.
        let kind = (metric == Metric::Hamming)
            .then(|| control.interruptible(|| Ok(self.self_dual_type())));
        let deciding =
            kind.transpose()?.flatten().and_then(|kind| Some((kind, deciding_weight(kind, n)?)));
        let deciding = deciding.filter(|&(_, weight)| query.up_to.is_none_or(|most| weight < most));
        let Some(radius) = deciding.map(|(_, weight)| weight).or(query.up_to) else {
            return whole(query);
        };
        let radius = radius.min(u32::MAX as usize);
        let found = control.unless_overdue(|| {
            Source::with(self, metric, &mut |source| {
                let cost = source.cost(radius, control);
                let is_allowed = query.patience.allows(cost, control);
                let may_end =
                    control.time_left().is_none_or(|left| 1e-9 * cost < left.as_secs_f64());
                // A whole count that is cut off leaves nothing.
                let most = if may_end || query.up_to.is_none() {
                    cost
                } else {
                    control.time_left().map_or(0.0, |left| 0.3e9 * left.as_secs_f64())
                };
                match whole(&Query {
                    patience: if is_allowed {
                        Patience::Rival(most as u64)
                    } else {
                        query.patience
                    },
                    ..*query
                }) {
                    Err(error) if error.kind() == ErrorKind::TooLarge => {
                        query.patience.check([cost, 0.0], control)?
                    }
                    found => return found,
                }
                let (reached, mut counts) = light::count(source, radius, control);
                if reached < radius {
                    return query
                        .up_to
                        .map(|_| report(counts, Some(reached)))
                        .ok_or_else(|| control.check().expect_err("it is stopped"));
                } else if let Some((kind, _)) = deciding {
                    counts = GleasonFamily::new(kind, n, Some(1))?.complete(&counts);
                    counts.retain(|count| query.up_to.is_none_or(|most| count.0 <= most));
                }
                Ok(report(counts, query.up_to))
            })
        });
        match found {
            Err(error) if error.kind() == ErrorKind::Stopped && query.up_to.is_some() => {
                Ok(report(vec![(0, 1u8.into())], Some(0)))
            }
            found => found,
        }
    }

    /// The family of this self-dual code among those of distance at least `d`, with the values of its parameters. The
    /// default of `d` is the distance of the code.
    ///
    /// # Errors
    /// If the code is not of one of Gleason's four types or has a word below `d`, and as [`Code::weights`].
    pub fn gleason_family(&self, d: Option<usize>, control: &Control) -> Result<GleasonFamily> {
        let kind = self.self_dual_type().filter(|&kind| kind.metric() == Metric::Hamming).ok_or_else(|| {
            Error::input(format!("expected a self-dual code over F2 or F3, or a Hermitian one over F4, found {self}"))
        })?;
        GleasonFamily::new(kind, self.length(), Some(d.unwrap_or(1)))?;
        let found = self.weights(&Query::new(), control)?;
        let least = found.counts()[1].0;
        if let Some(d) = d.filter(|&d| d > least) {
            return Err(Error::input(format!(
                "the code has distance {least}, which is less than {d}"
            )));
        }
        Ok(GleasonFamily::new(kind, self.length(), d.or(Some(least)))?.at(found.counts()))
    }

    fn all_weights(&self, metric: Metric, query: &Query, control: &Control) -> Result<Enumerator> {
        let counts = match metric {
            _ if is_direct(self, metric, Aim::Weights) => {
                on_kernel(self.form(), metric, query, control)?
            }
            Metric::Rank(subfield) => control.interruptible(|| {
                rank::count(self, subfield, query.method, query.patience, control)
            })?,
            _ => control.interruptible(|| self.in_blocks().count(metric, query, control))?,
        };
        assert!(counts.fits_size(&self.size()), "the counts add up to the size of the code");
        Ok(counts)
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
                by_positions::count(&form, &positions, query.method, query.patience, control)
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
    let Query { method, patience, .. } = *query;
    let packed =
        |code: &Z4Code| plan::count(code, Grading::Weight(metric), method, patience, control);
    match form {
        StandardForm::Z4(code) => packed(code),
        StandardForm::Binary(code) if method != Method::Columns => packed(&Z4Code::twice(code)),
        _ => linear::count(&form.to_linear(), metric, method, patience, control),
    }
}

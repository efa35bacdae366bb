//! The questions about a distance that every code answers.

use super::kernels::{self, Found};
use super::schedule::Schedule;
use super::symbol_code::SymbolCode;
use super::{Decision, Distance, Method, Query, additive, by_positions, rank};
use crate::analysis::reduction::{Aim, Reduced, Target, is_direct, reduce};
use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::{Control, Error, ErrorKind, Metric, Result, Symbol};

impl Code {
    /// What `query` asks about the minimum distance, or proven bounds if `control` stops the work. The
    /// zero code has none.
    ///
    /// ```
    /// use skewcodes::prelude::*;
    /// let hamming = Code::from_recipe("cyclic(7, 1+x+x^3, ring=F2)")?;
    /// let found = hamming.distance(&Query::new().metric("pair".parse()?), &Control::new())?;
    /// assert_eq!(found.and_then(|found| found.exact()), Some(5));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space has no such metric, or the method does not serve that metric and space.
    pub fn distance(
        &self,
        query: &Query,
        control: &Control,
    ) -> Result<Option<Distance<Vec<Symbol>>>> {
        self.least_weight(Aim::Distance, query, control, None)
    }

    /// The same for the words that are not in `other`. There is none if that holds them all.
    ///
    /// # Errors
    /// As [`Code::distance`], and if the codes differ in their rings, lengths or weights.
    pub fn distance_outside(
        &self,
        other: &Self,
        query: &Query,
        control: &Control,
    ) -> Result<Option<Distance<Vec<Symbol>>>> {
        let (space, [code, other]) = self.beside(other)?;
        let (code, mut other) = (Self::new(space, code.form().clone()), other.form().clone());
        if !code.form().holds(&other) {
            other = code.form().orthogonal_to(&other.dual());
        }
        let found = code.least_weight(Aim::Outside(&other), query, control, None)?;
        Ok(found.map(|found| found.map(|word| self.word_from(&code, word))))
    }

    /// Whether every nonzero word weighs at least `t`, in the query's metric. It stops at the first
    /// lighter word.
    ///
    /// # Errors
    /// As [`Code::distance`].
    pub fn at_least(
        &self,
        t: usize,
        query: &Query,
        control: &Control,
    ) -> Result<Decision<Vec<Symbol>>> {
        Ok(Decision::new(t, self.distance(&query.stop_below(t).stop_at(t), control)?))
    }

    /// A word of `other`, which is this code either as it is or in blocks, as a word of this code.
    fn word_from(&self, other: &Self, word: Vec<Symbol>) -> Vec<Symbol> {
        let is_in_digits = self.space().is_linear() && !other.space().is_linear();
        if is_in_digits { self.space().alphabet().with_digits(&word) } else { word }
    }

    pub(crate) fn least_weight(
        &self,
        aim: Aim<'_>,
        query: &Query,
        control: &Control,
        schedule: Option<&dyn Schedule>,
    ) -> Result<Found> {
        let metric = self.space().metric(query.metric)?;
        let edition = schedule.and_then(Schedule::outline).map(|outline| outline.edition);
        let query = &Query { edition: edition.unwrap_or_default(), ..query.metric(metric) };
        let excluded = if let Aim::Outside(subcode) = aim { Some(subcode) } else { None };
        if is_direct(self, metric, aim) {
            return kernels::least_weight(self.form(), excluded, query, control, schedule);
        }
        let counts = |word: &Vec<Symbol>| excluded.is_none_or(|subcode| !subcode.contains(word));
        let Some(first) = self.form().rows().find(counts) else { return Ok(None) };
        let found = match control.interruptible(|| {
            if let Metric::Rank(subfield) = metric {
                refuse_schedule(schedule, metric)?;
                return Control::uninterrupted(|| {
                    rank::run(self, excluded, subfield, query, control, f64::INFINITY)
                });
            }
            let code = self.in_blocks();
            let subcode =
                excluded.map(|subcode| self.with_form(subcode.clone()).in_blocks().form().clone());
            let found = code.by_reduction(subcode.as_ref(), query, control, schedule)?;
            Ok(found.map(|word| self.word_from(&code, word)))
        }) {
            Ok(found) => found,
            Err(error) if error.kind() == ErrorKind::Stopped && schedule.is_none() => {
                Distance::trivial(first)
            }
            Err(error) => return Err(error),
        };
        let (witness, lower) = (&found.witness, found.lower);
        let upper = self.space().weight(witness, Some(metric))?;
        assert!(
            self.contains(witness) && counts(witness) && 0 < upper && lower <= upper,
            "the witness is a codeword that is no lighter than the bound"
        );
        Ok(Some(Distance { upper, ..found }))
    }

    /// The bound and the witness of a code in blocks that has a word that counts. The upper bound is left
    /// to the caller, who weighs the witness by the definition.
    fn by_reduction(
        &self,
        excluded: Option<&StandardForm>,
        query: &Query,
        control: &Control,
        schedule: Option<&dyn Schedule>,
    ) -> Result<Distance<Vec<Symbol>>> {
        let metric = query.weighing();
        if metric == Metric::Rt {
            return refuse_schedule(schedule, metric)
                .and_then(|()| self.last_place(excluded, query));
        }
        // Only the image has methods that walk through all words, or lift them.
        let by_symbols = !matches!(query.method, Method::Enumerate | Method::Lift);
        match reduce(self, metric, Aim::without(excluded), by_symbols)? {
            Reduced::Kernel(target) => {
                Control::uninterrupted(|| on_target(&target, query, control, schedule))
            }
            Reduced::Plain(form, positions) => {
                refuse_schedule(schedule, metric)?;
                by_positions::run(&form, excluded, &positions, query, control)
            }
        }
    }

    /// The RT distance, which one elimination gives.
    fn last_place(
        &self,
        excluded: Option<&StandardForm>,
        query: &Query,
    ) -> Result<Distance<Vec<Symbol>>> {
        if query.method != Method::Auto {
            return Err(Error::input(
                "the rt metric needs only an elimination: expected the method auto",
            ));
        }
        let mut rows = self.rows_by_last_place().into_iter();
        let lightest = rows.find(|(_, row)| excluded.is_none_or(|subcode| !subcode.contains(row)));
        let (weight, witness) = lightest.expect("some row counts");
        Ok(Distance { lower: weight, method: Method::Columns, ..Distance::trivial(witness) })
    }
}

fn refuse_schedule(schedule: Option<&dyn Schedule>, metric: Metric) -> Result<()> {
    match schedule {
        Some(_) => Err(Error::input(format!(
            "the {metric} metric on this code has no proof that can be estimated, saved or shared yet"
        ))),
        None => Ok(()),
    }
}

fn on_target(
    target: &Target<'_>,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Result<Distance<Vec<Symbol>>> {
    let Target { form, excluded, metric, scale, width, back } = target;
    let (query, control) = (query.metric(*metric).scaled(*scale), control.with_bounds_over(*scale));
    let found = match width {
        1 => kernels::least_weight(form, excluded.as_deref(), &query, &control, schedule)?,
        &width => {
            let (form, excluded) = (form.as_ref().clone(), excluded.as_deref().cloned());
            additive::run(&SymbolCode { form, excluded, width }, &query, &control, schedule)?
        }
    };
    let found = found.expect("some word counts");
    // A designed distance of an image would be one of other weights.
    let design = found.design.filter(|_| *scale == 1);
    Ok(Distance { lower: found.lower.div_ceil(*scale), design, ..found.map(back) })
}

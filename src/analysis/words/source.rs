//! From a code and a metric to the lister that serves them.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::all::Words;
use crate::analysis::distance::{Lister, Output, PlainLister, Tally};
use crate::analysis::reduction::{Aim, Reduced, Target, is_direct, reduce};
use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::support::counting::power;
use crate::support::random::SplitMix;
use crate::{Control, LinearCode, Metric, Result, Symbol};

/// The nanoseconds to weigh one digit of a word by the definition. Measure it by timing `words --metric rank`.
const WEIGHED_DIGIT_NS: f64 = 30.0;
/// So many random codewords show whether a good share of all are light.
const SAMPLES: usize = 64;
/// A listing of more nanoseconds is worth the search for a designed distance.
const WORTH_A_DESIGN_NS: f64 = 1e9;

/// The light words of a code.
pub(in crate::analysis) struct Source<'a> {
    code: &'a Code,
    metric: Metric,
    route: Route<'a>,
}

enum Route<'a> {
    Direct(Lister),
    /// The lister has the words of a target, whose weights are so many times as large.
    Image(Lister, usize, WayBack),
    Plain(PlainLister<'a>),
    /// Every word of a subgroup is weighed.
    Walk,
}

/// The way back from a target, as the additive map that it is.
struct WayBack {
    target: LinearCode,
    /// The codeword of each row, and over a field of its multiples by w, w^2, ...
    images: Vec<Vec<Symbol>>,
}

impl WayBack {
    fn new(code: &Code, target: &Target<'_>) -> Self {
        let (form, field) = (target.form.to_linear().into_owned(), target.form.alphabet());
        let multiples = form.rows().iter().flat_map(|row| {
            (0..field.degree())
                .map(|digit| row.iter().map(|&a| field.mul(field.pivot(digit), a)).collect())
        });
        Self {
            images: multiples.map(|row| own_word(code, (target.back)(row))).collect(),
            target: form,
        }
    }

    fn word(&self, code: &Code, image: &[Symbol]) -> Vec<Symbol> {
        let (message, mut word) =
            (self.target.reduce(&mut image.to_vec()), vec![0; code.space().width()]);
        for (digit, image) in
            self.target.alphabet().to_digits(&message).into_iter().zip(&self.images)
        {
            code.space().alphabet().add_scaled(&mut word, digit, image);
        }
        word
    }
}

/// A word of the code in blocks, as the code has it.
fn own_word(code: &Code, word: Vec<Symbol>) -> Vec<Symbol> {
    if code.space().is_linear() { code.space().alphabet().with_digits(&word) } else { word }
}

impl Source<'_> {
    /// Does `work` on the source of a code, in a metric that its space has.
    pub(in crate::analysis) fn with<T>(
        code: &Code,
        metric: Metric,
        work: &mut dyn FnMut(&Source<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut work = |route| work(&Source { code, metric, route });
        if is_direct(code, metric, Aim::Weights) {
            return work(Route::Direct(Lister::new(code.form(), metric)?));
        } else if code.is_zero() || matches!(metric, Metric::Rt | Metric::Rank(_)) {
            return work(Route::Walk);
        }
        let in_blocks = code.in_blocks();
        let route = match reduce(&in_blocks, metric, Aim::Weights, false)? {
            Reduced::Kernel(target) => Route::Image(
                Lister::new(&target.form, target.metric)?,
                target.scale,
                WayBack::new(code, &target),
            ),
            Reduced::Plain(form, positions) => Route::Plain(PlainLister::new(&form, &positions)),
        };
        work(route)
    }

    /// A subgroup that holds the words up to `radius`.
    fn subgroup(&self, radius: usize) -> StandardForm {
        if self.metric != Metric::Rt {
            return self.code.form().clone();
        }
        let rows =
            self.code.in_blocks().rows_by_last_place().into_iter().filter(|row| row.0 <= radius);
        let (alphabet, width) = (self.code.space().alphabet(), self.code.space().width());
        StandardForm::span(alphabet, width, rows.map(|row| own_word(self.code, row.1)))
    }

    fn weight(&self, word: &[Symbol]) -> usize {
        self.code.space().weight(word, Some(self.metric)).expect("the space has the metric")
    }

    fn listing_cost(&self, radius: usize, control: &Control) -> f64 {
        let space = self.code.space();
        match &self.route {
            Route::Direct(lister) => lister.cost(radius, control),
            Route::Image(lister, scale, _) => lister.cost(radius.saturating_mul(*scale), control),
            Route::Plain(lister) => lister.plan(radius).1,
            Route::Walk => {
                power(space.alphabet().prime(), self.subgroup(radius).log_size())
                    * WEIGHED_DIGIT_NS
                    * space.width() as f64
            }
        }
    }

    /// Whether a designed distance shows that there is nothing to list, where that is worth asking.
    fn is_below_design(&self, radius: usize, cost: f64) -> bool {
        let design = || self.code.designed_distance(Some(self.metric)).ok().flatten();
        cost > WORTH_A_DESIGN_NS && design().is_some_and(|design| radius < design.bound())
    }

    /// The estimated nanoseconds to go through the words up to `radius`, on the threads of the control.
    pub(in crate::analysis) fn cost(&self, radius: usize, control: &Control) -> f64 {
        let cost = self.listing_cost(radius, control);
        if self.is_below_design(radius, cost) { 0.0 } else { cost / control.threads() as f64 }
    }

    /// About how many words there are up to `radius`: as many as in a random code, or as a sample shows.
    pub(super) fn likely_words(&self, radius: usize) -> f64 {
        let (form, mut random) = (self.subgroup(radius), SplitMix::new(0, 0));
        let (code, alphabet) = (form.to_linear(), form.alphabet());
        let mut draw = || {
            code.combine(&Vec::from_iter(
                (0..code.rank()).map(|_| random.below(alphabet.size()) as Symbol),
            ))
        };
        let light = (0..SAMPLES).filter(|_| self.weight(&draw()) <= radius).count();
        let sampled = power(alphabet.prime(), form.log_size()) * light as f64 / SAMPLES as f64;
        sampled.max(match &self.route {
            Route::Direct(lister) => lister.likely_words(radius),
            Route::Image(lister, scale, _) => lister.likely_words(radius.saturating_mul(*scale)),
            _ => 0.0,
        })
    }

    /// Visits each nonzero word up to `radius`, as [`Output::Words`] says. False if it was stopped.
    pub(in crate::analysis) fn list(
        &self,
        radius: usize,
        has_multiples: bool,
        visit: &(dyn Fn(&[Symbol], usize) -> bool + Sync),
        control: &Control,
    ) -> bool {
        match &self.route {
            _ if self.is_below_design(radius, self.listing_cost(radius, control)) => true,
            Route::Direct(lister) => {
                lister.list(radius, Output::Words { visit, has_multiples }, control)
            }
            Route::Image(lister, scale, back) => {
                let visit = &|image: &[Symbol], weight: usize| {
                    visit(&back.word(self.code, image), weight / scale)
                };
                lister.list(
                    radius.saturating_mul(*scale),
                    Output::Words { visit, has_multiples: true },
                    control,
                )
            }
            Route::Plain(lister) => {
                let visit = &|word: &[Symbol], weight: usize| {
                    visit(&own_word(self.code, word.to_vec()), weight)
                };
                lister.list(radius, Output::Words { visit, has_multiples }, control)
            }
            Route::Walk => {
                let weigh = |(): &mut (), word: &[Symbol]| match self.weight(word) {
                    weight if (1..=radius).contains(&weight) => visit(word, weight),
                    _ => true,
                };
                Words::new(&self.subgroup(radius)).share(control, || (), weigh).is_some()
            }
        }
    }

    /// The numbers of nonzero words of each weight up to `radius`, unless it was stopped.
    pub(in crate::analysis) fn count(
        &self,
        radius: usize,
        control: &Control,
    ) -> Option<BTreeMap<usize, BigUint>> {
        let scale = if let Route::Image(_, scale, _) = self.route { scale } else { 1 };
        let tally = Tally::new(radius * scale);
        let is_complete = match &self.route {
            _ if self.is_below_design(radius, self.listing_cost(radius, control)) => true,
            Route::Direct(lister) | Route::Image(lister, ..) => {
                lister.list(radius * scale, Output::Counts(&tally), control)
            }
            Route::Plain(lister) => lister.list(radius, Output::Counts(&tally), control),
            Route::Walk => {
                let visit = |_: &[Symbol], weight| {
                    tally.add(weight, 1, 0);
                    true
                };
                self.list(radius, true, &visit, control)
            }
        };
        is_complete.then(|| {
            tally.into_counts().into_iter().map(|(weight, count)| (weight / scale, count)).collect()
        })
    }
}

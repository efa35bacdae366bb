//! All the light words of a linear code, each once, on the kernels that prove distances.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::goal::Goal;
use super::incumbent::Incumbent;
use super::lift::Lift;
use super::linear::SymbolLister;
use super::output::Output;
use super::packed_once::PackedListing;
use super::symmetry::Symmetry;
use super::{Method, Query, divisibility};
use crate::linalg::form::StandardForm;
use crate::support::counting::{log2_ball_share, power_of_two};
use crate::{Alphabet, Control, Metric, Result, Word, Z4Code};

// Nanoseconds. Measure them by `cargo bench --bench words`, with and without a shift.
/// Deciding which set a packed word belongs to, and which a word of symbols does.
const PACKED_WORD_NS: f64 = 10.0;
const SYMBOL_WORD_NS: f64 = 300.0;
/// What each word of an orbit adds under a shift.
const IMAGE_NS: f64 = 30.0;
/// Looking for a shift of a packed code, for each coordinate.
const SHIFT_NS: f64 = 3e3;
/// A shift is looked for if the listing costs so many such searches.
const SEARCHES_PER_LISTING: f64 = 8.0;

/// A code and a metric that a kernel serves.
pub(crate) struct Lister {
    kernel: Kernels,
    metric: Metric,
    alphabet: Alphabet,
    n: usize,
    /// How many symbols have each weight.
    weights: BTreeMap<usize, usize>,
    log2_size: f64,
    symmetry: OnceLock<Option<Symmetry>>,
}

enum Kernels {
    Zero,
    /// A Z4 code or twice a binary one, and a divisor of its weights.
    Packed(Z4Code, usize),
    Symbols(Box<SymbolLister>),
}

impl Lister {
    pub(crate) fn new(form: &StandardForm, metric: Metric) -> Result<Self> {
        let (alphabet, n) = (form.alphabet(), form.length());
        let (table, mut weights) = (alphabet.weights(metric)?, BTreeMap::new());
        table.iter().for_each(|&weight| *weights.entry(weight).or_insert(0) += 1);
        let metric = match metric {
            _ if alphabet == Alphabet::F2 => Metric::Hamming,
            Metric::Homogeneous if alphabet == Alphabet::Z4 => Metric::Lee,
            metric => metric,
        };
        let kernel = match form.packed() {
            _ if form.rank() == 0 => Kernels::Zero,
            Some(code) if metric == Metric::Hamming && code.k1() > 0 => {
                Kernels::Packed(code.into_owned(), 1)
            }
            Some(code) => {
                Kernels::Packed(code.as_ref().clone(), divisibility::of_code(&code, metric))
            }
            None => {
                Kernels::Symbols(SymbolLister::new(form.to_linear().into_owned(), table).into())
            }
        };
        let log2_size = form.log_size() as f64 * (alphabet.prime() as f64).log2();
        Ok(Self { kernel, metric, alphabet, n, weights, log2_size, symmetry: OnceLock::new() })
    }

    /// The greatest weight up to `radius` that a word may have.
    pub(crate) fn round(&self, radius: usize) -> usize {
        let radius =
            radius.min(self.n * self.weights.last_key_value().map_or(0, |(&most, _)| most));
        match &self.kernel {
            Kernels::Zero => 0,
            Kernels::Packed(_, divisor) => radius - radius % divisor,
            Kernels::Symbols(symbols) => symbols.round(radius),
        }
    }

    /// About how many words a random code of this size has up to `radius`.
    pub(crate) fn likely_words(&self, radius: usize) -> f64 {
        power_of_two(self.log2_size + log2_ball_share(self.n, &self.weights, self.round(radius)))
    }

    fn incumbent<'a, W>(
        &self,
        query: &'a Query,
        radius: usize,
        word: W,
        control: &'a Control,
    ) -> Incumbent<'a, W> {
        Incumbent::weighed(query, control, [self.n, radius + 1], word)
    }

    fn cost_with(&self, symmetry: Option<&Symmetry>, radius: usize, control: &Control) -> f64 {
        let (meeting, each) = match &self.kernel {
            Kernels::Zero => (0.0, 0.0),
            Kernels::Packed(code, _) => {
                let (query, mut lift) = (Query::new().metric(self.metric), Lift::new(code, true));
                lift.symmetry = symmetry.cloned();
                let incumbent = self.incumbent(&query, radius, Word::zero(0), control);
                (lift.cost(&Goal::whole(&incumbent)), PACKED_WORD_NS)
            }
            Kernels::Symbols(symbols) => (
                symbols.cost(radius, symmetry, control.instructions()),
                SYMBOL_WORD_NS / (self.alphabet.size() - 1) as f64,
            ),
        };
        meeting
            + self.likely_words(radius)
                * symmetry.map_or(each, |shift| IMAGE_NS + each * 4.0 / shift.order() as f64)
    }

    /// The shift, if one pays, and the estimated nanoseconds.
    fn plan(&self, radius: usize, control: &Control) -> (Option<&Symmetry>, f64) {
        let plain = self.cost_with(None, radius, control);
        let is_worth = |search: f64| plain > SEARCHES_PER_LISTING * search;
        let found = match &self.kernel {
            Kernels::Packed(code, _) if is_worth(SHIFT_NS * self.n as f64) => {
                self.symmetry.get_or_init(|| Symmetry::find(code, None).map(Symmetry::without_line))
            }
            Kernels::Symbols(symbols) if symbols.cost_of_symmetry().is_some_and(is_worth) => {
                self.symmetry.get_or_init(|| symbols.find_symmetry().map(Symmetry::without_line))
            }
            _ => &None,
        };
        let shifted =
            found.as_ref().map(|shift| (Some(shift), self.cost_with(Some(shift), radius, control)));
        shifted.filter(|&(_, cost)| cost < plain).unwrap_or((None, plain))
    }

    /// The estimated nanoseconds of [`Lister::list`] on one thread.
    pub(crate) fn cost(&self, radius: usize, control: &Control) -> f64 {
        match self.round(radius) {
            0 => 0.0,
            radius => self.plan(radius, control).1,
        }
    }

    /// Gives out each nonzero word up to `radius`. False if it was stopped.
    pub(crate) fn list(&self, radius: usize, output: Output<'_>, control: &Control) -> bool {
        let radius = self.round(radius);
        radius == 0 || self.list_by(self.plan(radius, control), radius, output, control)
    }

    fn list_by(
        &self,
        (symmetry, cost): (Option<&Symmetry>, f64),
        radius: usize,
        output: Output<'_>,
        control: &Control,
    ) -> bool {
        let (query, control) = (
            Query::new().metric(self.metric).stop_below(1),
            &control.reporting("listing light words"),
        );
        match &self.kernel {
            Kernels::Zero => true,
            Kernels::Packed(code, _) => {
                let incumbent = self.incumbent(&query, radius, Word::zero(0), control);
                incumbent.start_pace(Method::Lift, [1, 1], cost, 0.0);
                PackedListing {
                    code,
                    alphabet: &self.alphabet,
                    symmetry,
                    goal: Goal::whole(&incumbent),
                    output,
                }
                .run()
            }
            Kernels::Symbols(symbols) => {
                let incumbent = self.incumbent(&query, radius, Vec::new(), control);
                incumbent.start_pace(Method::BrouwerZimmermann, [1, 1], cost, 0.0);
                symbols.list(&Goal::whole(&incumbent), symmetry, output)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::analysis::distance::Tally;
    use crate::code::Code;
    use crate::{InstructionSet, Symbol};

    /// A small code would not be worth its shift, so here it is given one.
    #[test]
    fn the_orbits_of_a_shift_are_all_the_words() {
        for recipe in [
            "qr(31, ring=F2)",
            "extend(qr(23, ring=F2))",
            "qt(8, [1+x, 1+x^3+x^4, x+x^5], [0, 1+x^4, 1+x^4], ring=F2)",
            "doublecirculant(8, 1+2x+3x^2+x^4+x^7, lambda=-1)",
            "cyclic(12, 1+x^3+x^6+x^9, 2+2x^2+2x^4)",
            "doublecirculant(9, 1+2x+x^2+x^5, ring=F3, lambda=2)",
            "skew(12, (x+w)(x^2+1)(x^2+1), ring=F4, theta=frobenius)",
            "qt(4, [1+wx+x^3, w^2+x^2, 1], ring=F9, theta=frobenius, lambda=-1)",
        ] {
            let code = Code::from_recipe(recipe).unwrap();
            assert!(code.size() < 300_000u32.into(), "{recipe} is too large to list");
            let (metric, space) = (code.space().default_metric(), code.space());
            let lister = Lister::new(code.form(), metric).unwrap();
            let shift = match &lister.kernel {
                Kernels::Packed(code, _) => Symmetry::find(code, None),
                Kernels::Symbols(symbols) => symbols.find_symmetry(),
                Kernels::Zero => None,
            };
            let shift = shift.expect(recipe).without_line();
            let mut all: Vec<_> =
                code.words().map(|word| (space.weight(&word, None).unwrap(), word)).collect();
            all.sort_unstable();
            for (radius, instructions) in (all[1].0..code.length() * 3 / 4)
                .zip(Vec::from_iter(InstructionSet::available()).into_iter().cycle())
            {
                let (control, found) =
                    (Control::new().with_instructions(instructions), Mutex::new(Vec::new()));
                let visit = &|word: &[Symbol], weight| {
                    found.lock().map(|mut found| found.push((weight, word.to_vec()))).is_ok()
                };
                let tally = Tally::new(radius);
                for output in [Output::Words { visit, has_multiples: true }, Output::Counts(&tally)]
                {
                    assert!(lister.list_by((Some(&shift), 0.0), radius, output, &control));
                }
                let mut found = found.into_inner().unwrap();
                found.sort_unstable();
                assert!(
                    found == all[1..all.partition_point(|word| word.0 <= radius)],
                    "{recipe} up to {radius}"
                );
                let counts =
                    found.chunk_by(|a, b| a.0 == b.0).map(|words| (words[0].0, words.len().into()));
                assert_eq!(tally.into_counts(), counts.collect(), "{recipe} up to {radius}");
            }
        }
    }
}

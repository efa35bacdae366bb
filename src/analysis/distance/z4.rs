//! Splits a code over Z4, and gives the driver its methods.

use std::borrow::Cow;

use super::driver::TRIVIAL;
use super::goal::Goal;
use super::incumbent::Incumbent;
use super::lift::Lift;
use super::prover::Prover;
use super::schedule::{Edition, Schedule};
use super::summand::Summand;
use super::symbol_code::SymbolCode;
use super::symmetry::Symmetry;
use super::witness::Witness;
use super::{Distance, Method, Query, divisibility, enumerate, fixed, sparse, zimmermann};
use crate::code::properties::DesignedDistance;
use crate::linalg::form::StandardForm;
use crate::support::random::ChaCha8Rng;
use crate::{BinaryCode, Control, LinearCode, Metric, Word, Z4Code};

// In estimated nanoseconds, checked by `cargo bench --bench distance -- decision grid`.
/// Below this budget the first probes may still end the job, so no symmetry is looked for.
const SYMMETRY_BUDGET: f64 = 1e4;
/// For each coordinate: a cheaper proof is not worth looking for a symmetry.
const WORTH_A_SHIFT: f64 = 3e3;
/// A cheaper proof is not worth the estimate for Brouwer-Zimmermann.
const WORTH_AN_ESTIMATE: f64 = 1e6;

/// A design is looked for on unpacked rows, and only if they have at most so many entries.
const MAX_UNPACKED: usize = 1 << 25;

/// Only twice a binary code may have an `excluded` subcode, which is binary. Some row must lie outside it.
pub(super) fn run(
    code: &Z4Code,
    excluded: Option<&StandardForm>,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Distance {
    let method = if query.method.is_packed() { query.method } else { Method::Lift };
    let metric =
        if query.weighing() == Metric::Homogeneous { Metric::Lee } else { query.weighing() };
    let query = &query.method(method).metric(metric);
    // Twice a word is no heavier in the Hamming metric, so the torsion code has the distance.
    let halved = query.weighing() == Metric::Hamming && code.k1() > 0;
    let weighed = if halved {
        Cow::Owned(Z4Code::twice(&code.binary_torsion()))
    } else {
        Cow::Borrowed(code)
    };
    let mut rows = weighed.rows().iter();
    let first = rows.find(|row| excluded.is_none_or(|subcode| !row.lies_in(subcode)));
    let incumbent =
        Incumbent::new(query, control, first.expect("some row counts").clone()).without(excluded);
    rows.for_each(|row| incumbent.offer(row));
    let incumbent = incumbent.with_schedule(schedule);
    let (whole, is_plain) = (Goal::whole(&incumbent), schedule.is_none());
    let weigh = |word: &Word| if code.contains(word) { word.weight(query.weighing()) } else { 0 };
    let may_enumerate = matches!(query.method, Method::Auto | Method::Enumerate);
    if is_plain && (incumbent.upper() < query.stop_below || incumbent.limit() <= 1) {
        return incumbent.result(
            1,
            if may_enumerate { Method::Enumerate } else { query.method },
            &weigh,
        );
    } else if is_plain
        && may_enumerate
        && enumerate::cost(&weighed, control.instructions()) < TRIVIAL
    {
        return incumbent.result(enumerate::prove(&weighed, &whole), Method::Enumerate, &weigh);
    }
    let (summands, is_auto, mut parts) =
        (weighed.summands(), query.method == Method::Auto, Vec::new());
    for (summand, coordinates) in &summands {
        // If a sum is not excluded, nor is one of its terms.
        let excluded = excluded.map(|subcode| subcode.shortened_to(coordinates));
        if excluded.as_ref().is_some_and(|subcode| subcode.rank() == summand.k2()) {
            incumbent.overlook_excluded();
            continue;
        }
        let divisor = if is_auto { divisibility::of_code(summand, query.weighing()) } else { 1 };
        let coordinates = (coordinates.len() < code.length()).then_some(&coordinates[..]);
        let prover = Z4Prover { code: summand, excluded, lift: Lift::new(summand, is_auto) };
        parts.push(Summand::new(prover, Goal { coordinates, divisor, ..whole }, query.method));
    }
    fixed::conclude(parts, &incumbent, &weigh)
}

struct Z4Prover<'a> {
    code: &'a Z4Code,
    excluded: Option<StandardForm>,
    lift: Lift<'a>,
}

impl Prover<Word> for Z4Prover<'_> {
    fn methods(&self) -> &'static [(Method, f64)] {
        &[(Method::Lift, TRIVIAL), (Method::BrouwerZimmermann, WORTH_AN_ESTIMATE)]
    }

    fn cost(&self, method: Method, goal: &Goal<'_>) -> f64 {
        match method {
            Method::Lift => self.lift.cost(goal),
            Method::BrouwerZimmermann => zimmermann::cost(self.code, goal),
            _ => enumerate::cost(self.code, goal.instructions()),
        }
    }

    fn prove(&self, method: Method, goal: &Goal<'_>) -> usize {
        match method {
            Method::Lift => self.lift.prove(goal),
            Method::BrouwerZimmermann => zimmermann::prove(self.code, goal),
            _ => enumerate::prove(self.code, goal),
        }
    }

    fn probe(&self, goal: &Goal<'_>, budget: f64, rng: &mut ChaCha8Rng) {
        self.lift.probe(goal, budget, rng);
    }

    fn is_worth_a_symmetry(&self, budget: f64, cost: f64) -> bool {
        budget > SYMMETRY_BUDGET && cost > WORTH_A_SHIFT * self.code.length() as f64
    }

    fn find_symmetry(&mut self, edition: Edition) {
        let excluded = self.excluded.as_ref().and_then(StandardForm::packed);
        self.lift.symmetry =
            Symmetry::find(self.code, excluded.as_deref()).map(|found| found.planned_by(edition));
    }

    fn cost_of_checks(&self, goal: &Goal<'_>) -> Option<f64> {
        let cost = || sparse::cost_of_search(2, self.code.length(), self.code.k2());
        (goal.metric() == Metric::Hamming).then(cost)
    }

    fn symbol_code(&self) -> Option<SymbolCode> {
        let form = StandardForm::Binary(self.code.binary_torsion());
        Some(SymbolCode { form, excluded: self.excluded.clone(), width: 1 })
    }

    /// A word is twice one of the torsion code, or is odd on a word of the residue code, which lies in that.
    fn design(&self, goal: &Goal<'_>) -> Option<DesignedDistance> {
        if self.code.length() * self.code.rows().len() > MAX_UNPACKED {
            return None;
        }
        let of = |code: BinaryCode| DesignedDistance::hamming(&LinearCode::from(&code));
        let torsion = of(self.code.binary_torsion())?;
        let even = DesignedDistance { bound: goal.two() * torsion.bound, ..torsion };
        let odd = (self.code.k1() > 0)
            .then(|| of(self.code.binary_residue()).map_or(torsion, |odd| torsion.or_better(odd)));
        Some(odd.filter(|odd| odd.bound < even.bound).unwrap_or(even))
    }
}

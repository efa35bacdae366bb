//! Splits a code over Z4, and gives the driver its methods.

use std::borrow::Cow;

use super::driver::{Prover, Summand, TRIVIAL};
use super::goal::Goal;
use super::incumbent::Incumbent;
use super::lift::Lift;
use super::schedule::Schedule;
use super::symmetry::Symmetry;
use super::{Distance, Method, Query, divisibility, enumerate, fixed, zimmermann};
use crate::code::properties::DesignedDistance;
use crate::support::random::ChaCha8Rng;
use crate::{BinaryCode, Control, LinearCode, Metric, Symbol, Word, Z4Code};

// In estimated nanoseconds, checked by `cargo bench --bench distance -- decision grid`.
/// Below this budget the first probes may still end the job, so no symmetry is looked for.
const SYMMETRY_BUDGET: f64 = 1e4;
/// For each coordinate: a cheaper proof is not worth looking for a symmetry.
const WORTH_A_SHIFT: f64 = 3e3;
/// A cheaper proof is not worth the estimate for Brouwer-Zimmermann.
const WORTH_AN_ESTIMATE: f64 = 1e6;

/// A design is looked for on unpacked rows, and only if they have at most so many entries.
const MAX_UNPACKED: usize = 1 << 25;

pub(super) fn run(
    code: &Z4Code,
    query: &Query,
    control: &Control,
    schedule: Option<&dyn Schedule>,
) -> Distance {
    let method = if query.method == Method::Columns { Method::Lift } else { query.method };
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
    let incumbent = Incumbent::new(query, control, weighed.rows()[0].clone());
    weighed.rows().iter().for_each(|row| incumbent.offer(row));
    let incumbent = incumbent.with_schedule(schedule);
    let whole = Goal::whole(&incumbent);
    let may_enumerate = matches!(query.method, Method::Auto | Method::Enumerate);
    let (is_plain, mut design) = (schedule.is_none(), None);
    let (lower, method) =
        if is_plain && (incumbent.upper() < query.stop_below || incumbent.limit() <= 1) {
            (1, if may_enumerate { Method::Enumerate } else { query.method })
        } else if is_plain
            && may_enumerate
            && enumerate::cost(&weighed, control.instructions()) < TRIVIAL
        {
            (enumerate::prove(&weighed, &whole), Method::Enumerate)
        } else {
            let summands = weighed.summands();
            let parts = summands.iter().map(|(summand, coordinates)| {
                let is_auto = query.method == Method::Auto;
                let divisor =
                    if is_auto { divisibility::of_code(summand, query.weighing()) } else { 1 };
                let goal = Goal {
                    coordinates: (coordinates.len() < code.length()).then_some(coordinates),
                    divisor,
                    ..whole
                };
                Summand::new(
                    Z4Prover { code: summand, lift: Lift::new(summand, is_auto) },
                    goal,
                    query.method,
                )
            });
            let admit = |symbols: &[Symbol]| {
                let word = Word::from_symbols(symbols);
                let weight = word.weight(query.weighing());
                (weight > 0 && code.contains(&word)).then_some((word, weight))
            };
            let mut parts: Vec<_> = parts.collect();
            let settled = fixed::settle(&mut parts, &incumbent, admit);
            design = Summand::deciding_design(&parts);
            settled
        };
    let (lower, upper) = (lower.min(incumbent.limit()).max(1), incumbent.upper());
    let witness = incumbent.into_witness();
    assert!(
        code.contains(&witness) && witness.weight(query.weighing()) == upper,
        "the witness is a codeword of the stated weight"
    );
    Distance { lower, upper, witness, method, design }
}

struct Z4Prover<'a> {
    code: &'a Z4Code,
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

    fn find_symmetry(&mut self) {
        self.lift.symmetry = Symmetry::find(self.code);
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

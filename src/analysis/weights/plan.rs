//! Splits a code, chooses a method for each summand, refuses what is out of reach, and counts.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::enumerator::{Enumerator, Grading};
use super::macwilliams::{self, cost_of_term, grading_of_dual};
use super::progress::CountProgress;
use super::{Method, enumerate, lift};
use crate::analysis::patience::Patience;
use crate::support::counting::power_of_two;
use crate::support::order::StableOrder;
use crate::{Control, Error, InstructionSet, Metric, Result, Z4Code};

/// Nanoseconds of work that repay a second plan or a sample: some ten times what those take.
const WORTH_REPLANNING_NS: f64 = 1e7;
/// Nanoseconds past which no better estimate matters: 30 years.
const HOPELESS_NS: f64 = 1e18;
/// The weights of 2^b random words of length n span this times sqrt(n b): it is sqrt(2 ln 2).
const SPREAD: f64 = 1.2;
// Measure these by the peak memory of `weights --symmetrized` on a long code of high rate.
/// The bytes of a term with a small count.
const TERM_BYTES: f64 = 64.0;
/// The bits of the largest count for each further byte of the average one.
const BITS_PER_BYTE: f64 = 10.0;

/// One way to count one code.
#[derive(Clone, Copy)]
struct CountRoute {
    lifts: bool,
    on_dual: bool,
    /// Estimated nanoseconds for the words, which threads share, and for the large numbers.
    walking: f64,
    arithmetic: f64,
    bytes: f64,
}

/// The summands with their routes, and the cost of multiplying their enumerators.
struct CountPlan<'a> {
    parts: Vec<(Cow<'a, Z4Code>, CountRoute)>,
    multiplying: f64,
    bytes: f64,
}

pub(super) fn count(
    code: &Z4Code,
    grading: Grading,
    method: Method,
    patience: Patience,
    control: &Control,
) -> Result<Enumerator> {
    control.check()?;
    if method == Method::Columns {
        return Err(Error::input(
            "the method columns is for codes over a field: expected auto, enumerate, dual or lift",
        ));
    }
    let grading = if grading == Grading::Weight(Metric::Homogeneous) {
        Grading::Weight(Metric::Lee)
    } else {
        grading
    };
    let plan = |codes| CountPlan::new(codes, grading, method, control.instructions());
    let split = plan(code.summands().into_iter().map(|(part, _)| Cow::Owned(part)).collect());
    // Thousands of small summands can take longer to multiply than their sum takes to count.
    let whole = (split.multiplying > WORTH_REPLANNING_NS).then(|| plan(vec![Cow::Borrowed(code)]));
    let plan = whole.filter(|whole| whole.cost(1) < split.cost(1)).unwrap_or(split);

    patience.check([plan.cost(control.threads()), plan.bytes], control)?;
    let costliest = plan.parts.iter().map(|part| part.1).max_by(CountRoute::by_cost);
    let progress =
        CountProgress::new(control, costliest.map_or(method, CountRoute::method), plan.cost(1));
    let mut product = Enumerator::one();
    for (part, route) in &plan.parts {
        product = route.count(part, grading, &progress)?.times(&product, &progress)?;
    }
    assert!(
        product.fits_size(&(BigUint::from(1u32) << code.log2_size())),
        "the counts add up to the size of the code"
    );
    Ok(product)
}

impl<'a> CountPlan<'a> {
    fn new(
        codes: Vec<Cow<'a, Z4Code>>,
        grading: Grading,
        method: Method,
        instructions: InstructionSet,
    ) -> Self {
        let mut plan = Self { parts: Vec::new(), multiplying: 0.0, bytes: 0.0 };
        let (mut n, mut bits, mut is_even) = (0, 0, true);
        for code in codes {
            let (length, size) = (code.length(), code.log2_size());
            plan.multiplying += terms(grading, n, bits, is_even)
                * terms(grading, length, size, code.k1() == 0)
                * Enumerator::cost_of_product(bits, size);
            (n, bits, is_even) = (n + length, bits + size, is_even && code.k1() == 0);
            let route = CountRoute::choose(&code, grading, method, instructions);
            plan.bytes = plan.bytes.max(route.bytes);
            plan.parts.push((code, route));
        }
        plan.bytes = plan.bytes.max(2.0 * bytes(terms(grading, n, bits, is_even), bits));
        plan
    }

    fn cost(&self, threads: usize) -> f64 {
        let each = |route: CountRoute| route.walking / threads as f64 + route.arithmetic;
        self.multiplying + self.parts.iter().map(|part| each(part.1)).sum::<f64>()
    }
}

/// About how many values a weight takes on 2^bits random words of length `n`.
fn spread(n: usize, bits: usize) -> f64 {
    (SPREAD * (n as f64 * bits as f64).sqrt() + 1.0)
        .min(n as f64 + 1.0)
        .min(power_of_two(bits as f64))
}

/// About how many terms the enumerator of 2^bits words of length `n` has.
fn terms(grading: Grading, n: usize, bits: usize, is_even: bool) -> f64 {
    let likely = match grading {
        _ if is_even => spread(n, bits),
        Grading::Weight(metric) => spread(n, bits) * metric.weight_of_two() as f64,
        Grading::Symmetrized { .. } => spread(n, bits).powi(2),
    };
    likely.min(grading.terms(n)).min(power_of_two(bits as f64))
}

pub(super) fn bytes(numbers: f64, bits: usize) -> f64 {
    numbers * (TERM_BYTES + bits as f64 / BITS_PER_BYTE)
}

impl CountRoute {
    fn choose(
        code: &Z4Code,
        grading: Grading,
        method: Method,
        instructions: InstructionSet,
    ) -> Self {
        // Lifting twice a binary code is the binary MacWilliams transform, on a far smaller dual.
        let method = if method == Method::Dual && code.k1() == 0 { Method::Lift } else { method };
        let all = [(false, false), (false, true), (true, false), (true, true)]
            .map(|(lifts, on_dual)| Self::new(code, lifts, on_dual, grading, instructions));
        let mut routes: Vec<Self> = all
            .into_iter()
            .filter(|route| [Method::Auto, route.method()].contains(&method))
            .collect();
        routes.order_by(Self::by_cost);
        if routes[0].lifts && (WORTH_REPLANNING_NS..HOPELESS_NS).contains(&routes[0].walking) {
            // The code and its dual have the same number of pairs (r, u).
            let dual = routes[0].on_dual.then(|| code.dual());
            let sampled = lift::sampled_cost(dual.as_ref().unwrap_or(code), instructions);
            let lifting = routes.iter_mut().filter(|route| route.lifts);
            lifting.for_each(|route| route.walking = route.walking.max(sampled));
            routes.order_by(Self::by_cost);
        }
        routes[0]
    }

    fn new(
        code: &Z4Code,
        lifts: bool,
        on_dual: bool,
        grading: Grading,
        instructions: InstructionSet,
    ) -> Self {
        let (n, k2) = (code.length(), code.k2());
        let k1 = if on_dual { n - code.k1() - k2 } else { code.k1() };
        let cost = if lifts { lift::cost } else { enumerate::cost };
        let walking = cost([n, k1, k2], instructions);
        let (bits, rows) = (2 * k1 + k2, spread(n, k1));
        let (mut arithmetic, mut numbers) = (0.0, 0.0);
        if lifts {
            let signs = spread(n, (n - k1 - k2).min(k1 + k2));
            arithmetic += (signs + rows * (signs / 4.0).max(1.0)) * cost_of_term(n / 2, n);
        }
        if on_dual {
            let known = terms(grading_of_dual(grading, n), n, bits, k1 == 0);
            arithmetic += match grading {
                Grading::Weight(Metric::Lee) => known * cost_of_term(2 * n, 2 * n),
                Grading::Weight(Metric::Hamming) => known * cost_of_term(n, 2 * n),
                _ => {
                    numbers = known + rows * n as f64 / 2.0;
                    (known + rows * n as f64 / 2.0) * cost_of_term(3 * n / 4, 3 * n / 2)
                }
            };
        }
        Self { lifts, on_dual, walking, arithmetic, bytes: bytes(numbers, n) }
    }

    fn by_cost(&self, other: &Self) -> std::cmp::Ordering {
        (self.walking + self.arithmetic).total_cmp(&(other.walking + other.arithmetic))
    }

    fn method(self) -> Method {
        match (self.lifts, self.on_dual) {
            (true, _) => Method::Lift,
            (false, true) => Method::Dual,
            (false, false) => Method::Enumerate,
        }
    }

    fn count(
        self,
        code: &Z4Code,
        grading: Grading,
        progress: &CountProgress<'_>,
    ) -> Result<Enumerator> {
        let n = code.length();
        if self.on_dual {
            let (dual, direct) = (code.dual(), Self { on_dual: false, ..self });
            let known = direct.count(&dual, grading_of_dual(grading, n), progress)?;
            macwilliams::transform(known, [n, dual.log2_size()], grading, progress)
        } else if self.lifts {
            lift::count(code, grading, progress)
        } else {
            Ok(enumerate::count(code, progress)?.enumerator(grading))
        }
    }
}

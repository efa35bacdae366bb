//! Counting the words of a code over F_q or Z_(p^e): the choice of a route for each summand.

mod columns;
mod enumerate;
mod transform;

pub(super) use transform::hamming as hamming_transform;

use super::Method;
use super::enumerator::Enumerator;
use super::plan::bytes;
use super::progress::CountProgress;
use crate::analysis::patience::Patience;
use crate::linalg::symbol_weights::SymbolWeights;
use crate::linalg::walk::CodeWalk;
use crate::support::counting::power;
use crate::{Control, Error, InstructionSet, LinearCode, Metric, Result};

/// One way to count one code.
#[derive(Clone, Copy)]
struct LinearRoute {
    by_columns: bool,
    on_dual: bool,
    /// Estimated nanoseconds for the words, which threads share, and for the large numbers.
    walking: f64,
    arithmetic: f64,
}

pub(super) fn count(
    code: &LinearCode,
    metric: Metric,
    method: Method,
    patience: Patience,
    control: &Control,
) -> Result<Enumerator> {
    control.check()?;
    let (alphabet, instructions) = (code.alphabet(), control.instructions());
    let weights = SymbolWeights::new(alphabet, alphabet.weights(metric)?);
    let choose = |code: &LinearCode| {
        let routes = LinearRoute::all(code, &weights, instructions);
        let named = routes.iter().filter(|route| [Method::Auto, route.method()].contains(&method));
        named.min_by(|a, b| a.cost(1).total_cmp(&b.cost(1))).copied().ok_or_else(|| {
            let mut names: Vec<_> = routes.iter().map(|route| route.method().name()).collect();
            names.dedup();
            Error::input(format!(
                "the method {} does not serve the {} metric over {alphabet}: expected one of auto, {}",
                method.name(), metric.name(), names.join(", ")
            ))
        })
    };
    let heaviest = weights.table.iter().copied().max().unwrap_or(1);
    let bits = |log_size: usize| (log_size as f64 * (alphabet.prime() as f64).log2()) as usize;
    let terms = |n: usize, log_size: usize| {
        ((n * heaviest + 1) as f64).min(power(alphabet.prime(), log_size))
    };
    let (whole, threads) = (choose(code)?, control.threads());
    let (mut parts, mut multiplying, mut n, mut log_size) = (Vec::new(), 0.0, 0, 0);
    for (part, _) in code.summands() {
        multiplying += terms(n, log_size)
            * terms(part.length(), part.log_size())
            * Enumerator::cost_of_product(bits(log_size), bits(part.log_size()));
        (n, log_size) = (n + part.length(), log_size + part.log_size());
        parts.push((choose(&part)?, part));
    }
    // Thousands of small summands can take longer to multiply than their sum takes to count.
    if whole.cost(threads) < multiplying {
        (parts, multiplying) = (vec![(whole, code.clone())], 0.0);
    }
    let cost =
        |threads| multiplying + parts.iter().map(|(route, _)| route.cost(threads)).sum::<f64>();
    patience.check([cost(threads), 2.0 * bytes(terms(n, log_size), bits(log_size))], control)?;

    let costliest = parts.iter().map(|part| part.0).max_by(|a, b| a.cost(1).total_cmp(&b.cost(1)));
    let progress = CountProgress::new(control, costliest.unwrap_or(whole).method(), cost(1));
    let mut product = Enumerator::one();
    for (route, part) in &parts {
        product = route.count(part, &weights, &progress)?.times(&product, &progress)?;
    }
    assert!(product.fits_size(&code.size()), "the counts add up to the size of the code");
    Ok(product)
}

impl LinearRoute {
    /// The routes that serve these weights.
    fn all(code: &LinearCode, weights: &SymbolWeights, instructions: InstructionSet) -> Vec<Self> {
        let (alphabet, n) = (code.alphabet(), code.length());
        let route = |(by_columns, on_dual)| {
            let whole = n * alphabet.degree() * alphabet.depth();
            let log_size = if on_dual { whole - code.log_size() } else { code.log_size() };
            let [words, walking] = CodeWalk::cost(alphabet, [n, log_size], weights, instructions);
            let k = log_size / alphabet.degree();
            let walking = if by_columns && k >= columns::LEAST_RANK {
                columns::cost(alphabet, n, k)
            } else {
                walking + words * enumerate::COUNT_NS
            };
            let arithmetic =
                if on_dual { transform::cost(alphabet, n, words, weights) } else { 0.0 };
            Self { by_columns, on_dual, walking, arithmetic }
        };
        let all = [(false, false), (false, true), (true, false), (true, true)].into_iter();
        // Lee and Euclidean weights have no MacWilliams identity past Z4.
        let serves = |&(by_columns, on_dual): &(bool, bool)| {
            (!on_dual || weights.is_invariant)
                && (!by_columns || weights.is_hamming && alphabet.is_field())
        };
        all.filter(serves).map(route).collect()
    }

    fn cost(&self, threads: usize) -> f64 {
        self.walking / threads as f64 + self.arithmetic
    }

    fn method(&self) -> Method {
        match (self.by_columns, self.on_dual) {
            (true, _) => Method::Columns,
            (false, true) => Method::Dual,
            (false, false) => Method::Enumerate,
        }
    }

    fn count(
        &self,
        code: &LinearCode,
        weights: &SymbolWeights,
        progress: &CountProgress<'_>,
    ) -> Result<Enumerator> {
        if self.on_dual {
            let (dual, direct) = (code.dual(), Self { on_dual: false, ..*self });
            if weights.is_hamming {
                return transform::hamming(
                    direct.count(&dual, weights, progress)?,
                    [code.alphabet().size(), code.length()],
                    &dual.size(),
                    progress,
                );
            }
            let classes = transform::class_weights(code.alphabet(), code.length());
            transform::homogeneous(direct.count(&dual, &classes, progress)?, &dual, progress)
        } else if self.by_columns && code.rank() >= columns::LEAST_RANK {
            columns::count(code, progress)
        } else {
            enumerate::count(code, weights, progress)
        }
    }
}

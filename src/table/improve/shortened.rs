//! Codes of high rate from longer cyclic ones, by Construction Y1.
//!
//! Shortening keeps the distance and the number of checks. On the support of a check it saves that one.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use super::derive::Step;
use super::node::TableNode;
use super::working_table::Distances;
use crate::analysis::distance::{Decision, Query, of_packed, packed_at_least};
use crate::code::families::{factors, format_polynomial, multiply_polynomials};
use crate::search::local::{TargetParameters, WorkBudget};
use crate::support::random::{ChaCha8Rng, Choose, Draw};
use crate::table::file::fill;
use crate::table::key_of;
use crate::{Control, Word, Z4Code, recipe};

/// The length of the Preparata and Goethals codes over GR(4, 7).
const MOST_LENGTH: usize = 128;
/// A cyclic code may have so many bits of checks more than the target.
const SPARE_BITS: usize = 3;
/// The codes that are drawn at one length.
const DRAWS: usize = 8;
/// Factoring x^m - 1, and building and deciding a code, in estimated nanoseconds for each coordinate.
const FACTORS_NS: f64 = 1e3;
const CODE_NS: f64 = 1e4;
/// Any light check will do, so the search for the lightest is cut short.
const TIME_FOR_CHECK: Duration = Duration::from_millis(20);

/// Whether the target has more information than checks.
pub(super) fn applies(TargetParameters { n, k1, k2, .. }: TargetParameters) -> bool {
    if k1 == 0 { 2 * k2 > n } else { 2 * k1 + k2 > n }
}

/// The shortenings of random cyclic codes of the target's distance that beat their cells.
pub(super) fn search(
    target: TargetParameters,
    distances: &Distances,
    budget: &mut WorkBudget<'_>,
) -> Vec<Arc<TableNode>> {
    let (mut finds, mut seen) = (Vec::new(), HashSet::new());
    while finds.is_empty() && !budget.is_spent() {
        // Half of the draws are at a primitive length, where the codes are best.
        let m = match budget.rng.random() {
            true => (target.n.next_power_of_two() << budget.rng.random_range(0..2usize)) - 1,
            false => budget.rng.random_range(target.n - 1..MOST_LENGTH) | 1,
        };
        budget.left -= FACTORS_NS * m as f64;
        let factors = factors(m).unwrap_or_default();
        for _ in 0..DRAWS {
            let text = random_cyclic(m, &factors, target, budget.rng);
            let Some(text) = text.filter(|text| seen.insert(text.clone())) else { continue };
            budget.left -= CODE_NS * m as f64;
            let keeps =
                |code: &Z4Code| packed_at_least(code, target.d, budget.control) == Decision::Yes;
            if let Some(code) = recipe::z4_code(&text).ok().filter(keeps) {
                finds.extend(descend(code, text, target.d, distances, budget.control));
            }
        }
    }
    finds
}

/// The recipe of a cyclic or extended cyclic code with about the target's checks. A factor of
/// x^m - 1 divides all its words, or only their residues.
fn random_cyclic(
    m: usize,
    factors: &[Word],
    TargetParameters { n, k1, k2, .. }: TargetParameters,
    rng: &mut ChaCha8Rng,
) -> Option<String> {
    let (is_extended, mut order) = (rng.random_ratio(2, 3), Vec::from_iter(factors));
    let (wanted, per_check) = if k1 == 0 { (n - k2, 1) } else { (2 * (n - k1) - k2, 2) };
    let one = Word::from_fn(1, |_| 1);
    let (mut of_all, mut of_residues) = (one.clone(), one);
    let mut bits = usize::from(is_extended) * per_check;
    order.shuffle(rng);
    for factor in order {
        let degree = factor.length() - 1;
        let times = if k1 > 0 && (bits == 0 || rng.random_ratio(2, 3)) { 2 } else { 1 };
        if bits < wanted && bits + times * degree <= wanted + SPARE_BITS {
            bits += times * degree;
            of_residues = multiply_polynomials(&of_residues, factor);
            if times == per_check {
                of_all = multiply_polynomials(&of_all, factor);
            }
        }
    }
    let twice = format_polynomial(&Word::twice(of_all.low().clone()));
    let cyclic = match k1 {
        0 => format!("cyclic({m}, {twice})"),
        _ => format!("cyclic({m}, {}, {twice})", format_polynomial(&of_residues)),
    };
    let text = if is_extended { format!("extend({cyclic})") } else { cyclic };
    (bits + SPARE_BITS >= wanted && of_residues.length() <= m).then_some(text)
}

/// Shortens a code of distance `d` or more on one light check after another.
pub(super) fn descend(
    mut code: Z4Code,
    mut text: String,
    d: usize,
    distances: &Distances,
    control: &Control,
) -> Vec<Arc<TableNode>> {
    let shortened = |code: &Z4Code, text: &str, coordinates: &[usize]| {
        let step = Step::Shorten(coordinates.to_vec());
        let text = match coordinates {
            [] => text.to_owned(),
            _ => fill(&step.pattern(), std::iter::once(text.to_owned())),
        };
        Some((step.apply(code).ok().filter(|code| !code.is_zero())?, text))
    };
    let mut finds = Vec::new();
    loop {
        let excess = code.length().saturating_sub(distances.max_length()).min(code.rows().len());
        if let Some((fitted, text)) = shortened(&code, &text, &code.pivots()[..excess])
            && fitted.length() <= distances.max_length()
            && let known = distances.get(key_of(&fitted))
            && known < d
        {
            finds.extend(TableNode::prove(fitted, known, |_| text, Vec::new()));
        }
        let binary = if code.k1() == 0 { code.binary_torsion() } else { code.binary_residue() };
        let hurried = control.clone().with_time_limit(TIME_FOR_CHECK);
        let Some(check) = of_packed(&Z4Code::twice(&binary.dual()), &Query::new(), &hurried) else {
            break;
        };
        let support: Vec<_> = (0..code.length()).filter(|&j| check.witness().get(j) != 0).collect();
        let Some(next) = shortened(&code, &text, &support) else { break };
        (code, text) = next;
    }
    finds
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::improve::working_table::WorkingTable;

    #[test]
    fn a_light_check_is_saved_and_the_recipe_gives_the_code() {
        let (control, empty) = (
            Control::new().with_threads(1),
            WorkingTable::load(&Default::default(), 20, 20).unwrap(),
        );
        let text = "preparata(5)".to_owned();
        let finds = descend(recipe::z4_code(&text).unwrap(), text, 6, &empty.distances, &control);
        let checks = |node: &Arc<TableNode>| 2 * node.code.length() - node.code.log2_size();
        assert_eq!(finds[..2].iter().map(checks).collect::<Vec<_>>(), [12, 11]);
        for node in finds {
            assert!(node.d >= 6 && recipe::z4_code(&node.pattern).unwrap() == node.code);
        }
    }
}

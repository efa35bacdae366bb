//! The methods for a summand with sparse checks, as the driver calls them.

use super::annealing::{self, cost_of_step};
use super::checks::{self, LightSpan, Terms};
use super::cycles::Graph;
use super::growth::Growth;
use super::moves::Moves;
use super::tanner::{TannerGraph, orbits};
use crate::Alphabet;
use crate::analysis::distance::Method;
use crate::analysis::distance::exchange::{Basis, Row, Triangle, with_bases};
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::schedule::Edition;
use crate::analysis::distance::symbol_code::SymbolCode;
use crate::analysis::distance::witness::Witness;
use crate::code::properties::DesignedDistance;
use crate::linalg::field::{Field, Vector};
use crate::linalg::form::StandardForm;
use crate::support::order::StableOrder;
use crate::support::random::ChaCha8Rng;

/// The nanoseconds for each edge of the Tanner graph to find its orbits. Measure them on bb288 and colour17.
const ORBITS_NS: f64 = 300.0;
/// A code is sparse if at most one in so many of its checks is not light.
const HEAVY_SHARE: usize = 4;
/// Lighter detectors are looked for in so many steps for each row, if there are at most so many.
const DETECTOR_STEPS: usize = 16;
const MOST_DETECTORS: usize = 4;

pub(in crate::analysis::distance) struct SparseProver {
    code: SymbolCode,
    checks: LightSpan,
    /// The light words of the subcode.
    subcode: LightSpan,
    graph: Option<Graph>,
    growth: Option<Growth>,
}

/// The estimated nanoseconds to find that a code over F_q, of so many digits and this rank, has no sparse checks.
pub(in crate::analysis::distance) fn cost_of_search(q: usize, digits: usize, rank: usize) -> f64 {
    let checks = digits - rank;
    (checks::idle_sets(checks) * checks.min(rank).max(1)) as f64
        * cost_of_step(q, digits, checks + 16)
}

/// The light words of a code. With `is_wanted` there is a result even if they are not sparse. The search ends
/// once they make a graph over `graph_over`.
fn light_span<F: Field<Vector: Row>>(
    code: Basis<F>,
    width: usize,
    is_wanted: bool,
    graph_over: Option<&Alphabet>,
) -> Option<LightSpan> {
    let (n, rank) = (code.length / width, code.rows.len());
    let light = checks::light_weight(code.field.order(), [n, width], rank);
    // A short code is too small to tell by the rarity of its words.
    let wanted = if is_wanted {
        [light.max(checks::HEAVIEST / 4), 0]
    } else {
        [light, rank - rank / HEAVY_SHARE]
    };
    LightSpan::find(code, width, wanted, &|span| {
        graph_over.is_some_and(|field| Graph::new(field, n, span).is_some())
    })
}

/// Words that are orthogonal to `subcode`, of which one is not orthogonal to each other word of `code`. They get
/// lighter with more `steps` for each row.
fn detectors<F: Field<Vector: Row>>(
    code: &Basis<F>,
    subcode: &Basis<F>,
    width: usize,
    steps: usize,
) -> Vec<Terms> {
    let dual = subcode.dual().modulo(&code.dual());
    let (steps, rng) = (steps * dual.rows.len(), &mut ChaCha8Rng::seed_from_u64(0));
    let dual = annealing::walk(dual, width, steps, rng, &|_, _| (), &|| Some(0));
    let mut rows: Vec<_> = (0..dual.rows.len()).filter(|&i| dual.counts(i)).collect();
    rows.order_by_key(|&i| dual.rows[i].symbols(width));
    let mut span = Triangle::new(&code.field, code.rows.len() - subcode.rows.len());
    rows.retain(|&i| dual.tag(i).is_some_and(|tag| span.insert(tag.clone())));
    rows.into_iter().map(|i| dual.rows[i].terms().collect()).collect()
}

/// What the sparse checks of two linear codes show of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kinship {
    /// A monomial map takes each to the other.
    Swapped,
    /// Both are spanned by the cycles of a graph, so that each distance takes less time than finding such a map.
    Graphs,
    Unknown,
}

pub(crate) fn kinship([a, b]: [&StandardForm; 2]) -> Kinship {
    let (field, n) = (a.alphabet(), a.length());
    let checks = |form: &StandardForm| {
        with_bases!(form, None, |code, _| light_span(code.dual(), 1, false, Some(&field)))
    };
    let Some((first, second)) = checks(a).and_then(|first| Some((first, checks(b)?))) else {
        return Kinship::Unknown;
    };
    // The checks of each code are words of the other's subcode, on which the map must act alike.
    let tanner = |words| TannerGraph::new(&field, [n, 1], words);
    if [&first, &second].iter().all(|checks| Graph::new(&field, n, checks).is_some()) {
        Kinship::Graphs
    } else if tanner([&first.words, &second.words])
        .is_equivalent(&tanner([&second.words, &first.words]))
    {
        Kinship::Swapped
    } else {
        Kinship::Unknown
    }
}

impl SparseProver {
    /// `None` if the method that is `asked` for does not serve the code, or for `auto` if it is not sparse.
    pub(in crate::analysis::distance) fn new(code: SymbolCode, asked: Method) -> Option<Self> {
        let (field, n, width) = (code.form.alphabet(), code.n(), code.width);
        let (checks, graph, subcode) =
            with_bases!(&code.form, code.excluded.as_ref(), |whole, excluded| {
                let graph_over = (width == 1 && asked != Method::Clusters).then_some(&field);
                let checks = light_span(whole.dual(), width, asked != Method::Auto, graph_over)?;
                match (graph_over.and_then(|field| Graph::new(field, n, &checks)), excluded) {
                    (Some(graph), Some(excluded)) => (
                        checks,
                        Some(graph.with_detectors(&detectors(&whole, &excluded, width, 0))),
                        None,
                    ),
                    (graph, excluded) => (
                        checks,
                        graph,
                        excluded.and_then(|code| light_span(code, width, true, None)),
                    ),
                }
            });
        let subcode = subcode.unwrap_or_default();
        // A shortest cycle takes polynomial time, and leaves the clusters little to gain.
        let growth = (graph.is_none() && asked != Method::Cycles).then(|| {
            let moves = Moves::new(&field, [n, width], &checks.words, &subcode.words)?;
            // A nonzero word meets every information set.
            let mut pivots: Vec<_> = code.form.pivots().iter().map(|j| vec![j / width]).collect();
            pivots.dedup();
            Some(Growth::new(moves, &pivots))
        });
        let prover = Self { code, checks, subcode, graph, growth: growth.flatten() };
        (prover.graph.is_some() || prover.growth.is_some()).then_some(prover)
    }

    /// Symbols of which every word that counts has one.
    fn unavoidable(&self) -> Vec<bool> {
        let SymbolCode { form, excluded, width } = &self.code;
        let mut places = form.pivots().to_vec();
        if excluded.as_ref().is_some_and(|subcode| form.rank() - subcode.rank() <= MOST_DETECTORS) {
            let found = with_bases!(form, excluded.as_ref(), |code, subcode| {
                subcode.map(|subcode| detectors(&code, &subcode, *width, DETECTOR_STEPS))
            });
            let others: Vec<_> = found.iter().flatten().flatten().map(|term| term.0).collect();
            places = std::cmp::min_by_key(places, others, Vec::len);
        }
        let mut is_unavoidable = vec![false; self.code.n()];
        places.into_iter().for_each(|j| is_unavoidable[j / width] = true);
        is_unavoidable
    }

    /// Permutations of the symbols that, with some scalars, keep the code and the subcode.
    pub(super) fn automorphisms(&self) -> Vec<Vec<usize>> {
        let (field, size) = (self.code.form.alphabet(), [self.code.n(), self.code.width]);
        TannerGraph::new(&field, size, [&self.checks.words, &self.subcode.words]).automorphisms()
    }
}

impl<W: Witness> Prover<W> for SparseProver {
    fn methods(&self) -> &'static [(Method, f64)] {
        if self.graph.is_some() { &[(Method::Cycles, 0.0)] } else { &[(Method::Clusters, 0.0)] }
    }

    fn cost(&self, _: Method, goal: &Goal<'_, W>) -> f64 {
        match (&self.graph, &self.growth) {
            (_, Some(growth)) => growth.cost(goal.radius()),
            (graph, _) => graph.as_ref().map_or(f64::INFINITY, Graph::cost),
        }
    }

    fn prove(&self, _: Method, goal: &Goal<'_, W>) -> usize {
        goal.incumbent.overlook_excluded();
        match (&self.graph, &self.growth) {
            (_, Some(growth)) => growth.prove(goal),
            (graph, _) => graph.as_ref().map_or(1, |graph| graph.prove(goal)),
        }
    }

    fn probe(&self, goal: &Goal<'_, W>, budget: f64, rng: &mut ChaCha8Rng) {
        let SymbolCode { form, excluded, width } = &self.code;
        let steps =
            (budget / cost_of_step(form.alphabet().size(), form.length(), form.rank())) as usize;
        // Reaching a random set takes about as many steps as there are rows.
        if self.graph.is_none() && 2 * steps > form.rank() {
            with_bases!(form, excluded.as_ref(), |code, subcode| {
                let code = if let Some(subcode) = subcode { code.modulo(&subcode) } else { code };
                let offer = &|word: &Terms, weight| goal.offer_terms(word, weight);
                annealing::walk(code, *width, steps, rng, offer, &|| {
                    (!goal.should_stop()).then(|| goal.radius())
                });
            });
        }
    }

    fn is_worth_a_symmetry(&self, _: f64, cost: f64) -> bool {
        let edges: usize = self.checks.words.iter().chain(&self.subcode.words).map(Vec::len).sum();
        self.growth.is_some() && cost > ORBITS_NS * edges as f64
    }

    fn find_symmetry(&mut self, _: Edition) {
        if self.growth.is_some() {
            let (mut orbits, is_unavoidable) =
                (orbits(self.code.n(), &self.automorphisms()), self.unavoidable());
            orbits.retain(|orbit| orbit.iter().any(|&j| is_unavoidable[j]));
            self.growth.iter_mut().for_each(|growth| growth.start_from(&orbits));
        }
    }

    fn design(&self, _: &Goal<'_, W>) -> Option<DesignedDistance> {
        None
    }
}

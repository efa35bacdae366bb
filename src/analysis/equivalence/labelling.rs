//! The search of `canonaut`, on the coordinates of a code.
//!
//! Like nauty, it reaches its object only through a table of functions, so these stand in for the
//! graph. A graph would need a vertex for each word, and a square matrix of them. The functions
//! take no data of their own, so the state is local to the thread.

use std::cell::RefCell;

use canonaut::refine::GraphContext;
use canonaut::structs::{CanonautOptions, DispatchVec, Statistics};
use num_bigint::BigUint;

use super::refine::{Blocks, Partition, by_colour, cells, target_cell};
use crate::support::random::hash;
use crate::{Control, Error, Progress, Result};

/// The logarithm of the most steps that a search may take: about a minute. A time limit takes
/// its place.
const MAX_WORK_BITS: u32 = 35;

/// A code as the search sees it. A step of `work` is the visit of one entry of a word in a
/// refinement.
pub(super) trait NormalForms {
    /// The code on these coordinates, in that order, in a form that no allowed scalars change.
    fn form(&self, points: &[usize], work: &mut u64) -> Vec<u64>;

    /// A colour for each coordinate that every automorphism keeps if it keeps the `fixed` ones.
    fn colours(&self, _fixed: &[usize], _work: &mut u64) -> Option<Vec<u64>> {
        None
    }
}

/// What the search finds.
#[derive(Default)]
pub(super) struct Labelling {
    /// The parallel classes in canonical order.
    pub(super) labelling: Vec<usize>,
    /// The group of their permutations that some signs turn into automorphisms.
    pub(super) generators: Vec<Vec<usize>>,
    pub(super) order: BigUint,
}

struct LabellingState {
    code: Box<dyn NormalForms>,
    blocks: Blocks,
    control: Control,
    /// The normal form of the code, and that of the best leaf so far.
    own: Vec<u64>,
    best: Vec<u64>,
    found: Labelling,
    nodes: u64,
    work: u64,
    /// Once this is set, every node is a worthless leaf, which ends the search.
    failure: Option<Error>,
}

thread_local! {
    static STATE: RefCell<Option<LabellingState>> = const { RefCell::new(None) };
}

/// Lends the state to `f`. It is out of its cell meanwhile, as an observer may start a search too.
fn with_state<T>(f: impl FnOnce(&mut LabellingState) -> T) -> T {
    let mut state = STATE.take().expect("a search is running");
    let result = f(&mut state);
    STATE.set(Some(state));
    result
}

/// Searches the permutations that keep the `colours`, guided by the `blocks`.
pub(super) fn search(
    code: Box<dyn NormalForms>,
    blocks: Blocks,
    colours: &[usize],
    control: &Control,
) -> Result<Labelling> {
    let n = colours.len();
    let own = code.form(&Vec::from_iter(0..n), &mut 0);
    let found = Labelling { order: 1u8.into(), ..Labelling::default() };
    let (best, control) = (own.clone(), control.clone());
    STATE.set(Some(LabellingState {
        code,
        blocks,
        control,
        own,
        best,
        found,
        nodes: 0,
        work: 0,
        failure: None,
    }));
    let (mut points, mut ends) = by_colour(colours);
    let mut statistics = Statistics::new();
    canonaut::search::canonicalize(
        &[],
        &mut points,
        &mut ends,
        None,
        &mut vec![0; n],
        &mut options(),
        &mut statistics,
        &mut [],
        canonaut::utilities::words_needed(n) as u32,
        n as u32,
        Some(&mut []),
        &mut GraphContext::new(n),
    );
    let state = STATE.take().expect("a search is running");
    assert_eq!(statistics.error_status_code, 0, "canonaut failed");
    state.failure.map_or(Ok(Labelling { labelling: widened(&points), ..state.found }), Err)
}

fn options() -> CanonautOptions {
    let dispatch = DispatchVec {
        refine: Some(|_, points, ends, level, count, _, _, hash, _, n, _| {
            let (points, ends) = (&mut points[..n as usize], &mut ends[..n as usize]);
            let level = level as u32;
            let trace = with_state(|state| state.refine(Partition { points, ends, level }));
            // The greatest value of 15 bits marks the end of a path.
            (*count, *hash) = (cells(ends, level).len() as u32, (trace % 0x7fff) as u32);
        }),
        target_cell: Some(|_, _, ends, level, _, _, _, _, n, _| {
            target_cell(&ends[..n as usize], level as u32).start as i32
        }),
        // The shape of a partition proves an automorphism of a graph, but not of a code.
        cheap_automorphism_check: Some(|_, _, _, _| false),
        is_automorphism: Some(|_, permutation, _, _, n| {
            with_state(|state| {
                state.form(&permutation[..n as usize]).is_some_and(|form| form == state.own)
            })
        }),
        test_canonical_labeling: Some(|_, _, points, same, _, n, _| {
            *same = 0;
            with_state(|state| {
                let form = state.form(&points[..n as usize]);
                form.map_or(-1, |form| form.cmp(&state.best) as i32)
            })
        }),
        // `same` is n when the best leaf has not changed since the last call.
        update_canonical_graph: Some(|_, _, points, same, _, n, _| {
            with_state(|state| {
                if let Some(form) = (same < n).then(|| state.form(&points[..n as usize])).flatten()
                {
                    state.best = form;
                }
            });
        }),
        ..DispatchVec::default()
    };
    CanonautOptions {
        // Without this, canonaut 1.0.0 abandons its search at the first automorphism.
        get_canonical: true,
        default_partition: false,
        dispatch,
        user_automorphism_procedure: Some(|_, permutation, _, _, _, n| {
            with_state(|state| state.found.generators.push(widened(&permutation[..n as usize])));
        }),
        // The index of each stabiliser in the one before. The library's own product is a float.
        user_level_procedure: Some(|_, _, _, _, _, _, index, _, _, _, _| {
            with_state(|state| state.found.order *= index);
        }),
        ..CanonautOptions::default()
    }
}

fn widened(points: &[u32]) -> Vec<usize> {
    points.iter().map(|&j| j as usize).collect()
}

impl LabellingState {
    fn refine(&mut self, mut partition: Partition<'_>) -> u64 {
        self.failure = self.failure.take().or_else(|| self.check().err());
        if self.failure.is_some() {
            partition.ends.iter_mut().for_each(|end| *end = partition.level.min(*end));
            return 0;
        }
        self.nodes += 1;
        let mut trace = self.blocks.refine(&mut partition, &mut self.work);
        let ((count, fixed), n) = (partition.singletons(), partition.points.len());
        if (count, fixed.len()) == (4, 3)
            && let Some(colours) = self.blocks.by_triples(n, &fixed, &mut self.work)
        {
            partition.split(|j| colours[j], &mut trace);
            trace = hash(trace) ^ self.blocks.refine(&mut partition, &mut self.work);
        }
        loop {
            let (count, fixed) = partition.singletons();
            if fixed.len() == partition.points.len() {
                return trace;
            }
            let Some(colours) = self.code.colours(&fixed, &mut self.work) else { return trace };
            partition.split(|j| colours[j], &mut trace);
            if partition.singletons().0 == count {
                return trace;
            }
            trace = hash(trace) ^ self.blocks.refine(&mut partition, &mut self.work);
        }
    }

    fn check(&self) -> Result<()> {
        if self.work > 1 << MAX_WORK_BITS && self.control.time_left().is_none() {
            return Err(Error::too_large(format!(
                "the search reached its limit of 2^{MAX_WORK_BITS} steps, after {} nodes: with a time limit it goes on",
                self.nodes
            )));
        }
        let activity = || format!("searching permutations, {} nodes", self.nodes);
        self.control.report(|| Progress { activity: activity(), ..Progress::default() });
        self.control.check()
    }

    /// The normal form of the code on these coordinates, in that order.
    fn form(&mut self, points: &[u32]) -> Option<Vec<u64>> {
        self.failure.is_none().then(|| self.code.form(&widened(points), &mut self.work))
    }
}

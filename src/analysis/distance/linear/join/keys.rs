//! Choosing the keys of a join by estimated cost.

use super::logarithms::LogLayout;
use crate::analysis::distance::keys::KeyScheme;
use crate::linalg::planes::PlaneLayout;
use crate::support::counting::binomial_tail;
use crate::{Alphabet, InstructionSet};

/// The share of far pairs that the columns which are held may let through, and the planes which are
/// compared. A pair that passes costs about as much as some thousands that do not.
const HELD_MISSES: f64 = 1e-5;
const COMPARED_MISSES: f64 = 2e-4;

// Nanoseconds. Measure them by `perf` on f3-92-46 and f9-46-23, as the time in each function of
// `scan` over its words. `cargo bench --bench fields` checks the sum.
/// Starting a join, and each key of it.
const JOIN_NS: f64 = 500.0;
const KEY_NS: f64 = 500.0;
/// Making one limb of a word.
const MAKE_LIMB_NS: f64 = 0.5;
/// Normalising and hashing one limb of a word.
const HASH_LIMB_NS: f64 = 0.7;
/// Looking one word up among the hashes of the other list.
const SIEVE_NS: f64 = 3.0;
/// Sorting one word and fetching it from its bucket, if the lists fit the L2 cache and if not.
const SORT_NS: [f64; 2] = [6.0, 10.0];
/// Starting on a pair of buckets.
const BUCKET_NS: f64 = 35.0;
/// The limbs that fit the L2 cache, with the entries that sort them.
const CACHED_LIMBS: f64 = 3e5;
/// What the popcount of a pair and each of its planes cost, over a limb of the bare loop.
const COUNT_PER_LIMB: f64 = 1.5;
const PLANE_PER_LIMB: f64 = 0.9;
/// Testing a limb for one symbol, over a limb of the bare loop.
const LOGARITHM_PER_LIMB: f64 = 2.0;
/// The pairs in equal buckets, over those with equal keys.
const HASH_COLLISIONS: f64 = 1.2;

/// Lists are sieved first if a key has this many times more values than the shorter has words.
pub(super) const SPARSE: f64 = 3.0;

/// What the pairs of a join must satisfy, and the ways to find them.
#[derive(Clone)]
pub(super) struct SymbolJoin {
    pub(super) layout: PlaneLayout,
    pub(super) logs: LogLayout,
    /// The lists hold the first so many columns of the redundancy.
    pub(super) columns: usize,
    /// The first so many planes refute nearly every far pair.
    pub(super) compared: usize,
    pub(super) radius: usize,
    pub(super) instructions: InstructionSet,
    pub(super) schemes: Vec<KeyScheme>,
}

impl SymbolJoin {
    /// In a `sparse` code a symbol is 0 with that chance, and some columns do not speak for the
    /// others, so all are held.
    pub(super) fn new(
        field: &Alphabet,
        redundancy: usize,
        radius: usize,
        sparse: Option<f64>,
        instructions: InstructionSet,
    ) -> Self {
        let (q, keyed) = (field.size(), redundancy.min(64));
        let refutes =
            |&columns: &usize| binomial_tail(columns, radius, 1.0 - 1.0 / q as f64) < HELD_MISSES;
        let columns = (radius / 64 * 64 + 64..redundancy)
            .step_by(64)
            .find(|columns| sparse.is_none() && refutes(columns))
            .unwrap_or(redundancy);
        let layout = PlaneLayout::new(field, columns);
        let logs = LogLayout::new(q, layout.chunks);
        // Within a bucket the columns of the key, about this many, tell nothing.
        let telling = columns - 3 * keyed / (2 * radius + 6);
        let refutes = |&planes: &usize| {
            let mut classes = vec![0.0; 1 << planes];
            let codes = (0..q - 1).chain([usize::MAX]);
            codes.for_each(|code| classes[code % (1 << planes)] += 1.0 / q as f64);
            let differ = 1.0 - classes.iter().map(|share| share * share).sum::<f64>();
            binomial_tail(telling, radius, differ) < COMPARED_MISSES
        };
        let compared = (1..logs.planes.min(5)).find(refutes).unwrap_or(logs.planes);
        let agree = sparse.unwrap_or(1.0 / q as f64);
        let schemes = KeyScheme::all(keyed, radius, agree);
        Self { layout, logs, columns, compared, radius, instructions, schemes }
    }

    /// The cheapest keys for lists of these sizes, and the estimated nanoseconds to make and join them.
    pub(super) fn cheapest(&self, left: f64, right: f64) -> (KeyScheme, f64) {
        let (few, many, scalars) = (left.min(right), left.max(right), self.logs.order as f64);
        let (words, limbs, chunks) =
            (few + many, self.logs.limbs() as f64, self.logs.chunks as f64);
        let vector = self.instructions.nanos_per_limb();
        let pair = chunks * (COUNT_PER_LIMB + PLANE_PER_LIMB * self.compared as f64) * vector;
        let sort = SORT_NS[usize::from(words * (2.0 * limbs + 2.0) > CACHED_LIMBS)] * chunks;
        let option = |&scheme: &KeyScheme| {
            let (pairs, buckets) =
                (few * many * scalars / scheme.values, (scheme.values / scalars).max(1.0));
            let sorting = if buckets > SPARSE * few {
                words * SIEVE_NS + pairs * sort + pairs.min(few) * (sort + BUCKET_NS)
            } else {
                words * sort + buckets.min(few) * BUCKET_NS
            };
            let zeros = (few / scheme.values).min(1.0)
                * (scalars - 1.0)
                * (KEY_NS + words / scheme.values * sort / 2.0)
                / 2.0;
            (
                scheme,
                scheme.keys
                    * (KEY_NS
                        + words * limbs * HASH_LIMB_NS
                        + sorting
                        + zeros
                        + pairs * HASH_COLLISIONS * pair),
            )
        };
        let best = self.schemes.iter().map(option).min_by(|a, b| a.1.total_cmp(&b.1));
        let (scheme, cost) = best.expect("comparing every pair is a scheme");
        let making =
            self.layout.limbs() as f64 * (MAKE_LIMB_NS + scalars * LOGARITHM_PER_LIMB * vector);
        (scheme, JOIN_NS + words * making + cost)
    }

    /// The columns of each key.
    pub(super) fn keys(&self, scheme: KeyScheme) -> Vec<u64> {
        scheme.masks(self.columns.min(64), self.radius)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn some_key_misses_every_set_of_errors() {
        let field = Alphabet::field(3).unwrap();
        for (columns, radius) in
            (1..=14).flat_map(|columns| (0..=columns).map(move |radius| (columns, radius)))
        {
            let spec = SymbolJoin::new(&field, columns, radius, None, InstructionSet::Portable);
            for &scheme in &spec.schemes {
                let keys = spec.keys(scheme);
                assert_eq!(keys.len() as f64, scheme.keys);
                let mut errors =
                    (0..1u64 << columns).filter(|errors| errors.count_ones() as usize == radius);
                assert!(errors.all(|errors| keys.iter().any(|key| key & errors == 0)));
            }
        }
    }
}

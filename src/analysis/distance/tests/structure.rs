//! The cuts that rest on structure, with no probes: each must leave a word of every light orbit.

use std::collections::{BTreeSet, HashSet};
use std::sync::Mutex;

use super::{control, random_code, shifted_code, weight_by};
use crate::analysis::distance::cover::Systematic;
use crate::analysis::distance::goal::Goal;
use crate::analysis::distance::incumbent::Incumbent;
use crate::analysis::distance::lift::Lift;
use crate::analysis::distance::light_words::{LightWords, Visitor};
use crate::analysis::distance::symmetry::Symmetry;
use crate::analysis::distance::{Query, enumerate};
use crate::code::constructions::extend;
use crate::code::families::quadratic_residue;
use crate::support::random::{ChaCha8Rng, Draw};
use crate::{Bits, Metric, Word, Z4Code};

struct Collector(usize, Mutex<Vec<u64>>);

impl Visitor for Collector {
    type State = ();
    const NAME: usize = 0;

    fn radius(&self, _: &Goal<'_>) -> usize {
        self.0
    }

    fn visit(&self, (): &mut (), words: &[u64]) -> bool {
        self.1.lock().unwrap().extend(words);
        true
    }
}

fn nonzero_words(basis: &[Bits]) -> Vec<Bits> {
    let step = |word: &mut Bits, count: u32| {
        *word ^= &basis[count.trailing_zeros() as usize];
        Some(word.clone())
    };
    (1..1 << basis.len()).scan(Bits::zero(basis[0].length()), step).collect()
}

/// Lists the torsion code by each family of windows, and holds the orbits of what comes up under `maps`
/// to all words up to the radius. Returns the coverage and the most pivots outside of each family.
fn check_windows(
    code: &Z4Code,
    radii: impl Iterator<Item = usize> + Clone,
    round: usize,
    maps: impl Fn(&Symmetry, &Bits) -> Vec<Bits>,
) -> Vec<(Option<usize>, usize)> {
    let (basis, symmetry, windows) =
        (&code.torsion_basis(), Symmetry::find(code, None).unwrap(), &Default::default());
    let light = LightWords { basis, divisor: 1, symmetry: Some(&symmetry), windows };
    let families = windows.families(&symmetry, basis.len(), |order| Systematic::new(basis, order));
    let (query, control, words) = (Query::new(), control(round), nonzero_words(basis));
    let incumbent = Incumbent::new(&query, &control, code.rows()[0].clone());
    for (family, radius) in
        families.iter().flat_map(|family| radii.clone().map(move |r| (family, r)))
    {
        let collector = Collector(radius, Mutex::default());
        assert_eq!(
            light.list_windows(family, &collector, &Goal::whole(&incumbent), |_, _| ()),
            usize::MAX
        );
        let limbs = collector.1.into_inner().unwrap();
        let listed = limbs.chunks(code.length().div_ceil(64));
        let mut pending: Vec<_> =
            listed.map(|limbs| Bits::from_limbs(code.length(), limbs)).collect();
        let mut orbits = HashSet::new();
        while let Some(word) = pending.pop() {
            if orbits.insert(word.clone()) {
                pending.extend(maps(&symmetry, &word));
            }
        }
        let expected: HashSet<_> =
            words.iter().filter(|word| word.weight() <= radius).cloned().collect();
        assert!(
            orbits == expected,
            "{} of {} up to {radius}: {code:?}",
            orbits.len(),
            expected.len()
        );
    }
    let outside =
        |j: usize| families[j].windows.iter().map(|window| window.outside()).max().unwrap();
    (0..families.len()).map(|j| (families[j].coverage, outside(j))).collect()
}

#[test]
fn windows_meet_every_orbit_of_a_shift() {
    let (mut rng, mut seen) = (ChaCha8Rng::seed_from_u64(8), BTreeSet::new());
    for round in 0..400 {
        let (m, blocks) = (rng.random_range(2..12), rng.random_range(1..8));
        let [first, second] = [0; 2].map(|_| shifted_code(&mut rng, m, blocks, 1, round % 3 == 0));
        let rows = first.rows().iter().chain(second.rows().iter().filter(|_| m < 7));
        let code = Z4Code::twice(&Z4Code::span(first.length(), rows.cloned()).binary_residue());
        if !(2..13).contains(&code.k2()) {
            continue;
        }
        let d = nonzero_words(&code.torsion_basis()).iter().map(Bits::weight).min().unwrap();
        let radii = [d, d + 1, d + 2 + round % 5].into_iter();
        seen.extend(check_windows(&code, radii, round, |symmetry, word| {
            vec![symmetry.shift(word)]
        }));
    }
    let kinds = [(Some(1), 0), (Some(1), 1), (Some(1), 3), (Some(2), 0), (Some(2), 2)];
    assert!(kinds.iter().all(|kind| seen.contains(kind)), "{seen:?}");
}

#[test]
fn the_halves_of_a_projective_line_meet_every_orbit() {
    for (round, p) in [7, 17, 23, 31].into_iter().enumerate() {
        let code = extend(&quadratic_residue(p).unwrap()).unwrap();
        let inverse = |x: usize| (1..p).find(|y| x * y % p == p - 1);
        let maps = |symmetry: &Symmetry, word: &Bits| {
            let image = |x: usize| word.get(if x == p { 0 } else { inverse(x).unwrap_or(p) });
            vec![symmetry.shift(word), Bits::from_fn(p + 1, image)]
        };
        let radii = (4..=if p < 31 { p + 1 } else { 12 }).step_by(2);
        let families = check_windows(&code, radii, round, maps);
        assert!(families.iter().any(|family| family.0.is_none()), "{p}: {families:?}");
    }
}

#[test]
fn a_projective_line_is_found_only_where_the_group_keeps_the_code() {
    let has_line = |code: &Z4Code| Symmetry::find(code, None).unwrap().line().is_some();
    let qr = |p: usize| extend(&quadratic_residue(p).unwrap()).unwrap();
    assert!([7, 17, 41, 47, 73].map(qr).iter().all(has_line));
    // The shift still keeps a code whose last coordinate is doubled.
    let doubled = |word: &Word| Word::from_fn(24, |j| word.get(j) * if j == 23 { 2 } else { 1 });
    assert!(!has_line(&Z4Code::span(24, qr(23).rows().iter().map(doubled))));
    // The Reed-Muller code RM(2, 5) is extended cyclic, with the parameters of the residue code.
    let sequence = std::iter::successors(Some(1u8), |x| Some(x >> 1 | ((x ^ x >> 2) & 1) << 4));
    let points: Vec<u8> = sequence.take(31).chain([0]).collect();
    let monomial = |set: u8| Word::twice(Bits::from_fn(32, |j| points[j] & set == set));
    let rm = Z4Code::span(32, (0..32u8).filter(|set| set.count_ones() <= 2).map(monomial));
    assert!(rm.k2() == 16 && !has_line(&rm));
}

#[test]
fn a_type_two_code_loses_no_word_at_the_tightest_radius() {
    let (mut rng, mut residues) = (ChaCha8Rng::seed_from_u64(9), BTreeSet::new());
    for round in 0..300 {
        let whole = extend(&quadratic_residue([7, 23, 31, 47][round % 4]).unwrap()).unwrap();
        let k = whole.k1();
        let (k1, k2) = (rng.random_range(1..8), rng.random_range(0..6));
        let messages = random_code(&mut rng, k, k1, k2);
        let encode = |message: &Word| {
            let mut word = Word::zero(2 * k);
            whole
                .rows()
                .iter()
                .zip(message.digits())
                .for_each(|(row, a)| word.add_multiple(a, row));
            word
        };
        let code = Z4Code::span(2 * k, messages.rows().iter().map(encode));
        for metric in [Metric::Lee, Metric::Euclidean].into_iter().filter(|_| !code.is_zero()) {
            let d =
                weight_by(&code, metric, round, usize::MAX, |goal| enumerate::prove(&code, goal));
            for cap in d + 1..d + 9 {
                let lift = Lift::new(&code, true);
                assert_eq!(
                    weight_by(&code, metric, round, cap, |goal| lift.prove(goal)),
                    d,
                    "{code:?}"
                );
            }
            residues.insert((metric == Metric::Lee, d % 8));
        }
    }
    assert_eq!(residues.len(), 5, "{residues:?}");
}

#[test]
fn residue_codes_over_z4_give_their_distances_with_no_help() {
    for (round, p) in [17, 23, 31, 41, 47].into_iter().enumerate() {
        let code = extend(&quadratic_residue(p).unwrap()).unwrap();
        for metric in [Metric::Lee, Metric::Euclidean] {
            let plain = Lift::new(&code, false);
            let mut lift = Lift::new(&code, true);
            lift.symmetry = Symmetry::find(&code, None);
            let d = weight_by(&code, metric, round, 25, |goal| lift.prove(goal));
            // Without any structure nothing lighter turns up, and with it no slack is needed.
            if p < 47 || metric == Metric::Lee {
                assert_eq!(weight_by(&code, metric, round, d + 1, |goal| plain.prove(goal)), d);
            }
            assert_eq!(weight_by(&code, metric, round, d + 1, |goal| lift.prove(goal)), d);
        }
    }
}

//! The proofs on their own. In a whole run a probe often finds the lightest word first, which would
//! hide a proof that misses words.

pub(super) mod frozen;
mod orbits;
mod structure;

use std::collections::BTreeSet;

use super::coset::{Cosets, ResidueLifter, Twos};
use super::goal::Goal;
use super::incumbent::Incumbent;
use super::lift::Lift;
use super::light_words::{Visitor, collect_light_words};
use super::symmetry::Symmetry;
use super::zimmermann::Pivots;
use super::{Query, divisibility, enumerate, zimmermann};
use crate::linalg::z4::TorsionSpan;
use crate::support::random::{ChaCha8Rng, Choose, Draw};
use crate::{Bits, Control, InstructionSet, Metric, Word, Z4Code};

fn random_code(rng: &mut ChaCha8Rng, n: usize, k1: usize, k2: usize) -> Z4Code {
    let row = |i| Word::from_fn(n, |_| rng.random_range(0..4) << u8::from(i >= k1));
    Z4Code::span(n, (0..k1 + k2).map(row))
}

/// One generator with all its shifts in blocks of length m, and one fixed coordinate if `bordered`.
fn shifted_code(rng: &mut ChaCha8Rng, m: usize, blocks: usize, sign: u8, bordered: bool) -> Z4Code {
    let n = m * blocks + usize::from(bordered);
    let shift = |word: &Word| {
        let digit = |j| match j % m {
            _ if j == m * blocks => word.get(j),
            0 => sign * word.get(j + m - 1),
            _ => word.get(j - 1),
        };
        Some(Word::from_fn(n, digit))
    };
    let first = Word::from_fn(n, |_| rng.random_range(0..4));
    Z4Code::span(n, std::iter::successors(Some(first), shift).take(2 * m))
}

fn control(round: usize) -> Control {
    let sets: Vec<_> = InstructionSet::available().collect();
    Control::new().with_instructions(sets[round % sets.len()])
}

/// The weight that `prove` ends with, if it starts from knowing only the weight `start`.
fn weight_by(
    code: &Z4Code,
    metric: Metric,
    round: usize,
    start: usize,
    prove: impl Fn(&Goal<'_>) -> usize,
) -> usize {
    let (query, control) = (Query::new().metric(metric), control(round));
    let incumbent = Incumbent::new(&query, &control, Word::from_fn(code.length(), |_| 2));
    let goal = Goal { cap: start, ..Goal::whole(&incumbent) };
    assert_eq!(prove(&goal), usize::MAX);
    incumbent.upper()
}

#[test]
fn each_proof_finds_the_lightest_word_with_no_help() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for round in 0..500 {
        let (k1, k2) = (rng.random_range(1..9), rng.random_range(0..8));
        let n = k1 + k2 + rng.random_range(0..[12, 30, 30, 80, 150][round % 5]);
        let code = random_code(&mut rng, n, k1, k2);
        let metric = [Metric::Lee, Metric::Euclidean][round % 2];
        if code.k1() == 0 {
            continue;
        }
        let d = weight_by(&code, metric, round, usize::MAX, |goal| enumerate::prove(&code, goal));
        // The tightest cap leaves the proof no slack.
        for start in [d + 1, usize::MAX] {
            assert_eq!(
                weight_by(&code, metric, round, start, |goal| Lift::new(&code, true).prove(goal)),
                d,
                "{code:?}"
            );
            for pivots in
                [Pivots::All, Pivots::OfOrderFour].into_iter().filter(|_| code.log2_size() < 17)
            {
                assert_eq!(
                    weight_by(&code, metric, round, start, |goal| zimmermann::prove_on(
                        &code, pivots, goal
                    )),
                    d,
                    "{code:?}"
                );
            }
        }
    }
}

#[test]
fn shifts_are_found_and_lose_no_word() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for round in 0..200 {
        let (m, blocks) = (rng.random_range(3..13), rng.random_range(2..6));
        let code = shifted_code(&mut rng, m, blocks, [1, 3][round % 2], round % 3 == 0);
        let mut lift = Lift::new(&code, true);
        lift.symmetry = Symmetry::find(&code, None);
        assert!(lift.symmetry.as_ref().is_some_and(|symmetry| symmetry.order() >= m));
        let d =
            weight_by(&code, Metric::Lee, round, usize::MAX, |goal| enumerate::prove(&code, goal));
        assert_eq!(weight_by(&code, Metric::Lee, round, d + 1, |goal| lift.prove(goal)), d);
    }
    assert!(Symmetry::find(&random_code(&mut rng, 24, 12, 0), None).is_none());
}

#[test]
fn every_light_binary_word_is_listed_once() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let shapes =
        [(9, 9), (24, 20), (30, 21), (40, 22), (44, 22), (65, 18), (100, 22), (129, 16), (300, 14)];
    for (round, (n, k)) in shapes.into_iter().enumerate() {
        let basis = random_code(&mut rng, n, 0, k).torsion_basis();
        let (mut word, mut by_weight) = (Bits::zero(n), vec![Vec::new(); n + 1]);
        for count in 1..1u32 << basis.len() {
            word ^= &basis[count.trailing_zeros() as usize];
            let same = &mut by_weight[word.weight()];
            if same.len() < 20_000 {
                same.push(word.clone());
            }
        }
        let radius =
            by_weight.iter().take_while(|same| same.len() < 20_000).count().min(n / 2 + 1) - 1;
        let limbs = collect_light_words(&basis, radius, usize::MAX, &control(round)).unwrap();
        let mut listed: Vec<_> =
            limbs.chunks(n.div_ceil(64)).map(|limbs| Bits::from_limbs(n, limbs)).collect();
        let mut expected = by_weight[..=radius].concat();
        listed.sort();
        expected.sort();
        assert!(
            listed == expected,
            "[{n}, {k}]: {} listed, {} expected",
            listed.len(),
            expected.len()
        );
    }
}

#[test]
fn the_lightest_word_above_a_residue_is_found() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for round in 0..300 {
        let (k1, k2) = (rng.random_range(1..12), rng.random_range(6..13));
        let n = k1 + k2 + rng.random_range(4..[30, 70, 160][round / 3 % 3]);
        let code = random_code(&mut rng, n, k1, k2);
        let base = &code.rows()[0];
        let span = TorsionSpan::of(&code);
        let done = |complete: bool| if complete { usize::MAX } else { 0 };
        let least = weight_by(&code, Metric::Lee, round, usize::MAX, |goal| {
            done(enumerate::walk_coset(&span, base, goal))
        });
        for start in [least + 1, least + 2, least + 4].into_iter().filter(|_| code.k1() > 0) {
            let decoded =
                weight_by(&code, Metric::Lee, round, start, |goal| {
                    let cosets = Cosets::new(&code, goal.instructions());
                    let lifter = ResidueLifter {
                        cosets: &cosets,
                        goal,
                        twos: Twos::default(),
                        effort: f64::INFINITY,
                    };
                    // A batch goes through the filter, where one word with room for a 2 does not.
                    done(lifter.visit(
                        &mut Default::default(),
                        &base.low().limbs().repeat(1 + round % 2 * 10),
                    ))
                });
            assert_eq!(decoded, least, "{code:?}");
        }
    }
}

#[test]
fn a_planted_word_is_found_above_its_residue_with_each_number_of_2s() {
    let mut rng = ChaCha8Rng::seed_from_u64(10);
    for round in 0..240 {
        let (n, twos, odd) = ([64, 96, 150][round % 3], round / 3 % 5, rng.random_range(1..16));
        let mut digits: Vec<u8> = (0..n)
            .map(|j| {
                if j < odd { rng.random_range(0..2) * 2 + 1 } else { 2 * u8::from(j < odd + twos) }
            })
            .collect();
        digits.shuffle(&mut rng);
        let planted = Word::from_fn(n, |j| digits[j]);
        let others = random_code(&mut rng, n, n / 2 - 8, round % 8);
        let code = Z4Code::span(n, others.rows().iter().chain([&planted]).cloned());
        // Its place in the batch tries each half of each lane.
        let mut batch: Vec<_> = code.rows().iter().cycle().take(20).map(Word::low).collect();
        batch[round % 20] = planted.low();
        batch.extend([planted.low(); 4].into_iter().filter(|_| twos == 1));
        let limbs: Vec<u64> = batch
            .into_iter()
            .filter(|word| !word.is_zero())
            .flat_map(Bits::limbs)
            .copied()
            .collect();
        let found = weight_by(&code, Metric::Lee, round / 15, planted.lee_weight() + 1, |goal| {
            let cosets = Cosets::new(&code, goal.instructions());
            let lifter = ResidueLifter {
                cosets: &cosets,
                goal,
                twos: Twos::default(),
                effort: f64::INFINITY,
            };
            usize::MAX * usize::from(lifter.visit(&mut Default::default(), &limbs))
        });
        assert!(found <= planted.lee_weight(), "round {round}");
    }
}

#[test]
fn a_planted_word_is_found_in_a_level_of_many_pieces() {
    let mut rng = ChaCha8Rng::seed_from_u64(11);
    // The second redundancy has two limbs. Each word is as heavy as it can be on the first information set.
    for (round, (n, k, weight)) in
        [(84, 42, 18), (150, 60, 17), (84, 42, 18)].into_iter().enumerate()
    {
        let mut halves = [k, n - k].map(|size| (0..size).collect::<Vec<_>>());
        halves.iter_mut().for_each(|half| half.shuffle(&mut rng));
        let inside = weight * k / n;
        let planted = Bits::from_fn(n, |j| {
            if j < k { halves[0][j] < inside } else { halves[1][j - k] < weight - inside }
        });
        let mut basis = random_code(&mut rng, n, 0, k - 1).torsion_basis();
        basis.push(planted.clone());
        let control = control(InstructionSet::available().count() - 1).with_threads(1 + round);
        let limbs = collect_light_words(&basis, weight, usize::MAX, &control).unwrap();
        assert_eq!(limbs.chunks(n.div_ceil(64)).filter(|word| *word == planted.limbs()).count(), 1);
    }
}

#[test]
fn the_divisor_is_the_true_one() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    let mut seen = BTreeSet::new();
    for round in 0..6000 {
        // Repeated columns and rows of fitting weight make divisible codes common.
        let (n, metric) = (rng.random_range(3..9), [Metric::Lee, Metric::Euclidean][round % 2]);
        let columns: Vec<usize> =
            (0..n).flat_map(|j| vec![j; [1, 2, 2, 4][rng.random_range(0..4)]]).collect();
        let rows = (0..8).map(|_| Word::from_fn(n, |_| rng.random_range(0..4)).select(&columns));
        let code = Z4Code::span(
            columns.len(),
            rows.filter(|row| round % 5 == 0 || row.weight(metric) % 4 == 0).take(3),
        );
        let mut words = vec![Word::zero(columns.len())];
        for row in code.rows() {
            let plus = |(mut word, multiple): (Word, u8)| {
                word.add_multiple(multiple, row);
                word
            };
            words = words
                .into_iter()
                .flat_map(|word| (0..4).map(move |m| (word.clone(), m)))
                .map(plus)
                .collect();
        }
        if code.k1() > 0 {
            let most = 2 * metric.weight_of_two();
            let divisor = 1
                << words
                    .iter()
                    .fold(most, |bits, word| bits | word.weight(metric))
                    .trailing_zeros();
            assert_eq!(divisibility::of_code(&code, metric), divisor, "{code:?}");
            seen.insert((most, divisor));
        }
    }
    assert_eq!(seen.len(), 7, "every divisor came up: {seen:?}");
}

#[test]
fn a_stop_is_heard_between_the_residue_words_of_a_long_code() {
    let code = random_code(&mut ChaCha8Rng::seed_from_u64(7), 1000, 130, 0);
    let (query, row) = (Query::new(), &code.rows()[0]);
    let stopped = Control::new().with_time_limit(std::time::Duration::ZERO);
    for (control, gets_through) in [(Control::new(), true), (stopped, false)] {
        let incumbent = Incumbent::new(&query, &control, row.clone());
        let goal = Goal { cap: row.low().weight() + 3, ..Goal::whole(&incumbent) };
        let cosets = Cosets::new(&code, goal.instructions());
        let lifter = ResidueLifter {
            cosets: &cosets,
            goal: &goal,
            twos: Twos::default(),
            effort: f64::INFINITY,
        };
        assert_eq!(lifter.visit(&mut Default::default(), row.low().limbs()), gets_through);
    }
}

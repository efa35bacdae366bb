use super::packed_code::PackedCode;
use super::sieve::Sieve;
use super::*;
use crate::analysis::distance::{Query, of_packed};
use crate::linalg::packed::ShortWord;
use crate::support::random::{ChaCha8Rng, Draw};
use crate::{InstructionSet, Word};

fn distance(code: &Z4Code) -> usize {
    of_packed(code, &Query::new(), &Control::new())
        .and_then(|found| found.exact())
        .unwrap_or(usize::MAX)
}

#[test]
fn the_sieve_leaves_exactly_the_good_lifts() {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(1), &Control::new());
    let mut verdicts = [0; 2];
    for round in 0..120 {
        let (n, k1, k2) =
            (rng.random_range(12..30), rng.random_range(0..4), rng.random_range(1..4));
        let rows: Vec<_> = (0..k1 + k2)
            .map(|i| Word::from_fn(n, |_| rng.random_range(0..4) << u8::from(i >= k1)))
            .collect();
        let code = Z4Code::span(n, rows);
        let d = distance(&code).saturating_sub(rng.random_range(0..3)).max(1);
        let packed = PackedCode::new(&code, d);
        let half = code
            .rows()
            .get(code.k1())
            .filter(|_| round % 2 == 0)
            .map_or(0, |row| ShortWord::from_word(row).high_limb());
        let (base, mut span) =
            (ShortWord::from_limbs(half, rng.random::<u64>() >> (64 - n)), packed.torsion.clone());
        let directions: Vec<u64> = (0..6)
            .map(|_| rng.random::<u64>() >> (64 - n))
            .filter(|&h| span.insert(h, 0))
            .collect();
        let residues =
            packed.light_residues(half, &mut WorkBudget { left: 0.0, rng, control }).unwrap();
        for instructions in InstructionSet::available() {
            let mut alive = [u64::MAX >> (64 - (1 << directions.len()))];
            instructions.run(Sieve {
                code: &packed,
                base,
                directions: &directions,
                residues: &residues,
                alive: &mut alive,
            });
            for y in 0..1 << directions.len() {
                let high = crate::linalg::bits::ones(y)
                    .fold(base.high_limb(), |high, i| high ^ directions[i]);
                let larger = Z4Code::span(
                    n,
                    code.rows().iter().cloned().chain([ShortWord::from_limbs(half, high).word(n)]),
                );
                let is_good = larger != code && distance(&larger) >= d;
                assert_eq!(alive[0] >> y & 1 == 1, is_good, "{code:?}");
                verdicts[usize::from(is_good)] += 1;
            }
        }
    }
    assert!(verdicts[0] > 500 && verdicts[1] > 500, "{verdicts:?}");
}

#[test]
fn a_walk_keeps_its_shift_and_distance_and_its_recipes_read_back() {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(2), &Control::new());
    let mut visited = 0;
    for n in (1..30).chain([63, 64]) {
        let (shift, d) = (random_shift(n, rng), 1 + n / 4);
        let mut codes = Vec::new();
        let (target, budget) = (
            TargetParameters { n, k1: n / 5, k2: 1, d },
            &mut WorkBudget { left: 2e6, rng, control },
        );
        growth::walk(Z4Code::span(n, []), &shift, target, budget, &mut |code| {
            codes.push(code.clone());
            true
        });
        for code in codes {
            assert!(distance(&code) >= d);
            assert_eq!(crate::recipe::z4_code(&recipe(&code, &shift, rng)).unwrap(), code);
            visited += 1;
        }
    }
    assert!(visited > 100);
}

#[test]
fn columns_reach_the_octacode_and_keep_their_shift() {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(3), &Control::new());
    for (n, k1, k2, d) in [
        (8, 4, 0, 6),
        (1, 1, 0, 1),
        (15, 0, 4, 16),
        (21, 3, 3, 16),
        (100, 2, 1, 100),
        (24, 5, 2, 14),
    ] {
        let (code, shift) = columns::search(
            TargetParameters { n, k1, k2, d },
            &mut WorkBudget { left: 2e9, rng, control },
        )
        .unwrap();
        assert_eq!((code.length(), code.k1(), code.k2()), (n, k1, k2));
        assert!(distance(&code) >= d, "{code}");
        assert_eq!(shift.closure(code.rows()), code);
    }
}

#[test]
fn lifts_of_the_binary_golay_code_reach_distance_12() {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(4), &Control::new());
    let torsion = Z4Code::twice(&crate::code::families::golay().binary_torsion());
    let target = TargetParameters { n: 24, k1: 6, k2: 6, d: 12 };
    let code = (0..20)
        .find_map(|_| lifts::search(&torsion, target, &mut WorkBudget { left: 2e7, rng, control }))
        .unwrap();
    assert_eq!((code.k1(), code.k2(), distance(&code)), (6, 6, 12));
}

#[test]
fn each_kernel_chooses_the_same_columns() {
    let mut found = 0;
    for (n, k1, k2, d) in [(1, 1, 0, 1), (7, 2, 1, 4), (15, 0, 4, 12), (20, 2, 1, 14)] {
        let by = |set| {
            let (rng, control) =
                (&mut ChaCha8Rng::seed_from_u64(3), &Control::new().with_instructions(set));
            let budget = &mut WorkBudget { left: 2e6, rng, control };
            columns::search(TargetParameters { n, k1, k2, d }, budget).map(|(code, _)| code)
        };
        let plain = by(InstructionSet::Portable);
        found += usize::from(plain.as_ref().is_some_and(|code| distance(code) >= d));
        InstructionSet::available().for_each(|set| assert_eq!(by(set), plain));
    }
    assert!(found > 1);
}

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::certificate::{Count, Programme, Unknown};
use super::*;
use crate::analysis::bounds::claim::Claim;
use crate::analysis::bounds::upper_bound;
use crate::code::families;
use crate::linalg::packed::{ShortWord, all_words};
use crate::support::random::SplitMix;
use crate::{Word, Z4Code};

type Enumerator = BTreeMap<(usize, usize), i128>;

/// The number of nonzero words with each number of units and of 2s, by listing.
fn enumerator(code: &Z4Code) -> Enumerator {
    let words = all_words(code.rows().iter().map(ShortWord::from_word));
    let mut counts = Enumerator::new();
    for word in &words[1..] {
        let (units, twos) = (word.low_limb(), word.high_limb() & !word.low_limb());
        *counts.entry((units.count_ones() as usize, twos.count_ones() as usize)).or_default() += 1;
    }
    counts
}

fn distance(counts: &Enumerator) -> usize {
    counts.keys().map(|(a, b)| a + 2 * b).min().unwrap()
}

fn satisfies(programme: &Programme, weights: &[(usize, usize)], counts: &Enumerator) -> bool {
    let values: Vec<i128> = weights.iter().map(|w| counts.get(w).copied().unwrap_or(0)).collect();
    let holds = |count: &Count| {
        let terms = count.coefficients.iter().zip(&values).map(|(a, b)| a * b);
        let value = count.constant + terms.sum::<i128>();
        value == 0 || value > 0 && count.step > 0 && value % count.step == 0
    };
    let fits = |(unknown, value): (&Unknown, &i128)| {
        value % unknown.step == 0 && *value <= unknown.vectors
    };
    programme.counts.iter().all(holds) && programme.unknowns.iter().zip(&values).all(fits)
}

/// The best of some random codes, as only a good code comes near the constraints.
fn good_code(random: &mut SplitMix, is_binary: bool) -> Z4Code {
    let n = random.between(3, if is_binary { 14 } else { 8 });
    let (k1, k2) =
        if is_binary { (0, random.between(1, 7)) } else { (random.between(1, 3), random.below(4)) };
    let mut draw = || {
        let row = |i| ShortWord::random(random, n).times(if i < k1 { 1 } else { 2 });
        let mut rows: Vec<_> = (0..k1 + k2).map(row).collect();
        for row in rows.iter_mut().filter(|row| is_binary && row.weight() % 4 != 0) {
            *row = *row + ShortWord::from_limbs(0, 1);
        }
        Z4Code::span(n, rows.iter().map(|row| row.word(n)))
    };
    let codes = std::iter::repeat_with(&mut draw).filter(|code| !code.is_zero()).take(20);
    codes.max_by_key(|code| (code.log2_size(), distance(&enumerator(code)))).unwrap()
}

/// With the recorded bounds as premises, which are tight at these lengths.
#[test]
fn real_codes_meet_every_constraint_and_are_not_refuted() {
    let random = &mut SplitMix::new(3, 0);
    let golay = Z4Code::twice(&families::golay().binary_residue());
    let simplex = Z4Code::span(3, ["220", "022"].map(|row| row.parse::<Word>().unwrap()));
    let codes = (0..400).map(|i| good_code(random, i % 3 == 0));
    for code in codes.chain([families::octacode(), golay, simplex]) {
        let counts = enumerator(&code);
        let claim = Claim::new((code.length(), code.k1(), code.k2()), distance(&counts));
        let premises = Premises { claim, bound: &|(n, k1, k2)| upper_bound(n, k1, k2).unwrap() };
        assert!(counts.keys().all(|&(a, b)| premises.allows_word(a, b)), "{code:?}");
        assert!(!premises.refute_by_residuals() && !refutes(premises), "{code:?}");
        if claim.k1 > 0 {
            let dual = enumerator(&code.dual());
            assert!(dual.keys().all(|&(a, b)| premises.allows_dual_word(a, b)), "{code:?}");
            let (programme, weights) = enumerators::symmetrized(premises);
            assert!(satisfies(&programme, &weights, &counts), "{code:?}");
        } else if counts.keys().all(|(_, b)| b % 2 == 0) {
            let (cases, weights) = enumerators::binary(premises);
            assert!(cases.iter().any(|case| satisfies(case, &weights, &counts)), "{code:?}");
        }
    }
}

fn one_unknown(step: i128, counts: &[(i128, i128, i128)]) -> Programme {
    let count = |&(constant, factor, step)| Count { constant, coefficients: vec![factor], step };
    let unknowns = vec![Unknown { vectors: 100, step }];
    Programme { size: 100, unknowns, counts: counts.iter().map(count).collect() }
}

#[test]
fn a_false_certificate_refutes_nothing() {
    let by = |factors: [i32; 2]| Vec::from_iter(factors.map(BigInt::from).into_iter().enumerate());
    // 3 <= x <= 2
    let empty = one_unknown(1, &[(-3, 1, 1), (2, -1, 1)]);
    assert!(empty.is_refuted_by(&by([1, 1])) && empty.is_refuted_by(&by([1001, 1000])));
    assert!(!empty.is_refuted_by(&by([2, 1])) && !empty.is_refuted_by(&by([0, 0])));
    // 2 <= x <= 3, where only the signs are wrong.
    assert!(!one_unknown(1, &[(-2, 1, 1), (3, -1, 1)]).is_refuted_by(&by([-1, -1])));
}

#[test]
fn branching_keeps_every_multiple_of_a_step() {
    for (least, most, step) in
        (1..9).flat_map(|a| (a..9).flat_map(move |b| (1..5).map(move |s| (a, b, s))))
    {
        let programme = one_unknown(step, &[(-least, 1, 1), (most, -1, 1)]);
        assert_eq!(branching::refutes(programme), (least..=most).all(|x| x % step != 0));
    }
}

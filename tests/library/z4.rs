use rand::RngExt;
use skewcodes::{Metric, Word};

use crate::common::*;

#[test]
fn word_arithmetic_is_digitwise() {
    let mut rng = rng(1);
    for n in LENGTHS {
        let rows = random_rows(&mut rng, n, 2, 0);
        let (a, b) = (word(&rows[0]), word(&rows[1]));
        let pairs = || rows[0].iter().zip(&rows[1]);
        for scalar in 0..4 {
            let mut sum = a.clone();
            sum.add_multiple(scalar, &b);
            assert_eq!(
                digits(&sum),
                pairs().map(|(x, y)| (x + scalar * y) % 4).collect::<Digits>()
            );
        }
        assert_eq!(a.dot(&b), pairs().fold(0, |sum, (x, y)| (sum + x * y) % 4));
        assert_eq!(digits(&-a.clone()), rows[0].iter().map(|x| (4 - x) % 4).collect::<Digits>());
        for metric in [Metric::Lee, Metric::Hamming, Metric::Euclidean] {
            assert_eq!(a.weight(metric), weight(&rows[0], metric));
        }
        assert_eq!(a.to_string().parse::<Word>().unwrap(), a);
    }
}

#[test]
fn standard_form_has_the_span_and_type_of_the_rows() {
    let mut rng = rng(2);
    for n in LENGTHS.repeat(12) {
        let rows = awkward_rows(&mut rng, n, 8);
        let (built, plain) = (code(n, &rows), span(n, &rows));
        assert_eq!(words(&built), plain);
        let even = plain.iter().filter(|word| word.iter().all(|digit| digit % 2 == 0)).count();
        assert_eq!((1 << built.log2_size(), 1 << (built.k1() + built.k2())), (plain.len(), even));
        assert_eq!(built.binary_torsion().dimension(), built.k1() + built.k2());
        for member in plain.iter().take(20) {
            let mut near = member.clone();
            near[rng.random_range(0..n)] = rng.random_range(0..4);
            assert!(
                built.contains(&word(member))
                    && built.binary_residue().contains(word(member).low())
            );
            assert_eq!(built.contains(&word(&near)), plain.contains(&near));
        }
        let other_rows: Vec<_> = plain.into_iter().rev().collect();
        assert_eq!(code(n, &other_rows), built, "the standard form is unique");
    }
}

#[test]
fn the_dual_is_orthogonal_and_as_large_as_possible() {
    let mut rng = rng(3);
    for n in LENGTHS.repeat(6) {
        let built = code(n, &awkward_rows(&mut rng, n, 2 * n.min(40)));
        let dual = built.dual();
        assert!(built.rows().iter().all(|a| dual.rows().iter().all(|b| a.dot(b) == 0)));
        assert_eq!(built.log2_size() + dual.log2_size(), 2 * n);
        assert_eq!(dual.dual(), built);
        assert_eq!(dual.binary_torsion(), built.binary_residue().dual());
    }
}

//! The rank and the kernel of Carlet's image, from its words.

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::prelude::*;
use skewcodes::{Alphabet, LinearCode};

use super::plain::{Plain, Table};

/// The values of the affine function that has the digits of `a` as its coefficients.
fn carlet(a: usize, p: usize, size: usize) -> impl Iterator<Item = u16> {
    let (e, digit) = (size.ilog(p), move |a: usize, i| a / p.pow(i) % p);
    (0..size / p).map(move |y| {
        ((digit(a, e - 1) + (0..e - 1).map(|i| digit(a, i) * digit(y, i)).sum::<usize>()) % p)
            as u16
    })
}

#[test]
fn rank_and_kernel_are_those_of_the_image() {
    let rng = &mut ChaCha8Rng::seed_from_u64(7);
    let spaces: [(usize, &[&str]); 8] = [
        (2, &["Z8"]),
        (2, &["Z16"]),
        (2, &["Z32"]),
        (3, &["Z9"]),
        (3, &["Z27"]),
        (5, &["Z25"]),
        (2, &["F2", "Z4", "Z8"]),
        (3, &["F3", "Z9"]),
    ];
    let mut kinds = BTreeSet::new();
    for (p, rings) in spaces.into_iter().cycle().take(160) {
        let blocks = rings.iter().map(|ring| (rng.random_range(1..6), Table::new(ring))).collect();
        let plain = Plain {
            blocks,
            actions: vec![vec![0; rings.len()]],
            side: Side::Left,
            keys: String::new(),
        };
        let multiple = |rng: &mut ChaCha8Rng| {
            let word = plain.random(rng);
            (1..p.pow(rng.random_range(0..2))).fold(word.clone(), |sum, _| plain.sum(&sum, &word))
        };
        let rows: Vec<_> = (0..rng.random_range(1..4)).map(|_| multiple(rng)).collect();
        let code = Code::from_recipe(&plain.recipe(&rows, false)).unwrap();
        if code.size() > 800u32.into() {
            continue;
        }
        let map = |word: Vec<usize>| {
            plain
                .coordinates()
                .zip(word)
                .flat_map(|((_, ring), a)| carlet(a, p, ring.size()))
                .collect()
        };
        let image: BTreeSet<Vec<u16>> = plain.span(&rows, false).into_iter().map(map).collect();
        let moved =
            |a: &[u16], b: &[u16]| Vec::from_iter(a.iter().zip(b).map(|(a, b)| (a + b) % p as u16));
        let kernel =
            image.iter().filter(|a| image.iter().all(|b| image.contains(&moved(a, b)))).count();
        let n = image.first().unwrap().len();
        let rank = LinearCode::from_rows(&Alphabet::field(p).unwrap(), n, Vec::from_iter(image))
            .unwrap()
            .rank();
        let found = code.gray_invariants(&Control::new()).unwrap().unwrap();
        assert_eq!(
            (found.rank, found.kernel_dimension),
            (rank, kernel.ilog(p) as usize),
            "{}",
            code.recipe()
        );
        kinds.insert((p, rank == found.kernel_dimension));
    }
    assert!(kinds.len() >= 5, "linear images and others were met: {kinds:?}");
}

use std::collections::BTreeSet;

use skewcodes::Metric;
use skewcodes::constructions::*;

use super::*;

/// The words `join(x, y)` for all x in `a` and y in `b`.
fn pairs(a: &Code, b: &Code, join: impl Fn(&[u8], &[u8]) -> Digits) -> BTreeSet<Digits> {
    let (ys, join) = (&words(b), &join);
    words(a).iter().flat_map(|x| ys.iter().map(move |y| join(x, y))).collect()
}

#[test]
fn the_side_by_side_constructions_have_their_words() {
    let rng = &mut rng(1);
    for n in [1, 2, 3, 5, 8, 33, 64].repeat(8) {
        let (a, b) = (random_code(rng, n, 5), random_code(rng, n, 4));
        let constants = code(n, &[vec![1; n]]);
        assert_eq!(words(&sum(&a, &b).unwrap()), pairs(&a, &b, |x, y| [x, y].concat()));
        assert_eq!(
            words(&plotkin(&a, &b).unwrap()),
            pairs(&a, &b, |x, y| [x, &add(x, 1, y)].concat())
        );
        let doubled = pairs(&a, &constants, |c, t| [c, &add(c, 2, t)].concat());
        assert_eq!(words(&double(&a).unwrap()), doubled);
        let quadrupled = pairs(&a, &constants, |c, t| (0..4).flat_map(|s| add(c, s, t)).collect());
        assert_eq!(words(&quadruple(&a).unwrap()), quadrupled);
    }
}

#[test]
fn juxtaposing_keeps_the_type_and_adds_the_distances() {
    let rng = &mut rng(2);
    let mut joined = 0;
    for _ in 0..400 {
        let (a, b) = (random_code(rng, 5, 5), random_code(rng, 7, 5));
        let Ok(both) = juxtapose(&a, &b) else {
            assert_ne!((a.k1(), a.k2()), (b.k1(), b.k2()));
            continue;
        };
        joined += 1;
        assert_eq!((both.k1(), both.k2()), (a.k1(), a.k2()));
        assert_eq!(puncture(&both, &Vec::from_iter(5..12)).unwrap(), a);
        assert_eq!(puncture(&both, &Vec::from_iter(0..5)).unwrap(), b);
        assert!(lee_distance(&both) >= lee_distance(&a).zip(lee_distance(&b)).map(|(a, b)| a + b));
    }
    assert!(joined > 20);
}

#[test]
fn coordinates_come_and_go_as_defined() {
    let rng = &mut rng(3);
    for n in [2, 3, 4, 6, 9, 65].repeat(30) {
        let a = random_code(rng, n, 7);
        let all = words(&a);
        let gone: Vec<usize> = (1..n).rev().filter(|_| rng.random_ratio(2, n as u32)).collect();
        let cut = |word: &Digits| (0..n).filter(|j| !gone.contains(j)).map(|j| word[j]).collect();
        assert_eq!(words(&puncture(&a, &gone).unwrap()), all.iter().map(cut).collect());
        let vanishing = all.iter().filter(|word| gone.iter().all(|&j| word[j] == 0));
        assert_eq!(words(&shorten(&a, &gone).unwrap()), vanishing.map(cut).collect());
        let check = |word: &Digits| word.iter().fold(0, |sum, digit| (sum + 3 * digit) % 4);
        let extended = all.iter().map(|word| [&word[..], &[check(word)]].concat());
        assert_eq!(words(&extend(&a).unwrap()), extended.collect());
        let padded = all.iter().map(|word| [&word[..], &[0, 0]].concat());
        assert_eq!(words(&pad(&a, 2).unwrap()), padded.collect());
    }
}

#[test]
fn there_is_a_subcode_of_every_possible_type() {
    let rng = &mut rng(4);
    for _ in 0..60 {
        let a = random_code(rng, 7, 9);
        for (k1, k2) in (0..6).flat_map(|k1| (0..8).map(move |k2| (k1, k2))) {
            let found = subcode(&a, k1, k2);
            assert_eq!(found.is_ok(), k1 <= a.k1() && k1 + k2 <= a.rows().len());
            if let Ok(found) = found {
                assert_eq!((found.k1(), found.k2()), (k1, k2));
                assert!(found.rows().iter().all(|row| a.contains(row)));
            }
        }
    }
}

#[test]
fn construction_x_tags_each_coset_with_its_own_tail() {
    let rng = &mut rng(5);
    for _ in 0..300 {
        let a = random_code(rng, 6, 8);
        let all = Vec::from_iter(words(&a));
        let picks =
            (0..rng.random_range(0..3)).map(|_| all[rng.random_range(0..all.len())].clone());
        let b = code(6, &picks.collect::<Vec<_>>());
        let c = build("extend(dual(zero(6)))");
        let x = construction_x(&a, &b, &c).unwrap();
        let tail = Vec::from_iter(6..13);
        assert_eq!(x.log2_size(), a.log2_size());
        assert_eq!(puncture(&x, &tail).unwrap(), a);
        assert_eq!(shorten(&x, &tail).unwrap(), b);
        assert!(x.rows().iter().all(|row| c.contains(&word(&digits(row)[6..]))));
        let distance = |code| minimum_weight(&words(code), Metric::Lee).unwrap_or(99);
        assert!(distance(&x) >= distance(&b).min(distance(&a) + 2));
    }
}

//! Quantum codes from their matrices (X|Z), by going through all operators.

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::analysis::quantum::Construction;
use skewcodes::prelude::*;

use super::plain::{Plain, Table, Word, Words};

#[test]
fn parameters_are_those_of_the_operators() {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(8), Control::new().with_threads(1));
    let mut kinds = BTreeSet::new();
    for (round, (q, n)) in
        [(2, 6), (3, 4), (2, 5), (4, 3), (5, 2)].into_iter().cycle().take(150).enumerate()
    {
        let field = Table::new(&format!("F{q}"));
        let plain = Plain {
            blocks: vec![(2 * n, field.clone())],
            actions: (0..q).map(|a| vec![a]).collect(),
            side: Side::Left,
            keys: String::new(),
        };
        let half =
            |a: &Word, b: &Word| (0..n).fold(0, |sum, j| field.add[sum][field.mul[a[j]][b[n + j]]]);
        let commute = |a: &Word, b: &Word| half(a, b) == half(b, a);
        let (is_css, is_assisted, mut rows) = (round % 4 == 0, round % 3 == 0, Vec::<Word>::new());
        for _ in 0..rng.random_range(n - 1..=n) {
            let row = loop {
                let (mut row, side): (Word, usize) =
                    ((0..2 * n).map(|_| rng.random_range(0..q)).collect(), rng.random_range(0..2));
                if is_css {
                    row[side * n..][..n].fill(0);
                }
                // A light first row makes impure codes.
                if rows.is_empty() && round % 7 < 3 {
                    (1..n).for_each(|j| (row[j], row[n + j]) = (0, 0));
                }
                if is_assisted || rows.iter().all(|other| commute(&row, other)) {
                    break row;
                }
            };
            rows.push(row);
        }
        let group = plain.span(&rows, false);
        let normalizer: Words =
            plain.all().into_iter().filter(|a| rows.iter().all(|b| commute(a, b))).collect();
        let shared = &group & &normalizer;
        let [dimension, shared_dimension] =
            [&group, &shared].map(|words| words.len().ilog(q) as usize);
        let c = (dimension - shared_dimension) / 2;
        let k = n + c - dimension;
        let weight = |a: &Word| (0..n).filter(|&j| a[j] + a[n + j] > 0).count();
        let errors = || {
            normalizer.iter().filter(|a| if k == 0 { weight(a) > 0 } else { !shared.contains(*a) })
        };
        let (d, lightest) =
            (errors().map(weight).min(), normalizer.iter().map(weight).filter(|&w| w > 0).min());

        let recipe = plain.recipe(&rows, false);
        let code = Code::from_recipe(&recipe).unwrap().halves_as_stabilizer().unwrap();
        assert_eq!(code.quantum(None, Construction::Css, &control).is_ok(), c == 0, "{recipe}");
        let found = code.quantum(None, Construction::Assisted, &control).unwrap();
        let pure = d.map(|_| d == lightest);
        assert_eq!(
            (found.q(), found.n(), found.k(), found.c(), found.d(), found.pure()),
            (q, n, k, c, d, pure),
            "{recipe}"
        );
        if is_css {
            let of_side = |zero: usize| {
                errors().filter(|a| a[zero * n..][..n].iter().all(|&a| a == 0)).map(weight).min()
            };
            assert_eq!((found.dz(), found.dx()), (of_side(0), of_side(1)), "{recipe}");
        }
        assert_eq!(Code::from_recipe(&code.recipe()).unwrap(), code);
        kinds.insert((c > 0, pure));
    }
    assert!(
        [(false, Some(false)), (false, Some(true)), (true, Some(true))]
            .iter()
            .all(|kind| kinds.contains(kind))
    );
}

#[test]
fn both_distances_of_a_css_code() {
    let [first, second] =
        ["cyclic(15, 1+x+x^4, ring=F2)", "cyclic(15, 1+x^4+x^6+x^7+x^8, ring=F2)"]
            .map(|recipe| Code::from_recipe(recipe).unwrap());
    let found = first.quantum(Some(&second), Construction::Css, &Control::new()).unwrap();
    assert_eq!(
        (found.to_string(), found.dz(), found.dx()),
        ("[[15, 3, 3]]_2".to_owned(), Some(3), Some(5))
    );
}

//! Quantum codes by every method, against each other and against the definitions.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use skewcodes::analysis::distance::Method;
use skewcodes::analysis::quantum::{Construction, QuantumParameters};
use skewcodes::prelude::*;
use skewcodes::{Alphabet, InstructionSet, LinearCode, Symbol};

use crate::common;

fn control(round: usize) -> Control {
    let sets: Vec<_> = InstructionSet::available().collect();
    Control::new().with_threads(1 + round % 2).with_instructions(sets[round % sets.len()])
}

fn summary(found: &QuantumParameters) -> (String, Option<bool>, Option<usize>, Option<usize>) {
    (found.to_string(), found.pure(), found.dz(), found.dx())
}

/// The rows (X|Z) of k fewer commuting operators than qudits, by random gates on pairs of qudits. Few gates leave
/// light operators, and so impure codes.
fn stabilizer(
    rng: &mut ChaCha8Rng,
    field: &Alphabet,
    [n, k]: [usize; 2],
    gates: usize,
) -> Vec<Vec<Symbol>> {
    let mut rows: Vec<Vec<Symbol>> =
        (0..n - k).map(|i| (0..2 * n).map(|j| Symbol::from(i == j)).collect()).collect();
    for _ in 0..gates {
        let (i, j, c) = (
            rng.random_range(0..n),
            rng.random_range(0..n),
            rng.random_range(1..field.size()) as Symbol,
        );
        for row in &mut rows {
            (row[i], row[n + i]) = (row[n + i], field.neg(row[i]));
            row[n + j] = field.add(row[n + j], field.mul(c, row[i]));
            if i != j {
                row[n + i] = field.add(row[n + i], field.mul(c, row[j]));
            }
        }
    }
    rows
}

#[test]
fn all_methods_agree_with_a_walk_through_the_operators() {
    let (mut rng, mut kinds) = (common::rng(26), BTreeSet::new());
    for round in 0..90 {
        let (q, n) = [(2, 17), (3, 10), (2, 14), (4, 7), (5, 6)][round % 5];
        let (field, k) = (Alphabet::field(q).unwrap(), rng.random_range(0..3));
        let mut rows = stabilizer(&mut rng, &field, [n, k], n * [6, 12, 30][round % 3]);
        // A qudit that only an operator of weight 2 ties to the others makes the code degenerate.
        let n = n + round % 2;
        if round % 2 == 1 {
            for row in &mut rows {
                *row = [&row[..n - 1], &[row[0]], &row[n - 1..], &[0]].concat();
            }
            rows.push(
                (0..2 * n)
                    .map(|j| {
                        if j == n {
                            1
                        } else if j == 2 * n - 1 {
                            field.neg(1)
                        } else {
                            0
                        }
                    })
                    .collect(),
            );
        }
        let code = Code::from(LinearCode::from_rows(&field, 2 * n, rows).unwrap())
            .halves_as_stabilizer()
            .unwrap();
        let by = |method| {
            code.quantum_proof(None, Construction::Stabilizer)
                .method(method)
                .parameters(&control(round))
                .unwrap()
        };
        let plain = by(Method::Enumerate);
        let lightest = code
            .dual(InnerProduct::Symplectic)
            .unwrap()
            .distance(&Query::new().method(Method::Enumerate), &control(round));
        assert_eq!(
            plain.pure(),
            Some(lightest.unwrap().unwrap().exact() == plain.d()),
            "{}",
            code.recipe()
        );
        for method in [Method::Auto, Method::BrouwerZimmermann, Method::Columns, Method::Clusters] {
            assert_eq!(summary(&by(method)), summary(&plain), "{method:?}: {}", code.recipe());
        }
        kinds.insert((plain.pure(), plain.d().unwrap().min(3)));
    }
    assert!(kinds.contains(&(Some(false), 3)) && kinds.contains(&(Some(true), 3)), "{kinds:?}");
}

#[test]
fn the_join_of_symbols_agrees_with_the_binary_image() {
    let mut rng = common::rng(27);
    for round in 0..6 {
        let (n, k) = (rng.random_range(36..44), rng.random_range(1..12));
        let rows = stabilizer(&mut rng, &Alphabet::F2, [n, k], 40 * n);
        let code = Code::from(LinearCode::from_rows(&Alphabet::F2, 2 * n, rows).unwrap())
            .halves_as_stabilizer()
            .unwrap();
        let by = |method| {
            code.quantum_proof(None, Construction::Stabilizer)
                .method(method)
                .parameters(&control(round))
                .unwrap()
        };
        assert_eq!(summary(&by(Method::BrouwerZimmermann)), summary(&by(Method::Lift)));
    }
}

#[test]
fn hamming_distances_over_rings_and_blocks_are_those_of_the_weights() {
    let recipes = [
        "blocks([block(7, ring=F2), block(7, ring=F4)], [1+x+x^3, w+x+wx^2], scalars=F2)",
        "cyclic(9, w+x+x^2+wx^5, ring=F8, scalars=F2)",
        "cyclic(8, w+x+w^3x^2+x^5, ring=F9, scalars=F3)",
        "cyclic(5, w+x+w^7x^2, ring=F16, scalars=F4)",
        "cyclic(7, u+vx+x^2+x^3+x^4+x^5+ux^6, ring=F2[u,v]/(u^2,v^2,uv))",
        "cyclic(6, w+x+2x^2, ring=GR(4,2), scalars=Z4)",
    ];
    for (round, recipe) in recipes.into_iter().enumerate() {
        let (code, query) =
            (Code::from_recipe(recipe).unwrap(), Query::new().metric(Metric::Hamming));
        let by = |method| {
            code.distance(&query.method(method), &control(round)).unwrap().unwrap().exact()
        };
        let methods = [Method::Auto, Method::BrouwerZimmermann, Method::Columns, Method::Clusters];
        assert_eq!(methods.map(by), [by(Method::Enumerate); 4], "{recipe}");
    }
}

#[test]
fn bicycle_codes_have_their_published_parameters() {
    let codes = [
        ("bicycle(6, 6, x^3+y+y^2, y^3+x+x^2)", "[[72, 12, 6]]_2"),
        ("bicycle(15, 3, x^9+y+y^2, 1+x^2+x^7)", "[[90, 8, 10]]_2"),
        ("bicycle(12, 6, x^3+y+y^2, y^3+x+x^2)", "[[144, 12, 12]]_2"),
        ("bicycle(63, 1+x+x^14+x^16+x^22, 1+x^3+x^13+x^20+x^42)", "[[126, 28, 8]]_2"),
        ("bicycle(23, 1+x^5+x^8+x^12, 1+x+x^5+x^7)", "[[46, 2, 9]]_2"),
        ("bicycle(14, 14, 1+x, 1+y)", "[[392, 2, 14]]_2"),
        ("bicycle(7, 9, 1-x, 1-y, ring=F5)", "[[126, 2, 7]]_5"),
    ];
    for (round, (recipe, parameters)) in codes.into_iter().enumerate() {
        let found = Code::from_recipe(recipe)
            .unwrap()
            .quantum(None, Construction::Css, &control(round))
            .unwrap();
        assert_eq!(
            (found.to_string().as_str(), found.dz(), found.dx()),
            (parameters, found.d(), found.d())
        );
    }
    let toric = "stabilizer(XIXIXXII, IXIXXXII, XIXIIIXX, ZZIIZIZI, ZZIIIZIZ, IIZZZIZI)";
    assert_eq!(Code::from_recipe("bicycle(2, 2, 1+x, 1+y)"), Code::from_recipe(toric));
}

/// The checks on the vertices and on the faces of a torus of `l` by `m` squares, with the edges in any order.
fn sides_of_a_torus(rng: &mut ChaCha8Rng, [l, m]: [usize; 2], split: usize) -> [Code; 2] {
    let mut places = Vec::from_iter(0..2 * l * m + split);
    places.shuffle(rng);
    let edge = |side: usize, i: usize, j: usize| side * l * m + i % l * m + j % m;
    let star = |g: usize| {
        vec![
            edge(0, g / m, g),
            edge(0, g / m + l - 1, g),
            edge(1, g / m, g),
            edge(1, g / m, g + m - 1),
        ]
    };
    let face = |g: usize| {
        vec![edge(0, g / m, g), edge(0, g / m, g + 1), edge(1, g / m, g), edge(1, g / m + 1, g)]
    };
    let (mut stars, mut faces) =
        (Vec::from_iter((0..l * m).map(star)), Vec::from_iter((0..l * m).map(face)));
    // A new vertex cuts each of the first edges in two.
    for (old, new) in (0..split).zip(2 * l * m..) {
        stars[old][0] = new;
        stars.push(vec![old, new]);
        faces.iter_mut().filter(|face| face.contains(&old)).for_each(|face| face.push(new));
    }
    [stars, faces].map(|checks| {
        let row =
            |check: &Vec<usize>| places.iter().map(|j| Symbol::from(check.contains(j))).collect();
        LinearCode::from_rows(&Alphabet::F2, places.len(), checks.iter().map(row))
            .unwrap()
            .dual()
            .into()
    })
}

#[test]
fn the_sides_of_a_graph_may_differ() {
    let mut rng = common::rng(28);
    for (round, [l, m]) in [[5, 9], [6, 13], [9, 12]].into_iter().enumerate() {
        // Each cycle of l edges gets one more, and the cuts stay as they are.
        let [first, second] = sides_of_a_torus(&mut rng, [l, m], m);
        for method in [Method::Auto, Method::Cycles, Method::Clusters] {
            let found = first
                .quantum_proof(Some(&second), Construction::Css)
                .method(method)
                .parameters(&control(round))
                .unwrap();
            assert_eq!(
                (found.k(), found.d(), found.dz(), found.dx()),
                (2, Some(l), Some(l + 1), Some(l)),
                "{method:?}"
            );
        }
    }
}

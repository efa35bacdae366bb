//! The sparse methods against all words by brute force, with no probes.

use std::collections::HashSet;

use super::checks::{LightSpan, light_weight};
use super::{Kinship, SparseProver, kinship};
use crate::analysis::distance::Method;
use crate::analysis::distance::exchange::{Basis, symbol_weight};
use crate::analysis::distance::prover::Prover;
use crate::analysis::distance::symbol_code::SymbolCode;
use crate::analysis::distance::tests::frozen::{
    Words, all_words, closure, lightest_by_class, met, radius_among, support,
};
use crate::linalg::form::StandardForm;
use crate::support::random::{Choose, SplitMix};
use crate::{Alphabet, LinearCode, Metric, Symbol};

fn unit(rng: &mut SplitMix, field: &Alphabet) -> Symbol {
    rng.between(1, field.size() - 1) as Symbol
}

/// The checks (A | B) and (B^T | -A^T) on an l by m torus, for polynomials with these exponents.
fn bicycle(
    rng: &mut SplitMix,
    field: &Alphabet,
    [l, m]: [usize; 2],
    exponents: [&[[usize; 2]]; 2],
) -> [Words; 2] {
    let polynomials =
        exponents.map(|terms| Vec::from_iter(terms.iter().map(|&[i, j]| (i, j, unit(rng, field)))));
    [0, 1].map(|side| {
        let row = |g: usize| {
            let mut row = vec![0; 2 * l * m];
            for block in 0..2 {
                for &(i, j, a) in &polynomials[block ^ side] {
                    let (i, j) = if side == 0 { (i, j) } else { (l - i, m - j) };
                    let entry = &mut row[block * l * m + (g / m + i) % l * m + (g + j) % m];
                    *entry = field.add(*entry, if side + block == 2 { field.neg(a) } else { a });
                }
            }
            row
        };
        (0..l * m).map(row).collect()
    })
}

/// The rows with their symbols in another order, and each times a scalar.
fn disguised<const N: usize>(
    rng: &mut SplitMix,
    field: &Alphabet,
    width: usize,
    codes: [LinearCode; N],
) -> [LinearCode; N] {
    let mut symbols: Vec<_> =
        (0..codes[0].length() / width).map(|j| (j, unit(rng, field))).collect();
    symbols.shuffle(&mut rng.rng());
    let image = |row: &Vec<Symbol>| {
        symbols
            .iter()
            .flat_map(|&(j, c)| row[j * width..][..width].iter().map(move |&a| field.mul(c, a)))
            .collect()
    };
    codes.map(|code| LinearCode::span(field, code.length(), code.rows().iter().map(image)))
}

/// A code with sparse checks, and a subcode of light words. By the `kind` it is one side of a bicycle code, with or
/// without its stabilizers, or has no structure.
fn sparse_code(rng: &mut SplitMix, field: &Alphabet, width: usize, kind: usize) -> [LinearCode; 2] {
    let most = 4200usize.ilog(field.size()) as usize;
    if kind < 2 && width == 1 {
        let l = rng.between(1, 3);
        let (size, terms) = ([l, rng.between(2, (most / l).max(2))], rng.between(2, 3));
        let [a, b] =
            [0; 2].map(|_| Vec::from_iter((0..terms).map(|_| size.map(|order| rng.below(order)))));
        let [x, z] = bicycle(rng, field, size, [&a, &b])
            .map(|rows| LinearCode::span(field, rows[0].len(), rows));
        let subcode =
            LinearCode::span(field, z.length(), z.rows().iter().filter(|_| kind == 0).cloned());
        return disguised(rng, field, 1, [x.dual(), subcode]);
    }
    let (n, period) = (rng.between(2, 5) * 3, if kind == 0 { 3 } else { 1 });
    let mut checks = Vec::new();
    while n * width - LinearCode::span(field, n * width, checks.clone()).rank()
        > most.min(n * width - 2)
    {
        let mut check = vec![0; n * width];
        (0..rng.between(2, 5) * width).for_each(|_| check[rng.below(n * width)] = unit(rng, field));
        for _ in 0..period {
            check.chunks_mut(3 * width).for_each(|block| block.rotate_right(width));
            checks.push(check.clone());
        }
    }
    let code = LinearCode::span(field, n * width, checks).dual();
    let mut words = all_words(&code);
    words.sort_by_cached_key(|word| symbol_weight(word, width));
    let lightest = words.get(1).map_or(0, |word| symbol_weight(word, width));
    let hidden =
        words.into_iter().take_while(|word| symbol_weight(word, width) <= lightest + kind % 2);
    let count = if kind == 0 { usize::MAX } else { rng.below(6) * field.size() };
    [code, LinearCode::span(field, n * width, hidden.take(count))]
}

fn prover([code, subcode]: &[LinearCode; 2], width: usize, method: Method) -> Option<SparseProver> {
    let excluded = (!subcode.is_zero()).then(|| subcode.clone().into());
    let code = SymbolCode { form: code.clone().into(), excluded, width };
    code.has_words().then(|| SparseProver::new(code, method)).flatten()
}

#[test]
fn clusters_meet_each_orbit_of_light_cosets() {
    let (mut rng, mut counts) = (SplitMix::new(1, 0), [0; 4]);
    for round in 0..600 {
        let [q, width] =
            [[2, 1], [3, 1], [2, 2], [2, 1], [4, 1], [2, 1], [5, 1], [3, 2]][round % 8];
        let field = Alphabet::field(q).unwrap();
        let codes = sparse_code(&mut rng, &field, width, round % 3);
        let ([code, subcode], weight) = (&codes, |word: &[Symbol]| symbol_weight(word, width));
        let prover =
            (code.size() < 20_000u32.into()).then(|| prover(&codes, width, Method::Clusters));
        let Some(mut prover) = prover.flatten() else { continue };
        let words: Words =
            all_words(code).into_iter().filter(|word| !subcode.contains(word)).collect();
        let d = radius_among(words.iter().map(|word| weight(word)), 0).unwrap();
        // A heavier word may be two words side by side.
        let radius =
            radius_among(words.iter().map(|word| weight(word)), round % 5).unwrap().min(2 * d - 1);
        let light: Vec<_> = words.iter().filter(|word| weight(word) <= radius).collect();
        let mut maps = Vec::new();
        if round % 7 > 0 {
            maps = prover.automorphisms();
            Prover::<Vec<Symbol>>::find_symmetry(&mut prover, Default::default());
        }
        let supports: HashSet<_> = light.iter().map(|word| support(word, width)).collect();
        assert!(closure(supports.clone(), &maps) == supports, "{codes:?}");
        let size = [code.length(), radius, 1];
        let found = met::<Vec<Symbol>>(round / 8, Metric::Hamming, size, &|goal| {
            prover.prove(Method::Clusters, goal)
        });
        assert!(found.iter().all(|word| code.contains(word) && weight(word) <= radius));
        let coset = |word: &[Symbol]| {
            let mut rest = word.to_vec();
            subcode.reduce(&mut rest);
            let first = rest.iter().copied().find(|&a| a != 0).unwrap_or(1);
            field.scale(&mut rest, field.inverse(first).unwrap());
            rest
        };
        let (cosets, found_supports) = (
            HashSet::<Vec<_>>::from_iter(found.iter().map(|word| coset(word))),
            found.iter().map(|word| support(word, width)),
        );
        let orbits = closure(found_supports, &maps);
        for lightest in lightest_by_class(&light, &coset, &weight) {
            assert!(
                lightest.iter().any(|word| orbits.contains(&support(word, width))),
                "{lightest:?}: {codes:?}"
            );
            assert!(
                !maps.is_empty() || cosets.contains(&coset(lightest[0])),
                "{lightest:?}: {codes:?}"
            );
        }
        counts[usize::from(subcode.is_zero()) * 2 + usize::from(maps.is_empty())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn the_shortest_cycles_span_all_light_words() {
    let (mut rng, mut graphs) = (SplitMix::new(2, 0), 0);
    for round in 0..300 {
        let field = Alphabet::field([2, 3, 2, 4, 5][round % 5]).unwrap();
        let (vertices, k) =
            (rng.between(3, 14), rng.between(2, 3000usize.ilog(field.size()) as usize));
        let edge = |j: usize| {
            let u = if j + 1 < vertices { j + 1 } else { rng.between(1, vertices - 1) };
            [u, rng.below(u)]
        };
        let (n, edges) = (vertices - 1 + k, Vec::from_iter((0..vertices - 1 + k).map(edge)));
        let entry = |vertex, &[u, v]: &[usize; 2]| {
            field.sub(Symbol::from(vertex == u), Symbol::from(vertex == v))
        };
        let checks =
            (0..vertices).map(|vertex| edges.iter().map(|ends| entry(vertex, ends)).collect());
        let code = LinearCode::span(&field, n, checks).dual();
        // Over F2 one pass takes all detectors, and over another field just one.
        let hidden = match round % 3 {
            0 => 0,
            _ if field.size() == 2 => rng.below(k),
            _ => k - 1,
        };
        let mix =
            |_| code.combine(&Vec::from_iter((0..k).map(|_| rng.below(field.size()) as Symbol)));
        let subcode = LinearCode::span(&field, n, Vec::from_iter((0..hidden).map(mix)));
        let is_one_pass = field.size() == 2 || subcode.is_zero() || subcode.rank() + 1 == k;
        let codes = disguised(&mut rng, &field, 1, [code, subcode]);
        let (Some(prover), [code, subcode]) = (prover(&codes, 1, Method::Cycles), &codes) else {
            continue;
        };
        let words: Words =
            all_words(code).into_iter().filter(|word| !subcode.contains(word)).collect();
        let radius =
            radius_among(words.iter().map(|word| symbol_weight(word, 1)), round % 4).unwrap();
        let found = met::<Vec<Symbol>>(round, Metric::Hamming, [n, radius, 1], &|goal| {
            prover.prove(Method::Cycles, goal)
        });
        assert!(
            found.iter().all(|word| code.contains(word) && !subcode.contains(word)),
            "{codes:?}"
        );
        for most in 1..=radius {
            let light = |words: &Words| {
                Vec::from_iter(words.iter().filter(|word| symbol_weight(word, 1) <= most).cloned())
            };
            let span = |words: &Words| {
                LinearCode::span(&field, n, [light(words), subcode.rows().to_vec()].concat())
            };
            assert_eq!(light(&found).is_empty(), light(&words).is_empty(), "{codes:?}");
            assert!(!is_one_pass || span(&found) == span(&words), "{codes:?}");
        }
        graphs += 1;
    }
    assert!(graphs > 150, "{graphs}");
}

#[test]
fn checks_shifts_and_swaps_are_found_in_any_order_of_the_columns() {
    let mut rng = SplitMix::new(3, 0);
    for round in 0..12 {
        let (field, size) = (
            Alphabet::field([2, 3, 2, 4][round % 4]).unwrap(),
            [rng.between(5, 7), rng.between(7, 9)],
        );
        let (a, b) = ([[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0], [4, 4]]);
        let (rows, n) = (bicycle(&mut rng, &field, size, [&a, &b[..3]]), 2 * size[0] * size[1]);
        let heaviest = rows[0].iter().map(|row| symbol_weight(row, 1)).max().unwrap();
        let [x, z] = rows.map(|rows| LinearCode::span(&field, n, rows));
        let sides = [x.dual(), z.dual()].map(StandardForm::from);
        assert_eq!(kinship([&sides[0], &sides[1]]), Kinship::Swapped, "{round}");
        let [other, _] = bicycle(&mut rng, &field, size, [&a, &b])
            .map(|rows| LinearCode::span(&field, n, rows).dual());
        assert_eq!(kinship([&sides[0], &other.into()]), Kinship::Unknown);

        let [code, subcode] = disguised(&mut rng, &field, 1, [x.dual(), z]);
        let light = light_weight(field.size(), [n, 1], n - code.rank());
        let checks =
            LightSpan::find(Basis::linear(&code).dual(), 1, [light, n - code.rank()], &|_| false)
                .unwrap();
        assert!(checks.words.iter().all(|word| word.len() <= heaviest), "{round}");
        let subcode =
            if subcode.rank() == code.rank() { LinearCode::span(&field, n, []) } else { subcode };
        let maps = prover(&[code, subcode], 1, Method::Clusters).unwrap().automorphisms();
        let first = (0..n).map(|j| usize::from(j == 0)).collect();
        assert!(closure([first], &maps).len() >= n / 2, "{round}");
    }
}

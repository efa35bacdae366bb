//! Each kind of code, metric and dual.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::analysis::distance::Method;
use skewcodes::analysis::weights;
use skewcodes::io::formats::{CodeOptions, Format};
use skewcodes::prelude::*;

use super::plain::{Plain, Table, Word, Words, distribution};

/// The blocks; the scalars, if they are a subring; and how each generator of the scalars acts on each block.
/// With no such list the scalars are the whole of the one ring.
type Kind = (&'static [(usize, &'static str)], &'static str, &'static [&'static [&'static str]]);

const KINDS: &[Kind] = &[
    (&[(6, "F2+uF2 gray=a+bu->(b,a+b)")], "", &[]),
    (&[(3, "Z4+vZ4")], "", &[]),
    (&[(3, "Z4+uZ4 theta=u->3u lambda=1+2u")], "", &[]),
    (&[(3, "GR(4,2) theta=frobenius")], "", &[]),
    (&[(4, "F2[u]/(u^3) lambda=1+u")], "", &[]),
    (&[(4, "F3[u]/(u^2)")], "", &[]),
    (&[(3, "F4[u]/(u^2)")], "", &[]),
    (&[(4, "F3xF3")], "", &[]),
    (&[(4, "F2xF4")], "", &[]),
    (&[(4, "F2x(F2+uF2)")], "", &[]),
    (&[(3, "F2[u,v]/(u^2,v^2)")], "", &[]),
    (&[(4, "Z4[y]/(y^2-2,2y)")], "", &[]),
    (&[(4, "Z8")], "", &[]),
    (&[(4, "Z9")], "", &[]),
    (&[(5, "F5")], "", &[]),
    (&[(9, "F2")], "", &[]),
    (&[(2, "F4 theta=frobenius alpha=w"), (4, "F4 theta=frobenius alpha=w lambda=w")], "", &[]),
    (&[(3, "F3 lambda=2"), (4, "F3")], "", &[]),
    (&[(5, "E2")], "", &[]),
    (&[(4, "E3")], "", &[]),
    (&[(5, "I2")], "", &[]),
    (&[(3, "H3")], "", &[]),
    (&[(3, "M2(F2)")], "", &[]),
    (&[(5, "table(F2,[s,t],ss=s,st=t)")], "", &[]),
    (&[(4, "F2"), (4, "Z4")], "", &[&["1", "1"]]),
    (&[(2, "F2"), (2, "Z4"), (2, "Z8")], "", &[&["1", "1", "1"]]),
    (&[(3, "F3"), (2, "Z9")], "", &[&["1", "1"]]),
    (&[(4, "F2"), (4, "F2+uF2")], "", &[&["0", "u"]]),
    (&[(2, "Z4"), (2, "Z4+uZ4")], "", &[&["0", "u"]]),
    (
        &[(2, "F4 theta=frobenius"), (2, "F4[v]/(v^2-v) theta=frobenius gray=a+bv->(a,a+b)")],
        "",
        &[&["w", "w"], &["0", "v"]],
    ),
    (&[(6, "F4")], "F2", &[&["1"]]),
    (&[(4, "F9 theta=frobenius")], "F3", &[&["1"]]),
    (&[(4, "F8")], "F2", &[&["1"]]),
    (&[(3, "F16")], "F4", &[&["w+w^2"]]),
    (&[(3, "GR(4,2)")], "Z4", &[&["1"]]),
];

fn space((blocks, scalars, actions): &Kind, rng: &mut ChaCha8Rng) -> Plain {
    let has_table = rng.random_range(0..4) == 0;
    let table = |text| if has_table { Table::new(text).with_table(rng) } else { Table::new(text) };
    let blocks: Vec<_> = blocks
        .iter()
        .map(|block| block.0)
        .zip(blocks.iter().map(|block| block.1).map(table))
        .collect();
    let named = |names: &&[&str]| {
        blocks.iter().zip(*names).map(|((_, ring), name)| ring.named(name)).collect()
    };
    let actions = match actions.is_empty() {
        true => (0..blocks[0].1.size()).map(|a| vec![a; blocks.len()]).collect(),
        false => actions.iter().map(named).collect(),
    };
    let side = if rng.random() { Side::Left } else { Side::Right };
    let keys = format!(
        ", side={}{}{scalars}",
        side.name(),
        if scalars.is_empty() { "" } else { ", scalars=" }
    );
    Plain { blocks, actions, side, keys }
}

struct Sample {
    kind: &'static Kind,
    plain: Plain,
    recipe: String,
    code: Code,
    words: Words,
}

/// Some random codes of each kind, with and without their shifts.
fn each_code(seed: u64, count: usize, mut check: impl FnMut(&Sample, &mut ChaCha8Rng)) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    for (kind, round) in KINDS.iter().flat_map(|kind| (0..count).map(move |round| (kind, round))) {
        let (plain, shifts) = (space(kind, rng), round % 3 == 2);
        let rows: Vec<_> = (0..if shifts { 1 } else { rng.random_range(1..4) })
            .map(|_| plain.random(rng))
            .collect();
        let (recipe, words) = (plain.recipe(&rows, shifts), plain.span(&rows, shifts));
        let code = Code::from_recipe(&recipe).unwrap_or_else(|error| panic!("{recipe}: {error}"));
        plain.assert_same(&code, &words, &recipe);
        check(&Sample { kind, plain, recipe, code, words }, rng);
    }
}

const METRICS: [Option<Metric>; 6] = [
    None,
    Some(Metric::Hamming),
    Some(Metric::Homogeneous),
    Some(Metric::Symbols(2)),
    Some(Metric::Symbols(3)),
    Some(Metric::Rt),
];

#[test]
fn the_light_words_are_those_of_the_definition() {
    let control = Control::new().with_threads(1);
    each_code(7, 3, |Sample { plain, recipe, code, words, .. }, rng| {
        let own: Vec<_> = words.iter().map(|word| plain.in_code(code, word)).collect();
        assert_eq!(
            crate::words::sorted(code.words().collect()),
            crate::words::sorted(own.clone()),
            "{recipe}"
        );
        for (metric, weigh) in
            METRICS.into_iter().filter_map(|metric| Some((metric, plain.weigher(metric)?)))
        {
            let all: Vec<_> = words.iter().map(weigh).zip(own.iter().cloned()).collect();
            let radius = all[rng.random_range(0..all.len())].0 + rng.random_range(0..2);
            crate::words::assert_light(code, metric, radius, &all, &control);
        }
    });
}

#[test]
fn distances_and_weights_are_those_of_the_words() {
    let control = Control::new().with_threads(1);
    each_code(1, 6, |Sample { plain, recipe, code, words, .. }, _| {
        for metric in METRICS {
            let query = Query::new().metric_or_own(metric);
            let Some(weigh) = plain.weigher(metric) else {
                assert!(code.distance(&query, &control).is_err(), "{recipe} has no {metric:?}");
                continue;
            };
            let expected = distribution(words.iter().map(&weigh));
            let found =
                code.weights(&weights::Query::new().metric_or_own(metric), &control).unwrap();
            assert_eq!(found.counts(), expected, "{recipe} {metric:?}");
            let d = expected.get(1).map(|count| count.0);
            let methods = [Method::Auto, Method::Enumerate, Method::BrouwerZimmermann];
            for &method in &methods[..if metric == Some(Metric::Rt) { 1 } else { 3 }] {
                let found = code.distance(&query.method(method), &control).unwrap();
                assert_eq!(
                    found.as_ref().map(|found| found.exact().unwrap()),
                    d,
                    "{recipe} {metric:?} {method:?}"
                );
                let Some(found) = found else { continue };
                let mut lightest = words.iter().filter(|word| Some(weigh(word)) == d);
                assert!(
                    method != Method::Auto
                        || lightest.any(|word| plain.in_code(code, word) == *found.witness())
                );
            }
        }
    });
}

type Product<'a> = Box<dyn Fn(&Word, &Word) -> usize + 'a>;

/// The product of two words, for the kinds of inner product that the space has.
fn products<'a>(kind: &Kind, plain: &'a Plain) -> Vec<(InnerProduct, Product<'a>)> {
    let scalars = &plain.blocks.last().unwrap().1;
    let sum = move |x: &Word, y: &Word, term: &dyn Fn(usize, usize, usize) -> usize| {
        plain
            .coordinates()
            .enumerate()
            .fold(0, |sum, (j, (b, _))| scalars.add[sum][term(b, x[j], y[j])])
    };
    // A smaller ring is embedded by the generator of the ideal that is as large, and is idempotent if one is.
    let factor = |(_, ring): &(usize, Table)| match (
        ring.size() == scalars.size(),
        kind.0.last().unwrap().1,
    ) {
        (true, _) => None,
        (_, "Z4" | "Z8" | "Z9") => Some(scalars.size() / ring.size()),
        (_, "F2+uF2" | "Z4+uZ4") => Some(scalars.named("u")),
        _ => Some(scalars.named("1+v")),
    };
    let factors: Vec<_> = plain.blocks.iter().map(factor).collect();
    let euclidean = move |x: &Word, y: &Word| {
        sum(x, y, &|b, x, y| {
            let (ring, Some(t)) = (&plain.blocks[b].1, factors[b]) else {
                return scalars.mul[x][y];
            };
            // The elements of the smaller ring come first in the larger one.
            scalars.mul[t][ring.mul[x][y]]
        })
    };
    let mut all: Vec<(_, Product<'_>)> = vec![(InnerProduct::Euclidean, Box::new(euclidean))];
    if let Some(Ok(q)) = kind.1.strip_prefix('F').map(str::parse::<usize>) {
        let degree = scalars.size().ilog(q);
        let trace =
            move |a| (0..degree).fold(0, |sum, i| scalars.add[sum][scalars.power(a, q.pow(i))]);
        all.push((
            InnerProduct::Trace,
            Box::new(move |x, y| trace(sum(x, y, &|_, x, y| scalars.mul[x][y]))),
        ));
        let hermitian =
            move |x: &Word, y: &Word| sum(x, y, &|_, x, y| scalars.mul[x][scalars.power(y, q)]);
        if degree == 2 {
            all.push((InnerProduct::Hermitian, Box::new(hermitian)));
            all.push((
                InnerProduct::Symplectic,
                Box::new(move |x, y| (hermitian(x, y) != hermitian(y, x)).into()),
            ));
        }
    }
    all
}

/// Words that generate the group.
fn generators(plain: &Plain, words: &Words) -> Vec<Word> {
    let group = Plain {
        blocks: plain.blocks.clone(),
        actions: vec![],
        side: plain.side,
        keys: String::new(),
    };
    let (mut rows, mut span) = (Vec::new(), group.span(&[], false));
    while let Some(word) = words.difference(&span).next() {
        rows.push(word.clone());
        span = group.span(&rows, false);
    }
    rows
}

#[test]
fn duals_and_hulls_are_the_orthogonal_words() {
    each_code(2, 3, |Sample { kind, plain, recipe, code, words }, _| {
        let (all, rows) = (plain.all(), generators(plain, words));
        for (inner, product) in products(kind, plain) {
            for side in [Side::Left, Side::Right] {
                let is_orthogonal = |y: &&Word| {
                    rows.iter().all(
                        |c| if side == Side::Left { product(y, c) } else { product(c, y) } == 0,
                    )
                };
                let (dual, what) = (
                    Words::from_iter(all.iter().filter(is_orthogonal).cloned()),
                    format!("{recipe} {inner} {side:?}"),
                );
                plain.assert_same(&code.dual_on(side, inner).expect(&what), &dual, &what);
                let hull = code.hull_on(side, inner).unwrap();
                plain.assert_same(hull.code(), &(&dual & words), &what);
                assert_eq!(
                    (hull.is_self_orthogonal(), hull.is_dual_containing()),
                    (words.is_subset(&dual), dual.is_subset(words)),
                    "{what}"
                );
            }
        }
    });
}

#[test]
fn spans_intersections_and_words_outside() {
    let control = Control::new().with_threads(1);
    each_code(3, 4, |Sample { plain, recipe, code, words, .. }, rng| {
        let rows = [
            plain.random(rng),
            words.iter().nth(rng.random_range(0..words.len())).unwrap().clone(),
        ];
        let (other, others) =
            (Code::from_recipe(&plain.recipe(&rows, false)).unwrap(), plain.span(&rows, false));
        let both = [generators(plain, words), rows.to_vec()].concat();
        plain.assert_same(&code.span(&other).unwrap(), &plain.span(&both, false), recipe);
        plain.assert_same(&code.intersection(&other).unwrap(), &(words & &others), recipe);
        assert_eq!(other.is_subcode_of(code), others.is_subset(words), "{recipe}");
        for (metric, weigh) in
            METRICS.into_iter().filter_map(|metric| Some((metric, plain.weigher(metric)?)))
        {
            let found = code
                .distance_outside(&other, &Query::new().metric_or_own(metric), &control)
                .unwrap();
            let expected = words.difference(&others).map(weigh).min();
            assert_eq!(
                found.map(|found| found.exact().unwrap()),
                expected,
                "{recipe} {rows:?} {metric:?}"
            );
        }
    });
}

#[test]
fn constructions_and_projections_act_on_the_words() {
    let control = Control::new().with_threads(1);
    each_code(4, 3, |Sample { plain, recipe, code, words, .. }, rng| {
        let (j, weigh) = (rng.random_range(0..code.length()), plain.weigher(None).unwrap());
        let check = |built: Code, weights: Vec<usize>| {
            let found = built.weights(&weights::Query::new(), &control).unwrap();
            assert_eq!(found.counts(), distribution(weights.into_iter()), "{recipe} at {j}");
        };
        let cleared = |word: &Word| [&word[..j], &[0], &word[j + 1..]].concat();
        check(
            code.puncture(&[j]).unwrap(),
            Words::from_iter(words.iter().map(cleared)).iter().map(&weigh).collect(),
        );
        check(
            code.shorten(&[j]).unwrap(),
            words.iter().filter(|word| word[j] == 0).map(&weigh).collect(),
        );
        check(code.pad(2).unwrap(), words.iter().map(&weigh).collect());
        if !recipe.contains("weights") {
            check(code.gray_image().unwrap(), words.iter().map(&weigh).collect());
        }
        if words.len() <= 64 {
            let pairs = || words.iter().flat_map(|x| words.iter().map(move |y| (x, y)));
            check(
                code.direct_sum(code).unwrap(),
                pairs().map(|(x, y)| weigh(x) + weigh(y)).collect(),
            );
            check(
                code.plotkin(code).unwrap(),
                pairs().map(|(x, y)| weigh(x) + weigh(&plain.sum(x, y))).collect(),
            );
        }
        let projection = |b| {
            let part = |word: &Word| {
                plain.coordinates().zip(word).filter(|(at, _)| at.0 == b).map(|(_, &a)| a).collect()
            };
            Words::from_iter(words.iter().map(part)).len()
        };
        assert_eq!(
            code.is_separable(),
            (0..plain.blocks.len()).map(projection).product::<usize>() == words.len(),
            "{recipe}"
        );
    });
}

#[test]
fn recipes_exports_and_json_read_back() {
    each_code(5, 4, |Sample { recipe, code, .. }, _| {
        for code in [code.clone(), code.dual(InnerProduct::Euclidean).unwrap()] {
            assert_eq!(Code::from_recipe(&code.recipe()).expect(recipe), code, "{recipe}");
            let mut json = serde_json::json!(code.shape());
            json["generator"] = serde_json::json!(code.generator());
            let texts = [Format::Text, Format::Csv, Format::Latex]
                .map(|format| code.export(format).unwrap());
            for text in texts.into_iter().chain((!code.is_zero()).then(|| json.to_string())) {
                assert_eq!(*CodeOptions::new().read(&text).expect(&text).code(), code, "{text}");
            }
        }
    });
}

/// These are too large for a set of words, so that information sets and their bounds come into play.
#[test]
fn proofs_agree_with_counts_on_longer_codes() {
    let (rng, control) = (&mut ChaCha8Rng::seed_from_u64(6), Control::new());
    for kind in KINDS {
        let mut plain = space(kind, rng);
        plain.blocks.iter_mut().for_each(|block| block.0 *= 4);
        let mut rows = Vec::new();
        let code = loop {
            rows.push(plain.random(rng));
            let code = Code::from_recipe(&plain.recipe(&rows, false)).unwrap();
            if code.size() >= 4096u32.into() {
                break code;
            }
        };
        for metric in METRICS.into_iter().filter(|&metric| plain.weigher(metric).is_some()) {
            let counts =
                code.weights(&weights::Query::new().metric_or_own(metric), &control).unwrap();
            let found =
                code.distance(&Query::new().metric_or_own(metric), &control).unwrap().unwrap();
            assert_eq!(found.exact(), Some(counts.counts()[1].0), "{} {metric:?}", code.recipe());
        }
    }
}

#[test]
fn the_type_is_that_of_the_standard_form() {
    let of = |recipe: &str| Code::from_recipe(recipe).unwrap().module_type();
    let blocks = "blocks([block(1, ring=F2), block(2, ring=Z4), block(2, ring=Z8)]";
    let rows = "[1, 0, 0], [0, 1, 0], [0, 2x, 0], [0, 0, 1], [0, 0, 4x], rows=1)";
    assert_eq!(
        of(&format!("{blocks}, {rows}")),
        Some(vec![vec![vec![1], vec![1, 1], vec![1, 0, 1]]])
    );
    assert_eq!(
        of("matrix([1, 1, u], [0, u^2, 0], ring=F2[u]/(u^3))"),
        Some(vec![vec![vec![1, 0, 1]]])
    );
    assert_eq!(of("matrix([u, v], ring=F2[u,v]/(u^2, v^2))"), None);
}

#[test]
fn blocks_that_are_weighed_over_two_fields_get_a_note() {
    let note = |ring| {
        Code::from_recipe(&format!("blocks([block(2, ring=F4), block(2, ring={ring})], [1, v])"))
            .unwrap()
            .space()
            .note()
    };
    assert!(note("F4+vF4").unwrap().contains("over F2"));
    assert_eq!(note("F4[v]/(v^2-v)"), None);
}

#[test]
fn a_field_by_another_polynomial_keeps_its_arithmetic() {
    // With a^3 = a^2 + 1 the second row is a times the first, and in Conway's field it would not be.
    let code = Code::from_recipe("matrix([1, a^2], [a, a^2+1], ring=F2[a]/(a^3+a^2+1))").unwrap();
    assert_eq!(code.parameters(&Query::new(), &Control::new()).unwrap().to_string(), "[2, 1, 2]_8");
    assert!(code.space().note().unwrap().contains("Conway"));
}

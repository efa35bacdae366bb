use std::collections::BTreeSet;

use rand::RngExt;
use skewcodes::ore::Polynomial;
use skewcodes::ring::Element;
use skewcodes::skew::{RingCode, Setting, SkewCode};
use skewcodes::{Control, Image, Metric, Word, recipe};

use super::plain::*;
use crate::common::{self, Digits, LENGTHS, rng};

fn gray(setting: &Setting, word: &[Element]) -> Digits {
    word.iter().flat_map(|&a| setting.gray().apply(a)).copied().collect()
}

/// The longest length at which the whole space has at most 2^12 words.
fn small_length(setting: &Setting) -> usize {
    12 / setting.ring().size().ilog2() as usize
}

#[test]
fn small_codes_have_the_words_of_the_definition() {
    let rng = &mut rng(6);
    for setting in settings(rng) {
        let (ore, ring) = (setting.ore(), setting.ring());
        for round in 0..3 {
            let n = small_length(&setting).saturating_sub(round / 2).max(1);
            let f = match round {
                1 if setting.lambda() == Element::ONE => {
                    ore.add(&x_to(n), &polynomial(rng, ring, n))
                }
                _ => setting.modulus(n),
            };
            let generators: Vec<_> = (0..rng.random_range(1..3))
                .map(|_| ore.scale(element(rng, ring), &polynomial(rng, ring, n + 3)))
                .collect();
            let rows = rng.random_ratio(1, 2).then(|| rng.random_range(1..=n));
            // A chain of subspaces has at most 12 steps.
            let spanning: Vec<_> =
                generators.iter().flat_map(|g| shifts(ore, &f, g, rows.unwrap_or(12))).collect();
            let words = span(ring, n, &spanning);
            let skew = SkewCode::modulo(&setting, &f, generators, rows).unwrap();
            let (code, dual, name) = (skew.code(), skew.code().dual(), skew.recipe());
            assert_eq!(1 << code.log2_size(), words.len(), "{name}");
            for word in all_rows(ring, n) {
                assert_eq!(code.contains(&word), words.contains(&word), "{name}");
                assert_eq!(
                    dual.contains(&word),
                    spanning.iter().all(|row| dot(ring, row, &word) == Element::ZERO)
                );
            }
            for matrix in [skew.generator_matrix(), &code.generator_matrix()] {
                assert_eq!(RingCode::from_rows(ring, n, matrix).as_ref(), Ok(code), "{name}");
            }
            let closed =
                |map: &dyn Fn(&Row) -> Row| words.iter().all(|word| words.contains(&map(word)));
            let rotated = |by: usize| closed(&|word| (0..n).map(|i| word[(i + by) % n]).collect());
            assert_eq!(
                (code.is_cyclic(), code.is_quasi_cyclic(2)),
                (rotated(1), n.is_multiple_of(2) && rotated(2))
            );
            assert_eq!(setting.is_delta_cyclic(code), closed(&|word| setting.shift(word)));
            assert!(rows.is_some() || closed(&|word| skew.shift(word)), "{name}");

            let weight = |word: &Row| common::weight(&gray(&setting, word), Metric::Lee);
            let images =
                code.measure(setting.gray(), &name, &Control::new().with_threads(1)).unwrap();
            assert_eq!(images.gray.d, words.iter().map(weight).filter(|&w| w > 0).min(), "{name}");
            if let Some(witness) = &images.gray.witness {
                let digits: Digits = witness.bytes().map(|digit| digit - b'0').collect();
                assert!(words.iter().any(|word| gray(&setting, word) == digits), "{name}");
                assert_eq!(Some(common::weight(&digits, Metric::Lee)), images.gray.d);
            }
            assert_eq!(recipe::image(&images.gray.recipe.unwrap()), skew.gray_image());
            assert_eq!(
                recipe::image(&format!("gray(dual({name}))")),
                dual.gray_image(setting.gray())
            );
        }
    }
}

#[test]
fn a_code_is_free_when_some_words_are_a_basis() {
    let rng = &mut rng(7);
    let mut answers = [0, 0];
    for setting in settings(rng).iter().filter(|setting| setting.ring().size() <= 16) {
        let ring = setting.ring();
        for _ in 0..6 {
            let rows: Vec<_> = (0..2)
                .map(|_| {
                    padded(&setting.ore().scale(element(rng, ring), &polynomial(rng, ring, 2)), 2)
                })
                .collect();
            let words = span(ring, 2, &rows);
            let expected = match words.len() {
                1 => Some(0),
                size if size == ring.size().pow(2) => Some(2),
                size if size == ring.size() => words
                    .iter()
                    .any(|word| span(ring, 2, std::slice::from_ref(word)) == words)
                    .then_some(1),
                _ => None,
            };
            assert_eq!(
                RingCode::from_rows(ring, 2, &rows).unwrap().free_rank(),
                expected,
                "{ring}"
            );
            answers[usize::from(expected.is_some())] += usize::from(words.len() == ring.size());
        }
    }
    assert!(answers.iter().all(|&count| count > 5), "{answers:?}");
}

#[test]
fn long_codes_have_the_images_of_the_definition() {
    let rng = &mut rng(8);
    for (setting, n) in paper_settings().iter().flat_map(|s| LENGTHS.map(|n| (s, n))) {
        let (ore, ring, f) = (setting.ore(), setting.ring(), setting.modulus(n));
        let v = ring.element("v").unwrap();
        // A factor of x^n-1 keeps the code from being the whole space.
        let period = (1..n).rev().find(|&m| n.is_multiple_of(m)).unwrap_or(1);
        let generators: Vec<Polynomial> = (0..rng.random_range(1..=3))
            .map(|_| {
                ore.scale(
                    element(rng, ring),
                    &ore.mul(&polynomial(rng, ring, n), &setting.modulus(period)),
                )
            })
            .collect();
        for rows in [None, Some(rng.random_range(1..=n))] {
            let spanning =
                generators.iter().flat_map(|g| shifts(ore, &f, g, rows.unwrap_or(2 * n)));
            let with_v =
                spanning.flat_map(|row| [row.iter().map(|&a| ring.mul(v, a)).collect(), row]);
            let digits: Vec<_> = with_v.map(|row: Row| gray(setting, &row)).collect();
            let half = |side| {
                let halves =
                    digits.iter().map(|row| row.iter().skip(side).step_by(2).copied().collect());
                common::code(n, &halves.collect::<Vec<Digits>>())
            };
            let skew = SkewCode::modulo(setting, &f, generators.clone(), rows).unwrap();
            assert_eq!(skew.gray_image(), Ok(Image::Z4(common::code(2 * n, &digits))));
            assert_eq!((skew.code().residue(), skew.code().torsion()), (Ok(half(0)), Ok(half(1))));
            assert_eq!(recipe::skew_code(&skew.recipe()).unwrap().code(), skew.code());
            assert_eq!(skew.code().dual().residue(), Ok(half(0).dual()));
        }
    }
}

#[test]
fn residue_and_torsion_are_the_sets_of_the_paper() {
    let (rng, setting) = (&mut rng(9), Setting::default());
    let ring = setting.ring();
    let parts = |a| {
        let image = setting.gray().apply(a);
        (image[0], (4 + image[1] - image[0]) % 4)
    };
    for _ in 0..30 {
        let mut scaled =
            || padded(&setting.ore().scale(element(rng, ring), &polynomial(rng, ring, 5)), 5);
        let rows = [scaled(), scaled()];
        let words: Vec<(Digits, Digits)> = span(ring, 5, &rows)
            .iter()
            .map(|word| word.iter().map(|&a| parts(a)).unzip())
            .collect();
        let residue: BTreeSet<_> = words.iter().map(|(a, _)| a.clone()).collect();
        let torsion: BTreeSet<_> =
            words.iter().filter(|(a, _)| *a == [0; 5]).map(|(_, b)| b.clone()).collect();
        let code = RingCode::from_rows(ring, 5, &rows).unwrap();
        assert_eq!(common::words(&code.residue().unwrap()), residue);
        assert_eq!(common::words(&code.torsion().unwrap()), torsion);

        // The Gray distance is taken from those of the halves.
        let images = code.measure(setting.gray(), "", &Control::new().with_threads(1)).unwrap();
        let image = code.gray_image(setting.gray()).unwrap().into_z4().unwrap();
        assert_eq!(images.gray.d, common::minimum_weight(&common::words(&image), Metric::Lee));
        if let Some(witness) = images.gray.witness {
            let witness: Word = witness.parse().unwrap();
            assert!(image.contains(&witness) && Some(witness.lee_weight()) == images.gray.d);
        }
    }
}

#[test]
fn bad_recipes_are_refused() {
    for (text, cause) in [
        ("gray(skew(4, x+1, rows=0))", "at least 1 row"),
        ("gray(skew(4, x+1, modulus=x^3+1))", "degree 3, expected the length 4"),
        ("gray(skew(2, x+1, modulus=2x^2+1))", "monic"),
        ("gray(skew(2, x+1, modulus=x^2+x, lambda=3))", "either a modulus or lambda"),
        ("res(skew(4, x+1, ring=Z4))", "defined over Z4+vZ4"),
        ("gray(skew(2, 1, ring=F2[u,v]/(u^2, v^2), theta=u->v, v->u))", "';' separates"),
        ("gray(dual(skew(2, 1), 3))", "one argument too many"),
        ("gray(skew(9000, 1))", "past the limit of 8192"),
    ] {
        let error = recipe::image(text).expect_err(text);
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

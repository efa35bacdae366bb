use skewcodes::families::*;
use skewcodes::{Word, bounds, properties};

use super::*;

fn shift(word: &[u8], m: usize, lambda: u8) -> Digits {
    word.chunks(m)
        .flat_map(|block| [&[block[m - 1] * lambda % 4], &block[..m - 1]].concat())
        .collect()
}

#[test]
fn a_quasi_twisted_code_is_the_span_of_all_shifts() {
    let rng = &mut rng(1);
    for _ in 0..300 {
        let (m, blocks) = (rng.random_range(1..12), rng.random_range(1..4));
        let lambda = [1, 3][rng.random_range(0..2)];
        let rows = awkward_rows(rng, m * blocks, 3);
        let shifts = rows.iter().flat_map(|row| {
            std::iter::successors(Some(row.clone()), |row| Some(shift(row, m, lambda))).take(m)
        });
        let generators: Vec<Vec<Word>> =
            rows.iter().map(|row| row.chunks(m).map(word).collect()).collect();
        let expected = code(m * blocks, &shifts.collect::<Vec<_>>());
        assert_eq!(quasi_twisted(m, &generators, lambda).unwrap(), expected);
        if blocks == 1 {
            let family = if lambda == 1 { cyclic } else { negacyclic };
            assert_eq!(family(m, &generators.concat()).unwrap(), expected);
        }
    }
}

#[test]
fn the_factors_multiply_to_the_modulus_and_are_as_many_as_the_cosets() {
    for n in (1..130).step_by(2).chain([255, 1023]) {
        let factors = factors(n).unwrap();
        let product = factors.iter().fold(word(&[1]), |f, g| multiply_polynomials(&f, g));
        assert_eq!(digits(&product), [&[3], &vec![0; n - 1][..], &[1]].concat());
        let orbit = |i: usize| std::iter::successors(Some(i), |j| Some(2 * j % n)).take(n);
        assert_eq!(factors.len(), (0..n).filter(|&i| orbit(i).all(|j| j >= i)).count());
        assert!(factors.iter().all(|f| f.length() > 1 && f.get(f.length() - 1) == 1));
    }
}

#[test]
fn the_named_codes_have_their_parameters_and_obey_the_bounds() {
    for (recipe, expected) in [
        ("octacode()", [8, 4, 0, 6]),
        ("golay()", [24, 12, 0, 12]),
        ("qr(17)", [17, 9, 0, 7]),
        ("extend(qr(31))", [32, 16, 0, 14]),
        ("extend(qr(47))", [48, 24, 0, 18]),
        ("kerdock(2)", [4, 3, 0, 2]),
        ("kerdock(4)", [16, 5, 0, 12]),
        ("kerdock(5)", [32, 6, 0, 28]),
        ("kerdock(7)", [128, 8, 0, 120]),
        ("preparata(4)", [16, 11, 0, 4]),
        ("preparata(5)", [32, 26, 0, 6]),
        ("goethals(3)", [8, 1, 3, 8]),
        ("goethals(5)", [32, 21, 5, 8]),
        ("delsartegoethals(5, 1)", [32, 6, 5, 24]),
        ("delsarte_goethals(5, 2)", [32, 6, 10, 16]),
        ("delsartegoethals(7, 1)", [128, 8, 7, 112]),
        ("qrm(2, 5)", [32, 16, 0, 14]),
        ("hadamard(1, 1)", [1, 1, 0, 1]),
        ("hadamard(3, 6)", [32, 3, 1, 32]),
        ("dual(hadamard(2, 5))", [16, 12, 2, 4]),
        ("simplexalpha(3)", [64, 3, 0, 64]),
        ("simplexbeta(3)", [28, 3, 0, 28]),
        ("repetition(5)", [5, 1, 0, 5]),
        ("bordered(3, 3+2x+x^2, 2, 1, 1)", [8, 4, 0, 6]),
    ] {
        let code = build(recipe);
        let (n, k1, k2) = (code.length(), code.k1(), code.k2());
        assert_eq!([n, k1, k2, lee_distance(&code).unwrap()], expected, "{recipe}");
        assert!(bounds::upper_bound(n, k1, k2).unwrap() >= expected[3], "{recipe}");
    }
}

#[test]
fn reed_muller_codes_have_the_parameters_of_the_binary_ones() {
    for m in 1..=6usize {
        for (r, s) in (0..=m).flat_map(|r| (0..=(m - 1) / 2).map(move |s| (r, s))) {
            let code = reed_muller(r, m, s).unwrap();
            let dimension = (0..1u32 << m).filter(|set| set.count_ones() as usize <= r).count();
            assert_eq!((code.length(), code.log2_size()), (1 << (m - 1), dimension));
            assert_eq!(lee_distance(&code), Some(1 << (m - r)), "{r}, {m}, {s}");
            assert!(
                bounds::upper_bound(code.length(), code.k1(), code.k2()).unwrap() >= 1 << (m - r)
            );
        }
    }
}

#[test]
fn the_known_dualities_hold() {
    assert_eq!(build("dual(matrix(2211, 0202))"), build("matrix(1020, 0200, 0111)"));
    assert_eq!(build("dual(cyclic(7, x^3+2x^2+x+3))"), build("cyclic(7, x^4+x^3+3x^2+2x+1)"));
    for m in 2..=7 {
        for r in 0..m {
            let dual = quaternary_reed_muller(m - r - 1, m).unwrap();
            assert_eq!(quaternary_reed_muller(r, m).unwrap().dual(), dual);
        }
        assert_eq!(quaternary_reed_muller(m, m).unwrap().k1(), 1 << m);
    }
    for p in [7, 23, 31, 47, 71, 103] {
        assert!(properties::is_type_ii(&build(&format!("extend(qr({p}))"))), "{p}");
    }
}

/// A recipe must rebuild the same code, not just an equivalent one, in every release.
#[test]
fn the_choices_in_the_recipes_stay_fixed() {
    for (recipe, same) in [
        ("octacode()", "matrix(10003121, 01001231, 00103332, 00012311)"),
        ("qr(17)", "cyclic(17, 1+x+3x^2+3x^4+3x^6+x^7+x^8)"),
        ("qr(23)", "cyclic(23, x^11+2x^10+3x^9+3x^7+3x^6+3x^5+2x^4+x+3)"),
        ("kerdock(3)", "matrix(10003121, 01002113, 00101132, 00013233)"),
        ("preparata(5)", "extend(cyclic(31, x^5+3x^2+2x+3))"),
        ("reedmuller(2, 3, s=1)", "matrix(1111, 0123, 0011, 0002)"),
        ("reedmuller(1, 3)", "matrix(1111, 0202, 0022)"),
        ("hadamard(2, 4)", "matrix(11111111, 01230123, 00002222)"),
        ("simplexalpha(2)", "matrix(0123012301230123, 0000111122223333)"),
        ("simplexbeta(2)", "matrix(101231, 011112)"),
        ("doublecirculant(3, 1+2x, lambda=3)", "matrix(100120, 010012, 001201)"),
        ("doublecirculant(3, 2+x, lambda=-1)", "matrix(100210, 010021, 001302)"),
        ("bordered(2, 1+2x, 0, 1, 3)", "matrix(100011, 010312, 001321)"),
        ("qt(2, [1+x, 2], [0, 2+2x])", "matrix(1120, 1102, 0022)"),
        ("negacyclic(3, x^3+x)", "negacyclic(3, x-1)"),
        ("subcode(matrix(1003, 0101, 0022), 1, 1)", "matrix(1003, 0022)"),
        ("subcode(matrix(1003, 0101, 0022), 0, 2)", "matrix(0022, 2002)"),
        ("constructionx(matrix(10, 01), matrix(02), matrix(110, 022))", "matrix(10110, 01022)"),
        ("twice(110, 011)", "matrix(220, 022)"),
    ] {
        assert_eq!(build(recipe), build(same), "{recipe}");
    }
}

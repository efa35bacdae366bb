use std::collections::{BTreeSet, HashMap, HashSet};
use std::time::Duration;

use rand::seq::SliceRandom;
use skewcodes::ErrorKind;
use skewcodes::equivalence::*;

use super::*;

fn scrambled(rng: &mut ChaCha8Rng, code: &Code) -> Code {
    let mut permutation = Vec::from_iter(0..code.length());
    permutation.shuffle(rng);
    let signs = permutation.iter().map(|_| [1, -1][rng.random_range(0..2)]).collect();
    Monomial::new(permutation, signs).unwrap().apply(code)
}

fn all_maps(n: usize) -> Vec<Monomial> {
    let mut permutations = vec![Vec::new()];
    for j in 0..n {
        let inserted = |p: Vec<usize>| (0..=j).map(move |at| [&p[..at], &[j], &p[at..]].concat());
        permutations = permutations.into_iter().flat_map(inserted).collect();
    }
    let signs = |mask: usize| (0..n).map(|j| [1, -1][mask >> j & 1]).collect();
    let signed =
        |p: Vec<usize>| (0..1 << n).map(move |mask| Monomial::new(p.clone(), signs(mask)).unwrap());
    permutations.into_iter().flat_map(signed).collect()
}

fn takes(map: &Monomial, a: &Code, b: &Code) -> bool {
    a.rows().iter().all(|row| b.contains(&map.apply_to_word(row)))
}

fn generated(group: &Group, n: usize) -> BTreeSet<Monomial> {
    let (mut all, mut new) = (BTreeSet::new(), vec![Monomial::identity(n)]);
    while let Some(map) = new.pop() {
        if all.insert(map.clone()) {
            new.extend(group.generators().iter().map(|generator| map.then(generator)));
        }
    }
    all
}

fn order(code: &Code) -> String {
    automorphisms(code, &Control::new()).unwrap().order().to_string()
}

#[test]
fn a_map_moves_and_negates_as_documented() {
    let map = Monomial::new(vec![1, 2, 0], vec![-1, 1, 1]).unwrap();
    assert_eq!(digits(&map.apply_to_word(&word(&[1, 2, 0]))), [0, 3, 2]);
    assert_eq!(map.to_string(), "-1 +2 +0");
    assert_eq!(map.then(&map.inverse()), Monomial::identity(3));
    assert!(
        Monomial::new(vec![0, 0], vec![1, 1]).is_err() && Monomial::new(vec![0], vec![2]).is_err()
    );
}

#[test]
fn groups_and_equivalence_agree_with_trying_every_map() {
    let (rng, control) = (&mut rng(1), Control::new());
    for (n, trials) in [(1, 10), (2, 30), (3, 100), (4, 200), (5, 100), (6, 12)] {
        let maps = all_maps(n);
        for _ in 0..trials {
            let (k1, k2) = (rng.random_range(0..=n / 2 + 1), rng.random_range(0..=n / 2));
            let [a, b] = [(); 2].map(|()| code(n, &random_rows(rng, n, k1, k2)));
            let group = automorphisms(&a, &control).unwrap();
            let expected: BTreeSet<_> =
                maps.iter().filter(|map| takes(map, &a, &a)).cloned().collect();
            assert_eq!(*group.order(), expected.len().into(), "{a:?}");
            assert_eq!(generated(&group, n), expected);
            let exists =
                a.log2_size() == b.log2_size() && maps.iter().any(|map| takes(map, &a, &b));
            assert_eq!(equivalent(&a, &b, &control).unwrap().is_some(), exists);
        }
    }
}

#[test]
fn the_classes_of_type_4_2_are_as_many_as_feulner_found() {
    // The nonzero columns up to sign.
    let columns = [[0, 1], [0, 2], [1, 0], [1, 1], [1, 2], [1, 3], [2, 0], [2, 1], [2, 2]];
    let mut choices = vec![vec![0usize; 0]];
    let mut counts = Vec::new();
    for n in 1..=6 {
        let longer = |c: Vec<usize>| {
            (c.last().copied().unwrap_or(0)..9).map(move |i| [&c[..], &[i]].concat())
        };
        choices = choices.into_iter().flat_map(longer).collect();
        let codes = choices
            .iter()
            .map(|c| code(n, &[0, 1].map(|row| c.iter().map(|&i| columns[i][row]).collect())));
        let forms = codes
            .filter(|code| code.k1() == 2)
            .map(|code| canonical_form(&code, &Control::new()).unwrap());
        counts.push(forms.collect::<HashSet<_>>().len());
    }
    assert_eq!(counts[2..], [5, 18, 49, 121]);
}

/// Each class must be exactly one orbit: its size times the order of the group is n! 2^n.
#[test]
fn the_classes_of_all_codes_of_length_4_obey_the_mass_formula() {
    let (mut all, mut new) = (HashSet::new(), vec![build("zero(4)")]);
    while let Some(a) = new.pop() {
        if all.insert(a.clone()) {
            let larger =
                |x: Digits| Code::from_rows(4, a.rows().iter().cloned().chain([word(&x)])).unwrap();
            new.extend(space(4).map(larger).filter(|b| !all.contains(b)));
        }
    }
    let mut sizes: HashMap<Code, usize> = HashMap::new();
    all.iter()
        .for_each(|a| *sizes.entry(canonical_form(a, &Control::new()).unwrap()).or_default() += 1);
    assert_eq!(all.len(), 1983);
    sizes.iter().for_each(|(form, size)| assert_eq!(order(form), (384 / size).to_string()));
}

#[test]
fn scrambling_changes_neither_the_class_nor_the_group() {
    let rng = &mut rng(2);
    let named = [
        "golay()",
        "qr(17)",
        "kerdock(4)",
        "preparata(5)",
        "goethals(5)",
        "hadamard(3, 6)",
        "reedmuller(2, 5, s=1)",
        "reedmuller(3, 6, s=1)",
        "sum(preparata(4), hadamard(3, 5))",
        "simplexalpha(3)",
        "sum(octacode(), sum(qr(7), kerdock(3)))",
        "pad(quadruple(octacode()), 3)",
        "extend(dual(zero(12)))",
        "negacyclic(16, (1+x)^13)",
    ];
    let mut codes = Vec::from(named.map(build));
    codes.extend([7, 9, 12, 20, 33, 70].repeat(12).into_iter().map(|n| random_code(rng, n, 14)));
    for _ in 0..150 {
        // These have a group, so the search must branch.
        let (m, blocks) = (rng.random_range(2..8), rng.random_range(1..4));
        let rows = awkward_rows(rng, m * blocks, 2);
        let generators: Vec<Vec<_>> =
            rows.iter().map(|row| row.chunks(m).map(word).collect()).collect();
        codes.push(skewcodes::families::quasi_twisted(m, &generators, [1, 3][m % 2]).unwrap());
    }
    codes.push(code(32, &random_rows(rng, 32, 12, 4)));
    for a in codes {
        let b = scrambled(rng, &a);
        let map = equivalent(&a, &b, &Control::new()).unwrap();
        assert_eq!(map.map(|map| map.apply(&a)).as_ref(), Some(&b), "{a:?}");
        assert_eq!(order(&a), order(&b.dual()), "{a:?}");
    }
}

#[test]
fn the_known_groups_come_out() {
    for (recipe, expected) in [
        ("octacode()", "2688"),
        // SL(2, 23), and the semi-affine group of the field with 32 elements, times -1.
        ("golay()", "12144"),
        ("kerdock(5)", "9920"),
        // The Mathieu group M24 and all 2^24 signs.
        ("subcode(golay(), 0, 12)", "4107449023856640"),
        ("sum(octacode(), kerdock(3))", "14450688"),
        ("zero(20)", "2551082656125828464640000"),
    ] {
        assert_eq!(order(&build(recipe)), expected, "{recipe}");
    }
}

#[test]
fn codes_that_differ_only_in_their_lifts_are_told_apart() {
    // All lifts of the extended Hamming code have the same residue and torsion codes.
    let (a, b) = (build("octacode()"), build("matrix(10003121, 01001231, 00103332, 00012313)"));
    assert_eq!(a.binary_residue(), b.binary_residue());
    assert_eq!(equivalent(&a, &b, &Control::new()).unwrap(), None);
}

#[test]
fn a_search_can_be_stopped_or_refused() {
    let stopped = Control::new().with_time_limit(Duration::ZERO);
    assert_eq!(automorphisms(&build("golay()"), &stopped).unwrap_err().kind(), ErrorKind::Stopped);
    assert_eq!(
        canonical_form(&build("octacode()"), &stopped).unwrap_err().kind(),
        ErrorKind::Stopped
    );
    let error = automorphisms(&build("kerdock(12)"), &Control::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}

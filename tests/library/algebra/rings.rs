use std::collections::BTreeSet;

use skewcodes::ErrorKind;
use skewcodes::ore::OreRing;
use skewcodes::recipe;
use skewcodes::ring::{Element, Ring, RingMap};

use super::plain::*;
use crate::common::rng;

fn rings() -> Vec<Ring> {
    Ring::names().map(|(name, _)| name).chain(TOWERS).map(|name| name.parse().unwrap()).collect()
}

fn pairs(ring: &Ring) -> impl Iterator<Item = (Element, Element)> + '_ {
    ring.elements().flat_map(|a| ring.elements().map(move |b| (a, b)))
}

#[test]
fn every_ring_keeps_the_ring_laws() {
    for r in rings() {
        for (a, b) in pairs(&r) {
            assert_eq!((r.add(a, b), r.mul(a, b)), (r.add(b, a), r.mul(b, a)), "{r}");
            assert_eq!(r.add(r.sub(a, b), b), a, "{r}");
            assert_eq!(r.inverse(a) == Some(b), r.mul(a, b) == Element::ONE, "{r}");
            // On the largest rings the laws for a basis imply the rest.
            let thirds: Vec<_> =
                if r.size() <= 64 { r.elements().collect() } else { r.basis().collect() };
            for c in thirds {
                assert_eq!(r.add(r.add(a, b), c), r.add(a, r.add(b, c)), "{r}");
                assert_eq!(r.mul(r.mul(a, b), c), r.mul(a, r.mul(b, c)), "{r}");
                assert_eq!(r.mul(a, r.add(b, c)), r.add(r.mul(a, b), r.mul(a, c)), "{r}");
            }
        }
        for a in r.elements() {
            assert_eq!((r.add(a, Element::ZERO), r.mul(a, Element::ONE)), (a, a), "{r}");
            assert_eq!(r.element(&r.format(a)), Ok(a), "{r}");
        }
    }
}

#[test]
fn the_relations_hold_and_names_stand_for_their_presentations() {
    for (name, presentation) in Ring::names().chain(TOWERS.map(|tower| (tower, tower))) {
        let ring: Ring = name.parse().unwrap();
        assert_eq!(presentation.parse(), Ok(ring.clone()));
        assert_eq!(ring.to_string().parse(), Ok(ring.clone()));
        if let Some((_, relations)) = presentation.split_once("/(") {
            for relation in relations.trim_end_matches(')').split(',') {
                assert_eq!(ring.element(relation), Ok(Element::ZERO), "{name}: {relation}");
            }
        }
    }
    for spelling in ["Z4[v]/(v^2-v)", "Z_4[v] / <v^2 = v>", "Z4 + vZ4", "Z4[v]/(v-v^2)"] {
        assert_eq!(spelling.parse::<Ring>().unwrap().to_string(), "Z4+vZ4");
    }
    assert_eq!(setting("ring=Z4[v]/(v^2+3v)"), setting(""));
}

#[test]
fn known_rings_have_their_known_numbers() {
    // Size, units, ideals, maximal ideals, automorphisms and derivations for theta = id.
    for (name, expected) in [
        ("Z4", [4, 2, 3, 1, 1, 1]),
        ("Z4+vZ4", [16, 4, 9, 2, 2, 1]),
        ("Z4+uZ4", [16, 8, 7, 1, 4, 8]),
        ("Z4+uZ4(u^2=2)", [16, 8, 5, 1, 4, 8]),
        ("GR(4,2)", [16, 12, 3, 1, 2, 1]),
        ("F8", [8, 7, 2, 1, 3, 1]),
        ("F2+uF2+vF2+uvF2", [16, 8, 7, 1, 24, 256]),
        ("F4+vF4", [16, 9, 4, 2, 8, 1]),
        ("F2[w]/(w^8+w^4+w^3+w+1)", [256, 255, 2, 1, 8, 1]),
        ("F2[a,b,c]/(a^2+a,b^2+b,c^2+c)", [256, 1, 256, 8, 40_320, 1]),
    ] {
        let ring: Ring = name.parse().unwrap();
        let ideals = ring.ideals();
        let found = [
            ring.size(),
            ring.units().count(),
            ideals.len(),
            ideals.iter().filter(|ideal| ideal.is_maximal()).count(),
            ring.automorphisms().count(),
            ring.derivations(&RingMap::identity(&ring)).count(),
        ];
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn ideals_are_the_subsets_closed_under_sums_and_multiples() {
    for ring in rings().into_iter().filter(|ring| ring.size() <= 16) {
        let subsets = (1..1u32 << ring.size()).step_by(2).map(|mask| {
            ring.elements()
                .enumerate()
                .filter(|(i, _)| mask >> i & 1 == 1)
                .map(|(_, a)| a)
                .collect()
        });
        let is_ideal = |set: &Row| {
            set.iter().all(|&a| set.iter().all(|&b| set.contains(&ring.add(a, b))))
                && set.iter().all(|&a| ring.elements().all(|b| set.contains(&ring.mul(a, b))))
        };
        let expected: BTreeSet<Row> = subsets.filter(is_ideal).collect();
        let ideals = ring.ideals();
        assert_eq!(
            ideals.iter().map(|ideal| ideal.elements().to_vec()).collect::<BTreeSet<_>>(),
            expected
        );
        for ideal in ideals {
            let above =
                expected.iter().filter(|set| ideal.elements().iter().all(|a| set.contains(a)));
            assert_eq!(ideal.is_maximal(), above.count() == 2, "{ring}");
            let generators: Vec<_> = ideal.generators().iter().map(|&a| vec![a]).collect();
            assert_eq!(
                span(&ring, 1, &generators).into_iter().flatten().collect::<Row>(),
                ideal.elements()
            );
        }
    }
}

/// The table of every additive map that sends 1 to `one`.
fn additive_maps(ring: &Ring, one: Element) -> Vec<Row> {
    let table = |rest: Row| {
        // Elements come in the order of their coefficients, that of 1 changing fastest.
        [one].into_iter().chain(rest).fold(vec![Element::ZERO], |table, image| {
            let multiples =
                std::iter::successors(Some(Element::ZERO), |&m| Some(ring.add(m, image)));
            let multiples = multiples.take(ring.characteristic().into());
            multiples.flat_map(|m| table.iter().map(move |&a| ring.add(a, m))).collect()
        })
    };
    all_rows(ring, ring.rank() - 1).into_iter().map(table).collect()
}

#[test]
fn automorphisms_and_derivations_are_all_the_additive_maps_that_keep_their_laws() {
    for ring in rings().into_iter().filter(|ring| ring.size() <= 16) {
        let elements: Row = ring.elements().collect();
        let at = |table: &Row, a| table[elements.binary_search(&a).unwrap()];
        let tables = |maps: skewcodes::ring::Maps| {
            let mut tables: Vec<Row> =
                maps.iter().map(|map| ring.elements().map(|a| map.apply(a)).collect()).collect();
            tables.sort();
            tables
        };
        let mut automorphisms = additive_maps(&ring, Element::ONE);
        automorphisms.retain(|t| {
            !t[1..].contains(&Element::ZERO)
                && pairs(&ring).all(|(a, b)| at(t, ring.mul(a, b)) == ring.mul(at(t, a), at(t, b)))
        });
        automorphisms.sort();
        assert_eq!(tables(ring.automorphisms()), automorphisms, "{ring}");
        let candidates = additive_maps(&ring, Element::ZERO);
        for theta in ring.automorphisms().iter() {
            let mut derivations = candidates.clone();
            derivations.retain(|t| {
                pairs(&ring).all(|(a, b)| {
                    at(t, ring.mul(a, b))
                        == ring.add(ring.mul(at(t, a), b), ring.mul(theta.apply(a), at(t, b)))
                })
            });
            derivations.sort();
            assert_eq!(tables(ring.derivations(&theta)), derivations, "{ring}");
            for delta in ring.derivations(&theta).iter() {
                assert!(OreRing::new(ring.clone(), theta.clone(), delta).is_ok());
            }
        }
    }
}

#[test]
fn every_setting_keeps_its_laws_and_reads_back_from_its_recipe() {
    let mut all = settings(&mut rng(1));
    all.push(setting(
        "ring=F2[u,v]/(u^2,v^2) theta=u->v,v->u gray=a+bu+cv+duv->(a+b+c+d,c+d,b+d,d)",
    ));
    all.push(setting("ring=Z4[b]/(b^2=2) gray=s+tb->(3t,0,s+t,2s) lambda=-1"));
    all.push(setting("ring=Z4 gray=a->(a,3a)"));
    for setting in all {
        let (r, theta, delta) = (setting.ring(), setting.ore().theta(), setting.ore().delta());
        for (a, b) in pairs(r) {
            let (sum, product) = (r.add(a, b), r.mul(a, b));
            assert_eq!(theta.apply(sum), r.add(theta.apply(a), theta.apply(b)));
            assert_eq!(theta.apply(product), r.mul(theta.apply(a), theta.apply(b)));
            assert_eq!(delta.apply(sum), r.add(delta.apply(a), delta.apply(b)));
            let rule = r.add(r.mul(delta.apply(a), b), r.mul(theta.apply(a), delta.apply(b)));
            assert_eq!(delta.apply(product), rule);
        }
        let text = setting.recipe(2, &[x_to(1)], None);
        let again = recipe::skew_code(&text).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!((again.setting(), again.recipe()), (&setting, text));
    }
}

#[test]
fn maps_read_the_same_on_generators_and_as_formulas() {
    assert_eq!(setting("theta=a+bv->a+b-bv delta=a+bv->b gray=a+bv->(a,a+b)"), setting(""));
    assert_eq!(setting("theta=v->1-v delta=v->1"), setting(""));
    assert_eq!(setting("delta=v->3"), setting("alpha=3+2v"));
    assert_eq!(setting("gray=av+b-bv->(b,a)"), setting(""));
    assert_eq!(setting("theta=id"), setting("theta=v->v delta=0"));
    assert_eq!(
        setting("ring=F2[u,v]/(u^2,v^2) theta=u->u+v"),
        setting("ring=F2+uF2+vF2+uvF2 theta=v->v;u->v+u;")
    );
}

#[test]
fn bad_rings_and_maps_are_refused_with_their_cause() {
    for (flags, cause) in [
        ("ring=Z8", "one of the names"),
        ("ring=Z9[u]/(u^2)", "expected Z4 or F2"),
        ("ring=Z4[x]/(x^2)", "x is the variable"),
        ("ring=Z4[X]/(X^2)", "X is the variable"),
        ("ring=Z4[u,u]/(u^2,u^2)", "given twice"),
        ("ring=Z4[uv]/(u^2)", "one letter"),
        ("ring=Z4[u]", "expected '/'"),
        ("ring=Z4[u]/(u^2", "never closed"),
        ("ring=Z4[u]/(u^2,2u)", "1 in all, found 2"),
        ("ring=Z4[u]/(2u^2+1)", "monic"),
        ("ring=Z4[u]/(1)", "monic"),
        ("ring=F2[u,v]/(u^2,uv)", "monic"),
        ("ring=F2[u,v]/(u^2,u^3)", "monic"),
        ("ring=Z4[u]/(v^2)", "found 'v'"),
        ("theta=v->2v", "a = v and b = v"),
        ("theta=v->1", "sends both 0 and 3+v to 0"),
        ("theta=u->u", "expected a generator"),
        ("theta=v->v;v->v", "given twice"),
        ("theta=swap", "expected a map"),
        ("theta=a+bv->ab", "not additive"),
        ("ring=F2[u,v]/(u+v^2,v^3) theta=u->v", "its image must be v^2"),
        ("ring=Z4+uZ4 delta=u->1", "product rule: for a = u and b = u"),
        ("delta=0 alpha=1", "expected one of them"),
        ("gray=a+bv->(a,2b)", "sends both 0 and 2v"),
        ("gray=a+bv->(a,b,ab)", "not additive: it sends 1 to (1, 0, 0) and v to (0, 1, 0)"),
        ("gray=a+bv->(a+1,b)", "not additive"),
        ("gray=a+2bv->(a,b)", "twice"),
        ("gray=a->(a)", "such as a+bv"),
        ("gray=a+bv->(a,v)", "found 'v'"),
        ("lambda=x", "no element 'x'"),
    ] {
        let error = try_setting(flags).expect_err(flags);
        assert!(
            error.message().contains(cause) && error.to_string().contains("column"),
            "{flags}: {error}"
        );
    }
    for ring in
        ["Z4[u]/(u^5)", "F2[u,v]/(u^3,v^3)", "F2[u]/(u^30000)", "F2[a,b,c,d,e,f,g]/(a,b,c,d,e,f,g)"]
    {
        assert_eq!(ring.parse::<Ring>().unwrap_err().kind(), ErrorKind::TooLarge, "{ring}");
    }
}

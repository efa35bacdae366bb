use skewcodes::bounds::*;

use super::*;

#[test]
fn no_code_beats_its_bound() {
    let rng = &mut rng(1);
    let mut met = 0;
    for _ in 0..4000 {
        let (n, k1, k2) = (rng.random_range(1..14), rng.random_range(0..4), rng.random_range(0..5));
        let code = code(n, &random_rows(rng, n, k1, k2));
        let Some(d) = lee_distance(&code) else { continue };
        let bound = upper_bound(n, code.k1(), code.k2()).unwrap();
        assert!(d <= bound, "{code:?}");
        met += usize::from(d == bound);
    }
    assert!(met > 400);
}

#[test]
fn famous_codes_are_shown_to_be_optimal() {
    for (n, k1, k2, d) in [
        (8, 4, 0, 6),
        (32, 6, 0, 28),
        (32, 26, 0, 6),
        (128, 8, 0, 120),
        (128, 120, 0, 6),
        (24, 0, 12, 16),
        (24, 12, 0, 12),
        (2048, 6, 1, 2048),
    ] {
        assert_eq!(upper_bound(n, k1, k2).unwrap(), d, "{n}, {k1}, {k2}");
    }
    for (n, k, d) in
        [(7, 4, 3), (23, 12, 7), (16, 8, 5), (32, 16, 8), (48, 24, 12), (1023, 10, 512)]
    {
        assert_eq!(binary_upper_bound(n, k).unwrap(), d, "{n}, {k}");
    }
}

#[test]
fn no_binary_cyclic_code_or_shortening_beats_its_bound() {
    for n in [15, 17, 21, 23, 31] {
        let factors = skewcodes::families::factors(n).unwrap();
        for set in 0..(1 << factors.len()) - 1 {
            let chosen = factors.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
            let g = chosen
                .fold(word(&[2]), |g, (_, f)| skewcodes::families::multiply_polynomials(&g, f));
            let code = skewcodes::families::cyclic(n, &[g]).unwrap();
            let (k, d) = (code.k2(), lee_distance(&code).unwrap() / 2);
            for s in 0..k {
                assert!(binary_upper_bound(n - s, k - s).unwrap() >= d);
                assert!(binary_upper_bound(n + 1 - s, k - s).unwrap() >= d.next_multiple_of(2));
            }
        }
    }
}

#[test]
fn the_edges_work() {
    for n in [1, 2, 3, 50, 129, 16_384] {
        assert_eq!(upper_bound(n, n, 0).unwrap(), 1);
        assert_eq!(upper_bound(n, 0, n).unwrap(), 2);
        assert_eq!(upper_bound(n, 0, 1).unwrap(), 2 * n);
        let best_row = (1..=n).map(|units| (2 * units).min(2 * n - units)).max().unwrap();
        assert_eq!(upper_bound(n, 1, 0).unwrap(), best_row);
        assert_eq!(Bounds::new(n, 0, 0).unwrap(), None);
        assert_eq!(
            Bounds::new(n, 1, 0).unwrap().unwrap().delsarte.is_some(),
            n <= MAX_DELSARTE_LENGTH
        );
        assert!(upper_bound(n, 0, 0).is_err() && upper_bound(n, n, 1).is_err());
    }
    assert!(upper_bound(0, 0, 0).is_err() && upper_bound(5, usize::MAX, 2).is_err());
}

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use super::candidates::{self, Symmetry};
use super::far::Event;
use super::form::normal_form;
use super::*;
use crate::InstructionSet;
use crate::analysis::bounds::spread::types;
use crate::analysis::equivalence::canonical_form;
use crate::linalg::packed::{ShortWord, all_words};
use crate::support::random::SplitMix;

/// Plans that force each shortcut on searches too small to need it.
const PLANS: [Plan; 5] = [
    Plan::EAGER,
    Plan::THOROUGH,
    Plan { most_symmetry: 0, ..Plan::THOROUGH },
    Plan { most_symmetry: 1 << 12, most_listed: 1 << 26, least_sorted: [0, 0], most_form_bits: 16 },
    Plan { most_symmetry: 1 << 12, most_listed: 1 << 26, least_sorted: [0, 0], most_form_bits: 3 },
];

/// The least weight of a combination of the rows, from the definition.
fn distance(rows: &[ShortWord]) -> usize {
    let words = all_words(rows.iter().copied());
    words[1..].iter().map(|word| word.weight() as usize).min().unwrap()
}

/// Every row that the standard form allows next.
fn all_candidates(code: &Shortening) -> impl Iterator<Item = ShortWord> + use<> {
    let (m, k2) = (code.checks(), code.claim.k2);
    let lows = if code.wants_order_two() { 1 } else { 1 << (m + k2) };
    (0..lows).flat_map(move |low| (0..1 << m).map(move |high| ShortWord::from_limbs(low, high)))
}

fn plain_candidates(code: &Shortening) -> Vec<ShortWord> {
    all_candidates(code).filter(|&row| distance(&code.rows_with(row)) >= code.claim.d).collect()
}

/// Tries every standard generator matrix whose first rows keep the distance.
fn plain_search(code: &Shortening) -> bool {
    code.missing() == 0 || plain_candidates(code).iter().any(|&row| plain_search(&code.with(row)))
}

fn span(n: usize, rows: &[ShortWord]) -> Z4Code {
    Z4Code::span(n, rows.iter().map(|row| row.word(n)))
}

/// The verdict, after checking the code of a find.
fn exists(plan: Plan, claim: Claim, threads: usize) -> bool {
    match follow(plan, claim, u64::MAX, &Control::new().with_threads(threads), &|_| ()) {
        Verdict::Found(code) => {
            let rows: Vec<_> = code.rows().iter().map(ShortWord::from_word).collect();
            assert_eq!((code.length(), code.k1(), code.k2()), claim.key());
            assert!(distance(&rows) >= claim.d, "{claim}");
            true
        }
        Verdict::Refuted(_) => false,
        Verdict::Open => panic!("{claim} is open"),
    }
}

#[test]
fn every_plan_agrees_with_brute_force() {
    let binary = (7..=9).flat_map(|n| (1..=n).map(move |k| (n, 0, k)));
    for key in (1..=6).flat_map(types).chain(binary) {
        for claim in (if key.1 == 0 { 3 } else { 2 }..).map(|d| Claim::new(key, d)) {
            let expected = plain_search(&Shortening::root(claim));
            PLANS.iter().for_each(|&plan| assert_eq!(exists(plan, claim, 1), expected, "{claim}"));
            if !expected {
                break;
            }
        }
    }
}

/// Few codes have these parameters, so a branch that is wrongly cut is likely to be missed.
#[test]
fn rare_codes_are_found_on_any_number_of_threads() {
    let rare = [((8, 4, 0), 6), ((7, 3, 0), 6), ((9, 4, 1), 6), ((12, 0, 4), 12), ((10, 4, 0), 8)];
    for (key, d) in rare {
        for (&plan, threads) in PLANS[1..].iter().zip([3, 2, 4, 1]) {
            assert!(exists(plan, Claim::new(key, d), threads), "{key:?}");
            assert!(!exists(plan, Claim::new(key, d + 1), threads), "{key:?}");
        }
    }
    // These have enough branches for some to be handed out.
    assert!(exists(Plan::THOROUGH, Claim::new((14, 6, 2), 7), 3));
    assert!(!exists(PLANS[2], Claim::new((11, 6, 1), 5), 3));
}

/// A shortening of random rows that keep the distance, with two more to come.
fn random_shortening(random: &mut SplitMix) -> Shortening {
    let (m, k1, k2) = (random.between(2, 4), random.between(2, 4), random.between(0, 2));
    let claim = Claim::new((m + k1 + k2, k1, k2), random.between(2, 5));
    let mut code = Shortening::root(claim);
    for _ in 0..random.below(k1 + k2 - 1) {
        let rows = plain_candidates(&code);
        if !rows.is_empty() {
            code = code.with(rows[random.below(rows.len())]);
        }
    }
    code
}

fn listed(code: &Shortening, symmetry: Symmetry) -> Vec<ShortWord> {
    let mut rows = Vec::new();
    let _ = candidates::visit::<()>(code, symmetry, &mut |event| {
        if let Event::Found(row) = event {
            rows.push(row);
        }
        ControlFlow::Continue(())
    });
    rows.sort_unstable();
    rows
}

#[test]
fn symmetry_and_forms_lose_no_class() {
    let (random, control) = (&mut SplitMix::new(1, 0), Control::new().with_threads(1));
    let (mut classes, mut forms) = (0, 0);
    for _ in 0..60 {
        let code = random_shortening(random);
        let (all, n) = (plain_candidates(&code), code.length() + 1);
        assert_eq!(listed(&code, Symmetry::default()), all);
        let class =
            |row| canonical_form(&span(n, &code.rows_with(row)), &control).unwrap().rows().to_vec();
        let of_row: BTreeMap<_, _> =
            all.iter().map(|&row| (row, format!("{:?}", class(row)))).collect();
        let reduced = listed(&code, Symmetry::of(&code));
        let every: BTreeSet<_> = of_row.values().collect();
        assert_eq!(reduced.iter().map(|row| &of_row[row]).collect::<BTreeSet<_>>(), every);
        let mut of_form = BTreeMap::new();
        for (&row, class) in &of_row {
            let form = normal_form(&code.rows_with(row), n, control.instructions(), &mut 0);
            assert_eq!(*of_form.entry(form).or_insert(class), class);
            assert!(code.wants_order_two() || of_row[&code.negated(row)] == *class);
        }
        (classes, forms) = (classes + every.len(), forms + of_form.len());
    }
    assert!(classes > 300 && forms < classes * 11 / 10, "{forms} forms of {classes} classes");
}

#[test]
fn each_kernel_of_the_exhaustive_search_is_plain() {
    let random = &mut SplitMix::new(2, 0);
    for _ in 0..20 {
        let parent = random_shortening(random);
        let rows = plain_candidates(&parent);
        let Some(&row) = rows.get(random.below(rows.len())) else { continue };
        let code = parent.with(row);
        let form = |set| normal_form(&code.rows, code.length(), set, &mut 0);
        for set in InstructionSet::available() {
            assert_eq!(form(set), form(InstructionSet::Portable));
            if parent.missing_alike() > 1 {
                assert_eq!(code.keep(&rows, usize::MAX, set).0, plain_candidates(&code));
            }
        }
    }
}

#[test]
fn a_search_that_is_cut_short_refutes_nothing() {
    let (claim, control) = (Claim::new((14, 5, 1), 9), Control::new().with_threads(2));
    assert!(matches!(search(claim, 1000, &control, &|_| ()), Ok(Verdict::Open)));
    let stopped = control.with_time_limit(std::time::Duration::ZERO);
    assert!(matches!(search(claim, u64::MAX, &stopped, &|_| ()), Ok(Verdict::Open)));
}

#[test]
fn only_a_visit_at_an_earlier_turn_counts() {
    let (control, form) = (Control::new(), form::Form::from([1]));
    let shared = Shared::new(0, &control, &|_| ());
    shared.visit(form.clone(), 5);
    assert!(shared.was_visited(&form, 5) && !shared.was_visited(&form, 4));
    shared.visit(form.clone(), 3);
    shared.visit(form.clone(), 7);
    assert!(shared.was_visited(&form, 3) && !shared.was_visited(&form, 2));
}

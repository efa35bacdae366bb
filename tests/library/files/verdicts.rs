use std::time::Duration;

use rand::RngExt;
use skewcodes::formats::read_claims;
use skewcodes::verify::{Status, Verdict, check, check_all};
use skewcodes::{Control, Metric, Word, recipe};

use super::claims::over;
use crate::common::*;

fn verdict(text: &str) -> skewcodes::Result<Verdict> {
    check(&read_claims(text, &over("Z4"))?.rows.remove(0)?, &Control::new())
}

#[test]
fn verdicts_follow_the_definition() {
    let mut rng = rng(2);
    for _ in 0..60 {
        let n = rng.random_range(2..14);
        let code = code(n, &awkward_rows(&mut rng, n, 9));
        let Some(d) = minimum_weight(&words(&code), Metric::Lee) else { continue };
        let (k1, k2, recipe) = (code.k1(), code.k2(), recipe::of_matrix(&code));
        for t in d - 1..=d + 1 {
            for (sign, holds) in [("", d == t), (">=", d >= t), ("<=", d <= t)] {
                let found = verdict(&format!("n;k1;k2;d;recipe\n{n};{k1};{k2};{sign}{t};{recipe}"))
                    .unwrap();
                assert_eq!(found.status, if holds { Status::Confirmed } else { Status::Refuted });
                let computed = found.computed.unwrap();
                let witness: Word = computed.witness.unwrap().parse().unwrap();
                assert!(
                    computed.d == Some(d) && witness.lee_weight() == d && code.contains(&witness)
                );
                assert_eq!(
                    found.notes.concat().contains(&format!("codeword {witness}")),
                    t > d && !holds
                );
            }
        }
    }
}

#[test]
fn each_verdict_gives_its_reason() {
    let (table, row) = ("n,k1,k2,d,generator\n", "$x^3+2x^2+x+3$ & $[7, 4^4, 4]$ & ");
    for (text, status, note) in [
        (format!("{table}7,0,0,14,3*x^7 + 1"), Status::Confirmed, "2n is Magma's convention"),
        (format!("{table}7,0,0,5,3*x^7 + 1"), Status::Refuted, "the zero code has no distance"),
        (format!("{table}7,6,0,-1,3*x + 1"), Status::Confirmed, "no distance is claimed: it is 2"),
        (format!("{table}7,5,1,2,3*x + 1"), Status::Refuted, "the type is 4^6 2^0"),
        (format!("{table}7,6,0,1,3*x + 1"), Status::Refuted, "weighs less than 2"),
        ("n,k1,k2,d,recipe\n7,4,0,6,octacode()".into(), Status::Refuted, "the length is 8"),
        (format!("{row}$[14, 8, 4]$"), Status::Confirmed, "[14, 8, 4], but is not linear"),
        (format!("{row}$[14, 7, 4]$"), Status::Refuted, "length 14 and 2^8 words"),
        (format!("{row}$[14, 8, 5]$"), Status::Refuted, "has weight 4"),
        ("$x+3$ & $[3, 4^2, 2]$ & $[6, 4, 2]$".into(), Status::Confirmed, "but is not linear"),
        ("$x+1$ & $[2, 4^1, 2]$ & $[4, 2, 2]$".into(), Status::Confirmed, "and is linear"),
    ] {
        let found = verdict(&text).unwrap();
        assert_eq!(found.status, status, "{text}");
        assert!(found.notes.concat().contains(note), "{text}: {:?}", found.notes);
    }
}

#[test]
fn a_binary_image_is_claimed_by_its_dimension() {
    let row =
        |k: usize, d: usize| format!("n,k,d,recipe\n7,{k},{d},gray(skew(7, x^3+x+1, ring=F2))");
    let statuses = [row(4, 3), row(4, 6), row(3, 3)].map(|text| verdict(&text).unwrap().status);
    assert_eq!(statuses, [Status::Confirmed, Status::Refuted, Status::Refuted]);
    super::assert_refused(verdict("n,k,d,recipe\n8,4,6,octacode()"), "k1 and k2", "k over Z4");
}

#[test]
fn a_hard_row_is_undecided_and_leaves_time_for_the_next() {
    let hard = recipe::of_matrix(&code(400, &random_rows(&mut rng(3), 400, 200, 0)));
    let text = format!("n;k1;k2;d;recipe\n400;200;0;60;{hard}\n8;4;0;6;octacode()");
    let claims = read_claims(&text, &over("Z4")).unwrap();
    let claims: Vec<_> = claims.rows.iter().flatten().collect();
    let control = Control::new().with_time_limit(Duration::from_millis(1500));
    let verdicts: Vec<_> = check_all(&claims, &control).map(Result::unwrap).collect();
    assert_eq!([verdicts[0].status, verdicts[1].status], [Status::Undecided, Status::Confirmed]);
    let bounds = verdicts[0].computed.clone().unwrap();
    assert!(bounds.d.is_none() && bounds.lower < bounds.upper);
}

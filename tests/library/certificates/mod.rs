//! The checker accepts what the library writes, and no edited claim that brute force refutes.

#[path = "../../../checker/check.rs"]
#[allow(dead_code, reason = "the tests call `check`, not the command")]
mod checker;
mod plain;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::analysis::quantum::Construction;
use skewcodes::prelude::*;

fn certificate(recipe: &str) -> String {
    let (code, control) = (Code::from_recipe(recipe).unwrap(), Control::new().with_threads(1));
    let certificate = if code.is_stabilizer() {
        let found = code.quantum(None, Construction::Css, &control).unwrap();
        code.quantum_certificate(None, Construction::Css, &found, &control)
    } else {
        code.certificate(&code.parameters(&Query::new(), &control).unwrap(), &control)
    };
    certificate.unwrap().to_string()
}

/// Small enough for brute force.
fn samples(rng: &mut ChaCha8Rng) -> Vec<String> {
    let mut recipes = [
        "extend(qr(23, ring=F2))",
        "qr(17, ring=F2)",
        "extend(qr(11, ring=F3))",
        "extend(qr(5, ring=F4))",
        "matrix(10003121, 01001231, 00103332, 00012311)",
        "twice(qr(23, ring=F2))",
        "skew(4, 3+x)",
        "cyclic(12, w+x+x^3+x^6+x^9+x^11, ring=F4, scalars=F2)",
        "stabilizer(XZZXI, IXZZX, XIXZZ, ZXIXZ)",
        "stabilizer(XZZXII, IXZZXI, XIXZZI, ZXIXZI, IIIIIX)",
        "stabilizer(ZZIIIIIII, IZZIIIIII, IIIZZIIII, IIIIZZIII, IIIIIIZZI, IIIIIIIZZ, XXXXXXIII, IIIXXXXXX)",
    ]
    .map(String::from)
    .to_vec();
    for (ring, q, k) in [("F2", 2, 8), ("F3", 3, 5), ("Z4", 4, 4), ("F5", 5, 4)].repeat(4) {
        let n = rng.random_range(k + 3..3 * k);
        let rows =
            (0..k).map(|_| format!("{:?}", Vec::from_iter((0..n).map(|_| rng.random_range(0..q)))));
        recipes.push(format!("matrix({}, ring={ring})", Vec::from_iter(rows).join(", ")));
    }
    recipes.iter().map(|recipe| certificate(recipe)).collect()
}

fn lines(text: &str) -> Vec<Vec<String>> {
    let kept = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    kept.map(|line| line.split(' ').map(String::from).collect()).collect()
}

fn join(lines: &[Vec<String>]) -> String {
    Vec::from_iter(lines.iter().map(|line| line.join(" "))).join("\n")
}

/// Changes one value, swaps two, or drops a value or a line.
fn edit(lines: &mut Vec<Vec<String>>, i: usize, rng: &mut ChaCha8Rng) {
    let line = &mut lines[i];
    let [j, other] = [(); 2].map(|()| rng.random_range(0..line.len()).max(1));
    match (rng.random_range(0..6), line.get(j).and_then(|word| word.parse::<usize>().ok())) {
        (0, _) | (_, None) => drop(lines.remove(i)),
        (1, _) => drop(line.remove(j)),
        (2, _) => line.swap(j, other),
        (3, Some(value)) => line[j] = (value + 1).to_string(),
        (4, Some(value)) => line[j] = (2 * value).to_string(),
        (_, Some(value)) => line[j] = value.saturating_sub(1).to_string(),
    }
}

#[test]
fn an_edited_certificate_is_accepted_only_if_it_is_still_true() {
    let (rng, mut rejected) = (&mut ChaCha8Rng::seed_from_u64(1), 0);
    for text in samples(rng) {
        checker::check(&text, 2).unwrap_or_else(|cause| panic!("{cause}\n{text}"));
        let original = lines(&text);
        for i in (0..original.len()).flat_map(|i| [i; 4]) {
            let mut edited = original.clone();
            edit(&mut edited, i, rng);
            match checker::check(&join(&edited), 1) {
                Ok(_) => assert!(plain::is_true(&edited), "{}", join(&edited)),
                Err(cause) => rejected += usize::from(cause.starts_with("line ")),
            }
        }
    }
    assert!(rejected > 1000, "{rejected}");
}

/// The same claim with a search that the library may not have chosen: lifting over Z4, and else columns.
fn with_other_search(lines: &[Vec<String>]) -> String {
    let count = |keyword: &str| lines.iter().filter(|line| line[0] == keyword).count();
    let n: usize = lines.iter().find(|line| line[0] == "length").unwrap()[1].parse().unwrap();
    let all: String = (1..=n).map(|x| format!(" {x}")).collect();
    let listing = format!("divisor 1\nmean\nset{all}\nlevel {}\n", 2 * n);
    let search = match count("integers") {
        0 => "columns\n".to_owned(),
        _ => format!("torsion\n{listing}residue\n{listing}"),
    };
    let head = lines.split(|line| line[0] == "proof").next().unwrap();
    format!("{}\n{}end", join(head), format!("proof\ndivisor 1\n{search}").repeat(count("proof")))
}

/// A heavier witness passes, so only the steps of the lower bound stand in the way.
#[test]
fn no_proof_gives_a_greater_distance() {
    let (rng, mut found_by_search) = (&mut ChaCha8Rng::seed_from_u64(2), 0);
    for text in samples(rng) {
        let mut forged = lines(&text);
        checker::check(&with_other_search(&forged), 2).unwrap();
        let words = plain::words(&forged);
        let least = words.iter().map(|word| word.0).min().unwrap();
        let Some((d, witness)) = words.iter().filter(|word| word.0 > least).min() else { continue };
        for line in &mut forged {
            match line[0].as_str() {
                "distance" => line[1] = d.to_string(),
                "witness" => drop(line.splice(1.., witness.iter().map(usize::to_string))),
                _ => {}
            }
        }
        let cause = checker::check(&with_other_search(&forged), 2).unwrap_err();
        assert!(cause.contains("the claim is false"), "{cause}");
        let start = forged.iter().position(|line| line[0] == "proof").unwrap();
        for round in 0..60 {
            let mut edited = forged.clone();
            for line in edited.iter_mut().filter(|line| line[0] == "level") {
                line[1] = (line[1].parse::<usize>().unwrap() + rng.random_range(0..4)).to_string();
            }
            if round % 2 == 1 {
                edit(&mut edited, rng.random_range(start..forged.len()), rng);
            }
            let cause = checker::check(&join(&edited), 1 + round % 3).expect_err(&join(&edited));
            found_by_search += usize::from(cause.contains("the claim is false"));
        }
    }
    assert!(found_by_search > 300, "{found_by_search}");
}

#[test]
fn faults_name_their_line_and_cause() {
    let text = join(&lines(&certificate("extend(qr(5, ring=F4))")));
    for (old, new, cause) in [
        ("certificate 1", "certificate 2", "line 1: this is version 2"),
        ("polynomial 1 1 1", "polynomial 1 0 1", "line 3: the polynomial is reducible"),
        ("length 6", "length 99999", "line 5: expected a number from 1 to 1024"),
        ("dimension 3", "dimension 4", "line 6: the matrix gives"),
        ("\nend", "", "cut short"),
    ] {
        let found = checker::check(&text.replace(old, new), 1).unwrap_err();
        assert!(found.contains(cause), "{found}");
    }
    assert!((0..text.len()).all(|end| checker::check(&text[..end], 1).is_err()));
    assert!(checker::check(&format!("\u{feff}{}", text.replace('\n', "\r\n")), 1).is_ok());
}

use serde_json::json;

use crate::run::*;

#[test]
fn words_and_their_counts_are_written() {
    let lines = run(&["words", "qr(7, ring=F2)", "--json"]).lines();
    assert_eq!((lines.len(), &lines[0]["weight"]), (7, &json!(3)));
    let found = run(&["weights", "extend(qr(47, ring=F2))", "--up-to", "13", "--json"]).json();
    assert_eq!(
        (&found["distribution"], &found["up_to"]),
        (&json!([[0, "1"], [12, "17296"]]), &json!(13))
    );
    let cut = run(&[
        "weights",
        "extend(qr(199, ring=F2))",
        "--up-to",
        "44",
        "--time-limit",
        "50ms",
        "--json",
    ]);
    assert!(cut.status == 3 && cut.lines()[0]["up_to"].as_u64() < Some(44));
    assert_eq!(
        run(&["weights", "repetition(3, ring=F3)", "--complete", "--json"]).json()["complete"][1],
        json!([[0, 3, 0], "1"])
    );
}

#[test]
fn self_dual_codes_are_named_by_their_parameters() {
    assert_eq!(
        run(&["gleason", "extend(qr(71, ring=F2))", "--json"]).json()["parameters"],
        json!({"a3": "-1416"})
    );
    run(&["gleason", "-n", "12", "--ring", "F5"]).assert_refused(&["F5"]);
    for command in ["info", "bounds"] {
        assert_eq!(run(&[command, "extend(qr(23, ring=F2))", "--json"]).json()["extremal"], true);
    }
    let found = run(&[
        "search",
        "--over",
        "F2",
        "-n",
        "40",
        "-k",
        "20",
        "--want",
        "self-dual",
        "--trials",
        "1e9",
        "--json",
    ]);
    assert!(found.lines().iter().any(|line| line["d"] == 8), "{}", found.stderr);
}

#[test]
fn a_claimed_count_is_checked_without_the_heavier_words() {
    let status = |count| {
        let table = format!(
            "recipe,n,k,A_12\n\"sum(qr(71, ring=F2), extend(qr(71, ring=F2)))\",143,72,{count}\n"
        );
        run_with_input(&["verify", "-"], table).status
    };
    assert_eq!([2485 + 2982, 2982].map(status), [0, 1]);
}

#[test]
fn dna_gives_figures_or_strands() {
    let code = "cyclic(5, 1+wx+x^2, ring=F4)";
    let found = run(&["dna", code, "--json"]).json();
    assert_eq!(
        (&found["d"], &found["gc"][1], &found["reverse_distance"]["nonzero"]),
        (&json!(3), &json!([1, "10"]), &json!(3))
    );
    assert_eq!(
        run(&["dna", code, "--fasta", "--gc", "0"]).stdout,
        ">strand1\nAAAAA\n>strand2\nTTTTT\n"
    );
    let large = run(&["dna", "cyclic(15, 1+x, ring=F4)", "--json"]).json();
    assert!(
        large["edit_distance"].is_null()
            && large["not_known"]["edit_distance"].as_str().unwrap().contains("--force")
    );
}

#[test]
fn only_the_wanted_codes_are_given() {
    let count = |command, want: &[&str]| {
        run(&[&[command, "-n", "15", "--ring", "F2", "--count", "--json", "--want"], want].concat())
            .json()["count"]
            .clone()
    };
    // x^15 - 1 has three factors that are their own reciprocals, and one pair.
    for command in ["divisors", "classify"] {
        assert_eq!(
            [&["reversible"][..], &["reverse-complement"], &["dual-containing"]]
                .map(|want| count(command, want)),
            ["16", "8", "3"]
        );
        assert_eq!(count(command, &["reverse-complement", "--letters", "0=AC, 1=GT"]), "8");
    }
    for want in ["reversible", "reverse-complement"] {
        let found = run(&[
            "search", "--over", "F4", "-n", "12", "-k", "6", "--want", want, "--trials", "2000",
            "--json",
        ])
        .lines();
        let best = found.iter().rfind(|line| line["recipe"].is_string()).unwrap();
        let strands = run(&["dna", best["recipe"].as_str().unwrap(), "--closure", "--json"]).json();
        assert!(
            strands["reverse"] == true
                && (want == "reversible" || strands["reverse_complement"] == true)
        );
        assert!(best["d"].as_u64() >= Some(4), "{best}");
    }
}

#[test]
fn a_distance_that_a_file_states_wrongly_is_pointed_out() {
    let found = run_with_input(&["distance", "-"], "# a binary [3, 1, 2] code\n1 1 1\n");
    assert!(
        found.status == 0 && found.stderr.contains("states the distance 2"),
        "{}",
        found.stderr
    );
}

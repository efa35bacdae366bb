use serde_json::json;

use crate::run::*;

const HEADER: &str = "n,k1,k2,d,recipe\n";
const TRUE: &str = "8,4,0,6,octacode()\n";
const FALSE: &str = "8,4,0,8,octacode()\n";
const UNREADABLE: &str = "8,4,0,6,octacod()\n";
/// Far too large to settle, and no word of it is as light as 30.
const HARD: &str = "359,180,0,>=30,qr(359)\n";

#[test]
fn the_claims_of_the_paper_are_confirmed() {
    let run = run(&["verify", "examples/paper-claims.csv", "--json"]);
    assert_eq!((run.status, run.lines().len()), (0, 48), "{}", run.stderr);
    for row in run.lines() {
        assert_eq!(row["status"], "confirmed");
        assert!(row["computed"]["d"].as_u64() >= row["claimed"]["lower"].as_u64());
    }
}

#[test]
fn refuted_rows_show_what_was_computed() {
    let run = run(&["verify", "examples/wrong-claims.csv"]);
    let expected = "\
line 2  confirmed  [8, 4^4 2^0, 6]  right
line 3  REFUTED    [4, 4^1 2^0, 7]  d too high
        computed   [4, 4^1 2^0, 2]
        the codeword 2000 has weight 2
line 4  REFUTED    [4, 4^2 2^0, 4]  wrong type
        computed   [4, 4^1 2^1, 4]
        the type is 4^1 2^1
3 claims: 1 confirmed, 2 refuted
";
    assert_eq!((run.status, run.stdout.as_str()), (1, expected));
}

#[test]
fn the_status_is_that_of_the_worst_row() {
    for (rows, status, summary) in [
        (&[][..], 0, "0 claims"),
        (&[TRUE, HARD], 3, "1 confirmed, 1 undecided"),
        (&[UNREADABLE, HARD, TRUE], 2, "1 confirmed, 1 undecided, 1 unreadable"),
        (&[UNREADABLE, FALSE], 1, "1 refuted, 1 unreadable"),
    ] {
        let run = run_with_input(
            &["verify", "-", "--time-limit", "1s"],
            HEADER.to_owned() + &rows.concat(),
        );
        assert_eq!(run.status, status, "{}{}", run.stdout, run.stderr);
        assert!(run.stdout.contains(summary), "{}", run.stdout);
        assert_eq!(run.stderr.contains("line 2, recipe"), rows.contains(&UNREADABLE));
    }
}

#[test]
fn polynomials_are_read_with_the_ring_flags() {
    let rows = run(&["verify", "examples/cyclic-7.csv", "--ring", "Z4", "--json"]).lines();
    let found: Vec<_> =
        rows.iter().map(|r| json!([r["status"], r["claimed"]["d"], r["computed"]["d"]])).collect();
    assert_eq!(
        json!(found),
        json!([["confirmed", 4, 4], ["confirmed", null, 6], ["confirmed", null, 6]])
    );
    assert_eq!(rows[0]["labels"], json!({"name": "quadratic residue"}));
    assert!(run(&["verify", "examples/cyclic-7.csv"]).stderr.contains("--ring Z4"));
    let latex = run(&["verify", "examples/table-rows.tex", "--image", "res"]);
    assert!(latex.stdout.ends_with("2 claims: 2 confirmed\n"), "{}", latex.stderr);
}

#[test]
fn a_table_of_verdicts_can_be_checked_again() {
    let table = run(&["verify", "examples/wrong-claims.csv", "--format", "csv"]).stdout;
    let again = run_with_input(&["verify", "-"], table);
    assert!(again.stdout.ends_with("3 claims: 1 confirmed, 2 refuted\n"), "{}", again.stderr);
}

#[test]
fn an_unreadable_row_has_a_line_of_its_own() {
    let run = run_with_input(&["verify", "-", "--json"], [HEADER, UNREADABLE, TRUE].concat());
    let rows: Vec<_> = run.lines().iter().map(|row| json!([row["line"], row["status"]])).collect();
    assert_eq!((run.status, json!(rows)), (2, json!([[2, "unreadable"], [3, "confirmed"]])));
}

#[test]
fn a_report_that_is_checked_again_keeps_its_verdicts() {
    let table = "q,n,k,d,g,quantum,radius,remark\n\
        2,7,4,3,1+x+x^3,\"[[7,1,3]]_2\",,\n\
        2,7,4,3,1+x+x^3,\"[[7,3,3]]_2\",,\n\
        2,7,4,3,1+x+x^3,,1,\n\
        2,7,4,4,1+x+x^3,,,quasi-cyclic\n\
        2,7,4,4,1+x+x^3,,,\n";
    let in_latex = "\\begin{tabular}{cccc} $q$ & $g(x)$ & $[n,k,d]$ & $[[n,k,d]]$ \\\\\n\
        2 & $1+x+x^3$ & $[7,4,3]$ & $[[7,3,3]]_2$ \\\\ \\end{tabular}";
    let statuses = |text: &str| -> Vec<_> {
        let rows = run_with_input(&["verify", "-", "--json"], text).lines();
        rows.iter().map(|row| row["status"].as_str().unwrap()[..1].to_owned()).collect()
    };
    for (text, first, again) in [(table, "cruur", "cruur"), (in_latex, "r", "u")] {
        let report = run_with_input(&["verify", "-", "--format", "csv"], text).stdout;
        assert_eq!(
            [statuses(text).concat(), statuses(&report).concat()],
            [first, again],
            "{report}"
        );
    }
}

#[test]
fn a_plan_holds_what_the_templates_say_and_gives_their_verdicts() {
    let table = "name;code;first row\nA;[8,4,4];0111\nB;[8,4,4];0011\n";
    let code = "doublecirculant({k}, {3}, ring=F2, order=ascending)";
    let told = ["verify", "-", "--code", code, "--claim", "{2}"];
    let plan = run_with_input(&[&told[..], &["--plan"]].concat(), table);
    let row = "3,\"doublecirculant(4, 0011, ring=F2, order=ascending)\",\"[8, 4, 4]\",,,,,,,B\n";
    assert!(plan.status == 0 && plan.stdout.ends_with(row), "{}", plan.stdout);
    let (first, again) =
        (run_with_input(&told, table), run_with_input(&["verify", "-"], plan.stdout));
    assert_eq!((first.status, &first.stdout), (1, &again.stdout));
}

#[test]
fn the_latex_report_shows_a_false_quantum_claim() {
    let table = "$C_1$ & $1+x+x^3$ & $[7,4,3]_2$ & $[[7,1,4]]_2$ \\\\";
    let report = run_with_input(&["verify", "-", "--format", "latex-table"], table).stdout;
    assert!(report.contains("$C_1$") && report.contains("7, 1, 4]]"), "{report}");
}

use skewcodes::io::formats::{ClaimOptions, Plan, read_claims};

use super::captions::table;
use super::verdicts::{options, verdicts, verdicts_with};

/// The options of two templates, of which an empty one is not given.
pub fn told(code: &str, claim: &str) -> ClaimOptions {
    let mut options = options("");
    [options.code, options.claim] = [code, claim].map(|t| (!t.is_empty()).then(|| t.to_owned()));
    options
}

/// The templates of the code and of the claim, a table, the statuses of its rows, and a part of their notes.
pub const TOLD: &[(&str, &str, &str, &str, &str)] = &[
    (
        "doublecirculant({k}, {2}, ring=F2)",
        "{1}",
        "a,b\n[8,4,4],(0,1,1,1)\n[8,4,4],(0,0,1,1)",
        "cr",
        "",
    ),
    (
        "doublecirculant({1}/2, {2}, ring=F2, order=ascending)",
        "[{1}, ?, {3}]",
        "8 0111 4\n7 011 3",
        "c?",
        "7/2 is no whole",
    ),
    (
        "qt({n}/2, [{1}], ring=F2, order=ascending)",
        "[2*{2}, {2}, {3}]",
        "1000, 0111;4;4\n1000, 0110;4;4",
        "cr",
        "",
    ),
    ("qt(7, [{2}*{3}], ring=F2, order=ascending)", "{1}", "x|g|f\n[14,3,8]|10111|1, 11", "c", ""),
    ("qt(7, [{2}*{3}], ring=F2)", "{1}", "x|g|f\n[14,3,8]|10111|1, 11", "?", "their order"),
    (
        "cyclic({n}, {2.2}, ring=F{q})",
        "{1}",
        "$[7,4,3]_2$ & $h=1$, $g=x^{3}+x+1$ \\\\\n$[7,4,3]_2$ & 1 \\\\",
        "c?",
        "no {2.2}",
    ),
    (
        "cyclic({n}, {2:octal}, ring=F2)",
        "",
        "code,g,seed\n[7,4,3],13,5\n[7,4,4],13,5",
        "cr",
        "column 'seed'",
    ),
    (
        "cyclic({n}, {2}, ring=F8)",
        "{1}",
        "where w^3=w^2+1\na;b\n[7,5,3];x^2+w^6x+w^3",
        "c",
        "obeys",
    ),
    (
        "cyclic({n}, {2}, ring=F2)",
        "{1}; dual: {3}; LCD: no",
        "[7,4,3];x^3+x+1;[7,3,4]\n[7,4,3];x^3+x+1;[7,3,3]",
        "cr",
        "the dual",
    ),
    ("stabilizer({2})", "{1}", "[[4,2,2]];XXXX, ZZZZ\n[[4,2,3]];XXXX, ZZZZ", "cr", ""),
    (
        "cyclic({n}, {2}, ring=F2)",
        "{1}",
        "| a | b |\n|--|--|\n| [3,2,2] | x+1 |\n| 3,2,2] | x+1 |\n| [3,2,2] | |",
        "c??",
        "cell 2 is empty",
    ),
    ("", "[{1}, {2}, {4}]_2", "a,b,g,c\n7,4,x^3+x+1,3\n7,4,x^3+x+1,4", "cr", ""),
    ("cyclic({n}, {2})", "{2}", "[3,2,2];x+1", "", "{1} [3,2,2]; {2} x+1"),
    (
        "qt(4, [{2}], ring=F2, order=ascending)",
        "{1}",
        "[8,4,4];1000\n;0111\n[8,4,4];1000, 0111",
        "u?c",
        "may go on",
    ),
    ("cyclic({n}, {g})", "{1}", "[3,2,2];x+1", "?", "found {g}"),
    ("cyclic({n}, {2})", "{1", "[3,2,2];x+1", "", "never closed"),
];

#[test]
fn two_templates_check_any_table() {
    let wrong = |&(code, claim, text, statuses, note): &(&str, &str, &str, &str, &str)| {
        let found = verdicts_with(&told(code, claim), text);
        (found.0 != statuses || !found.1.contains(note))
            .then(|| format!("{code} {text}: {found:?}"))
    };
    let wrong: Vec<_> = TOLD.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn ring_flags_become_keys_of_a_template() {
    let recipe = |code: &str| {
        let mut options = options("ring=F3 order=descending");
        options.code = Some(code.to_owned());
        read_claims("[4,2,2];101", &options)
            .and_then(|mut claims| Ok(claims.rows.remove(0)?.recipe))
    };
    assert_eq!(
        recipe("dual(cyclic({n}, {2}))").unwrap(),
        "dual(cyclic(4, 101, ring=F3, order=descending))"
    );
    assert_eq!(
        recipe("cyclic({n}, {2}, ring=F5)").unwrap(),
        "cyclic(4, 101, ring=F5, order=descending)"
    );
    assert!(recipe("qr({n})").unwrap_err().to_string().contains("ring=F3"));
}

#[test]
fn one_table_of_a_paper_may_be_chosen() {
    let paper =
        ["[3,2,2]", "[3,2,3]"].map(|claim| table("", &format!("$x+1$ & ${claim}_2$"))).join("\n");
    for mut options in [options(""), told("cyclic({n}, {1}, ring=F2)", "{2}")] {
        for (number, statuses) in [(None, "cr"), (Some(1), "c"), (Some(2), "r"), (Some(3), "")] {
            options.table = number;
            assert_eq!(verdicts_with(&options, &paper).0, statuses);
        }
    }
}

#[test]
fn a_claim_in_the_text_is_checked_once_the_plan_gives_it_a_recipe() {
    let paper = "\\begin{document}\nBy \\cite[3, 2, 1]{a} and (1, 0, 1),\nthis is a $[7,4,4]_2$ code.\n\\end{document}";
    assert!(verdicts("", paper).1.contains("from line 3 on"));
    let plan = Plan::of(paper, &options("")).unwrap().csv;
    assert_eq!(plan.lines().skip(1).collect::<Vec<_>>(), ["3,,\"[7,4,4]_2\",in the text,,,,,"]);
    assert_eq!(verdicts("", &plan.replace("3,,", "3,\"qr(7, ring=F2)\",")).0, "r");
}

#[test]
fn a_doubt_that_is_taken_out_of_the_plan_saves_no_row() {
    let plan = Plan::of("QC codes\nq,n,k,d,g\n2,3,2,3,x+1", &options("")).unwrap().csv;
    let doubt = "\"the table speaks of quasi-cyclic codes, which need --code\"";
    assert_eq!([verdicts("", &plan).0, verdicts("", &plan.replace(doubt, "")).0], ["u", "r"]);
}

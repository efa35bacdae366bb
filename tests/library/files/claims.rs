use skewcodes::formats::{ClaimOptions, Claims, Part, read_claims};
use skewcodes::skew::{RingOptions, Setting};

use super::assert_refused;

pub fn over(ring: &str) -> ClaimOptions {
    let (mut ring_options, mut options) = (RingOptions::default(), ClaimOptions::default());
    ring_options.ring = Some(ring.to_owned());
    options.setting = Setting::new(&ring_options).unwrap();
    options
}

/// Each row as "claimed recipe", or its error.
fn rows(claims: &Claims) -> Vec<String> {
    let row = |row: &skewcodes::Result<skewcodes::verify::Claim>| match row {
        Ok(claim) => format!("{} {}", claim.claimed, claim.recipe),
        Err(error) => error.to_string(),
    };
    claims.rows.iter().map(row).collect()
}

/// Ways to claim that x+1 and 2 generate a [4, 4^3 2^1, 2] code.
pub const FORMS: &[&str] = &[
    "n,k1,k2,d,generator\n4,3,1,2,\"x+1, 2\"",
    "n,Dimension,k1,k2,Distance,generator,\r\n\"4\",\"4\",\"3\",\"1\",\"2\",\"[x + 1, 2]\"\r\n",
    "n,k1,k2,Distance,generator,\n4,3,1,2,[[x + 1, 2]]\n",
    "n,k1,k2,d,generators\n4,3,1,2,x + 1, 2,,",
    "generator,n,k1,k2,d,note\n[x + 1, 2],4,3,1,2,",
    "\u{feff}sep=;\nResults, 2024\n;;\nN;K1;K2;D;Generator\n;;;;\n4,0;3;1;2;[[x+1; 2]]",
    "Length\tk_1\tk₂\tMinimum Lee distance\tg(x)\n4.0\t3\t1\t2*\t<x+1, 2>\n# 4\t0",
    "n , k1 , k2 , d , generator\n 4 , 3 , 1 , 2 , \"[[1, 1], [2]]\" \nn,k1,k2,d,generator",
    "| n | k1 | k2 | d | generator |\n|---|---|---|---|---|\n| 4 | 3 | 1 | 2 | x+1, 2 |",
    "label    n  k1  k2  d  generator\nrow one  4   3   1  2  x + 1, 2",
    "```csv\nn,k1,k2,d,generator\n4E+00,３,1,0.2e1,x+1, 2\n```",
    "n,k1,k2,d,generator,,remark\n4,3,1,2,[[x + 1, 2]],checked",
    "parameters,generator\n[4, 4³2¹, 2],\"x+1, 2\"",
    "$n$ & $k_1$ & $k_2$ & $d_L$ & $g(x)$ \\\\ \\hline\n$4$ & 3 & 1 & \\textbf{2} & $x+1,\\, 2$ \\\\\n\\end{tabular}",
    "$x+1, 2$ & $[4, 4^3, 2^1, 2]$ \\\\\nT := LinearCode<Z4, 4 | [1,1,0,0]>;\nnew",
    "\\hline Example 1 & $\\langle x\n + 1, 2 \\rangle$\n & $\\left(4, 4^32^1, \\mathbf{2}\\right)^*$ % & 3",
    "$h(x)$ & $g(x)$ & code \\\\\n$x^2+1$ & $x+1, 2$ & $[4, 3, 1, 2]$ \\\\",
    "$x+$ & $[4, 4^{3} \\cdot 2^{1}, 2]$ \\\\\n$+1, 2$ & \\\\",
    "# saved\n{\"n\": 4, \"k1\": 3, \"k2\": 1, \"d\": 2, \"generator\": [\"x+1\", \"2\"]}\n",
    "[\n {\"N\": 4, \"k1\": \"3\", \"k2\": 1,\n  \"d\": 2, \"generator\": \"x+1, 2\"}\n]",
];

#[test]
fn every_form_gives_the_same_claim() {
    let options = over("Z4");
    let wrong = |text: &&str| match read_claims(text, &options).map(|claims| rows(&claims)) {
        Ok(rows) if rows == ["[4, 4^3 2^1, 2] gray(skew(4, 1+x, 2, ring=Z4))"] => None,
        other => Some(format!("{text:?}: {other:?}")),
    };
    let wrong: Vec<_> = FORMS.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn distances_may_be_bounds_or_left_open() {
    for (cell, shown) in [
        (">=20", ", >=20"),
        ("$\\geq 20$", ", >=20"),
        ("d > 19", ", >=20"),
        ("≤ 4", ", <=4"),
        ("12–14", ", 12 <= d <= 14"),
        ("12 <= d <= 14", ", 12 <= d <= 14"),
        ("-1", ""),
        ("", ""),
    ] {
        let claims =
            read_claims(&format!("n,k1,k2,d,recipe\n1,1,0,{cell},r"), &over("Z4")).unwrap();
        assert_eq!(rows(&claims), [format!("[1, 4^1 2^0{shown}] r")]);
    }
}

#[test]
fn an_unreadable_row_names_its_line_and_spoils_no_other() {
    let text = "label,n,k1,k2,d,generator,by\n\"two\nlines\",4,3,0,2,x+1,A\nb,4,3,0,2,\"x+1,B\n\
                c,4,x,0,2,\"x+1\",C\nd,4,3,0,2,x1,D\ne,4,3,0\nf,4,3,0,2,x+1,F,G\ng,1.000,3,0,2,x,G\n\
                h,0,3,0,2,x,H\ni,4,3,0,-2,x,I\n#1,4,3,0,2,x+3,J";
    let claims = read_claims(text, &over("Z4")).unwrap();
    let expected = [
        "1+x",
        "line 4: a quoted cell",
        "line 5, cell 'k1'",
        "line 6, cell 'generator', column 2",
        "line 7: this row ends at cell 4",
        "line 8: this row has 8 cells",
        "line 9, cell 'n'",
        "line 10, cell 'generator': expected a length",
        "line 11, cell 'd'",
        "3+x",
    ];
    assert_eq!(claims.rows.len(), expected.len());
    for (row, part) in rows(&claims).iter().zip(expected) {
        assert!(row.contains(part), "no {part:?} in {row}");
    }
    assert_eq!(claims.titles, ["label", "by"]);
    assert_eq!(
        claims.rows[9].clone().map(|claim| (claim.line, claim.labels)),
        Ok((12, vec!["#1".into(), "J".into()]))
    );
}

#[test]
fn a_failed_formula_is_no_comment() {
    let claims = read_claims("n,k1,k2,d,recipe\n# 1,1,0,1,r\n#REF!,1,0,1,r", &over("Z4")).unwrap();
    assert!(matches!(&rows(&claims)[..], [row] if row.contains("line 3, cell 'n'")));
}

#[test]
fn a_doubtful_row_is_neither_dropped_nor_guessed() {
    let (table, latex) = ("n,k1,k2,d,generator\n7,6,0,2,x+3\n", "$x+3$ & $[7,4^6,2]$ \\\\\n");
    for (text, part) in [
        (format!("{table}7,4,0,4,3,1,2,1"), "coefficients or generators"),
        (format!("{table}n,k2,k1,d,generator\n7,0,6,2,x+3"), "line 3 starts a table"),
        (format!("{latex}$x-1$ & $7,4^6,2]$"), "line 2: expected parameters"),
        (format!("{latex}$x-1$ $[7,4^6,2]$ \\\\"), "line 2: expected parameters"),
    ] {
        let rows = rows(&read_claims(&text, &over("Z4")).unwrap());
        assert!(matches!(&rows[..], [_, last] if last.contains(part)), "{text}: {rows:?}");
    }
}

#[test]
fn constants_in_brackets_follow_the_other_rows() {
    let header = "n,k1,k2,d,generator\n";
    let last =
        |body: &str| rows(&read_claims(&format!("{header}{body}"), &over("Z4")).unwrap()).pop();
    assert!(last("3,0,3,2,[[x, 2]]\n3,0,3,2,[[0, 2]]").unwrap().contains("(3, 0, 2, "));
    assert!(last("3,0,3,2,x+1\n3,0,3,2,[0, 2]").unwrap().contains("(3, 2x, "));
}

#[test]
fn a_header_is_required_and_may_stand_alone() {
    assert!(read_claims("n,k1,k2,Distance,generator,\n", &over("Z4")).unwrap().rows.is_empty());
    for (text, part) in [
        ("", "found no text"),
        ("4,3,0,2,x+1", "expected a header"),
        (
            "title\nn,k1,k2,dist,recipe",
            "line 2: expected a header with the columns n, k1, k2, d, recipe: 'd'",
        ),
        ("n,k1,k2,d,d,recipe", "more than one column 'd'"),
        ("[ \"4\", \"3\" ]", "--columns"),
    ] {
        assert_refused(read_claims(text, &over("Z4")), part, text);
    }
}

#[test]
fn a_magma_log_is_read_with_named_columns() {
    let log = "Magma V2.28\n\n[ \"4\", \"3\", \"0\", \"2\", \"x^2 +\n3*x\\\n^3\" ]\n[ \"4\", \"4\", \"0\", \"1\", \"1\" ]\nTotal: 1 s, 2 MB";
    let mut options = over("Z4");
    options.columns = ["n", "k1", "k2", "d", "generator"].map(String::from).into();
    let claims = read_claims(log, &options).unwrap();
    assert_eq!(rows(&claims)[0], "[4, 4^3 2^0, 2] gray(skew(4, x^2+3x^3, ring=Z4))");
    assert_eq!(claims.rows.iter().flatten().map(|claim| claim.line).collect::<Vec<_>>(), [3, 6]);
}

#[test]
fn a_bracket_describes_an_image_and_a_column_n_the_polynomials() {
    let mut options = ClaimOptions::default();
    let gray = "[8, 4^6 2^0, 2] gray(skew(4, 3+x))";
    assert_eq!(rows(&read_claims("n,k1,k2,d,g\n4,6,0,2,3+x", &options).unwrap()), [gray]);
    let row = "$3+x$ & $[4,4^3,2]$ & $[8,4^6,2]$ & $(16, 2^{12}, 2)$";
    assert!(rows(&read_claims(row, &options).unwrap())[0].contains("--image"));
    options.parts = vec![Part::Torsion, Part::Gray];
    let claims = read_claims(row, &options).unwrap();
    assert_eq!(rows(&claims), ["[4, 4^3 2^0, 2] tor(skew(4, 3+x))", gray]);
    assert_eq!(claims.rows[1].clone().unwrap().binary.unwrap().to_string(), "[16, 12, 2]");
}

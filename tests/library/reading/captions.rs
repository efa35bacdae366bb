use skewcodes::io::formats::read_claims;

use super::verdicts::{assert_verdicts, options, verdicts};

pub fn table(caption: &str, rows: &str) -> String {
    format!(
        r"\begin{{table}}\caption{{{caption}}}\begin{{tabular}}{{cc}} {rows} \end{{tabular}}\end{{table}}"
    )
}

#[test]
fn a_caption_is_a_claim_of_each_row_that_it_surely_means() {
    // The first is LCD and MDS, and the second self-orthogonal.
    let rows = r"$g(x)$ & Code \\ $x^2+x+1$ & $[3,1,3]^*$ \\ $x^4+x^3+x^2+1$ & $[7,3,4]$";
    for (caption, statuses, note) in [
        ("Binary LCD codes", "cr", "not LCD, as the caption says"),
        ("Some Euclidean self-orthogonal codes over $GF(2)$", "rc", "not self-orthogonal"),
        ("Binary LCD and MDS codes", "cu", "not checked: 'MDS' in the caption"),
        ("Binary codes ($*$: MDS)", "cc", ""),
        ("Binary codes; $*$ marks the self-dual ones", "uc", "'self-dual' in the caption"),
        ("Comparison with binary LCD codes", "cu", "may mean others"),
        ("Binary codes with $d=3$", "cu", "'d=3' in the caption"),
        ("Binary near-MDS codes", "uu", "'near MDS' in the caption"),
        ("Binary codes of length 7", "uc", "'length 7' in the caption"),
        (r"Binary codes with $d \geq 3$", "cc", ""),
        ("Doubly-even binary codes", "uu", "'doubly-even' in the caption"),
        ("Binary codes with trivial hull", "uu", "'trivial hull' in the caption"),
        ("Binary codes of odd length, and their weights", "cc", ""),
        ("Binary Goppa codes", "cc", "not checked: 'goppa' in the caption"),
        ("Optimal binary codes", "cc", "not checked: 'optimal' in the caption"),
    ] {
        assert_verdicts(&[("", &table(caption, rows), statuses, note)]);
    }
    let hermitian = table(
        "Self-orthogonal codes over $GF(4)$",
        r"$g(x)$ & Code \\ $x^3+wx^2+wx+1$ & $[5,2,4]$",
    );
    let image = table("Self-dual codes", r"$g(x)$ & $\Phi(C)$ \\ $3+x$ & $[8,4^6,2]$");
    assert_verdicts(&[
        ("", &hermitian, "c", "under the Hermitian inner product"),
        ("", &image, "u", "may mean others"),
        ("", "Self-dual codes\nn,k1,k2,d,recipe\n8,4,0,6,octacode()\n7,4,0,4,qr(7)", "cr", ""),
    ]);
}

#[test]
fn a_caption_says_how_the_polynomials_are_read() {
    let over_z4 = table(
        r"Cyclic codes over $\mathbb{Z}_4$",
        r"$n$ & $g$ & type & $\boldsymbol{d}$ \\ 7 & $x^3+2x^2+x+3$ & $4^4$ & 4 \\ 7 & $x+3$ & $4^6$ & 3",
    );
    let constacyclic =
        table("Constacyclic codes over $F_5$", r"$a$ & $g(x)$ & Code \\ 2 & $x+2$ & $[3,2,2]$");
    let octal = table("Binary codes, in octal", r"$g(x)$ & Code \\ 111 & $[9,3,3]$");
    assert_verdicts(&[
        ("", &over_z4, "cr", "has weight 2"),
        ("", &constacyclic, "c", ""),
        (
            "",
            &table("Binary extended codes", r"$g(x)$ & Code \\ $x^3+x+1$ & $[8,4,4]$"),
            "u",
            "'extended'",
        ),
        ("order=descending", &octal, "c", ""),
        ("", "# over GF(2)\nn,k,d,g\n7,4,3,x^3+x+1\n# over GF(3)\n4,2,2,x^2+1", "cc", ""),
    ]);
}

#[test]
fn a_row_is_not_refuted_against_the_words_of_its_table() {
    let z4 = "\nn,k1,k2,d,g\n7,4,0,4,x^3+2x^2+x+3\n7,4,0,5,x^3+2x^2+x+3";
    for caption in [
        "Cyclic codes of length 7 over Z4",
        "Quaternary cyclic codes",
        "Cyclic Z4-codes",
        "Z4 cyclic codes",
    ] {
        assert_verdicts(&[("", &format!("{caption}{z4}"), "cr", "")]);
    }
    let no_length =
        table("Binary cyclic codes of length $7$", r"$g(x)$ & $k$ & $d$ \\ $x^3+x+1$ & 4 & 3");
    let descending = "Coefficients in decreasing powers\nq,lambda,n,k,d,g\n5,2,6,4,2,\"[1,0,2]\"";
    assert_verdicts(&[
        ("", &no_length, "c", ""),
        ("", "Negacyclic codes, q = 3\nn,k,d,g(D)\n4,2,3,D^2+D+2", "c", ""),
        ("", descending, "u", "give --order"),
        ("order=descending", descending, "c", ""),
        (
            "",
            "q,n,k,d,g,family\n2,8,4,4,x^3+x+1,extended\n2,8,4,4,x^3+x+1,QC",
            "uu",
            "quasi-cyclic",
        ),
        ("", "Repeated-root codes\nq,n,k,d,g\n2,4,3,3,x+1", "r", ""),
        ("", "q,n,k,d,g\n2,7,4,3,x^3+x+1\n\nNote: computed with Magma", "c", ""),
        ("", "q,n,k,d,g\n2,7,4,3,x^3+x+1\nthe next 2 7 4 3 x^3+x+1", "c?", ""),
    ]);
}

#[test]
fn weights_and_remarks_are_checked() {
    let row = |titles: &str, cells: &str| format!("q,n,k,d,g,{titles}\n2,7,4,3,x^3+x+1,{cells}");
    for (titles, cells, status, note) in [
        ("A_d,A4,A_5", "7,7,0", "c", ""),
        ("A_4", "8", "r", "7 words have weight 4"),
        ("weight enumerator", "1+7z^3+7z^4+z^7", "c", ""),
        ("weight enumerator", r"$1+7y^{3}+\cdots$", "c", ""),
        ("weight enumerator", "1+7z^3+7z^4", "r", "1 words have weight 7"),
        ("weight enumerator", "x^7+7x^4y^3+7x^3y^4+y^7", "u", "not checked"),
        ("dual weight enumerator", "1+7z^4", "u", "not checked"),
        ("largest weight", "7", "u", "not checked"),
        ("remark", "dual-containing / LCD", "r", "not LCD"),
        ("remark,rate", "from a self-dual code,0.57", "c", "column 'remark'"),
        ("rate,n-k,t", "4/7,3,1", "c", ""),
        ("rate", "0.6", "c", ""),
        ("rate", "0.75", "r", "the rate is 4/7"),
        ("n-k", "4", "r", "the dimension is 4"),
        ("t", "2", "u", "column 't' (2)"),
        ("remark", "SD", "r", "not self-dual"),
        ("remark", "all weights even", "u", "column 'remark' (all weights even)"),
        ("remark", "d = 4", "u", "column 'remark'"),
        ("remark", "Goppa", "c", "column 'remark'"),
        ("DNA", "yes", "u", "column 'DNA' (yes)"),
        ("w_max", "7", "u", "column 'w_max' (7)"),
        ("Gray length", "14", "u", "column 'Gray length' (14)"),
        ("m,verified,seed,time (s)", "3,yes,1,0.2", "c", "column 'seed'"),
        ("upper bound", "2", "c", "column 'upper bound'"),
    ] {
        assert_verdicts(&[("", &row(titles, cells), status, note)]);
    }
    assert_eq!(verdicts("", &row("No.,upper bound", "1,3")), ("c".to_owned(), "\n".to_owned()));
}

#[test]
fn the_words_around_a_table_may_speak_of_its_rows() {
    let (csv, claim) = ("q,n,k,d,g\n2,7,4,3,x^3+x+1", "All these codes are LCD.");
    let tabular = r"\begin{tabular}{cc} $x^3+x+1$ & $[7,4,3]_2$ \end{tabular}";
    for text in [
        format!("{csv}\n# {claim}"),
        csv.replace('\n', &format!("\n# {claim}\n")),
        format!("{claim}\n{tabular}"),
        format!(r"\begin{{table}}\caption{{Codes}}{tabular} {claim}\end{{table}}"),
    ] {
        assert_verdicts(&[("", &text, "u", "'LCD' in the caption")]);
    }
}

#[test]
fn a_header_is_known_by_the_roles_of_its_columns() {
    assert_verdicts(&[
        ("", "Table 4.\nq,n,n-k,d,g\n2,7,3,3,x^3+x+1\n2,7,4,3,x^3+x+1", "cr", "dimension is 4"),
        ("", "q,n,k,t,g\n2,7,4,1,x^3+x+1\n2,7,4,2,x^3+x+1", "cr", "has weight 3"),
        ("", "q,n,g,old,new\n2,7,x^3+x+1,\"[7,4,2]\",\"[7,4,3]\"", "c", "column 'old'"),
        ("", "Code table with generator polynomials\nq,n,k,d,g\n2,3,2,2,x+1", "c", ""),
        ("", "q,n,k,d,g (low to high)\n2,3,2,2,11", "", "not known: 'g (low to high)'"),
        ("", "q,n,size,d,g\n2,3,4,2,x+1", "", "n, k, d, g: 'k' is missing"),
        ("order=descending", "q,n,k,d,generator (octal)\n2,9,3,3,111", "c", ""),
    ]);
}

#[test]
fn tables_side_by_side_and_in_markdown_are_read() {
    let twice = r"$g(x)$ & Code & $g(x)$ & Code \\ $x+1$ & $[3,2,2]$ & $x+1$ & $[4,3,3]$ \\ $x+1$ & $[5,4,2]$ & &";
    assert_verdicts(&[
        ("ring=F2", &table("", twice), "crc", ""),
        ("ring=F2", "| n | k | d | g |\n|---|---|---|---|\n| 3 | 2 | **2** | `x+1` |", "c", ""),
        (
            "ring=Z4",
            "n,k1,k2,Lee,Hamming,g\n7,4,0,4,3,x^3+2x^2+x+3\n7,4,0,4,4,x^3+2x^2+x+3",
            "cr",
            "",
        ),
    ]);
}

#[test]
fn a_paper_takes_in_the_files_of_its_folder() {
    let outer = tempfile::tempdir().unwrap();
    let (mut options, row) = (options("ring=F2"), table("", "$x+1$ & $[3,2,2]$"));
    let folder = options.folder.insert(outer.path().join("paper")).clone();
    std::fs::create_dir(&folder).unwrap();
    for (name, text) in
        [("part", &*format!("% one\n{row} % two")), ("../outside", &row), ("loop", r"\input loop")]
    {
        std::fs::write(folder.join(format!("{name}.tex")), text).unwrap();
    }
    let read = |body: &str| {
        read_claims(&format!("\\begin{{document}}\n{body}\n\\end{{document}}"), &options)
    };
    let claims = read("\\input{part}\n% \\input{part}\n\\include{../outside}").unwrap();
    assert_eq!(claims.lines(), [3, 6]);
    assert!(claims.rows[0].is_ok() && claims.notes[0].contains("'part' is lines 2 to 3"));
    assert!(claims.rows[1].as_ref().unwrap_err().to_string().contains("'../outside' is not read"));
    assert!(read(r"\input{loop}").unwrap_err().to_string().contains("takes in itself"));
}

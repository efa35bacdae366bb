use skewcodes::code::Code;

use super::captions::table;
use super::verdicts::{Case, assert_verdicts};

/// The extended Hamming code, the tetracode and others, each with a false twin.
pub const KNOWN: &[Case<'_>] = &[
    (
        "",
        "Pure double circulant binary codes\nn;first row;d\n8;(0111);4\n8;(0011);4",
        "cr",
        "as double circulant",
    ),
    (
        "",
        "Double negacirculant codes over GF(3)\ncode;first row\n[4,2,3];1,1\n[4,2,3];1,0",
        "cr",
        "",
    ),
    (
        "ring=F2",
        "Double circulant codes\nn,a(x),code\n4,x+x^2+x^3,[8,4,4]\n4,x+x^2,[8,4,4]",
        "cr",
        "",
    ),
    (
        "ring=F2",
        "Four-circulant codes\ncode;r_A;r_B\n[8,4,4];11;10\n[8,4,4];11;00",
        "cr",
        "four-circulant",
    ),
    ("", "Binary QC codes, in octal\ncode;m;f_i(x)\n[14,7,4];7;1, 13\n[14,7,4];7;1, 3", "cr", ""),
    (
        "",
        "Quasi-twisted codes\ncode;a;h;f1;f2\n[8,2,6]_3;2;x^2+x+2;1;x+1\n[8,2,7]_3;2;x^2+x+2;1;x+1",
        "cr",
        "",
    ),
    (
        "ring=F2",
        "QC codes\ncode;polynomials\n[14,3,8];g=10111, f_1=1, f_2=11\n[14,3,9];g=10111, f_1=1, f_2=11",
        "cr",
        "",
    ),
    ("ring=F2", "Module codes\ncode;g\n[6,3,3];x^3+x+1\n[8,5,3];x^3+x+1", "cr", "as module"),
    (
        "ring=F2",
        "Polycyclic codes\ncode;f;g\n[6,3,3];x^6+x^4+x+1;x^3+x+1\n[6,3,4];x^6+x^4+x+1;x^3+x+1",
        "cr",
        "",
    ),
];

#[test]
fn a_known_layout_is_read_by_its_template() {
    assert_verdicts(KNOWN);
    let broken = r"Code & Polynomials \\ $[14,3,8]$ & $g=[10111]$ \\ & $f_1=[1]$ \\ & $f_2=[11]$ \\ $[8,4,4]$ & 1000, \\ & 0111";
    assert_verdicts(&[("", &table("Binary QC codes", broken), "cc", "")]);
    let rows = r"$n$ & $(\lambda_1,\lambda_2)$ & $g_1(x)$ & $g_2(x)$ & $\Phi(C)$ \\ 4 & $(-1,1)$ & $x^2+x+2$ & $x+1$ & $[8,5,2]$";
    let apart = rows
        .replace(r"$(\lambda_1,\lambda_2)$", r"$\lambda_1$ & $\lambda_2$")
        .replace("$(-1,1)$", "-1 & 1");
    assert_verdicts(&[
        ("ring=F3xF3", &table("", rows), "c", ""),
        ("ring=F3xF3", &table("", &apart), "c", ""),
    ]);
}

#[test]
fn a_layout_that_may_be_another_refutes_nothing() {
    assert_verdicts(&[
        (
            "ring=F2",
            "Double circulant codes\nn;first row;d\n8;110;4\n4;1;4",
            "uu",
            "another length",
        ),
        ("ring=F2", "Double circulant codes\nn;first row (octal);d\n8;6;4", "u", "border"),
        (
            "ring=F2",
            "Bordered double circulant codes\nn;first row;d\n8;110;4",
            "",
            "{2} first row = 110",
        ),
        ("ring=F2", "QC codes\ncode;f\n[12,4,6];1110, 1100", "u", "another length or size"),
        ("ring=F2", "QC codes\ncode;m;f\n[8,4,5];3;1, 1110", "u", "column 'm'"),
        ("ring=F3", "QT codes\ncode;f\n[4,2,3];10, 11", "u", "no --lambda"),
        ("ring=F5", "QT codes\ncode;lambda;f\n[4,2,4];2;10, 11", "u", "give --order"),
        ("", "Double circulant codes\nn;first row;d\n8;0111;4", "?", "give --ring"),
    ]);
}

pub const NOTATIONS: &[Case<'_>] = &[
    ("ring=F2", "n,k,d,g (octal)\n7,4,3,13\n7,4,3,18\n7,3,4,0x1D", "c?c", "octal digits"),
    ("ring=F3", "n,k,d,g (hex)\n7,4,3,13", "?", "over F2 only"),
    (
        "ring=F2",
        "code;g\n[7,1,7];1+x+\\cdots+x^6\n[6,2,3];x^4+...+x^2+1\n[7,1,7];1+x+x^3+...+x^6",
        "cc?",
        "",
    ),
    ("ring=F4", "code;g\n[5,3,3];x^2+\\bar\\omega x+1\n[5,3,3];x^2+bx+1", "cc", ""),
    ("ring=F11 order=descending", "code;g\n[5,4,2];1A\n[5,4,2];1B", "c?", "digits below 11"),
    // These have the zeros w and w^2 only where w^3 = w^2 + 1.
    (
        "",
        "Cyclic codes over GF(8), where w^3 = w^2 + 1\ncode;g\n[7,5,3];x^2+w^6x+w^3",
        "c",
        "obeys",
    ),
    ("", "Cyclic codes over GF(8), where w^3 = w + 1\ncode;g\n[7,5,3];x^2+w^6x+w^3", "r", ""),
    (
        "",
        "Cyclic codes over GF(8), $\\alpha$ a root of $x^3+x^2+1$\ncode;g\n[7,5,3];x^2+\\alpha ^6x+\\alpha^{3}",
        "c",
        "",
    ),
    (
        "",
        "\\begin{document} In $F_8$ let $w^3+w^2+1=0$. \\begin{tabular}{cc} $x^2+w^6x+w^3$ & $[7,5,3]_8$ \\end{tabular}",
        "c",
        "",
    ),
    (
        "",
        "\\begin{document} In $F_{27}$ let $w^3+w^2+1=0$. \\begin{tabular}{cc} $x^2+w^4x+w^3$ & $[7,5,3]_8$ \\end{tabular}",
        "c",
        "",
    ),
    (
        "",
        "Cyclic codes over GF(8), with w a root of 1+x²+x³\ncode;g\n[7,5,3];x^2+w^6x+w^3",
        "c",
        "",
    ),
    ("ring=F8", "Codes over F_2[w]/(w^3+w^2+1)\ncode;g\n[7,5,3]_8;x^2+w^6x+w^3", "c", ""),
    ("", "Skew cyclic codes over GF(4)\ncode;g\n[4,2,3];x^2+wx+w^2", "c", "Frobenius"),
];

#[test]
fn shorthands_are_written_out_and_a_generator_is_the_one_that_the_paper_defines() {
    assert_verdicts(NOTATIONS);
}

#[test]
fn only_what_a_table_says_of_its_own_codes_is_a_claim() {
    assert_verdicts(&[
        ("ring=F2", "n;k;d;d^*;g\n7;4;3;4;x^3+x+1", "c", "column 'd^*'"),
        ("ring=F2", "[n,k,d];[n',k',d'];g\n[7,4,3];[7,4,4];x^3+x+1", "c", "not checked"),
        ("ring=F2", "BCH codes\nn;k;δ;g\n7;4;3;x^3+x+1\n7;4;4;x^3+x+1", "cr", ""),
        ("ring=F2", "n,k,g\n7,4,x^3+x+1\n7,3,x^3+x+1", "cr", "no distance is claimed"),
        ("ring=F2", "code;g\nHamming (7,4,3);x^3+x+1\nExtended (8,4,4);x^3+x+1", "cu", ""),
        ("ring=F2", "code;g\n[3,2,inf];x+1\n[3,0,inf];x^3+1", "?c", "only the zero code"),
    ]);
}

#[test]
fn each_table_of_a_markdown_file_has_its_own_caption() {
    let text = "# Binary cyclic codes\n\n| Code (n, k, d) | g |\n|--|--|\n| (7,4,3) | x^3 + x + 1 |\n\n\
        # Double negacirculant codes over GF(3)\n\n| Code | First row |\n|--|--|\n| [4,2,4] | (1,1) |\n\n\
        # Others\n\n| Code | Zeros |\n|--|--|\n| [7,4,3] | 1 |";
    assert_verdicts(&[(
        "",
        text,
        "cr?",
        "line 17 has the cells {1} Code = [7,4,3]; {2} Zeros = 1",
    )]);
}

#[test]
fn a_four_circulant_code_has_the_matrix_of_its_definition() {
    let (a, b) = ([[1, 2, 3], [1, 1, 2], [4, 1, 1]], [[0, 1, 4], [3, 0, 1], [2, 3, 0]]);
    let row = |i: usize| {
        let right = |j: usize| match (i < 3, j < 3) {
            (true, true) => a[i][j],
            (true, false) => b[i][j - 3],
            (false, true) => (5 - b[j][i - 3]) % 5,
            (false, false) => a[j - 3][i - 3],
        };
        format!("{:?}", Vec::from_iter((0..6).map(|j| i32::from(i == j)).chain((0..6).map(right))))
    };
    let matrix = format!("matrix({}, ring=F5)", Vec::from_iter((0..6).map(row)).join(", "));
    let recipe = "fourcirculant(3, [1, 2, 3], [0, 1, 4], ring=F5, lambda=2)";
    assert_eq!(Code::from_recipe(recipe).unwrap(), Code::from_recipe(&matrix).unwrap());
}

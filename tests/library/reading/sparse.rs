//! Matrix Market files and alists.

use skewcodes::ErrorKind;
use skewcodes::code::Code;
use skewcodes::io::formats::CodeOptions;

use super::{assert_codes, assert_refusals, read};

const BANNER: &str = "%%MatrixMarket matrix coordinate integer general";
const ALIST: &str = "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n1 0\n2 0\n1 2 3\n2 4 0\n";
const CHECKED: &str = "dual(matrix([1,1,1,0], [0,1,0,1], ring=F2))";

pub const FILES: &[(&str, &str)] = &[
    (
        "%%MatrixMarket matrix coordinate integer general\n2 3 3\n2 3 -1\n\n1 1 1\n1 2 2\n",
        "matrix(120, 003)",
    ),
    ("%%MatrixMarket matrix array real general\n%\n2 2\n1.0e+00\n0\n3\n2\n", "matrix(13, 02)"),
    ("%%MatrixMarket matrix array integer symmetric\n2 2\n2\n2\n0\n", "matrix(22, 20)"),
    (
        "%%MatrixMarket matrix coordinate integer skew-symmetric\n3 3 2\n2 1 1\n3 2 2\n",
        "matrix(030, 102, 020)",
    ),
    (
        "%%matrixmarket MATRIX coordinate pattern general\n% binary parity-check matrix\n1 3 2\n1 1\n1 3",
        "dual(matrix([1,0,1], ring=F2))",
    ),
    (
        "%%MatrixMarket matrix coordinate integer general\n% Field: GF(9) PrimitiveP(x): x^2-x-1 Format: PowerInt\n1 3 3\n1 1 0\n1 2 5\n1 3 -1",
        "matrix([1, w^5, 0], ring=F9)",
    ),
    (ALIST, CHECKED),
    ("4 2\n2 3\n1 2 1 1\n3 2\n1\n1\t2\n1\n2\n3 2 1\n2 4", CHECKED),
    ("3 1 4\n1 2\n1 1 0\n2\n1 1\n1 3\n0 0\n1 1 2 3\n", "dual(matrix([1, w+1, 0], ring=F4))"),
];

#[test]
fn a_matrix_may_be_a_list_of_its_entries() {
    assert_codes(None, FILES);
    assert_codes(None, &[(&"2 2\n".repeat(8), "matrix(22)")]);
}

#[test]
fn the_role_of_a_sparse_matrix_may_be_given() {
    let market = FILES[0].0;
    for (text, role, code) in [
        (market, "as-check", "dual(matrix(120, 003))"),
        (market, "as-columns", "matrix(10, 20, 03)"),
        (ALIST, "as-generator", "matrix([1,1,1,0], [0,1,0,1], ring=F2)"),
    ] {
        let reading = CodeOptions::new().with_choice(Some(role)).read(text);
        assert_eq!(reading.map(|reading| reading.into_code()), Code::from_recipe(code));
    }
    assert!(read(market, None).unwrap().notes()[0].contains("as-check"));
}

#[test]
fn a_damaged_or_doubtful_list_is_refused_at_its_place() {
    let cases = [
        (format!("{BANNER}\n2 3 2\n1 1 1"), "promises 2 entries, but 1"),
        (format!("{BANNER}\n2 3 1\n0 1 1"), "line 3, column 1: expected an index from 1 to 2"),
        (format!("{BANNER}\n2 3 2\n1 1 1\n1 1 2"), "line 4, column 1: this place already has"),
        (format!("{BANNER}\n2 3 1\n1 1 7"), "an entry from 0 to 3"),
        (format!("{BANNER}\n2 3 1\n1 1 0.5"), "a whole number"),
        (format!("{BANNER}\n2 3 1\n1 1"), "a row, a column and a value"),
        (format!("{BANNER}\n% Field: GF(4)\n1 1 1\n1 1 1"), "in several ways"),
        (format!("{BANNER}\n% X checks\n1 1 1\n1 1 1"), "leave open"),
        (
            format!("{BANNER}\n% Field: GF(9) PrimitiveP(x): x^2+x+2 Format: PowerInt\n1 1 0"),
            "another modulus",
        ),
        (BANNER.replace("integer", "complex"), "expected a banner"),
        (ALIST.replace("2 4 0", "2 3 0"), "differ in this entry"),
        (ALIST.replace("2 4 0", "2"), "ends before"),
        (format!("{ALIST}1"), "the end of the alist"),
        ("1 2\n2 1\n2\n1 1\n1 2\n1\n1".into(), "may be transposed"),
    ];
    assert_refusals(None, &cases.iter().map(|(text, part)| (&**text, *part)).collect::<Vec<_>>());
    assert_refusals(Some("F3"), &[(ALIST, "over F2, but --ring names F3")]);
}

#[test]
fn a_short_file_cannot_stand_for_a_huge_matrix() {
    let diagonal: String = (1..=8000).map(|i| format!("{i} {i} 1\n")).collect();
    for rest in [
        "1 99999999999999999999999 0",
        "999999999999 16000 0",
        &format!("8000 16000 8000\n{diagonal}"),
    ] {
        assert_eq!(
            read(&format!("{BANNER}\n{rest}"), None).unwrap_err().kind(),
            ErrorKind::TooLarge
        );
    }
}

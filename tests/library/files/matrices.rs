use rand::RngExt;
use skewcodes::formats::{Format, export, read_code, read_matrix};
use skewcodes::{Code, Image, recipe};

use super::assert_refused;
use crate::common::*;

/// Ways to write the rows 10313 and 02120, which need no assumption.
pub const FORMS: &[&str] = &[
    "10313\n02120\n",
    "1 0 3 1 3\n0 2 1 2 0",
    "1,0,3,1,3,\r\n0,2,1,2,0,\r\n",
    "1;0;3;1;3\r0;2;1;2;0",
    "\u{feff}1\t0\t-1\t1\t−1\n0\t2\t1\t-2\t0",
    "\"1\",\"0\",\"3\",\"1\",\"3\"\n\"0\",\"2\",\"1\",\"2\",\"0\"",
    ",,,,\nTable 2: codes of 2024,,,,\nc0,c1,c2,c3,c4\n1,0,3,1,3\n,,,,\n0,2,1,2,0",
    "2024-01-12\nThe [5, 4^2 2^0, 3] code\n\n10313 # first\n\n// second\n02120 /* 1111 */",
    "[5, 16, 3]\n1\u{a0}0 3 | 1 3\n0 2 1 | 2 0",
    "```text\n１ 0 3E+00 1 3\n0 2 1 2 0\n```",
    "\\begin{bmatrix}10313\\\\02120\\\\end{bmatrix}",
    "G = np.array([[1,0,3,1,3],\n [0,2,1,2,0]])\nH = f(G, 0, 1, 2, 3)",
    "10|313\n02|120",
    "10313, 02120",
    "1 0 3 1 3; 0 2 1 2 0",
    "1.000000000000000000e+00 0.0 3. 1 3\n0 2 1 2 0",
    "Z4 := IntegerRing(4);\nT := LinearCode<Z4, 5 |\n[1,0,3,1,3],\n[0,2,1,2,0]>;\nT;\nMinimumLeeWeight(T);",
    "> F := GF(2); R := Integers(4);\n> G := Matrix(R, 2, 5, [1,0,3,1,3, 0,2,1,2,0]);",
    "G := Matrix(Integers(4), 5, [1,0,3,1,3,0,2,\n 1,2,0]);",
    "G := Matrix([[Z4 | 1,0,3,1,3], [Z4!0,2,1,2,0]]);",
    "M := RMatrixSpace(Z4, 2, 5);\nG := M![1,0,3,1,3,0,2,1,2,0];",
    "V := RSpace(Z4, 5);\nC := LinearCode(sub<V | V![1,0,3,1,3], V![0,2,1,2,0]>);",
    "(5, 16, 3) Linear Code over IntegerRing(4)\nGenerator matrix:\n[1 0 3 1 3]\n[0 2 1 2 0]",
    "((5, 4^2 2^0)) Linear Code over IntegerRing(4)\n[1 0 3\n    1 3]\n[0 2 1\n    2 0]",
    "(1 0 3 1 3)\n(0 2 1 2 0)",
    "gap> G := [ [ 1, 0, 3, 1, 3 ], \n  [ 0, 2, 1, 2, 0 ] ] * One(Integers mod 4);;",
    "[ [ ZmodnZObj( 1, 4 ), 0, ZmodnZObj( 3, 4 ), 1, 3 ], [ ZmodnZObj( 0, 4 ), 2, 1, 2, 0 ] ]",
    "sage: G = matrix(Zmod(4), [[1,0,3,1,3],\n....:   [0,2,1,2,0]])",
    "matrix(Zmod(4), 2, [1,0,3,1,3,0,2,1,2,0])",
    "[(1, 0, 3, 1, 3), (0, 2, 1, 2, 0)]",
    "[1 0|3 1 3]\n[---+-----]\n[0 2|1 2 0]",
    "Out[3]: array([[ 1.,  0., -1.,  1.,  3.],\n       [ 0.,  2.,  1.,  2.,  0.]], dtype=float32)",
    "[[1 0 3 1 3]\n [0 2 1 2 0]]",
    "G = np.array([1,0,3,1,3,0,2,1,2,0]).reshape((-1, 5)) % 4",
    "G = [1 0 3 1 3; 0 2 1 2 0];",
    "G = [\n1 0 3 1 3\n0 2 1 2 0\n];",
    "{{1, 0, 3, 1, 3}, {0, 2, 1, 2, 0}}",
    "⎡1  0  3  1  3⎤\n⎢             ⎥\n⎣0  2  1  2  0⎦",
    "$G_{1} = \\begin{pmatrix} 1&0&3&1&{-1} \\\\[2pt] 0&2&\\phantom{-}1&2&0 \\\\ \\end{pmatrix}$",
    "\\left[\\begin{array}{cc|ccc}\n1 & 0 & 3 & 1 & 3 \\\\ \\hline % 1\n0&2&1&2&0\\end{array}\\right]",
    "\\begin{bmatrix}10313\\\\02120\\end{bmatrix}",
    "1 & 0 & 3 & 1 & 3 \\\\\n0 & 2 & 1 & 2 & 0 \\\\",
    "[\"10313\", \"02120\"]",
    "[\n  \"10313\",\n  \"02120\"\n]",
    "{\"n\": 5, \"d\": 3, \"Generator\": [\"10313\", \"02120\"]}",
    "{\n \"code\": {\"matrix\": [[1,0,3,1,-1], [0,2,1,2,0]]}\n}",
    "# saved\nmatrix(10313,\n  02120)\n",
];

fn expected() -> Code {
    code(5, &[vec![1, 0, 3, 1, 3], vec![0, 2, 1, 2, 0]])
}

#[test]
fn every_form_gives_the_same_code() {
    let wrong = |text: &&str| match read_code(text, None) {
        Ok(reading) if reading.image == expected().into() && reading.notes.is_empty() => None,
        other => Some(format!("{text:?}: {other:?}")),
    };
    let wrong: Vec<_> = FORMS.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn an_assumption_comes_with_a_note() {
    for (text, rows, note) in [
        ("10 313\n02 120", "10313, 02120", "groups of digits"),
        ("5 2\n1 0 3 1 3\n0 2 1 2 0", "10313, 02120", "size of the matrix"),
        ("G = [1,0,3,1,3,\n     0,2,1,2,0]", "10313, 02120", "each line"),
        ("1000\n0100\n\n0010\n0002", "1000, 0100, 0010, 0002", "from line 4"),
        ("2\n0\n2", "2", "length 1"),
        ("G = np.array([1,0,3,1])", "1031", "single row"),
        ("G := Transpose(Matrix([[1,0],[2,2]]));", "10, 22", "as it is written"),
        ("G = [1 0; 2 2]';", "10, 22", "as it is written"),
    ] {
        let reading = read_code(text, None).unwrap();
        assert_eq!(reading.image, recipe::image(&format!("matrix({rows})")).unwrap(), "{text}");
        assert!(reading.notes.concat().contains(note), "{text}: {:?}", reading.notes);
    }
}

#[test]
fn what_is_damaged_or_ambiguous_is_refused() {
    for (text, part) in [
        ("", "no rows"),
        ("only words", "no rows"),
        ("1 0 7\n0 1 2", "line 1, column 5: expected an entry from 0 to 3 (a matrix over another"),
        ("1073", "found '7'"),
        ("1 0 10\n0 1 12", "found '10'"),
        ("10 01", "found '10'"),
        ("1000 3121", "found '1000'"),
        ("1 0 0.5", "found '0.5'"),
        ("1 0 3\n0 1", "line 2, column 1: this row has 2 entries, expected 3"),
        ("1,,3\n0,,1", "empty cell"),
        ("1,3,\n,1,3", "another column"),
        ("1,0;0,0\n0,0;1,0", "decimal commas"),
        ("1 O 3 1\n0 1 2 2", "line 1, column 3"),
        ("l0003121\n01001231", "line 1, column 1"),
        ("10003121\n0100l231", "line 2, column 5"),
        ("G = 1 0 3 1\n0 1 2 2", "line 1"),
        ("#N/A,0,3\n0,1,2", "line 1"),
        ("1 0 3\n...\n0 1 2", "line 2"),
        ("1 v 0\n0 1 1+v", "found 'v'"),
        ("[1; 0; 3]", "a row or a column"),
        ("[[1,0,3],\n ...,\n [0,1,2]]", "line 2"),
        ("[[1,0,3], [0,1,2],", "another row or ']'"),
        ("[r, [0,1,2]]", "before this row"),
        ("[[1,0,3, [0,1,2]]", "not closed"),
        ("[[1, 0, ..., 3], [0, 1, ..., 2]]", "found '...'"),
        ("LinearCode<Z4, 3 | [O,1,1], [0,2,0]>", "found 'O'"),
        ("LinearCode<Z4, 4 | [1,1,1], [0,2,0]>", "expected 4 as stated"),
        ("LinearCode<Z4, 3 | [1,1,1], [0,2,0],", "another row or '>'"),
        ("G := Matrix(Z4, 3, 2, [1,1,0,2]);", "expected 3 as stated"),
        ("Matrix(Z4, 2, [1,1,0,2,0,0])", "columns in Magma and rows in Sage"),
        ("R := Integers(8);\nG := Matrix(R, [[1,1],[0,2]]);", "found 'Integers(8)'"),
        ("G = matrix(GF(4), [[1,1],[0,1]])", "found 'GF(4)'"),
        ("Linear Code over GF(2)\n[1 0]\n[0 2]", "0 or 1"),
        ("\\begin{pmatrix}1&3& \\\\ &1&3\\end{pmatrix}", "empty cell"),
        ("\\begin{pmatrix}1&3&\\cdots&1\\end{pmatrix}", "cdots"),
        ("\\begin{pmatrix}1&3", "never closed"),
        ("{\"generator\": [\"103\", \"01\"]}", "expected 3"),
        ("\\left(I_2 \\mid \\begin{array}{c}1\\\\2\\end{array}\\right)", "one block"),
        ("{\"n\": 4, \"generator\": [\"103\"]}", "expected n = 4"),
        ("{\"generator\": [\"103\"", "expected JSON"),
        ("qt(3, [1, 3], [1, y])", "no element 'y'"),
    ] {
        assert_refused(read_code(text, None), part, text);
    }
    assert_refused(read_code(&"1".repeat(20_000), None), "limit of 16384", "a long row");
}

#[test]
fn one_of_several_codes_is_chosen() {
    for (text, name) in [
        ("first\n11\n02\nsecond\n10313\n02120", "2"),
        ("11\n02\n\n10313\n02120", "2"),
        ("[[[1,1]], [[1,0,3,1,3], [0,2,1,2,0]]]", "2"),
        ("A := [[1,7]];\nB := Matrix(Z4, [[1,0,3,1,3], [0,2,1,2,0]]);", "B"),
        (
            "{\"residue\": {\"generator\": [\"1\"]}, \"gray\": {\"generator\": [\"10313\", \"02120\"]}}",
            "gray",
        ),
        ("{\"generator\": [\"1\"]}\n{\"generator\": [\"10313\", \"02120\"]}", "2"),
    ] {
        assert_refused(read_matrix(text), "holds 2 codes", text);
        assert_refused(read_code(text, Some("3")), "no code #3", text);
        assert_eq!(read_code(text, Some(name)).unwrap().image, expected().into(), "{text}");
    }
}

#[test]
fn every_export_reads_back() {
    let mut rng = rng(8);
    for n in LENGTHS.into_iter().chain([1, 2, 3, 4, 4, 5]) {
        for _ in 0..6 {
            let bits = rng.random_range(0..12);
            let code = code(n, &awkward_rows(&mut rng, n, bits));
            for image in [Image::Binary(code.binary_torsion()), Image::Z4(code)] {
                for &format in Format::ALL {
                    let text = export(&image, format);
                    assert_eq!(
                        read_code(&text, None).map(|r| r.image),
                        Ok(image.clone()),
                        "{text}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_letter_in_place_of_any_entry_is_never_passed_over() {
    let image = recipe::image("matrix(10003121, 01001231, 00103332)").unwrap();
    let spaced = export(&image, Format::Csv).replace(',', " ");
    let printed: String = spaced.lines().map(|row| format!("[{row}]\n")).collect();
    // A sparse format has indices, and 7 may be one.
    let dense =
        Format::ALL.iter().filter(|format| ![Format::MatrixMarket, Format::Alist].contains(format));
    let exported = dense.map(|&format| export(&image, format));
    for text in exported.chain([spaced, printed]) {
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            let is_row = !line.contains(char::is_alphabetic);
            for (i, _) in line.match_indices(['0', '1', '2', '3']).filter(|_| is_row) {
                for slip in ["O", "l", "?", "7"] {
                    let mut damaged = text.clone();
                    damaged.replace_range(start + i..=start + i, slip);
                    assert!(read_code(&damaged, None).is_err(), "{damaged}");
                }
            }
            start += line.len();
        }
    }
}

use skewcodes::code::Code;
use skewcodes::io::formats::CodeOptions;

use super::{assert_codes, assert_refusals, read};

const G: &str = "matrix(1031, 0121)";
const DUAL: &str = "dual(matrix(1031, 0121))";
const TERNARY: &str = "matrix([1,0,1,1], [0,1,1,2], ring=F3)";

pub const APPLIED: &[(&str, &str)] = &[
    (
        "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nP := PunctureCode(C, {2..Length(C) - 1});",
        "matrix(11, 01)",
    ),
    (
        "C := LinearCode<Integers(4), 4 | [1,0,3,1], [0,1,2,1]>;\nD := Dual(C);\nMinimumLeeWeight(D);",
        DUAL,
    ),
    (
        "R := Integers(4); G := Matrix(R, 2, 4, [1,0,3,1,0,1,2,1]);\nC := LinearCode(G);\nC := ExtendCode(C);",
        "extend(matrix(1031, 0121))",
    ),
    (
        "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nP := PunctureCode(C, {1, 3});",
        "puncture(matrix(1031, 0121), 0, 2)",
    ),
    (
        "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nS := ShortenCode(C, Length(C));",
        "shorten(matrix(1031, 0121), 3)",
    ),
    (
        "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nn := #C;\nH := ParityCheckMatrix(C);\nprint IsSelfDual(C), H;",
        G,
    ),
    (
        "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nD := LinearCode(ParityCheckMatrix(C));",
        DUAL,
    ),
    (
        "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nD := Dual(C);\nC eq D;\ntime MinimumLeeWeight(C);",
        G,
    ),
    ("C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nMinimumLeeWeight(Dual(C));", DUAL),
    (
        "H := Matrix(Integers(4), [[1,0,3,1],[0,1,2,1]]);\nC := LinearCode(NullSpace(Transpose(H)));",
        DUAL,
    ),
    ("// parity-check matrix\nH := Matrix(Integers(4), [[1,0,3,1],[0,1,2,1]]);", DUAL),
    ("A := Matrix(Z4, [[3,1],[2,1]]);\nG := HorizontalJoin(IdentityMatrix(Z4, 2), A);", G),
    ("G := 2 * Matrix(Z4, [[1,0,3,1],[0,1,2,1]]);", "matrix(2022, 0202)"),
    ("C := LinearCode<Z4, 2 | [1,3]>; D := PlotkinSum(C, C);", "plotkin(matrix(13))"),
    (
        "C := Z2Z4AdditiveCode(Matrix(Z4, [[2,1,1],[0,2,0]]) : Alpha := 1);\nD := Z2Z4Dual(C);",
        "dual(z2z4(1, matrix(211, 020)))",
    ),
    (
        "LoadPackage(\"guava\");\nH := [[1,0,1,1],\n [0,1,2,2]]\n * Z(3)^0;;\nC := CheckMatCode(H, GF(3));",
        "dual(matrix([1,0,1,1], [0,1,2,2], ring=F3))",
    ),
    (
        "C := GeneratorMatCode([[1,0,1,1],[0,1,1,2]] * One(GF(3)), \"t\", GF(3));;\nP := PuncturedCode(C);",
        "matrix([1,0,1], [0,1,1], ring=F3)",
    ),
    (
        "G = matrix(GF(3), [[1,0,1,1],[0,1,1,2]])\nC = codes.LinearCode(G)\nP = C.punctured([0])\nprint(P.minimum_distance())",
        "matrix([0,1,1], [1,1,2], ring=F3)",
    ),
    ("H = matrix(Zmod(4), [[1,0,3,1],[0,1,2,1]])\nG = H.right_kernel().basis_matrix()", DUAL),
    (
        "import numpy as np\nA = np.array([[3,1],[2,1]], dtype=int)\nG = np.hstack((np.eye(2, dtype=int), A)) % 4\nk, n = G.shape\nprint(G @ G.T % 4)",
        G,
    ),
    ("import numpy as np\nG = np.array([[1,0],[0,1],[3,2],[1,1]])\nG = G.T", G),
    (
        "import numpy as np\ndef main():\n    G = np.array([[1,0,3,1],[0,1,2,1]])\n    print(min_lee_weight(G))\n\nif __name__ == '__main__':\n    main()",
        G,
    ),
    ("G = np.array([1,0,0,1,3,2,1,1]).reshape(2, 4, order='F')", G),
    ("G = reshape([1 0 0 1 3 2 1 1], 2, []);", G),
    ("A = [3 1; 2 1]; % the rest\nG = [eye(2) A];\ndisp(G)", G),
    ("A = [3 1\n     2 1]\nG = [I A]", G),
    ("G = [1 0 3 1];\nG = [G; 0 1 2 1];", G),
    ("G = [1 0 ...\n 3 1\n%{\n1 1 1 1\n%}\n 0 1 -2 1];", G),
    ("#=\nG = [1 1; 1 1]\n=#\nG = [1 0; 0 1; 3 2; 1 1]'", G),
    ("\"\"\"An old one:\n[[1,1],[0,2]]\n\"\"\"\nG = [[1,0,3,1],  # first\n     [0,1,2,1]]", G),
];

#[test]
fn statements_after_the_matrix_are_applied() {
    assert_codes(None, APPLIED);
}

#[test]
fn a_matrix_of_the_dual_that_is_named_h_makes_no_other_code() {
    let galois = "import galois\nGF = galois.GF(3)\n";
    let (rows, binary) = ("[[1,0,1,0], [0,1,1,2]]", "matrix([1,0,1], [0,1,1], ring=F2)");
    let ternary = "matrix([1,0,1,0], [0,1,1,2], ring=F3)";
    let dual = format!("dual({ternary})");
    let magma = "C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\n";
    assert_codes(
        None,
        &[
            (&format!("{galois}G = GF({rows})\nH = G.null_space()"), ternary),
            (&format!("{galois}H = GF({rows})\nG = H.null_space()"), &dual),
            (&format!("{magma}H := GeneratorMatrix(Dual(C));"), G),
            (&format!("{magma}H := GeneratorMatrix(Dual(C));\nD := LinearCode(H);"), DUAL),
            (&format!("{magma}H := Dual(C);"), DUAL),
            ("G = [1 0 1; 0 1 1];\nH = gen2par(G);", binary),
            ("H = [1 1 1];\nG = gen2par(H);", binary),
        ],
    );
}

pub const ALPHABETS: &[(&str, &str)] = &[
    ("q := 3; F := GF(q);\nG := Matrix(F, [[1,0,1,1],[0,1,1,-1]]);", TERNARY),
    ("F := GF(3);\nG := [[1,0,1,1],[0,1,1,2]];", TERNARY),
    ("G = np.array([[1,0,1,4],[0,1,1,2]]) % 3", TERNARY),
    ("G = mod([1 0 1 1; 0 1 1 2], 3);", TERNARY),
    ("rows = [[1,0,1,1],[0,1,1,2]]\nGF = galois.GF(3)\nG = GF(rows)", TERNARY),
    ("# a ternary code\nG = [[1,0,1,1],[0,1,1,2]]", TERNARY),
    ("p = 3\nG = [[1,0,1,1],[0,1,1,2]]", TERNARY),
    ("G = [1 1 0; 0 1 1];\nd = gfweight(G)", "matrix([1,1,0], [0,1,1], ring=F2)"),
    ("G = gf([1 1 0; 0 1 1]);", "matrix([1,1,0], [0,1,1], ring=F2)"),
    ("F.<b> = GF(3^2)\nG = matrix(F, [[1, b + 1, -b^3]])", "matrix([1, w^2, w^7], ring=F9)"),
    (
        "F, t = finite_field(2, 3, \"t\")\nG = matrix(F, [1 t t^2+1])",
        "matrix([1, w, w^6], ring=F8)",
    ),
    ("K := GF(8); G := Matrix(K, 1, 3, [1, K.1, K.1^-1]);", "matrix([1, w, w^6], ring=F8)"),
    ("[ [ Z(2)^0, Z(2^2), Z(2^4)^3, 0*Z(2) ] ]", "matrix([1, w^5, w^3, 0], ring=F16)"),
    ("G := [[1,Z(5)]] * Z(5)^0;", "matrix([1, 2], ring=F5)"),
    ("C := LinearCode<GaloisRing(3, 2, 1), 2 | [3, 6]>;", "matrix([3, 6], ring=Z9)"),
    ("G := [[1, 12, 26]] * One(Integers mod 27);", "matrix([1, 12, 26], ring=Z27)"),
];

#[test]
fn the_alphabet_is_honoured_wherever_it_stands() {
    assert_codes(None, ALPHABETS);
    assert_codes(Some("F4"), &[("[[1, a], [a+1, 1]]", "matrix([1, w], ring=F4)")]);
    assert_refusals(
        Some("F5"),
        &[(ALPHABETS[0].0, "over F3, but --ring names F5"), ("octacode()", "over Z4")],
    );
}

pub const TRANSCRIPTS: &[(&str, &str)] = &[
    ("import numpy as np\nk, n = 2, 4\nG = np.hstack([np.eye(n - k), np.array([[3,1],[2,1]])])", G),
    ("C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nD := Dual(C);\nLeeWeightDistribution(C);", G),
    ("C := LinearCode<Z4, 4 | [1,0,3,1], [0,1,2,1]>;\nC:Minimal; C := Dual(C);", DUAL),
    ("julia> G = [1 0 3 1; 0 1 2 1]\n2×4 Matrix{Int64}:\n 1  0  3  1\n 0  1  2  1\n", G),
    (
        ">> G = gf([1 0 1; 0 1 1])\n\nG = GF(2) array.\n\nArray elements =\n\n 1 0 1\n 0 1 1\n",
        "matrix([1,0,1], [0,1,1], ring=F2)",
    ),
    (
        "Magma V2.28\n> C := LinearCode<Z4, 4 | [1,0,3,1],\n>   [0,1,2,1]>;\n> #C;\n16\n> ParityCheckMatrix(C);\n[1 0 1 2]\n[0 1 3 3]\n> MinimumLeeWeight(C);\n3",
        G,
    ),
    (
        "> C := RandomLinearCode(Integers(4), 4, 2);\n> C;\n((4, 4^2 2^0)) Linear Code over IntegerRing(4)\nGenerator matrix:\n[1 0 3 1]\n[0 1 2 1]\n> D := Dual(C);",
        DUAL,
    ),
    (
        "sage: C = codes.HammingCode(GF(3), 2)\nsage: C.generator_matrix()\n[1 0 1 1]\n[0 1 1 2]\nsage: C.minimum_distance()\n3",
        TERNARY,
    ),
    (
        ">> G = [1 0 3 1; 0 1 2 1]\n\nG =\n\n     1     0     3     1\n     0     1     2     1\n\n>> rank(G)\n\nans =\n\n     2\n",
        G,
    ),
    (
        "In [1]: G = np.array([[1,0,3,1],\n   ...:     [0,1,2,1]])\n\nIn [2]: G\nOut[2]:\narray([[1, 0, 3, 1],\n       [0, 1, 2, 1]])",
        G,
    ),
    ("julia> G = [1 0 3 1; 0 1 2 1]\n2×4 Matrix{Int64}:\n 1  0  3  1\n 0  1  2  1\n", G),
    (
        "gap> C := HammingCode(2, GF(3));\na linear [4,2,3]1 Hamming (2,3) code over GF(3)\ngap> Display(GeneratorMat(C));\n 1 . 1 1\n . 1 1 2\n",
        TERNARY,
    ),
];

#[test]
fn output_between_the_statements_is_told_from_the_code() {
    assert_codes(None, TRANSCRIPTS);
}

#[test]
fn what_is_not_applied_is_refused_by_name_and_line() {
    let magma = |rest: &str| format!("G := Matrix(Z4, [[1,0,3,1],[0,1,2,1]]);\n{rest}");
    let python = |rest: &str| format!("G = [[1,0,3,1],[0,1,2,1]]\n{rest}");
    let cases = [
        (
            magma("C := AugmentCode(LinearCode(G));"),
            "line 2, column 6: 'AugmentCode' is not applied",
        ),
        (magma("SwapColumns(~G, 1, 2);\nMinimumLeeWeight(LinearCode(G));"), "line 2"),
        (magma("G[1,2] := 3;"), "line 2"),
        (
            magma("for i in [1..2] do\n  G := 2*G;\nend for;"),
            "line 3, column 3: this statement stands in a loop",
        ),
        (magma("if false then G := Transpose(G); end if;"), "line 2"),
        (magma("load \"more.m\";"), "'load' is not applied"),
        (magma("MinimumWeight(EvenWeightSubcode(LinearCode(G)));"), "'EvenWeightSubcode'"),
        (magma("S := G * Transpose(G);"), "may be the matrix of another code"),
        (magma("S := G * P;"), "found 'P'"),
        (
            magma("C := LinearCode(G); MinimumLeeWeight(C);\nD := Dual(C); MinimumLeeWeight(D);"),
            "holds 2 codes",
        ),
        (magma("C := ShortenCode(LinearCode(G), 0);"), "from 1 to 4"),
        (python("G.append([1,1,1,1])"), "'append' is not applied"),
        (python("G.extend([[1,1,1,1]])"), "'extend'"),
        (python("last = G.pop()\nprint(min_distance(G))"), "'pop'"),
        (python("G += [[1,1,1,1]]"), "line 2"),
        (python("del G[0]"), "line 2"),
        (python("G[0][0] = 2"), "line 2"),
        (python("G = G * 2"), "line 2"),
        (python("G = [row + [-sum(row) % 4] for row in G]"), "line 2"),
        (python("for row in G:\n    row.append(1)"), "line 3"),
        (python("G = np.array(G)[:, :-1]"), "this index"),
        (python("G = np.delete(G, 0, axis=1)"), "'delete'"),
        (python("if flip:\n    G = transpose(G)"), "a branch"),
        (magma("7 C := Dual(LinearCode(G));"), "line 2"),
        (magma("Mangle (G);"), "'Mangle'"),
        (python("E = extended(G)"), "'extended'"),
        ("G = [1 0 3; 0 1 2];\nG(:, 1) = [];".into(), "line 2"),
        ("G = [1 0 3; 0 1 2];\nG = G(:, 2:3);".into(), "line 2"),
        ("F.<a> = GF(9, modulus=x^2+2)\nG = matrix(F, [[1, a]])".into(), "irreducible"),
        ("C := LinearCode<GaloisRing(4, 2), 2 | [1, 1]>;".into(), "Gray image"),
        ("G := Matrix(Integers(6), [[1, 1]]);".into(), "Z6"),
        ("G := Matrix(GF(4), [[1, 2], [0, 3]]);".into(), "an element of F4"),
        ("C := GolayCode(GF(2), false);\nD := ExtendCode(C);".into(), "'GolayCode'"),
    ];
    assert_refusals(
        None,
        &cases.iter().map(|(text, part)| (text.as_str(), *part)).collect::<Vec<_>>(),
    );
}

#[test]
fn a_step_is_told_and_an_earlier_variable_may_be_chosen() {
    let text = APPLIED[1].0;
    assert_eq!(read(text, None).unwrap().notes(), ["line 2: Dual is applied"]);
    let first = CodeOptions::new().with_choice(Some("C")).read(text).unwrap();
    assert_eq!(*first.code(), Code::from_recipe(G).unwrap());
}

#[test]
fn a_short_program_cannot_make_a_large_matrix() {
    assert_refusals(
        None,
        &[
            ("G := IdentityMatrix(Z4, 1000000);", "limit"),
            (&format!("G = {}", "f([".repeat(5000)), "limit"),
        ],
    );
}

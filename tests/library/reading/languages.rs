//! What depends on the language of a script. `differential` has the programs that can be run.

use skewcodes::code::Code;
use skewcodes::io::formats::CodeOptions;

use super::{assert_codes, assert_refusals};

const LISTS: &str = "a = [1, 0, 3]\nb = [0, 1, 2]\n";

#[test]
fn the_extension_settles_what_is_refused_without_it() {
    let cases: [(String, &[(&str, &str)]); 6] = [
        (format!("{LISTS}G = [a, b]"), &[("a.py", "103, 012"), ("A.M", "103012")]),
        (format!("{LISTS}G = [a; b]"), &[("a.m", "103, 012"), ("a.jl", "103012")]),
        (format!("{LISTS}G = [a b]"), &[("a.m", "103012"), ("a.jl", "10, 01, 32")]),
        (format!("{LISTS}G = a + b"), &[("a.sage", "103012")]),
        ("G = [1 0 3; 0 1 2] % 4".into(), &[("a.m", "103, 012")]),
        ("G = Matrix(2, [1, 0, 3, 0, 1, 2])".into(), &[("a.sage", "103, 012")]),
    ];
    for (text, readings) in &cases {
        for (name, rows) in *readings {
            let reading = CodeOptions::new().with_file_name(name).read(text);
            let code = Code::from_recipe(&format!("matrix({rows})"));
            assert_eq!(reading.map(|reading| reading.into_code()), code, "{name}: {text}");
        }
    }
    let open = cases[..5].iter().map(|(text, _)| (text.as_str(), "nothing shows the language"));
    assert_refusals(None, &open.collect::<Vec<_>>());
}

pub const SIGNS: &[(&str, &str)] = &[
    ("G = hcat([1,0], [0,1], [3,2])", "matrix(103, 012)"),
    ("using LinearAlgebra\nv = [1, 0, 3]\nG = [v'; 0 1 2]", "matrix(103, 012)"),
    ("using Oscar\nG = [1 0 3]\n#= #= old =#\nG = [1 1 1]\n=#", "matrix(103)"),
    ("julia> G = mod.([[1,0] [0,5] [3,2]], 4)", "matrix(103, 012)"),
    ("a = [1, 0]; % the left part\nb = [3, 2];\nG = [a, b];", "matrix(1032)"),
    ("import sys\nfrom os import path\na = [1, 0]\nb = [3, 2]\nG = [a, b]", "matrix(10, 32)"),
    (
        "# np.array, sage: and := say nothing here\nG = reshape([1 0 0 1 3 2], 2, 3)",
        "matrix(103, 012)",
    ),
    ("n = 3\nG := Matrix(Z4, 3, [1,0,3,0,1,2]);", "matrix(103, 012)"),
    ("import numpy as np\nG = (np.array([[1,4]])\n    % 3)", "matrix([1,1], ring=F3)"),
];

#[test]
fn a_sure_sign_settles_the_language() {
    assert_codes(None, SIGNS);
}

#[test]
fn a_function_is_known_only_as_its_own_language_spells_it() {
    assert_refusals(
        None,
        &[
            ("C := LinearCode<Z4, 2 | [1,1]>;\nD := dual(C);", "'dual' is not applied"),
            ("from mine import transpose\nG = [[1,0],[3,2]]\nK = transpose(G)", "'transpose'"),
            ("using LinearAlgebra\nG = [1 0 3; 0 1 2]\nreverse!(G)", "'reverse!'"),
            ("G = [[1,0,1],[0,1,1]];\nd = gfweight(G)", "side by side"),
            ("G = [[1,0] [0,1]]", "side by side"),
        ],
    );
}

pub const MODULI: &[(&str, &str)] = &[
    (
        "P<y> := PolynomialRing(GF(3));\nK<a> := ext<GF(3) | y^2+1>;\nG := Matrix(K, 1, 3, [1, a, K.1+1]);",
        "matrix([1, w^2, w^2+1], ring=F9)",
    ),
    ("K<a> := ext<GF(2) | 3>;\nG := Matrix(K, 1, 2, [1, a]);", "matrix([1, w], ring=F8)"),
    (
        "sage: F.<a> = GF(9, modulus=x^2+1)\nsage: G = random_matrix(F, 1, 3)\nsage: G\n[1 a 2*a + 1]",
        "matrix([1, w^2, 2w^2+1], ring=F9)",
    ),
];

#[test]
fn a_field_has_its_own_modulus_also_in_what_is_printed() {
    assert_codes(None, MODULI);
    let printed =
        |fields: &str| format!("{fields}\nsage: G = random_matrix(F, 1, 2)\nsage: G\n[1 a]");
    assert_refusals(
        None,
        &[
            (&printed("sage: F.<a> = GF(9, modulus='random')"), "line 1"),
            (&printed("sage: F.<a> = GF(9, modulus=f)"), "line 1"),
            (
                &printed("sage: F.<a> = GF(9, modulus=x^2+1)\nsage: K.<a> = GF(9)"),
                "another modulus",
            ),
        ],
    );
}

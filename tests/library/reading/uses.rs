//! A script may go on to use its matrix, but nothing that it does may hide a step to another code.

use super::{assert_codes, assert_refusals};

const MATLAB: &str = "G = [1 0 3 1; 0 1 2 1];\n";
const NUMPY: &str = "import numpy as np\nG = np.array([[1,0,3,1],[0,1,2,1]])\n";
const MAGMA: &str = "G := Matrix(Z4, [[1,0,3,1],[0,1,2,1]]);\n";

#[test]
fn a_script_may_encode_check_and_weigh() {
    let cases = [
        (MATLAB, "all = dec2base(1:15, 4) - '0';\nx = mod(all*G, 4);\nd = min(sum(x ~= 0, 2))"),
        (MATLAB, "[k, n] = size(G);\ncodewords = mod(de2bi(0:2^k-1) * G, 4);\ndisp(codewords)"),
        (MATLAB, "r = [1 1 0 2];\ns = mod(G * r', 4);\nP = mod(G * G', 4);\nok = all(P(:) == 0);"),
        (MATLAB, "for i = 1:3\n  c = mod(randi(4, 1, 2) * G, 4);\n  w(i) = nnz(c);\nend"),
        (MATLAB, "w = zeros(1, 9);\nfor i = 1:9\n  w(i) = nnz(rem(M(i, :) * G, 4));\nend"),
        (NUMPY, "words = np.array([m @ G % 4 for m in ms])\nws = [np.sum(m @ G % 4) for m in ms]"),
        (NUMPY, "k = G.shape[0]\nr = np.linalg.matrix_rank(G)\nc = np.array([1,2]).dot(G) % 4"),
        (NUMPY, "weights = []\nfor m in messages:\n    weights.append(np.sum(m @ G % 4 != 0))"),
        (NUMPY, "def rate(G):\n    G = G[:1]\n    return len(G)\nprint(rate(G))"),
        (MAGMA, "m := Vector(Z4, [1,2]);\nc := m * G;\nLeeWeight(c);\nIsZero(G * Transpose(G));"),
    ];
    for (start, rest) in cases {
        assert_codes(None, &[(&format!("{start}{rest}"), "matrix(1031, 0121)")]);
    }
    let sized = "A = [3 1; 2 1];\nG = [eye(size(A, 1)), A];";
    let shaped =
        "import numpy as np\nA = np.array([[3,1],[2,1]])\nG = np.hstack([np.eye(A.shape[0]), A])";
    assert_codes(None, &[(sized, "matrix(1031, 0121)"), (shaped, "matrix(1031, 0121)")]);
}

#[test]
fn a_use_that_may_be_a_step_is_refused() {
    let cases = [
        (MATLAB, "K = mod(S * G, 4);", "may be the matrix of another code"),
        (MATLAB, "K = mod(S * G * P, 4);", "line 2"),
        (MATLAB, "words = mod(S * G, 4);\nd = gfweight(words)", "line 3"),
        (MATLAB, "K = G(:, 1:3);\nd = min(sum(mod(M * K, 4), 2))", "this index"),
        (MATLAB, "d = min(sum(mod(M * fliplr(G), 4), 2))", "'fliplr'"),
        (MATLAB, "K = [[1 1] * G; [0 2] * G];", "line 2"),
        (NUMPY, "K = np.array([1,1,1,0]) * G", "'*' between these"),
        (NUMPY, "K = lightest_weight_rows(G)", "'lightest_weight_rows'"),
        (MATLAB, "K = G > [0 0 2 0];", "may be the matrix of another code"),
        (MATLAB, "K = zeros(1, 4);\nK(1, :) = [1 1] * G;", "line 3"),
        (MATLAB, "for i = 1:2\n  G(i, :) = [1 1] * G;\nend", "line 3"),
        (MATLAB, "using LinearAlgebra\nG .= 0", "line 3"),
        (NUMPY, "K = np.array([m @ G % 4 for m in ms])", "line 3"),
        (NUMPY, "K = [row + [sum(row)] for row in G]", "line 3"),
        (NUMPY, "np.mod(G, 2, out=G)", "'out'"),
        (NUMPY, "G = np.loadtxt('other.txt')", "line 3"),
        (NUMPY, "K = is_even_part(G)", "'is_even_part'"),
        (NUMPY, "K = [[1, 0, np.sum(G)], [0, 1, 1]]", "line 3"),
        ("def fix():\n    G.append([1,1])\nG = [[1,0],[0,2]]\n", "fix()", "'fix' changes G"),
    ];
    for (start, rest, part) in cases {
        assert_refusals(None, &[(&format!("{start}{rest}"), part)]);
    }
}

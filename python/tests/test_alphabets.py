"""Codes over F_q, Z_(p^e) and Z2Z4, against plain arithmetic on all their words."""

import itertools
import pickle
import random
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import skewcodes
from skewcodes import InputError, Parameters, Ring, code

Row = tuple[int, ...]
# The characteristic, and w^m on 1, w, ..., w^(m-1) by the Conway polynomial.
ALPHABETS = {
    "F2": (2, [0]),
    "F3": (3, [0]),
    "F4": (2, [1, 1]),
    "F5": (5, [0]),
    "F8": (2, [1, 1, 0]),
    "F9": (3, [1, 1]),
    "Z4": (4, [0]),
    "Z8": (8, [0]),
    "Z9": (9, [0]),
}
HEXACODE = code("extend(qr(5, ring=F4))")


class Plain:
    """Tables of sums and products of integer forms, from the digits."""

    def __init__(self, name: str) -> None:
        m, top = ALPHABETS[name]
        self.q = m ** len(top)
        values = m ** np.arange(len(top))
        digits = np.arange(self.q)[:, None] // values % m
        times_w = np.vstack([np.eye(len(top), dtype=int)[1:], top])
        shifts = np.array([digits @ np.linalg.matrix_power(times_w, i) for i in range(len(top))])
        self.add = (digits[:, None] + digits) % m @ values
        self.mul = np.einsum("ai,ibj->abj", digits, shifts) % m @ values
        self.neg = (-digits) % m @ values
        homogeneous = {
            "Z4": [0, 1, 2, 1],
            "Z8": [0, 2, 2, 2, 4, 2, 2, 2],
            "Z9": [0] + [2, 2, 3] * 3,
        }
        self.weights = np.array(homogeneous.get(name, [0] + [1] * self.q)[: self.q])

    def span(self, rows: list[list[int]], n: int) -> set[Row]:
        words = np.zeros((1, n), dtype=int)
        for row in rows:
            words = self.add[words[:, None], self.mul[:, row]].reshape(-1, n)
        return set(map(tuple, words.tolist()))

    def dot(self, x: Row, y: Row) -> int:
        total = 0
        for a, b in zip(x, y, strict=True):
            total = self.add[total, self.mul[a, b]]
        return total


@pytest.mark.parametrize("name", ALPHABETS)
def test_the_integer_form(name: str) -> None:
    ring, plain = Ring(name), Plain(name)
    assert [a.to_integer() for a in ring] == list(range(plain.q))
    for a, b in itertools.product(range(plain.q), repeat=2):
        x, y = ring.from_integer(a), ring.from_integer(b)
        assert ((x + y).to_integer(), (x * y).to_integer()) == (plain.add[a, b], plain.mul[a, b])
        assert code([[1, x]]) == code([[1, a]], ring=name) == code([[1, str(x)]], ring=ring)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("name", ALPHABETS)
def test_against_all_words(name: str, seed: int) -> None:
    rng, plain, n = random.Random(seed), Plain(name), 4
    rows = [[1, *rng.choices(range(plain.q), k=n - 1)], rng.choices(range(plain.q), k=n)]
    words, c = plain.span(rows, n), code(np.array(rows), ring=name)
    assert (c.q, c.size, c.ring) == (plain.q, len(words), Ring(name))
    assert plain.span(c.to_numpy().tolist(), n) == words
    counts = Counter(plain.weights[list(words)].sum(axis=1).tolist())
    d = sorted(counts)[1]
    assert c.weight_distribution() == counts and c.minimum_distance() == d <= c.upper_bound()
    assert c.has_distance_at_least(d) and not c.has_distance_at_least(d + 1)
    assert plain.weights[c.to_numpy(c.parameters().witness)].sum() == d
    assert c.minimum_distance("hamming") == min(np.count_nonzero(w) for w in words if any(w))
    assert c.bounds() == skewcodes.bounds(n, *c.type, ring=name)

    space = list(itertools.product(range(plain.q), repeat=n))
    dual = {y for y in space if not any(plain.dot(x, y) for x in rows)}
    assert plain.span(c.parity_check_matrix(), n) == dual
    assert plain.span(c.hull().generator_matrix(), n) == words & dual
    assert (c.is_lcd(), c.is_self_dual()) == (len(words & dual) == 1, words == dual)
    assert (c.is_self_orthogonal(), c.is_dual_containing()) == (words <= dual, dual <= words)

    far = plain.weights[plain.add[np.array(space)[:, None], list(words)]].sum(axis=2)
    assert c.covering_radius() == far.min(axis=1).max()
    for i in rng.sample(range(len(space)), 5):
        found, nearest = c.decode(np.array(space[i])), np.sort(far[i])
        assert (found.errors, found.unique) == (nearest[0], nearest[0] < nearest[1])
        assert c.encode(found.message) == found.codeword and found.codeword in c
        assert (space[i] in c) == (space[i] in words)

    moves = [{tuple(row[j] for j in p) for row in rows} for p in itertools.permutations(range(n))]
    assert c.automorphisms(permutations=True).order == sum(moved <= words for moved in moves)
    units = [a.to_integer() for a in Ring(name).units()]
    other = code(plain.mul[rows, rng.choices(units, k=n)][:, ::-1], ring=name)
    permutation, signs = c.equivalence(other)
    moved = np.zeros((2, n), dtype=int)
    moved[:, permutation] = plain.mul[rows, signs]
    assert code(moved, ring=name) == other

    copy = pickle.loads(pickle.dumps(c))
    assert (copy, hash(copy), hash(copy.parameters())) == (c, hash(c), hash(c.parameters()))
    assert code(c.recipe) == c == code(c.dual().recipe).dual()


def test_a_named_metric_is_not_the_default() -> None:
    c = code([[1, 2, 2]], ring="F5")
    assert (c.metric, c.minimum_distance(), c.minimum_distance("lee")) == ("hamming", 3, 4)
    assert c.minimum_distance() == 3 and c.weight_distribution("lee") == {0: 1, 4: 2, 5: 2}
    with pytest.raises(InputError, match="F4"):
        HEXACODE.minimum_distance("lee")


def test_shapes() -> None:
    assert (HEXACODE.n, HEXACODE.k, HEXACODE.type) == (6, 3, (3,))
    assert repr(HEXACODE.parameters()) == "[6, 3, 4]_4"
    assert "[6, 3, 4]_{4}" in HEXACODE._repr_latex_() and "w^{2}" in HEXACODE.dual()._repr_latex_()
    c = code([[1, 1, 1], [0, 2, 6]], ring="Z8")
    assert (repr(c.parameters()), c.type) == ("[3, 8^1 4^1 2^0, 4]", (1, 1, 0))
    assert not hasattr(c, "k") and not hasattr(c, "k1") and c.subcode(0, 1, 1).size == 8
    assert HEXACODE.subcode(1).k == 1 and HEXACODE.plotkin().minimum_distance() == 4
    assert code("zero(3, ring=F9)").to_numpy().shape == (0, 3)
    assert code(np.zeros((0, 3)), ring="F9") == code("zero(3, ring=F9)")
    assert code("repetition(3, ring=F2)").parameters() == Parameters(
        3, None, None, 1, 3, 3, 3, "111"
    )


def test_z2z4() -> None:
    c = code("z2z4(2, matrix(2011, 0202))")
    assert (c.alpha, c.size, c.dual().size) == (2, 8, 8) and HEXACODE.alpha is None
    words = Plain("Z4").span(c.generator_matrix(), 4)
    weights = (sum(w[:2]) // 2 + sum(min(a, 4 - a) for a in w[2:]) for w in words)
    assert c.weight_distribution() == Counter(weights)
    assert repr(c.parameters()) == "(2, 2; 1, 1; 1), d = 3"
    assert pickle.loads(pickle.dumps(c)) == c != code("matrix(2011, 0202)")


def test_inner_products() -> None:
    assert HEXACODE.is_self_dual("hermitian") and not HEXACODE.is_self_dual()
    assert HEXACODE.dual("hermitian") == HEXACODE.dual("galois:1") == HEXACODE
    assert code(HEXACODE.dual(inner="hermitian").recipe) == HEXACODE.hull("hermitian")
    with pytest.raises(InputError, match="F8"):
        code([[1, 2]], ring="F8").dual("hermitian")


def test_binary_type_ii() -> None:
    assert code("extend(qr(23, ring=F2))").is_type_ii()
    assert code("qr(23, ring=F2)").gray_rank() == 12
    assert code([[1, 1]], ring="F2").is_self_dual() and not code([[1, 1]], ring="F2").is_type_ii()


def test_groups() -> None:
    kinds = [{"permutations": True}, {}, {"semilinear": True}]
    assert [HEXACODE.automorphisms(**kind).order for kind in kinds][1:] == [1080, 2160]
    assert any(g.frobenius for g in HEXACODE.automorphisms(semilinear=True).generators)
    a, b = code([[1, 1]], ring="F3"), code([[1, 2]], ring="F3")
    assert a.equivalence(b) and a.equivalence(b, permutations=True) is None


def test_quantum() -> None:
    assert repr(code("qr(11, ring=F3)").quantum()) == "[[11, 1, 5]]_3"
    five = HEXACODE.puncture(0).quantum(construction="hermitian")
    assert (repr(five), five.pure) == ("[[5, 1, 3]]_2", True)
    assert five.witness in HEXACODE.puncture(0)
    blocks = code(["111000000", "000111000", "000000111"], ring="F2")
    shor = blocks.quantum(code(["111111000", "000111111"], ring="F2").dual())
    assert (repr(shor), shor.pure) == ("[[9, 1, 3]]_2", False)
    repetition = code([[1, 1, 1]], ring="F2")
    assert repr(repetition.quantum(construction="assisted")) == "[[3, 1, 3; 2]]_2"
    with pytest.raises(InputError, match="dual"):
        repetition.quantum()
    with pytest.raises(skewcodes.TimeLimitError) as caught:
        code("qr(199, ring=F2)").quantum(time_limit=0.05)
    assert caught.value.lower < caught.value.upper


@pytest.mark.filterwarnings("ignore::skewcodes.ReadingWarning")
@pytest.mark.parametrize("format", ["text", "csv", "magma", "gap", "sage", "latex"])
def test_exports_read_back(format: str) -> None:
    for c in (HEXACODE, code([[1, 12, 26]], ring="Z27"), code([[1, 168, 13]], ring="F169")):
        assert code(c.export(format)) == c


def test_files_in_recipes(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("1 0 1 1\n0 1 1 2\n")
    c = code("dual(file(g.txt))", ring="F3")
    assert c == code("g.txt", ring="F3") != code("file(g.txt)")
    Path("g.txt").unlink()
    assert pickle.loads(pickle.dumps(c)) == c and c.extend().n == 5
    with pytest.raises(OSError, match=r"g\.txt"):
        code("file(g.txt)")


@pytest.mark.parametrize(
    ("source", "ring", "message"),
    [
        ([[1, 9]], "F9", "row 0, coordinate 1.*found 9"),
        ([[1, -3]], "F9", "found -3"),
        (np.array([[1, 2**40]]), "F9", "found 1099511627776"),
        (np.array([[1, 0.5]]), "F9", "found 0.5"),
        ([[1, float("nan")]], "Z8", "found nan"),
        ([[1, "u"]], "F9", "coordinate 1.*no element 'u'"),
        (["15"], "F9", "coordinate 1"),
        (["10", "01"], "F11", "expected a list"),
        ([[Ring("F9")(1), Ring("F3")(1)]], None, "symbol of F9, found one of F3"),
        ([[Ring("F3[u]/(u^2+1)")("u")]], "F9", "symbol of F9, found one of F3"),
        ([[1]], "F6", "ring"),
        ([[1]], "F6", "ring"),
        ("octacode()", "F4", "over Z4, but ring= names F4"),
        (HEXACODE, "Z4", "over F4, but ring= names Z4"),
    ],
)
def test_refusals(source: object, ring: str | None, message: str) -> None:
    with pytest.raises(InputError, match=message):
        code(source, ring=ring)


def test_mixed_alphabets_are_refused() -> None:
    other = code(HEXACODE.to_numpy())
    assert other != HEXACODE
    for combine in (HEXACODE.direct_sum, HEXACODE.plotkin, HEXACODE.equivalence, HEXACODE.quantum):
        with pytest.raises(InputError, match=r"Z4|4\^"):
            combine(other)


def field_array(order: int, polynomial: list[int], rows: list[list[int]]) -> np.ndarray:
    """An array whose class names its field, as those of the package `galois` do."""
    names = {"order": order, "irreducible_poly": SimpleNamespace(coeffs=np.array(polynomial))}
    return np.array(rows).view(type("FieldArray", (np.ndarray,), names))


def test_an_array_that_names_its_field() -> None:
    conway = field_array(9, [1, 2, 2], [[1, 3]])
    assert code(conway) == code(list(conway)) == code([[1, "w"]], ring="F9")
    with pytest.warns(skewcodes.ReadingWarning, match="Conway"):
        other = code(field_array(9, [1, 0, 1], [[1, 3]]))
    # There the generator has the square -1.
    assert other.is_self_dual() and not code(conway).is_self_dual()
    with pytest.raises(InputError, match="symbols of Z9, found some of F9"):
        code(conway, ring="Z9")

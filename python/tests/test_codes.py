"""Z4 codes: reading them, and their numbers against a list of all their words."""

import itertools
import random
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import skewcodes
from skewcodes import InputError, code

EXAMPLES = Path(__file__).parents[2] / "examples"
OCTACODE = code("octacode()")
WEIGHTS = {"lee": (0, 1, 2, 1), "hamming": (0, 1, 1, 1), "euclidean": (0, 1, 4, 1)}


def span(rows: list[list[int]]) -> set[tuple[int, ...]]:
    messages = np.array(list(itertools.product(range(4), repeat=len(rows))))
    return set(map(tuple, (messages @ np.array(rows) % 4).tolist()))


@pytest.mark.parametrize("seed", range(20))
def test_against_all_words(seed: int) -> None:
    rng = random.Random(seed)
    n = rng.randint(1, 9)
    rows = [[rng.choice(entries) for _ in range(n)] for entries in ([1, 3], range(4), [0, 2])]
    words, c = span(rows), code(rows)
    assert (c.size, c.size * c.dual().size) == (len(words), 4**n)
    assert span(c.generator_matrix()) == words and all(word in c for word in words)
    for metric, weight in WEIGHTS.items():
        counts = Counter(sum(weight[a] for a in word) for word in words)
        assert c.weight_distribution(metric) == counts
        assert c.minimum_distance(metric) == sorted(counts)[1]
    d = c.minimum_distance()
    assert type(d) is int and c.has_distance_at_least(d) and not c.has_distance_at_least(d + 1)
    assert c.parameters().witness in c and d <= skewcodes.upper_bound(c.n, c.k1, c.k2)
    assert c.symmetrized_weights() == Counter((w.count(1) + w.count(3), w.count(2)) for w in words)
    received = rng.choices(range(4), k=n)
    far = sorted(
        sum(WEIGHTS["lee"][(a - b) % 4] for a, b in zip(w, received, strict=True)) for w in words
    )
    found = c.decode(received)
    assert (found.errors, found.unique) == (far[0], far[0] < far[1])
    assert c.encode(found.message) == found.codeword


def test_counts_past_64_bits() -> None:
    assert sum(code("preparata(6)").weight_distribution().values()) == 4**57


def test_forms_of_a_matrix() -> None:
    rows = OCTACODE.generator_matrix()
    array = np.array(rows)
    for source in (
        rows,
        map(tuple, rows),
        ["".join(map(str, row)) for row in rows],
        array,
        -array,
        array.astype(float),
        list(array.astype(np.uint8)),
        repr(array),
        str(rows),
        EXAMPLES / "octacode.txt",
        str(EXAMPLES / "octacode.txt"),
    ):
        assert code(source) == OCTACODE
    assert code(EXAMPLES / "two-codes.magma", choice="O8").minimum_distance() == 6
    assert code(np.zeros((0, 5))) == code([[0] * 5]) == code("zero(5)")
    assert code([[1], [2]]).n == 1


@pytest.mark.parametrize("format", ["text", "csv", "magma", "gap", "sage", "latex"])
def test_exports_read_back(format: str, tmp_path: Path) -> None:
    text = OCTACODE.export(format)
    (tmp_path / "code").write_text(text, encoding="utf-16")
    assert code(text) == code(tmp_path / "code") == OCTACODE


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([[1, 7]], "row 0, coordinate 1.*found 7"),
        (np.array([[1, 0], [4, 0]]), "row 1, coordinate 0.*found 4"),
        ([[1, 0.5]], "found 0.5"),
        ([[10], [11]], "found 10"),
        ("1 0 7", "not reduced"),
        ([[1, 0], [1]], "row 1 has 1 entries"),
        ([], "at least one row"),
        ("octacode", "a recipe, a matrix or a file"),
        ("octacod()", "expected a recipe"),
        (EXAMPLES / "two-codes.magma", "two-codes.magma"),
    ],
)
def test_refusals(source: object, message: str) -> None:
    with pytest.raises(InputError, match=message):
        code(source)


def test_a_missing_file_is_named() -> None:
    with pytest.raises(FileNotFoundError, match=r"missing\.txt"):
        code("missing.txt")


def test_the_zero_code_has_no_distance() -> None:
    assert code("zero(3)").parameters().d is None
    with pytest.raises(InputError, match="zero code"):
        code("zero(3)").minimum_distance()


def test_a_binary_image() -> None:
    hamming = skewcodes.SkewRing("F2").code(7, "1+x+x^3").gray_image()
    assert hamming.is_binary and str(hamming.parameters()) == "[7, 4, 3]"
    assert hamming.weight_distribution() == {0: 1, 3: 7, 4: 7, 7: 1}
    assert hamming.has_distance_at_least(3) and not hamming.has_distance_at_least(4)
    assert "1101000" in hamming and "1000000" not in hamming
    assert hamming.dual().is_self_orthogonal() and not hamming.is_self_dual()
    residue = OCTACODE.binary_residue()
    assert residue.is_self_dual() and code(residue.recipe) == residue == OCTACODE.binary_torsion()


def test_structure() -> None:
    assert OCTACODE.is_self_dual() and OCTACODE.is_type_ii() and not OCTACODE.is_gray_linear()
    assert (OCTACODE.gray_rank(), OCTACODE.gray_kernel_dimension()) == (11, 5)
    assert (OCTACODE.covering_radius(), OCTACODE.automorphisms().order) == (4, 2688)
    other = code("kerdock(3)")
    permutation, signs = OCTACODE.equivalence(other)
    moved = np.zeros((4, 8), dtype=int)
    moved[:, permutation] = np.array(OCTACODE.generator_matrix()) * signs
    assert code(moved) == other
    assert OCTACODE.equivalence(code("plotkin(dual(zero(4)), zero(4))")) is None


def test_constructions() -> None:
    c = OCTACODE
    tail = code("extend(dual(zero(3)))")
    for built, expected in [
        (c.puncture(7).extend(), "[8, 4^4 2^0, 6]"),
        (c.shorten(0, 1).pad(1), "[7, 4^2 2^0, 6]"),
        (c.subcode(0, 4), "[8, 4^0 2^4, 8]"),
        (c.direct_sum(c), "[16, 4^8 2^0, 6]"),
        (c.plotkin(code("repetition(8)")), "[16, 4^5 2^0, 8]"),
        (c.double(), "[16, 4^4 2^1, 12]"),
        (c.quadruple(), "[32, 4^5 2^0, 24]"),
        (c.juxtapose(c), "[16, 4^4 2^0, 12]"),
        (c.construction_x(code("repetition(8)"), tail), "[12, 4^4 2^0, 8]"),
    ]:
        assert str(built.parameters()) == expected and code(built.recipe) == built
    for _ in range(300):
        c = c.dual()
    assert code(c.recipe) == OCTACODE


def test_latex_shows_a_distance_only_once_it_is_proven() -> None:
    c = code("octacode()")
    assert "[8, 4^{4} 2^{0}]" in c._repr_latex_() and "1 & 0 & 0 & 0 & 3" in c._repr_latex_()
    assert c.minimum_distance("hamming") == 4 and repr(c) == "<Code [8, 4^4 2^0]>"
    assert c.minimum_distance() == 6 and "[8, 4^{4} 2^{0}, 6]" in c._repr_latex_()

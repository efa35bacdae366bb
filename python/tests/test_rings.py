"""Rings past Z4 and F2, with their polynomials and codes."""

import itertools
import math
import pickle
import random

import numpy as np
import pytest

import skewcodes
from skewcodes import InputError, Polynomial, Ring, SkewRing, TooLargeError, code

RINGS = [
    SkewRing("F9", theta="frobenius", alpha="w"),
    SkewRing("F16", theta="frobenius"),
    SkewRing("Z27", lambda_=-1),
    SkewRing("GR(9,2)", theta="frobenius"),
    SkewRing("F9[u]/(u^2-1)", theta="w->w^3; u->-u", gray="a+bu->(a, a+b)"),
    SkewRing("Z4[u]/(u^2, 2u)"),
    SkewRing("F169xF169xF169", theta="frobenius", lambda_="e1-e2+e3"),
    SkewRing("F5xF5", gray=[[1, 1], [1, -1]]),
    SkewRing("F65536[u]/(u^2)", theta="frobenius^8"),
    SkewRing("F257"),
]


def draw(ring: SkewRing, rng: random.Random, degree: int) -> Polynomial:
    return ring([ring.base.from_integer(rng.randrange(ring.base.size)) for _ in range(degree + 1)])


@pytest.mark.parametrize("ring", RINGS, ids=lambda ring: str(ring.base))
def test_arithmetic(ring: SkewRing) -> None:
    rng, base, x = random.Random(1), ring.base, ring.x
    for _ in range(10):
        a = draw(ring, rng, 0).coefficient(0)
        assert base(str(a)) == a and a in base and x * a == ring.theta(a) * x + ring.delta(a)
        assert not a.is_unit() or a ** base.count_units() == a * a**-1 == 1
        f, g = draw(ring, rng, 6), draw(ring, rng, 2) + x**3
        assert 1 - f * g == ring(f"1-({f})*({g})")
        q, r = divmod(f, g)
        assert q * g + r == f == ring(map(base.from_integer, f.to_numpy())) and r.degree < 3


@pytest.mark.parametrize("ring", RINGS, ids=lambda ring: str(ring.base))
def test_codes_and_pickles(ring: SkewRing) -> None:
    c = ring.code(4, draw(ring, random.Random(2), 2), rows=2)
    assert c.size * c.dual().size == ring.base.size**4 and c.gray_image().size == c.size
    for row, check in itertools.product(c.generator_matrix(), c.parity_check_matrix()):
        assert sum(a * b for a, b in zip(row, check, strict=True)) == 0 and row in c
    top = ring.base.from_integer(ring.base.size - 1)
    for value in (ring, ring.base, top, ring.x + top, c, c.dual(), c.dual().gray_image()):
        assert pickle.loads(pickle.dumps(value)) == value
    assert eval(repr(ring)) == ring and skewcodes.skew_code(c.recipe) == c


def test_a_large_ring_is_not_listed() -> None:
    ring = Ring("F65536xF65536")
    assert (len(ring), ring.count_units(), ring.units(limit=1)) == (2**32, 65535**2, [1])
    e1, e2 = ring.idempotents()
    assert (e1 + e2, e1 * e2, e1) == (1, 0, ring("e1")) and Ring("F4")(1) not in ring
    assert [ideal.elements for ideal in ring.maximal_ideals()] == [None, None]
    with pytest.raises(TooLargeError, match="limit="):
        ring.units()
    with pytest.raises(InputError, match="found 4294967296"):
        ring.from_integer(2**32)


def test_integers_in_lists_are_symbols() -> None:
    ring = SkewRing("F9")
    assert ring(np.array([3, -1, 1.0])) == ring("w-x+x^2")
    assert ring("w+w^2x").to_numpy().tolist() == [3, 4]
    for refused in (
        lambda: ring(3),
        lambda: 3 * ring.x,
        lambda: ring([9]),
        lambda: SkewRing()([7]),
    ):
        with pytest.raises(InputError, match="nothing is reduced"):
            refused()
    with pytest.raises(TypeError, match=r"0\.5"):
        ring([0.5])


def test_gray_matrices() -> None:
    expected = SkewRing("F9xF9", gray="[[1,w],[1,-1]]")
    for gray in ([[1, "w"], [1, -1]], np.array([[1, 3], [1, 2]]), [[1, Ring("F9")("w")], "12"]):
        assert SkewRing("F9xF9", gray=gray) == expected
    assert (expected.gray("e1"), expected.gray("e2")) == ((1, 3), (1, 2))
    for gray in ([[1, 1]], [[1, 1], [1, 1]], [[1, 9], [1, 1]]):
        with pytest.raises(InputError, match="gray"):
            SkewRing("F9xF9", gray=gray)


def test_divisors_by_plain_division() -> None:
    ring = SkewRing("F9", theta="frobenius")
    monic = (ring([*low, 1]) for low in itertools.product(range(9), repeat=2))
    expected = {g for g in monic if not ring.modulus(4) % g}
    assert {g for g, _ in ring.divisors(4, 2)} == expected
    assert ring.count_divisors(4, 2) == len(expected)


@pytest.mark.parametrize(("theta", "unique"), [("id", True), ("frobenius", False)])
def test_factors(theta: str, unique: bool) -> None:
    f = SkewRing("F9", theta=theta)("wx^4-w")
    found = f.factors()
    assert found.unit * math.prod(found.factors) == f and found.unique is unique
    assert found.other is None if unique else found.unit * math.prod(found.other) == f


def test_duals_over_the_ring() -> None:
    ring = SkewRing("F16", theta="frobenius")
    c = ring.code(4, "w+w^7x+x^2", rows=2)
    assert (c.to_code().q, c.gray_image().q) == (16, 2) and code(
        c.to_numpy(), ring="F16"
    ) == c.to_code()
    for inner in ("euclidean", "hermitian", "galois:1"):
        dual = c.dual(inner)
        assert dual.to_code() == c.to_code().dual(inner) == code(dual.to_code().recipe)
        assert code(dual.to_numpy(), ring="F16") == dual.to_code()
        twice = dual.dual(inner)
        assert (twice == c) == (inner != "galois:1") and pickle.loads(pickle.dumps(twice)) == twice
        assert code(twice.gray_image().recipe) == twice.gray_image()


def test_residue_and_torsion() -> None:
    c = SkewRing("F3[u]/(u^2)").code(3, "(x-1)^2", "u(x-1)")
    assert (c.residue().k, c.torsion().k, c.size) == (1, 2, 27)
    assert repr(c) == "<RingCode of 3^3 words of length 3 over F3[u]/(u^2)>"
    assert c.to_code() == code(c.recipe) and c.to_code().size == 27


def test_latex() -> None:
    assert Ring("F9xF9")._repr_latex_() == r"$\mathbb{F}_{9} \times \mathbb{F}_{9}$"
    assert Ring("F9xF9")("w^5e1")._repr_latex_() == "$w^{5}e_{1}$"


def test_the_order_of_coefficients() -> None:
    ring = pickle.loads(pickle.dumps(SkewRing("Z4", order="descending")))
    assert ring("1213") == ring([1, 2, 1, 3]) == ring("[1,2,1,3]") == ring("x^3+2x^2+x+3")
    assert eval(repr(ring))("1213").coefficients() == [3, 1, 2, 1]
    assert [3, 1, 2, 1, 0, 0, 0] in ring.code(7, "1213")
    assert skewcodes.verify("n,k1,k2,d,generator\n7,4,0,4,1213", ring=ring)
    with pytest.raises(InputError, match="order=ascending"):
        SkewRing("Z4")("1213")

"""Rings, polynomials, divisors and codes over a ring, against their definitions."""

import itertools
import pickle
import random

import pytest

import skewcodes
from skewcodes import InputError, Polynomial, Ring, SkewRing

S = SkewRing()
RINGS = [
    S,
    SkewRing(alpha="3+2v", lambda_=3),
    SkewRing("Z4"),
    SkewRing("Z4[u]/(u^2-2)", theta="u->u+2", delta="u->2+2u", gray="a+bu->(3b, a+b)"),
    SkewRing("F4", theta="w->w^2"),
    SkewRing("F2[u,v]/(u^2, v^2)", theta="u->v; v->u"),
    SkewRing("Z4[w,u]/(w^2+w+1, u^2-2w)"),
]


def draw(ring: SkewRing, rng: random.Random, degree: int) -> Polynomial:
    return ring(rng.choices(list(ring.base), k=degree + 1))


def test_the_papers_ring() -> None:
    ring = Ring()
    assert (len(ring), ring.characteristic, ring) == (16, 4, S.base)
    assert [str(a) for a in ring.units()] == ["1", "3", "1+2v", "3+2v"]
    assert [len(ideal.elements) for ideal in ring.ideals() if ideal.is_maximal] == [8, 8]
    assert ring.automorphisms() == ["v->v", "v->1+3v"]
    assert (len(ring.derivations()), len(ring.derivations("id"))) == (16, 1)
    assert (S.theta("v"), S.delta("v"), S.gray("1+v")) == (ring("1-v"), 1, (1, 2))


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_elements(ring: SkewRing) -> None:
    base, x = ring.base, ring.x
    assert len(set(base)) == base.size
    assert [base(str(i)) for i in range(base.characteristic)] == list(range(base.characteristic))
    for a in base:
        assert base(str(a)) == a == ring(a) and hash(a) == hash(ring(a))
        assert x * a == ring.theta(a) * x + ring.delta(a)
        assert (a - a, 1 - a + a, a**3) == (0, 1, a * a * a)
        assert not a.is_unit() or a * a**-1 == 1


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_operators_agree_with_the_parser(ring: SkewRing) -> None:
    rng = random.Random(1)
    for _ in range(10):
        f, g = draw(ring, rng, 6), draw(ring, rng, 2) + ring.x**3
        assert 1 - f * g + g**2 == ring(f"1-({f})*({g})+({g})^2")
        q, r = divmod(f, g)
        assert (q * g + r, f // g, f % g) == (f, q, r) and r.degree < 3
        q, r = f.left_div(g)
        assert g * q + r == f and r.degree < 3
        assert g.right_divides(f * g) and not g.right_divides(f * g + 1)


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_pickles(ring: SkewRing) -> None:
    code = ring.code(4, ring.x + 1, rows=2)
    for value in (ring, ring.base, ring.base(1), ring.x + 1, code, code.dual(), code.gray_image()):
        assert pickle.loads(pickle.dumps(value)) == value
    assert eval(repr(ring)) == ring
    assert skewcodes.skew_code(code.recipe) == code
    assert skewcodes.code(code.dual().gray_image().recipe) == code.dual().gray_image()


def test_refusals() -> None:
    with pytest.raises(InputError, match="found 7"):
        7 * S.x
    with pytest.raises(InputError, match="expected a polynomial of"):
        S.x + SkewRing(alpha="3+2v").x
    with pytest.raises(TypeError, match=r"x\*\*2"):
        S.x ^ 2
    with pytest.raises(ZeroDivisionError):
        S.x % 0
    with pytest.raises(skewcodes.TooLargeError, match="limit"):
        SkewRing("Z4").x ** 100_000
    with pytest.raises(InputError, match="product rule"):
        SkewRing("Z4+uZ4", delta="u->1")


def test_divisors_by_plain_division() -> None:
    monic = (S([*low, 1]) for low in itertools.product(S.base, repeat=2))
    expected = {g for g in monic if not S.modulus(4) % g}
    listed = list(S.divisors(4, 2))
    assert {g for g, _ in listed} == expected
    assert len(listed) == len(expected) == S.count_divisors(4, 2)
    assert all(h * g == S.x**4 - 1 for g, h in listed)
    assert sum(1 for _ in S.divisors(4)) == S.count_divisors(4)
    sample = S.sample_divisors(4, 2, 20, seed=3)
    assert len(sample) == 20 and set(sample) <= set(listed)
    assert sample == S.sample_divisors(4, 2, 20, seed=3) != S.sample_divisors(4, 2, 20, seed=4)


def test_divisors_stream() -> None:
    first = list(itertools.islice(S.divisors(24, 12), 3))
    assert [g.degree for g, _ in first] == [12] * 3


def test_a_code_over_the_ring() -> None:
    g = S("(3+2v)+(3+2v)x+2x^2+(1+2v)x^3+(3+2v)x^4")
    code = S.code(6, g)
    assert (code.n, code.size, code.free_rank(), code.dual().size) == (6, 16**2, 2, 16**4)
    assert code.is_delta_cyclic() and code.dual().dual() == code
    assert code.check_polynomial() * g == S.modulus(6)
    for row, check in itertools.product(code.generator_matrix(), code.parity_check_matrix()):
        assert sum(a * b for a, b in zip(row, check, strict=True)) == 0
        assert row in code and code.shift(row) in code and check in code.dual()
    assert S.x**9 * g in code and g + 1 not in code
    assert S.code(6, g, rows=1).size == 16
    assert S.code(2, "x+1", modulus="x^2+2x+1").size == 16
    with pytest.raises(InputError, match="2 entries, expected 6"):
        code.shift([1, 0])


def test_latex() -> None:
    assert (S.x**12 + 1)._repr_latex_() == "$1+x^{12}$"
    assert Ring()._repr_latex_() == r"$\mathbb{Z}_{4}+v\mathbb{Z}_{4}$"
    assert "3 & 1 & 0 & 0" in S.code(4, "3+x")._repr_latex_()

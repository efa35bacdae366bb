"""Codes over rings, in blocks, additive codes and stabilizers."""

import pickle

import pytest

import skewcodes
from skewcodes import InputError, SkewRing, code

DODECACODE = "cyclic(12, w+x+x^3+x^6+x^9+x^11, ring=F4, scalars=F2)"
MIXED = "blocks([block(3, ring=F2), block(3, ring=F2+uF2)], [1+x, u+ux], [0, 1+x+x^2])"
GENERAL = [
    DODECACODE,
    MIXED,
    "skew(4, 3+x)",
    "matrix([a, a, b], ring=E2, side=right)",
    "stabilizer(XXI, ZZI)",
]


@pytest.mark.parametrize("recipe", GENERAL)
def test_a_general_code_is_a_code(recipe):
    c = code(recipe)
    found, counts = c.parameters(), c.weight_distribution()
    assert (found.d, found.size) == (sorted(counts)[1], sum(counts.values()))
    assert found.witness in c and c.spell(found.witness) == found.witness[1:-1].split(", ")
    assert all(row in c for row in c.generator_matrix())
    assert c.to_numpy().shape == (len(c.generator_matrix()), c.n)
    copy = pickle.loads(pickle.dumps(c))
    assert (copy, hash(copy), repr(copy)) == (c, hash(c), f"<Code {found}>")
    assert code(c.export()) == c and "over" in c._repr_latex_()
    with pytest.raises(InputError, match="gray"):
        c.decode(found.witness)
    with pytest.raises(AttributeError):
        _ = c.k


def test_the_shape_of_a_mixed_code():
    c = code(MIXED)
    assert (c.blocks, c.scalars, c.is_separable()) == ([(3, "F2"), (3, "F2+uF2")], "F2+uF2", False)
    assert c.size * c.dual().size == 2**9
    assert c.gray_image().weight_distribution() == c.weight_distribution()
    assert repr(code(DODECACODE).parameters()) == "(12, 2^12, 6) over F4 with scalars F2"
    with pytest.raises(AttributeError, match="several rings"):
        _ = c.ring


def test_sums_intersections_and_inclusions():
    a, b = (code(f"cyclic(7, {g}, ring=F2)") for g in ("1+x+x^3", "1+x"))
    assert (a & b) == code("cyclic(7, (1+x)(1+x+x^3), ring=F2)") and (a + b).k == 7
    assert a & b <= a and a & b < b and a >= a and not a < a and not a <= b
    ring = SkewRing("F2+uF2")
    small, large = ring.code(3, "u+ux"), ring.code(3, "1+x")
    assert small < large and small.to_code() <= large and (small + large) == code(large)
    assert small.minimum_distance("hamming") == 2


def test_rows_over_a_ring():
    ring = skewcodes.Ring("F2+uF2")
    c = code([[1, "u", ring("1+u")]], ring=ring)
    assert c == code("matrix([1, u, 1+u], ring=F2+uF2)") == code(c.generator_matrix(), ring=ring)
    assert ["u", 0, ring("u")] in c and [1, 0, 0] not in c
    with pytest.raises(InputError, match="expected an element of F2"):
        _ = [1, 0, skewcodes.Ring("F4")("w")] in c


def test_sides_and_other_products():
    c = code("matrix([a, a], ring=E2)")
    assert (c.dual(side="left").size, c.dual(side="right").size) == (4, 8)
    assert code(DODECACODE).is_self_dual("symplectic")


def test_stabilizers_and_both_distances():
    assert repr(code(DODECACODE).stabilizer().quantum()) == "[[12, 0, 6]]_2"
    found = code("XZZXI\nIXZZX\nXIXZZ\nZXIXZ").quantum()
    assert (found.d, sum(letter != "I" for letter in found.witness)) == (3, 3)
    first, second = (code(f"cyclic(15, {g}, ring=F2)") for g in ("1+x+x^4", "1+x^4+x^6+x^7+x^8"))
    found = first.quantum(second)
    assert (found.d, found.dz, found.dx) == (3, 3, 5)
    bicycle = code("bicycle(6, 6, x^3+y+y^2, y^3+x+x^2)")
    assert repr(bicycle.quantum(method="clusters")) == "[[72, 12, 6]]_2"
    with pytest.raises(InputError, match="graph"):
        bicycle.quantum(method="cycles")


def test_equivalent_codes_have_one_canonical_form():
    a, b, other = (code(f"cyclic(7, {g}, ring=F2)") for g in ("1+x+x^3", "1+x^2+x^3", "1+x"))
    assert a != b and a.canonical_form() == b.canonical_form() != other.canonical_form()


def test_lifting_polynomials():
    field = SkewRing("F4")
    f, g = field("w+x"), field("1+w^2x+x^2")
    for name in ("F4xF4", "F4+vF4"):
        ring = SkewRing(name)
        e1, e2 = ring.base.idempotents()
        assert ring.lift(f, g) == e1 * ring("w+x") + e2 * ring("1+w^2x+x^2")
    assert SkewRing("F16").lift(f) == SkewRing("F16")("w^5+x")
    mixed = SkewRing("F2xZ4")
    assert mixed.lift(SkewRing("F2")("1+x"), SkewRing("Z4")("3+x")) == mixed("e1+3e2+x")
    with pytest.raises(InputError, match="no subring"):
        SkewRing("F8").lift(f)


def test_carlets_image():
    c = code("matrix([1,1,1,1,1,1,1,1], [0,1,2,3,4,5,6,7], ring=Z8)")
    assert (c.gray_rank(), c.gray_kernel_dimension(), c.is_gray_linear()) == (8, 3, False)

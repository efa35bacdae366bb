"""These run where Sage and `galois` are installed, as in .ci/steps/sage.sh."""

import random
import warnings

import pytest

from skewcodes import InputError, SkewRing, code

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    pytest.importorskip("sage.all__sagemath_modules")
    pytest.importorskip("sage.all__sagemath_pari")
    galois = pytest.importorskip("galois")
    from sage.coding.gabidulin_code import GabidulinCode
    from sage.coding.golay_code import GolayCode
    from sage.coding.linear_code import LinearCode
    from sage.matrix.constructor import matrix
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.finite_rings.integer_mod_ring import Zmod

pytestmark = pytest.mark.filterwarnings("ignore::skewcodes.ReadingWarning")

FIELDS = [
    GF(2),
    GF(7),
    GF(4, "z"),
    GF(9, "a", modulus=[1, 0, 1]),
    GF(16, "a", modulus=[1, 1, 1, 1, 1]),
    GF(27, "a", modulus=[2, 2, 0, 1], implementation="pari_ffelt"),
    GF(8, "a", modulus=[1, 0, 1, 1], implementation="ntl"),
]


def elements(field, seed):
    generator, all_ = random.Random(seed), list(field)
    return lambda count: [generator.choice(all_) for _ in range(count)]


def test_the_golay_code_stays_binary_however_it_is_given():
    golay = GolayCode(GF(2))
    rows = golay.generator_matrix()
    for source in (golay, rows, rows.rows(), [list(row) for row in rows]):
        assert repr(code(source).parameters()) == "[24, 12, 8]"
    with pytest.raises(InputError, match="symbols of Z4, found some of F2"):
        code(rows, ring="Z4")


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_code_over_any_field_comes_back_with_its_weights(field):
    draw = elements(field, 1)
    theirs = LinearCode(matrix(field, [draw(6) for _ in range(2)]))
    ours, weights = code(theirs), [word.hamming_weight() for word in theirs]
    assert ours.weight_distribution() == {weight: weights.count(weight) for weight in weights}
    assert ours.to_sage(field) == theirs and ours.dual().to_sage(field) == theirs.dual_code()
    assert code(ours.to_sage()) == ours and sum(theirs.gens()) in ours
    assert code(matrix(field, 0, 5)).size == 1


def test_a_matrix_over_the_integers_modulo_a_prime_power():
    ours = code(matrix(Zmod(8), [[1, 2, 7], [0, 4, 4]]))
    assert ours == code("matrix(127, 044, ring=Z8)") == code(ours.to_sage())
    assert code(matrix([[1, 1, 1, 3]])) == code("matrix(1113)")


def test_what_would_be_misread_is_refused():
    with pytest.raises(InputError, match="Z6"):
        code(matrix(Zmod(6), [[1, 2]]))
    with pytest.raises(InputError, match="expected a finite field"):
        code(matrix(GF(2)["u"].quotient([0, 0, 1]), [[1, 1]]))
    with pytest.raises(InputError, match="rank metric"):
        code(GabidulinCode(GF(16), 2, 1))


@pytest.mark.parametrize("field", FIELDS[2:], ids=str)
@pytest.mark.parametrize("has_derivation", [False, True])
def test_ore_polynomials_multiply_alike(field, has_derivation):
    twist, draw = field.frobenius_endomorphism(field.degree() - 1), elements(field, 2)
    theirs = field["x", field.derivation(field.gen(), twist=twist) if has_derivation else twist]
    ours, f, g = SkewRing(theirs), theirs(draw(4)), theirs(draw(5))
    assert ours == SkewRing(f) and ours(f) * ours(g) == ours(f * g)
    assert ours(f).to_sage(theirs) == f and ours(ours(g).to_sage()) == ours(g)
    with pytest.raises(InputError, match="expected a polynomial ring that is"):
        ours(field["x"](draw(3)))


def test_an_array_of_galois_with_another_modulus():
    field = galois.GF(8, irreducible_poly="x^3+x^2+1", compile="python-calculate")
    rows = field([[1, 2, 3, 4, 5], [0, 7, 1, 6, 2]])
    ours = code(rows)
    assert field(6) * rows[0] + field(3) * rows[1] in ours
    assert ours.dual() == code(rows.null_space())

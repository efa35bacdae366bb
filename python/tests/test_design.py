"""Skew polynomial arithmetic, designed distances and decoding many words."""

import numpy
import pytest

import skewcodes
from skewcodes import InputError, SkewRing


def test_cofactors_give_common_divisors_and_multiples() -> None:
    ring = SkewRing("F9", theta="frobenius", alpha="w")
    shared = ring("x+w")
    f, g = shared * ring("x^2+1") * shared, shared * ring("wx+2") * shared
    d, m = f.xgcrd(g), f.xlclm(g)
    assert d.value == d.u * f + d.v * g == f.gcrd(g) and shared.right_divides(d.value)
    assert m.value == m.u * f == m.v * g == f.lclm(g)
    d, m = f.xgcld(g), f.xlcrm(g)
    assert d.value == f * d.u + g * d.v == f.gcld(g)
    assert m.value == f * m.u == g * m.v == f.lcrm(g)
    assert f.exact_right_div(shared) * shared == f == shared * f.exact_left_div(shared)
    assert all(f.evaluate(a) == 0 for a in f.roots()) and -ring.base("w") in f.roots()
    assert ring.x.evaluate_operator("w") == ring.delta("w")
    assert ring.x.reciprocal() == 1
    with pytest.raises(InputError, match="no greatest common right divisor"):
        SkewRing("Z4")("x+1").gcrd("x+3")


def test_an_array_of_words_is_decoded_in_one_call() -> None:
    code, rng = skewcodes.code("rs(255, 223)"), numpy.random.default_rng(0)
    messages = rng.integers(0, 256, (17, 223))
    sent = numpy.array([code.encode(message) for message in messages])
    received = sent.copy()
    for errors, word in enumerate(received):
        word[rng.choice(255, errors, replace=False)] ^= rng.integers(1, 256, errors)
    found = code.decode_all(received)
    assert (found.codewords == sent).all() and (found.messages == messages).all()
    assert found.errors.tolist() == list(range(17)) and found.unique.all()
    assert code.decode_all(received[:0]).errors.size == 0
    for words in (received[0], received[:, 1:], received + 256, received - 256):
        with pytest.raises(InputError, match="words: expected"):
            code.decode_all(words)


def test_messages_and_words_may_be_polynomials() -> None:
    ring = SkewRing("F16", theta="frobenius")
    g, message = ring.minimal_polynomial(["w^3", "w^6"]), ring("w+x")
    code = skewcodes.code(f"skew(4, {g}, ring=F16, theta=frobenius)")
    word = code.encode(message, generator=True)
    assert word == (message * g).to_numpy().tolist()
    assert code.decode(message * g + ring.x).codeword == word
    found = code.generator_polynomials()
    assert found is not None and ring(found.components[0].generators[0][0]) == g
    assert code.designed_distance("rank") == (3, "skew BCH")
    assert code.meets_singleton("rank") and code.meets_singleton()
    with pytest.raises(InputError, match="over F16"):
        code.encode(SkewRing("F4").x)

"""What the methods of `Code` on designs, polynomials and many words give and take."""

from __future__ import annotations

import importlib
from typing import Any, NamedTuple

from . import _native
from ._alphabet import Alphabet, Blocks, Word
from ._arguments import Budget
from ._errors import InputError, TimeLimitError
from ._foreign import own_symbols
from ._polynomial import Polynomial


class DesignedDistance(NamedTuple):
    """A proven lower `bound` on the distance, and the name of the `argument` for it."""

    bound: int
    argument: str


class GeneratorComponent(NamedTuple):
    """The part of a code at a primitive idempotent.

    Each of the `generators` has a polynomial for each block, modulo x^n - `lambda_`.
    """

    idempotent: str
    lambda_: str
    generators: list[list[str]]


class GeneratorPolynomials(NamedTuple):
    """The shift of a code, its generators, and the `recipe` that builds it from those.

    `theta` is `None` for the identity, and `delta` for the zero derivation.
    """

    theta: str | None
    delta: str | None
    components: list[GeneratorComponent]
    recipe: str


class DecodedWords(NamedTuple):
    """The fields of `Decoded` for many words, as NumPy arrays with a row for each."""

    codewords: Any
    messages: Any
    errors: Any
    unique: Any


def generator_polynomials(code: _native.Code) -> GeneratorPolynomials | None:
    found = _native.generator_polynomials(code)
    if found is None:
        return None
    parts = [
        GeneratorComponent(part["idempotent"], part["lambda"], part["generators"])
        for part in found["components"]
    ]
    return GeneratorPolynomials(found["theta"], found["delta"], parts, found["recipe"])


def symbols(
    code: _native.Code, reader: Alphabet | Blocks, name: str, word: Word | Polynomial
) -> list[int]:
    """The symbols of a message or a word, which may be a polynomial or the text of one."""
    if isinstance(word, Polynomial):
        if word.ring.base._native.scalars().name() != code.alphabet().name():
            raise InputError(f"{name}: expected a polynomial over {code.alphabet().name()}")
        return _native.coefficients_of(code, repr(word), name == "message")
    # An x in a string of digits is a slip.
    if isinstance(word, str) and "x" in word and code.is_classical() and not _is_slip(word):
        return _native.coefficients_of(code, word, name == "message")
    return reader.word(name, word)


def decode_all(
    code: _native.Code, shape: tuple[int, int], words: Any, metric: str | None, budget: Budget
) -> DecodedWords:
    """`shape` has the length and the number of symbols of the code."""
    numpy, (n, size) = importlib.import_module("numpy"), shape
    array = numpy.asarray(own_symbols("words", words, code.alphabet()))
    if array.ndim != 2 or array.shape[1] != n:
        raise InputError(f"words: expected rows of {n} symbols, found the shape {array.shape}")
    if array.dtype.kind not in "biu":
        raise TypeError(f"words: expected integers, found {array.dtype}")
    if array.size and not 0 <= int(array.min()) <= int(array.max()) < size:
        raise InputError(f"words: expected symbols from 0 to {size - 1}")
    found = _native.decode_all(code, array.astype("<u2").tobytes(), metric, budget)
    if found is None:
        raise TimeLimitError("stopped before the last word was decoded")
    codewords, messages = (
        numpy.frombuffer(part, "<u2").astype("int64").reshape(len(array), -1 if part else 0)
        for part in found[:2]
    )
    return DecodedWords(
        codewords, messages, numpy.array(found[2], "int64"), numpy.array(found[3], "bool")
    )


def _is_slip(text: str) -> bool:
    return text.isalnum() and text[:2].isdigit()

"""Skew polynomial rings, and the divisors and codes in them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from . import _latex, _native
from ._alphabet import alphabet
from ._arguments import budget, in_order, natural
from ._errors import InputError
from ._foreign import is_polynomial, is_sage, ore_maps, own_symbols
from ._listing import Listing
from ._polynomial import OreRing, Polynomial, PolynomialLike
from ._results import Parameters
from ._ring import Element, Ring
from ._ring_code import RingCode


class Divisor(NamedTuple):
    """A factorisation x^n - lambda = h*g into monic polynomials."""

    g: Polynomial
    h: Polynomial

    def _repr_latex_(self) -> str:
        g, h = (_latex.polynomial(repr(f)) for f in self)
        return rf"$g = {g}, \quad h = {h}$"


@dataclass(frozen=True)
class ClassifiedCode:
    """A code from `SkewRing.classify`, with as few generators as it can have.

    `images` has the proven parameters under the names "code", "residue", "torsion" and "gray",
    as far as the ring has them.
    """

    n: int
    generators: tuple[Polynomial, ...]
    recipe: str
    images: dict[str, Parameters] = field(hash=False)

    @property
    def code(self) -> RingCode:
        """The code over the ring."""
        ring: SkewRing = self.generators[0].ring
        return ring.code(self.n, *self.generators)

    def _repr_latex_(self) -> str:
        generators = ", ".join(_latex.polynomial(repr(g)) for g in self.generators)
        images = (rf"\quad \text{{{name} }} {p._latex()}" for name, p in self.images.items())
        return rf"$\langle {generators} \rangle {' '.join(images)}$"


class SkewRing(OreRing):
    """R[x; theta, delta], in which x*a = theta(a)*x + delta(a), with a Gray map and lambda.

    The arguments are the ring flags of the command, with the same defaults, so `SkewRing()` is the
    paper's. Calling the ring reads a polynomial from a string or a list of coefficients. In a
    list or an array, and so in a Gray matrix, an integer is the integer form of a scalar. `order`,
    "ascending" or "descending", is that of the coefficients in lists and in strings such as "1213".
    In place of the ring and its maps it takes an Ore polynomial ring of Sage, or an element of one.

    >>> S = SkewRing("Z4[u]/(u^2-2)", theta="u->u+2", delta="u->2+2u")
    >>> S("x*u")
    (2+2u)+(2+u)x
    >>> SkewRing("F9xF9", theta="frobenius", gray=[[1, 1], [1, -1]]).gray("e2")
    (1, 2)
    """

    def __init__(
        self,
        ring: Any = "Z4+vZ4",
        *,
        theta: str | None = None,
        delta: str | None = None,
        alpha: Element | int | str | None = None,
        gray: str | Iterable[Iterable[Any]] | None = None,
        lambda_: Element | int | str | None = None,
        order: str | None = None,
    ) -> None:
        if is_sage(ring):
            if (theta, delta, alpha) != (None, None, None):
                raise InputError("a polynomial ring of Sage has its own theta and derivation")
            ring, theta, alpha = ore_maps(ring.parent() if is_polynomial(ring) else ring)
        self._base = ring if isinstance(ring, Ring) else Ring(ring)
        alpha_text, lambda_text = (
            a if a is None or isinstance(a, str) else str(self._base(a)) for a in (alpha, lambda_)
        )
        gray = gray if gray is None or isinstance(gray, str) else _matrix(self._base, gray)
        flags = (str(self._base), theta, delta, alpha_text, gray, lambda_text, order)
        self._native = _native.Setting(flags)

    def code(
        self,
        n: int,
        *generators: PolynomialLike,
        rows: int | None = None,
        modulus: PolynomialLike | None = None,
        time_limit: float | None = None,
    ) -> RingCode:
        """The left submodule that the polynomials generate modulo x^n - lambda.

        `rows=k` takes the paper's subcode C_k, which g, x*g, ..., x^(k-1)*g span. A monic `modulus`
        of degree n takes the place of x^n - lambda.
        """
        if not generators:
            raise InputError("expected at least one generator polynomial")
        f = self.modulus(n) if modulus is None else self(modulus)
        if f.degree != natural("n", n):
            raise InputError(f"modulus: expected the degree n = {n}, found {f.degree}")
        places = [self(g)._places for g in generators]
        rows = None if rows is None else natural("rows", rows)
        limits = budget(None, time_limit)
        return RingCode(self, _native.RingCode(self._native, f._places, places, rows, limits))

    def divisors(
        self, n: int, degree: int | None = None, *, time_limit: float | None = None
    ) -> Iterator[Divisor]:
        """Every monic right divisor of x^n - lambda, or those of one degree, one at a time."""
        start = partial(self._stream_divisors, *_degrees(n, degree))
        return Listing(start, self._divisor, budget(None, time_limit)[1])

    def _stream_divisors(
        self, n: int, degrees: tuple[int, int], skip: int, seconds: float | None
    ) -> _native.DivisorStream:
        return _native.DivisorStream(self._native, n, degrees, skip, (None, seconds))

    def count_divisors(
        self,
        n: int,
        degree: int | None = None,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> int:
        """The number of monic right divisors of x^n - lambda, without listing them."""
        limits = budget(threads, time_limit)
        return _native.count_divisors(self._native, *_degrees(n, degree), limits)

    def sample_divisors(
        self,
        n: int,
        degree: int,
        count: int,
        *,
        seed: int = 0,
        uniform: bool = True,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> list[Divisor]:
        """`count` independent, uniform draws of a divisor. The list is empty if there is none.

        That needs their number. Where counting takes long, `uniform=False` draws random lifts of
        random divisors modulo the nilpotents instead.
        """
        draw = natural("count", count), natural("seed", seed, bits=64), bool(uniform)
        pairs = _native.sample_divisors(
            self._native,
            natural("n", n),
            natural("degree", degree),
            draw,
            budget(threads, time_limit),
        )
        return [self._divisor(pair) for pair in pairs]

    def classify(
        self,
        n: int,
        *,
        size: int | None = None,
        best: bool = False,
        inequivalent: bool = False,
        image: str | None = None,
        limit: int | None = _native.CLASSIFY_LIMIT,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Iterator[ClassifiedCode]:
        """Every left submodule modulo x^n - lambda once, or those of `size` words, one at a time.

        `best` keeps one code of each type with the greatest distance. `inequivalent` keeps one of
        those whose images differ by a permutation and a unit for each coordinate. Both together
        keep every such class that is best. They compare the `image` of that name: by default
        "code" over a field or Z_(p^e) with its default Gray map, and else "gray".

        If there are more than `limit` codes to go through, reading the first raises
        `TooLargeError`. `None` is no limit.

        >>> [found.images["code"] for found in SkewRing("F2").classify(7, best=True)]
        [[7, 1, 7], [7, 3, 4], [7, 4, 3], [7, 6, 2], [7, 7, 1]]
        """
        if image is not None and not (best or inequivalent):
            raise InputError("image: expected best or inequivalent with it, which compare it")
        n, limits = natural("n", n, least=1), budget(threads, time_limit)
        scope = _size(size), image, None if limit is None else natural("limit", limit, bits=64)
        kept = bool(best), bool(inequivalent)
        start = partial(self._stream_codes, n, scope, kept, limits[0])
        return Listing(start, partial(self._classified, n), limits[1])

    def _stream_codes(
        self,
        n: int,
        scope: tuple[bytes | None, str | None, int | None],
        kept: tuple[bool, bool],
        threads: int | None,
        skip: int,
        seconds: float | None,
    ) -> _native.CodeStream:
        return _native.CodeStream(self._native, n, scope, *kept, skip, (threads, seconds))

    def _classified(self, n: int, found: Any) -> ClassifiedCode:
        generators, recipe, images = found
        return ClassifiedCode(
            n,
            tuple(Polynomial(self, places) for places in generators),
            recipe,
            {name: Parameters._from_json(image) for name, image in images.items()},
        )

    def count_codes(
        self,
        n: int,
        *,
        size: int | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> int:
        """The number of left submodules modulo x^n - lambda, or of those with `size` words.

        >>> SkewRing().count_codes(4)
        1067
        """
        limits = budget(threads, time_limit)
        return _native.count_codes(self._native, natural("n", n, least=1), _size(size), limits)

    def _divisor(self, pair: _native._Pair) -> Divisor:
        return Divisor(Polynomial(self, pair[0]), Polynomial(self, pair[1]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SkewRing) and self._native.same_setting(other._native)

    def __hash__(self) -> int:
        return hash(self._base)

    def __reduce__(self) -> tuple[object, ...]:
        return _from_flags, (*self._native.flags(), self._native.order())

    def __repr__(self) -> str:
        ring, theta, delta, gray, lambda_ = self._native.flags()
        rest = "" if (order := self._native.order()) is None else f", {order=}"
        return f"SkewRing({ring!r}, {theta=}, {delta=}, {gray=}, {lambda_=}{rest})"

    def _repr_latex_(self) -> str:
        ring, theta, delta, _, lambda_ = self._native.flags()
        maps = _latex.images(r"\theta", theta, lambda a, b: self._base(a) == self._base(b))
        derivation = _latex.images(r"\Delta", delta, lambda _, b: b == "0")
        twist = r"; \theta, \Delta" if derivation else r"; \theta" if maps else ""
        base = _latex.ring(ring) if re.fullmatch(r"[FZ]\d+", ring) else f"({_latex.ring(ring)})"
        constant = [] if lambda_ == "1" else [rf"\lambda = {_latex.formula(lambda_)}"]
        return "$" + r", \quad ".join([f"{base}[x{twist}]", *maps, *derivation, *constant]) + "$"


def _matrix(ring: Ring, matrix: Any) -> str:
    """A Gray matrix as the flag has it. Its entries are symbols of the ring's scalars."""
    scalars = alphabet(ring._scalars.name())
    matrix = own_symbols("gray", matrix, scalars.native)
    rows = (scalars.word(f"gray, row {i}", row) for i, row in enumerate(in_order("gray", matrix)))
    return f"[{','.join('[' + ','.join(map(scalars.native.format, row)) + ']' for row in rows)}]"


def _from_flags(
    ring: str, theta: str, delta: str, gray: str, lambda_: str, order: str | None = None
) -> SkewRing:
    return SkewRing(ring, theta=theta, delta=delta, gray=gray, lambda_=lambda_, order=order)


def _degrees(n: int, degree: int | None) -> tuple[int, tuple[int, int]]:
    n = natural("n", n, least=1)
    if degree is None:
        return n, (0, n)
    degree = natural("degree", degree)
    return n, (degree, degree)


def _size(size: int | None) -> bytes | None:
    if size is None:
        return None
    size = natural("size", size, least=1, bits=2**14)
    return size.to_bytes(size.bit_length() // 8 + 1, "little")


def skew_code(recipe: str, *, time_limit: float | None = None) -> RingCode:
    """The code over a ring of a recipe `skew(...)`.

    >>> skew_code("skew(4, 3+x)").residue()
    <Code [4, 4^3 2^0]>
    """
    native = _native.RingCode.from_recipe(recipe, budget(None, time_limit))
    return RingCode(_from_flags(*native.setting().flags()), native)

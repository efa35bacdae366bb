"""Codes over a ring."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from . import _latex, _native
from ._arguments import natural, to_numpy
from ._code import Code, Metric
from ._polynomial import OreRing, Polynomial, PolynomialLike
from ._results import Parameters
from ._ring import Element


class RingCode:
    """A linear code over a ring, from `SkewRing.code` or `skew_code`, or the dual of one.

    A word is a list of n elements, or a polynomial, which is reduced by the modulus.

    >>> from skewcodes import SkewRing
    >>> C = SkewRing().code(6, "(3+2v)+(3+2v)x+2x^2+(1+2v)x^3+(3+2v)x^4")
    >>> C.free_rank(), C.torsion().parameters()
    (2, [6, 4^2 2^0, 6])
    """

    def __init__(self, ring: OreRing, native: _native.RingCode) -> None:
        self._ring = ring
        self._native = native

    @property
    def ring(self) -> Any:
        """The `SkewRing`, with its Gray map."""
        return self._ring

    @property
    def n(self) -> int:
        """The length."""
        return self._native.length()

    @property
    def size(self) -> int:
        """The number of codewords."""
        p, exponent = self._native.size()
        return int(p**exponent)

    @property
    def recipe(self) -> str:
        """The recipe, which may also go inside `res(...)`, `tor(...)` or `gray(...)`."""
        return self._native.recipe()

    def to_code(self) -> Code:
        """The code itself as a `Code`, which has its distances, weights and constructions."""
        # Outside gray(...), dual(...) takes its inner product over the alphabet, not over the ring.
        native, duals = self._native.image(None), self._native.origin()[1]
        is_same = self._ring.base.size == self._ring.base._scalars.size()
        return Code(
            native, self.recipe if is_same or not (duals and native.is_classical()) else None
        )

    def parameters(
        self,
        metric: Metric | None = None,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Parameters:
        """As `Code.parameters`. The default metric is that of the Gray image."""
        return self.to_code().parameters(metric, threads=threads, time_limit=time_limit)

    def minimum_distance(
        self,
        metric: Metric | None = None,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> int:
        """As `Code.minimum_distance`."""
        return self.to_code().minimum_distance(metric, threads=threads, time_limit=time_limit)

    def weight_distribution(
        self,
        metric: Metric | None = None,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> dict[int, int]:
        """As `Code.weight_distribution`."""
        return self.to_code().weight_distribution(metric, threads=threads, time_limit=time_limit)

    def residue(self) -> Code:
        """The residue code, on a ring K+vK: every a with a+bv a codeword for some b."""
        return self._image("res")

    def torsion(self) -> Code:
        """The torsion code, on a ring K+vK: every b with bv a codeword."""
        return self._image("tor")

    def gray_image(self) -> Code:
        """The image under the Gray map."""
        return self._image("gray")

    def _image(self, name: str) -> Code:
        return Code(self._native.image(name), f"{name}({self.recipe})")

    def dual(self, inner: str = "euclidean") -> RingCode:
        """The words orthogonal to every codeword, over the ring.

        "hermitian" and "galois:E" act on the field's coefficients, and fix the other generators.
        """
        return RingCode(self._ring, self._native.dual(inner))

    def free_rank(self) -> int | None:
        """The rank, if the code has a basis over the ring."""
        return self._native.free_rank()

    def is_free(self) -> bool:
        """Whether the code has a basis over the ring."""
        return self.free_rank() is not None

    def is_cyclic(self) -> bool:
        """Whether rotating a codeword by one place gives a codeword."""
        return self.is_quasi_cyclic(1)

    def is_quasi_cyclic(self, index: int) -> bool:
        """Whether `index` divides n, and rotating a codeword by that many places gives one."""
        return self._native.is_quasi_cyclic(natural("index", index, least=1))

    def is_delta_cyclic(self) -> bool:
        """Whether multiplying by x on the left, modulo x^n - lambda, keeps the code."""
        return self._native.is_delta_cyclic()

    def generator_matrix(self) -> list[list[Element]]:
        """The paper's G: the words g, x*g, ... that add to the span."""
        return [self._ring.base._elements(row) for row in self._native.generator_matrix()]

    def to_numpy(self) -> Any:
        """The integer forms of the generator matrix, as a NumPy array."""
        rows = self._native.generator_matrix()
        return to_numpy(rows, len(rows), self.n)

    def parity_check_matrix(self) -> list[list[Element]]:
        """A generator matrix of the dual. It is the paper's H if h*g = g*h is the modulus."""
        return self.dual().generator_matrix()

    def check_polynomial(self) -> Polynomial | None:
        """The h with h*g the modulus, if one divisor g that leads with a unit gives the code."""
        h = self._native.check_polynomial()
        return None if h is None else Polynomial(self._ring, h)

    def shift(self, word: PolynomialLike) -> list[Element]:
        """The shift T of a word: x times it, reduced by the modulus."""
        return self._ring.base._elements(self._native.shift(self._word(word)))

    def _word(self, word: PolynomialLike) -> list[int]:
        if isinstance(word, str) or not hasattr(word, "__iter__"):
            return self._native.word(self._ring(word)._places)
        return self._ring._places(word)

    def __contains__(self, word: PolynomialLike) -> bool:
        return self._native.contains(self._word(word))

    def __add__(self, other: RingCode | Code) -> Code:
        return self.to_code() + _as_code(other)

    def __and__(self, other: RingCode | Code) -> Code:
        return self.to_code() & _as_code(other)

    __radd__ = __add__
    __rand__ = __and__

    def __le__(self, other: RingCode | Code) -> bool:
        return self.to_code() <= _as_code(other)

    def __lt__(self, other: RingCode | Code) -> bool:
        return self.to_code() < _as_code(other)

    def __ge__(self, other: RingCode | Code) -> bool:
        return _as_code(other) <= self.to_code()

    def __gt__(self, other: RingCode | Code) -> bool:
        return _as_code(other) < self.to_code()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RingCode) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.n, self.size))

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuild, (self._ring, *self._native.origin())

    def __repr__(self) -> str:
        p, exponent = self._native.size()
        words = f"{p}^{exponent} words of length {self.n}"
        return f"<RingCode of {words} over {self._ring.base}>"

    def _repr_latex_(self) -> str:
        p, size = self._native.size()
        text = rf"({self.n}, {p}^{{{size}}}) \text{{ over }} {_latex.ring(str(self._ring.base))}"
        # Finding the rows is an elimination, so only a short code has them shown.
        if rows := self.generator_matrix() if self.n <= _latex.MAX_COLUMNS else []:
            text += r"\quad " + _latex.matrix(rows, str)
        return rf"$\displaystyle {text}$"


def _as_code(code: RingCode | Code) -> Code:
    return code.to_code() if isinstance(code, RingCode) else code


def _rebuild(ring: OreRing, recipe: str, duals: Sequence[str] = ()) -> RingCode:
    # Release 0.1 pickled a dual in its recipe.
    if recipe.startswith("dual("):
        return _rebuild(ring, recipe.removeprefix("dual(").removesuffix(")")).dual()
    code = RingCode(ring, _native.RingCode.from_recipe(recipe, (None, None)))
    for inner in duals:
        code = code.dual(inner)
    return code

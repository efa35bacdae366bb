"""Finite commutative rings and their elements."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from . import _latex, _native
from ._arguments import expect, in_order, natural, whole
from ._errors import InputError, TooLargeError
from ._foreign import own_symbols, ring_of

MAX_LISTED = 1 << 20

Operation: TypeAlias = "Callable[[Sequence[int], Sequence[int]], list[int]]"


class Ring:
    """A commutative ring of at most 2^32 elements. Calling it reads an element.

    An integer is that multiple of 1, and is not reduced. `from_integer` reads an integer form.

    >>> R = Ring("Z4[u]/(u^2-2)")
    >>> R("1+u") ** 2
    3+2u
    >>> e1, e2 = Ring("F9xF9").idempotents()
    >>> (e1 - e2) ** 2
    1
    """

    def __init__(self, name: str = "Z4+vZ4") -> None:
        expect("name", name, str)
        self._native = _native.Setting((name, "id", "0", None, None, None, None))
        self._scalars = self._native.scalars()

    @property
    def size(self) -> int:
        """The number of elements."""
        return self._native.size()

    @property
    def characteristic(self) -> int:
        """The additive order of 1."""
        return self._native.characteristic()

    def __call__(self, value: Element | SupportsIndex | str) -> Element:
        if isinstance(value, Element):
            if value.ring != self:
                raise InputError(f"expected an element of {self}, found one of {value.ring}")
            return value
        if isinstance(value, str):
            return Element(self, self._native.read_element(value))
        if ring_of(value):
            return self._entry(value)
        number, m = operator.index(value), self.characteristic
        if abs(number) >= m:
            raise InputError(
                f"expected a number from 0 to {m - 1} (nothing is reduced modulo {m}),"
                f" found {number}"
            )
        # The numbers come first among the elements.
        return Element(self, number % m)

    def from_integer(self, number: SupportsIndex) -> Element:
        """The element with this `Element.to_integer`."""
        place = operator.index(number)
        if not 0 <= place < self.size:
            raise InputError(f"expected an integer from 0 to {self.size - 1}, found {place}")
        return Element(self, place)

    def _entry(self, value: Any) -> Element:
        """An entry of a list or an array, where an integer is the integer form of a scalar."""
        if isinstance(value, (Element, str)):
            return self(value)
        number, top = whole(own_symbols("entry", value, self._scalars)), self._scalars.size() - 1
        if number is None:
            raise TypeError(f"expected an element or an integer, found {value!r:.40}")
        if number > top:
            raise InputError(
                f"expected a number from 0 to {top}"
                f" (nothing is reduced modulo {self.characteristic}), found {number}"
            )
        return self(number) if number < 0 else Element(self, number)

    def _entries(self, name: str, values: Any) -> list[Element]:
        return [self._entry(a) for a in in_order(name, own_symbols(name, values, self._scalars))]

    def __contains__(self, value: object) -> bool:
        if isinstance(value, Element):
            return value.ring == self
        return isinstance(value, SupportsIndex) and abs(operator.index(value)) < self.characteristic

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Element]:
        return (Element(self, place) for place in range(self.size))

    def idempotents(self) -> list[Element]:
        """e1, e2, ...: those of the factors of a product, and else the primitive ones."""
        return self._elements(self._native.idempotents())

    def count_units(self) -> int:
        """The number of units, without listing them."""
        return self._native.unit_count()

    def units(self, *, limit: int | None = None) -> list[Element]:
        """The elements that have an inverse, or the first `limit`."""
        count = self.count_units() if limit is None else natural("limit", limit)
        if min(count, self.count_units()) > MAX_LISTED:
            raise TooLargeError(f"more than {MAX_LISTED} units: limit= says how many to list")
        return self._elements(self._native.units(count))

    def ideals(self) -> list[Ideal]:
        """Every ideal by rising size, from the zero ideal to the whole ring."""
        return self._ideals(only_maximal=False)

    def maximal_ideals(self) -> list[Ideal]:
        """The maximal ideals, even of a ring with too many ideals to list."""
        return self._ideals(only_maximal=True)

    def _ideals(self, *, only_maximal: bool) -> list[Ideal]:
        return [
            Ideal(self._elements(generators), self._elements(all_) if all_ else None, is_maximal)
            for generators, all_, is_maximal in self._native.ideals(only_maximal)
        ]

    def automorphisms(self, *, limit: int | None = None) -> list[str]:
        """Every automorphism, or the first `limit`, as `SkewRing` takes them for `theta`."""
        return _maps(self._native.automorphisms, limit)

    def derivations(self, theta: str | None = None, *, limit: int | None = None) -> list[str]:
        """Every theta-derivation, or the first `limit`. `theta` defaults as in `SkewRing`."""
        setting = _native.Setting((str(self), theta, "0", None, None, None, None))
        return _maps(setting.derivations, limit)

    def _elements(self, places: Iterable[int]) -> list[Element]:
        return [Element(self, place) for place in places]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and self._native.same_ring(other._native)

    def __hash__(self) -> int:
        return self.size

    def __reduce__(self) -> tuple[object, ...]:
        return Ring, (str(self),)

    def __str__(self) -> str:
        return self._native.flags()[0]

    def __repr__(self) -> str:
        return f"Ring({str(self)!r})"

    def _repr_latex_(self) -> str:
        return f"${_latex.ring(str(self))}$"


def _maps(find: Callable[[int], list[str]], limit: int | None) -> list[str]:
    if limit is not None:
        return find(natural("limit", limit))
    maps = find(MAX_LISTED + 1)
    if len(maps) > MAX_LISTED:
        raise TooLargeError(f"there are more than {MAX_LISTED} maps: limit= says how many to list")
    return maps


class Element:
    """An element of a `Ring`, with `+`, `-`, `*` and `**`. Make one by calling the ring."""

    __slots__ = ("_place", "_ring")

    def __init__(self, ring: Ring, place: int) -> None:
        self._ring = ring
        self._place = place

    @property
    def ring(self) -> Ring:
        """The ring that the element lies in."""
        return self._ring

    def to_integer(self) -> int:
        """The integer form: the place of the element when its ring is iterated.

        In Z_(p^e) it is the number itself. In F_(p^m) its digits in base p are the coefficients of
        1, w, w^2, ..., as in the package `galois` and in Sage's `to_integer`.

        >>> Ring("F9")("2+w").to_integer()
        5
        """
        return self._place

    def is_unit(self) -> bool:
        """Whether the element has an inverse."""
        return self._ring._native.inverse(self._place) is not None

    def inverse(self) -> Element:
        """The inverse of a unit."""
        place = self._ring._native.inverse(self._place)
        if place is None:
            raise ZeroDivisionError(f"{self} is not a unit of {self._ring}")
        return Element(self._ring, place)

    def _combine(self, operation: Operation, other: Element | int) -> Element:
        if not isinstance(other, (Element, SupportsIndex)):
            return NotImplemented
        constant = operation([self._place], [self._ring(other)._place])
        return Element(self._ring, constant[0] if constant else 0)

    def __add__(self, other: Element | int) -> Element:
        return self._combine(self._ring._native.add, other)

    def __sub__(self, other: Element | int) -> Element:
        return self._combine(self._ring._native.sub, other)

    def __rsub__(self, other: int) -> Element:
        return (-self).__add__(other)

    def __mul__(self, other: Element | int) -> Element:
        return self._combine(self._ring._native.mul, other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Element:
        return self * -1

    def __pow__(self, exponent: int) -> Element:
        exponent = operator.index(exponent)
        base, power = self.inverse() if exponent < 0 else self, self._ring(1)
        for bit in f"{abs(exponent):b}":
            power = power * power * (base if bit == "1" else 1)
        return power

    def __bool__(self) -> bool:
        return self._place != 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self._place == other._place and self._ring == other._ring
        if isinstance(other, SupportsIndex):
            number, m = operator.index(other), self._ring.characteristic
            return abs(number) < m and self._place == number % m
        return NotImplemented

    def __hash__(self) -> int:
        return self._place

    def __repr__(self) -> str:
        return self._ring._native.format([self._place])

    def _repr_latex_(self) -> str:
        return f"${_latex.formula(repr(self))}$"


class Ideal(NamedTuple):
    """An ideal, with as few generators as there can be. Past 4096, its `elements` are `None`."""

    generators: list[Element]
    elements: list[Element] | None
    is_maximal: bool

    def _repr_latex_(self) -> str:
        return rf"$\langle {_latex.formula(', '.join(map(repr, self.generators)) or '0')} \rangle$"

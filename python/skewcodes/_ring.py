"""Finite commutative rings and their elements."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from typing import NamedTuple, SupportsIndex

from . import _latex, _native
from ._arguments import expect, natural
from ._errors import InputError, TooLargeError

MAX_MAPS = 1 << 20


class Ring:
    """A commutative ring of at most 256 elements over Z4 or F2. Calling it reads an element.

    >>> R = Ring("Z4[u]/(u^2-2)")
    >>> R("1+u") ** 2
    3+2u
    """

    def __init__(self, name: str = "Z4+vZ4") -> None:
        expect("name", name, str)
        self._native = _native.Setting((name, "id", "0", None, None, None))

    @property
    def size(self) -> int:
        """The number of elements."""
        return self._native.size()

    @property
    def characteristic(self) -> int:
        """2 or 4."""
        return self._native.characteristic()

    def __call__(self, value: Element | SupportsIndex | str) -> Element:
        if isinstance(value, Element):
            if value.ring != self:
                raise InputError(f"expected an element of {self}, found one of {value.ring}")
            return value
        if isinstance(value, str):
            return Element(self, self._native.read_element(value))
        number, m = operator.index(value), self.characteristic
        if abs(number) >= m:
            raise InputError(
                f"expected a number from 0 to {m - 1} (nothing is reduced modulo {m}),"
                f" found {number}"
            )
        # The numbers come first among the elements.
        return Element(self, number % m)

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Element]:
        return (Element(self, place) for place in range(self.size))

    def units(self) -> list[Element]:
        """The elements that have an inverse."""
        return [a for a in self if a.is_unit()]

    def ideals(self) -> list[Ideal]:
        """Every ideal by rising size, from the zero ideal to the whole ring."""
        return [
            Ideal(self._elements(generators), self._elements(elements), is_maximal)
            for generators, elements, is_maximal in self._native.ideals()
        ]

    def automorphisms(self, *, limit: int | None = None) -> list[str]:
        """Every automorphism, or the first `limit`, as `SkewRing` takes them for `theta`."""
        return _maps(self._native.automorphisms, limit)

    def derivations(self, theta: str | None = None, *, limit: int | None = None) -> list[str]:
        """Every theta-derivation, or the first `limit`. `theta` defaults as in `SkewRing`."""
        setting = _native.Setting((str(self), theta, "0", None, None, None))
        return _maps(setting.derivations, limit)

    def _elements(self, places: bytes) -> list[Element]:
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
    maps = find(MAX_MAPS + 1)
    if len(maps) > MAX_MAPS:
        raise TooLargeError(f"there are more than {MAX_MAPS} maps: limit= says how many to list")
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

    def is_unit(self) -> bool:
        """Whether the element has an inverse."""
        return self._ring._native.inverse(self._place) is not None

    def inverse(self) -> Element:
        """The inverse of a unit."""
        place = self._ring._native.inverse(self._place)
        if place is None:
            raise ZeroDivisionError(f"{self} is not a unit of {self._ring}")
        return Element(self._ring, place)

    def _combine(self, operation: Callable[[bytes, bytes], bytes], other: Element | int) -> Element:
        if not isinstance(other, (Element, SupportsIndex)):
            return NotImplemented
        constant = operation(bytes([self._place]), bytes([self._ring(other)._place]))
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
        return self._ring._native.format(bytes([self._place]))

    def _repr_latex_(self) -> str:
        return f"${_latex.formula(repr(self))}$"


class Ideal(NamedTuple):
    """An ideal, with as few generators as there can be."""

    generators: list[Element]
    elements: list[Element]
    is_maximal: bool

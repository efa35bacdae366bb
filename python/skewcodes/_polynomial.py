"""Skew polynomials."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from . import _latex, _native
from ._arguments import budget, expect, natural, to_numpy
from ._errors import InputError, TooLargeError
from ._foreign import is_polynomial, ore_maps, sage, to_sage
from ._ring import Element, Operation, Ring

Operand: TypeAlias = "Polynomial | Element | int"
PolynomialLike: TypeAlias = "Operand | str | Iterable[Element | SupportsIndex | str]"


class OreRing:
    """The arithmetic of a `SkewRing`, which is all that polynomials and codes need of it."""

    _base: Ring
    _native: _native.Setting

    @property
    def base(self) -> Ring:
        """The ring of coefficients."""
        return self._base

    @property
    def x(self) -> Polynomial:
        """The variable."""
        return Polynomial(self, (0, 1))

    def __call__(self, value: PolynomialLike) -> Polynomial:
        if isinstance(value, Polynomial):
            if not self._native.same_arithmetic(value.ring._native):
                raise InputError(f"expected a polynomial of {self}, found one of {value.ring}")
            return Polynomial(self, value._places)
        if isinstance(value, str):
            return Polynomial(self, self._native.read(value))
        if is_polynomial(value):
            return self._from_sage(value)
        places = self._places(value)
        return Polynomial(self, places[::-1] if self._native.order() == "descending" else places)

    def _check_sage(self, polynomials: Any) -> None:
        ring, theta, alpha = ore_maps(polynomials)
        other = _native.Setting((ring, theta, None, alpha, None, None, None))
        if not self._native.same_arithmetic(other):
            raise InputError(f"expected a polynomial ring that is {self}, found {polynomials}")

    def _from_sage(self, f: Any) -> Polynomial:
        self._check_sage(f.parent())
        return Polynomial(self, self._places(f.list()))

    def lift(self, *parts: Polynomial) -> Polynomial:
        """A polynomial over a subring in this ring, or e1*g1 + e2*g2 + ... for one over each component.

        The idempotents are those of `Ring.idempotents`. Generators keep their names.

        >>> from skewcodes import SkewRing
        >>> F = SkewRing("F4")
        >>> SkewRing("F4xF4").lift(F("x+1"), F("x+w"))
        (e1+we2)+x
        """
        count = len(self._base.idempotents())
        if len(parts) not in (1, count):
            each = f", or one for each of the {count} components" if count > 1 else ""
            raise InputError(f"expected one polynomial{each}, found {len(parts)}")
        total = Polynomial(self, ())
        for i, g in enumerate(parts):
            expect("lift", g, Polynomial)
            component = i if len(parts) > 1 else None
            total += Polynomial(self, self._native.lift(g.ring._native, component, g._places))
        return total

    def _places(self, value: Any) -> list[int]:
        if hasattr(value, "__iter__") or not isinstance(value, (Element, SupportsIndex)):
            return [a._place for a in self._base._entries("coefficients", value)]
        return [self._base(value)._place]

    def theta(self, a: Element | int | str) -> Element:
        """The image of `a` under the automorphism."""
        return Element(self._base, self._native.images(self._base(a)._place)[0])

    def delta(self, a: Element | int | str) -> Element:
        """The image of `a` under the derivation."""
        return Element(self._base, self._native.images(self._base(a)._place)[1])

    def gray(self, a: Element | int | str) -> tuple[int, ...]:
        """The image of `a` under the Gray map, with each symbol in its integer form."""
        return tuple(self._native.images(self._base(a)._place)[2])

    def modulus(self, n: int) -> Polynomial:
        """The polynomial x^n - lambda."""
        return Polynomial(self, self._native.modulus(natural("n", n)))

    def minimal_polynomial(self, points: Iterable[Element | int | str]) -> Polynomial:
        """The monic polynomial of least degree with these right roots: the lclm of the x - a.

        >>> from skewcodes import SkewRing
        >>> SkewRing("F4", theta="frobenius").minimal_polynomial([1, "w", "w^2"])
        1+x^2
        """
        places = [self._base(a)._place for a in points]
        return Polynomial(self, self._native.minimal_polynomial(places))


class Polynomial:
    """A polynomial of a `SkewRing`, with its coefficients on the left. Call the ring to make one.

    `divmod(f, g)`, `//` and `%` divide on the right: f = q*g + r.

    >>> from skewcodes import SkewRing
    >>> S = SkewRing()
    >>> S.x * S("v")
    1+(1+3v)x
    >>> divmod(S.x**4 - 1, S.x + 3)
    (1+x+x^2+x^3, 0)
    """

    __slots__ = ("_places", "_ring")

    def __init__(self, ring: OreRing, places: Iterable[int]) -> None:
        trimmed = list(places)
        while trimmed and not trimmed[-1]:
            trimmed.pop()
        self._ring = ring
        self._places: tuple[int, ...] = tuple(trimmed)

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        # Release 0.1 pickled the places as bytes.
        _, slots = state
        self._ring, self._places = slots["_ring"], tuple(slots["_places"])

    @property
    def ring(self) -> Any:
        """The `SkewRing`."""
        return self._ring

    @property
    def degree(self) -> int:
        """The degree, which is -1 for the zero polynomial."""
        return len(self._places) - 1

    def coefficients(self) -> list[Element]:
        """The coefficients from x^0 up to the leading one."""
        return self._ring.base._elements(self._places)

    def coefficient(self, i: int) -> Element:
        """The coefficient of x^i."""
        i = natural("i", i)
        return Element(self._ring.base, self._places[i] if i <= self.degree else 0)

    def to_numpy(self) -> Any:
        """The integer forms of the `coefficients`, as a NumPy array."""
        return to_numpy(self._places, len(self._places))

    def to_sage(self, ring: Any = None) -> Any:
        """The polynomial in an Ore polynomial `ring` of Sage, which by default has our w and x."""
        own, base = self._ring, self._ring.base
        if base.size != base._scalars.size():
            raise InputError(
                f"expected a polynomial over a field or Z_(p^e), found one over {base}"
            )
        if ring is None:
            ring = self._sage_ring()
        own._check_sage(ring)
        return ring(to_sage(base._scalars, [list(self._places)], ring.base_ring())[1][0])

    def _sage_ring(self) -> Any:
        own, scalars = self._ring, self._ring.base._scalars
        w = own.base("w" if scalars.size() > scalars.characteristic() else 1)
        images = [a.to_integer() for a in (w, own.theta(w), own.delta(w))]
        field, [[a, theta, delta]] = to_sage(scalars, [images], None)
        if theta == a:
            return field["x"]
        steps = next(i for i in range(field.degree()) if a.frobenius(i) == theta)
        twist = field.frobenius_endomorphism(steps)
        if delta:
            twist = field.derivation(delta / (theta - a), twist=twist)
        return sage("rings.polynomial.ore_polynomial_ring", "OrePolynomialRing")(field, twist, "x")

    def factors(
        self, *, threads: int | None = None, time_limit: float | None = None
    ) -> Factorisation:
        """Monic irreducible factors of a polynomial that leads with a unit.

        >>> from skewcodes import SkewRing
        >>> SkewRing("F5")("2x^2-2").factors()
        Factorisation(unit=2, factors=[1+x, 4+x], unique=True, other=None)
        """
        ring, limits = self._ring, budget(threads, time_limit)
        unit, factors, unique, other = ring._native.factorise(self._places, limits)
        return Factorisation(
            Element(ring.base, unit),
            [Polynomial(ring, g) for g in factors],
            unique,
            None if other is None else [Polynomial(ring, g) for g in other],
        )

    def right_div(self, g: PolynomialLike) -> tuple[Polynomial, Polynomial]:
        """The q and r with self = q*g + r and deg r < deg g. g must lead with a unit."""
        return self._divide(g, left=False)

    def left_div(self, g: PolynomialLike) -> tuple[Polynomial, Polynomial]:
        """The q and r with self = g*q + r and deg r < deg g. g must lead with a unit."""
        return self._divide(g, left=True)

    def _divide(self, g: PolynomialLike, *, left: bool) -> tuple[Polynomial, Polynomial]:
        ring, divisor = self._ring, self._ring(g)
        if not divisor:
            raise ZeroDivisionError("division by the zero polynomial")
        q, r = ring._native.divide(self._places, divisor._places, left)
        return Polynomial(ring, q), Polynomial(ring, r)

    def exact_right_div(self, g: PolynomialLike) -> Polynomial:
        """The q with self = q*g. It is an `InputError` if there is none."""
        ring = self._ring
        return Polynomial(ring, ring._native.exact_quotient(self._places, ring(g)._places, False))

    def exact_left_div(self, g: PolynomialLike) -> Polynomial:
        """The q with self = g*q. It is an `InputError` if there is none."""
        ring = self._ring
        return Polynomial(ring, ring._native.exact_quotient(self._places, ring(g)._places, True))

    def gcrd(self, g: PolynomialLike) -> Polynomial:
        """The monic greatest common right divisor. Where a ring has none, it is an `InputError`."""
        return self.xgcrd(g).value

    def gcld(self, g: PolynomialLike) -> Polynomial:
        """The monic greatest common left divisor."""
        return self.xgcld(g).value

    def lclm(self, g: PolynomialLike) -> Polynomial:
        """The monic least common left multiple.

        >>> from skewcodes import SkewRing
        >>> SkewRing("F4", theta="frobenius")("x+1").lclm("x+w")
        1+x^2
        """
        return self.xlclm(g).value

    def lcrm(self, g: PolynomialLike) -> Polynomial:
        """The monic least common right multiple."""
        return self.xlcrm(g).value

    def xgcrd(self, g: PolynomialLike) -> Cofactors:
        """The `gcrd` as u*self + v*g."""
        return self._common(g, multiple=False, mirrored=False)

    def xgcld(self, g: PolynomialLike) -> Cofactors:
        """The `gcld` as self*u + g*v."""
        return self._common(g, multiple=False, mirrored=True)

    def xlclm(self, g: PolynomialLike) -> Cofactors:
        """The `lclm` as u*self = v*g."""
        return self._common(g, multiple=True, mirrored=False)

    def xlcrm(self, g: PolynomialLike) -> Cofactors:
        """The `lcrm` as self*u = g*v."""
        return self._common(g, multiple=True, mirrored=True)

    def _common(self, g: PolynomialLike, *, multiple: bool, mirrored: bool) -> Cofactors:
        ring = self._ring
        found = ring._native.common(self._places, ring(g)._places, multiple, mirrored)
        return Cofactors(*(Polynomial(ring, f) for f in found))

    def reciprocal(self) -> Polynomial:
        """The skew reciprocal: the sum of x^(k-i) * f_i, for f of degree k."""
        return Polynomial(self._ring, self._ring._native.reciprocal(self._places))

    def evaluate(self, a: Element | int | str) -> Element:
        """The remainder on right division by x - a."""
        base = self._ring.base
        return Element(base, self._ring._native.evaluate(self._places, base(a)._place, False))

    def evaluate_operator(self, b: Element | int | str) -> Element:
        """The sum of f_i * D^i(b), where D is delta, or theta if delta is zero."""
        base = self._ring.base
        return Element(base, self._ring._native.evaluate(self._places, base(b)._place, True))

    def roots(self) -> list[Element]:
        """Each a for which x - a is a right divisor."""
        return self._ring.base._elements(self._ring._native.roots(self._places))

    def right_divides(self, f: PolynomialLike) -> bool:
        """Whether f = h*self for some h, whatever the leading coefficient."""
        return self._ring._native.right_divides(self._places, self._ring(f)._places)

    def is_central(self) -> bool:
        """Whether the polynomial commutes with every other."""
        return self._ring._native.is_central(self._places)

    def _combine(self, operation: Operation, other: Operand) -> Polynomial:
        if not isinstance(other, (Polynomial, Element, SupportsIndex)):
            return NotImplemented
        return Polynomial(self._ring, operation(self._places, self._ring(other)._places))

    def __add__(self, other: Operand) -> Polynomial:
        return self._combine(self._ring._native.add, other)

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Polynomial:
        return self._combine(self._ring._native.sub, other)

    def __rsub__(self, other: Operand) -> Polynomial:
        return (-self).__add__(other)

    def __mul__(self, other: Operand) -> Polynomial:
        return self._combine(self._ring._native.mul, other)

    def __rmul__(self, other: Operand) -> Polynomial:
        return self._combine(lambda f, g: self._ring._native.mul(g, f), other)

    def __neg__(self) -> Polynomial:
        return Polynomial(self._ring, self._ring._native.sub((), self._places))

    def __pow__(self, exponent: int) -> Polynomial:
        exponent, limit = natural("exponent", exponent), _native.MAX_DEGREE
        # If a unit leads, the degree of the power is known.
        degree = self.degree * exponent
        if degree > limit and self.coefficient(self.degree).is_unit():
            raise TooLargeError(f"the degree {degree} is past the limit of {limit}")
        power = self._ring(1)
        for bit in f"{exponent:b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __xor__(self, other: object) -> Polynomial:
        raise TypeError("a power is written x**2 in Python, and x^2 only inside a string")

    def __divmod__(self, g: Operand) -> tuple[Polynomial, Polynomial]:
        return self.right_div(g)

    def __floordiv__(self, g: Operand) -> Polynomial:
        return self.right_div(g)[0]

    def __mod__(self, g: Operand) -> Polynomial:
        return self.right_div(g)[1]

    def __bool__(self) -> bool:
        return bool(self._places)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            same_ring = self._ring._native.same_arithmetic(other._ring._native)
            return same_ring and self._places == other._places
        if isinstance(other, (Element, SupportsIndex)):
            return self.degree < 1 and self.coefficient(0) == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._places if self.degree > 0 else self.coefficient(0))

    def __repr__(self) -> str:
        return self._ring._native.format(self._places)

    def _repr_latex_(self) -> str:
        return f"${_latex.polynomial(repr(self))}$"


class Cofactors(NamedTuple):
    """A common divisor or multiple of two polynomials, and the cofactor of each."""

    value: Polynomial
    u: Polynomial
    v: Polynomial


class Factorisation(NamedTuple):
    """A polynomial as `unit` times the `factors`, from left to right.

    If they are not `unique` up to their order, `other` has other ones. `unique` is `None` where
    there were too many divisors to tell.
    """

    unit: Element
    factors: list[Polynomial]
    unique: bool | None
    other: list[Polynomial] | None

    def _repr_latex_(self) -> str:
        unit = [self.unit] if self.unit != 1 or not self.factors else []
        parts = _latex.abridged([*unit, *self.factors], _latex.MAX_TERMS)
        return (
            "$"
            + r"\,".join(r"\cdots" if f is None else _latex.factor(repr(f)) for f in parts)
            + "$"
        )

"""The rings, elements and arrays of Sage and of the package `galois`. Neither is imported to read one."""

from __future__ import annotations

import functools
import importlib
from typing import Any

from . import _native
from ._errors import InputError


class ForeignRing:
    """F_q by any `modulus`, from its constant term up, or Z_(p^e) with none."""

    def __init__(self, name: str, modulus: tuple[int, ...]) -> None:
        self.name, self.note = name, None
        alphabet = _native.Alphabet(name)
        self._size, self._base = alphabet.size(), alphabet.characteristic()
        self.is_own = len(modulus) <= 2 or list(modulus) == alphabet.conway_polynomial()
        if not self.is_own:
            # The library chooses the isomorphism, so that it is the one of a recipe over this ring.
            relation = "+".join(f"{a}a^{i}" for i, a in enumerate(modulus))
            powers = ", ".join(f"a^{i}" for i in range(len(modulus) - 1))
            recipe = f"matrix([{powers}], ring=F{self._base}[a]/({relation}))"
            basis = _native.Code.from_recipe(recipe)
            self._images, self.note = basis.rows()[0], basis.note()

    def symbol(self, number: int) -> int:
        """Our integer form of the element that has this one there."""
        if self.is_own:
            return number
        p, places = self._base, [self._base**i for i in range(len(self._images))]
        terms = [(number // place % p, b) for place, b in zip(places, self._images, strict=True)]
        return sum(sum(a * (b // place) for a, b in terms) % p * place for place in places)

    @functools.cached_property
    def numbers(self) -> dict[int, int]:
        """The way back."""
        return {self.symbol(number): number for number in range(self._size)}


_ring = functools.lru_cache(maxsize=16)(ForeignRing)


def is_sage(value: object) -> bool:
    return any(kind.__module__.startswith("sage.") for kind in type(value).__mro__)


def sage_ring(ring: Any) -> ForeignRing:
    """Refuses all but the finite fields and the integers modulo a prime power."""
    if is_sage(ring) and hasattr(ring, "is_finite") and ring.is_finite():
        size, characteristic = int(ring.cardinality()), int(ring.characteristic())
        if size == characteristic and hasattr(ring, "factored_order"):
            return _ring(f"F{size}" if ring.is_field() else f"Z{size}", ())
        if (
            hasattr(ring, "prime_subfield")
            and ring.is_field()
            and ring.base_ring().cardinality() == characteristic
        ):
            return _ring(f"F{size}", tuple(int(a) for a in ring.modulus().list()))
    raise InputError(f"expected a finite field or the integers modulo a prime power, found {ring}")


def _is_array(value: Any) -> bool:
    """Whether something of Sage is a matrix or a vector."""
    return hasattr(value, "dense_matrix") or hasattr(value, "dense_vector")


def ring_of(value: Any) -> ForeignRing | None:
    """The ring that a matrix, a vector or an element names itself, if it does."""
    kind: Any = type(value)
    if hasattr(kind, "irreducible_poly"):
        return _ring(f"F{kind.order}", tuple(kind.irreducible_poly.coeffs.tolist()[::-1]))
    if not is_sage(value) or not hasattr(value, "parent"):
        return None
    ring = value.base_ring() if _is_array(value) else value.parent()
    return None if ring.characteristic() == 0 else sage_ring(ring)


def own_symbols(name: str, value: Any, alphabet: _native.Alphabet) -> Any:
    """Our integer forms in place of an array or an element that names its ring. All else stays."""
    ring = ring_of(value)
    if ring is None:
        return value
    if ring.name != alphabet.name():
        raise InputError(
            f"{name}: expected symbols of {alphabet.name()}, found some of {ring.name}"
        )
    if not is_sage(value):
        return value if ring.is_own else _converted(ring, value.tolist())
    return _converted(ring, value)


def _converted(ring: ForeignRing, value: Any) -> Any:
    if isinstance(value, list) or _is_array(value):
        return [_converted(ring, part) for part in value]
    if isinstance(value, int) or value.parent().degree() == 1:
        return ring.symbol(int(value))
    p = int(value.parent().characteristic())
    return ring.symbol(sum(int(a) * p**i for i, a in enumerate(value.polynomial().list())))


def sage(module: str, name: str) -> Any:
    try:
        return getattr(importlib.import_module(f"sage.{module}"), name)
    except ModuleNotFoundError:
        raise InputError("this needs Sage, which is not installed") from None


def to_sage(
    alphabet: _native.Alphabet, rows: list[list[int]], ring: Any
) -> tuple[Any, list[list[Any]]]:
    """A ring of Sage, by default the one with our w, and the rows over it."""
    size, modulus = alphabet.size(), alphabet.conway_polynomial()
    if ring is None and alphabet.prime() < alphabet.characteristic():
        ring = sage("rings.finite_rings.integer_mod_ring", "Zmod")(size)
    elif ring is None:
        keys = {"name": "w", "modulus": modulus} if size > alphabet.prime() else {}
        ring = sage("rings.finite_rings.finite_field_constructor", "GF")(size, **keys)
    found = sage_ring(ring)
    if found.name != alphabet.name():
        raise InputError(f"expected a ring that is {alphabet.name()}, found {ring}")
    element = functools.cache(ring if size == alphabet.characteristic() else ring.from_integer)
    return ring, [[element(a if found.is_own else found.numbers[a]) for a in row] for row in rows]


def ore_maps(polynomials: Any) -> tuple[str, str, str | None]:
    """The ring, theta and the alpha of the derivation of a polynomial ring of Sage."""
    field, ring = polynomials.base_ring(), sage_ring(polynomials.base_ring())
    if not hasattr(polynomials, "twisting_morphism") or polynomials.twisting_morphism() is None:
        return ring.name, "id", None
    a, p = field.gen(), int(field.characteristic())
    image, delta = polynomials.twisting_morphism()(a), polynomials.twisting_derivation()
    steps = next(i for i in range(field.degree()) if a ** (p**i) == image)
    if steps == 0:
        return ring.name, "id", None
    # Over a finite field every derivation is inner.
    alpha = None if delta is None else _converted(ring, delta(a) / (image - a))
    text = None if alpha is None else _native.Alphabet(ring.name).format(alpha)
    return ring.name, f"w->w^{p**steps}", text


def is_polynomial(value: Any) -> bool:
    """Whether it is a polynomial of Sage in one variable, skew or not."""
    kinds = {kind.__name__ for kind in type(value).__mro__}
    return is_sage(value) and bool(kinds & {"Polynomial", "OrePolynomial"})

"""Plain results."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True, repr=False)
class Parameters:
    """Length, size and distance, as in `[16, 4^4 2^0, 12]`.

    A binary code has `k` in place of `k1` and `k2`. `d` is set only where the bounds meet, and
    `witness` is a nonzero codeword of weight `upper`. The zero code has none of these four.
    """

    n: int
    k1: int | None = None
    k2: int | None = None
    k: int | None = None
    d: int | None = None
    lower: int | None = None
    upper: int | None = None
    witness: str | None = None

    def _format(self, size: str, at_most: str, at_least: str) -> str:
        if self.d is not None:
            distance = f", {self.d}"
        elif self.lower is not None and self.upper is not None:
            distance = f", {self.lower} {at_most} d {at_most} {self.upper}"
        elif self.lower is not None:
            distance = f", {at_least}{self.lower}"
        else:
            distance = "" if self.upper is None else f", {at_most}{self.upper}"
        return f"[{self.n}, {size if self.k is None else self.k}{distance}]"

    def __repr__(self) -> str:
        return self._format(f"4^{self.k1} 2^{self.k2}", "<=", ">=")

    def _latex(self) -> str:
        return self._format(f"4^{{{self.k1}}} 2^{{{self.k2}}}", r"\le", r"\ge")

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def _cell(self) -> tuple[Any, ...]:
        return self.n, self.k1, self.k2 if self.k is None else self.k, self.lower, self.upper


class Decoded(NamedTuple):
    """A nearest codeword, its message, its Lee distance, and whether no other is as near."""

    codeword: str
    message: str
    errors: int
    unique: bool


class Monomial(NamedTuple):
    """The map that multiplies coordinate i by `signs[i]` and moves it to `permutation[i]`."""

    permutation: list[int]
    signs: list[int]


class Group(NamedTuple):
    """An automorphism group. Its order counts minus the identity."""

    order: int
    generators: list[Monomial]


class Audit(NamedTuple):
    """What became of the codes of a store that was checked or merged."""

    codes: int
    confirmed: int
    passed_over: int
    undecided: int
    refuted: list[dict[str, str]]

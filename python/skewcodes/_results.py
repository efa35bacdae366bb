"""Plain results."""

from __future__ import annotations

import decimal
import re
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from . import _latex, _native


def _integer(digits: str) -> int:
    """`int` alone refuses more than 4300 digits."""
    return int(decimal.Decimal(digits))


@dataclass(frozen=True, repr=False)
class Parameters:
    """Length, size and distance, as in `[16, 4^4 2^0, 12]` or `[14, 10, 4]_9`.

    The size is `k1` and `k2` over Z4, `q` and `k` over a field, `ring` and `type` over any other
    Z_(p^e), and `alpha` to `kappa` for a Z2Z4-additive code. Any other code has `size`, `scalars`,
    and the length and ring of its `blocks`. `d` is set only where the bounds meet, and `witness` is
    a nonzero codeword of weight `upper`. The zero code has none of these four.
    """

    n: int
    k1: int | None = None
    k2: int | None = None
    k: int | None = None
    d: int | None = None
    lower: int | None = None
    upper: int | None = None
    witness: str | list[int] | None = field(default=None, hash=False)
    q: int | None = None
    ring: str | None = None
    type: tuple[int, ...] | None = None
    alpha: int | None = None
    beta: int | None = None
    gamma: int | None = None
    delta: int | None = None
    kappa: int | None = None
    # A claim may leave its alphabet open, so it keeps the library's text.
    _claim: str | None = field(default=None, compare=False)
    size: int | None = None
    blocks: tuple[tuple[int, str], ...] | None = None
    scalars: str | None = None
    # The text of a code in blocks, without its distance.
    _shape: str | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if self.q is None and self.k is not None and self._claim is None:
            object.__setattr__(self, "q", 2)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Release 0.1 pickled no q.
        vars(self).update(state)
        self.__post_init__()

    @classmethod
    def _from_json(cls, found: dict[str, Any]) -> Parameters:
        values = {key.name: found.get(key.name) for key in fields(cls)}
        witness = found.get("witness")
        if "blocks" in found:
            values["size"], values["_shape"] = _integer(found["size"]), found["text"]
            values["blocks"] = tuple((block["n"], block["ring"]) for block in found["blocks"])
            values["witness"] = witness and f"[{', '.join(witness)}]"
        elif isinstance(witness, list):
            symbols = _native.Alphabet(found.get("ring") or f"F{found['q']}")
            values["witness"] = [symbols.read_symbol(a) for a in witness]
        values["type"] = found.get("type") and tuple(found["type"])
        return cls(**values)  # type: ignore[arg-type]

    def _format(self, braces: str, at_most: str, at_least: str) -> str:
        """`braces` is the pattern of an exponent or an index."""
        if self.d is not None:
            distance = f", {self.d}"
        elif self.lower is not None and self.upper is not None:
            distance = f", {self.lower} {at_most} d {at_most} {self.upper}"
        elif self.lower is not None:
            distance = f", {at_least}{self.lower}"
        else:
            distance = "" if self.upper is None else f", {at_most}{self.upper}"
        if self._shape is not None:
            size, space = self._shape.split(") over ", 1)
            size = re.sub(r"(?<=\^)\d+", lambda digits: braces % digits[0], size)
            end = f" over {space}" if braces == "%s" else _latex.space(space)
            return f"{size}{distance}){end}"
        if self.alpha is not None:
            shape = f"({self.alpha}, {self.beta}; {self.gamma}, {self.delta}; {self.kappa})"
            return shape + (distance if self.d is None else f", d = {self.d}")
        if self.k is not None:
            index = "" if self.q in (None, 2) else "_" + braces % self.q
            return f"[{self.n}, {self.k}{distance}]{index}"
        over = _native.Alphabet(self.ring or "Z4")
        ranks = enumerate(self.type or (self.k1, self.k2))
        size = " ".join(f"{over.size() // over.prime() ** v}^{braces % k}" for v, k in ranks)
        return f"[{self.n}, {size}{distance}]"

    def __repr__(self) -> str:
        return self._claim or self._format("%s", "<=", ">=")

    def _latex(self) -> str:
        if self._claim:
            text = self._claim.replace("<=", r"\le ").replace(">=", r"\ge ")
            return re.sub(r"([_^])([^\W_]+)", r"\1{\2}", text)
        return self._format("{%s}", r"\le", r"\ge")

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def _cell(self) -> str | tuple[Any, ...]:
        if self._claim or (self.k1 is None and self.q != 2):
            return repr(self)
        return self.n, self.k1, self.k2 if self.k is None else self.k, self.lower, self.upper


@dataclass(frozen=True, repr=False)
class QuantumParameters:
    """A quantum code `[[n, k, d]]_q`, or `[[n, k, d; c]]_q` if it uses `c` entangled pairs.

    `d` is the least weight outside the subcode, and `witness` a classical word or an operator of
    that weight. The code is `pure` if no nonzero classical word is lighter. A CSS code has `dz` from
    its first code and `dx` from its second, where they were proven.
    """

    q: int
    n: int
    k: int
    d: int | None
    c: int
    pure: bool | None
    witness: str | list[int] | None = field(hash=False)
    construction: str
    inner: str
    dz: int | None = field(default=None, compare=False)
    dx: int | None = field(default=None, compare=False)

    def _brackets(self) -> str:
        distance = "" if self.d is None else f", {self.d}"
        pairs = f"; {self.c}" if self.construction == "assisted" else ""
        return f"[[{self.n}, {self.k}{distance}{pairs}]]"

    def __repr__(self) -> str:
        return f"{self._brackets()}_{self.q}"

    def _repr_latex_(self) -> str:
        return f"${self._brackets()}_{{{self.q}}}$"


class Decoded(NamedTuple):
    """A nearest codeword, its message, its distance, and whether no other is as near."""

    codeword: str | list[int]
    message: str | list[int]
    errors: int
    unique: bool


class Monomial(NamedTuple):
    """The map that multiplies coordinate i by `signs[i]` and moves it to `permutation[i]`.

    Over Z4 a sign is 1 or -1. Over any other alphabet it is a unit, in its integer form.
    """

    permutation: list[int]
    signs: list[int]


class Semilinear(NamedTuple):
    """The map that raises each symbol to the power p^`frobenius`, and then acts as a `Monomial`."""

    permutation: list[int]
    signs: list[int]
    frobenius: int


class Group(NamedTuple):
    """An automorphism group. Its order counts the scalars, unless it has permutations alone."""

    order: int
    generators: list[Monomial | Semilinear]


class Audit(NamedTuple):
    """What became of the codes of a store that was checked or merged."""

    codes: int
    confirmed: int
    passed_over: int
    undecided: int
    refuted: list[dict[str, str]]

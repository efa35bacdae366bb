"""The weight enumerators of self-dual codes."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

from . import _native
from ._arguments import budget, natural, optional
from ._code import Code
from ._errors import InputError


class AffineCount(NamedTuple):
    """A number of words: the `constant`, plus each free parameter times its factor.

    `value` is that number for the code that was given, if one was.
    """

    constant: int
    factors: dict[str, int]
    value: int | None


class GleasonFamily(NamedTuple):
    """The enumerators of the self-dual codes of one `type` and length, with distance at least `d`.

    `parameters` has each free one, with its value if a code was given. `counts` and `shadow` go by
    weight. Only Type I has a shadow.
    """

    type: str
    n: int
    d: int
    parameters: dict[str, int | None]
    counts: dict[int, AffineCount]
    shadow: dict[int, AffineCount] | None


def gleason(
    source: Code | int,
    d: int | None = None,
    *,
    type: Literal["I", "II", "III", "IV"] | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
) -> GleasonFamily:
    """The family of a self-dual code, or that of a length and a `type`, which is I by default.

    `d` is by default the distance of the code, or else the bound of the type.

    >>> gleason(72, type="II").counts[16].constant
    249849
    """
    least = optional("d", d)
    if not isinstance(source, Code):
        found = _native.gleason_family(type or "I", natural("source", source), least)
    elif type is None:
        found = _native.gleason_family_of(source._native, least, budget(threads, time_limit))
    else:
        raise InputError("type is for a length: a code has its own")
    parameters = {name: _number(value) for name, value in found["parameters"].items()}
    shadow = found["shadow"] and _counts(found["shadow"])
    return GleasonFamily(
        found["type"], found["n"], found["d"], parameters, _counts(found["counts"]), shadow
    )


def _number(text: str | None) -> int | None:
    return None if text is None else int(text)


def _counts(counts: list[dict[str, Any]]) -> dict[int, AffineCount]:
    return {
        count["weight"]: AffineCount(
            int(count["constant"]),
            {name: int(factor) for name, factor in count["factors"].items()},
            _number(count["value"]),
        )
        for count in counts
    }

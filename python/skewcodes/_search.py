"""The search for good codes."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from . import _native
from ._arguments import Path, budget, expect, natural, seconds
from ._code import Code
from ._errors import InputError
from ._records import proven_code, stored_code
from ._skew_ring import SkewRing

DEFAULT_SECONDS = 30


class Find(NamedTuple):
    """A code with its proven distance. One from the store has its listed d, and no family."""

    code: Code
    d: int
    upper_bound: int
    family: str | None
    trial: int | None


@dataclass(frozen=True)
class SearchResult:
    """The best code of each type, in the order of n, k1 and k2, and how the search went.

    `skipped` counts the candidates that were too slow to settle. `left_out` has the family, the
    length and the cause wherever a family could not run.
    """

    best: list[Find]
    ending: Literal["optimal", "exhausted", "trials", "time limit"]
    seconds: float
    trials: int
    skipped: int
    left_out: list[tuple[str, int, str]]

    def export(self, format: Literal["text", "csv", "latex"] = "text") -> str:
        """The best codes as a table. `verify` reads the CSV."""
        rows: list[list[object]] = [
            [f.code.n, f.code.k1, f.code.k2, f.d, f.upper_bound, (f.code.recipe,)]
            for f in self.best
        ]
        return _native.render_table(["n", "k1", "k2", "d", "upper bound", "recipe"], rows, format)


def search(
    n: int | range,
    k1: int | range | None = None,
    k2: int | range | None = None,
    *,
    family: str | Sequence[str] = (),
    ring: SkewRing | None = None,
    rows: int | None = None,
    seed: int = 0,
    trials: int | None = None,
    shard: tuple[int, int] = (0, 1),
    db: Path | None = None,
    above_known: bool = False,
    patience: float | None = None,
    on_find: Callable[[Find], object] | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
) -> SearchResult:
    """Searches for Z4 codes of length n and type 4^k1 2^k2, with the options of the command.

    It ends at the upper bounds, after `trials` candidates for each length, or at `time_limit`,
    which is 30 s if neither is given. `on_find` gets each improvement once it is in `db`, and may
    raise an exception to end the search.

    >>> search(8, 4, 0, trials=100_000).best[0].code
    <Code [8, 4^4 2^0, 6]>
    """
    ring = SkewRing() if ring is None else ring
    expect("ring", ring, SkewRing)
    if on_find is not None and not callable(on_find):
        raise TypeError(f"on_find: expected a function, found {type(on_find).__name__}")
    if trials is None and time_limit is None:
        time_limit = DEFAULT_SECONDS
    request = {
        "n": _ends("n", n),
        "k1": None if k1 is None else _ends("k1", k1),
        "k2": None if k2 is None else _ends("k2", k2),
        "families": [family] if isinstance(family, str) else list(family),
        "rows": None if rows is None else natural("rows", rows),
        "seed": natural("seed", seed, bits=64),
        "trials": None if trials is None else natural("trials", trials, bits=63),
        "shard": tuple(natural("shard", part) for part in shard),
        "patience": seconds("patience", patience),
        "above_known": bool(above_known),
        "db": None if db is None else os.fspath(db),
    }

    def report(found: _native._Found) -> None:
        if on_find is not None:
            on_find(_find(found))

    best, summary = _native.run_search(request, ring._native, report, budget(threads, time_limit))
    summary["left_out"] = [tuple(entry) for entry in summary["left_out"]]
    return SearchResult([_find(found) for found in best], **summary)


def _ends(name: str, values: int | range) -> tuple[int, int]:
    if not isinstance(values, range):
        return natural(name, values), natural(name, values)
    if not values or values.step != 1:
        raise InputError(f"{name}: expected a range with step 1 that is not empty, found {values}")
    return natural(name, values[0]), natural(name, values[-1])


def _find(found: _native._Found) -> Find:
    record, upper_bound, origin = found
    family, trial = origin or (None, None)
    code = stored_code(record) if origin is None else proven_code(record)
    return Find(code, record[2], upper_bound, family, trial)

"""Checking tables of claimed parameters."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, overload

from . import _html, _native
from ._arguments import Path, budget, expect, natural, text_of, warn, within
from ._errors import InputError, TooLargeError
from ._results import Parameters
from ._ring import Ring
from ._skew_ring import SkewRing


@dataclass(frozen=True)
class Verdict:
    """What the computation says of one row. For an unreadable row, `notes` has place and cause.

    `unchecked` is what the row states and could not be checked. `passed_over` names the labels
    and the words of the caption that may state something, and have no say in the status.
    """

    status: Literal["confirmed", "refuted", "undecided", "unreadable"]
    notes: list[str]
    labels: list[str]
    line: int | None
    recipe: str | None
    claimed: Parameters | None
    computed: Parameters | None
    unchecked: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class Report:
    """The verdicts on a table, in its order. It is true only if every row is confirmed.

    `notes` has what the reader assumed of the whole table.
    """

    verdicts: list[Verdict]
    titles: list[str]
    notes: list[str] = field(default_factory=list)

    def counts(self) -> dict[str, int]:
        """The number of rows with each status that occurs."""
        return dict(Counter(verdict.status for verdict in self))

    def export(self, format: Literal["text", "csv", "latex"] = "text") -> str:
        """The verdicts as a table. LaTeX needs the packages `array` and `longtable`."""
        titles = ["line", *self.titles, "status", "claimed", "computed", "notes", "recipe"]
        rows: list[list[object]] = [
            [
                v.line,
                *self._labels(v),
                v.status,
                v.claimed and v.claimed._cell(),
                v.computed and v.computed._cell(),
                _notes(v),
                v.recipe and (v.recipe,),
            ]
            for v in self
        ]
        return _native.render_table(titles, rows, format)

    def _labels(self, verdict: Verdict) -> list[str | None]:
        return [*verdict.labels, *[None] * (len(self.titles) - len(verdict.labels))]

    def __iter__(self) -> Iterator[Verdict]:
        return iter(self.verdicts)

    def __len__(self) -> int:
        return len(self.verdicts)

    def __getitem__(self, i: int) -> Verdict:
        return self.verdicts[i]

    def __bool__(self) -> bool:
        return all(verdict.status == "confirmed" for verdict in self)

    def _summary(self) -> str:
        return ", ".join(f"{n} {status}" for status, n in self.counts().items()) or "no rows"

    def __repr__(self) -> str:
        return f"<Report: {self._summary()}>"

    def _repr_html_(self) -> str:
        # Where not all rows fit, the confirmed ones give way.
        by_interest = sorted(range(len(self)), key=lambda i: self[i].status == "confirmed")
        shown = [self[i] for i in sorted(by_interest[: _html.MAX_ROWS])]
        titles = ["line", "status", "claimed", "computed", "notes", "unchecked", *self.titles]
        rows = [
            [v.line, v.status, v.claimed, v.computed, _notes(v), "; ".join(v.unchecked)]
            + self._labels(v)
            for v in shown
        ]
        left = ", ".join(dict.fromkeys(name for v in self for name in v.passed_over))
        summary = self._summary() + (f"; not checked: {left}" if left else "")
        return _html.table(titles, rows, len(self), summary)


def _notes(verdict: Verdict) -> str:
    return "; ".join(note.partition("\n")[0] for note in verdict.notes)


@overload
def verify(
    source: Path,
    *,
    ring: SkewRing | Ring | str | None = ...,
    image: str | Sequence[str] = ...,
    columns: Sequence[str] = ...,
    code: str | None = ...,
    claim: str | None = ...,
    table: int | None = ...,
    plan: Literal[False] = ...,
    threads: int | None = ...,
    time_limit: float | None = ...,
) -> Report: ...
@overload
def verify(
    source: Path,
    *,
    ring: SkewRing | Ring | str | None = ...,
    image: str | Sequence[str] = ...,
    columns: Sequence[str] = ...,
    code: str | None = ...,
    claim: str | None = ...,
    table: int | None = ...,
    plan: Literal[True],
    threads: int | None = ...,
    time_limit: float | None = ...,
) -> str: ...
def verify(
    source: Path,
    *,
    ring: SkewRing | Ring | str | None = None,
    image: str | Sequence[str] = (),
    columns: Sequence[str] = (),
    code: str | None = None,
    claim: str | None = None,
    table: int | None = None,
    plan: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Report | str:
    """Checks a table of claims, in a file or in a text of several lines, as the command does.

    `ring` and `image` ("gray", "res" or "tor") say what the table's polynomials mean. `columns`
    gives the titles of a table that has no header. Rows that the time limit cuts off are undecided.

    `code` and `claim` are templates of each row's recipe and claim, and `table` chooses one table
    of a paper. With `plan` nothing is checked, and the result is the plan as CSV.

    >>> verify("n,k1,k2,d,recipe\\n8,4,0,6,octacode()\\n8,4,0,7,octacode()")
    <Report: 1 confirmed, 1 refuted>
    >>> rows = "code; first row\\n[6, 3, 3]; 110"
    >>> verify(rows, code="doublecirculant({k}, {2}, ring=F2, order=ascending)", claim="{1}")
    <Report: 1 confirmed>
    >>> verify(verify("n,k,d,g\\n3,2,2,1+x", ring="F2", plan=True))
    <Report: 1 confirmed>
    """
    if ring is None or isinstance(ring, (Ring, str)):
        ring = SkewRing() if ring is None else SkewRing(ring)
    expect("ring", ring, SkewRing)
    images = [image] if isinstance(image, str) else image
    limits = budget(threads, time_limit)
    text, name, notes = text_of(source, is_inline=isinstance(source, str) and "\n" in source)
    folder = None if name is None else os.path.dirname(name)
    number = None if table is None else natural("table", table, least=1)
    told: dict[str, object] = {
        "folder": folder,
        "images": images,
        "columns": columns,
        "plan": bool(plan),
    }
    told |= {"code": code, "claim": claim, "table": number}
    try:
        found = _native.verify(text, ring._native, told, limits)
    except (InputError, TooLargeError) as error:
        raise within(name, error) from None
    notes += found["notes"]
    if plan:
        warn(name, notes, stacklevel=2)
        return str(found["csv"])
    if (images or ring != SkewRing()) and found["rows"] and not found["has_polynomials"]:
        notes.append("ring and image apply to polynomials, and this table has none")
    warn(name, notes, stacklevel=2)
    return Report([_verdict(row) for row in found["rows"]], found["titles"], notes)


def _verdict(row: dict[str, Any]) -> Verdict:
    computed = Parameters._from_json(row["computed"]) if row.get("computed") else None
    claimed = Parameters._from_json(row["claimed"]) if row.get("claimed") else None
    if claimed and (repr(claimed) != row["claimed_text"] or (computed and computed.q != claimed.q)):
        claimed = Parameters._from_json({**row["claimed"], "_claim": row["claimed_text"]})
    labels, line, recipe = row.get("labels", []), row.get("line"), row.get("recipe")
    left = row.get("unchecked", []), row.get("passed_over", [])
    return Verdict(row["status"], row["notes"], labels, line, recipe, claimed, computed, *left)

"""Codes from recipes, lists, arrays, text and files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native
from ._alphabet import Word, alphabet, entry_text, is_alphabet
from ._arguments import Budget, Path, budget, in_order, text_of, warn, within
from ._code import Code
from ._errors import InputError, TooLargeError
from ._foreign import ForeignRing, is_sage, own_symbols, ring_of
from ._ring import Element, Ring
from ._ring_code import RingCode


def code(
    source: Path | Iterable[Word] | Code | RingCode,
    *,
    ring: Ring | str | None = None,
    choice: int | str | None = None,
    time_limit: float | None = None,
) -> Code:
    """The code of a recipe, of a generator matrix, or of a file that holds either.

    A matrix is a list of rows, a NumPy array, or text as Magma, GAP, Sage or LaTeX write it. `ring`
    is its ring, such as "F9" or "F2+uF2", if it does not name one, and by default Z4. An entry is
    an `Element`, its integer form or a string such as "w^2". -1 is minus one, and nothing else is
    reduced. A matrix, a `LinearCode` or rows of Sage, and an array of `galois`, name their ring
    themselves. If a text holds several codes, `choice` is the name of one, or its number from 1.

    >>> code("octacode()").minimum_distance()
    6
    >>> code([[1, 1, 1, 1], [0, 2, 0, 2]]) == code("1 1 1 1; 0 2 0 2")
    True
    >>> code([[1, 0, 1, 1], [0, 1, 1, "w"]], ring="F4").parameters()
    [4, 2, 3]_4
    """
    limits = budget(None, time_limit)
    given = None if ring is None else alphabet(ring).name if is_alphabet(ring) else str(ring)
    if isinstance(source, RingCode):
        source = source.to_code()
    if not isinstance(source, (str, os.PathLike)):
        if choice is not None:
            raise InputError("choice is for a text or a file that holds several codes")
        if not isinstance(source, Code):
            return _from_rows(source, given, limits)
        own = [ring for _, ring in source.blocks] if source.alpha is None else ["Z4"]
        if given and any(name != given and Ring(name) != Ring(given) for name in own):
            raise InputError(f"this code is over {' x '.join(own)}, but ring= names {given}")
        return source
    is_inline = isinstance(source, str) and not re.fullmatch(r".*\.[A-Za-z]\w*", source)
    text, name, notes = text_of(source, is_inline=is_inline)
    try:
        if name is None and choice is None and "\n" not in text.strip() and _is_recipe(text):
            native, recipe, more = _native.read_recipe(text, given, limits)
        else:
            chosen = None if choice is None else str(choice)
            native, recipe, more = _native.read_code(text, name or "", chosen, given, limits)
    except (InputError, TooLargeError) as error:
        if name is None and re.fullmatch(r"[A-Za-z_/~][\w/~-]*", text):
            raise InputError(f"expected a recipe, a matrix or a file, found {text!r}") from None
        raise within(name, error) from None
    warn(name, notes + more + _notes(native), stacklevel=2)
    return Code(native, recipe)


def _notes(native: _native.Code) -> list[str]:
    return [note] if (note := native.note()) else []


def _is_recipe(text: str) -> bool:
    """Sage's `matrix(Zmod(4), [[...]])` and NumPy's `array([[...]])` start like recipes too."""
    is_own_matrix = re.match(r"(?s)\s*matrix\s*\(\s*\[(?!\s*\[).*ring\s*=", text)
    is_foreign = not is_own_matrix and re.match(r"(?is)\s*(matrix|array)\s*\(.*\[", text)
    return _native.is_recipe(text) and not is_foreign


def _from_rows(matrix: Iterable[Word], given: str | None, limits: Budget) -> Code:
    if is_sage(matrix) and hasattr(matrix, "generator_matrix"):
        matrix = _linear(matrix).generator_matrix()
    listed = [list(row) if isinstance(row, Iterator) else row for row in in_order("matrix", matrix)]
    named = ring_of(matrix) or next(_rings(listed), "Z4")
    ring = given or (named.name if isinstance(named, ForeignRing) else named)
    if isinstance(named, ForeignRing) and named.note:
        warn(None, [named.note], stacklevel=3)
    if not is_alphabet(ring):
        if isinstance(named, ForeignRing):
            raise InputError(f"matrix: expected symbols of {ring}, found some of {named.name}")
        return _over_ring(listed, str(ring), limits)
    over = alphabet(ring)
    if ring_of(matrix):
        listed = in_order("matrix", own_symbols("matrix", matrix, over.native))
    rows = [over.word(f"row {i}", row) for i, row in enumerate(listed)]
    shape: tuple[int, ...] = getattr(matrix, "dimensions", lambda: getattr(matrix, "shape", ()))()
    if not rows and len(shape) == 2:
        return Code(_native.Code.from_rows(over.native, shape[1], [], limits))
    if not rows or not rows[0]:
        raise InputError("expected a matrix with at least one row and one column")
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(
                f"row {i} has {len(row)} entries, expected {len(rows[0])} like the first"
            )
    if over.is_packed:
        # The reader eliminates on packed words, which is much faster.
        return Code(_native.read_code(str(rows), "", None, over.name, limits)[0])
    return Code(_native.Code.from_rows(over.native, len(rows[0]), rows, limits))


def _linear(code: Any) -> Any:
    """A code of Sage in the rank metric would get another distance here."""
    if code.metric() != "Hamming":
        raise InputError(
            f"this code has the {code.metric()} metric: give its generator matrix, and name the metric"
        )
    return code


def _over_ring(rows: list[Any], ring: str, limits: Budget) -> Code:
    def line(row: Any) -> str:
        if isinstance(row, str):
            return row
        return f"[{', '.join(entry_text(a, ring) for a in in_order('row', row))}]"

    native = _native.read_code("\n".join(map(line, rows)), "", None, ring, limits)[0]
    warn(None, _notes(native), stacklevel=3)
    return Code(native)


def _rings(rows: list[Any]) -> Iterator[Ring | ForeignRing]:
    """The alphabets that rows and their entries name themselves."""
    for row in rows:
        for value in (row, *row) if isinstance(row, (list, tuple)) else (row,):
            if isinstance(value, Element):
                yield value.ring
            elif type(value) is not int and (ring := ring_of(value)):
                yield ring

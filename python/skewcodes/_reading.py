"""Codes from recipes, lists, arrays, text and files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable

from . import _native
from ._arguments import Path, Word, digits, in_order, natural, text_of, warn, within
from ._code import Code
from ._errors import InputError, TooLargeError


def code(source: Path | Iterable[Word] | Code, *, choice: int | str | None = None) -> Code:
    """The code of a recipe, of a generator matrix, or of a file that holds either.

    A matrix is a list of rows, a NumPy array, or text as Magma, GAP, Sage or LaTeX write it. -1
    means 3, and an entry such as 7 is refused. If a text holds several codes, `choice` is the name
    of one, or its number counted from 1.

    >>> code("octacode()").minimum_distance()
    6
    >>> code([[1, 1, 1, 1], [0, 2, 0, 2]]) == code("1 1 1 1; 0 2 0 2")
    True
    """
    if not isinstance(source, (str, os.PathLike)):
        if choice is not None:
            raise InputError("choice is for a text or a file that holds several codes")
        return source if isinstance(source, Code) else _from_rows(source)
    is_inline = isinstance(source, str) and not re.fullmatch(r".*\.[A-Za-z]\w*", source)
    text, name, notes = text_of(source, is_inline=is_inline)
    if name is None and choice is None and "\n" not in text.strip() and _is_recipe(text):
        return Code(_native.Code.from_recipe(text), text.strip())
    try:
        native, recipe, more = _native.Code.read(text, None if choice is None else str(choice))
    except (InputError, TooLargeError) as error:
        if name is None and re.fullmatch(r"[A-Za-z_/~][\w/~-]*", text):
            raise InputError(f"expected a recipe, a matrix or a file, found {text!r}") from None
        raise within(name, error) from None
    warn(name, notes + more, stacklevel=2)
    return Code(native, recipe)


def _is_recipe(text: str) -> bool:
    """Sage's `matrix(Zmod(4), [[...]])` and NumPy's `array([[...]])` start like recipes too."""
    return _native.Code.is_recipe(text) and not re.match(r"(?is)\s*(matrix|array)\s*\(.*\[", text)


def _from_rows(matrix: Iterable[Word]) -> Code:
    rows = [digits(f"row {i}", row) for i, row in enumerate(in_order("matrix", matrix))]
    shape: tuple[int, ...] = getattr(matrix, "shape", ())
    if not rows and len(shape) == 2:
        return code(f"zero({natural('length', shape[1])})")
    if not rows or not rows[0]:
        raise InputError("expected a matrix with at least one row and one column")
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(
                f"row {i} has {len(row)} entries, expected {len(rows[0])} like the first"
            )
    return Code(_native.Code.read(f"[{', '.join(_list(row) for row in rows)}]", None)[0])


def _list(row: str) -> str:
    return f"[{','.join(row)}]"

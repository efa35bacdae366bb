"""Checks on arguments, with errors that name them."""

from __future__ import annotations

import contextlib
import importlib
import numbers
import operator
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._errors import InputError, ReadingWarning, TooLargeError

Path: TypeAlias = "str | os.PathLike[str]"
Budget: TypeAlias = "tuple[int | None, float | None]"


def natural(name: str, value: SupportsIndex, *, least: int = 0, bits: int = 31) -> int:
    """An integer from `least` up that the native module can take."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: expected an integer, found {type(value).__name__}") from None
    if number.bit_length() > bits:
        raise TooLargeError(f"{name}: this number is past the limit of 2^{bits} - 1")
    if number < least:
        raise InputError(f"{name}: expected {least} or more, found {number}")
    return number


def optional(name: str, value: SupportsIndex | None) -> int | None:
    return None if value is None else natural(name, value)


def seconds(name: str, value: float | None) -> float | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name}: expected a number of seconds, found {type(value).__name__}")
    if not value >= 0:
        raise InputError(f"{name}: expected 0 seconds or more, found {value}")
    return float(value)


def budget(threads: int | None, time_limit: float | None) -> Budget:
    count = None if threads is None else natural("threads", threads, least=1)
    return count, seconds("time_limit", time_limit)


def expect(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{name}: expected a {kind.__name__}, found {type(value).__name__}")


def in_order(name: str, values: Any) -> list[Any]:
    """The items of a list, a NumPy array or another ordered collection."""
    if hasattr(values, "tolist"):
        values = values.tolist()
    elif hasattr(values, "dense_vector"):
        # A vector of Sage has no iterator of its own.
        values = values.list()
    if isinstance(values, (Set, Mapping, bytes, bytearray, str)) or not isinstance(
        values, Iterable
    ):
        raise TypeError(f"{name}: expected a list, found {type(values).__name__}")
    return list(values)


def whole(value: Any) -> int | None:
    """The integer that a value is, be it 3, 3.0 or NumPy's, or else `None`."""
    with contextlib.suppress(TypeError):
        return operator.index(value)
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        if not isinstance(value, Iterable) and value == int(value):
            return int(value)
    return None


def to_numpy(values: Sequence[Any], *shape: int) -> Any:
    """An array of integers. NumPy is imported only here, so that it stays optional."""
    return importlib.import_module("numpy").array(values, dtype="int64").reshape(shape)


def text_of(source: Path, *, is_inline: bool) -> tuple[str, str | None, list[str]]:
    """The text itself or that of a file, the name of that file, and notes on its encoding."""
    if isinstance(source, str) and is_inline and not os.path.isfile(source):
        return source, None, []
    name = os.fspath(source)
    with open(name, "rb") as file:
        # The decoder refuses what is past the limit.
        content = file.read(_native.MAX_FILE_BYTES + 1)
    try:
        text, note = _native.decode_text(content)
    except (InputError, TooLargeError) as error:
        raise within(name, error) from None
    return text, name, [] if note is None else [note]


def within(name: str | None, error: Exception) -> Exception:
    """The error with the name of the file that it lies in."""
    return error if name is None else type(error)(f"{name}: {error}")


def warn(name: str | None, notes: Iterable[str], stacklevel: int) -> None:
    for note in notes:
        warnings.warn(note if name is None else f"{name}: {note}", ReadingWarning, stacklevel + 1)

"""The exceptions. The native module raises these too."""

from __future__ import annotations

from ._results import Parameters


class Error(Exception):
    """The base of the exceptions of this package."""


class InputError(Error, ValueError):
    """The input is malformed or mathematically invalid."""


class TooLargeError(Error, ValueError):
    """The input is valid, but past a stated limit on size, memory or work."""


class FileError(Error, OSError):
    """A store could not be read or written."""


class TimeLimitError(Error, TimeoutError):
    """The time limit passed before the result was proven.

    For a distance d, `lower <= d <= upper` is proven and `witness` is a codeword of weight `upper`.
    For decoding, d is the distance from the word to the code, and `witness` is the nearest codeword
    so far. A count up to some weight leaves the `counts` that are complete, which go `up_to` a lower
    one. Work that has no partial result leaves all of them `None`.
    """

    lower: int | None = None
    upper: int | None = None
    witness: str | list[int] | None = None
    parameters: Parameters | None = None
    counts: dict[int, int] | None = None
    up_to: int | None = None


class ReadingWarning(UserWarning):
    """Something had to be assumed in order to read a text."""

"""DNA codes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, cast, get_args

from . import _native
from ._arguments import budget, optional
from ._code import Code
from ._errors import InputError
from ._reading import code as read_code
from ._results import _integer
from ._ring_code import RingCode

Mirror: TypeAlias = Literal["reverse", "complement", "reverse_complement"]


class MirrorDistance(NamedTuple):
    """The least Hamming distance from the image of a strand x to a strand y.

    `with_self` is over all pairs, `without_self` over those in which x is not y, and `nonzero` over
    those in which the image of x is not y.
    """

    with_self: int
    without_self: int | None
    nonzero: int | None


class DnaCode:
    """The strands that a table of `letters` makes of a code. The command `dna` has the defaults.

    A figure that would take more than a minute raises `TooLargeError`, unless it is `force`d.
    `threads` and `time_limit` hold for each figure.

    >>> strands = DnaCode("cyclic(5, 1+wx+x^2, ring=F4)", "0=A, 1=T, w=C, 1+w=G")
    >>> strands.is_closed_under("reverse_complement"), list(strands.strands(gc=0))
    (True, ['AAAAA', 'TTTTT'])
    """

    def __init__(
        self,
        code: Code | RingCode | str,
        letters: str | Mapping[Any, str] | None = None,
        force: bool = False,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> None:
        if isinstance(letters, Mapping):
            letters = ", ".join(f"{symbol}={strand}" for symbol, strand in letters.items())
        self.code, self._force = read_code(code), bool(force)
        self._limits = budget(threads, time_limit)
        self._native = _native.Dna(self.code._native, letters, self._force)
        self.letters, self.length, self.is_additive = self._native.describe()

    def is_closed_under(self, mirror: Mirror) -> bool:
        """Whether the image of each strand is a strand."""
        return bool(self._native.figure(_checked(mirror), self._limits))

    def gc_counts(self) -> dict[int, int]:
        """The number of strands for each number of letters G and C that occurs."""
        return {gc: _integer(count) for gc, count in self._native.figure("gc", self._limits)}

    def distance(self) -> int | None:
        """The least Hamming distance of two strands, if there are two."""
        return cast("int | None", self._native.figure("d", self._limits))

    def mirror_distance(self, mirror: Mirror) -> MirrorDistance:
        """The least Hamming distance from the image of a strand to a strand."""
        return MirrorDistance(**self._native.figure(f"{_checked(mirror)}_distance", self._limits))

    def edit_distance(self) -> int | None:
        """The least edit distance of two strands, if there are two."""
        return cast("int | None", self._native.figure("edit_distance", self._limits))

    def strands(self, gc: int | None = None) -> Iterator[str]:
        """Each strand, or each that has `gc` letters G and C."""
        return iter(self._native.strands(optional("gc", gc), self._limits).next, None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DnaCode) and (self.code, self.letters) == (
            other.code,
            other.letters,
        )

    def __hash__(self) -> int:
        return hash((self.code, self.letters))

    def __reduce__(self) -> tuple[object, ...]:
        return DnaCode, (self.code, self.letters, self._force, *self._limits)

    def __repr__(self) -> str:
        return f"<DnaCode of length {self.length} from {self.code!r}>"


def _checked(mirror: Mirror) -> str:
    if mirror not in get_args(Mirror):
        raise InputError(f"mirror: expected {', '.join(get_args(Mirror))}, found {mirror!r}")
    return mirror

"""Symbols and words of codes, as Python gives and takes them."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._arguments import expect, in_order, natural, whole
from ._errors import InputError, TooLargeError
from ._foreign import own_symbols
from ._ring import Element, Ring

Word: TypeAlias = "str | Iterable[SupportsIndex | float | str | Element]"
Spelled: TypeAlias = "str | list[int]"


class Alphabet:
    """F_q or Z_(p^e). A symbol is kept in its integer form, from 0 to q - 1."""

    def __init__(self, native: _native.Alphabet) -> None:
        self.native = native
        self.name = native.name()
        self.size = native.size()
        self.prime = native.prime()
        self.characteristic = native.characteristic()
        self.is_field = self.prime == self.characteristic
        # Words over these are strings of digits.
        self.is_packed = self.name in ("Z4", "F2")

    def spell(self, word: Sequence[int]) -> Spelled:
        return "".join(map(str, word)) if self.is_packed else list(word)

    def reported(self, word: str | list[str] | None) -> Spelled | None:
        """A word of the library's JSON."""
        return [self.native.read_symbol(a) for a in word] if isinstance(word, list) else word

    def word(self, name: str, word: Word) -> list[int]:
        word = own_symbols(name, word, self.native)
        is_digits = isinstance(word, str) and (word.isdigit() or not word)
        if isinstance(word, str) and not is_digits:
            try:
                return self.native.read_word(word)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
        entries: list[Any] = list(word) if isinstance(word, str) else in_order(name, word)
        if len(entries) > _native.MAX_LENGTH:
            limit = _native.MAX_LENGTH
            raise TooLargeError(f"{name}: the length {len(entries)} is past the limit of {limit}")
        if is_digits and len(entries) > 1 and self.characteristic > 10:
            raise InputError(
                f"{name}: expected a list, as a symbol of {self.name} may be two digits"
            )
        if all(type(a) is int and 0 <= a < self.size for a in entries):
            return entries
        read = functools.cache(self.native.read_symbol)
        for place, a in enumerate(entries):
            try:
                entries[place] = read(a) if isinstance(a, str) else self._symbol(a)
            except InputError as error:
                raise InputError(f"{name}, coordinate {place}: {error}") from None
        return entries

    def _symbol(self, entry: Any) -> int:
        if isinstance(entry, Element):
            if (entry.ring.size, entry.ring._scalars.name()) != (self.size, self.name):
                raise InputError(f"expected a symbol of {self.name}, found one of {entry.ring}")
            return entry.to_integer()
        number = whole(own_symbols("symbol", entry, self.native))
        if number is None or not -self.characteristic < number < self.size:
            raise InputError(
                f"expected a symbol of {self.name} from 0 to {self.size - 1}"
                f" (nothing is reduced modulo {self.characteristic}), found {entry!r:.40}"
            )
        return number % self.characteristic if number < 0 else number


class Blocks:
    """The words of a code whose coordinates are not just symbols of one alphabet.

    The native module keeps such a word as digits.
    """

    def __init__(self, code: _native.Code) -> None:
        self._code = code

    def word(self, name: str, word: Word) -> list[int]:
        try:
            return self._code.read_word(word) if isinstance(word, str) else self._listed(name, word)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    def _listed(self, name: str, word: Word) -> list[int]:
        entries = in_order(name, word)
        numbers = [max(whole(a) or 0, 0) if not isinstance(a, str) else 0 for a in entries]
        texts = self._code.spell(
            self._code.with_entries([natural(name, a, bits=32) for a in numbers])
        )
        rings = (ring for n, ring in self._code.blocks() for _ in range(n))
        for place, (a, ring) in enumerate(zip(entries, rings, strict=True)):
            if not numbers[place]:
                texts[place] = entry_text(a, ring)
        return self._code.read_word(f"[{', '.join(texts)}]")


def entry_text(entry: Any, ring: str) -> str:
    """An entry of a word over the ring of this name. A positive integer is an integer form."""
    if isinstance(entry, Element) and entry.ring != _ring(ring):
        raise InputError(f"expected an element of {ring}, found one of {entry.ring}")
    if isinstance(entry, (str, Element)):
        return str(entry)
    if (number := whole(entry)) is None:
        raise InputError(f"expected an element of {ring}, found {entry!r:.40}")
    return str(_ring(ring).from_integer(number) if number > 0 else number)


_ring = functools.lru_cache(maxsize=16)(Ring)


@functools.lru_cache(maxsize=16)
def _named(name: str) -> Alphabet:
    return Alphabet(_native.Alphabet(name))


def alphabet(ring: Ring | str) -> Alphabet:
    """The alphabet that the keyword `ring` names."""
    name = str(ring) if isinstance(ring, Ring) else ring
    expect("ring", name, str)
    try:
        return _named(name)
    except (InputError, TooLargeError) as error:
        raise type(error)(f"ring: {error}") from None


def is_alphabet(ring: Ring | str) -> bool:
    """Whether the keyword `ring` names a field or Z_(p^e), and no other ring."""
    try:
        alphabet(ring)
    except InputError:
        return False
    return True

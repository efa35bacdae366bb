"""LaTeX for notebooks. It takes only text that the library wrote, never a user's."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

# Notebooks take long to set more, and it would not fit.
MAX_ROWS, MAX_COLUMNS, MAX_TERMS = 24, 48, 32
# What is shown at the start and at the end of anything larger.
HEAD, TAIL = 6, 2
# Past this even the corners of a matrix take too long to fetch.
MAX_ENTRIES = 1 << 18


def formula(text: str) -> str:
    """A polynomial or an element as the library writes it."""
    return re.sub(r"e(\d+)", r"e_{\1}", re.sub(r"\^(\d+)", r"^{\1}", text))


def polynomial(text: str) -> str:
    # The library puts no brackets within brackets.
    terms = re.findall(r"(?:\([^)]*\)|[^+(])+", text)
    return "+".join(r"\cdots" if t is None else formula(t) for t in abridged(terms, MAX_TERMS))


def factor(text: str) -> str:
    return f"({polynomial(text)})" if "+" in text else polynomial(text)


def ring(name: str) -> str:
    product = re.sub(r"x(?=\(*[FZG])", r" \\times ", formula(name)).replace("GR(", r"\mathrm{GR}(")
    return re.sub(r"([ZF])(\d+)", r"\\mathbb{\1}_{\2}", product)


def space(name: str) -> str:
    """The end of a code's parameters, for a name such as `F4 with scalars F2`."""
    rings, _, scalars = name.partition(" with scalars ")
    rest = r"\text{on the right}" if scalars == "on the right" else ring(scalars)
    over = r" \text{ over } " + ring(rings.replace(" x ", "x"))
    return over + (r" \text{ with scalars } " + rest if scalars else "")


def images(symbol: str, flag: str, is_trivial: Callable[[str, str], bool]) -> list[str]:
    """The equations of a map such as `u->u+2; v->v`, less those that `is_trivial` leaves out."""
    pairs = [part.partition("->")[::2] for part in flag.split("; ") if "->" in part]
    return [f"{symbol}({formula(a)}) = {formula(b)}" for a, b in pairs if not is_trivial(a, b)]


def abridged(items: Sequence[T], most: int) -> list[T | None]:
    """`None` stands for the items that are left out."""
    return list(items) if len(items) <= most else [*items[:HEAD], None, *items[-TAIL:]]


def matrix(rows: Sequence[Sequence[T]], spell: Callable[[T], str]) -> str:
    columns = abridged(range(len(rows[0])), MAX_COLUMNS)

    def entry(row: Sequence[T] | None, j: int | None) -> str:
        if row is None:
            return r"\ddots" if j is None else r"\vdots"
        return r"\cdots" if j is None else formula(spell(row[j]))

    lines = (" & ".join(entry(row, j) for j in columns) for row in abridged(rows, MAX_ROWS))
    body = r" \\ ".join(lines)
    return rf"\left(\begin{{array}}{{{'c' * len(columns)}}} {body} \end{{array}}\right)"

"""Linear codes over Z4, and the binary images of codes over rings of characteristic 2."""

from __future__ import annotations

import itertools
from typing import Literal, TypeAlias

from . import _latex, _native
from ._arguments import Word, budget, digits, expect, natural
from ._errors import InputError, TimeLimitError
from ._results import Decoded, Group, Monomial, Parameters

Metric: TypeAlias = Literal["lee", "hamming", "euclidean"]
Method: TypeAlias = Literal["auto", "enumerate", "brouwer-zimmermann", "lift"]
Format: TypeAlias = Literal["text", "csv", "magma", "gap", "sage", "latex"]


class Code:
    """A linear code over Z4 of type 4^k1 2^k2, or a binary image. `skewcodes.code` makes one.

    Codes do not change, and are equal if they have the same words. A word is a string of digits or
    a list of numbers. `threads` defaults to all cores. A `time_limit` is in seconds, and raises
    `TimeLimitError` when it passes. On a binary code every metric is the Hamming metric.
    """

    def __init__(self, native: _native.Code, recipe: str | None = None) -> None:
        self._native = native
        self._recipe = recipe
        self._proven: Parameters | None = None

    @property
    def n(self) -> int:
        """The length."""
        return self._native.shape()[0]

    @property
    def k1(self) -> int:
        """The number of generators of order 4. A binary code has none."""
        return self._native.shape()[1] or 0

    @property
    def k2(self) -> int:
        """The number of generators of order 2, which is the dimension of a binary code."""
        return self._native.shape()[2]

    @property
    def size(self) -> int:
        """The number of codewords."""
        return 1 << (2 * self.k1 + self.k2)

    @property
    def is_binary(self) -> bool:
        """Whether the code is binary, not over Z4."""
        return self._native.shape()[1] is None

    @property
    def recipe(self) -> str:
        """One line from which `skewcodes.code` and the command rebuild the code."""
        return self._recipe or self._matrix_recipe()

    def _matrix_recipe(self) -> str:
        rows = self._native.rows() or ["0" * self.n]
        if not self.is_binary:
            return f"matrix({', '.join(rows)})"
        lists = ", ".join(f"[{','.join(row)}]" for row in rows)
        return f"gray(skew({self.n}, {lists}, rows=1, ring=F2))"

    def generator_matrix(self) -> list[list[int]]:
        """The standard form: k1 rows of order 4, then k2 of order 2. No column is moved."""
        return [list(map(int, row)) for row in self._native.rows()]

    def export(self, format: Format = "text") -> str:
        """The generator matrix for another program. `skewcodes.code` reads each form back."""
        return self._native.export(format)

    # Distances and weights

    def parameters(
        self,
        metric: Metric = "lee",
        *,
        method: Method = "auto",
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Parameters:
        """Length, type, the proven minimum distance and a codeword of that weight."""
        limits = budget(threads, time_limit)
        if self._proven and (metric, method) == ("lee", "auto"):
            return self._proven
        found = Parameters(**self._native.measure(metric, method, limits))
        if found.lower != found.upper:
            error = TimeLimitError(f"the time limit passed, with {found} proven")
            error.lower, error.upper, error.witness = found.lower, found.upper, found.witness
            error.parameters = found
            raise error
        if metric == "lee":
            self._proven = found
        return found

    def minimum_distance(
        self,
        metric: Metric = "lee",
        *,
        method: Method = "auto",
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> int:
        """The least weight of a nonzero codeword, proven. The zero code is refused.

        It is never a bound: at the time limit, `TimeLimitError` carries the bounds.
        """
        d = self.parameters(metric, method=method, threads=threads, time_limit=time_limit).d
        if d is None:
            raise InputError("the zero code has no minimum distance")
        return d

    def has_distance_at_least(
        self, t: int, *, threads: int | None = None, time_limit: float | None = None
    ) -> bool:
        """Whether no nonzero word has a Lee weight below `t`. It stops at the first that has."""
        answer = self._native.is_at_least(natural("t", t), budget(threads, time_limit))
        if answer is None:
            raise TimeLimitError(f"the time limit passed before d >= {t} was decided")
        return answer

    def weight_distribution(
        self, metric: Metric = "lee", *, threads: int | None = None, time_limit: float | None = None
    ) -> dict[int, int]:
        """The number of codewords of each weight that occurs.

        A count that would take more than a day is refused, unless it has a time limit.
        """
        return dict(self._native.weights(metric, budget(threads, time_limit)))

    def symmetrized_weights(
        self, *, threads: int | None = None, time_limit: float | None = None
    ) -> dict[tuple[int, int], int]:
        """The number of codewords for each pair (entries 1 or 3, entries 2) that occurs."""
        return dict(self._native.symmetrized(budget(threads, time_limit)))

    # Structure

    def is_self_orthogonal(self) -> bool:
        """Whether the code lies in its dual."""
        return self._native.orthogonality()[0]

    def is_self_dual(self) -> bool:
        """Whether the code equals its dual."""
        return self.size**2 == self._alphabet() ** self.n and self.is_self_orthogonal()

    def is_type_ii(self) -> bool:
        """Whether a Z4 code is self-dual with all Euclidean weights divisible by 8."""
        if self.is_binary:
            raise InputError("expected a code over Z4, found a binary code")
        return self._native.orthogonality()[1]

    def gray_rank(self, *, time_limit: float | None = None) -> int:
        """The dimension of the span of the binary Gray image."""
        return self._native.gray_invariants(budget(None, time_limit))[0]

    def gray_kernel_dimension(self, *, time_limit: float | None = None) -> int:
        """The dimension of the space of the translations that keep the binary Gray image."""
        return self._native.gray_invariants(budget(None, time_limit))[1]

    def is_gray_linear(self, *, time_limit: float | None = None) -> bool:
        """Whether the binary Gray image is a linear code."""
        return self.gray_rank(time_limit=time_limit) == 2 * self.k1 + self.k2

    def binary_residue(self) -> Code:
        """The codewords modulo 2."""
        return Code(self._native.binary_code(False))

    def binary_torsion(self) -> Code:
        """The binary words t with 2t a codeword."""
        return Code(self._native.binary_code(True))

    def equivalence(self, other: Code, *, time_limit: float | None = None) -> Monomial | None:
        """A permutation with signs that takes this code to `other`, or `None` if there is none."""
        expect("other", other, Code)
        found = self._native.equivalence(other._native, budget(None, time_limit))
        return None if found is None else Monomial(**found)

    def automorphisms(self, *, time_limit: float | None = None) -> Group:
        """The group of the permutations with signs that keep the code."""
        order, generators = self._native.automorphisms(budget(None, time_limit))
        return Group(order, [Monomial(**generator) for generator in generators])

    # Coding

    def encode(self, message: Word) -> str:
        """The message times the standard form: k1 digits from 0 to 3, then k2 that are 0 or 1."""
        return self._native.encode(digits("message", message))

    def decode(
        self, word: Word, *, threads: int | None = None, time_limit: float | None = None
    ) -> Decoded:
        """A codeword that is proven nearest to `word` in the Lee metric."""
        found = self._native.decode(digits("word", word), budget(threads, time_limit))
        lower, upper = found["lower"], found["upper"]
        if lower != upper or found["unique"] is None:
            error = TimeLimitError(f"the time limit passed, with {lower} <= errors <= {upper}")
            error.lower, error.upper, error.witness = lower, upper, found["codeword"]
            raise error
        return Decoded(found["codeword"], found["message"], upper, found["unique"])

    def coset_distribution(
        self, *, threads: int | None = None, time_limit: float | None = None
    ) -> dict[int, int]:
        """The number of cosets of each least Lee weight."""
        return dict(enumerate(self._native.coset_weights(budget(threads, time_limit))))

    def covering_radius(
        self, *, threads: int | None = None, time_limit: float | None = None
    ) -> int:
        """The greatest Lee distance from any word to the code."""
        return max(self.coset_distribution(threads=threads, time_limit=time_limit))

    # Constructions

    def dual(self) -> Code:
        """The words orthogonal to every codeword."""
        return self._build("dual")

    def extend(self) -> Code:
        """Appends the coordinate that makes each word sum to 0."""
        return self._build("extend")

    def pad(self, count: int) -> Code:
        """Appends `count` zeros to each word."""
        return self._build("pad", numbers=(count,))

    def puncture(self, *coordinates: int) -> Code:
        """Deletes the coordinates, which count from 0."""
        return self._build("puncture", numbers=coordinates)

    def shorten(self, *coordinates: int) -> Code:
        """Keeps the words that are 0 at the coordinates, and deletes those."""
        return self._build("shorten", numbers=coordinates)

    def subcode(self, k1: int, k2: int) -> Code:
        """A subcode of type 4^k1 2^k2, from the first rows of the standard form."""
        return self._build("subcode", numbers=(k1, k2))

    def direct_sum(self, other: Code) -> Code:
        """The words (x, y) with x in this code and y in `other`."""
        return self._build("sum", other)

    def plotkin(self, other: Code | None = None) -> Code:
        """The words (x, x+y) with x in this code and y in `other`, which defaults to this code."""
        return self._build("plotkin") if other is None else self._build("plotkin", other)

    def double(self) -> Code:
        """The words (c, c+2t), with t a constant word."""
        return self._build("double")

    def quadruple(self) -> Code:
        """The words (c, c+t, c+2t, c+3t), with t a constant word."""
        return self._build("quadruple")

    def juxtapose(self, other: Code) -> Code:
        """The standard forms of two codes of the same type, side by side."""
        return self._build("juxtapose", other)

    def construction_x(self, subcode: Code, auxiliary: Code) -> Code:
        """Gives each word a tail from `auxiliary` that names its coset of `subcode`."""
        return self._build("constructionx", subcode, auxiliary)

    def _build(self, name: str, *others: Code, numbers: tuple[int, ...] = ()) -> Code:
        for other in others:
            expect(name, other, Code)
        arguments = [code._shallow_recipe() for code in (self, *others)]
        arguments += [str(natural(name, number)) for number in numbers]
        recipe = f"{name}({', '.join(arguments)})"
        return Code(_native.Code.from_recipe(recipe), recipe)

    def _shallow_recipe(self) -> str:
        """The recipe, or the matrix once a long chain of steps nears the limit on nesting."""
        recipe = self.recipe
        depth = max(itertools.accumulate((c == "(") - (c == ")") for c in recipe))
        return recipe if depth < _native.MAX_NESTING // 2 else self._matrix_recipe()

    def _alphabet(self) -> int:
        return 2 if self.is_binary else 4

    def __contains__(self, word: Word) -> bool:
        return self._native.contains(digits("word", word, self._alphabet()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.n, *self._native.rows()))

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuild, (self.recipe,), {"_proven": self._proven}

    def _known(self) -> Parameters:
        """The parameters, with the distance only if it has been proven already."""
        if self.is_binary:
            return self._proven or Parameters(self.n, k=self.k2)
        return self._proven or Parameters(self.n, self.k1, self.k2)

    def __repr__(self) -> str:
        return f"<Code {self._known()}>"

    def _repr_latex_(self) -> str:
        text = self._known()._latex()
        if _latex.fits(self.k1 + self.k2, self.n):
            text += r"\quad " + _latex.matrix(self._native.rows())
        return rf"$\displaystyle {text}$"


def _rebuild(recipe: str) -> Code:
    return Code(_native.Code.from_recipe(recipe), recipe)

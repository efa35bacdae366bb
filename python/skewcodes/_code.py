"""Codes of every kind."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import Any, Literal, TypeAlias

from . import _design, _latex, _native
from ._alphabet import Alphabet, Blocks, Spelled, Word
from ._arguments import budget, expect, natural, optional, to_numpy, warn
from ._errors import InputError, TimeLimitError, TooLargeError
from ._foreign import sage, to_sage
from ._polynomial import Polynomial
from ._results import Decoded, Group, Monomial, Parameters, QuantumParameters, Semilinear
from ._ring import Ring

Metric: TypeAlias = str
Side: TypeAlias = Literal["left", "right"]
Method: TypeAlias = Literal[
    "auto", "enumerate", "brouwer-zimmermann", "lift", "columns", "clusters", "cycles"
]
Format: TypeAlias = Literal[
    "text", "csv", "magma", "gap", "sage", "latex", "mtx", "alist", "pauli", "xz"
]


class _Unnamed(str):
    """The default of `metric`: "lee" on Z4, and the alphabet's own metric elsewhere.

    Its type tells it from a "lee" that the caller asked for, as over F5 or Z8.
    """


_OWN = _Unnamed("lee")


def _asked(metric: Metric | None) -> Metric | None:
    return None if isinstance(metric, _Unnamed) else metric


class Code:
    """An additive group of words that is closed under some scalars. `skewcodes.code` makes one.

    That is a linear code over a field or a ring, an additive code, a code over a mixed alphabet, or
    a stabilizer. `C + D` is the span of two codes, `C & D` their intersection, and `D <= C` says
    whether D is a subcode.

    Codes do not change, and are equal if they have the same words, scalars and weights. A word goes
    in as a list, an array or a string. It comes out as a string of digits over Z4 and F2, as a list
    of integers over another field or Z_(p^e) (see `Element.to_integer`), and else as a string such
    as "[1, u, 0]".

    A `metric` is "gray", "lee", "hamming", "homogeneous", "euclidean", "pair", "symbols:B", "rt",
    "rank" or "rank:F4".
    One that is not named, or is `None`, is the code's own `metric`. `inner` is "euclidean",
    "hermitian", "galois:E", "trace" or "symplectic". `side` says which dual is meant over a ring
    that is not commutative. `threads` defaults to all cores. A `time_limit` is in seconds, and
    raises `TimeLimitError` when it passes.
    """

    def __init__(self, native: _native.Code, recipe: str | None = None) -> None:
        self._native = native
        self._alphabet = Alphabet(native.alphabet())
        self._is_classical = native.is_classical()
        self._words = self._alphabet if self._is_classical else Blocks(native)
        self._recipe = recipe
        self._proven: Parameters | None = None

    @property
    def n(self) -> int:
        """The length."""
        return self._native.length()

    @property
    def q(self) -> int:
        """The number of symbols."""
        return self._alphabet.size if self._is_classical else self.ring.size

    @property
    def ring(self) -> Ring:
        """The ring of the coordinates. A Z2Z4-additive code is stored over Z4, with a binary 1 as 2."""
        names = {self._alphabet.name} if self._is_classical else {ring for _, ring in self.blocks}
        if len(names) > 1:
            raise AttributeError("this code has several rings, which `blocks` lists")
        try:
            return Ring(names.pop())
        except InputError as error:
            raise AttributeError(str(error)) from None

    @property
    def blocks(self) -> list[tuple[int, str]]:
        """The length of each block of coordinates, and the name of its ring."""
        return self._native.blocks()

    @property
    def scalars(self) -> str:
        """The name of the ring that the words are multiplied by."""
        return self._native.scalars()

    @property
    def is_stabilizer(self) -> bool:
        """Whether the code was given as the stabilizer of a quantum code."""
        return self._native.is_stabilizer()

    @property
    def type(self) -> tuple[int, ...]:
        """The numbers of generators of order p^e down to p, or `(k,)` over a field.

        Over any other ring that is the type as an additive group: see `module_type`.
        """
        return tuple(self._native.ranks())

    @property
    def k(self) -> int:
        """The dimension of a code over a field."""
        if not (self._is_classical and self._alphabet.is_field):
            raise AttributeError(f"a code over {self._over()} has a type, and no dimension")
        return self.type[0]

    @property
    def k1(self) -> int:
        """The number of generators of order 4, over Z4. A binary code has none."""
        return self._z4_type()[0]

    @property
    def k2(self) -> int:
        """The number of generators of order 2, over Z4, or the dimension of a binary code."""
        return self._z4_type()[1]

    def _z4_type(self) -> tuple[int, ...]:
        if not (self._is_classical and self._alphabet.is_packed):
            raise AttributeError(f"a code over {self._over()} has a type, and no k1 or k2")
        return (0, *self.type)[-2:]

    def _over(self) -> str:
        return self._native.describe().partition(" over ")[2] or self._alphabet.name

    @property
    def alpha(self) -> int | None:
        """The number of binary coordinates of a Z2Z4-additive code."""
        return self._known().alpha

    @property
    def size(self) -> int:
        """The number of codewords."""
        return self._native.size()

    @property
    def is_binary(self) -> bool:
        """Whether the alphabet is F2."""
        return self._is_classical and self.q == 2

    @property
    def metric(self) -> Metric:
        """The metric that is meant where none is named."""
        return self._native.metric(None)

    @property
    def recipe(self) -> str:
        """One line from which `skewcodes.code` and the command rebuild the code."""
        return self._recipe or self._native.matrix_recipe()

    def generator_matrix(self) -> list[list[int]]:
        """The standard form, with the rows of the greatest order first. No column is moved.

        Over any other ring than a field or Z_(p^e), these are few words that span the code over its
        `scalars`, in integer forms. `spell` writes them out.
        """
        return [self._entries(row) for row in self._native.generators()]

    def _entries(self, word: list[int]) -> list[int]:
        return word if self._is_classical else self._native.entries(word)

    def spell(self, word: Word) -> list[str]:
        """Each entry of a word as text."""
        return self._native.spell(self._words.word("word", word))

    def parity_check_matrix(self) -> list[list[int]]:
        """The standard form of the dual."""
        return self.dual().generator_matrix()

    def to_numpy(self, word: Word | None = None) -> Any:
        """The generator matrix, or else a word or message, as a NumPy array of integers."""
        if word is None:
            rows = self.generator_matrix()
            return to_numpy(rows, len(rows), self.n)
        symbols = self._entries(self._words.word("word", word))
        return to_numpy(symbols, len(symbols))

    def to_sage(self, ring: Any = None) -> Any:
        """A `LinearCode` of Sage, or over Z_(p^e) a generator matrix.

        `ring` is Sage's field, with any modulus. By default its generator is our w.
        """
        if not self._is_classical or self.alpha is not None:
            raise InputError(f"expected a code over a field or Z_(p^e), found {self._known()}")
        ring, rows = to_sage(self._alphabet.native, self.generator_matrix(), ring)
        matrix = sage("matrix.constructor", "matrix")(ring, len(rows), self.n, rows)
        return sage("coding.linear_code", "LinearCode")(matrix) if ring.is_field() else matrix

    def export(self, format: Format = "text") -> str:
        """The generator matrix for another program. `skewcodes.code` reads each form back."""
        return self._native.export(format)

    # Distances and weights

    def parameters(
        self,
        metric: Metric | None = _OWN,
        *,
        method: Method = "auto",
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Parameters:
        """Length, type, the proven minimum distance and a codeword of that weight."""
        limits = budget(threads, time_limit)
        is_own = self._native.metric(_asked(metric)) == self.metric
        if self._proven and is_own and method == "auto":
            return self._proven
        measured = self._native.measure(_asked(metric), method, limits)
        warn(None, measured["notes"], stacklevel=2)
        found = Parameters._from_json(measured)
        if found.lower != found.upper:
            error = _stopped(f"{found} proven", found.lower, found.upper, found.witness)
            error.parameters = found
            raise error
        if is_own:
            self._proven = found
        return found

    def minimum_distance(
        self,
        metric: Metric | None = _OWN,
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
        self,
        t: int,
        *,
        metric: Metric | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> bool:
        """Whether no nonzero word has a weight below `t`. It stops at the first that has."""
        answer = self._native.is_at_least(natural("t", t), metric, budget(threads, time_limit))
        if answer is None:
            raise TimeLimitError(f"the time limit passed before d >= {t} was decided")
        return answer

    def weight_distribution(
        self,
        metric: Metric | None = _OWN,
        *,
        up_to: int | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> dict[int, int]:
        """The number of codewords of each weight that occurs, or of each `up_to` some weight.

        A count that would take more than a day is refused, unless it has a time limit.
        """
        most, limits = optional("up_to", up_to), budget(threads, time_limit)
        counts, reached = self._native.weights(_asked(metric), most, limits)
        if reached != most:
            error = TimeLimitError(
                f"the time limit passed, with the counts up to {reached} complete"
            )
            error.counts, error.up_to = dict(counts), reached
            raise error
        return dict(counts)

    def complete_weights(
        self,
        metric: Metric | None = None,
        *,
        up_to: int | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> dict[tuple[int, ...], int]:
        """The number of codewords by how often each symbol occurs, in the order of the integer forms.

        With `up_to`, only the words up to that weight in the `metric` count.
        """
        most, limits = optional("up_to", up_to), budget(threads, time_limit)
        found = _native.complete_weights(self._native, metric, most, limits)
        return {tuple(exponents): int(count) for exponents, count in found["complete"]}

    def words(
        self,
        metric: Metric | None = None,
        *,
        up_to: int | None = None,
        projective: bool = False,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Iterator[Spelled]:
        """The codewords of least weight, or all nonzero ones `up_to` a weight, as they are found.

        `projective` leaves one word for each multiple. `iter(code)` goes through the whole code.

        >>> import skewcodes
        >>> sum(1 for _ in skewcodes.code("extend(qr(23, ring=F2))").words())
        759
        """
        most, limits = optional("up_to", up_to), budget(threads, time_limit)
        stream = _native.WordStream(self._native, metric, most, bool(projective), limits)
        return (self._spelled(word) for word in iter(stream.next, None))

    def _spelled(self, word: list[int]) -> Spelled:
        if self._is_classical:
            return self._alphabet.spell(word)
        return f"[{', '.join(self._native.spell(word))}]"

    def symmetrized_weights(
        self, *, threads: int | None = None, time_limit: float | None = None
    ) -> dict[tuple[int, int], int]:
        """The number of codewords for each pair (entries 1 or 3, entries 2) that occurs."""
        return dict(self._native.symmetrized(budget(threads, time_limit)))

    def bounds(self) -> dict[str, int]:
        """Each upper bound on the distance of all codes of this length and type, by name."""
        if not any(self.type):
            raise InputError("the zero code has no minimum distance, and no bounds")
        return dict(self._native.bounds())

    def upper_bound(self) -> int:
        """The least of the `bounds`, which are in the code's own metric."""
        return min(self.bounds().values())

    # Duality

    def hull(self, inner: str = "euclidean", *, side: Side = "left") -> Code:
        """The codewords that lie in the dual."""
        return Code(self._native.duality(inner, side)[0])

    def is_lcd(self, inner: str = "euclidean", *, side: Side = "left") -> bool:
        """Whether the hull is zero."""
        return self._native.duality(inner, side)[1]["lcd"]

    def is_self_orthogonal(self, inner: str = "euclidean", *, side: Side = "left") -> bool:
        """Whether the code lies in its dual."""
        return self._native.duality(inner, side)[1]["self_orthogonal"]

    def is_dual_containing(self, inner: str = "euclidean", *, side: Side = "left") -> bool:
        """Whether the code holds its dual."""
        return self._native.duality(inner, side)[1]["dual_containing"]

    def is_self_dual(self, inner: str = "euclidean", *, side: Side = "left") -> bool:
        """Whether the code equals its dual."""
        return self._native.duality(inner, side)[1]["self_dual"]

    def is_type_ii(self) -> bool:
        """Whether it is self-dual, and doubly even over F2 or of Euclidean weights 8i over Z4."""
        return self._native.duality("euclidean", "left")[1]["type_ii"]

    def is_extremal(self, *, threads: int | None = None, time_limit: float | None = None) -> bool:
        """Whether it is self-dual over F2, F3, F4 or Z4, and meets the bound of its type."""
        answer = _native.is_extremal(self._native, budget(threads, time_limit))
        if answer is None:
            raise TimeLimitError("the time limit passed before that was decided")
        return answer

    def quantum(
        self,
        other: Code | None = None,
        *,
        construction: Literal["css", "hermitian", "stabilizer", "assisted"] = "css",
        inner: str | None = None,
        method: Method = "auto",
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> QuantumParameters:
        """The quantum code of this code over a field, or of it and `other`, with its true distance.

        For "css" each code holds the other's dual, and for "hermitian" the code holds its Hermitian
        dual. "assisted" takes any codes, and `inner` says which form is meant. A code that
        `is_stabilizer` needs no argument, unless it does not commute and so is "assisted".

        >>> from skewcodes import code
        >>> code("qr(23, ring=F2)").quantum()
        [[23, 1, 7]]_2
        """
        if other is not None:
            expect("other", other, Code)
        second, limits = None if other is None else other._native, budget(threads, time_limit)
        found, is_complete = self._native.quantum(second, construction, inner, method, limits)
        lower, upper = found.pop("lower"), found.pop("upper")
        if self._is_classical:
            found["witness"] = self._alphabet.reported(found["witness"])
        elif isinstance(found["witness"], list):
            found["witness"] = f"[{', '.join(found['witness'])}]"
        if not is_complete:
            rest = " but not its purity" if lower == upper else ""
            raise _stopped(f"{lower} <= d <= {upper} proven{rest}", lower, upper, found["witness"])
        return QuantumParameters(**found)

    # Structure

    def is_separable(self) -> bool:
        """Whether the code is the direct product of its projections to the `blocks`."""
        return self._native.is_separable()

    def module_type(self) -> list[list[list[int]]] | None:
        """The type, if the scalars are a chain ring or a product of such.

        For each of their components, and each block, it counts the generators that lead in that
        block, from the longest cyclic modules down to the simple ones.
        """
        return self._native.module_type()

    def gray_image(self) -> Code:
        """The image under the Gray map of each block."""
        return self._build("gray")

    def gray_rank(self, *, time_limit: float | None = None) -> int:
        """The dimension of the span of the Gray image over F_p. Over Z_(p^e) the map is Carlet's."""
        return self._native.gray_invariants(budget(None, time_limit))[0]

    def gray_kernel_dimension(self, *, time_limit: float | None = None) -> int:
        """The dimension of the space of the translations that keep that image."""
        return self._native.gray_invariants(budget(None, time_limit))[1]

    def is_gray_linear(self, *, time_limit: float | None = None) -> bool:
        """Whether that image is a linear code."""
        rank, kernel = self._native.gray_invariants(budget(None, time_limit))
        return rank == kernel

    def binary_residue(self) -> Code:
        """The codewords modulo 2."""
        return Code(self._native.binary_code(False))

    def binary_torsion(self) -> Code:
        """The binary words t with 2t a codeword."""
        return Code(self._native.binary_code(True))

    def equivalence(
        self,
        other: Code,
        *,
        permutations: bool = False,
        semilinear: bool = False,
        time_limit: float | None = None,
    ) -> Monomial | Semilinear | None:
        """A permutation with units that takes this code to `other`, or `None` if there is none.

        `permutations` allows no units, and `semilinear` an automorphism of the field too.
        """
        expect("other", other, Code)
        maps = bool(permutations), bool(semilinear)
        found = self._native.equivalence(other._native, maps, budget(None, time_limit))
        return None if found is None else self._map(found, semilinear)

    def automorphisms(
        self,
        *,
        permutations: bool = False,
        semilinear: bool = False,
        time_limit: float | None = None,
    ) -> Group:
        """The group of the maps that keep the code, of the kind that `equivalence` allows."""
        maps = bool(permutations), bool(semilinear)
        order, generators = self._native.automorphisms(maps, budget(None, time_limit))
        return Group(order, [self._map(found, semilinear) for found in generators])

    def canonical_form(
        self,
        *,
        permutations: bool = False,
        semilinear: bool = False,
        time_limit: float | None = None,
    ) -> Code:
        """An equivalent code that is the same for all equivalent codes, within one release."""
        maps = bool(permutations), bool(semilinear)
        return Code(self._native.canonical_form(maps, budget(None, time_limit)))

    def _map(self, found: _native._Map, semilinear: bool) -> Monomial | Semilinear:
        permutation, units, frobenius = found
        signs = [-1 if a == 3 else a for a in units] if self._alphabet.is_packed else units
        if semilinear:
            return Semilinear(permutation, signs, frobenius)
        return Monomial(permutation, signs)

    # Coding

    def designed_distance(self, metric: Metric | None = None) -> _design.DesignedDistance | None:
        """A lower bound from the algebra of a linear code, if one is found.

        >>> import skewcodes
        >>> skewcodes.code("bch(255, 13)").designed_distance()
        DesignedDistance(bound=13, argument='BCH')
        """
        found = _native.designed_distance(self._native, metric)
        return None if found is None else _design.DesignedDistance(*found)

    def meets_singleton(
        self,
        metric: Metric = "hamming",
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> bool | None:
        """Whether the code is MDS, or in a rank metric MRD or MSRD. `None` if out of reach."""
        return _native.meets_singleton(self._native, metric, budget(threads, time_limit))

    def generator_polynomials(self) -> _design.GeneratorPolynomials | None:
        """The generators as papers print them, if a shift is found that keeps the code."""
        return _design.generator_polynomials(self._native)

    def encode(self, message: Word | Polynomial, *, generator: bool = False) -> Spelled:
        """The message times the standard form: a symbol for each row, below that row's order.

        With `generator` it is the message times the monic generator polynomial.
        """
        symbols = _design.symbols(self._native, self._alphabet, "message", message)
        if generator:
            return self._alphabet.spell(_native.encode_by_generator(self._native, symbols))
        return self._alphabet.spell(self._native.encode(symbols))

    def decode_all(
        self,
        words: Any,
        *,
        metric: Metric | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> _design.DecodedWords:
        """`decode` for each row of a NumPy array of integers."""
        shape, limits = (self.n, self._alphabet.size), budget(threads, time_limit)
        return _design.decode_all(self._native, shape, words, metric, limits)

    def decode(
        self,
        word: Word | Polynomial,
        *,
        metric: Metric | None = None,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> Decoded:
        """A codeword that is proven nearest to `word`."""
        symbols = _design.symbols(self._native, self._words, "word", word)
        found = self._native.decode(symbols, metric, budget(threads, time_limit))
        lower, upper = found["lower"], found["upper"]
        codeword, message = (self._alphabet.spell(found[key]) for key in ("codeword", "message"))
        if lower != upper or found["unique"] is None:
            raise _stopped(f"{lower} <= errors <= {upper}", lower, upper, codeword)
        return Decoded(codeword, message, upper, found["unique"])

    def coset_distribution(
        self,
        metric: Metric | None = None,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> dict[int, int]:
        """The number of cosets of each least weight that occurs."""
        return dict(self._native.coset_weights(metric, budget(threads, time_limit)))

    def covering_radius(
        self,
        metric: Metric | None = None,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
    ) -> int:
        """The greatest distance from any word to the code."""
        return max(self.coset_distribution(metric, threads=threads, time_limit=time_limit))

    # Constructions

    def dual(self, inner: str = "euclidean", *, side: Side = "left") -> Code:
        """The words orthogonal to every codeword."""
        if side not in ("left", "right"):
            raise InputError(f"side: expected left or right, found {side!r}")
        recipe = _native.Code.dual_recipe(self._shallow_recipe(), inner)
        return _rebuild(recipe if side == "left" else f"{recipe[:-1]}, side=right)")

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

    def subcode(self, k1: int, k2: int | None = None, *more: int) -> Code:
        """A subcode of this `type`, from the first rows of the standard form."""
        return self._build("subcode", numbers=(k1, *more) if k2 is None else (k1, k2, *more))

    def span(self, other: Code) -> Code:
        """The sums of a word of each code."""
        return self._build("span", other)

    def intersection(self, other: Code) -> Code:
        """The words that lie in both codes."""
        return self._build("intersection", other)

    def stabilizer(self) -> Code:
        """This additive code over F_(q^2), as the stabilizer of a quantum code."""
        return self._build("stabilizer")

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

    def neighbour(self, word: Word, inner: str = "euclidean") -> Code:
        """The self-dual code that `word` spans with the codewords that are orthogonal to it."""
        return self._build("neighbour", texts=(self._text(word), f"inner={inner}"))

    def build_up(self, *words: Word, c: str | None = None, inner: str = "euclidean") -> Code:
        """A self-dual code that is 2t longer, from t = 1, 2 or 4 orthogonal words with x.x = -1."""
        keys = [f"inner={inner}"] if c is None else [f"c={c}", f"inner={inner}"]
        return self._build("buildup", texts=(*map(self._text, words), *keys))

    def _text(self, word: Word) -> str:
        return f"[{', '.join(self.spell(word))}]"

    def _build(
        self, name: str, *others: Code, numbers: tuple[int, ...] = (), texts: tuple[str, ...] = ()
    ) -> Code:
        for other in others:
            expect(name, other, Code)
        codes, rest = (self, *others), [str(natural(name, number)) for number in numbers] + [*texts]
        try:
            return _rebuild(f"{name}({', '.join([c._shallow_recipe() for c in codes] + rest)})")
        except TooLargeError:
            # The steps of a long chain may be past the limit together, where this one is not.
            return _rebuild(
                f"{name}({', '.join([c._native.matrix_recipe() for c in codes] + rest)})"
            )

    def _shallow_recipe(self) -> str:
        """The recipe, or the matrix once a long chain of steps nears the limit on nesting."""
        recipe = self.recipe
        steps = (1 if bracket == "(" else -1 for bracket in re.findall(r"[()]", recipe))
        depth = max(itertools.accumulate(steps))
        return recipe if depth < _native.MAX_NESTING // 2 else self._native.matrix_recipe()

    def __iter__(self) -> Iterator[Spelled]:
        return (self._spelled(word) for word in iter(_native.AllWords(self._native).next, None))

    def __contains__(self, word: Word) -> bool:
        return self._native.contains(self._words.word("word", word))

    def __add__(self, other: Code) -> Code:
        return self.span(other) if isinstance(other, Code) else NotImplemented

    def __and__(self, other: Code) -> Code:
        return self.intersection(other) if isinstance(other, Code) else NotImplemented

    def __le__(self, other: Code) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return self._native.is_subcode_of(other._native)

    def __lt__(self, other: Code) -> bool:
        return (
            self <= other and self.size < other.size if isinstance(other, Code) else NotImplemented
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.n, self._alphabet.size, *map(tuple, self._native.rows())))

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuild, (self.recipe,), {"_proven": self._proven}

    def _known(self) -> Parameters:
        """The parameters, with the distance only if it has been proven already."""
        return self._proven or Parameters._from_json(self._native.shape())

    def __repr__(self) -> str:
        return f"<Code {self._known()}>"

    def _repr_latex_(self) -> str:
        text = self._known()._latex()
        if 0 < sum(self.type) * self.n <= _latex.MAX_ENTRIES:
            rows = [self._native.spell(row) for row in self._native.generators()]
            text += r"\quad " + _latex.matrix(rows, str)
        return rf"$\displaystyle {text}$"


def _stopped(
    proven: str, lower: int | None, upper: int | None, witness: Spelled | None
) -> TimeLimitError:
    error = TimeLimitError(f"the time limit passed, with {proven}")
    error.lower, error.upper, error.witness = lower, upper, witness
    return error


def _rebuild(recipe: str) -> Code:
    return Code(_native.Code.from_recipe(recipe), recipe)

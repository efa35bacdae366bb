"""Skew cyclic codes with derivation, and linear codes over F_q and Z_(p^e) with proven distances.

>>> import skewcodes
>>> skewcodes.code("tor(skew(6, (3+2v)+(3+2v)x+2x^2+(1+2v)x^3+(3+2v)x^4))").minimum_distance()
6
"""

from . import _native
from ._certificates import Certificate, certificate, quantum_certificate, supplement
from ._code import Code
from ._design import DecodedWords, DesignedDistance, GeneratorComponent, GeneratorPolynomials
from ._dna import DnaCode, MirrorDistance
from ._errors import Error, FileError, InputError, ReadingWarning, TimeLimitError, TooLargeError
from ._gleason import AffineCount, GleasonFamily, gleason
from ._optimum import Optimum, optimum
from ._polynomial import Cofactors, Factorisation, Polynomial
from ._quantum_search import QuantumFind, QuantumSearchResult, best_quantum, search_quantum
from ._reading import code
from ._records import Store, best, best_linear, bounds, table, upper_bound
from ._results import Audit, Decoded, Group, Monomial, Parameters, QuantumParameters, Semilinear
from ._ring import Element, Ideal, Ring
from ._ring_code import RingCode
from ._search import Find, SearchResult, search
from ._skew_ring import ClassifiedCode, Divisor, SkewRing, skew_code
from ._verify import Report, Verdict, verify

__version__ = _native.VERSION

__all__ = [
    "AffineCount",
    "Audit",
    "Certificate",
    "ClassifiedCode",
    "Code",
    "Cofactors",
    "Decoded",
    "DecodedWords",
    "DesignedDistance",
    "Divisor",
    "DnaCode",
    "Element",
    "Error",
    "Factorisation",
    "FileError",
    "Find",
    "GeneratorComponent",
    "GeneratorPolynomials",
    "GleasonFamily",
    "Group",
    "Ideal",
    "InputError",
    "MirrorDistance",
    "Monomial",
    "Optimum",
    "Parameters",
    "Polynomial",
    "QuantumFind",
    "QuantumParameters",
    "QuantumSearchResult",
    "ReadingWarning",
    "Report",
    "Ring",
    "RingCode",
    "SearchResult",
    "Semilinear",
    "SkewRing",
    "Store",
    "TimeLimitError",
    "TooLargeError",
    "Verdict",
    "best",
    "best_linear",
    "best_quantum",
    "bounds",
    "certificate",
    "code",
    "gleason",
    "optimum",
    "quantum_certificate",
    "search",
    "search_quantum",
    "skew_code",
    "supplement",
    "table",
    "upper_bound",
    "verify",
]

# Tracebacks name the exceptions as users import them.
for _class in (Error, FileError, InputError, ReadingWarning, TimeLimitError, TooLargeError):
    _class.__module__ = __name__
